//! Small widgets that several panels use.

use bevy_egui::egui::{
    self, Align, Align2, Color32, Layout, Pos2, Response, RichText, Sense, Shape, Stroke, Ui, vec2,
};

use super::style::{bold, colour};
use crate::model::{Colour, printable};
use crate::viewer::state::{Appearance, CargoGroup};

pub fn heading(ui: &mut Ui, text: &str) {
    ui.add(egui::Label::new(RichText::new(printable(text)).font(bold(15.0))).truncate());
}

pub fn section(ui: &mut Ui, text: &str) {
    ui.add_space(6.0);
    ui.label(RichText::new(text.to_uppercase()).font(bold(10.5)).weak());
}

pub fn faint_label(ui: &mut Ui, text: &str) {
    ui.label(RichText::new(printable(text)).small().weak());
}

pub fn primary_button(ui: &mut Ui, text: &str) -> Response {
    let label = RichText::new(text).font(bold(13.0)).color(Color32::WHITE);
    ui.add(
        egui::Button::new(label)
            .fill(ui.visuals().hyperlink_color)
            .min_size(vec2(64.0, 0.0)),
    )
}

/// A row of choices, of which one is on. Gives the one clicked.
pub fn segmented_buttons<T: Copy + PartialEq>(
    ui: &mut Ui,
    current: T,
    choices: &[(T, &str)],
) -> Option<T> {
    let row = ui.horizontal(|ui| {
        ui.spacing_mut().item_spacing.x = 2.0;
        let clicked = choices
            .iter()
            .filter(|(choice, label)| ui.selectable_label(*choice == current, *label).clicked());
        clicked.fold(None, |_, (choice, _)| Some(*choice))
    });
    row.inner
}

/// A drop-down list. Gives the choice clicked.
pub fn drop_down<T>(
    ui: &mut Ui,
    id: &str,
    current: &str,
    choices: impl IntoIterator<Item = (T, String)>,
) -> Option<T> {
    let list = egui::ComboBox::from_id_salt(id)
        .selected_text(current)
        .width(0.0)
        .show_ui(ui, |ui| {
            ui.style_mut().wrap_mode = Some(egui::TextWrapMode::Extend);
            let clicked = choices
                .into_iter()
                .filter(|(_, label)| ui.selectable_label(label == current, label).clicked());
            clicked.fold(None, |_, (choice, _)| Some(choice))
        });
    list.inner.flatten()
}

/// A name on the left and its value on the right.
pub fn named_value(ui: &mut Ui, name: &str, value: impl Into<RichText>) {
    ui.allocate_ui_with_layout(
        vec2(ui.available_width(), 16.0),
        Layout::right_to_left(Align::Center),
        |ui| {
            ui.label(value.into());
            ui.with_layout(Layout::left_to_right(Align::Center), |ui| {
                ui.add(egui::Label::new(RichText::new(name).weak()).truncate())
            });
        },
    );
}

/// A figure with a bar under it, which turns red past a share of 1.
pub fn gauge(ui: &mut Ui, name: &str, value: &str, share: f64) {
    let fill = if share > 1.0 + 1e-6 {
        ui.visuals().error_fg_color
    } else {
        ui.visuals().hyperlink_color
    };
    ui.scope(|ui| {
        ui.spacing_mut().item_spacing.y = 3.0;
        named_value(ui, name, value);
        let (track, _) = ui.allocate_exact_size(vec2(ui.available_width(), 6.0), Sense::hover());
        ui.painter()
            .rect_filled(track, 3.0, ui.visuals().widgets.inactive.bg_fill);
        ui.painter().rect_filled(
            track.with_max_x(track.min.x + track.width() * share.clamp(0.0, 1.0) as f32),
            3.0,
            fill,
        );
    });
}

pub fn swatch(ui: &mut Ui, paint: Colour) {
    let (square, _) = ui.allocate_exact_size(vec2(12.0, 12.0), Sense::hover());
    ui.painter().rect_filled(square, 3.0, colour(paint));
}

