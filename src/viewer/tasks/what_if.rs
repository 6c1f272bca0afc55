//! Questions about a load that are answered by packing a changed copy of it.

use std::sync::Arc;
use std::time::Duration;

use crate::model::{
    Built, Clearance, ItemId, Layout, Load, LoadedSpace, Method, Pin, Plan, Problem, Scene, Space,
    SpaceId, Volume, X, extent, volume,
};
use crate::solver::{self, Control};

/// Short, since a table of answers is worked out one after another.
const TIME_PER_ANSWER: Duration = Duration::from_millis(800);
/// No more pieces than this are offered, however small they are.
const MAX_FURTHER_PIECES: Volume = 50_000;
/// A load with more placements is only packed anew, and not also topped up as it stands.
const MAX_PINS: usize = 2000;

/// Packs another load with a scene's units and settings.
fn solved(scene: &Scene, load: Load, control: &Control) -> Option<Plan> {
    let mut changed = Scene::new(&scene.title, scene.units, Problem::Load(load));
    changed.settings = scene.settings;
    changed.settings.method = Method::Search;
    changed.settings.time = TIME_PER_ANSWER;
    changed.camera.clone_from(&scene.camera);
    solver::solve(&Arc::new(changed), control, None).ok()
}

/// The same cargo in as many of `space` as it needs. The pins belong to other spaces, and lapse.
pub fn in_other_space(scene: &Scene, space: &Space, control: &Control) -> Option<Plan> {
    let load = scene.problem.as_load()?;
    let other = load.narrowed(vec![space.clone()], load.cargo.clone(), Vec::new());
    solved(scene, other, control)
}

/// How many more of a row were found room for in the spaces used, with nothing else left out.
pub fn how_many_more(plan: &Plan, item: ItemId, control: &Control) -> Option<u64> {
    let (shipment, spaces) = plan.as_load()?;
    let placed = plan.placed_counts();
    let mut anew = as_loaded(plan.scene.problem.as_load()?, spaces, &placed);
    offer_more(&mut anew, spaces, item);
    let mut attempts = Vec::new();
    if spaces
        .iter()
        .map(|space| space.placements.len())
        .sum::<usize>()
        <= MAX_PINS
    {
        let pins = pin_everything(shipment, spaces);
        attempts.push(anew.narrowed(anew.spaces.clone(), anew.cargo.clone(), pins));
    }
    attempts.push(anew);
    let mut most = 0;
    for load in attempts {
        let counts = solved(&plan.scene, load, control).map(|plan| plan.placed_counts());
        if let Some([others @ .., further]) = counts.as_deref()
            && others == placed
        {
            most = most.max(*further);
        }
    }
    Some(most)
}

/// The load cut down to the pieces that are placed, all of one priority, and the spaces that are used.
fn as_loaded(load: &Load, spaces: &[LoadedSpace], placed: &[u64]) -> Load {
    let mut load = load.clone();
    for (cargo, &count) in load.cargo.iter_mut().zip(placed) {
        cargo.item.quantity = count as u32;
        cargo.handling.priority = 0;
    }
    for (index, space) in load.spaces.iter_mut().enumerate() {
        let used = || spaces.iter().filter(|loaded| loaded.space.0 == index);
        let longest_load = used().map(|loaded| extent(&loaded.placements, X).1).max();
        space.length = space.length.or(longest_load);
        space.count = Some(used().count() as u32);
    }
    load
}

/// Adds a last row with as many of `item` as could fill the free volume, at a lower priority.
fn offer_more(load: &mut Load, spaces: &[LoadedSpace], item: ItemId) {
    let room_of = |loaded: &LoadedSpace| volume(load.space(loaded.space).size());
    let room: Volume = spaces.iter().map(room_of).sum();
    let rows = load.cargo.iter();
    let taken: Volume = rows
        .map(|row| row.volume() * Volume::from(row.item.quantity))
        .sum();
    let mut further = load.cargo(item).clone();
    let fitting = room.saturating_sub(taken) / further.volume();
    further.item.quantity = fitting.min(MAX_FURTHER_PIECES) as u32;
    further.handling.priority = -1;
    load.cargo.push(further);
}

fn pin_everything(load: &Load, spaces: &[LoadedSpace]) -> Vec<Pin> {
    let mut pins = Vec::new();
    for (number, loaded) in spaces.iter().enumerate() {
        for placement in &loaded.placements {
            pins.push(Pin::on(load, placement, loaded.space, number));
        }
    }
    pins
}

/// A built pallet as a plan of its own, so that its building can be played.
pub fn opened_pallet(plan: &Plan, item: ItemId) -> Option<Plan> {
    let (shipment, _) = plan.as_load()?;
    let pallet_row = shipment.cargo(item);
    let Built {
        pallet, contents, ..
    } = pallet_row.built.as_deref()?.clone();
    let load = plan.scene.problem.as_load()?;
    let mut cargo = load.cargo.clone();
    for row in &mut cargo {
        row.item.quantity = 0;
        row.pallet = None;
    }
    for carton in &contents {
        cargo[carton.item.0].item.quantity += 1;
    }
    let mut on_pallet = load.narrowed(vec![pallet], cargo, Vec::new());
    on_pallet.clearance = Clearance::default();
    let problem = Problem::Load(on_pallet);
    let scene = Scene::new(&pallet_row.item.name, plan.scene.units, problem);
    let loaded = LoadedSpace {
        space: SpaceId(0),
        placements: contents,
    };
    Some(Plan::new(Arc::new(scene), Layout::Load(vec![loaded])))
}
