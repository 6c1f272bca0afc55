//! A quick guess at the work that some walls cause, in items of securing. Lengths are in metres.

use std::sync::Arc;

use super::problem::{Aim, Problem};
use super::wall::{Block, Pile, Wall, width_of};
use crate::model::{Length, Placement, X, Y, Z};
use crate::securing::ratings::{MAX_AIRBAG_GAP, MAX_AIRBAG_SIDES, MAX_PLAY, MAX_SHORT_SPAN};
use crate::solver::load::hand_loading;

/// For a gap that is too wide for an airbag.
const WIDE_GAP: f64 = 1.2;
/// For a line across on which a second gap must be filled.
const SECOND_GAP: f64 = 0.7;
/// One filler serves gaps over each other if the upper is wider by no more than this factor.
const MAX_WIDENING: f64 = 4.0;
/// For a gap that is too wide to fill, so that lashings must hold its faces.
const OPEN_FACE: f64 = 2.5;
/// For a gap across that is nearly wide enough to need filling. It leads the search to tight walls.
const NEARLY_A_GAP: f64 = 0.2;
/// Gaps along the load add up, so one of this width is as bad as one that must be filled.
const GAP_ALONG: f64 = 0.08;
/// A stacked piece may slide this share of its own side.
const PLAY_OF_STACKED_PIECE: f64 = 0.3;
/// A piece is stopped by what meets both of these parts of its width.
const HALVES: [[f64; 2]; 2] = [[0.08, 0.66], [0.34, 0.92]];
/// For the first block of a wall that the next does not stop, and for each further one.
const STEP: f64 = 2.2;
const FURTHER_OPEN_BLOCK: f64 = 0.7;
/// A net at the door holds the steps in this much of the load.
const UNDER_THE_NET: f64 = 2.2;
/// This share of their cost is left, since the net may not reach.
const SHARE_UNDER_THE_NET: f64 = 0.3;
/// For each block, since like pieces are best kept together.
const BLOCK: f64 = 0.05;
/// For each metre of length, in a full space. In a roomy one, length costs nothing.
const LENGTH: f64 = 0.5;
const ROOMY_FILL: f64 = 0.5;
/// Where the aim is to fit: the cost of each metre of length, and a factor on all other costs.
const LENGTH_IN_FITTING: f64 = 8.0;
const SECURING_IN_FITTING: f64 = 0.1;
/// For each metre by which the centre of gravity is outside its window, and for each that it is high.
const OFF_BALANCE_ALONG: f64 = 10.0;
const OFF_BALANCE_ACROSS: f64 = 50.0;
const HIGH_WEIGHT: f64 = 1.0;

/// A wall, with what is known of it without its neighbours.
pub struct Rated {
    pub wall: Wall,
    pub depth: Length,
    pub cost: f64,
    /// In micrograms, and times its distance from the middle toward the right.
    weight: f64,
    moment_across: f64,
    faces: Vec<Face>,
}

/// The pieces of these walls, from the headboard on.
pub fn placements(problem: &Problem, walls: &[Arc<Rated>]) -> Vec<Placement> {
    let mut placements = Vec::new();
    let mut front = Length::ZERO;
    for rated in walls {
        placements.extend(rated.wall.placements(front, problem.room[Y]));
        front += rated.depth;
    }
    placements
}

/// A block as the next wall sees it.
struct Face {
    across: [f64; 2],
    heights: [f64; 2],
    /// See [`Block::held_at`].
    held_at: f64,
    piece_width: f64,
}

/// What holds the faces that two neighbouring walls leave open to each other.
#[derive(Clone, Copy, Default)]
pub struct Joint {
    forward: f64,
    back: f64,
}

impl Joint {
    pub fn between(front: &Rated, back: &Rated) -> Self {
        Self {
            forward: open_faces(back, front),
            back: open_faces(front, back),
        }
    }
}

/// Gives a wall's gap the best place between its piles.
pub fn place_the_gap(problem: &Problem, wall: &mut Wall) {
    let splits = (0..=wall.piles.len()).map(|split| (gaps_across(problem, wall, split), split));
    // Of equal places, the one nearest the middle keeps the wall balanced.
    let off_middle = |split: usize| (2 * split).abs_diff(wall.piles.len());
    let best = splits.min_by(|a, b| {
        a.0.total_cmp(&b.0)
            .then(off_middle(a.1).cmp(&off_middle(b.1)))
    });
    wall.on_the_left = best.map_or(0, |(_, split)| split);
}

