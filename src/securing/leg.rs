//! The securing for one leg of a round: of a few ways to hold the load, the one that is least work.

use std::collections::HashMap;

use super::fillers::Gap;
use super::forces::{self, Burden, Grips, HeldBy, Jolt};
use super::gaps::{Blocking, Contacts};
use super::item::{Blocker, Cause, Grip, Item, Kind, Method, WallLoad};
use super::kept::{not_yet_held, still_in_place};
use super::lashings::takes_direct;
use super::law::{Article, least_lashings};
use super::relief::relieve_walls;
use super::shortfall::Shortfall;
use super::stacks::Stack;
use super::stow::{Aboard, Reach, Stow, by_direction};
use super::straps::Fitted;
use super::{blockers, fitting, open_faces};
use crate::model::{Direction, Law, X};

/// Friction is tried in place of what holds the open sides, and in place of what holds any open face.
const STRAPPED_DIRECTIONS: [&[Direction]; 2] =
    [&[Direction::Left, Direction::Right], Direction::ALL];
/// A leg that takes more work than this many straps is worth planning in further ways.
const MUCH_WORK: u32 = 8;

#[derive(Clone, Debug, PartialEq)]
pub struct Leg {
    /// 0 at the departure.
    pub after_stop: u32,
    /// In the order of fitting, with what stays from the leg before.
    pub items: Vec<Item>,
    /// What comes off at the stop where it begins.
    pub removed: Vec<Item>,
    /// By direction, once the items are fitted.
    pub walls: [WallLoad; 4],
    pub shortfalls: Vec<Shortfall>,
    /// How many pieces would tip or slide off a stack with nothing to stop them, if nothing were fitted.
    pub pieces_at_risk: usize,
    /// How many items the round has had so far.
    numbered: usize,
}

impl Leg {
    pub(super) fn departure(stow: &Stow, bedding: Vec<Item>) -> Self {
        let aboard = Aboard::after(stow, 0);
        let mut leg = Self::best(aboard, &bedding);
        for item in &mut leg.items {
            item.fitting = fitting::at_departure(aboard, item);
        }
        leg.numbered_from(0)
    }

    /// The leg that follows this one. What holds only cargo that is still aboard stays.
    pub(super) fn next(&self, stow: &Stow, after_stop: u32) -> Self {
        let aboard = Aboard::after(stow, after_stop);
        let kept: Vec<_> = self
            .items
            .iter()
            .filter_map(|item| still_in_place(aboard, item))
            .collect();
        let mut leg = Self::best(aboard, &kept);
        for item in leg.items.iter_mut().filter(|item| item.is_new()) {
            item.fitting = fitting::at_stop(aboard, item);
        }
        let is_gone = |old: &&Item| leg.items.iter().all(|item| item.number != old.number);
        leg.removed = self.items.iter().filter(is_gone).cloned().collect();
        leg.numbered_from(self.numbered)
    }

    fn numbered_from(mut self, mut last: usize) -> Self {
        self.sort_items();
        for item in self.items.iter_mut().filter(|item| item.is_new()) {
            last += 1;
            item.number = last;
        }
        self.numbered = last;
        self
    }

    fn sort_items(&mut self) {
        let turn = |item: &Item| {
            let fitting = item.fitting;
            (
                fitting.at_stop,
                fitting.before_step,
                // Bedding goes down first, and a mat onto it.
                item.kind != Kind::Bedding,
                item.kind == Kind::Mat,
                item.cause != Cause::Hollow,
            )
        };
        self.items.sort_by(|a, b| {
            turn(a)
                .cmp(&turn(b))
                .then(a.bounds.min[X].total_cmp(&b.bounds.min[X]))
        });
    }

