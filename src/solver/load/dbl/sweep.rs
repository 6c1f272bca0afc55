//! The sweep finder: at each depth in turn, the 2D sweep over the blockers that the piece could meet.

use super::positions::Positions;
use crate::model::{Cuboid, ItemId, Length, Point, Rect, Size, X, Y, Z};
use crate::solver::sweep::Sweep;

pub fn find(positions: &Positions, item: ItemId, size: Size) -> Option<Point> {
    positions
        .anchors(&positions.blockers, X, size)
        .into_iter()
        .find_map(|x| find_at_depth(positions, item, size, x))
}

fn find_at_depth(positions: &Positions, item: ItemId, size: Size, x: Length) -> Option<Point> {
    let at_depth = Cuboid::new([x, Length::ZERO, Length::ZERO], size);
    let met: Vec<_> = positions
        .blockers
        .iter()
        .copied()
        .filter(|other| other.overlaps_on(&at_depth, X))
        .collect();
    let mut sweep = sweep_across(positions.room[Y], &met, size);
    let [_, lowest] = sweep.lowest_free();
    if lowest + size[Z] > positions.room[Z] {
        return None;
    }
    // The rules may refuse the lowest point, so the sweep goes on through the higher ones.
    let ys = positions.anchors(&met, Y, size);
    let zs = positions.anchors(&met, Z, size);
    for z in zs.into_iter().filter(|&z| z >= lowest) {
        sweep.rise_to(z);
        for &y in &ys {
            if sweep.is_free(y) && positions.admits(item, Cuboid::new([x, y, z], size)) {
                return Some([x, y, z]);
            }
        }
    }
    None
}

/// A sweep of the space's cross-section, with the positions that the blockers rule out.
fn sweep_across(width: Length, blockers: &[Cuboid], size: Size) -> Sweep {
    let step = blockers
        .iter()
        .flat_map(|blocker| [blocker.min[Y], blocker.max[Y]])
        .fold(size[Y], Length::common_factor);
    let section = Rect::new([Length::ZERO; 2], [size[Y], size[Z]]);
    let mut sweep = Sweep::new(width - size[Y], step);
    for blocker in blockers {
        sweep.add(blocker.section().no_fit(&section));
    }
    sweep
}
