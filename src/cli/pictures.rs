//! The commands that need the viewer.

use std::path::Path;
use std::sync::Arc;

use super::arguments::{Input, Shooting, Style};
use super::{Failure, console};
use crate::export::film::FilmFormat;
use crate::export::output::{self, OutputError};
use crate::model::{Method, Plan, counted, printable};
use crate::viewer::film::{self, Film};
pub use crate::viewer::show_window;
use crate::viewer::{self, Look};

fn look(style: &Style, plan: &Plan) -> Result<Look, Failure> {
    if style.why && plan.scene.settings.method != Method::BottomLeft {
        return Err(
            "--why explains bottom-left plans; pack the scene with --method bl (a saved plan is not packed again)"
                .into(),
        );
    }
    super::warn_of_missing_fonts(&plan.scene);
    if let left @ 1.. = plan.pieces_left() {
        console::tell(
            "note",
            format!(
                "left over: {}; `loadbay pack` says why",
                counted(left, "piece")
            ),
        );
    }
    Ok(Look {
        theme: style.background,
        explains: style.why,
        ..Look::default()
    })
}

pub fn render(
    input: Input,
    path: &Path,
    size: [u32; 2],
    step: Option<usize>,
    style: &Style,
) -> Result<(), Failure> {
    if output::extension(path) != "png" {
        return Err(OutputError::new(path, "`render` writes PNG; end the name in .png").into());
    }
    output::ensure_writable(path, Some(&input.file))?;
    let plan = Arc::new(input.plan()?);
    let picture = viewer::photograph(vec![plan.clone()], size, step, look(style, &plan)?, None)
        .map_err(|why| format!("cannot render: {why}"))?;
    Ok(output::write_whole(path, &picture.to_png())?)
}

pub fn record(input: Input, path: &Path, shooting: &Shooting) -> Result<(), Failure> {
    let size = FilmFormat::of(path, shooting.fps)?.usable_size(shooting.size);
    if size != shooting.size {
        console::tell(
            "note",
            format!(
                "H.264 needs even sides, so the film is {}x{}",
                size[0], size[1]
            ),
        );
    }
    output::ensure_writable(path, Some(&input.file))?;
    let plan = input.plan()?;
    let film = Film {
        size,
        fps: shooting.fps,
        seconds: shooting.duration,
        camera: shooting.camera,
        captions: !shooting.no_captions,
        unloads: shooting.unload,
        look: look(&shooting.style, &plan)?,
    };
    let frames = console::with_progress("recording", |control| {
        film::record(vec![Arc::new(plan)], &film, path, control)
    })?;
    console::print(&format!(
        "Recorded {} to {}\n",
        counted(frames, "frame"),
        printable(&path.display().to_string())
    ))
}
