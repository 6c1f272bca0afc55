//! Cargo lists of the kinds that people really have, each with its right reading.

use serde_json::{Value, json};

use crate::support::{Folder, list, project_file};

fn sample(name: &str) -> String {
    project_file(&format!("tests/lists/{name}"))
}

/// What the program says on stderr as it reads a sample, and the rows that it reads.
fn read(folder: &Folder, name: &str, options: &[&str]) -> (String, Vec<Value>) {
    let file = sample(name);
    let command = [
        "pack",
        &file,
        "--space",
        "40hc",
        "--method",
        "dbl",
        "-o",
        "plan.json",
    ];
    let notes = folder.run(&[&command, options].concat()).done().stderr;
    let plan: Value = serde_json::from_str(&folder.read("plan.json")).expect("it is JSON");
    (
        notes,
        list(&plan["scene"]["problem"]["Load"]["cargo"]).to_vec(),
    )
}

fn refusal(name: &str, part: &str) -> String {
    let outcome = Folder::new().run(&["pack", &sample(name), "--space", "40hc"]);
    let message = outcome.stderr.clone();
    outcome.refused(part);
    message
}

#[test]
fn each_has_its_pieces_and_its_weight_with_no_options() {
    let cases = [
        ("forced-orientation.csv", "26 pieces, 4,828 kg"),
        ("stackability-and-layers.csv", "84 pieces, 6,185 kg"),
        ("footer-note.xlsx", "10 pieces, 2,755 kg"),
        ("carton-ranges.xlsx", "44 pieces, 564.3 kg"),
        ("photos-qty.csv", "5 pieces, 271 kg"),
        ("pieces-per-carton.csv", "103 pieces, 1,054 kg"),
        ("sku-and-description.csv", "98 pieces, 659.2 kg"),
        ("portuguese.csv", "111 pieces, 1,828 kg"),
        ("number-formats.xlsx", "19 pieces, 13.31 t"),
        ("hidden-quantity.xlsm", "119 pieces, 1,596 kg"),
        ("mac-roman.csv", "68 pieces, 628 kg"),
        ("gbk-names.csv", "72 pieces, 846 kg"),
        ("merged-cells.ods", "30 pieces, 942 kg"),
    ];
    for (name, figures) in cases {
        let (notes, _) = read(&Folder::new(), name, &[]);
        assert!(notes.contains(figures), "{name}: {notes}");
    }
}

#[test]
fn names_codes_and_rules_are_kept() {
    let cases = [
        (
            "forced-orientation.csv",
            "orientation",
            json!([null, "Fixed", null, "Fixed", null]),
        ),
        (
            "stackability-and-layers.csv",
            "max_layers",
            json!([2, null, 4, null, 6]),
        ),
        (
            "stackability-and-layers.csv",
            "stackable",
            json!([null, false, null, false, null]),
        ),
        (
            "footer-note.xlsx",
            "stackable",
            json!([false, false, false, false]),
        ),
        (
            "merged-cells.ods",
            "stackable",
            json!([false, false, false, null, null]),
        ),
        (
            "number-formats.xlsx",
            "id",
            json!(["000123", "000457", "002081", "003306"]),
        ),
        (
            "sku-and-description.csv",
            "id",
            json!(["LM-2040-BK", "LM-2040-WH", "LM-3115-BR", "SH-0450-LN"]),
        ),
        ("gbk-names.csv", "name", json!(["茶杯", "毛巾", "风扇"])),
        (
            "mac-roman.csv",
            "name",
            json!([
                "Crème brûlée dishes",
                "Café chairs",
                "Pâté terrines",
                "Rosé glasses"
            ]),
        ),
    ];
    for (name, field, expected) in cases {
        let (_, rows) = read(&Folder::new(), name, &[]);
        let values: Value = rows.iter().map(|row| row[field].clone()).collect();
        assert_eq!(values, expected, "{name}");
    }
}

#[test]
fn a_refusal_ends_with_a_command_that_reads_the_list() {
    let cases = [
        (
            "three-doubts.csv",
            "--column height=E --unit cm --weight-unit kg --decimal comma",
            "16 pieces, 5,466 kg",
        ),
        (
            "unfinished-rows.csv",
            "--skip-bad-rows",
            "68 pieces, 969 kg",
        ),
    ];
    for (name, options, figures) in cases {
        let message = refusal(name, "loadbay pack ");
        assert!(
            message.ends_with(&format!(" --space 40hc {options}\n")),
            "{message}"
        );
        assert!(message.lines().count() <= 8, "{message}");
        let (notes, _) = read(
            &Folder::new(),
            name,
            &options.split(' ').collect::<Vec<_>>(),
        );
        assert!(notes.contains(figures), "{notes}");
    }
    let message = refusal(
        "one-cause.csv",
        "rows 2 to 11, column E \"Packed height (mm)\": `see drawing`",
    );
    assert_eq!(message.lines().count(), 1);
}

#[test]
fn the_sheet_of_a_saved_plan_says_which_rows_were_left_out() {
    let folder = Folder::new();
    let (notes, _) = read(&folder, "unfinished-rows.csv", &["--skip-bad-rows"]);
    assert!(notes.contains("not planned: rows 4, 7, 9, 10"), "{notes}");
    folder.run(&["pack", "plan.json", "-o", "sheet.svg"]).done();
    assert!(
        folder
            .read("sheet.svg")
            .contains("Left out of the cargo list")
    );
}

#[test]
fn a_space_in_plain_numbers_is_in_decimetres_when_the_list_is() {
    let options = ["--unit", "dm", "--weight-unit", "g", "--space", "59x23x24"];
    let (notes, _) = read(&Folder::new(), "decimetres-and-grams.csv", &options);
    for part in ["190 pieces, 960.3 kg", "as 590 × 230 × 240 cm"] {
        assert!(notes.contains(part), "{notes}");
    }
}
