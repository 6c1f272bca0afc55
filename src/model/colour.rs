//! Colours of cargo, chosen to stay apart for colour-blind eyes.

use std::fmt;

/// An sRGB colour.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub struct Colour(pub [u8; 3]);

/// Neighbours differ in lightness as well as in hue.
const PALETTE: [u32; 12] = [
    0x4c9be8, 0xffb02e, 0x2fbf9b, 0xf2704d, 0xb392f0, 0xf5e05a, 0x8fdcf5, 0xee86b7, 0x9fd35c,
    0x5f74dd, 0xe3bf94, 0xc9d3de,
];

pub const NAMED_COLOURS: [(&str, u32); 12] = [
    ("red", 0xe5484d),
    ("orange", 0xff9a2e),
    ("yellow", 0xf5e05a),
    ("green", 0x4cbb6c),
    ("teal", 0x2fbf9b),
    ("blue", 0x4c9be8),
    ("purple", 0xa07be8),
    ("pink", 0xee86b7),
    ("brown", 0xb08355),
    ("grey", 0xa3abb5),
    ("white", 0xf4f4f2),
    ("black", 0x33373d),
];

impl Colour {
    pub const WHITE: Self = Self::hex(0xffffff);
    pub const FAULT: Self = Self::hex(0xf0202a);
    pub const WOOD: Self = Self::hex(0xd8bb8e);
    pub const BLACK: Self = Self::hex(0);

    pub const fn hex(rgb: u32) -> Self {
        Self([(rgb >> 16) as u8, (rgb >> 8) as u8, rgb as u8])
    }

    /// The colour of the `index`th kind of thing. Past the palette, it returns in other shades.
    pub fn nth(index: usize) -> Self {
        let base = Self::hex(PALETTE[index % PALETTE.len()]);
        match index / PALETTE.len() % 3 {
            0 => base,
            1 => base.mix(Self::WHITE, 0.42),
            _ => base.mix(Self::BLACK, 0.22),
        }
    }

    /// From pale yellow at 0 through orange to deep violet at 1.
    pub fn ramp(share: f64) -> Self {
        const STOPS: [u32; 5] = [0xfdf0b0, 0xfdb863, 0xf0705a, 0xc0428a, 0x6a3aa8];
        let along = share.clamp(0.0, 1.0) * 4.0;
        let stop = (along as usize).min(3);
        Self::hex(STOPS[stop]).mix(Self::hex(STOPS[stop + 1]), along - stop as f64)
    }

    /// Whether words on it should be light.
    pub fn is_dark(self) -> bool {
        self.0
            .iter()
            .zip([21, 72, 7])
            .map(|(&channel, weight)| u32::from(channel) * weight)
            .sum::<u32>()
            < 11_000
    }

    pub fn mix(self, other: Self, share: f64) -> Self {
        let blend = |i: usize| f64::from(self.0[i]) * (1.0 - share) + f64::from(other.0[i]) * share;
        Self([0, 1, 2].map(|i| blend(i).round() as u8))
    }

    /// Reads `#rrggbb`, `#rgb` or a name such as `red`.
    pub fn parse(text: &str) -> Option<Self> {
        let text = text.trim().to_lowercase().replace("gray", "grey");
        if let Some(&(_, rgb)) = NAMED_COLOURS.iter().find(|(name, _)| *name == text) {
            return Some(Self::hex(rgb));
        }
        let digits = text.strip_prefix('#').unwrap_or(&text);
        let digits: Vec<_> = digits
            .chars()
            .map(|c| c.to_digit(16))
            .collect::<Option<_>>()?;
        match digits.len() {
            3 => Some(Self([0, 1, 2].map(|i| digits[i] as u8 * 17))),
            6 => Some(Self(
                [0, 2, 4].map(|i| (digits[i] * 16 + digits[i + 1]) as u8),
            )),
            _ => None,
        }
    }
}

impl fmt::Display for Colour {
    fn fmt(&self, out: &mut fmt::Formatter) -> fmt::Result {
        write!(out, "#{:02x}{:02x}{:02x}", self.0[0], self.0[1], self.0[2])
    }
}
