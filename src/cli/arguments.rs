//! The commands and their options. The comment on each command and field is its text in `--help`.

use std::path::PathBuf;

use clap::{Args, CommandFactory, Parser, Subcommand, ValueHint};

use super::outcome::Failure;
use super::packing::{EquipmentOption, PackingOptions};
use super::parsers::{film_seconds, one_of, picture_size};
use crate::drive::Manoeuvre;
use crate::import;
use crate::model::{CameraStyle, limits};
use crate::stage::theme::{Quality, Theme};
use crate::warehouse::Heat;

/// The highest frame rate that common screens and players show.
const MAX_FPS: i64 = 120;

const EXAMPLES: &str = "\
Examples:
  loadbay                                      open the viewer on its start page
  loadbay scenes/truck.ron                     watch a truck being loaded
  loadbay pack scenes/truck.ron -o plan.json   pack, print a summary and save the plan
  loadbay order.xlsx --space 40hc              plan a customer's list
  loadbay pack order.csv --space van -o a.pdf  print a load sheet
  loadbay record scenes/truck.ron -o demo.mp4  record a film
  loadbay drive scenes/truck.ron               brake and corner hard, and see what falls
  loadbay simulate scenes/warehouse.ron        time the forklifts' work in a hall
  loadbay check plan.json                      verify a plan
  loadbay render plan.json -o load.png         take a picture with no window

Exit status: 0 done, 1 the plan breaks a rule or cargo fell, 2 bad input or an output that could not be written.";

/// A 3D load planner and packing simulator.
#[derive(Parser)]
#[command(name = "loadbay", version, after_help = EXAMPLES, args_conflicts_with_subcommands = true)]
pub struct Arguments {
    #[command(subcommand)]
    pub command: Option<Command>,
    /// What to open in the viewer; without it, the start page
    pub file: Option<PathBuf>,
    #[command(flatten)]
    pub quality: QualityOption,
    #[command(flatten)]
    pub packing: PackingOptions,
}

impl Arguments {
    /// Parses this process's arguments. On bad usage, `--help` or `--version` it ends the process.
    pub fn of_this_process() -> Result<Self, Failure> {
        match Self::try_parse() {
            Ok(arguments) => Ok(arguments),
            Err(error) => match misspelt_command() {
                Some(message) if error.use_stderr() => Err(message.into()),
                _ => error.exit(),
            },
        }
    }
}

/// The message for a first argument that is a plain word, yet neither a command nor a file.
///
/// clap takes such a word for the viewer's FILE, and would complain of what follows it.
fn misspelt_command() -> Option<String> {
    let first = PathBuf::from(std::env::args_os().nth(1)?);
    let word = first.to_str()?;
    let program = Arguments::command();
    let commands: Vec<&str> = program
        .get_subcommands()
        .map(clap::Command::get_name)
        .collect();

    let is_plain_word = !word.is_empty() && word.chars().all(char::is_alphabetic);
    let is_command = word == "help" || commands.contains(&word);
    if !is_plain_word || is_command || first.exists() {
        return None;
    }
    Some(import::unknown("command", word, &commands))
}

