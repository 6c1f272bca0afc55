//! The values that steer the block search, tuned on instances 6 to 10 of BR1-15.

/// A block scores `worth × boxes^-boxes × contact^contact × usable^usable`.
#[derive(Clone, Copy)]
pub struct Tuning {
    pub boxes: f32,
    /// Until the space is [`LATE`] full, and from then on.
    stages: [Weights; 2],
    /// Of the share of a block's base that its top offers again.
    pub platform: f32,
    /// Of a block's density against the mean: for it on the floor, against it above.
    pub heavy_low: f32,
    /// The least share of a block that its boxes fill.
    pub solidity: f64,
    pub most_blocks: usize,
    /// The children of each state, against the beam's width.
    pub branching: f32,
}

#[derive(Clone, Copy)]
pub struct Weights {
    pub contact: f32,
    pub usable: f32,
    /// A face counts as touching within this share of the block's side.
    pub tolerance: f32,
    /// For a top that is level with a neighbour's, as a power of two.
    pub level: f32,
    /// The scan ends at blocks whose appeal is within this power of two of the best score.
    pub patience: f32,
}

const LATE: f64 = 0.6;

/// Fewer pieces of each kind than this make a cargo mixed.
const MIXED: f64 = 6.0;

impl Tuning {
    pub fn new(gravity: bool, pieces_a_kind: f64) -> Self {
        // Contact, usable and tolerance, early and late; then boxes, solidity, most blocks and branching.
        let (stages, boxes, solidity, most_blocks, branching) =
            match (gravity, pieces_a_kind < MIXED) {
                (true, true) => (
                    [[1.4, 2.1, 0.035], [0.75, 1.05, 0.08]],
                    0.2,
                    0.981,
                    8000,
                    0.65,
                ),
                (true, false) => (
                    [[1.9, 2.8, 0.03], [1.0, 1.15, 0.066]],
                    0.3,
                    0.996,
                    6500,
                    1.0,
                ),
                (false, true) => (
                    [[3.3, 2.4, 0.016], [2.0, 0.85, 0.075]],
                    0.37,
                    0.985,
                    10_000,
                    0.7,
                ),
                (false, false) => (
                    [[1.85, 2.6, 0.028], [2.3, 1.3, 0.075]],
                    0.4,
                    0.996,
                    7500,
                    0.75,
                ),
            };
        let stages = stages.map(|[contact, usable, tolerance]| Weights {
            contact,
            usable,
            tolerance,
            level: 0.3,
            patience: 0.55,
        });
        Self {
            boxes,
            stages,
            platform: 1.5,
            heavy_low: 0.1,
            solidity,
            most_blocks,
            branching,
        }
    }

    pub fn weights(&self, fill: f64) -> &Weights {
        &self.stages[usize::from(fill >= LATE)]
    }

    /// Other values near these, for a search that has run out of new things to try.
    pub fn shaken(mut self, random: &mut fastrand::Rng) -> Self {
        let [early, late] = &mut self.stages;
        let values = [early, late]
            .into_iter()
            .flat_map(|w| [&mut w.contact, &mut w.usable, &mut w.tolerance]);
        values
            .chain([&mut self.boxes])
            .for_each(|value| *value *= 0.5 + 1.25 * random.f32());
        self
    }
}
