//! The style of a text, and the colours that all drawings share.

use crate::export::fonts::Anchor;
use crate::model::Colour;

/// For text and outlines.
pub const INK: Colour = Colour::hex(0x1c2533);
/// For text and lines of less weight.
pub const FAINT: Colour = Colour::hex(0x647083);
/// For floors and walls behind the cargo.
pub const BACKDROP: Colour = Colour::hex(0xf1f4f8);

/// The CSS weights of the two built-in faces.
const REGULAR_WEIGHT: u16 = 400;
const BOLD_WEIGHT: u16 = 600;

/// The size, colour, weight and alignment of a text.
#[derive(Clone, Copy)]
pub struct Font {
    pub size: f64,
    pub colour: Colour,
    pub is_bold: bool,
    pub(super) anchor: Anchor,
}

impl Font {
    /// Regular, in [`INK`], and aligned on the left.
    pub const fn plain(size: f64) -> Self {
        Self {
            size,
            colour: INK,
            is_bold: false,
            anchor: Anchor::Start,
        }
    }

    pub const fn bold(size: f64) -> Self {
        Self {
            is_bold: true,
            ..Self::plain(size)
        }
    }

    pub const fn coloured(self, colour: Colour) -> Self {
        Self { colour, ..self }
    }

    pub const fn centred(self) -> Self {
        Self {
            anchor: Anchor::Middle,
            ..self
        }
    }

    /// Aligned on the right.
    pub const fn right(self) -> Self {
        Self {
            anchor: Anchor::End,
            ..self
        }
    }

    /// The attributes of an SVG `text` element in this font.
    pub(super) fn attributes(self) -> String {
        let Self {
            size,
            colour,
            is_bold,
            ..
        } = self;
        let weight = if is_bold { BOLD_WEIGHT } else { REGULAR_WEIGHT };
        format!(r#"font-size="{size:.2}" font-weight="{weight}" fill="{colour}""#)
    }
}
