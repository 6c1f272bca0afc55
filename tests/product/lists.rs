//! Cargo lists through the program: the samples with their right readings, and the files that it
//! writes from a list.

use std::process::Command;

use serde_json::{Value, json};

use crate::support::{Folder, list, project_file, tool};

/// The figures of one row of cargo in a plan, in the plan's units.
#[derive(Debug, PartialEq)]
struct Row {
    quantity: Value,
    weight: Value,
    size: Vec<f64>,
}

impl Row {
    fn new(quantity: u32, weight: Value, size: [f64; 3]) -> Self {
        Self {
            quantity: json!(quantity),
            weight,
            size: size.into(),
        }
    }
}

fn sample(name: &str) -> String {
    project_file(&format!("tests/lists/{name}"))
}

/// Packs a sample and gives its rows, with their sides divided by `scale`.
fn rows_of_sample(name: &str, scale: f64) -> Vec<Row> {
    let plan = Folder::new().pack(&sample(name), &["--space", "40hc", "--method", "dbl"]);
    let mut rows = Vec::new();
    for row in list(&plan["scene"]["problem"]["Load"]["cargo"]) {
        let sides = list(&row["size"]).iter().filter_map(Value::as_f64);
        rows.push(Row {
            quantity: row["quantity"].clone(),
            weight: row["weight"].clone(),
            size: sides.map(|side| side / scale).collect(),
        });
    }
    rows
}

/// The text of a PDF, as pdftotext gives it with these options.
fn pdf_text(folder: &Folder, name: &str, options: &[&str]) -> String {
    let mut command = Command::new("pdftotext");
    tool(command.args(options).arg(folder.path(name)).arg("-"))
}

#[test]
fn the_samples_are_read_right() {
    let in_centimetres = [
        Row::new(12, json!(7.5), [60.0, 55.5, 90.0]),
        Row::new(4, json!(14), [120.0, 10.0, 80.0]),
        Row::new(2, json!(1250), [120.0, 80.0, 100.0]),
    ];
    for (name, units_per_centimetre) in [
        ("clean.csv", 1.0),
        ("german-excel.csv", 10.0),
        ("japanese.csv", 1.0),
        ("packing-list.xlsx", 1.0),
        ("clean.xls", 1.0),
        ("clean.ods", 1.0),
    ] {
        let rows = rows_of_sample(name, units_per_centimetre);
        assert_eq!(rows, in_centimetres, "{name}");
    }
    let in_inches = [
        Row::new(6, json!(155), [27.5, 30.25, 38.75]),
        Row::new(2, json!(1200), [48.0, 40.0, 52.5]),
    ];
    assert_eq!(rows_of_sample("us-inches.txt", 1.0), in_inches);
}

#[test]
fn a_list_with_no_units_needs_a_unit_or_a_space_in_plain_numbers() {
    let folder = Folder::new();
    let no_units = sample("no-units.csv");
    folder
        .run(&["pack", &no_units, "--space", "40hc"])
        .refused("--unit");
    folder.pack(
        &no_units,
        &["--space", "40hc", "--unit", "cm", "--effort", "9"],
    );
    folder.pack(&no_units, &["--space", "587x233x220", "--effort", "9"]);
}

#[test]
fn a_list_needs_a_space() {
    Folder::new()
        .run(&["pack", &sample("clean.csv")])
        .refused("--space");
}

#[test]
fn all_broken_rows_are_named_in_one_message() {
    Folder::new()
        .run(&["pack", &sample("broken-row.csv"), "--space", "40hc"])
        .refused("row 3, column C \"width_cm\": `tbc` is not a length\n  row 4, column D");
}

