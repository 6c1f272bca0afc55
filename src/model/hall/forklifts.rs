//! The forklifts of a hall, which are all alike.

use std::ops::RangeInclusive;

use crate::model::Length;

#[derive(Clone, Copy, Debug, PartialEq)]
pub struct Forklifts {
    pub count: u32,
    /// The length with a load, and the width. `None` is the largest usual kind that the aisles allow.
    pub size: Option<[Length; 2]>,
    /// In metres a second.
    pub loaded_speed: f64,
    pub empty_speed: f64,
    pub lifting_speed: f64,
    /// In seconds: for a quarter turn, and for taking up or setting down a load at floor level.
    pub turning_time: f64,
    pub handling_time: f64,
}

impl Forklifts {
    /// No forklift is faster, and a larger figure is likely meant as km/h.
    pub const SPEEDS: RangeInclusive<f64> = 0.05..=7.0;
    pub const SECONDS: RangeInclusive<f64> = 0.1..=600.0;

    /// The width of aisle that they need to turn in. With no size given, it is that of a pedestrian stacker.
    pub fn least_turning_room(self) -> Length {
        const STACKER_ROOM: Length = Length::mm(2150);
        let diagonal = |[length, width]: [Length; 2]| {
            Length::from_metres(length.metres().hypot(width.metres()))
        };
        self.size.map_or(STACKER_ROOM, diagonal)
    }
}

impl Default for Forklifts {
    /// An electric truck that is driven with care indoors.
    fn default() -> Self {
        Self {
            count: 1,
            size: None,
            loaded_speed: 2.0,
            empty_speed: 2.5,
            lifting_speed: 0.5,
            turning_time: 2.5,
            handling_time: 6.0,
        }
    }
}
