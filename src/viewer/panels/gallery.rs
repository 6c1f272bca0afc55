//! The built-in scenes.

use bevy_egui::egui::{self, Ui};

use super::Desk;
use crate::import::{Content, gallery};
use crate::viewer::document::Request;

#[derive(Default)]
pub struct Cards {
    titles: Vec<String>,
}

pub fn draw(ui: &mut Ui, desk: &mut Desk) {
    let titles = &mut desk.panels.gallery.titles;
    if titles.is_empty() {
        let title = |entry: &gallery::Entry| match entry.open(&Default::default()).map(|opened| opened.content) {
            Ok(Content::Scene(scene)) => scene.title,
            _ => entry.name.into(),
        };
        *titles = gallery::ENTRIES.iter().map(title).collect();
    }
    egui::ScrollArea::vertical().show(ui, |ui| {
        for (index, title) in titles.iter().enumerate() {
            if ui.add_sized([ui.available_width(), 34.0], egui::Button::new(title)).clicked() {
                desk.requests.write(Request::Gallery(index, Box::default()));
            }
        }
    });
}
