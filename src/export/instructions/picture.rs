//! The picture of a group of steps among what was loaded before.

use super::Vehicle;
use super::groups::Group;
use crate::export::drawing::load::{self, Subject};
use crate::export::drawing::svg::Svg;
use crate::export::drawing::{View, Viewport};
use crate::model::{Cuboid, Length, Solid, X};

pub fn draw_group(svg: &mut Svg, vehicle: &Vehicle, group: &Group, viewport: Viewport) {
    // A built pallet is loaded as one piece, and so is drawn as one, with its own number.
    let (load, pieces) = (vehicle.load, &vehicle.placements[..group.steps.end]);
    let seen = load.without_sunken_parts(pieces);
    let aboard = pieces.iter().enumerate().map(|(step, piece)| Solid {
        body: seen[step].body,
        ..Solid::of(load.posed(piece), step)
    });
    let new_bounds = group.bounds(vehicle);
    let stretch_length = stretch_length(vehicle, &new_bounds);
    let stretch_start = (new_bounds.max[X] - stretch_length).max(Length::ZERO);
    let shown = cut_off_before(aboard, stretch_start);
    // Cargo from earlier steps may reach nearer to the door than the new cargo does.
    let length = shown
        .iter()
        .map(|solid| solid.body.max[X])
        .fold(stretch_length, Length::max);
    let [_, width, height] = vehicle.figures.size;
    let subject = Subject {
        size: [length, width, height],
        solids: &shown,
        first_new_step: group.steps.start,
        ..vehicle.subject()
    };
    load::draw(svg, &subject, View::Isometric, viewport);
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
fn cut_off_before(solids: impl Iterator<Item = Solid>, start: Length) -> Vec<Solid> {
    let mut kept = Vec::new();
    for solid in solids {
        let Cuboid { min, max } = solid.body;
        // Part of a circle cannot be drawn, so a piece whose circle the cut passes through is left out.
        let is_cut_circle = min[X] < start && solid.axis.is_some_and(|axis| axis != X);
        if max[X] > start && !is_cut_circle {
            let body = solid
                .body
                .spanning(X, min[X].max(start) - start, max[X] - start);
            let centre = solid.centre.filter(|at| at[X] >= start);
            let centre = centre.map(|[x, y, z]| [x - start, y, z]);
            kept.push(Solid {
                body,
                centre,
                ..solid
            });
        }
    }
    kept
}
