//! The maximal free cuboids of a partial load. They may overlap, but none contains another.
//!
//! With gravity, the whole floor of each is solid, so any block put into one is fully supported.

use super::container::{Container, Turn};
use crate::model::{X, Y, Z};
use crate::solver::load::search::grid::{Region, cell_volume, fits};

// The two sides of a cut. They are plain constants because an enum cannot be a const parameter.
const BEFORE: bool = false;
const AFTER: bool = true;

#[derive(Clone, Copy)]
struct FreeCuboid {
    region: Region,
    turn: Turn,
}

impl FreeCuboid {
    #[inline]
    fn new(container: &Container, region: Region) -> Self {
        Self {
            region,
            turn: container.turn(&region),
        }
    }
}

/// Where a further block could go.
#[derive(Default)]
pub struct FreeCuboids {
    list: Vec<FreeCuboid>,
    /// Working lists, kept only for their allocations.
    scratch: [Vec<Region>; 2],
}

impl FreeCuboids {
    /// Becomes a copy of `other`, keeping its own allocations.
    pub fn copy_from(&mut self, other: &Self) {
        self.list.clone_from(&other.list);
    }

    pub fn clear(&mut self) {
        self.list.clear();
    }

    pub fn is_empty(&self) -> bool {
        self.list.is_empty()
    }

    pub fn regions(&self) -> impl Iterator<Item = Region> {
        self.list.iter().map(|free| free.region)
    }

    /// About how many cells blocks could fill, if they lose `margin` on each axis of a free cuboid.
    /// So room counts for less the more it is broken up.
    pub fn usable_volume(&self, container: &Container, margin: f64) -> f64 {
        let mut shrunk: Vec<_> = self
            .regions()
            .filter(|region| fits(container.shortest_sides, region.size()))
            .map(|region| {
                let sides = region
                    .size()
                    .map(|side| (f64::from(side) - margin).max(0.0));
                (sides.iter().product::<f64>(), region)
            })
            .collect();
        shrunk.sort_unstable_by(|a, b| b.0.total_cmp(&a.0));
        let mut usable = 0.0;
        let mut parts = Vec::new();
        let mut uncut = Vec::new();
        for (index, &(volume, region)) in shrunk.iter().enumerate() {
            // Only the part that no larger cuboid covers is counted.
            parts.clear();
            parts.push(region);
            for (_, larger) in shrunk[..index]
                .iter()
                .filter(|(_, larger)| larger.overlaps(&region))
            {
                std::mem::swap(&mut parts, &mut uncut);
                parts.clear();
                for part in &uncut {
                    part.push_disjoint_parts_outside(larger, &mut parts);
                }
            }
            let own: f64 = parts.iter().map(|part| cell_volume(part.size())).sum();
            usable += volume * own / cell_volume(region.size());
        }
        usable
    }

    /// The free cuboid to fill next, with its index.
    #[inline]
    pub fn next(&self) -> Option<(usize, Region)> {
        let (index, free) = self
            .list
            .iter()
            .enumerate()
            .min_by_key(|(_, free)| free.turn)?;
        (free.turn != Turn::NEVER).then_some((index, free.region))
    }

    pub fn remove(&mut self, index: usize) {
        self.list.swap_remove(index);
    }

    /// Keeps a free cuboid, but passes over it until [`Self::restore_all`].
    pub fn set_aside(&mut self, index: usize) {
        self.list[index].turn = Turn::NEVER;
    }

    /// Gives those that were set aside their turn again.
    pub fn restore_all(&mut self, container: &Container) {
        for free in &mut self.list {
            free.turn = container.turn(&free.region);
        }
    }

    /// Replaces each free cuboid that overlaps `cut` by what is left of it on each side.
    pub fn subtract(&mut self, container: &Container, cut: &Region) {
        let list = &mut self.list;
        let [overlapping, touching] = &mut self.scratch;
        overlapping.clear();
        touching.clear();
        let mut index = 0;
        while let Some(&FreeCuboid { region, .. }) = list.get(index) {
            let depth = region.overlap_depth(cut);
            if depth > 0 {
                overlapping.push(region);
                list.swap_remove(index);
                continue;
            }
            if depth == 0 {
                touching.push(region);
            }
            index += 1;
        }
        let subtraction = Subtraction {
            container,
            cut,
            overlapping,
            touching,
        };
        subtraction.add_remainders::<X, BEFORE>(list);
        subtraction.add_remainders::<X, AFTER>(list);
        subtraction.add_remainders::<Y, BEFORE>(list);
        subtraction.add_remainders::<Y, AFTER>(list);
        subtraction.add_remainders::<Z, BEFORE>(list);
        // With gravity, only what is above a solid top counts, and `add_floor` adds that.
        if !container.has_gravity {
            subtraction.add_remainders::<Z, AFTER>(list);
        }
    }

