//! The things that a crew fits, and what each of them acts on.

use std::collections::BTreeMap;

use super::bounds::Bounds;
use super::ratings::{MAX_SHORT_SPAN, STRAP_WIDTH};
use crate::model::{Direction, X, Y, Z, choice};

/// The height of a bar.
pub const BAR_SIDE: f64 = 0.05;

pub type Point = [f64; 3];

choice! {
    Kind {
        Strap = "strap", "strap";
        Chain = "chain", "chain";
        Bar = "bar", "load bar";
        Airbag = "airbag", "airbag";
        Filler = "filler", "filler";
        Brace = "blocking", "timber brace";
        Mat = "mat", "anti-slip mat";
        Net = "net", "net";
        Bedding = "bedding", "bedding frame";
        Chock = "chock", "chock";
        Cradle = "cradle", "cradle";
    }
}

impl Kind {
    /// Whether it goes down on the floor before its cargo.
    pub fn is_laid_first(self) -> bool {
        matches!(self, Self::Mat | Self::Bedding | Self::Chock | Self::Cradle)
    }

    /// How many there are of each kind among some items.
    pub fn counts<'a>(items: impl IntoIterator<Item = &'a Item>) -> Vec<(Self, u32)> {
        let mut counts = BTreeMap::new();
        for item in items {
            *counts.entry(item.kind).or_default() += item.count;
        }
        Vec::from_iter(counts)
    }

    /// The work of fitting one, beside that of a strap over the top.
    pub(super) fn effort(self) -> u32 {
        match self {
            Self::Strap | Self::Bar | Self::Airbag | Self::Filler | Self::Chock => 1,
            Self::Chain | Self::Mat | Self::Brace => 2,
            Self::Net | Self::Cradle => 3,
            Self::Bedding => 8,
        }
    }
}

choice! {
    /// How a strap or a chain is laid.
    Method {
        /// From side to side over the cargo, which it presses down.
        TopOver = "top-over";
        /// From a corner of the cargo straight to a lashing point.
        Direct = "direct";
        /// From one side round the cargo, and back to that side.
        Loop = "loop";
        /// Across an end of the cargo, and back to a lashing point on each side.
        Spring = "spring";
    }
}

/// One thing to fit, or a few of a kind that share one job.
#[derive(Clone, Debug, PartialEq)]
pub struct Item {
    pub kind: Kind,
    pub method: Option<Method>,
    pub count: u32,
    pub bounds: Bounds,
    pub against: Vec<Direction>,
    /// The steps of the pieces that it touches or presses on.
    pub holds: Vec<usize>,
    pub cause: Cause,
    pub grip: Grip,
    /// One for each strap or chain, and for each corner of a net.
    pub lines: Vec<Line>,
    /// It is counted from 1, and is the same for the whole round.
    pub number: usize,
    pub fitting: Fitting,
}

/// When an item is fitted.
#[derive(Clone, Copy, Debug, Default, PartialEq)]
pub struct Fitting {
    /// 0 if it is there at the departure.
    pub at_stop: u32,
    /// While the vehicle is loaded, it goes in just before this step.
    pub before_step: usize,
    /// The earlier step at which cargo hides its lashing points, so that it must be hooked on by then.
    pub hook_on_before: Option<usize>,
}

impl Item {
    /// One of a kind, which has yet to be given its number and its turn.
    pub fn new(
        kind: Kind,
        bounds: Bounds,
        mut holds: Vec<usize>,
        cause: Cause,
        grip: Grip,
    ) -> Self {
        holds.sort_unstable();
        holds.dedup();
        Self {
            kind,
            method: None,
            count: 1,
            bounds,
            against: Vec::new(),
            holds,
            cause,
            grip,
            lines: Vec::new(),
            number: 0,
            fitting: Fitting::default(),
        }
    }

    pub fn is_new(&self) -> bool {
        self.number == 0
    }

    /// Adds to the directions that it holds in.
    pub fn also_against(mut self, directions: impl IntoIterator<Item = Direction>) -> Self {
        self.add_directions(directions);
        self
    }

    pub fn add_directions(&mut self, directions: impl IntoIterator<Item = Direction>) {
        self.against.extend(directions);
        self.against.sort_unstable();
        self.against.dedup();
    }

    pub fn pads(&self) -> &[Pad] {
        match &self.grip {
            Grip::Blocks(hold) => &hold.pads,
            _ => &[],
        }
    }

    /// The work of fitting it. A lashing round the cargo needs boards or a sling, and a long span a frame.
    pub fn effort(&self) -> u32 {
        let span = self.pads().first().filter(|_| self.lines.is_empty());
        let span = span.map_or(0.0, |pad| self.bounds.side(pad.direction.axis()));
        let further = match self.method {
            Some(Method::Loop | Method::Spring) => 2,
            _ => (span / MAX_SHORT_SPAN) as u32,
        };
        (self.kind.effort() + further) * self.count
    }

