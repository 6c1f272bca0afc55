//! Numbers and their units.

use super::support::{assert_contains, figures, read_with, refusal, with_columns};
use crate::import::list::Decimal;
use crate::import::{MassUnit, Note, Options, SizeUnit};
use crate::model::{Length, Weight};

#[test]
fn numbers_are_read_as_typed() {
    let cases = [
        ("27 1/2", 698.5),
        ("27½", 698.5),
        ("27-1/2\"", 698.5),
        ("3/4", 19.05),
        ("4' 6\"", 1371.6),
        ("4ft 6in", 1371.6),
        ("2'", 609.6),
        ("1 200 mm", 1200.0),
        ("1'200mm", 1200.0),
        ("1.200,5 mm", 1200.5),
        ("1,200.5 mm", 1200.5),
        ("1e1", 254.0),
    ];
    for (typed, millimetres) in cases {
        let list = format!("L (in)\tW (in)\tH (in)\n{typed}\t1\t1");
        assert_eq!(figures(&list)[0].millimetres[0], millimetres, "{typed}");
    }
}

#[test]
fn a_number_with_two_readings_is_refused_with_the_option_that_settles_it() {
    let list = "length mm;width mm;height mm\n1.200;800;900";
    let message = refusal(list);
    assert_contains(&message, "row 2, column A");
    assert_contains(&message, "--decimal");

    let options = Options {
        decimal: Some(Decimal::Comma),
        ..Options::default()
    };
    assert_eq!(read_with(list, &options).cargo[0].size[0], Length::mm(1200));
}

#[test]
fn a_weight_in_no_unit_or_in_tons_is_refused() {
    assert_contains(&refusal("l cm,w cm,h cm,weight\n1,1,1,1"), "--weight-unit");
    let tons = with_columns("Weight (tons);Max load (kg)", ["1.5;9", "1;9"]);
    assert_contains(&refusal(&tons), "--weight-unit t");
}

#[test]
fn the_word_in_is_not_the_inch() {
    let list_under = |line: &str| format!("{line}\nName;Length;Width;Height\nA;60;40;30");
    let length_under = |line: &str| figures(&list_under(line))[0].millimetres[0];
    assert_eq!(length_under("Dimensions in cm, weight in kg"), 600.0);
    for inches in [
        "Dimensions in inches",
        "Sizes (in)",
        "Size unit:;in;Weight unit:;lb",
    ] {
        assert_eq!(length_under(inches), 1524.0, "{inches}");
    }
    for without_unit in [
        &list_under("Size run for store in Leeds"),
        "Length in transit;Width;Height\n1;2;3",
    ] {
        assert_contains(&refusal(without_unit), "--unit");
    }
}

#[test]
fn three_sizes_in_one_cell_are_in_the_order_of_the_header() {
    let list = "Size W x H x L (cm)\n40x30x120";
    assert_eq!(figures(list)[0].millimetres, [1200.0, 400.0, 300.0]);
}

#[test]
fn a_cell_full_of_minus_signs_is_refused() {
    let list = format!("l cm;w cm;h cm\n{};1;1", "- ".repeat(300_000));
    assert_contains(&refusal(&list), r#"row 2, column A "l cm""#);
}

#[test]
fn decimetres_grams_and_ounces_are_read_from_a_header_or_an_option() {
    let in_header = figures("L (dm),W (dm),H (dm),Weight (oz)\n4,3,2.5,16");
    assert_eq!(in_header[0].millimetres, [400.0, 300.0, 250.0]);
    assert_eq!(in_header[0].kilograms, 0.45359237);

    let options = Options {
        unit: Some(SizeUnit::Dm),
        weight_unit: Some(MassUnit::G),
        ..Options::default()
    };
    let imported = read_with("Length,Width,Height,Weight\n4,3,2.5,3000", &options);
    let row = &imported.cargo[0];
    assert_eq!((row.size[0], row.weight), (Length::mm(400), Weight::kg(3)));
    assert!(
        imported
            .notes
            .iter()
            .all(|note| matches!(note, Note::Fact(_)))
    );
}

#[test]
fn weights_that_are_all_zero_need_no_unit() {
    assert_eq!(figures("l cm,w cm,h cm,weight\n1,1,1,0")[0].kilograms, 0.0);
}
