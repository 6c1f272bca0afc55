//! Lightens the heaviest space on paper, by moving cargo to a lighter one or swapping it.

use super::bin::{Bin, Freedom};
use crate::model::Weight;

/// The exchanges that are weighed up in all, which takes about a tenth of a second.
const MAX_EXCHANGES_WEIGHED: usize = 5_000_000;

/// Some copies of a lot go from the heavy space to the light one, and as many of another may come back.
#[derive(Clone, Copy)]
struct Exchange {
    sent: usize,
    returned: Option<usize>,
    copies: u32,
    /// The weight of the heavier of the two afterwards.
    peak: Weight,
}

/// Goes on until the heaviest space can exchange with none.
pub fn lighten_heaviest(bins: &mut [Bin]) {
    let mut weighed = 0;
    while weighed < MAX_EXCHANGES_WEIGHED {
        let mut by_weight: Vec<_> = (0..bins.len()).collect();
        by_weight.sort_by_key(|&index| bins[index].weight);
        weighed += bins.len();
        let Some((&heavy, lighter)) = by_weight.split_last() else {
            return;
        };
        let found = lighter.iter().find_map(|&light| {
            weighed += bins[heavy].contents.len() * (bins[light].contents.len() + 1);
            Some((light, best_exchange(&bins[heavy], &bins[light])?))
        });
        let Some((light, exchange)) = found else {
            return;
        };
        bins[heavy].remove(exchange.sent, exchange.copies);
        bins[light].add(exchange.sent, exchange.copies);
        if let Some(returned) = exchange.returned {
            bins[light].remove(returned, exchange.copies);
            bins[heavy].add(returned, exchange.copies);
        }
    }
}

fn best_exchange(heavy: &Bin, light: &Bin) -> Option<Exchange> {
    if light.freedom == Freedom::None {
        return None;
    }
    let is_like_for_like = [heavy, light]
        .iter()
        .any(|bin| bin.freedom == Freedom::LikeForLike);
    let mut returns: Vec<_> = light
        .movable()
        .filter(|&(lot, _)| heavy.is_open_to(lot))
        .map(|(lot, copies)| (Some(lot), copies))
        .collect();
    if !is_like_for_like {
        returns.push((None, u32::MAX));
    }
    let mut best: Option<Exchange> = None;
    for (sent, copies_to_send) in heavy.movable().filter(|&(lot, _)| light.is_open_to(lot)) {
        for &(returned, copies_to_return) in &returns {
            let exchange = sized(
                heavy,
                light,
                sent,
                returned,
                copies_to_send.min(copies_to_return),
            );
            let peak_to_beat = best.map_or(heavy.weight, |best| best.peak);
            let is_allowed =
                || !is_like_for_like || returned.is_some_and(|lot| heavy.are_alike(sent, lot));
            if exchange.peak < peak_to_beat && is_allowed() {
                best = Some(exchange);
            }
        }
    }
    best
}

/// The exchange of as many copies as best evens the two out, and as both have room for. That may be none.
fn sized(
    heavy: &Bin,
    light: &Bin,
    sent: usize,
    returned: Option<usize>,
    most_copies: u32,
) -> Exchange {
    let back = returned.map(|lot| light.lot(lot));
    let weight_moved = heavy.lot(sent).weight - back.map_or(Weight::ZERO, |lot| lot.weight);
    let volume_moved = heavy.lot(sent).volume - back.map_or(0.0, |lot| lot.volume);
    let mut copies = 0;
    if weight_moved > Weight::ZERO {
        let to_even = (heavy.weight - light.weight + weight_moved) / (weight_moved * 2);
        let within_payload = light.payload_left() / weight_moved;
        copies = to_even.min(within_payload).clamp(0, most_copies.into()) as u32;
    }
    if volume_moved != 0.0 {
        let gainer = if volume_moved > 0.0 { light } else { heavy };
        copies = copies.min((gainer.volume_left() / volume_moved.abs()) as u32);
    }
    let moved = weight_moved * copies.into();
    Exchange {
        sent,
        returned,
        copies,
        peak: (heavy.weight - moved).max(light.weight + moved),
    }
}
