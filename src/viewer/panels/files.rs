//! The dialogs that choose a file to open or to write.

use bevy_egui::egui::{self, Ui};
use egui_file_dialog::FileDialog;

use super::Desk;
use crate::export::Format;
use crate::import;
use crate::viewer::document::Request;

#[derive(Default)]
pub struct Dialogs {
    shown: Option<(FileDialog, Purpose)>,
    /// Where the last file was chosen.
    folder: Option<std::path::PathBuf>,
}

#[derive(Clone, Copy)]
pub enum Purpose {
    Open,
    Export,
}

impl Dialogs {
    fn dialog(&self, title: &str) -> FileDialog {
        let dialog =
            FileDialog::new().title(title).default_size([720.0, 420.0]).anchor(egui::Align2::CENTER_CENTER, [0.0, 0.0]);
        self.folder.clone().into_iter().fold(dialog, FileDialog::initial_directory)
    }

    pub fn open(&mut self) {
        let kinds = "Scenes, plans and lists";
        let mut dialog =
            self.dialog("Open").add_file_filter_extensions(kinds, import::EXTENSIONS.into()).default_file_filter(kinds);
        dialog.pick_file();
        self.shown = Some((dialog, Purpose::Open));
    }

    pub fn save(&mut self, purpose: Purpose, title: &str, stem: &str, extension: &str) {
        let stem: String = stem.chars().map(|c| if c.is_alphanumeric() { c } else { '-' }).take(60).collect();
        let mut dialog =
            self.dialog(title).default_file_name(&format!("{}.{extension}", stem.trim_matches('-').to_lowercase()));
        dialog.save_file();
        self.shown = Some((dialog, purpose));
    }
}

pub fn export_menu(ui: &mut Ui, desk: &mut Desk) {
    let title = desk.shown.scene().map(|scene| scene.title.clone());
    ui.add_enabled_ui(title.is_some(), |ui| {
        ui.menu_button("Export", |ui| {
            for format in Format::ALL {
                if ui.button(format!("{} (.{})", format.label(), format.extension())).clicked() {
                    desk.panels.files.save(
                        Purpose::Export,
                        format.label(),
                        title.as_deref().unwrap_or_default(),
                        format.extension(),
                    );
                }
            }
        });
    });
}

pub fn draw(context: &egui::Context, desk: &mut Desk) {
    let files = &mut desk.panels.files;
    let Some((dialog, purpose)) = &mut files.shown else { return };
    dialog.update(context);
    if let Some(path) = dialog.take_picked() {
        files.folder = path.parent().map(Into::into);
        desk.requests.write(match purpose {
            Purpose::Open => Request::open(path),
            Purpose::Export => Request::Export(path),
        });
    }
    if !matches!(dialog.state(), egui_file_dialog::DialogState::Open) {
        files.shown = None;
    }
}
