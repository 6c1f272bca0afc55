//! The dialogs that choose a file to open or to write.

use std::path::PathBuf;

use bevy_egui::egui::{self, Ui};
use egui_file_dialog::{DialogState, FileDialog};

use super::Desk;
use crate::export::Format;
use crate::import;
use crate::viewer::document::Request;

#[derive(Default)]
pub struct Dialogs {
    shown: Option<(FileDialog, Purpose, String)>,
    /// Where the last file was chosen.
    folder: Option<PathBuf>,
}

pub enum Purpose {
    Open,
    /// And then go on with this.
    Save(Option<Request>),
    Export,
    Template,
    Record,
    Picture,
}

impl Dialogs {
    pub fn is_open(&self) -> bool {
        self.shown.is_some()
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
        self.shown = Some((dialog, Purpose::Open, String::new()));
    }

    pub fn save(&mut self, purpose: Purpose, title: &str, stem: &str, extension: &str) {
        let words: Vec<_> = stem
            .split(|c: char| !c.is_alphanumeric())
            .filter(|word| !word.is_empty())
            .take(8)
            .collect();
        let mut dialog = self
            .dialog(title)
            .default_file_name(&format!("{}.{extension}", words.join("-").to_lowercase()));
        dialog.save_file();
        self.shown = Some((dialog, purpose, extension.into()));
    }
}

/// Asks for a name only when there is none, or when `anew`.
pub fn save(desk: &mut Desk, anew: bool, then: Option<Request>) {
    match (
        desk.document.save_target().filter(|_| !anew),
        &desk.document.scene,
    ) {
        (Some(path), _) => {
            _ = desk
                .requests
                .write(Request::Save(path.clone(), then.map(Box::new)))
        }
        (None, Some(scene)) => {
            desk.panels
                .files
                .save(Purpose::Save(then), "Save the plan", &scene.title, "json")
        }
        (None, None) => {}
    }
}

pub fn export(desk: &mut Desk, format: Format) {
    if let Some(scene) = desk.shown.scene() {
        desk.panels
            .files
            .save(Purpose::Export, format.label(), &scene.title, format.word());
    }
}

pub fn export_menu(ui: &mut Ui, desk: &mut Desk) {
    ui.menu_button("Export", |ui| {
        for &format in Format::ALL {
            if ui
                .button(format!("{} (.{})", format.label(), format.word()))
                .clicked()
            {
                export(desk, format);
            }
        }
        if ui.button("Empty cargo list (.xlsx)").clicked() {
            desk.panels
                .files
                .save(Purpose::Template, "Empty cargo list", "cargo list", "xlsx");
        }
    });
}

pub fn draw(context: &egui::Context, desk: &mut Desk) {
    let Some((mut dialog, purpose, extension)) = desk.panels.files.shown.take() else {
        return;
    };
    dialog.update(context);
    let Some(mut path) = dialog.take_picked() else {
        desk.panels.files.shown =
            matches!(dialog.state(), DialogState::Open).then_some((dialog, purpose, extension));
        return;
    };
    // The dialog has asked about overwriting only the name as typed.
    if path.extension().is_none() && !path.with_extension(&extension).exists() {
        path.set_extension(extension);
    }
    desk.panels.files.folder = path.parent().map(Into::into);
    let film = &desk.panels.recorder.film;
    desk.requests.write(match purpose {
        Purpose::Open => Request::open(path),
        Purpose::Save(then) => Request::Save(path, then.map(Box::new)),
        Purpose::Export => Request::Export(path),
        Purpose::Template => Request::Template(path),
        Purpose::Record => Request::Record(path, Box::new(film.clone())),
        Purpose::Picture => Request::Picture(
            path,
            film.size,
            (desk.viewport.view, desk.viewport.keyframe),
        ),
    });
    desk.panels.shows_gallery = Some(false);
}
