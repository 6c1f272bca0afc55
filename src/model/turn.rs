//! Which way round a piece stands. That matters only if its row has a `centre` of gravity.

use super::{Cargo, Cuboid, Length, Orientation, Point, Size, X, Y, Z};

/// A centre of gravity in a file may be this far from the true one.
const CENTRE_TOLERANCE: Length = Length::mm(1);

/// An index into [`Cargo::centres_in`]. The default is the nearest to the way that the row is written.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Hash)]
pub struct Turn(u8);

impl Turn {
    /// After a half turn on the floor.
    pub fn end_for_end(self) -> Self {
        Self(self.0 ^ 1)
    }
}

/// A box with a point in it, which is measured from its least corner.
#[derive(Clone, Copy)]
struct Marked {
    size: Size,
    point: Point,
}

impl Marked {
    fn with_side_up(self, up: usize) -> Self {
        let tipped = |lengths: Point| [1, 2, 0].map(|next| lengths[(up + next) % 3]);
        Self {
            size: tipped(self.size),
            point: tipped(self.point),
        }
    }

    fn upside_down(self) -> Self {
        let [x, y, z] = self.point;
        let point = [x, self.size[Y] - y, self.size[Z] - z];
        Self { point, ..self }
    }

    fn quarter_turned(self) -> Self {
        let ([length, width, height], [x, y, z]) = (self.size, self.point);
        Self {
            size: [width, length, height],
            point: [width - y, x, z],
        }
    }

    fn half_turned(self) -> Self {
        self.quarter_turned().quarter_turned()
    }

    /// The `size` may be padded, by as much along as across.
    fn stands_as(self, size: Size) -> bool {
        size[Z] == self.size[Z] && size[X] - self.size[X] == size[Y] - self.size[Y]
    }
}

impl Cargo {
    /// Each place that the `centre` may have in a piece that is placed with this size, from the least
    /// corner of that. They come in pairs, of which the second is the first turned end for end.
    pub fn centres_in(&self, size: Size) -> Vec<Point> {
        let Some(point) = self.centre else {
            return Vec::new();
        };
        let written = Marked {
            size: self.size,
            point,
        };
        let mut stances = Vec::new();
        for up in self.sides_that_may_point_up() {
            let tipped = written.with_side_up(up);
            stances.push(tipped);
            stances.extend((!self.must_stay_upright()).then(|| tipped.upside_down()));
        }
        let is_fixed = self.orientation == Orientation::Fixed;
        let mut ways = Vec::new();
        for stance in stances {
            let crosswise = stance.quarter_turned();
            match self.axis_in(size) {
                Some(Y) => ways.push(crosswise),
                Some(X) => ways.push(stance),
                _ if is_fixed => ways.push(stance),
                _ => ways.extend([stance, crosswise]),
            }
        }
        let mut centres = Vec::new();
        for way in ways.into_iter().filter(|way| way.stands_as(size)) {
            let margin = (size[X] - way.size[X]) / 2;
            let padded = |Marked { point, .. }| [point[X] + margin, point[Y] + margin, point[Z]];
            centres.push(padded(way));
            centres.extend((!is_fixed).then(|| padded(way.half_turned())));
        }
        centres
    }

    /// The place of the `centre` in the space. `None` if the row has none, or cannot stand like that.
    pub fn centre_in(&self, body: &Cuboid, turn: Turn) -> Option<Point> {
        self.centre?;
        let centres = self.centres_in(body.size());
        let centre = centres.get(usize::from(turn.0)).or(centres.first())?;
        Some([X, Y, Z].map(|axis| body.min[axis] + centre[axis]))
    }

    /// The turn that puts the `centre` at this place in the space, if there is one.
    pub fn turn_with_centre_at(&self, body: &Cuboid, place: Point) -> Option<Turn> {
        let miss = |centre: &Point| {
            let misses =
                [X, Y, Z].map(|axis| (body.min[axis] + centre[axis] - place[axis]).0.abs());
            Length(misses.into_iter().fold(0, i64::max))
        };
        let centres = self.centres_in(body.size());
        let (least, index) = centres.iter().map(miss).zip(0..).min()?;
        (least <= CENTRE_TOLERANCE).then_some(Turn(index))
    }

    /// Whether turning a piece end for end is allowed, and could move its weight.
    pub fn may_be_reversed(&self) -> bool {
        self.centre.is_some() && self.orientation != Orientation::Fixed
    }
}

#[cfg(test)]
mod tests {
    use std::collections::BTreeSet;

    use super::*;
    use crate::model::{Item, ItemId};
    use crate::testing::cm;

    fn lathe(orientation: Orientation) -> Cargo {
        Cargo {
            orientation,
            centre: Some([100, 20, 90].map(cm)),
            ..Cargo::plain(Item::generated(ItemId(0), 1), [400, 120, 160].map(cm))
        }
    }

    #[test]
    fn an_upright_piece_is_turned_and_never_mirrored() {
        let centres = |orientation, size: [i64; 3]| lathe(orientation).centres_in(size.map(cm));
        let places = |places: &[[i64; 3]]| Vec::from_iter(places.iter().map(|at| at.map(cm)));
        assert_eq!(
            centres(Orientation::Upright, [400, 120, 160]),
            places(&[[100, 20, 90], [300, 100, 90]])
        );
        assert_eq!(
            centres(Orientation::Upright, [120, 400, 160]),
            places(&[[100, 100, 90], [20, 300, 90]])
        );
        assert_eq!(
            centres(Orientation::Fixed, [404, 124, 160]),
            places(&[[102, 22, 90]])
        );
    }

    #[test]
    fn a_free_piece_has_twenty_four_ways_to_stand() {
        let free = lathe(Orientation::Any);
        let ways = |pose| free.centres_in(pose).into_iter().map(move |at| (pose, at));
        let all: BTreeSet<_> = free.poses().into_iter().flat_map(ways).collect();
        assert_eq!(all.len(), 24);
    }
}
