//! The commands and their options.

use std::path::PathBuf;
use std::time::Duration;

use clap::{Args, FromArgMatches, Parser, Subcommand, ValueHint};

use super::parsers::{count, duration, method, one_of, picture_size, seconds, support};
use crate::import::list::{ColumnChoice, Decimal};
use crate::import::scene::GREATEST_WHOLE;
use crate::import::{Count, Options, SpaceOption};
use crate::model::{CameraStyle, Finder, LengthUnit, Method, Order, Support, WeightUnit, limits};
use crate::stage::theme::Theme;

const EXAMPLES: &str = "\
Examples:
  loadbay                                      open the viewer on the gallery
  loadbay scenes/truck.ron                     watch a truck being loaded
  loadbay pack scenes/truck.ron -o plan.json   pack, print a summary and save the plan
  loadbay order.xlsx --space 40hc              plan a customer's list
  loadbay pack order.csv --space van -o a.pdf  print a load sheet
  loadbay record scenes/truck.ron -o demo.mp4  record a film
  loadbay check plan.json                      verify a plan
  loadbay render plan.json -o load.png         take a picture with no window

Exit status: 0 done, 1 check found a broken rule, 2 bad input or an output that could not be written.";

/// A 3D load planner and packing simulator.
#[derive(Parser)]
#[command(name = "loadbay", version, after_help = EXAMPLES, args_conflicts_with_subcommands = true)]
pub struct Arguments {
    #[command(subcommand)]
    pub command: Option<Command>,
    /// What to open in the viewer; without it, the gallery
    pub file: Option<PathBuf>,
    #[command(flatten)]
    pub packing: Packing,
}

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
        /// Write a load sheet (.pdf), a drawing (.svg, .png), the placements (.csv, .xlsx), a 3D model (.glb), the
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
        style: Style,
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
        shooting: Shooting,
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
    /// List the built-in vehicles, containers and pallets
    Presets {
        /// Print JSON, in mm and kg
        #[arg(long)]
        json: bool,
    },
}

#[derive(Args)]
#[command(next_help_heading = "Picture")]
pub struct Style {
    /// The background
    #[arg(long, default_value = "light", value_parser = one_of(Theme::ALL, Theme::word), ignore_case = true)]
    pub background: Theme,
    /// Show why bottom-left puts each piece where it does
    #[arg(long)]
    pub why: bool,
}

#[derive(Args)]
#[command(next_help_heading = "Film")]
pub struct Shooting {
    /// Width and height in pixels
    #[arg(long, default_value = "1280x720", value_parser = picture_size)]
    pub size: [u32; 2],
    /// Frames a second
    #[arg(long, default_value_t = 30, value_parser = clap::value_parser!(u32).range(1..=120))]
    pub fps: u32,
    /// The length in seconds [default: to suit the load]
    #[arg(long, value_name = "S", value_parser = duration)]
    pub duration: Option<f64>,
    /// [default: the scene's keyframes, or orbit]
    #[arg(long, value_parser = one_of(CameraStyle::ALL, CameraStyle::word), ignore_case = true)]
    pub camera: Option<CameraStyle>,
    /// Leave out the title and the figures
    #[arg(long)]
    pub no_captions: bool,
    /// Film the unloading, stop by stop
    #[arg(long)]
    pub unload: bool,
    #[command(flatten)]
    pub style: Style,
}

#[derive(Args)]
pub struct Input {
    /// A scene (.ron), a saved plan (.json), a cargo list (.csv, .tsv, .txt, .xlsx, .xls, .ods) or an OR-Library file (.txt)
    #[arg(value_hint = ValueHint::FilePath)]
    pub file: PathBuf,
    #[command(flatten)]
    pub packing: Packing,
    /// Say how long the solve took, and when it had its first plan
    #[arg(long)]
    pub verbose: bool,
}

