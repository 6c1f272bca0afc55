//! Totals, blanks, and rows that have slipped.

use super::support::{assert_contains, cargo, figures, notes, refusal, with_columns};

#[test]
fn a_wrong_total_is_warned_of() {
    let wrong = "name,qty,l cm,w cm,h cm\nA,4,50,50,50\nTotal,5,,,";
    assert_contains(&notes(wrong), "total is 5 pieces, but its rows add up to 4");
    let right = "name,qty,l cm,w cm,h cm\nA,4,50,50,50\nTotal,4,,,";
    assert!(!notes(right).contains("Warning"));
    let subtotal = with_columns("", ["", ""]) + "\nSubtotal;;;;2";
    assert!(!notes(&subtotal).contains("Warning"));
}

#[test]
fn absurd_sizes_and_missing_weights_are_warned_of() {
    for absurd in [
        "name,l m,w m,h m\nA,120,80,100",
        "name,l cm,w cm,h cm\nA,1200,800,1000",
    ] {
        assert_contains(&notes(absurd), "check the unit");
    }
    let weightless = "l cm,w cm,h cm,weight kg\n50,50,50,";
    assert_contains(&notes(weightless), "no weight in 1 row");
}

#[test]
fn a_blank_is_the_opposite_of_what_the_other_rows_say_about_stacking() {
    let stackable = |values| -> Vec<bool> {
        let rows = cargo(&with_columns("Stackable", values));
        rows.iter().map(|row| row.handling.stackable).collect()
    };
    assert_eq!(stackable(["x", ""]), [true, false]);
    assert_eq!(stackable(["no", ""]), [false, true]);
}

#[test]
fn a_blank_weight_is_taken_from_the_weight_of_the_row() {
    let rows = figures(&with_columns("Weight kg;Total weight kg", ["5;20", ";50"]));
    assert_eq!(rows[0].kilograms, 5.0);
    assert_eq!(rows[1].kilograms, 25.0);
}

#[test]
fn a_row_with_a_cell_too_many_does_not_pass_in_silence() {
    let with_commas = "l cm,w cm,h cm\n1,5,1,1";
    assert_contains(&refusal(with_commas), "more cells than the header");
    let with_semicolons = "Name;L cm;W cm;H cm;Qty\nA;1;20;30;40;5";
    assert_contains(&notes(with_semicolons), "may have slipped: 2");
}

#[test]
fn a_subtotal_with_no_label_is_known_by_its_figures() {
    let list = "Name;Qty;L cm;W cm;H cm;Total weight kg
        A;4;9;9;9;8\nB;2;9;9;9;6\n;6;;;;14\nC;5;9;9;9;5\n;5;;;;5";
    assert_eq!(figures(list).len(), 3);
    assert!(!notes(list).contains("Warning"), "{}", notes(list));
    // This one is no sum, so it is cargo that lacks its size.
    assert_contains(&refusal(&list.replace(";6;;", ";7;;")), "row 4,");
}