/// What to do in place of opening the viewer.
#[derive(Subcommand)]
pub enum Command {
    /// Pack and print a summary
    #[command(
        after_help = "Examples:\n  loadbay pack order.xlsx --space 40hc -o sheet.pdf -o plan.json\n  loadbay pack scene.ron --time 10 --json"
    )]
    Pack {
        #[command(flatten)]
        input: Input,
        /// Print the plan as JSON instead of the summary
        #[arg(long)]
        json: bool,
        /// Write a load sheet (.pdf), a page for the crew's phones (.html),
        /// a drawing (.svg, .png), the placements (.csv, .xlsx), a 3D model (.glb), the
        /// plan (.json) or the scene (.ron); may be repeated
        #[arg(short, long, value_name = "OUT", allow_hyphen_values = true)]
        output: Vec<PathBuf>,
    },
    /// Verify a plan against the scene inside it
    #[command(after_help = "Example:\n  loadbay check plan.json")]
    Check {
        /// A plan saved as JSON
        plan: PathBuf,
    },
    /// Take one picture, with no window
    #[command(
        after_help = "Examples:\n  loadbay render plan.json -o load.png --size 1920x1080\n  loadbay render scene.ron --method bl --step 4 --why -o why.png"
    )]
    Render {
        #[command(flatten)]
        input: Input,
        /// The picture to write
        #[arg(short, long, value_name = "OUT.png", allow_hyphen_values = true)]
        output: PathBuf,
        /// Width and height in pixels
        #[arg(long, default_value = "1280x720", value_parser = picture_size)]
        size: [u32; 2],
        /// Show only the first N pieces
        #[arg(long, value_name = "N")]
        step: Option<usize>,
        #[command(flatten)]
        style: PictureStyle,
    },
    /// Record a film of the loading, with no window
    #[command(
        after_help = "Examples:\n  loadbay record scene.ron -o demo.mp4\n  loadbay record plan.json -o unloading.gif --unload --size 640x360"
    )]
    Record {
        #[command(flatten)]
        input: Input,
        /// .mp4 or .webm through ffmpeg; .gif; or .png for numbered frames
        #[arg(short, long, value_name = "OUT.mp4", allow_hyphen_values = true)]
        output: PathBuf,
        #[command(flatten)]
        film: FilmOptions,
        /// Film the delivery round: the way to each stop, and the unloading there
        #[arg(long)]
        unload: bool,
        /// After the loading, show the load under hard braking
        #[arg(long, conflicts_with_all = ["unload", "why"])]
        drive: bool,
    },
    /// Brake, pull away and take both bends with the load as rigid bodies, and say what moves or falls
    #[command(
        after_help = "Examples:\n  loadbay drive plan.json\n  loadbay drive scene.ron --unsecured --manoeuvre brake\n  loadbay drive scene.ron --side-by-side -o drive.mp4\n\nExit status: 0 nothing fell, 1 something fell, 2 bad input."
    )]
    Drive {
        #[command(flatten)]
        input: Input,
        #[command(flatten)]
        options: DriveOptions,
    },
    /// Work out the forklifts' day in a hall: how long it takes, and who waits
    #[command(
        after_help = "Examples:\n  loadbay simulate scenes/warehouse.ron\n  loadbay simulate plan.json --forklifts 4 --json"
    )]
    Simulate {
        #[command(flatten)]
        input: Input,
        #[command(flatten)]
        options: SimulateOptions,
    },
    /// Write an empty cargo list to fill in
    Template {
        /// A new .csv or .xlsx file
        #[arg(short, long, value_name = "OUT", allow_hyphen_values = true)]
        output: PathBuf,
    },
    /// Print a script that completes loadbay's commands in a shell
    #[command(after_help = "Example:\n  source <(loadbay completions bash)")]
    Completions { shell: clap_complete::Shell },
    /// List the vehicles, containers and pallets, with your own
    Presets {
        /// Print JSON, in mm and kg
        #[arg(long)]
        json: bool,
        #[command(flatten)]
        equipment: EquipmentOption,
    },
}

#[derive(Args)]
pub struct QualityOption {
    /// `fine` has sun, shadows and packaging, and `plain` is quicker. `auto` is fine, except while something moves in a
    /// window with no graphics card
    #[arg(long, default_value = "auto", value_parser = one_of(Quality::ALL, Quality::word), ignore_case = true)]
    pub quality: Quality,
}

