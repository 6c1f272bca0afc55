//! Asks for a file to open or to write, and sends the request for it.

use bevy_egui::egui::{self, Ui};
use egui_file_dialog::DialogState;

use crate::export::Format;
use crate::viewer::document::{PictureSettings, Request};
use crate::viewer::panels::common::{FilePurpose, ViewerAccess};

/// Saves to the document's own file if that can hold all the work, and else asks for a name.
/// The request `then` follows the save.
pub fn save(viewer: &mut ViewerAccess, then: Option<Request>) {
    match viewer.document.save_target() {
        Some(path) => {
            let request = Request::Save(path.clone(), then.map(Box::new));
            viewer.requests.write(request);
        }
        None => save_as(viewer, then),
    }
}

/// Asks for a name to save under. The request `then` follows the save.
pub fn save_as(viewer: &mut ViewerAccess, then: Option<Request>) {
    if let Some(scene) = &viewer.document.scene {
        let purpose = FilePurpose::Save(then);
        viewer
            .panels
            .files
            .save(purpose, "Save the plan", &scene.title, "json");
    }
}

pub fn export(viewer: &mut ViewerAccess, format: Format) {
    if let Some(scene) = viewer.displayed.scene() {
        viewer.panels.files.save(
            FilePurpose::Export,
            format.label(),
            &scene.title,
            format.word(),
        );
    }
}

pub fn export_menu(ui: &mut Ui, viewer: &mut ViewerAccess) {
    ui.menu_button("Export", |ui| {
        for &format in Format::ALL {
            if ui
                .button(format!("{} (.{})", format.label(), format.word()))
                .clicked()
            {
                export(viewer, format);
            }
        }
        if ui.button("Empty cargo list (.xlsx)").clicked() {
            viewer.panels.files.save(
                FilePurpose::Template,
                "Empty cargo list",
                "cargo list",
                "xlsx",
            );
        }
    });
}

pub fn draw(context: &egui::Context, viewer: &mut ViewerAccess) {
    let Some((mut dialog, purpose, extension)) = viewer.panels.files.current.take() else {
        return;
    };
    dialog.update(context);
    let Some(mut path) = dialog.take_picked() else {
        viewer.panels.files.current =
            matches!(dialog.state(), DialogState::Open).then_some((dialog, purpose, extension));
        return;
    };
    // The dialog has asked about overwriting only the name as typed.
    if path.extension().is_none() && !path.with_extension(&extension).exists() {
        path.set_extension(extension);
    }
    viewer.panels.files.folder = path.parent().map(Into::into);
    let film = &viewer.panels.record_window.film;
    viewer.requests.write(match purpose {
        FilePurpose::Open => Request::open(path),
        FilePurpose::Save(then) => Request::Save(path, then.map(Box::new)),
        FilePurpose::Export => Request::Export(path),
        FilePurpose::Template => Request::Template(path),
        FilePurpose::Record => Request::Record(path, Box::new(film.clone())),
        FilePurpose::Picture => Request::Picture(
            path,
            PictureSettings {
                size: film.size,
                view: viewer.viewport.view,
                keyframe: viewer.viewport.keyframe,
            },
        ),
    });
    viewer.panels.shows_start_page = Some(false);
}
