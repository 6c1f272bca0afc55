//! The largest inputs accepted. They keep every sum inside its integer type, and reading within 2 GB.

use super::{Length, Weight};

pub const FILE_BYTES: u64 = 256 << 20;
/// Of a text in another encoding than UTF-8.
pub const CONVERTED_BYTES: u64 = 64 << 20;
/// Brackets open at once in a scene or a plan.
pub const NESTING: usize = 32;
/// Numbers, names and entries in a scene or a plan.
pub const VALUES: u64 = 40_000_000;
pub const LOAD_PIECES: u64 = 1_000_000;
pub const LOAD_LENGTH: Length = Length::mm(5_000_000);
pub const FLAT_LENGTH: Length = Length::mm(1_000_000_000);
/// Rectangles in all the pieces of a strip.
pub const STRIP_PARTS: u64 = 2_000_000;
pub const SHAPE_PARTS: u64 = 2000;
pub const POLYGON_POINTS: u64 = 5000;
pub const CIRCLES: u64 = 100_000;
pub const WEIGHT: Weight = Weight::kg(100_000_000);
pub const SPACE_TYPES: u64 = 100;
pub const OBSTACLES: u64 = OTHER_ENTRIES;
/// Of a list in a scene or a plan that has no limit of its own.
pub const OTHER_ENTRIES: u64 = 10_000;
pub const SECONDS: f64 = 86_400.0;
pub const THREADS: u32 = 256;
/// Each is an entity of some kilobytes, and has a place in one buffer of the graphics adapter.
pub const DRAWN_PIECES: usize = 400_000;
pub const PICTURE_SIDE: u32 = 8192;
/// As many as a spreadsheet has.
pub const LIST_ROWS: u64 = 1 << 20;
pub const LIST_CELLS: u64 = 1 << 24;
/// The reader of ods keeps the empty cells between the filled ones too, and each in several copies.
pub const ODS_CELLS: u64 = 5_000_000;
pub const ROW_BYTES: u64 = 1 << 20;
/// Columns past this are not read.
pub const LIST_COLUMNS: usize = 256;
pub const UNPACKED_BYTES: u64 = 400 << 20;
pub const HALL_PARTS: u64 = 1000;
pub const RACK_CELLS: u64 = 50_000;
pub const FILM_SECONDS: f64 = 3600.0;