    /// Adds to each leg what is fitted at the departure for a later one, and numbers the round in the order of fitting.
    pub(super) fn bring_forward(legs: &mut [Self]) {
        let mut early: Vec<Item> = Vec::new();
        for index in (1..legs.len()).rev() {
            let (before, leg) = (&legs[index - 1], &legs[index]);
            let is_early =
                |item: &&Item| item.fitting.at_stop == 0 && item.number > before.numbered;
            early.extend(leg.items.iter().filter(is_early).cloned());
            legs[index - 1].items.extend(early.iter().cloned());
        }
        if early.is_empty() {
            return;
        }
        let mut numbers = HashMap::new();
        for leg in legs {
            leg.sort_items();
            for item in leg.items.iter_mut().chain(&mut leg.removed) {
                let next = numbers.len() + 1;
                item.number = *numbers.entry(item.number).or_insert(next);
            }
        }
    }

    /// Long frames and mats under all units are tried only where the plain way is much work, or fails.
    fn best(aboard: Aboard, kept: &[Item]) -> Self {
        let stow = aboard.stow;
        let mut best = Self::best_from(aboard, kept);
        let has_units = aboard.top_down().any(|step| stow.pieces[step].is_unit);
        let is_much_work = |leg: &Self| has_units && leg.effort() > MUCH_WORK;
        let with_frames = Aboard {
            reach: Reach::Long,
            ..aboard
        };
        if is_much_work(&best) || !best.shortfalls.is_empty() {
            best = best.or_better(Self::best_from(with_frames, kept));
        }
        let has_heavy = aboard.top_down().any(|step| takes_direct(aboard, step));
        if (has_heavy && is_much_work(&best)) || !best.shortfalls.is_empty() {
            let mut on_mats = Fitted::new(aboard, kept);
            for stack in Stack::all(aboard) {
                on_mats.add_mat(&stack, &[], Cause::Slippery);
            }
            if on_mats.items.len() > kept.len() {
                best = best.or_better(Self::best_from(aboard, &on_mats.items));
                best = best.or_better(Self::best_from(with_frames, &on_mats.items));
            }
        }
        best
    }

    fn best_from(aboard: Aboard, kept: &[Item]) -> Self {
        let mut contacts = by_direction(|direction| blockers::find(aboard, direction));
        blockers::mark_served(&mut contacts, kept);
        let planner = Planner::new(aboard, &contacts, kept);
        let without_friction = planner.finish(planner.bare.clone(), planner.fitted.clone());
        let others = STRAPPED_DIRECTIONS
            .iter()
            .filter_map(|strapped| planner.with_friction(strapped));
        others.fold(without_friction, Self::or_better)
    }

    fn or_better(self, other: Self) -> Self {
        std::cmp::min_by_key(self, other, |leg| (leg.shortfalls.len(), leg.effort()))
    }

    /// What is fitted at its beginning.
    pub fn new_items(&self) -> impl Iterator<Item = &Item> {
        let is_new = |item: &&Item| item.is_new() || item.fitting.at_stop == self.after_stop;
        self.items.iter().filter(is_new)
    }

    /// The work of fitting that, in units of one strap.
    pub fn effort(&self) -> u32 {
        self.new_items().map(Item::effort).sum()
    }

    /// How many there are of each kind that is in place.
    pub fn counts(&self) -> Vec<(Kind, u32)> {
        Kind::counts(&self.items)
    }
}

/// What the ways of holding one leg start from.
struct Planner<'a> {
    /// What stays from the leg before, and the straps that the law asks for.
    fitted: Fitted<'a>,
    /// The load with only those.
    bare: Blocking<'a>,
    /// The burdens with no strap or mat at all.
    unstrapped: Vec<Burden>,
    stacks: Vec<Stack>,
    /// By direction, the pieces that in `bare` lean on nothing, or on pieces that do.
    ends_open: [Vec<bool>; 4],
    /// By direction, the pieces that in `bare` need an item of any kind.
    needs_item: [Vec<bool>; 4],
}

