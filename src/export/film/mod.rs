//! Frames → a film, written whole or not at all.

mod encoder;
mod ffmpeg;
mod gif;
mod numbered;

use std::path::Path;

pub use encoder::Encoder;

use super::output::{self, OutputError};
use super::picture::Picture;
use crate::model::choice;

choice! {
    /// By its extension. `Png` is one numbered picture for each frame.
    FilmFormat { Mp4 = "mp4"; WebM = "webm"; Gif = "gif"; Png = "png"; }
}

impl FilmFormat {
    /// The format that a path names, once it is sure that it can be written.
    pub fn of(path: &Path, fps: u32) -> Result<Self, OutputError> {
        let format = Self::from_word(&output::extension(path));
        let format = format.ok_or_else(|| {
            OutputError::new(
                path,
                "a film is .mp4, .webm, .gif, or .png for numbered frames",
            )
        })?;
        match format {
            Self::Mp4 | Self::WebM => ffmpeg::ensure_available(format),
            Self::Gif if fps > gif::MAX_FPS => Err(format!(
                "a GIF plays at most {} frames a second; lower --fps",
                gif::MAX_FPS
            )),
            _ => Ok(()),
        }
        .map_err(|cause| OutputError::new(path, cause))?;
        Ok(format)
    }

    /// H.264 in yuv420p has even sides, so odd ones grow by a pixel.
    pub fn usable_size(self, size: [u32; 2]) -> [u32; 2] {
        size.map(|side| {
            if self == Self::Mp4 {
                side.next_multiple_of(2)
            } else {
                side
            }
        })
    }

    /// A GIF takes its palette from `samples` of the film.
    pub fn encoder(
        self,
        path: &Path,
        size: [u32; 2],
        fps: u32,
        samples: &[Picture],
    ) -> Result<Box<dyn Encoder>, OutputError> {
        Ok(match self {
            Self::Mp4 | Self::WebM => Box::new(ffmpeg::Pipe::start(self, path, size, fps)?),
            Self::Gif => Box::new(gif::Gif::start(path, size, fps, samples)?),
            Self::Png => Box::new(numbered::Frames::start(path)?),
        })
    }
}
