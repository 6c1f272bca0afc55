//! Plan file → model. It reads an unsound plan as it is; judging it is the check's job.

use std::sync::Arc;

use super::error::{CUT_OFF, InputError, Mistake, Within, each, mistake, unknown};
use super::values::{self, Reader};
use super::{census, flat, tokens};
use crate::check::PalletRows;
use crate::format::{Number, plan as file};
use crate::model::{
    Built, Cuboid, ItemId, Layout, Leftover, Length, Load, LoadedSpace, Placement, Plan, Problem,
    Reason, Scene, Space, SpaceId,
};

pub fn from_json(text: &str) -> Result<Plan, InputError> {
    let malformed = |error: serde_json::Error| {
        let message = error.to_string();
        let cause = message
            .rsplit_once(" at line ")
            .map_or(message.as_str(), |(cause, _)| cause);
        let cause = if error.is_eof() { CUT_OFF } else { cause };
        InputError::new(format!("not a whole loadbay plan: {cause}")).at(
            text,
            error.line(),
            error.column(),
        )
    };
    let parsed =
        census::refuse_excess(text).and_then(|()| serde_json::from_str(text).map_err(malformed));
    let plan = parsed.map_err(|error| tokens::wrong_version(text).unwrap_or(error))?;
    convert(&plan).map_err(|mistake| tokens::placed(text, mistake))
}

fn convert(plan: &file::Plan) -> Result<Plan, Mistake> {
    values::version(plan.version)?;
    let scene = super::scene::convert(&plan.scene).within("scene")?;
    agree(&plan.problem, scene.problem.name()).within("problem")?;
    agree(&plan.units.length, scene.units.length.word())
        .within("length")
        .within("units")?;
    agree(&plan.units.weight, scene.units.weight.word())
        .within("weight")
        .within("units")?;
    // An open length may run far past the longest side.
    let reader = Reader {
        units: scene.units,
        longest: Space::ENDLESS,
    };
    let mut shipment = None;
    let layout = match &scene.problem {
        Problem::Rectangles(strip) | Problem::Rectilinear(strip) => {
            flat::placements(&plan.spaces, |entry| {
                flat::placed_shape(entry, &scene, strip, reader)
            })
            .map(Layout::Strip)
        }
        Problem::Circles(circles) => flat::placements(&plan.spaces, |entry| {
            flat::placed_disc(entry, &scene, circles, reader)
        })
        .map(Layout::Circles),
        Problem::Load(load) => each(&plan.spaces, |_, space| {
            loaded_space(space, &scene, load, reader, &mut shipment)
        })
        .map(Layout::Load),
    };
    let unplaced = each(&plan.unplaced, |_, entry| leftover(entry, &scene)).within("unplaced")?;
    let lower_bound = values::optional("lower_bound", plan.lower_bound, |n| reader.position(n))?;
    Ok(Plan {
        shipment: shipment.map(|rows| Arc::new(rows.load)),
        lower_bound,
        layout: layout.within("spaces")?,
        unplaced,
        optimal: plan.optimal,
        scene: Arc::new(scene),
    })
}

fn agree(stated: &str, in_scene: &str) -> Result<(), Mistake> {
    if stated != in_scene {
        return mistake(format!(
            "the plan says `{stated}`, but its scene says `{in_scene}`"
        ));
    }
    Ok(())
}

fn loaded_space(
    entry: &file::Space,
    scene: &Scene,
    load: &Load,
    reader: Reader,
    shipment: &mut Option<PalletRows>,
) -> Result<LoadedSpace, Mistake> {
    let by_name = || {
        load.spaces
            .iter()
            .position(|space| space.name == entry.name)
    };
    let Some(index) = entry
        .space
        .map_or_else(by_name, |number| index_below(number, load.spaces.len()))
    else {
        return mistake(format!(
            "the scene offers no such space as `{}`",
            entry.name
        ));
    };
    let body = |entry: &file::Placement| {
        let position = lengths(Some(&entry.position), |n| reader.offset(n)).within("position")?;
        Ok(Cuboid::new(
            position,
            lengths(entry.size.as_ref(), |n| {
                Reader::for_loads(reader.units).side(n)
            })
            .within("size")?,
        ))
    };
    let placement = |_, entry: &file::Placement| {
        let Some(preset) =
            values::optional("pallet", entry.pallet.as_deref(), super::load::pallet)?
        else {
            return Ok(Placement {
                item: item_id(entry.item, scene)?,
                body: body(entry)?,
            });
        };
        let (mut built, placed) = (
            Built {
                pallet: load.pallet_space(&preset),
                contents: Vec::new(),
            },
            body(entry)?,
        );
        let carton = |_, carton: &file::Placement| {
            Ok(Placement {
                item: item_id(carton.item, scene)?,
                body: built.to_pallet(&placed, body(carton)?),
            })
        };
        built.contents =
            each(entry.contents.as_deref().unwrap_or_default(), carton).within("contents")?;
        if built.contents.is_empty()
            || built.contents.iter().any(|carton| {
                carton
                    .body
                    .max
                    .iter()
                    .any(|at| at.0.abs() > crate::model::limits::LOAD_LENGTH.0)
            })
        {
            return mistake("a pallet has at least one carton on it, and they stand near it")
                .within("contents");
        }
        Ok(Placement {
            item: shipment
                .get_or_insert_with(|| PalletRows::new(load.clone()))
                .add(built),
            body: placed,
        })
    };
    Ok(LoadedSpace {
        space: SpaceId(index),
        placements: each(&entry.placements, placement).within("placements")?,
    })
}

pub(super) fn lengths<const N: usize>(
    numbers: Option<&Vec<Number>>,
    convert: impl Fn(Number) -> Result<Length, Mistake>,
) -> Result<[Length; N], Mistake> {
    match numbers.and_then(|numbers| <[Number; N]>::try_from(numbers.as_slice()).ok()) {
        Some(numbers) => values::all(numbers, convert),
        None => mistake(format!("expected {N} numbers")),
    }
}

fn index_below(number: Number, count: usize) -> Option<usize> {
    values::whole(number, 0, count as i64 - 1)
        .ok()
        .map(|index| index as usize)
}

pub(super) fn item_id(number: Option<Number>, scene: &Scene) -> Result<ItemId, Mistake> {
    let rows = scene.problem.item_count();
    match number.and_then(|number| index_below(number, rows)) {
        Some(index) => Ok(ItemId(index)),
        None => mistake(format!(
            "expected the index, from 0, of one of the scene's {rows} rows"
        ))
        .within("item"),
    }
}

fn leftover(entry: &file::Leftover, scene: &Scene) -> Result<Leftover, Mistake> {
    let Some(reason) = Reason::from_word(&entry.reason) else {
        return mistake(unknown("reason", &entry.reason, &Reason::words())).within("reason");
    };
    Ok(Leftover {
        item: item_id(Some(entry.item), scene)?,
        quantity: values::whole(entry.quantity, 0, u32::MAX.into()).within("quantity")? as u32,
        reason: if entry.by_hand {
            Reason::ByHand
        } else {
            reason
        },
    })
}
