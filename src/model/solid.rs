//! The solids that placements consist of, for lists and for pictures.

use std::borrow::Cow;
use std::collections::HashMap;

use super::{
    Cuboid, Direction, ItemId, Length, Load, Packaging, Placement, Point, Posed, TOUCHING, X, Y, Z,
};

/// The pallet under a ready-made piece is drawn this high, and no more than this part of the whole.
const DECK_HEIGHT: Length = Length::mm(144);
const MAX_DECK_PART: i64 = 3;

/// A carton, a loose piece or a pallet's deck, in its space's coordinates.
#[derive(Clone, Copy, Debug, PartialEq)]
pub struct Solid {
    pub item: ItemId,
    /// The index of the placement that it belongs to.
    pub step: usize,
    pub body: Cuboid,
    pub is_deck: bool,
    /// That of a piece which looks round.
    pub axis: Option<usize>,
    /// Its centre of gravity, if its row gives one.
    pub centre: Option<Point>,
}

impl Solid {
    pub fn of(piece: Posed, step: usize) -> Self {
        Self {
            item: piece.item,
            step,
            body: piece.body,
            is_deck: false,
            axis: piece.round_axis(),
            centre: piece.cargo.centre_in(&piece.body, piece.turn),
        }
    }

    /// The end toward which its centre of gravity is furthest off its middle, if it is so at all.
    pub fn heavy_end(&self) -> Option<Direction> {
        let (centre, middle) = (self.centre?, self.body.centre());
        let offset =
            |end: Direction| end.sign() * (centre[end.axis()].as_f64() - middle[end.axis()]);
        let ends = Direction::ALL.iter().copied();
        ends.filter(|&end| offset(end) > TOUCHING.as_f64())
            .max_by(|&a, &b| offset(a).total_cmp(&offset(b)))
    }

    fn deck_at(self, body: Cuboid) -> Self {
        Self {
            body,
            is_deck: true,
            axis: None,
            centre: None,
            ..self
        }
    }
}

impl Posed<'_> {
    /// That of a cylinder, or of a piece that is packed as a box although its packaging is round.
    pub fn round_axis(self) -> Option<usize> {
        let size = self.body.size();
        let has_round_ends = |&axis: &usize| size[(axis + 1) % 3] == size[(axis + 2) % 3];
        let looks_round = self.cargo.packaging.is_some_and(Packaging::is_round);
        let by_size = || [Z, X, Y].into_iter().find(has_round_ends);
        self.axis.or_else(|| looks_round.then(by_size)?)
    }
}

impl Load {
    /// Each loose piece, and for each built pallet its deck and then its cartons.
    pub fn solids<'a>(&'a self, placements: &'a [Placement]) -> impl Iterator<Item = Solid> + 'a {
        placements
            .iter()
            .enumerate()
            .flat_map(move |(step, placement)| {
                let built = self.cargo(placement.item).built.as_deref();
                let whole = Solid::of(self.posed(placement), step);
                let own = built.map_or(whole, |built| whole.deck_at(built.deck_body(&whole.body)));
                let cartons = built
                    .into_iter()
                    .flat_map(|built| built.cartons_in_space(&placement.body))
                    .map(move |carton| Solid::of(self.posed(&carton), step));
                std::iter::once(own).chain(cartons)
            })
    }

    /// The solids as they are seen: a ready-made pallet has a deck too, and of a nested piece there is only what stands out.
    pub fn visible_solids(&self, placements: &[Placement]) -> Vec<Solid> {
        let solids: Vec<_> = self.solids(placements).collect();
        let as_piece = |solid: &Solid| Placement::new(solid.item, solid.body);
        let pieces: Vec<_> = solids.iter().map(as_piece).collect();
        let mut visible = Vec::with_capacity(solids.len());
        for (solid, seen) in solids.iter().zip(&*self.without_sunken_parts(&pieces)) {
            let (cargo, mut body) = (self.cargo(solid.item), seen.body);
            let is_upright = body.size()[Z] == cargo.size[Z] && solid.axis.is_none();
            let is_loose = placements[solid.step].item == solid.item;
            if is_loose && is_upright && cargo.packaging.is_some_and(Packaging::has_deck) {
                let top = body.min[Z] + DECK_HEIGHT.min(body.size()[Z] / MAX_DECK_PART);
                visible.push(solid.deck_at(body.spanning(Z, body.min[Z], top)));
                body.min[Z] = top;
            }
            visible.push(Solid { body, ..*solid });
        }
        visible
    }

    /// The placements, with each nested one cut off at the top of the piece that it is in.
    pub fn without_sunken_parts<'p>(&self, placements: &'p [Placement]) -> Cow<'p, [Placement]> {
        let nesting = |piece: &Placement| self.cargo(piece.item).nesting;
        if placements
            .iter()
            .all(|piece| nesting(piece) == Length::ZERO)
        {
            return Cow::Borrowed(placements);
        }
        let by_top: HashMap<_, _> = placements
            .iter()
            .map(|piece| (piece.body.max, piece))
            .collect();
        let cut = |piece: &Placement| {
            let Cuboid { min, max } = piece.body;
            let rim = min[Z] + nesting(piece);
            match by_top.get(&[max[X], max[Y], rim]) {
                Some(lower) if self.posed(piece).is_nested_in(self.posed(lower)) => {
                    piece.with_body(piece.body.spanning(Z, rim, max[Z]))
                }
                _ => *piece,
            }
        };
        placements.iter().map(cut).collect()
    }
}
