//! Advice: no tower on a pallet tips in a gentle bend or stop, before the pallet is wrapped.
//!
//! A tower is a piece with all that rests on it alone. It is judged as one rigid body that leans on
//! nothing. A piece that bridges several is in none of their towers, but may lever one over by
//! bearing on its edge, so each is also judged with all that it carries. Only the weakest place of
//! a pallet is reported.

use super::base::{Finding, Inspection, Rule, RuleId};
use crate::model::{Cuboid, Length, Mass, Style, Z};
use crate::words::message;

pub const ID: RuleId = RuleId::warning("tower");

/// In g. A forklift that brakes or turns gently gives about this much.
pub const LEAST_TIPPING_ACCELERATION: f64 = 0.2;

pub struct Towers;

impl Rule for Towers {
    fn id(&self) -> RuleId {
        ID
    }

    fn inspect(&self, inspection: &Inspection) -> Vec<Finding> {
        let Inspection { load, space, .. } = inspection;
        // A roll cage has sides to lean on.
        if space.deck.is_none() || space.style == Style::Cage || !load.support.has_gravity() {
            return Vec::new();
        }
        if let Some(step) = inspection
            .steps()
            .find(|&step| inspection.cargo(step).is_lying())
        {
            return vec![inspection.finding(ID, step, message!("piece-rolls-off-pallet"))];
        }
        let [towers, burdened] =
            [towers, with_burdens].map(|masses| masses(inspection).into_iter().enumerate());
        let weakest = towers
            .chain(burdened)
            .map(|(step, tower)| (step, tower.tips_at(&base(inspection, step))))
            .filter(|&(_, acceleration)| acceleration < LEAST_TIPPING_ACCELERATION)
            .min_by(|(_, a), (_, b)| a.total_cmp(b));
        let finding = |(step, acceleration): (usize, f64)| {
            // Rounded down, so that too little never reads as enough.
            let g = (acceleration.max(0.0) * 100.0).floor() / 100.0;
            inspection.finding(ID, step, message!("piece-carries-tower", g))
        };
        weakest.map(finding).into_iter().collect()
    }
}

/// The mass of the tower that begins with each piece.
fn towers(inspection: &Inspection) -> Vec<Mass> {
    let footings = inspection.footings();
    let upward = upward(inspection);
    // For each piece, the highest one through which all its weight passes.
    let mut sole_carriers: Vec<Option<usize>> = vec![None; footings.len()];
    for &step in &upward {
        let carriers = footings[step].carriers.iter();
        let shared = |mut one: Option<usize>, mut other: Option<usize>| {
            while one? != other? {
                if inspection.body(one?).min[Z] < inspection.body(other?).min[Z] {
                    std::mem::swap(&mut one, &mut other);
                }
                one = sole_carriers[one?];
            }
            one
        };
        sole_carriers[step] = carriers
            .map(|&(below, _)| Some(below))
            .reduce(shared)
            .flatten();
    }
    let mut towers = own_masses(inspection);
    for &step in upward.iter().rev() {
        if let Some(below) = sole_carriers[step] {
            towers[below] = towers[below] + towers[step];
        }
    }
    towers
}

/// The mass of each piece with all that bears on it.
fn with_burdens(inspection: &Inspection) -> Vec<Mass> {
    let footings = inspection.footings();
    let mut masses = own_masses(inspection);
    for step in upward(inspection).into_iter().rev() {
        let (mass, footing) = (masses[step], &footings[step]);
        for &(below, area) in &footing.carriers {
            let passed_on = if footing.carriers.len() == 1 {
                mass
            } else {
                let contact = inspection.body(step).over(&inspection.body(below));
                mass.bearing_on(&contact, area as f64 / footing.carried as f64)
            };
            masses[below] = masses[below] + passed_on;
        }
    }
    masses
}

/// The mass of each piece alone. Like the footings, the list is empty if any pieces overlap.
fn own_masses(inspection: &Inspection) -> Vec<Mass> {
    let own = |step| {
        let piece = inspection.posed(step);
        Mass::at(piece.cargo.likely_kilograms(), piece.centre_of_gravity())
    };
    (0..inspection.footings().len()).map(own).collect()
}

