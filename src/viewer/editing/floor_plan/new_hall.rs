//! A new warehouse, and a hall of another size.

use crate::import::scene;
use crate::model::{Hall, Length, Scene, Size, Space, X, Y};
use crate::warehouse::propose;

/// Its layout is proposed when it is opened. The goods only give the forklifts something to do.
const NEW_WAREHOUSE: &str = r#"(
    version: 1,
    title: "New warehouse",
    units: (length: M),
    problem: Load(
        spaces: [(name: "Hall", size: (36, 24, 8), hall: (docks: [], inbound: [(preset: "eu-semi")]))],
        cargo: [(name: "Sample pallet", size: (1.2, 0.8, 1.5), weight: 500, quantity: 132)],
    ),
)"#;

pub fn new_warehouse() -> Scene {
    let mut scene = scene::from_ron(NEW_WAREHOUSE).expect("a test opens it");
    for space in scene
        .problem
        .as_load_mut()
        .into_iter()
        .flat_map(|load| &mut load.spaces)
    {
        let layout = propose(space.size());
        let inbound = space
            .hall
            .iter()
            .flat_map(|hall| hall.inbound.clone())
            .collect();
        space.set_hall(Hall { inbound, ..layout });
    }
    scene
}

/// The hall keeps its forklifts and its vehicles.
pub fn with_proposed_layout(space: &Space) -> Space {
    let mut proposed = space.clone();
    if let Some(own) = &space.hall {
        proposed.set_hall(Hall {
            forklifts: own.forklifts,
            inbound: own.inbound.clone(),
            ..propose(space.size())
        });
    }
    proposed
}

/// A layout that is still the proposed one is proposed anew. In any other, the docks move with their walls, and
/// so do the ends of the aisles that reach those.
pub fn resized(space: &Space, size: Size) -> Space {
    let [length, width, height] = size;
    let mut new = Space {
        length: Some(length),
        width,
        height,
        ..space.clone()
    };
    if *space == with_proposed_layout(space) {
        return with_proposed_layout(&new);
    }
    let Some(mut hall) = space.hall.as_deref().cloned() else {
        return new;
    };
    let old = space.size();
    let follow_walls = |point: &mut [Length; 2]| {
        for axis in [X, Y] {
            if point[axis] == old[axis] {
                point[axis] = size[axis];
            }
        }
    };
    hall.docks
        .iter_mut()
        .for_each(|dock| follow_walls(&mut dock.position));
    hall.aisles
        .iter_mut()
        .for_each(|aisle| follow_walls(&mut aisle.max));
    for zone in &mut hall.zones {
        zone.height = zone.height.min(height);
    }
    new.set_hall(hall);
    new
}
