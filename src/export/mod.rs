//! Model → JSON, tables, drawings and the load sheet.

pub mod drawing;
mod flat;
pub mod fonts;
mod json;
pub mod output;
pub mod picture;
pub mod plan;
pub mod presets;
pub mod scene;
pub mod stage;
pub mod summary;

use std::path::Path;

use output::OutputError;

use crate::model::Plan;

/// A kind of file that a plan is written as.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Format {
    Json,
    Ron,
    Svg,
    Png,
}

impl Format {
    pub const ALL: [Self; 4] = [Self::Json, Self::Ron, Self::Svg, Self::Png];

    pub fn extension(self) -> &'static str {
        match self {
            Self::Json => "json",
            Self::Ron => "ron",
            Self::Svg => "svg",
            Self::Png => "png",
        }
    }

    pub fn label(self) -> &'static str {
        match self {
            Self::Json => "Plan",
            Self::Ron => "Scene",
            Self::Svg | Self::Png => "Drawing",
        }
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
        Format::Ron => scene::to_ron(&plan.scene).into_bytes(),
    };
    output::write_whole(path, &bytes)
}
