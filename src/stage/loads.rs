//! Vehicles side by side, with their cargo.

use super::{Arrival, Bay, Bounds, Form, Piece, Stage, StagePoint};
use crate::check::{Route, WayIn};
use crate::model::{Berths, Body, Figures, Hall, Load, Placement, Plan, Rect, Space, X, Y, Z};

/// The section of a trailer, to which abstract spaces are scaled.
const USUAL_SECTION: f64 = 2.5;
/// With more cartons than this, each pallet's goods are drawn as one box.
const MAX_CARTONS: usize = 5000;

pub fn lay_out(stage: &mut Stage, plans: &[&Plan]) {
    let offered = plans
        .iter()
        .filter_map(|plan| plan.as_load())
        .flat_map(|(load, _)| &load.spaces);
    if offered.clone().all(|space| space.body == Body::Plain) {
        let section = offered
            .map(|space| space.width.max(space.height).metres())
            .fold(1e-9, f64::max);
        stage.units_a_metre = USUAL_SECTION / section;
    }
    for (index, plan) in plans.iter().enumerate() {
        let Some((load, spaces)) = plan.as_load() else {
            continue;
        };
        if let Some(space) = load.spaces.first().filter(|_| spaces.is_empty()) {
            let size = [
                space.length.unwrap_or(space.width * 2),
                space.width,
                space.height,
            ];
            stage
                .bays
                .push(bay(stage, index, None, space, stage.point(size), 0..0));
        }
        let (mut first, is_crowded) = (
            0,
            plan.shipment.is_some() && plan.placed_items().len() > MAX_CARTONS,
        );
        for (number, loaded) in spaces.iter().enumerate() {
            let space = load.space(loaded.space);
            let size = stage.point(Figures::of(load, space, &loaded.placements).size);
            stage.bays.push(bay(
                stage,
                index,
                Some(number),
                space,
                size,
                first..first + loaded.placements.len(),
            ));
            add_pieces(stage, load, space, &loaded.placements, first, is_crowded);
            first += loaded.placements.len();
        }
    }
    park(stage);
}

fn bay(
    stage: &Stage,
    plan: usize,
    loaded: Option<usize>,
    space: &Space,
    size: StagePoint,
    steps: std::ops::Range<usize>,
) -> Bay {
    let steer = space.axles.map(|axles| stage.length(axles.positions().0));
    // The floor's height, and the room that the cab and the open doors take.
    let (floor, ahead, behind) = match space.body {
        Body::Hall => (0.3, 0.3, 0.3),
        Body::Plain => (0.04, 0.0, 0.0),
        Body::Container => (0.18, 0.1, 1.1),
        Body::Semi => (1.22, (1.4 - steer.unwrap_or(-1.4)).max(2.8), 1.1),
        Body::Truck => (1.08, (1.2 - steer.unwrap_or(-0.9)).max(2.1), 1.0),
        Body::Van => (0.62, 2.3, 0.8),
        Body::Pallet => (
            space.deck.map_or(0.144, |deck| stage.length(deck.height)),
            0.0,
            0.0,
        ),
    };
    let outer = Bounds {
        min: [-ahead, 0.0, 0.0],
        max: [size[X] + behind, size[Y], floor + size[Z]],
    };
    Bay {
        plan,
        loaded,
        origin: [0.0, 0.0, floor],
        size,
        outer,
        steps,
    }
}

