//! The columns for cargo that is no plain box.

use super::support::*;
use crate::model::{CargoShape, Length, Lying, Packaging};
use crate::testing::cm;

#[test]
fn nesting_families_centres_and_packaging_are_read() {
    let headers = "Nesting (mm);Stack with;Centre of gravity;Packaging";
    let rows = cargo(&with_columns(
        headers,
        ["45;cage;20x10x12;IBC", "0;;;shrink wrap"],
    ));
    assert_eq!(
        [rows[0].nesting, rows[1].nesting],
        [Length::mm(45), Length::ZERO]
    );
    assert_eq!(rows[0].labels.stack_with.as_deref(), Some("cage"));
    assert_eq!(
        [rows[0].centre, rows[1].centre],
        [Some([20, 10, 12].map(cm)), None]
    );
    assert_eq!(
        [rows[0].packaging, rows[1].packaging],
        [Some(Packaging::Ibc), None]
    );

    let rows = cargo(&with_columns("CoG X;CoG Z", ["10;5", ";"]));
    assert_eq!(
        [rows[0].centre, rows[1].centre],
        [Some([10, 20, 5].map(cm)), None]
    );
}

#[test]
fn a_lying_cylinder_has_its_length_first_wherever_the_list_has_it() {
    let rows = cargo(
        "Name;L cm;W cm;H cm;Lying\nPipe;580;25;25;along\nCoil;150;150;110;quer\nBox;9;8;7;no",
    );
    let read = Vec::from_iter(rows.iter().map(|row| (row.shape, row.size)));
    let expected = [
        (CargoShape::Lying(Lying::Along), [580, 25, 25]),
        (CargoShape::Lying(Lying::Across), [110, 150, 150]),
        (CargoShape::Box, [9, 8, 7]),
    ];
    assert_eq!(read, expected.map(|(shape, size)| (shape, size.map(cm))));
}

#[test]
fn a_senseless_value_is_a_fault_and_a_column_about_something_else_is_none() {
    assert_contains(
        &refusal(&with_columns("Nesting", ["30", "2"])),
        "its whole height",
    );
    let rows = cargo(&with_columns(
        "Nesting;Distribution centre",
        ["yes;DC 12-4", "no;DC 7-1"],
    ));
    assert_eq!((rows[0].nesting, rows[0].centre), (Length::ZERO, None));
    assert_contains(&notes(&with_columns("Nesting", ["yes", "no"])), "Nesting");
}

#[test]
fn a_yes_makes_no_cylinder_and_no_nest_and_any_is_no_family() {
    let list = with_columns(
        "Lying;Nesting;Stack with;COG",
        ["yes;1;any;12.50", "no;0;none;3.20"],
    );
    for row in cargo(&list) {
        assert!(row.fills_its_box() && row.labels.stack_with.is_none() && row.centre.is_none());
        assert_eq!(row.handling.stackable, row.item.name == "A");
    }
    assert_contains(&notes(&list), "Lying");
}

#[test]
fn a_diameter_makes_a_pipe_with_a_length_and_a_drum_with_a_height() {
    let read = |headers: &str, cells: &str| {
        let row = cargo(&format!("Name;Qty;{headers}\nA;3;{cells}")).remove(0);
        (row.shape, row.size.map(|side| side / cm(1)))
    };
    let lying = CargoShape::Lying;
    assert_eq!(
        read("Length cm;Diameter mm", "580;250"),
        (lying(Lying::Either), [580, 25, 25])
    );
    assert_eq!(
        read("Length cm;Diameter cm;Lying", "580;25;along"),
        (lying(Lying::Along), [580, 25, 25])
    );
    assert_eq!(
        read("Diameter cm;Height cm", "58;88"),
        (CargoShape::Drum, [58, 58, 88])
    );
    assert_eq!(
        read("L cm;W cm;H cm;Diameter cm", "9;8;7;5"),
        (CargoShape::Box, [9, 8, 7])
    );
}
