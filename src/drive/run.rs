//! One manoeuvre of one vehicle, and what became of its cargo.

use std::sync::Arc;

use rapier3d::prelude::{RigidBodyHandle, Rotation, Vector};

use super::barriers::Restraint;
use super::course::{Course, Fitting};
use super::manoeuvre::Manoeuvre;
use super::pieces::middle;
use super::restraints::Restraints;
use super::vehicle::Vehicle;
use super::world::{FRAMES_A_SECOND, World};
use crate::model::{Acceleration, Journeys, Length, Placement, Z};

const GRAVITY: f32 = 9.81;
/// The manoeuvre is held for this long.
pub const HELD_SECONDS: f64 = 1.0;
const HELD_FRAMES: usize = (HELD_SECONDS * FRAMES_A_SECOND) as usize;
/// Before the manoeuvre, the contacts take up the cargo's weight.
const SETTLING_FRAMES: usize = 12;
/// After a manoeuvre, the drive goes on until all cargo on the vehicle is slower than this, in metres a second.
const RESTING_SPEED: f32 = 0.02;
/// It ends after this many frames even if some cargo still moves.
const MAX_AFTERMATH_FRAMES: usize = 4 * HELD_FRAMES;
/// A piece whose middle is this far under the floor has left the vehicle, in metres.
const OFF_THE_DECK: f32 = -0.05;
/// A film goes on for at least this long, so that what has left the vehicle lands.
const MIN_FILMED_AFTERMATH_FRAMES: usize = 54;
/// A piece that ends further than this from its place has moved, and one that ends this much higher
/// or lower has fallen. In metres.
pub const MOVED_DISTANCE: f32 = 0.05;

/// Where a piece's middle is, in metres from the origin of its space, and how it is turned.
#[derive(Clone, Copy, Debug, Default, PartialEq)]
pub struct PiecePose {
    pub middle: [f32; 3],
    /// A quaternion, with its real part last.
    pub rotation: [f32; 4],
}

impl PiecePose {
    /// The pose that is a share of the way to another.
    pub fn toward(self, other: Self, share: f32) -> Self {
        let [from, to] = [self, other].map(|pose| Rotation::from_array(pose.rotation));
        Self {
            middle: Vector::from(self.middle)
                .lerp(other.middle.into(), share)
                .into(),
            rotation: from.lerp(to, share).to_array(),
        }
    }
}

#[derive(Clone, Debug, PartialEq)]
pub struct Run {
    /// Index into the plan's spaces.
    pub space: usize,
    pub is_of_pallet: bool,
    pub manoeuvre: Manoeuvre,
    pub fitting: Fitting,
    pub acceleration: Acceleration,
    /// The steps of the pieces that moved, which include those that fell.
    pub moved: Vec<usize>,
    pub fallen: Vec<usize>,
    /// In metres.
    pub most_travel: f64,
    /// What gave way, each with the second at which it did.
    pub broken: Vec<(Restraint, f64)>,
    /// From the start of the manoeuvre, the pose of each step's piece. Empty unless it is filmed.
    pub frames: Arc<Vec<Vec<PiecePose>>>,
}

/// The frames of a manoeuvre in which nothing moves.
pub const LEAST_FRAMES: usize = SETTLING_FRAMES + HELD_FRAMES;

/// The run with the journey that does the most harm. `None` if `keep_going`, which is asked at each frame, says no.
pub fn simulate(
    vehicle: &Vehicle,
    course: &Course,
    manoeuvre: Manoeuvre,
    fitting: Fitting,
    keep_going: &dyn Fn() -> bool,
) -> Option<Run> {
    let harm = |run: &Run| (run.fallen.len(), run.broken.len(), run.moved.len());
    let mut worst: Option<Run> = None;
    for acceleration in vehicle.accelerations(manoeuvre) {
        let run = Run {
            is_of_pallet: vehicle.is_pallet(),
            ..Run::starting(vehicle.index, manoeuvre, fitting, acceleration)
        };
        let run = drive_through(run, vehicle, course, keep_going)?;
        if worst.as_ref().is_none_or(|worst| harm(&run) > harm(worst)) {
            worst = Some(run);
        }
    }
    worst
}

