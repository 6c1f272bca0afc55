//! How each pallet is built.

use std::collections::BTreeMap;

use super::cards::{Card, CardPages};
use crate::export::drawing::load::Subject;
use crate::export::drawing::svg::Svg;
use crate::model::{Cuboid, ORIGIN, Placement, Plan};

/// A card for each different built pallet in the plan.
pub fn pages(plan: &Plan) -> Vec<Svg> {
    let Some((load, loaded_spaces)) = plan.as_load() else {
        return Vec::new();
    };
    let mut counts = BTreeMap::<_, usize>::new();
    for placement in loaded_spaces.iter().flat_map(|loaded| &loaded.placements) {
        *counts.entry(placement.item).or_default() += 1;
    }

    let units = plan.scene.units;
    let mut pages = CardPages::new(plan, "Pallets to build".into());
    for (item, count) in counts {
        let cargo = load.cargo(item);
        let Some(built) = &cargo.built else {
            continue;
        };
        let body = Cuboid::new(ORIGIN, cargo.size);
        let solids: Vec<_> = load.solids(&[Placement { item, body }]).collect();
        let size = units.show_sides(&cargo.size);
        let weight = units.show_weight(cargo.weight);
        pages.add(&Card {
            title: format!("{count} × [{}] {}", item.0 + 1, cargo.item.name),
            note: format!("{size} · {weight}"),
            picture: Subject {
                load,
                space: &built.pallet,
                size: cargo.size,
                solids: &solids,
                first_new_step: 0,
                units,
            },
            listed: &solids,
        });
    }
    pages.into_pages()
}
