//! What a crew would hold against a load that breaks no rule.

use std::iter::Sum;

use super::disjoint_sets::DisjointSets;
use super::prepared_space::PreparedSpace;
use super::stock::Stock;
use crate::model::{BoxTree, Length, LineLoad, Placement, X, Y, Z, extent};
use crate::rules::axles::WELCOME_MARGIN;
use crate::rules::crushing::{Crushing, is_heavy_on_light};
use crate::rules::traction::Traction;
use crate::rules::{self, Inspection, balance};

/// Pieces of one row belong to one heap if no wider gap than this parts them.
pub const HEAP_GAP: Length = Length::mm(50);
/// Nor is the gap wider than this many of a piece's own sides, or a tiny piece would have thousands
/// of neighbours to look at.
const MAX_GAP_IN_SIDES: i64 = 2;

/// Less is better. The fields are compared in the order in which they stand.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, PartialOrd, Ord)]
pub struct Flaws {
    /// See [`balance::steps_outside`].
    pub imbalance: u32,
    /// The warnings of traction and crushing that `check` would give.
    pub warnings: usize,
    /// Whether a metre of the floor would bear too much with no bedding. It is 1 or 0 for one space.
    pub overloaded_floors: u32,
    /// The pieces that stand only on much lighter ones.
    pub heavy_on_light: usize,
    /// The heaps beyond one for each row, and the pieces that an earlier stop leaves standing free.
    pub disorder: usize,
    /// With axles: one if the load stands off the headboard, and one if an axle is near its limit.
    pub awkward_weight: u32,
}

impl Flaws {
    /// The flaws of a space with these placements and its pins.
    pub fn of(prepared: &PreparedSpace, placements: &[Placement]) -> Self {
        let (load, space) = (prepared.load, prepared.real_space());
        let pieces = prepared.real_load(placements);
        let mut flaws = Self::default();
        // A hall's order is that of its places.
        if space.hall.is_some() {
            return flaws;
        }
        let inspection = &Inspection::new(load, space, &pieces);
        flaws.imbalance = balance::imbalance(load, space, &pieces);
        flaws.warnings = rules::inspect(&[&Traction, &Crushing], inspection).len();
        let on_floor = pieces.iter().map(|piece| LineLoad::of(load, piece));
        flaws.overloaded_floors = LineLoad::overload(space, on_floor).is_some().into();
        if space.axles.is_some() && !pieces.is_empty() {
            let (front, _) = extent(&prepared.whole_load(placements), X);
            let has_margin = prepared.has_axle_margin(placements, WELCOME_MARGIN);
            flaws.awkward_weight = u32::from(front > Length::ZERO) + u32::from(!has_margin);
        }
        // Without gravity the problem is an ideal one, which no crew will load.
        if load.support.has_gravity() {
            flaws.heavy_on_light = heavy_on_light(inspection);
            flaws.disorder = extra_heaps(inspection) + left_standing_free(inspection);
        }
        flaws
    }

    /// Whether its weight is well placed, however the kinds and stops are mixed.
    pub fn is_only_disorder(self) -> bool {
        self.imbalance == 0 && self.warnings == 0 && self.heavy_on_light == 0
    }

    pub fn is_none(self) -> bool {
        self == Self::default()
    }
}

impl Sum for Flaws {
    fn sum<I: Iterator<Item = Self>>(all: I) -> Self {
        all.fold(Self::default(), |sum, flaws| Self {
            imbalance: sum.imbalance + flaws.imbalance,
            warnings: sum.warnings + flaws.warnings,
            overloaded_floors: sum.overloaded_floors + flaws.overloaded_floors,
            heavy_on_light: sum.heavy_on_light + flaws.heavy_on_light,
            disorder: sum.disorder + flaws.disorder,
            awkward_weight: sum.awkward_weight + flaws.awkward_weight,
        })
    }
}

