//! Arranges the same cargo so that it needs less securing.
//!
//! The search builds the shortest load, which for a part load is a tall wall with nothing behind it.
//! So each space with room to spare is built again in full walls. A part load is also packed under a
//! lower roof, level or stepped down toward the door, and its piles are
//! slid sideways so that the gaps between them become one. An arrangement is kept only if it
//! holds the very same pieces, keeps every rule and is as well balanced. Cargo that still cannot be
//! secured moves to another kind of space, if one costs no more.

use std::collections::HashSet;

use super::finish::{self, Gathering};
use super::flaws::Flaws;
use super::job::Job;
use super::legs::{MAX_LEGS_JUDGED, sample_of_legs};
use super::prepared_space::PreparedSpace;
use super::price::Price;
use super::stage::Run;
use super::stock::Stock;
use super::variation::Variation;
use super::{full_walls, hand_loading, rows, spreading};
use crate::model::{Length, Load, LoadedSpace, Placement, Y, Z, extent};

/// Larger loads are left as they are, since judging them would take too long.
const MAX_PIECES: usize = 5000;
/// All the spaces that are looked at may hold this many together. The last ones come first.
const MAX_PIECES_IN_ALL: usize = 10_000;
/// The roofs that are tried, as multiples of the height at which the cargo would fill the floor solidly.
const ROOF_FACTORS: [f64; 3] = [1.18, 1.4, 1.7];
/// The share of a space's budget for building full walls.
const WALLS_SHARE: f64 = 0.92;
/// A load that cannot be secured is packed in up to this many other orders.
const MAX_SHUFFLES: u64 = 40;
/// In straps: what counts against a piece that would fall if the crew forgot the securing, and against
/// a further heap of one row or an awkward weight.
const RISK_WEIGHT: f64 = 0.05;
const DISORDER_WEIGHT: f64 = 0.3;
/// The same for a centre of gravity that is a whole width off the middle. It does little more than break ties.
const OFF_MIDDLE_WEIGHT: f64 = 2.0;
/// Work that is begun may overrun the time budget by this factor.
const GRACE: f64 = 1.05;
/// A good loading has more cargo in each space than a quick one, and takes longer to secure by this factor.
const SECURING_MARGIN: f64 = 1.5;
/// The search keeps at least this share of the time, however long the securing will take.
const LEAST_FOR_SEARCH: f64 = 0.25;

/// The share of the time left that a solve may use, so that planning the securing of every leg
/// afterwards ends within it too. That matters only with many stops, and is measured on a quick loading.
pub fn share_before_securing(load: &Load, run: Run) -> f64 {
    let stops: HashSet<_> = load.cargo.iter().map(|row| row.handling.stop).collect();
    if stops.len() <= MAX_LEGS_JUDGED
        || !run.searches()
        || run.budget.counts_work()
        || load.has_halls()
    {
        return 1.0;
    }
    // Built pallets are few to a space, and quick to secure.
    let mut loose = load.clone();
    for carton in loose.cargo.iter_mut().filter(|row| row.pallet.is_some()) {
        carton.item.quantity = 0;
    }
    let job = Job::new(&loose, run.units);
    let spaces = rows::complete(&job, Vec::new());
    let Some(fullest) = spaces.iter().max_by_key(|space| space.placements.len()) else {
        return 1.0;
    };
    let before = run.budget.share_spent();
    let (_, nth) = sample_of_legs(job.prepared(fullest), &fullest.placements);
    let after = run.budget.share_spent();
    let pieces: usize = spaces.iter().map(|space| space.placements.len()).sum();
    let for_fullest = (after - before) * nth as f64;
    let needed = SECURING_MARGIN * for_fullest * pieces as f64 / fullest.placements.len() as f64;
    let share = 1.0 - needed / (1.0 - after);
    // Once the host has stopped the solve, the share is NaN and this test fails too.
    if share > LEAST_FOR_SEARCH {
        share.min(1.0)
    } else {
        LEAST_FOR_SEARCH
    }
}

