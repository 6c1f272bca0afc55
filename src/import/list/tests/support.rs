//! Short ways to read a list in a test.

use crate::import::list::List;
use crate::import::list::rows::ImportedCargo;
use crate::import::{InputError, Options};
use crate::model::{Cargo, LengthUnit, Weight};

/// The figures of one row of cargo.
#[derive(Debug, PartialEq)]
pub struct Figures {
    pub quantity: u32,
    pub millimetres: [f64; 3],
    pub kilograms: f64,
}

fn try_read(list: &str, options: &Options) -> Result<ImportedCargo, InputError> {
    List::from_text("list", list, options)?.read(options)
}

#[track_caller]
pub fn read_with(list: &str, options: &Options) -> ImportedCargo {
    match try_read(list, options) {
        Ok(imported) => imported,
        Err(error) => panic!("{list:.300}\n{error}"),
    }
}

#[track_caller]
pub fn cargo(list: &str) -> Vec<Cargo> {
    read_with(list, &Options::default()).cargo
}

#[track_caller]
pub fn figures(list: &str) -> Vec<Figures> {
    let of_row = |row: &Cargo| Figures {
        quantity: row.item.quantity,
        millimetres: row.size.map(|side| LengthUnit::Mm.value(side)),
        kilograms: row.weight.as_f64() / Weight::kg(1).as_f64(),
    };
    cargo(list).iter().map(of_row).collect()
}

/// All the notes on a list, run together.
#[track_caller]
pub fn notes(list: &str) -> String {
    let imported = read_with(list, &Options::default());
    imported.notes.iter().map(ToString::to_string).collect()
}

/// The message that a list is refused with.
#[track_caller]
pub fn refusal_with(list: &str, options: &Options) -> String {
    match try_read(list, options) {
        Ok(_) => panic!("this is not refused:\n{list:.300}"),
        Err(error) => error.to_string(),
    }
}

#[track_caller]
pub fn refusal(list: &str) -> String {
    refusal_with(list, &Options::default())
}

#[track_caller]
pub fn assert_contains(text: &str, part: &str) {
    assert!(text.contains(part), "`{part}` is not in:\n{text}");
}

/// Two rows of 4 and 2 boxes of 60 × 40 × 30 cm, with further columns from F on.
pub fn with_columns(headers: &str, [first, second]: [&str; 2]) -> String {
    format!("Name;L cm;W cm;H cm;Qty;{headers}\nA;60;40;30;4;{first}\nB;60;40;30;2;{second}")
}
