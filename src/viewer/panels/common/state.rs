//! What the panels remember between frames.

use std::sync::{Arc, Mutex};

use bevy::prelude::*;
use bevy_egui::egui::TextureHandle;

use super::file_dialogs::FileDialogs;
use crate::drive::Course;
use crate::export::film::FilmFormat;
use crate::import::list::{Header, List, Table};
use crate::import::{InputError, Note, Options};
use crate::model::{Plan, Preset, Scene};
use crate::stage::Reel;
use crate::viewer::film::FilmSettings;

/// What the panels remember between frames.
#[derive(Resource, Default)]
pub struct PanelState {
    /// `None` until the user chooses: the start page when no file is open.
    pub sidebar: Option<SidebarTab>,
    /// The bay whose figures are shown.
    pub bay: usize,
    pub files: FileDialogs,
    /// Empty until the start page is first shown.
    pub gallery: Vec<GalleryCard>,
    /// The editor's tab, or `None` while the editor is closed.
    pub editor: Option<EditorTab>,
    /// For this many frames the cargo table scrolls to its end.
    pub frames_to_scroll: u8,
    pub shows_shortcuts: bool,
    pub list_preview: Option<ListPreview>,
    pub record_window: RecordWindow,
    pub what_if: WhatIfWindow,
    pub drive: DrivePanel,
}

/// What the left sidebar shows.
#[derive(Clone, Copy, PartialEq)]
pub enum SidebarTab {
    Cargo,
    Start,
}

/// The part of the scene that the editor shows.
#[derive(Clone, Copy, PartialEq)]
pub enum EditorTab {
    Cargo,
    Space,
    Rules,
}

/// A built-in scene on the start page.
pub struct GalleryCard {
    pub title: String,
    pub picture: Option<TextureHandle>,
}

/// The reading of a list with some options, kept so that it is not read anew each frame.
pub struct ListPreview {
    pub list: Arc<List>,
    pub options: Options,
    /// `None` if no table could be chosen.
    pub sample: Option<ListSample>,
    pub reading: Result<(Scene, Vec<Note>), InputError>,
    /// Whether a drop-down list was open in the last frame; Escape then closes only that.
    pub had_menu: bool,
}

/// The top of a list's table.
pub struct ListSample {
    pub header: Header,
    /// The table with only the first few rows under its header.
    pub table: Table,
}

/// The choices made in the Record window.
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

/// The choices made in the Drive panel.
#[derive(Default)]
pub struct DrivePanel {
    pub is_open: bool,
    pub course: Course,
    /// Where the background task leaves its result.
    pub finished: Arc<Mutex<Option<FinishedDrive>>>,
}

pub type FinishedDrive = (Arc<Plan>, Arc<Reel>);

/// The choices made in the What-if window, and their results.
#[derive(Default)]
pub struct WhatIfWindow {
    pub is_open: bool,
    /// One for each row of its table. Empty until the window is first shown.
    pub choices: Vec<WhatIfChoice>,
    /// They arrive one by one, for the scene that was `asked` about.
    pub answers: Arc<Mutex<Vec<WhatIfAnswer>>>,
    pub asked: Option<Arc<Scene>>,
}

/// Whether to try a preset space, and what one such space costs.
pub struct WhatIfChoice {
    pub preset: Preset,
    pub is_ticked: bool,
    pub price: f64,
}

/// The cargo packed into one of the presets.
#[derive(Clone)]
pub struct WhatIfAnswer {
    /// An index into the window's choices.
    pub choice: usize,
    pub plan: Arc<Plan>,
}
