//! Vehicles side by side, with their cargo.

use std::ops::RangeInclusive;
use std::sync::Arc;

use super::arrivals::{find_ways, through_access};
use super::berths::berth;
use super::crew::Crew;
use super::geometry::{Bounds, translated};
use super::layout::{Berth, Stage};
use super::piece::{Arrival, Form, Piece};
use crate::model::{
    Body, Load, Placement, Plan, Solid, Space, Totals, X, Y, Z, extent, size_as_loaded,
};

/// Plain spaces are scaled to about the width and height of a trailer, in metres.
const TRAILER_SECTION: f64 = 2.5;
/// A plain space with a section in this range, in metres, could be a real vehicle, and keeps its size.
const REAL_SECTIONS: RangeInclusive<f64> = 1.6..=4.0;
/// In metres. Keeps the scale finite when no space is offered.
const MIN_SECTION: f64 = 1e-9;
/// With more cartons than this, each pallet's goods are drawn as one box, to keep drawing fast.
const MAX_CARTONS: usize = 5000;

/// Vehicles parked nose to tail are this many times the longest apart, plus [`COLUMN_GAP`].
const COLUMN_PITCH: f32 = 1.2;
const COLUMN_GAP: f32 = 1.0;
/// The gap between vehicles side by side, in heights of the tallest, so that none hides the next.
const ROW_GAP: f32 = 1.35;

/// How the goods on a built pallet are drawn.
#[derive(Clone, Copy, PartialEq)]
enum PalletDetail {
    EachCarton,
    OneBox,
}

/// Adds a berth for each loaded space of each plan, with its pieces.
pub fn lay_out(stage: &mut Stage, plans: &[&Plan], only_space: Option<usize>) {
    stage.units_a_metre = units_a_metre(plans);
    for (index, plan) in plans.iter().enumerate() {
        add_plan(stage, index, plan, only_space);
    }
    // A vehicle that is shown alone is on the road.
    if only_space.is_some() {
        stage.crews.fill(None);
    }
    park(stage);
}

/// Real vehicles keep their size. Plain spaces, which may be of any size, are scaled unless they are like one.
fn units_a_metre(plans: &[&Plan]) -> f64 {
    let mut largest_section = MIN_SECTION;
    for (load, _) in plans.iter().filter_map(|plan| plan.as_load()) {
        for space in &load.spaces {
            if space.body != Body::Plain {
                return 1.0;
            }
            largest_section = largest_section.max(space.width.max(space.height).metres());
        }
    }
    if REAL_SECTIONS.contains(&largest_section) {
        1.0
    } else {
        TRAILER_SECTION / largest_section
    }
}

fn add_plan(stage: &mut Stage, plan_index: usize, plan: &Plan, only_space: Option<usize>) {
    let Some((load, loaded_spaces)) = plan.as_load() else {
        return;
    };
    // With nothing loaded, the first space on offer is shown empty.
    if loaded_spaces.is_empty()
        && let Some(space) = load.spaces.first()
    {
        let length = space.length.unwrap_or(space.width * 2);
        let size = [length, space.width, space.height];
        let berth = berth(stage, plan_index, None, space, size, 0..0);
        stage.berths.push(berth);
        fill_last_berth(stage, load, space, &[], PalletDetail::EachCarton);
    }
    let detail = if plan.shipment.is_some() && Totals::of_plan(plan).pieces > MAX_CARTONS {
        PalletDetail::OneBox
    } else {
        PalletDetail::EachCarton
    };
    let mut first_step = 0;
    for (index, loaded) in loaded_spaces.iter().enumerate() {
        if only_space.is_some_and(|only| only != index) {
            continue;
        }
        let space = load.space(loaded.space);
        let size = size_as_loaded(space, &loaded.placements);
        let steps = first_step..first_step + loaded.placements.len();
        first_step = steps.end;
        let mut berth = berth(stage, plan_index, Some(index), space, size, steps);
        let extents = [X, Y, Z].map(|axis| extent(&loaded.placements, axis));
        let cargo = Bounds {
            min: stage.point(extents.map(|(least, _)| least)),
            max: stage.point(extents.map(|(_, greatest)| greatest)),
        };
        berth.outer = berth.outer.union(cargo.moved(berth.origin));
        stage.berths.push(berth);
        fill_last_berth(stage, load, space, &loaded.placements, detail);
    }
}

