//! Lightens the heaviest space by small exchanges, each of which is packed before it is believed.
//!
//! This finds what sums of volume cannot, where the floor or a rule is what limits a space.

use super::bin::Bin;
use super::repack::Repacker;
use crate::model::{LoadedSpace, Weight};

/// The exchanges that are tried may pack this many pieces in all.
const MAX_PIECES_PACKED: usize = 10_000;
/// Each try gets a share of the budget as if this many were to come.
const TRIES_EXPECTED: usize = 40;
/// Of each space, only this many lots are exchanged: the heaviest of the one, and the lightest of the other.
const MAX_LOTS: usize = 4;
/// To make room for one copy, up to this many of another lot may go back.
const MAX_RETURNED: u32 = 4;

/// `loading` has the real load of each bin, and is kept so.
pub fn lighten_heaviest(bins: &mut [Bin], loading: &mut [LoadedSpace], repacker: &mut Repacker) {
    let mut pieces_packed = 0;
    'steps: loop {
        let mut by_weight: Vec<_> = (0..bins.len()).collect();
        by_weight.sort_by_key(|&index| bins[index].weight);
        let Some((&heavy, lighter)) = by_weight.split_last() else {
            return;
        };
        for &light in lighter {
            for [new_heavy, new_light] in exchanges(&bins[heavy], &bins[light]) {
                pieces_packed += loading[heavy].placements.len() + loading[light].placements.len();
                if pieces_packed > MAX_PIECES_PACKED || repacker.packer.is_out_of_time() {
                    return;
                }
                repacker.packer.expect_more(TRIES_EXPECTED);
                let mut load = |index: usize, new: &Bin| {
                    repacker.load(&bins[index], new, &loading[index].placements)
                };
                if let Ok(light_load) = load(light, &new_light)
                    && let Ok(heavy_load) = load(heavy, &new_heavy)
                {
                    (bins[heavy], loading[heavy].placements) = (new_heavy, heavy_load);
                    (bins[light], loading[light].placements) = (new_light, light_load);
                    continue 'steps;
                }
            }
        }
        return;
    }
}

/// The two after each exchange that leaves both lighter than the heavy one is, the best first.
fn exchanges<'a>(heavy: &Bin<'a>, light: &Bin<'a>) -> Vec<[Bin<'a>; 2]> {
    let sent = lots_by_weight(heavy, light)
        .into_iter()
        .rev()
        .take(MAX_LOTS);
    let mut returns = vec![None];
    for (lot, copies) in lots_by_weight(light, heavy).into_iter().take(MAX_LOTS) {
        returns.extend((1..=copies.min(MAX_RETURNED)).map(|copies| Some((lot, copies))));
    }
    let mut pairs = Vec::new();
    for (lot, _) in sent {
        for &returned in &returns {
            let [mut from, mut to] = [heavy.clone(), light.clone()];
            from.remove(lot, 1);
            to.add(lot, 1);
            if let Some((lot, copies)) = returned {
                to.remove(lot, copies);
                from.add(lot, copies);
            }
            pairs.push([from, to]);
        }
    }
    let is_possible = |bin: &Bin| {
        bin.weight < heavy.weight && bin.volume_left() >= 0.0 && bin.payload_left() >= Weight::ZERO
    };
    pairs.retain(|pair| pair.iter().all(is_possible));
    pairs.sort_by_key(|[from, to]| from.weight.max(to.weight));
    pairs
}

/// The lots of one space that the other would take, each with its copies, the lightest first.
fn lots_by_weight(from: &Bin, to: &Bin) -> Vec<(usize, u32)> {
    let mut lots: Vec<_> = from
        .movable()
        .filter(|&(lot, _)| to.is_open_to(lot))
        .collect();
    lots.sort_by_key(|&(lot, _)| from.lot(lot).weight);
    lots
}
