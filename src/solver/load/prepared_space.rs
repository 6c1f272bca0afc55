//! A space made ready for the solvers: what it can take, what is in the way, and its rules.

use std::borrow::Cow;
use std::cmp::Reverse;
use std::sync::Arc;

use super::clearance;
use super::disjoint::disjoint;
use super::price::Price;
use super::stock::Stock;
use crate::check;
use crate::model::{
    Access, Axles, Cargo, Cuboid, ItemId, LegCargo, Length, Load, ORIGIN, Placement, Side, Size,
    Space, SpaceId, Units, Weight, X, Y, Z, fits_in, volume, weight_and_centre,
};
use crate::rules::{self, Finding, Padding, PartialLoad, axles, deck_edge, max_lift};

/// One kind of space, or one vehicle of that kind with its pins in it.
///
/// The placements that solvers make and pass around never include the pins. Every method here that
/// judges such placements adds the pins itself.
#[derive(Clone)]
pub struct PreparedSpace<'a> {
    /// Its index in the job.
    pub id: SpaceId,
    /// Its index in the load.
    pub kind: SpaceId,
    pub load: &'a Load,
    /// The room to fill. Like the pins, poses and placements, it is in the coordinates of `padding`.
    pub space: Cow<'a, Space>,
    pub padding: Padding,
    /// How many there are to choose from. `None` is as many as needed.
    pub count: Option<u32>,
    /// What choosing one costs. A pinned vehicle travels anyway, so it costs nothing.
    pub price: Price,
    pub pins: Vec<Placement>,
    /// What further cargo may weigh.
    pub payload: Weight,
    /// All that is fixed and in the way, pins included.
    pub obstacles: Vec<Cuboid>,
    /// A load is shifted by multiples of this, so that a crew can measure the distance.
    pub shift_step: Length,
    /// Whether all of each piece's top carries, so that a box that stands on boxes is supported.
    /// Padding does not, nor do the gaps between a built pallet's cartons, nor a lying cylinder.
    pub has_solid_tops: bool,
    /// For each row.
    poses: Arc<Vec<Vec<Size>>>,
    /// For each row, whether the space has an `outsize` within which it has a pose.
    can_stand_out: Arc<Vec<bool>>,
    /// The rules' view of the space without its pins.
    empty: PartialLoad<'a>,
}

impl<'a> PreparedSpace<'a> {
    /// In real coordinates. The caller sees to the clearance.
    pub fn new(load: &'a Load, kind: SpaceId, units: Units) -> Self {
        let space = Cow::Borrowed(load.space(kind));
        Self::seen_as(load, kind, units, space, Padding::default())
    }

    /// For a method that packs tight, and keeps the clearance by that.
    pub fn padded(load: &'a Load, kind: SpaceId, units: Units) -> Self {
        if load.clearance.is_none() {
            return Self::new(load, kind, units);
        }
        let real = load.space(kind);
        let space = Cow::Owned(clearance::shrunk(load.clearance, real));
        let padding = clearance::padding(load.clearance, real);
        Self::seen_as(load, kind, units, space, padding)
    }

    fn seen_as(
        load: &'a Load,
        kind: SpaceId,
        units: Units,
        space: Cow<'a, Space>,
        padding: Padding,
    ) -> Self {
        let real = load.space(kind);
        let all_poses = load.cargo.iter().flat_map(Cargo::poses);
        let margins = deck_edge::margins(all_poses.map(|pose| padding.padded_size(pose)), &space);
        let obstacles = if margins.is_empty() {
            fixtures(&space)
        } else {
            disjoint(&[fixtures(&space), margins].concat())
        };
        let poses_of = |cargo| {
            let mut poses = allowed_poses(load, cargo, real);
            poses.retain(|&pose| fits_in(pose, load.clearance.inside(real.room()).size()));
            let padded = poses.into_iter().map(|pose| padding.padded_size(pose));
            best_tiling_first(padded.collect(), space.size())
        };
        let can_stand_out =
            |cargo| !real.outsize.is_none() && !allowed_poses(load, cargo, real).is_empty();
        Self {
            id: kind,
            kind,
            load,
            padding,
            count: space.count,
            price: Price::of(real),
            pins: Vec::new(),
            payload: rules::max_weight(real),
            obstacles,
            shift_step: units.length.round_step(),
            has_solid_tops: padding.margin == Length::ZERO && !has_tops_with_gaps(load),
            poses: Arc::new(load.cargo.iter().map(poses_of).collect()),
            can_stand_out: Arc::new(load.cargo.iter().map(can_stand_out).collect()),
            empty: rules::empty_load(load, real, &fixtures(real)).with_padding(padding),
            space,
        }
    }

