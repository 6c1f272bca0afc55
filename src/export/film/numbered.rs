//! One PNG a frame: `name.png` gives `name-00001.png` and so on.

use std::fs;
use std::path::{Path, PathBuf};

use tempfile::TempDir;

use super::encoder::Encoder;
use crate::export::output::{OutputError, TEMPORARY_PREFIX, folder_of};
use crate::export::picture::Picture;

/// Keeps the frames in a temporary folder until all are there, and then moves them out.
pub struct NumberedFrames {
    temporary: TempDir,
    target: PathBuf,
    frame_count: u32,
}

impl NumberedFrames {
    pub fn start(target: &Path) -> Result<Self, OutputError> {
        let temporary = tempfile::Builder::new()
            .prefix(TEMPORARY_PREFIX)
            .tempdir_in(folder_of(target))
            .map_err(|error| OutputError::new(target, error))?;
        Ok(Self {
            temporary,
            target: target.into(),
            frame_count: 0,
        })
    }

    fn temporary_path(&self, number: u32) -> PathBuf {
        self.temporary.path().join(number.to_string())
    }

    fn final_path(&self, number: u32) -> PathBuf {
        let mut name = self.target.file_stem().unwrap_or_default().to_owned();
        name.push(format!("-{number:05}.png"));
        self.target.with_file_name(name)
    }
}

impl Encoder for NumberedFrames {
    fn add(&mut self, frame: Picture) -> Result<(), OutputError> {
        self.frame_count += 1;
        fs::write(self.temporary_path(self.frame_count), frame.to_png())
            .map_err(|error| OutputError::new(&self.target, error))
    }

    fn finish(self: Box<Self>) -> Result<(), OutputError> {
        for number in 1..=self.frame_count {
            let path = self.final_path(number);
            fs::rename(self.temporary_path(number), &path)
                .map_err(|error| OutputError::new(&path, error))?;
        }
        Ok(())
    }
}
