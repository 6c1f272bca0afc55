//! Colours of cargo, chosen to stay apart for colour-blind eyes.

use std::fmt;

/// An sRGB colour, as red, green and blue.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub struct Colour(pub [u8; 3]);

/// The colours that rows get by default. Neighbours differ in lightness as well as in hue.
const PALETTE: [u32; 12] = [
    0x4c9be8, 0xffb02e, 0x2fbf9b, 0xf2704d, 0xb392f0, 0xf5e05a, 0x8fdcf5, 0xee86b7, 0x9fd35c,
    0x5f74dd, 0xe3bf94, 0xc9d3de,
];

/// Once the palette is used up, it is repeated with this share of white mixed in.
const TINT: f64 = 0.42;
/// After that it is repeated with this share of black mixed in.
const SHADE: f64 = 0.22;

/// The evenly spaced stops of [`Colour::ramp`].
const RAMP: [u32; 5] = [0xfdf0b0, 0xfdb863, 0xf0705a, 0xc0428a, 0x6a3aa8];

/// What red, green and blue add to a colour's brightness, in percent, after ITU-R BT.709.
const LUMA_PERCENT: [u32; 3] = [21, 72, 7];
/// Below this brightness, out of 255, light text reads better than dark text.
const DARK_LUMA: u32 = 110;

/// The colours that a file may give by name.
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
    pub const BLACK: Self = Self::hex(0x000000);
    /// Marks a piece that breaks a rule.
    pub const FAULT: Self = Self::hex(0xf0202a);
    /// The colour of pallets.
    pub const WOOD: Self = Self::hex(0xd8bb8e);

    /// The colour written as `0xrrggbb`.
    pub const fn hex(rgb: u32) -> Self {
        let [_, red, green, blue] = rgb.to_be_bytes();
        Self([red, green, blue])
    }

    /// The default colour of the `index`th row: from the palette, then lighter, then darker.
    pub fn nth(index: usize) -> Self {
        let base = Self::hex(PALETTE[index % PALETTE.len()]);
        let repeat = index / PALETTE.len();
        match repeat % 3 {
            0 => base,
            1 => base.mix(Self::WHITE, TINT),
            _ => base.mix(Self::BLACK, SHADE),
        }
    }

    /// A colour for a value: from pale yellow at 0 through orange to deep violet at 1.
    pub fn ramp(share: f64) -> Self {
        let intervals = RAMP.len() - 1;
        let position = share.clamp(0.0, 1.0) * intervals as f64;
        let stop = (position as usize).min(intervals - 1);
        Self::hex(RAMP[stop]).mix(Self::hex(RAMP[stop + 1]), position - stop as f64)
    }

    /// Whether text on it should be light.
    pub fn is_dark(self) -> bool {
        let luma_in_hundredths: u32 = std::iter::zip(self.0, LUMA_PERCENT)
            .map(|(channel, percent)| u32::from(channel) * percent)
            .sum();
        luma_in_hundredths < 100 * DARK_LUMA
    }

    /// This colour with a `share` of `other`, from 0 to 1, mixed in.
    pub fn mix(self, other: Self, share: f64) -> Self {
        Self(std::array::from_fn(|channel| {
            let own = f64::from(self.0[channel]);
            let added = f64::from(other.0[channel]);
            (own * (1.0 - share) + added * share).round() as u8
        }))
    }

    /// Reads `#rrggbb`, `#rgb` or a name such as `red`. The `#` may be left out.
    pub fn parse(text: &str) -> Option<Self> {
        let text = text.trim().to_lowercase().replace("gray", "grey");
        match NAMED_COLOURS.iter().find(|(name, _)| *name == text) {
            Some(&(_, rgb)) => Some(Self::hex(rgb)),
            None => Self::from_hex_digits(text.strip_prefix('#').unwrap_or(&text)),
        }
    }

    fn from_hex_digits(text: &str) -> Option<Self> {
        let digits: Vec<u32> = text
            .chars()
            .map(|character| character.to_digit(16))
            .collect::<Option<_>>()?;
        let byte = |high: u32, low: u32| (high * 16 + low) as u8;
        match digits[..] {
            [r, g, b] => Some(Self([byte(r, r), byte(g, g), byte(b, b)])),
            [r1, r2, g1, g2, b1, b2] => Some(Self([byte(r1, r2), byte(g1, g2), byte(b1, b2)])),
            _ => None,
        }
    }
}

/// Writes `#rrggbb`.
impl fmt::Display for Colour {
    fn fmt(&self, out: &mut fmt::Formatter) -> fmt::Result {
        let [red, green, blue] = self.0;
        write!(out, "#{red:02x}{green:02x}{blue:02x}")
    }
}
