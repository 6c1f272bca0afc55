//! A drive as it is shown: its manoeuvres one after another, each with a run-up and a pause at its end.
//!
//! The vehicle stays where it is on the stage, and the road moves under it.

use super::geometry::StagePoint;
use crate::drive::{
    FRAMES_A_SECOND, Fitting, HELD_SECONDS, MOVED_DISTANCE, Manoeuvre, PiecePose, Restraint, Run,
};
use crate::model::{Placement, X, Y, Z};

const RUN_UP_SECONDS: f64 = 0.6;
/// Each manoeuvre is shown for this long, with its run-up.
const TAKE_SECONDS: f64 = 3.0;
const TAKE_FRAMES: usize = (TAKE_SECONDS * FRAMES_A_SECOND) as usize;
const GRAVITY: f64 = 9.81;
/// Speeds are in metres a second. This one gives a bend that a long vehicle can follow.
const BEND_SPEED: f64 = 18.0;
const FORKLIFT_BEND_SPEED: f64 = 3.0;
const CRUISING_SPEED: f64 = 11.0;

/// The runs of one vehicle.
#[derive(Debug)]
pub struct Replay {
    /// Index into the plan's spaces.
    pub space: usize,
    pub after_stop: u32,
    /// For each manoeuvre, the run of each vehicle that is shown side by side.
    pub takes: Vec<Vec<Run>>,
    /// Whether the vehicle only rolls along, as between two stops.
    pub is_cruising: bool,
}

/// One frame of a replay.
#[derive(Clone, Copy)]
pub struct DriveMoment<'a> {
    pub take: usize,
    /// One for each vehicle that is shown.
    pub runs: &'a [Run],
    /// The time since the manoeuvre began. It is negative in the run-up.
    pub second: f64,
    is_cruising: bool,
}

/// What has become of a piece so far.
#[derive(Clone, Copy, PartialEq)]
pub enum Fate {
    InPlace,
    Moved,
    Fallen,
}

/// Where the vehicle is on its road, in metres, and how far it has turned anticlockwise, in radians.
#[derive(Clone, Copy)]
pub struct RoadPose {
    pub at: [f32; 2],
    pub heading: f32,
}

impl Replay {
    /// Keeps the runs of one space. They must come manoeuvre by manoeuvre.
    pub fn new(mut runs: Vec<Run>, space: usize, after_stop: u32) -> Self {
        runs.retain(|run| run.space == space);
        let is_beside = |a: &Run, b: &Run| {
            a.manoeuvre == b.manoeuvre
                && a.fitting == Fitting::Secured
                && b.fitting == Fitting::Unsecured
        };
        Self {
            space,
            after_stop,
            takes: runs.chunk_by(is_beside).map(<[Run]>::to_vec).collect(),
            is_cruising: false,
        }
    }

    /// A stretch of straight road, on which each placement stays where it is.
    pub fn cruising(placements: &[Placement], space: usize, after_stop: u32) -> Self {
        let run = Run::undisturbed(space, placements);
        Self {
            space,
            after_stop,
            takes: vec![vec![run]],
            is_cruising: true,
        }
    }

    /// How many vehicles are shown side by side.
    pub fn width(&self) -> usize {
        self.takes.first().map_or(0, Vec::len)
    }

    pub fn frames(&self) -> usize {
        self.takes.len() * TAKE_FRAMES
    }

    pub fn seconds(&self) -> f64 {
        self.takes.len() as f64 * TAKE_SECONDS
    }

    /// The first frame of a manoeuvre's take.
    pub fn start_of(take: usize) -> usize {
        take * TAKE_FRAMES
    }

    /// There must be at least one take.
    pub fn at(&self, frame: f64) -> DriveMoment<'_> {
        let take = (frame as usize / TAKE_FRAMES).min(self.takes.len() - 1);
        DriveMoment {
            take,
            runs: &self.takes[take],
            second: (frame - Self::start_of(take) as f64) / FRAMES_A_SECOND - RUN_UP_SECONDS,
            is_cruising: self.is_cruising,
        }
    }
}

