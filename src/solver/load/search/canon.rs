//! The cargo in a canonical form, so that neither the order of the rows, nor how they are split,
//! nor how a free box's sides are typed changes what the search does.

use std::cmp::Reverse;

use crate::model::{Cargo, ItemId, Load, LoadedSpace, Orientation};

pub struct Canon {
    /// One row for each kind of piece.
    pub load: Load,
    /// The rows of the scene behind each kind, with their quantities.
    rows: Vec<Vec<(ItemId, u32)>>,
}

impl Canon {
    pub fn of(load: &Load) -> Self {
        let key = |cargo: &Cargo| {
            (
                Reverse(cargo.volume()),
                cargo.poses(),
                cargo.weight,
                cargo.handling,
                cargo.is_round,
            )
        };
        let mut keyed: Vec<_> = load
            .cargo
            .iter()
            .enumerate()
            .map(|(row, cargo)| (key(cargo), ItemId(row)))
            .collect();
        keyed.sort_unstable();
        let (mut cargo, mut rows) = (Vec::new(), Vec::new());
        for alike in keyed.chunk_by(|a, b| a.0 == b.0) {
            let members: Vec<_> = alike
                .iter()
                .map(|&(_, item)| (item, load.cargo(item).item.quantity))
                .collect();
            let mut kind = load.cargo(alike[0].1).clone();
            kind.item.quantity = members.iter().map(|&(_, quantity)| quantity).sum();
            match kind.orientation {
                Orientation::Any => kind.size.sort_unstable(),
                Orientation::Upright => kind.size[..2].sort_unstable(),
                _ => {}
            }
            cargo.push(kind);
            rows.push(members);
        }
        Self {
            load: Load {
                support: load.support,
                ..Load::new(load.spaces.clone(), cargo)
            },
            rows,
        }
    }

    /// Hands each kind's places out to its rows in loading order, which keeps a row together.
    pub fn restore(&self, spaces: &[LoadedSpace]) -> Vec<LoadedSpace> {
        let pieces =
            |&(item, quantity): &(ItemId, u32)| std::iter::repeat_n(item, quantity as usize);
        let mut queues: Vec<_> = self
            .rows
            .iter()
            .map(|rows| rows.iter().flat_map(pieces))
            .collect();
        let mut spaces = spaces.to_vec();
        for placement in spaces.iter_mut().flat_map(|space| &mut space.placements) {
            placement.item = queues[placement.item.0]
                .next()
                .expect("no more are placed than there are");
        }
        spaces
    }
}
