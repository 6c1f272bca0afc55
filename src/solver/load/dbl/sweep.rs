//! The sweep finder: at each depth in turn, the 2D sweep over the boxes that the piece could meet.

use super::positions::Positions;
use crate::model::{Cargo, Cuboid, Length, Point, Rect, Size, X, Y, Z};
use crate::solver::sweep::Sweep;

pub fn find(positions: &Positions, cargo: &Cargo, size: Size) -> Option<Point> {
    positions
        .anchors(&positions.blockers, X, size)
        .into_iter()
        .find_map(|x| find_on_plane(positions, cargo, size, x))
}

fn find_on_plane(positions: &Positions, cargo: &Cargo, size: Size, x: Length) -> Option<Point> {
    let slab = Cuboid::new([x, Length::ZERO, Length::ZERO], size);
    let met: Vec<_> = positions
        .blockers
        .iter()
        .copied()
        .filter(|other| other.overlaps_on(&slab, X))
        .collect();
    let step = met
        .iter()
        .flat_map(|other| [other.min[Y], other.max[Y]])
        .fold(size[Y], Length::common_factor);
    let mut sweep = Sweep::new(positions.room[Y] - size[Y], step);
    for other in &met {
        sweep.add(
            other
                .section()
                .no_fit(&Rect::new([Length::ZERO; 2], [size[Y], size[Z]])),
        );
    }
    let [_, lowest] = sweep.lowest_free();
    if lowest + size[Z] > positions.room[Z] {
        return None;
    }
    // The rules may refuse the lowest point, so the line goes on through the others.
    let ys = positions.anchors(&met, Y, size);
    positions
        .anchors(&met, Z, size)
        .into_iter()
        .filter(|&z| z >= lowest)
        .find_map(|z| {
            sweep.rise_to(z);
            let mut free = ys.iter().filter(|&&y| sweep.is_free(y)).map(|&y| [x, y, z]);
            free.find(|&point| positions.admits(cargo, &Cuboid::new(point, size)))
        })
}
