//! The scene and plan being worked on, their file, and their undo history.

use std::path::PathBuf;
use std::sync::Arc;

use bevy::prelude::*;

use crate::import::Options;
use crate::model::{Plan, Scene};

/// Older steps are forgotten.
const MAX_UNDOS: usize = 300;

#[derive(Resource, Default)]
pub struct Document {
    pub scene: Option<Arc<Scene>>,
    /// The plan for `scene`; none while it is being packed.
    pub plan: Option<Arc<Plan>>,
    pub file: Option<PathBuf>,
    pub has_unsaved_work: bool,
    /// Whether the plan has changes that only a plan file keeps.
    pub(super) is_hand_edited: bool,
    /// What the file was opened with, and is reloaded with.
    pub(super) options: Options,
    /// The file as it was last saved from here, so that our own save is not taken for a change.
    pub(super) saved_bytes: Option<Vec<u8>>,
    pub(super) undo: Vec<Snapshot>,
    pub(super) redo: Vec<Snapshot>,
}

pub(super) struct Snapshot {
    pub(super) scene: Option<Arc<Scene>>,
    pub(super) plan: Option<Arc<Plan>>,
    pub(super) is_hand_edited: bool,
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

    pub(super) fn snapshot(&self) -> Snapshot {
        Snapshot {
            scene: self.scene.clone(),
            plan: self.plan.clone(),
            is_hand_edited: self.is_hand_edited,
        }
    }

    /// Call before each change.
    pub(super) fn push_undo(&mut self) {
        if self.scene.is_some() {
            self.undo.drain(..self.undo.len().saturating_sub(MAX_UNDOS));
            self.undo.push(self.snapshot());
            self.redo.clear();
        }
    }
}
