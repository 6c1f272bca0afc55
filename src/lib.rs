//! A 3D load planner and packing simulator.
//!
//! Read a [`Scene`], [`solve`] it, [`check`] the [`Plan`], and write it out:
//!
//! ```
//! let scene = loadbay::Scene::from_ron(
//!     r#"(version: 1, problem: Load(
//!         spaces: [(preset: "20ft")],
//!         cargo: [(name: "Pallet", size: (1200, 800, 1500), weight: 400, quantity: 11)],
//!     ), solver: (effort: 500))"#,
//! )?;
//! let plan = loadbay::solve(&scene)?;
//! assert!(loadbay::check(&plan).is_sound());
//! assert_eq!((plan.spaces_used(), plan.pieces_placed()), (1, 11));
//! # Ok::<(), loadbay::Error>(())
//! ```

#![warn(missing_docs)]
#![cfg_attr(
    not(feature = "viewer"),
    allow(
        dead_code,
        unused_imports,
        reason = "the full build shows what is unused"
    )
)]

mod check;
mod cli;
mod export;
mod facade;
mod format;
mod import;
mod model;
mod solver;
mod stage;
#[cfg(test)]
mod testing;
#[cfg(test)]
mod tests;
#[cfg(feature = "viewer")]
mod viewer;

pub use cli::run_command_line;
pub use facade::{Error, Plan, Report, Scene, check, solve};
#[cfg(feature = "viewer")]
pub use viewer::ViewerPlugin;
