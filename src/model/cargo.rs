//! A row of the cargo list.

use std::sync::Arc;

use super::{
    Built, CargoShape, Colour, Friction, Handling, Labels, Law, Length, Packaging, Point, Size,
    Space, Style, Units, Weight, X, Y, Z,
};

/// Cargo with no weight is taken to be as dense as light cartons, in kg a cubic metre.
pub const ASSUMED_DENSITY: f64 = 100.0;

/// The index of a row in a scene's cargo or items list.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub struct ItemId(pub usize);

/// What a row of any problem has: who it is and how many there are.
#[derive(Clone, Debug, PartialEq)]
pub struct Item {
    pub name: String,
    pub colour: Colour,
    pub quantity: u32,
}

impl Item {
    /// The name and colour that a row gets when it gives none.
    pub fn generated(id: ItemId, quantity: u32) -> Self {
        Self {
            name: format!("Item {}", id.0 + 1),
            colour: Colour::nth(id.0),
            quantity,
        }
    }

    /// What stands on a piece: its name, or its number if it has none of its own.
    pub fn label(&self, id: ItemId) -> String {
        let number = (id.0 + 1).to_string();
        if self.name.strip_prefix("Item ") == Some(&number) {
            number
        } else {
            self.name.clone()
        }
    }
}

/// How a piece may be turned.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub enum Orientation {
    /// Not at all.
    Fixed,
    /// On the floor, but not onto a side.
    #[default]
    Upright,
    Any,
    /// Which of length, width and height may point up.
    Vertical([bool; 3]),
}

/// A row of a load: some number of identical pieces.
#[derive(Clone, Debug, PartialEq)]
pub struct Cargo {
    pub item: Item,
    pub labels: Labels,
    pub size: Size,
    /// The weight of one piece.
    pub weight: Weight,
    pub orientation: Orientation,
    pub handling: Handling,
    pub shape: CargoShape,
    /// How far a piece sinks into one of its row, or of its `stack_with`, that stands squarely under it.
    pub nesting: Length,
    /// Its centre of gravity, from its least corner and along its `size`. `None` is its middle.
    pub centre: Option<Point>,
    /// `None` is to be guessed.
    pub packaging: Option<Packaging>,
    /// The pallet preset that it is built onto.
    pub pallet: Option<Arc<Space>>,
    /// What is on it, if this is a built pallet.
    pub built: Option<Arc<Built>>,
}

impl Cargo {
    /// Weightless upright cargo with no other rule.
    pub fn plain(item: Item, size: Size) -> Self {
        Self {
            item,
            labels: Labels::default(),
            size,
            weight: Weight::ZERO,
            orientation: Orientation::default(),
            handling: Handling::default(),
            shape: CargoShape::Box,
            nesting: Length::ZERO,
            centre: None,
            packaging: None,
            pallet: None,
            built: None,
        }
    }

    /// Its size, and its weight if it has one.
    pub fn describe(&self, units: Units) -> String {
        let size = match self.shape {
            CargoShape::Box => units.show_sides(&self.size),
            CargoShape::Drum => format!("Ø {}", units.show_sides(&[self.size[Y], self.size[Z]])),
            CargoShape::Lying(_) => {
                format!("Ø {}", units.show_sides(&[self.size[Y], self.size[X]]))
            }
        };
        if self.weight > Weight::ZERO {
            format!("{size} · {}", units.show_weight(self.weight))
        } else {
            size
        }
    }

    /// The rules that it is under, such as `stop 2, not stackable, group food`.
    pub fn describe_rules(&self, units: Units) -> String {
        let mut phrases = Vec::from_iter(self.packaging.map(|own| own.label().to_string()));
        phrases.extend(self.is_lying().then(|| "lying".into()));
        if self.nesting > Length::ZERO {
            phrases.push(format!("nests by {}", units.show_length(self.nesting)));
        }
        let family = self.labels.stack_with.iter();
        phrases.extend(family.map(|family| format!("stacks only with {family}")));
        phrases.push(self.handling.describe(units));
        phrases.extend(
            self.labels
                .together
                .iter()
                .map(|order| format!("travels with {order}")),
        );
        phrases.extend(
            self.labels
                .group
                .iter()
                .map(|group| format!("group {group}")),
        );
        phrases.retain(|phrase| !phrase.is_empty());
        phrases.join(", ")
    }

    /// The order that it belongs to, or those of a built pallet's cartons.
    pub fn orders(&self) -> impl Iterator<Item = &str> {
        let of_cartons = self.built.iter().flat_map(|built| &built.orders);
        self.labels
            .together
            .iter()
            .chain(of_cartons)
            .map(String::as_str)
    }

    /// The group that it belongs to, or those of a built pallet's cartons.
    pub fn groups(&self) -> impl Iterator<Item = &str> {
        let of_cartons = self.built.iter().flat_map(|built| &built.groups);
        self.labels
            .group
            .iter()
            .chain(of_cartons)
            .map(String::as_str)
    }

    /// Its grip on the floor of a space.
    pub fn friction(&self, space: &Space) -> Friction {
        let usual = match (self.likely_packaging(), space.style, space.law) {
            (packaging, ..) if packaging != Packaging::Pallet => Friction::UNKNOWN,
            (_, Style::Reefer, _) => Friction::PALLET_ON_ALUMINIUM,
            (_, _, Law::Us) if space.is_road_vehicle() => Friction::PALLET_ON_HARDWOOD,
            _ => Friction::PALLET_ON_PLYWOOD,
        };
        self.handling.friction.unwrap_or(usual)
    }

    /// In kilograms: its weight, or for want of one that of light cartons of its size.
    pub fn likely_kilograms(&self) -> f64 {
        match self.weight {
            Weight::ZERO => ASSUMED_DENSITY * self.size.map(Length::metres).iter().product::<f64>(),
            weight => weight.kilograms(),
        }
    }
}
