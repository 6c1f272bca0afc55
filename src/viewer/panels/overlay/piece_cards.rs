//! The cards for the piece under the pointer, the selected one, and one that is being carried.

use bevy_egui::egui::{self, Align2, Rect, RichText, Ui, vec2};

use crate::model::{X, Y, Z, grouped, sentence, shortened};
use crate::viewer::document::Request;
use crate::viewer::editing::{BoxAction, is_editable};
use crate::viewer::panels::common::{
    ViewerAccess, bold, floating_card, on_screen, padded, widgets,
};
use crate::viewer::state::PieceIndex;
use crate::viewer::tasks::opened_pallet;

const MAX_FAULTS: usize = 3;

pub fn draw(ui: &mut Ui, viewer: &mut ViewerAccess, free: Rect) {
    pins(ui, viewer, free);
    let at_pointer = |ui: &Ui, contents: &dyn Fn(&mut Ui)| {
        if let Some(pointer) = ui.ctx().pointer_hover_pos() {
            let tip = egui::Area::new("at pointer".into())
                .order(egui::Order::Tooltip)
                .interactable(false)
                .fixed_pos(pointer + vec2(22.0, 22.0));
            tip.show(ui.ctx(), |ui| {
                widgets::card(ui).show(ui, |ui| padded(ui, contents))
            });
        }
    };
    if let Some(drag) = &viewer.drag_state.drag {
        return at_pointer(ui, &|ui| match &drag.landing {
            None => _ = ui.label("Let go to leave it over"),
            Some(landing) if landing.faults.is_empty() => _ = ui.label("✓ Every rule is kept"),
            Some(landing) => landing.faults.iter().take(MAX_FAULTS).for_each(|fault| {
                _ = ui.colored_label(ui.visuals().error_fg_color, sentence(&fault.message))
            }),
        });
    }
    if let Some(item) = viewer
        .selection
        .hovered
        .filter(|&item| Some(item) != viewer.selection.clicked)
    {
        at_pointer(ui, &|ui| facts(ui, viewer, item));
    }
    if let Some(item) = viewer.selection.clicked {
        floating_card(
            ui,
            "clicked",
            Align2::LEFT_BOTTOM,
            free.left_bottom() + vec2(12.0, -54.0),
            |ui| {
                padded(ui, |ui| {
                    facts(ui, viewer, item);
                    actions(ui, viewer, item);
                });
            },
        );
    }
}

fn facts(ui: &mut Ui, viewer: &ViewerAccess, item: PieceIndex) {
    let displayed = &viewer.displayed;
    let Some(piece) = displayed.stage.pieces.get(item.0) else {
        return;
    };
    let (plan, units) = (
        displayed.plan_of(piece.bay),
        displayed.plan_of(piece.bay).scene.units,
    );
    ui.horizontal(|ui| {
        widgets::swatch(ui, plan.item(piece.item).colour);
        ui.label(RichText::new(shortened(displayed.name(piece), 50)).font(bold(13.0)));
    });
    ui.label(plan.as_load().map_or_else(
        || plan.scene.describe(piece.item),
        |(load, _)| load.cargo(piece.item).describe(units),
    ));
    if let Some((placement, (load, _))) = displayed.placement(piece).zip(plan.as_load()) {
        let ([x, y, z], unit) = (
            placement.body.min.map(|at| units.number(at)),
            load.cargo(placement.item),
        );
        let what = if unit.built.is_some() {
            format!("{}, {}, at", unit.item.name, units.show_weight(unit.weight))
        } else {
            "At".into()
        };
        widgets::faint_label(ui, &format!("{what} {x}, {y}, {z}"));
        let rules = load.cargo(piece.item).handling.describe(units);
        (!rules.is_empty()).then(|| widgets::faint_label(ui, &sentence(&rules)));
    }
    widgets::faint_label(
        ui,
        &format!(
            "Step {} of {}",
            grouped(piece.step as f64 + 1.0),
            grouped(displayed.stage.steps as f64)
        ),
    );
    let own = (Some(piece.bay), Some(displayed.stage.index_in_bay(piece)));
    for fault in displayed
        .report
        .faults()
        .filter(|fault| (fault.space, fault.step) == own)
        .take(MAX_FAULTS)
    {
        ui.label(
            RichText::new(sentence(&fault.message))
                .small()
                .color(ui.visuals().error_fg_color),
        );
    }
}

fn actions(ui: &mut Ui, viewer: &mut ViewerAccess, item: PieceIndex) {
    let Some(placement) = viewer
        .displayed
        .stage
        .pieces
        .get(item.0)
        .and_then(|piece| viewer.displayed.placement(piece))
        .copied()
    else {
        return;
    };
    let Some(plan) = viewer
        .displayed
        .plan()
        .cloned()
        .filter(|_| is_editable(&viewer.document, &viewer.displayed))
    else {
        return;
    };
    let is_pinned = plan
        .scene
        .problem
        .as_load()
        .is_some_and(|load| load.pins.iter().any(|pin| pin.placement == placement));
    let Some(cargo) = plan.as_load().map(|(load, _)| load.cargo(placement.item)) else {
        return;
    };
    ui.horizontal(|ui| {
        let offers = [
            (BoxAction::Turn, "Turn", true),
            (BoxAction::Tip, "Tip", !cargo.must_stay_upright()),
            (
                BoxAction::Pin,
                if is_pinned { "Unpin" } else { "Pin" },
                cargo.built.is_none(),
            ),
            (BoxAction::Remove, "Take out", true),
        ];
        viewer.box_actions.write_batch(
            offers
                .into_iter()
                .filter(|&(_, label, applies)| applies && ui.button(label).clicked())
                .map(|offer| offer.0),
        );
        if cargo.built.is_some() && ui.button("Watch it built").clicked() {
            viewer.requests.write(Request::Preview(
                opened_pallet(&plan, placement.item)
                    .into_iter()
                    .map(Into::into)
                    .collect(),
            ));
        }
    });
    let mut with_stack = !viewer.drag_state.moves_one_box;
    if ui
        .checkbox(&mut with_stack, "Drag it to move it, with what is on it")
        .changed()
    {
        viewer.drag_state.moves_one_box = !with_stack;
    }
}

fn pins(ui: &Ui, viewer: &ViewerAccess, free: Rect) {
    let (stage, painter) = (&viewer.displayed.stage, ui.painter_at(free));
    for pin in viewer
        .displayed
        .scene()
        .and_then(|scene| scene.problem.as_load())
        .into_iter()
        .flat_map(|load| &load.pins)
    {
        let Some(bay) = stage.bays.get(pin.number).or(stage.bays.last()) else {
            continue;
        };
        let [min, max] =
            [pin.placement.body.min, pin.placement.body.max].map(|corner| stage.point(corner));
        if let Some(foot) = on_screen(
            ui,
            viewer,
            [X, Y, Z].map(|axis| bay.origin[axis] + (min[axis] + max[axis]) / 2.0),
        ) {
            painter.line_segment(
                [foot, foot - vec2(0.0, 10.0)],
                (2.0, egui::Color32::from_gray(30)),
            );
            painter.circle(
                foot - vec2(0.0, 13.0),
                4.5,
                ui.visuals().hyperlink_color,
                (1.2, egui::Color32::WHITE),
            );
        }
    }
}
