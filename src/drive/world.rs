//! The cargo and the vehicle's floor as rapier bodies, in metres, kilograms and the model's axes.

use std::collections::{BTreeSet, HashMap, HashSet};

use rapier3d::prelude::*;

use super::pieces::{self, SIDE_SLACK, middle};
use super::vehicle::Carriage;
use crate::model::{Friction, X, Y, Z};
use crate::securing::{Bounds, Grip, Item, Piece, Stow};

pub const NEWTONS_PER_DAN: f64 = 10.0;
/// The physics advances by one frame at a time.
pub const FRAMES_A_SECOND: f64 = 60.0;
/// rapier's own settings let stacks sag and creep. This stiffness holds them.
const CONTACT_HERTZ: f32 = 240.0;
/// The more the weights differ, the more substeps that takes. Each pair is the greatest ratio of the
/// heaviest piece to the lightest, and the substeps for it.
const SUBSTEPS: [(f64, usize); 2] = [(10.0, 8), (50.0, 16)];
const MAX_SUBSTEPS: usize = 32;
/// No wall steadies the cases on a pallet, so it gets the most substeps, unless it has more cases than this.
const MAX_FINELY_STEPPED: usize = 400;

/// On a pallet a piece is up to this much slimmer than it is anyway. That repeats with a height that no case is likely to have.
const MAX_FURTHER_SLACK: f64 = 0.001;
const SLACK_PERIOD: f64 = 0.026_525;
/// Floor and walls are this thick, so that nothing passes through them within a frame.
pub const SLAB_THICKNESS: f64 = 0.3;
/// The road is this far under the floor of a vehicle on wheels, and the ground this far under a container's.
const DECK_HEIGHT: f64 = 1.1;
const SILL_HEIGHT: f64 = 0.18;
/// Nothing that falls off gets this far.
const GROUND_REACH: f64 = 60.0;
/// The cab's back stands this far ahead of the headboard.
const CAB_GAP: f64 = 0.5;

pub struct World {
    pub physics: PhysicsWorld,
    /// One for each placement. `None` for a piece that is already unloaded.
    pub bodies: Vec<Option<RigidBodyHandle>>,
    pub contacts: ContactRules,
}

/// What rapier is told about single pairs of bodies.
#[derive(Default)]
pub struct ContactRules {
    /// Each of these colliders meets one piece alone.
    pub only_for: HashMap<ColliderHandle, RigidBodyHandle>,
    /// A wall, and a piece that stands out through it.
    pub passes_through: HashSet<(ColliderHandle, RigidBodyHandle)>,
    /// The pieces on a mat, with the mat.
    pub mats: HashMap<RigidBodyHandle, Bounds>,
}

impl World {
    pub fn new(stow: &Stow, after_stop: u32, carriage: Carriage, items: &[Item]) -> Self {
        let mut physics = PhysicsWorld::new();
        physics.integration_parameters = parameters(stow, carriage);
        let wedges = items
            .iter()
            .filter(|item| matches!(item.grip, Grip::Wedges(_)));
        let wedged: BTreeSet<_> = wedges.flat_map(|item| item.holds.clone()).collect();
        let aboard = |(step, piece): (usize, &Piece)| {
            let (slack, is_wedged) = (side_slack(piece, carriage), wedged.contains(&step));
            piece
                .is_aboard_after(after_stop)
                .then(|| pieces::add(&mut physics, stow, piece, slack, is_wedged))
        };
        let bodies: Vec<_> = stow.pieces.iter().enumerate().map(aboard).collect();
        pieces::join(&mut physics, stow, &bodies, &wedged);

        let room = stow.room;
        let (depth, overhang) = match carriage {
            Carriage::Wheels => (DECK_HEIGHT, 0.0),
            Carriage::Sill => (SILL_HEIGHT, 0.0),
            Carriage::Forks { height, overhang } => (height.metres(), overhang.metres()),
        };
        let deck = Bounds {
            min: [overhang, overhang, -SLAB_THICKNESS],
            max: [room.max[X] - overhang, room.max[Y] - overhang, 0.0],
        };
        let floor = slab(deck).active_hooks(ActiveHooks::MODIFY_SOLVER_CONTACTS);
        let ground = Bounds {
            min: [-GROUND_REACH, -GROUND_REACH, -depth - SLAB_THICKNESS],
            max: [
                room.max[X] + GROUND_REACH,
                room.max[Y] + GROUND_REACH,
                -depth,
            ],
        };
        let cab = (carriage == Carriage::Wheels)
            .then(|| room.spanning(X, [-CAB_GAP - SLAB_THICKNESS, -CAB_GAP]));
        physics.insert_collider(floor, None);
        for &fixture in [ground].iter().chain(&cab).chain(&stow.obstacles) {
            physics.insert_collider(slab(fixture), None);
        }
        Self {
            physics,
            bodies,
            contacts: ContactRules::default(),
        }
    }

