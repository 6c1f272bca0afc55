//! Builds the cartons that may share a pallet onto as few pallets as possible.

use std::collections::BTreeMap;

use super::limits::Limits;
use crate::model::{
    Built, Clearance, ItemId, Leftover, Length, Load, LoadedSpace, Method, Placement, Space,
    SpaceId, Style, Weight, X, Y,
};
use crate::rules::{self, Inspection, apart::Conflicts};
use crate::solver::load::derive::{Derived, Origin};
use crate::solver::load::job::Job;
use crate::solver::load::reasons::{self, Haste};
use crate::solver::load::stage::Run;
use crate::solver::load::{bonding, finish, sharing};

/// A try after which another may be needed gets this share of the budget that is left.
const FIRST_TRY_SHARE: f64 = 0.5;
/// The share for pallets within the limits. The rest is for cartons that are too large for those.
const SHARE_WITHIN_LIMITS: f64 = 0.95;

/// Cartons of one preset, one stop and one order, and of one group if that must be kept apart from
/// any. So no pallet ties more cargo together than the rules do.
pub struct Batch<'a> {
    load: &'a Load,
    /// All the room over the deck that the scene allows.
    room: Space,
    cartons: Vec<(ItemId, u32)>,
}

/// The cartons of each pallet, and those that fit none.
#[derive(Default)]
struct Stacked {
    pallets: Vec<Vec<Placement>>,
    left: Vec<Leftover>,
}

impl<'a> Batch<'a> {
    /// The batches of all the cartons that are on no pallet yet.
    pub fn all_of(load: &'a Load) -> Vec<Self> {
        let conflicts = Conflicts::of(load);
        let mut batches = BTreeMap::new();
        for (row, cargo) in load.cargo.iter().enumerate() {
            let Some(preset) = cargo.pallet.as_ref().filter(|_| cargo.item.quantity > 0) else {
                continue;
            };
            let key = (
                preset.name.as_str(),
                cargo.handling.stop,
                &cargo.labels.together,
                conflicts.groups_of([cargo]),
            );
            let batch = batches.entry(key).or_insert_with(|| Self {
                load,
                room: load.pallet_space(preset),
                cartons: Vec::new(),
            });
            batch.cartons.push((ItemId(row), cargo.item.quantity));
        }
        batches.into_values().collect()
    }

    /// The pallets, and the cartons that fit none. A carton that is beyond the limits by itself is
    /// built within the scene's own rules.
    pub fn build(&self, limits: Limits, run: Run) -> (Vec<Built>, Vec<Leftover>) {
        let mut stacked = run.spend(SHARE_WITHIN_LIMITS, |run| self.stack_within(limits, run));
        if !stacked.left.is_empty() {
            let rows = stacked.left.iter().map(|left| (left.item, left.quantity));
            let rest = self.stack(&rows.collect::<Vec<_>>(), Limits::NONE, run);
            stacked.pallets.extend(rest.pallets);
            stacked.left = rest.left;
        }
        let built = |cartons| Built::new(self.room.clone(), cartons);
        (
            stacked.pallets.into_iter().map(built).collect(),
            stacked.left,
        )
    }

    /// Cartons overhang only where that saves a pallet.
    fn stack_within(&self, limits: Limits, run: Run) -> Stacked {
        let stack_flush = |run: Run| {
            let flush = Limits {
                may_overhang: false,
                ..limits
            };
            self.stack(&self.cartons, flush, run)
        };
        if !limits.may_overhang || self.room.overhang() == Length::ZERO {
            return stack_flush(run);
        }
        let flush = run.spend(FIRST_TRY_SHARE, stack_flush);
        if flush.waste() <= (0, 1) {
            return flush;
        }
        let overhanging = self.stack(&self.cartons, limits, run);
        std::cmp::min_by_key(flush, overhanging, Stacked::waste)
    }