fn heavy_on_light(inspection: &Inspection) -> usize {
    let weight = |step: usize| inspection.cargo(step).weight;
    let lightest = inspection.steps().map(weight).min().unwrap_or_default();
    let is_on_light = |&step: &usize| {
        let heaviest_below = inspection.carriers(step).into_iter().map(weight).max();
        heaviest_below.is_some_and(|lower| is_heavy_on_light(weight(step), lower))
    };
    let heavier = inspection.steps().filter(|&step| weight(step) > lightest);
    heavier.filter(is_on_light).count()
}

fn extra_heaps(inspection: &Inspection) -> usize {
    let pieces = inspection.placements;
    let stock = Stock::of(inspection.load, pieces);
    let mut heaps = DisjointSets::new(pieces.len());
    let clearance = inspection.load.clearance.between;
    let mut heap_count = pieces.len();
    for (step, Placement { item, body, .. }) in pieces.iter().enumerate() {
        if stock[*item] == 1 {
            continue;
        }
        let mut near = *body;
        for (axis, side) in body.size().into_iter().enumerate() {
            let reach = HEAP_GAP.min(side * MAX_GAP_IN_SIDES) + clearance + Length::TICK;
            near = near.spanning(axis, body.min[axis] - reach, body.max[axis] + reach);
        }
        for other in inspection.piece_tree().within(&near) {
            if pieces[other].item == *item && heaps.join(step, other) {
                heap_count -= 1;
            }
        }
    }
    heap_count - stock.rows().count()
}

/// The stacked pieces that have cargo for an earlier stop abreast of them. Once that is out, they
/// are a wall along the vehicle with nothing beside it.
fn left_standing_free(inspection: &Inspection) -> usize {
    let stop = |step: usize| inspection.cargo(step).handling.stop.0;
    if inspection.steps().all(|step| stop(step) == stop(0)) {
        return 0;
    }
    let ranked = inspection
        .steps()
        .map(|step| (inspection.body(step), stop(step)));
    let by_stop = BoxTree::ranked(ranked);
    let stands_free = |&step: &usize| {
        let body = inspection.body(step);
        let abreast = body.spanning(Y, Length::ZERO, inspection.space.width);
        body.min[Z] > Length::ZERO && by_stop.any_below(stop(step), &abreast).is_some()
    };
    inspection.steps().filter(stands_free).count()
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::model::SpaceId;
    use crate::testing::*;

    /// Cubes of 50 cm in a van with no payload, whose balance is not judged.
    fn flaws(cargo: &str, pieces: &[(usize, [i64; 3])]) -> Flaws {
        let cargo = cargo.replace('(', "(size: (50, 50, 50), quantity: 4, ");
        let plan = plan_of(
            load("(size: (300, 200, 200), body: Van)", &cargo),
            &[pieces],
        );
        let (load, spaces) = plan.as_load().expect("it is a load");
        let prepared = PreparedSpace::new(load, SpaceId(0), Default::default());
        Flaws::of(&prepared, &spaces[0].placements)
    }

    #[test]
    fn a_gap_of_over_5_cm_parts_a_heap() {
        let disorder = |x| flaws("(weight: 1)", &[(0, [0, 0, 0]), (0, [x, 0, 0])]).disorder;
        assert_eq!([50, 55, 56].map(disorder), [0, 0, 1]);
    }

    #[test]
    fn a_piece_is_heavy_on_light_if_all_under_it_weigh_a_third_or_less() {
        let cargo = "(weight: 30), (weight: 10), (weight: 11)";
        let count = |second| {
            let pieces = [(1, [0, 0, 0]), (second, [50, 0, 0]), (0, [25, 0, 50])];
            flaws(cargo, &pieces).heavy_on_light
        };
        assert_eq!([1, 2].map(count), [1, 0]);
    }

    #[test]
    fn a_stack_beside_an_earlier_stop_will_stand_free_and_one_ahead_of_it_will_not() {
        let disorder = |[x, y]: [i64; 2]| {
            let stacks = [
                (0, [0, 0, 0]),
                (0, [0, 0, 50]),
                (1, [x, y, 0]),
                (1, [x, y, 50]),
            ];
            flaws("(stop: 2), (stop: 1)", &stacks).disorder
        };
        assert_eq!([[0, 50], [50, 0]].map(disorder), [1, 0]);
    }
}
