//! Loading order: every box comes after those that carry it, and has a way in from the door.

use super::{Finding, Rule, Subject};
use crate::model::{BoxTree, Cuboid, Length, Placement, Space, X, Y, Z};

/// Lanes tried for one box before it is taken to have no way in.
const MAX_LANES: usize = 200;

pub(super) fn check(subject: &Subject) -> Vec<Finding> {
    if !subject.load.support.has_gravity() {
        return Vec::new();
    }
    let way_in = WayIn::new(subject.space, subject.placements);
    let mut findings = Vec::new();
    for (step, placement) in subject.placements.iter().enumerate() {
        let carriers =
            super::stowage::carriers(subject.load, subject.placements, &way_in.boxes, placement);
        if let Some(&late) = carriers.iter().find(|&&carrier| carrier > step) {
            let predicate = format!("is loaded before {}, which carries it", subject.name(late));
            findings.push(subject.finding(Rule::LoadingOrder, step, &predicate));
        }
        if subject.space.has_door_end() && way_in.route(step).is_none() {
            findings.push(subject.finding(
                Rule::WayIn,
                step,
                "has no way in from the door past the boxes before it",
            ));
        }
    }
    findings
}

/// The lane along which a box comes in. At its x it moves sideways to its y, then down to its z.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Route {
    pub y: Length,
    pub z: Length,
}

/// Finds routes past the boxes loaded earlier.
pub struct WayIn<'a> {
    space: &'a Space,
    placements: &'a [Placement],
    boxes: BoxTree,
    obstacles: BoxTree,
}

impl<'a> WayIn<'a> {
    pub fn new(space: &'a Space, placements: &'a [Placement]) -> Self {
        let boxes = BoxTree::new(placements.iter().map(|p| p.body));
        Self {
            space,
            placements,
            boxes,
            obstacles: BoxTree::new(space.obstacles.iter().copied()),
        }
    }

    /// A route clear of earlier boxes, and of obstacles too where one lane does it. A crew steers
    /// round pillars in more turns than a route has, so obstacles alone never rule a box out.
    pub fn route(&self, step: usize) -> Option<Route> {
        let earlier = |region: &Cuboid| {
            self.boxes
                .any_below(step as u32, region)
                .map(|i| self.placements[i].body)
        };
        let fixed = |region: &Cuboid| {
            self.obstacles
                .any_below(u32::MAX, region)
                .map(|i| self.space.obstacles[i])
        };
        let body = self.placements[step].body;
        self.search(body, |region| earlier(region).or_else(|| fixed(region)))
            .or_else(|| self.search(body, earlier))
    }

    /// Starts from the straight lane, and tries over and beside whatever blocks one.
    fn search(&self, body: Cuboid, blocker: impl Fn(&Cuboid) -> Option<Cuboid>) -> Option<Route> {
        let size = body.size();
        let mut lanes = vec![Route {
            y: body.min[Y],
            z: body.min[Z],
        }];
        for tried in 0..MAX_LANES {
            let lane = *lanes.get(tried)?;
            let lifted = body.moved(Z, lane.z - body.min[Z]);
            let entering = lifted.moved(Y, lane.y - body.min[Y]);
            if tried > 0
                && blocker(&body.union(&lifted))
                    .or_else(|| blocker(&lifted.union(&entering)))
                    .is_some()
            {
                continue;
            }
            let Some(blocker) = blocker(&entering.beyond(X)) else {
                return Some(lane);
            };
            let over = Route {
                z: blocker.max[Z],
                ..lane
            };
            let beside = [blocker.max[Y], blocker.min[Y] - size[Y]].map(|y| Route { y, ..lane });
            for next in [over, beside[0], beside[1]] {
                let inside = next.y >= Length::ZERO
                    && next.y + size[Y] <= self.space.width
                    && next.z + size[Z] <= self.space.height;
                if inside && !lanes.contains(&next) {
                    lanes.push(next);
                }
            }
        }
        None
    }
}
