//! Advice: the centre of gravity lies near the middle of the space.

use super::base::{Finding, Inspection, Rule, RuleId};
use crate::model::{Figures, Load, Placement, Space, Weight, X, Y};

pub const ID: RuleId = RuleId::warning("balance");

/// The CTU Code keeps the centre of gravity within this share of a side from the middle.
pub const BALANCE_WINDOW: f64 = 0.05;
/// The CTU Code allows this share at the very most.
const BALANCE_LIMIT: f64 = 0.10;
/// A share that is over by no more than this is over by rounding alone.
const ROUNDING: f64 = 1e-9;

pub struct Balance;

impl Rule for Balance {
    fn id(&self) -> RuleId {
        ID
    }

    fn inspect(&self, inspection: &Inspection) -> Vec<Finding> {
        let figures = Figures::of(inspection.load, inspection.space, inspection.placements);
        let mut findings = Vec::new();
        for &axis in balance_axes(inspection.space) {
            let off_centre = figures.off_centre(axis).abs();
            if figures.weight == Weight::ZERO || off_centre <= BALANCE_WINDOW + ROUNDING {
                continue;
            }
            let side = if axis == X { "length" } else { "width" };
            let advice = if off_centre > BALANCE_LIMIT {
                "the CTU Code allows 10%, so move the load toward the middle and brace it"
            } else {
                "aim for 5%"
            };
            // Rounded up, so that too much never reads as within the limit.
            let percent = ((off_centre - ROUNDING) * 1000.0).ceil() / 10.0;
            let message = format!(
                "the centre of gravity is {percent:.1}% of the {side} off the middle; {advice}"
            );
            findings.push(Finding::new(ID, message));
        }
        findings
    }
}

/// The axes on which the window applies. Lengthwise, axle limits replace it.
pub fn balance_axes(space: &Space) -> &'static [usize] {
    if space.hall.is_some() || space.length.is_none() {
        &[]
    } else if space.axles.is_some() {
        &[Y]
    } else {
        &[X, Y]
    }
}

/// How far the centre of gravity lies outside its window, in shares of the sides added up.
pub fn imbalance(load: &Load, space: &Space, placements: &[Placement]) -> f64 {
    let figures = Figures::of(load, space, placements);
    if figures.weight == Weight::ZERO {
        return 0.0;
    }
    balance_axes(space)
        .iter()
        .map(|&axis| (figures.off_centre(axis).abs() - BALANCE_WINDOW).max(0.0))
        .sum()
}
