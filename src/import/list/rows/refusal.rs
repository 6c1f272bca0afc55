//! Why a list cannot be read as it is, and the options that would settle that.

use crate::import::list_field::{ColumnChoice, Decimal};
use crate::import::{InputError, MassUnit, Options, SizeUnit};

/// One line of a refusal.
pub struct Objection {
    pub clause: String,
    /// The likeliest way to settle it. It may be empty.
    pub fixes: Vec<Fix>,
}

/// An option that would settle an objection.
#[derive(Clone, PartialEq)]
pub enum Fix {
    Column(ColumnChoice),
    Unit(SizeUnit),
    WeightUnit(MassUnit),
    Decimal(Decimal),
    SkipBadRows,
}

impl Objection {
    pub fn without_fix(clause: String) -> Self {
        Self {
            clause,
            fixes: Vec::new(),
        }
    }
}

impl Fix {
    fn apply(&self, options: &mut Options) {
        match self {
            Self::Column(choice) => options.columns.push(choice.clone()),
            Self::Unit(unit) => options.unit = Some(*unit),
            Self::WeightUnit(unit) => options.weight_unit = Some(*unit),
            Self::Decimal(mark) => options.decimal = Some(*mark),
            Self::SkipBadRows => options.skips_bad_rows = true,
        }
    }

    fn words(&self) -> Vec<String> {
        let (option, value) = match self {
            Self::Column(ColumnChoice(field, name)) => {
                ("--column", format!("{}={name}", field.word()))
            }
            Self::Unit(unit) => ("--unit", unit.word().into()),
            Self::WeightUnit(unit) => ("--weight-unit", unit.word().into()),
            Self::Decimal(mark) => ("--decimal", mark.word().into()),
            Self::SkipBadRows => return vec!["--skip-bad-rows".into()],
        };
        vec![option.into(), value]
    }
}

/// One objection may hide another, so this reads again with the fixes, until all are known.
pub fn with_every_cause<T>(
    first: Vec<Objection>,
    options: &Options,
    read: impl Fn(&Options) -> Result<T, Vec<Objection>>,
) -> InputError {
    let mut options = options.clone();
    let mut objections = first;
    let mut clauses: Vec<String> = Vec::new();
    let mut applied: Vec<Fix> = Vec::new();
    let is_settled = loop {
        // Rows are skipped only as a last resort, so the objections to rows wait for the other fixes.
        let is_new = |fix: &Fix| !applied.contains(fix);
        let has_real_fix = |objection: &Objection| {
            objection
                .fixes
                .iter()
                .any(|fix| is_new(fix) && *fix != Fix::SkipBadRows)
        };
        if objections.iter().any(has_real_fix) {
            objections.retain(has_real_fix);
        }
        let known_fixes = applied.len();
        for Objection { clause, fixes } in objections {
            if !clauses.contains(&clause) {
                clauses.push(clause);
            }
            for fix in fixes {
                if !applied.contains(&fix) {
                    fix.apply(&mut options);
                    applied.push(fix);
                }
            }
        }
        if applied.len() == known_fixes {
            break false;
        }
        match read(&options) {
            Ok(_) => break true,
            Err(further) => objections = further,
        }
    };
    let error = match &clauses[..] {
        [only] => InputError::new(only),
        _ => InputError::new(format!(
            "the list cannot be read:\n  {}",
            clauses.join("\n  ")
        )),
    };
    if is_settled {
        error.with_remedy(applied.iter().flat_map(Fix::words).collect())
    } else {
        error
    }
}
