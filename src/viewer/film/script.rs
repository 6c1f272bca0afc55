//! What a film shows at each instant: the title, the loading of each vehicle in turn, and a last turn.

use std::f32::consts::{FRAC_PI_2, TAU};
use std::ops::Range;

use bevy::prelude::*;

use super::caption;
use super::settings::FilmSettings;
use crate::model::{CameraStyle, Keyframe, eased};
use crate::stage::{Bounds, Moment};
use crate::viewer::camera::{Angle, Shot, ViewPreset, preset_angle};
use crate::viewer::state::DisplayedPlans;

/// How long a piece is on its way, in seconds.
const TRAVEL: f64 = 0.9;
/// With less time than this for each vehicle, all are filmed from one camera.
const SHORTEST_TAKE: f64 = 1.2;
/// The share of each part for which it rests at its end.
const REST: f64 = 0.12;
/// The framing is averaged over this many seconds each way.
const SMOOTHING: f64 = 0.45;

/// A run of steps, with its share of the film.
struct Part {
    bay: Option<usize>,
    steps: Range<usize>,
    during: Range<f64>,
    remark: Option<String>,
}

pub struct Script {
    pub seconds: f64,
    film: FilmSettings,
    parts: Vec<Part>,
    /// The shares of the film at which the loading begins and ends.
    action: Range<f64>,
    /// Of all bays, and of each.
    bounds: (Bounds, Vec<Bounds>),
    keyframes: Vec<Keyframe>,
    is_flat: bool,
    pitch: f32,
}

pub struct FrameContent {
    pub moment: Moment,
    pub shot: Shot,
    pub only_bay: Option<usize>,
    /// How much of the opening title shows, from 1 to 0.
    pub title_opacity: f64,
    pub remark: Option<String>,
}

fn share_of(range: &Range<f64>, at: f64) -> f64 {
    ((at - range.start) / (range.end - range.start).max(1e-9)).clamp(0.0, 1.0)
}

impl Script {
    pub fn new(displayed: &DisplayedPlans, film: &FilmSettings) -> Self {
        let (stage, is_flat) = (&displayed.stage, displayed.is_flat());
        let vehicles = if displayed.plans.len() == 1 {
            stage.bays.len()
        } else {
            1
        };
        let seconds = film.seconds.unwrap_or(match () {
            () if film.appearance.shows_explanation => {
                (3.0 + 1.6 * stage.steps as f64).round().min(60.0)
            }
            () if is_flat => 9.0,
            () => (10.0 + 4.0 * vehicles as f64).min(40.0),
        });
        let turns = !is_flat
            && !film.unloads
            && film.camera.is_none_or(|style| style == CameraStyle::Orbit);
        let action = (1.5 / seconds).min(0.14)
            ..1.0
                - if turns {
                    (5.5 / seconds).min(0.33)
                } else {
                    (1.6 / seconds).min(0.15)
                };
        let in_turn = vehicles > 1
            && seconds * (action.end - action.start) / vehicles as f64 >= SHORTEST_TAKE;
        let mut parts = match film.unloads {
            true => stops(displayed, in_turn),
            false if in_turn => (0..vehicles)
                .map(|bay| Part::new(Some(bay), stage.bays[bay].steps.clone(), None))
                .collect(),
            false => vec![Part::new(None, 0..stage.steps, None)],
        };
        let weight = |part: &Part| (part.steps.len() as f64).powf(0.3).max(1.0);
        let (total, mut start) = (parts.iter().map(weight).sum::<f64>(), action.start);
        for part in &mut parts {
            part.during = start..start + (action.end - action.start) * weight(part) / total;
            start = part.during.end;
        }
        let keyframes = displayed
            .scene()
            .filter(|_| film.camera.is_none())
            .map(|scene| scene.camera.clone())
            .unwrap_or_default();
        let bounds = (
            stage.bounds(None),
            stage.bays.iter().map(|bay| bay.outer).collect(),
        );
        Self {
            seconds,
            film: film.clone(),
            parts,
            action,
            bounds,
            keyframes,
            is_flat,
            pitch: preset_angle(displayed, ViewPreset::Perspective).pitch,
        }
    }

    /// At a share of the film, from 0 to 1.
    pub fn frame_at(&self, at: f64) -> FrameContent {
        let part = self
            .parts
            .iter()
            .rev()
            .find(|part| part.during.start <= at)
            .or(self.parts.first());
        let moment = part.map_or(
            Moment {
                position: 0.0,
                stream: 1.0,
            },
            |part| self.moment(part, at),
        );
        let only_bay = part
            .and_then(|part| part.bay)
            .filter(|_| at <= self.action.end || self.film.unloads);
        let title_opacity = 1.0
            - eased(share_of(
                &(self.action.start * 0.7..self.action.start * 1.05),
                at,
            ));
        let remark = part
            .filter(|part| part.during.contains(&at))
            .and_then(|part| part.remark.clone());
        FrameContent {
            moment,
            shot: self.smooth_shot(only_bay, at),
            only_bay,
            title_opacity,
            remark,
        }
    }

