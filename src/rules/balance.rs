//! Advice: the centre of gravity lies near the middle of the space.
//!
//! A container hangs from a crane, so the CTU Code wants it balanced both ways. A road load belongs
//! against the headboard instead, and matters from side to side only when it is heavy.

use super::base::{Finding, Inspection, Rule, RuleId, Severity};
use crate::model::{LegCargo, Load, Placement, Space, Weight, X, Y, weight_and_centre};
use crate::words::message;

pub const ID: RuleId = RuleId::warning("balance");

/// The CTU Code keeps the centre of gravity within this share of a side from the middle.
pub const BALANCE_WINDOW: f64 = 0.05;
/// The CTU Code allows this share at the very most.
const BALANCE_LIMIT: f64 = 0.10;
/// A road load of at least this share of the payload is worth moving off a side wall and bracing.
pub const HEAVY_ROAD_SHARE: f64 = 1.0 / 3.0;
/// A share that is over by no more than this is over by rounding alone.
const ROUNDING: f64 = 1e-9;

pub struct Balance;

impl Rule for Balance {
    fn id(&self) -> RuleId {
        ID
    }

    fn inspect(&self, inspection: &Inspection) -> Vec<Finding> {
        let (weight, centre) = weight_and_centre(inspection.load, inspection.placements);
        let mut findings = Vec::new();
        for &axis in balance_axes(inspection.space, weight) {
            let off_centre = (centre[axis] / inspection.space.size()[axis].as_f64() - 0.5).abs();
            if off_centre <= BALANCE_WINDOW + ROUNDING {
                continue;
            }
            let side = if axis == X { "length" } else { "width" };
            let severity = if off_centre <= BALANCE_LIMIT {
                "slight"
            } else if inspection.space.is_road_vehicle() {
                "road"
            } else {
                "crane"
            };
            let percent = rounded_up_percent(off_centre);
            let message = message!("out-of-balance", percent, side, severity);
            let mut finding = Finding::new(ID, message);
            if off_centre > BALANCE_LIMIT {
                finding.severity = Severity::Unsafe;
            }
            findings.push(finding);
        }
        let is_told = findings
            .iter()
            .any(|finding| finding.severity == Severity::Unsafe);
        let lopsided = lopsided_legs(inspection.load, inspection.space, inspection.placements);
        if let Some(&(after_stop, off_centre)) = lopsided.first().filter(|_| !is_told) {
            let percent = rounded_up_percent(off_centre);
            let message = message!("out-of-balance", percent, side = "width", severity = "road");
            findings.push(Finding {
                severity: Severity::Unsafe,
                ..Finding::new(ID, message.after_stop(after_stop))
            });
        }
        findings
    }
}

/// Too much must never read as within the limit.
pub fn rounded_up_percent(share: f64) -> f64 {
    ((share - ROUNDING) * 1000.0).ceil() / 10.0
}

/// The later legs on which a road vehicle is still heavy and is past the limit from side to side.
/// Each has the stop that it follows, and the share of the width by which it is off the middle.
fn lopsided_legs(load: &Load, space: &Space, placements: &[Placement]) -> Vec<(u32, f64)> {
    if !space.is_road_vehicle() {
        return Vec::new();
    }
    let across = placements.iter().map(|piece| {
        let cargo = load.cargo(piece.item);
        (
            cargo.handling.stop,
            cargo.weight,
            load.posed(piece).centre_of_gravity()[Y],
        )
    });
    let later = LegCargo::of_parts(across).into_iter().skip(1);
    later
        .filter(|leg| !balance_axes(space, leg.weight).is_empty())
        .map(|leg| {
            (
                leg.after_stop,
                (leg.centre / space.width.as_f64() - 0.5).abs(),
            )
        })
        .filter(|&(_, off_centre)| off_centre > BALANCE_LIMIT + ROUNDING)
        .collect()
}

/// The axes on which the window applies to cargo of this weight. Lengthwise, axle limits replace it.
pub fn balance_axes(space: &Space, weight: Weight) -> &'static [usize] {
    if weight == Weight::ZERO || !space.uses_access() || space.length.is_none() {
        return &[];
    }
    if space.is_road_vehicle() {
        let is_heavy = |payload: Weight| weight.as_f64() >= HEAVY_ROAD_SHARE * payload.as_f64();
        return if space.payload.is_some_and(is_heavy) {
            &[Y]
        } else {
            &[]
        };
    }
    if space.axles.is_some() { &[Y] } else { &[X, Y] }
}

/// By how many windows' widths, rounded up, a centre this share off the middle is outside the
/// window: none where there is no warning, and one up to the CTU Code's limit.
pub fn steps_outside(off_centre: f64) -> u32 {
    ((off_centre.abs() - BALANCE_WINDOW - ROUNDING) / BALANCE_WINDOW)
        .ceil()
        .max(0.0) as u32
}

/// The steps by which a load is out of balance, on all axes together and on its worst later leg.
pub fn imbalance(load: &Load, space: &Space, placements: &[Placement]) -> u32 {
    let (weight, centre) = weight_and_centre(load, placements);
    let later = lopsided_legs(load, space, placements).into_iter();
    let later = later.map(|(_, off_centre)| steps_outside(off_centre)).max();
    balance_axes(space, weight)
        .iter()
        .map(|&axis| {
            let side = space.size()[axis];
            steps_outside((centre[axis] - side.as_f64() / 2.0) / side.as_f64())
        })
        .chain(later)
        .sum()
}

#[cfg(test)]
mod tests {
    use super::ID;
    use crate::model::{Length, X};
    use crate::testing::*;

    const PALLET: &str = "(size: (120, 80, 100), weight: 400)";

    #[test]
    fn a_road_load_stays_against_the_headboard_with_no_warning() {
        for vehicle in [
            "(preset: \"van\")",
            "(preset: \"van\", axles: Unchecked)",
            "(preset: \"jp-4t\")",
        ] {
            let plan = solved(&load(vehicle, PALLET));
            assert_eq!(
                spaces(&plan)[0].placements[0].body.min[X],
                Length::ZERO,
                "{vehicle}"
            );
            assert_eq!(messages(ID, &plan), [""; 0], "{vehicle}");
        }
    }

    #[test]
    fn a_heavy_road_load_that_a_stop_leaves_on_one_side_is_unsafe() {
        let warnings = |weight: u32| {
            let row = |stop| format!("(size: (600, 120, 100), weight: {weight}, stop: {stop})");
            let space = "(preset: \"eu-semi\", size: (1360, 240, 260), payload: 24000)";
            let scene = load(space, &[2, 1].map(row).join(", "));
            verdict(ID, &scene, &[(0, [0, 0, 0]), (1, [0, 120, 0])])
        };
        assert_eq!(warnings(7000), [""; 0]);
        let [warning] = &warnings(9000)[..] else {
            panic!("one warning is expected");
        };
        assert!(
            warning.contains("stop 1") && warning.contains("25.0%"),
            "{warning}"
        );
    }

    #[test]
    fn a_container_and_a_pallet_are_judged_both_ways_and_a_heavy_road_load_across() {
        let warnings = |preset: &str| {
            let scene = load(
                &format!("(preset: \"{preset}\")"),
                "(size: (40, 40, 40), weight: 400)",
            );
            verdict(ID, &scene, &[(0, [0, 0, 0])]).len()
        };
        assert_eq!(
            ["20ft", "van", "eu-semi", "eur"].map(warnings),
            [2, 1, 0, 2]
        );
    }
}