pub fn rate(problem: &Problem, wall: Wall) -> Rated {
    let depth = wall.depth();
    let along = wall.piles.iter().map(|pile| gaps_along(pile, depth));
    let mut cost = gaps_across(problem, &wall, wall.on_the_left) + along.sum::<f64>();
    let (mut weight, mut moment_across, mut faces) = (0.0, 0.0, Vec::new());
    for (block, y) in wall.blocks_across(problem.room[Y]) {
        let cargo = problem.prepared.load.cargo(block.item);
        let own_weight = cargo.weight.as_f64() * f64::from(block.count());
        let face = Face {
            across: [y, y + block.side(Y)].map(Length::metres),
            heights: [block.base, block.top()].map(Length::metres),
            held_at: block.held_at().metres(),
            piece_width: block.pose[Y].metres(),
        };
        let middle = |[low, high]: [f64; 2]| (low + high) / 2.0;
        weight += own_weight;
        moment_across += own_weight * (middle(face.across) - problem.room[Y].metres() / 2.0);
        cost += BLOCK + HIGH_WEIGHT * middle(face.heights) * own_weight / problem.weight;
        for layer in 0..i64::from(block.repeats[Z]) {
            let base = block.base + block.pose[Z] * layer;
            let each =
                hand_loading::of_piece(cargo, base, block.pose, [block.side(X), block.side(Y)]);
            cost += each * f64::from(block.repeats[X] * block.repeats[Y]);
        }
        faces.push(face);
    }
    Rated {
        wall,
        depth,
        cost,
        weight,
        moment_across,
        faces,
    }
}

/// The cost of walls in this order from the headboard on, each with its joint to the one before.
pub fn of_load(problem: &Problem, walls: &[(Arc<Rated>, Joint)]) -> f64 {
    let length: f64 = walls.iter().map(|(wall, _)| wall.depth.metres()).sum();
    let mut cost = LENGTH * length * ((problem.fill - ROOMY_FILL) / (1.0 - ROOMY_FILL)).max(0.0);
    let (mut front, mut weight, mut moments) = (0.0, 0.0, [0.0; 2]);
    for (wall, joint) in walls {
        let is_under_the_net = length - front < UNDER_THE_NET;
        cost += wall.cost
            + joint.forward
            + joint.back
                * if is_under_the_net {
                    SHARE_UNDER_THE_NET
                } else {
                    1.0
                };
        weight += wall.weight;
        moments[X] += wall.weight * (front + wall.depth.metres() / 2.0);
        moments[Y] += wall.moment_across;
        front += wall.depth.metres();
    }
    let [along, across] = moments.map(|moment| moment / weight.max(1.0));
    let [from, to] = problem.window;
    let outside_along = (from - along).max(along - to).max(0.0);
    let outside_across = (across.abs() - problem.window_across).max(0.0);
    cost += OFF_BALANCE_ALONG * outside_along + OFF_BALANCE_ACROSS * outside_across;
    match problem.aim {
        Aim::EasySecuring => cost,
        Aim::Fitting => LENGTH_IN_FITTING * length + SECURING_IN_FITTING * cost,
    }
}

/// What holds the blocks of one wall that would slide past or over the next.
fn open_faces(wall: &Rated, next: &Rated) -> f64 {
    let is_open = |face: &&Face| {
        let reaches =
            |other: &&Face| other.heights[0] <= face.held_at && face.held_at < other.heights[1];
        let is_met = |from: f64, to: f64| {
            let mut others = next.faces.iter().filter(reaches);
            others.any(|other| other.across[0] < to && from < other.across[1])
        };
        let width = face.piece_width;
        let pieces = ((face.across[1] - face.across[0]) / width).round() as u32;
        (0..pieces).any(|piece| {
            let left = face.across[0] + width * f64::from(piece);
            HALVES
                .iter()
                .any(|[from, to]| !is_met(left + from * width, left + to * width))
        })
    };
    let first = if next.depth.metres() > MAX_SHORT_SPAN {
        STEP
    } else {
        WIDE_GAP
    };
    match wall.faces.iter().filter(is_open).count() {
        0 => 0.0,
        count => first + FURTHER_OPEN_BLOCK * (count - 1) as f64,
    }
}

