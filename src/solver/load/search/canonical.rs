//! The cargo in a canonical form, so that neither the order of the rows, nor how they are split,
//! nor how a free box's sides are typed changes what the search does.

use std::cmp::Reverse;

use crate::model::{Cargo, ItemId, Load, LoadedSpace, Orientation};

/// The cargo as kinds, the largest first. A kind is all pieces that the search cannot tell apart.
pub struct CanonicalCargo {
    /// The problem with one row for each kind.
    pub load: Load,
    /// For each kind, the scene's rows that it stands for, with their quantities.
    scene_rows: Vec<Vec<(ItemId, u32)>>,
}

impl CanonicalCargo {
    pub fn of(load: &Load) -> Self {
        let mut keyed_rows: Vec<_> = load
            .cargo
            .iter()
            .enumerate()
            .map(|(row, cargo)| (kind_key(cargo), ItemId(row)))
            .collect();
        keyed_rows.sort_unstable();
        let mut kinds = Vec::new();
        let mut scene_rows = Vec::new();
        for same_kind in keyed_rows.chunk_by(|(a, _), (b, _)| a == b) {
            let rows: Vec<_> = same_kind
                .iter()
                .map(|&(_, item)| (item, load.cargo(item).item.quantity))
                .collect();
            let (first_row, _) = rows[0];
            let mut kind = with_sorted_sides(load.cargo(first_row));
            kind.item.quantity = rows.iter().map(|&(_, quantity)| quantity).sum();
            kinds.push(kind);
            scene_rows.push(rows);
        }
        Self {
            load: Load {
                support: load.support,
                ..Load::new(load.spaces.clone(), kinds)
            },
            scene_rows,
        }
    }

    /// A loading of kinds as one of the scene's rows. Each kind's places go to its rows in loading
    /// order, which keeps a row together.
    pub fn restore(&self, spaces: &[LoadedSpace]) -> Vec<LoadedSpace> {
        let pieces_of =
            |&(item, quantity): &(ItemId, u32)| std::iter::repeat_n(item, quantity as usize);
        let mut queues: Vec<_> = self
            .scene_rows
            .iter()
            .map(|rows| rows.iter().flat_map(pieces_of))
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

/// Equal for rows of the same kind. It must hold every property that a rule of loading looks at.
fn kind_key(cargo: &Cargo) -> impl Ord {
    (
        Reverse(cargo.volume()),
        cargo.poses(),
        cargo.weight,
        cargo.handling,
        cargo.is_round,
    )
}

/// The same cargo, with the sides that may trade places in rising order.
fn with_sorted_sides(cargo: &Cargo) -> Cargo {
    let mut cargo = cargo.clone();
    match cargo.orientation {
        Orientation::Any => cargo.size.sort_unstable(),
        Orientation::Upright => cargo.size[..2].sort_unstable(),
        _ => {}
    }
    cargo
}
