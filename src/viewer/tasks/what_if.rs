//! Questions about a load that are answered by packing a changed copy of it.

use std::sync::Arc;
use std::time::Duration;

use crate::model::{
    Built, Cargo, Handling, ItemId, Layout, Load, LoadedSpace, Method, Pin, Plan, Problem, Scene,
    Settings, Space, SpaceId, Volume, volume,
};
use crate::solver::{self, Control, SolveError};

const TIME_AN_ANSWER: Duration = Duration::from_millis(800);
const MAX_MORE: Volume = 50_000;
/// A larger load is only packed anew, not also filled as it stands.
const MAX_PINS: usize = 2000;

fn solved(scene: &Scene, load: Load, control: &Control) -> Result<Plan, SolveError> {
    let settings = Settings {
        method: Method::Search,
        time: TIME_AN_ANSWER,
        ..scene.settings
    };
    solver::solve(
        &Arc::new(Scene {
            problem: Problem::Load(load),
            settings,
            ..scene.clone()
        }),
        control,
        None,
    )
}

/// The same cargo in as many of `space` as it needs.
pub fn in_other_space(scene: &Scene, space: &Space, control: &Control) -> Option<Plan> {
    solved(
        scene,
        Load {
            spaces: vec![space.clone()],
            pins: Vec::new(),
            ..scene.problem.as_load()?.clone()
        },
        control,
    )
    .ok()
}

/// How many more of a row were found room for in the spaces used, with nothing else left out.
pub fn how_many_more(plan: &Plan, item: ItemId, control: &Control) -> Option<u64> {
    let (spaces, mut load) = (plan.as_load()?.1, plan.scene.problem.as_load()?.clone());
    let (placed, own) = (plan.placed_counts(), load.cargo(item).clone());
    load.cargo
        .iter_mut()
        .zip(&placed)
        .for_each(|(cargo, &placed)| {
            (cargo.item.quantity, cargo.handling.priority) = (placed as u32, 0)
        });
    for (index, space) in load.spaces.iter_mut().enumerate() {
        let used = spaces.iter().filter(|loaded| loaded.space.0 == index);
        space.length = space.length.or(used
            .clone()
            .map(|loaded| crate::model::extent(&loaded.placements, 0).1)
            .max());
        space.count = Some(used.count() as u32);
    }
    let room: Volume = spaces
        .iter()
        .map(|loaded| volume(load.space(loaded.space).size()))
        .sum();
    let taken: Volume = load
        .cargo
        .iter()
        .map(|cargo| cargo.volume() * Volume::from(cargo.item.quantity))
        .sum();
    let mut more = Cargo {
        handling: Handling {
            priority: -1,
            ..own.handling
        },
        ..own
    };
    more.item.quantity = (room.saturating_sub(taken) / more.volume()).min(MAX_MORE) as u32;
    load.cargo.push(more);
    let pins = spaces.iter().enumerate().flat_map(|(number, loaded)| {
        loaded.placements.iter().map(move |&placement| Pin {
            space: loaded.space,
            number,
            placement,
        })
    });
    let as_it_stands =
        (plan.shipment.is_none() && pins.clone().count() <= MAX_PINS).then(|| Load {
            pins: pins.collect(),
            ..load.clone()
        });
    let counts = as_it_stands
        .into_iter()
        .chain([load])
        .filter_map(|load| Some(solved(&plan.scene, load, control).ok()?.placed_counts()));
    Some(
        counts
            .filter_map(|counts| {
                counts
                    .split_last()
                    .filter(|(_, rest)| **rest == placed[..])
                    .map(|(more, _)| *more)
            })
            .max()
            .unwrap_or(0),
    )
}

/// A built pallet as a plan of its own, so that its building can be played.
pub fn opened_pallet(plan: &Plan, item: ItemId) -> Option<Plan> {
    let (cargo, own) = (plan.as_load()?.0.cargo(item), plan.scene.problem.as_load()?);
    let Built { pallet, contents } = cargo.built.as_deref()?.clone();
    let mut load = Load {
        spaces: vec![pallet],
        pins: Vec::new(),
        ..own.clone()
    };
    load.cargo
        .iter_mut()
        .for_each(|cargo| (cargo.item.quantity, cargo.pallet) = (0, None));
    contents
        .iter()
        .for_each(|carton| load.cargo[carton.item.0].item.quantity += 1);
    let scene = Scene::new(&cargo.item.name, plan.scene.units, Problem::Load(load));
    Some(Plan::new(
        Arc::new(scene),
        Layout::Load(vec![LoadedSpace {
            space: SpaceId(0),
            placements: contents,
        }]),
    ))
}
