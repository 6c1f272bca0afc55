//! The cargo with how much of it is placed, and the leftovers with their reasons.

use bevy::prelude::DetectChangesMut;
use bevy_egui::egui::{self, Align2, FontId, Rect, Sense, Ui, vec2};

use super::style::{bold, colour};
use super::{Desk, widgets};
use crate::model::{ItemId, Plan};
use crate::viewer::cargo::Selection;

const ROW: f32 = 38.0;

pub fn draw(ui: &mut Ui, desk: &mut Desk) {
    let Some(plan) = desk.shown.plan().cloned() else { return };
    let mut hovered = None;
    ui.spacing_mut().item_spacing.y = 0.0;
    let for_leftovers = if plan.unplaced.is_empty() {
        0.0
    } else {
        (plan.unplaced.len() as f32 * ROW + 34.0).min(ui.available_height() * 0.4)
    };
    let rows = egui::ScrollArea::vertical().id_salt("rows").max_height(ui.available_height() - for_leftovers);
    rows.show_rows(ui, ROW, plan.scene.problem.item_count(), |ui, range| {
        for id in range.map(ItemId) {
            let (placed, quantity) = (desk.shown.placed[id.0], plan.scene.problem.item(id).quantity);
            if row(ui, &plan, id, &plan.scene.describe(id), &format!("{placed}/{quantity}"), placed < quantity.into())
                .hovered()
            {
                hovered = Some(id);
            }
        }
    });
    if !plan.unplaced.is_empty() {
        ui.add_space(6.0);
        widgets::section(ui, "Left over, and why");
        ui.add_space(4.0);
        egui::ScrollArea::vertical().id_salt("leftovers").show_rows(ui, ROW, plan.unplaced.len(), |ui, range| {
            for left in &plan.unplaced[range] {
                row(ui, &plan, left.item, left.reason.explanation(), &left.quantity.to_string(), true);
            }
        });
    }
    let selection = Selection { row: hovered, ..desk.selection.clone() };
    desk.selection.set_if_neq(selection);
}

fn row(ui: &mut Ui, plan: &Plan, id: ItemId, detail: &str, count: &str, is_short: bool) -> egui::Response {
    let (area, response) = ui.allocate_exact_size(vec2(ui.available_width(), ROW), Sense::CLICK);
    let (item, visuals, painter) = (plan.scene.problem.item(id), ui.visuals(), ui.painter());
    if response.hovered() {
        painter.rect_filled(area, 6.0, visuals.widgets.inactive.weak_bg_fill);
    }
    painter.rect_filled(Rect::from_min_size(area.min + vec2(4.0, 7.0), vec2(10.0, 24.0)), 3.0, colour(item.colour));
    let ink = if is_short { visuals.warn_fg_color } else { visuals.weak_text_color() };
    let count =
        painter.text(area.right_top() + vec2(-8.0, 4.0), Align2::RIGHT_TOP, count, FontId::proportional(12.5), ink);
    let text = Rect::from_min_max(area.min + vec2(22.0, 3.0), area.max);
    widgets::paint_line(ui, text.with_max_x(count.min.x - 6.0), &item.name, bold(13.0), visuals.text_color());
    widgets::paint_line(
        ui,
        text.translate(vec2(0.0, 17.0)),
        detail,
        FontId::proportional(11.5),
        visuals.weak_text_color(),
    );
    response
}
