//! A row of cargo.

use super::shape::{Lying, Packaging};
use crate::format::{Number, scene as file};

/// A row of cargo: a number of equal pieces. Lengths and weights are in the load's units.
///
/// ```
/// # use loadbay::*;
/// let sofas = CargoBuilder::new([210.0, 95.0, 85.0])
///     .name("Sofa")
///     .quantity(6)
///     .weight(62.0)
///     .stackable(false);
/// ```
#[derive(Clone, Debug)]
#[must_use = "a builder does nothing until it is part of a built load"]
pub struct CargoBuilder(pub(super) file::Cargo);

impl CargoBuilder {
    /// One weightless, upright, stackable box of this length, width and height.
    ///
    /// ```
    /// # use loadbay::*;
    /// let carton = CargoBuilder::new([60.0, 40.0, 30.0]);
    /// ```
    pub fn new(size: [f64; 3]) -> Self {
        Self(file::Cargo {
            size: size.map(Number),
            ..Default::default()
        })
    }

    /// Its name in plans. Without one, a name is generated.
    ///
    /// ```
    /// # use loadbay::*;
    /// let lamp = CargoBuilder::new([60.0, 40.0, 30.0]).name("Lamp");
    /// ```
    pub fn name(mut self, name: impl Into<String>) -> Self {
        self.0.name = Some(name.into());
        self
    }

    /// Your own code for it, which goes into each placement, table and sheet.
    ///
    /// ```
    /// # use loadbay::*;
    /// let flour = CargoBuilder::new([60.0, 40.0, 30.0]).id("000123");
    /// ```
    pub fn id(mut self, id: impl Into<String>) -> Self {
        self.0.id = Some(id.into());
        self
    }

    /// Its colour in drawings, such as `"#e69f00"` or `"orange"`.
    ///
    /// ```
    /// # use loadbay::*;
    /// let carton = CargoBuilder::new([60.0, 40.0, 30.0]).colour("#e69f00");
    /// ```
    pub fn colour(mut self, colour: impl Into<String>) -> Self {
        self.0.colour = Some(file::Colour::Text(colour.into()));
        self
    }

    /// How many pieces there are.
    ///
    /// ```
    /// # use loadbay::*;
    /// let cartons = CargoBuilder::new([60.0, 40.0, 30.0]).quantity(40);
    /// ```
    pub fn quantity(mut self, quantity: u32) -> Self {
        self.0.quantity = Some(Number(quantity.into()));
        self
    }

    /// The weight of one piece.
    ///
    /// ```
    /// # use loadbay::*;
    /// let carton = CargoBuilder::new([60.0, 40.0, 30.0]).weight(12.5);
    /// ```
    pub fn weight(mut self, weight: f64) -> Self {
        self.0.weight = Some(Number(weight));
        self
    }

    /// The ways in which a piece may be turned.
    ///
    /// ```
    /// # use loadbay::*;
    /// let carton = CargoBuilder::new([60.0, 40.0, 30.0]).orientation(Orientation::Any);
    /// ```
    pub fn orientation(mut self, orientation: Orientation) -> Self {
        self.0.orientation = Some(orientation.to_file());
        self
    }

    /// Whether anything may rest on a piece.
    ///
    /// ```
    /// # use loadbay::*;
    /// let fragile = CargoBuilder::new([60.0, 40.0, 30.0]).stackable(false);
    /// ```
    pub fn stackable(mut self, stackable: bool) -> Self {
        self.0.stackable = Some(stackable);
        self
    }

    /// The most weight that a piece may carry.
    ///
    /// ```
    /// # use loadbay::*;
    /// let carton = CargoBuilder::new([60.0, 40.0, 30.0]).max_load(80.0);
    /// ```
    pub fn max_load(mut self, weight: f64) -> Self {
        self.0.max_load = Some(Number(weight));
        self
    }

    /// The most pieces of this row that stand over one another, the lowest included.
    ///
    /// ```
    /// # use loadbay::*;
    /// let flour = CargoBuilder::new([60.0, 40.0, 30.0]).max_layers(5);
    /// ```
    pub fn max_layers(mut self, layers: u32) -> Self {
        self.0.max_layers = Some(Number(layers.into()));
        self
    }

    /// A piece rests only on pieces of the same or a lower class. The default, 1, is the sturdiest.
    ///
    /// ```
    /// # use loadbay::*;
    /// let glass = CargoBuilder::new([160.0, 90.0, 6.0]).stack_class(2);
    /// ```
    pub fn stack_class(mut self, class: u32) -> Self {
        self.0.stack_class = Some(Number(class.into()));
        self
    }

    /// The coefficient of friction on the deck. The default is 0.3, and 0.45 for a built pallet.
    ///
    /// ```
    /// # use loadbay::*;
    /// let plastic_bin = CargoBuilder::new([120.0, 100.0, 76.0]).friction(0.2);
    /// ```
    pub fn friction(mut self, friction: f64) -> Self {
        self.0.friction = Some(Number(friction));
        self
    }

    /// Whether a piece must stand on the floor.
    ///
    /// ```
    /// # use loadbay::*;
    /// let engine = CargoBuilder::new([60.0, 40.0, 30.0]).floor_only(true);
    /// ```
    pub fn floor_only(mut self, floor_only: bool) -> Self {
        self.0.floor_only = Some(floor_only);
        self
    }

    /// The stop at which it is unloaded; stop 1 is the first. Nothing for a later stop goes above a
    /// piece, or between it and the door.
    ///
    /// ```
    /// # use loadbay::*;
    /// let carton = CargoBuilder::new([60.0, 40.0, 30.0]).stop(2);
    /// ```
    pub fn stop(mut self, stop: u32) -> Self {
        self.0.stop = Some(Number(stop.into()));
        self
    }

