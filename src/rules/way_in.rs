//! Advice: every piece can get from an access to its place, past those loaded before it.

use super::base::{Finding, Inspection, Rule, RuleId};
use crate::model::{
    Access, BoxTree, Cuboid, Length, Load, ORIGIN, Placement, Posed, Side, Space, X, Y, Z,
};
use crate::words::{Message, Value, message};

pub const ID: RuleId = RuleId::warning("way in");

/// Routes tried for one piece before it is taken to have no way in.
const MAX_ROUTES: usize = 200;

pub struct WayIn;

impl Rule for WayIn {
    fn id(&self) -> RuleId {
        ID
    }

    fn inspect(&self, inspection: &Inspection) -> Vec<Finding> {
        if !inspection.load.support.has_gravity() || !inspection.space.uses_access() {
            return Vec::new();
        }
        let routes = RouteFinder::new(inspection.load, inspection.space, inspection.placements);
        inspection
            .steps()
            .filter(|&step| routes.route(step).is_none() || is_nested_too_high(inspection, step))
            .map(|step| inspection.finding(ID, step, no_way_in(inspection.space.access)))
            .collect()
    }
}

/// Whether `other`, whose box reaches into a region, keeps a piece from passing through that.
fn bars_way(other: Posed, piece: Posed, region: &Cuboid) -> bool {
    let keeps_to = |axis: usize| {
        region.min[axis] == piece.body.min[axis] && region.max[axis] == piece.body.max[axis]
    };
    let moves_only_on = |axis: usize| keeps_to((axis + 1) % 3) && keeps_to((axis + 2) % 3);
    // A cylinder that moves along its axis passes the corners of the boxes round its neighbours.
    let sweep = Posed {
        body: *region,
        ..piece
    };
    let slides_past = piece.axis.is_some_and(moves_only_on)
        && piece.axis == other.axis
        && !sweep.collides_with(other);
    let is_lowered_into = moves_only_on(Z)
        && other.body.centre()[Z] <= piece.body.centre()[Z]
        && (piece.lies_parallel_to(other) || piece.could_nest_in(other));
    !slides_past && !is_lowered_into
}

/// The height that a nested stack may have. It passes the door whole, or its top piece is lifted in under the roof.
pub fn tallest_nest(load: &Load, space: &Space, nesting: Length) -> Length {
    let roof = space.height - load.clearance.roof;
    match space.door.filter(|_| space.access == Access::REAR) {
        Some(door) => (door.height - load.clearance.roof)
            .min(roof)
            .max(roof - nesting),
        None => roof,
    }
}

fn is_nested_too_high(inspection: &Inspection, step: usize) -> bool {
    let piece = inspection.posed(step);
    let is_nested = |below| piece.is_nested_in(inspection.posed(below));
    piece.cargo.nesting > Length::ZERO
        && piece.body.max[Z] <= inspection.space.height
        && piece.body.max[Z] > tallest_nest(inspection.load, inspection.space, piece.cargo.nesting)
        && inspection.carriers(step).into_iter().any(is_nested)
}

fn no_way_in(access: Access) -> Message {
    if access == Access::REAR {
        return message!("piece-no-way-from-door");
    }
    let name = |side: Side| message!("side", side = side.word());
    let sides = Value::list(access.sides().map(name), "or");
    message!("piece-no-way-from-sides", sides)
}

/// The lane along which a piece comes in. Once it is abreast of its place, it moves sideways and
/// then down.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Route {
    pub side: Side,
    /// From its place to the lane, on the level axis that the lane does not run along.
    pub across: Length,
    pub up: Length,
}

impl Route {
    pub fn straight(side: Side) -> Self {
        Self {
            side,
            across: Length::ZERO,
            up: Length::ZERO,
        }
    }

    pub fn across_axis(self) -> usize {
        if self.side.axis() == X { Y } else { X }
    }
}

/// Finds routes past the pieces loaded earlier.
pub struct RouteFinder<'a> {
    load: &'a Load,
    space: &'a Space,
    placements: &'a [Placement],
    pieces: BoxTree,
    obstacles: BoxTree,
}

