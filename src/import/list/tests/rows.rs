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

const SIDES: &str = "L (cm),W (cm),H (cm)";

#[test]
fn a_row_that_is_passed_over_and_may_be_cargo_is_named() {
    let two_tables = format!("Name,{SIDES}\nA,60,40,30\nName,{SIDES},Qty\nB,60,40,30,2");
    assert_contains(&notes(&two_tables), "above the header");
    let like_a_total = format!("Name,Qty,{SIDES}\nA,2,60,40,30\nTotal Gym XL,3,,,\nB,1,60,40,30");
    assert_contains(&notes(&like_a_total), "taken for totals");
}

#[test]
fn the_unit_of_the_quantity_or_of_a_title_is_not_that_of_the_sizes() {
    let list = format!("Name,Qty,UOM,{SIDES},Weight (kg)\nA,2,g,60,40,30,12");
    assert_eq!(figures(&list)[0].kilograms, 12.0);
    assert_contains(
        &refusal("Container size: 40 ft\nName,L,W,H\nA,4,3,2"),
        "--unit",
    );
}

#[test]
fn three_sizes_in_one_cell_follow_their_header() {
    for (header, expected) in [
        ("Overall dims HxWxD (cm)", [600.0, 500.0, 1800.0]),
        ("Maße (cm)", [1800.0, 600.0, 500.0]),
    ] {
        assert_eq!(
            figures(&format!("Name,{header}\nA,180x60x50"))[0].millimetres,
            expected
        );
    }
}

#[test]
fn the_boxes_are_counted_under_these_headers_too() {
    let counts = |columns: &str, [first, second]: [&str; 2]| {
        let list = format!("{columns},{SIDES}\n{first},60,40,30\n{second},60,40,30");
        [0, 1].map(|row| figures(&list)[row].quantity)
    };
    for header in [
        "Nº bultos",
        "No. Pkgs",
        "Nr. colli",
        "Nº de palets",
        "Handling Units",
    ] {
        assert_eq!(counts(header, ["40", "25"]), [40, 25], "{header}");
    }
    assert_eq!(counts("Carton No.,Qty", ["2,20", "1,30"]), [1, 1]);
    assert_eq!(
        counts("Carton No.,Qty", ["1/20-12/20,240", "13/20-20/20,80"]),
        [12, 8]
    );
    let mixed = format!("Carton No.,Qty,{SIDES}\n1,20,60,40,30\n1,30,60,40,30");
    assert_contains(&notes(&mixed), "do not count them");
}
