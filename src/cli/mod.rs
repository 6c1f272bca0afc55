//! The command line: arguments, progress and exit status.

mod arguments;
mod console;
mod parsers;
#[cfg(feature = "viewer")]
mod pictures;
#[cfg(not(feature = "viewer"))]
#[path = "no_pictures.rs"]
mod pictures;

use std::path::{Path, PathBuf};
use std::process::ExitCode;
use std::sync::Arc;
use std::time::Instant;

pub use arguments::packing_options;
use arguments::{Arguments, Command, Input};
use clap::{CommandFactory, Parser};

use crate::check::{Finding, check};
use crate::export::output::{self, OutputError};
use crate::export::{self, Format};
use crate::import::{self, Content, Note, Opened, Options};
use crate::model::{Plan, Scene, counted, limits, printable};
use crate::solver;

const RULE_BROKEN: u8 = 1;
const BAD_INPUT: u8 = 2;
const MAX_FINDINGS: usize = 100;
const MAX_WARNINGS: usize = 10;

type Failure = Box<dyn std::error::Error>;

/// Runs the `loadbay` command on this process's arguments.
pub fn run_command_line() -> ExitCode {
    parse().and_then(run).unwrap_or_else(|failure| {
        console::tell("error", failure);
        ExitCode::from(BAD_INPUT)
    })
}

fn parse() -> Result<Arguments, Failure> {
    Arguments::try_parse().map_err(|error| {
        // clap takes a misspelt command for the viewer's FILE, and complains of what follows it.
        let (command, first) = (
            Arguments::command(),
            std::env::args_os()
                .nth(1)
                .map(PathBuf::from)
                .unwrap_or_default(),
        );
        let (word, known) = (
            first.to_string_lossy(),
            Vec::from_iter(command.get_subcommands().map(|own| own.get_name())),
        );
        let is_bare = !word.is_empty() && word.chars().all(char::is_alphabetic) && !first.exists();
        if !error.use_stderr() || !is_bare || word == "help" || known.contains(&&*word) {
            error.exit();
        }
        import::unknown("command", &word, &known).into()
    })
}

fn run(arguments: Arguments) -> Result<ExitCode, Failure> {
    match arguments.command {
        None => view(arguments.file, arguments.packing.into())?,
        Some(Command::Pack {
            input,
            json,
            output,
        }) => pack(input, json, &output)?,
        Some(Command::Check { plan }) => return verify(&plan),
        Some(Command::Render {
            input,
            output,
            size,
            step,
            style,
        }) => pictures::render(input, &output, size, step, &style)?,
        Some(Command::Record {
            input,
            output,
            shooting,
        }) => pictures::record(input, &output, &shooting)?,
        Some(Command::Template { output }) => template(&output)?,
        Some(Command::Completions { shell }) => {
            let mut script = Vec::new();
            clap_complete::generate(shell, &mut Arguments::command(), "loadbay", &mut script);
            console::print(&String::from_utf8_lossy(&script))?;
        }
        Some(Command::Presets { json: true }) => {
            console::print(&export::presets::to_json(import::presets::all()))?
        }
        Some(Command::Presets { json: false }) => {
            console::print(&export::presets::to_table(import::presets::all()))?
        }
    }
    Ok(ExitCode::SUCCESS)
}

fn view(file: Option<PathBuf>, options: Options) -> Result<(), Failure> {
    let Err(why) = pictures::show_window(file.as_deref(), &options) else {
        return Ok(());
    };
    let opened = match &file {
        Some(file) => import::open(file, &options)?,
        None => import::gallery::ENTRIES[0].open(&options)?,
    };
    console::print(&export::summary::to_text(&plan_of(opened, false)?))?;
    console::tell("no window", why);
    Ok(())
}

fn pack(input: Input, json: bool, outputs: &[PathBuf]) -> Result<(), Failure> {
    let formats = outputs
        .iter()
        .map(|path| Format::of(path))
        .collect::<Result<Vec<_>, _>>()?;
    outputs
        .iter()
        .try_for_each(|path| output::ensure_writable(path, Some(&input.file)))?;
    let plan = input.plan()?;
    console::print(&if json {
        export::plan::to_json(&plan)
    } else {
        export::summary::to_text(&plan)
    })?;
    if formats
        .iter()
        .any(|format| matches!(format, Format::Pdf | Format::Png))
    {
        warn_of_missing_fonts(&plan.scene);
    }
    for (path, format) in outputs.iter().zip(formats) {
        export::write(&plan, path)?;
        if format == Format::Json
            && path
                .metadata()
                .is_ok_and(|file| file.len() > limits::FILE_BYTES)
        {
            console::tell(
                "warning",
                format!(
                    "loadbay does not open a plan of over {} MB",
                    limits::FILE_BYTES >> 20
                ),
            );
        }
    }
    Ok(())
}

fn template(path: &Path) -> Result<(), Failure> {
    if path.exists() {
        return Err(OutputError::new(
            path,
            "it exists and may have been filled in; choose another name",
        )
        .into());
    }
    Ok(export::write_template(path)?)
}

fn warn_of_missing_fonts(scene: &Scene) {
    let missing = export::fonts::missing(scene.texts());
    if !missing.is_empty() {
        let advice = "install a font with that script, such as one of the Noto family";
        console::tell(
            "warning",
            format!("no installed font has `{missing}`, which is left blank; {advice}"),
        );
    }
}

impl Input {
    fn plan(self) -> Result<Plan, Failure> {
        plan_of(
            import::open(&self.file, &self.packing.into())?,
            self.verbose,
        )
    }
}

/// Packs a scene, or takes a saved plan as it is, and passes on what the check says of it.
fn plan_of(opened: Opened, verbose: bool) -> Result<Plan, Failure> {
    for note in &opened.notes {
        match note {
            Note::Fact(fact) => console::tell("note", printable(fact)),
            Note::Warning(warning) => console::tell("warning", printable(warning)),
        }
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
    let plan = console::with_progress("packing", |control| {
        solver::solve(&scene, control, observer)
    })?;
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
    findings
        .iter()
        .take(MAX_WARNINGS)
        .for_each(|finding| console::tell("warning", finding));
    if findings.len() > MAX_WARNINGS {
        console::tell(
            "warning",
            format!("and {} more", findings.len() - MAX_WARNINGS),
        );
    }
}

fn verify(path: &Path) -> Result<ExitCode, Failure> {
    let Content::Plan(plan) = import::open(path, &Options::default())?.content else {
        return Err("`check` takes a plan, and this is none; make one with `loadbay pack FILE -o plan.json`".into());
    };
    let report = check(&plan);
    warn(report.warnings().collect());
    if report.is_sound() {
        let warnings = Some(report.warnings().count()).filter(|&count| count > 0);
        let remark = warnings
            .map(|count| format!(" It has {}.", counted(count, "warning")))
            .unwrap_or_default();
        console::print(&format!(
            "The plan is sound: {}.{remark}\n",
            export::summary::headline(&plan)
        ))?;
        return Ok(ExitCode::SUCCESS);
    }
    let faults: String = report
        .faults()
        .take(MAX_FINDINGS)
        .map(|fault| format!("{fault}\n"))
        .collect();
    console::print(&format!(
        "{faults}The plan has {}.\n",
        counted(report.faults().count(), "fault")
    ))?;
    Ok(ExitCode::from(RULE_BROKEN))
}
