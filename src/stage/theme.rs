//! The look of a picture: its quality, and the colours of the light and the dark theme.

use crate::model::{Colour, choice};
use crate::securing::Kind;

choice! {
    /// The light or the dark look.
    #[derive(Default)]
    Theme { #[default] Light = "light"; Dark = "dark"; }
}

choice! {
    /// How finely a picture is drawn.
    #[derive(Default)]
    Quality {
        /// Flat tones and dark edges, which are quick to draw and easy to analyse.
        Plain = "plain";
        /// Sun, shadows and packaging.
        Fine = "fine";
        /// Fine, but plain while something moves in a window that has no graphics card.
        #[default]
        Auto = "auto";
    }
}

impl Theme {
    /// This theme's colour out of two, each written as `0xrrggbb`.
    pub fn pick(self, light: u32, dark: u32) -> Colour {
        match self {
            Self::Light => Colour::hex(light),
            Self::Dark => Colour::hex(dark),
        }
    }

    /// Behind the scene.
    pub fn background(self) -> Colour {
        self.pick(0xe9eef4, 0x161b24)
    }

    /// Behind the text of panels and captions.
    pub fn panel(self) -> Colour {
        self.pick(0xffffff, 0x212834)
    }

    pub fn text(self) -> Colour {
        self.pick(0x1c2533, 0xeef2f7)
    }

    /// For subtitles and other text of less weight.
    pub fn faint_text(self) -> Colour {
        self.pick(0x647083, 0x9aa7b8)
    }

    /// For borders and separators.
    pub fn line(self) -> Colour {
        self.pick(0xd9e0e9, 0x364050)
    }

    /// For what is selected or pointed out.
    pub fn accent(self) -> Colour {
        self.pick(0x1f6fe0, 0x4a94f7)
    }

    /// For a finding that leaves the plan sound.
    pub fn warning(self) -> Colour {
        self.pick(0xb36200, 0xffb84d)
    }

    /// For a broken rule or an error.
    pub fn fault(self) -> Colour {
        self.pick(0xd9262e, 0xff6369)
    }
}

/// The colours that such equipment mostly has. They differ in lightness too, for colour-blind eyes.
pub fn securing_colour(kind: Kind) -> Colour {
    Colour::hex(match kind {
        Kind::Strap => 0xff5a1f,
        Kind::Chain => 0x6b7480,
        Kind::Bar => 0xd0208a,
        Kind::Filler => 0xe6d08a,
        Kind::Bedding => 0x6e4420,
        Kind::Airbag => 0xf7f3e8,
        Kind::Brace | Kind::Chock | Kind::Cradle => 0xb07a3c,
        Kind::Mat => 0x22252b,
        Kind::Net => 0x12305e,
    })
}

/// The colour of a heat map, from pale yellow at 0 to dark red at 1. It darkens steadily, for colour-blind eyes.
pub fn heat_colour(share: f64) -> Colour {
    let [cool, warm, hot] = [0xffeda0, 0xfd8d3c, 0xa50026].map(Colour::hex);
    if share < 0.5 {
        cool.mix(warm, 2.0 * share)
    } else {
        warm.mix(hot, 2.0 * share - 1.0)
    }
}
