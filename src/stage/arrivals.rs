//! The way that each piece of a load takes to its place.

use super::crew::{Ways, is_carton};
use super::layout::Stage;
use super::piece::Arrival;
use crate::model::{Body, Length, Load, Placement, Side, Space, Z};
use crate::rules::way_in::{Route, RouteFinder};

/// A carton is set down on a pallet from this far above those that are there.
const OVER_THE_PALLET: Length = Length::mm(60);

/// The route of each placement in a space that is no hall.
pub fn find_ways<'a>(load: &'a Load, space: &'a Space, placements: &'a [Placement]) -> Ways<'a> {
    let finder = RouteFinder::new(load, space, placements);
    let mut routes = Vec::new();
    let mut top_of_load = Length::ZERO;
    for (step, placement) in placements.iter().enumerate() {
        let body = placement.body;
        let sides = space.sides_by_preference(&body);
        let handiest = if space.body == Body::Pallet {
            let up = (top_of_load - body.min[Z]).max(Length::ZERO) + OVER_THE_PALLET;
            finder.clear_route(step, &[Side::Top]).map(|_| Route {
                up,
                ..Route::straight(Side::Rear)
            })
        } else if sides.contains(&Side::Rear) && is_carton(load.cargo(placement.item), placement) {
            // That is where the belt comes in.
            finder.clear_route(step, &[Side::Rear])
        } else {
            None
        };
        routes.push(handiest.or_else(|| finder.clear_route(step, &sides)));
        top_of_load = top_of_load.max(body.max[Z]);
    }
    Ways {
        space,
        placements,
        finder,
        routes,
    }
}

pub fn through_access(stage: &Stage, ways: &Ways) -> Vec<Arrival> {
    let arrival = |&route: &Option<Route>| match route {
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
    ways.routes.iter().map(arrival).collect()
}
