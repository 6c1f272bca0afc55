//! The built-in vehicles, containers and pallets.

use std::sync::LazyLock;

use serde::Deserialize;

use super::error::{Mistake, mistake, unknown};
use super::values::Reader;
use super::{ron_text, space};
use crate::format::scene as file;
use crate::model::{Preset, Space, Units};

#[derive(Deserialize)]
#[serde(deny_unknown_fields)]
struct Entry {
    id: String,
    title: String,
    #[serde(default)]
    approximate: Vec<String>,
    space: file::Space,
}

static PRESETS: LazyLock<Vec<Preset>> = LazyLock::new(|| {
    let entries: Vec<Entry> = ron_text::parse(include_str!("../../assets/presets.ron"))
        .expect("the embedded presets parse");
    let preset = |entry: Entry| {
        let space = space::convert(&entry.space, None, Reader::for_loads(Units::default()));
        Preset {
            title: entry.title,
            approximate: entry.approximate,
            space: Space {
                name: entry.id,
                ..space.expect("the embedded presets are valid")
            },
        }
    };
    entries.into_iter().map(preset).collect()
});

pub fn all() -> &'static [Preset] {
    &PRESETS
}

pub fn find(id: &str) -> Result<&'static Preset, Mistake> {
    let ids = || {
        all()
            .iter()
            .map(|preset| preset.space.name.as_str())
            .collect::<Vec<_>>()
    };
    let found = all()
        .iter()
        .find(|preset| preset.space.name.eq_ignore_ascii_case(id.trim()));
    found.map_or_else(|| mistake(unknown("preset", id, &ids())), Ok)
}

/// The preset's title for a space that goes by a preset's name, and else its own name.
pub fn title_of(space: &Space) -> &str {
    all()
        .iter()
        .find(|preset| preset.space.name == space.name)
        .map_or(&space.name, |preset| &preset.title)
}
