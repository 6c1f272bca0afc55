//! The panels on either side of the view.
//!
//! The left one switches between the `start_page` and the `cargo_list`. The right one shows the `figures`
//! of one space, and what the check says.

mod cargo_list;
pub mod figures;
pub mod start_page;

use bevy_egui::egui::Ui;

use crate::viewer::panels::common::{ViewerAccess, widgets};

pub fn draw_left(ui: &mut Ui, viewer: &mut ViewerAccess) {
    let shows_start_page = viewer
        .panels
        .shows_start_page
        .unwrap_or(viewer.document.file.is_none() && !viewer.document.has_unsaved_work);
    if let Some(chosen) =
        widgets::segmented_buttons(ui, shows_start_page, &[(false, "Cargo"), (true, "Start")])
    {
        viewer.panels.shows_start_page = Some(chosen);
    }
    ui.add_space(4.0);
    if shows_start_page {
        start_page::draw(ui, viewer)
    } else {
        cargo_list::draw(ui, viewer)
    }
}