    /// Adds the region above a solid floor, less `keep_clear`, and joins it to level neighbours.
    pub fn add_floor(&mut self, container: &Container, above: Region, keep_clear: &[Region]) {
        let [waiting, uncut] = &mut self.scratch;
        waiting.clear();
        if container.is_worth_keeping(&above) {
            waiting.push(above);
        }
        for cut in keep_clear.iter().filter(|cut| cut.overlaps(&above)) {
            std::mem::swap(waiting, uncut);
            waiting.clear();
            for region in uncut.iter() {
                push_parts_outside(container, region, cut, waiting);
            }
        }
        while let Some(new) = waiting.pop() {
            if self.list.iter().any(|free| free.region.contains(&new)) {
                continue;
            }
            // One pass both drops what the new cuboid contains and finds its level neighbours.
            self.list.retain(|FreeCuboid { region, .. }| {
                let is_inside = new.contains(region);
                let is_level = region.min[Z] == new.min[Z];
                if is_level && !is_inside && region.overlap_depth(&new) >= 0 {
                    waiting.extend(join(&new, region, X));
                    waiting.extend(join(&new, region, Y));
                }
                !is_inside
            });
            self.list.push(FreeCuboid::new(container, new));
        }
    }
}

/// A cut, and the free cuboids that it meets.
struct Subtraction<'a> {
    container: &'a Container,
    cut: &'a Region,
    /// These have been taken off the list.
    overlapping: &'a [Region],
    /// These are still on it.
    touching: &'a [Region],
}

impl Subtraction<'_> {
    /// Adds what the overlapping cuboids leave on one side of the cut, where that is maximal.
    ///
    /// Such a remainder can lie only within another on the same side, or within a cuboid that
    /// touches the cut, so the rest of the list need not be looked at.
    #[inline]
    fn add_remainders<const AXIS: usize, const SIDE: bool>(&self, list: &mut Vec<FreeCuboid>) {
        let first_on_side = list.len();
        for region in self.overlapping {
            let remainder = if SIDE == AFTER {
                region.after(self.cut, AXIS)
            } else {
                region.before(self.cut, AXIS)
            };
            if !self.container.is_worth_keeping(&remainder)
                || list[first_on_side..]
                    .iter()
                    .any(|other| other.region.contains(&remainder))
                || self.is_inside_touching(&remainder)
            {
                continue;
            }
            for index in (first_on_side..list.len()).rev() {
                if remainder.contains(&list[index].region) {
                    list.swap_remove(index);
                }
            }
            list.push(FreeCuboid::new(self.container, remainder));
        }
    }

    #[inline]
    fn is_inside_touching(&self, region: &Region) -> bool {
        // Unlike `any`, a fold has no branch to mispredict.
        self.touching
            .iter()
            .fold(false, |inside, other| inside | other.contains(region))
    }
}

/// Pushes the parts of `region` that are clear of `cut` and keep the region's floor.
fn push_parts_outside(
    container: &Container,
    region: &Region,
    cut: &Region,
    parts: &mut Vec<Region>,
) {
    if !region.overlaps(cut) {
        parts.push(*region);
        return;
    }
    let sides = [
        region.before(cut, X),
        region.after(cut, X),
        region.before(cut, Y),
        region.after(cut, Y),
        region.before(cut, Z),
    ];
    for part in sides {
        if container.is_worth_keeping(&part) {
            parts.push(part);
        }
    }
}

/// The cuboid that runs through two touching ones along a level `axis`, if it is longer than either.
fn join(a: &Region, b: &Region, axis: usize) -> Option<Region> {
    let shared = Region {
        min: [X, Y, Z].map(|i| a.min[i].max(b.min[i])),
        max: [X, Y, Z].map(|i| a.max[i].min(b.max[i])),
    };
    let joined = shared.spanning(
        axis,
        a.min[axis].min(b.min[axis]),
        a.max[axis].max(b.max[axis]),
    );
    let across = if axis == X { Y } else { X };
    let is_new = joined.size()[across] > 0 && !a.contains(&joined) && !b.contains(&joined);
    is_new.then_some(joined)
}
