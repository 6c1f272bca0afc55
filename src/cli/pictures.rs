//! The commands that need the viewer: the window, `render` and `record`.

use std::path::Path;
use std::sync::Arc;

use tracing::info_span;

use super::arguments::{FilmOptions, Input, PictureStyle};
use super::outcome::{Failure, Status};
use super::planning::{self, CheckedPlan};
use super::{console, progress, warnings};
use crate::export::film::FilmFormat;
use crate::export::output::{self, OutputError};
use crate::model::{Method, Plan, counted, printable};
use crate::viewer::Appearance;
use crate::viewer::film::{self, FilmSettings};
pub use crate::viewer::show_window;

const WHY_NEEDS_BOTTOM_LEFT: &str = "--why explains bottom-left plans; \
    pack the scene with --method bl (a saved plan is not packed again)";

/// Takes one picture of the plan, after `step` pieces or all of them.
pub fn render(
    input: Input,
    path: &Path,
    size: [u32; 2],
    step: Option<usize>,
    style: &PictureStyle,
) -> Result<Status, Failure> {
    if output::extension(path) != "png" {
        return Err(OutputError::new(path, "`render` writes PNG; end the name in .png").into());
    }
    output::ensure_writable(path, Some(&input.file))?;

    let checked = plan_to_show(input)?;
    let plan = &checked.plan;
    let appearance = appearance_for(plan, style)?;
    tell_what_is_not_shown(plan);
    let picture = info_span!("rendering")
        .in_scope(|| film::render_picture(vec![Arc::clone(plan)], size, step, appearance, None))
        .map_err(|why| format!("cannot render: {why}"))?;
    info_span!("writing", file = %path.display())
        .in_scope(|| output::write_whole(path, &picture.to_png()))?;
    Ok(Status::Done)
}

/// Records a film of the plan being loaded or unloaded.
pub fn record(input: Input, path: &Path, options: &FilmOptions) -> Result<Status, Failure> {
    let size = FilmFormat::of(path, options.fps)?.usable_size(options.size);
    if size != options.size {
        let [width, height] = size;
        console::tell(
            "note",
            format!("H.264 needs even sides, so the film is {width}x{height}"),
        );
    }
    output::ensure_writable(path, Some(&input.file))?;

    let checked = plan_to_show(input)?;
    let plan = &checked.plan;
    let settings = FilmSettings {
        size,
        fps: options.fps,
        seconds: options.duration,
        camera: options.camera,
        captions: !options.no_captions,
        unloads: options.unload,
        appearance: appearance_for(plan, &options.style)?,
    };
    tell_what_is_not_shown(plan);
    let frames = info_span!("recording", file = %path.display()).in_scope(|| {
        progress::with_bar("recording", |control| {
            film::record(vec![Arc::clone(plan)], &settings, path, control)
        })
    })?;
    console::print(&format!(
        "Recorded {} to {}\n",
        counted(frames, "frame"),
        printable(&path.display().to_string())
    ))?;
    Ok(Status::Done)
}

/// A picture is a way to see what is wrong with a plan, so here its faults are only warnings.
fn plan_to_show(input: Input) -> Result<CheckedPlan, Failure> {
    let checked = planning::plan_from_input(input)?;
    let report = &checked.report;
    warnings::list("warning", report.faults().chain(report.warnings()));
    Ok(checked)
}

fn appearance_for(plan: &Plan, style: &PictureStyle) -> Result<Appearance, Failure> {
    if style.why && plan.scene.settings.method != Method::BottomLeft {
        return Err(WHY_NEEDS_BOTTOM_LEFT.into());
    }
    Ok(Appearance {
        theme: style.background,
        shows_explanation: style.why,
        ..Appearance::default()
    })
}

/// A picture lacks the characters that no font has, and the pieces that are left over.
fn tell_what_is_not_shown(plan: &Plan) {
    warnings::warn_of_missing_fonts(&plan.scene);
    if plan.pieces_left() > 0 {
        let pieces = counted(plan.pieces_left(), "piece");
        console::tell(
            "note",
            format!("left over: {pieces}; `loadbay pack` says why"),
        );
    }
}
