//! No loose piece that is heavier than the weight of `max_lift` has its base above its height.
//!
//! On a pallet that is the height over the floor on which the pallet is built. A hall is loaded by
//! forklift, and so is a built pallet, or cargo whose `packaging` calls for that.

use super::base::{Answer, Finding, Inspection, Placed, Rule, RuleId, Stack, Tracker};
use crate::model::{Cargo, Length, Load, Space, Z};
use crate::words::message;

pub const ID: RuleId = RuleId::fault("max_lift");

#[derive(Clone)]
pub struct MaxLift;

impl Rule for MaxLift {
    fn id(&self) -> RuleId {
        ID
    }

    fn tracker(&self, load: &Load, space: &Space) -> Option<Box<dyn Tracker>> {
        let is_limited = |cargo| highest_base(load, space, cargo).is_some();
        load.cargo
            .iter()
            .any(is_limited)
            .then(|| Box::new(Self) as _)
    }

    fn inspect(&self, inspection: &Inspection) -> Vec<Finding> {
        let Inspection { load, space, .. } = inspection;
        let Some(limit) = load.max_lift.filter(|_| space.hall.is_none()) else {
            return Vec::new();
        };
        let mut findings = Vec::new();
        for step in inspection.steps() {
            let (cargo, base) = (inspection.cargo(step), inspection.body(step).min[Z]);
            let (weight, height) = (cargo.weight, base + space.deck_height());
            let is_lifted = !cargo.needs_lifting_gear() && base > Length::ZERO;
            if is_lifted && weight > limit.weight && height > limit.height {
                let message = message!(
                    "piece-lifted-too-high",
                    weight,
                    height,
                    limit = limit.height
                );
                findings.push(inspection.finding(ID, step, message));
            }
        }
        findings
    }
}

impl Tracker for MaxLift {
    fn allows(&self, placed: &Placed, stack: &Stack) -> Answer {
        let base_of_top_layer = stack.body.max[Z] - stack.pose()[Z];
        let highest = highest_base(placed.load, placed.space, placed.cargo(stack));
        Answer::yes_if(highest.is_none_or(|highest| base_of_top_layer <= highest))
    }
}

/// The most pieces of this height that may stand on each other, from a base at `from` up.
pub fn max_layers(load: &Load, space: &Space, cargo: &Cargo, from: Length, height: Length) -> u32 {
    highest_base(load, space, cargo).map_or(u32::MAX, |highest| {
        ((highest + height - from) / height).clamp(0, u32::MAX.into()) as u32
    })
}

/// In the space's coordinates. `None` if this cargo may stand at any height.
fn highest_base(load: &Load, space: &Space, cargo: &Cargo) -> Option<Length> {
    let limit = load.max_lift?;
    let applies =
        cargo.weight > limit.weight && !cargo.needs_lifting_gear() && space.hall.is_none();
    applies.then(|| (limit.height - space.deck_height()).max(Length::ZERO))
}

#[cfg(test)]
mod tests {
    use super::ID;
    use crate::model::{Method, Scene};
    use crate::testing::*;

    fn limited(space: &str, cargo: &str) -> Scene {
        scene(&format!(
            "Load(spaces: [{space}], cargo: [{cargo}], rules: (max_lift: (25, 100)))"
        ))
    }

    #[test]
    fn only_a_piece_that_is_both_heavier_and_higher_breaks_it() {
        let faults = |weight: f64, layers: i64| {
            let cargo = format!("(size: (50, 50, 50), weight: {weight}, quantity: 4)");
            let stack: Vec<_> = (0..layers).map(|layer| (0, [0, 0, 50 * layer])).collect();
            verdict(ID, &limited("(size: (50, 50, 200))", &cargo), &stack)
        };
        assert_eq!([faults(25.0, 4).len(), faults(26.0, 3).len()], [0, 0]);
        assert!(faults(26.0, 4)[0].contains("weighs 26 kg and has its base at 150 cm"));
    }

    #[test]
    fn every_method_keeps_it_and_a_deck_counts_toward_the_height() {
        for (space, cargo, most) in [
            (
                "(size: (60, 80, 300), count: 1)",
                "(size: (60, 40, 50), weight: 30, quantity: 12)",
                6,
            ),
            (
                "(size: (50, 50, 300), count: 1)",
                "(size: (50, 50, 50), weight: 30, quantity: 6, cylinder: true)",
                3,
            ),
            (
                r#"(preset: "eur", count: 1)"#,
                "(size: (60, 40, 50), weight: 30, quantity: 12)",
                8,
            ),
        ] {
            for method in [Method::Search, Method::BottomLeft, Method::BestFit] {
                let plan = solved_by(&limited(space, cargo), method);
                assert_eq!(placed(&plan), most, "{space}, {method:?}");
                assert_eq!(reopened(&plan).scene.problem, plan.scene.problem);
            }
        }
    }

    #[test]
    fn built_pallets_are_stacked_by_forklift() {
        let cartons = r#"(size: (60, 40, 50), weight: 30, quantity: 16, pallet: "eur")"#;
        assert_eq!(
            placed(&solved(&limited(
                "(size: (120, 80, 240), count: 1)",
                cartons
            ))),
            16
        );
    }
}
