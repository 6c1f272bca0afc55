//! Reads a plan file into the model. An unsound plan is read as it is; judging it is the check's job.

use std::sync::Arc;

use super::equipment::Equipment;
use super::error::{CUT_OFF, InputError, Mistake, Within, each, mistake, unknown};
use super::values::{self, Reader};
use super::{flat, locate, scene, shape, size_limits};
use crate::format::plan as file;
use crate::model::{
    Built, Cuboid, Layout, Leftover, Load, LoadedSpace, Placement, Plan, Problem, Reason, Scene,
    Space, SpaceId, limits,
};
use crate::rules::PalletRows;

/// Reads the text of a plan file. An error points at its place in the text.
pub fn from_json(text: &str) -> Result<Plan, InputError> {
    let plan = parse(text).map_err(|error| locate::wrong_version(text).unwrap_or(error))?;
    convert(&plan).map_err(|mistake| locate::error_at(text, mistake))
}

fn parse(text: &str) -> Result<file::Plan, InputError> {
    size_limits::refuse_excess(text)?;
    serde_json::from_str(text).map_err(|error| {
        // The message ends with the place, which an `InputError` words in its own way.
        let message = error.to_string();
        let cause = match message.rsplit_once(" at line ") {
            _ if error.is_eof() => CUT_OFF,
            Some((cause, _)) => cause,
            None => &message,
        };
        let message = format!("not a whole loadbay plan: {cause}");
        InputError::new(message).at(text, error.line(), error.column())
    })
}

fn convert(plan: &file::Plan) -> Result<Plan, Mistake> {
    values::version(plan.version)?;
    let scene = scene::convert_with(&plan.scene, &Equipment::of_early_plans()).within("scene")?;
    agree(&plan.problem, scene.problem.name()).within("problem")?;
    agree_on_units(&plan.units, &scene).within("units")?;
    // An open length may run far past the longest side.
    let reader = Reader {
        units: scene.units,
        longest: Space::ENDLESS,
    };
    let unplaced = each(&plan.unplaced, |_, entry| leftover(entry, &scene)).within("unplaced")?;
    let lower_bound = values::optional("lower_bound", plan.lower_bound, |n| reader.position(n))?;
    let (layout, shipment) = layout(&plan.spaces, &scene, reader).within("spaces")?;
    let has_pins_in_halls = scene.problem.as_load().is_some_and(Load::has_pins_in_halls);
    Ok(Plan {
        scene: Arc::new(scene),
        layout,
        unplaced,
        optimal: plan.optimal,
        lower_bound,
        shipment: shipment.map(Arc::new),
        predates_hall_pins: has_pins_in_halls && !plan.keeps_pins,
    })
}

fn agree_on_units(stated: &file::Units, scene: &Scene) -> Result<(), Mistake> {
    agree(&stated.length, scene.units.length.word()).within("length")?;
    agree(&stated.weight, scene.units.weight.word()).within("weight")
}

fn agree(stated: &str, in_scene: &str) -> Result<(), Mistake> {
    if stated != in_scene {
        return mistake(format!(
            "the plan says `{stated}`, but its scene says `{in_scene}`"
        ));
    }
    Ok(())
}

/// The layout and, if it has built pallets, the load with their rows.
fn layout(
    spaces: &[file::Space],
    scene: &Scene,
    reader: Reader,
) -> Result<(Layout, Option<Load>), Mistake> {
    match &scene.problem {
        Problem::Rectangles(strip) | Problem::Rectilinear(strip) => {
            let convert = |entry: &_| flat::placed_shape(entry, scene, strip, reader);
            Ok((Layout::Strip(flat::placements(spaces, convert)?), None))
        }
        Problem::Circles(circles) => {
            let convert = |entry: &_| flat::placed_disc(entry, scene, circles, reader);
            Ok((Layout::Circles(flat::placements(spaces, convert)?), None))
        }
        Problem::Load(load) => {
            let mut converter = LoadConverter {
                scene,
                load,
                reader,
                pallet_rows: None,
            };
            let spaces = each(spaces, |_, entry| converter.space(entry))?;
            let shipment = converter.pallet_rows.map(|rows| rows.load);
            Ok((Layout::Load(spaces), shipment))
        }
    }
}

