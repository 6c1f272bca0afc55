//! Files are written whole or not at all.

use std::fs;
use std::io::{self, Write};
use std::path::{Path, PathBuf};

use tempfile::NamedTempFile;

use crate::model::printable;

#[derive(Debug, thiserror::Error)]
#[error("cannot write {}: {cause}", printable(&path.display().to_string()))]
pub struct OutputError {
    path: PathBuf,
    cause: String,
}

impl OutputError {
    pub fn new(path: &Path, cause: impl ToString) -> Self {
        Self {
            path: path.into(),
            cause: cause.to_string(),
        }
    }
}

/// A temporary file beside the target, which replaces it on [`Self::commit`] and is removed otherwise.
pub struct Staged {
    target: PathBuf,
    file: NamedTempFile,
}

impl Staged {
    pub fn new(target: &Path) -> Result<Self, OutputError> {
        // Writing through a link keeps the link.
        let resolved = fs::canonicalize(target).unwrap_or_else(|_| target.into());
        let existing = fs::metadata(&resolved).ok();
        if existing
            .as_ref()
            .is_some_and(|metadata| !metadata.is_file())
        {
            return Err(OutputError::new(
                target,
                "it exists and is not a regular file",
            ));
        }
        let folder = folder_of(&resolved);
        if !folder.is_dir() {
            return Err(OutputError::new(target, "its folder does not exist"));
        }
        // Opened like any new file, so that it gets the usual permissions rather than private ones.
        let create = |path: &Path| fs::File::create_new(path);
        let staged = tempfile::Builder::new()
            .prefix(".loadbay-")
            .make_in(folder, create)
            .and_then(|file| {
                existing.map_or(Ok(()), |metadata| {
                    file.as_file().set_permissions(metadata.permissions())
                })?;
                Ok(Self {
                    target: resolved.clone(),
                    file,
                })
            });
        staged.map_err(|error| OutputError::new(target, error))
    }

    /// For another program to write to.
    pub fn path(&self) -> &Path {
        self.file.path()
    }

    pub fn commit(self) -> Result<(), OutputError> {
        self.file
            .as_file()
            .sync_all()
            .map_err(|error| OutputError::new(&self.target, error))?;
        self.file
            .persist(&self.target)
            .map(drop)
            .map_err(|error| OutputError::new(&self.target, error.error))
    }
}

impl Write for Staged {
    fn write(&mut self, bytes: &[u8]) -> io::Result<usize> {
        self.file.as_file_mut().write(bytes)
    }

    fn flush(&mut self) -> io::Result<()> {
        self.file.as_file_mut().flush()
    }
}

pub fn write_whole(path: &Path, bytes: &[u8]) -> Result<(), OutputError> {
    let mut staged = Staged::new(path)?;
    staged
        .write_all(bytes)
        .map_err(|error| OutputError::new(path, error))?;
    staged.commit()
}

/// Refuses, before any work is done, an output that is the input or cannot be created.
pub fn ensure_writable(output: &Path, input: Option<&Path>) -> Result<(), OutputError> {
    let resolved = |path: &Path| fs::canonicalize(path).ok();
    if input
        .and_then(resolved)
        .is_some_and(|input| Some(input) == resolved(output))
    {
        return Err(OutputError::new(
            output,
            "it is the input file; choose another name",
        ));
    }
    Staged::new(output).map(drop)
}

/// The extension of a path in lower case, or nothing.
pub fn extension(path: &Path) -> String {
    path.extension()
        .unwrap_or_default()
        .to_string_lossy()
        .to_lowercase()
}

pub fn folder_of(path: &Path) -> &Path {
    path.parent()
        .filter(|parent| !parent.as_os_str().is_empty())
        .unwrap_or(Path::new("."))
}
