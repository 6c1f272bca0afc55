//! The list of presets, as a table and as JSON.

use serde::Serialize;

use super::json;
use super::writer::Writer;
use crate::format::scene as file;
use crate::model::{Preset, Units};

const HEADER: [&str; 6] = ["preset", "", "inside", "door", "payload", "approximate"];
/// Stands in the table for a door or a payload that a preset does not have.
const NONE: &str = "-";

/// The presets in aligned columns, one a line.
pub fn to_table(presets: &[Preset]) -> String {
    let mut table = line(HEADER);
    for preset in presets {
        table += &preset_line(preset);
    }
    table
}

fn preset_line(preset: &Preset) -> String {
    let units = Units::default();
    let space = &preset.space;
    let door = match space.door {
        Some(door) => units.show_sides(&[door.width, door.height]),
        None => NONE.into(),
    };
    let payload = match space.payload {
        Some(payload) => units.show_weight(payload),
        None => NONE.into(),
    };
    line([
        &space.name,
        &preset.title,
        &units.show_sides(&space.size()),
        &door,
        &payload,
        &preset.approximate.join(", "),
    ])
}

fn line([name, title, inside, door, payload, approximate]: [&str; 6]) -> String {
    let padded =
        format!("{name:<8} {title:<25} {inside:<23} {door:<15} {payload:>9}  {approximate}");
    format!("{}\n", padded.trim_end())
}

/// A preset as JSON: the fields of a space in a scene file, and two more.
#[derive(Serialize)]
struct Entry<'a> {
    #[serde(flatten)]
    space: file::Space,
    title: &'a str,
    approximate: &'a [String],
}

/// The presets as a JSON list, in mm and kg.
pub fn to_json(presets: &[Preset]) -> String {
    let writer = Writer(Units::default());
    let entries: Vec<_> = presets
        .iter()
        .map(|preset| Entry {
            space: writer.space(&preset.space),
            title: &preset.title,
            approximate: &preset.approximate,
        })
        .collect();
    json::to_text(&entries)
}
