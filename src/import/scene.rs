//! Scene file → model.

use super::error::{InputError, Mistake, Within, mistake};
use super::values::{self, Reader, optional};
use super::{flat, load, ron_text, size_limits, tokens};
use crate::format::{Number, scene as file};
use crate::model::{
    Colour, Item, ItemId, Keyframe, Method, NAMED_COLOURS, Problem, Scene, Settings, Units,
};

/// The greatest whole number that a file's numbers hold exactly.
pub const GREATEST_WHOLE: i64 = (1 << 53) - 1;

pub fn from_ron(text: &str) -> Result<Scene, InputError> {
    let parsed = size_limits::refuse_excess(text).and_then(|()| ron_text::parse(text));
    let scene = parsed.map_err(|error| tokens::wrong_version(text).unwrap_or(error))?;
    convert(&scene).map_err(|mistake| tokens::placed(text, mistake))
}

pub fn convert(scene: &file::Scene) -> Result<Scene, Mistake> {
    values::version(scene.version)?;
    let units = scene
        .units
        .as_ref()
        .map_or(Units::default(), |units| Units {
            length: units.length.map(Into::into).unwrap_or_default(),
            weight: units.weight.map(Into::into).unwrap_or_default(),
        });
    Ok(Scene {
        title: scene.title.clone(),
        camera: keyframes(&scene.camera).within("camera")?,
        units,
        problem: problem(&scene.problem, units).within("problem")?,
        settings: optional("solver", scene.solver.as_ref(), settings)?.unwrap_or_default(),
    })
}

fn problem(problem: &file::Problem, units: Units) -> Result<Problem, Mistake> {
    let reader = Reader {
        units,
        longest: crate::model::limits::FLAT_LENGTH,
    };
    match problem {
        file::Problem::Rectangles { width, items } => {
            flat::rectangles(*width, items, reader).map(Problem::Rectangles)
        }
        file::Problem::Rectilinear { width, items } => {
            flat::rectilinear(*width, items, reader).map(Problem::Rectilinear)
        }
        file::Problem::Circles { container, items } => {
            flat::circles(container, items, reader).map(Problem::Circles)
        }
        file::Problem::Load {
            spaces,
            cargo,
            rules,
            pins,
        } => load::convert(
            spaces,
            cargo,
            rules.as_ref(),
            pins,
            Reader::for_loads(units),
        )
        .map(Problem::Load),
    }
}

fn keyframes(entries: &[file::Keyframe]) -> Result<Vec<Keyframe>, Mistake> {
    let between =
        |field, Number(value), least: f64, most: f64| match (least..=most).contains(&value) {
            true => Ok(value),
            false => mistake(format!("write a number from {least} to {most}")).within(field),
        };
    super::error::each(entries, |index, entry| {
        let [right, up] = entry
            .shift
            .unwrap_or_default()
            .map(|share| between("shift", share, -10.0, 10.0));
        Ok(Keyframe {
            at: between(
                "at",
                entry.at,
                index
                    .checked_sub(1)
                    .map_or(0.0, |before| entries[before].at.0),
                1.0,
            )?,
            yaw: between("yaw", entry.yaw, -36_000.0, 36_000.0)?,
            pitch: between("pitch", entry.pitch, 0.0, 90.0)?,
            zoom: between("zoom", entry.zoom.unwrap_or(Number(1.0)), 0.01, 1000.0)?,
            shift: [right?, up?],
        })
    })
}

fn settings(solver: &file::Solver) -> Result<Settings, Mistake> {
    let default = Settings::default();
    let whole =
        |least| move |number| values::whole(number, least, GREATEST_WHOLE).map(|n| n as u64);
    Ok(Settings {
        method: match solver.method {
            None | Some(file::Method::Search) => Method::Search,
            Some(file::Method::Bl | file::Method::Dbl) => Method::BottomLeft,
            Some(file::Method::BestFit) => Method::BestFit,
            Some(file::Method::Exact) => Method::Exact,
        },
        finder: solver.finder.map(Into::into),
        order: solver.order.map_or(default.order, Into::into),
        time: optional("seconds", solver.seconds, values::seconds)?.unwrap_or(default.time),
        effort: optional("effort", solver.effort, whole(1))?,
        seed: optional("seed", solver.seed, whole(0))?.unwrap_or(default.seed),
        threads: None,
    })
}

/// The fields that a row of any problem has.
pub fn item(
    row: usize,
    name: &Option<String>,
    quantity: Option<Number>,
    paint: &Option<file::Colour>,
) -> Result<Item, Mistake> {
    let quantity = optional("quantity", quantity, values::count)?.unwrap_or(1);
    let generated = Item::generated(ItemId(row), quantity);
    Ok(Item {
        name: name.clone().unwrap_or(generated.name),
        colour: optional("colour", paint.as_ref(), colour)?.unwrap_or(generated.colour),
        quantity,
    })
}

pub fn colour(colour: &file::Colour) -> Result<Colour, Mistake> {
    match colour {
        file::Colour::Channels(channels) => Ok(Colour(*channels)),
        file::Colour::Text(text) => Colour::parse(text).map_or_else(
            || {
                let names = NAMED_COLOURS.map(|(name, _)| name).join(", ");
                mistake(format!(
                    "`{text}` is no colour; write \"#e69f00\" or one of {names}"
                ))
            },
            Ok,
        ),
    }
}
