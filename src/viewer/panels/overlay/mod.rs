//! What floats over the view.
//!
//! This file paints the title, the annotations, the legend, the background tasks and the notice. It also
//! places the `view_bar` under the load, and the `piece_cards` that describe single pieces.

mod piece_cards;
mod view_bar;

use bevy_egui::egui::{self, Align2, Rect, RichText, Stroke, Ui, vec2};

use crate::model::{Length, Weight, X, Y, Z};
use crate::viewer::document::Request;
use crate::viewer::panels::common::{
    ViewerAccess, bold, floating_card, gravity_mark, on_screen, padded, widgets,
};
use crate::viewer::scene3d::{dimension_annotations, plan_annotations};
use crate::viewer::state::Notice;
use crate::viewer::tasks::BackgroundTask;

const MAX_IN_LEGEND: usize = 12;

pub fn draw(ui: &mut Ui, viewer: &mut ViewerAccess, free: Rect) {
    if let Some(scene) = viewer.displayed.scene() {
        let area = free.shrink2(vec2(16.0, 12.0));
        widgets::paint_line(
            ui,
            area,
            &scene.title,
            bold(17.0),
            ui.visuals().text_color(),
        );
        centres_of_gravity(ui, viewer, free);
        paint_annotations(ui, viewer, free);
    }
    if viewer.displayed.plan().is_some() {
        floating_card(
            ui,
            "views",
            Align2::CENTER_BOTTOM,
            free.center_bottom() - vec2(0.0, 10.0),
            |ui| view_bar::draw(ui, viewer),
        );
    }
    if let Some(why) = viewer.displayed.why_not_drawn() {
        floating_card(
            ui,
            "not drawn",
            Align2::CENTER_CENTER,
            free.center(),
            |ui| padded(ui, |ui| _ = ui.label(why)),
        );
    }
    if !viewer.colouring.legend.is_empty() {
        floating_card(
            ui,
            "legend",
            Align2::RIGHT_TOP,
            free.right_top() + vec2(-10.0, 10.0),
            |ui| padded(ui, |ui| legend(ui, viewer)),
        );
    }
    piece_cards::draw(ui, viewer, free);
    let is_previewing = viewer.document.plan.is_some()
        && viewer
            .displayed
            .plans
            .first()
            .zip(viewer.document.scene.as_ref())
            .is_some_and(|(plan, own)| !std::sync::Arc::ptr_eq(&plan.scene, own));
    if is_previewing || viewer.displayed.plans.len() > 1 || !viewer.tasks.running().is_empty() {
        floating_card(
            ui,
            "busy",
            Align2::LEFT_TOP,
            free.left_top() + vec2(12.0, 42.0),
            |ui| {
                if (is_previewing || viewer.displayed.plans.len() > 1)
                    && ui.button("← Back to the plan").clicked()
                {
                    viewer.requests.write(Request::Preview(Vec::new()));
                }
                viewer
                    .tasks
                    .running()
                    .iter()
                    .for_each(|own| _ = ui.horizontal(|ui| task_progress(ui, own)));
            },
        );
    }
    if *viewer.notice != Notice::None {
        floating_card(
            ui,
            "notice",
            Align2::CENTER_TOP,
            free.center_top() + vec2(0.0, 42.0),
            |ui| padded(ui, |ui| notice(ui, viewer, free.width() - 60.0)),
        );
    }
}

fn paint_annotations(ui: &Ui, viewer: &ViewerAccess, free: Rect) {
    let (painter, ink) = (ui.painter_at(free), ui.visuals().hyperlink_color);
    let mut labels = Vec::new();
    for annotation in plan_annotations(&viewer.displayed, viewer.playback.step())
        .into_iter()
        .chain(dimension_annotations(
            &viewer.displayed,
            &viewer.appearance,
            viewer.viewport.view,
        ))
    {
        if let Some([Some(from), Some(to)]) = annotation
            .line
            .map(|ends| ends.map(|end| on_screen(ui, viewer, end)))
        {
            let tick = (to - from).normalized().rot90() * 4.0;
            [
                [from, to],
                [from - tick, from + tick],
                [to - tick, to + tick],
            ]
            .into_iter()
            .for_each(|ends| _ = painter.line_segment(ends, Stroke::new(1.5, ink)));
        }
        let (offset, anchor) = if annotation.is_beside {
            (vec2(10.0, 0.0), Align2::LEFT_CENTER)
        } else {
            (vec2(0.0, -4.0), Align2::CENTER_BOTTOM)
        };
        if let Some(at) = on_screen(ui, viewer, annotation.at) {
            let words = painter.layout_no_wrap(annotation.text, bold(13.0), ink);
            labels.push((anchor.anchor_size(at + offset, words.size()), words));
        }
    }
    for (area, words) in labels {
        painter.rect_filled(area.expand2(vec2(4.0, 1.0)), 4.0, ui.visuals().panel_fill);
        painter.galley(area.min, words, ink);
    }
}

fn legend(ui: &mut Ui, viewer: &ViewerAccess) {
    for (paint, meaning) in viewer.colouring.legend.iter().take(MAX_IN_LEGEND) {
        ui.horizontal(|ui| {
            widgets::swatch(ui, *paint);
            ui.small(meaning);
        });
    }
}

fn task_progress(ui: &mut Ui, task: &BackgroundTask) {
    ui.label(format!(" {}", task.title));
    ui.add(
        egui::ProgressBar::new(task.control.progress())
            .desired_width(140.0)
            .desired_height(6.0)
            .fill(ui.visuals().hyperlink_color),
    );
    if ui.button("Cancel").clicked() {
        task.control.stop();
    }
}

fn notice(ui: &mut Ui, viewer: &mut ViewerAccess, width: f32) {
    ui.set_max_width(width);
    ui.style_mut().wrap_mode = Some(egui::TextWrapMode::Wrap);
    egui::ScrollArea::vertical()
        .max_height(320.0)
        .show(ui, |ui| match &*viewer.notice {
            Notice::Error(text) => drop(
                ui.label(
                    RichText::new(text)
                        .monospace()
                        .size(12.0)
                        .color(ui.visuals().error_fg_color),
                ),
            ),
            Notice::Note(text) => drop(ui.label(text)),
            Notice::None => {}
        });
    ui.add_space(4.0);
    if ui.button("Close").clicked() {
        *viewer.notice = Notice::None;
    }
}

fn centres_of_gravity(ui: &Ui, viewer: &ViewerAccess, free: Rect) {
    let stage = &viewer.displayed.stage;
    for (index, (bay, figures)) in stage.bays.iter().zip(&viewer.displayed.figures).enumerate() {
        let is_loaded = viewer.playback.step() >= bay.steps.end
            && viewer.appearance.shows_bay(index)
            && index == viewer.panels.bay
            && viewer
                .displayed
                .space(index)
                .is_some_and(|space| space.hall.is_none());
        let Some(figures) = figures
            .as_ref()
            .filter(|figures| is_loaded && figures.weight > Weight::ZERO)
        else {
            continue;
        };
        let centre = [X, Y, Z].map(|axis| {
            bay.origin[axis] + stage.length(Length(figures.centre_of_gravity[axis] as i64))
        });
        on_screen(ui, viewer, centre)
            .into_iter()
            .for_each(|at| gravity_mark(&ui.painter_at(free), at, 7.5));
    }
}