/// Adds the crew and the pieces of the berth added last, in that berth's own coordinates.
fn fill_last_berth(
    stage: &mut Stage,
    load: &Load,
    space: &Space,
    placements: &[Placement],
    detail: PalletDetail,
) {
    let berth = stage.berths.len() - 1;
    let first_step = stage.berths[berth].steps.start;
    let mut crew = None;
    let arrivals = match &space.hall {
        Some(_) => vec![Arrival::Grow; placements.len()],
        None => {
            // A nested piece is shown as the part that stands out, and that part slides in.
            let seen = load.without_sunken_parts(placements);
            let ways = find_ways(load, space, &seen);
            if stage.units_a_metre == 1.0 && load.support.has_gravity() {
                let Berth { size, origin, .. } = stage.berths[berth];
                crew = Some(Arc::new(Crew::plan(load, &ways, size.into(), origin[Z])));
            }
            through_access(stage, &ways)
        }
    };
    stage.crews.push(crew);
    let mut not_before = first_step;
    let mut sliding_axis = None;
    let solids = load.visible_solids(placements);
    for (solids, arrival) in solids.chunk_by(|a, b| a.step == b.step).zip(arrivals) {
        let index = solids[0].step;
        let step = first_step + index;
        // A piece on a detour waits for those before it, and those after it wait for it.
        if matches!(arrival, Arrival::Detour { .. }) {
            not_before = step + 1;
        }
        // Pieces that come along different axes could meet where their ways cross.
        if let Arrival::Slide(side) = arrival
            && sliding_axis
                .replace(side.axis())
                .is_some_and(|axis| axis != side.axis())
        {
            not_before = step;
        }
        for (solid, form) in shapes(load, &placements[index], solids, detail) {
            let min = stage.point(solid.body.min);
            let size = stage.point(solid.body.size());
            stage.pieces.push(Piece {
                item: solid.item,
                berth,
                step,
                centre: translated(min, size.map(|side| side / 2.0)),
                size,
                form,
                arrival,
                not_before: not_before.min(step),
            });
        }
    }
}

/// What to draw for a placement, from its solids: a loose piece, or a pallet's deck and then its goods.
fn shapes(
    load: &Load,
    placement: &Placement,
    solids: &[Solid],
    detail: PalletDetail,
) -> Vec<(Solid, Form)> {
    let is_built_pallet = load.cargo(placement.item).built.is_some();
    match solids {
        [deck, first, others @ ..] if is_built_pallet && detail == PalletDetail::OneBox => {
            let body = others
                .iter()
                .fold(first.body, |all, carton| all.union(&carton.body));
            vec![
                (*deck, Form::Cuboid),
                (Solid { body, ..*first }, Form::Cuboid),
            ]
        }
        _ => solids
            .iter()
            .map(|solid| (*solid, Form::of(load, solid)))
            .collect(),
    }
}

/// Moves the berths and their pieces onto a grid that is about square.
fn park(stage: &mut Stage) {
    // All berths are still at the origin, so their common bounds hold the largest.
    let largest = stage.bounds(None).size();
    let sites = stage.crews.iter().flatten().map(|crew| crew.site.bounds());
    let with_crew = sites.fold(stage.bounds(None), Bounds::union);
    let column_pitch = (largest[X] * COLUMN_PITCH + COLUMN_GAP)
        .max(largest[X] + stage.room_to_come_in(X))
        .max(with_crew.size()[X] + COLUMN_GAP);
    // One vehicle is loaded at a time, so two that stand side by side share the room between them.
    let beside = with_crew.max[Y].max(largest[Y] - with_crew.min[Y]) + COLUMN_GAP;
    let row_pitch = (largest[Y] + (largest[Z] * ROW_GAP).max(stage.room_to_come_in(Y))).max(beside);
    let count = stage.berths.len();
    let columns_for_a_square = (count as f32 * row_pitch / column_pitch).sqrt();
    let columns = columns_for_a_square.floor().max(1.0) as usize;
    let rows = count.div_ceil(columns).max(1);
    for (index, berth) in stage.berths.iter_mut().enumerate() {
        let x = (index / rows) as f32 * column_pitch;
        let y = (index % rows) as f32 * row_pitch;
        berth.origin[X] = x;
        berth.origin[Y] = y;
        berth.outer = berth.outer.moved([x, y, 0.0]);
    }
    for piece in &mut stage.pieces {
        piece.centre = translated(piece.centre, stage.berths[piece.berth].origin);
    }
}
