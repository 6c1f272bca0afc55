//! Makes a plan of a loading: with the pins in their turn, and the leftovers in the scene's rows.

use std::sync::Arc;

use super::job::Job;
use super::pallets::Shipment;
use super::reasons::{self, Haste};
use super::{bounds, finish, hall};
use crate::model::{Cargo, Layout, LoadedSpace, Plan, Scene};

/// `job` is that of the shipment's load.
pub fn plan(
    scene: &Arc<Scene>,
    shipment: &Shipment,
    job: &Job,
    loading: Vec<LoadedSpace>,
    haste: &dyn Fn() -> Haste,
) -> Plan {
    let optimal = has_bounds(job) && bounds::is_optimal(job, &loading);
    let spaces = job.pinned_first(loading).into_iter();
    let spaces: Vec<_> = spaces.map(|space| with_its_pins(job, space)).collect();
    let leftovers = reasons::leftovers(job, &spaces, haste);
    Plan {
        unplaced: shipment.in_scene_rows(&leftovers),
        optimal,
        shipment: job.load.has_cartons().then(|| Arc::new(job.load.clone())),
        ..Plan::new(scene.clone(), Layout::Load(spaces))
    }
}

/// The bounds are proofs only for loose cuboids in vehicles.
fn has_bounds(job: &Job) -> bool {
    let load = job.load;
    !load.has_cartons()
        && load.pins.is_empty()
        && !load.has_halls()
        && !load.has_outsize()
        && load.cargo.iter().all(Cargo::fills_its_box)
}

fn with_its_pins(job: &Job, space: LoadedSpace) -> LoadedSpace {
    let prepared = job.prepared(&space);
    let placements = if !prepared.has_pins() {
        space.placements
    } else if prepared.space.hall.is_some() {
        hall::with_pins_in_order(prepared, &space.placements)
    } else {
        finish::with_pins_in_order(prepared, &space.placements)
    };
    LoadedSpace {
        space: prepared.kind,
        placements,
    }
}
