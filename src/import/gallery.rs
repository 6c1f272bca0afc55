//! The scenes built into the program.

use super::{Content, InputError, Opened, Options, scene};

pub struct Entry {
    /// The name of its file under `scenes`.
    pub name: &'static str,
    text: &'static str,
    /// A PNG, made by scripts/gallery-pictures.
    pub picture: &'static [u8],
}

macro_rules! entries {
    ($($name:literal),* $(,)?) => {
        &[$(Entry { name: $name, text: include_str!(concat!("../../scenes/", $name, ".ron")),
            picture: include_bytes!(concat!("../../assets/gallery/", $name, ".png")) }),*]
    };
}

pub const ENTRIES: &[Entry] = entries![
    "truck",
    "container",
    "van",
    "pallets",
    "mixed-pallet",
    "drums",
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
    pub fn open(&self, options: &Options) -> Result<Opened, InputError> {
        let mut scene = scene::from_ron(self.text).map_err(|error| error.in_file(self.name))?;
        options.apply(&mut scene)?;
        Ok(Opened {
            content: Content::Scene(scene),
            notes: Vec::new(),
        })
    }
}