/// A card that floats over the view.
pub fn card(ui: &Ui) -> egui::Frame {
    egui::Frame::new()
        .fill(ui.visuals().panel_fill)
        .stroke(ui.visuals().window_stroke)
        .corner_radius(8)
        .inner_margin(4)
}

/// One line of text painted into `area`, cut to fit.
pub fn paint_line(ui: &Ui, area: egui::Rect, text: &str, font: egui::FontId, ink: Color32) {
    let mut job = egui::text::LayoutJob::simple_singleline(printable(text), font, ink);
    job.wrap = egui::text::TextWrapping::truncate_at_width(area.width());
    ui.painter()
        .galley(area.min, ui.painter().layout_job(job), ink);
}

/// A named drop-down list that sets `value`.
pub fn labelled_drop_down<T: Copy>(
    ui: &mut Ui,
    name: &str,
    value: &mut T,
    choices: &[T],
    label: impl Fn(T) -> String,
) {
    ui.weak(name);
    *value = drop_down(
        ui,
        name,
        &label(*value),
        choices.iter().map(|&choice| (choice, label(choice))),
    )
    .unwrap_or(*value);
}

/// The same as a row of a grid.
pub fn drop_down_row<T: Copy>(
    ui: &mut Ui,
    name: &str,
    value: &mut T,
    choices: &[T],
    label: impl Fn(T) -> String,
) {
    labelled_drop_down(ui, name, value, choices, label);
    ui.end_row();
}

pub fn window<'a>(title: &str) -> egui::Window<'a> {
    egui::Window::new(RichText::new(title).font(bold(14.0)))
        .collapsible(false)
        .resizable(false)
}

pub fn modal(context: &egui::Context, id: &'static str) -> egui::Modal {
    egui::Modal::new(id.into()).frame(egui::Frame::window(&context.global_style()))
}

pub fn floating_card(ui: &Ui, id: &str, pivot: Align2, at: Pos2, contents: impl FnOnce(&mut Ui)) {
    egui::Area::new(id.to_owned().into())
        .pivot(pivot)
        .fixed_pos(at)
        .show(ui.ctx(), |ui| card(ui).show(ui, contents));
}

pub fn padded(ui: &mut Ui, contents: impl FnOnce(&mut Ui)) {
    ui.spacing_mut().interact_size.y = 16.0;
    ui.spacing_mut().item_spacing.y = 3.0;
    ui.style_mut().wrap_mode = Some(egui::TextWrapMode::Extend);
    egui::Frame::new().inner_margin(6).show(ui, contents);
}

/// The usual symbol: a circle with two dark quarters.
pub fn gravity_mark(painter: &egui::Painter, at: Pos2, radius: f32) {
    let dark = Color32::from_gray(20);
    painter.circle(at, radius, Color32::WHITE, Stroke::new(1.2, dark));
    for way in [1.0, -1.0] {
        let rim = (0..5).map(|step| {
            at + way * radius * egui::Vec2::angled(step as f32 * std::f32::consts::FRAC_PI_8)
        });
        painter.add(Shape::convex_polygon(
            [at].into_iter().chain(rim).collect(),
            dark,
            Stroke::NONE,
        ));
    }
}

pub fn visibility_buttons(ui: &mut Ui, appearance: &mut Appearance, group: CargoGroup) {
    let (was_hidden, was_alone) = (
        appearance.hidden.contains(&group),
        appearance.isolated == Some(group),
    );
    if ui
        .add(egui::Button::new("Hide").selected(was_hidden))
        .clicked()
    {
        appearance.hidden.retain(|other| *other != group);
        appearance.hidden.extend((!was_hidden).then_some(group));
    }
    if ui
        .add(egui::Button::new("Show alone").selected(was_alone))
        .clicked()
    {
        appearance.isolated = (!was_alone).then_some(group);
    }
}
