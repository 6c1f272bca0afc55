//! Converts the load of a scene file to the model.

use std::collections::{BTreeMap, BTreeSet};

use super::equipment::Equipment;
use super::error::{Mistake, Within, each, mistake, unknown};
use super::item::item;
use super::values::{self, Reader, optional};
use super::{pins, shape, space};
use crate::format::scene as file;
use crate::model::{
    Cargo, Clearance, Handling, Load, MaxLift, Orientation, PalletRules, Space, Stop, limits,
};
use crate::rules;
use crate::words::short_name;

/// The message for an unknown group lists at most this many known ones.
const MAX_GROUPS_NAMED: usize = 50;

pub fn convert(
    spaces: &[file::Space],
    rows: &[file::Cargo],
    rules: Option<&file::Rules>,
    pins: &[file::Pin],
    reader: Reader,
    equipment: &Equipment,
) -> Result<Load, Mistake> {
    let spaces = offered_spaces(spaces, reader, equipment).within("spaces")?;
    let cargo = each(rows, |row, entry| cargo(row, entry, reader, equipment)).within("cargo")?;
    check_piece_count(&cargo).within("cargo")?;
    let mut load = Load::new(spaces, cargo);
    if let Some(rules) = rules {
        apply_rules(rules, &mut load, reader).within("rules")?;
    }
    load.pins = pins::convert(pins, &load, reader, equipment).within("pins")?;
    Ok(load)
}

fn offered_spaces(
    entries: &[file::Space],
    reader: Reader,
    equipment: &Equipment,
) -> Result<Vec<Space>, Mistake> {
    values::within_limit(entries.len() as u64, limits::SPACE_TYPES, "kinds of space")?;
    let spaces = each(entries, |_, entry| equipment.space(entry, reader))?;
    let halls = spaces.iter().filter(|space| space.hall.is_some()).count();
    if halls > 0 && halls < spaces.len() {
        return mistake("a hall cannot be offered together with other kinds of space");
    }
    Ok(spaces)
}

fn apply_rules(rules: &file::Rules, load: &mut Load, reader: Reader) -> Result<(), Mistake> {
    if let Some(support) = optional("support", rules.support, values::support)? {
        load.set_support(support);
    }
    if let Some(entry) = &rules.clearance {
        load.clearance = clearance(entry, reader).within("clearance")?;
        if let Some(contradiction) = rules::clearance::contradiction(load, reader.units) {
            return mistake(contradiction).within("clearance");
        }
    }
    if let Some(pairs) = &rules.apart {
        load.apart = apart(pairs, &load.cargo).within("apart")?;
    }
    if let Some(journeys) = &rules.journey {
        load.transport.journeys = Some(journeys.iter().map(|&journey| journey.into()).collect());
    }
    if let Some(force) = optional("strap", rules.strap, values::strap)? {
        load.transport.strap = force;
    }
    if let Some(gear) = &rules.gear {
        load.transport.gear = Some(gear.iter().map(|&own| own.into()).collect());
    }
    if let Some(share) = optional("axle_margin", rules.axle_margin, values::axle_margin)? {
        load.transport.axle_margin = share;
    }
    load.max_lift = optional("max_lift", rules.max_lift.as_ref(), |entry| {
        let (file::MaxLift::Named { weight, height } | file::MaxLift::InOrder([weight, height])) =
            *entry;
        Ok(MaxLift {
            weight: reader.weight(weight)?,
            height: reader.position(height)?,
        })
    })?;
    load.even_weight = rules.even_weight.unwrap_or(false);
    let height = optional("pallet_height", rules.pallet_height, |n| reader.side(n))?;
    let overhang = optional("overhang", rules.overhang, |n| space::overhang(n, reader))?;
    let support = optional(
        "pallet_support",
        rules.pallet_support,
        values::pallet_support,
    )?;
    load.pallets = PalletRules {
        support: support.unwrap_or(load.pallets.support),
        height,
        overhang: overhang.unwrap_or_default(),
        interlock: rules.interlock.unwrap_or(false),
    };
    Ok(())
}

