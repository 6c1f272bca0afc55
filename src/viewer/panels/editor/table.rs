//! The cargo table. Only the rows in sight are laid out, so its length does not matter.

use std::sync::Arc;

use bevy_egui::egui::{self, RichText, Ui};

use super::fields::{FIELD_SIZE, UnitFields, optional, text, whole_number};
use crate::format::scene as file;
use crate::import::{self, presets};
use crate::model::{
    Cargo, Colour, Disc, Item, ItemId, Length, Load, Orientation, Problem, Scene, Shape, Stop,
    Weight,
};
use crate::viewer::document::Request;
use crate::viewer::panels::common::{ViewerAccess, widgets};
use crate::viewer::panels::dialogs::list_import;
use crate::viewer::state::Notice;

const NAME: f32 = 130.0;
const CHOICE: f32 = 80.0;
const TICK: f32 = 40.0;
const SHAPE: f32 = 520.0;

#[derive(Clone, Copy)]
enum Change {
    Duplicate,
    Delete,
}

pub fn buttons(ui: &mut Ui, viewer: &mut ViewerAccess, scene: &Scene) {
    if ui.button("Add a row").clicked() {
        let (mut scene, one) = (scene.clone(), scene.units.length.one());
        let item = Item::generated(ItemId(scene.problem.item_count()), 1);
        match &mut scene.problem {
            Problem::Load(load) => load
                .cargo
                .push(Cargo::plain(item, [1200, 800, 1000].map(Length::mm))),
            Problem::Rectangles(strip) | Problem::Rectilinear(strip) => strip.shapes.push(Shape {
                item,
                size: [one * 2; 2],
                figure: None,
            }),
            Problem::Circles(circles) => circles.discs.push(Disc { item, radius: one }),
        }
        viewer.requests.write(Request::Edit(Arc::new(scene)));
        viewer.panels.frames_to_scroll = 3;
    }
    if scene.problem.as_load().is_some() && ui.button("Paste rows").clicked() {
        list_import::paste_clipboard(viewer);
    }
    widgets::faint_label(
        ui,
        &format!(
            "Lengths in {}, weights in {}",
            scene.units.length.word(),
            scene.units.weight.word()
        ),
    );
}

pub fn draw(ui: &mut Ui, viewer: &mut ViewerAccess, scene: &Scene) {
    let sized =
        |names: &'static [&'static str], width: f32| names.iter().map(move |name| (*name, width));
    let own: Vec<_> = match scene.problem {
        Problem::Load(_) => (sized(
            &["Length", "Width", "Height", "Weight", "Stop", "Priority"],
            FIELD_SIZE[0],
        ))
        .chain(sized(&["Turning", "On pallet"], CHOICE))
        .chain(sized(&["Stack", "Floor", "Drum"], TICK))
        .chain(sized(&["Max load"], CHOICE + 6.0))
        .collect(),
        Problem::Rectangles(_) => sized(&["Width", "Height"], FIELD_SIZE[0]).collect(),
        Problem::Rectilinear(_) => sized(&["Shape, as in a scene file"], SHAPE).collect(),
        Problem::Circles(_) => sized(&["Radius"], FIELD_SIZE[0]).collect(),
    };
    ui.spacing_mut().item_spacing = egui::vec2(4.0, 3.0);
    ui.spacing_mut().interact_size = egui::vec2(24.0, FIELD_SIZE[1]);
    ui.spacing_mut().button_padding = egui::vec2(6.0, 2.0);
    ui.horizontal(|ui| {
        for (name, width) in [("", 24.0), ("Name", NAME), ("Quantity", FIELD_SIZE[0])]
            .into_iter()
            .chain(own)
        {
            cell(ui, width, |ui| {
                _ = ui.label(RichText::new(name).small().weak())
            });
        }
    });
    let mut rows = egui::ScrollArea::both().auto_shrink(false);
    if let Some(frames) = viewer.panels.frames_to_scroll.checked_sub(1) {
        (viewer.panels.frames_to_scroll, rows) = (frames, rows.vertical_scroll_offset(1e7));
    }
    rows.show_rows(
        ui,
        FIELD_SIZE[1],
        scene.problem.item_count(),
        |ui, range| {
            range.for_each(|index| {
                _ = ui.push_id(index, |ui| {
                    ui.horizontal(|ui| row(ui, viewer, scene, index))
                })
            });
        },
    );
}

fn cell(ui: &mut Ui, width: f32, contents: impl FnOnce(&mut Ui)) {
    ui.allocate_ui(egui::vec2(width, FIELD_SIZE[1]), |ui| {
        ui.set_width(width);
        contents(ui);
    });
}

