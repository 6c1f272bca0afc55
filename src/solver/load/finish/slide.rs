//! Slides a load along its space or across it, each pile until it meets something.
//!
//! A pile is a group of boxes that rest on each other, and slides as one. A pile that rests on an
//! obstacle or a pin stays.

use crate::model::{BoxTree, Cuboid, Length, Placement, X, Y, Z, limits};
use crate::solver::load::disjoint_sets::DisjointSets;
use crate::solver::load::prepared_space::PreparedSpace;

/// Piles that interlock make room for each other bit by bit. After this many passes little is left.
const MAX_PASSES: usize = 6;

/// As far toward the headboard as each pile goes.
pub fn forward(prepared: &PreparedSpace, placements: &[Placement]) -> Vec<Placement> {
    slide(
        prepared,
        placements,
        Length::MAX,
        Length::MAX,
        &|body| body,
        &|body| body,
    )
}

/// Where the gaps across a load are to come together.
#[derive(Clone, Copy)]
pub enum Gathering {
    AtLeft,
    InMiddle,
    AtRight,
}

/// Each pile slid sideways, as far from the place of the gap as it goes.
pub fn with_gaps_gathered(
    prepared: &PreparedSpace,
    placements: &[Placement],
    gathering: Gathering,
) -> Vec<Placement> {
    let width = prepared.space.width;
    let left_share = match gathering {
        Gathering::AtLeft => Length::ZERO,
        Gathering::InMiddle => width / 2,
        Gathering::AtRight => width,
    };
    let from_right = |body: Cuboid| body.transposed().mirrored(X, width);
    let restored = |body: Cuboid| body.mirrored(X, width).transposed();
    let slid_left = slide(
        prepared,
        placements,
        Length::MAX,
        left_share,
        &Cuboid::transposed,
        &Cuboid::transposed,
    );
    slide(
        prepared,
        &slid_left,
        Length::MAX,
        width - left_share,
        &from_right,
        &restored,
    )
}

/// Each pile slides as far as it can, up to a limit. This finds the least limit that moves the
/// centre of the whole load by `needed` ticks on `axis`, or else slides all the way.
pub fn to_move_centre(
    prepared: &PreparedSpace,
    placements: &[Placement],
    axis: usize,
    needed: f64,
) -> Vec<Placement> {
    let side = prepared.space.size()[axis];
    let turned = |body: Cuboid| if axis == Y { body.transposed() } else { body };
    let mirrored = |body: Cuboid| {
        if needed > 0.0 {
            body.mirrored(X, side)
        } else {
            body
        }
    };
    let slid = |steps: i64| {
        let limit = prepared.shift_step * steps;
        let view = |body| mirrored(turned(body));
        slide(prepared, placements, limit, Length::MAX, &view, &|body| {
            turned(mirrored(body))
        })
    };
    let centre_of = |load: &[Placement]| prepared.weight_and_centre(load).1[axis];
    let start = centre_of(placements);
    let is_far_enough = |load: &[Placement]| (centre_of(load) - start).abs() >= needed.abs();
    // No pile slides further than the limit, so neither does the centre.
    let mut too_few = (needed.abs() / prepared.shift_step.as_f64()).ceil() as i64 - 1;
    let mut enough = side.min(limits::LOAD_LENGTH) / prepared.shift_step + 1;
    let mut best = slid(enough);
    if is_far_enough(&best) {
        while enough - too_few > 1 {
            let steps = too_few.midpoint(enough);
            let trial = slid(steps);
            if is_far_enough(&trial) {
                (enough, best) = (steps, trial);
            } else {
                too_few = steps;
            }
        }
    }
    best
}

/// Slides toward x = 0 as seen through `view`, by at most `limit`, the piles whose middle is
/// not beyond `zone_end`. `restore` undoes the view.
fn slide(
    prepared: &PreparedSpace,
    placements: &[Placement],
    limit: Length,
    zone_end: Length,
    view: &dyn Fn(Cuboid) -> Cuboid,
    restore: &dyn Fn(Cuboid) -> Cuboid,
) -> Vec<Placement> {
    let boxes = placements.iter().map(|placement| placement.body);
    let bodies = boxes.chain(prepared.obstacles.iter().copied()).map(view);
    let mut slider = Slider::new(bodies.collect());
    let mut piles = if prepared.load.support.has_gravity() {
        slider.piles(placements.len())
    } else {
        (0..placements.len()).map(|step| vec![step]).collect()
    };
    piles.retain(|pile| slider.middle_of(pile) <= zone_end);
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
        .map(|(placement, body)| placement.with_body(restore(body)))
        .collect()
}

/// The boxes and then the obstacles, each known by its index.
struct Slider {
    at_start: Vec<Cuboid>,
    /// A tree of the pieces as they stood at the start. No pile passes another, so it stays of use.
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
        let count = self.at_start.len();
        let mut sets = DisjointSets::new(count);
        for (upper, body) in self.at_start[..box_count].iter().enumerate() {
            for lower in self.tree.within(&body.skin_before(Z)) {
                sets.join(upper, lower);
            }
        }
        let mut piles = vec![Vec::new(); count];
        for member in 0..count {
            piles[sets.leader_of(member)].push(member);
        }
        piles.retain(|pile| !pile.is_empty() && pile.iter().all(|&member| member < box_count));
        piles
    }

    fn front_of(&self, pile: &[usize]) -> Length {
        let fronts = pile.iter().map(|&member| self.now[member].min[X]);
        fronts.min().unwrap_or_default()
    }

    fn middle_of(&self, pile: &[usize]) -> Length {
        let backs = pile.iter().map(|&member| self.now[member].max[X]);
        (self.front_of(pile) + backs.max().unwrap_or_default()) / 2
    }

    /// Says whether the pile has moved.
    fn slide_pile(&mut self, pile: &[usize], limit: Length) -> bool {
        for &member in pile {
            self.is_sliding[member] = true;
        }
        let slid_so_far = self.at_start[pile[0]].min[X] - self.now[pile[0]].min[X];
        let mut distance = self
            .front_of(pile)
            .min(limit - slid_so_far.max(Length::ZERO));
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