/// Refuses a pair that names an unknown group, or that would split an order.
fn apart(pairs: &[[String; 2]], cargo: &[Cargo]) -> Result<Vec<[String; 2]>, Mistake> {
    let mut orders_of_group: BTreeMap<&str, BTreeSet<&str>> = BTreeMap::new();
    for row in cargo {
        for group in row.groups() {
            orders_of_group
                .entry(group)
                .or_default()
                .extend(row.orders());
        }
    }
    let orders_of = |group: &str| match orders_of_group.get(group) {
        Some(orders) => Ok(orders),
        None if orders_of_group.is_empty() => mistake(format!(
            "unknown group `{}`; no row of the cargo has a `group`",
            short_name(group)
        )),
        None => {
            let known: Vec<_> = orders_of_group
                .keys()
                .copied()
                .take(MAX_GROUPS_NAMED)
                .collect();
            mistake(unknown("group", group, &known))
        }
    };
    each(pairs, |_, pair @ [one, other]| {
        let mut shared_orders = orders_of(one)
            .within(0)?
            .intersection(orders_of(other).within(1)?);
        let [one_name, other_name] = [one, other].map(|group| short_name(group));
        if one == other {
            return mistake(format!("`{one_name}` cannot be kept apart from itself"));
        }
        if let Some(order) = shared_orders.next() {
            return mistake(format!(
                "`{one_name}` and `{other_name}` must be kept apart, yet both have rows that must \
                 travel together as `{}`",
                short_name(order)
            ));
        }
        Ok(pair.clone())
    })
}

fn clearance(entry: &file::Clearance, reader: Reader) -> Result<Clearance, Mistake> {
    Ok(Clearance {
        walls: reader.margin("walls", entry.walls)?,
        roof: reader.margin("roof", entry.roof)?,
        between: reader.margin("between", entry.between)?,
    })
}

pub fn check_piece_count(cargo: &[Cargo]) -> Result<(), Mistake> {
    let pieces = cargo
        .iter()
        .map(|cargo| u64::from(cargo.item.quantity))
        .sum();
    values::within_limit(pieces, limits::LOAD_PIECES, "pieces")
}

fn cargo(
    row: usize,
    entry: &file::Cargo,
    reader: Reader,
    equipment: &Equipment,
) -> Result<Cargo, Mistake> {
    let pallet = optional("pallet", entry.pallet.as_deref(), |name| {
        equipment.find_pallet(name)
    })?;
    let item = item(row, &entry.name, entry.quantity, &entry.colour)?;
    let size = reader.sides(entry.size).within("size")?;
    let weight = optional("weight", entry.weight, |number| reader.weight(number))?;
    let orientation = optional("orientation", entry.orientation, orientation)?;
    let mut cargo = Cargo {
        labels: entry.read_labels(),
        weight: weight.unwrap_or_default(),
        orientation: orientation.unwrap_or_default(),
        handling: handling(entry, reader)?,
        pallet,
        ..Cargo::plain(item, size)
    };
    shape::read(&mut cargo, entry, reader)?;
    Ok(cargo)
}

fn handling(entry: &file::Cargo, reader: Reader) -> Result<Handling, Mistake> {
    let default = Handling::default();
    let count = |field, value| optional(field, value, values::count);
    Ok(Handling {
        stop: count("stop", entry.stop)?.map_or(default.stop, Stop),
        priority: optional("priority", entry.priority, values::integer)?
            .unwrap_or(default.priority),
        stackable: entry.stackable.unwrap_or(default.stackable),
        max_load: optional("max_load", entry.max_load, |load| reader.weight(load))?,
        max_layers: count("max_layers", entry.max_layers)?,
        floor_only: entry.floor_only.unwrap_or(default.floor_only),
        stack_class: count("stack_class", entry.stack_class)?.unwrap_or(default.stack_class),
        friction: optional("friction", entry.friction, values::friction)?,
    })
}

fn orientation(orientation: file::Orientation) -> Result<Orientation, Mistake> {
    match orientation {
        file::Orientation::Fixed => Ok(Orientation::Fixed),
        file::Orientation::Upright => Ok(Orientation::Upright),
        file::Orientation::Any => Ok(Orientation::Any),
        file::Orientation::Vertical(false, false, false) => {
            mistake("no side may point up; make at least one of the three `true`")
        }
        file::Orientation::Vertical(length, width, height) => {
            Ok(Orientation::Vertical([length, width, height]))
        }
    }
}