fn add_pieces(
    stage: &mut Stage,
    load: &Load,
    space: &Space,
    placements: &[Placement],
    first: usize,
    is_crowded: bool,
) {
    let arrivals = match &space.hall {
        Some(hall) => along_aisles(stage, hall, placements),
        None => through_door(stage, space, placements),
    };
    let (mut not_before, bay) = (first, stage.bays.len() - 1);
    for (index, (placement, arrival)) in placements.iter().zip(arrivals).enumerate() {
        let step = first + index;
        if matches!(arrival, Arrival::Detour { .. }) {
            not_before = step + 1;
        }
        let mut solids: Vec<_> = load.solids(std::slice::from_ref(placement)).collect();
        if let Some(goods) = solids[1..]
            .iter()
            .map(|solid| solid.body)
            .reduce(|a, b| a.union(&b))
            .filter(|_| is_crowded)
        {
            solids.truncate(2);
            solids[1].body = goods;
        }
        for solid in solids {
            let (min, size) = (stage.point(solid.body.min), stage.point(solid.body.size()));
            let form = match (solid.is_deck, load.cargo(solid.item).is_round) {
                _ if is_crowded && load.cargo(placement.item).built.is_some() => Form::Cuboid,
                (true, _) => Form::Pallet,
                (_, true) => Form::Drum,
                _ => Form::Cuboid,
            };
            let centre = [X, Y, Z].map(|axis| min[axis] + size[axis] / 2.0);
            stage.pieces.push(Piece {
                item: solid.item,
                bay,
                step,
                centre,
                size,
                form,
                arrival: arrival.clone(),
                not_before: not_before.min(step),
            });
        }
    }
}

fn through_door(stage: &Stage, space: &Space, placements: &[Placement]) -> Vec<Arrival> {
    let way_in = WayIn::new(space, placements);
    let arrival = |(index, Placement { body, .. }): (usize, &Placement)| match way_in.route(index) {
        None => Arrival::Grow,
        Some(Route { y, z }) if [y, z] == [body.min[Y], body.min[Z]] => Arrival::Slide,
        Some(Route { y, z }) => Arrival::Detour {
            across: stage.length(y - body.min[Y]),
            up: stage.length(z - body.min[Z]),
        },
    };
    placements.iter().enumerate().map(arrival).collect()
}

fn along_aisles(stage: &Stage, hall: &Hall, placements: &[Placement]) -> Vec<Arrival> {
    let berths = Berths::new(hall);
    let arrival = |Placement { body, .. }: &Placement| {
        let floor = Rect {
            min: [body.min[X], body.min[Y]],
            max: [body.max[X], body.max[Y]],
        };
        let path = berths
            .ways
            .path(&berths.place_of(body)?.approach?, &floor)?;
        let (end, down) = (path[path.len() - 1], -stage.length(body.min[Z]));
        let mut offsets: Vec<_> = path
            .iter()
            .map(|at| {
                [
                    stage.length(at[X] - end[X]),
                    stage.length(at[Y] - end[Y]),
                    down,
                ]
            })
            .collect();
        // It is lifted in the aisle, and only then pushed in.
        let [x, y, _] = offsets[offsets.len() - 2];
        offsets.splice(offsets.len() - 1.., [[x, y, 0.0], [0.0; 3]]);
        Some(Arrival::Along(offsets.into()))
    };
    placements
        .iter()
        .map(|placement| arrival(placement).unwrap_or(Arrival::Grow))
        .collect()
}

/// Parks the bays in rows, far enough apart to see over each into the next.
fn park(stage: &mut Stage) {
    let largest = stage.bounds(None).size();
    let pitch = [largest[X] * 1.2 + 1.0, largest[Y] + largest[Z] * 1.35];
    let count = stage.bays.len();
    let columns = (count as f32 * pitch[Y] / pitch[X]).sqrt().floor().max(1.0) as usize;
    let rows = count.div_ceil(columns).max(1);
    for (index, bay) in stage.bays.iter_mut().enumerate() {
        let place = [
            (index / rows) as f32 * pitch[X],
            (index % rows) as f32 * pitch[Y],
            0.0,
        ];
        (bay.origin[X], bay.origin[Y], bay.outer) = (place[X], place[Y], bay.outer.moved(place));
    }
    for piece in &mut stage.pieces {
        piece.centre =
            [X, Y, Z].map(|axis| piece.centre[axis] + stage.bays[piece.bay].origin[axis]);
    }
}
