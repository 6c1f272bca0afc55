//! The requests that replace the document or close it.

use std::path::{Path, PathBuf};
use std::sync::Arc;

use bevy::prelude::*;

use super::resources::{Outcome, RequestHandler};
use crate::import::{self, Content, Note, Opened, Options, gallery};
use crate::model::{Plan, Scene};
use crate::solver;
use crate::viewer::document::current::Document;
use crate::viewer::document::display::Reveal;
use crate::viewer::document::question::PendingQuestion;
use crate::viewer::state::{Appearance, Notice};

impl RequestHandler<'_> {
    /// Opens a file. A cargo list is previewed first, unless it reads well and its spaces are given.
    pub(super) fn open(&mut self, path: PathBuf, options: Options) -> Outcome {
        let options = self.with_equipment(options);
        // A first file that is bad is still watched, so that mending it opens it.
        if self.document.scene.is_none() {
            self.document.file = Some(path.clone());
            self.document.options = options.clone();
        }
        let opened = import::open(&path, &options);
        let may_need_preview = opened.is_err() || options.spaces.is_empty();
        if may_need_preview && let Some(list) = import::open_list(&path, &options)? {
            *self.question = PendingQuestion::List(Arc::new(list), Some(path), Box::new(options));
            return Ok(());
        }
        self.start_document(opened?, Some(path))?;
        self.document.options = options;
        Ok(())
    }

    fn with_equipment(&self, options: Options) -> Options {
        Options {
            equipment: self.offered.equipment.clone(),
            ..options
        }
    }

    pub(super) fn open_example(&mut self, index: usize, options: &Options) -> Outcome {
        let opened = gallery::ENTRIES[index].open(options)?;
        self.start_document(opened, None)
    }

    /// Starts on a scene that is not saved anywhere. An empty one does not count as unsaved work.
    pub(super) fn open_unsaved(
        &mut self,
        scene: &Scene,
        file: Option<PathBuf>,
        options: Options,
    ) -> Outcome {
        let opened = Opened {
            content: Content::Scene(scene.clone()),
            notes: Vec::new(),
        };
        self.start_document(opened, file)?;
        self.document.options = options;
        self.document.has_unsaved_work = scene.problem.item_count() > 0;
        Ok(())
    }

    pub(super) fn recover(&mut self, draft: &Path) -> Outcome {
        let opened = import::open(draft, &Options::default())?;
        self.start_document(opened, None)?;
        self.document.has_unsaved_work = true;
        self.app_data.adopt_draft(draft);
        Ok(())
    }

    /// Reads the document's file again, as one step that can be undone. The view stays as it is.
    pub(super) fn reload(&mut self) -> Outcome {
        let Some(path) = self.document.file.clone() else {
            return Ok(());
        };
        let opened = import::open(&path, &self.with_equipment(self.document.options.clone()))?;
        let (scene, plan) = validated(opened.content)?;
        self.app_data.add_recent(&path);
        self.document.push_undo();
        self.document.has_unsaved_work = false;
        self.document.remember_file();
        self.set_content(scene, plan, Reveal::AtOnce);
        *self.notice = notice_of(&opened.notes);
        Ok(())
    }

    pub(super) fn quit(&mut self) {
        // This deletes the draft, which the next run would take for the remains of a crash.
        self.document.has_unsaved_work = false;
        self.exit.write(AppExit::Success);
    }

    /// Replaces the document and resets the view. Changes nothing unless the scene can be shown.
    fn start_document(&mut self, opened: Opened, file: Option<PathBuf>) -> Outcome {
        let (scene, plan) = validated(opened.content)?;
        if let Some(file) = &file {
            self.app_data.add_recent(file);
        }
        *self.document = Document::of_file(file);
        self.viewport.reset();
        *self.display.appearance = Appearance {
            quality: self.display.appearance.quality,
            theme: self.display.appearance.theme,
            ..Appearance::default()
        };
        self.set_content(scene, plan, Reveal::Played);
        *self.notice = notice_of(&opened.notes);
        Ok(())
    }
}

/// A file's scene, and its plan if it has one. A scene that the solver would refuse is an error.
fn validated(content: Content) -> Outcome<(Arc<Scene>, Option<Arc<Plan>>)> {
    match content {
        Content::Scene(scene) => {
            solver::validate(&scene)?;
            Ok((Arc::new(scene), None))
        }
        Content::Plan(plan) => Ok((plan.scene.clone(), Some(Arc::new(plan)))),
    }
}

/// What the importer remarked on, one note to a line.
fn notice_of(notes: &[Note]) -> Notice {
    if notes.is_empty() {
        return Notice::None;
    }
    let lines: Vec<_> = notes.iter().map(Note::to_string).collect();
    Notice::Note(lines.join("\n"))
}
