//! What a film shows at each instant: the title, the loading of each vehicle in turn, and a last turn.
//!
//! An instant is a share of the film, from 0 to 1. `timing` sets the film's length, and when the loading
//! begins and ends. `takes` divides the loading among the vehicles or the stops, and `camera_path` moves
//! the camera. The [`Script`] puts the three together.

mod camera_path;
mod takes;
mod timing;

use self::camera_path::CameraPath;
use self::takes::Take;
use self::timing::Timing;
use super::settings::FilmSettings;
use crate::stage::Moment;
use crate::viewer::camera::Shot;
use crate::viewer::state::{DisplayedPlans, TRAVEL_SECONDS, moment_after};

/// Of several takes, each stands still for this share of its time, to show its result.
const REST_SHARE: f64 = 0.12;
/// At most one in this many of a take's pieces are on their way at once, however short it is.
const MIN_TRAVELS_PER_TAKE: f64 = 3.0;

pub struct Script {
    timing: Timing,
    /// In the order in which they are shown.
    takes: Vec<Take>,
    camera: CameraPath,
    unloads: bool,
}

pub struct FrameContent {
    pub moment: Moment,
    pub shot: Shot,
    pub only_bay: Option<usize>,
    /// The leg whose securing is shown.
    pub after_stop: u32,
    /// How much of the opening title shows, from 1 to 0.
    pub title_opacity: f64,
    /// Words to add to the subtitle.
    pub remark: Option<String>,
}

impl Script {
    pub fn new(displayed: &DisplayedPlans, settings: &FilmSettings) -> Self {
        let timing = Timing::new(displayed, settings);
        Self {
            takes: takes::schedule(displayed, settings, &timing),
            camera: CameraPath::new(displayed, settings, timing.clone()),
            unloads: settings.unloads,
            timing,
        }
    }

    pub fn seconds(&self) -> f64 {
        self.timing.seconds
    }

    pub fn frame_at(&self, at: f64) -> FrameContent {
        let mut moment = moment_after(0);
        let mut only_bay = None;
        let mut remark = None;
        let mut after_stop = 0;
        if let Some(take) = self.take_at(at) {
            moment = self.moment(take, at);
            after_stop = take.after_stop;
            // A film of loading ends with every vehicle in view.
            if at <= self.timing.action.end || self.unloads {
                only_bay = take.bay;
            }
            if take.during.contains(&at) {
                remark = take.remark.clone();
            }
        }
        FrameContent {
            moment,
            shot: self.camera.shot(only_bay, at),
            only_bay,
            after_stop,
            title_opacity: self.timing.title_opacity(at),
            remark,
        }
    }

    /// The last take that has begun or, during the title, the first.
    fn take_at(&self, at: f64) -> Option<&Take> {
        let begun = self.takes.iter().rfind(|take| take.during.start <= at);
        begun.or(self.takes.first())
    }

    fn moment(&self, take: &Take, at: f64) -> Moment {
        let moving_share = if self.takes.len() > 1 {
            1.0 - REST_SHARE
        } else {
            1.0
        };
        let done = (timing::progress(&take.during, at) / moving_share).min(1.0);
        let share_aboard = if self.unloads { 1.0 - done } else { done };
        let steps = take.steps.len() as f64;
        let position = take.steps.start as f64 + steps * share_aboard;

        let seconds = (take.during.end - take.during.start) * self.timing.seconds;
        let pace = steps / seconds.max(TRAVEL_SECONDS * MIN_TRAVELS_PER_TAKE);
        // No piece of the next take is seen on its way.
        let max_stream = take.steps.end as f64 + 1.0 - position;
        let stream = (pace * TRAVEL_SECONDS).min(max_stream).max(1.0);
        Moment { position, stream }
    }
}