/// What pictures and films have in common.
#[derive(Args)]
#[command(next_help_heading = "Picture")]
pub struct PictureStyle {
    /// The background
    #[arg(long, default_value = "light", value_parser = one_of(Theme::ALL, Theme::word), ignore_case = true)]
    pub background: Theme,
    #[command(flatten)]
    pub quality: QualityOption,
    /// Leave out the title and the figures
    #[arg(long)]
    pub no_captions: bool,
    /// Show why bottom-left puts each piece where it does
    #[arg(long)]
    pub why: bool,
    /// Leave the straps, airbags and nets out of the picture
    #[arg(long)]
    pub no_securing: bool,
    /// Paint on a hall's floor where its forklifts drive, or where they wait
    #[arg(long, value_parser = one_of(Heat::ALL, Heat::word), ignore_case = true)]
    pub heat: Option<Heat>,
}

/// The options of `drive`.
#[derive(Args)]
#[command(next_help_heading = "Drive")]
pub struct DriveOptions {
    /// Print the result as JSON
    #[arg(long)]
    pub json: bool,
    /// Film it: .mp4 or .webm through ffmpeg; .gif; or .png for numbered frames
    #[arg(short, long, value_name = "OUT.mp4", allow_hyphen_values = true)]
    pub output: Option<PathBuf>,
    /// Leave out the securing
    #[arg(long)]
    pub unsecured: bool,
    /// Drive it both with and without the securing
    #[arg(long, conflicts_with = "unsecured")]
    pub side_by_side: bool,
    /// What to drive; `left` and `right` are the way the cargo is thrown; may be repeated [default: all but rest]
    #[arg(long, value_name = "M", value_parser = one_of(Manoeuvre::ALL, Manoeuvre::word), ignore_case = true)]
    pub manoeuvre: Vec<Manoeuvre>,
    /// Drive what remains once this stop is unloaded
    #[arg(long, value_name = "N", default_value_t = 0)]
    pub after_stop: u32,
    #[command(flatten)]
    pub film: FilmOptions,
}

/// The options of `simulate`.
#[derive(Args)]
#[command(next_help_heading = "Simulation")]
pub struct SimulateOptions {
    /// Print the result as JSON, with every forklift's path
    #[arg(long)]
    pub json: bool,
    /// How many forklifts work [default: the hall's own number]
    #[arg(long, value_name = "N", value_parser = clap::value_parser!(u32).range(1..=i64::from(limits::FORKLIFTS)))]
    pub forklifts: Option<u32>,
    /// Take the goods out, stop by stop
    #[arg(long)]
    pub unload: bool,
    /// Which hall of a plan that fills several
    #[arg(long, value_name = "N", default_value_t = 1, value_parser = clap::value_parser!(u32).range(1..))]
    pub hall: u32,
}

/// The options of a film.
#[derive(Args)]
#[command(next_help_heading = "Film")]
pub struct FilmOptions {
    /// Width and height in pixels
    #[arg(long, default_value = "1280x720", value_parser = picture_size)]
    pub size: [u32; 2],
    /// Frames a second
    #[arg(long, default_value_t = 30, value_parser = clap::value_parser!(u32).range(1..=MAX_FPS))]
    pub fps: u32,
    /// The length in seconds [default: to suit the load]
    #[arg(long, value_name = "S", value_parser = film_seconds)]
    pub duration: Option<f64>,
    /// [default: the scene's keyframes, or shots]
    #[arg(long, value_parser = one_of(CameraStyle::ALL, CameraStyle::word), ignore_case = true)]
    pub camera: Option<CameraStyle>,
    #[command(flatten)]
    pub style: PictureStyle,
}

/// The file that a command gets its plan from, and how to pack it.
#[derive(Args)]
pub struct Input {
    /// A scene (.ron), a saved plan (.json), a cargo list (.csv, .tsv, .txt, .xlsx, .xls, .ods) or an OR-Library file (.txt)
    #[arg(value_hint = ValueHint::FilePath)]
    pub file: PathBuf,
    #[command(flatten)]
    pub packing: PackingOptions,
    /// Say how long each step took, and when the solve had its first plan
    #[arg(long)]
    pub verbose: bool,
}
