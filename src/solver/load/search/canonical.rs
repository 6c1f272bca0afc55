//! The cargo in a canonical form, so that neither the order of the rows, nor how they are split,
//! nor how a free box's sides are typed changes what the search does.

use std::cmp::Reverse;

use crate::model::{Cargo, ItemId, Load, LoadedSpace, Orientation};

/// The cargo as kinds, the largest first. A kind is all pieces that the search cannot tell apart.
pub struct CanonicalCargo {
    /// The problem with one row for each kind.
    pub load: Load,
    /// For each kind, the scene's rows that it stands for, each with its pieces that are not pinned.
    scene_rows: Vec<Vec<(ItemId, u32)>>,
}

impl CanonicalCargo {
    pub fn of(load: &Load) -> Self {
        let mut keyed_rows: Vec<_> = load
            .cargo
            .iter()
            .enumerate()
            .map(|(row, cargo)| (kind_key(row, cargo), ItemId(row)))
            .collect();
        keyed_rows.sort_unstable();
        let mut unpinned: Vec<_> = load.cargo.iter().map(|row| row.item.quantity).collect();
        for row in load.pins.iter().flat_map(|pin| pin.piece.rows()) {
            unpinned[row.0] -= 1;
        }
        let mut kinds = Vec::new();
        let mut kind_of_row = vec![ItemId(0); load.cargo.len()];
        let mut scene_rows = Vec::new();
        for same_kind in keyed_rows.chunk_by(|(a, _), (b, _)| a == b) {
            let (_, first_row) = same_kind[0];
            let mut kind = with_sorted_sides(load.cargo(first_row));
            kind.item.quantity = 0;
            let mut rows = Vec::new();
            for &(_, row) in same_kind {
                kind.item.quantity += load.cargo(row).item.quantity;
                kind_of_row[row.0] = ItemId(kinds.len());
                rows.push((row, unpinned[row.0]));
            }
            kinds.push(kind);
            scene_rows.push(rows);
        }
        let mut pins = load.pins.clone();
        for pin in &mut pins {
            pin.piece.renumber_rows(|row| kind_of_row[row.0]);
        }
        Self {
            load: load.narrowed(load.spaces.clone(), kinds, pins),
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

/// Equal for rows of the same kind. It must hold every property that a rule of placement looks at.
fn kind_key(row: usize, cargo: &Cargo) -> impl Ord {
    (
        Reverse(cargo.volume()),
        cargo.poses(),
        cargo.weight,
        cargo.handling,
        cargo.is_round,
        cargo.built.as_ref().map(|built| &built.inherited),
        // Layers are counted by the row, so such rows are never merged.
        cargo.handling.max_layers.map(|_| row),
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
