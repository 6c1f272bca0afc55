//! Rewrites of a job into one that is easier to solve, one to a file.
//!
//! Each makes a [`Derived`] load, in which every row and space knows its origin. That is the way
//! back for all of them. [`padding`] changes only coordinates, and so keeps the load.

mod canonical;
mod derived;
mod doors;
mod one_kind;
mod one_space;
mod padding;
mod rest;

pub use canonical::merge_like_rows;
pub use derived::{Derived, Origin};
pub use doors::open_doors;
pub use one_kind::one_kind;
pub use one_space::{Offer, left_of, one_space};
pub use padding::pad_for_clearance;
pub use rest::rest_after;
