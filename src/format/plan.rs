//! The plan file. Figures that follow from the placements are written, and worked out anew on reading.

use std::collections::BTreeMap;

use serde::{Deserialize, Serialize};
use serde_with::skip_serializing_none;

use super::number::Number;
use super::scene::Scene;

#[derive(Debug, Deserialize, Serialize)]
pub struct Plan {
    pub version: Number,
    pub problem: String,
    pub units: Units,
    #[serde(default)]
    pub optimal: bool,
    #[serde(default, skip_serializing_if = "Option::is_none")]
    pub lower_bound: Option<Number>,
    /// Set in a plan for a hall with pins. One that lacks it was saved when halls took no notice of
    /// pins, and stays sound without them.
    #[serde(default, skip_serializing_if = "std::ops::Not::not")]
    pub keeps_pins: bool,
    pub spaces: Vec<Space>,
    #[serde(default)]
    pub unplaced: Vec<Leftover>,
    #[serde(skip_deserializing)]
    pub verdict: String,
    #[serde(skip_deserializing)]
    pub warnings: Vec<String>,
    pub scene: Scene,
}

#[derive(Debug, Deserialize, Serialize)]
pub struct Units {
    pub length: String,
    pub weight: String,
}

#[skip_serializing_none]
#[derive(Debug, Default, Deserialize, Serialize)]
pub struct Space {
    #[serde(default)]
    pub name: String,
    /// Index into the scene's spaces.
    pub space: Option<Number>,
    pub size: Option<Vec<Number>>,
    pub radius: Option<Number>,
    #[serde(skip_deserializing)]
    pub fill: Number,
    #[serde(flatten, skip_deserializing)]
    pub figures: Option<LoadFigures>,
    pub placements: Vec<Placement>,
}

#[derive(Debug, Serialize)]
pub struct LoadFigures {
    pub weight: Number,
    pub centre_of_gravity: [Number; 3],
    pub used_length: Number,
    pub loading_metres: Number,
    pub cost: Number,
    #[serde(skip_serializing_if = "BTreeMap::is_empty")]
    pub outsize: BTreeMap<&'static str, Number>,
    pub axles: Vec<Axle>,
    #[serde(skip_serializing_if = "Option::is_none")]
    pub tandem: Option<Number>,
    pub legs: Vec<Leg>,
    #[serde(skip_serializing_if = "Vec::is_empty")]
    pub zones: Vec<Usage>,
    pub securing: Vec<Securing>,
    #[serde(skip_serializing_if = "Vec::is_empty")]
    pub wall_loads: Vec<WallLoad>,
}

/// The weights on one leg of a round.
#[skip_serializing_none]
#[derive(Debug, Serialize)]
pub struct Leg {
    pub after_stop: u32,
    /// The cargo's, and the whole vehicle's.
    pub weight: Number,
    pub gross: Option<Number>,
    pub axles: Vec<Axle>,
    pub tandem: Option<Number>,
}

/// One thing to fit.
#[skip_serializing_none]
#[derive(Debug, Serialize)]
pub struct Securing {
    pub kind: &'static str,
    pub method: Option<&'static str>,
    /// The same for as long as it stays, and for those that share one job.
    pub number: usize,
    pub position: [Number; 3],
    pub size: [Number; 3],
    pub against: Vec<&'static str>,
    pub holds: Vec<usize>,
    pub anchors: Option<Vec<[Number; 3]>>,
    pub after_stop: u32,
    pub before_step: Option<usize>,
    #[serde(skip_serializing_if = "std::ops::Not::not")]
    pub stays: bool,
    pub reason: String,
}

/// What leans on a wall at the departure, in daN.
#[derive(Debug, Serialize)]
pub struct WallLoad {
    pub against: &'static str,
    pub force: Number,
    /// `None` where the space has no payload to go by.
    pub strength: Option<Number>,
}

#[derive(Debug, Serialize)]
pub struct Usage {
    pub name: String,
    pub places_used: Option<usize>,
    pub places_free: Option<usize>,
    pub floor: Number,
    pub volume: Number,
}

#[derive(Debug, Serialize)]
pub struct Axle {
    pub name: &'static str,
    pub load: Number,
    pub limit: Option<Number>,
}

#[skip_serializing_none]
#[derive(Debug, Default, Deserialize, Serialize)]
pub struct Placement {
    /// Index into the scene's rows. A built pallet has `pallet` and `contents` instead.
    pub item: Option<Number>,
    pub id: Option<String>,
    #[serde(default)]
    pub name: String,
    pub position: Vec<Number>,
    pub size: Option<Vec<Number>>,
    /// That of a lying cylinder: `x` or `y`.
    pub axis: Option<String>,
    /// That of a piece whose row has a `centre`. It tells which way round the piece stands.
    pub centre_of_gravity: Option<[Number; 3]>,
    pub radius: Option<Number>,
    pub rects: Option<Vec<[Number; 4]>>,
    pub pallet: Option<String>,
    pub contents: Option<Vec<Placement>>,
}

#[skip_serializing_none]
#[derive(Debug, Deserialize, Serialize)]
pub struct Leftover {
    pub item: Number,
    pub id: Option<String>,
    #[serde(default)]
    pub name: String,
    pub quantity: Number,
    pub reason: String,
    /// Which rule it is, for some of those whose `reason` is `rules`.
    pub rule: Option<String>,
    /// Its `reason` is then `no_room`, since scripts know no further one.
    #[serde(default, skip_serializing_if = "std::ops::Not::not")]
    pub by_hand: bool,
}
