//! One space with the blocks that may go into it, and what a move means in boxes.

use crate::model::{Access, ItemId, Placement, Weight, X, Y, Z};
use crate::rules::{PartialLoad, Stack, floor_only, stops, support};
use crate::solver::load::prepared_space::PreparedSpace;
use crate::solver::load::search::attempt::Attempt;
use crate::solver::load::search::blocks::{Block, Blocks};
use crate::solver::load::search::catalogue::Catalogue;
use crate::solver::load::search::grid::{Cells, Region};
use crate::solver::load::search::room::Container;

/// All that the states of one beam search share.
pub struct Problem<'a> {
    pub prepared: &'a PreparedSpace<'a>,
    pub blocks: &'a Blocks,
    pub catalogue: &'a Catalogue,
    pub container: Container,
    /// Whether the stops are arranged for the rear alone.
    pub unloads_at_rear: bool,
    /// The pins' weight, and their centre of gravity in ticks.
    pub pinned_mass: (Weight, [f64; 3]),
    /// The rules to ask about each move, in the empty space. `None` when there are none.
    pub rules: Option<PartialLoad<'a>>,
}

/// One block in one place.
#[derive(Clone, Copy)]
pub struct Move {
    /// The block's index in the catalogue.
    pub entry: u32,
    /// Where its least corner goes.
    pub min: Cells,
}

/// Like boxes exactly on top of each other.
struct Column {
    item: ItemId,
    region: Region,
    layers: i32,
}

impl<'a> Problem<'a> {
    pub fn new(
        prepared: &'a PreparedSpace<'a>,
        blocks: &'a Blocks,
        catalogue: &'a Catalogue,
        attempt: Attempt,
    ) -> Self {
        let has_gravity = prepared.load.support.has_gravity();
        let mut size = blocks.grid.size;
        if let Some(length) = attempt.length {
            size[X] = blocks.grid.cells_along(length);
        }
        // Cargo of a later stop at the door's end would shut the earlier stops out.
        let from_door = attempt.from_both_ends && catalogue.has_one_stop();
        let from_both_sides = true;
        let from_ceiling = !has_gravity;
        let container = Container {
            size,
            shortest_sides: catalogue.shortest_sides,
            has_gravity,
            from_both_ends: [from_door, from_both_sides, from_ceiling],
        };
        // Free cuboids have solid floors, unless padding hides gaps in them. Blocks know whether they need the floor. The phases
        // keep the stops through the rear unless pins upset their order.
        let unloads_at_rear = prepared.space.access == Access::REAR
            || (!attempt.uses_every_access && prepared.rear_serves_all());
        let mut kept_anyway = vec![floor_only::ID];
        if !prepared.load.has_padding() {
            kept_anyway.push(support::ID);
        }
        if unloads_at_rear && !prepared.has_pins() {
            kept_anyway.push(stops::ID);
        }
        let rules = prepared.partial_load(&[], |rules| rules.without(&kept_anyway));
        Self {
            prepared,
            blocks,
            catalogue,
            container,
            unloads_at_rear,
            pinned_mass: prepared.weight_and_centre(&[]),
            rules: rules.has_rules().then_some(rules),
        }
    }

    /// The block that a move places.
    #[inline]
    pub fn block(&self, step: Move) -> &Block {
        &self.blocks.list[self.block_index(step)]
    }

    /// The boxes of a move, as the rules see them.
    pub fn stacks(&self, step: Move) -> Vec<Stack> {
        let mut stacks = Vec::new();
        self.visit_columns(step, &mut |column| {
            stacks.push(Stack {
                item: column.item,
                body: self.blocks.grid.body(column.region),
                layers: column.layers as u32,
            });
        });
        stacks
    }

    /// The single boxes that these moves place.
    pub fn placements(&self, moves: &[Move]) -> Vec<Placement> {
        let mut placements = Vec::new();
        for &step in moves {
            self.visit_columns(step, &mut |column| {
                let region = column.region;
                let height = region.size()[Z] / column.layers;
                for z in (region.min[Z]..region.max[Z]).step_by(height as usize) {
                    placements.push(Placement {
                        item: column.item,
                        body: self.blocks.grid.body(region.spanning(Z, z, z + height)),
                    });
                }
            });
        }
        placements
    }

    #[inline]
    fn block_index(&self, step: Move) -> usize {
        self.catalogue.entries[step.entry as usize].block as usize
    }

    fn visit_columns(&self, step: Move, visit: &mut impl FnMut(Column)) {
        let mut visit_lattice = |item: ItemId, pose: Cells, lattice: Region| {
            for x in (lattice.min[X]..lattice.max[X]).step_by(pose[X] as usize) {
                for y in (lattice.min[Y]..lattice.max[Y]).step_by(pose[Y] as usize) {
                    let region = lattice
                        .spanning(X, x, x + pose[X])
                        .spanning(Y, y, y + pose[Y]);
                    visit(Column {
                        item,
                        region,
                        layers: lattice.size()[Z] / pose[Z],
                    });
                }
            }
        };
        self.blocks
            .visit_lattices(self.block_index(step), step.min, &mut visit_lattice);
    }
}