/// The items that fill one gap of this width, whose face has these sides.
fn filling(width: f64, sides: [f64; 2]) -> f64 {
    if width > MAX_SHORT_SPAN {
        return OPEN_FACE;
    }
    if width > MAX_AIRBAG_GAP {
        return WIDE_GAP;
    }
    let [short, long] = MAX_AIRBAG_SIDES;
    let airbags = |[a, b]: [f64; 2]| (sides[0] / a).ceil() * (sides[1] / b).ceil();
    airbags([short, long]).min(airbags([long, short]))
}

/// The gaps behind the blocks that are not as deep as their wall. Like gaps over each other are one.
fn gaps_along(pile: &Pile, depth: Length) -> f64 {
    let gap = |block: &Block| (depth - block.side(X)).metres();
    let is_one = |lower: &Block, upper: &Block| {
        gap(upper) <= (gap(lower) + MAX_PLAY).min(MAX_WIDENING * gap(lower))
    };
    let cost = |blocks: &[Block]| {
        let (lowest, highest) = (&blocks[0], &blocks[blocks.len() - 1]);
        let sides = [lowest.side(Y), highest.top() - lowest.base].map(Length::metres);
        let allowed = GAP_ALONG.min(play(highest, X));
        filling(gap(highest), sides) * (gap(highest) / allowed).min(1.0)
    };
    pile.chunk_by(is_one).map(cost).sum()
}

fn play(block: &Block, axis: usize) -> f64 {
    if block.top() > block.pose[Z] {
        MAX_PLAY.min(PLAY_OF_STACKED_PIECE * block.pose[axis].metres())
    } else {
        MAX_PLAY
    }
}

/// The gaps from side to side, at the height of each block, with `split` piles on the left.
fn gaps_across(problem: &Problem, wall: &Wall, split: usize) -> f64 {
    let depth = wall.depth().metres();
    let mut heights: Vec<_> = wall.blocks().map(Block::held_at).collect();
    heights.sort_unstable();
    heights.dedup();
    let mut cost = 0.0;
    // The widest gap of the heights so far: its width, where it begins, and what it has cost.
    let mut open: Option<(f64, f64, f64)> = None;
    let mut below = 0.0;
    for height in heights {
        let line = Line::at(problem, wall, split, height);
        if line.total <= line.play {
            cost += NEARLY_A_GAP * line.total / line.play * (height.metres() - below) / 2.0;
            open = None;
        } else {
            let is_same = |&(width, ..): &(f64, f64, f64)| (line.widest - width).abs() <= MAX_PLAY;
            let (width, from, paid) = open.filter(is_same).unwrap_or((line.widest, below, 0.0));
            let items = filling(width, [depth, height.metres() - from]);
            cost += items - paid + SECOND_GAP * f64::from(line.total - line.widest > line.play);
            open = Some((width, from, items));
        }
        below = height.metres();
    }
    cost
}

/// The gaps on one level line across a wall.
struct Line {
    total: f64,
    widest: f64,
    /// What they may add up to.
    play: f64,
}

impl Line {
    fn at(problem: &Problem, wall: &Wall, split: usize, height: Length) -> Self {
        let spare = (problem.room[Y] - wall.width()).metres();
        let mut line = Self {
            total: spare,
            widest: 0.0,
            play: MAX_PLAY,
        };
        let mut gap = 0.0;
        for (index, pile) in wall.piles.iter().enumerate() {
            if index == split {
                gap += spare;
            }
            let block = pile.iter().find(|block| block.top() > height);
            let beside =
                (width_of(pile) - block.map_or(Length::ZERO, |block| block.side(Y))).metres();
            line.total += beside;
            let Some(block) = block else {
                gap += beside;
                continue;
            };
            let [before, after] = if index < split {
                [0.0, beside]
            } else {
                [beside, 0.0]
            };
            line.widest = line.widest.max(gap + before);
            line.play = line.play.min(play(block, Y));
            gap = after;
        }
        line.widest = line
            .widest
            .max(gap + spare * f64::from(split == wall.piles.len()));
        line
    }
}
