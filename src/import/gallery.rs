//! The scenes built into the program.

use super::error::InputError;
use super::open::{Content, Opened};
use super::options::Options;
use super::scene;

/// One built-in scene.
pub struct Entry {
    /// The name of its file under `scenes`.
    pub name: &'static str,
    /// That file's RON.
    text: &'static str,
    /// Its thumbnail as a PNG, made by scripts/pictures.py.
    pub picture: &'static [u8],
}

/// Embeds the scene and the picture of each name.
macro_rules! entries {
    ($($name:literal),* $(,)?) => {
        &[$(Entry {
            name: $name,
            text: include_str!(concat!("../../scenes/", $name, ".ron")),
            picture: include_bytes!(concat!("../../assets/gallery/", $name, ".png")),
        }),*]
    };
}

/// In the order in which they are shown. The first is opened when no file is given.
pub const ENTRIES: &[Entry] = entries![
    "truck",
    "container",
    "van",
    "pallets",
    "mixed-pallet",
    "drums",
    "pipes-and-coils",
    "warehouse",
    "open-length",
    "five-rectangles",
    "nine-squares",
    "rectilinear",
    "curved-parts",
    "circles-in-circle",
    "circles-in-rectangle"
];

impl Entry {
    /// Reads the scene, as if it were a file opened with these options.
    pub fn open(&self, options: &Options) -> Result<Opened, InputError> {
        let mut scene = scene::from_ron(self.text).map_err(|error| error.in_file(self.name))?;
        options.apply(&mut scene)?;
        Ok(Opened {
            content: Content::Scene(scene),
            notes: Vec::new(),
        })
    }
}
