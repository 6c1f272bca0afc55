//! Advice: the cargo on a pallet has its centre of gravity near the middle of the deck.

use super::balance::{self, rounded_up_percent};
use super::base::{Finding, Inspection, Rule, RuleId};
use crate::model::{X, Y, weight_and_centre};
use crate::words::message;

/// The share of a side by which the centre may be off the middle.
pub const LIMIT: f64 = 0.10;

pub struct PalletBalance;

impl Rule for PalletBalance {
    fn id(&self) -> RuleId {
        balance::ID
    }

    fn inspect(&self, inspection: &Inspection) -> Vec<Finding> {
        let Inspection { load, space, .. } = inspection;
        let (weight, centre) = weight_and_centre(load, inspection.placements);
        // Cargo that is lighter than the pallet cannot unsettle it on the forks.
        let matters = space.deck.is_some_and(|deck| weight > deck.weight);
        if !matters || space.length.is_none() || !load.support.has_gravity() {
            return Vec::new();
        }
        let mut findings = Vec::new();
        for (axis, side) in [(X, "length"), (Y, "width")] {
            let room = space.size()[axis];
            let deck = room - space.overhang() * 2;
            let percent =
                rounded_up_percent((centre[axis] - room.as_f64() / 2.0).abs() / deck.as_f64());
            if percent > 100.0 * LIMIT {
                let message = message!("out-of-balance", percent, side, severity = "pallet");
                findings.push(Finding::new(balance::ID, message));
            }
        }
        findings
    }
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::testing::*;

    #[test]
    fn a_pallet_may_be_a_tenth_of_a_side_off_balance() {
        let scene = load(r#"(preset: "eur")"#, "(size: (40, 40, 40), weight: 100)");
        let warnings = |[x, y]: [i64; 2]| verdict(balance::ID, &scene, &[(0, [x, y, 0])]);
        let places = [[28, 28], [27, 28], [27, 29]];
        assert_eq!(places.map(|place| warnings(place).len()), [0, 1, 2]);
        assert!(warnings([10, 20])[0].contains("25.0% of the length"));
    }
}
