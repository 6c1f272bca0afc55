//! Stacks of pieces that nest, or that have one `stack_with`, each as high as the rules allow.

use std::cmp::Reverse;
use std::collections::BTreeMap;

use super::bundle::Bundle;
use crate::model::{
    Cargo, Cuboid, ItemId, Length, Load, ORIGIN, Orientation, Placement, Size, Weight, X, Y, Z,
};
use crate::rules::{self, way_in};
use crate::solver::load::prepared_space::PreparedSpace;
use crate::solver::load::stock::Stock;

pub fn takes(cargo: &Cargo) -> bool {
    (cargo.nesting > Length::ZERO || cargo.labels.stack_with.is_some())
        && cargo.built.is_none()
        && !cargo.is_lying()
}

/// The pieces of one row that are in no stack yet, and the size that they stand in.
struct Supply {
    item: ItemId,
    count: u32,
    pose: Size,
}

pub fn of(prepared: &PreparedSpace, stock: &Stock) -> Vec<Bundle> {
    let load = prepared.load;
    let mut families: BTreeMap<_, Vec<Supply>> = BTreeMap::new();
    for (item, count) in stock.rows().filter(|&(item, _)| takes(load.cargo(item))) {
        let cargo = load.cargo(item);
        let poses = prepared.poses(item).iter().copied();
        let upright: Vec<_> = poses.filter(|pose| pose[Z] == cargo.size[Z]).collect();
        let Some(&pose) = upright.iter().max() else {
            continue;
        };
        let text = &cargo.labels.stack_with;
        let family = (text, text.is_none().then_some(item), cargo.shape);
        let footprint = (pose[X], pose[Y], upright.len());
        let key = (
            family,
            footprint,
            cargo.handling.stop,
            cargo.handling.priority,
        );
        families
            .entry(key)
            .or_default()
            .push(Supply { item, count, pose });
    }
    let mut bundles = Vec::new();
    for mut supplies in families.into_values() {
        supplies.sort_by_key(|supply| {
            let cargo = load.cargo(supply.item);
            let sturdiness = (!cargo.handling.floor_only, cargo.handling.stack_class);
            (
                !cargo.handling.stackable,
                sturdiness,
                Reverse((supply.pose[Z], cargo.weight)),
            )
        });
        while !supplies.is_empty() {
            let members = one_stack(prepared, &supplies);
            let quantity = take_as_often_as_possible(&members, &mut supplies);
            if members.len() > 1 {
                bundles.push(bundle(prepared, members, quantity));
            }
        }
    }
    bundles
}

/// It begins with the first supply, and takes of each in turn for as long as it may.
fn one_stack(prepared: &PreparedSpace, supplies: &[Supply]) -> Vec<Placement> {
    let (load, space) = (prepared.load, prepared.real_space());
    let mut rules = rules::empty_load(load, space, &[]);
    let mut members: Vec<Placement> = Vec::new();
    let mut weight = Weight::ZERO;
    for supply in supplies {
        let cargo = load.cargo(supply.item);
        let tallest = match &space.hall {
            Some(hall) => hall.pallet_height(space.height),
            None => way_in::tallest_nest(load, space, cargo.nesting),
        };
        for _ in 0..supply.count {
            let base = members
                .last()
                .map_or(Length::ZERO, |top| top.body.max[Z] - cargo.nesting);
            let piece =
                Placement::new(supply.item, Cuboid::new(ORIGIN, supply.pose).moved(Z, base));
            let goes_on = |top: &Placement| {
                load.posed(&piece).rests_on(load.posed(top))
                    && piece.body.max[Z] <= tallest
                    && weight + cargo.weight <= prepared.payload
                    && rules.allows(&piece.into())
            };
            if !members.last().is_none_or(goes_on) {
                break;
            }
            rules.add(piece.into());
            members.push(piece);
            weight += cargo.weight;
        }
    }
    members
}

/// Takes the pieces for as many such stacks as there are, and gives their number.
fn take_as_often_as_possible(members: &[Placement], supplies: &mut Vec<Supply>) -> u32 {
    let needed = |supply: &Supply| {
        members
            .iter()
            .filter(|piece| piece.item == supply.item)
            .count() as u32
    };
    let possible = supplies
        .iter()
        .filter_map(|supply| supply.count.checked_div(needed(supply)));
    let quantity = possible.min().unwrap_or(0);
    for supply in supplies.iter_mut() {
        supply.count -= quantity * needed(supply);
    }
    supplies.retain(|supply| supply.count > 0);
    quantity
}

/// A stack may turn, and be stacked, where no rule would have to look inside it for that.
fn bundle(prepared: &PreparedSpace, members: Vec<Placement>, quantity: u32) -> Bundle {
    let load = prepared.load;
    let outline = members[0].body.union(&members[members.len() - 1].body);
    let rows: Vec<_> = members.iter().map(|piece| load.cargo(piece.item)).collect();
    let (lowest, highest) = (rows[0], rows[rows.len() - 1]);
    let mut bundle = Bundle::new(load, members, outline, quantity);
    let row = &mut bundle.row;
    row.shape = lowest.shape;
    row.labels.stack_with.clone_from(&lowest.labels.stack_with);
    let first = bundle.members[0];
    let [length, width, height] = first.body.size();
    let may_turn = prepared
        .poses(first.item)
        .contains(&[width, length, height]);
    if may_turn && rows.iter().all(|own| own.centre.is_none()) {
        row.orientation = Orientation::Upright;
    }
    let has_simple_rules = |own: &&Cargo| {
        own.handling.max_layers.is_none() && own.handling.stack_class == lowest.handling.stack_class
    };
    if rows.iter().all(has_simple_rules) {
        row.handling.stack_class = lowest.handling.stack_class;
        row.handling.stackable = highest.handling.stackable;
        row.handling.max_load = spare_strength(&rows);
        row.handling.floor_only = lowest.handling.floor_only || has_limit_on_lifting(load, &rows);
    }
    bundle
}

/// What may be set on a stack of these pieces, from the lowest up.
fn spare_strength(rows: &[&Cargo]) -> Option<Weight> {
    let mut burden = Weight::ZERO;
    let spare = rows.iter().rev().filter_map(|row| {
        let spare = row
            .handling
            .max_load
            .map(|limit| (limit - burden).max(Weight::ZERO));
        burden += row.weight;
        spare
    });
    spare.min()
}

fn has_limit_on_lifting(load: &Load, rows: &[&Cargo]) -> bool {
    load.max_lift
        .is_some_and(|limit| rows.iter().any(|row| row.weight > limit.weight))
}
