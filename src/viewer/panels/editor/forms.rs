//! The forms for the spaces with their doors and axles, the rules and the units.

use std::sync::Arc;

use bevy_egui::egui::{self, Ui};

use super::{Fields, number, optional, text, whole};
use crate::import::presets;
use crate::model::{
    Axles, Container, Cost, Door, Length, LengthUnit, Problem, Scene, Space, Support, Trailer, Truck, Weight,
    WeightUnit,
};
use crate::viewer::document::Request;
use crate::viewer::panels::{Desk, widgets};

pub fn spaces(ui: &mut Ui, desk: &mut Desk, scene: &Scene) {
    let fields = Fields(scene.units);
    let load = match &scene.problem {
        Problem::Load(load) => load,
        _ => return container(ui, desk, scene),
    };
    let mut spaces = load.spaces.clone();
    let (count, mut index) = (spaces.len(), 0);
    spaces.retain_mut(|own| {
        index += 1;
        ui.push_id(index, |ui| space(ui, fields, own, index));
        let stays = count == 1 || !ui.button("Remove this space").clicked();
        ui.separator();
        stays
    });
    let offered = presets::all().iter().map(|preset| (preset.space.clone(), preset.title.clone()));
    spaces.extend(widgets::choose(ui, "another", "Offer another kind too", offered));
    if spaces != load.spaces {
        desk.edit_load(|load| (load.spaces, load.pins) = (spaces, Vec::new()));
    }
}

fn space(ui: &mut Ui, fields: Fields, space: &mut Space, index: usize) {
    if space.hall.is_some() {
        return widgets::faint(ui, "A hall's aisles, racks and zones are set in its scene file.");
    }
    ui.horizontal(|ui| {
        text(ui, egui::Id::new(("space", index)), 130.0, &mut space.name);
        optional(ui, "Length", &mut space.length, Length::mm(6000), |ui, length| fields.side(ui, length));
        for (name, side) in [("Width", &mut space.width), ("Height", &mut space.height)] {
            ui.label(name);
            fields.side(ui, side);
        }
        optional(ui, "Payload", &mut space.payload, Weight::kg(1000), |ui, payload| fields.weight(ui, payload));
        optional(ui, "Door", &mut space.door, Door { width: space.width, height: space.height }, |ui, door| {
            [&mut door.width, &mut door.height].into_iter().for_each(|side| fields.side(ui, side));
        });
        optional(ui, "At most", &mut space.count, 1, |ui, count| whole(ui, count, 1.0));
        ui.label("Cost");
        space.cost = number(ui, space.cost.value(), 0.0..=1e9).map_or(space.cost, Cost::from_value);
    });
    let length = space.length.unwrap_or(Length::mm(6000));
    let truck =
        Truck { weight: Weight::kg(4000), wheelbase: length * 3 / 4, centre: length / 4, mount: Length::mm(900) };
    optional(
        ui,
        "Axle limits",
        &mut space.axles,
        Axles { truck, trailer: None, limits: Default::default() },
        |ui, own| axles(ui, fields, own),
    );
}

fn axles(ui: &mut Ui, fields: Fields, Axles { truck, trailer, limits }: &mut Axles) {
    let chassis = |ui: &mut Ui, weight: &mut Weight, lengths: [(&str, &mut Length); 3]| {
        ui.label("Own weight");
        fields.weight(ui, weight);
        for (name, length) in lengths {
            ui.label(name);
            fields.length(ui, length, Length::mm(-20_000));
        }
    };
    let mount = if trailer.is_some() { "Kingpin behind the front axle" } else { "Headboard behind the front axle" };
    ui.horizontal(|ui| {
        chassis(
            ui,
            &mut truck.weight,
            [
                ("Wheelbase", &mut truck.wheelbase),
                ("Centre behind the front axle", &mut truck.centre),
                (mount, &mut truck.mount),
            ],
        )
    });
    let usual = Trailer {
        weight: Weight::kg(6500),
        wheelbase: Length::mm(7700),
        centre: Length::mm(1900),
        headboard: Length::mm(1700),
    };
    ui.horizontal(|ui| {
        optional(ui, "Semi-trailer", trailer, usual, |ui, Trailer { weight, wheelbase, centre, headboard }| {
            chassis(
                ui,
                weight,
                [
                    ("Kingpin to axle", wheelbase),
                    ("Centre ahead of the axle", centre),
                    ("Headboard ahead of the kingpin", headboard),
                ],
            );
        });
    });
    limits.trailer = limits.trailer.filter(|_| trailer.is_some());
    ui.horizontal(|ui| {
        for (name, limit) in [
            ("Steer", &mut limits.steer),
            ("Drive", &mut limits.drive),
            ("Trailer", &mut limits.trailer),
            ("In all", &mut limits.gross),
        ] {
            if name != "Trailer" || trailer.is_some() {
                optional(ui, name, limit, Weight::kg(if name == "In all" { 40_000 } else { 11_500 }), |ui, limit| {
                    fields.weight(ui, limit)
                });
            }
        }
    });
}

