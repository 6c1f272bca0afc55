//! What the panels remember between frames.

use std::sync::{Arc, Mutex};

use bevy::prelude::*;
use bevy_egui::egui::TextureHandle;

use super::file_dialogs::FileDialogs;
use crate::export::film::FilmFormat;
use crate::import::list::{Header, List, Table};
use crate::import::{InputError, Note, Options};
use crate::model::{Plan, Scene};
use crate::viewer::film::FilmSettings;

/// What the panels remember between frames.
#[derive(Resource, Default)]
pub struct PanelState {
    /// `None` until the user chooses: the start page when no file is open.
    pub shows_start_page: Option<bool>,
    /// The bay whose figures are shown.
    pub bay: usize,
    pub files: FileDialogs,
    pub gallery: GalleryCards,
    pub editor: Option<EditorTab>,
    /// For this many frames the cargo table scrolls to its end.
    pub frames_to_scroll: u8,
    pub shows_shortcuts: bool,
    pub list_preview: Option<ListPreview>,
    pub record_window: RecordWindow,
    pub what_if: WhatIfWindow,
}

#[derive(Clone, Copy, PartialEq)]
pub enum EditorTab {
    Cargo,
    Space,
    Rules,
}

#[derive(Default)]
pub struct GalleryCards(pub Vec<(String, Option<TextureHandle>)>);

/// The reading of a list with some options, kept so that it is not read anew each frame.
pub struct ListPreview {
    /// Whether a drop-down list was open in the last frame; Escape then closes only that.
    pub had_menu: bool,
    pub of: (Arc<List>, Options),
    pub header: Option<(Table, Header)>,
    pub reading: Result<(Scene, Vec<Note>), InputError>,
}

pub struct RecordWindow {
    pub is_open: bool,
    pub film: FilmSettings,
    pub format: FilmFormat,
}

impl Default for RecordWindow {
    fn default() -> Self {
        Self {
            is_open: false,
            film: FilmSettings::default(),
            format: FilmFormat::Mp4,
        }
    }
}

/// A preset's index, and the plan for it.
pub type WhatIfAnswer = (usize, Arc<Plan>);

#[derive(Default)]
pub struct WhatIfWindow {
    pub is_open: bool,
    /// For each preset: whether it is ticked, and the price of one.
    pub choices: Vec<(bool, f64)>,
    /// They arrive one by one, for the scene that was `asked` about.
    pub answers: Arc<Mutex<Vec<WhatIfAnswer>>>,
    pub asked: Option<Arc<Scene>>,
}
