//! Writes the securing of a space in a plan file.

use super::writer::Writer;
use crate::format::{Number, plan as file};
use crate::securing::{Securing, words};

impl Writer {
    pub(super) fn securing(self, securing: &Securing) -> Vec<file::Securing> {
        let mut entries = Vec::new();
        for leg in &securing.legs {
            for item in &leg.items {
                entries.extend(item.parts().map(|part| {
                    let body = part.to_cuboid();
                    file::Securing {
                        kind: item.kind.word(),
                        position: self.lengths(body.min),
                        size: self.lengths(body.size()),
                        against: item
                            .against
                            .iter()
                            .map(|direction| direction.word())
                            .collect(),
                        holds: item.holds.clone(),
                        after_stop: leg.after_stop,
                        reason: words::reason(item, self.0),
                    }
                }));
            }
        }
        entries
    }
}

pub fn wall_loads(securing: &Securing) -> Vec<file::WallLoad> {
    let walls = securing.legs.first().into_iter().flat_map(|leg| leg.walls);
    walls
        .map(|wall| file::WallLoad {
            against: wall.direction.word(),
            force: Number(wall.force.round()),
            strength: wall
                .strength
                .is_finite()
                .then(|| Number(wall.strength.round())),
        })
        .collect()
}