fn row(ui: &mut Ui, viewer: &mut ViewerAccess, scene: &Scene, index: usize) {
    let (fields, before) = (UnitFields(scene.units), scene.problem.item(ItemId(index)));
    let mut item = before.clone();
    let Colour(mut channels) = item.colour;
    if ui.color_edit_button_srgb(&mut channels).changed() {
        item.colour = Colour(channels);
    }
    text(ui, egui::Id::new(("name", index)), NAME, &mut item.name);
    whole_number(ui, &mut item.quantity, 1.0);
    let is_relabelled = item != *before && item.quantity == before.quantity;
    // The problem is copied only when its row has changed.
    let mut edited = match &scene.problem {
        Problem::Load(load) => {
            let mut cargo = Cargo {
                item,
                ..load.cargo[index].clone()
            };
            cargo_fields(ui, fields, &mut cargo);
            (cargo != load.cargo[index]).then(|| {
                let mut load = load.clone();
                load.pins
                    .retain(|pin| pin.placement.item.0 != index || is_relabelled);
                load.cargo[index] = cargo;
                Problem::Load(load)
            })
        }
        Problem::Rectangles(strip) | Problem::Rectilinear(strip) => {
            let mut shape = Shape {
                item,
                ..strip.shapes[index].clone()
            };
            match scene.problem {
                Problem::Rectangles(_) => {
                    shape.size.iter_mut().for_each(|side| fields.side(ui, side))
                }
                _ => shape_field(ui, viewer, scene, index, &mut shape),
            }
            (shape != strip.shapes[index]).then(|| {
                let mut problem = scene.problem.clone();
                if let Problem::Rectangles(strip) | Problem::Rectilinear(strip) = &mut problem {
                    strip.shapes[index] = shape;
                }
                problem
            })
        }
        Problem::Circles(circles) => {
            let mut disc = Disc {
                item,
                ..circles.discs[index].clone()
            };
            fields.side(ui, &mut disc.radius);
            (disc != circles.discs[index]).then(|| {
                let mut circles = circles.clone();
                circles.discs[index] = disc;
                Problem::Circles(circles)
            })
        }
    };
    for (change, label) in [(Change::Duplicate, "Copy"), (Change::Delete, "Delete")] {
        if ui.button(label).clicked() {
            edited = Some(changed(scene.problem.clone(), index, change));
        }
    }
    if let Some(problem) = edited {
        let scene = Arc::new(Scene {
            problem,
            ..scene.clone()
        });
        viewer.requests.write(if is_relabelled {
            Request::Relabel(scene)
        } else {
            Request::Edit(scene)
        });
    }
}

fn changed(mut problem: Problem, index: usize, change: Change) -> Problem {
    fn apply<T: Clone>(rows: &mut Vec<T>, index: usize, change: Change) {
        match change {
            Change::Duplicate => rows.insert(index + 1, rows[index].clone()),
            Change::Delete => _ = rows.remove(index),
        }
    }
    match &mut problem {
        Problem::Load(Load { cargo, pins, .. }) => {
            apply(cargo, index, change);
            pins.retain(|pin| pin.placement.item.0 != index || matches!(change, Change::Duplicate));
            for ItemId(row) in pins
                .iter_mut()
                .map(|pin| &mut pin.placement.item)
                .filter(|item| item.0 > index)
            {
                *row = if matches!(change, Change::Duplicate) {
                    *row + 1
                } else {
                    *row - 1
                };
            }
        }
        Problem::Rectangles(strip) | Problem::Rectilinear(strip) => {
            apply(&mut strip.shapes, index, change)
        }
        Problem::Circles(circles) => apply(&mut circles.discs, index, change),
    }
    problem
}

fn cargo_fields(ui: &mut Ui, fields: UnitFields, cargo: &mut Cargo) {
    let length = cargo.size[0];
    cargo.size.iter_mut().for_each(|side| fields.side(ui, side));
    fields.weight(ui, &mut cargo.weight);
    let mut stop = cargo.handling.stop.number().unwrap_or(0);
    whole_number(ui, &mut stop, 0.0);
    cargo.handling.stop = if stop == 0 { Stop::END } else { Stop(stop) };
    whole_number(ui, &mut cargo.handling.priority, -1e6);
    let turnings = [
        (Orientation::Fixed, "fixed"),
        (Orientation::Upright, "upright"),
        (Orientation::Any, "any"),
    ];
    let current = turnings
        .iter()
        .find(|turning| turning.0 == cargo.orientation)
        .map_or("some", |turning| turning.1);
    cell(ui, CHOICE, |ui| {
        cargo.orientation = widgets::drop_down(
            ui,
            "turning",
            current,
            turnings.map(|(turning, name)| (turning, name.into())),
        )
        .unwrap_or(cargo.orientation)
    });
    let pallets = presets::all()
        .iter()
        .filter(|preset| preset.space.deck.is_some())
        .map(|preset| (Some(&preset.space), preset.space.name.clone()));
    cell(ui, CHOICE, |ui| {
        if let Some(chosen) = widgets::drop_down(
            ui,
            "pallet",
            cargo.pallet.as_ref().map_or("loose", |pallet| &pallet.name),
            [(None, "loose".into())].into_iter().chain(pallets),
        ) {
            cargo.pallet = chosen.cloned().map(Arc::new);
        }
    });
    for flag in [
        &mut cargo.handling.stackable,
        &mut cargo.handling.floor_only,
        &mut cargo.is_round,
    ] {
        cell(ui, TICK, |ui| _ = ui.checkbox(flag, ""));
    }
    if cargo.is_round {
        let diameter = cargo.size[usize::from(cargo.size[0] == length)];
        cargo.size = [diameter, diameter, cargo.size[2]];
    }
    cell(ui, CHOICE + 6.0, |ui| {
        optional(
            ui,
            "",
            &mut cargo.handling.max_load,
            Weight::kg(100),
            |ui, limit| fields.weight(ui, limit),
        )
    });
}

fn shape_field(
    ui: &mut Ui,
    viewer: &mut ViewerAccess,
    scene: &Scene,
    index: usize,
    shape: &mut Shape,
) {
    let written =
        ron::to_string(&crate::export::scene::Writer(scene.units).shape(shape)).unwrap_or_default();
    let mut typed = written.clone();
    text(ui, egui::Id::new(("shape", index)), SHAPE, &mut typed);
    if typed != written {
        let reader = import::values::Reader {
            units: scene.units,
            longest: crate::model::limits::FLAT_LENGTH,
        };
        let read = import::ron_text::parse::<file::Shape>(&typed).and_then(|entry| {
            Ok(import::flat::shape(
                shape.item.clone(),
                import::flat::source(&entry, reader)?,
            )?)
        });
        read.map_or_else(
            |error| *viewer.notice = Notice::error(error),
            |read| *shape = read,
        );
    }
}