    /// One vehicle of this kind, with these pieces fixed in it.
    pub fn with_pins(&self, id: SpaceId, pins: Vec<Placement>) -> Self {
        let (pinned_weight, _) = weight_and_centre(self.load, &pins);
        let mut obstacles = self.obstacles.clone();
        let room = self.space.room();
        obstacles.extend(pins.iter().map(|pin| pin.body.intersection(&room)));
        Self {
            id,
            count: Some(1),
            price: Price::default(),
            pins,
            payload: (self.payload - pinned_weight).max(Weight::ZERO),
            obstacles,
            ..self.clone()
        }
    }

    /// The same space with further pieces fixed in it.
    pub fn with_more_pins(&self, more: &[Placement]) -> Self {
        Self {
            pins: self.whole_load(more).into_owned(),
            ..self.with_pins(self.id, more.to_vec())
        }
    }

    /// The same space with everything ahead of `x` kept clear.
    pub fn with_bulkhead(&self, x: Length) -> Self {
        let bulkhead = Cuboid::new(ORIGIN, [x, self.space.width, self.space.height]);
        let mut obstacles = vec![bulkhead];
        for obstacle in self.obstacles.iter().filter(|body| body.max[X] > x) {
            obstacles.push(obstacle.spanning(X, obstacle.min[X].max(x), obstacle.max[X]));
        }
        Self {
            obstacles,
            ..self.clone()
        }
    }

    /// The same space with only the poses that pass a test.
    pub fn with_poses_where(mut self, is_allowed: impl Fn(ItemId, Size) -> bool) -> Self {
        for (row, poses) in Arc::make_mut(&mut self.poses).iter_mut().enumerate() {
            poses.retain(|&pose| is_allowed(ItemId(row), pose));
        }
        self
    }

    pub fn has_pins(&self) -> bool {
        !self.pins.is_empty()
    }

    /// Whether there is at least one to choose.
    pub fn is_available(&self) -> bool {
        self.count != Some(0)
    }

    /// The ways in which a piece may stand here, the one that tiles the space best first.
    pub fn poses(&self, item: ItemId) -> &[Size] {
        &self.poses[item.0]
    }

    /// The most pieces of a row that may stand on each other, each `height` high, from a base at `from` up.
    pub fn max_layers(&self, item: ItemId, from: Length, height: Length) -> u32 {
        let cargo = self.load.cargo(item);
        let lifted = max_lift::max_layers(self.load, self.real_space(), cargo, from, height);
        rules::max_layers(cargo).min(lifted)
    }

    /// Whether a piece can stand inside, which is all that the methods try.
    pub fn takes(&self, item: ItemId) -> bool {
        !self.poses(item).is_empty()
    }

    /// Whether it can stand inside, or else stand out.
    pub fn admits(&self, item: ItemId) -> bool {
        self.takes(item) || self.can_stand_out[item.0]
    }

    /// Whether all cargo can use the rear, so that a load built for the rear alone keeps the stops.
    pub fn rear_serves_all(&self) -> bool {
        let passes_rear = |&pose: &Size| self.space.access_for(pose).has(Side::Rear);
        self.space.access == Access::REAR || self.poses.iter().flatten().all(passes_rear)
    }

    /// Whether the whole of a stock is certain not to go in.
    pub fn is_too_small_for(&self, stock: &Stock) -> bool {
        stock.volume(self.load) > volume(self.space.size())
            || stock.weight(self.load) > self.payload
            || stock.rows().any(|(item, _)| !self.takes(item))
    }