#[test]
fn a_name_stays_text_in_every_output_and_the_tables_read_back() {
    let folder = Folder::new();
    folder.write(
        "in.csv",
        "name,l cm,w cm,h cm,qty\n=1+1,90,80,70,2\n<b>&椅子,50,50,50,1\n",
    );
    let mut options = vec!["--space", "van", "--effort", "50"];
    for output in ["a.csv", "a.xlsx", "a.svg", "a.png", "a.pdf", "a.ron"] {
        options.extend(["-o", output]);
    }
    folder.pack("in.csv", &options);

    assert!(folder.read("a.csv").contains(",'=1+1,"));
    assert!(folder.read("a.svg").contains("&lt;b&gt;&amp;椅子"));
    let sheet = pdf_text(&folder, "a.pdf", &[]);
    for wanted in ["椅子", "=1+1", "loading steps", "From above"] {
        assert!(sheet.contains(wanted), "`{wanted}` is not in:\n{sheet}");
    }

    for (output, name) in [("a.xlsx", "=1+1"), ("a.csv", "'=1+1"), ("a.ron", "=1+1")] {
        let plan = folder.pack(output, &["--space", "van", "--effort", "9"]);
        let placements = list(&plan["spaces"][0]["placements"]).iter();
        let with_name = placements.filter(|placement| placement["name"] == name);
        assert_eq!(with_name.count(), 2, "{output}");
    }
}

#[test]
fn the_template_is_read_once_it_is_filled() {
    let folder = Folder::new();
    folder.run(&["template", "-o", "list.csv"]).done();
    let filled = folder.read("list.csv") + "Drum,60,60,90,200,3,upright,no,,yes,1,0,blue,,yes\n";
    folder.write("list.csv", filled);
    folder
        .run(&["template", "-o", "list.csv"])
        .refused("it exists");

    let notes = folder
        .run(&["pack", "list.csv", "--space", "van", "--effort", "9"])
        .done()
        .stderr;
    assert!(notes.contains("3 pieces, 600 kg"), "{notes}");
    assert!(!notes.contains("passed over"), "{notes}");
}

#[test]
fn the_library_takes_the_options_of_the_command_line() -> Result<(), loadbay::Error> {
    let folder = Folder::new();
    folder.write(
        "a.csv",
        "name,length,width,height,qty\nCrate,50,50,50,4\nTotal,,,,5",
    );
    let path = folder.path("a.csv");
    assert!(loadbay::Scene::open(&path).is_err(), "it has no unit");

    let scene = loadbay::Scene::open_with(&path, &["--unit", "cm"])?;
    assert!(scene.warnings()[0].contains("total is 5 pieces"));
    assert!(loadbay::solve(&scene).is_err(), "it has no space");

    let in_van = scene.with(&["--space", "van", "--effort", "9"])?;
    assert_eq!(loadbay::solve(&in_van)?.pieces_placed(), 4);

    let negative_time = scene.with(&["--time", "-1"]);
    assert!(negative_time.is_err_and(|error| error.to_string().contains("more than 0")));

    let with_byte_order_mark = format!("\u{feff}{}", scene.to_ron());
    assert_eq!(loadbay::Scene::from_ron(&with_byte_order_mark)?, scene);
    Ok(())
}

#[test]
fn a_sheet_and_a_table_say_where_goods_go_in_a_hall() {
    let folder = Folder::new();
    folder.pack(
        &project_file("scenes/warehouse.ron"),
        &["--effort", "300", "-o", "a.pdf", "-o", "a.csv"],
    );
    let place = "Racks A, row 1, bay 8, level 1";
    let first_pages = pdf_text(&folder, "a.pdf", &["-l", "9"]);
    assert!(first_pages.contains(place));
    assert!(folder.read("a.csv").contains(place));
}

#[test]
fn the_first_page_of_a_sheet_says_what_is_left_over() {
    let folder = Folder::new();
    folder.write(
        "order.csv",
        "name,l cm,w cm,h cm\nCrate,50,50,50\nFlagpole,1500,10,10",
    );
    folder.pack("order.csv", &["--space", "van", "-o", "a.pdf"]);
    let first_page = pdf_text(&folder, "a.pdf", &["-l", "1"]);
    assert!(first_page.contains("Left over from the order: 1 piece"));
}

#[test]
fn scripts_that_join_their_letters_are_set_in_their_own_fonts() {
    let folder = Folder::new();
    folder.write(
        "in.csv",
        "name,l cm,w cm,h cm\nكرسي خشب,9,9,9\nเก้าอี้,9,9,9\nकुर्सी,9,9,9",
    );
    folder.pack(
        "in.csv",
        &["--space", "van", "--effort", "9", "-o", "a.pdf"],
    );
    let sheet = pdf_text(&folder, "a.pdf", &["-l", "1"]);
    for letter in ['ك', 'ก', 'क'] {
        assert!(sheet.contains(letter), "`{letter}` is not in:\n{sheet}");
    }
}