#[derive(Args)]
#[command(
    next_help_heading = "Packing (overrides the file)",
    allow_negative_numbers = true
)]
pub struct Packing {
    /// A preset, LENGTHxWIDTHxHEIGHT, or WIDTHxHEIGHT with an open length; repeat it to offer several
    #[arg(long)]
    space: Vec<SpaceOption>,
    /// How many spaces there are, or `auto` for as many as needed
    #[arg(long, value_name = "N", value_parser = count)]
    count: Option<Count>,
    /// `bl` and `dbl` are one method [default: search]
    #[arg(long, value_parser = method(), ignore_case = true)]
    method: Option<Method>,
    /// How bl finds each point; all give the same plan [default: the fastest]
    #[arg(long, value_parser = one_of(Finder::ALL, Finder::word), ignore_case = true)]
    finder: Option<Finder>,
    /// The order in which bl takes the items [default: given]
    #[arg(long, value_parser = one_of(Order::ALL, Order::word), ignore_case = true)]
    order: Option<Order>,
    /// The least share of a box's base that must be carried; 0 switches gravity off [default: 1]
    #[arg(long, value_name = "R", value_parser = support)]
    support: Option<Support>,
    /// Seconds for the whole search [default: 2]
    #[arg(long, value_name = "S", value_parser = seconds)]
    time: Option<Duration>,
    /// A budget in work instead of time, which gives the same plan on any thread count
    #[arg(long, value_name = "N", value_parser = clap::value_parser!(u64).range(1..=GREATEST_WHOLE as u64))]
    effort: Option<u64>,
    /// Varies the search [default: 0]
    #[arg(long, value_name = "N", value_parser = clap::value_parser!(u64).range(0..=GREATEST_WHOLE as u64))]
    seed: Option<u64>,
    /// [default: all cores]
    #[arg(long, value_name = "N", value_parser = clap::value_parser!(u32).range(1..=i64::from(limits::THREADS)))]
    threads: Option<u32>,
    /// The length unit of a file that does not say
    #[arg(long, value_parser = one_of(LengthUnit::ALL, LengthUnit::word), ignore_case = true)]
    unit: Option<LengthUnit>,
    /// The weight unit of a file that does not say
    #[arg(long, value_parser = one_of(WeightUnit::ALL, WeightUnit::word), ignore_case = true)]
    weight_unit: Option<WeightUnit>,
    /// Which instance of an OR-Library file, from 1
    #[arg(long, value_name = "N", value_parser = clap::value_parser!(u32).range(1..))]
    instance: Option<u32>,
    /// Read a field of a list from the column with this header or letter; may be repeated
    #[arg(long, value_name = "FIELD=HEADER")]
    column: Vec<ColumnChoice>,
    /// The decimal mark of a list whose numbers do not show it
    #[arg(long, value_parser = one_of(Decimal::ALL, Decimal::word), ignore_case = true)]
    decimal: Option<Decimal>,
    /// The sheet of a workbook to read
    #[arg(long, value_name = "NAME")]
    sheet: Option<String>,
}

pub fn packing_options(words: &[&str]) -> Result<Options, String> {
    let command = Packing::augment_args(
        clap::Command::new("loadbay")
            .no_binary_name(true)
            .disable_help_flag(true),
    );
    let packing = command
        .try_get_matches_from(words)
        .and_then(|matches| Packing::from_arg_matches(&matches));
    let cause = |error: clap::Error| {
        error
            .to_string()
            .split("\n\n")
            .next()
            .unwrap_or_default()
            .replacen("error: ", "", 1)
    };
    packing.map(Options::from).map_err(cause)
}

impl From<Packing> for Options {
    fn from(packing: Packing) -> Self {
        Self {
            spaces: packing.space,
            columns: packing.column,
            count: packing.count,
            support: packing.support,
            method: packing.method,
            finder: packing.finder,
            order: packing.order,
            time: packing.time,
            effort: packing.effort,
            seed: packing.seed,
            threads: packing.threads,
            unit: packing.unit,
            weight_unit: packing.weight_unit,
            instance: packing.instance,
            decimal: packing.decimal,
            sheet: packing.sheet,
            overrules_units: false,
        }
    }
}
