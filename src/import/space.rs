//! A space of a scene file → model.

use super::error::{Mistake, Within, each, mistake};
use super::presets;
use super::values::{self, Reader, optional};
use crate::format::{Number, scene as file};
use crate::model::{
    AxleLimits, Axles, Body, Cost, Cuboid, Deck, Door, Length, ORIGIN, Space, Trailer, Truck,
    limits,
};
use std::sync::Arc;

pub fn offered(entry: &file::Space, reader: Reader) -> Result<Space, Mistake> {
    let preset = optional("preset", entry.preset.as_deref(), presets::find)?;
    convert(entry, preset.map(|preset| preset.space.clone()), reader)
}

/// The fields of `entry` laid over those of a preset.
pub fn convert(
    entry: &file::Space,
    preset: Option<Space>,
    reader: Reader,
) -> Result<Space, Mistake> {
    let size = optional("size", entry.size, |size| reader.sides(size))?;
    let section = optional("section", entry.section, |section| reader.sides(section))?;
    let (length, width, height) = match (size, section, &preset) {
        (Some(_), Some(_), _) => {
            return mistake("give `size` or `section`, not both").within("section");
        }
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
    let obstacles = optional("obstacles", entry.obstacles.as_deref(), |list| {
        obstacles(list, room, reader)
    })?;
    let mut space = Space {
        hall: None,
        name: entry.name.clone().unwrap_or(base.name),
        body: entry.body.map_or(base.body, Into::into),
        length,
        width,
        height,
        door: door
            .map(|[width, height]| Door { width, height })
            .or(base.door),
        payload: optional("payload", entry.payload, |n| reader.weight(n))?.or(base.payload),
        count: optional("count", entry.count, values::count)?,
        cost: optional("cost", entry.cost, cost)?.unwrap_or(base.cost),
        obstacles: obstacles.unwrap_or_else(|| {
            base.obstacles
                .into_iter()
                .filter(|o| o.overlaps(&room))
                .collect()
        }),
        axles: optional("axles", entry.axles.as_ref(), |entry| axles(entry, reader))?
            .unwrap_or(base.axles),
        deck: optional("deck", entry.deck.as_ref(), |entry| deck(entry, reader))?.or(base.deck),
    };
    if space.deck.is_none() && (entry.height.is_some() || entry.overhang.is_some()) {
        return mistake("`height` and `overhang` are for pallets; give other spaces a `size`");
    }
    if let Some(total) = optional("height", entry.height, |n| reader.side(n))? {
        space.height = total - space.deck_height();
        if space.height <= Length::ZERO {
            return mistake("this height, which includes the pallet, leaves no room for cargo")
                .within("height");
        }
    }
    if let Some(overhang) = optional("overhang", entry.overhang, |n| overhang(n, reader))? {
        space = space.with_overhang(overhang);
    }
    if entry.hall.is_some() && (length.is_none() || entry.obstacles.is_some()) {
        return mistake("a hall has a `size`, and `pillars` instead of `obstacles`").within("hall");
    }
    if let Some(hall) = optional("hall", entry.hall.as_ref(), |hall| {
        super::hall::convert(hall, space.size(), reader)
    })? {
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

pub fn overhang(number: Number, reader: Reader) -> Result<Length, Mistake> {
    reader.position(number).and_then(|overhang| {
        if overhang > Length::mm(300) {
            mistake("an overhang is at most 300 mm")
        } else {
            Ok(overhang)
        }
    })
}

fn deck(entry: &file::Deck, reader: Reader) -> Result<Deck, Mistake> {
    Ok(Deck {
        overhang: optional("overhang", entry.overhang, |n| overhang(n, reader))?
            .unwrap_or_default(),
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

fn obstacles(
    list: &[file::Obstacle],
    room: Cuboid,
    reader: Reader,
) -> Result<Vec<Cuboid>, Mistake> {
    values::within_limit(list.len() as u64, limits::OBSTACLES, "obstacles")?;
    each(list, |_, entry| {
        let position = values::all(entry.position, |n| reader.position(n)).within("position")?;
        let body = Cuboid::new(position, reader.sides(entry.size).within("size")?);
        if !body.overlaps(&room) {
            return mistake(
                "this obstacle lies outside the space; check its position and the unit",
            );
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
        file::Axles::Rigid { truck: t, limits } => (
            chassis(t.weight, t.wheelbase, t.centre, ("headboard", t.headboard)).within("truck")?,
            None,
            limits,
        ),
        file::Axles::Semi {
            tractor: t,
            trailer: s,
            limits,
        } => {
            let truck = chassis(t.weight, t.wheelbase, t.centre, ("kingpin", t.kingpin))
                .within("tractor")?;
            let Truck {
                weight,
                wheelbase,
                centre,
                mount: headboard,
            } = chassis(s.weight, s.wheelbase, s.centre, ("headboard", s.headboard))
                .within("trailer")?;
            (
                truck,
                Some(Trailer {
                    weight,
                    wheelbase,
                    centre,
                    headboard,
                }),
                limits,
            )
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
    Ok(Some(Axles {
        truck,
        trailer,
        limits,
    }))
}
