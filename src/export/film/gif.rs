//! GIF with one palette for the whole film, so that colours do not flicker. A frame holds only the
//! pixels that changed, and is transparent elsewhere.

use std::io::BufWriter;
use std::path::{Path, PathBuf};

use super::encoder::Encoder;
use super::palette::{COLOUR_COUNT, Palette};
use crate::export::output::{AtomicFile, OutputError};
use crate::export::picture::Picture;

/// Browsers slow down frames of less than two hundredths of a second.
const MAX_FPS: u32 = 50;
/// A GIF times its frames in hundredths of a second.
const CENTISECONDS_A_SECOND: u64 = 100;
/// The index after the palette's colours. It lets the frame before show through.
const TRANSPARENT: u8 = COLOUR_COUNT;

/// Refuses a frame rate that browsers would not keep.
pub fn ensure_playable(fps: u32) -> Result<(), String> {
    if fps > MAX_FPS {
        return Err(format!(
            "a GIF plays at most {MAX_FPS} frames a second; lower --fps"
        ));
    }
    Ok(())
}

/// Writes a GIF that repeats for ever.
pub struct GifEncoder {
    writer: gif::Encoder<BufWriter<AtomicFile>>,
    target: PathBuf,
    palette: Palette,
    /// For each pixel, the index of the colour that the frames so far leave there.
    on_screen: Vec<u8>,
    fps: u32,
    frame_count: u32,
}

impl GifEncoder {
    /// The palette is chosen from `samples`.
    pub fn start(
        target: &Path,
        [width, height]: [u32; 2],
        fps: u32,
        samples: &[Picture],
    ) -> Result<Self, OutputError> {
        let palette = Palette::of(samples);
        let file = BufWriter::new(AtomicFile::new(target)?);
        let failed = |error| OutputError::new(target, error);
        let mut writer = gif::Encoder::new(file, width as u16, height as u16, palette.as_bytes())
            .map_err(failed)?;
        writer.set_repeat(gif::Repeat::Infinite).map_err(failed)?;
        Ok(Self {
            writer,
            target: target.into(),
            palette,
            on_screen: vec![TRANSPARENT; width as usize * height as usize],
            fps,
            frame_count: 0,
        })
    }

    /// The index of each pixel of the next frame, which is transparent where nothing changes.
    fn changed_pixels(&mut self, picture: &Picture) -> Vec<u8> {
        let mut indices = Vec::with_capacity(self.on_screen.len());
        let mut previous = TRANSPARENT;
        for (pixel, on_screen) in picture.each_pixel().zip(&mut self.on_screen) {
            let colour = self.palette.index_of(pixel);
            let has_changed = colour != *on_screen;
            // Carrying on a run of one colour compresses better than breaking it.
            let continues_run = colour == previous;
            let index = if has_changed || continues_run {
                colour
            } else {
                TRANSPARENT
            };
            indices.push(index);
            *on_screen = colour;
            previous = index;
        }
        indices
    }

    /// When a frame starts, to the nearest centisecond. Delays are differences of these times, so
    /// that their rounding errors do not add up.
    fn start_time(&self, frame: u32) -> u64 {
        let fps = u64::from(self.fps);
        (u64::from(frame) * CENTISECONDS_A_SECOND + fps / 2) / fps
    }
}

impl Encoder for GifEncoder {
    fn add(&mut self, picture: Picture) -> Result<(), OutputError> {
        let [width, height] = picture.size.map(|side| side as u16);
        let indices = self.changed_pixels(&picture);
        let delay = self.start_time(self.frame_count + 1) - self.start_time(self.frame_count);
        let mut frame = gif::Frame::from_indexed_pixels(width, height, indices, Some(TRANSPARENT));
        frame.delay = delay as u16;
        frame.dispose = gif::DisposalMethod::Keep;
        self.frame_count += 1;
        self.writer
            .write_frame(&frame)
            .map_err(|error| OutputError::new(&self.target, error))
    }

    fn finish(self: Box<Self>) -> Result<(), OutputError> {
        let buffered = self
            .writer
            .into_inner()
            .map_err(|error| OutputError::new(&self.target, error))?;
        let file = buffered
            .into_inner()
            .map_err(|error| OutputError::new(&self.target, error.error()))?;
        file.commit()
    }
}