pub fn ease_securing(job: &Job, spaces: &mut [LoadedSpace], run: Run) {
    let _span = tracing::info_span!("arranging for the road").entered();
    let mut pieces_seen = 0;
    for index in (0..spaces.len()).rev() {
        let mut prepared = job.prepared(&spaces[index]);
        let cargo = &spaces[index].placements;
        pieces_seen += cargo.len();
        if pieces_seen > MAX_PIECES_IN_ALL || run.budget.is_interrupted_at(GRACE) {
            return;
        }
        if cargo.len() <= MAX_PIECES && spreading::needs_securing(prepared, cargo) {
            let share = 1.0 / (index + 1) as f64;
            let mut best = run.spend(share, |run| arranged(prepared, cargo.clone(), run));
            if best.unsecurable > 0
                && let Some(safer) = in_a_safe_kind(job, spaces, index, run)
            {
                (prepared, best) = safer;
            }
            spaces[index] = LoadedSpace {
                space: prepared.id,
                placements: best.placements,
            };
        }
        let space = &mut spaces[index];
        let moved = finish::with_axle_margin(prepared, &space.placements);
        if let Some(moved) = moved.and_then(|moved| finish::if_sound(prepared, moved))
            && Flaws::of(prepared, &moved) <= Flaws::of(prepared, &space.placements)
        {
            space.placements = moved;
        }
    }
}

/// The best arrangement that is found for some cargo in its space.
fn arranged(prepared: &PreparedSpace, placements: Vec<Placement>, run: Run) -> Arrangement {
    let could_be_lower = spreading::could_be_lower(prepared, &placements);
    let mut best = Arrangement::of(prepared, placements);
    best.gather_gaps(prepared);
    if spreading::suits_full_walls(prepared, &best.placements) {
        run.spend(WALLS_SHARE, |run| best.try_full_walls(prepared, run));
    }
    if could_be_lower {
        spread(prepared, &mut best, run);
    }
    best.space_out(prepared);
    if !prepared.has_pins() && spreading::is_all_inside(prepared, &best.placements) {
        make_securable(prepared, &mut best, run);
    }
    best
}

/// The cargo of one space in a spare one of another kind, which costs no more and in which it can be secured.
fn in_a_safe_kind<'a>(
    job: &'a Job<'a>,
    spaces: &[LoadedSpace],
    index: usize,
    run: Run,
) -> Option<(&'a PreparedSpace<'a>, Arrangement)> {
    let (own, cargo) = (job.prepared(&spaces[index]), &spaces[index].placements);
    let is_on_offer = |other: &&PreparedSpace| {
        let used = spaces
            .iter()
            .filter(|space| space.space == other.id)
            .count();
        other.id != own.id
            && other.count.is_none_or(|count| used < count as usize)
            && other.space.cost <= own.space.cost
            && spreading::needs_securing(other, cargo)
    };
    let mut others: Vec<_> = job.kinds().iter().filter(is_on_offer).collect();
    others.sort_by_key(|other| Price::of(other.real_space()));
    let may_try = |_: &&PreparedSpace| !own.has_pins() && !run.budget.is_interrupted_at(GRACE);
    others.into_iter().take_while(may_try).find_map(|other| {
        let moved = arranged(other, Variation::default().pack(other, cargo, run)?, run);
        let is_safe = moved.unsecurable == 0 && moved.flaws.imbalance <= 1;
        is_safe.then_some((other, moved))
    })
}

struct Arrangement {
    placements: Vec<Placement>,
    flaws: Flaws,
    unsecurable: usize,
    /// Less is better.
    cost: f64,
}

impl Arrangement {
    fn of(prepared: &PreparedSpace, placements: Vec<Placement>) -> Self {
        let flaws = Flaws::of(prepared, &placements);
        let (securing, _) = sample_of_legs(prepared, &placements);
        let legs = &securing.legs;
        let costs = legs
            .iter()
            .map(|leg| f64::from(leg.effort()) + RISK_WEIGHT * leg.pieces_at_risk as f64);
        let (_, centre) = prepared.weight_and_centre(&placements);
        let off_middle = (centre[Y] / prepared.space.width.as_f64() - 0.5).abs();
        Self {
            cost: OFF_MIDDLE_WEIGHT * off_middle
                + hand_loading::of_load(prepared.load, &placements)
                + costs.sum::<f64>() / legs.len().max(1) as f64
                + DISORDER_WEIGHT * (flaws.disorder as f64 + f64::from(flaws.awkward_weight)),
            unsecurable: legs.iter().map(|leg| leg.shortfalls.len()).sum::<usize>()
                + usize::from(securing.overloaded_floor.is_some()),
            placements,
            flaws,
        }
    }

    fn is_as_sound_as(&self, other: &Self) -> bool {
        self.flaws.imbalance <= other.flaws.imbalance
            && self.flaws.warnings <= other.flaws.warnings
            && self.flaws.heavy_on_light <= other.flaws.heavy_on_light
    }

