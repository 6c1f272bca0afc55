//! `simulate`, and the forklifts' day on the load sheet.

use std::process::Command;

use serde_json::Value;

use crate::support::{Folder, list, project_file, tool};

const HALL: &str = r#"(version: 1, units: (length: Cm), problem: Load(
    spaces: [(size: (2400, 800, 600), hall: (
        docks: [(position: (0, 400))],
        aisles: [(position: (0, 0), size: (900, 800)), (position: (900, 220), size: (1500, 360))],
        racks: [(position: (950, 100), bays: 5, levels: 2, clear_height: 160)],
        forklifts: 2,
        inbound: [(preset: "20ft")],
    ))],
    cargo: [(size: (120, 80, 140), weight: 400, quantity: 8, stop: 2),
            (size: (120, 80, 130), weight: 400, quantity: 7, stop: 1)]))"#;

fn folder_with_hall() -> Folder {
    let folder = Folder::new();
    folder.write("hall.ron", HALL);
    folder
}

fn day(folder: &Folder, options: &[&str]) -> Value {
    let outcome = folder.run(&[&["simulate", "hall.ron", "--json"], options].concat());
    serde_json::from_str(&outcome.done().stdout).expect("it is JSON")
}

fn number(value: &Value) -> f64 {
    value.as_f64().expect("a number")
}

#[test]
fn each_pallet_comes_in_one_vehicle_and_each_path_lasts_the_whole_day() {
    let folder = folder_with_hall();
    let day = day(&folder, &[]);
    assert_eq!(day["forklift_size"], serde_json::json!([280, 110]));
    let vehicles = list(&day["vehicles"]);
    let mut carried: Vec<_> = vehicles
        .iter()
        .flat_map(|vehicle| list(&vehicle["placements"]))
        .map(Value::as_u64)
        .collect();
    carried.sort_unstable();
    assert!(carried.into_iter().eq((0..15).map(Some)));
    assert!(number(&vehicles[0]["leaves"]) < number(&vehicles[1]["arrives"]));
    assert_eq!(list(&day["forklifts"]).len(), 2);
    for forklift in list(&day["forklifts"]) {
        let path = list(&forklift["path"]);
        assert_eq!(
            [&path[0][0], &path[path.len() - 1][0]],
            [&Value::from(0), &day["seconds"]]
        );
    }
    assert_eq!(list(&day["plan"]["spaces"][0]["placements"]).len(), 15);
}

#[test]
fn the_option_sets_the_forklifts_and_the_same_hall_has_the_same_day() {
    let folder = folder_with_hall();
    let [one, again] = [(); 2].map(|()| day(&folder, &["--forklifts", "1"]));
    assert_eq!(list(&one["forklifts"]).len(), 1);
    assert_eq!(one["forklifts"], again["forklifts"]);
    assert!(number(&one["seconds"]) > number(&day(&folder, &[])["seconds"]));
}

#[test]
fn unloading_gives_each_stop_its_own_vehicle() {
    let day = day(&folder_with_hall(), &["--unload"]);
    let loads: Vec<_> = list(&day["vehicles"])
        .iter()
        .map(|vehicle| list(&vehicle["placements"]).len())
        .collect();
    assert_eq!(loads, [7, 8]);
}

#[test]
fn the_summary_and_the_sheet_give_the_same_figures() {
    let folder = folder_with_hall();
    let summary = folder.run(&["simulate", "hall.ron"]).done().stdout;
    folder.run(&["pack", "hall.ron", "-o", "sheet.pdf"]).done();
    let sheet = tool(
        Command::new("pdftotext")
            .arg(folder.path("sheet.pdf"))
            .arg("-"),
    );
    for name in [
        "Docks cleared after",
        "Pallets an hour",
        "Distance driven",
        "Random places",
    ] {
        let line = summary
            .lines()
            .find_map(|line| line.trim().strip_prefix(name));
        let value = line.expect("the summary has it").trim();
        assert!(
            sheet.contains(name) && sheet.contains(value),
            "{name}: {value}"
        );
    }
    assert!(sheet.contains("15 pallets stored by 2 forklifts") && sheet.contains("Traffic"));
}

#[test]
fn what_is_no_hall_is_refused() {
    let van = project_file("scenes/van.ron");
    Folder::new()
        .run(&["simulate", &van, "--method", "dbl"])
        .refused("only a hall has forklifts");
}