fn drive_through(
    mut run: Run,
    vehicle: &Vehicle,
    course: &Course,
    keep_going: &dyn Fn() -> bool,
) -> Option<Run> {
    let stow = &vehicle.stow;
    let leg = vehicle
        .leg
        .as_ref()
        .filter(|_| run.fitting == Fitting::Secured);
    let items = leg.map_or(&[][..], |leg| &leg.items);
    let mut world = World::new(stow, course.after_stop, vehicle.carriage, items);
    let mut restraints = Restraints::fit(&mut world, stow, items);
    let mut frames = Vec::new();
    let held = SETTLING_FRAMES..LEAST_FRAMES;
    let last_filmed = if course.is_filmed {
        held.end + MIN_FILMED_AFTERMATH_FRAMES
    } else {
        0
    };
    let mut has_ended = false;
    for frame in 0.. {
        if !has_ended
            && frame >= held.end
            && (is_at_rest(&world) || frame == held.end + MAX_AFTERMATH_FRAMES)
        {
            run.take_figures(&world, vehicle);
            has_ended = true;
        }
        if has_ended && frame >= last_filmed {
            break;
        }
        if !keep_going() {
            return None;
        }
        if course.is_filmed && frame >= held.start {
            frames.push(poses(&world));
        }
        world.physics.gravity = if held.contains(&frame) {
            run.tilted_gravity()
        } else {
            Vector::NEG_Z * GRAVITY
        };
        restraints.tighten_straps(&mut world);
        world.advance();
        if frame >= held.start && !has_ended {
            let second = (frame + 1 - held.start) as f64 / FRAMES_A_SECOND;
            let broken = restraints
                .barriers
                .break_overloaded(&mut world, run.manoeuvre.direction());
            run.broken
                .extend(broken.into_iter().map(|restraint| (restraint, second)));
        }
    }
    run.frames = Arc::new(frames);
    Some(run)
}

/// Whether each piece stands still or has left the vehicle.
fn is_at_rest(world: &World) -> bool {
    world.bodies.iter().flatten().all(|&handle| {
        let body = &world.physics.bodies[handle];
        let is_still =
            body.linvel().length() < RESTING_SPEED && body.angvel().length() < RESTING_SPEED;
        is_still || body.translation()[Z] < OFF_THE_DECK
    })
}

fn poses(world: &World) -> Vec<PiecePose> {
    let pose = |handle: RigidBodyHandle| {
        let body = &world.physics.bodies[handle];
        PiecePose {
            middle: body.translation().into(),
            rotation: body.rotation().to_array(),
        }
    };
    world
        .bodies
        .iter()
        .map(|body| body.map(pose).unwrap_or_default())
        .collect()
}

impl Run {
    /// A filmed run in which nothing moves.
    pub fn undisturbed(space: usize, placements: &[Placement]) -> Self {
        let in_place = |placement: &Placement| PiecePose {
            middle: placement
                .body
                .centre()
                .map(|ticks| Length(ticks as i64).metres() as f32),
            rotation: Rotation::IDENTITY.to_array(),
        };
        let at_rest = Manoeuvre::Rest.accelerations(Journeys::NONE)[0];
        Self {
            frames: Arc::new(vec![placements.iter().map(in_place).collect()]),
            ..Self::starting(space, Manoeuvre::Rest, Fitting::Secured, at_rest)
        }
    }

    /// Such as `secured`, or `unwrapped`.
    pub fn state(&self) -> &'static str {
        if self.is_of_pallet {
            "unwrapped"
        } else {
            self.fitting.word()
        }
    }

    fn starting(
        space: usize,
        manoeuvre: Manoeuvre,
        fitting: Fitting,
        acceleration: Acceleration,
    ) -> Self {
        Self {
            space,
            is_of_pallet: false,
            manoeuvre,
            fitting,
            acceleration,
            moved: Vec::new(),
            fallen: Vec::new(),
            most_travel: 0.0,
            broken: Vec::new(),
            frames: Arc::default(),
        }
    }

    fn tilted_gravity(&self) -> Vector {
        let mut gravity = Vector::NEG_Z * self.acceleration.down as f32;
        if let Some(direction) = self.manoeuvre.direction() {
            gravity[direction.axis()] = (direction.sign() * self.acceleration.level) as f32;
        }
        gravity * GRAVITY
    }

    fn take_figures(&mut self, world: &World, vehicle: &Vehicle) {
        for (step, (piece, body)) in vehicle.stow.pieces.iter().zip(&world.bodies).enumerate() {
            let Some(body) = *body else {
                continue;
            };
            let travel = world.physics.bodies[body].translation() - middle(&piece.bounds);
            self.most_travel = self.most_travel.max(travel.length().into());
            if travel.length() > MOVED_DISTANCE {
                self.moved.push(step);
            }
            if travel[Z].abs() > MOVED_DISTANCE {
                self.fallen.push(step);
            }
        }
    }
}
