//! Loads the fleet one space at a time, each from an offer of whole orders and groups that may meet.
//!
//! Nothing can be taken out of a finished load, so an offer must go in whole. How much does is found
//! by bisection on its volume, which starts from what the previous space took, or order by order.

use std::collections::HashSet;

use super::lots::{Lot, Lots};
use super::packer::Packer;
use super::queue::{Queue, Selection, Waiting, capacity};
use crate::model::{LoadedSpace, Placement, SpaceId};
use crate::solver::load::derive::{Offer, left_of};
use crate::solver::load::job::Job;
use crate::solver::load::prepared_space::PreparedSpace;
use crate::solver::load::stock::Stock;
use crate::solver::load::{finish, fleet};

/// The share of a space's volume that is first offered to it. Mixed cargo mostly fills about this much.
const FIRST_FILL: f64 = 0.8;
/// While every offer goes in, the next is larger by this share of the space's volume.
const FILL_STEP: f64 = 0.05;
/// After a failure, the offer shrinks by this many times the volume that found no place.
const SHRINKING: f64 = 1.2;
/// A space is closed once an offer has gone in and this many have been tried.
pub const OFFERS_PER_SPACE: usize = 4;
/// Up to this many orders, DBL is quick enough to try each one.
const FEW_ORDERS: usize = 12;
/// Until an offer has gone in, each is at most this share of the one before.
const MAX_SHARE_AFTER_FAILURE: f64 = 0.97;

/// Deals out all the cargo, the largest lots first.
pub fn load(job: &Job, lots: &Lots, packer: &mut Packer) -> Vec<LoadedSpace> {
    let volumes: Vec<_> = lots.all.iter().map(|lot| lot.volume).collect();
    complete(job, lots, Vec::new(), &volumes, packer)
}

/// Deals out what `begun` leaves. Of lots that are otherwise equal, the more urgent goes first.
pub fn complete(
    job: &Job,
    lots: &Lots,
    begun: Vec<LoadedSpace>,
    urgencies: &[f64],
    packer: &mut Packer,
) -> Vec<LoadedSpace> {
    let mut allocator = Allocator {
        lots,
        urgencies,
        packer,
        fills: vec![FIRST_FILL; job.kinds().len()],
        refused: HashSet::new(),
    };
    let mut fill = |prepared: &PreparedSpace, stock: &Stock| {
        allocator
            .packer
            .note_progress(1.0 - stock.pieces() as f64 / job.stock.pieces() as f64)?;
        Some(allocator.fill(prepared, stock))
    };
    let stock = job.left_by(&begun);
    fleet::load(job, begun, stock, &[], &mut fill)
}

struct Allocator<'a, 'p> {
    lots: &'a Lots<'a>,
    /// For each lot.
    urgencies: &'a [f64],
    packer: &'a mut Packer<'p>,
    /// For each kind of space, the share of its volume to offer first.
    fills: Vec<f64>,
    /// The lots that a space did not take even when nothing else was offered.
    refused: HashSet<(SpaceId, usize)>,
}

/// An offer that has gone in.
struct Success {
    volume: f64,
    placements: Vec<Placement>,
}

impl Allocator<'_, '_> {
    fn fill(&mut self, prepared: &PreparedSpace, stock: &Stock) -> Vec<Placement> {
        loop {
            let mut queue = Queue::new(self.lots, prepared, self.waiting_for(prepared, stock));
            let had_lots = !queue.waiting.is_empty();
            let placements = if !self.packer.searches && queue.count_orders() <= FEW_ORDERS {
                self.fill_order_by_order(prepared, &mut queue)
            } else {
                self.fill_from(prepared, &mut queue)
            };
            if !placements.is_empty() || !had_lots || self.packer.has_given_up() {
                return placements;
            }
            // Lots of other groups, or further back in the queue, may yet go in.
            let mut failed = queue.select(self.first_limit(prepared, &queue)).lots;
            if failed.is_empty() {
                failed = queue.waiting.iter().map(|entry| entry.lot).collect();
            }
            self.refuse(prepared, &mut queue, &failed);
        }
    }

    fn waiting_for(&self, prepared: &PreparedSpace, stock: &Stock) -> Vec<Waiting> {
        let could_go_in = |lot: &Lot| {
            lot.pinned_in.is_none_or(|vehicle| vehicle == prepared.id)
                && lot.volume <= capacity(prepared)
                && lot.weight <= prepared.payload
                && lot.rows.iter().all(|&(item, _)| prepared.admits(item))
        };
        let mut waiting = Vec::new();
        for (index, lot) in self.lots.all.iter().enumerate() {
            let copies = lot.copies_in(stock);
            if copies > 0 && could_go_in(lot) && !self.refused.contains(&(prepared.id, index)) {
                waiting.push(Waiting {
                    lot: index,
                    copies,
                    urgency: self.urgencies[index],
                });
            }
        }
        waiting
    }

