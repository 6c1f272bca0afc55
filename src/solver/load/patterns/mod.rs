//! The stages that try regular patterns, which beat the general methods on particular cargo.
//!
//! These are nested [`drums`], the [`walls`] of an order with stops and, on pallets, whole [`layers`] of one carton. Each pattern fixes some
//! of the cargo, round any pins, and hands the rest on. It is kept unless the [`plain`] loading
//! is better. A last, part-filled pallet is built again as low as it goes ([`part_pallet`]).
//!
//! Only the search uses these patterns, since the bottom-left methods are meant to be seen as they are.

mod drums;
mod layers;
mod nests;
mod part_pallet;
mod plain;
mod walls;

pub use drums::try_nested_drums;
pub use layers::try_layers;
pub use part_pallet::lower_last_pallet;
pub use walls::try_walls;
