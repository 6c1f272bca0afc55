//! Built pallets, which travel as one piece of cargo.

use std::cmp::Ordering;
use std::collections::BTreeMap;

use super::{
    Access, Body, Cargo, Cuboid, ItemId, Length, Load, PalletTop, Placement, Point, Size, Space,
    Style, Support, X, Y, Z, extent,
};

/// How pallets are built.
#[derive(Clone, Copy, Debug, PartialEq)]
pub struct PalletRules {
    /// The greatest height, with the pallet itself. `None` is as high as passes some space's door.
    pub height: Option<Length>,
    pub overhang: Length,
    pub interlock: bool,
    /// What a case on a pallet needs, unless the load's own support is less.
    pub support: Support,
}

impl Default for PalletRules {
    fn default() -> Self {
        Self {
            height: None,
            overhang: Length::ZERO,
            interlock: false,
            support: Support::BRIDGING,
        }
    }
}

/// A pallet with cartons built onto it.
#[derive(Clone, Debug, PartialEq)]
pub struct Built {
    /// The room over the deck.
    pub pallet: Space,
    /// In that room's coordinates, in the order of building.
    pub contents: Vec<Placement>,
    /// The part of the allowed overhang that the box round it leaves out on each side, along and across.
    pub unused_overhang: [Length; 2],
    /// It is filled in when the pallet becomes a row of cargo.
    pub inherited: Inherited,
    /// The `together` and the `group` texts of its cartons, each once. They are filled in then too.
    pub orders: Vec<String>,
    pub groups: Vec<String>,
    /// The rows of its cartons, filled in then too. A derived load may not have them, or not by these numbers.
    pub carton_rows: BTreeMap<ItemId, Cargo>,
}

/// What the rules must know of a pallet's cartons when they judge the pallet as one piece.
#[derive(Clone, Debug, Default, PartialEq, Eq, PartialOrd, Ord)]
pub struct Inherited {
    pub lowest_stack_class: u32,
    /// For each row on it that has `max_layers`.
    pub layers: Vec<CartonLayers>,
    /// `None` if nothing may be stacked on it.
    pub top: Option<PalletTop>,
}

/// How high the cartons of one row are stacked on a pallet, and how high they may be in all.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub struct CartonLayers {
    /// In the scene's own numbering.
    pub row: ItemId,
    pub layers: u32,
    pub limit: u32,
}

impl Space {
    pub fn deck_height(&self) -> Length {
        self.deck.map_or(Length::ZERO, |deck| deck.height)
    }

    /// How far cargo may stick out over each edge of the deck.
    pub fn overhang(&self) -> Length {
        self.deck.map_or(Length::ZERO, |deck| deck.overhang)
    }

    /// The same pallet with room for cargo to stick out on every side.
    pub fn with_overhang(mut self, overhang: Length) -> Self {
        if let Some(deck) = &mut self.deck {
            let growth = (overhang - deck.overhang) * 2;
            deck.overhang = overhang;
            self.length = self.length.map(|length| length + growth);
            self.width += growth;
        }
        self
    }
}

impl Load {
    /// Whether any cargo is to be built onto pallets.
    pub fn has_cartons(&self) -> bool {
        self.cargo.iter().any(|cargo| cargo.pallet.is_some())
    }

    /// The scene's row for each carton of a built pallet, or else the row itself.
    pub fn scene_rows_in(&self, row: ItemId) -> impl Iterator<Item = ItemId> {
        let built = self.cargo(row).built.as_deref();
        let cartons = built.into_iter().flat_map(|built| &built.contents);
        let own = built.is_none().then_some(row);
        cartons.map(|carton| carton.item).chain(own)
    }

    /// The greatest height, with the deck, at which such a pallet passes a space's door or fits its racks.
    pub fn tallest_pallet_in(&self, space: &Space, preset: &Space) -> Length {
        match (&space.hall, space.door) {
            (Some(hall), _) => hall.pallet_height(preset.height + preset.deck_height()),
            (None, Some(door)) if space.access == Access::REAR => {
                door.height.min(space.height) - self.clearance.roof
            }
            (None, _) => space.height - self.clearance.roof,
        }
    }

    /// The most room that the scene allows for building on a pallet preset.
    pub fn pallet_space(&self, preset: &Space) -> Space {
        let spaces = self.spaces.iter();
        let tallest = spaces
            .map(|space| self.tallest_pallet_in(space, preset))
            .max();
        let height = match self.pallets.height.or(tallest) {
            Some(with_deck) => (with_deck - preset.deck_height()).max(Length::TICK),
            None => preset.height,
        };
        if preset.style == Style::Cage {
            return Space {
                height: height.min(preset.height),
                is_part: true,
                ..preset.clone()
            };
        }
        let room = Space {
            height,
            is_part: true,
            ..preset.clone()
        };
        room.with_overhang(self.pallets.overhang.max(preset.overhang()))
    }

