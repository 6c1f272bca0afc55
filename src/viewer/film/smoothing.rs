//! Smooths the stair steps of a picture that was drawn with one sample to a pixel.
//!
//! Where two neighbours differ much, the edge between them is followed both ways to where it steps. The nearer
//! a pixel is to such a step, the more of it the true edge would cover, and the more it takes of its neighbour.

use rayon::prelude::*;

use crate::export::picture::{BYTES_A_PIXEL, Picture};

/// Neighbours whose lightness differs by less, out of 255, have no edge between them.
const MIN_CONTRAST: i16 = 14;
/// An edge is followed for at most this many pixels each way.
const MAX_RUN: usize = 10;

pub fn smooth(picture: &mut Picture) {
    let [width, height] = picture.size.map(|side| side as usize);
    if width.min(height) <= 2 * MAX_RUN {
        return;
    }
    let lightness: Vec<i16> = picture
        .each_pixel()
        .map(|pixel| (i16::from(pixel[0]) + 2 * i16::from(pixel[1]) + i16::from(pixel[2])) / 4)
        .collect();
    let original = picture.pixels.clone();
    let rows = picture
        .pixels
        .par_chunks_mut(width * BYTES_A_PIXEL)
        .enumerate();
    rows.take(height - MAX_RUN)
        .skip(MAX_RUN)
        .for_each(|(row, pixels)| {
            for column in MAX_RUN..width - MAX_RUN {
                let Some((neighbour, share)) = blend_of(&lightness, row * width + column, width)
                else {
                    continue;
                };
                for channel in 0..BYTES_A_PIXEL {
                    let own = &mut pixels[column * BYTES_A_PIXEL + channel];
                    let other = f32::from(original[neighbour * BYTES_A_PIXEL + channel]);
                    *own = (f32::from(*own) * (1.0 - share) + other * share).round() as u8;
                }
            }
        });
}

/// The neighbour that a pixel takes the most of, if any, and how much.
fn blend_of(lightness: &[i16], at: usize, width: usize) -> Option<(usize, f32)> {
    let mut best = None;
    let mut best_share = 0.0;
    // Each neighbour, with the step along the edge that it would share.
    for (neighbour, along) in [
        (at - width, 1),
        (at + width, 1),
        (at - 1, width),
        (at + 1, width),
    ] {
        if (lightness[at] - lightness[neighbour]).abs() >= MIN_CONTRAST {
            let share = covered_share(lightness, at, neighbour, along);
            if share > best_share {
                best_share = share;
                best = Some((neighbour, share));
            }
        }
    }
    best
}

/// The share of a pixel that belongs to its neighbour's side of their edge.
fn covered_share(lightness: &[i16], at: usize, neighbour: usize, along: usize) -> f32 {
    let is_like_neighbour = |pixel: usize| {
        (lightness[pixel] - lightness[neighbour]).abs() < (lightness[pixel] - lightness[at]).abs()
    };
    // For each way, how far the edge runs, and whether it then steps into this pixel's own row.
    let ends = [-1, 1].map(|way: isize| {
        for run in 1..=MAX_RUN {
            let [own, other] = [at, neighbour]
                .map(|pixel| pixel.wrapping_add_signed(way * (run * along) as isize));
            if is_like_neighbour(own) || !is_like_neighbour(other) {
                return (run, is_like_neighbour(own) && is_like_neighbour(other));
            }
        }
        (MAX_RUN, false)
    });
    let length = (ends[0].0 + ends[1].0 - 1) as f32;
    let share = |(run, steps_in): (usize, bool)| {
        if steps_in {
            0.5 - (run as f32 - 0.5) / length
        } else {
            0.0
        }
    };
    share(ends[0]).max(share(ends[1])).max(0.0)
}

#[cfg(test)]
mod tests {
    use super::*;

    /// Black above a line that falls by this much for each pixel, and white below it.
    fn edge(slope: f32) -> Picture {
        let mut picture = Picture::white([64, 40]);
        for (index, pixel) in picture.pixels.chunks_exact_mut(BYTES_A_PIXEL).enumerate() {
            if ((index / 64) as f32) < 15.0 + slope * (index % 64) as f32 {
                pixel[..3].fill(0);
            }
        }
        picture
    }

    #[test]
    fn a_sloping_edge_becomes_a_ramp_and_a_level_one_stays_sharp() {
        let mut level = edge(0.0);
        smooth(&mut level);
        assert!(level.pixels == edge(0.0).pixels);

        let mut sloping = edge(0.125);
        smooth(&mut sloping);
        let blackness = |x: usize| {
            (0..40)
                .map(|y| 1.0 - f32::from(sloping.pixels[(y * 64 + x) * 4]) / 255.0)
                .sum::<f32>()
        };
        for x in 16..48 {
            assert!(
                (blackness(x + 1) - blackness(x) - 0.125).abs() < 0.03,
                "{x}"
            );
        }
    }
}
