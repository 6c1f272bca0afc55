//! MP4 and WebM through the ffmpeg on the PATH.

use std::ffi::OsString;
use std::fs::File;
use std::io::{self, Read, Seek, Write};
use std::path::{Path, PathBuf};
use std::process::{Child, Command, Output, Stdio};

use super::encoder::Encoder;
use crate::export::output::{AtomicFile, OutputError};
use crate::export::picture::Picture;
use crate::model::shortened;

/// What to do when ffmpeg or its encoder is missing.
const ADVICE: &str = "install it with `apt install ffmpeg`, `brew install ffmpeg` or \
    `winget install ffmpeg`; .gif and numbered .png frames work without it";
/// Players take HD video as BT.709, while ffmpeg converts as BT.601 unless told. From version 7.1 on
/// it takes the flags from the frames, which `setparams` marks, and before that from the options.
const COLOUR_OPTIONS: &str = "-vf scale=out_color_matrix=bt709:out_range=tv,format=yuv420p,\
    setparams=colorspace=bt709:color_primaries=bt709:color_trc=bt709 \
    -colorspace bt709 -color_primaries bt709 -color_trc bt709";
/// A failing ffmpeg may write an error for every frame, so only the start of its log is read.
const MAX_LOG_BYTES: u64 = 1 << 16;
/// How much of that log an error message quotes.
const MAX_QUOTED_CHARS: usize = 300;

/// One of ffmpeg's video encoders, with its options and those of the container.
pub struct Codec {
    encoder: &'static str,
    options: &'static str,
}

/// For MP4. Both codecs are set to a constant quality, and to favour speed over size.
pub const H264: Codec = Codec {
    encoder: "libx264",
    options: "-crf 19 -preset superfast -movflags +faststart -f mp4",
};

/// For WebM.
pub const VP9: Codec = Codec {
    encoder: "libvpx-vp9",
    options: "-crf 28 -b:v 0 -deadline realtime -cpu-used 6 -row-mt 1 -f webm",
};

/// Fails, with advice, unless there is an ffmpeg that has the codec.
pub fn ensure_available(codec: &Codec) -> Result<(), String> {
    let Ok(listing) = list_encoders() else {
        return Err(format!("ffmpeg is not on the PATH; {ADVICE}"));
    };
    let encoder = codec.encoder;
    let listing = String::from_utf8_lossy(&listing.stdout);
    if !listing.split_whitespace().any(|word| word == encoder) {
        return Err(format!(
            "the ffmpeg on the PATH has no {encoder} encoder; {ADVICE}"
        ));
    }
    Ok(())
}

fn list_encoders() -> io::Result<Output> {
    Command::new("ffmpeg")
        .args(["-hide_banner", "-encoders"])
        .stdin(Stdio::null())
        .output()
}

/// Pipes raw frames to an ffmpeg process.
pub struct FfmpegEncoder {
    /// Fields drop in order, so this comes first: ffmpeg must end before its file is removed.
    process: Process,
    file: AtomicFile,
    target: PathBuf,
}

impl FfmpegEncoder {
    pub fn start(
        codec: &Codec,
        target: &Path,
        size: [u32; 2],
        fps: u32,
    ) -> Result<Self, OutputError> {
        let file = AtomicFile::new(target)?;
        let process = Process::spawn(encode_command(codec, file.path(), size, fps))
            .map_err(|error| OutputError::new(target, format!("ffmpeg does not start: {error}")))?;
        Ok(Self {
            process,
            file,
            target: target.into(),
        })
    }

    fn wait(&mut self) -> Result<(), OutputError> {
        self.process
            .wait()
            .map_err(|cause| OutputError::new(&self.target, cause))
    }
}

impl Encoder for FfmpegEncoder {
    fn add(&mut self, frame: Picture) -> Result<(), OutputError> {
        if let Some(input) = &mut self.process.child.stdin
            && input.write_all(&frame.pixels).is_ok()
        {
            return Ok(());
        }
        // If ffmpeg says why it stopped, that makes the better message.
        self.wait()?;
        let cause = "ffmpeg stopped reading frames";
        Err(OutputError::new(&self.target, cause))
    }

    fn finish(mut self: Box<Self>) -> Result<(), OutputError> {
        self.wait()?;
        self.file.commit()
    }
}

/// The command that encodes RGBA frames from its standard input into a file.
fn encode_command(codec: &Codec, path: &Path, [width, height]: [u32; 2], fps: u32) -> Command {
    let input = format!("-f rawvideo -pix_fmt rgba -s {width}x{height} -framerate {fps} -i pipe:0");
    // With the protocol named, no dash or colon in a path can be taken for anything else.
    let mut url = OsString::from("file:");
    url.push(path);
    let mut command = Command::new("ffmpeg");
    command
        .args(["-v", "error", "-y"])
        .args(input.split(' '))
        .args(COLOUR_OPTIONS.split(' '))
        .args(["-c:v", codec.encoder])
        .args(codec.options.split(' '))
        .arg(url);
    command
}

/// A running ffmpeg, which is killed when this is dropped.
struct Process {
    child: Child,
    /// Its standard error. Unlike a pipe, a file cannot fill up and block it.
    log: File,
}

impl Process {
    fn spawn(mut command: Command) -> io::Result<Self> {
        let log = tempfile::tempfile()?;
        let child = command
            .stdin(Stdio::piped())
            .stdout(Stdio::null())
            .stderr(log.try_clone()?)
            .spawn()?;
        Ok(Self { child, log })
    }

    /// Closes the input and waits for the end. Some versions exit with 0 after a failed write, so
    /// an error in the log is a failure too.
    fn wait(&mut self) -> Result<(), String> {
        let exited_well = self.child.wait().is_ok_and(|status| status.success());
        let log = self.read_log();
        let mut errors: Vec<_> = log.lines().collect();
        if exited_well && !errors.is_empty() {
            let harmless = warnings_of_every_run();
            errors.retain(|line| !harmless.contains(line));
        }
        match errors.join(" ").trim() {
            "" if exited_well => Ok(()),
            "" => Err("ffmpeg failed and gave no reason".into()),
            reason => {
                let reason = shortened(reason, MAX_QUOTED_CHARS);
                Err(format!("ffmpeg failed: {reason}"))
            }
        }
    }

    /// As much of the log's start as can be read.
    fn read_log(&mut self) -> String {
        let mut bytes = Vec::new();
        if self.log.rewind().is_ok() {
            let _ = (&self.log).take(MAX_LOG_BYTES).read_to_end(&mut bytes);
        }
        String::from_utf8_lossy(&bytes).into_owned()
    }
}

impl Drop for Process {
    fn drop(&mut self) {
        // It has already ended, unless the film is being abandoned.
        let _ = self.child.kill();
        let _ = self.child.wait();
    }
}

/// Some installations warn about their libraries whatever they are asked to do, which says nothing
/// about the film.
fn warnings_of_every_run() -> String {
    match list_encoders() {
        Ok(output) => String::from_utf8_lossy(&output.stderr).into_owned(),
        Err(_) => String::new(),
    }
}