fn container(ui: &mut Ui, desk: &mut Desk, scene: &Scene) {
    let (fields, mut problem) = (Fields(scene.units), scene.problem.clone());
    ui.horizontal(|ui| {
        let sides = match &mut problem {
            Problem::Rectangles(strip) | Problem::Rectilinear(strip) => vec![("Width", &mut strip.width)],
            Problem::Circles(circles) => {
                let side = circles.discs.iter().map(|disc| disc.radius * 8).max().unwrap_or(Length::mm(100));
                let kinds = [
                    (Container::Circle { radius: side / 2 }, "Circle"),
                    (Container::SmallestCircle, "Smallest circle"),
                    (Container::Strip { width: side }, "Strip"),
                    (Container::Rectangle { width: side, height: side }, "Rectangle"),
                ];
                let current = kinds
                    .iter()
                    .find(|kind| std::mem::discriminant(&kind.0) == std::mem::discriminant(&circles.container))
                    .map_or("", |kind| kind.1);
                circles.container =
                    widgets::choose(ui, "container", current, kinds.map(|(kind, name)| (kind, name.into())))
                        .unwrap_or(circles.container);
                match &mut circles.container {
                    Container::Circle { radius } => vec![("Radius", radius)],
                    Container::SmallestCircle => Vec::new(),
                    Container::Strip { width } => vec![("Width", width)],
                    Container::Rectangle { width, height } => vec![("Width", width), ("Height", height)],
                }
            }
            Problem::Load(_) => Vec::new(),
        };
        for (name, side) in sides {
            ui.label(name);
            fields.side(ui, side);
        }
    });
    if problem != scene.problem {
        desk.requests.write(Request::Edit(Arc::new(Scene { problem, ..scene.clone() })));
    }
}

pub fn rules(ui: &mut Ui, desk: &mut Desk, scene: &Scene) {
    let (mut title, mut units) = (scene.title.clone(), scene.units);
    ui.horizontal(|ui| {
        ui.weak("Title");
        text(ui, "title".into(), 280.0, &mut title);
        widgets::pick(ui, "Lengths", &mut units.length, &LengthUnit::ALL, |unit| unit.symbol().into());
        widgets::pick(ui, "Weights", &mut units.weight, &WeightUnit::ALL, |unit| unit.symbol().into());
    });
    if (&title, units) != (&scene.title, scene.units) {
        desk.requests.write(Request::Relabel(Arc::new(Scene { title, units, ..scene.clone() })));
    }
    let Some(load) = scene.problem.as_load() else { return };
    let (fields, mut support, mut pallets) = (Fields(units), load.support, load.pallets);
    ui.horizontal(|ui| {
        ui.label("Least share of a base that is carried, in %");
        support = number(ui, 100.0 * support.share(), 0.0..=100.0)
            .and_then(|percent| Support::from_share(percent / 100.0))
            .unwrap_or(support);
    });
    ui.horizontal(|ui| {
        optional(ui, "Pallets at most this high", &mut pallets.height, Length::mm(1800), |ui, height| {
            fields.side(ui, height)
        });
        ui.label("Overhang");
        fields.length(ui, &mut pallets.overhang, Length::ZERO);
        ui.checkbox(&mut pallets.interlock, "Interlock the layers");
    });
    let unpins = !load.pins.is_empty() && ui.button("Take out all pins").clicked();
    if (support, pallets) != (load.support, load.pallets) || unpins {
        desk.edit_load(|load| {
            (load.support, load.pallets) = (support, pallets);
            load.pins.retain(|_| !unpins);
        });
    }
}
