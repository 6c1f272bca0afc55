//! The file dialog that is open, and what its file is for.

use std::path::PathBuf;

use bevy_egui::egui;
use egui_file_dialog::FileDialog;

use crate::import;
use crate::viewer::document::Request;

#[derive(Default)]
pub struct FileDialogs {
    pub current: Option<(FileDialog, FilePurpose, String)>,
    /// Where the last file was chosen.
    pub folder: Option<PathBuf>,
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
