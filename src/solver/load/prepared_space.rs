//! One kind of space made ready for the solvers: what it can take, and what is in the way.

use std::cmp::Reverse;

use super::finish::axles::least_excess;
use super::stock::Stock;
use crate::check::stowed_soundly;
use crate::model::{
    Cargo, Cuboid, ItemId, Length, Load, Placement, Size, Space, SpaceId, Units, Weight, X, Y, Z,
    fits_in, mass,
};

/// One kind of space.
#[derive(Clone)]
pub struct PreparedSpace<'a> {
    pub id: SpaceId,
    pub load: &'a Load,
    pub space: &'a Space,
    /// The payload, or less where the gross weight or the axles say so.
    pub payload: Weight,
    /// Cut so that none overlaps another.
    pub obstacles: Vec<Cuboid>,
    /// Whether any cargo limits what may rest on it.
    pub limits_burdens: bool,
    /// A load is shifted by multiples of this.
    pub shift_step: Length,
    poses: Vec<Vec<Size>>,
}

impl<'a> PreparedSpace<'a> {
    pub fn new(load: &'a Load, id: SpaceId, units: Units) -> Self {
        let space = load.space(id);
        let payload = usable_payload(space);
        let poses = |cargo: &Cargo| {
            if cargo.weight <= payload {
                preferred_poses(cargo, space)
            } else {
                Vec::new()
            }
        };
        Self {
            id,
            load,
            space,
            payload,
            obstacles: if space.hall.is_some() {
                Vec::new()
            } else {
                disjoint(&[&space.obstacles[..], &rim(load, space)].concat())
            },
            limits_burdens: load
                .cargo
                .iter()
                .any(|c| !c.handling.stackable || c.handling.max_load.is_some()),
            shift_step: units.length.round_step(),
            poses: load.cargo.iter().map(poses).collect(),
        }
    }

    /// The ways in which a piece fits the space, its door and its axles, the best tiling first.
    pub fn poses(&self, item: ItemId) -> &[Size] {
        &self.poses[item.0]
    }

    pub fn takes(&self, item: ItemId) -> bool {
        !self.poses(item).is_empty()
    }

    /// The same space with everything ahead of `x` kept clear.
    pub fn with_bulkhead(&self, x: Length) -> Self {
        let bulkhead = Cuboid::new(
            crate::model::ORIGIN,
            [x, self.space.width, self.space.height],
        );
        Self {
            obstacles: disjoint(&[&[bulkhead], &self.obstacles[..]].concat()),
            ..self.clone()
        }
    }

    pub fn meets_axle_limits(&self, placements: &[Placement]) -> bool {
        let (weight, centre) = mass(self.load, placements);
        let mut axles = self
            .space
            .axles
            .iter()
            .flat_map(|axles| axles.loads(weight, centre[X]));
        axles.all(|axle| axle.excess() == Weight::ZERO)
    }

    /// Whether a load that was put together from parts keeps every rule but the loading order.
    pub fn bears(&self, placements: &[Placement]) -> bool {
        mass(self.load, placements).0 <= self.payload
            && self.meets_axle_limits(placements)
            && stowed_soundly(self.load, self.space, placements)
    }

    pub fn is_too_small_for(&self, stock: &Stock) -> bool {
        stock.volume(self.load) > crate::model::volume(self.space.size())
            || stock.weight(self.load) > self.payload
            || stock.rows().any(|(item, _)| !self.takes(item))
    }
}

/// Keeps the smallest carton's middle over a pallet's deck, where the overhang would let it leave.
fn rim(load: &Load, space: &Space) -> Vec<Cuboid> {
    let poses = load
        .cargo
        .iter()
        .filter(|_| space.deck.is_some())
        .flat_map(Cargo::poses);
    let spare = poses
        .map(|pose| pose[X].min(pose[Y]) / 2)
        .min()
        .zip(space.deck)
        .map(|(half, deck)| deck.overhang - half);
    let whole = Cuboid::new(crate::model::ORIGIN, space.size());
    let sides = |spare| {
        [X, Y].map(|axis| {
            [
                whole.spanning(axis, Length::ZERO, spare),
                whole.spanning(axis, whole.max[axis] - spare, whole.max[axis]),
            ]
        })
    };
    spare
        .filter(|&spare| spare > Length::ZERO)
        .into_iter()
        .flat_map(sides)
        .flatten()
        .collect()
}

fn usable_payload(space: &Space) -> Weight {
    let payload = space.payload.unwrap_or(Weight::MAX);
    let Some(axles) = space.axles else {
        return payload;
    };
    let all_axles: Weight = axles
        .loads(Weight::ZERO, 0.0)
        .map(|axle| axle.limit.unwrap_or(Weight::MAX))
        .sum();
    let gross = axles.limits.gross.unwrap_or(Weight::MAX).min(all_axles);
    if gross == Weight::MAX {
        payload
    } else {
        payload.min(gross - axles.empty_weight())
    }
}

fn preferred_poses(cargo: &Cargo, space: &Space) -> Vec<Size> {
    let mut poses = cargo.poses();
    poses.retain(|&pose| fits_in(pose, space.size()) && space.door_passes(pose));
    poses.retain(|pose| {
        let play = [0.0, (space.size()[X] - pose[X]).as_f64()];
        space.axles.is_none_or(|axles| {
            least_excess(&axles, cargo.weight, pose[X].as_f64() / 2.0, play) == 0.0
        })
    });
    let tiled = |pose: &Size| {
        [X, Y, Z]
            .iter()
            .map(|&a| (space.size()[a] / pose[a]) as f64)
            .product::<f64>() as f32
    };
    poses.sort_by_key(|pose| (Reverse(tiled(pose).to_bits()), pose[Z], pose[X]));
    poses
}

fn disjoint(obstacles: &[Cuboid]) -> Vec<Cuboid> {
    let mut parts: Vec<Cuboid> = Vec::new();
    for &obstacle in obstacles {
        let mut pieces = vec![obstacle];
        for earlier in parts.iter().filter(|earlier| earlier.overlaps(&obstacle)) {
            pieces = pieces
                .into_iter()
                .flat_map(|piece| outside(piece, earlier))
                .collect();
        }
        parts.extend(pieces);
    }
    parts
}

/// `body` less `cut`, in pieces that do not overlap.
fn outside(mut body: Cuboid, cut: &Cuboid) -> Vec<Cuboid> {
    if !body.overlaps(cut) {
        return vec![body];
    }
    let mut pieces = Vec::new();
    for axis in [X, Y, Z] {
        let (from, to) = (
            body.min[axis].max(cut.min[axis]),
            body.max[axis].min(cut.max[axis]),
        );
        pieces.extend([
            body.spanning(axis, body.min[axis], from),
            body.spanning(axis, to, body.max[axis]),
        ]);
        body = body.spanning(axis, from, to);
    }
    pieces.retain(|piece| piece.volume() > 0);
    pieces
}