    fn moment(&self, part: &Part, at: f64) -> Moment {
        let (steps, moving) = (
            part.steps.len() as f64,
            if self.parts.len() > 1 {
                1.0 - REST
            } else {
                1.0
            },
        );
        let done = (share_of(&part.during, at) / moving).min(1.0);
        let position =
            part.steps.start as f64 + steps * if self.film.unloads { 1.0 - done } else { done };
        let pace = steps / ((part.during.end - part.during.start) * self.seconds).max(TRAVEL * 3.0);
        // No piece of the next part is seen on its way.
        Moment {
            position,
            stream: (pace * TRAVEL)
                .min(part.steps.end as f64 + 1.0 - position)
                .max(1.0),
        }
    }

    fn smooth_shot(&self, bay: Option<usize>, at: f64) -> Shot {
        let (bounds, area) = (
            bay.map_or(self.bounds.0, |bay| self.bounds.1[bay]),
            caption::free_area(self.film.size),
        );
        if let Some(keyframe) = Keyframe::between(&self.keyframes, at) {
            return Shot::from_keyframe(
                bounds,
                &keyframe,
                self.is_flat.then(|| ViewPreset::Top.angle()),
                area,
            );
        }
        let fitted = |at: f64| Shot::fitting(bounds, self.angle(at.clamp(0.0, 1.0)), area);
        let around =
            (-12..=12).map(|tick| fitted(at + f64::from(tick) / 12.0 * SMOOTHING / self.seconds));
        let (focus, radius) = around.fold((Vec3::ZERO, 0.0), |sum, shot| {
            (sum.0 + shot.focus / 25.0, sum.1 + shot.radius / 25.0)
        });
        let own = fitted(at);
        // Never nearer than fits, by a curve with no corner.
        Shot {
            focus,
            radius: (radius + own.radius + (radius - own.radius).hypot(0.05 * own.radius)) / 2.0,
            ..own
        }
    }

    fn angle(&self, at: f64) -> Angle {
        let loading = eased(at / self.action.end) as f32;
        // A tall picture is filled best by looking down the length.
        let (yaw, pitch) = if self.film.size[1] > self.film.size[0] {
            (1.12, 0.72)
        } else {
            (0.58, self.pitch)
        };
        match self.film.camera.unwrap_or(CameraStyle::Orbit) {
            _ if self.is_flat => ViewPreset::Top.angle(),
            CameraStyle::Top => Angle {
                yaw: if yaw > 1.0 { FRAC_PI_2 } else { 0.0 },
                ..ViewPreset::Top.angle()
            },
            CameraStyle::Fixed => Angle {
                yaw,
                pitch,
                is_orthographic: false,
            },
            CameraStyle::Door => Angle {
                yaw: 1.36 - 0.14 * loading,
                pitch: 0.27 + 0.07 * loading,
                is_orthographic: false,
            },
            CameraStyle::Orbit => {
                let turn = if self.film.unloads {
                    0.0
                } else {
                    eased(share_of(&(self.action.end..0.985), at)) as f32
                };
                let yaw = yaw + 0.42 * (1.0 - loading) - TAU * turn;
                // Higher in front, to see over the cab.
                let over_cab =
                    (0.5 - 0.5 * yaw.sin()).powi(2) * 4.0 * (turn * (1.0 - turn)).sqrt().min(0.25);
                Angle {
                    yaw,
                    pitch: pitch - 0.08 * (1.0 - loading) + (0.85 - pitch) * over_cab,
                    is_orthographic: false,
                }
            }
        }
    }
}

impl Part {
    fn new(bay: Option<usize>, steps: Range<usize>, remark: Option<String>) -> Self {
        Self {
            bay,
            steps,
            during: 0.0..1.0,
            remark,
        }
    }
}

/// Each vehicle's steps from the door inward, a part for each stop.
fn stops(displayed: &DisplayedPlans, in_turn: bool) -> Vec<Part> {
    let Some((load, _)) = displayed
        .plan()
        .and_then(|plan| plan.as_load())
        .filter(|_| displayed.plans.len() == 1)
    else {
        return vec![Part::new(None, 0..displayed.stage.steps, None)];
    };
    let stop = |placement: &crate::model::Placement| load.cargo(placement.item).handling.stop;
    let mut parts = Vec::new();
    for (index, bay) in displayed.stage.bays.iter().enumerate().rev() {
        let mut end = bay.steps.end;
        for run in displayed
            .placements(index)
            .chunk_by(|a, b| stop(a) == stop(b))
            .rev()
        {
            let remark = stop(&run[0]).number().map_or("Unloading".into(), |number| {
                format!("Unloading at stop {number}")
            });
            parts.push(Part::new(
                in_turn.then_some(index),
                end - run.len()..end,
                Some(remark),
            ));
            end -= run.len();
        }
    }
    parts
}
