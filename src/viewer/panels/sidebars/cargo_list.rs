//! The cargo with how much of it is placed, and the leftovers with their reasons.

use bevy::prelude::DetectChangesMut;
use bevy_egui::egui::{self, Align2, FontId, Rect, Sense, Ui, vec2};

use crate::model::{ItemId, Plan};
use crate::viewer::editing::BoxAction;
use crate::viewer::panels::common::{ViewerAccess, bold, colour, visibility_buttons, widgets};
use crate::viewer::panels::dialogs::ask_how_many_more;
use crate::viewer::state::{CargoGroup, Selection};

const ROW: f32 = 38.0;

pub fn draw(ui: &mut Ui, viewer: &mut ViewerAccess) {
    let Some(plan) = viewer.displayed.plan().cloned() else {
        return;
    };
    let mut hovered = None;
    viewer.change_appearance(|appearance| {
        _ = ui.add(
            egui::TextEdit::singleline(&mut appearance.search)
                .hint_text("Find goods by name")
                .margin(vec2(8.0, 4.0))
                .desired_width(f32::INFINITY),
        )
    });
    if plan.scene.problem.item_count() == 0 {
        widgets::faint_label(
            ui,
            "There is no cargo yet. Add rows under Edit, or paste them from a spreadsheet with Ctrl+V.",
        );
    }
    let wanted = viewer.appearance.search.trim().to_lowercase();
    let is_listed = |item: &crate::model::Item| {
        item.quantity > 0 && (wanted.is_empty() || item.name.to_lowercase().contains(&wanted))
    };
    let listed: Vec<_> = plan
        .scene
        .problem
        .items()
        .filter(|(_, item)| is_listed(item))
        .map(|(id, _)| id)
        .collect();
    ui.spacing_mut().item_spacing.y = 0.0;
    let for_leftovers = if plan.unplaced.is_empty() {
        0.0
    } else {
        (plan.unplaced.len() as f32 * ROW + 34.0).min(ui.available_height() * 0.4)
    };
    let rows = egui::ScrollArea::vertical()
        .id_salt("rows")
        .max_height(ui.available_height() - for_leftovers);
    rows.show_rows(ui, ROW, listed.len(), |ui, range| {
        for &id in &listed[range] {
            let (placed, quantity) = (
                viewer.displayed.placed[id.0],
                plan.scene.problem.item(id).quantity,
            );
            let response = row(
                ui,
                &plan,
                id,
                &plan.scene.describe(id),
                &format!("{placed}/{quantity}"),
                placed < quantity.into(),
            );
            hovered = response.hovered().then_some(id).or(hovered);
            let is_asked = (response.clicked() || response.secondary_clicked())
                .then_some(egui::SetOpenCommand::Toggle);
            egui::Popup::menu(&response)
                .open_memory(is_asked)
                .show(|ui| {
                    viewer.change_appearance(|appearance| {
                        visibility_buttons(ui, appearance, CargoGroup::Item(id))
                    });
                    if plan.as_load().is_some() && ui.button("How many more would fit?").clicked() {
                        ask_how_many_more(viewer, id);
                    }
                });
        }
    });
    if !plan.unplaced.is_empty() {
        ui.add_space(6.0);
        widgets::section(ui, "Left over, and why");
        ui.add_space(4.0);
        egui::ScrollArea::vertical().id_salt("leftovers").show_rows(
            ui,
            ROW,
            plan.unplaced.len(),
            |ui, range| {
                for left in &plan.unplaced[range] {
                    if row(
                        ui,
                        &plan,
                        left.item,
                        left.reason.label(),
                        &left.quantity.to_string(),
                        true,
                    )
                    .on_hover_text("Drag it into the load")
                    .drag_started()
                    {
                        viewer.box_actions.write(BoxAction::TakeLeftover(left.item));
                    }
                }
            },
        );
    }
    let selection = Selection {
        hovered_row: hovered,
        ..viewer.selection.clone()
    };
    viewer.selection.set_if_neq(selection);
}

fn row(
    ui: &mut Ui,
    plan: &Plan,
    id: ItemId,
    detail: &str,
    count: &str,
    is_short: bool,
) -> egui::Response {
    let (area, response) =
        ui.allocate_exact_size(vec2(ui.available_width(), ROW), Sense::CLICK | Sense::DRAG);
    let (item, visuals, painter) = (plan.scene.problem.item(id), ui.visuals(), ui.painter());
    if response.hovered() {
        painter.rect_filled(area, 6.0, visuals.widgets.inactive.weak_bg_fill);
    }
    painter.rect_filled(
        Rect::from_min_size(area.min + vec2(4.0, 7.0), vec2(10.0, 24.0)),
        3.0,
        colour(item.colour),
    );
    let ink = if is_short {
        visuals.warn_fg_color
    } else {
        visuals.weak_text_color()
    };
    let count = painter.text(
        area.right_top() + vec2(-8.0, 4.0),
        Align2::RIGHT_TOP,
        count,
        FontId::proportional(12.5),
        ink,
    );
    let text = Rect::from_min_max(area.min + vec2(22.0, 3.0), area.max);
    widgets::paint_line(
        ui,
        text.with_max_x(count.min.x - 6.0),
        &item.name,
        bold(13.0),
        visuals.text_color(),
    );
    widgets::paint_line(
        ui,
        text.translate(vec2(0.0, 17.0)),
        detail,
        FontId::proportional(11.5),
        visuals.weak_text_color(),
    );
    response
}
