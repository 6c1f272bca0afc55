//! A load that is derived from a job, with the way back for its loadings.

use crate::model::{Cargo, ItemId, Load, LoadedSpace, Placement, Size, SpaceId, X, Y};
use crate::solver::load::job::Job;
use crate::solver::load::stage::Run;

/// What the pieces of a derived row stand for, in the rows of the load that it was derived from.
pub enum Origin {
    Row(ItemId),
    /// So many pieces of each of several like rows. The places go to them in loading order, which
    /// keeps a row together.
    Rows(Vec<(ItemId, u32)>),
    /// A rigid group of pieces, measured from the group's least corner.
    Group(Vec<Placement>),
}

pub struct Derived {
    pub load: Load,
    /// For each row.
    origins: Vec<Origin>,
    /// For each space of the derived job, that of the parent job.
    spaces: Vec<SpaceId>,
}

impl Derived {
    /// A load whose rows and spaces are numbered as those of `parent` are.
    pub fn numbered_like(parent: &Job, load: Load) -> Self {
        let spaces = parent.spaces.iter().map(|prepared| prepared.id);
        Self::new(load, spaces.collect())
    }

    /// A load whose rows, if it has any yet, are numbered as the parent's are.
    pub fn new(load: Load, spaces: Vec<SpaceId>) -> Self {
        let rows = (0..load.cargo.len()).map(ItemId);
        Self {
            origins: rows.map(Origin::Row).collect(),
            load,
            spaces,
        }
    }

    pub fn add_row(&mut self, cargo: Cargo, origin: Origin) -> ItemId {
        self.load.cargo.push(cargo);
        self.origins.push(origin);
        ItemId(self.origins.len() - 1)
    }

    /// What the later stages make of it, as a loading of the parent job.
    pub fn pack(&self, job: &Job, run: Run) -> Vec<LoadedSpace> {
        debug_assert_eq!(job.load.cargo.len(), self.origins.len());
        run.next_and_back(job, |spaces| self.restore(spaces))
    }

    /// A loading of the derived job as one of the parent job.
    pub fn restore(&self, mut spaces: Vec<LoadedSpace>) -> Vec<LoadedSpace> {
        let mut queues: Vec<_> = self.origins.iter().map(Origin::rows_in_turn).collect();
        for space in &mut spaces {
            space.space = self.spaces[space.space.0];
            for piece in std::mem::take(&mut space.placements) {
                match &self.origins[piece.item.0] {
                    &Origin::Row(item) => space.placements.push(Placement { item, ..piece }),
                    Origin::Rows(_) => {
                        let next = queues[piece.item.0].next();
                        let item = next.expect("no more are placed than there are");
                        space.placements.push(Placement { item, ..piece });
                    }
                    Origin::Group(members) => {
                        let written = self.load.cargo(piece.item).size;
                        // Padding adds as much to the length as to the width, and so keeps their order.
                        let order = |size: Size| size[X].cmp(&size[Y]);
                        let is_crosswise = order(piece.body.size()) != order(written);
                        let in_place = |own: &Placement| {
                            let body = if is_crosswise {
                                own.body.transposed()
                            } else {
                                own.body
                            };
                            own.with_body(body.shifted(piece.body.min))
                        };
                        space.placements.extend(members.iter().map(in_place));
                    }
                }
            }
        }
        spaces
    }
}

impl Origin {
    /// The row of each piece of [`Self::Rows`].
    fn rows_in_turn(&self) -> impl Iterator<Item = ItemId> {
        let rows = match self {
            Self::Rows(rows) => &rows[..],
            _ => &[],
        };
        rows.iter()
            .flat_map(|&(item, count)| std::iter::repeat_n(item, count as usize))
    }
}
