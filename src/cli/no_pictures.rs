//! What the viewer's commands say in a build without it.

use std::path::Path;

use super::Failure;
use super::arguments::{Input, Shooting, Style};
use crate::import::Options;

const WHY: &str = "this loadbay was built without the `viewer` feature";

pub fn show_window(_: Option<&Path>, _: &Options) -> Result<(), String> {
    Err(WHY.into())
}

pub fn render(_: Input, _: &Path, _: [u32; 2], _: Option<usize>, _: &Style) -> Result<(), Failure> {
    Err(format!("cannot render: {WHY}; `pack -o OUT.png` draws without it").into())
}

pub fn record(_: Input, _: &Path, _: &Shooting) -> Result<(), Failure> {
    Err(format!("cannot record: {WHY}").into())
}
