//! Built pallets, which travel as one piece of cargo, and the solids that any placement consists of.

use super::{Body, Cuboid, ItemId, Length, Load, Placement, Space, Support, X, Y, Z, counted};

/// Interlocked layers bridge the gaps of the layer below, so they need less than full support.
const INTERLOCKED_SUPPORT: f64 = 0.7;

#[derive(Clone, Copy, Debug, Default, PartialEq)]
pub struct PalletRules {
    /// With the pallet itself. `None` is as high as passes the door.
    pub height: Option<Length>,
    pub overhang: Length,
    pub interlock: bool,
}

#[derive(Clone, Debug, PartialEq)]
pub struct Built {
    /// The room over the deck.
    pub pallet: Space,
    /// In that room's coordinates, in the order of building.
    pub contents: Vec<Placement>,
}

/// A carton, a loose piece or a pallet's deck, in its space's coordinates.
#[derive(Clone, Copy, Debug, PartialEq)]
pub struct Solid {
    pub item: ItemId,
    /// The index of the placement that it belongs to.
    pub step: usize,
    pub body: Cuboid,
    pub is_deck: bool,
}

/// Displayed such as `12 pallets, 3 loose`.
#[derive(Clone, Copy, Default)]
pub struct PieceCount {
    pallets: usize,
    loose: usize,
}

impl PieceCount {
    pub fn of(load: &Load, placements: &[Placement]) -> Self {
        let mut count = Self::default();
        count.add(load, placements);
        count
    }

    pub fn add(&mut self, load: &Load, placements: &[Placement]) {
        let pallets = placements
            .iter()
            .filter(|placement| load.cargo(placement.item).built.is_some())
            .count();
        (self.pallets, self.loose) = (
            self.pallets + pallets,
            self.loose + placements.len() - pallets,
        );
    }
}

impl std::fmt::Display for PieceCount {
    fn fmt(&self, out: &mut std::fmt::Formatter) -> std::fmt::Result {
        match *self {
            Self { pallets: 0, loose } => out.write_str(&counted(loose, "piece")),
            Self { pallets, loose: 0 } => out.write_str(&counted(pallets, "pallet")),
            Self { pallets, loose } => write!(out, "{}, {loose} loose", counted(pallets, "pallet")),
        }
    }
}

impl Space {
    pub fn deck_height(&self) -> Length {
        self.deck.map_or(Length::ZERO, |deck| deck.height)
    }

    /// The same pallet with room for cargo to stick out on every side.
    pub fn with_overhang(mut self, overhang: Length) -> Self {
        if let Some(deck) = &mut self.deck {
            let more = (overhang - std::mem::replace(&mut deck.overhang, overhang)) * 2;
            (self.length, self.width) =
                (self.length.map(|length| length + more), self.width + more);
        }
        self
    }
}

impl Load {
    /// The room for building on a pallet preset.
    pub fn pallet_space(&self, preset: &Space) -> Space {
        let passes = |space: &Space| match &space.hall {
            Some(hall) => hall.pallet_height(preset.height + preset.deck_height()),
            None => space
                .door
                .map_or(space.height, |door| door.height.min(space.height)),
        };
        let total = self.pallets.height.or(self.spaces.iter().map(passes).min());
        let height = total.map_or(preset.height, |total| {
            (total - preset.deck_height()).max(Length::TICK)
        });
        Space {
            height,
            ..preset.clone()
        }
        .with_overhang(self.pallets.overhang)
    }

    pub fn support_in(&self, space: &Space) -> Support {
        let is_interlocked = self.pallets.interlock
            && space.body == Body::Pallet
            && self.support.share() > INTERLOCKED_SUPPORT;
        Support::from_share(INTERLOCKED_SUPPORT)
            .filter(|_| is_interlocked)
            .unwrap_or(self.support)
    }

    pub fn solids<'a>(&'a self, placements: &'a [Placement]) -> impl Iterator<Item = Solid> + 'a {
        placements
            .iter()
            .enumerate()
            .flat_map(|(step, &Placement { item, body })| {
                let built = self.cargo(item).built.as_deref();
                let deck = built.and_then(|built| built.pallet.deck);
                let own = deck.map_or(body, |deck| {
                    let inset = |body: Cuboid, axis: usize| {
                        body.spanning(
                            axis,
                            body.min[axis] + deck.overhang,
                            body.max[axis] - deck.overhang,
                        )
                    };
                    inset(inset(body, X), Y).spanning(Z, body.min[Z], body.min[Z] + deck.height)
                });
                let contents = built.into_iter().flat_map(move |built| {
                    built.contents.iter().map(move |carton| Solid {
                        item: carton.item,
                        step,
                        body: built.to_space(&body, carton.body),
                        is_deck: false,
                    })
                });
                [Solid {
                    item,
                    step,
                    body: own,
                    is_deck: built.is_some(),
                }]
                .into_iter()
                .chain(contents)
            })
    }
}

impl Built {
    fn turned(&self, placed: &Cuboid, body: Cuboid) -> Cuboid {
        let swapped = |[x, y, z]: [Length; 3]| [y, x, z];
        if placed.size()[Y] == self.pallet.width {
            body
        } else {
            Cuboid {
                min: swapped(body.min),
                max: swapped(body.max),
            }
        }
    }

    fn to_space(&self, placed: &Cuboid, carton: Cuboid) -> Cuboid {
        let [x, y, z] = placed.min;
        self.turned(placed, carton)
            .moved(X, x)
            .moved(Y, y)
            .moved(Z, z + self.pallet.deck_height())
    }

    /// A carton's place on the pallet, from its place in the space.
    pub fn to_pallet(&self, placed: &Cuboid, carton: Cuboid) -> Cuboid {
        let [x, y, z] = placed.min.map(|at| Length::ZERO - at);
        self.turned(
            placed,
            carton
                .moved(X, x)
                .moved(Y, y)
                .moved(Z, z - self.pallet.deck_height()),
        )
    }
}
