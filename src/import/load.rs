//! The spaces and cargo of a scene file → model.

use std::sync::Arc;

use super::error::{Mistake, Within, each, mistake};
use super::values::{self, Reader, optional};
use super::{presets, scene};
use crate::format::{Number, scene as file};
use crate::model::{
    AxleLimits, Axles, Body, Cargo, Cost, Cuboid, Deck, Door, Handling, ItemId, Length, Load, ORIGIN, Orientation,
    PalletRules, Pin, Placement, Space, SpaceId, Stop, Support, Trailer, Truck, Weight, limits,
};

pub fn convert(
    spaces: &[file::Space],
    rows: &[file::Cargo],
    rules: Option<&file::Rules>,
    pins: &[file::Pin],
    reader: Reader,
) -> Result<Load, Mistake> {
    values::within_limit(spaces.len() as u64, limits::SPACE_TYPES as u64, "kinds of space").within("spaces")?;
    let spaces = each(spaces, |_, entry| offered_space(entry, reader)).within("spaces")?;
    let cargo = each(rows, |row, entry| cargo(row, entry, reader)).within("cargo")?;
    check_piece_count(&cargo).within("cargo")?;
    let support = optional("support", rules.and_then(|rules| rules.support), values::support).within("rules")?;
    let mut load = Load { support: support.unwrap_or(Support::FULL), ..Load::new(spaces, cargo) };
    load.pallets = optional("rules", rules, |rules| {
        Ok(PalletRules {
            height: optional("pallet_height", rules.pallet_height, |n| reader.side(n))?,
            overhang: optional("overhang", rules.overhang, |n| overhang(n, reader))?.unwrap_or_default(),
            interlock: rules.interlock.unwrap_or(false),
        })
    })?
    .unwrap_or_default();
    let mut pinned = vec![0; load.cargo.len()];
    load.pins = each(pins, |_, entry| pin(entry, &load, &mut pinned, reader)).within("pins")?;
    if load.spaces.iter().any(|space| space.hall.is_some()) && load.spaces.iter().any(|space| space.hall.is_none()) {
        return mistake("a hall cannot be offered together with other kinds of space").within("spaces");
    }
    Ok(load)
}

fn overhang(number: Number, reader: Reader) -> Result<Length, Mistake> {
    reader.position(number).and_then(|overhang| {
        if overhang > Length::mm(300) { mistake("an overhang is at most 300 mm") } else { Ok(overhang) }
    })
}

