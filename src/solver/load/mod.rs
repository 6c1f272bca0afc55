//! Cuboids into trucks, containers and halls.
//!
//! Start at [`pipeline`], which has the whole way from a load to its plan. Its [`stage`]s work on a
//! [`job`]: a [`stock`] of pieces, and a [`prepared_space`] for each kind of space and each pinned
//! vehicle. A stage that must change the problem does so through [`derive`].
//!
//! The general [`methods`] are the [`search`] and [`dbl`]. They share the choice of spaces ([`fleet`])
//! and of cargo ([`hold_back`]), the measure of a loading ([`objective`], [`flaws`], [`bounds`]), a
//! quick fallback ([`rows`]), and the steps that [`finish`] a load. None of them knows what a rule
//! means: each asks `crate::rules` through its prepared space.

mod bonding;
mod bounds;
mod bundles;
mod choices;
mod clearance;
mod contest;
mod dbl;
mod derive;
mod disjoint;
mod disjoint_sets;
mod finish;
mod flaws;
mod fleet;
mod full_walls;
mod hall;
mod hand_loading;
mod hold_back;
mod job;
mod legs;
mod merit;
mod methods;
mod objective;
mod pallets;
mod patterns;
mod picking;
mod pins;
mod pipeline;
mod planner;
mod prepared_space;
mod price;
mod reasons;
mod road;
mod rows;
mod search;
mod sharing;
mod spreading;
mod stage;
mod stock;
#[cfg(test)]
mod tests;
mod variation;

pub use finish::in_loading_order;
pub use pins::PinError;
pub(super) use pipeline::solve;
