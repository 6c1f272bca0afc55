//! One PNG a frame: `name.png` gives `name-00001.png` and so on.

use std::fs;
use std::path::{Path, PathBuf};

use tempfile::TempDir;

use super::Encoder;
use crate::export::output::{OutputError, folder_of};
use crate::export::picture::Picture;

/// The frames wait in a folder of their own until all are there.
pub struct Frames {
    waiting: TempDir,
    target: PathBuf,
    count: u32,
}

impl Frames {
    pub fn start(target: &Path) -> Result<Self, OutputError> {
        let waiting = tempfile::Builder::new()
            .prefix(".loadbay-")
            .tempdir_in(folder_of(target));
        Ok(Self {
            waiting: waiting.map_err(|error| OutputError::new(target, error))?,
            target: target.into(),
            count: 0,
        })
    }
}

impl Encoder for Frames {
    fn add(&mut self, frame: Picture) -> Result<(), OutputError> {
        self.count += 1;
        fs::write(
            self.waiting.path().join(self.count.to_string()),
            frame.to_png(),
        )
        .map_err(|error| OutputError::new(&self.target, error))
    }

    fn finish(self: Box<Self>) -> Result<(), OutputError> {
        (1..=self.count).try_for_each(|number| {
            let mut name = self.target.file_stem().unwrap_or_default().to_owned();
            name.push(format!("-{number:05}.png"));
            let path = self.target.with_file_name(name);
            fs::rename(self.waiting.path().join(number.to_string()), &path)
                .map_err(|error| OutputError::new(&path, error))
        })
    }
}
