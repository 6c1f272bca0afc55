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
pub mod summary;
mod tables;

use std::path::Path;

use output::OutputError;
use tables::Table;

use crate::model::{Plan, choice};

choice! {
    /// A kind of file that a plan is written as, by its extension.
    Format {
        Pdf = "pdf", "Load sheet";
        Png = "png", "Drawing";
        Svg = "svg", "Drawing";
        Xlsx = "xlsx", "Placements";
        Csv = "csv", "Placements";
        Glb = "glb", "3D model";
        Json = "json", "Plan";
        Ron = "ron", "Scene";
    }
}

impl Format {
    pub fn of(path: &Path) -> Result<Self, OutputError> {
        Self::from_word(&output::extension(path)).ok_or_else(|| {
            let known = Self::words().join(", .");
            OutputError::new(
                path,
                format!("its type is told by its extension; use one of .{known}"),
            )
        })
    }
}

/// Writes the plan in the format that the path's extension names.
pub fn write(plan: &Plan, path: &Path) -> Result<(), OutputError> {
    output::write_whole(
        path,
        &to_bytes(plan, Format::of(path)?).map_err(|cause| OutputError::new(path, cause))?,
    )
}

pub fn to_bytes(plan: &Plan, format: Format) -> Result<Vec<u8>, String> {
    Ok(match format {
        Format::Json => plan::to_json(plan).into_bytes(),
        Format::Svg => drawing::draw(plan).to_text().into_bytes(),
        Format::Png => drawing::draw(plan).to_picture().to_png(),
        Format::Pdf => sheet::to_pdf(plan)?,
        Format::Glb => gltf::to_glb(plan),
        Format::Csv | Format::Xlsx => Table::placements(plan).to_bytes(format)?,
        Format::Ron => scene::to_ron(&plan.scene).into_bytes(),
    })
}

/// Writes an empty cargo list.
pub fn write_template(path: &Path) -> Result<(), OutputError> {
    let format = Format::from_word(&output::extension(path))
        .filter(|format| matches!(format, Format::Csv | Format::Xlsx));
    let bytes = format
        .ok_or("a cargo list is .csv or .xlsx".into())
        .and_then(|format| Table::template().to_bytes(format));
    output::write_whole(path, &bytes.map_err(|cause| OutputError::new(path, cause))?)
}
