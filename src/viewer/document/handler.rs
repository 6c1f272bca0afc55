//! Carries out the requests.

use std::fs;
use std::path::{Path, PathBuf};
use std::sync::Arc;

use bevy::ecs::system::SystemParam;
use bevy::prelude::*;

use super::app_data::AppData;
use super::current::{Document, Snapshot};
use super::question::PendingQuestion;
use super::request::Request;
use super::solver::{BackgroundSolver, display_plans};
use crate::export::{self, output};
use crate::import::{self, Content, Opened, Options, gallery};
use crate::model::{Plan, Scene};
use crate::solver::{self, Control};
use crate::viewer::camera::Viewport;
use crate::viewer::engine::Waker;
use crate::viewer::film::{self, render_picture};
use crate::viewer::state::{Appearance, DisplayedPlans, Notice, Playback};
use crate::viewer::tasks::BackgroundTasks;

#[derive(SystemParam)]
pub struct RequestHandler<'w> {
    document: ResMut<'w, Document>,
    notice: ResMut<'w, Notice>,
    question: ResMut<'w, PendingQuestion>,
    solver: ResMut<'w, BackgroundSolver>,
    displayed: ResMut<'w, DisplayedPlans>,
    playback: ResMut<'w, Playback>,
    appearance: ResMut<'w, Appearance>,
    viewport: ResMut<'w, Viewport>,
    tasks: ResMut<'w, BackgroundTasks>,
    app_data: ResMut<'w, AppData>,
    waker: Res<'w, Waker>,
    exit: MessageWriter<'w, AppExit>,
}

type Outcome = Result<(), Box<dyn std::error::Error>>;

pub fn handle_requests(mut requests: MessageReader<Request>, mut handler: RequestHandler) {
    for request in requests.read() {
        if let Err(error) = handler.handle(request.clone(), false) {
            *handler.notice = Notice::error(error);
        }
    }
}

