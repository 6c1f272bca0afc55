//! A piece with its shape, as it is placed. It answers all questions of overlap, contact and centre.

use super::{
    Area, BoxTree, Cargo, CargoShape, Cuboid, ItemId, Length, Load, Placement, Turn, X, Y, Z,
};

/// Round pieces that are no further apart than this touch, since their places have to be rounded.
pub const TOUCHING: Length = Length::mm(1);
/// Lying cylinders may overlap by this part of that, as they do in a plan that is written to a tenth of a millimetre.
const ROUNDINGS_IN_TOUCHING: i64 = 10;
/// A cylinder rests on another only if its centre is higher by this share of the distance between
/// the two. Otherwise it lies beside it.
pub const MIN_RISE_SHARE: f64 = 0.25;

#[derive(Clone, Copy)]
pub struct Posed<'a> {
    pub cargo: &'a Cargo,
    pub item: ItemId,
    /// The box round it.
    pub body: Cuboid,
    pub turn: Turn,
    /// That of a cylinder.
    pub axis: Option<usize>,
}

/// The level axis that is square to this one.
pub fn crosswise(axis: usize) -> usize {
    if axis == X { Y } else { X }
}

impl Load {
    #[inline]
    pub fn posed(&self, piece: &Placement) -> Posed<'_> {
        let cargo = self.cargo(piece.item);
        Posed {
            cargo,
            item: piece.item,
            body: piece.body,
            turn: piece.turn,
            axis: cargo.axis_in(piece.body.size()),
        }
    }

    /// The steps of the pieces that one rests on. The `tree` has their boxes, and may have others after them.
    pub fn carriers(&self, placements: &[Placement], tree: &BoxTree, step: usize) -> Vec<usize> {
        let upper = self.posed(&placements[step]);
        let lower = |other: usize| self.posed(&placements[other]);
        let mut under = tree.within(&upper.reach_below());
        under.retain(|&other| other < placements.len() && upper.rests_on(lower(other)));
        // In a deep nest, a drum may also be level with the top of one further down.
        let sole = under
            .iter()
            .filter(|&&other| upper.rests_only_on(lower(other)));
        match sole.max_by_key(|&&other| placements[other].body.max[Z]) {
            Some(&only) => vec![only],
            None => under,
        }
    }
}

