//! The cargo in a canonical form, so that neither the order of the rows, nor how they are split,
//! nor how a free box's sides are typed changes what the search does.

use std::cmp::Reverse;

use super::derived::{Derived, Origin};
use crate::model::{Cargo, ItemId, Length, LoadedSpace, Orientation};
use crate::solver::load::job::Job;
use crate::solver::load::stage::Run;

/// The bottom-left methods keep the scene's order of the rows, and a hall keeps each row to itself.
pub fn merge_like_rows(job: &Job, run: Run) -> Vec<LoadedSpace> {
    if !run.searches() || job.load.has_halls() {
        return run.next(job);
    }
    let canonical = canonical(job);
    canonical.pack(&Job::new(&canonical.load, job.units), run)
}

/// One row for each kind, the largest first. A kind is all pieces that no method can tell apart.
fn canonical(job: &Job) -> Derived {
    let load = job.load;
    let rows = load.cargo.iter().enumerate();
    let mut keyed_rows: Vec<_> = rows
        .map(|(row, cargo)| (kind_key(row, cargo), ItemId(row)))
        .collect();
    keyed_rows.sort_unstable();
    let unpinned = load.unpinned_quantities();
    let without_cargo = load.narrowed(load.spaces.clone(), Vec::new(), load.pins.clone());
    let mut derived = Derived::numbered_like(job, without_cargo);
    let mut kind_of_row = vec![ItemId(0); load.cargo.len()];
    for same_kind in keyed_rows.chunk_by(|(a, _), (b, _)| a == b) {
        let rows = || same_kind.iter().map(|&(_, row)| row);
        let mut cargo = with_sorted_sides(load.cargo(same_kind[0].1));
        cargo.item.quantity = rows().map(|row| load.cargo(row).item.quantity).sum();
        let origin = Origin::Rows(rows().map(|row| (row, unpinned[row.0])).collect());
        let kind = derived.add_row(cargo, origin);
        for row in rows() {
            kind_of_row[row.0] = kind;
        }
    }
    for pin in &mut derived.load.pins {
        pin.piece.renumber_rows(|row| kind_of_row[row.0]);
    }
    derived
}

/// Equal for rows of the same kind. It must hold every property that a rule of placement looks at.
fn kind_key(row: usize, cargo: &Cargo) -> impl Ord {
    let is_told_by_row = cargo.handling.max_layers.is_some()
        || cargo.nesting > Length::ZERO
        || cargo.centre.is_some();
    (
        Reverse(cargo.volume()),
        cargo.poses(),
        cargo.weight,
        cargo.handling,
        (cargo.shape, cargo.needs_lifting_gear()),
        (cargo.nesting, &cargo.labels.stack_with),
        &cargo.labels.aisle,
        cargo.built.as_ref().map(|built| &built.inherited),
        // Layers are counted by the row, a piece nests in those of its row, and a centre turns with the
        // size as it is written. So such rows are never merged.
        is_told_by_row.then_some(row),
        // Nor are built pallets in which single cartons could be crushed.
        cargo.handling.max_load.and(cargo.pallet_top()).map(|_| row),
    )
}

/// The same cargo, with the sides that may trade places in rising order.
fn with_sorted_sides(cargo: &Cargo) -> Cargo {
    let mut cargo = cargo.clone();
    match cargo.orientation {
        _ if cargo.centre.is_some() || !cargo.fills_its_box() => {}
        Orientation::Any => cargo.size.sort_unstable(),
        Orientation::Upright => cargo.size[..2].sort_unstable(),
        _ => {}
    }
    cargo
}
