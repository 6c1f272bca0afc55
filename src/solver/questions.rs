//! Questions about a plan that are answered by solving a changed copy of its scene.

use std::collections::HashSet;
use std::sync::Arc;
use std::time::Duration;

use super::{Control, solve};
use crate::model::{
    Clearance, ItemId, Layout, Load, LoadedSpace, Method, Pin, Plan, Problem, Scene, Space,
    SpaceId, Volume, X, extent,
};

/// Short, since a table of answers is worked out one after another.
const MAX_TIME_PER_ANSWER: Duration = Duration::from_millis(800);
/// No more pieces than this are offered, however small they are.
const MAX_FURTHER_PIECES: Volume = 50_000;
/// A load with more placements is only packed anew, and not also topped up as it stands.
const MAX_PINS: usize = 2000;

/// The same cargo in as many of `space` as it needs. The pins belong to other spaces, and lapse.
/// In all else the plan's scene is the user's own, so the plan can take the place of theirs.
pub fn in_other_space(scene: &Scene, space: &Space, control: &Control) -> Option<Plan> {
    let mut changed = scene.clone();
    let load = changed.problem.as_load_mut()?;
    load.spaces = vec![space.clone()];
    load.pins.clear();
    let plan = solved_quickly(changed.clone(), control)?;
    Some(Plan {
        scene: Arc::new(changed),
        ..plan
    })
}

/// The same goods in another hall, with the forklifts and the vehicles of this one.
pub fn in_other_layout(scene: &Scene, other: &Space, control: &Control) -> Option<Plan> {
    let spaces = &scene.problem.as_load()?.spaces;
    let own = spaces.iter().find_map(|space| space.hall.as_ref())?;
    let mut space = other.clone();
    let hall = Arc::make_mut(space.hall.as_mut()?);
    hall.forklifts = own.forklifts;
    hall.inbound.clone_from(&own.inbound);
    in_other_space(scene, &space, control)
}

/// How many more of a row were found room for in the spaces used, with nothing else left out.
pub fn how_many_more(plan: &Plan, item: ItemId, control: &Control) -> Option<u64> {
    let (shipment, spaces) = plan.as_load()?;
    let load = plan.scene.problem.as_load()?;
    let spaces = spaces_open_to(shipment, spaces, &load.cargo.get(item.0)?.labels.together);
    let loaded = as_loaded(load, shipment, &spaces);
    let mut anew = with_more_on_offer(&loaded, item);
    let mut attempts = Vec::new();
    if anew.pins.len() <= MAX_PINS {
        attempts.push(anew.clone());
    }
    let place = |pin: &Pin| (pin.space, pin.body, pin.piece.clone());
    let users_pins: HashSet<_> = load.pins.iter().map(place).collect();
    anew.pins.retain(|pin| users_pins.contains(&place(pin)));
    attempts.push(anew);

    let further_pieces = |attempt: Load| {
        let mut scene = Scene::clone(&plan.scene);
        scene.problem = Problem::Load(attempt);
        scene.settings.method = Method::Search;
        let counts = solved_quickly(scene, control)?.placed_counts();
        let gain = |row: usize| counts[row].checked_sub(loaded.cargo[row].item.quantity.into());
        let keeps_all_cargo = (0..counts.len()).all(|row| gain(row).is_some());
        gain(item.0).filter(|_| keeps_all_cargo)
    };
    let answers = attempts.into_iter().filter_map(further_pieces);
    Some(answers.max().unwrap_or(0))
}

/// A built pallet as a plan of its own, so that its building can be played.
pub fn opened_pallet(plan: &Plan, item: ItemId) -> Option<Plan> {
    let (shipment, _) = plan.as_load()?;
    let pallet_row = shipment.cargo(item);
    let built = pallet_row.built.as_deref()?;
    let mut load = plan.scene.problem.as_load()?.clone();
    for row in &mut load.cargo {
        row.item.quantity = 0;
        row.pallet = None;
    }
    for carton in &built.contents {
        load.cargo[carton.item.0].item.quantity += 1;
    }
    load.spaces = vec![built.pallet.clone()];
    load.pins.clear();
    load.clearance = Clearance::default();
    let scene = Scene::new(&pallet_row.item.name, plan.scene.units, Problem::Load(load));
    let loaded = LoadedSpace {
        space: SpaceId(0),
        placements: built.contents.clone(),
    };
    Some(Plan::new(Arc::new(scene), Layout::Load(vec![loaded])))
}

fn solved_quickly(mut scene: Scene, control: &Control) -> Option<Plan> {
    scene.settings.time = scene.settings.time.min(MAX_TIME_PER_ANSWER);
    solve(&Arc::new(scene), control, None).ok()
}

