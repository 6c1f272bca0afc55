//! Slides a load along its space, each pile until it meets something.
//!
//! A pile is a group of boxes that rest on each other, and slides as one. A pile that rests on an
//! obstacle or a pin stays.

use crate::model::{BoxTree, Cuboid, Length, Placement, X, Z};
use crate::solver::load::prepared_space::PreparedSpace;

/// Piles that interlock make room for each other bit by bit. After this many passes little is left.
const MAX_PASSES: usize = 6;

/// Toward the headboard, by at most `limit`.
pub fn forward(
    prepared: &PreparedSpace,
    placements: &[Placement],
    limit: Length,
) -> Vec<Placement> {
    slide(prepared, placements, limit, |body| body)
}

/// Toward the door, by at most `limit`.
pub fn backward(
    prepared: &PreparedSpace,
    placements: &[Placement],
    limit: Length,
) -> Vec<Placement> {
    let length = prepared.space.size()[X];
    slide(prepared, placements, limit, |body| body.mirrored(X, length))
}

/// Slides toward x = 0 as seen through `view`, which must be its own inverse.
fn slide(
    prepared: &PreparedSpace,
    placements: &[Placement],
    limit: Length,
    view: impl Fn(Cuboid) -> Cuboid,
) -> Vec<Placement> {
    let boxes = placements.iter().map(|placement| placement.body);
    let bodies = boxes.chain(prepared.obstacles.iter().copied()).map(&view);
    let mut slider = Slider::new(bodies.collect());
    let mut piles = if prepared.load.support.has_gravity() {
        slider.piles(placements.len())
    } else {
        (0..placements.len()).map(|step| vec![step]).collect()
    };
    piles.sort_by_key(|pile| slider.front_of(pile));
    for _ in 0..MAX_PASSES {
        let mut has_moved = false;
        for pile in &piles {
            has_moved |= slider.slide_pile(pile, limit);
        }
        if !has_moved {
            break;
        }
    }
    placements
        .iter()
        .zip(slider.now)
        .map(|(placement, body)| Placement {
            item: placement.item,
            body: view(body),
        })
        .collect()
}

/// The boxes and then the obstacles, each known by its index.
struct Slider {
    at_start: Vec<Cuboid>,
    /// Of `at_start`. Sliding keeps the order along each lane, so it serves throughout.
    tree: BoxTree,
    now: Vec<Cuboid>,
    /// Marks the pile that is being slid.
    is_sliding: Vec<bool>,
}

impl Slider {
    fn new(bodies: Vec<Cuboid>) -> Self {
        Self {
            tree: BoxTree::new(bodies.iter().copied()),
            is_sliding: vec![false; bodies.len()],
            now: bodies.clone(),
            at_start: bodies,
        }
    }

    /// The piles that consist only of the first `box_count` bodies.
    fn piles(&self, box_count: usize) -> Vec<Vec<usize>> {
        // A union-find: each body points toward the leader of its pile.
        let mut leaders: Vec<_> = (0..self.at_start.len()).collect();
        for (upper, body) in self.at_start[..box_count].iter().enumerate() {
            for lower in self.tree.within(&body.skin_before(Z)) {
                let upper_leader = leader_of(&mut leaders, upper);
                leaders[upper_leader] = leader_of(&mut leaders, lower);
            }
        }
        let mut piles = vec![Vec::new(); leaders.len()];
        for member in 0..leaders.len() {
            piles[leader_of(&mut leaders, member)].push(member);
        }
        piles.retain(|pile| !pile.is_empty() && pile.iter().all(|&member| member < box_count));
        piles
    }

    fn front_of(&self, pile: &[usize]) -> Length {
        let fronts = pile.iter().map(|&member| self.now[member].min[X]);
        fronts.min().unwrap_or_default()
    }

    /// Says whether the pile has moved.
    fn slide_pile(&mut self, pile: &[usize], limit: Length) -> bool {
        for &member in pile {
            self.is_sliding[member] = true;
        }
        let slid_so_far = self.at_start[pile[0]].min[X] - self.now[pile[0]].min[X];
        let mut distance = self.front_of(pile).min(limit - slid_so_far);
        for &member in pile {
            if distance > Length::ZERO {
                distance = distance.min(self.gap_ahead_of(member));
            }
        }
        for &member in pile {
            self.now[member] = self.now[member].moved(X, Length::ZERO - distance);
            self.is_sliding[member] = false;
        }
        distance > Length::ZERO
    }

    /// To the nearest body in its lane that does not slide with it.
    fn gap_ahead_of(&self, member: usize) -> Length {
        let start = self.at_start[member];
        let lane = start.spanning(X, Length::ZERO, start.min[X]);
        self.tree
            .within(&lane)
            .into_iter()
            .filter(|&other| !self.is_sliding[other])
            .map(|other| self.now[member].min[X] - self.now[other].max[X])
            .fold(Length::MAX, Length::min)
    }
}

/// Follows the pointers to a pile's leader, and halves the path on the way.
fn leader_of(leaders: &mut [usize], mut member: usize) -> usize {
    while leaders[member] != member {
        leaders[member] = leaders[leaders[member]];
        member = leaders[member];
    }
    member
}
