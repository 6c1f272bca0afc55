//! Options that override what a file says.

use std::str::FromStr;
use std::time::Duration;

use super::error::{InputError, Mistake};
use super::presets;
use super::values::Reader;
use crate::format::Number;
use crate::model::{
    Finder, LengthUnit, Method, Order, Problem, Scene, Space, Support, Units, WeightUnit,
};

#[derive(Clone, Debug, Default, PartialEq)]
pub struct Options {
    pub spaces: Vec<SpaceOption>,
    pub count: Option<Count>,
    pub support: Option<Support>,
    pub method: Option<Method>,
    pub finder: Option<Finder>,
    pub order: Option<Order>,
    pub time: Option<Duration>,
    pub effort: Option<u64>,
    pub seed: Option<u64>,
    pub threads: Option<u32>,
    pub unit: Option<LengthUnit>,
    pub weight_unit: Option<WeightUnit>,
    pub instance: Option<u32>,
    pub columns: Vec<super::list::ColumnChoice>,
    pub decimal: Option<super::list::Decimal>,
    pub sheet: Option<String>,
    /// Whether the two units replace those in a list's headers, rather than filling in for them.
    pub overrules_units: bool,
}

#[derive(Clone, Copy, Debug, PartialEq)]
pub enum Count {
    Auto,
    Exactly(u32),
}

#[derive(Clone, Debug, PartialEq)]
pub enum SpaceOption {
    Preset(Box<Space>),
    /// In the file's unit; no length is an open length.
    Sized {
        length: Option<Number>,
        section: [Number; 2],
    },
}

impl FromStr for SpaceOption {
    type Err = String;

    fn from_str(text: &str) -> Result<Self, String> {
        let numbers: Result<Vec<_>, _> = text
            .split(['x', 'X', '×', '*'])
            .map(|n| n.trim().parse().map(Number))
            .collect();
        match numbers.as_deref() {
            Ok(&[width, height]) => Ok(Self::Sized {
                length: None,
                section: [width, height],
            }),
            Ok(&[length, width, height]) => Ok(Self::Sized {
                length: Some(length),
                section: [width, height],
            }),
            _ => match presets::find(text) {
                Ok(preset) => Ok(Self::Preset(Box::new(preset.space.clone()))),
                Err(mistake) => Err(format!(
                    "{}; or give sides, like 587x233x220 or 233x220",
                    mistake.message
                )),
            },
        }
    }
}

impl SpaceOption {
    fn space(&self, units: Units) -> Result<Space, Mistake> {
        let reader = Reader::for_loads(units);
        match self {
            Self::Preset(space) => Ok((**space).clone()),
            Self::Sized { length, section } => {
                let [width, height] = reader.sides(*section)?;
                Ok(Space::plain(
                    length.map(|length| reader.side(length)).transpose()?,
                    width,
                    height,
                ))
            }
        }
    }
}

impl Options {
    /// Says how each space given in plain numbers was read, since a list's unit may not be the one meant.
    pub fn sized_spaces(&self, units: Units) -> impl Iterator<Item = String> {
        let sized = self
            .spaces
            .iter()
            .filter(|option| matches!(option, SpaceOption::Sized { .. }));
        sized
            .filter_map(move |option| option.space(units).ok())
            .map(move |space| {
                format!(
                    "--space is read in the list's unit, as {}.",
                    space.describe_size(units)
                )
            })
    }

    pub fn apply(&self, scene: &mut Scene) -> Result<(), InputError> {
        let settings = &mut scene.settings;
        settings.method = self.method.unwrap_or(settings.method);
        settings.finder = self.finder.or(settings.finder);
        settings.order = self.order.unwrap_or(settings.order);
        settings.time = self.time.unwrap_or(settings.time);
        settings.effort = self
            .effort
            .or(settings.effort.filter(|_| self.time.is_none()));
        settings.seed = self.seed.unwrap_or(settings.seed);
        settings.threads = self.threads.or(settings.threads);
        let Problem::Load(load) = &mut scene.problem else {
            if self.spaces.is_empty() && self.count.is_none() && self.support.is_none() {
                return Ok(());
            }
            return Err(InputError::new(
                "--space, --count and --support are for loads; a 2D scene has its container in the file",
            ));
        };
        if !self.spaces.is_empty() {
            let spaces: Result<_, _> = self
                .spaces
                .iter()
                .map(|option| option.space(scene.units))
                .collect();
            load.pins.clear();
            load.spaces = spaces
                .map_err(|mistake| InputError::new(format!("--space: {}", mistake.message)))?;
        }
        // There is only one of a hall.
        for space in load.spaces.iter_mut().filter(|space| space.hall.is_none()) {
            match self.count {
                Some(Count::Auto) => space.count = None,
                Some(Count::Exactly(count)) => space.count = Some(count),
                None => {}
            }
        }
        load.support = self.support.unwrap_or(load.support);
        Ok(())
    }
}
