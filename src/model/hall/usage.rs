//! How much of a hall is in use.

use super::Hall;
use crate::model::{BoxTree, Cuboid, Placement, Z};

/// How much of a zone or a row of racks is in use.
pub struct Usage {
    pub name: String,
    /// Used and in all; a zone has no fixed places.
    pub places: Option<(usize, usize)>,
    /// Shares from 0 to 1.
    pub floor: f64,
    pub volume: f64,
}

impl Usage {
    pub fn describe(&self) -> String {
        let shares = format!(
            "floor {:.0}%, volume {:.0}%",
            100.0 * self.floor,
            100.0 * self.volume
        );
        self.places.map_or(shares.clone(), |(used, all)| {
            format!("{used} used, {} free; {shares}", all - used)
        })
    }
}

impl Hall {
    /// Racks of one name are counted together.
    pub fn usage(&self, placements: &[Placement]) -> Vec<Usage> {
        let tree = BoxTree::new(placements.iter().map(|placement| placement.body));
        // Covered floor, floor, filled volume and volume; and the pieces that stand on the floor.
        let measure = |room: &Cuboid| {
            let inside: Vec<_> = tree
                .within(room)
                .into_iter()
                .map(|index| placements[index].body)
                .filter(|body| room.contains(body))
                .collect();
            let standing = inside.iter().filter(|body| body.min[Z] == room.min[Z]);
            let sums = [
                standing.clone().map(Cuboid::base_area).sum(),
                room.base_area(),
                inside.iter().map(Cuboid::volume).sum(),
                room.volume(),
            ];
            (sums.map(|sum| sum as f64), standing.count())
        };
        let mut areas: Vec<(&str, [f64; 4], [usize; 2])> = Vec::new();
        for cell in self.cells() {
            let (rack, (sums, standing)) = (&self.racks[cell.rack], measure(&cell.room));
            let index = areas
                .iter()
                .position(|area| area.0 == rack.name)
                .unwrap_or(areas.len());
            areas.extend((index == areas.len()).then_some((rack.name.as_str(), [0.0; 4], [0; 2])));
            let (_, total, [used, all]) = &mut areas[index];
            *total = [0, 1, 2, 3].map(|part| total[part] + sums[part]);
            (*used, *all) = (
                *used + standing.min(rack.places_a_cell()),
                *all + rack.places_a_cell(),
            );
        }
        areas.extend(
            self.zones
                .iter()
                .map(|zone| (zone.name.as_str(), measure(&zone.room()).0, [0; 2])),
        );
        let usage = |(name, [covered, floor, filled, volume], [used, all]): (
            &str,
            [f64; 4],
            [usize; 2],
        )| Usage {
            name: name.into(),
            places: (all > 0).then_some((used, all)),
            floor: covered / floor,
            volume: filled / volume,
        };
        areas.into_iter().map(usage).collect()
    }
}
