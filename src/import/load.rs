//! The spaces and cargo of a scene file → model.

use super::error::{Mistake, Within, each, mistake};
use super::values::{self, Reader, optional};
use super::{presets, scene};
use crate::format::{Number, scene as file};
use crate::model::{
    AxleLimits, Axles, Cargo, Cost, Cuboid, Deck, Door, Handling, Load, ORIGIN, Orientation, Space, Stop, Support,
    Trailer, Truck, Weight, limits,
};

pub fn convert(
    spaces: &[file::Space],
    rows: &[file::Cargo],
    rules: Option<&file::Rules>,
    reader: Reader,
) -> Result<Load, Mistake> {
    values::within_limit(spaces.len() as u64, limits::SPACE_TYPES as u64, "kinds of space").within("spaces")?;
    let spaces = each(spaces, |_, entry| offered_space(entry, reader)).within("spaces")?;
    let cargo = each(rows, |row, entry| cargo(row, entry, reader)).within("cargo")?;
    check_piece_count(&cargo).within("cargo")?;
    let support = optional("support", rules.and_then(|rules| rules.support), values::support).within("rules")?;
    Ok(Load { spaces, cargo, support: support.unwrap_or(Support::FULL) })
}

pub fn check_piece_count(cargo: &[Cargo]) -> Result<(), Mistake> {
    let pieces = cargo.iter().map(|cargo| u64::from(cargo.item.quantity)).sum();
    values::within_limit(pieces, limits::LOAD_PIECES, "pieces")
}

fn cargo(row: usize, entry: &file::Cargo, reader: Reader) -> Result<Cargo, Mistake> {
    let priority = |number| values::whole(number, -1_000_000_000, 1_000_000_000);
    Ok(Cargo {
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
    })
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
    Ok(Space {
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
    })
}

fn deck(entry: &file::Deck, reader: Reader) -> Result<Deck, Mistake> {
    Ok(Deck {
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