impl DriveMoment<'_> {
    /// The pose of a placement in a berth, between the two nearest frames of its run.
    pub fn pose(&self, berth: usize, step: usize) -> PiecePose {
        let frames = &self.runs[berth].frames;
        let last = frames.len() - 1;
        let frame = (self.second * FRAMES_A_SECOND).clamp(0.0, last as f64);
        let [before, after] =
            [frame as usize, (frame as usize + 1).min(last)].map(|index| frames[index][step]);
        before.toward(after, frame.fract() as f32)
    }

    pub fn fate(&self, berth: usize, step: usize) -> Fate {
        let start = self.runs[berth].frames[0][step].middle;
        let now = self.pose(berth, step).middle;
        let travel: StagePoint = [X, Y, Z].map(|axis| now[axis] - start[axis]);
        if travel[Z].abs() > MOVED_DISTANCE {
            Fate::Fallen
        } else if travel[X].hypot(travel[Y]) > MOVED_DISTANCE {
            Fate::Moved
        } else {
            Fate::InPlace
        }
    }

    pub fn has_given_way(&self, berth: usize, restraint: Restraint) -> bool {
        let mut broken = self.runs[berth].broken.iter();
        broken.any(|&(own, second)| own == restraint && second <= self.second)
    }

    /// Whether the figures of the manoeuvre have been taken.
    pub fn is_over(&self) -> bool {
        self.second >= HELD_SECONDS
    }

    /// Such as `Hard braking at 0.8 g`.
    pub fn describe(&self) -> String {
        let run = &self.runs[0];
        match run.manoeuvre {
            Manoeuvre::Rest => run.manoeuvre.label().into(),
            Manoeuvre::Brake if run.is_of_pallet => {
                format!("Braking at {} g", run.acceleration.level)
            }
            _ => format!("{} at {} g", run.manoeuvre.label(), run.acceleration.level),
        }
    }

    pub fn road_pose(&self) -> RoadPose {
        if self.is_cruising {
            return RoadPose::along(&self.runs[0], CRUISING_SPEED * self.second);
        }
        RoadPose::of(&self.runs[0], self.second)
    }
}

fn bend_speed(run: &Run) -> f64 {
    if run.is_of_pallet {
        FORKLIFT_BEND_SPEED
    } else {
        BEND_SPEED
    }
}

impl RoadPose {
    /// It heads toward lesser x, and is at the origin when the manoeuvre begins.
    fn of(run: &Run, second: f64) -> Self {
        let acceleration = run.acceleration.level * GRAVITY;
        let held = second.clamp(0.0, HELD_SECONDS);
        let gained = acceleration * held * (second - held / 2.0);
        let distance = match run.manoeuvre {
            Manoeuvre::Brake => acceleration * HELD_SECONDS * second - gained,
            Manoeuvre::PullAway => gained,
            Manoeuvre::Left | Manoeuvre::Right => bend_speed(run) * second,
            Manoeuvre::Rest => 0.0,
        };
        Self::along(run, distance)
    }

    /// The place on a run's road at a distance from where its manoeuvre begins.
    pub fn along(run: &Run, distance: f64) -> Self {
        // The bend leads away from the side that the cargo is thrown to.
        let toward_centre = match run.manoeuvre {
            Manoeuvre::Left => 1.0,
            Manoeuvre::Right => -1.0,
            _ => 0.0,
        };
        let radius = bend_speed(run).powi(2) / (run.acceleration.level * GRAVITY).max(1.0);
        let in_bend = distance.clamp(0.0, bend_speed(run) * HELD_SECONDS) * f64::abs(toward_centre);
        let angle = in_bend / radius;
        let straight = distance - in_bend;
        let x = -radius * angle.sin() - straight * angle.cos();
        let y = toward_centre * (radius * (1.0 - angle.cos()) + straight * angle.sin());
        Self {
            at: [x as f32, y as f32],
            heading: (-toward_centre * angle) as f32,
        }
    }
}
