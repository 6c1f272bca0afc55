//! A row of the cargo list.

use std::sync::Arc;

use super::{
    Built, Colour, Friction, Handling, Labels, Law, Length, Size, Space, Style, Units, Volume,
    Weight, X, Y, Z, volume,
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
    /// A standing cylinder, whose diameter is its length and its width.
    pub is_round: bool,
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
            is_round: false,
            pallet: None,
            built: None,
        }
    }

    /// Its size, and its weight if it has one.
    pub fn describe(&self, units: Units) -> String {
        let size = if self.is_round {
            format!("Ø {}", units.show_sides(&self.size[1..]))
        } else {
            units.show_sides(&self.size)
        };
        if self.weight > Weight::ZERO {
            format!("{size} · {}", units.show_weight(self.weight))
        } else {
            size
        }
    }

    /// The rules that it is under, such as `stop 2, not stackable, group food`.
    pub fn describe_rules(&self, units: Units) -> String {
        let mut phrases = vec![self.handling.describe(units)];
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
        let usual = match (&self.built, space.style, space.law) {
            (None, ..) => Friction::UNKNOWN,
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

    pub fn volume(&self) -> Volume {
        volume(self.size)
    }

    /// The same cargo, held in one of its poses.
    pub fn held_in(&self, pose: Size) -> Self {
        Self {
            size: pose,
            orientation: Orientation::Fixed,
            ..self.clone()
        }
    }

    /// Every size that a piece may have as placed, sorted and without repeats.
    pub fn poses(&self) -> Vec<Size> {
        let may_point_up = match self.orientation {
            Orientation::Fixed => return vec![self.size],
            Orientation::Upright => [false, false, true],
            Orientation::Any => [true; 3],
            Orientation::Vertical(sides) => sides,
        };
        let mut poses = Vec::new();
        for up in [X, Y, Z].into_iter().filter(|&side| may_point_up[side]) {
            let height = self.size[up];
            let one_side = self.size[(up + 1) % 3];
            let other_side = self.size[(up + 2) % 3];
            poses.push([one_side, other_side, height]);
            poses.push([other_side, one_side, height]);
        }
        poses.sort_unstable();
        poses.dedup();
        poses
    }

    pub fn must_stay_upright(&self) -> bool {
        use Orientation::{Fixed, Upright, Vertical};
        matches!(
            self.orientation,
            Fixed | Upright | Vertical([false, false, true])
        )
    }
}
