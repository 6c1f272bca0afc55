//! Takes load off a wall that would bear too much.
//!
//! Straps and mats come first, since they also keep the cargo from gathering speed. What they cannot
//! take goes to a net in front of the wall, and so to the lashing points.

use super::forces::{self, HeldBy, Jolt, share_on_wall};
use super::gaps::Blocking;
use super::item::{Cause, WallLoad};
use super::straps::{Stack, StrapsAndMats};
use crate::model::{Direction, Friction};

/// Each round gives every row at most one more strap or mat. No row has room for more than this.
const MAX_ROUNDS: usize = 12;

/// `bare` is the load with no straps, which says what each wall would bear.
pub fn relieve_walls<'a>(
    mut blocking: Blocking<'a>,
    bare: &Blocking,
    lashings: &mut StrapsAndMats,
    stacks: &[Stack],
) -> Blocking<'a> {
    let first_loads = Direction::ALL
        .iter()
        .map(|&direction| bare.wall_load(direction));
    let overloads: Vec<_> = first_loads.filter(|load| load.excess() > 0.0).collect();
    for &first_load in &overloads {
        credit_lashings(bare, lashings, first_load);
        for _ in 0..MAX_ROUNDS {
            if !lash_rows(&blocking, lashings, stacks, first_load) {
                break;
            }
            let burdens = forces::burdens(blocking.aboard, &lashings.grips);
            blocking = Blocking::plan(blocking.aboard, blocking.contacts, burdens);
        }
    }
    for first_load in overloads {
        net_before_wall(&mut blocking, first_load);
    }
    blocking
}

/// Straps and mats that were laid for another reason take load off the wall too, and say so.
fn credit_lashings(bare: &Blocking, lashings: &mut StrapsAndMats, load: WallLoad) {
    let direction = load.direction;
    let leans_on_wall = bare.leads_to(direction, |step| is_at_wall(bare, step, direction));
    for item in &mut lashings.items {
        if item.holds.iter().any(|&step| leans_on_wall[step]) {
            item.against.push(direction);
            item.against.sort_unstable();
            item.against.dedup();
            item.cause = Cause::WeakWall(load);
        }
    }
}

/// Adds a strap or a mat to one row after another, the best gain first, until the wall should hold.
/// Says whether it added any.
fn lash_rows(
    blocking: &Blocking,
    lashings: &mut StrapsAndMats,
    stacks: &[Stack],
    first_load: WallLoad,
) -> bool {
    let direction = first_load.direction;
    let mut excess = blocking.wall_load(direction).excess();
    let Some(jolt) = Jolt::all(blocking.aboard, &blocking.burdens, direction).next() else {
        return false;
    };
    let leans_on_wall = blocking.leads_to(direction, |step| is_at_wall(blocking, step, direction));
    let mut is_served = vec![false; leans_on_wall.len()];
    let mut offers = Vec::new();
    for stack in stacks.iter().filter(|stack| leans_on_wall[stack.bottom()]) {
        if !is_served[stack.top()] {
            offers.push(Offer::for_row(stack, lashings, jolt));
            for &(top, _) in &stack.lashing.presses {
                is_served[top] = true;
            }
        }
    }
    offers.retain(|offer| offer.gain > 0.0);
    offers.sort_by(|a, b| b.gain.total_cmp(&a.gain));
    let items_before = lashings.items.len();
    let cause = Cause::WeakWall(first_load);
    for offer in offers {
        if excess <= 0.0 {
            break;
        }
        if offer.is_mat || !lashings.add_straps(offer.stack, 1, &[direction], cause) {
            if offer.mat_gain <= 0.0 {
                continue;
            }
            lashings.add_mat(offer.stack, &[direction], cause);
        }
        excess -= offer.gain;
    }
    lashings.items.len() > items_before
}

/// The next item for one row.
struct Offer<'a> {
    stack: &'a Stack,
    is_mat: bool,
    /// What the better of a strap and a mat takes off the wall.
    gain: f64,
    mat_gain: f64,
}

impl<'a> Offer<'a> {
    fn for_row(stack: &'a Stack, lashings: &StrapsAndMats, jolt: Jolt) -> Self {
        let mut strap_gain = 0.0;
        for &(top, force) in &stack.lashing.presses {
            if jolt
                .sliding_force(top)
                .max(jolt.sliding_force(stack.bottom()))
                > 0.0
            {
                strap_gain += jolt.burdens[top].friction * force / jolt.strap_safety();
            }
        }
        let mut mat_gain = 0.0;
        for step in lashings.bare_feet(stack) {
            let burden = &jolt.burdens[step];
            let on_floor =
                burden.weight * jolt.acceleration.down + burden.pressed / jolt.strap_safety();
            mat_gain += (Friction::MAT.value() - burden.friction).max(0.0) * on_floor;
        }
        Self {
            stack,
            is_mat: mat_gain > strap_gain,
            gain: mat_gain.max(strap_gain),
            mat_gain,
        }
    }
}

fn is_at_wall(blocking: &Blocking, step: usize, direction: Direction) -> bool {
    blocking.restraints[direction.index()][step] == HeldBy::Blockers
        && share_on_wall(&blocking.contacts[direction.index()][step]) > 0.0
}

/// Nets the pieces that push hardest, until the wall holds the rest.
fn net_before_wall(blocking: &mut Blocking, first_load: WallLoad) {
    let direction = first_load.direction;
    let mut excess = blocking.wall_load(direction).excess();
    let pushes = blocking.pushes(direction, 1.0);
    let mut at_wall: Vec<_> = (0..pushes.len())
        .filter(|&step| is_at_wall(blocking, step, direction))
        .collect();
    at_wall.sort_by(|&a, &b| pushes[b].total_cmp(&pushes[a]));
    for step in at_wall {
        if excess <= 0.0 {
            break;
        }
        blocking.restraints[direction.index()][step] = HeldBy::Net(Cause::WeakWall(first_load));
        excess -= pushes[step] * share_on_wall(&blocking.contacts[direction.index()][step]);
    }
}