    /// When not all fits, a higher priority goes first. The default is 0.
    ///
    /// ```
    /// # use loadbay::*;
    /// let urgent = CargoBuilder::new([60.0, 40.0, 30.0]).priority(1);
    /// ```
    pub fn priority(mut self, priority: i32) -> Self {
        self.0.priority = Some(Number(priority.into()));
        self
    }

    /// Its order. Rows with the same text all travel in one space, or are all left over.
    ///
    /// ```
    /// # use loadbay::*;
    /// let table = CargoBuilder::new([160.0, 90.0, 12.0]).together("PO-17");
    /// ```
    pub fn together(mut self, order: impl Into<String>) -> Self {
        self.0.together = Some(order.into());
        self
    }

    /// Its group, for [`LoadBuilder::apart`](crate::LoadBuilder::apart).
    ///
    /// ```
    /// # use loadbay::*;
    /// let flour = CargoBuilder::new([60.0, 40.0, 30.0]).group("food");
    /// ```
    pub fn group(mut self, group: impl Into<String>) -> Self {
        self.0.group = Some(group.into());
        self
    }

    /// Where it is picked. A mixed pallet is built in the order of the aisles, where it stays as steady.
    ///
    /// ```
    /// # use loadbay::*;
    /// let flour = CargoBuilder::new([60.0, 40.0, 30.0]).aisle("A03");
    /// ```
    pub fn aisle(mut self, aisle: impl Into<String>) -> Self {
        self.0.aisle = Some(file::Aisle::Name(aisle.into()));
        self
    }

    /// Whether a piece is a standing drum or roll, whose size is (diameter, diameter, height).
    ///
    /// ```
    /// # use loadbay::*;
    /// let drum = CargoBuilder::new([58.0, 58.0, 88.0]).cylinder(true);
    /// ```
    pub fn cylinder(mut self, cylinder: bool) -> Self {
        self.0.cylinder = Some(cylinder);
        self
    }

    /// Makes a piece a cylinder on its side, whose size is (length, diameter, diameter).
    ///
    /// ```
    /// # use loadbay::*;
    /// let pipe = CargoBuilder::new([580.0, 25.0, 25.0]).lying(Lying::Along);
    /// ```
    pub fn lying(mut self, way: Lying) -> Self {
        self.0.lying = Some(way.to_file());
        self
    }

    /// How far a piece sinks into one of its row, or of its `stack_with`, that stands squarely under it.
    ///
    /// ```
    /// # use loadbay::*;
    /// let chair = CargoBuilder::new([55.0, 50.0, 80.0]).nesting(70.0);
    /// ```
    pub fn nesting(mut self, depth: f64) -> Self {
        self.0.nesting = Some(Number(depth));
        self
    }

    /// A piece rests only on, and carries only, pieces with the same text.
    ///
    /// ```
    /// # use loadbay::*;
    /// let stillage = CargoBuilder::new([120.0, 100.0, 97.0]).stack_with("wire cage");
    /// ```
    pub fn stack_with(mut self, family: impl Into<String>) -> Self {
        self.0.stack_with = Some(family.into());
        self
    }

    /// Its centre of gravity, from a corner, along its length, its width and its height.
    ///
    /// ```
    /// # use loadbay::*;
    /// let lathe = CargoBuilder::new([400.0, 120.0, 160.0]).centre([120.0, 60.0, 90.0]);
    /// ```
    pub fn centre(mut self, centre: [f64; 3]) -> Self {
        self.0.centre = Some(centre.map(Number));
        self
    }

    /// How it is drawn, handled and secured. Without it, that is guessed from its shape and weight.
    ///
    /// ```
    /// # use loadbay::*;
    /// let tank = CargoBuilder::new([120.0, 100.0, 116.0]).packaging(Packaging::Ibc);
    /// ```
    pub fn packaging(mut self, packaging: Packaging) -> Self {
        self.0.packaging = Some(packaging.to_file());
        self
    }

    /// Builds the pieces onto pallets of this preset, which are then loaded.
    ///
    /// ```
    /// # use loadbay::*;
    /// let cartons = CargoBuilder::new([60.0, 40.0, 30.0]).quantity(600).pallet("eur");
    /// ```
    pub fn pallet(mut self, preset: impl Into<String>) -> Self {
        self.0.pallet = Some(preset.into());
        self
    }
}

/// The ways in which a piece may be turned.
///
/// ```
/// # use loadbay::*;
/// let on_edge = Orientation::Vertical { length: true, width: true, height: false };
/// let mirror = CargoBuilder::new([180.0, 60.0, 8.0]).orientation(on_edge);
/// ```
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
#[non_exhaustive]
pub enum Orientation {
    /// Not at all: its length runs along the space.
    Fixed,
    /// On the floor, so that its height stays vertical.
    Upright,
    /// In all six ways.
    Any,
    /// In any way that has one of these sides vertical.
    Vertical {
        /// Whether its length may be vertical.
        length: bool,
        /// Whether its width may be vertical.
        width: bool,
        /// Whether its height may be vertical.
        height: bool,
    },
}

impl Orientation {
    fn to_file(self) -> file::Orientation {
        match self {
            Self::Fixed => file::Orientation::Fixed,
            Self::Upright => file::Orientation::Upright,
            Self::Any => file::Orientation::Any,
            Self::Vertical {
                length,
                width,
                height,
            } => file::Orientation::Vertical(length, width, height),
        }
    }
}
