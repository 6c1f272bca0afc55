//! The form for one space, with its door and its axles.

use bevy_egui::egui::{self, Ui};

use super::fields::{UnitFields, form, number, optional_row, row, text, whole_number};
use crate::model::{AxleLimits, Axles, Cost, Door, Length, Space, Trailer, Truck, Weight};
use crate::viewer::panels::common::widgets;

pub fn draw(ui: &mut Ui, fields: UnitFields, space: &mut Space, index: usize) {
    if space.hall.is_some() {
        return widgets::faint_label(
            ui,
            "A hall's aisles, racks and zones are set in its scene file.",
        );
    }
    ui.horizontal_top(|ui| {
        form(ui, "inside", |ui| inside(ui, fields, space, index));
        form(ui, "use", |ui| limits_of_use(ui, fields, space));
        if let Some(axles) = &mut space.axles {
            form(ui, "limits", |ui| {
                axle_limits(ui, fields, &mut axles.limits, axles.trailer.is_some())
            });
        }
    });
    if let Some(Axles { truck, trailer, .. }) = &mut space.axles {
        ui.horizontal_top(|ui| geometry(ui, fields, truck, trailer.as_mut()));
    }
}

fn inside(ui: &mut Ui, fields: UnitFields, space: &mut Space, index: usize) {
    let unit = fields.0.length.word();
    row(ui, "Name", "", |ui| {
        text(ui, egui::Id::new(("space", index)), 150.0, &mut space.name)
    });
    optional_row(
        ui,
        "Length",
        [unit, "as short as can be"],
        &mut space.length,
        Length::mm(6000),
        |ui, own| fields.side(ui, own),
    );
    row(ui, "Width", unit, |ui| fields.side(ui, &mut space.width));
    row(ui, "Height", unit, |ui| fields.side(ui, &mut space.height));
    let whole_end = Door {
        width: space.width,
        height: space.height,
    };
    optional_row(
        ui,
        "Door",
        [&format!("{unit} high"), "the whole end"],
        &mut space.door,
        whole_end,
        |ui, door| {
            fields.side(ui, &mut door.width);
            ui.weak("wide,");
            fields.side(ui, &mut door.height);
        },
    );
}

fn limits_of_use(ui: &mut Ui, fields: UnitFields, space: &mut Space) {
    let units = [fields.0.weight.word(), "no limit"];
    optional_row(
        ui,
        "Payload",
        units,
        &mut space.payload,
        Weight::kg(1000),
        |ui, own| fields.weight(ui, own),
    );
    optional_row(
        ui,
        "At most",
        ["of them", "as many as needed"],
        &mut space.count,
        1,
        |ui, own| whole_number(ui, own, 1.0),
    );
    row(ui, "Cost of one", "", |ui| {
        space.cost = number(ui, space.cost.value(), 0.0..=1e9).map_or(space.cost, Cost::from_value);
    });
    let length = space.length.unwrap_or(Length::mm(6000));
    let truck = Truck {
        weight: Weight::kg(4000),
        wheelbase: length * 3 / 4,
        centre: length / 4,
        mount: Length::mm(900),
    };
    let rigid = Axles {
        truck,
        trailer: None,
        limits: AxleLimits::default(),
    };
    optional_row(
        ui,
        "Axles",
        ["are checked", "not checked"],
        &mut space.axles,
        rigid,
        |_, _| {},
    );
    if let Some(axles) = &mut space.axles {
        let [wheelbase, centre, headboard] = [7700, 1900, 1700].map(Length::mm);
        let usual = Trailer {
            weight: Weight::kg(6500),
            wheelbase,
            centre,
            headboard,
        };
        optional_row(
            ui,
            "Semi-trailer",
            ["behind a tractor", "a rigid truck"],
            &mut axles.trailer,
            usual,
            |_, _| {},
        );
    }
}

fn axle_limits(ui: &mut Ui, fields: UnitFields, limits: &mut AxleLimits, has_trailer: bool) {
    limits.trailer = limits.trailer.filter(|_| has_trailer);
    let rows = [
        Some(("Steer axle", &mut limits.steer, 10_000)),
        Some(("Drive axle", &mut limits.drive, 11_500)),
        has_trailer.then_some(("Trailer axles", &mut limits.trailer, 24_000)),
        Some(("Whole vehicle", &mut limits.gross, 40_000)),
    ];
    let units = [&format!("{} at most", fields.0.weight.word()), "no limit"];
    for (name, limit, usual) in rows.into_iter().flatten() {
        optional_row(ui, name, units, limit, Weight::kg(usual), |ui, limit| {
            fields.weight(ui, limit)
        });
    }
}

fn geometry(ui: &mut Ui, fields: UnitFields, truck: &mut Truck, trailer: Option<&mut Trailer>) {
    let mut chassis = |name: &str, weight: &mut Weight, lengths: [(&str, &str, &mut Length); 3]| {
        form(ui, name, |ui| {
            row(
                ui,
                name,
                &format!("{} when empty", fields.0.weight.word()),
                |ui| fields.weight(ui, weight),
            );
            for (name, whence, length) in lengths {
                let unit = format!("{} {whence}", fields.0.length.word());
                row(ui, name, &unit, |ui| {
                    fields.length(ui, length, Length::mm(-20_000))
                });
            }
        });
    };
    let [name, mount] = if trailer.is_some() {
        ["Tractor", "Kingpin"]
    } else {
        ["Truck", "Headboard"]
    };
    let behind = "behind the front axle";
    let lengths = [
        ("Drive axle", behind, &mut truck.wheelbase),
        ("Its centre", behind, &mut truck.centre),
        (mount, behind, &mut truck.mount),
    ];
    chassis(name, &mut truck.weight, lengths);
    if let Some(Trailer {
        weight,
        wheelbase,
        centre,
        headboard,
    }) = trailer
    {
        let lengths = [
            ("Its axles", "behind the kingpin", wheelbase),
            ("Its centre", "ahead of its axles", centre),
            ("Headboard", "ahead of the kingpin", headboard),
        ];
        chassis("Trailer", weight, lengths);
    }
}