struct LoadConverter<'a> {
    scene: &'a Scene,
    load: &'a Load,
    reader: Reader,
    /// Made when the first pallet is met.
    pallet_rows: Option<PalletRows>,
}

impl LoadConverter<'_> {
    fn space(&mut self, entry: &file::Space) -> Result<LoadedSpace, Mistake> {
        let offered = &self.load.spaces;
        let index = match entry.space {
            Some(number) => values::index_below(number, offered.len()),
            None => offered.iter().position(|space| space.name == entry.name),
        };
        let Some(index) = index else {
            let name = &entry.name;
            return mistake(format!("the scene offers no such space as `{name}`"));
        };
        let placements = each(&entry.placements, |_, entry| match &entry.pallet {
            Some(preset) => self.pallet(preset, entry),
            None => self.piece(entry),
        });
        Ok(LoadedSpace {
            space: SpaceId(index),
            placements: placements.within("placements")?,
        })
    }

    fn piece(&self, entry: &file::Placement) -> Result<Placement, Mistake> {
        let (item, body) = (values::item_id(entry.item, self.scene)?, self.body(entry)?);
        let cargo = self.load.cargo(item);
        let turn = shape::turn(cargo, &body, entry.centre_of_gravity, self.reader)?;
        let piece = Placement { item, body, turn };
        // A piece of the wrong size is a fault for `check` to tell.
        if let (Some(stated), Some(axis)) = (&entry.axis, self.load.posed(&piece).lying_word())
            && stated != axis
            && cargo.poses().contains(&body.size())
        {
            return mistake(format!("a piece of this row and size lies along `{axis}`"))
                .within("axis");
        }
        Ok(piece)
    }

    fn pallet(&mut self, preset: &str, entry: &file::Placement) -> Result<Placement, Mistake> {
        let preset = match self.load.pallet_preset(preset) {
            Some(of_the_cargo) => of_the_cargo.clone(),
            None => Equipment::default().find_pallet(preset).within("pallet")?,
        };
        let body = self.body(entry)?;
        let contents = entry.contents.as_deref().unwrap_or_default();
        let cartons = each(contents, |_, carton| self.piece(carton)).within("contents")?;
        let built = self.load.built_pallet(&preset, &body, &cartons);
        if cartons.is_empty() || has_far_off_cartons(&built) {
            return mistake("a pallet has at least one carton on it, and they stand near it")
                .within("contents");
        }
        let rows = self
            .pallet_rows
            .get_or_insert_with(|| PalletRows::new(self.load.clone()));
        Ok(Placement::new(rows.add(built), body))
    }

    fn body(&self, entry: &file::Placement) -> Result<Cuboid, Mistake> {
        let position = values::lengths(&entry.position, |number| self.reader.offset(number));
        let sides = entry.size.as_deref().unwrap_or_default();
        let side_reader = Reader::for_loads(self.reader.units);
        let size = values::lengths(sides, |number| side_reader.side(number));
        Ok(Cuboid::new(
            position.within("position")?,
            size.within("size")?,
        ))
    }
}

/// Such cartons would give the pallet a size beyond the limits.
fn has_far_off_cartons(built: &Built) -> bool {
    let mut corners = built.contents.iter().flat_map(|carton| carton.body.max);
    corners.any(|at| at.0.abs() > limits::LOAD_LENGTH.0)
}

fn leftover(entry: &file::Leftover, scene: &Scene) -> Result<Leftover, Mistake> {
    let Some(reason) = Reason::from_word(&entry.reason) else {
        return mistake(unknown("reason", &entry.reason, &Reason::words())).within("reason");
    };
    Ok(Leftover {
        item: values::item_id(Some(entry.item), scene)?,
        quantity: values::whole(entry.quantity, 0, u32::MAX.into()).within("quantity")? as u32,
        reason: if entry.by_hand {
            Reason::ByHand
        } else {
            entry
                .rule
                .as_deref()
                .and_then(Reason::from_word)
                .unwrap_or(reason)
        },
    })
}
