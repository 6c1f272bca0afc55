//! The file dialog that is open, and what its file is for.

use std::path::{Path, PathBuf};

use bevy_egui::egui;
use egui_file_dialog::{FileDialog, Filter};

use crate::export::output;
use crate::import;
use crate::viewer::document::Request;

const DIALOG_SIZE: [f32; 2] = [720.0, 420.0];
/// A suggested file name takes at most this many words from a title.
const MAX_WORDS_IN_NAME: usize = 8;

/// Opens file dialogs, one at a time.
#[derive(Default)]
pub struct FileDialogs {
    pub current: Option<ActiveDialog>,
    /// Where the last file was chosen, and so where the next dialog starts.
    pub folder: Option<PathBuf>,
}

/// A dialog that is waiting for the user.
pub struct ActiveDialog {
    pub dialog: FileDialog,
    pub purpose: FilePurpose,
    /// Added to a name that is typed without one.
    pub extension: String,
}

/// Which request to send once the file is chosen.
pub enum FilePurpose {
    Open,
    /// The request, if any, follows the save.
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

    fn new_dialog(&self, title: &str) -> FileDialog {
        let dialog = FileDialog::new()
            .title(title)
            .default_size(DIALOG_SIZE)
            .anchor(egui::Align2::CENTER_CENTER, egui::Vec2::ZERO);
        match &self.folder {
            Some(folder) => dialog.initial_directory(folder.clone()),
            None => dialog,
        }
    }

    /// Asks for a file to open.
    pub fn open(&mut self) {
        let filter = "Scenes, plans and lists";
        let mut dialog = self
            .new_dialog("Open")
            .add_file_filter(filter, Filter::new(is_offered))
            .default_file_filter(filter);
        dialog.pick_file();
        self.current = Some(ActiveDialog {
            dialog,
            purpose: FilePurpose::Open,
            extension: String::new(),
        });
    }

    /// Asks for a file to write, and suggests a name made from `subject`.
    pub fn save(&mut self, purpose: FilePurpose, title: &str, subject: &str, extension: &str) {
        let name = format!("{}.{extension}", file_stem(subject));
        let mut dialog = self.new_dialog(title).default_file_name(&name);
        dialog.save_file();
        self.current = Some(ActiveDialog {
            dialog,
            purpose,
            extension: extension.into(),
        });
    }
}

/// The extension counts in any letter case, as in `ORDER.XLSX`.
fn is_offered(file: &Path) -> bool {
    import::EXTENSIONS.contains(&output::extension(file).as_str())
}

/// Such as `order-17-hamburg` for `Order 17: Hamburg`.
fn file_stem(subject: &str) -> String {
    let words: Vec<_> = subject
        .split(|c: char| !c.is_alphanumeric())
        .filter(|word| !word.is_empty())
        .take(MAX_WORDS_IN_NAME)
        .collect();
    words.join("-").to_lowercase()
}
