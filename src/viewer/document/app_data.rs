//! What outlasts a run of the viewer: the recent files, and unsaved work in case of a crash.
//!
//! All of it is a convenience, so a folder that cannot be written is passed over in silence.

use std::fs::{self, File};
use std::path::{Path, PathBuf};

use bevy::prelude::*;

use super::current::Document;
use super::question::PendingQuestion;
use crate::export::{self, output};
use crate::import::{self, Content};
use crate::model::{counted, shortened};

const MAX_RECENT: usize = 5;

pub fn plugin(app: &mut App) {
    app.init_resource::<AppData>()
        .add_systems(Startup, offer_recovery)
        .add_systems(Last, keep_unsaved_work.run_if(resource_changed::<Document>));
}

#[derive(Resource, Default)]
pub struct AppData {
    folder: Option<PathBuf>,
    pub recent: Vec<PathBuf>,
    /// This run's copy of its unsaved work, and the lock that tells other runs that it is alive.
    draft: Option<(PathBuf, File)>,
}

impl AppData {
    /// In `LOADBAY_STATE`, or the user's own folder for such things.
    pub fn of_user() -> Self {
        let usual = || {
            Some(
                directories::ProjectDirs::from("", "", "loadbay")?
                    .data_local_dir()
                    .into(),
            )
        };
        std::env::var_os("LOADBAY_STATE")
            .map(PathBuf::from)
            .or_else(usual)
            .map_or_else(Self::default, Self::in_folder)
    }

    pub fn in_folder(folder: PathBuf) -> Self {
        let listed = fs::read_to_string(folder.join("recent.txt")).unwrap_or_default();
        Self {
            recent: listed
                .lines()
                .map(PathBuf::from)
                .filter(|path| path.exists())
                .collect(),
            folder: Some(folder),
            draft: None,
        }
    }

    fn folder(&self) -> Option<&Path> {
        self.folder
            .as_deref()
            .filter(|folder| fs::create_dir_all(folder).is_ok())
    }

    pub fn add_recent(&mut self, file: &Path) {
        let Ok(file) = file.canonicalize() else {
            return;
        };
        self.recent.retain(|other| *other != file);
        self.recent.insert(0, file);
        self.recent.truncate(MAX_RECENT);
        let listed: String = self
            .recent
            .iter()
            .map(|path| format!("{}\n", path.display()))
            .collect();
        let _ = self
            .folder()
            .map(|folder| output::write_whole(&folder.join("recent.txt"), listed.as_bytes()));
    }

    /// Carries on with a recovered draft as this run's own.
    pub fn adopt_draft(&mut self, draft: &Path) {
        self.draft
            .take()
            .into_iter()
            .for_each(|(own, _)| discard_draft(&own));
        self.draft = claim(draft).map(|lock| (draft.into(), lock));
    }

    fn write_draft(&mut self, text: &str) -> Option<()> {
        if self.draft.is_none() {
            let path = self
                .folder()?
                .join(format!("unsaved-{:016x}.draft", fastrand::u64(..)));
            self.draft = Some((path.clone(), claim(&path)?));
        }
        output::write_whole(&self.draft.as_ref()?.0, text.as_bytes()).ok()
    }
}

/// The lock of a draft, unless a running viewer holds it.
fn claim(draft: &Path) -> Option<File> {
    File::create(draft.with_extension("lock"))
        .ok()
        .filter(|lock| lock.try_lock().is_ok())
}

pub fn discard_draft(draft: &Path) {
    let _ = (
        fs::remove_file(draft),
        fs::remove_file(draft.with_extension("lock")),
    );
}

fn offer_recovery(app_data: Res<AppData>, mut question: ResMut<PendingQuestion>) {
    let mut files = app_data
        .folder
        .iter()
        .flat_map(fs::read_dir)
        .flatten()
        .flatten()
        .map(|entry| entry.path());
    if let Some(orphan) =
        files.find(|path| output::extension(path) == "draft" && claim(path).is_some())
    {
        let about = describe(&orphan);
        *question = PendingQuestion::Recover(orphan, about);
    }
}

/// Such as `“Order 17”, last changed 3 hours ago`.
fn describe(draft: &Path) -> String {
    let title = match import::open(draft, &default()).map(|opened| opened.content) {
        Ok(Content::Scene(scene)) => scene.title,
        Ok(Content::Plan(plan)) => plan.scene.title.clone(),
        Err(_) => "a damaged draft".into(),
    };
    let age = draft
        .metadata()
        .and_then(|file| file.modified())
        .ok()
        .and_then(|time| time.elapsed().ok());
    let age = match age.unwrap_or_default().as_secs() / 60 {
        minutes @ ..120 => counted(minutes.max(1), "minute"),
        minutes @ ..2880 => counted(minutes / 60, "hour"),
        minutes => counted(minutes / 1440, "day"),
    };
    format!("“{}”, last changed {age} ago", shortened(&title, 50))
}

fn keep_unsaved_work(document: Res<Document>, mut app_data: ResMut<AppData>) {
    match (&document.plan, &document.scene) {
        _ if !document.has_unsaved_work => app_data
            .draft
            .take()
            .into_iter()
            .for_each(|(draft, _)| discard_draft(&draft)),
        (Some(plan), _) => _ = app_data.write_draft(&export::plan::to_json(plan)),
        (None, Some(scene)) => _ = app_data.write_draft(&export::scene::to_ron(scene)),
        (None, None) => {}
    }
}