    /// Adds each order in turn, and keeps it if all still goes in. Volume is a poor guide where unlike
    /// orders compete for the floor.
    fn fill_order_by_order(
        &mut self,
        prepared: &PreparedSpace,
        queue: &mut Queue,
    ) -> Vec<Placement> {
        let mut best = Vec::new();
        let mut offers = Vec::new();
        let mut taken = 0;
        while !self.packer.has_given_up() {
            let selection = queue.select_orders(queue.capacity, taken + 1);
            let Some(&added) = selection.orders.get(taken) else {
                if taken == 0 {
                    best = self.packer.pack(prepared, &selection.offers, &[]);
                }
                break;
            };
            match self.pack_whole_orders(prepared, &selection) {
                Ok(placements) => {
                    (best, offers) = (placements, selection.offers);
                    taken += 1;
                }
                Err(_) if taken == 0 => self.refuse(prepared, queue, &[added]),
                Err(_) => queue.waiting.retain(|entry| entry.lot != added),
            }
        }
        // The orders went in first, which may have left no floor for a large piece of no order.
        if !left_of(&offers, &best).is_empty() {
            for offer in &mut offers {
                offer.goes_first = false;
            }
            let on_equal_terms = self.packer.pack(prepared, &offers, &[]);
            if left_of(&offers, &on_equal_terms).is_empty() {
                return on_equal_terms;
            }
        }
        best
    }

    /// The load of the largest offer that goes in with all its orders. The limit on an offer's volume
    /// falls after a failure and rises after a success, so that it closes in from both sides.
    fn fill_from(&mut self, prepared: &PreparedSpace, queue: &mut Queue) -> Vec<Placement> {
        let mut best: Option<Success> = None;
        let mut least_failed = None;
        let mut limit = self.first_limit(prepared, queue);
        let mut tried = 0;
        while (best.is_none() || tried < OFFERS_PER_SPACE) && !self.packer.has_given_up() {
            let selection = queue.select(limit);
            let volume = selection.volume_to_last_order;
            let known = best.as_ref().map_or(0.0, |best| best.volume);
            tried += 1;
            if best.is_none() || volume > known {
                match self.pack_whole_orders(prepared, &selection) {
                    Ok(placements) => best = Some(Success { volume, placements }),
                    Err(_) if best.is_none() && self.cannot_shrink(&selection) => {
                        self.refuse(prepared, queue, &selection.orders);
                        least_failed = None;
                        limit = self.first_limit(prepared, queue);
                        tried = 0;
                        continue;
                    }
                    Err(missing) => {
                        least_failed = Some(volume);
                        let hopeful =
                            (volume - SHRINKING * missing).min(volume * MAX_SHARE_AFTER_FAILURE);
                        limit = if best.is_some() {
                            hopeful.max(known.midpoint(volume))
                        } else {
                            hopeful
                        };
                        continue;
                    }
                }
            }
            let Some(next_limit) = selection.next_limit else {
                break;
            };
            let raised = match least_failed {
                Some(failed) => limit.max(volume).midpoint(failed),
                None => limit.max(volume) + FILL_STEP * queue.capacity * tried as f64,
            };
            limit = raised.max(next_limit).min(queue.capacity);
        }
        let Some(best) = best else {
            return Vec::new();
        };
        if !prepared.has_pins() && best.volume > 0.0 {
            let fill = &mut self.fills[prepared.kind.0];
            let reached = best.volume / queue.capacity;
            *fill = if least_failed.is_some() {
                reached
            } else {
                reached.max(*fill)
            };
        }
        best.placements
    }

    /// The volume to offer first. That is all that is left if it could fit, since that saves a space.
    fn first_limit(&self, prepared: &PreparedSpace, queue: &Queue) -> f64 {
        if queue.volume() <= queue.capacity {
            queue.capacity
        } else {
            queue.capacity * self.fills[prepared.kind.0]
        }
    }

    /// Whether a lower limit would offer the same orders.
    fn cannot_shrink(&self, selection: &Selection) -> bool {
        let lot = |index: usize| &self.lots.all[index];
        match selection.orders[..] {
            [only] if selection.volume_to_last_order == lot(only).volume => true,
            _ => selection
                .orders
                .iter()
                .all(|&index| lot(index).pinned_in.is_some()),
        }
    }

    fn refuse(&mut self, prepared: &PreparedSpace, queue: &mut Queue, lots: &[usize]) {
        self.refused
            .extend(lots.iter().map(|&lot| (prepared.id, lot)));
        queue
            .waiting
            .retain(|entry| !self.refused.contains(&(prepared.id, entry.lot)));
    }

    /// A load with every order of the selection, or else the volume of theirs that found no place.
    fn pack_whole_orders(
        &mut self,
        prepared: &PreparedSpace,
        selection: &Selection,
    ) -> Result<Vec<Placement>, f64> {
        let of_orders: Vec<_> = selection
            .orders
            .iter()
            .flat_map(|&lot| self.lots.all[lot].offers(1))
            .collect();
        let mut placements = self.packer.pack(prepared, &selection.offers, &of_orders);
        let mut missing = left_of(&of_orders, &placements);
        if !missing.is_empty()
            && self.cannot_shrink(selection)
            && of_orders.len() < selection.offers.len()
        {
            // The other cargo may have been in the way.
            placements = self.packer.pack(prepared, &of_orders, &of_orders);
            missing = left_of(&of_orders, &placements);
            if missing.is_empty() {
                placements = self.topped_up(prepared, placements, &selection.offers);
            }
        }
        if missing.is_empty() {
            return Ok(placements);
        }
        let volumes = missing.iter().map(|offer| {
            prepared.load.cargo(offer.item).room_taken() as f64 * f64::from(offer.count)
        });
        Err(volumes.sum())
    }

    /// A load with as much of the rest of the offers as goes in around it.
    fn topped_up(
        &mut self,
        prepared: &PreparedSpace,
        load: Vec<Placement>,
        offers: &[Offer],
    ) -> Vec<Placement> {
        let rest = left_of(offers, &load);
        let added = self
            .packer
            .pack(&prepared.with_more_pins(&load), &rest, &[]);
        finish::if_sound(prepared, [&load[..], &added].concat()).unwrap_or(load)
    }
}