impl Posed<'_> {
    /// In ticks.
    #[inline]
    pub fn centre_of_gravity(self) -> [f64; 3] {
        match self.cargo.centre_in(&self.body, self.turn) {
            Some(centre) => centre.map(Length::as_f64),
            None => self.body.centre(),
        }
    }

    /// The level axis along which a lying cylinder would roll.
    pub fn rolls_along(self) -> Option<usize> {
        self.axis.filter(|&axis| axis != Z).map(crosswise)
    }

    /// What files call the axis of a lying cylinder.
    pub fn lying_word(self) -> Option<&'static str> {
        ["x", "y"].get(self.axis?).copied()
    }

    /// Whether both are cylinders that lie the same way.
    pub fn lies_parallel_to(self, other: Self) -> bool {
        self.rolls_along().is_some() && self.axis == other.axis
    }

    /// How far apart the circles of two parallel cylinders are, rounded down. It is negative if they overlap.
    pub fn gap_between_circles(self, other: Self) -> Option<Length> {
        let axis = self.axis.filter(|_| self.axis == other.axis)?;
        let [a, b] = [self.body, other.body];
        // Every length is doubled, so that centres and radii stay whole numbers.
        let apart = |on: usize| i128::from((a.min[on] + a.max[on] - b.min[on] - b.max[on]).0);
        let [one, another] = [1, 2].map(|next| (axis + next) % 3);
        let between_centres = (apart(one).pow(2) + apart(another).pow(2)).isqrt() as i64;
        let touching = a.size()[one] + b.size()[one];
        Some(Length((between_centres - touching.0).div_euclid(2)))
    }

    /// Whether two parallel cylinders touch along some of their length.
    pub fn touches_side_of(self, other: Self) -> bool {
        let is_near = |gap| gap <= TOUCHING;
        self.axis
            .is_some_and(|axis| self.body.overlaps_on(&other.body, axis))
            && self.gap_between_circles(other).is_some_and(is_near)
    }

    /// Whether the two share some room. Parallel cylinders meet as circles, and all else as boxes.
    pub fn collides_with(self, other: Self) -> bool {
        let least_gap = if self.cargo.is_lying() {
            Length::ZERO - TOUCHING / ROUNDINGS_IN_TOUCHING
        } else {
            Length::ZERO
        };
        let is_clear = |gap| gap >= least_gap;
        self.body.overlaps(&other.body)
            && !self.gap_between_circles(other).is_some_and(is_clear)
            && !self.is_in_nest_over(other)
            && !other.is_in_nest_over(self)
    }

    /// Whether it is of a kind to sink into `lower`, and stands squarely over that.
    pub fn could_nest_in(self, lower: Self) -> bool {
        let is_upright = |piece: Self| piece.body.size()[Z] == piece.cargo.size[Z];
        let family = &self.cargo.labels.stack_with;
        let is_square = |axis: usize| {
            self.body.min[axis] == lower.body.min[axis]
                && self.body.max[axis] == lower.body.max[axis]
        };
        self.cargo.nesting > Length::ZERO
            && is_square(X)
            && is_square(Y)
            && is_upright(self)
            && is_upright(lower)
            && self.axis == lower.axis
            && lower.cargo.built.is_none()
            && (self.item == lower.item
                || (family.is_some() && *family == lower.cargo.labels.stack_with))
    }

    /// Whether it has sunk into `lower` by just its `nesting`.
    pub fn is_nested_in(self, lower: Self) -> bool {
        self.is_in_nest_over(lower) && self.body.min[Z] + self.cargo.nesting == lower.body.max[Z]
    }

    /// Deeply nested pieces, such as chairs, also reach into those further down.
    fn is_in_nest_over(self, lower: Self) -> bool {
        self.could_nest_in(lower)
            && self.body.min[Z] > lower.body.min[Z]
            && self.body.min[Z] + self.cargo.nesting >= lower.body.max[Z]
    }

    pub fn rests_on(self, lower: Self) -> bool {
        if self.lies_parallel_to(lower) {
            let rise = self.body.centre()[Z] - lower.body.centre()[Z];
            return self.body.min[Z] > lower.body.min[Z]
                && rise
                    >= MIN_RISE_SHARE * (self.body.size()[Z] + lower.body.size()[Z]).as_f64()
                        / 2.0
                && self.touches_side_of(lower);
        }
        let covers_crown = |across: usize| {
            let span = self.body.min[across].as_f64()..=self.body.max[across].as_f64();
            span.contains(&lower.body.centre()[across])
        };
        (self.body.rests_on(&lower.body) && lower.rolls_along().is_none_or(covers_crown))
            || self.is_nested_in(lower)
    }

    /// Whether it may need `other` to stay in its place: as a carrier, or as a neighbour in a pile.
    pub fn depends_on(self, other: Self) -> bool {
        let is_abreast = self.body.min[Z] > Length::ZERO && self.body.min[Z] == other.body.min[Z];
        self.rests_on(other)
            || (is_abreast && self.lies_parallel_to(other) && self.touches_side_of(other))
    }

    /// Whether one of its carriers is the only one. A drum squarely on another rests on that alone,
    /// although its box may meet those of the staggered drums beside it.
    pub fn rests_only_on(self, lower: Self) -> bool {
        let is_drum = |piece: Self| piece.cargo.shape == CargoShape::Drum;
        let is_covered = || lower.body.shared_base(&self.body) == self.body.base_area();
        (is_drum(self) && is_drum(lower) && is_covered()) || self.is_nested_in(lower)
    }

    /// How much of its base counts as carried by a piece that it rests on. For a cylinder among
    /// cylinders, that is its whole width for as far as they lie together.
    pub fn area_on(self, lower: Self) -> Area {
        match self.rolls_along().filter(|_| self.axis == lower.axis) {
            Some(across) => {
                let (from, to) = (self.body.min[across], self.body.max[across]);
                self.body
                    .shared_base(&lower.body.spanning(across, from, to))
            }
            None => lower
                .cargo
                .area_carried(&lower.body, self.cargo, &self.body),
        }
    }

    /// The part of it that bears on a piece that it rests on. A lying cylinder carries along its middle.
    pub fn footing_on(self, lower: Self) -> Cuboid {
        let footing = self.body.over(&lower.body);
        lower.rolls_along().map_or(footing, |across| {
            let middle = (lower.body.min[across] + lower.body.max[across]) / 2;
            footing.spanning(across, middle, middle)
        })
    }

    /// The box of each piece that it rests on reaches into this region.
    pub fn reach_below(self) -> Cuboid {
        let body = self.body;
        match self.rolls_along() {
            Some(_) => body
                .widened(TOUCHING)
                .spanning(Z, body.min[Z] - TOUCHING * 2, body.max[Z]),
            None => body.skin_before(Z),
        }
    }

    /// The box of each piece that rests on it reaches into this region.
    pub fn reach_above(self) -> Cuboid {
        let body = self.body;
        let reach = body.widened(TOUCHING);
        reach.spanning(Z, body.min[Z], body.max[Z] + TOUCHING * 2)
    }
}
