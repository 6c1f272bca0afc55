//! The load of a scene file → model.

use std::sync::Arc;

use super::error::{Mistake, Within, each, mistake};
use super::values::{self, Reader, optional};
use super::{presets, scene, space};
use crate::format::{Number, scene as file};
use crate::model::{
    Cargo, Cuboid, Handling, ItemId, Load, ORIGIN, Orientation, PalletRules, Pin, Placement, Space,
    SpaceId, Stop, Support, Weight, limits,
};

pub fn convert(
    spaces: &[file::Space],
    rows: &[file::Cargo],
    rules: Option<&file::Rules>,
    pins: &[file::Pin],
    reader: Reader,
) -> Result<Load, Mistake> {
    values::within_limit(spaces.len() as u64, limits::SPACE_TYPES, "kinds of space")
        .within("spaces")?;
    let spaces = each(spaces, |_, entry| space::offered(entry, reader)).within("spaces")?;
    let cargo = each(rows, |row, entry| cargo(row, entry, reader)).within("cargo")?;
    check_piece_count(&cargo).within("cargo")?;
    let support = optional(
        "support",
        rules.and_then(|rules| rules.support),
        values::support,
    )
    .within("rules")?;
    let mut load = Load {
        support: support.unwrap_or(Support::FULL),
        ..Load::new(spaces, cargo)
    };
    load.pallets = optional("rules", rules, |rules| {
        Ok(PalletRules {
            height: optional("pallet_height", rules.pallet_height, |n| reader.side(n))?,
            overhang: optional("overhang", rules.overhang, |n| space::overhang(n, reader))?
                .unwrap_or_default(),
            interlock: rules.interlock.unwrap_or(false),
        })
    })?
    .unwrap_or_default();
    let mut pinned = vec![0; load.cargo.len()];
    load.pins = each(pins, |_, entry| pin(entry, &load, &mut pinned, reader)).within("pins")?;
    if load.spaces.iter().any(|space| space.hall.is_some())
        && load.spaces.iter().any(|space| space.hall.is_none())
    {
        return mistake("a hall cannot be offered together with other kinds of space")
            .within("spaces");
    }
    Ok(load)
}

fn pin(entry: &file::Pin, load: &Load, pinned: &mut [u32], reader: Reader) -> Result<Pin, Mistake> {
    let index = |field, number: Option<Number>, count: usize| {
        values::whole(number.unwrap_or_default(), 0, count as i64 - 1)
            .map(|n| n as usize)
            .within(field)
    };
    let item = ItemId(index("item", Some(entry.item), load.cargo.len())?);
    pinned[item.0] += 1;
    if pinned[item.0] > load.cargo(item).item.quantity || load.cargo(item).pallet.is_some() {
        return mistake("more of this row are pinned than there are loose pieces").within("item");
    }
    let body = Cuboid::new(
        values::all(entry.position, |n| reader.position(n)).within("position")?,
        reader.sides(entry.size).within("size")?,
    );
    let space = SpaceId(index("space", entry.space, load.spaces.len())?);
    if !load.cargo(item).poses().contains(&body.size())
        || !Cuboid::new(ORIGIN, load.space(space).size()).contains(&body)
    {
        return mistake("this pin does not fit its row's size, or its space; remove it");
    }
    Ok(Pin {
        space,
        number: index("number", entry.number, 1_000_000)?,
        placement: Placement { item, body },
    })
}

pub fn pallet(name: &str) -> Result<Arc<Space>, Mistake> {
    let pallets = || {
        presets::all()
            .iter()
            .map(|preset| &preset.space)
            .filter(|space| space.deck.is_some())
    };
    let found = pallets()
        .find(|space| space.name.eq_ignore_ascii_case(name.trim()))
        .cloned()
        .map(Arc::new);
    found.map_or_else(
        || {
            mistake(super::error::unknown(
                "pallet",
                name,
                &pallets()
                    .map(|space| space.name.as_str())
                    .collect::<Vec<_>>(),
            ))
        },
        Ok,
    )
}

pub fn make_cylinder(cargo: &mut Cargo) -> Result<(), Mistake> {
    if cargo.size[0] != cargo.size[1] || !cargo.must_stay_upright() {
        return mistake("a cylinder stands upright, and its size is (diameter, diameter, height)");
    }
    cargo.is_round = true;
    Ok(())
}

pub fn check_piece_count(cargo: &[Cargo]) -> Result<(), Mistake> {
    let pieces = cargo
        .iter()
        .map(|cargo| u64::from(cargo.item.quantity))
        .sum();
    values::within_limit(pieces, limits::LOAD_PIECES, "pieces")
}

fn cargo(row: usize, entry: &file::Cargo, reader: Reader) -> Result<Cargo, Mistake> {
    let priority = |number| values::whole(number, -1_000_000_000, 1_000_000_000);
    let mut cargo = Cargo {
        is_round: false,
        built: None,
        pallet: optional("pallet", entry.pallet.as_deref(), pallet)?,
        item: scene::item(row, &entry.name, entry.quantity, &entry.colour)?,
        size: reader.sides(entry.size).within("size")?,
        weight: optional("weight", entry.weight, |n| reader.weight(n))?.unwrap_or(Weight::ZERO),
        orientation: optional("orientation", entry.orientation, orientation)?.unwrap_or_default(),
        handling: Handling {
            stop: optional("stop", entry.stop, values::count)?.map_or(Stop::END, Stop),
            priority: optional("priority", entry.priority, priority)?.unwrap_or(0) as i32,
            stackable: entry.stackable.unwrap_or(true),
            max_load: optional("max_load", entry.max_load, |n| reader.weight(n))?,
            floor_only: entry.floor_only.unwrap_or(false),
        },
    };
    optional(
        "cylinder",
        entry.cylinder.filter(|&is_round| is_round),
        |_| make_cylinder(&mut cargo),
    )?;
    Ok(cargo)
}

fn orientation(orientation: file::Orientation) -> Result<Orientation, Mistake> {
    Ok(match orientation {
        file::Orientation::Fixed => Orientation::Fixed,
        file::Orientation::Upright => Orientation::Upright,
        file::Orientation::Any => Orientation::Any,
        file::Orientation::Vertical(false, false, false) => {
            return mistake("no side may point up; make at least one of the three `true`");
        }
        file::Orientation::Vertical(length, width, height) => {
            Orientation::Vertical([length, width, height])
        }
    })
}