/// Further pieces of an order may go only into the space that has the rest of it.
fn spaces_open_to<'a>(
    shipment: &Load,
    spaces: &'a [LoadedSpace],
    order: &Option<String>,
) -> Vec<&'a LoadedSpace> {
    let has_order = |space: &LoadedSpace, order: &str| {
        let rows = space.placements.iter().map(|piece| piece.item);
        rows.flat_map(|row| shipment.cargo(row).orders())
            .any(|own| own == order)
    };
    let is_open = |space: &&LoadedSpace| order.as_ref().is_none_or(|order| has_order(space, order));
    spaces.iter().filter(is_open).collect()
}

/// The load cut down to these spaces and the pieces in them, each pinned where it stands.
fn as_loaded(load: &Load, shipment: &Load, spaces: &[&LoadedSpace]) -> Load {
    let mut load = load.clone();
    load.pins.clear();
    for (number, loaded) in spaces.iter().enumerate() {
        let pin = |placement| Pin::on(shipment, placement, loaded.space, number);
        load.pins.extend(loaded.placements.iter().map(pin));
    }
    for cargo in &mut load.cargo {
        cargo.item.quantity = 0;
    }
    for row in load.pins.iter().flat_map(|pin| pin.piece.rows()) {
        load.cargo[row.0].item.quantity += 1;
    }
    for (index, space) in load.spaces.iter_mut().enumerate() {
        let used = || spaces.iter().filter(|loaded| loaded.space.0 == index);
        let longest_load = used().map(|loaded| extent(&loaded.placements, X).1).max();
        space.length = space.length.or(longest_load);
        space.count = Some(used().count() as u32);
    }
    load
}

/// Gives a row as many more pieces as could fill the free volume, and the lowest priority. They stay
/// in their own row, since `max_layers` is counted by the row.
fn with_more_on_offer(loaded: &Load, item: ItemId) -> Load {
    let mut load = loaded.clone();
    let rooms = load.spaces.iter().map(|space| {
        let count = Volume::from(space.count.unwrap_or(0));
        space.envelope().volume().saturating_mul(count)
    });
    let room = rooms.fold(0, Volume::saturating_add);
    let rows = load.cargo.iter();
    let taken = rows.map(|row| row.room_taken() * Volume::from(row.item.quantity));
    let free = room.saturating_sub(taken.sum());
    let is_in_an_order = load.cargo(item).labels.together.is_some();
    for cargo in &mut load.cargo {
        cargo.handling.priority = 0;
        // Only one space is left then, so no order can be split. But an order would be all or nothing.
        if is_in_an_order {
            cargo.labels.together = None;
        }
    }
    let row = &mut load.cargo[item.0];
    row.item.quantity += (free / row.room_taken()).min(MAX_FURTHER_PIECES) as u32;
    row.handling.priority = -1;
    load.even_weight = false;
    load
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::testing::*;

    fn more(spaces: &str, cargo: &str) -> Option<u64> {
        how_many_more(
            &solved(&load(spaces, cargo)),
            ItemId(0),
            &Control::default(),
        )
    }

    /// Its floor has ten places for the box, and it is two boxes high.
    const VAN: &str = "(size: (500, 160, 200))";
    const BOX: &str = "size: (100, 80, 100), orientation: Fixed";

    #[test]
    fn further_pieces_keep_the_rules_of_their_row() {
        for (fields, expected) in [
            ("quantity: 4", 16),
            ("quantity: 4, max_layers: 1", 6),
            ("quantity: 10, max_layers: 1", 0),
            ("quantity: 4, together: \"A\"", 16),
        ] {
            let cargo = format!("({BOX}, {fields})");
            assert_eq!(more(VAN, &cargo), Some(expected), "{fields}");
        }
    }

    #[test]
    fn further_pieces_of_an_order_go_only_into_its_own_space() {
        let cargo = format!(
            "({BOX}, quantity: 15, together: \"A\"), ({BOX}, quantity: 8, together: \"B\")"
        );
        assert_eq!(more(VAN, &cargo), Some(5));
    }

    #[test]
    fn further_cartons_go_onto_the_pallets_that_are_begun() {
        let cartons = "(size: (40, 40, 40), quantity: 8, pallet: \"eur\")";
        assert_eq!(more("(size: (120, 80, 135))", cartons), Some(10));
    }

    #[test]
    fn a_plan_for_another_space_keeps_the_rest_of_the_scene() {
        let mut scene = load(VAN, &format!("({BOX}, quantity: 4)"));
        scene.skipped_rows = Box::new([7]);
        let one_stack = Space::plain(Some(cm(100)), cm(80), cm(200));
        let plan = in_other_space(&scene, &one_stack, &Control::default()).expect("it is packed");
        assert_eq!(spaces(&plan).len(), 2);
        load_of(&mut scene).spaces = vec![one_stack];
        assert_eq!(*plan.scene, scene);
    }
}
