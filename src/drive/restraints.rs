//! The walls and the securing, as bodies and forces of limited strength.
//!
//! No piece is ever held still. A strap presses down with its tension, and a mat raises the friction.
//! What fills a gap is a block that rides on what it leans against. A net, a bar, or a lashing that holds by its pull
//! is a sheet before each face, as strong as it and its lashing points are. Those and the walls are `barriers`, which can break.

use rapier3d::prelude::*;

use super::barriers::{Barriers, Restraint};
use super::pieces::middle;
use super::world::{NEWTONS_PER_DAN, SLAB_THICKNESS, World, slab};
use crate::model::{Direction, X, Y, Z};
use crate::securing::{Blocker, Bounds, Grip, Item, Pad, Piece, Stow};

/// A strap stays on a piece that has moved by less than this, in metres.
const STRAP_REACH: f32 = 0.3;
/// A sheet is this thick, so that no piece passes through it within a frame.
const SHEET_THICKNESS: f64 = 0.1;

/// A strap's push on one piece.
struct Press {
    body: RigidBodyHandle,
    /// Where the piece's middle was when it was strapped, and the point on its top from there.
    start: Vector,
    point: Vector,
    /// In newtons.
    force: Vector,
}

#[derive(Default)]
pub struct Restraints {
    pub barriers: Barriers,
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
                Grip::Blocks(hold) => {
                    for &direction in &item.against {
                        let facing = hold.pads.iter().filter(|pad| pad.direction == direction);
                        let colliders =
                            facing.filter_map(|pad| add_pad(world, stow, pad)).collect();
                        let (restraint, strength) = (
                            Restraint::Item(index, item.kind),
                            hold.strengths[direction.index()],
                        );
                        restraints
                            .barriers
                            .add(restraint, direction, colliders, strength);
                    }
                }
                // Wedges are part of the bodies that they hold.
                Grip::Bears | Grip::Wedges(_) => {}
                Grip::Presses(lashing) => {
                    for &(step, force) in &lashing.forces {
                        let bounds = &stow.pieces[step].bounds;
                        // On a round side, the force points at the axis.
                        let is_round = stow.pieces[step].rolls_along().is_some();
                        let up = if is_round { 0.0 } else { bounds.side(Z) / 2.0 };
                        let point = [lashing.x - bounds.middle(X), 0.0, up];
                        restraints
                            .presses
                            .extend(world.bodies[step].map(|body| Press {
                                body,
                                start: middle(bounds),
                                point: point.map(|metres| metres as f32).into(),
                                force: slant(item, &stow.pieces[step])
                                    * (force * NEWTONS_PER_DAN) as f32,
                            }));
                    }
                }
                Grip::Underlies => {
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
        self.barriers
            .add(Restraint::Wall(direction), direction, vec![wall], strength);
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
                body.add_force_at_point(press.force, point, true);
            }
        }
    }
}

/// The way in which a strap over the top presses on a piece, scaled so that it points down by 1. It also
/// draws a pipe toward the middle of its pile, where it bends round that.
fn slant(strap: &Item, piece: &Piece) -> Vector {
    let path = strap
        .lines
        .iter()
        .flat_map(|line| line.path.array_windows());
    let is_on_piece = |[_, corner, _]: &&[[f64; 3]; 3]| {
        corner[Z] == piece.bounds.max[Z]
            && (piece.bounds.min[Y]..=piece.bounds.max[Y]).contains(&corner[Y])
    };
    let pull = |points: &[[f64; 3]; 3]| {
        let [before, corner, after] = points.map(|at| Vector::new(0.0, at[Y] as f32, at[Z] as f32));
        (before - corner).normalize_or_zero() + (after - corner).normalize_or_zero()
    };
    let pull: Vector = path.filter(is_on_piece).map(pull).sum();
    if piece.lies_in_a_hollow && piece.axis == Some(X) && pull.z < 0.0 {
        Vector::new(0.0, (pull.y / -pull.z).clamp(-1.0, 1.0), -1.0)
    } else {
        Vector::NEG_Z
    }
}

fn add_pad(world: &mut World, stow: &Stow, pad: &Pad) -> Option<ColliderHandle> {
    let piece = world.bodies[pad.piece]?;
    let bounds: Bounds = match pad.leans_on {
        Blocker::Nothing => stow.pieces[pad.piece]
            .bounds
            .ahead(pad.direction, SHEET_THICKNESS),
        // A filler has a board or bulges, so a drum does not roll off its edge.
        _ if stow.pieces[pad.piece].is_drum() => {
            let across = pad.direction.across();
            let drum = stow.pieces[pad.piece].bounds;
            pad.bounds
                .spanning(across, [drum.min[across], drum.max[across]])
        }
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
