//! The colours of the light and the dark look.

use crate::model::{Colour, choice};

choice! {
    #[derive(Default)]
    Theme { #[default] Light = "light"; Dark = "dark"; }
}

impl Theme {
    pub fn pick(self, light: u32, dark: u32) -> Colour {
        Colour::hex(if self == Self::Light { light } else { dark })
    }

    pub fn background(self) -> Colour {
        self.pick(0xe9eef4, 0x161b24)
    }

    pub fn panel(self) -> Colour {
        self.pick(0xffffff, 0x212834)
    }

    pub fn text(self) -> Colour {
        self.pick(0x1c2533, 0xeef2f7)
    }

    pub fn faint_text(self) -> Colour {
        self.pick(0x647083, 0x9aa7b8)
    }

    pub fn line(self) -> Colour {
        self.pick(0xd9e0e9, 0x364050)
    }

    pub fn accent(self) -> Colour {
        self.pick(0x1f6fe0, 0x4a94f7)
    }

    pub fn warning(self) -> Colour {
        self.pick(0xb36200, 0xffb84d)
    }

    pub fn fault(self) -> Colour {
        self.pick(0xd9262e, 0xff6369)
    }
}
