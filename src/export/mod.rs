//! Model → JSON, tables, drawings and the load sheet.

pub mod drawing;
pub mod film;
mod flat;
pub mod fonts;
mod gltf;
mod hall;
mod json;
pub mod output;
pub mod picture;
pub mod plan;
pub mod presets;
pub mod scene;
mod sheet;
pub mod stage;
pub mod summary;
pub mod tables;

use std::path::Path;

use output::OutputError;

use crate::model::Plan;

/// A kind of file that a plan is written as.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Format {
    Pdf,
    Png,
    Svg,
    Xlsx,
    Csv,
    Glb,
    Json,
    Ron,
}

impl Format {
    pub const ALL: [Self; 8] =
        [Self::Pdf, Self::Png, Self::Svg, Self::Xlsx, Self::Csv, Self::Glb, Self::Json, Self::Ron];

    pub fn extension(self) -> &'static str {
        ["pdf", "png", "svg", "xlsx", "csv", "glb", "json", "ron"][self as usize]
    }

    pub fn label(self) -> &'static str {
        ["Load sheet", "Drawing", "Drawing", "Placements", "Placements", "3D model", "Plan", "Scene"][self as usize]
    }

    pub fn of(path: &Path) -> Result<Self, OutputError> {
        let extension = output::extension(path);
        Self::ALL.into_iter().find(|format| format.extension() == extension).ok_or_else(|| {
            let known = Self::ALL.map(Self::extension).join(", .");
            OutputError::new(path, format!("its type is told by its extension; use one of .{known}"))
        })
    }
}

/// Writes the plan in the format that the path's extension names.
pub fn write(plan: &Plan, path: &Path) -> Result<(), OutputError> {
    let bytes = match Format::of(path)? {
        Format::Json => plan::to_json(plan).into_bytes(),
        Format::Svg => drawing::draw(plan).to_text().into_bytes(),
        Format::Png => drawing::draw(plan).to_picture().to_png(),
        Format::Pdf => sheet::to_pdf(plan).map_err(|cause| OutputError::new(path, cause))?,
        Format::Glb => gltf::to_glb(plan),
        Format::Csv | Format::Xlsx => return write_table(&tables::Table::placements(plan), path),
        Format::Ron => scene::to_ron(&plan.scene).into_bytes(),
    };
    output::write_whole(path, &bytes)
}

pub fn write_table(table: &tables::Table, path: &Path) -> Result<(), OutputError> {
    let bytes = match output::extension(path).as_str() {
        "csv" => table.to_csv().map_err(|cause| OutputError::new(path, cause))?,
        "xlsx" => table.to_xlsx().map_err(|cause| OutputError::new(path, cause))?,
        _ => return Err(OutputError::new(path, "a table is .csv or .xlsx")),
    };
    output::write_whole(path, &bytes)
}
