//! What a built pallet is as cargo, and whether it is built soundly.

use std::collections::{HashMap, HashSet};
use std::sync::Arc;

use super::{Finding, Rule, Subject, stowage};
use crate::model::{
    Built, Cargo, Cuboid, Handling, Item, ItemId, Length, Load, Orientation, Placement, Stop,
    Weight, X, Y, Z, extent, mass, shortened,
};

/// A top is flat when cartons of full height cover this share of the pallet.
const FLAT_SHARE: f64 = 0.75;

/// A load with a further row for each different pallet that is built from its cargo.
pub struct PalletRows {
    pub load: Load,
    rows: HashMap<(String, Vec<Placement>), ItemId>,
}

impl PalletRows {
    pub fn new(load: Load) -> Self {
        Self {
            load,
            rows: HashMap::new(),
        }
    }

    /// Counts one more such pallet, and gives its row.
    pub fn add(&mut self, built: Built) -> ItemId {
        let number = self.rows.len() + 1;
        let row = *self
            .rows
            .entry((built.pallet.name.clone(), built.contents.clone()))
            .or_insert_with(|| {
                self.load
                    .cargo
                    .push(pallet_as_cargo(&self.load, built, number));
                ItemId(self.load.cargo.len() - 1)
            });
        self.load.cargo[row.0].item.quantity += 1;
        row
    }
}

/// The `number`th different pallet of a load, as one piece with its own height and weight.
fn pallet_as_cargo(load: &Load, built: Built, number: usize) -> Cargo {
    let goods = || built.contents.iter().map(|carton| load.cargo(carton.item));
    let (weight, top) = (mass(load, &built.contents).0, extent(&built.contents, Z).1);
    let mut item = goods()
        .next()
        .map_or(Item::generated(ItemId(0), 0), |first| first.item.clone());
    let is_mixed = built
        .contents
        .iter()
        .any(|carton| carton.item != built.contents[0].item);
    item.name = if is_mixed {
        format!("Mixed pallet {number}")
    } else {
        format!(
            "Pallet of {} {}",
            built.contents.len(),
            shortened(&item.name, 40)
        )
    };
    let strength = strength(load, &built, top);
    Cargo {
        weight: weight + built.pallet.deck.map_or(Weight::ZERO, |deck| deck.weight),
        orientation: if goods().any(|cargo| cargo.orientation == Orientation::Fixed) {
            Orientation::Fixed
        } else {
            Orientation::Upright
        },
        handling: Handling {
            stop: goods()
                .map(|cargo| cargo.handling.stop)
                .min()
                .unwrap_or(Stop::END),
            priority: goods()
                .map(|cargo| cargo.handling.priority)
                .max()
                .unwrap_or(0),
            stackable: strength.is_some(),
            max_load: strength.filter(|&strength| strength != Weight::MAX),
            floor_only: goods().any(|cargo| cargo.handling.floor_only),
        },
        built: Some(Arc::new(built.clone())),
        ..Cargo::plain(
            Item {
                quantity: 0,
                ..item
            },
            [
                built.pallet.size()[X],
                built.pallet.width,
                built.pallet.deck_height() + top,
            ],
        )
    }
}

/// What a rigid load on the top may weigh before some carton is crushed; `None` if the top takes none.
fn strength(load: &Load, built: &Built, top: Length) -> Option<Weight> {
    let plate = Cuboid::new(
        [Length::ZERO, Length::ZERO, top],
        [built.pallet.size()[X], built.pallet.width, Length::TICK],
    );
    let uppermost = || {
        built
            .contents
            .iter()
            .filter(|carton| carton.body.max[Z] == top)
    };
    let overhang = built.pallet.deck.map_or(Length::ZERO, |deck| deck.overhang) * 2;
    let deck = crate::model::area(plate.size()[X] - overhang, plate.size()[Y] - overhang) as f64;
    let is_flat = uppermost()
        .map(|carton| carton.body.base_area() as f64)
        .sum::<f64>()
        >= FLAT_SHARE * deck;
    if !is_flat || uppermost().any(|carton| !load.cargo(carton.item).handling.stackable) {
        return None;
    }
    const PROBE: Weight = Weight::kg(1000);
    let with_plate = [
        &built.contents[..],
        &[Placement {
            item: built.contents[0].item,
            body: plate,
        }],
    ]
    .concat();
    let burdens_under = |on_top: Weight| {
        let weight = |step: usize| {
            built
                .contents
                .get(step)
                .map_or(on_top, |carton| load.cargo(carton.item).weight)
        };
        stowage::burdens_of(load, &built.pallet, &with_plate, &weight)
    };
    let (own, probed) = (burdens_under(Weight::ZERO), burdens_under(PROBE));
    let spare = |(step, carton): (usize, &Placement)| {
        let (limit, share) = (
            load.cargo(carton.item).handling.max_load?,
            (probed[step] - own[step]).as_f64() / PROBE.as_f64(),
        );
        (share > 0.0).then(|| Weight(((limit - own[step]).as_f64() / share).max(0.0) as i64))
    };
    Some(
        built
            .contents
            .iter()
            .enumerate()
            .filter_map(spare)
            .min()
            .unwrap_or(Weight::MAX),
    )
}

/// The faults inside the pallets of one space, and cargo that should be on one.
pub(super) fn check(subject: &Subject) -> Vec<Finding> {
    let (mut findings, mut seen) = (Vec::new(), HashSet::new());
    for (step, placement) in subject
        .placements
        .iter()
        .enumerate()
        .filter(|(_, placement)| seen.insert(placement.item))
    {
        let cargo = subject.load.cargo(placement.item);
        let mut report =
            |rule, predicate: &str| findings.push(subject.finding(rule, step, predicate));
        let Some(Built { pallet, contents }) = cargo.built.as_deref() else {
            cargo.pallet.iter().for_each(|pallet| {
                report(
                    Rule::Pallet,
                    &format!("is loose, but belongs on a {} pallet", pallet.name),
                )
            });
            continue;
        };
        let goods = || {
            contents
                .iter()
                .map(|carton| subject.load.cargo(carton.item))
        };
        if goods().any(|carton| carton.handling.stop != cargo.handling.stop) {
            report(Rule::Stops, "mixes cargo for different stops");
        }
        if goods().any(|carton| {
            carton
                .pallet
                .as_ref()
                .is_none_or(|own| own.name != pallet.name)
        }) {
            report(
                Rule::Pallet,
                "holds cargo that does not belong on this kind of pallet",
            );
        }
        let inner = Subject {
            space: pallet,
            placements: contents,
            ..*subject
        };
        let faults = [stowage::check(&inner), super::weights::check(&inner)]
            .into_iter()
            .flatten()
            .filter(|found| !found.rule.is_warning());
        faults
            .for_each(|fault| report(fault.rule, &format!("is built wrongly: {}", fault.message)));
    }
    findings
}
