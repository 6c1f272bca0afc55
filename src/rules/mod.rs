//! The rules of loading, one to a file.
//!
//! A rule's file holds all that it means: whether it applies, the fast answer that solvers ask
//! for as a load grows, the slow verdict on a finished load, and the message of its finding. The
//! traits and the two views of a load are in [`base`]. The lists below are the only place where
//! rules are registered; every solver, a drag in the viewer and `check` go through them.
//! CONTRIBUTING.md shows how to add one.

pub mod apart;
pub mod axles;
pub mod balance;
mod base;
pub mod beam_load;
pub mod bounds;
pub mod clearance;
pub mod counts;
pub mod crushing;
pub mod deck_edge;
pub mod door;
pub mod floor_only;
pub mod hall_access;
pub mod lanes;
pub mod loading_order;
pub mod max_layers;
pub mod max_lift;
pub mod max_load;
pub mod obstacles;
pub mod orientation;
pub mod outsize;
pub mod overlap;
pub mod pallet_balance;
mod pallet_rows;
pub mod pallets;
pub mod payload;
pub mod pins;
pub mod rolling;
pub mod slotting;
pub mod stack_class;
pub mod stack_with;
pub mod stackable;
pub mod stops;
pub mod support;
#[cfg(test)]
mod tests;
pub mod together;
pub mod towers;
pub mod traction;
pub mod way_in;

pub use base::{Finding, Inspection, Padding, PartialLoad, Rule, RuleId, Severity, Stack};
pub use pallet_rows::PalletRows;

use crate::model::{Cargo, Cuboid, Load, Placement, Reason, Size, Space, Weight};

/// Where a piece may stand. These hold for a rearranged load too, and inside a built pallet.
pub const PLACEMENT_RULES: &[&dyn Rule] = &[
    &bounds::Bounds,
    &orientation::Orientation,
    &door::Door,
    &overlap::Overlap,
    &obstacles::Obstacles,
    &floor_only::FloorOnly,
    &deck_edge::DeckEdge,
    &support::Support,
    &rolling::Rolling,
    &stackable::Stackable,
    &stack_with::StackWith,
    &stack_class::StackClass,
    &max_layers::MaxLayers,
    &max_load::MaxLoad,
    &max_lift::MaxLift,
    &stops::Stops,
];

/// What holds in a space but not inside a built pallet. A solver keeps these by the problem that it
/// sets its methods, which know nothing of them.
pub const SPACE_RULES: &[&dyn Rule] =
    &[&clearance::Clearance, &outsize::OverTheDeck, &apart::Apart];

/// What all the cargo in a space may weigh, and where its weight may lie.
pub const WEIGHT_RULES: &[&dyn Rule] = &[
    &payload::Payload,
    &axles::AxleLimits,
    &traction::Traction,
    &balance::Balance,
];

/// Whether a pallet stays up, as a space or as a built pallet.
pub const STABILITY_RULES: &[&dyn Rule] = &[&towers::Towers, &pallet_balance::PalletBalance];

/// How goods are kept on pallets and in halls.
pub const STORAGE_RULES: &[&dyn Rule] = &[
    &pallets::Pallets,
    &hall_access::HallAccess,
    &beam_load::BeamLoad,
    &lanes::Lanes,
    &slotting::Slotting,
    &crushing::Crushing,
];

/// The order in which the pieces of a space are loaded.
pub const SEQUENCE_RULES: &[&dyn Rule] = &[&loading_order::LoadingOrder, &way_in::WayIn];

/// What holds across the spaces of a plan.
pub const PLAN_RULES: &[&dyn Rule] = &[&counts::Counts, &pins::Pins, &together::Together];

pub fn all() -> impl Iterator<Item = &'static dyn Rule> {
    [
        PLACEMENT_RULES,
        SPACE_RULES,
        WEIGHT_RULES,
        STABILITY_RULES,
        STORAGE_RULES,
        SEQUENCE_RULES,
        PLAN_RULES,
    ]
    .into_iter()
    .flatten()
    .copied()
}

/// Why a piece that stands as `pose` can go nowhere in this space: the plainest reason of any.
pub fn refusal(load: &Load, space: &Space, cargo: &Cargo, pose: Size) -> Option<Reason> {
    all()
        .filter_map(|rule| rule.refusal(load, space, cargo, pose))
        .min()
}

/// The most that all the cargo in a space may weigh.
pub fn max_weight(space: &Space) -> Weight {
    all()
        .map(|rule| rule.max_weight(space))
        .fold(Weight::MAX, Weight::min)
}

/// The most pieces of this cargo that may stand exactly on each other.
pub fn max_layers(cargo: &Cargo) -> u32 {
    all()
        .map(|rule| rule.max_layers(cargo))
        .fold(u32::MAX, u32::min)
}

/// An empty space under every rule. `obstacles` are its own, cut so that none overlaps another.
pub fn empty_load<'a>(load: &'a Load, space: &'a Space, obstacles: &[Cuboid]) -> PartialLoad<'a> {
    PartialLoad::new(all(), load, space, obstacles)
}

/// The slow verdict of some rules on a loaded space.
pub fn inspect(rules: &[&dyn Rule], inspection: &Inspection) -> Vec<Finding> {
    rules
        .iter()
        .flat_map(|rule| rule.inspect(inspection))
        .collect()
}

/// The first fault that the slow verdict finds in where these pieces stand, clearance included.
pub fn placement_fault(load: &Load, space: &Space, placements: &[Placement]) -> Option<Finding> {
    let inspection = Inspection::new(load, space, placements);
    let clearance: &dyn Rule = &clearance::Clearance;
    PLACEMENT_RULES
        .iter()
        .chain([&clearance])
        .flat_map(|rule| rule.inspect(&inspection))
        .find(Finding::is_fault)
}
