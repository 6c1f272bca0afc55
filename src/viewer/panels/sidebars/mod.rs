//! The panels on either side of the view.
//!
//! The left one switches between the `start_page` and the `cargo_list`, or holds the `drive`. The right one shows the `figures`
//! of one space, with a `top_view` of it, its `securing`, and what the check says. Sizes are in egui's points.

mod cargo_list;
pub mod drive;
pub mod figures;
mod securing;
pub mod start_page;
mod top_view;

use bevy_egui::egui::Ui;

use crate::viewer::panels::common::{SidebarTab, ViewerAccess, widgets};

const GAP_UNDER_TABS: f32 = 4.0;

pub fn draw_left(ui: &mut Ui, viewer: &mut ViewerAccess) {
    if viewer.panels.drive.is_open {
        return drive::draw(ui, viewer);
    }
    let has_own_work = viewer.document.file.is_some() || viewer.document.has_unsaved_work;
    let default_tab = if has_own_work {
        SidebarTab::Cargo
    } else {
        SidebarTab::Start
    };
    let tab = viewer.panels.sidebar.unwrap_or(default_tab);
    let tabs = [(SidebarTab::Cargo, "Cargo"), (SidebarTab::Start, "Start")];
    if let Some(chosen) = widgets::segmented_buttons(ui, tab, &tabs) {
        viewer.panels.sidebar = Some(chosen);
    }
    ui.add_space(GAP_UNDER_TABS);
    match tab {
        SidebarTab::Cargo => cargo_list::draw(ui, viewer),
        SidebarTab::Start => start_page::draw(ui, viewer),
    }
}