    pub fn advance(&mut self) {
        self.physics.step_with_events(&self.contacts, &());
    }
}

fn parameters(stow: &Stow, carriage: Carriage) -> IntegrationParameters {
    let weights = || stow.pieces.iter().map(|piece| piece.weight);
    let ratio = weights().fold(0.0, f64::max) / weights().fold(f64::INFINITY, f64::min);
    let enough = SUBSTEPS.iter().find(|&&(most, _)| ratio <= most);
    let mut parameters = IntegrationParameters {
        dt: 1.0 / FRAMES_A_SECOND as f32,
        num_solver_iterations: match carriage {
            Carriage::Forks { .. } if stow.pieces.len() <= MAX_FINELY_STEPPED => MAX_SUBSTEPS,
            _ => enough.map_or(MAX_SUBSTEPS, |&(_, substeps)| substeps),
        },
        ..Default::default()
    };
    parameters.contact_softness.natural_frequency = CONTACT_HERTZ;
    parameters.static_contact_softness.natural_frequency = CONTACT_HERTZ;
    parameters
}

/// Where an overhanging case has an edge exactly over another's, rapier finds poor points of contact, and the
/// case creeps even at rest. So on a pallet each level is slimmer by an amount of its own.
fn side_slack(piece: &Piece, carriage: Carriage) -> f64 {
    match carriage {
        Carriage::Forks { .. } => {
            SIDE_SLACK + MAX_FURTHER_SLACK * (piece.bounds.min[Z] / SLACK_PERIOD).fract()
        }
        _ => SIDE_SLACK,
    }
}

/// A weightless block against which each piece has its own friction.
pub fn slab(bounds: Bounds) -> ColliderBuilder {
    let [x, y, z] = [X, Y, Z].map(|axis| (bounds.side(axis) / 2.0) as f32);
    ColliderBuilder::cuboid(x, y, z)
        .translation(middle(&bounds))
        .density(0.0)
        .friction(Friction::MAX_VALUE as f32)
        .friction_combine_rule(CoefficientCombineRule::Min)
}

impl PhysicsHooks for ContactRules {
    fn filter_contact_pair(&self, pair: &PairFilterContext) -> Option<SolverFlags> {
        let lets_meet = |collider: ColliderHandle,
                         other: ColliderHandle,
                         body: Option<RigidBodyHandle>| {
            match (self.only_for.get(&collider), body) {
                (Some(&piece), _) => body == Some(piece) && !self.only_for.contains_key(&other),
                (None, Some(body)) => !self.passes_through.contains(&(collider, body)),
                (None, None) => true,
            }
        };
        let meet = lets_meet(pair.collider1, pair.collider2, pair.rigid_body2)
            && lets_meet(pair.collider2, pair.collider1, pair.rigid_body1);
        meet.then_some(SolverFlags::default())
    }

    /// Only the floor asks for this. A mat helps for as long as its piece's middle is over it.
    fn modify_solver_contacts(&self, contact: &mut ContactModificationContext) {
        let Some(body) = contact.rigid_body1.or(contact.rigid_body2) else {
            return;
        };
        let place = contact.bodies[body].translation();
        let is_over = |mat: &Bounds| {
            [X, Y]
                .iter()
                .all(|&axis| (mat.min[axis]..=mat.max[axis]).contains(&place[axis].into()))
        };
        if self.mats.get(&body).is_some_and(is_over)
            && let Some(manifold) = contact.rigid_mut()
        {
            *manifold.friction = manifold.friction.max(Friction::MAT.value() as f32);
        }
    }
}