impl<'a> Planner<'a> {
    fn new(aboard: Aboard<'a>, contacts: &'a Contacts, kept: &[Item]) -> Self {
        let mut fitted = Fitted::new(aboard, kept);
        let blocking_with = |fitted: &Fitted| {
            Blocking::plan(aboard, contacts, forces::burdens(aboard, &fitted.grips))
        };
        let mut bare = blocking_with(&fitted);
        if aboard.stow.kit.must_lash {
            // A heavy piece waits, since it may get direct lashings instead.
            lash_by_law(&bare, &mut fitted, |step| !takes_direct(aboard, step));
            bare = blocking_with(&fitted);
        }
        Self {
            unstrapped: forces::burdens(aboard, &Grips::none(aboard.stow.pieces.len())),
            stacks: Stack::all(aboard),
            ends_open: by_direction(|direction| bare.ends_open(direction)),
            needs_item: by_direction(|direction| bare.needs_item(direction)),
            fitted,
            bare,
        }
    }

    /// Holds each stack by friction that would be open in one of these directions. `None` if none can be.
    fn with_friction(&self, strapped: &[Direction]) -> Option<Leg> {
        let bare = &self.bare;
        let mut fitted = self.fitted.clone();
        for stack in &self.stacks {
            // A stack that stands free at both ends is strapped for all that it needs.
            let is_blocked = |direction: &Direction| {
                bare.restraints[direction.index()][stack.bottom()] == HeldBy::Blockers
            };
            let stands_free = ![Direction::Forward, Direction::Back].iter().any(is_blocked);
            let mut directions = if stands_free {
                Direction::ALL
            } else {
                strapped
            }
            .to_vec();
            let is_open = |direction: &Direction| {
                stack
                    .steps
                    .iter()
                    .any(|&step| self.ends_open[direction.index()][step])
            };
            directions.retain(is_open);
            fitted.hold(stack, &self.unstrapped, &directions);
        }
        if fitted.items.len() == self.fitted.items.len() {
            return None;
        }
        // The straps may hold in further directions too, and must then be enough for those by the standard.
        let first = self.blocking_with(&fitted);
        for stack in &self.stacks {
            fitted.hold(
                stack,
                &self.unstrapped,
                &self.directions_freed(&first, &stack.steps),
            );
        }
        let blocking = self.blocking_with(&fitted);
        let adds_friction =
            |item: &&mut Item| item.is_new() && !matches!(item.grip, Grip::Bears | Grip::Wedges(_));
        for item in fitted.items.iter_mut().filter(adds_friction) {
            item.add_directions(self.directions_freed(&blocking, &item.holds));
        }
        Some(self.finish(blocking, fitted))
    }

    fn blocking_with(&self, fitted: &Fitted) -> Blocking<'a> {
        let aboard = self.bare.aboard;
        Blocking::plan(
            aboard,
            self.bare.contacts,
            forces::burdens(aboard, &fitted.grips),
        )
    }

    /// The directions in which friction alone now holds one of these pieces that needed an item before.
    fn directions_freed(&self, now: &Blocking, steps: &[usize]) -> Vec<Direction> {
        let is_freed = |direction: &Direction| {
            let index = direction.index();
            steps.iter().any(|&step| {
                self.needs_item[index][step] && now.restraints[index][step] == HeldBy::Friction
            })
        };
        Direction::ALL.iter().copied().filter(is_freed).collect()
    }

    fn finish(&self, blocking: Blocking, mut fitted: Fitted) -> Leg {
        let aboard = self.bare.aboard;
        let blocking = relieve_walls(blocking, &self.bare, &mut fitted, &self.stacks);
        let faces = not_yet_held(blocking.faces(), &mut fitted.items);
        let (open, gaps) = faces
            .into_iter()
            .partition(|face| face.pad.leans_on == Blocker::Nothing);
        let fillers = Gap::all(aboard, gaps)
            .into_iter()
            .map(|gap| gap.filled(aboard));
        let mut shortfalls = Vec::new();
        for found in fillers.chain(open_faces::hold(aboard, open, &mut fitted.points)) {
            match found {
                Ok(item) => fitted.items.push(item),
                Err(shortfall) => shortfalls.push(shortfall),
            }
        }
        if aboard.stow.kit.must_lash {
            shortfalls.extend(lash_by_law(&blocking, &mut fitted, |_| true));
        }
        let walls = by_direction(|direction| blocking.wall_load(direction));
        let too_weak = walls.into_iter().filter(|wall| wall.excess() > 0.0);
        shortfalls.extend(too_weak.map(Shortfall::WeakWall));
        shortfalls.extend(toppling_pieces(aboard));
        Leg {
            after_stop: aboard.after_stop,
            items: without_needless_packing(fitted.items),
            removed: Vec::new(),
            walls,
            shortfalls: Shortfall::merged(shortfalls),
            pieces_at_risk: count_at_risk(&self.bare, &self.ends_open),
            numbered: 0,
        }
    }
}

