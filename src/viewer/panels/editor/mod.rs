//! The editor under the view, with a tab each for the cargo, the space and the rules.
//!
//! `table` is the cargo tab and `rules` the rules tab, with `apart`. The space tab is `spaces` for a load, with `axles`
//! for its vehicles, and `container` for a 2D problem. Each edits a copy of
//! its part of the scene, and sends a request if the copy changed.

mod apart;
mod axles;
mod container;
mod rules;
mod spaces;
mod table;
mod transport;

use bevy_egui::egui::{self, Align, Layout, Ui};

use crate::model::Scene;
use crate::viewer::panels::common::{EditorTab, ViewerAccess, widgets};

const TABS: [(EditorTab, &str); 3] = [
    (EditorTab::Cargo, "Cargo"),
    (EditorTab::Space, "Space"),
    (EditorTab::Rules, "Rules and units"),
];

pub fn draw(ui: &mut Ui, viewer: &mut ViewerAccess, tab: EditorTab) {
    let Some(scene) = viewer.document.scene.clone() else {
        return;
    };
    ui.horizontal(|ui| tab_bar(ui, viewer, &scene, tab));
    match tab {
        EditorTab::Cargo => table::draw(ui, viewer, &scene),
        EditorTab::Space => scrolling(ui, |ui| space_tab(ui, viewer, &scene)),
        EditorTab::Rules => scrolling(ui, |ui| rules::draw(ui, viewer, &scene)),
    }
}

fn tab_bar(ui: &mut Ui, viewer: &mut ViewerAccess, scene: &Scene, tab: EditorTab) {
    if let Some(chosen) = widgets::segmented_buttons(ui, tab, &TABS) {
        viewer.panels.editor = Some(chosen);
    }
    if tab == EditorTab::Cargo {
        ui.separator();
        table::buttons(ui, viewer, scene);
    }
    ui.with_layout(Layout::right_to_left(Align::Center), |ui| {
        if ui.button("Close").clicked() {
            viewer.panels.editor = None;
        }
    });
}

fn space_tab(ui: &mut Ui, viewer: &mut ViewerAccess, scene: &Scene) {
    match scene.problem.as_load() {
        Some(load) => spaces::draw(ui, viewer, load, scene.units),
        None => container::draw(ui, viewer, scene),
    }
}

/// Fills the rest of the editor, and scrolls what does not fit.
fn scrolling(ui: &mut Ui, contents: impl FnOnce(&mut Ui)) {
    egui::ScrollArea::both()
        .auto_shrink(false)
        .show(ui, contents);
}
