//! All that can be asked of the document.

use std::path::PathBuf;
use std::sync::Arc;

use bevy::prelude::*;

use crate::import::Options;
use crate::model::{Plan, Scene};
use crate::viewer::camera::ViewPreset;
use crate::viewer::film::FilmSettings;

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
    Picture(PathBuf, [u32; 2], (ViewPreset, crate::model::Keyframe)),
}

impl Request {
    pub fn open(path: impl Into<PathBuf>) -> Self {
        Self::Open(path.into(), Box::default())
    }

    pub fn confirmed(self) -> Self {
        Self::Confirmed(Box::new(self))
    }
}
