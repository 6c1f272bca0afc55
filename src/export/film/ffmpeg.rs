//! MP4 and WebM through the ffmpeg on the PATH.

use std::ffi::OsString;
use std::fs::File;
use std::io::{self, Read, Seek, Write};
use std::path::{Path, PathBuf};
use std::process::{Child, Command, Output, Stdio};

use super::{Encoder, FilmFormat};
use crate::export::output::{AtomicFile, OutputError};
use crate::export::picture::Picture;
use crate::model::shortened;

const WITHOUT: &str = ".gif and numbered .png frames work without it";
/// Players take HD video as BT.709, while ffmpeg converts as BT.601 unless told.
const COLOURS: &str = "-vf scale=out_color_matrix=bt709:out_range=tv -pix_fmt yuv420p -colorspace bt709 -color_primaries bt709 -color_trc bt709";

fn codec(format: FilmFormat) -> (&'static str, &'static str) {
    match format {
        FilmFormat::WebM => (
            "libvpx-vp9",
            "-crf 28 -b:v 0 -deadline realtime -cpu-used 6 -row-mt 1 -f webm",
        ),
        _ => (
            "libx264",
            "-crf 19 -preset superfast -movflags +faststart -f mp4",
        ),
    }
}

fn list_encoders() -> io::Result<Output> {
    Command::new("ffmpeg")
        .args(["-hide_banner", "-encoders"])
        .stdin(Stdio::null())
        .output()
}

pub fn ensure_available(format: FilmFormat) -> Result<(), String> {
    let install =
        "install it with `apt install ffmpeg`, `brew install ffmpeg` or `winget install ffmpeg`";
    match list_encoders() {
        Ok(listed)
            if String::from_utf8_lossy(&listed.stdout)
                .split_whitespace()
                .any(|word| word == codec(format).0) =>
        {
            Ok(())
        }
        Ok(_) => Err(format!(
            "the ffmpeg on the PATH has no {} encoder; {install}; {WITHOUT}",
            codec(format).0
        )),
        Err(_) => Err(format!("ffmpeg is not on the PATH; {install}; {WITHOUT}")),
    }
}

/// The fields drop in order: ffmpeg ends before its file is removed.
pub struct Pipe {
    ffmpeg: Running,
    complaints: File,
    staged: AtomicFile,
    target: PathBuf,
}

struct Running(Child);

impl Drop for Running {
    fn drop(&mut self) {
        // It has already ended, unless the film is being abandoned.
        let _ = (self.0.kill(), self.0.wait());
    }
}

impl Pipe {
    pub fn start(
        format: FilmFormat,
        target: &Path,
        [width, height]: [u32; 2],
        fps: u32,
    ) -> Result<Self, OutputError> {
        let staged = AtomicFile::new(target)?;
        // With the protocol named, no dash or colon in a path can be taken for anything else.
        let mut url = OsString::from("file:");
        url.push(staged.path());
        let (encoder, settings) = codec(format);
        let arguments = format!(
            "-v error -y -f rawvideo -pix_fmt rgba -s {width}x{height} -framerate {fps} -i pipe:0 {COLOURS} -c:v {encoder} {settings}"
        );
        let spawn = || -> io::Result<_> {
            let complaints = tempfile::tempfile()?;
            let mut command = Command::new("ffmpeg");
            command
                .args(arguments.split(' '))
                .arg(url)
                .stdin(Stdio::piped())
                .stdout(Stdio::null())
                .stderr(complaints.try_clone()?);
            Ok((Running(command.spawn()?), complaints))
        };
        let (ffmpeg, complaints) = spawn()
            .map_err(|error| OutputError::new(target, format!("ffmpeg does not start: {error}")))?;
        Ok(Self {
            ffmpeg,
            complaints,
            staged,
            target: target.into(),
        })
    }

    /// Ends the input and waits. Some versions exit with 0 after a failed write, so any complaint fails.
    fn close(&mut self) -> Result<(), OutputError> {
        let succeeded = self.ffmpeg.0.wait().is_ok_and(|status| status.success());
        let mut said = Vec::new();
        let _ = self
            .complaints
            .rewind()
            .and_then(|()| (&self.complaints).take(1 << 16).read_to_end(&mut said));
        // Some installations grumble about their libraries on every run, which is no complaint about the film.
        let usual = (!said.is_empty())
            .then(list_encoders)
            .and_then(Result::ok)
            .map(|listed| listed.stderr)
            .unwrap_or_default();
        let [said, usual] = [&said, &usual].map(|bytes| String::from_utf8_lossy(bytes));
        let said = Vec::from_iter(
            said.lines()
                .filter(|line| !succeeded || !usual.contains(line)),
        )
        .join(" ");
        match said.trim() {
            "" if succeeded => Ok(()),
            "" => Err(OutputError::new(
                &self.target,
                "ffmpeg failed and gave no reason",
            )),
            said => Err(OutputError::new(
                &self.target,
                format!("ffmpeg failed: {}", shortened(said, 300)),
            )),
        }
    }
}

impl Encoder for Pipe {
    fn add(&mut self, frame: Picture) -> Result<(), OutputError> {
        match self
            .ffmpeg
            .0
            .stdin
            .as_mut()
            .map(|pipe| pipe.write_all(&frame.pixels))
        {
            Some(Ok(())) => Ok(()),
            _ => self.close().and(Err(OutputError::new(
                &self.target,
                "ffmpeg stopped reading frames",
            ))),
        }
    }

    fn finish(mut self: Box<Self>) -> Result<(), OutputError> {
        self.close()?;
        self.staged.commit()
    }
}
