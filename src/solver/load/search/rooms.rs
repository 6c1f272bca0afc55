//! The maximal empty cuboids of a partial load. With gravity, each has a floor that is all solid.

use super::grid::{Cells, Region, fits};
use crate::model::{X, Y, Z};

/// The key of a room that nothing in the current phase fits.
const IDLE: u64 = u64::MAX;

/// What stays the same while a space is filled.
#[derive(Clone, Copy)]
pub struct Frame {
    pub size: Cells,
    /// The least side of any block on each axis.
    pub least: Cells,
    pub gravity: bool,
    /// On which axes a block may also go against the far wall.
    pub both_ends: [bool; 3],
}

impl Frame {
    /// On which axes the corner of `room` nearest a corner of the space is its far one.
    #[inline]
    pub fn far_sides(&self, room: &Region) -> [bool; 3] {
        [X, Y, Z]
            .map(|axis| self.both_ends[axis] && self.size[axis] - room.max[axis] < room.min[axis])
    }

    /// Rooms nearest a corner of the space come first, and the larger of equals.
    #[inline]
    fn key(&self, room: &Region) -> u64 {
        let size = room.size();
        if !fits(self.least, size) {
            return IDLE;
        }
        let distance = |axis: usize| match self.both_ends[axis] {
            true => room.min[axis].min(self.size[axis] - room.max[axis]),
            false => room.min[axis],
        };
        let volume = size[X] as f32 * size[Y] as f32 * size[Z] as f32;
        ((distance(X) + distance(Y) + distance(Z)) as u64) << 32 | u64::from(!volume.to_bits())
    }

    /// With gravity, a narrow room may yet be joined to a level neighbour.
    #[inline]
    fn keeps(&self, room: &Region) -> bool {
        fits(
            if self.gravity {
                [1, 1, self.least[Z]]
            } else {
                self.least
            },
            room.size(),
        )
    }
}

#[derive(Clone, Copy)]
struct Room {
    region: Region,
    key: u64,
}

#[derive(Default)]
pub struct Rooms {
    list: Vec<Room>,
    pieces: Vec<Region>,
    neighbours: Vec<Region>,
}

impl Rooms {
    pub fn copy_from(&mut self, other: &Self) {
        self.list.clone_from(&other.list);
    }

    /// The room to fill next, with its index.
    #[inline]
    pub fn next(&self) -> Option<(usize, Region)> {
        let (index, room) = self
            .list
            .iter()
            .enumerate()
            .min_by_key(|(_, room)| room.key)?;
        (room.key != IDLE).then_some((index, room.region))
    }

    pub fn rest(&mut self, index: usize, for_good: bool) {
        if for_good {
            self.list.swap_remove(index);
        } else {
            self.list[index].key = IDLE;
        }
    }

    pub fn wake(&mut self, frame: &Frame) {
        self.list
            .iter_mut()
            .for_each(|room| room.key = frame.key(&room.region));
    }

    pub fn subtract(&mut self, frame: &Frame, cut: &Region) {
        let Self {
            list,
            pieces,
            neighbours,
        } = self;
        pieces.clear();
        neighbours.clear();
        let mut index = 0;
        while let Some(&Room { region, .. }) = list.get(index) {
            let depth = region.depth_in(cut);
            if depth > 0 {
                pieces.push(region);
                list.swap_remove(index);
                continue;
            } else if depth == 0 {
                neighbours.push(region);
            }
            index += 1;
        }
        self.keep_side::<X, false>(frame, cut);
        self.keep_side::<X, true>(frame, cut);
        self.keep_side::<Y, false>(frame, cut);
        self.keep_side::<Y, true>(frame, cut);
        self.keep_side::<Z, false>(frame, cut);
        if !frame.gravity {
            self.keep_side::<Z, true>(frame, cut);
        }
    }

    /// Keeps what the cut rooms leave on one side. Such a part can lie only within a room on that side.
    #[inline]
    fn keep_side<const AXIS: usize, const AFTER: bool>(&mut self, frame: &Frame, cut: &Region) {
        let first = self.list.len();
        for room in &self.pieces {
            let part = room.beside(cut, AXIS, AFTER);
            if !frame.keeps(&part)
                || self.list[first..]
                    .iter()
                    .any(|other| other.region.contains(&part))
            {
                continue;
            }
            if self
                .neighbours
                .iter()
                .fold(false, |inside, other| inside | other.contains(&part))
            {
                continue;
            }
            for index in (first..self.list.len()).rev() {
                if part.contains(&self.list[index].region) {
                    self.list.swap_remove(index);
                }
            }
            self.list.push(Room {
                region: part,
                key: frame.key(&part),
            });
        }
    }

    /// Adds the room over a solid floor, less the `fences`, and joins it to level neighbours.
    pub fn add_floor(&mut self, frame: &Frame, room: Region, fences: &[Region]) {
        let Self {
            list,
            pieces: waiting,
            neighbours: spare,
        } = self;
        waiting.clear();
        waiting.extend(frame.keeps(&room).then_some(room));
        for fence in fences.iter().filter(|fence| fence.depth_in(&room) > 0) {
            std::mem::swap(waiting, spare);
            waiting.clear();
            for piece in spare.iter() {
                if piece.depth_in(fence) > 0 {
                    split(frame, piece, fence, waiting)
                } else {
                    waiting.push(*piece)
                }
            }
        }
        while let Some(new) = waiting.pop() {
            if list.iter().any(|room| room.region.contains(&new)) {
                continue;
            }
            list.retain(|Room { region, .. }| {
                let is_inside = new.contains(region);
                if region.min[Z] == new.min[Z] && !is_inside && region.depth_in(&new) >= 0 {
                    waiting.extend(
                        [X, Y]
                            .into_iter()
                            .filter_map(|axis| join(&new, region, axis)),
                    );
                }
                !is_inside
            });
            list.push(Room {
                region: new,
                key: frame.key(&new),
            });
        }
    }
}

fn split(frame: &Frame, room: &Region, cut: &Region, pieces: &mut Vec<Region>) {
    let sides = [(X, false), (X, true), (Y, false), (Y, true), (Z, false)];
    pieces.extend(
        sides
            .into_iter()
            .map(|(axis, after)| room.beside(cut, axis, after))
            .filter(|part| frame.keeps(part)),
    );
}

/// The room that runs through two touching ones along `axis`, if it is longer than either.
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
    (joined.size()[1 - axis] > 0 && !a.contains(&joined) && !b.contains(&joined)).then_some(joined)
}
