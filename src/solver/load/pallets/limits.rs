//! How high, how heavy and how wide it is worth building pallets for a space.

use std::cmp::Reverse;
use std::collections::{BTreeMap, BTreeSet};

use crate::model::{Cargo, Length, Load, Space, Volume, Weight, Z, volume};
use crate::rules;

/// Only the highest few of the roof, ducts and rack levels are tried.
const MAX_CEILINGS: usize = 4;
/// A height or a payload is divided among the fewest pallets that use it up, and among one more.
const DIVISIONS: i64 = 2;
/// Pallets are tried with one layer fewer, this often at most.
const MAX_LOWERINGS: usize = 8;
/// The layers are those of this many heights of carton.
const MAIN_HEIGHTS: usize = 2;

/// What pallets are built within, besides the scene's own rules. Both figures include the pallet.
#[derive(Clone, Copy, Debug, PartialEq)]
pub struct Limits {
    pub height: Length,
    pub weight: Weight,
    /// Whether cartons may use the allowed overhang where that saves a pallet.
    pub may_overhang: bool,
    /// Whether the pallets of a batch are to weigh alike.
    pub is_even: bool,
}

impl Limits {
    pub const NONE: Self = Self {
        height: Length::MAX,
        weight: Weight::MAX,
        may_overhang: true,
        is_even: false,
    };

    /// The limits that might suit a space, the most promising first. There is at least one.
    pub fn worth_trying(load: &Load, space: &Space) -> Vec<Self> {
        let main_rows = main_rows(load);
        let Some(main_row) = main_rows.first() else {
            return vec![Self::NONE];
        };
        let preset = main_row.pallet.as_deref().expect("cartons have a pallet");
        let room = load.pallet_space(preset);
        let payload = rules::max_weight(space);
        let limits = |height, weight| Self {
            height,
            weight,
            ..Self::NONE
        };
        let heights = heights(load, space, preset, &main_rows);
        let mut all: Vec<_> = heights.iter().map(|&own| limits(own, payload)).collect();
        // They come straight after the tallest pallets, since a payload that binds matters most.
        let lighter = lighter_weights(load, &room, payload);
        all.splice(1..1, lighter.map(|weight| limits(heights[0], weight)));
        if cartons(load).any(|row| may_overhang(load, row)) {
            let flush = |own: Self| Self {
                may_overhang: false,
                ..own
            };
            all = all.into_iter().flat_map(|own| [own, flush(own)]).collect();
        }
        all
    }
}

fn cartons(load: &Load) -> impl Iterator<Item = &Cargo> {
    load.cargo.iter().filter(|row| row.pallet.is_some())
}

/// A row for each of the carton heights that make up most of the volume, the greatest first.
fn main_rows(load: &Load) -> Vec<&Cargo> {
    let mut by_height = BTreeMap::new();
    for row in cartons(load) {
        let (volume, _) = by_height.entry(row.size[Z]).or_insert((0, row));
        *volume += row.volume() * Volume::from(row.item.quantity);
    }
    let mut rows: Vec<(Volume, _)> = by_height.into_values().collect();
    rows.sort_by_key(|&(volume, _)| Reverse(volume));
    let rows = rows.into_iter().map(|(_, row)| row);
    rows.take(MAIN_HEIGHTS).collect()
}

fn may_overhang(load: &Load, carton: &Cargo) -> bool {
    let overhang = |preset| load.pallet_space(preset).overhang();
    carton.pallet.as_deref().map(overhang) > Some(Length::ZERO)
}

/// As high as fits under each ceiling, then so low that pallets stack up to it, and then layer by
/// layer lower, which leaves room for other cargo on top.
fn heights(load: &Load, space: &Space, preset: &Space, main_rows: &[&Cargo]) -> Vec<Length> {
    let deck = preset.deck_height();
    let allowed = load.pallet_space(preset).height + deck;
    let tallest = load.tallest_pallet_in(space, preset).min(allowed);
    let ceilings = ceilings(load, space);
    let mut heights = Vec::new();
    for &ceiling in &ceilings {
        // A hall's higher racks, and the room over an open top, are no door to pass.
        let is_beyond_door = space.hall.is_some() || ceiling > space.height;
        heights.push(ceiling.min(if is_beyond_door { allowed } else { tallest }));
    }
    heights.push(tallest);
    for &ceiling in &ceilings {
        heights.extend(divisions(ceiling.0, tallest.0).map(Length));
    }
    for layer in main_rows.iter().map(|row| row.size[Z]) {
        let fewer_layers = (1..(tallest - deck) / layer).rev().take(MAX_LOWERINGS);
        heights.extend(fewer_layers.map(|layers| deck + layer * layers));
    }

    // Two heights are alike if they take as many layers of every carton.
    let poses = cartons(load).flat_map(Cargo::poses);
    let carton_heights: BTreeSet<_> = poses.map(|pose| pose[Z]).collect();
    let mut seen = BTreeSet::new();
    heights.retain(|&height| {
        let layers = carton_heights.iter().map(|&each| (height - deck) / each);
        let layers: Vec<_> = layers.collect();
        let takes_a_carton = layers.iter().any(|&count| count > 0);
        (takes_a_carton || seen.is_empty()) && seen.insert(layers)
    });
    heights
}

/// The heights under which pallets may stand, the most used first.
fn ceilings(load: &Load, space: &Space) -> Vec<Length> {
    let mut ceilings: Vec<_> = match &space.hall {
        Some(hall) => {
            let racks = hall.racks.iter().map(|rack| rack.clear_height);
            racks
                .chain(hall.zones.iter().map(|zone| zone.height))
                .collect()
        }
        None => {
            let undersides = space.obstacles.iter().map(|obstacle| obstacle.min[Z]);
            undersides
                .chain([space.height - load.clearance.roof])
                .collect()
        }
    };
    ceilings.retain(|&height| height > Length::ZERO);
    ceilings.sort_unstable_by(|a, b| b.cmp(a));
    ceilings.dedup();
    ceilings.truncate(MAX_CEILINGS);
    if space.outsize.top > Length::ZERO {
        ceilings.push(space.height + space.outsize.top - load.clearance.roof);
    }
    ceilings
}

/// Weights of which a whole number make up the payload. None if one space could carry all.
fn lighter_weights(load: &Load, room: &Space, payload: Weight) -> impl Iterator<Item = Weight> {
    let rows = load.cargo.iter();
    let all_cargo: Weight = rows.map(|row| row.weight * row.item.quantity.into()).sum();
    let solid_pallet = |row: &Cargo| {
        let pieces = volume(room.size()) / row.volume();
        row.weight * pieces.min(row.item.quantity.into()) as i64
    };
    let of_cartons = cartons(load).map(solid_pallet).max().unwrap_or_default();
    let deck = room.deck.map_or(Weight::ZERO, |deck| deck.weight);
    let heaviest = of_cartons.min(rules::max_weight(room)) + deck;
    let weights = divisions(payload.0, heaviest.0).map(Weight);
    weights.filter(move |_| all_cargo > payload)
}

/// The greatest parts of `whole` that are less than `most`, each a half of it or less.
fn divisions(whole: i64, most: i64) -> impl Iterator<Item = i64> {
    let fewest = (whole / most.max(1)).saturating_add(1).max(2);
    (fewest..fewest.saturating_add(DIVISIONS)).map(move |parts| whole / parts)
}
