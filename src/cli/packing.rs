//! The options that override what a file says. The library takes the same ones as words.

use std::path::PathBuf;
use std::time::Duration;

use clap::{Args, FromArgMatches};

use super::parsers::{count, method, one_of, seconds, support};
use crate::import::list::{ColumnChoice, Decimal};
use crate::import::scene::GREATEST_WHOLE;
use crate::import::{Count, Equipment, InputError, MassUnit, Options, SizeUnit, SpaceOption};
use crate::model::{Finder, Method, Order, Support, limits};

/// How to read and pack a file. The comment on each field is its text in `--help`.
#[derive(Args)]
#[command(
    next_help_heading = "Packing (overrides the file)",
    allow_negative_numbers = true
)]
pub struct PackingOptions {
    /// A preset, LENGTHxWIDTHxHEIGHT, or WIDTHxHEIGHT with an open length; repeat it to offer several
    #[arg(long)]
    space: Vec<String>,
    #[command(flatten)]
    equipment: EquipmentOption,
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
    #[arg(long, value_parser = one_of(SizeUnit::ALL, SizeUnit::word), ignore_case = true)]
    unit: Option<SizeUnit>,
    /// The weight unit of a file that does not say
    #[arg(long, value_parser = one_of(MassUnit::ALL, MassUnit::word), ignore_case = true)]
    weight_unit: Option<MassUnit>,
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
    /// Go on past the rows of a list that cannot be read, and name them
    #[arg(long)]
    skip_bad_rows: bool,
}

/// The comment on the field is its text in `--help`.
#[derive(Args)]
pub struct EquipmentOption {
    /// Your own presets: a RON list of spaces that each have a name, in mm and kg; may be repeated
    #[arg(long, value_name = "FILE")]
    equipment: Vec<PathBuf>,
}

impl EquipmentOption {
    /// With what is in the user's configuration folder.
    pub fn for_user(&self) -> Result<Equipment, InputError> {
        self.added_to(Equipment::of_user()?)
    }

    fn added_to(&self, equipment: Equipment) -> Result<Equipment, InputError> {
        self.equipment
            .iter()
            .try_fold(equipment, |equipment, file| equipment.with_file(file))
    }
}

impl PackingOptions {
    /// With the equipment in the user's configuration folder.
    pub fn for_user(self) -> Result<Options, InputError> {
        self.with(Equipment::of_user()?)
    }

    fn with(self, equipment: Equipment) -> Result<Options, InputError> {
        let equipment = self.equipment.added_to(equipment)?;
        let spaces = self
            .space
            .iter()
            .map(|text| SpaceOption::parse(text, &equipment));
        Ok(Options {
            spaces: spaces.collect::<Result<_, _>>().map_err(InputError::new)?,
            equipment,
            columns: self.column,
            count: self.count,
            support: self.support,
            method: self.method,
            finder: self.finder,
            order: self.order,
            time: self.time,
            effort: self.effort,
            seed: self.seed,
            threads: self.threads,
            unit: self.unit,
            weight_unit: self.weight_unit,
            instance: self.instance,
            decimal: self.decimal,
            sheet: self.sheet,
            skips_bad_rows: self.skip_bad_rows,
            overrules_units: false,
        })
    }
}

/// Parses words such as `["--space", "40hc"]`. A program does not depend on its user's configuration.
pub fn packing_options(words: &[&str]) -> Result<Options, String> {
    let command = clap::Command::new("loadbay")
        .no_binary_name(true)
        .disable_help_flag(true);
    let packing = PackingOptions::augment_args(command)
        .try_get_matches_from(words)
        .and_then(|matches| PackingOptions::from_arg_matches(&matches))
        .map_err(|error| cause_of(&error))?;
    packing
        .with(Equipment::default())
        .map_err(|error| error.to_string())
}

/// The first paragraph of clap's message. The rest is usage, which means nothing to a program.
fn cause_of(error: &clap::Error) -> String {
    let message = error.to_string();
    let first_paragraph = message.split("\n\n").next().unwrap_or_default();
    first_paragraph.replacen("error: ", "", 1)
}
