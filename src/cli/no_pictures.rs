//! Stands in for `pictures` in a build without the viewer: each command says why it cannot run.

use std::path::Path;

use super::arguments::{FilmOptions, Input, PictureStyle};
use super::outcome::{Failure, Status};
use crate::import::Options;

const WHY: &str = "this loadbay was built without the `viewer` feature";

pub fn show_window(_file: Option<&Path>, _options: &Options) -> Result<(), String> {
    Err(WHY.into())
}

pub fn render(
    _input: Input,
    _path: &Path,
    _size: [u32; 2],
    _step: Option<usize>,
    _style: &PictureStyle,
) -> Result<Status, Failure> {
    Err(format!("cannot render: {WHY}; `pack -o OUT.png` draws without it").into())
}

pub fn record(_input: Input, _path: &Path, _options: &FilmOptions) -> Result<Status, Failure> {
    Err(format!("cannot record: {WHY}").into())
}
