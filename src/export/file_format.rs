//! The kinds of file that a plan is written as.

use std::path::Path;

use super::output::{self, OutputError};
use crate::model::choice;

choice! {
    /// A kind of file that a plan is written as, by its extension.
    Format {
        Pdf = "pdf", "Load sheet";
        Html = "html", "Page for the dock";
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
    /// The format that a path's extension names.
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
