//! The editor under the view, with a tab each for the cargo, the space and the rules.
//!
//! `table` is the cargo tab and `forms` the other two, with `space` for the form of one space. All are
//! built from `fields`. Each edits a copy of its part of the scene, and sends a request if the copy changed.

mod fields;
mod forms;
mod space;
mod table;

use bevy_egui::egui::{self, Align, Layout, Ui};

use self::fields::Refusal;
use crate::viewer::panels::common::{EditorTab, ViewerAccess, widgets};
use crate::viewer::state::Notice;

pub fn draw(ui: &mut Ui, viewer: &mut ViewerAccess, tab: EditorTab) {
    let Some(scene) = viewer.document.scene.clone() else {
        return;
    };
    ui.horizontal(|ui| {
        let tabs = [
            (EditorTab::Cargo, "Cargo"),
            (EditorTab::Space, "Space"),
            (EditorTab::Rules, "Rules and units"),
        ];
        viewer.panels.editor = widgets::segmented_buttons(ui, tab, &tabs).or(Some(tab));
        if tab == EditorTab::Cargo {
            ui.separator();
            table::buttons(ui, viewer, &scene);
        }
        ui.with_layout(Layout::right_to_left(Align::Center), |ui| {
            viewer.panels.editor = viewer
                .panels
                .editor
                .filter(|_| !ui.button("Close").clicked())
        });
    });
    match tab {
        EditorTab::Cargo => table::draw(ui, viewer, &scene),
        EditorTab::Space => {
            _ = egui::ScrollArea::both()
                .auto_shrink(false)
                .show(ui, |ui| forms::spaces(ui, viewer, &scene))
        }
        EditorTab::Rules => {
            _ = egui::ScrollArea::both()
                .auto_shrink(false)
                .show(ui, |ui| forms::rules(ui, viewer, &scene))
        }
    }
    if let Some(Refusal(why)) = ui.data_mut(|data| data.remove_temp(egui::Id::NULL)) {
        *viewer.notice = Notice::Error(why);
    }
}