    /// A pallet that stands as `body`, from its cartons' places in the space.
    pub fn built_pallet(&self, preset: &Space, body: &Cuboid, cartons: &[Placement]) -> Built {
        let mut built = Built::new(self.pallet_space(preset), Vec::new());
        let room = built.pallet.size();
        let is_crosswise = room[X] != room[Y] && longer_side(body.size()) != longer_side(room);
        let outline = if is_crosswise {
            body.transposed()
        } else {
            *body
        }
        .size();
        built.unused_overhang = [X, Y].map(|axis| {
            ((room[axis] - outline[axis]) / 2).clamp(Length::ZERO, built.pallet.overhang())
        });
        if preset.style == Style::Cage {
            built.pallet.height = room[Z].min(outline[Z] - preset.deck_height());
        }
        for carton in cartons {
            built
                .contents
                .push(carton.with_body(built.to_pallet(body, carton.body)));
        }
        built
    }

    /// The support that a piece needs in this space.
    pub fn support_in(&self, space: &Space) -> Support {
        if space.body != Body::Pallet {
            return self.support;
        }
        let on_pallets = self.support.min(self.pallets.support);
        if self.pallets.interlock {
            on_pallets.min(Support::BRIDGING)
        } else {
            on_pallets
        }
    }

    /// Asks for a support everywhere, on pallets too.
    pub fn set_support(&mut self, support: Support) {
        self.support = support;
        self.pallets.support = support;
    }
}

impl Built {
    /// The box round it takes in only the overhang that the cartons use.
    pub fn new(pallet: Space, contents: Vec<Placement>) -> Self {
        let room = pallet.size();
        let mut unused_overhang = [X, Y].map(|axis| {
            let (low, high) = extent(&contents, axis);
            let free = low.min(room[axis] - high);
            free.clamp(Length::ZERO, pallet.overhang())
        });
        // A plan file shows which way round a pallet stands only by which of its sides is longer.
        let [along, across] = unused_overhang;
        let outline = [room[X] - along * 2, room[Y] - across * 2, room[Z]];
        if room[X] != room[Y] && longer_side(outline) != longer_side(room) {
            unused_overhang = [along.min(across); 2];
        }
        Self {
            pallet,
            contents,
            unused_overhang,
            inherited: Inherited::default(),
            orders: Vec::new(),
            groups: Vec::new(),
            carton_rows: BTreeMap::new(),
        }
    }

    /// The length and the width of the box round it.
    pub fn outline(&self) -> [Length; 2] {
        [X, Y].map(|axis| self.pallet.size()[axis] - self.unused_overhang[axis] * 2)
    }

    /// The cartons' places in the space, when the pallet stands as `placed`.
    pub fn cartons_in_space(&self, placed: &Cuboid) -> impl Iterator<Item = Placement> {
        self.contents
            .iter()
            .map(|carton| carton.with_body(self.to_space(placed, carton.body)))
    }

    /// The wooden pallet itself, which is smaller than `placed` by any overhang.
    pub fn deck_body(&self, placed: &Cuboid) -> Cuboid {
        let Some(deck) = self.pallet.deck else {
            return *placed;
        };
        let over_deck = self.pallet.room().widened(Length::ZERO - deck.overhang);
        let under_room = over_deck.spanning(Z, Length::ZERO - deck.height, Length::ZERO);
        self.to_space(placed, under_room)
    }

    /// A place in the space, from that in the room over the deck.
    fn to_space(&self, placed: &Cuboid, body: Cuboid) -> Cuboid {
        let in_outline = body.shifted(self.room_corner());
        self.turned_like(placed, in_outline).shifted(placed.min)
    }

    /// The reverse of [`Self::to_space`].
    fn to_pallet(&self, placed: &Cuboid, body: Cuboid) -> Cuboid {
        let back = |point: Point| point.map(|at| Length::ZERO - at);
        let in_outline = self.turned_like(placed, body.shifted(back(placed.min)));
        in_outline.shifted(back(self.room_corner()))
    }

    /// The least corner of the room over the deck, from that of the box round the pallet.
    fn room_corner(&self) -> Point {
        let [x, y] = self.unused_overhang.map(|unused| Length::ZERO - unused);
        [x, y, self.pallet.deck_height()]
    }

    /// Swaps x and y if the pallet stands crosswise. Doing so twice changes nothing.
    fn turned_like(&self, placed: &Cuboid, body: Cuboid) -> Cuboid {
        if placed.size()[Y] == self.outline()[Y] {
            body
        } else {
            body.transposed()
        }
    }
}

fn longer_side(size: Size) -> Ordering {
    size[X].cmp(&size[Y])
}
