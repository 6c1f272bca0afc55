//! The shapes of everything round the cargo: the ground, and each space as the thing that it is.
//!
//! `ground` draws the grid and the soft shadows, `yard` the concrete, `dock` the place where a crew works, and
//! `equipment` what it works with. `sheet` draws the container of a 2D plan.
//! `space` draws any other into `space_meshes`: as a `hall`, a `pallet`, a `cage`, or a `shell` with its `door`s in one of
//! the `styles`, which may ride on one of the `vehicles`. Lengths are in stage units, which are metres for
//! real vehicles and halls.

mod cage;
pub mod dock;
mod door;
pub mod equipment;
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
