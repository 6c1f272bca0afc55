//! What one move likes in a place. Each move draws a new preference, so that it builds something new.

use fastrand::Rng;

use super::places::Surroundings;
use crate::model::{ItemId, X, Y, Z};
use crate::rules::crushing::is_heavy_on_light;
use crate::solver::load::search::grid::Region;

// A place scores the share of the piece's surface that touches something, and these beside it.
/// For a top that is level with a neighbour's.
const LEVEL_BONUS: f32 = 0.1;
/// For touching a piece of its own kind, when the load is being tidied.
const OWN_KIND_BONUS: f32 = 0.3;
/// For resting on a much lighter piece, when the load is being tidied.
const HEAVY_ON_LIGHT_PENALTY: f32 = 0.5;
/// The greatest random addition.
const MAX_NOISE: f32 = 0.4;
/// The greatest pull toward one end or side, over the whole space.
const MAX_PULL: f32 = 1.0;

pub struct Preference {
    /// Whether pieces come later stops first, and so all belong as deep as they go.
    pub keeps_stop_order: bool,
    /// Whether all pieces are in, so that the move works on the flaws.
    pub is_tidying: bool,
    noise: f32,
    /// Toward the headboard, and toward the left.
    pull: [f32; 2],
}

impl Preference {
    pub fn random(is_tidying: bool, random: &mut Rng) -> Self {
        let sideways = if is_tidying {
            2.0 * random.f32() - 1.0
        } else {
            0.0
        };
        Self {
            keeps_stop_order: random.bool(),
            is_tidying,
            noise: MAX_NOISE * random.f32(),
            pull: [MAX_PULL * random.f32(), MAX_PULL * sideways],
        }
    }

    /// Greater is better. `depth` is where the piece's stop belongs, from 0 at the headboard to 1 at
    /// the door.
    pub fn score(
        &self,
        surroundings: Surroundings,
        item: ItemId,
        region: &Region,
        depth: f32,
        random: &mut Rng,
    ) -> f32 {
        let mut pull = self.pull;
        if !self.keeps_stop_order {
            // Cargo that belongs in the rear half is pulled toward the door instead.
            pull[X] *= 1.0 - 2.0 * depth;
        }
        let size = surroundings.space.grid.size;
        let centre = |axis: usize| (region.min[axis] + region.max[axis]) as f32 / 2.0;
        let pulled = |axis: usize| pull[axis] * centre(axis) / size[axis] as f32;
        self.fit(surroundings, item, region) + self.noise * random.f32() - pulled(X) - pulled(Y)
    }

    /// How well a place suits a piece, wherever in the space it is.
    fn fit(&self, surroundings: Surroundings, item: ItemId, region: &Region) -> f32 {
        let [x, y, z] = region.size().map(|side| side as f32);
        let faces = [y * z, x * z, x * y];
        let mut contact = 0.0;
        for axis in [X, Y, Z] {
            let walls = u8::from(region.min[axis] == 0)
                + u8::from(region.max[axis] == surroundings.space.grid.size[axis]);
            contact += faces[axis] * f32::from(walls);
        }
        let mut level_bonus = 0.0;
        let mut kind_bonus = 0.0;
        let mut penalty = 0.0;
        for (solid, kind) in surroundings.near {
            if region.overlap_depth(solid) != 0 {
                continue;
            }
            // One of the three is zero, so this is the area of the face that they share.
            let [x, y, z] = [X, Y, Z].map(|axis| region.overlap_on(solid, axis) as f32);
            contact += x * y + x * z + y * z;
            if solid.max[Z] == region.max[Z] {
                level_bonus = LEVEL_BONUS;
            }
            if let (true, Some(kind)) = (self.is_tidying, *kind) {
                let weight = |item| surroundings.space.cargo(item).weight;
                if kind == item {
                    kind_bonus = OWN_KIND_BONUS;
                } else if region.rests_on(solid) && is_heavy_on_light(weight(item), weight(kind)) {
                    penalty = HEAVY_ON_LIGHT_PENALTY;
                }
            }
        }
        contact / (2.0 * faces.iter().sum::<f32>()) + level_bonus + kind_bonus - penalty
    }
}
