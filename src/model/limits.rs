//! The largest inputs accepted. They keep every sum inside its integer type.

use super::{Length, Weight};

pub const FILE_BYTES: u64 = 256 << 20;
pub const LOAD_PIECES: u64 = 1_000_000;
pub const LOAD_LENGTH: Length = Length::mm(5_000_000);
pub const FLAT_LENGTH: Length = Length::mm(1_000_000_000);
/// Rectangles in all the pieces of a strip.
pub const STRIP_PARTS: u64 = 2_000_000;
pub const SHAPE_PARTS: u64 = 2000;
pub const POLYGON_POINTS: u64 = 5000;
pub const CIRCLES: u64 = 100_000;
pub const WEIGHT: Weight = Weight::kg(100_000_000);
pub const SPACE_TYPES: usize = 100;
pub const OBSTACLES: usize = 10_000;
pub const SECONDS: f64 = 86_400.0;
pub const THREADS: u32 = 256;
pub const PICTURE_SIDE: u32 = 8192;
pub const LIST_ROWS: usize = 1_000_000;
/// Columns past this are not read.
pub const LIST_COLUMNS: usize = 256;
pub const UNPACKED_BYTES: u64 = 400 << 20;
pub const HALL_PARTS: u64 = 1000;
pub const RACK_CELLS: u64 = 50_000;
pub const FILM_SECONDS: f64 = 3600.0;