fn pin(entry: &file::Pin, load: &Load, pinned: &mut [u32], reader: Reader) -> Result<Pin, Mistake> {
    let index = |field, number: Option<Number>, count: usize| {
        values::whole(number.unwrap_or_default(), 0, count as i64 - 1).map(|n| n as usize).within(field)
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
    Ok(Pin { space, number: index("number", entry.number, 1_000_000)?, placement: Placement { item, body } })
}

pub fn pallet(name: &str) -> Result<Arc<Space>, Mistake> {
    let pallets = || presets::all().iter().map(|preset| &preset.space).filter(|space| space.deck.is_some());
    let found = pallets().find(|space| space.name.eq_ignore_ascii_case(name.trim())).cloned().map(Arc::new);
    found.map_or_else(
        || {
            mistake(super::error::unknown(
                "pallet",
                name,
                &pallets().map(|space| space.name.as_str()).collect::<Vec<_>>(),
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
    let pieces = cargo.iter().map(|cargo| u64::from(cargo.item.quantity)).sum();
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
    optional("cylinder", entry.cylinder.filter(|&is_round| is_round), |_| make_cylinder(&mut cargo))?;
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
        file::Orientation::Vertical(length, width, height) => Orientation::Vertical([length, width, height]),
    })
}

fn offered_space(entry: &file::Space, reader: Reader) -> Result<Space, Mistake> {
    let preset = optional("preset", entry.preset.as_deref(), presets::find)?;
    space(entry, preset.map(|preset| preset.space.clone()), reader)
}

/// The fields of `entry` laid over those of a preset.
pub fn space(entry: &file::Space, preset: Option<Space>, reader: Reader) -> Result<Space, Mistake> {
    let size = optional("size", entry.size, |size| reader.sides(size))?;
    let section = optional("section", entry.section, |section| reader.sides(section))?;
    let (length, width, height) = match (size, section, &preset) {
        (Some(_), Some(_), _) => return mistake("give `size` or `section`, not both").within("section"),
        (Some([length, width, height]), ..) => (Some(length), width, height),
        (_, Some([width, height]), _) => (None, width, height),
        (.., Some(preset)) => (preset.length, preset.width, preset.height),
        _ => {
            return mistake(
                "a space needs `preset: \"40hc\"`, `size: (length, width, height)` or `section: (width, height)`",
            );
        }
    };
    let base = preset.unwrap_or_else(|| Space::plain(length, width, height));
    let door = optional("door", entry.door, |door| reader.sides(door))?;
    let room = Cuboid::new(ORIGIN, [length.unwrap_or(Space::ENDLESS), width, height]);
    let obstacles = optional("obstacles", entry.obstacles.as_deref(), |list| obstacles(list, room, reader))?;
    let mut space = Space {
        hall: None,
        name: entry.name.clone().unwrap_or(base.name),
        body: entry.body.map_or(base.body, Into::into),
        length,
        width,
        height,
        door: door.map(|[width, height]| Door { width, height }).or(base.door),
        payload: optional("payload", entry.payload, |n| reader.weight(n))?.or(base.payload),
        count: optional("count", entry.count, values::count)?,
        cost: optional("cost", entry.cost, cost)?.unwrap_or(base.cost),
        obstacles: obstacles.unwrap_or_else(|| base.obstacles.into_iter().filter(|o| o.overlaps(&room)).collect()),
        axles: optional("axles", entry.axles.as_ref(), |entry| axles(entry, reader))?.unwrap_or(base.axles),
        deck: optional("deck", entry.deck.as_ref(), |entry| deck(entry, reader))?.or(base.deck),
    };
    if space.deck.is_none() && (entry.height.is_some() || entry.overhang.is_some()) {
        return mistake("`height` and `overhang` are for pallets; give other spaces a `size`");
    }
    if let Some(total) = optional("height", entry.height, |n| reader.side(n))? {
        space.height = total - space.deck_height();
        if space.height <= Length::ZERO {
            return mistake("this height, which includes the pallet, leaves no room for cargo").within("height");
        }
    }
    if let Some(overhang) = optional("overhang", entry.overhang, |n| overhang(n, reader))? {
        space = space.with_overhang(overhang);
    }
    if entry.hall.is_some() && (length.is_none() || entry.obstacles.is_some()) {
        return mistake("a hall has a `size`, and `pillars` instead of `obstacles`").within("hall");
    }
    if let Some(hall) = optional("hall", entry.hall.as_ref(), |hall| super::hall::convert(hall, space.size(), reader))?
    {
        space = Space {
            body: Body::Hall,
            count: Some(1),
            obstacles: hall.obstacles(height),
            hall: Some(Arc::new(hall)),
            ..space
        };
    }
    Ok(space)
}

fn deck(entry: &file::Deck, reader: Reader) -> Result<Deck, Mistake> {
    Ok(Deck {
        overhang: optional("overhang", entry.overhang, |n| overhang(n, reader))?.unwrap_or_default(),
        height: reader.side(entry.height).within("height")?,
        weight: reader.weight(entry.weight).within("weight")?,
    })
}

fn cost(Number(value): Number) -> Result<Cost, Mistake> {
    if !(0.0..=1e9).contains(&value) {
        return mistake("a cost must be from 0 to 1,000,000,000");
    }
    Ok(Cost::from_value(value))
}

fn obstacles(list: &[file::Obstacle], room: Cuboid, reader: Reader) -> Result<Vec<Cuboid>, Mistake> {
    values::within_limit(list.len() as u64, limits::OBSTACLES as u64, "obstacles")?;
    each(list, |_, entry| {
        let position = values::all(entry.position, |n| reader.position(n)).within("position")?;
        let body = Cuboid::new(position, reader.sides(entry.size).within("size")?);
        if !body.overlaps(&room) {
            return mistake("this obstacle lies outside the space; check its position and the unit");
        }
        Ok(body)
    })
}

fn axles(entry: &file::Axles, reader: Reader) -> Result<Option<Axles>, Mistake> {
    let chassis = |weight, wheelbase, centre, (mount_field, mount): (&'static str, Number)| {
        Ok(Truck {
            weight: reader.weight(weight).within("weight")?,
            wheelbase: reader.side(wheelbase).within("wheelbase")?,
            centre: reader.offset(centre).within("centre")?,
            mount: reader.offset(mount).within(mount_field)?,
        })
    };
    let (truck, trailer, limits) = match entry {
        file::Axles::Unchecked => return Ok(None),
        file::Axles::Rigid { truck: t, limits } => {
            (chassis(t.weight, t.wheelbase, t.centre, ("headboard", t.headboard)).within("truck")?, None, limits)
        }
        file::Axles::Semi { tractor: t, trailer: s, limits } => {
            let truck = chassis(t.weight, t.wheelbase, t.centre, ("kingpin", t.kingpin)).within("tractor")?;
            let Truck { weight, wheelbase, centre, mount: headboard } =
                chassis(s.weight, s.wheelbase, s.centre, ("headboard", s.headboard)).within("trailer")?;
            (truck, Some(Trailer { weight, wheelbase, centre, headboard }), limits)
        }
    };
    let limit = |field, value| optional(field, value, |n| reader.weight(n)).within("limits");
    let limits = AxleLimits {
        steer: limit("steer", limits.steer)?,
        drive: limit("drive", limits.drive)?,
        trailer: limit("trailer", limits.trailer)?,
        gross: limit("gross", limits.gross)?,
    };
    if trailer.is_none() && limits.trailer.is_some() {
        return mistake("a rigid truck has no trailer axle; its rear axle is `drive`")
            .within("trailer")
            .within("limits");
    }
    Ok(Some(Axles { truck, trailer, limits }))
}
