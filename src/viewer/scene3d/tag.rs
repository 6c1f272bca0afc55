//! Packs how one piece is drawn into the 32 bits of its `MeshTag`. cargo.wgsl unpacks them.

use bevy::mesh::MeshTag;

use crate::model::{Cargo, Colour, Packaging};

/// From the lowest bit up: blue, green, red, the label's slot, two flags, and the surface.
const CHANNEL_BITS: u32 = 6;
const LABEL_BITS: u32 = 10;
const GREEN_SHIFT: u32 = CHANNEL_BITS;
const RED_SHIFT: u32 = 2 * CHANNEL_BITS;
const LABEL_SHIFT: u32 = 3 * CHANNEL_BITS;
const UPRIGHT_SHIFT: u32 = LABEL_SHIFT + LABEL_BITS;
const HIGHLIGHT_SHIFT: u32 = UPRIGHT_SHIFT + 1;
const SURFACE_SHIFT: u32 = HIGHLIGHT_SHIFT + 1;

/// How many labels a tag can tell apart.
pub const LABEL_SLOTS: usize = 1 << LABEL_BITS;
/// The last slot is kept empty, for pieces with no label and for rows past the others.
pub const EMPTY_SLOT: usize = LABEL_SLOTS - 1;

/// How one piece is drawn.
pub struct Tag {
    pub colour: Colour,
    /// The index of the row whose name it bears.
    pub label: Option<usize>,
    /// Whether it bears a "this way up" arrow.
    pub upright: bool,
    pub is_highlighted: bool,
    pub surface: Surface,
}

/// What a piece seems to be made of in a fine picture. cargo.wgsl has the same numbers.
#[derive(Clone, Copy)]
pub enum Surface {
    Smooth = 0,
    Carton = 1,
    Crate = 2,
    /// A carton under the stretch film of its pallet.
    Wrapped = 3,
}

impl Surface {
    pub fn of(cargo: &Cargo) -> Self {
        match cargo.likely_packaging() {
            Packaging::Carton | Packaging::Crate if !cargo.fills_its_box() => Self::Smooth,
            Packaging::Carton | Packaging::Crate if cargo.pallet.is_some() => Self::Wrapped,
            Packaging::Pallet => Self::Wrapped,
            Packaging::Carton => Self::Carton,
            Packaging::Crate => Self::Crate,
            _ => Self::Smooth,
        }
    }
}

impl From<Tag> for MeshTag {
    fn from(tag: Tag) -> Self {
        let [red, green, blue] = tag.colour.0.map(narrowed);
        let slot = tag.label.map_or(EMPTY_SLOT, |row| row.min(EMPTY_SLOT)) as u32;
        let colour = (red << RED_SHIFT) | (green << GREEN_SHIFT) | blue;
        let upright = u32::from(tag.upright) << UPRIGHT_SHIFT;
        let highlight = u32::from(tag.is_highlighted) << HIGHLIGHT_SHIFT;
        Self(
            colour
                | (slot << LABEL_SHIFT)
                | upright
                | highlight
                | (tag.surface as u32) << SURFACE_SHIFT,
        )
    }
}

/// The nearest value of a channel in `CHANNEL_BITS` bits.
fn narrowed(channel: u8) -> u32 {
    let old_max = u32::from(u8::MAX);
    let new_max = (1 << CHANNEL_BITS) - 1;
    (u32::from(channel) * new_max + old_max / 2) / old_max
}
