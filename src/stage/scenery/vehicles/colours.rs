//! The colours of vehicles, which are the same in both themes.

use crate::model::Colour;

pub const PAINT: Colour = Colour::hex(0x2468d6);
pub const CHASSIS: Colour = Colour::hex(0x3a424e);
pub const METAL: Colour = Colour::hex(0xc5ccd5);
pub const RUBBER: Colour = Colour::hex(0x262a31);
pub const GLASS: Colour = Colour::hex(0x24354d);
pub const HEADLIGHT: Colour = Colour::hex(0xfff3c4);
pub const TAIL_LIGHT: Colour = Colour::hex(0xe0393e);
pub const MARKER_LIGHT: Colour = Colour::hex(0xffa21f);
