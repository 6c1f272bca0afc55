//! The list of presets, as a table and as JSON.

use serde::Serialize;

use super::json;
use super::writer::Writer;
use crate::format::scene as file;
use crate::model::{Preset, Side, Units, printable};

const HEADER: [&str; 7] = [
    "preset",
    "",
    "inside",
    "door",
    "payload",
    "access",
    "approximate",
];
/// Stands in the table for a door or a payload that a preset does not have.
const NONE: &str = "-";

/// The presets in aligned columns, one a line, group by group.
pub fn to_table<'a>(presets: impl Iterator<Item = &'a Preset> + Clone) -> String {
    let mut rows = vec![HEADER.map(String::from)];
    for group in Preset::GROUPS {
        rows.extend(
            presets
                .clone()
                .filter(|preset| preset.group() == group)
                .map(cells),
        );
    }
    let width_of = |column: usize| {
        rows.iter()
            .map(|row| row[column].chars().count())
            .max()
            .unwrap_or(0)
    };
    let widths: [usize; HEADER.len()] = std::array::from_fn(width_of);
    let mut table = String::new();
    for row in &rows {
        let padded: String = row
            .iter()
            .zip(widths)
            .map(|(cell, width)| format!("{cell:<width$}  "))
            .collect();
        table += padded.trim_end();
        table.push('\n');
    }
    table
}

fn cells(preset: &Preset) -> [String; HEADER.len()] {
    let Preset { space, units, .. } = preset;
    let door = space
        .door
        .map(|door| units.show_sides(&[door.width, door.height]));
    let payload = space.payload.map(|payload| units.show_weight(payload));
    let sides: Vec<_> = space.access.sides().map(Side::word).collect();
    let access = space.uses_access().then(|| sides.join(", "));
    let title = if preset.is_own {
        "your own"
    } else {
        &preset.title
    };
    [
        printable(&space.name),
        title.into(),
        space.describe_size(*units),
        door.unwrap_or(NONE.into()),
        payload.unwrap_or(NONE.into()),
        access.unwrap_or(NONE.into()),
        preset.approximate.join(", "),
    ]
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
pub fn to_json<'a>(presets: impl Iterator<Item = &'a Preset>) -> String {
    let writer = Writer(Units::default());
    let entries: Vec<_> = presets
        .map(|preset| Entry {
            space: writer.space(&preset.space),
            title: &preset.title,
            approximate: &preset.approximate,
        })
        .collect();
    json::to_text(&entries)
}