/// Tops the lashings of the chosen pieces up to their least number, and gives the pieces for which that fails.
fn lash_by_law(
    blocking: &Blocking,
    fitted: &mut Fitted,
    is_chosen: impl Fn(usize) -> bool,
) -> Vec<Shortfall> {
    let aboard = blocking.aboard;
    let (stow, kit) = (aboard.stow, &aboard.stow.kit);
    let forward = Direction::Forward;
    let is_open_in_front = blocking.ends_open(forward);
    let working_load = kit
        .lashing_kind(false)
        .map_or(f64::INFINITY, |kind| kit.working_load(kind));
    // In the US, a lashing that ends on the cargo counts half.
    let ends_for_one = if kit.law == Law::Us { 2 } else { 1 };
    let mut shortfalls = Vec::new();
    for step in aboard.top_down().filter(|&step| is_chosen(step)) {
        let piece = &stow.pieces[step];
        let article = Article {
            length: piece.bounds.side(X),
            weight: piece.weight,
            row_weight: aboard
                .across(piece.bounds.middle(X))
                .iter()
                .filter_map(|&index| stow.pieces.get(index))
                .map(|own| own.weight)
                .sum(),
            is_blocked_in_front: blocking.restraints[forward.index()][step] == HeldBy::Blockers
                && !is_open_in_front[step],
        };
        let needed = least_lashings(kit.law, &article, working_load);
        let is_direct = |item: &&Item| item.method == Some(Method::Direct) && item.holds == [step];
        let direct: u32 = fitted
            .items
            .iter()
            .filter(is_direct)
            .map(|item| item.count)
            .sum();
        let lacking =
            needed.saturating_sub(fitted.grips.straps[step] + direct as usize / ends_for_one);
        if !fitted.add_straps(step, lacking, &[], Cause::OpenSides) {
            shortfalls.push(Shortfall::Unlashed {
                piece: step,
                needed,
            });
        }
    }
    shortfalls
}

/// A hollow needs no packing where an airbag, filler or timber is there anyway.
fn without_needless_packing(mut items: Vec<Item>) -> Vec<Item> {
    let is_in_a_gap = |item: &&Item| matches!(item.cause, Cause::Gap(_));
    let filled: Vec<_> = items
        .iter()
        .filter(is_in_a_gap)
        .map(|item| item.bounds)
        .collect();
    items.retain(|item| {
        item.cause != Cause::Hollow || !filled.iter().any(|gap| gap.overlaps(&item.bounds))
    });
    items
}

fn count_at_risk(bare: &Blocking, ends_open: &[Vec<bool>; 4]) -> usize {
    let mut count = 0;
    for &direction in Direction::ALL {
        let can_fall = |&step: &usize| {
            let mut jolts = Jolt::all(bare.aboard, &bare.burdens, direction);
            !bare.aboard.stow.pieces[step].is_on_floor()
                || jolts.any(|jolt| jolt.tipping_moment(step) > 0.0)
        };
        let unblocked = bare
            .aboard
            .top_down()
            .filter(|&step| ends_open[direction.index()][step]);
        count += unblocked.filter(can_fall).count();
    }
    count
}

/// These fall before the vehicle moves, which only partial support allows.
fn toppling_pieces(aboard: Aboard<'_>) -> impl Iterator<Item = Shortfall> {
    let topples = move |&step: &usize| {
        let piece = &aboard.stow.pieces[step];
        Direction::ALL
            .iter()
            .any(|&direction| piece.overhang_margin(direction) <= 0.0)
    };
    aboard
        .top_down()
        .filter(topples)
        .map(|piece| Shortfall::Topples { piece })
}
