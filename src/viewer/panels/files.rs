//! The dialogs that choose a file to open or to write.

use std::path::PathBuf;

use bevy_egui::egui::{self, Ui};
use egui_file_dialog::{DialogState, FileDialog};

use super::ViewerAccess;
use crate::export::Format;
use crate::import;
use crate::viewer::document::Request;

#[derive(Default)]
pub struct FileDialogs {
    current: Option<(FileDialog, FilePurpose, String)>,
    /// Where the last file was chosen.
    folder: Option<PathBuf>,
}

pub enum FilePurpose {
    Open,
    /// And then go on with this.
    Save(Option<Request>),
    Export,
    Template,
    Record,
    Picture,
}

impl FileDialogs {
    pub fn is_open(&self) -> bool {
        self.current.is_some()
    }

    fn dialog(&self, title: &str) -> FileDialog {
        let dialog = FileDialog::new()
            .title(title)
            .default_size([720.0, 420.0])
            .anchor(egui::Align2::CENTER_CENTER, [0.0, 0.0]);
        self.folder
            .clone()
            .into_iter()
            .fold(dialog, FileDialog::initial_directory)
    }

    pub fn open(&mut self) {
        let kinds = "Scenes, plans and lists";
        let mut dialog = self
            .dialog("Open")
            .add_file_filter_extensions(kinds, import::EXTENSIONS.into())
            .default_file_filter(kinds);
        dialog.pick_file();
        self.current = Some((dialog, FilePurpose::Open, String::new()));
    }

    pub fn save(&mut self, purpose: FilePurpose, title: &str, stem: &str, extension: &str) {
        let words: Vec<_> = stem
            .split(|c: char| !c.is_alphanumeric())
            .filter(|word| !word.is_empty())
            .take(8)
            .collect();
        let mut dialog = self
            .dialog(title)
            .default_file_name(&format!("{}.{extension}", words.join("-").to_lowercase()));
        dialog.save_file();
        self.current = Some((dialog, purpose, extension.into()));
    }
}

/// Asks for a name only when there is none, or when `anew`.
pub fn save(viewer: &mut ViewerAccess, anew: bool, then: Option<Request>) {
    match (
        viewer.document.save_target().filter(|_| !anew),
        &viewer.document.scene,
    ) {
        (Some(path), _) => {
            _ = viewer
                .requests
                .write(Request::Save(path.clone(), then.map(Box::new)))
        }
        (None, Some(scene)) => viewer.panels.files.save(
            FilePurpose::Save(then),
            "Save the plan",
            &scene.title,
            "json",
        ),
        (None, None) => {}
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
            film.size,
            (viewer.viewport.view, viewer.viewport.keyframe),
        ),
    });
    viewer.panels.shows_start_page = Some(false);
}
