//! Advice: every piece can get from the door to its place, past those loaded before it.

use super::base::{Finding, Inspection, Rule, RuleId};
use crate::model::{BoxTree, Cuboid, Length, Placement, Space, X, Y, Z};

pub const ID: RuleId = RuleId::warning("way in");

/// Routes tried for one piece before it is taken to have no way in.
const MAX_ROUTES: usize = 200;

pub struct WayIn;

impl Rule for WayIn {
    fn id(&self) -> RuleId {
        ID
    }

    fn inspect(&self, inspection: &Inspection) -> Vec<Finding> {
        if !inspection.load.support.has_gravity() || !inspection.space.has_door_end() {
            return Vec::new();
        }
        let routes = RouteFinder::new(inspection.space, inspection.placements);
        let predicate = "has no way in from the door past the boxes before it";
        inspection
            .steps()
            .filter(|&step| routes.route(step).is_none())
            .map(|step| inspection.finding(ID, step, predicate))
            .collect()
    }
}

/// The line along which a piece comes in from the door. Once it has reached its x, it moves
/// sideways to its y and then down to its z.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Route {
    pub y: Length,
    pub z: Length,
}

/// Finds routes past the pieces loaded earlier.
pub struct RouteFinder<'a> {
    space: &'a Space,
    placements: &'a [Placement],
    pieces: BoxTree,
    obstacles: BoxTree,
}

impl<'a> RouteFinder<'a> {
    /// `placements` are in loading order.
    pub fn new(space: &'a Space, placements: &'a [Placement]) -> Self {
        Self {
            space,
            placements,
            pieces: BoxTree::new(placements.iter().map(|placement| placement.body)),
            obstacles: BoxTree::new(space.obstacles.iter().copied()),
        }
    }

    /// A route clear of earlier pieces, and of obstacles too if there is one. A crew steers round
    /// pillars in more turns than a route has, so obstacles alone never rule a piece out.
    pub fn route(&self, step: usize) -> Option<Route> {
        let earlier_piece_in = |region: &Cuboid| {
            let earlier = self.pieces.any_below(step as u32, region)?;
            Some(self.placements[earlier].body)
        };
        let obstacle_in = |region: &Cuboid| {
            let obstacle = self.obstacles.any_below(u32::MAX, region)?;
            Some(self.space.obstacles[obstacle])
        };
        let anything_in =
            |region: &Cuboid| earlier_piece_in(region).or_else(|| obstacle_in(region));
        let body = self.placements[step].body;
        self.search(body, anything_in)
            .or_else(|| self.search(body, earlier_piece_in))
    }

    /// Starts from the straight route, and tries over and beside whatever blocks one.
    fn search(
        &self,
        body: Cuboid,
        blocker_in: impl Fn(&Cuboid) -> Option<Cuboid>,
    ) -> Option<Route> {
        let size = body.size();
        let mut routes = vec![Route {
            y: body.min[Y],
            z: body.min[Z],
        }];
        for tried in 0..MAX_ROUTES {
            let route = *routes.get(tried)?;
            let lifted = body.moved(Z, route.z - body.min[Z]);
            let entering = lifted.moved(Y, route.y - body.min[Y]);
            let can_reach_its_place = tried == 0
                || (blocker_in(&body.union(&lifted)).is_none()
                    && blocker_in(&lifted.union(&entering)).is_none());
            if !can_reach_its_place {
                continue;
            }
            let Some(blocker) = blocker_in(&entering.beyond(X)) else {
                return Some(route);
            };
            let detours = [
                (route.y, blocker.max[Z]),
                (blocker.max[Y], route.z),
                (blocker.min[Y] - size[Y], route.z),
            ];
            for (y, z) in detours {
                let is_inside = y >= Length::ZERO
                    && y + size[Y] <= self.space.width
                    && z + size[Z] <= self.space.height;
                if is_inside && !routes.contains(&Route { y, z }) {
                    routes.push(Route { y, z });
                }
            }
        }
        None
    }
}
