//! The scene being worked on, where it came from, and the requests that change it.

use std::fmt::Display;
use std::path::{Path, PathBuf};
use std::sync::Arc;

use bevy::ecs::system::SystemParam;
use bevy::prelude::*;

use super::Frame;
use super::look::Look;
use super::playback::Playback;
use super::redraw::Waker;
use super::shown::Shown;
use super::solver::{Solver, present};
use crate::import::{self, Content, Opened, Options, gallery};
use crate::model::Scene;
use crate::{export, solver};

pub fn plugin(app: &mut App) {
    app.init_resource::<Document>().init_resource::<Notice>().add_message::<Request>().add_message::<FileDragAndDrop>();
    app.add_systems(Update, (open_dropped, serve).chain().in_set(Frame::Input));
}

#[derive(Resource, Default)]
pub struct Document {
    pub scene: Option<Arc<Scene>>,
    pub file: Option<PathBuf>,
    /// What the file was opened with, and is reloaded with.
    options: Options,
    /// Counts the scenes opened, so that the view can start afresh for each.
    pub opened: usize,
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

#[derive(Message, Clone)]
pub enum Request {
    Open(PathBuf, Box<Options>),
    Gallery(usize, Box<Options>),
    /// The file has changed on disk.
    Reload,
    /// Take this scene and pack it.
    Pack(Arc<Scene>),
    /// Play this scene beside the current one, or none.
    Compare(Option<Arc<Scene>>),
    Export(PathBuf),
}

impl Request {
    pub fn open(path: impl Into<PathBuf>) -> Self {
        Self::Open(path.into(), Box::default())
    }
}

fn open_dropped(mut drops: MessageReader<FileDragAndDrop>, mut requests: MessageWriter<Request>) {
    for drop in drops.read() {
        if let FileDragAndDrop::DroppedFile { path_buf, .. } = drop {
            requests.write(Request::open(path_buf));
        }
    }
}

#[derive(SystemParam)]
struct Workbench<'w> {
    document: ResMut<'w, Document>,
    notice: ResMut<'w, Notice>,
    solver: ResMut<'w, Solver>,
    shown: ResMut<'w, Shown>,
    playback: ResMut<'w, Playback>,
    look: ResMut<'w, Look>,
    waker: Res<'w, Waker>,
}

type Outcome = Result<(), Box<dyn std::error::Error>>;

fn serve(mut requests: MessageReader<Request>, mut bench: Workbench) {
    for request in requests.read() {
        if let Err(error) = bench.serve(request.clone()) {
            *bench.notice = Notice::error(error);
        }
    }
}

impl Workbench<'_> {
    fn serve(&mut self, request: Request) -> Outcome {
        match request {
            Request::Open(path, options) => {
                // A first file that is bad is still watched, so that mending it opens it.
                if self.document.scene.is_none() {
                    (self.document.file, self.document.options) = (Some(path.clone()), (*options).clone());
                }
                self.take(import::open(&path, &options)?, true)?;
                (self.document.file, self.document.options) = (Some(path), *options);
            }
            Request::Gallery(index, options) => {
                self.take(gallery::ENTRIES[index].open(&options)?, true)?;
                self.document.file = None;
            }
            Request::Reload => {
                if let Some(path) = self.document.file.clone() {
                    self.take(import::open(&path, &self.document.options)?, false)?;
                }
            }
            Request::Pack(scene) => self.pack(scene, true)?,
            Request::Compare(rival) => {
                self.solver.start(self.document.scene.iter().cloned().chain(rival).collect(), true, &self.waker)
            }
            Request::Export(path) => self.export(&path)?,
        }
        Ok(())
    }

    /// Changes nothing unless the scene can be shown.
    fn take(&mut self, opened: Opened, is_new: bool) -> Outcome {
        match opened.content {
            Content::Scene(scene) => self.pack(Arc::new(scene), is_new)?,
            Content::Plan(plan) => {
                self.solver.cancel();
                self.document.scene = Some(plan.scene.clone());
                present(Shown::of(vec![Arc::new(plan)]), false, &mut self.shown, &mut self.playback, &mut self.look);
            }
        }
        self.document.opened += usize::from(is_new);
        *self.notice = if opened.notes.is_empty() { Notice::None } else { Notice::Note(opened.notes.join("\n")) };
        Ok(())
    }

    fn pack(&mut self, scene: Arc<Scene>, then_play: bool) -> Outcome {
        solver::validate(&scene)?;
        self.document.scene = Some(scene.clone());
        self.solver.start(vec![scene], then_play, &self.waker);
        Ok(())
    }

    fn export(&mut self, path: &Path) -> Outcome {
        export::output::ensure_writable(path, self.document.file.as_deref())?;
        export::write(self.shown.plan().ok_or("there is no plan yet")?, path)?;
        *self.notice = Notice::Note(format!("Saved {}", path.display()));
        Ok(())
    }
}
