//! One refusal tells all, and knows the options that would work.

use super::support::{Figures, assert_contains, figures, refusal, refusal_with};
use crate::import::Options;
use crate::import::list::List;

fn remedy(list: &str) -> String {
    let options = Options::default();
    let read = List::from_text("list", list, &options).and_then(|list| list.read(&options));
    read.err().expect("it is refused").remedy().join(" ")
}

#[test]
fn the_remedy_settles_every_doubt_at_once() {
    let cases = [
        (
            "Name;Length;Width;Over skids;Weight\nA;1400;900;950;1.250\nB;800;600;550;310\nC;tbc;1;1;1",
            "--column height=D --unit mm --weight-unit kg --decimal comma --skip-bad-rows",
        ),
        (
            "Oak chair,blue,wood,new,12,60,55,90",
            "--column length=F --column width=G --column height=H --column name=A --column quantity=E --unit cm",
        ),
        (
            "Oak chair 60x55x90 12",
            "--column size=B --column name=A --column quantity=C --unit cm",
        ),
        // The letter B would mean the column with that header.
        ("L cm;Over all;B\n60;50;40", "--column height=$B"),
        ("L cm;W cm;H cm\n1;1;tbc", ""),
    ];
    for (list, expected) in cases {
        assert_eq!(remedy(list), expected, "{list}");
    }
}

#[test]
fn a_refusal_fits_a_screen_however_many_rows_are_bad() {
    let rows = (0..500).map(|row| format!("\nA;{};1;x{row}", row % 2));
    let message = refusal(&format!("Name;L cm;W cm;H cm{}", rows.collect::<String>()));
    assert_eq!(message.lines().count(), 3, "{message}");
    assert_contains(
        &message,
        r#"rows 2 to 501, column D "H cm": `x0` or `x1` or `x2` is not"#,
    );
    assert_contains(&message, "22, 24 and 238 more, column B");
}

#[test]
fn values_may_be_parted_by_spaces() {
    let expected = [Figures {
        quantity: 4,
        millimetres: [600.0, 550.0, 900.0],
        kilograms: 7.5,
    }];
    for list in [
        "Name Qty Length (cm) Width (cm) Height (cm) Weight (kg)\nOak chair 4 60 55 90 7.5",
        "Name Qty Length Width Height Weight\n\"Chair 2\" 4 60 cm 55 cm 90 cm 7,5 kg",
        "Name Qty Size (cm) Weight (kg)\nChair 4 60 x 55 x 90 7.5",
        "Item name    Qty   L cm   W cm   H cm   Gross kg\nChair no. 2    4     60     55     90   7.5",
    ] {
        assert_eq!(figures(list), expected, "{list}");
    }
    let slipped = "Name Qty L (cm) W (cm) H (cm)\nTV 55 4 130 20 80\nLamp 2 30 30 50";
    assert_contains(
        &refusal(slipped),
        "row 2: the row has not one value for each column",
    );
}

#[test]
fn a_letter_beyond_the_last_column_is_refused_with_the_columns_that_there_are() {
    let options = Options {
        columns: vec!["height=F".parse().expect("it is a choice")],
        ..Options::default()
    };
    assert_contains(
        &refusal_with("60 55 90", &options),
        "no column `F`; no row looks like a header, and row 1 has A `60`",
    );
}