    fn keep_if_better(&mut self, other: Self) {
        let rank = |own: &Self| (own.unsecurable, own.flaws.overloaded_floors, own.cost);
        // Safety comes before keeping heavy pieces off light ones.
        let is_safer = other.unsecurable == 0
            && self.unsecurable > 0
            && other.flaws.warnings <= self.flaws.warnings
            && other.flaws.imbalance <= self.flaws.imbalance;
        if (is_safer || other.is_as_sound_as(self)) && rank(&other) < rank(self) {
            *self = other;
        }
    }

    /// Says whether all the cargo goes in that way.
    fn try_variation(
        &mut self,
        prepared: &PreparedSpace,
        cargo: &[Placement],
        variation: Variation,
        run: Run,
    ) -> bool {
        let Some(placements) = variation.pack(prepared, cargo, run) else {
            return false;
        };
        let mut other = Self::of(prepared, placements);
        other.gather_gaps(prepared);
        self.keep_if_better(other);
        true
    }

    fn try_full_walls(&mut self, prepared: &PreparedSpace, run: Run) {
        let padded = &PreparedSpace::padded(prepared.load, prepared.kind, run.units);
        let stock = Stock::of(prepared.load, &self.placements);
        if !full_walls::are_possible(padded, &stock) {
            return;
        }
        for walls in full_walls::easy_to_secure(padded, &stock, run) {
            let pieces = padded.real_load(&walls).into_owned();
            let sound = finish::if_sound(prepared, finish::centred(prepared, pieces));
            if let Some(sound) = sound {
                self.keep_if_better(Self::of(prepared, sound));
            }
        }
    }

    /// Heavy slabs move apart even if that takes more bracing, since the floor then bends less.
    fn space_out(&mut self, prepared: &PreparedSpace) {
        let spaced = finish::spaced_for_the_floor(prepared, &self.placements);
        let spaced = spaced.filter(|_| self.flaws.overloaded_floors > 0);
        if let Some(sound) = spaced.and_then(|spaced| finish::if_sound(prepared, spaced)) {
            let other = Self::of(prepared, sound);
            if other.is_as_sound_as(self) && other.unsecurable <= self.unsecurable {
                *self = other;
            }
        }
    }

    fn gather_gaps(&mut self, prepared: &PreparedSpace) {
        if !spreading::is_all_inside(prepared, &self.placements) {
            return;
        }
        let start = self.placements.clone();
        let [in_middle, at_right, at_left] =
            [Gathering::InMiddle, Gathering::AtRight, Gathering::AtLeft]
                .map(|gathering| finish::with_gaps_gathered(prepared, &start, gathering));
        let centred = finish::centred_across(prepared, &at_right);
        for slid in [centred, in_middle, at_right, at_left] {
            if slid != start
                && let Some(sound) = finish::if_sound(prepared, slid)
            {
                self.keep_if_better(Self::of(prepared, sound));
            }
        }
    }
}

/// From the lowest up, and all lower than the load.
fn roofs_to_try(prepared: &PreparedSpace, cargo: &[Placement]) -> Vec<Length> {
    let (_, top) = extent(cargo, Z);
    let solid_height = spreading::solid_height(prepared, cargo);
    let least = spreading::lowest_roof(prepared, cargo);
    let mut roofs = ROOF_FACTORS
        .map(|factor| Length((solid_height * factor) as i64).max(least))
        .to_vec();
    roofs.dedup();
    roofs.retain(|&roof| roof < top);
    roofs
}

/// Tries ever higher roofs until the cargo fits under one, and then that one with a step.
fn spread(prepared: &PreparedSpace, best: &mut Arrangement, run: Run) {
    let cargo = best.placements.clone();
    for roof in roofs_to_try(prepared, &cargo) {
        let mut fits = |is_stepped: bool| {
            let variation = Variation {
                roof: Some(roof),
                is_stepped,
                shuffle: None,
            };
            !run.budget.is_interrupted_at(1.0)
                && best.try_variation(prepared, &cargo, variation, run)
        };
        if fits(false) {
            // A step could cut through a pin.
            if !prepared.has_pins() {
                fits(true);
            }
            return;
        }
    }
}

/// Packs the cargo in other orders, for as long as some of it cannot be secured.
fn make_securable(prepared: &PreparedSpace, best: &mut Arrangement, run: Run) {
    let cargo = best.placements.clone();
    let roofs = roofs_to_try(prepared, &cargo);
    for seed in 0..MAX_SHUFFLES {
        if best.unsecurable == 0 || run.budget.is_interrupted_at(GRACE) {
            return;
        }
        let variation = Variation {
            roof: roofs.get(seed as usize % (roofs.len() + 1)).copied(),
            is_stepped: false,
            shuffle: Some(seed),
        };
        best.try_variation(prepared, &cargo, variation, run);
    }
}
