//! What the viewer's commands say in a build without it.

use std::path::Path;

use super::Failure;
use super::arguments::Input;
use crate::import::Options;

const WHY: &str = "this loadbay was built without the `viewer` feature";

pub fn show_window(_: Option<&Path>, _: &Options) -> Result<(), String> {
    Err(WHY.into())
}

pub fn render(_: Input, _: &Path, _: [u32; 2], _: Option<usize>) -> Result<(), Failure> {
    Err(format!("cannot render: {WHY}").into())
}
