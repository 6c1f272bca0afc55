//! Scenes, plans, cargo lists and presets → model.

mod error;
pub mod flat;
pub mod gallery;
mod hall;
pub mod list;
pub mod load;
mod options;
mod or_library;
pub mod plan;
mod polygon;
pub mod presets;
pub mod ron_text;
pub mod scene;
mod size_limits;
mod space;
#[cfg(test)]
mod tests;
mod text;
mod tokens;
mod unwind;
pub mod values;

use size_limits as census;
use std::fs::File;
use std::io::Read;
use std::path::Path;

pub use error::{InputError, unknown};
use list::List;
pub use options::{Count, Options, SpaceOption};
pub use text::with_plain_line_ends;
pub use tokens::has_comments;
pub use unwind::without_panic;

use crate::model::{LengthUnit, Plan, Problem, Scene, Units, limits, printable};

pub const EXTENSIONS: &[&str] = &["ron", "json", "txt", "csv", "tsv", "xlsx", "xls", "ods"];

pub enum Content {
    Scene(Scene),
    /// Shown as it is, not packed again.
    Plan(Plan),
}

#[derive(Clone, Debug, PartialEq)]
pub enum Note {
    /// A sentence on how a file was read.
    Fact(String),
    /// A clause on what may be wrong in it.
    Warning(String),
}

impl std::fmt::Display for Note {
    fn fmt(&self, out: &mut std::fmt::Formatter) -> std::fmt::Result {
        match self {
            Self::Fact(fact) => out.write_str(&printable(fact)),
            Self::Warning(warning) => write!(out, "Warning: {}.", printable(warning)),
        }
    }
}

pub struct Opened {
    pub content: Content,
    /// What the user should know about how the file was read.
    pub notes: Vec<Note>,
}

pub fn open(path: &Path, options: &Options) -> Result<Opened, InputError> {
    let opened = read_bytes(path).and_then(|bytes| read(path, &bytes, options));
    opened.map_err(|error| error.in_file(path.display()))
}

fn read_bytes(path: &Path) -> Result<Vec<u8>, InputError> {
    let unreadable = |error: std::io::Error| InputError::new(format!("cannot be read: {error}"));
    let too_large = || {
        InputError::new(format!(
            "the file is larger than the limit of {} MB",
            limits::FILE_BYTES >> 20
        ))
    };
    let file = File::open(path).map_err(unreadable)?;
    let size = file.metadata().map_err(unreadable)?.len();
    if size > limits::FILE_BYTES {
        return Err(too_large());
    }
    // A pipe has no size to ask for.
    let mut bytes = Vec::with_capacity(size as usize);
    file.take(limits::FILE_BYTES + 1)
        .read_to_end(&mut bytes)
        .map_err(unreadable)?;
    if bytes.len() as u64 > limits::FILE_BYTES {
        Err(too_large())
    } else {
        Ok(bytes)
    }
}

/// The cells of a cargo list, or `None` for any other kind of file.
pub fn open_list(path: &Path, options: &Options) -> Result<Option<List>, InputError> {
    let list = read_bytes(path).and_then(|bytes| {
        Ok(
            if let Kind::List(list) = identify(path, &bytes, options)?.0 {
                Some(list)
            } else {
                None
            },
        )
    });
    list.map_err(|error| error.in_file(path.display()))
}

enum Kind {
    Scene(String),
    Plan(String),
    OrLibrary(String),
    List(List),
}

/// Tells a file by its content where it can, and else by its extension.
fn identify(path: &Path, bytes: &[u8], options: &Options) -> Result<(Kind, Vec<Note>), InputError> {
    let (stem, extension) = (
        path.file_stem().unwrap_or_default().to_string_lossy(),
        path.extension().unwrap_or_default().to_ascii_lowercase(),
    );
    if list::is_workbook(bytes) {
        return Ok((Kind::List(List::from_workbook(&stem, bytes)?), Vec::new()));
    }
    let text::Decoded {
        text,
        encoding,
        guessed,
    } = text::decode(bytes, list::sense)?;
    let opening = text.trim_start();
    let is_table = ["csv", "tsv"].iter().any(|table| extension == *table);
    let kind = match () {
        () if opening.is_empty() => return Err(InputError::new("the file is empty")),
        () if extension == "json" || opening.starts_with('{') && !is_table => Kind::Plan(text),
        () if extension == "ron"
            || (opening.starts_with('(') || opening.starts_with("//")) && !is_table =>
        {
            Kind::Scene(text)
        }
        () if opening.starts_with('<') && !is_table => {
            return Err(InputError::new(
                "this is a web page or XML; open it in a spreadsheet, and save it as .xlsx",
            ));
        }
        () if or_library::recognises(&text) => Kind::OrLibrary(text),
        () => Kind::List(List::from_text(&stem, &text, options)?),
    };
    Ok((
        kind,
        Vec::from_iter(
            guessed
                .then(|| format!("The file is not UTF-8; it was read as {}.", encoding.name()))
                .map(Note::Fact),
        ),
    ))
}

pub fn read(path: &Path, bytes: &[u8], options: &Options) -> Result<Opened, InputError> {
    let (kind, mut notes) = identify(path, bytes, options)?;
    let (stem, mut options) = (
        path.file_stem().unwrap_or_default().to_string_lossy(),
        options.clone(),
    );
    let mut scene = match kind {
        Kind::Plan(text) => {
            notes.extend((options != Options::default()).then(|| {
                Note::Fact(
                    "A saved plan is shown as it is, so the packing options have no effect.".into(),
                )
            }));
            return Ok(Opened {
                content: Content::Plan(plan::from_json(&text)?),
                notes,
            });
        }
        Kind::OrLibrary(text) => {
            let instance = options.instance.unwrap_or(1);
            let units = Units {
                length: options.unit.unwrap_or(LengthUnit::Cm),
                weight: options.weight_unit.unwrap_or_default(),
            };
            options.count.get_or_insert(Count::Exactly(1));
            Scene::new(
                &format!("{stem}, instance {instance}"),
                units,
                Problem::Load(or_library::read(&text, instance, units)?),
            )
        }
        Kind::List(list) => {
            let (scene, reading) = list.scene(&options)?;
            notes.extend(reading);
            notes.extend(
                options
                    .instance
                    .map(|_| Note::Fact("--instance has no effect on a cargo list.".into())),
            );
            notes.extend(options.sized_spaces(scene.units).map(Note::Fact));
            scene
        }
        Kind::Scene(text) => {
            let is_for_others = options.unit.is_some()
                || options.weight_unit.is_some()
                || options.instance.is_some();
            notes.extend(is_for_others.then(|| {
                Note::Fact(
                    "--unit, --weight-unit and --instance have no effect on a scene file.".into(),
                )
            }));
            scene::from_ron(&text)?
        }
    };
    if scene.title.is_empty() {
        scene.title = stem.into();
    }
    options.apply(&mut scene)?;
    Ok(Opened {
        content: Content::Scene(scene),
        notes,
    })
}
