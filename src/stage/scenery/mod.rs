//! The shapes of everything round the cargo: the ground, and each space as the thing that it is.
//!
//! `ground` draws the grid and the soft shadows, `yard` the dock, and `sheet` the container of a 2D plan.
//! `space` draws any other into `space_meshes`: as a `hall`, a `pallet`, a `cage`, or a `shell` in one of
//! the `styles`, which may ride on one of the `vehicles`. Lengths are in stage units, which are metres for
//! real vehicles and halls.

mod cage;
pub mod ground;
mod hall;
mod pallet;
pub mod sheet;
mod shell;
pub mod space;
pub mod space_meshes;
mod styles;
mod vehicles;
pub mod yard;
