//! The built-in vehicles, containers and pallets, read from assets/presets.ron.

use std::sync::LazyLock;

use serde::Deserialize;

use super::values::{self, Reader};
use super::{ron_text, space};
use crate::format::scene as file;
use crate::model::{Preset, Space, Units};

/// A preset as the embedded file has it.
#[derive(Deserialize)]
#[serde(deny_unknown_fields)]
struct Entry {
    /// What scenes and `--space` call it.
    id: String,
    title: String,
    /// The figures that no source confirms.
    #[serde(default)]
    approximate: Vec<String>,
    space: file::Space,
}

static PRESETS: LazyLock<Vec<Preset>> = LazyLock::new(|| {
    let text = include_str!("../../assets/presets.ron");
    let entries: Vec<Entry> = ron_text::parse(text).expect("the embedded presets parse");
    let mut presets = Vec::new();
    for entry in entries {
        presets.push(convert(entry, &presets));
    }
    presets
});

/// An entry may start from an `earlier` one.
fn convert(entry: Entry, earlier: &[Preset]) -> Preset {
    let is_base = |preset: &&Preset| entry.space.preset.as_ref() == Some(&preset.space.name);
    let base = earlier
        .iter()
        .find(is_base)
        .map(|preset| preset.space.clone());
    let reader = Reader::for_loads(Units::default());
    let space = space::convert(&entry.space, base, reader).expect("the embedded presets are valid");
    Preset {
        title: entry.title,
        approximate: entry.approximate,
        units: units_of(&entry.space, reader.units),
        is_own: false,
        space: Space {
            name: entry.id,
            ..space
        },
    }
}

/// The units that an entry is written in, if those around it are `others`.
pub fn units_of(entry: &file::Space, others: Units) -> Units {
    entry
        .units
        .as_ref()
        .map_or(others, |own| values::units(own, others))
}

pub fn all() -> &'static [Preset] {
    &PRESETS
}

/// What to call a space: the title of the preset whose id it has as its name, or else that name.
pub fn title_of(space: &Space) -> &str {
    all()
        .iter()
        .find(|preset| preset.space.name == space.name)
        .map_or(&space.name, |preset| &preset.title)
}
