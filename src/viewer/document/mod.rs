//! The scene being worked on, its history, and the requests that change it.

pub mod app_data;
mod handler;
mod watch;

use std::fmt::Display;
use std::path::PathBuf;
use std::sync::Arc;

use bevy::prelude::*;
use bevy::window::WindowCloseRequested;

use super::FramePhase;
use super::camera::Viewport;
use super::film::FilmSettings;
use crate::import::Options;
use crate::import::list::List;
use crate::model::{Plan, Scene};

/// Older steps are forgotten.
const MAX_UNDOS: usize = 300;

pub fn plugin(app: &mut App) {
    app.init_resource::<Document>()
        .init_resource::<Viewport>()
        .init_resource::<Notice>()
        .init_resource::<PendingQuestion>();
    app.add_message::<Request>()
        .add_message::<FileDragAndDrop>()
        .add_message::<WindowCloseRequested>();
    app.add_plugins((watch::plugin, app_data::plugin));
    app.add_systems(
        Update,
        (forward_window_events, handler::handle_requests)
            .chain()
            .in_set(FramePhase::Input),
    );
}

#[derive(Resource, Default)]
pub struct Document {
    pub scene: Option<Arc<Scene>>,
    /// The plan for `scene`; none while it is being packed.
    pub plan: Option<Arc<Plan>>,
    pub file: Option<PathBuf>,
    pub has_unsaved_work: bool,
    /// Whether the plan has changes that only a plan file keeps.
    is_hand_edited: bool,
    /// What the file was opened with, and is reloaded with.
    options: Options,
    /// The file as it was last saved from here, so that our own save is not taken for a change.
    saved_bytes: Option<Vec<u8>>,
    undo: Vec<Snapshot>,
    redo: Vec<Snapshot>,
}

struct Snapshot {
    scene: Option<Arc<Scene>>,
    plan: Option<Arc<Plan>>,
    is_hand_edited: bool,
}

impl Document {
    pub fn can_undo(&self) -> bool {
        !self.undo.is_empty()
    }

    pub fn can_redo(&self) -> bool {
        !self.redo.is_empty()
    }

    /// The file that Save writes without asking for a name: one that can hold all of the work.
    pub fn save_target(&self) -> Option<&PathBuf> {
        self.file.as_ref().filter(
            |file| match crate::export::output::extension(file).as_str() {
                "json" => true,
                "ron" => !self.is_hand_edited,
                _ => false,
            },
        )
    }

    fn snapshot(&self) -> Snapshot {
        Snapshot {
            scene: self.scene.clone(),
            plan: self.plan.clone(),
            is_hand_edited: self.is_hand_edited,
        }
    }

    /// Call before each change.
    fn push_undo(&mut self) {
        if self.scene.is_some() {
            self.undo.drain(..self.undo.len().saturating_sub(MAX_UNDOS));
            self.undo.push(self.snapshot());
            self.redo.clear();
        }
    }
}

/// A message shown over the view until it is closed.
#[derive(Resource, Clone, Debug, Default, PartialEq)]
pub enum Notice {
    #[default]
    None,
    Note(String),
    Error(String),
}

impl Notice {
    pub fn error(error: impl Display) -> Self {
        Self::Error(error.to_string())
    }
}

/// What the user must settle before the work goes on.
#[derive(Resource, Clone, Default)]
pub enum PendingQuestion {
    #[default]
    None,
    /// This request would drop unsaved work.
    Discard(Request),
    /// Saving here would drop the file's comments; the request follows the save.
    Comments(PathBuf, Option<Request>),
    /// Work that a crash left in this file, and what it is.
    Recover(PathBuf, String),
    /// How to read a list, and into which space.
    List(Arc<List>, Option<PathBuf>, Box<Options>),
}

#[derive(Message, Clone)]
pub enum Request {
    Open(PathBuf, Box<Options>),
    Gallery(usize, Box<Options>),
    /// Begin with a scene that is not saved anywhere, made from this file if any.
    New(Arc<Scene>, Option<PathBuf>),
    Recover(PathBuf),
    /// The file has changed on disk.
    Reload,
    Quit,
    /// Go on although it drops unsaved work or comments.
    Confirmed(Box<Request>),
    /// Take this scene and pack it, then play the loading.
    Pack(Arc<Scene>),
    /// The same without playing, for a change in a form.
    Edit(Arc<Scene>),
    /// A change that leaves the plan as it is, such as a name.
    Relabel(Arc<Scene>),
    /// A plan changed by hand.
    Rearrange(Arc<Plan>),
    Undo,
    Redo,
    /// Play this scene beside the current one, or none.
    Compare(Option<Arc<Scene>>),
    /// Show other plans for a while; none goes back to the document's.
    Preview(Vec<Arc<Plan>>),
    /// Save, and then do the other request.
    Save(PathBuf, Option<Box<Request>>),
    Export(PathBuf),
    Template(PathBuf),
    Record(PathBuf, Box<FilmSettings>),
    Picture(
        PathBuf,
        [u32; 2],
        (super::framing::ViewPreset, crate::model::Keyframe),
    ),
}

impl Request {
    pub fn open(path: impl Into<PathBuf>) -> Self {
        Self::Open(path.into(), Box::default())
    }

    pub fn confirmed(self) -> Self {
        Self::Confirmed(Box::new(self))
    }
}

fn forward_window_events(
    mut drops: MessageReader<FileDragAndDrop>,
    mut closes: MessageReader<WindowCloseRequested>,
    mut requests: MessageWriter<Request>,
) {
    for drop in drops.read() {
        if let FileDragAndDrop::DroppedFile { path_buf, .. } = drop {
            requests.write(Request::open(path_buf));
        }
    }
    requests.write_batch(closes.read().map(|_| Request::Quit));
}
