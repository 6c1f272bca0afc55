//! Deepest-bottom-left: each piece goes to the least x, then z, then y, at which it may stand.

mod indexed;
mod loader;
mod naive;
mod positions;
mod sweep;

use std::cmp::Reverse;

pub use loader::Loader;

use super::job::Job;
use super::prepared_space::PreparedSpace;
use super::stock::Stock;
use super::{finish, fleet};
use crate::model::{
    Cargo, Finder, ItemId, Load, LoadedSpace, Order, Placement, Stop, X, Y, Z, area,
};
use crate::solver::budget::GoOn;

/// How the next piece is chosen.
#[derive(Clone, Copy, PartialEq)]
pub enum Rule {
    InOrder(Order, Finder),
    /// Of all the pieces left, the one whose point is least; the larger of equals.
    BestFit,
}

pub fn pack(job: &Job, rule: Rule, go_on: &mut GoOn) -> Vec<LoadedSpace> {
    let order = sorted(
        job.load,
        if let Rule::InOrder(order, _) = rule {
            order
        } else {
            Order::Volume
        },
    );
    pack_in(job, &order, rule, go_on)
}

/// Takes the rows of each stop and priority in the order with this number; numbers up to n! give all orders.
pub fn pack_permuted(job: &Job, mut number: u128, go_on: &mut GoOn) -> Vec<LoadedSpace> {
    let mut order: Vec<_> = job.stock.rows().map(|(item, _)| item).collect();
    for last in 1..order.len() {
        order.swap(last, (number % (last as u128 + 1)) as usize);
        number /= last as u128 + 1;
    }
    order.sort_by_key(|&item| Reverse(tier(job.load, item)));
    pack_in(
        job,
        &order,
        Rule::InOrder(Order::Given, Finder::Indexed),
        go_on,
    )
}

fn pack_in(job: &Job, order: &[ItemId], rule: Rule, go_on: &mut GoOn) -> Vec<LoadedSpace> {
    let mut pack_offer = |offer: &Stock| {
        fleet::load(
            job,
            Vec::new(),
            offer.clone(),
            &[],
            &mut |prepared, stock| {
                let before = offer.pieces() - stock.pieces();
                go_on(before).then(|| {
                    let mut arrange = |prepared: &PreparedSpace| {
                        fill(prepared, stock, order, rule, &mut |placed| {
                            go_on(before + placed)
                        })
                    };
                    finish::arranged(prepared, &mut arrange, finish::settle)
                })
            },
        )
    };
    if !job.varies(|cargo| cargo.handling.stop) {
        return pack_offer(&job.stock);
    }
    let (spaces, offer) = fleet::hold_back_low_priorities(job, &mut pack_offer);
    if offer == job.stock {
        spaces
    } else {
        top_up(job, spaces, &mut || go_on(offer.pieces()))
    }
}

/// Later stops go first and then higher priorities, whatever the order.
fn sorted(load: &Load, order: Order) -> Vec<ItemId> {
    let key = |cargo: &Cargo| match order {
        Order::Given => 0,
        Order::Width => cargo.size[Y].0 as u128,
        Order::Height => cargo.size[Z].0 as u128,
        Order::Area => area(cargo.size[X], cargo.size[Y]),
        Order::Volume => cargo.volume(),
        Order::Weight => cargo.weight.0 as u128,
    };
    let mut items: Vec<_> = (0..load.cargo.len()).map(ItemId).collect();
    items.sort_by_cached_key(|&item| Reverse((tier(load, item), key(load.cargo(item)))));
    items
}

fn tier(load: &Load, item: ItemId) -> (Stop, i32) {
    let handling = load.cargo(item).handling;
    (handling.stop, handling.priority)
}

fn fill(
    prepared: &PreparedSpace,
    stock: &Stock,
    order: &[ItemId],
    rule: Rule,
    go_on: &mut GoOn,
) -> Vec<Placement> {
    let rows: Vec<_> = order
        .iter()
        .filter(|&&item| stock[item] > 0 && prepared.takes(item))
        .map(|&item| (item, stock[item]))
        .collect();
    let finder = if let Rule::InOrder(_, finder) = rule {
        finder
    } else {
        Finder::Indexed
    };
    let mut loader = Loader::new(prepared, finder, rows.iter().map(|&(item, _)| item));
    for same_tier in rows.chunk_by(|a, b| tier(prepared.load, a.0) == tier(prepared.load, b.0)) {
        loader.begin_stop(tier(prepared.load, same_tier[0].0).0);
        match rule {
            Rule::InOrder(..) => loader.place_in_order(same_tier, go_on),
            Rule::BestFit => loader.place_best_fits(same_tier.to_vec(), go_on),
        }
    }
    loader.into_placements()
}

/// Puts leftovers into the room that the loaded spaces still have, the highest priority first.
pub fn top_up(
    job: &Job,
    mut spaces: Vec<LoadedSpace>,
    go_on: &mut dyn FnMut() -> bool,
) -> Vec<LoadedSpace> {
    let mut left = job.left_by(&spaces);
    let mut order = sorted(job.load, Order::Volume);
    order.sort_by_key(|&item| Reverse(job.load.cargo(item).handling.priority));
    for same_tier in order.chunk_by(|&a, &b| tier(job.load, a) == tier(job.load, b)) {
        for space in &mut spaces {
            let prepared = &job.spaces[space.space.0];
            let rows: Vec<_> = same_tier
                .iter()
                .map(|&item| (item, left[item]))
                .filter(|&(item, n)| n > 0 && prepared.takes(item))
                .collect();
            if rows.is_empty() || !go_on() {
                continue;
            }
            let mut loader = Loader::around(prepared, &space.placements, &rows);
            loader.place_in_order(&rows, &mut |_| go_on());
            let fuller = loader.into_placements();
            // More weight may break the axles' limits, so ever fewer of the additions are tried.
            let before = space.placements.len();
            let counts =
                std::iter::successors(Some(fuller.len() - before), |added| Some(added / 2));
            for added in counts.take_while(|&added| added > 0) {
                let settled = finish::settle(prepared, fuller[..before + added].to_vec());
                let stays = |pin: &crate::model::Pin| {
                    !space.placements.contains(&pin.placement) || settled.contains(&pin.placement)
                };
                if settled.len() == before + added && job.load.pins.iter().all(stays) {
                    left.remove(&fuller[before..before + added]);
                    space.placements = settled;
                    break;
                }
            }
        }
    }
    spaces
}
