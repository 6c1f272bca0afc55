//! Scenes, plans, cargo lists and presets → model.

mod error;
pub mod flat;
pub mod gallery;
mod load;
mod options;
mod or_library;
pub mod plan;
mod polygon;
pub mod presets;
pub mod ron_text;
pub mod scene;
#[cfg(test)]
mod tests;
mod text;
pub mod values;

use std::fs::File;
use std::io::Read;
use std::path::Path;

pub use error::InputError;
pub use options::{Count, Options, SpaceOption};

use crate::model::{LengthUnit, Plan, Problem, Scene, Settings, Units, limits};

pub const EXTENSIONS: &[&str] = &["ron", "json", "txt"];

pub enum Content {
    Scene(Scene),
    /// Shown as it is, not packed again.
    Plan(Plan),
}

pub struct Opened {
    pub content: Content,
    /// What the user should know about how the file was read.
    pub notes: Vec<String>,
}

pub fn open(path: &Path, options: &Options) -> Result<Opened, InputError> {
    let opened = read_bytes(path).and_then(|bytes| read(path, &bytes, options));
    opened.map_err(|error| error.in_file(path.display()))
}

fn read_bytes(path: &Path) -> Result<Vec<u8>, InputError> {
    let unreadable = |error: std::io::Error| InputError::new(format!("cannot be read: {error}"));
    let too_large = || InputError::new(format!("the file is larger than the limit of {} MB", limits::FILE_BYTES >> 20));
    let file = File::open(path).map_err(unreadable)?;
    if file.metadata().map_err(unreadable)?.len() > limits::FILE_BYTES {
        return Err(too_large());
    }
    // A pipe has no size to ask for.
    let mut bytes = Vec::new();
    file.take(limits::FILE_BYTES + 1).read_to_end(&mut bytes).map_err(unreadable)?;
    if bytes.len() as u64 > limits::FILE_BYTES { Err(too_large()) } else { Ok(bytes) }
}

fn read(path: &Path, bytes: &[u8], options: &Options) -> Result<Opened, InputError> {
    let decoded = text::decode(bytes)?;
    let text = decoded.text.as_str();
    if text.trim().is_empty() {
        return Err(InputError::new("the file is empty"));
    }
    let mut notes = Vec::new();
    if decoded.guessed {
        notes.push(format!("The file is not UTF-8; it was read as {}.", decoded.encoding.name()));
    }
    let extension = path.extension().unwrap_or_default().to_string_lossy().to_lowercase();
    let stem = path.file_stem().unwrap_or_default().to_string_lossy();
    let opening = text.trim_start();
    let mut options = options.clone();
    let mut scene = if extension == "json" || opening.starts_with('{') {
        if options != Options::default() {
            notes.push("A saved plan is shown as it is, so the packing options have no effect.".into());
        }
        return Ok(Opened { content: Content::Plan(plan::from_json(text)?), notes });
    } else if or_library::recognises(text) {
        let instance = options.instance.unwrap_or(1);
        let units =
            Units { length: options.unit.unwrap_or(LengthUnit::Cm), weight: options.weight_unit.unwrap_or_default() };
        options.count.get_or_insert(Count::Exactly(1));
        let problem = Problem::Load(or_library::read(text, instance, units)?);
        Scene { title: format!("{stem}, instance {instance}"), units, problem, settings: Settings::default() }
    } else {
        if options.unit.is_some() || options.weight_unit.is_some() || options.instance.is_some() {
            notes.push("--unit, --weight-unit and --instance have no effect on a scene file.".into());
        }
        scene::from_ron(text)?
    };
    if scene.title.is_empty() {
        scene.title = stem.into();
    }
    options.apply(&mut scene)?;
    Ok(Opened { content: Content::Scene(scene), notes })
}
