//! What stays in place from the leg before, and which faces that still holds.

use std::collections::HashMap;

use super::fillers::Face;
use super::item::{Blocker, Cause, Grip, Item, Pad};
use super::stow::Aboard;
use crate::model::Z;

/// An item that is in place holds a further face if it meets this share of it.
const MIN_SHARE_MET: f64 = 0.5;

/// An item of the leg before, unless its cargo has gone. What lies on the floor stays for as long as any stands on it.
pub fn still_in_place(aboard: Aboard, item: &Item) -> Option<Item> {
    let is_aboard = |&step: &usize| aboard.has(step);
    let leans_on_nothing_gone = item.pads().iter().all(|pad| match pad.leans_on {
        Blocker::Piece(step) => aboard.has(step),
        _ => true,
    });
    let stays = if item.kind.is_laid_first() {
        item.holds.iter().any(is_aboard)
    } else {
        item.holds.iter().all(is_aboard) && leans_on_nothing_gone
    };
    let mut item = stays.then(|| item.clone())?;
    item.holds.retain(is_aboard);
    Some(item)
}

/// Gives the faces to the items that stay from the leg before and meet them. An item that would then bear
/// too much comes off. The other faces are returned.
pub fn not_yet_held(mut faces: Vec<Face>, items: &mut Vec<Item>) -> Vec<Face> {
    share_filled_gaps(&faces, items);
    let mut holders = HashMap::new();
    for item in items.iter() {
        let keys = item
            .pads()
            .iter()
            .map(|pad| (pad.piece, pad.direction.index(), pad.leans_on));
        holders.extend(keys.map(|key| (key, item.number)));
    }
    let holder_of = |face: &Face| {
        holders.get(&(
            face.pad.piece,
            face.pad.direction.index(),
            face.pad.leans_on,
        ))
    };
    let mut forces = HashMap::<usize, [f64; 4]>::new();
    for face in &faces {
        if let Some(&number) = holder_of(face) {
            forces.entry(number).or_default()[face.pad.direction.index()] += face.force;
        }
    }
    items.retain(|item| {
        let (Grip::Blocks(hold), Some(now)) = (&item.grip, forces.get(&item.number)) else {
            return true;
        };
        let holds = (0..now.len()).all(|index| now[index] <= hold.strengths[index]);
        if !holds {
            forces.remove(&item.number);
        }
        holds
    });
    faces.retain(|face| holder_of(face).is_none_or(|number| !forces.contains_key(number)));
    faces
}

/// What already fills a gap also holds a further face that looks into it.
fn share_filled_gaps(faces: &[Face], items: &mut [Item]) {
    for item in items
        .iter_mut()
        .filter(|item| matches!(item.cause, Cause::Gap(_)))
    {
        for Face { pad, .. } in faces {
            let Grip::Blocks(hold) = &mut item.grip else {
                break;
            };
            let (direction, gap) = (pad.direction, pad.bounds);
            let met = gap.overlap(&item.bounds, direction.across()) * gap.overlap(&item.bounds, Z);
            let is_held = |own: &Pad| {
                (own.piece, own.direction, own.leans_on) == (pad.piece, direction, pad.leans_on)
            };
            if pad.leans_on != Blocker::Nothing
                && item.against[0].axis() == direction.axis()
                && gap.overlaps(&item.bounds)
                && met >= MIN_SHARE_MET * gap.face_area(direction)
                && !hold.pads.iter().any(is_held)
            {
                hold.pads.push(*pad);
                if let Err(place) = item.holds.binary_search(&pad.piece) {
                    item.holds.insert(place, pad.piece);
                }
                item.add_directions([direction]);
            }
        }
    }
}
