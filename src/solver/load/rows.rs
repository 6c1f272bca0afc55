//! The quickest sound loading: stacks side by side in rows. It gives a first plan at once, and
//! finishes one that was cut short.

use std::cmp::Reverse;

use super::bearing::Stack;
use super::job::Job;
use super::prepared_space::PreparedSpace;
use super::stock::Stock;
use super::{finish, fleet};
use crate::model::{
    Cargo, Cuboid, ItemId, Length, LoadedSpace, Placement, Size, Weight, X, Y, Z, area,
};

/// Rows of cargo that may fail to fit before a space counts as full.
const MAX_MISSES: usize = 30;

/// Loads what `spaces` leave into further spaces.
pub fn complete(job: &Job, spaces: Vec<LoadedSpace>) -> Vec<LoadedSpace> {
    let stock = job.left_by(&spaces);
    let mut queues: Vec<_> = job
        .spaces
        .iter()
        .map(|prepared| queue(prepared, &stock))
        .collect();
    fleet::load(job, spaces, stock, &[], &mut |prepared, stock| {
        let queue = &mut queues[prepared.id.0];
        while queue.pop_if(|item| stock[*item] == 0).is_some() {}
        let items = queue.iter().rev().filter(|&&item| stock[item] > 0);
        Some(finish::settle(
            prepared,
            fill(prepared, items.map(|&item| (item, stock[item]))),
        ))
    })
}

/// The next to load stands last.
fn queue(prepared: &PreparedSpace, stock: &Stock) -> Vec<ItemId> {
    let mut items: Vec<_> = stock
        .rows()
        .map(|(item, _)| item)
        .filter(|&item| prepared.takes(item))
        .collect();
    items.sort_by_cached_key(|&item| {
        let (handling, pose) = (prepared.load.cargo(item).handling, prepared.poses(item)[0]);
        (
            handling.stop,
            handling.priority,
            pose[X],
            area(pose[X], pose[Y]),
            Reverse(item),
        )
    });
    items
}

fn fill(prepared: &PreparedSpace, rows: impl Iterator<Item = (ItemId, u32)>) -> Vec<Placement> {
    let mut cursor = Cursor::default();
    let (mut placements, mut weight, mut misses) = (Vec::new(), Weight::ZERO, 0);
    for (item, count) in rows {
        let cargo = prepared.load.cargo(item);
        for _ in 0..count {
            let poses = if weight + cargo.weight <= prepared.payload {
                prepared.poses(item)
            } else {
                &[]
            };
            let on_top = poses
                .iter()
                .find_map(|&pose| cursor.on_top(prepared, cargo, pose));
            let Some(next) = on_top.or_else(|| {
                poses
                    .iter()
                    .find_map(|&pose| cursor.on_floor(prepared, cargo, pose))
            }) else {
                misses += 1;
                break;
            };
            cursor = next;
            weight += cargo.weight;
            placements.push(Placement {
                item,
                body: cursor.top,
            });
        }
        if misses > MAX_MISSES {
            break;
        }
    }
    placements
}

#[derive(Clone, Copy, Default)]
struct Cursor {
    row_front: Length,
    row_back: Length,
    next_y: Length,
    /// The last box placed, and what more its stack can carry.
    top: Cuboid,
    spare: f64,
}

impl Cursor {
    fn on_top(self, prepared: &PreparedSpace, cargo: &Cargo, pose: Size) -> Option<Self> {
        let stack = Stack::of(
            cargo,
            1,
            Cuboid::new([self.top.min[X], self.top.min[Y], self.top.max[Z]], pose),
        );
        let fits = self
            .top
            .spanning(Z, Length::ZERO, prepared.space.height)
            .contains(&stack.body)
            && !cargo.handling.floor_only
            && stack.weight <= self.spare
            && !prepared
                .obstacles
                .iter()
                .any(|obstacle| obstacle.overlaps(&stack.body));
        fits.then(|| Self {
            top: stack.body,
            spare: stack.spare.min(self.spare - stack.weight),
            ..self
        })
    }

    fn on_floor(mut self, prepared: &PreparedSpace, cargo: &Cargo, pose: Size) -> Option<Self> {
        let mut first_clear = Length::MAX;
        loop {
            let body = Cuboid::new([self.row_front, self.next_y, Length::ZERO], pose);
            if body.max[X] > prepared.space.size()[X] {
                return None;
            } else if body.max[Y] > prepared.space.width {
                let front = if self.row_back > self.row_front {
                    self.row_back
                } else {
                    first_clear
                };
                (self.row_front, self.next_y, first_clear) = (front, Length::ZERO, Length::MAX);
            } else if let Some(obstacle) = prepared
                .obstacles
                .iter()
                .find(|obstacle| obstacle.overlaps(&body))
            {
                (self.next_y, first_clear) = (obstacle.max[Y], first_clear.min(obstacle.max[X]));
            } else {
                let (row_back, spare) = (
                    self.row_back.max(body.max[X]),
                    Stack::of(cargo, 1, body).spare,
                );
                return Some(Self {
                    row_back,
                    next_y: body.max[Y],
                    top: body,
                    spare,
                    ..self
                });
            }
        }
    }
}
