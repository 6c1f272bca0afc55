//! The title and figures printed on pictures and films.
//!
//! `text` words a [`Caption`] for the plans at one step. `painting` prints it over a picture, on the
//! `page`, which also says what area is left free for the scene.

mod page;
mod painting;
mod text;

pub use self::page::{free_area, whole_area};
pub use self::painting::paint;
pub use self::text::Caption;
