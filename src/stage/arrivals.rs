//! The way that each piece of a load takes to its place.

use super::geometry::StagePoint;
use super::layout::Stage;
use super::piece::Arrival;
use crate::model::{Cuboid, Hall, Locations, Placement, Rect, Space, X, Y, Z};
use crate::rules::way_in::{Route, RouteFinder};

/// One arrival for each placement of a space.
pub fn arrivals(stage: &Stage, space: &Space, placements: &[Placement]) -> Vec<Arrival> {
    match &space.hall {
        Some(hall) => along_aisles(stage, hall, placements),
        None => through_access(stage, space, placements),
    }
}

fn through_access(stage: &Stage, space: &Space, placements: &[Placement]) -> Vec<Arrival> {
    let routes = RouteFinder::new(space, placements);
    let arrival = |step: usize| match routes.route(step) {
        None => Arrival::Grow,
        Some(route) if route == Route::straight(route.side) => Arrival::Slide(route.side),
        Some(route) => {
            let mut lane = [0.0, 0.0, stage.length(route.up)];
            lane[route.across_axis()] = stage.length(route.across);
            Arrival::Detour {
                side: route.side,
                lane,
            }
        }
    };
    (0..placements.len()).map(arrival).collect()
}

fn along_aisles(stage: &Stage, hall: &Hall, placements: &[Placement]) -> Vec<Arrival> {
    let locations = Locations::new(hall);
    placements
        .iter()
        .map(
            |placement| match forklift_path(stage, &locations, &placement.body) {
                Some(offsets) => Arrival::Along(offsets.into()),
                None => Arrival::Grow,
            },
        )
        .collect()
}

/// The way from a dock as offsets from the piece's place, if an aisle leads there.
fn forklift_path(stage: &Stage, locations: &Locations, body: &Cuboid) -> Option<Vec<StagePoint>> {
    let footprint = Rect {
        min: [body.min[X], body.min[Y]],
        max: [body.max[X], body.max[Y]],
    };
    let approach = locations.place_of(body)?.approach?;
    let path = locations.routes.path(&approach, &footprint)?;
    let (place, in_aisles) = path.split_last()?;
    let floor_level = -stage.length(body.min[Z]);
    let mut offsets = Vec::new();
    for point in in_aisles {
        let x = stage.length(point[X] - place[X]);
        let y = stage.length(point[Y] - place[Y]);
        offsets.push([x, y, floor_level]);
    }
    // The piece is lifted to its level in the aisle, and only then pushed in.
    let &[x, y, _] = offsets.last()?;
    offsets.push([x, y, 0.0]);
    offsets.push([0.0; 3]);
    Some(offsets)
}
