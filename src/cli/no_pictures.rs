//! Stands in for `pictures` in a build without the viewer: each command says why it cannot run.

use std::path::Path;
use std::sync::Arc;

use super::arguments::{FilmOptions, Input, PictureStyle};
use super::outcome::{Failure, Status};
use crate::drive::{Course, Run};
use crate::import::Options;
use crate::model::Plan;
use crate::stage::theme::Quality;

const WHY: &str = "this loadbay was built without the `viewer` feature";

pub fn show_window(
    _file: Option<&Path>,
    _options: &Options,
    _quality: Quality,
) -> Result<(), String> {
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

pub fn record(
    _input: Input,
    _path: &Path,
    _options: &FilmOptions,
    _unloads: bool,
    _drives: bool,
) -> Result<Status, Failure> {
    Err(format!("cannot record: {WHY}").into())
}

pub fn check_drive_film(
    _input: &Input,
    _path: &Path,
    _options: &FilmOptions,
) -> Result<(), Failure> {
    Err(format!("cannot record: {WHY}; `drive` works without -o").into())
}

pub fn record_drive(
    _plan: &Arc<Plan>,
    _runs: Vec<Run>,
    _course: &Course,
    _path: &Path,
    _options: &FilmOptions,
) -> Result<(), Failure> {
    Err(format!("cannot record: {WHY}").into())
}
