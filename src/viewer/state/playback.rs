//! Play, pause, step and scrub.

use bevy::prelude::*;

use super::appearance::Appearance;
use super::displayed::DisplayedPlans;
use crate::stage::Moment;
use crate::viewer::engine::FramePhase;

/// How long a piece is on its way at normal speed, in seconds.
const TRAVEL: f64 = 0.9;
/// A slow frame does not skip more than this many seconds.
const LONGEST_FRAME: f64 = 0.2;
/// Steps a second while moving by one step.
const STEPPING_PACE: f64 = 2.5;
const EXPLAINING_PACE: f64 = 0.5;

pub fn plugin(app: &mut App) {
    app.add_systems(
        Update,
        advance
            .run_if(|playback: Res<Playback>| playback.is_moving())
            .in_set(FramePhase::Advance),
    );
}

#[derive(Resource, Clone, Copy, Debug, PartialEq)]
pub struct Playback {
    pub moment: Moment,
    pub speed: f64,
    motion: Motion,
}

#[derive(Clone, Copy, Debug, PartialEq)]
enum Motion {
    Paused,
    Playing,
    SteppingTo(usize),
}

impl Default for Playback {
    fn default() -> Self {
        Self::at(Moment {
            position: 0.0,
            stream: 1.0,
        })
    }
}

impl Playback {
    pub fn at(moment: Moment) -> Self {
        Self {
            moment,
            speed: 1.0,
            motion: Motion::Paused,
        }
    }

    pub fn is_playing(&self) -> bool {
        self.motion == Motion::Playing
    }

    pub fn is_moving(&self) -> bool {
        self.motion != Motion::Paused
    }

    /// How many pieces are at rest, or will be when the step in hand ends.
    pub fn step(&self) -> usize {
        if let Motion::SteppingTo(step) = self.motion {
            step
        } else {
            self.moment.position as usize
        }
    }

    pub fn seek(&mut self, step: usize) {
        (self.moment, self.motion) = (
            Moment {
                position: step as f64,
                stream: 1.0,
            },
            Motion::Paused,
        );
    }

    /// Plays on, or from the start when at the end; or pauses.
    pub fn toggle(&mut self, steps: usize) {
        let was_playing = self.is_playing();
        self.seek(if !was_playing && self.step() >= steps {
            0
        } else {
            self.step()
        });
        if !was_playing {
            self.motion = Motion::Playing;
        }
    }

    pub fn step_forward(&mut self, steps: usize) {
        self.seek(self.step());
        self.motion = Motion::SteppingTo((self.step() + 1).min(steps));
    }

    pub fn step_back(&mut self) {
        self.seek(self.step().saturating_sub(1));
    }
}

/// Steps a second at normal speed: a few boxes one by one, thousands within half a minute.
fn pace(steps: usize) -> f64 {
    steps as f64
        / (steps as f64 * 0.7)
            .min(3.0 * (steps as f64).powf(0.33))
            .clamp(0.7, 30.0)
}

fn advance(
    time: Res<Time>,
    displayed: Res<DisplayedPlans>,
    appearance: Res<Appearance>,
    mut playback: ResMut<Playback>,
) {
    let steps = displayed.stage.steps;
    let (pace, end) = match playback.motion {
        Motion::SteppingTo(step) if appearance.shows_explanation => {
            (EXPLAINING_PACE, step.min(steps))
        }
        _ if appearance.shows_explanation => (EXPLAINING_PACE, steps),
        Motion::SteppingTo(step) => (STEPPING_PACE, step.min(steps)),
        _ => (pace(steps), steps),
    };
    let position =
        playback.moment.position + pace * playback.speed * time.delta_secs_f64().min(LONGEST_FRAME);
    playback.moment = Moment {
        position,
        stream: if playback.is_playing() {
            (pace * TRAVEL).max(1.0)
        } else {
            1.0
        },
    };
    if position >= end as f64 {
        playback.seek(end);
    }
}
