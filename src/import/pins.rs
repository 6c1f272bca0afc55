//! Converts the pins of a scene file to the model.
//!
//! Whether they keep the rules of loading is for the solver to say, so that a scene with a bad pin
//! still opens in the editor.

use super::equipment::Equipment;
use super::error::{Mistake, Within, each, mistake};
use super::shape;
use super::values::{self, Reader};
use crate::format::{Number, scene as file};
use crate::model::{ItemId, Load, Pin, PinnedPiece, Placement, SpaceId, Turn, limits};

pub fn convert(
    entries: &[file::Pin],
    load: &Load,
    reader: Reader,
    equipment: &Equipment,
) -> Result<Vec<Pin>, Mistake> {
    let mut converter = Converter {
        load,
        reader,
        equipment,
        pinned_counts: vec![0; load.cargo.len()],
    };
    each(entries, |_, entry| converter.pin(entry))
}

struct Converter<'a> {
    load: &'a Load,
    reader: Reader,
    equipment: &'a Equipment,
    /// How many pieces of each row the pins so far hold.
    pinned_counts: Vec<u32>,
}

impl Converter<'_> {
    fn pin(&mut self, entry: &file::Pin) -> Result<Pin, Mistake> {
        let piece = match (entry.item, &entry.pallet, &entry.contents) {
            (Some(item), None, None) => self.loose_piece(item).within("item")?,
            (None, Some(preset), Some(cartons)) => self.pallet(preset, cartons)?,
            _ => return mistake("a pin has either an `item`, or a `pallet` with its `contents`"),
        };
        let body = self.reader.cuboid_anywhere(entry.position, entry.size)?;
        let space = SpaceId(index(entry.space, self.load.spaces.len()).within("space")?);
        let has_its_size = match piece {
            PinnedPiece::Row(item) => self.load.cargo(item).poses().contains(&body.size()),
            PinnedPiece::Pallet { .. } => true,
        };
        let room = self.load.space(space).envelope();
        if !has_its_size || !room.contains(&body) {
            return mistake("this pin does not fit its row's size, or its space; remove it");
        }
        let turn = match piece {
            PinnedPiece::Row(item) => shape::turn(
                self.load.cargo(item),
                &body,
                entry.centre_of_gravity,
                self.reader,
            )?,
            PinnedPiece::Pallet { .. } => Turn::default(),
        };
        Ok(Pin {
            space,
            turn,
            number: index(entry.number, limits::LOAD_PIECES as usize).within("number")?,
            body,
            piece,
        })
    }

    fn loose_piece(&mut self, number: Number) -> Result<PinnedPiece, Mistake> {
        let item = self.one_more_of(number)?;
        if self.load.cargo(item).pallet.is_some() {
            return mistake("this row is built onto pallets; pin a `pallet` with its `contents`");
        }
        Ok(PinnedPiece::Row(item))
    }

    fn pallet(
        &mut self,
        preset: &str,
        cartons: &[file::PinnedCarton],
    ) -> Result<PinnedPiece, Mistake> {
        let preset = self.equipment.find_pallet(preset).within("pallet")?;
        if cartons.is_empty() {
            return mistake("a pallet has at least one carton on it").within("contents");
        }
        let cartons = each(cartons, |_, carton| {
            let item = self.one_more_of(carton.item).within("item")?;
            let body = self.reader.cuboid_anywhere(carton.position, carton.size)?;
            let turn = shape::turn(
                self.load.cargo(item),
                &body,
                carton.centre_of_gravity,
                self.reader,
            )?;
            Ok(Placement { item, body, turn })
        });
        Ok(PinnedPiece::Pallet {
            preset: preset.name.clone(),
            cartons: cartons.within("contents")?,
        })
    }

    /// Counts one more pinned piece of the row with this number.
    fn one_more_of(&mut self, number: Number) -> Result<ItemId, Mistake> {
        let item = ItemId(index(Some(number), self.load.cargo.len())?);
        self.pinned_counts[item.0] += 1;
        if self.pinned_counts[item.0] > self.load.cargo(item).item.quantity {
            return mistake("more of this row are pinned than there are pieces");
        }
        Ok(item)
    }
}

/// An index into a list of this length. It is 0 when it is left out.
fn index(number: Option<Number>, length: usize) -> Result<usize, Mistake> {
    let index = values::whole(number.unwrap_or_default(), 0, length as i64 - 1)?;
    Ok(index as usize)
}
