//! Reads scenes, plans, cargo lists and presets into the model.
//!
//! `disk` reads a file, and all the rest takes bytes. `open` has `text` decode them and `identify` tell
//! the kind of file, hands that to `scene`, `plan`, `list` or `or_library`, and applies the user's
//! `options`.
//!
//! A scene or a plan is read in three steps. `size_limits` counts what the text holds, using the
//! `lexer`, and refuses too much. `ron_text` or serde_json parses it into the types of `format`.
//! Then `load` (with `space`, `axles`, `hall` and `pins`) and `flat` convert those to the model,
//! with `values` checking each number. A wrong value is an `error::Mistake`, whose path `locate`
//! turns into a line and column. Names of spaces are looked up in the `equipment`, which has the
//! built-in `presets` and the user's own.

mod axles;
mod disk;
mod encoding;
mod equipment;
mod error;
pub mod flat;
mod forklifts;
pub mod gallery;
mod hall;
mod identify;
mod item;
mod lexer;
pub mod list;
mod list_field;
mod list_units;
pub mod load;
mod locate;
mod note;
mod open;
mod options;
mod or_library;
mod pins;
pub mod plan;
mod plausibility;
pub mod presets;
pub mod ron_text;
pub mod scene;
pub mod shape;
mod size_limits;
mod space;
#[cfg(test)]
mod tests;
mod text;
mod unwind;
pub mod values;

pub use disk::{open, open_list};
pub use equipment::Equipment;
pub use error::{InputError, unknown};
pub use identify::EXTENSIONS;
pub use lexer::has_comments;
pub use list_units::{MassUnit, SizeUnit};
pub use note::Note;
#[cfg(test)]
pub use open::read;
pub use open::{Content, Opened};
pub use options::{Count, Options, SpaceOption};
pub use text::with_plain_line_ends;
pub use unwind::without_panic;
