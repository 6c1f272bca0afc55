//! The values that steer the block search, tuned on instances 6 to 10 of BR1-15.
//!
//! A block's score is a product of factors, each raised to one of the exponents here:
//! `worth × boxes^-box_count × contact^contact × usable^usable × …`. The search works with its base-2
//! logarithm, in which the exponents become weights and the product a sum.

use crate::model::Load;
use crate::solver::load::stock::Stock;

/// The share of a space's volume from which [`Tuning::late`] applies.
const LATE_FILL: f64 = 0.6;

/// Cargo with fewer pieces of each kind than this, on average, counts as mixed.
const MIXED_BELOW: f64 = 6.0;

// These did not need a value of their own for each class of problem.
const PLATFORM: f32 = 1.5;
const HEAVY_LOW: f32 = 0.1;
const LEVEL_BONUS: f32 = 0.3;
const CUTOFF_MARGIN: f32 = 0.55;

/// [`Tuning::perturbed`] scales by a random factor that is at least this, and less than
/// [`PERTURBATION_RANGE`] more.
const LEAST_PERTURBATION: f32 = 0.5;
const PERTURBATION_RANGE: f32 = 1.25;

/// How blocks are built and scored, and how many are tried, for one class of problem.
#[derive(Clone, Copy)]
pub struct Tuning {
    /// The weight against the number of boxes in a block. It saves small boxes for the last gaps.
    pub box_count: f32,
    /// The weight of the share of a block's base that its top offers to build on.
    pub platform: f32,
    /// The weight of a block's density against the mean: a bonus on the floor, a penalty above it.
    pub heavy_low: f32,
    /// The weights until the space is [`LATE_FILL`] full.
    early: FitWeights,
    /// The weights from then on.
    late: FitWeights,
    /// The least share of a block's bounding cuboid that its boxes fill.
    pub min_solidity: f64,
    /// No more pairs are built once there are this many blocks.
    pub max_blocks: usize,
    /// The number of children of each state, as a share of the beam width.
    pub branching: f32,
}

/// The weights of the part of a score that depends on the free cuboid.
#[derive(Clone, Copy)]
pub struct FitWeights {
    /// The weight of the share of a block's surface that touches something.
    pub contact: f32,
    /// The weight of the share of the free cuboid that the block and further boxes can fill.
    pub usable: f32,
    /// A face counts as touching across a gap of this share of the block's side.
    pub contact_tolerance: f32,
    /// Added for a top that is level with a neighbour's, since the two then form one floor.
    pub level_bonus: f32,
    /// Ranking stops at blocks whose base score exceeds the score to beat by no more than this. The
    /// free cuboid's part of a score nearly always takes off more, so they would hardly ever win.
    pub cutoff_margin: f32,
}

/// Many kinds with few pieces each, which need support.
const MIXED_WITH_GRAVITY: Tuning = Tuning {
    box_count: 0.2,
    platform: PLATFORM,
    heavy_low: HEAVY_LOW,
    early: FitWeights {
        contact: 1.4,
        usable: 2.1,
        contact_tolerance: 0.035,
        level_bonus: LEVEL_BONUS,
        cutoff_margin: CUTOFF_MARGIN,
    },
    late: FitWeights {
        contact: 0.75,
        usable: 1.05,
        contact_tolerance: 0.08,
        level_bonus: LEVEL_BONUS,
        cutoff_margin: CUTOFF_MARGIN,
    },
    min_solidity: 0.981,
    max_blocks: 8000,
    branching: 0.65,
};

/// Many pieces of each kind, which need support.
const UNIFORM_WITH_GRAVITY: Tuning = Tuning {
    box_count: 0.3,
    platform: PLATFORM,
    heavy_low: HEAVY_LOW,
    early: FitWeights {
        contact: 1.9,
        usable: 2.8,
        contact_tolerance: 0.03,
        level_bonus: LEVEL_BONUS,
        cutoff_margin: CUTOFF_MARGIN,
    },
    late: FitWeights {
        contact: 1.0,
        usable: 1.15,
        contact_tolerance: 0.066,
        level_bonus: LEVEL_BONUS,
        cutoff_margin: CUTOFF_MARGIN,
    },
    min_solidity: 0.996,
    max_blocks: 6500,
    branching: 1.0,
};

/// Many kinds with few pieces each, which may float.
const MIXED_WITHOUT_GRAVITY: Tuning = Tuning {
    box_count: 0.37,
    platform: PLATFORM,
    heavy_low: HEAVY_LOW,
    early: FitWeights {
        contact: 3.3,
        usable: 2.4,
        contact_tolerance: 0.016,
        level_bonus: LEVEL_BONUS,
        cutoff_margin: CUTOFF_MARGIN,
    },
    late: FitWeights {
        contact: 2.0,
        usable: 0.85,
        contact_tolerance: 0.075,
        level_bonus: LEVEL_BONUS,
        cutoff_margin: CUTOFF_MARGIN,
    },
    min_solidity: 0.985,
    max_blocks: 10_000,
    branching: 0.7,
};

/// Many pieces of each kind, which may float.
const UNIFORM_WITHOUT_GRAVITY: Tuning = Tuning {
    box_count: 0.4,
    platform: PLATFORM,
    heavy_low: HEAVY_LOW,
    early: FitWeights {
        contact: 1.85,
        usable: 2.6,
        contact_tolerance: 0.028,
        level_bonus: LEVEL_BONUS,
        cutoff_margin: CUTOFF_MARGIN,
    },
    late: FitWeights {
        contact: 2.3,
        usable: 1.3,
        contact_tolerance: 0.075,
        level_bonus: LEVEL_BONUS,
        cutoff_margin: CUTOFF_MARGIN,
    },
    min_solidity: 0.996,
    max_blocks: 7500,
    branching: 0.75,
};

impl Tuning {
    /// The tuning for the class of problem that loading `stock` belongs to.
    pub fn new(load: &Load, stock: &Stock) -> Self {
        let pieces_per_kind = stock.pieces() as f64 / stock.rows().count().max(1) as f64;
        let is_mixed = pieces_per_kind < MIXED_BELOW;
        match (is_mixed, load.support.has_gravity()) {
            (true, true) => MIXED_WITH_GRAVITY,
            (false, true) => UNIFORM_WITH_GRAVITY,
            (true, false) => MIXED_WITHOUT_GRAVITY,
            (false, false) => UNIFORM_WITHOUT_GRAVITY,
        }
    }

    /// The weights for a space of which the share `fill` is taken.
    #[inline]
    pub fn fit_weights(&self, fill: f64) -> &FitWeights {
        if fill >= LATE_FILL {
            &self.late
        } else {
            &self.early
        }
    }

    /// Other values near these, for a search that has run out of new things to try.
    pub fn perturbed(mut self, random: &mut fastrand::Rng) -> Self {
        let mut factor = || LEAST_PERTURBATION + PERTURBATION_RANGE * random.f32();
        for weights in [&mut self.early, &mut self.late] {
            weights.contact *= factor();
            weights.usable *= factor();
            weights.contact_tolerance *= factor();
        }
        self.box_count *= factor();
        self
    }
}
