//! `even_weight`: the same cargo in the same spaces, with the heaviest as light as can be.
//!
//! The cargo is first shared out on paper, where each space is a [`bin`] of a weight and a volume:
//! by [`exchange`], and then [`exact`]ly if there is little of it. The spaces that change are packed
//! again. One whose new load does not go in gets less freedom, and the sharing starts over.

mod bin;
mod exact;
mod exchange;

use std::collections::BTreeMap;

use bin::{Bin, Contents, Freedom};

use super::lots::Lots;
use super::packer::Packer;
use super::queue::capacity;
use crate::model::{LoadedSpace, Placement, SpaceId, Weight};
use crate::solver::load::finish;
use crate::solver::load::job::Job;
use crate::solver::load::one_space::{Offer, left_of};
use crate::solver::load::prepared_space::PreparedSpace;

/// How often the cargo is shared out, at most.
const MAX_ROUNDS: usize = 12;
/// Each round shares the budget out as if this many were to come.
const ROUNDS_EXPECTED: usize = 2;
/// From this round on, a space that fails may exchange only like for like.
const ROUNDS_BY_VOLUME: usize = 5;
/// After a failure, a space is offered at most this share of the volume that it did not take.
const SHARE_AFTER_FAILURE: f64 = 0.97;
/// Volumes are floats. This share more keeps a load that fills its limit exactly within it.
const VOLUME_TOLERANCE: f64 = 1e-9;

/// The loading as it is, if no lighter one is found.
pub fn improve(
    job: &Job,
    lots: &Lots,
    spaces: Vec<LoadedSpace>,
    packer: &mut Packer,
) -> Vec<LoadedSpace> {
    let _span = tracing::info_span!("evening the weights").entered();
    let originals = job.pinned_first(spaces.clone());
    let mut bins = Vec::new();
    for space in &originals {
        let Some(contents) = lots.copies_in(&space.placements) else {
            return spaces;
        };
        let mut bin = Bin::new(lots, job.prepared(space), &contents);
        bin.freedom = up_to(capacity(bin.prepared));
        bins.push(bin);
    }
    let mut repacker = Repacker {
        lots,
        packer,
        known: BTreeMap::new(),
    };
    for round in 0..MAX_ROUNDS {
        let mut evened = bins.clone();
        exchange::lighten_heaviest(&mut evened);
        exact::lighten_heaviest(&mut evened);
        if peak(&evened) >= peak(&bins) {
            break;
        }
        repacker.packer.expect_more(ROUNDS_EXPECTED * bins.len());
        let mut loading = Vec::new();
        for ((bin, new), original) in bins.iter_mut().zip(&evened).zip(&originals) {
            match repacker.load(bin, new, &original.placements) {
                Ok(placements) => loading.push(LoadedSpace {
                    space: original.space,
                    placements,
                }),
                Err(volume_taken) => bin.freedom = less_freedom(bin, new, volume_taken, round),
            }
        }
        if loading.len() == originals.len() {
            loading.retain(|space| !space.placements.is_empty());
            return loading;
        }
    }
    spaces
}

fn peak(bins: &[Bin]) -> Option<Weight> {
    bins.iter().map(|bin| bin.weight).max()
}

fn up_to(volume: f64) -> Freedom {
    Freedom::Volume(volume * (1.0 + VOLUME_TOLERANCE))
}

/// For a space that holds `bin`, and took only `volume_taken` of `failed`.
fn less_freedom(bin: &Bin, failed: &Bin, volume_taken: f64, round: usize) -> Freedom {
    let has_grown = failed.volume > bin.volume * (1.0 + 2.0 * VOLUME_TOLERANCE);
    match bin.freedom {
        Freedom::Volume(_) if has_grown && round < ROUNDS_BY_VOLUME => up_to(
            volume_taken
                .min(failed.volume * SHARE_AFTER_FAILURE)
                .max(bin.volume),
        ),
        Freedom::Volume(_) => Freedom::LikeForLike,
        _ => Freedom::None,
    }
}

struct Repacker<'a, 'p> {
    lots: &'a Lots<'a>,
    packer: &'a mut Packer<'p>,
    /// The load that each offer has given, whole or not.
    known: BTreeMap<(SpaceId, Contents), Vec<Placement>>,
}

impl Repacker<'_, '_> {
    /// A load of what `new` holds, for the space that holds `old` as `original`. Or else the volume
    /// that went in.
    fn load(
        &mut self,
        old: &Bin,
        new: &Bin,
        original: &[Placement],
    ) -> Result<Vec<Placement>, f64> {
        if old.contents == new.contents {
            return Ok(original.to_vec());
        }
        let prepared = new.prepared;
        let offers = self.lots.plain_offers(&new.contents);
        let placements = self
            .known
            .entry((prepared.id, new.contents.clone()))
            .or_insert_with(|| {
                in_the_same_places(prepared, original, &offers)
                    .unwrap_or_else(|| self.packer.pack_well(prepared, &offers))
            });
        if left_of(&offers, placements).is_empty() && prepared.meets_axle_limits(placements) {
            Ok(placements.clone())
        } else {
            Err(placements
                .iter()
                .map(|piece| piece.body.volume() as f64)
                .sum())
        }
    }
}

/// The offers in the places of an earlier load, if they are as many and of the same shapes, and the
/// rules allow it. A piece that stays keeps its place.
fn in_the_same_places(
    prepared: &PreparedSpace,
    original: &[Placement],
    offers: &[Offer],
) -> Option<Vec<Placement>> {
    let mut wanted: BTreeMap<_, _> = offers
        .iter()
        .map(|offer| (offer.item, offer.count))
        .collect();
    if wanted.values().sum::<u32>() as usize != original.len() {
        return None;
    }
    let mut placements = original.to_vec();
    let mut vacated = Vec::new();
    for piece in &mut placements {
        match wanted.get_mut(&piece.item) {
            Some(count) if *count > 0 => *count -= 1,
            _ => vacated.push(piece),
        }
    }
    wanted.retain(|_, count| *count > 0);
    for piece in vacated {
        let suits = |item| prepared.poses(item).contains(&piece.body.size());
        let (&item, count) = wanted
            .iter_mut()
            .find(|(item, count)| **count > 0 && suits(**item))?;
        *count -= 1;
        piece.item = item;
    }
    finish::if_sound(prepared, placements)
}