    fn stack(&self, cartons: &[(ItemId, u32)], limits: Limits, run: Run) -> Stacked {
        let room = self.room_within(limits);
        let to_allowed_room = self.room.overhang() - room.overhang();
        let mut problem = self.problem(cartons, room);
        problem.load.even_weight = limits.is_even;
        let job = Job::new(&problem.load, run.units);
        // A pallet is built as well as can be, whichever method loads the vehicle.
        let run = run.by(Method::Search).observed_by(None);
        let mut pallets = run.spend(bonding::share_for_columns(&job, run), |run| {
            if limits.is_even {
                let uneven = run.spend(FIRST_TRY_SHARE, |run| run.next(&job));
                sharing::even_out(&job, uneven, run)
            } else {
                run.next(&job)
            }
        });
        bonding::steady_pallets(&job, &mut pallets, run);
        if limits.may_overhang && self.room.overhang() > Length::ZERO {
            draw_together(&job, &mut pallets);
        }
        let mut left = reasons::leftovers(&job, &pallets, &|| Haste::Hurried);
        for leftover in &mut left {
            leftover.item = cartons[leftover.item.0].0;
        }
        let moved = |carton: &Placement| carton.moved(X, to_allowed_room).moved(Y, to_allowed_room);
        let contents = |pallet: LoadedSpace| pallet.placements.iter().map(moved).collect();
        Stacked {
            pallets: problem.restore(pallets).into_iter().map(contents).collect(),
            left,
        }
    }

    fn room_within(&self, limits: Limits) -> Space {
        let mut room = self.room.clone();
        let deck = room.deck.expect("a pallet has a deck");
        // A roll cage is as high whatever is in it.
        if room.style != Style::Cage {
            room.height = room
                .height
                .min(limits.height - deck.height)
                .max(Length::TICK);
        }
        // A pallet that no space could carry would leave all its cartons behind.
        let strongest = self.load.spaces.iter().map(rules::max_weight).max();
        let most = limits.weight.min(strongest.unwrap_or(Weight::MAX));
        if most < Weight::MAX {
            let for_cartons = (most - deck.weight).max(Weight::ZERO);
            room.payload = Some(for_cartons.min(rules::max_weight(&room)));
        }
        if limits.may_overhang {
            room
        } else {
            room.with_overhang(Length::ZERO)
        }
    }

    /// The load of these cartons alone, with such rooms as its spaces.
    fn problem(&self, cartons: &[(ItemId, u32)], room: Space) -> Derived {
        let mut load = self.load.narrowed(vec![room], Vec::new(), Vec::new());
        // The clearance is kept round the whole pallet, whose cartons stand tight.
        load.clearance = Clearance::default();
        let mut problem = Derived::new(load, vec![SpaceId(0)]);
        for &(row, quantity) in cartons {
            let mut carton = self.load.cargo(row).clone();
            carton.item.quantity = quantity;
            // Here it is loaded as a loose piece.
            carton.pallet = None;
            // An order may fill several pallets.
            carton.labels.together = None;
            problem.add_row(carton, Origin::Row(row));
        }
        problem
    }
}

impl Stacked {
    /// The cartons that are left, and then the pallets that are used. Less is better.
    fn waste(&self) -> (u32, usize) {
        let left = self.left.iter().map(|leftover| leftover.quantity);
        (left.sum(), self.pallets.len())
    }
}

/// The search pushes cartons out to the sides, where they overhang more than they must.
fn draw_together(job: &Job, pallets: &mut [LoadedSpace]) {
    for alike in pallets.chunk_by_mut(|a, b| a == b) {
        let (prepared, cartons) = (job.prepared(&alike[0]), &alike[0].placements);
        let warnings = |cartons: &[Placement]| {
            let inspection = Inspection::new(job.load, prepared.real_space(), cartons);
            rules::inspect(rules::STABILITY_RULES, &inspection).len()
        };
        if let Some(compact) = finish::in_the_middle(prepared, cartons)
            && warnings(&compact) <= warnings(cartons)
        {
            for pallet in alike {
                pallet.placements.clone_from(&compact);
            }
        }
    }
}
