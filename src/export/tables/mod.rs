//! Spreadsheets: the placements of a plan, and the empty cargo list to fill in.
//!
//! Both are first made as a [`Table`], which then writes itself as CSV or xlsx.

mod placements;
mod table;

pub use placements::placements;
use table::Table;

const TEMPLATE_COLUMNS: [&str; 19] = [
    "name",
    "length (cm)",
    "width (cm)",
    "height (cm)",
    "weight each (kg)",
    "quantity",
    "orientation",
    "stackable",
    "max load (kg)",
    "floor only",
    "stop",
    "priority",
    "colour",
    "pallet",
    "cylinder",
    "id",
    "max layers",
    "stack class",
    "together",
];

/// A cargo list with its header and no rows.
pub fn template() -> Table {
    Table {
        header: TEMPLATE_COLUMNS.map(String::from).into(),
        rows: Vec::new(),
    }
}
