//! Takes load off a wall that would bear too much.
//!
//! Straps and mats come first, since they also keep the cargo from gathering speed. If an end wall still
//! bears too much, the load is parted, and the cargo behind the parting is held by itself.

use super::bounds::ROUNDING;
use super::forces::{self, HeldBy, Jolt, share_on_wall};
use super::gaps::Blocking;
use super::item::{Cause, Kind, WallLoad};
use super::stacks::Stack;
use super::straps::Fitted;
use crate::model::{Direction, Friction, X};

/// Each pass gives every row at most one more strap or mat. No row has room for more than this.
const MAX_PASSES: usize = 12;
/// A long load closes its gaps with a knock, so a wall that is relieved at all gets this share of its strength free.
const RELIEF_MARGIN: f64 = 0.15;
const MAX_PARTINGS: usize = 4;
/// A parting that is nearer to the wall than this would only move the load to the wall's own lashing points.
const MIN_PARTING_DISTANCE: f64 = 0.5;

/// `bare` is the load with no further straps, which says what each wall would bear.
pub fn relieve_walls<'a>(
    mut blocking: Blocking<'a>,
    bare: &Blocking,
    fitted: &mut Fitted,
    stacks: &[Stack],
) -> Blocking<'a> {
    let first_loads = Direction::ALL
        .iter()
        .map(|&direction| bare.wall_load(direction));
    let overloads: Vec<_> = first_loads.filter(|load| load.excess() > 0.0).collect();
    for &first_load in &overloads {
        credit_lashings(bare, fitted, first_load);
        for _ in 0..MAX_PASSES {
            if !lash_rows(&blocking, fitted, stacks, first_load) {
                break;
            }
            let burdens = forces::burdens(blocking.aboard, &fitted.grips);
            blocking = Blocking::plan(blocking.aboard, blocking.contacts, burdens);
        }
    }
    for first_load in overloads
        .into_iter()
        .filter(|load| load.direction.axis() == X)
    {
        for _ in 0..MAX_PARTINGS {
            part_load(&mut blocking, first_load);
        }
    }
    blocking
}

fn excess_with_margin(load: WallLoad) -> f64 {
    load.excess() + RELIEF_MARGIN * load.strength
}

/// Straps and mats that were laid for another reason take load off the wall too, and say so.
fn credit_lashings(bare: &Blocking, fitted: &mut Fitted, load: WallLoad) {
    let leans_on_wall = leaning_on_wall(bare, load);
    for item in fitted.items.iter_mut().filter(|item| item.is_new()) {
        let adds_friction = item.method.is_some() || item.kind == Kind::Mat;
        if adds_friction && item.holds.iter().any(|&step| leans_on_wall[step]) {
            item.add_directions([load.thrown]);
            item.cause = Cause::WeakWall(load);
        }
    }
}

/// Adds a strap or a mat to one row after another, the best gain first, until the wall should hold.
/// Says whether it added any.
fn lash_rows(
    blocking: &Blocking,
    fitted: &mut Fitted,
    stacks: &[Stack],
    first_load: WallLoad,
) -> bool {
    let direction = first_load.thrown;
    let mut excess = excess_with_margin(blocking.wall_load(first_load.direction));
    let jolt = Jolt::all(blocking.aboard, &blocking.burdens, direction).next();
    let Some(jolt) = jolt.filter(|_| excess > 0.0) else {
        return false;
    };
    let leans_on_wall = leaning_on_wall(blocking, first_load);
    let mut is_served = vec![false; leans_on_wall.len()];
    let mut offers = Vec::new();
    // A unit in a pile that no strap may go over can still stand on a mat.
    let pieces = &blocking.aboard.stow.pieces;
    let on_floor = blocking
        .aboard
        .top_down()
        .filter(|&step| pieces[step].is_unit && pieces[step].is_on_floor());
    let feet: Vec<_> = on_floor.map(|step| Stack { steps: vec![step] }).collect();
    let stacks = stacks.iter().chain(&feet);
    for stack in stacks.filter(|stack| leans_on_wall[stack.bottom()]) {
        if !is_served[stack.top()] && !is_served[stack.bottom()] {
            let offer = Offer::for_row(stack, fitted, jolt);
            for &step in offer.row.iter().chain(&stack.steps) {
                is_served[step] = true;
            }
            offers.push(offer);
        }
    }
    offers.sort_by(|a, b| b.gain().total_cmp(&a.gain()));
    let items_before = fitted.items.len();
    let cause = Cause::WeakWall(first_load);
    for offer in offers.iter().filter(|offer| offer.gain() > 0.0) {
        if excess <= 0.0 {
            break;
        }
        if offer.strap_gain >= offer.mat_gain
            && fitted.add_straps(offer.stack.top(), 1, &[direction], cause)
        {
            excess -= offer.strap_gain;
        } else if offer.mat_gain > 0.0 {
            fitted.add_mat(offer.stack, &[direction], cause);
            excess -= offer.mat_gain;
        }
    }
    fitted.items.len() > items_before
}

