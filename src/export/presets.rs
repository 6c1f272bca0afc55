//! The list of presets, as a table and as JSON.

use serde::Serialize;

use super::scene::Writer;
use crate::format::scene as file;
use crate::model::{Preset, Units};

pub fn to_table(presets: &[Preset]) -> String {
    let units = Units::default();
    let line = |[id, title, inside, door, payload, approximate]: [&str; 6]| {
        format!("{id:<8} {title:<25} {inside:<23} {door:<15} {payload:>9}  {approximate}")
            .trim_end()
            .to_owned()
            + "\n"
    };
    let rows = presets.iter().map(
        |Preset {
             title,
             approximate,
             space,
         }| {
            let door = space.door.map_or("-".into(), |door| {
                units.show_sides(&[door.width, door.height])
            });
            let payload = space
                .payload
                .map_or("-".into(), |payload| units.show_weight(payload));
            line([
                &space.name,
                title,
                &units.show_sides(&space.size()),
                &door,
                &payload,
                &approximate.join(", "),
            ])
        },
    );
    line(["preset", "", "inside", "door", "payload", "approximate"]) + &rows.collect::<String>()
}

/// Each preset has the fields of a space in a scene file, in mm and kg.
pub fn to_json(presets: &[Preset]) -> String {
    #[derive(Serialize)]
    struct Entry<'a> {
        #[serde(flatten)]
        space: file::Space,
        title: &'a str,
        approximate: &'a [String],
    }
    let entries = presets.iter().map(
        |Preset {
             title,
             approximate,
             space,
         }| Entry {
            space: Writer(Units::default()).space(space),
            title,
            approximate,
        },
    );
    super::json::to_text(&entries.collect::<Vec<_>>())
}
