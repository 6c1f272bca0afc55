//! Slow work that must not freeze the window.
//!
//! [`BackgroundTasks`] runs each export, picture, film or what-if question on a thread of its own, and
//! puts the outcome in the notice. `what_if` answers those questions by packing a changed copy of a load.

mod background;
pub mod what_if;

pub use self::background::{BackgroundTask, BackgroundTasks, plugin};
pub use self::what_if::opened_pallet;