impl RequestHandler<'_> {
    fn handle(&mut self, request: Request, is_confirmed: bool) -> Outcome {
        use Request::{Gallery, New, Open, Quit, Recover, Reload};
        match request {
            Reload
                if self.document.saved_bytes.is_some()
                    && self
                        .document
                        .file
                        .as_ref()
                        .and_then(|file| fs::read(file).ok())
                        == self.document.saved_bytes => {}
            Open(..) | Gallery(..) | New(..) | Recover(_) | Reload | Quit
                if self.document.has_unsaved_work && !is_confirmed =>
            {
                *self.question = PendingQuestion::Discard(request)
            }
            Request::Confirmed(request) => self.handle(*request, true)?,
            Open(path, options) => self.open(path, *options)?,
            Gallery(index, options) => {
                self.begin(gallery::ENTRIES[index].open(&options)?, None, true)?
            }
            New(scene, file) => {
                self.begin(
                    Opened {
                        content: Content::Scene((*scene).clone()),
                        notes: Vec::new(),
                    },
                    file,
                    true,
                )?;
                self.document.has_unsaved_work = scene.problem.item_count() > 0;
            }
            Recover(path) => {
                self.begin(import::open(&path, &Options::default())?, None, true)?;
                self.document.has_unsaved_work = true;
                self.app_data.adopt_draft(&path);
            }
            Reload => {
                if let Some(path) = self.document.file.clone() {
                    self.begin(
                        import::open(&path, &self.document.options)?,
                        Some(path),
                        false,
                    )?;
                }
            }
            Quit => {
                self.document.has_unsaved_work = false;
                self.exit.write(AppExit::Success);
            }
            Request::Pack(scene) => self.edit(scene, true)?,
            Request::Edit(scene) => self.edit(scene, false)?,
            Request::Relabel(scene) => self.relabel(scene)?,
            Request::Rearrange(plan) => {
                self.rearrange(plan);
                self.document.is_hand_edited = true;
            }
            Request::Undo | Request::Redo => self.step_history(matches!(request, Request::Undo)),
            Request::Compare(None) if self.document.plan.is_some() => {
                self.handle(Request::Preview(Vec::new()), false)?
            }
            Request::Compare(rival) => self.compare(rival),
            Request::Preview(plans) => {
                let is_pallet = plans.len() == 1;
                self.show(
                    if plans.is_empty() {
                        self.document.plan.iter().cloned().collect()
                    } else {
                        plans
                    },
                    is_pallet,
                );
                self.viewport.reset();
            }
            Request::Save(path, then) => self.save(path, then.map(|then| *then), is_confirmed)?,
            Request::Template(path) => self.write("Export", path, |_, path, _| {
                Ok(export::write_template(path)?)
            })?,
            Request::Export(path) => self.write("Export", path, |plans, path, _| {
                Ok(export::write(&plans[0], path)?)
            })?,
            Request::Record(path, film) => {
                let film = film::FilmSettings {
                    appearance: Appearance {
                        only_bay: None,
                        ..self.appearance.clone()
                    },
                    ..*film
                };
                self.write("Recording", path, move |plans, path, control| {
                    Ok(film::record(plans, &film, path, control).map(drop)?)
                })?;
            }
            Request::Picture(path, size, view) => {
                let (step, appearance) = (self.playback.step(), self.appearance.clone());
                self.write("Picture", path, move |plans, path, _| {
                    Ok(output::write_whole(
                        path,
                        &render_picture(plans, size, Some(step), appearance, Some(view))?.to_png(),
                    )?)
                })?;
            }
        }
        Ok(())
    }

    fn open(&mut self, path: PathBuf, options: Options) -> Outcome {
        // A first file that is bad is still watched, so that mending it opens it.
        if self.document.scene.is_none() {
            (self.document.file, self.document.options) = (Some(path.clone()), options.clone());
        }
        let opened = import::open(&path, &options);
        let is_settled = opened.is_ok() && !options.spaces.is_empty();
        if let Some(list) = if is_settled {
            None
        } else {
            import::open_list(&path, &options)?
        } {
            *self.question = PendingQuestion::List(Arc::new(list), Some(path), Box::new(options));
            return Ok(());
        }
        self.begin(opened?, Some(path), true)?;
        self.document.options = options;
        Ok(())
    }

    /// Changes nothing unless the scene can be shown.
    fn begin(&mut self, opened: Opened, file: Option<PathBuf>, is_new: bool) -> Outcome {
        let (scene, plan) = match opened.content {
            Content::Scene(scene) => solver::validate(&scene).map(|()| (Arc::new(scene), None))?,
            Content::Plan(plan) => (plan.scene.clone(), Some(Arc::new(plan))),
        };
        file.iter().for_each(|file| self.app_data.add_recent(file));
        if is_new {
            *self.document = Document {
                file,
                ..Document::default()
            };
            self.viewport.reset();
            *self.appearance = Appearance {
                theme: self.appearance.theme,
                ..Appearance::default()
            };
        } else {
            self.document.push_undo();
            (self.document.has_unsaved_work, self.document.saved_bytes) = (false, None);
        }
        self.set(scene, plan, is_new);
        *self.notice = if opened.notes.is_empty() {
            Notice::None
        } else {
            Notice::Note(Vec::from_iter(opened.notes.iter().map(ToString::to_string)).join("\n"))
        };
        Ok(())
    }

    /// Shows the plan, or packs the scene if there is none.
    fn set(&mut self, scene: Arc<Scene>, plan: Option<Arc<Plan>>, then_play: bool) {
        (self.document.scene, self.document.plan) = (Some(scene.clone()), plan.clone());
        self.document.is_hand_edited &= plan.is_some();
        // It was about the scene before.
        *self.notice = Notice::None;
        match plan {
            Some(plan) => {
                self.solver.cancel();
                self.show(vec![plan], false);
            }
            None => self.solver.start(None, vec![scene], then_play, &self.waker),
        }
    }

    /// Packs `rival` to stand beside the document's plan. That plan is packed only if it is not
    /// there yet: packing it again would lose its hand moves, on show and so in every export.
    fn compare(&mut self, rival: Option<Arc<Scene>>) {
        let own_plan = self.document.plan.clone();
        let mut scenes = Vec::new();
        if own_plan.is_none() {
            scenes.extend(self.document.scene.clone());
        }
        scenes.extend(rival);
        self.solver.start(own_plan, scenes, true, &self.waker);
    }

    fn show(&mut self, plans: Vec<Arc<Plan>>, play: bool) {
        display_plans(
            DisplayedPlans::of(plans),
            play,
            &mut self.displayed,
            &mut self.playback,
            &mut self.appearance,
        );
    }

    fn edit(&mut self, scene: Arc<Scene>, then_play: bool) -> Outcome {
        // What could not be opened again is refused now.
        import::scene::convert(&export::scene::convert(&scene))
            .map_err(import::InputError::from)?;
        solver::validate(&scene)?;
        let only_settings = self.document.scene.as_deref().is_some_and(|old| {
            *old == Scene {
                settings: old.settings,
                ..(*scene).clone()
            }
        });
        self.document.push_undo();
        self.document.has_unsaved_work |= !only_settings && self.document.scene.is_some();
        self.set(scene, None, then_play);
        Ok(())
    }

    /// Takes a change that moves no box, and keeps the plan if it can.
    fn relabel(&mut self, scene: Arc<Scene>) -> Outcome {
        let Some(plan) = self.document.plan.clone() else {
            return self.edit(scene, false);
        };
        // A plan with built pallets has its own copy of the cargo rows, which would go stale.
        if plan.shipment.is_some() && plan.scene.problem != scene.problem {
            return self.edit(scene, false);
        }
        self.rearrange(Arc::new(Plan {
            scene,
            ..(*plan).clone()
        }));
        Ok(())
    }

    fn rearrange(&mut self, plan: Arc<Plan>) {
        self.document.push_undo();
        self.document.has_unsaved_work = true;
        self.set(plan.scene.clone(), Some(plan), false);
    }

    fn step_history(&mut self, backward: bool) {
        let (now, document) = (self.document.snapshot(), &mut *self.document);
        let (from, to) = if backward {
            (&mut document.undo, &mut document.redo)
        } else {
            (&mut document.redo, &mut document.undo)
        };
        if let Some(Snapshot {
            scene: Some(scene),
            plan,
            is_hand_edited,
        }) = from.pop()
        {
            to.push(now);
            (document.has_unsaved_work, document.is_hand_edited) = (true, is_hand_edited);
            self.set(scene, plan, false);
        }
    }

    fn save(&mut self, path: PathBuf, then: Option<Request>, is_confirmed: bool) -> Outcome {
        let scene = self
            .document
            .scene
            .as_ref()
            .ok_or("there is nothing to save")?;
        let text = match output::extension(&path).as_str() {
            "ron" if self.document.is_hand_edited => {
                return Err(
                    "a scene file would lose the boxes moved by hand; save a plan (.json)".into(),
                );
            }
            "ron"
                if !is_confirmed
                    && fs::read(&path).is_ok_and(|bytes| {
                        import::has_comments(&String::from_utf8_lossy(&bytes))
                    }) =>
            {
                *self.question = PendingQuestion::Comments(path, then);
                return Ok(());
            }
            "ron" => export::scene::to_ron(scene),
            "json" => {
                let streamed = self
                    .displayed
                    .plan()
                    .filter(|plan| Arc::ptr_eq(&plan.scene, scene));
                export::plan::to_json(
                    self.document
                        .plan
                        .as_ref()
                        .or(streamed)
                        .ok_or("the first plan is not ready yet; save again in a moment")?,
                )
            }
            _ => {
                return Err(
                    "save as .json, which keeps the plan, or as .ron, which keeps the scene alone"
                        .into(),
                );
            }
        };
        output::write_whole(&path, text.as_bytes())?;
        self.app_data.add_recent(&path);
        *self.notice = Notice::Note(format!("Saved {}", path.display()));
        let document = &mut *self.document;
        (
            document.file,
            document.saved_bytes,
            document.options,
            document.has_unsaved_work,
        ) = (Some(path), Some(text.into()), Options::default(), false);
        then.map_or(Ok(()), |request| self.handle(request, true))
    }

    /// Writes a file from the plans on show, off the main thread.
    fn write(
        &mut self,
        title: &'static str,
        path: PathBuf,
        work: impl FnOnce(Vec<Arc<Plan>>, &Path, &Control) -> Outcome + Send + 'static,
    ) -> Outcome {
        output::ensure_writable(&path, self.document.file.as_deref())?;
        let plans = Some(self.displayed.plans.clone())
            .filter(|plans| !plans.is_empty())
            .ok_or("there is no plan yet")?;
        let done = format!("Saved {}", path.display());
        self.tasks.start(title, &self.waker, move |control| {
            work(plans, &path, control)
                .map(|()| done)
                .map_err(|error| error.to_string())
        });
        Ok(())
    }
}
