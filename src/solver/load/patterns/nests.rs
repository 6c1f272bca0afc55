//! Where drums of one row stand when they are nested.

use crate::model::{
    BoxTree, CargoShape, Cuboid, ItemId, Length, ORIGIN, Placement, X, Y, Z, extent,
};
use crate::solver::circles::nest;
use crate::solver::load::prepared_space::PreparedSpace;
use crate::solver::load::stock::within_payload;

/// A nest round pins has this many floor places beyond those that are needed, since some are lost.
const SPARE_PLACES: usize = 1000;
/// A nest is moved so that each of this many of its nearest drums in turn stands on a pinned one.
const MAX_ALIGNMENTS: usize = 12;

/// Up to `count` drums from the headboard of an empty space on, stacked as high as they may be.
pub fn from_headboard(prepared: &PreparedSpace, item: ItemId, count: u32) -> Vec<Placement> {
    let drum = prepared.load.cargo(item);
    let count = within_payload(count, drum.weight, prepared.payload) as usize;
    let layers = max_layers(prepared, item);
    floor_places(prepared, item, count.div_ceil(layers))
        .into_iter()
        .flat_map(|place| stack_on(place).take(layers))
        .map(|body| Placement::new(item, body))
        .take(count)
        .collect()
}

/// Up to `count` drums round a vehicle's pins. The nest is tried as it is, mirrored, behind the
/// pins, and in line with a pinned drum, and of these the one that holds most is taken.
pub fn round_pins(prepared: &PreparedSpace, item: ItemId, count: u32) -> Vec<Placement> {
    let drum = prepared.load.cargo(item);
    let count = within_payload(count, drum.weight, prepared.payload) as usize;
    let places = floor_places(prepared, item, count + prepared.pins.len() + SPARE_PLACES);
    let width = prepared.space.width;
    let mirrored: Vec<_> = places.iter().map(|body| body.mirrored(Y, width)).collect();
    let mut best = Vec::new();
    for places in [places, mirrored] {
        for [x, y] in offsets_to_try(prepared, item, &places) {
            let moved = places.iter().map(|place| place.moved(X, x).moved(Y, y));
            let drums = stacked_where_allowed(prepared, item, moved, count);
            let is_shorter = extent(&drums, X).1 < extent(&best, X).1;
            if drums.len() > best.len() || (drums.len() == best.len() && is_shorter) {
                best = drums;
            }
        }
    }
    best
}

fn max_layers(prepared: &PreparedSpace, item: ItemId) -> usize {
    let drum = prepared.load.cargo(item);
    let under_the_roof = prepared.space.height / drum.size[Z];
    under_the_roof.clamp(
        1,
        prepared.max_layers(item, Length::ZERO, drum.size[Z]).into(),
    ) as usize
}

/// The lowest drums of a nest, from the headboard on.
fn floor_places(prepared: &PreparedSpace, item: ItemId, count: usize) -> Vec<Cuboid> {
    let size = prepared.poses(item)[0];
    let [length, width, _] = prepared.space.size();
    let mut corners = nest(size[X], [length, width], count);
    corners.sort_unstable();
    corners
        .into_iter()
        .map(|[x, y]| Cuboid::new([x, y, Length::ZERO], size))
        .collect()
}

/// A drum's place, and without end those above it.
fn stack_on(place: Cuboid) -> impl Iterator<Item = Cuboid> {
    (0..).map(move |layer| place.moved(Z, place.size()[Z] * layer))
}

fn offsets_to_try(prepared: &PreparedSpace, item: ItemId, places: &[Cuboid]) -> Vec<[Length; 2]> {
    let (_, back_of_pins) = extent(&prepared.pins, X);
    let mut offsets = vec![[Length::ZERO; 2], [back_of_pins, Length::ZERO]];
    let diameter = prepared.poses(item)[0][X];
    let pinned_drum = prepared
        .pins
        .iter()
        .filter(|pin| {
            prepared.load.cargo(pin.item).shape == CargoShape::Drum
                && pin.body.size()[X] == diameter
        })
        .min_by_key(|pin| pin.body.min);
    if let Some(pin) = pinned_drum {
        let mut aligning: Vec<_> = places
            .iter()
            .map(|place| [X, Y].map(|axis| pin.body.min[axis] - place.min[axis]))
            .collect();
        // A move sideways pushes drums through a wall, so the least of those come first.
        aligning.sort_by_key(|[x, y]| (y.0.abs(), x.0.abs()));
        offsets.extend(aligning.into_iter().take(MAX_ALIGNMENTS));
    }
    offsets
}

/// Builds a stack on each place, up to the first drum that is in the way or that a rule refuses.
/// A pinned drum counts as part of the stack that it stands in.
fn stacked_where_allowed(
    prepared: &PreparedSpace,
    item: ItemId,
    places: impl Iterator<Item = Cuboid>,
    count: usize,
) -> Vec<Placement> {
    let room = Cuboid::new(ORIGIN, prepared.space.size());
    let pins = BoxTree::new(prepared.pins.iter().map(|pin| pin.body));
    let mut rules = prepared.partial_load(&[], |all| all);
    let mut drums = Vec::new();
    for place in places {
        for body in stack_on(place).take_while(|body| room.contains(body)) {
            let drum = Placement::new(item, body);
            let near: Vec<_> = pins
                .within(&body)
                .into_iter()
                .map(|pin| prepared.pins[pin])
                .collect();
            if near.iter().any(|pin| pin.body == body) {
                continue;
            }
            let is_free = !near.iter().any(|pin| {
                prepared
                    .load
                    .posed(pin)
                    .collides_with(prepared.load.posed(&drum))
            }) && !prepared
                .space
                .obstacles
                .iter()
                .any(|fixture| fixture.overlaps(&body));
            if drums.len() == count || !is_free || !rules.allows(&drum.into()) {
                break;
            }
            rules.add(drum.into());
            drums.push(drum);
        }
    }
    drums
}