/// What a further strap, and a mat, would take off the wall in one row.
struct Offer<'a> {
    stack: &'a Stack,
    row: Vec<usize>,
    strap_gain: f64,
    mat_gain: f64,
}

impl<'a> Offer<'a> {
    fn for_row(stack: &'a Stack, fitted: &Fitted, jolt: Jolt) -> Self {
        let mut row = fitted.bare_feet(stack);
        let mut mat_gain = 0.0;
        for &step in &row {
            let burden = &jolt.burdens[step];
            let on_floor =
                burden.weight * jolt.acceleration.down + burden.pressed / jolt.strap_safety();
            mat_gain += (Friction::MAT.value() - burden.friction).max(0.0) * on_floor;
        }
        let mut strap_gain = 0.0;
        let strap = fitted.next_strap(stack.top(), 0.5);
        for (top, force) in strap.into_iter().flat_map(|strap| strap.press.forces) {
            row.push(top);
            if jolt
                .sliding_force(top)
                .max(jolt.sliding_force(stack.bottom()))
                > 0.0
            {
                strap_gain += jolt.burdens[top].friction * force / jolt.strap_safety();
            }
        }
        Self {
            stack,
            row,
            strap_gain,
            mat_gain,
        }
    }

    fn gain(&self) -> f64 {
        self.strap_gain.max(self.mat_gain)
    }
}

/// For each piece, whether its push ends at the wall. Any drum may wedge others against a side.
fn leaning_on_wall(blocking: &Blocking, load: WallLoad) -> Vec<bool> {
    let index = load.thrown.index();
    blocking.leads_to(load.thrown, |step| {
        let wedges = load.thrown != load.direction && blocking.aboard.stow.pieces[step].is_drum();
        blocking.restraints[index][step] == HeldBy::Blockers
            && (wedges || share_on_wall(&blocking.contacts[index][step]) > 0.0)
    })
}

/// Frees the wall of the cargo behind one plane that cuts no piece: that with the least push which is enough.
fn part_load(blocking: &mut Blocking, first_load: WallLoad) {
    let (aboard, direction) = (blocking.aboard, first_load.direction);
    let excess = blocking.wall_load(direction).excess();
    if excess <= 0.0 || aboard.stow.kit.lashing_kind(false).is_none() {
        return;
    }
    let pushes = blocking.pushes(direction, 1.0);
    let leans_on_wall = leaning_on_wall(blocking, first_load);
    let front = |step: usize| aboard.stow.pieces[step].bounds.front(direction);
    let last_plane = aboard.stow.room.front(direction) - MIN_PARTING_DISTANCE;
    let mut steps: Vec<_> = aboard.top_down().collect();
    steps.retain(|&step| leans_on_wall[step] && front(step) <= last_plane);
    steps.sort_by(|&a, &b| front(a).total_cmp(&front(b)));
    let cuts_nothing = |plane: &&[usize]| {
        let at = direction.sign() * front(plane[0]);
        let section = aboard.stow.room.spanning(X, [at - ROUNDING, at + ROUNDING]);
        let is_cut = |index: usize| aboard.stow.bounds(index).overlap(&section, X) > 1.5 * ROUNDING;
        !aboard.within(section).into_iter().any(is_cut)
    };
    let planes = steps
        .chunk_by(|&a, &b| front(b) - front(a) <= ROUNDING)
        .filter(cuts_nothing);
    let rank = |plane: &[usize]| {
        let push: f64 = plane.iter().map(|&step| pushes[step]).sum();
        (push < excess, (push - excess).abs().to_bits())
    };
    for &step in planes.min_by_key(|plane| rank(plane)).unwrap_or_default() {
        blocking.restraints[direction.index()][step] = HeldBy::Nothing(Cause::WeakWall(first_load));
    }
}
