//! The built-in vehicles, containers and pallets, read from assets/presets.ron.

use std::sync::{Arc, LazyLock};

use serde::Deserialize;

use super::error::{Mistake, mistake, unknown};
use super::values::Reader;
use super::{ron_text, space};
use crate::format::scene as file;
use crate::model::{Preset, Space, Units};

/// A preset as the embedded file has it, in millimetres and kilograms.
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
    entries.into_iter().map(convert).collect()
});

fn convert(entry: Entry) -> Preset {
    let reader = Reader::for_loads(Units::default());
    let space = space::convert(&entry.space, None, reader).expect("the embedded presets are valid");
    Preset {
        title: entry.title,
        approximate: entry.approximate,
        space: Space {
            name: entry.id,
            ..space
        },
    }
}

pub fn all() -> &'static [Preset] {
    &PRESETS
}

/// The preset with this id, in any letter case.
pub fn find(id: &str) -> Result<&'static Preset, Mistake> {
    let has_id = |preset: &&Preset| preset.space.name.eq_ignore_ascii_case(id.trim());
    let Some(preset) = all().iter().find(has_id) else {
        let ids: Vec<&str> = all()
            .iter()
            .map(|preset| preset.space.name.as_str())
            .collect();
        return mistake(unknown("preset", id, &ids));
    };
    Ok(preset)
}

/// The pallet among the presets that has this id, in any letter case.
pub fn find_pallet(id: &str) -> Result<Arc<Space>, Mistake> {
    let spaces = all().iter().map(|preset| &preset.space);
    let pallets: Vec<_> = spaces.filter(|space| space.deck.is_some()).collect();
    let has_id = |pallet: &&&Space| pallet.name.eq_ignore_ascii_case(id.trim());
    let Some(&pallet) = pallets.iter().find(has_id) else {
        let ids: Vec<&str> = pallets.iter().map(|pallet| pallet.name.as_str()).collect();
        return mistake(unknown("pallet", id, &ids));
    };
    Ok(Arc::new(pallet.clone()))
}

/// What to call a space: the title of the preset whose id it has as its name, or else that name.
pub fn title_of(space: &Space) -> &str {
    all()
        .iter()
        .find(|preset| preset.space.name == space.name)
        .map_or(&space.name, |preset| &preset.title)
}
