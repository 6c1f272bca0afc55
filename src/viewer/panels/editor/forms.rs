//! The tabs for the spaces or the 2D container, and for the rules and the units.

use std::sync::Arc;

use bevy_egui::egui::Ui;

use super::fields::{UnitFields, form, number, optional_row, row, text};
use super::space;
use crate::import::presets;
use crate::model::{Container, Length, LengthUnit, Problem, Scene, Support, WeightUnit};
use crate::viewer::document::Request;
use crate::viewer::panels::common::{ViewerAccess, widgets};

pub fn spaces(ui: &mut Ui, viewer: &mut ViewerAccess, scene: &Scene) {
    let fields = UnitFields(scene.units);
    let load = match &scene.problem {
        Problem::Load(load) => load,
        _ => return container(ui, viewer, scene),
    };
    let mut spaces = load.spaces.clone();
    let (count, mut index) = (spaces.len(), 0);
    spaces.retain_mut(|own| {
        index += 1;
        ui.push_id(index, |ui| space::draw(ui, fields, own, index));
        let stays = count == 1 || !ui.button("Remove this space").clicked();
        ui.separator();
        stays
    });
    let offered = presets::all()
        .iter()
        .map(|preset| (preset.space.clone(), preset.title.clone()));
    spaces.extend(widgets::drop_down(
        ui,
        "another",
        "Offer another kind too",
        offered,
    ));
    if spaces != load.spaces {
        viewer.edit_load(|load| (load.spaces, load.pins) = (spaces, Vec::new()));
    }
}

fn container(ui: &mut Ui, viewer: &mut ViewerAccess, scene: &Scene) {
    let (fields, mut problem) = (UnitFields(scene.units), scene.problem.clone());
    ui.horizontal(|ui| {
        let sides = match &mut problem {
            Problem::Rectangles(strip) | Problem::Rectilinear(strip) => {
                vec![("Width", &mut strip.width)]
            }
            Problem::Circles(circles) => {
                let side = circles
                    .discs
                    .iter()
                    .map(|disc| disc.radius * 8)
                    .max()
                    .unwrap_or(Length::mm(100));
                let kinds = [
                    (Container::Circle { radius: side / 2 }, "Circle"),
                    (Container::SmallestCircle, "Smallest circle"),
                    (Container::Strip { width: side }, "Strip"),
                    (
                        Container::Rectangle {
                            width: side,
                            height: side,
                        },
                        "Rectangle",
                    ),
                ];
                let current = kinds
                    .iter()
                    .find(|kind| {
                        std::mem::discriminant(&kind.0)
                            == std::mem::discriminant(&circles.container)
                    })
                    .map_or("", |kind| kind.1);
                circles.container = widgets::drop_down(
                    ui,
                    "container",
                    current,
                    kinds.map(|(kind, name)| (kind, name.into())),
                )
                .unwrap_or(circles.container);
                match &mut circles.container {
                    Container::Circle { radius } => vec![("Radius", radius)],
                    Container::SmallestCircle => Vec::new(),
                    Container::Strip { width } => vec![("Width", width)],
                    Container::Rectangle { width, height } => {
                        vec![("Width", width), ("Height", height)]
                    }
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
        viewer.requests.write(Request::Edit(Arc::new(Scene {
            problem,
            ..scene.clone()
        })));
    }
}

pub fn rules(ui: &mut Ui, viewer: &mut ViewerAccess, scene: &Scene) {
    let (mut title, mut units) = (scene.title.clone(), scene.units);
    ui.horizontal(|ui| {
        ui.weak("Title");
        text(ui, "title".into(), 280.0, &mut title);
        widgets::labelled_drop_down(ui, "Lengths", &mut units.length, LengthUnit::ALL, |unit| {
            unit.word().into()
        });
        widgets::labelled_drop_down(ui, "Weights", &mut units.weight, WeightUnit::ALL, |unit| {
            unit.word().into()
        });
    });
    if (&title, units) != (&scene.title, scene.units) {
        viewer.requests.write(Request::Relabel(Arc::new(Scene {
            title,
            units,
            ..scene.clone()
        })));
    }
    let Some(load) = scene.problem.as_load() else {
        return;
    };
    let (fields, mut support, mut pallets) = (UnitFields(units), load.support, load.pallets);
    let unit = units.length.word();
    form(ui, "rules", |ui| {
        row(
            ui,
            "Support",
            "% of each base is carried at least; 0 switches gravity off",
            |ui| {
                let percent = number(ui, 100.0 * support.share(), 0.0..=100.0);
                support = percent
                    .and_then(|percent| Support::from_share(percent / 100.0))
                    .unwrap_or(support);
            },
        );
        let remarks = [
            &format!("{unit} at most, with the pallet"),
            "as high as passes the door",
        ];
        optional_row(
            ui,
            "Pallet height",
            remarks,
            &mut pallets.height,
            Length::mm(1800),
            |ui, own| fields.side(ui, own),
        );
        let remark = format!("{unit} over each edge of a pallet");
        row(ui, "Overhang", &remark, |ui| {
            fields.length(ui, &mut pallets.overhang, Length::ZERO)
        });
        row(ui, "Layers", "", |ui| {
            _ = ui.checkbox(&mut pallets.interlock, "interlocked")
        });
    });
    let unpins = !load.pins.is_empty() && ui.button("Take out all pins").clicked();
    if (support, pallets) != (load.support, load.pallets) || unpins {
        viewer.edit_load(|load| {
            (load.support, load.pallets) = (support, pallets);
            load.pins.retain(|_| !unpins);
        });
    }
}
