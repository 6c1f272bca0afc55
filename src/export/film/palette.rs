//! Chooses the colours of a GIF, and finds the nearest of them for a pixel.

use crate::export::picture::Picture;

/// A GIF has 256 indices, and the last is left free to mean transparent.
pub const COLOUR_COUNT: u8 = 255;

/// Colours that agree in this many leading bits of each channel share a bin, and count as one.
const BIN_BITS: u32 = 6;
const BIN_COUNT: usize = 1 << (3 * BIN_BITS);
/// The eye tells greens apart best, and blues worst.
const CHANNEL_WEIGHTS: [u32; 3] = [3, 4, 2];
/// Below 1, so that a rare but distinct colour can win over one more shade of the background.
const FREQUENCY_EXPONENT: f64 = 0.7;
/// Marks a bin whose nearest colour is not yet known. No colour has this index.
const NOT_LOOKED_UP: u8 = COLOUR_COUNT;

type Rgb = [u8; 3];

/// The colours of a whole film.
pub struct Palette {
    colours: Vec<Rgb>,
    /// For each bin, the index of the nearest colour. It is filled in as bins are met.
    nearest_by_bin: Vec<u8>,
}

impl Palette {
    /// Takes in turn the colour that is both common and far from those taken. Colours are never
    /// averaged, so flat faces stay exact.
    pub fn of(samples: &[Picture]) -> Self {
        let mut candidates = histogram(samples);
        let mut colours = Vec::new();
        for _ in 0..COLOUR_COUNT {
            // The bits of floats that are not negative sort as the floats do.
            let chosen = candidates
                .iter()
                .max_by_key(|candidate| candidate.priority().to_bits())
                .map_or([0; 3], |candidate| candidate.colour);
            for candidate in &mut candidates {
                let to_chosen = distance(&candidate.colour, &chosen);
                candidate.distance_to_palette = candidate.distance_to_palette.min(to_chosen);
            }
            colours.push(chosen);
        }
        Self {
            colours,
            nearest_by_bin: vec![NOT_LOOKED_UP; BIN_COUNT],
        }
    }

    /// Red, green and blue of each colour in turn.
    pub fn as_bytes(&self) -> &[u8] {
        self.colours.as_flattened()
    }

    /// The index of the colour that stands for a pixel.
    #[inline]
    pub fn index_of(&mut self, pixel: &[u8]) -> u8 {
        let nearest = &mut self.nearest_by_bin[bin_of(pixel)];
        if *nearest == NOT_LOOKED_UP {
            *nearest = (0..COLOUR_COUNT)
                .min_by_key(|&index| distance(&self.colours[usize::from(index)], pixel))
                .unwrap_or(0);
        }
        *nearest
    }
}

/// A bin of the samples' colours, which may be taken into the palette.
#[derive(Clone, Copy)]
struct Candidate {
    /// The last pixel that fell into the bin.
    colour: Rgb,
    pixel_count: f64,
    /// The distance to the nearest colour taken so far.
    distance_to_palette: u32,
}

impl Candidate {
    fn priority(&self) -> f64 {
        self.pixel_count.powf(FREQUENCY_EXPONENT) * f64::from(self.distance_to_palette)
    }
}

/// The bins into which any pixel of the samples falls.
fn histogram(samples: &[Picture]) -> Vec<Candidate> {
    let empty = Candidate {
        colour: [0; 3],
        pixel_count: 0.0,
        distance_to_palette: u32::MAX,
    };
    let mut bins = vec![empty; BIN_COUNT];
    for pixel in samples.iter().flat_map(Picture::each_pixel) {
        let bin = &mut bins[bin_of(pixel)];
        bin.colour = [pixel[0], pixel[1], pixel[2]];
        bin.pixel_count += 1.0;
    }
    bins.retain(|bin| bin.pixel_count > 0.0);
    bins
}

fn bin_of(pixel: &[u8]) -> usize {
    let leading_bits = |channel: usize| usize::from(pixel[channel] >> (u8::BITS - BIN_BITS));
    (leading_bits(0) << (2 * BIN_BITS)) | (leading_bits(1) << BIN_BITS) | leading_bits(2)
}

/// The weighted squared distance between two colours.
fn distance(a: &[u8], b: &[u8]) -> u32 {
    let difference = |channel: usize| u32::from(a[channel].abs_diff(b[channel]));
    CHANNEL_WEIGHTS
        .iter()
        .enumerate()
        .map(|(channel, weight)| weight * difference(channel).pow(2))
        .sum()
}
