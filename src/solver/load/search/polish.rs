//! The last of the budget: leftovers into the gaps, the last space shorter, and better balance.

use super::Search;
use super::filler::{Attempt, Filler};
use super::pace::Pace;
use crate::model::{Length, Placement, X, extent};
use crate::solver::load::objective::{least_length, used_length};
use crate::solver::load::prepared_space::PreparedSpace;
use crate::solver::load::stock::Stock;
use crate::solver::load::{dbl, finish};

/// The share of the budget kept for balance, where the cargo's density varies.
const BALANCE_SHARE: f64 = 0.08;
const BALANCE_WIDTHS: [usize; 3] = [3, 6, 12];

pub fn run(search: &mut Search) {
    let (job, budget) = (search.job, search.budget);
    if search.best.objective.leaves_cargo() {
        let end = (search.end + 1.02) / 2.0;
        let fuller = dbl::top_up(job, search.best.spaces.clone(), &mut || {
            !budget.interrupts(end)
        });
        search.best.offer(fuller);
    }
    let needs_balance =
        job.varies(|cargo| (cargo.weight.as_f64() / cargo.volume() as f64).to_bits());
    let until = search.end - if needs_balance { BALANCE_SHARE } else { 0.0 };
    let count = search.best.spaces.len();
    for index in 0..count {
        // An open length is minimised in every space, a closed one in the last.
        let space = job.prepared(&search.best.spaces[index]).space;
        if (index + 1 == count && space.has_door_end()) || space.length.is_none() {
            let spent = budget.spent();
            shorten(
                search,
                index,
                spent + (until - spent) / (count - index) as f64,
            );
        }
    }
    for width in BALANCE_WIDTHS.into_iter().filter(|_| needs_balance) {
        (0..count).for_each(|index| balance(search, index, width));
    }
}

/// One loaded space, to be packed again with the same cargo.
struct Repack<'a> {
    prepared: &'a PreparedSpace<'a>,
    stock: Stock,
    filler: Filler,
}

impl<'a> Repack<'a> {
    fn of(search: &Search<'a, '_>, index: usize) -> Option<Self> {
        let space = &search.best.spaces[index];
        let (prepared, stock) = (
            search.job.prepared(space),
            Stock::of(search.job.load, &space.placements),
        );
        let length = prepared
            .space
            .length
            .unwrap_or(extent(&space.placements, X).1);
        Some(Self {
            filler: Filler::new(prepared, &stock, length, &search.aim(&stock), search.budget)?,
            prepared,
            stock,
        })
    }
}

fn adopt(search: &mut Search, index: usize, placements: Vec<Placement>) {
    let mut spaces = search.best.spaces.clone();
    spaces[index].placements = placements;
    search.best.replace(spaces);
}

/// Asks the beam for the same cargo in ever less length: by long strides, then short ones, then wider.
fn shorten(search: &mut Search, index: usize, until: f64) {
    let budget = search.budget;
    let Some(mut repack) = (budget.spent() < until)
        .then(|| Repack::of(search, index))
        .flatten()
    else {
        return;
    };
    let (prepared, least) = (
        repack.prepared,
        least_length(repack.prepared, &repack.stock),
    );
    let mut length = used_length(prepared, &search.best.spaces[index].placements);
    let (mut pace, mut stride, mut tries) = (Pace::new(), (length - least) / 2, 0);
    while length > least {
        let began = budget.spent();
        if began >= until {
            break;
        }
        let in_rows = |length| {
            if prepared.obstacles.is_empty() {
                repack.filler.row_length(length)
            } else {
                length
            }
        };
        let (target, nearest) = (
            in_rows(length - stride.max(Length::TICK)).max(least),
            in_rows(length - Length::TICK),
        );
        tries += 1;
        let attempt = Attempt {
            width: pace.width,
            until,
            length: Some(target),
            both_ends: tries % 2 == 0,
            seeks_balance: false,
            all_or_nothing: true,
        };
        let Some(filled) = repack.filler.fill(prepared, &repack.stock, attempt, budget) else {
            break;
        };
        let shorter = used_length(prepared, &filled.placements);
        if !filled.placements.is_empty()
            && filled.placements.len() as u64 == repack.stock.pieces()
            && shorter < length
        {
            stride = (length - shorter).min((shorter - least) / 2);
            length = shorter;
            adopt(search, index, filled.placements);
        } else if target < nearest && stride > length / 500 {
            stride = stride / 3;
        } else if filled.exhausted && target >= nearest && tries > 4 {
            break;
        } else {
            let now = budget.spent();
            if !pace.widen(now - began, (until - now) / 3.0) {
                let mut aim = search.aim(&repack.stock);
                aim.tuning = aim.tuning.shaken(&mut search.random);
                repack.filler.aim_at(prepared, &repack.stock, &aim, budget);
            }
            stride = if filled.exhausted {
                Length::ZERO
            } else {
                length / 400
            };
        }
    }
}

fn balance(search: &mut Search, index: usize, width: usize) {
    let space = &search.best.spaces[index];
    let prepared = search.job.prepared(space);
    let imbalance = finish::imbalance(prepared, &space.placements);
    if imbalance == 0.0 || search.budget.spent() >= search.end {
        return;
    }
    let length = Some(used_length(prepared, &space.placements));
    let attempt = Attempt {
        width,
        until: search.end,
        length,
        both_ends: true,
        seeks_balance: true,
        all_or_nothing: true,
    };
    let Some(repack) = Repack::of(search, index) else {
        return;
    };
    let filled = repack
        .filler
        .fill(prepared, &repack.stock, attempt, search.budget)
        .map(|filled| filled.placements);
    let is_better = |other: &Vec<_>| {
        other.len() as u64 == repack.stock.pieces()
            && finish::imbalance(prepared, other) < imbalance
    };
    if let Some(placements) = filled.filter(is_better) {
        adopt(search, index, placements);
    }
}