fn upward(inspection: &Inspection) -> Vec<usize> {
    let mut steps: Vec<_> = (0..inspection.footings().len()).collect();
    steps.sort_by_key(|&step| inspection.body(step).min[Z]);
    steps
}

/// The part of a piece between the outermost edges that it stands on.
fn base(inspection: &Inspection, step: usize) -> Cuboid {
    let body = inspection.body(step);
    let carriers = inspection.footings()[step].carriers.iter();
    let piece = inspection.posed(step);
    let contacts = carriers.map(|&(below, _)| piece.footing_on(inspection.posed(below)));
    contacts
        .reduce(|all, one| all.union(&one))
        .unwrap_or_else(|| {
            let space = inspection.space;
            body.over(&space.room().widened(Length::ZERO - space.overhang()))
        })
}

#[cfg(test)]
mod tests {
    use super::ID;
    use crate::testing::*;

    const PALLET: &str = r#"(preset: "eur")"#;

    fn column(x: i64, layers: i64) -> impl Iterator<Item = (usize, [i64; 3])> {
        (0..layers).map(move |layer| (0, [x, 0, 25 * layer]))
    }

    #[test]
    fn a_column_tips_when_it_is_over_five_times_as_high_as_it_is_wide() {
        let scene = load(PALLET, "(size: (20, 40, 25), weight: 5, quantity: 5)");
        let warnings = |layers| verdict(ID, &scene, &column(0, layers).collect::<Vec<_>>());
        assert_eq!(warnings(4), [""; 0]);
        let [warning] = &warnings(5)[..] else {
            panic!("one warning is expected");
        };
        assert!(
            warning.contains("step 1") && warning.contains("0.16 g"),
            "{warning}"
        );
    }

    #[test]
    fn a_case_that_bridges_two_columns_belongs_to_neither_tower() {
        let cargo = "(size: (24, 40, 25), weight: 5, quantity: 8), (size: (48, 40, 25), weight: 9),
                     (size: (24, 40, 25), weight: 9)";
        let warnings = |top| {
            let pieces = column(0, 4)
                .chain(column(24, 4))
                .chain([(top, [0, 0, 100])]);
            verdict(ID, &load(PALLET, cargo), &pieces.collect::<Vec<_>>()).len()
        };
        assert_eq!([1, 2].map(warnings), [0, 1]);
    }

    #[test]
    fn a_roll_on_a_pallet_must_be_chocked() {
        let scene = load(PALLET, "(size: (100, 20, 20), lying: Along)");
        assert!(verdict(ID, &scene, &[(0, [0, 0, 0])])[0].contains("chock"));
    }

    #[test]
    fn cargo_with_no_weight_is_judged_by_its_shape() {
        let scene = load(PALLET, "(size: (10, 10, 150))");
        assert!(verdict(ID, &scene, &[(0, [0, 0, 0])])[0].contains("0.06 g"));
    }

    #[test]
    fn a_heavy_case_that_bears_on_an_overhang_levers_a_light_one_over() {
        let cargo = "(size: (30, 40, 20), weight: 5), (size: (40, 40, 20), weight: 2),
                     (size: (30, 40, 40), weight: 5), (size: (40, 40, 20), weight: 30)";
        let warnings = |x| {
            let pieces = [
                (0, [0, 0, 0]),
                (1, [0, 0, 20]),
                (2, [40, 0, 0]),
                (3, [x, 0, 40]),
            ];
            verdict(ID, &load(PALLET, cargo), &pieces).len()
        };
        assert_eq!([5, 30].map(warnings), [0, 1]);
    }

    #[test]
    fn two_columns_on_one_case_are_one_tower_with_all_that_bridges_them() {
        let cargo = "(size: (20, 20, 25), weight: 1, quantity: 4), (size: (40, 20, 25), weight: 1),
                     (size: (40, 20, 25), weight: 30)";
        let pieces = [
            (1, [0, 0, 0]),
            (0, [0, 0, 25]),
            (0, [20, 0, 25]),
            (2, [0, 0, 50]),
        ];
        assert_eq!(verdict(ID, &load(PALLET, cargo), &pieces).len(), 1);
    }
}
