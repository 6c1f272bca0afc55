//! A column of the cargo table. The table is no grid: cells line up by having their column's width.

use bevy_egui::egui::{Ui, vec2};

use crate::viewer::panels::common::fields::{FIELD_HEIGHT, FIELD_WIDTH};

#[derive(Clone, Copy)]
pub struct Column {
    pub title: &'static str,
    /// In egui's points.
    pub width: f32,
}

impl Column {
    pub const fn new(title: &'static str, width: f32) -> Self {
        Self { title, width }
    }

    /// As wide as a field for a number.
    pub const fn of_numbers(title: &'static str) -> Self {
        Self::new(title, FIELD_WIDTH)
    }
}

/// Gives `contents` a fixed width, for a widget that would otherwise size itself.
pub fn cell(ui: &mut Ui, width: f32, contents: impl FnOnce(&mut Ui)) {
    ui.allocate_ui(vec2(width, FIELD_HEIGHT), |ui| {
        ui.set_width(width);
        contents(ui);
    });
}
