//! Advice: a heavy piece does not rest on much lighter ones whose strength the scene does not
//! give. Only the worst case in a space is reported.
//!
//! A crew avoids far milder cases too, and so does the search where it loses nothing by it.

use std::cmp::Reverse;

use super::base::{Finding, Inspection, Rule, RuleId};
use crate::model::Weight;
use crate::words::message;

pub const ID: RuleId = RuleId::warning("crushing");

/// A lighter piece than this is never worth the warning.
const HEAVY: Weight = Weight::kg(40);
/// The piece must weigh this many times as much as the heaviest of those under it.
const CRUSHING_RATIO: i64 = 8;
/// From this ratio on, a crew would rather stack the two the other way round.
const HEAVY_ON_LIGHT_RATIO: f64 = 3.0;
/// The same for a piece that is so heavy that only a forklift stacks it.
const PALLET_ON_LIGHT_RATIO: f64 = 1.5;
const FORKLIFT_WEIGHT: Weight = Weight::kg(200);

pub struct Crushing;

impl Rule for Crushing {
    fn id(&self) -> RuleId {
        ID
    }

    fn inspect(&self, inspection: &Inspection) -> Vec<Finding> {
        let weight = |step: usize| inspection.cargo(step).weight;
        let worst = inspection
            .steps()
            .filter(|&step| weight(step) >= HEAVY)
            .filter_map(|step| Some((step, endangered_carrier(inspection, step)?)))
            .max_by_key(|&(step, _)| (weight(step), Reverse(step)));
        let Some((step, below)) = worst else {
            return Vec::new();
        };
        let (other, weight_below) = (inspection.piece(below), weight(below));
        let message = message!(
            "piece-may-crush",
            weight = weight(step),
            other,
            weight_below
        );
        vec![inspection.finding(ID, step, message)]
    }
}

/// The first piece with no `max_load` under this one, if all under it are much lighter.
fn endangered_carrier(inspection: &Inspection, step: usize) -> Option<usize> {
    let carriers = inspection.carriers(step);
    let heaviest = carriers
        .iter()
        .map(|&below| inspection.cargo(below).weight)
        .max()?;
    // A weight of zero means that the scene does not say.
    if heaviest == Weight::ZERO || heaviest * CRUSHING_RATIO > inspection.cargo(step).weight {
        return None;
    }
    carriers
        .into_iter()
        .filter(|&below| inspection.cargo(below).handling.max_load.is_none())
        .min()
}

/// Whether a crew would rather not set a piece of the weight `upper` on one of `lower` alone.
pub fn is_heavy_on_light(upper: Weight, lower: Weight) -> bool {
    let ratio = if upper >= FORKLIFT_WEIGHT {
        PALLET_ON_LIGHT_RATIO
    } else {
        HEAVY_ON_LIGHT_RATIO
    };
    lower > Weight::ZERO && lower.as_f64() * ratio <= upper.as_f64()
}