impl<'a> RouteFinder<'a> {
    /// `placements` are in loading order.
    pub fn new(load: &'a Load, space: &'a Space, placements: &'a [Placement]) -> Self {
        Self {
            load,
            space,
            placements,
            pieces: BoxTree::new(placements.iter().map(|placement| placement.body)),
            obstacles: BoxTree::new(space.obstacles.iter().copied()),
        }
    }

    /// A route clear of earlier pieces, and of obstacles too if there is one. A crew steers round
    /// pillars in more turns than a route has, so obstacles alone never rule a piece out.
    pub fn route(&self, step: usize) -> Option<Route> {
        let body = self.placements[step].body;
        let sides = self.space.sides_by_preference(&body);
        let earlier_piece_in = |region: &Cuboid| self.earlier_piece_in(step, region);
        self.clear_route(step, &sides).or_else(|| {
            let mut sides = sides.iter();
            sides.find_map(|&side| self.search(body, side, earlier_piece_in))
        })
    }

    /// A route clear of both earlier pieces and obstacles, through the first of `sides` that has a
    /// straight one, or else any.
    pub fn clear_route(&self, step: usize, sides: &[Side]) -> Option<Route> {
        let anything_in = |region: &Cuboid| self.anything_in(step, region);
        let body = self.placements[step].body;
        let sides = || sides.iter().copied();
        let straight = sides().find(|side| anything_in(&side.way_out(body)).is_none());
        straight
            .map(Route::straight)
            .or_else(|| sides().find_map(|side| self.search(body, side, anything_in)))
    }

    /// Some obstacle, or some piece loaded before this step, that is in a region.
    pub fn anything_in(&self, step: usize, region: &Cuboid) -> Option<Cuboid> {
        self.earlier_piece_in(step, region).or_else(|| {
            let obstacle = self.obstacles.any_below(u32::MAX, region)?;
            Some(self.space.obstacles[obstacle])
        })
    }

    fn earlier_piece_in(&self, step: usize, region: &Cuboid) -> Option<Cuboid> {
        let piece = self.load.posed(&self.placements[step]);
        let earlier = if piece.cargo.fills_its_box() {
            self.pieces.any_below(step as u32, region)
        } else {
            let near = self.pieces.within(region).into_iter();
            near.filter(|&other| other < step)
                .find(|&other| bars_way(self.load.posed(&self.placements[other]), piece, region))
        };
        Some(self.placements[earlier?].body)
    }

    /// Starts from the straight route, and tries over and beside whatever blocks one. A crane
    /// goes straight down.
    fn search(
        &self,
        body: Cuboid,
        side: Side,
        blocker_in: impl Fn(&Cuboid) -> Option<Cuboid>,
    ) -> Option<Route> {
        let mut routes = vec![Route::straight(side)];
        let axis = routes[0].across_axis();
        // A piece that stands out of the space need not come back inside on its way.
        let room = Cuboid::new(ORIGIN, self.space.size()).union(&body);
        for tried in 0..MAX_ROUTES {
            let route = *routes.get(tried)?;
            let lifted = body.moved(Z, route.up);
            let entering = lifted.moved(axis, route.across);
            let can_reach_its_place = tried == 0
                || (blocker_in(&body.union(&lifted)).is_none()
                    && blocker_in(&lifted.union(&entering)).is_none());
            if !can_reach_its_place {
                continue;
            }
            let Some(blocker) = blocker_in(&side.way_out(entering)) else {
                return Some(route);
            };
            if side == Side::Top {
                return None;
            }
            let detours = [
                (route.across, blocker.max[Z] - body.min[Z]),
                (blocker.max[axis] - body.min[axis], route.up),
                (blocker.min[axis] - body.max[axis], route.up),
            ];
            for (across, up) in detours {
                let detour = Route { side, across, up };
                if room.contains(&body.moved(axis, across).moved(Z, up))
                    && !routes.contains(&detour)
                {
                    routes.push(detour);
                }
            }
        }
        None
    }
}
