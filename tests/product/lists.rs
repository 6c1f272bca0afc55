//! The sample lists with their right readings, and what is handed back.

use serde_json::{Value, json};

use std::process::Command;

use crate::support::{Folder, list, project_file, tool};

fn sample(name: &str) -> String {
    project_file(&format!("tests/lists/{name}"))
}

/// Each row as its quantity, its weight and its sides divided by `scale`.
fn reading(name: &str, scale: f64) -> Vec<(Value, Value, Vec<f64>)> {
    let plan = Folder::new().pack(&sample(name), &["--space", "40hc", "--method", "dbl"]);
    let sides = |row: &Value| {
        list(&row["size"])
            .iter()
            .filter_map(Value::as_f64)
            .map(|side| side / scale)
            .collect()
    };
    list(&plan["scene"]["problem"]["Load"]["cargo"])
        .iter()
        .map(|row| (row["quantity"].clone(), row["weight"].clone(), sides(row)))
        .collect()
}

#[test]
fn the_samples_are_read_right() {
    let expected = [
        (json!(12), json!(7.5), vec![60.0, 55.5, 90.0]),
        (json!(4), json!(14), vec![120.0, 10.0, 80.0]),
        (json!(2), json!(1250), vec![120.0, 80.0, 100.0]),
    ];
    for (name, scale) in [
        ("clean.csv", 1.0),
        ("german-excel.csv", 10.0),
        ("japanese.csv", 1.0),
        ("packing-list.xlsx", 1.0),
        ("clean.xls", 1.0),
        ("clean.ods", 1.0),
    ] {
        assert_eq!(reading(name, scale), expected, "{name}");
    }
    assert_eq!(
        reading("us-inches.txt", 1.0),
        [
            (json!(6), json!(155), vec![27.5, 30.25, 38.75]),
            (json!(2), json!(1200), vec![48.0, 40.0, 52.5])
        ]
    );
}

#[test]
fn unclear_and_broken_lists_are_refused() {
    let (folder, unclear) = (Folder::new(), sample("no-units.csv"));
    folder
        .run(&["pack", &unclear, "--space", "40hc"])
        .refused("--unit");
    folder.pack(
        &unclear,
        &["--space", "40hc", "--unit", "cm", "--effort", "9"],
    );
    folder.pack(&unclear, &["--space", "587x233x220", "--effort", "9"]);
    folder
        .run(&["pack", &sample("clean.csv")])
        .refused("--space");
    folder
        .run(&["pack", &sample("broken-row.csv"), "--space", "40hc"])
        .refused("row 3, column C (width): `tbc` is not a length\n  row 4, column D (height)");
}

#[test]
fn a_name_stays_text_in_every_output_and_the_tables_read_back() {
    let folder = Folder::new();
    folder.write(
        "in.csv",
        "name,l cm,w cm,h cm,qty\n=1+1,90,80,70,2\n<b>&椅子,50,50,50,1\n",
    );
    let outputs = ["a.csv", "a.xlsx", "a.svg", "a.png", "a.pdf", "a.ron"]
        .map(|name| ["-o", name])
        .concat();
    folder.pack(
        "in.csv",
        &[&["--space", "van", "--effort", "50"], &outputs[..]].concat(),
    );
    assert!(
        folder.read("a.csv").contains(",'=1+1,")
            && folder.read("a.svg").contains("&lt;b&gt;&amp;椅子")
    );
    for (name, formula) in [("a.xlsx", "=1+1"), ("a.csv", "'=1+1"), ("a.ron", "=1+1")] {
        let plan = folder.pack(name, &["--space", "van", "--effort", "9"]);
        assert_eq!(
            list(&plan["spaces"][0]["placements"])
                .iter()
                .filter(|placement| placement["name"] == formula)
                .count(),
            2,
            "{name}"
        );
    }
    let text = crate::support::tool(
        std::process::Command::new("pdftotext")
            .arg(folder.path("a.pdf"))
            .arg("-"),
    );
    assert!(
        ["椅子", "=1+1", "loading steps", "From above"]
            .iter()
            .all(|wanted| text.contains(wanted)),
        "{text}"
    );
}

#[test]
fn the_template_is_read_once_it_is_filled() {
    let folder = Folder::new();
    folder.run(&["template", "-o", "list.csv"]).done();
    folder.write(
        "list.csv",
        folder.read("list.csv") + "Drum,60,60,90,200,3,upright,no,,yes,1,0,blue,,yes\n",
    );
    folder
        .run(&["template", "-o", "list.csv"])
        .refused("it exists");
    let outcome = folder
        .run(&["pack", "list.csv", "--space", "van", "--effort", "9"])
        .done();
    assert!(
        outcome.stderr.contains("3 pieces, 600 kg") && !outcome.stderr.contains("passed over"),
        "{}",
        outcome.stderr
    );
}

#[test]
fn the_library_takes_the_options_of_the_command_line() -> Result<(), loadbay::Error> {
    let folder = Folder::new();
    folder.write(
        "a.csv",
        "name,length,width,height,qty\nCrate,50,50,50,4\nTotal,,,,5",
    );
    assert!(loadbay::Scene::open(folder.path("a.csv")).is_err());
    let list = loadbay::Scene::open_with(folder.path("a.csv"), &["--unit", "cm"])?;
    assert!(list.warnings()[0].contains("total is 5 pieces") && loadbay::solve(&list).is_err());
    assert_eq!(
        loadbay::solve(&list.with(&["--space", "van", "--effort", "9"])?)?.pieces_placed(),
        4
    );
    assert!(
        list.with(&["--time", "-1"])
            .is_err_and(|error| error.to_string().contains("more than 0"))
    );
    assert_eq!(
        loadbay::Scene::from_ron(&format!("\u{feff}{}", list.to_ron()))?,
        list
    );
    Ok(())
}

#[test]
fn a_sheet_says_where_goods_go_in_a_hall_and_what_is_left_over() {
    let folder = Folder::new();
    let words = |pages: &str| {
        tool(
            Command::new("pdftotext")
                .args(["-l", pages])
                .arg(folder.path("a.pdf"))
                .arg("-"),
        )
    };
    folder.pack(
        &project_file("scenes/warehouse.ron"),
        &["--effort", "300", "-o", "a.pdf", "-o", "a.csv"],
    );
    assert!(
        [words("9"), folder.read("a.csv")]
            .iter()
            .all(|text| text.contains("Racks A, row 1, bay 3, level 1"))
    );
    folder.write(
        "order.csv",
        "name,l cm,w cm,h cm\nCrate,50,50,50\nFlagpole,1500,10,10",
    );
    folder.pack("order.csv", &["--space", "van", "-o", "a.pdf"]);
    assert!(words("1").contains("Left over from the order: 1 piece"));
}
