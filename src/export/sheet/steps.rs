//! The loading steps in groups, each on a card with its picture.

use std::ops::Range;

use super::cards::{Card, CardPages};
use super::vehicle::Vehicle;
use crate::export::drawing::load::Subject;
use crate::export::drawing::svg::Svg;
use crate::model::{Cuboid, Length, Placement, Solid, X};

/// If the stop changes more often than this, a card for each would make too many pages.
const MAX_SEPARATE_STOPS: usize = 30;
/// To reach a natural break, a group may exceed its usual size by one part in this many.
const OVERRUN_DIVISOR: usize = 3;

/// The pages that show a vehicle being loaded.
pub fn pages(vehicle: &Vehicle) -> Vec<Svg> {
    let mut pages = CardPages::new(vehicle.plan, vehicle.heading("loading steps"));
    for steps in groups(vehicle) {
        add_card(&mut pages, vehicle, &steps);
    }
    pages.into_pages()
}

/// About how many cards a load gets. The counts fill one to three pages of six, with room left for
/// the extra cards that stops cause.
fn usual_group_count(steps: usize) -> usize {
    match steps {
        0..=40 => 5,
        41..=600 => 9,
        _ => 15,
    }
}

/// Cuts the steps into groups of about equal size. A group ends where the stop changes, and
/// otherwise by preference where the item changes or a new wall of boxes begins.
fn groups(vehicle: &Vehicle) -> Vec<Range<usize>> {
    let placements = vehicle.placements;
    let usual_size = placements
        .len()
        .div_ceil(usual_group_count(placements.len()));
    let largest_size = usual_size + usual_size / OVERRUN_DIVISOR;
    let stop = |placement: &Placement| vehicle.load.cargo(placement.item).handling.stop;
    let stop_count = placements.chunk_by(|a, b| stop(a) == stop(b)).count();
    let separates_stops = stop_count <= MAX_SEPARATE_STOPS;

    let takes_next_step = |group: &Range<usize>| {
        let last = &placements[group.end - 1];
        let next = &placements[group.end];
        if separates_stops && stop(last) != stop(next) {
            return false;
        }
        let is_natural_break = last.item != next.item || last.body.min[X] != next.body.min[X];
        if is_natural_break {
            group.len() < usual_size
        } else {
            group.len() < largest_size
        }
    };

    let mut groups = Vec::<Range<usize>>::new();
    for step in 0..placements.len() {
        match groups.last_mut() {
            Some(group) if takes_next_step(group) => group.end += 1,
            _ => groups.push(step..step + 1),
        }
    }
    groups
}

/// Adds the card that shows the cargo of some steps among what was loaded before.
fn add_card(pages: &mut CardPages, vehicle: &Vehicle, steps: &Range<usize>) {
    let solids_before = |step| vehicle.solids.partition_point(|solid| solid.step < step);
    let aboard = &vehicle.solids[..solids_before(steps.end)];
    let new = &aboard[solids_before(steps.start)..];
    let new_bounds = new
        .iter()
        .map(|solid| solid.body)
        .reduce(|a, b| a.union(&b))
        .unwrap_or_default();

    let stretch_length = stretch_length(vehicle, &new_bounds);
    let stretch_start = (new_bounds.max[X] - stretch_length).max(Length::ZERO);
    let shown = cut_off_before(vehicle, aboard, stretch_start);
    // Cargo from earlier steps may reach nearer to the door than the new cargo does.
    let length = shown
        .iter()
        .map(|solid| solid.body.max[X])
        .fold(stretch_length, Length::max);
    let [_, width, height] = vehicle.figures.size;

    pages.add(&Card {
        title: title(steps),
        note: note(vehicle, steps, &new_bounds),
        picture: Subject {
            size: [length, width, height],
            solids: &shown,
            first_new_step: steps.start,
            ..vehicle.subject()
        },
        listed: new,
    });
}

/// How much of the space's length a card shows: only the stretch round the new cargo, so that the
/// boxes stay large. A space with obstacles is shown whole, since those are drawn where they are.
fn stretch_length(vehicle: &Vehicle, new_bounds: &Cuboid) -> Length {
    let [length, width, _] = vehicle.figures.size;
    if vehicle.space.obstacles.is_empty() {
        (new_bounds.size()[X] + width).max(width * 2).min(length)
    } else {
        length
    }
}

/// What lies beyond x = `start` of some solids, moved so that `start` becomes 0.
fn cut_off_before(vehicle: &Vehicle, solids: &[Solid], start: Length) -> Vec<Solid> {
    let mut kept = Vec::new();
    for solid in solids {
        let Cuboid { min, max } = solid.body;
        // Part of a drum cannot be drawn, so one that the cut passes through is left out.
        let is_cut_drum = min[X] < start && vehicle.load.cargo(solid.item).is_round;
        if max[X] > start && !is_cut_drum {
            let body = solid
                .body
                .spanning(X, min[X].max(start) - start, max[X] - start);
            kept.push(Solid { body, ..*solid });
        }
    }
    kept
}

fn title(steps: &Range<usize>) -> String {
    if steps.len() == 1 {
        format!("Step {}", steps.end)
    } else {
        format!("Steps {} to {}", steps.start + 1, steps.end)
    }
}

/// Where the new cargo goes, and the stop of its first piece.
fn note(vehicle: &Vehicle, steps: &Range<usize>, new_bounds: &Cuboid) -> String {
    let units = vehicle.plan.scene.units;
    let from = units.number(new_bounds.min[X]);
    let to = units.show_length(new_bounds.max[X]);
    let mut note = format!("{from} to {to} from the front");
    let first_cargo = vehicle.load.cargo(vehicle.placements[steps.start].item);
    if let Some(stop) = first_cargo.handling.stop.number() {
        note += &format!(" · stop {stop}");
    }
    note
}
