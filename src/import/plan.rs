//! Plan file → model. It reads an unsound plan as it is; judging it is the check's job.

use std::sync::Arc;

use serde::Deserialize;

use super::error::{InputError, Mistake, Within, each, mistake, unknown};
use super::flat;
use super::values::{self, Reader};
use crate::format::{Number, plan as file};
use crate::model::{
    Built, Cuboid, ItemId, Layout, Leftover, Length, Load, LoadedSpace, Placement, Plan, Problem, Reason, Scene, Space,
    SpaceId,
};

pub fn from_json(text: &str) -> Result<Plan, InputError> {
    #[derive(Deserialize)]
    struct Header {
        version: Number,
    }
    match serde_json::from_str(text) {
        Ok(plan) => Ok(convert(&plan)?),
        Err(error) => {
            if let Ok(Header { version }) = serde_json::from_str(text) {
                values::version(version)?;
            }
            let message = error.to_string();
            let cause = message.rsplit_once(" at line ").map_or(message.as_str(), |(cause, _)| cause);
            let cause = if error.is_eof() { "the file is cut off" } else { cause };
            Err(InputError::new(format!("not a whole loadbay plan: {cause}")).at(text, error.line(), error.column()))
        }
    }
}

fn convert(plan: &file::Plan) -> Result<Plan, Mistake> {
    values::version(plan.version)?;
    let scene = super::scene::convert(&plan.scene).within("scene")?;
    agree(&plan.problem, scene.problem.name()).within("problem")?;
    agree(&plan.units.length, scene.units.length.symbol()).within("length").within("units")?;
    agree(&plan.units.weight, scene.units.weight.symbol()).within("weight").within("units")?;
    // An open length may run far past the longest side.
    let reader = Reader { units: scene.units, longest: Space::ENDLESS };
    let mut shipment = Shipment::default();
    let layout = match &scene.problem {
        Problem::Rectangles(strip) | Problem::Rectilinear(strip) => {
            flat::placements(&plan.spaces, |entry| flat::placed_shape(entry, &scene, strip, reader)).map(Layout::Strip)
        }
        Problem::Circles(circles) => {
            flat::placements(&plan.spaces, |entry| flat::placed_disc(entry, &scene, circles, reader))
                .map(Layout::Circles)
        }
        Problem::Load(load) => {
            each(&plan.spaces, |_, space| loaded_space(space, &scene, load, reader, &mut shipment)).map(Layout::Load)
        }
    };
    let unplaced = each(&plan.unplaced, |_, entry| leftover(entry, &scene)).within("unplaced")?;
    let lower_bound = values::optional("lower_bound", plan.lower_bound, |n| reader.position(n))?;
    Ok(Plan {
        shipment: shipment.load.map(Arc::new),
        lower_bound,
        layout: layout.within("spaces")?,
        unplaced,
        optimal: plan.optimal,
        scene: Arc::new(scene),
    })
}

/// The scene's load, with a row for each different pallet met.
#[derive(Default)]
struct Shipment {
    load: Option<Load>,
    rows: std::collections::HashMap<(String, Vec<Placement>), usize>,
}

impl Shipment {
    fn row(&mut self, load: &Load, built: Built) -> ItemId {
        let (cargo, number) = (&mut self.load.get_or_insert_with(|| load.clone()).cargo, self.rows.len() + 1);
        let row = *self.rows.entry((built.pallet.name.clone(), built.contents.clone())).or_insert_with(|| {
            cargo.push(crate::check::pallet_as_cargo(load, built, number));
            cargo.len() - 1
        });
        cargo[row].item.quantity += 1;
        ItemId(row)
    }
}

fn agree(stated: &str, in_scene: &str) -> Result<(), Mistake> {
    if stated != in_scene {
        return mistake(format!("the plan says `{stated}`, but its scene says `{in_scene}`"));
    }
    Ok(())
}

fn loaded_space(
    entry: &file::Space,
    scene: &Scene,
    load: &Load,
    reader: Reader,
    shipment: &mut Shipment,
) -> Result<LoadedSpace, Mistake> {
    let by_name = || load.spaces.iter().position(|space| space.name == entry.name);
    let Some(index) = entry.space.or_else(by_name).filter(|&index| index < load.spaces.len()) else {
        return mistake(format!("the scene offers no such space as `{}`", entry.name));
    };
    let body = |entry: &file::Placement| {
        let position = lengths(Some(&entry.position), |n| reader.offset(n)).within("position")?;
        Ok(Cuboid::new(
            position,
            lengths(entry.size.as_ref(), |n| Reader::for_loads(reader.units).side(n)).within("size")?,
        ))
    };
    let placement = |_, entry: &file::Placement| {
        let Some(preset) = values::optional("pallet", entry.pallet.as_deref(), super::load::pallet)? else {
            return Ok(Placement { item: item_id(entry.item, scene)?, body: body(entry)? });
        };
        let (mut built, placed) = (Built { pallet: load.pallet_space(&preset), contents: Vec::new() }, body(entry)?);
        let carton = |_, carton: &file::Placement| {
            Ok(Placement { item: item_id(carton.item, scene)?, body: built.to_pallet(&placed, body(carton)?) })
        };
        built.contents = each(entry.contents.as_deref().unwrap_or_default(), carton).within("contents")?;
        if built.contents.is_empty()
            || built
                .contents
                .iter()
                .any(|carton| carton.body.max.iter().any(|at| at.0.abs() > crate::model::limits::LOAD_LENGTH.0))
        {
            return mistake("a pallet has at least one carton on it, and they stand near it").within("contents");
        }
        Ok(Placement { item: shipment.row(load, built), body: placed })
    };
    Ok(LoadedSpace { space: SpaceId(index), placements: each(&entry.placements, placement).within("placements")? })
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

pub(super) fn item_id(index: Option<usize>, scene: &Scene) -> Result<ItemId, Mistake> {
    let rows = scene.problem.item_count();
    match index {
        Some(index) if index < rows => Ok(ItemId(index)),
        _ => mistake(format!("expected the index, from 0, of one of the scene's {rows} rows")).within("item"),
    }
}

fn leftover(entry: &file::Leftover, scene: &Scene) -> Result<Leftover, Mistake> {
    let Some(reason) = Reason::ALL.into_iter().find(|reason| reason.word() == entry.reason) else {
        return mistake(unknown("reason", &entry.reason, &Reason::ALL.map(Reason::word))).within("reason");
    };
    Ok(Leftover { item: item_id(Some(entry.item), scene)?, quantity: entry.quantity, reason })
}
