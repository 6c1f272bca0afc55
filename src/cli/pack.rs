//! `loadbay pack`: prints a plan, and writes it to files.

use std::path::{Path, PathBuf};

use tracing::info_span;

use super::arguments::Input;
use super::outcome::{Failure, Status};
use super::{console, planning, progress, warnings};
use crate::export::{self, Format, output};
use crate::model::{Plan, limits};

/// What `pack` prints on stdout.
#[derive(Clone, Copy)]
pub enum Printout {
    Summary,
    Json,
}

/// An unsound plan is still printed and written, so that it can be looked at and mended.
pub fn run(input: Input, printout: Printout, outputs: &[PathBuf]) -> Result<Status, Failure> {
    // A mistake in an output's name should show before the solve, which may be long.
    let formats = outputs
        .iter()
        .map(|path| Format::of(path))
        .collect::<Result<Vec<_>, _>>()?;
    for path in outputs {
        output::ensure_writable(path, Some(&input.file))?;
    }

    let checked = planning::plan_from_input(input)?;
    checked.list_findings();
    let plan = &checked.plan;
    print(plan, printout)?;
    if formats.contains(&Format::Pdf) || formats.contains(&Format::Png) {
        warnings::warn_of_missing_fonts(&plan.scene);
    }
    for (path, format) in outputs.iter().zip(formats) {
        let _span = info_span!("writing", file = %path.display()).entered();
        progress::while_writing(|progress| export::write(plan, path, progress))?;
        if format == Format::Json {
            warn_if_too_large_to_open(path);
        }
    }
    Ok(checked.verdict())
}

pub fn print(plan: &Plan, printout: Printout) -> Result<(), Failure> {
    let _span = info_span!("printing").entered();
    let text = match printout {
        Printout::Summary => export::summary::to_text(plan),
        Printout::Json => export::plan::to_json(plan),
    };
    console::print(&text)
}

fn warn_if_too_large_to_open(saved_plan: &Path) {
    let is_too_large = saved_plan
        .metadata()
        .is_ok_and(|file| file.len() > limits::FILE_BYTES);
    if is_too_large {
        let megabytes = limits::FILE_BYTES >> 20;
        console::tell(
            "warning",
            format!("loadbay does not open a plan of over {megabytes} MB"),
        );
    }
}