    /// The room that each of its `count` takes, and the lashing points that it uses.
    pub fn parts(&self) -> Vec<(Bounds, Vec<Point>)> {
        if self.method.is_some() {
            let part = |line: &Line| (line.bounds(), line.anchors.clone());
            return self.lines.iter().map(part).collect();
        }
        if let (Kind::Chock, Grip::Wedges(wedges)) = (self.kind, &self.grip) {
            return wedges.iter().map(|&room| (room, Vec::new())).collect();
        }
        // Bars lie one above the other, and braces side by side.
        let axis = match self.pads().first() {
            Some(pad) if self.kind == Kind::Brace => pad.direction.across(),
            _ => Z,
        };
        let pitch = self.bounds.side(axis) / f64::from(self.count);
        let side = if self.kind == Kind::Bar {
            BAR_SIDE
        } else {
            pitch
        };
        let anchors = || self.lines.iter().flat_map(|line| line.anchors.clone());
        let part = |index: u32| {
            let middle = self.bounds.min[axis] + pitch * (f64::from(index) + 0.5);
            let ends = [middle - side / 2.0, middle + side / 2.0];
            (self.bounds.spanning(axis, ends), anchors().collect())
        };
        (0..self.count).map(part).collect()
    }
}

/// Why an item is needed.
#[derive(Clone, Copy, Debug, PartialEq)]
pub enum Cause {
    Slides,
    Tips,
    Rolls,
    /// The floor grips too little for the other gear to do.
    Slippery,
    /// There is a gap of this width.
    Gap(f64),
    /// Smaller gaps along one line add up to too much.
    GapsAddUp,
    /// Nothing stands near enough to lean on.
    OpenFace,
    /// What stands next to it is too light to lean on.
    LightNeighbour,
    /// This is what the wall would bear without it.
    WeakWall(WallLoad),
    /// Cargo on an open deck or behind curtains is always lashed.
    OpenSides,
    /// A strap or a bar would pass a piece by, or pull two together.
    Hollow,
    /// These kilograms would stand on one metre of the floor.
    WeakFloor(f64),
}

/// How an item acts on the cargo.
#[derive(Clone, Debug, PartialEq)]
pub enum Grip {
    Blocks(Hold),
    Presses(Press),
    /// It adds friction under the pieces that it holds.
    Underlies,
    /// It only passes on the force of a weight, a strap or a bar.
    Bears,
    /// It has a wedge in each of these places, which keeps the pieces that it holds from rolling.
    Wedges(Vec<Bounds>),
}

/// How an item stands in the way of some pieces.
#[derive(Clone, Debug, PartialEq)]
pub struct Hold {
    pub pads: Vec<Pad>,
    /// By direction, what it must hold and what it can.
    pub forces: [f64; 4],
    pub strengths: [f64; 4],
}

/// Where an item meets one face of one piece.
#[derive(Clone, Copy, Debug, PartialEq)]
pub struct Pad {
    pub piece: usize,
    pub direction: Direction,
    pub bounds: Bounds,
    /// What takes the force on. A bar, a net or a lashing has the vehicle, and so nothing.
    pub leans_on: Blocker,
}

/// What a piece would run into.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Hash)]
pub enum Blocker {
    #[default]
    Nothing,
    Piece(usize),
    Obstacle(usize),
    Wall,
}

/// What a strap over the top does.
#[derive(Clone, Debug, PartialEq)]
pub struct Press {
    pub x: f64,
    /// The pieces on top, and the force with which it presses each down.
    pub forces: Vec<(usize, f64)>,
    /// The angle between the floor and its flatter side, in degrees.
    pub angle: f64,
}

impl Press {
    pub fn force_on(&self, step: usize) -> f64 {
        let own = self.forces.iter().find(|&&(pressed, _)| pressed == step);
        own.map_or(0.0, |&(_, force)| force)
    }
}

/// The way of one strap or chain.
#[derive(Clone, Debug, PartialEq)]
pub struct Line {
    pub path: Vec<Point>,
    /// The lashing points that it is hooked to. One that takes both of its ends stands twice.
    pub anchors: Vec<Point>,
    /// The most that it pulls on each, by the direction in which the cargo is thrown.
    pub pulls: [f64; 4],
}

impl Line {
    pub fn bounds(&self) -> Bounds {
        let corners = self.path.iter().map(|&at| Bounds { min: at, max: at });
        let mut bounds = corners.reduce(|a, b| a.union(&b)).unwrap_or_default();
        for axis in [X, Y] {
            if bounds.side(axis) < STRAP_WIDTH {
                let middle = bounds.middle(axis);
                bounds = bounds.spanning(axis, [-0.5, 0.5].map(|side| middle + side * STRAP_WIDTH));
            }
        }
        bounds
    }
}

/// What leans on a wall.
#[derive(Clone, Copy, Debug, PartialEq)]
pub struct WallLoad {
    pub direction: Direction,
    /// The way that the cargo is thrown. It is another where drums wedge each other against a side.
    pub thrown: Direction,
    pub force: f64,
    pub strength: f64,
}

impl WallLoad {
    /// Positive if the wall bears too much.
    pub fn excess(self) -> f64 {
        /// A wall that is over by no more than this is over by rounding alone.
        const ROUNDING: f64 = 1e-6;
        self.force - self.strength - ROUNDING
    }
}
