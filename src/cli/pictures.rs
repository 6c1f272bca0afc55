//! The commands that need the viewer.

use std::path::Path;

use super::Failure;
use super::arguments::Input;
use crate::export::output::{self, OutputError};
use crate::viewer;
pub use crate::viewer::show_window;

pub fn render(input: Input, path: &Path, size: [u32; 2], step: Option<usize>) -> Result<(), Failure> {
    if output::extension(path) != "png" {
        return Err(OutputError::new(path, "`render` writes PNG; end the name in .png").into());
    }
    output::ensure_writable(path, Some(&input.file))?;
    let picture = viewer::photograph(input.plan()?, size, step, Default::default())
        .map_err(|why| format!("cannot render: {why}"))?;
    Ok(output::write_whole(path, &picture.to_png())?)
}
