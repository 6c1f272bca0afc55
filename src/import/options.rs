//! Options that say how to read a file, or that override what it says.

use std::time::Duration;

use super::equipment::Equipment;
use super::error::{InputError, Mistake};
use super::list_field::{ColumnChoice, Decimal};
use super::list_units::{MassUnit, SizeUnit};
use super::values::Reader;
use crate::format::Number;
use crate::model::{Finder, Load, Method, Order, Problem, Scene, Settings, Space, Support, Units};

/// What the user asked for on the command line or in the viewer. The default changes nothing.
#[derive(Clone, Debug, Default, PartialEq)]
pub struct Options {
    /// What the names of spaces and pallets mean.
    pub equipment: Equipment,

    // These override a load.
    /// If there are any, they replace the spaces of the file.
    pub spaces: Vec<SpaceOption>,
    pub count: Option<Count>,
    pub support: Option<Support>,

    // These override the solver's settings of the same names.
    pub method: Option<Method>,
    pub finder: Option<Finder>,
    pub order: Option<Order>,
    pub time: Option<Duration>,
    pub effort: Option<u64>,
    pub seed: Option<u64>,
    pub threads: Option<u32>,

    // These say how to read a cargo list or an OR-Library file.
    /// The unit of lengths for which the file names none.
    pub unit: Option<SizeUnit>,
    /// The unit of weights for which the file names none.
    pub weight_unit: Option<MassUnit>,
    /// Which instance of an OR-Library file to read, counted from 1.
    pub instance: Option<u32>,
    /// Columns of a list whose meaning is given rather than guessed.
    pub columns: Vec<ColumnChoice>,
    /// The decimal mark of a list's numbers.
    pub decimal: Option<Decimal>,
    /// The name of the sheet to read in a workbook.
    pub sheet: Option<String>,
    /// Whether rows of a list that cannot be read are left out, and do not stop the reading.
    pub skips_bad_rows: bool,
    /// Whether `unit` and `weight_unit` apply even where a list's headers name a unit.
    pub overrules_units: bool,
}

/// How many of each space may be used.
#[derive(Clone, Copy, Debug, PartialEq)]
pub enum Count {
    /// As many as needed.
    Auto,
    Exactly(u32),
}

/// One `--space`: the name of a preset, or sides such as `587x233x220`.
#[derive(Clone, Debug, PartialEq)]
pub enum SpaceOption {
    Preset(Box<Space>),
    /// Plain numbers, since they are in the unit of a file that is not yet read.
    Sized {
        /// `None` is an open length.
        length: Option<Number>,
        /// The width and the height.
        section: [Number; 2],
    },
}

impl SpaceOption {
    pub fn parse(text: &str, equipment: &Equipment) -> Result<Self, String> {
        match equipment.find(text) {
            Ok(preset) => Ok(Self::Preset(Box::new(preset.space.clone()))),
            Err(Mistake { message, .. }) => Self::from_sides(text).ok_or_else(|| {
                format!("--space: {message}; or give sides, like 587x233x220 or 233x220")
            }),
        }
    }

    fn from_sides(text: &str) -> Option<Self> {
        let sides: Vec<Number> = text
            .split(['x', 'X', '×', '*'])
            .map(|side| side.trim().parse().ok().map(Number))
            .collect::<Option<_>>()?;
        match sides[..] {
            [width, height] => Some(Self::Sized {
                length: None,
                section: [width, height],
            }),
            [length, width, height] => Some(Self::Sized {
                length: Some(length),
                section: [width, height],
            }),
            _ => None,
        }
    }

    /// `given` is the user's unit, in which the sides are meant if the scene's stands for it.
    fn to_space(&self, units: Units, given: Option<SizeUnit>) -> Result<Space, Mistake> {
        match self {
            Self::Preset(space) => Ok(Space::clone(space)),
            Self::Sized { length, section } => {
                let reader = Reader::for_loads(units);
                let given = given.filter(|unit| unit.scene_unit() == units.length);
                let factor = given.map_or(1.0, SizeUnit::scene_factor);
                let scaled = |Number(side)| Number(side * factor);
                let [width, height] = reader.sides(section.map(scaled))?;
                let length = length
                    .map(|length| reader.side(scaled(length)))
                    .transpose()?;
                Ok(Space::plain(length, width, height))
            }
        }
    }
}

impl Options {
    /// A sentence on how each space given in plain numbers was read.
    ///
    /// They take the unit of the cargo list, which may not be the one that the user meant.
    pub fn sized_spaces(&self, units: Units) -> impl Iterator<Item = String> {
        self.spaces
            .iter()
            .filter(|option| matches!(option, SpaceOption::Sized { .. }))
            .filter_map(move |option| option.to_space(units, self.unit).ok())
            .map(move |space| {
                let size = space.describe_size(units);
                format!("--space is read in the list's unit, as {size}.")
            })
    }

    /// Overrides a scene's settings, spaces and support with those that are given.
    pub fn apply(&self, scene: &mut Scene) -> Result<(), InputError> {
        self.apply_to_settings(&mut scene.settings);
        match &mut scene.problem {
            Problem::Load(load) => self.apply_to_load(load, scene.units),
            _ if self.changes_load() => Err(InputError::new(
                "--space, --count and --support are for loads; \
                 a 2D scene has its container in the file",
            )),
            _ => Ok(()),
        }
    }

    fn changes_load(&self) -> bool {
        !self.spaces.is_empty() || self.count.is_some() || self.support.is_some()
    }

    fn apply_to_settings(&self, settings: &mut Settings) {
        if let Some(time) = self.time {
            settings.time = time;
            // An effort from the file would take the place of the time that was asked for.
            settings.effort = None;
        }
        settings.effort = self.effort.or(settings.effort);
        settings.method = self.method.unwrap_or(settings.method);
        settings.finder = self.finder.or(settings.finder);
        settings.order = self.order.unwrap_or(settings.order);
        settings.seed = self.seed.unwrap_or(settings.seed);
        settings.threads = self.threads.or(settings.threads);
    }

    fn apply_to_load(&self, load: &mut Load, units: Units) -> Result<(), InputError> {
        if !self.spaces.is_empty() {
            // The pins refer to the spaces that are being replaced.
            load.pins.clear();
            load.spaces = self
                .spaces
                .iter()
                .map(|option| option.to_space(units, self.unit))
                .collect::<Result<_, _>>()
                .map_err(|mistake| InputError::new(format!("--space: {}", mistake.message)))?;
        }
        if let Some(count) = self.count {
            // A hall is one building, whatever the count.
            for space in load.spaces.iter_mut().filter(|space| space.hall.is_none()) {
                space.count = match count {
                    Count::Auto => None,
                    Count::Exactly(count) => Some(count),
                };
            }
        }
        if let Some(support) = self.support {
            load.set_support(support);
        }
        Ok(())
    }
}
