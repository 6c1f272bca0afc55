//! The presets, the user's own equipment, and what a saved plan keeps of them.

use std::fs;

use serde_json::{Value, json};

use crate::support::{Folder, list, placed, project_file, read_text};

const QUICK: [&str; 2] = ["--effort", "50"];

/// Packs one load, given as the text inside `Load(..)`, in a unit of length.
fn pack(folder: &Folder, unit: &str, load: &str, options: &[&str]) -> Value {
    let scene = format!("(version: 1, units: (length: {unit}), problem: Load({load}))");
    folder.write("scene.ron", scene);
    folder.pack("scene.ron", &[&QUICK, options].concat())
}

fn presets(folder: &Folder) -> Value {
    let listed = folder.run(&["presets", "--json"]).done();
    serde_json::from_str(&listed.stdout).expect("it is JSON")
}

#[test]
fn every_preset_takes_a_load_and_is_in_the_manual() {
    let folder = Folder::new();
    let manual = read_text(project_file("docs/equipment.md").as_ref());
    let presets = presets(&folder);
    assert!(list(&presets).len() >= 30);
    for preset in list(&presets) {
        let name = preset["name"].as_str().expect("it has a name");
        assert!(manual.contains(&format!("`{name}`")), "{name}");
        let load = format!(
            r#"spaces: [(preset: "{name}", count: 1)],
               cargo: [(size: (40, 30, 30), weight: 12, quantity: 8)]"#
        );
        assert_eq!(placed(&pack(&folder, "Cm", &load, &[])), 8, "{name}");
    }
}

#[test]
fn inch_equipment_is_exact_in_inches() {
    let folder = Folder::new();
    let pallet = r#"spaces: [(preset: "gma")], cargo: [(size: (48, 40, 30))]"#;
    assert_eq!(placed(&pack(&folder, "In", pallet, &[])), 1);
    let door = r#"spaces: [(preset: "us-53ft")], cargo: [(size: (98, 98, 108))]"#;
    assert_eq!(placed(&pack(&folder, "In", door, &[])), 1);
}

#[test]
fn own_equipment_comes_from_the_option_and_the_configuration_folder() {
    let folder = Folder::new();
    let load = r#"spaces: [(preset: "Luton")], cargo: [(size: (100, 100, 100))]"#;
    let luton = |length: u32| format!(r#"[(name: "Luton", size: ({length}, 2000, 2000))]"#);
    let length = |plan: Value| plan["spaces"][0]["size"][0].clone();

    fs::create_dir(folder.path("config")).expect("the folder is made");
    folder.write("config/equipment.ron", luton(4000));
    folder.write("mine.ron", luton(3000));
    assert_eq!(length(pack(&folder, "Cm", load, &[])), 400);
    let with_option = pack(&folder, "Cm", load, &["--equipment", "mine.ron"]);
    assert_eq!(length(with_option), 300);

    // The plan needs neither file.
    fs::remove_file(folder.path("config/equipment.ron")).expect("the file is removed");
    folder.run(&["check", "plan.json"]).done();
    folder.run(&["pack", "scene.ron"]).refused("Luton");
}

#[test]
fn a_plan_keeps_its_own_pallet() {
    let folder = Folder::new();
    let pallet = r#"[(name: "Brick", size: (1000, 600, 1200), deck: (height: 120, weight: 14))]"#;
    folder.write("mine.ron", pallet);
    let load = r#"spaces: [(preset: "20ft")],
        cargo: [(size: (50, 30, 20), quantity: 4, pallet: "Brick")]"#;
    let plan = pack(&folder, "Cm", load, &["--equipment", "mine.ron"]);
    let size = &plan["spaces"][0]["placements"][0]["size"];
    let either_way = [json!([100, 60, 32]), json!([60, 100, 32])];
    assert!(either_way.contains(size), "{size}");
}

#[test]
fn a_space_with_a_deck_is_a_pallet_and_keeps_its_overhang() {
    let folder = Folder::new();
    let pallet = r#"[(name: "Brick", size: (1000, 600, 1200), deck: (height: 120, weight: 14),
        overhang: 20)]"#;
    folder.write("mine.ron", pallet);
    let load = r#"spaces: [(preset: "20ft")],
        cargo: [(size: (104, 64, 20), pallet: "Brick")]"#;
    let plan = pack(&folder, "Cm", load, &["--equipment", "mine.ron"]);
    assert_eq!(plan["unplaced"], json!([]));

    // It stands at the corner of the wood, since only a vehicle is centred for balance.
    let load = r#"spaces: [(preset: "Brick")], cargo: [(size: (20, 20, 20), weight: 10)]"#;
    let plan = pack(&folder, "Cm", load, &["--equipment", "mine.ron"]);
    assert_eq!(plan["spaces"][0]["placements"][0]["position"][0], 2);
}

#[test]
fn a_bad_equipment_file_is_refused_at_its_place() {
    let folder = Folder::new();
    folder.write("mine.ron", "[\n(name: \"A\", size: (1, 0, 1))]");
    folder
        .run(&["presets", "--equipment", "mine.ron"])
        .refused("line 2");
}

/// The first release saved these. Since then `gma` has changed size, and `van` has gained axles.
#[test]
fn a_plan_keeps_the_equipment_it_was_made_with() {
    for name in ["gma-pallets", "van-without-axles"] {
        let path = project_file(&format!("tests/fixtures/v1/{name}.json"));
        let folder = Folder::new();
        let saved: Value = serde_json::from_str(&read_text(path.as_ref())).expect("it is JSON");
        let mut reopened = folder.pack(&path, &[]);
        fs::rename(folder.path("plan.json"), folder.path("again.json")).expect("it is renamed");
        assert_eq!(folder.pack("again.json", &[]), reopened, "{name}");
        let space = reopened["spaces"][0].take();
        for field in ["placements", "size", "axles"] {
            assert_eq!(space[field], saved["spaces"][0][field], "{name}: {field}");
        }
    }
}

#[test]
fn a_light_pallet_stays_against_a_vans_bulkhead() {
    let load = r#"spaces: [(preset: "van")], cargo: [(size: (120, 80, 100), weight: 400)]"#;
    let plan = pack(&Folder::new(), "Cm", load, &[]);
    assert_eq!(plan["spaces"][0]["placements"][0]["position"][0], 0);
}

#[test]
fn an_id_goes_into_the_plan_and_the_table() {
    let folder = Folder::new();
    let load = r#"spaces: [(preset: "van")], cargo: [(id: "000123", size: (40, 30, 30))]"#;
    let plan = pack(&folder, "Cm", load, &["-o", "table.csv"]);
    assert_eq!(plan["spaces"][0]["placements"][0]["id"], "000123");
    assert!(folder.read("table.csv").contains("000123"));
}
