//! A piece held in place.

use crate::format::{Number, scene as file};

/// A loose piece that stays where it is put, while the rest is packed around it.
///
/// ```
/// # use loadbay::*;
/// let load = LoadBuilder::new(LengthUnit::Cm, WeightUnit::Kg)
///     .space(SpaceBuilder::preset("20ft"))
///     .cargo(CargoBuilder::new([210.0, 95.0, 85.0]).quantity(6))
///     .pin(PinBuilder::new(0, [0.0, 0.0, 0.0], [210.0, 95.0, 85.0]));
/// ```
#[derive(Clone, Debug)]
#[must_use = "a builder does nothing until it is part of a built load"]
pub struct PinBuilder(pub(super) file::Pin);

impl PinBuilder {
    /// A piece of this row of cargo, from 0, with its least corner and its sides along x, y and z.
    ///
    /// ```
    /// # use loadbay::*;
    /// let pin = PinBuilder::new(0, [0.0, 0.0, 0.0], [210.0, 95.0, 85.0]);
    /// ```
    pub fn new(row: usize, position: [f64; 3], size: [f64; 3]) -> Self {
        Self(file::Pin {
            item: Some(row.into()),
            position: position.map(Number),
            size: size.map(Number),
            ..Default::default()
        })
    }

    /// The kind of space that it is in, as an index into the load's spaces. The default is 0.
    ///
    /// ```
    /// # use loadbay::*;
    /// let pin = PinBuilder::new(0, [0.0, 0.0, 0.0], [210.0, 95.0, 85.0]).space(1);
    /// ```
    pub fn space(mut self, row: usize) -> Self {
        self.0.space = Some(row.into());
        self
    }

    /// Which way round a piece with a `centre` stands, by the place of that in the space.
    ///
    /// ```
    /// # use loadbay::*;
    /// let pin = PinBuilder::new(0, [0.0, 0.0, 0.0], [400.0, 120.0, 160.0])
    ///     .centre_of_gravity([280.0, 60.0, 90.0]);
    /// ```
    pub fn centre_of_gravity(mut self, place: [f64; 3]) -> Self {
        self.0.centre_of_gravity = Some(place.map(Number));
        self
    }

    /// Which vehicle of that kind it is in: pins with the same number share one. The default is 0.
    ///
    /// ```
    /// # use loadbay::*;
    /// let pin = PinBuilder::new(0, [0.0, 0.0, 0.0], [210.0, 95.0, 85.0]).vehicle(1);
    /// ```
    pub fn vehicle(mut self, number: usize) -> Self {
        self.0.number = Some(number.into());
        self
    }
}
