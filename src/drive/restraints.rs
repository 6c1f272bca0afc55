//! The walls and the securing, as bodies and forces of limited strength.
//!
//! No piece is ever held still. A strap presses down with its tension, and a mat raises the friction.
//! An airbag or a frame is a block that rides on what it leans against, and a net is a sheet before
//! each face that it covers. The force on each of them and on each wall is measured at every step, and
//! one that bears more than its strength for longer than a knock gives way.

use rapier3d::prelude::*;

use super::world::{SLAB_THICKNESS, World, middle, slab};
use crate::model::{Direction, X, Z};
use crate::securing::{Blocker, Bounds, Grip, Item, Pad, Stow};

const NEWTONS_PER_DAN: f64 = 10.0;
/// An overloaded barrier yields for this many steps, by this much at each, in metres. That lets the
/// knock of a sliding piece pass, and gives the cargo the friction that it does not use while held fast.
const YIELDING_STEPS: usize = 22;
const GIVE_PER_STEP: f32 = 0.001;
/// It breaks if the mean force in the last this many of them is over its strength.
const MEASURED_STEPS: usize = 13;
/// A later knock counts as at most this many times the strength.
const MAX_KNOCK: f64 = 2.0;
/// The measured force wavers by about this share.
const FORCE_TOLERANCE: f64 = 0.03;
/// A strap stays on a piece that has moved by less than this, in metres.
const STRAP_REACH: f32 = 0.3;
/// A net's sheet is this thick, so that no piece passes through it within a step.
const SHEET_THICKNESS: f64 = 0.1;

/// Something that can give way.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Restraint {
    Wall(Direction),
    /// By its index among the items of the leg.
    Item(usize),
}

/// The faces of one restraint that hold in one direction.
struct Barrier {
    restraint: Restraint,
    direction: Direction,
    colliders: Vec<ColliderHandle>,
    /// In daN.
    strength: f64,
    /// The force at each step since it began to yield.
    yielding: Vec<f64>,
}

/// A strap's push on one piece.
struct Press {
    body: RigidBodyHandle,
    /// Where the piece's middle was when it was strapped, and the point on its top from there.
    start: Vector,
    point: Vector,
    newtons: f32,
}

#[derive(Default)]
pub struct Restraints {
    barriers: Vec<Barrier>,
    presses: Vec<Press>,
}

impl Restraints {
    pub fn fit(world: &mut World, stow: &Stow, items: &[Item]) -> Self {
        let mut restraints = Self::default();
        for &direction in Direction::ALL {
            restraints.add_wall(world, stow, direction);
        }
        for (index, item) in items.iter().enumerate() {
            match &item.grip {
                Grip::Blocks { pads, strength, .. } => {
                    for &direction in &item.against {
                        let facing = pads.iter().filter(|pad| pad.direction == direction);
                        let colliders =
                            facing.filter_map(|pad| add_pad(world, stow, pad)).collect();
                        restraints.add_barrier(
                            Restraint::Item(index),
                            direction,
                            colliders,
                            *strength,
                        );
                    }
                }
                Grip::Presses(lashing) => {
                    for &(step, force) in &lashing.presses {
                        let bounds = &stow.pieces[step].bounds;
                        let point = [lashing.x - bounds.middle(X), 0.0, bounds.side(Z) / 2.0];
                        restraints
                            .presses
                            .extend(world.bodies[step].map(|body| Press {
                                body,
                                start: middle(bounds),
                                point: point.map(|metres| metres as f32).into(),
                                newtons: (force * NEWTONS_PER_DAN) as f32,
                            }));
                    }
                }
                Grip::Grips => {
                    let bodies = item.holds.iter().filter_map(|&step| world.bodies[step]);
                    world
                        .contacts
                        .mats
                        .extend(bodies.map(|body| (body, item.bounds)));
                }
            }
        }
        restraints
    }

    fn add_wall(&mut self, world: &mut World, stow: &Stow, direction: Direction) {
        let strength = stow.walls[direction.index()];
        if strength == 0.0 {
            return;
        }
        let bounds = stow.room.ahead(direction, SLAB_THICKNESS);
        let collider = slab(bounds).active_hooks(ActiveHooks::FILTER_CONTACT_PAIRS);
        let wall = world.physics.insert_collider(collider, None);
        for (piece, body) in stow.pieces.iter().zip(&world.bodies) {
            if piece.bounds.front(direction) > stow.room.front(direction) {
                world
                    .contacts
                    .passes_through
                    .extend(body.map(|body| (wall, body)));
            }
        }
        self.add_barrier(Restraint::Wall(direction), direction, vec![wall], strength);
    }