    /// The pins, and then the placements.
    pub fn whole_load<'p>(&self, placements: &'p [Placement]) -> Cow<'p, [Placement]> {
        if self.has_pins() {
            Cow::Owned([&self.pins, placements].concat())
        } else {
            Cow::Borrowed(placements)
        }
    }

    /// The space as the scene has it.
    pub fn real_space(&self) -> &'a Space {
        self.load.space(self.kind)
    }

    /// The whole load as it stands in the real space.
    pub fn real_load<'p>(&self, placements: &'p [Placement]) -> Cow<'p, [Placement]> {
        let whole = self.whole_load(placements);
        if self.padding.is_none() {
            return whole;
        }
        whole
            .iter()
            .map(|&piece| self.padding.real(piece))
            .collect()
    }

    /// The weight of the whole load, and its centre of gravity in ticks.
    pub fn weight_and_centre(&self, placements: &[Placement]) -> (Weight, [f64; 3]) {
        weight_and_centre(self.load, &self.whole_load(placements))
    }

    /// The rules to ask about further pieces. `choose` may drop those that the caller keeps anyway.
    pub fn partial_load(
        &self,
        placements: &[Placement],
        choose: impl FnOnce(PartialLoad<'a>) -> PartialLoad<'a>,
    ) -> PartialLoad<'a> {
        let mut partial = choose(self.empty.clone());
        partial.add_all(self.pins.iter().chain(placements).copied());
        partial
    }

    /// Whether some rule could keep a piece from a place where it fits and is supported.
    pub fn has_rules_beyond_support(&self) -> bool {
        self.space.axles.is_some() || self.empty.rules().any(|rule| rule != rules::support::ID)
    }

    /// With the limits that the load must keep.
    pub fn axles(&self) -> Option<Axles> {
        self.load.axles_of(&self.space)
    }

    /// The whole load on each leg of its round.
    pub fn legs(&self, placements: &[Placement]) -> Vec<LegCargo> {
        LegCargo::of_round(self.load, &self.whole_load(placements))
    }

    pub fn meets_axle_limits(&self, placements: &[Placement]) -> bool {
        self.has_axle_margin(placements, 0.0)
    }

    /// Whether this share of each limit stays free, beyond what the load must keep.
    pub fn has_axle_margin(&self, placements: &[Placement], share: f64) -> bool {
        let geometry = self.axles().map(|geometry| geometry.with_margin(share));
        geometry.is_none_or(|geometry| axles::excess(&geometry, &self.legs(placements), 0.0) == 0.0)
    }

    /// The slow verdict on where the pieces stand.
    pub fn placement_fault(&self, placements: &[Placement]) -> Option<Finding> {
        rules::placement_fault(self.load, self.real_space(), &self.real_load(placements))
    }

    /// The slow verdict of every rule but the loading order.
    pub fn keeps_every_rule(&self, placements: &[Placement]) -> bool {
        check::stowage_faults(self.load, self.real_space(), &self.real_load(placements)).is_empty()
    }

    /// Whether a load that was put together from parts keeps every rule but the loading order.
    pub fn is_sound(&self, placements: &[Placement]) -> bool {
        let (weight, _) = weight_and_centre(self.load, placements);
        weight <= self.payload
            && self.meets_axle_limits(placements)
            && self.placement_fault(placements).is_none()
    }
}

/// The poses that no rule refuses, whether inside or standing out.
pub fn allowed_poses(load: &Load, cargo: &Cargo, space: &Space) -> Vec<Size> {
    let mut poses = cargo.poses();
    poses.retain(|&pose| rules::refusal(load, space, cargo, pose).is_none());
    poses
}

fn has_tops_with_gaps(load: &Load) -> bool {
    let mut tops = load.cargo.iter().filter_map(Cargo::pallet_top);
    tops.any(|top| top.has_gaps()) || load.cargo.iter().any(Cargo::is_lying)
}

/// A hall is loaded place by place, and no place has a beam or a pillar in it.
fn fixtures(space: &Space) -> Vec<Cuboid> {
    match space.hall {
        Some(_) => Vec::new(),
        None => disjoint(&space.obstacles),
    }
}

/// Of poses that tile the room alike, the lowest and shortest come first.
fn best_tiling_first(mut poses: Vec<Size>, room: Size) -> Vec<Size> {
    // Counts are compared as `f32`, so that in an open length nearly equal ones are a tie.
    let count_rank = |pose: Size| (tiling_count(pose, room) as f32).to_bits();
    poses.sort_by_key(|&pose| (Reverse(count_rank(pose)), pose[Z], pose[X]));
    poses
}

/// How many pieces in one pose fill a room in rows and layers.
pub fn tiling_count(pose: Size, room: Size) -> f64 {
    [X, Y, Z]
        .into_iter()
        .map(|axis| (room[axis] / pose[axis]) as f64)
        .product()
}
