//! The command line: arguments, progress and exit status.

mod arguments;
mod console;
#[cfg(feature = "viewer")]
mod pictures;
#[cfg(not(feature = "viewer"))]
#[path = "no_pictures.rs"]
mod pictures;

use std::path::{Path, PathBuf};
use std::process::ExitCode;
use std::sync::Arc;
use std::time::Instant;

use arguments::{Arguments, Command, Input};
use clap::{CommandFactory, Parser};

use crate::check::{Finding, check};
use crate::export::{self, output};
use crate::import::{self, Content, Opened, Options};
use crate::model::{Plan, Scene, counted};
use crate::solver;

const RULE_BROKEN: u8 = 1;
const BAD_INPUT: u8 = 2;
const MOST_FINDINGS: usize = 100;
const MOST_WARNINGS: usize = 10;

type Failure = Box<dyn std::error::Error>;

/// Runs the `loadbay` command on this process's arguments.
pub fn run_command_line() -> ExitCode {
    run(Arguments::parse()).unwrap_or_else(|failure| {
        console::tell("error", failure);
        ExitCode::from(BAD_INPUT)
    })
}

fn run(arguments: Arguments) -> Result<ExitCode, Failure> {
    match arguments.command {
        None => view(arguments.file, arguments.packing.into())?,
        Some(Command::Pack { input, json, output }) => pack(input, json, &output)?,
        Some(Command::Check { plan }) => return verify(&plan),
        Some(Command::Render { input, output, size, step, style }) => {
            pictures::render(input, &output, size, step, &style)?
        }
        Some(Command::Record { input, output, shooting }) => pictures::record(input, &output, &shooting)?,
        Some(Command::Template { output }) => export::write_table(&export::tables::Table::template(), &output)?,
        Some(Command::Completions { shell }) => {
            let mut script = Vec::new();
            clap_complete::generate(shell, &mut Arguments::command(), "loadbay", &mut script);
            console::print(&String::from_utf8_lossy(&script))?;
        }
        Some(Command::Presets { json: true }) => console::print(&export::presets::to_json(import::presets::all()))?,
        Some(Command::Presets { json: false }) => console::print(&export::presets::to_table(import::presets::all()))?,
    }
    Ok(ExitCode::SUCCESS)
}

fn view(file: Option<PathBuf>, options: Options) -> Result<(), Failure> {
    let Err(why) = pictures::show_window(file.as_deref(), &options) else { return Ok(()) };
    let opened = match &file {
        Some(file) => import::open(file, &options)?,
        None => import::gallery::ENTRIES[0].open(&options)?,
    };
    console::print(&export::summary::to_text(&plan_of(opened, false)?))?;
    console::tell("no window", why);
    Ok(())
}

fn pack(input: Input, json: bool, outputs: &[PathBuf]) -> Result<(), Failure> {
    for path in outputs {
        export::Format::of(path)?;
        output::ensure_writable(path, Some(&input.file))?;
    }
    let plan = input.plan()?;
    console::print(&if json { export::plan::to_json(&plan) } else { export::summary::to_text(&plan) })?;
    Ok(outputs.iter().try_for_each(|path| export::write(&plan, path))?)
}

impl Input {
    fn plan(self) -> Result<Plan, Failure> {
        plan_of(import::open(&self.file, &self.packing.into())?, self.verbose)
    }
}

/// Packs a scene, or takes a saved plan as it is, and passes on what the check says of it.
fn plan_of(opened: Opened, verbose: bool) -> Result<Plan, Failure> {
    for note in opened.notes.iter().map(|note| crate::model::printable(note)) {
        note.strip_prefix("Warning: ")
            .map_or_else(|| console::tell("note", &note), |warning| console::tell("warning", warning));
    }
    let plan = match opened.content {
        Content::Plan(plan) => plan,
        Content::Scene(scene) => solve(Arc::new(scene), verbose)?,
    };
    let report = check(&plan);
    warn(report.faults().chain(report.warnings()).collect());
    Ok(plan)
}

fn solve(scene: Arc<Scene>, verbose: bool) -> Result<Plan, Failure> {
    let (started, mut first) = (Instant::now(), None);
    let mut note_first = |_| _ = first.get_or_insert(started.elapsed());
    let observer = verbose.then_some(&mut note_first as &mut (dyn FnMut(Plan) + Send));
    let plan = console::with_progress("packing", |control| solver::solve(&scene, control, observer))?;
    let took = started.elapsed();
    if console::was_interrupted() {
        console::tell("note", "stopped early; this is the best plan so far");
    }
    if verbose {
        console::tell(
            "note",
            format!(
                "solved in {:.3} s; first plan after {:.3} s",
                took.as_secs_f64(),
                first.unwrap_or(took).as_secs_f64()
            ),
        );
    }
    Ok(plan)
}

fn warn(findings: Vec<&Finding>) {
    findings.iter().take(MOST_WARNINGS).for_each(|finding| console::tell("warning", finding));
    if findings.len() > MOST_WARNINGS {
        console::tell("warning", format!("and {} more", findings.len() - MOST_WARNINGS));
    }
}

fn verify(path: &Path) -> Result<ExitCode, Failure> {
    let Content::Plan(plan) = import::open(path, &Options::default())?.content else {
        return Err("this is a scene, and `check` takes a plan; make one with `loadbay pack FILE -o plan.json`".into());
    };
    let report = check(&plan);
    warn(report.warnings().collect());
    if report.is_sound() {
        console::print(&format!("The plan is sound: {}.\n", export::summary::headline(&plan)))?;
        return Ok(ExitCode::SUCCESS);
    }
    let faults: String = report.faults().take(MOST_FINDINGS).map(|fault| format!("{fault}\n")).collect();
    console::print(&format!("{faults}The plan has {}.\n", counted(report.faults().count(), "fault")))?;
    Ok(ExitCode::from(RULE_BROKEN))
}