    fn add_barrier(
        &mut self,
        restraint: Restraint,
        direction: Direction,
        colliders: Vec<ColliderHandle>,
        strength: f64,
    ) {
        self.barriers.push(Barrier {
            restraint,
            direction,
            colliders,
            strength,
            yielding: Vec::new(),
        });
    }

    /// Lets each strap press on the pieces that are still under it.
    pub fn tighten_straps(&self, world: &mut World) {
        for press in &self.presses {
            let body = &mut world.physics.bodies[press.body];
            body.reset_forces(true);
            body.reset_torques(true);
        }
        for press in &self.presses {
            let body = &mut world.physics.bodies[press.body];
            if body.translation().distance(press.start) < STRAP_REACH {
                let point = *body.position() * press.point;
                body.add_force_at_point(Vector::NEG_Z * press.newtons, point, true);
            }
        }
    }

    /// Takes away what has borne too much for too long, and says what that was.
    pub fn break_overloaded(&mut self, world: &mut World) -> Vec<Restraint> {
        let mut broken = Vec::new();
        for barrier in &mut self.barriers {
            if barrier.breaks(world) && !broken.contains(&barrier.restraint) {
                broken.push(barrier.restraint);
            }
        }
        for barrier in self
            .barriers
            .extract_if(.., |barrier| broken.contains(&barrier.restraint))
        {
            for collider in barrier.colliders {
                world.physics.remove_collider(collider);
            }
        }
        broken
    }
}

impl Barrier {
    /// Is asked once at each step.
    fn breaks(&mut self, world: &mut World) -> bool {
        let force = self.force(world);
        if force > self.strength || !self.yielding.is_empty() {
            self.yielding.push(force.min(MAX_KNOCK * self.strength));
            self.give(world);
        }
        if self.yielding.len() < YIELDING_STEPS {
            return false;
        }
        let measured: f64 = self
            .yielding
            .drain(..)
            .skip(YIELDING_STEPS - MEASURED_STEPS)
            .sum();
        measured / MEASURED_STEPS as f64 > self.strength * (1.0 + FORCE_TOLERANCE)
    }

    fn give(&self, world: &mut World) {
        let mut offset = Vector::ZERO;
        offset[self.direction.axis()] = GIVE_PER_STEP * self.direction.sign() as f32;
        for &handle in &self.colliders {
            let collider = &mut world.physics.colliders[handle];
            match collider.position_wrt_parent().map(|pose| pose.translation) {
                Some(on_parent) => collider.set_translation_wrt_parent(on_parent + offset),
                None => collider.set_translation(collider.translation() + offset),
            }
        }
    }

    /// What pushed on it in the last step, in daN.
    fn force(&self, world: &World) -> f64 {
        let physics = &world.physics;
        let pairs = self
            .colliders
            .iter()
            .flat_map(|&collider| physics.contact_pairs_with(collider));
        let impulse: f32 = pairs
            .map(|pair| pair.total_impulse()[self.direction.axis()].abs())
            .sum();
        f64::from(impulse / physics.integration_parameters.dt) / NEWTONS_PER_DAN
    }
}

fn add_pad(world: &mut World, stow: &Stow, pad: &Pad) -> Option<ColliderHandle> {
    let piece = world.bodies[pad.piece]?;
    let bounds: Bounds = match pad.leans_on {
        Blocker::Nothing => stow.pieces[pad.piece]
            .bounds
            .ahead(pad.direction, SHEET_THICKNESS),
        _ => pad.bounds,
    };
    let mut collider = slab(bounds).active_hooks(ActiveHooks::FILTER_CONTACT_PAIRS);
    let mut rides_on = None;
    if let Blocker::Piece(step) = pad.leans_on {
        rides_on = world.bodies[step];
        collider = collider.translation(middle(&bounds) - middle(&stow.pieces[step].bounds));
    }
    let handle = world.physics.insert_collider(collider, rides_on);
    world.contacts.only_for.insert(handle, piece);
    Some(handle)
}
