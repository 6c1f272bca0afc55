//! GIF with one palette for the whole film, so that colours do not flicker, and only the changed pixels.

use std::io::BufWriter;
use std::path::{Path, PathBuf};

use super::Encoder;
use crate::export::output::{AtomicFile, OutputError};
use crate::export::picture::Picture;

/// Browsers slow down frames of less than two hundredths of a second.
pub const MAX_FPS: u32 = 50;
const UNCHANGED: u8 = 255;
/// Colours are told apart by six bits a channel.
const BINS: usize = 1 << 18;

type Rgb = [u8; 3];

pub struct Gif {
    file: gif::Encoder<BufWriter<AtomicFile>>,
    target: PathBuf,
    palette: Vec<Rgb>,
    /// For each bin; [`UNCHANGED`] until it has been looked up.
    nearest: Vec<u8>,
    shown: Vec<u8>,
    fps: u32,
    frames: u32,
}

fn bin(pixel: &[u8]) -> usize {
    usize::from(pixel[0] >> 2) << 12 | usize::from(pixel[1] >> 2) << 6 | usize::from(pixel[2] >> 2)
}

fn distance(a: &[u8], b: &[u8]) -> u32 {
    [3, 4, 2]
        .iter()
        .enumerate()
        .map(|(channel, weight)| weight * u32::from(a[channel].abs_diff(b[channel])).pow(2))
        .sum()
}

/// Takes in turn the colour that is commonest and furthest from those taken, so flat faces stay exact.
fn palette(samples: &[Picture]) -> Vec<Rgb> {
    let mut bins = vec![(0.0f64, [0; 3], u32::MAX); BINS];
    for pixel in samples
        .iter()
        .flat_map(|sample| sample.pixels.chunks_exact(4))
    {
        let (count, ..) = bins[bin(pixel)];
        bins[bin(pixel)] = (count + 1.0, [pixel[0], pixel[1], pixel[2]], u32::MAX);
    }
    bins.retain(|bin| bin.0 > 0.0);
    let take = |_| {
        let need =
            |(count, _, apart): &(f64, Rgb, u32)| (count.powf(0.7) * f64::from(*apart)).to_bits();
        let chosen = bins
            .iter()
            .max_by_key(|bin| need(bin))
            .map_or([0; 3], |bin| bin.1);
        bins.iter_mut()
            .for_each(|bin| bin.2 = bin.2.min(distance(&bin.1, &chosen)));
        chosen
    };
    (0..UNCHANGED).map(take).collect()
}

impl Gif {
    pub fn start(
        target: &Path,
        size: [u32; 2],
        fps: u32,
        samples: &[Picture],
    ) -> Result<Self, OutputError> {
        let (palette, out) = (palette(samples), BufWriter::new(AtomicFile::new(target)?));
        let file = gif::Encoder::new(out, size[0] as u16, size[1] as u16, palette.as_flattened());
        let file = file.and_then(|mut file| file.set_repeat(gif::Repeat::Infinite).map(|()| file));
        let shown = vec![UNCHANGED; size[0] as usize * size[1] as usize];
        let file = file.map_err(|error| OutputError::new(target, error))?;
        Ok(Self {
            file,
            target: target.into(),
            palette,
            nearest: vec![UNCHANGED; BINS],
            shown,
            fps,
            frames: 0,
        })
    }
}

impl Encoder for Gif {
    fn add(&mut self, picture: Picture) -> Result<(), OutputError> {
        let mut before = UNCHANGED;
        let index = |(pixel, shown): (&[u8], &mut u8)| {
            let nearest = &mut self.nearest[bin(pixel)];
            if *nearest == UNCHANGED {
                *nearest = (0..UNCHANGED)
                    .min_by_key(|&index| distance(&self.palette[usize::from(index)], pixel))
                    .unwrap_or(0);
            }
            // Carrying a run on compresses better than breaking it.
            let is_unchanged = std::mem::replace(shown, *nearest) == *nearest;
            before = if is_unchanged && before != *nearest {
                UNCHANGED
            } else {
                *nearest
            };
            before
        };
        let indices: Vec<_> = picture
            .pixels
            .chunks_exact(4)
            .zip(&mut self.shown)
            .map(index)
            .collect();
        let mut frame = gif::Frame::from_indexed_pixels(
            picture.size[0] as u16,
            picture.size[1] as u16,
            indices,
            Some(UNCHANGED),
        );
        let hundredths =
            |frames: u32| (u64::from(frames) * 100 + u64::from(self.fps / 2)) / u64::from(self.fps);
        (frame.delay, frame.dispose) = (
            (hundredths(self.frames + 1) - hundredths(self.frames)) as u16,
            gif::DisposalMethod::Keep,
        );
        self.frames += 1;
        self.file
            .write_frame(&frame)
            .map_err(|error| OutputError::new(&self.target, error))
    }

    fn finish(self: Box<Self>) -> Result<(), OutputError> {
        let buffered = self
            .file
            .into_inner()
            .map_err(|error| OutputError::new(&self.target, error))?;
        buffered
            .into_inner()
            .map_err(|error| OutputError::new(&self.target, error.error()))?
            .commit()
    }
}
