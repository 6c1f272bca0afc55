//! What the tests share: running the program in a folder of its own, and reading files and plans.

use std::fs;
use std::path::{Path, PathBuf};
use std::process::Command;

use serde_json::Value;

/// The exit status of a command that refuses its input or its options.
const REFUSED: i32 = 2;

/// The absolute path of a file in this repository, as a command-line argument.
pub fn project_file(name: &str) -> String {
    Path::new(env!("CARGO_MANIFEST_DIR"))
        .join(name)
        .display()
        .to_string()
}

/// The files with an extension in a folder and in all its subfolders.
pub fn files_under(folder: impl AsRef<Path>, extension: &str) -> Vec<PathBuf> {
    let mut files = Vec::new();
    for entry in fs::read_dir(folder).expect("the folder is there") {
        let path = entry.expect("the folder can be read").path();
        if path.is_dir() {
            files.extend(files_under(path, extension));
        } else if path.extension().is_some_and(|found| found == extension) {
            files.push(path);
        }
    }
    files
}

pub fn read_text(path: &Path) -> String {
    fs::read_to_string(path).unwrap_or_else(|error| panic!("{path:?}: {error}"))
}

/// A temporary folder to run the program in. It is deleted when this is dropped.
pub struct Folder(tempfile::TempDir);

/// How a run of the program ended.
pub struct Outcome {
    /// It is -1 if a signal ended the program.
    pub status: i32,
    pub stdout: String,
    pub stderr: String,
}

impl Folder {
    pub fn new() -> Self {
        Self(tempfile::tempdir().expect("a temporary folder"))
    }

    pub fn path(&self, name: &str) -> PathBuf {
        self.0.path().join(name)
    }

    pub fn write(&self, name: &str, contents: impl AsRef<[u8]>) {
        fs::write(self.path(name), contents).expect("the file is written");
    }

    pub fn read(&self, name: &str) -> String {
        read_text(&self.path(name))
    }

    #[cfg(feature = "viewer")]
    pub fn read_bytes(&self, name: &str) -> Vec<u8> {
        fs::read(self.path(name)).expect("the file is there")
    }

    /// The names of the folder's entries, sorted.
    pub fn names(&self) -> Vec<String> {
        let entries = fs::read_dir(self.0.path()).expect("the folder is there");
        let mut names: Vec<_> = entries
            .flatten()
            .map(|entry| entry.file_name().to_string_lossy().into_owned())
            .collect();
        names.sort();
        names
    }

    /// The program with no display, working in this folder and keeping its state there.
    pub fn command(&self, arguments: &[&str]) -> Command {
        let mut command = Command::new(env!("CARGO_BIN_EXE_loadbay"));
        command
            .args(arguments)
            .current_dir(self.0.path())
            .env_remove("DISPLAY")
            .env("LOADBAY_CONFIG", self.path("config"))
            .env("LOADBAY_STATE", self.path("state"));
        command
    }

    pub fn run(&self, arguments: &[&str]) -> Outcome {
        Outcome::of(&mut self.command(arguments))
    }

    /// Packs a file into plan.json, has the plan checked, and returns it.
    pub fn pack(&self, file: &str, options: &[&str]) -> Value {
        let arguments = [&["pack", file, "-o", "plan.json"], options].concat();
        self.run(&arguments).done();
        self.run(&["check", "plan.json"]).done();
        serde_json::from_str(&self.read("plan.json")).expect("the plan is JSON")
    }
}

impl Outcome {
    /// Runs a command to its end, and asserts that it did not panic.
    pub fn of(command: &mut Command) -> Self {
        let output = command.output().expect("the program starts");
        let stdout = String::from_utf8_lossy(&output.stdout).into_owned();
        let stderr = String::from_utf8_lossy(&output.stderr).into_owned();
        assert!(!stderr.contains("panicked"), "{stderr}");
        Self {
            status: output.status.code().unwrap_or(-1),
            stdout,
            stderr,
        }
    }

    /// Asserts that the program succeeded.
    #[track_caller]
    pub fn done(self) -> Self {
        assert_eq!(self.status, 0, "{}{}", self.stdout, self.stderr);
        self
    }

    /// Asserts that the program refused, with a message that contains `cause`.
    #[track_caller]
    pub fn refused(self, cause: &str) {
        assert!(
            self.status == REFUSED && self.stderr.contains(cause),
            "expected a refusal with `{cause}`, but got status {}: {}",
            self.status,
            self.stderr
        );
    }
}

/// The elements of a JSON array.
pub fn list(value: &Value) -> &[Value] {
    value.as_array().expect("a list")
}

/// The number of pieces that a plan places.
pub fn placed(plan: &Value) -> usize {
    list(&plan["spaces"])
        .iter()
        .map(|space| list(&space["placements"]).len())
        .sum()
}

/// Runs one of the tools that the test script installs, and returns what it printed.
pub fn tool(command: &mut Command) -> String {
    let output = command
        .output()
        .unwrap_or_else(|error| panic!("{command:?}: {error}; scripts/test installs it"));
    assert!(
        output.status.success(),
        "{command:?}: {}",
        String::from_utf8_lossy(&output.stderr)
    );
    String::from_utf8_lossy(&output.stdout).into_owned()
}
