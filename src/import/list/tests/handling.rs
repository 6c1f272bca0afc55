//! Columns and notes about handling: each is followed, or named in a warning.

use super::support::{assert_contains, cargo, notes, with_columns};
use crate::model::Orientation::{Fixed, Upright};
use crate::testing::cm;

fn stackable(list: &str) -> Vec<bool> {
    cargo(list)
        .iter()
        .map(|row| row.handling.stackable)
        .collect()
}

#[test]
fn the_rules_of_a_scene_and_the_code_are_read_from_columns() {
    let headers = "SKU;Max layers;Stack class;Keep together;Group";
    let rows = cargo(&with_columns(headers, ["007;3;2;PO-1;food", ";0;;;"]));
    let labels = &rows[0].labels;
    let texts = [&labels.id, &labels.together, &labels.group].map(Option::as_deref);
    assert_eq!(texts, ["007", "PO-1", "food"].map(Some));
    assert_eq!(
        (rows[0].handling.max_layers, rows[0].handling.stack_class),
        (Some(3), 2)
    );
    assert_eq!(rows[1].handling, Default::default());
}

#[test]
fn a_code_is_the_name_only_where_there_is_no_other() {
    for (header, name) in [
        ("desc;Item", "a"),
        ("SKU;Postal code", "a"),
        ("Part no.;Model", "b"),
    ] {
        let list = format!("{header};L cm;W cm;H cm\na;b;1;1;1");
        let row = cargo(&list).remove(0);
        assert_eq!(row.item.name, name, "{header}");
        assert!(row.labels.id.is_some(), "{header}");
    }
}

#[test]
fn what_a_cell_says_of_turning_depends_on_its_header() {
    let cases = [
        (
            "Forced orientation",
            ["none", "lengthwise"],
            [Upright, Fixed],
        ),
        ("Rotation", ["none", "upright"], [Fixed, Upright]),
        ("rotate_allowed", ["true", "false"], [Upright, Fixed]),
        ("Do not rotate", ["x", ""], [Fixed, Upright]),
        ("Fixed orientation", ["yes", "no"], [Fixed, Upright]),
    ];
    for (header, values, expected) in cases {
        let rows = cargo(&with_columns(header, values));
        assert_eq!(
            [rows[0].orientation, rows[1].orientation],
            expected,
            "{header}"
        );
    }
    let across = cargo(&with_columns("Orientation", ["widthwise", ""])).remove(0);
    assert_eq!(
        (across.orientation, across.size),
        (Fixed, [40, 60, 30].map(cm))
    );
}

#[test]
fn stacking_is_forbidden_in_a_word_a_remark_or_a_footer() {
    for (header, values) in [
        ("stackability", ["non_stackable", "stackable"]),
        ("Stapelbarkeit", ["nicht stapelbar", "stapelbar"]),
        ("Remarks", ["Blue. Do not stack!", "call before delivery"]),
    ] {
        assert_eq!(
            stackable(&with_columns(header, values)),
            [false, true],
            "{header}"
        );
    }
    for note in [
        "Note: the cargo must not be stacked.",
        "NO STACKING",
        "Stackable:;no",
        "Achtung: Ware darf nicht gestapelt werden",
        "备注：货物不可堆叠，装卸时注意防雨。",
    ] {
        let table = with_columns("", ["", ""]);
        for list in [format!("{table}\n{note}"), format!("{note}\n{table}")] {
            assert_eq!(stackable(&list), [false, false], "{list}");
            assert_contains(&notes(&list), "so every piece is read as not stackable");
        }
    }
}

#[test]
fn what_is_not_followed_is_named_in_a_warning() {
    let table = with_columns("", ["", ""]);
    let cases = [
        (
            format!("{table}\nGlass must not be stacked"),
            "Glass must not",
        ),
        (
            format!("{table}\nDo not stack more than 3 high"),
            "than 3 high",
        ),
        (table.replace("\nB", "\nDo not stack\nB"), "row 3 says"),
        (table.replace("\nA", "\nMirror (do not stack)"), "Mirror"),
        (with_columns("Hazmat", ["yes", "no"]), "Hazmat"),
        (
            with_columns("Max stack height (cm)", ["200", "90"]),
            "Max stack height",
        ),
        (with_columns("Stackable", ["3", "2"]), "Stackable"),
        (
            with_columns("Comments", ["Fragile", "only on top of A"]),
            "only on top",
        ),
        (
            with_columns("Info", ["", "no stacking"]),
            "--column remark=F",
        ),
    ];
    for (list, part) in cases {
        assert_eq!(stackable(&list), [true, true], "{list}");
        let notes = notes(&list);
        assert_contains(notes.split_once("Warning").unwrap_or_default().1, part);
    }
    let only_names = table
        .replace("\nA", "\nUpright piano")
        .replace("\nB", "\nStackable chair");
    assert!(!notes(&only_names).contains("Warning"));
}

#[test]
fn a_stackable_column_may_say_how_high() {
    let rows = cargo(&with_columns("Stackable", ["2 high", "yes, max. 3 layers"]));
    let layers = [0, 1].map(|row| rows[row].handling.max_layers);
    assert_eq!(layers, [Some(2), Some(3)]);
    assert_eq!(
        stackable(&with_columns("Stapelbar", ["1 Lage", "2 hoch"])),
        [false, true]
    );
    let in_metres = with_columns("Stackable", ["2 m high", "yes"]);
    assert_contains(&super::support::refusal(&in_metres), "2 m high");
}

#[test]
fn a_negation_ends_at_a_dash() {
    let list = with_columns(
        "Remarks",
        ["Stackable - do not tilt", "Glass - do not stack"],
    );
    assert_eq!(stackable(&list), [true, false]);
}
