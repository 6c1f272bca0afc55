//! What must stay true: saved files open, the manual's scenes load, and imports run one way.

use std::fs;
use std::path::{Path, PathBuf};

use crate::support::project_file;

fn files(folder: &Path) -> Vec<PathBuf> {
    let entries = fs::read_dir(folder)
        .expect("the folder is there")
        .flatten()
        .map(|entry| entry.path());
    entries
        .flat_map(|path| {
            if path.is_dir() {
                files(&path)
            } else {
                vec![path]
            }
        })
        .collect()
}

fn text(path: &Path) -> String {
    fs::read_to_string(path).expect("it is text")
}

/// These files were saved by the first release. Never regenerate them.
#[test]
fn version_1_files_open_whole() {
    let scenes: Vec<_> = files(project_file("tests/fixtures/v1").as_ref())
        .into_iter()
        .filter(|path| path.extension().is_some_and(|end| end == "ron"))
        .collect();
    assert!(scenes.len() >= 7);
    for path in scenes {
        let saved = text(&path.with_extension("json"));
        let plan = loadbay::Plan::from_json(&saved).expect("the plan opens");
        assert!(loadbay::check(&plan).is_sound(), "{path:?}");
        assert_eq!(
            plan.scene(),
            loadbay::Scene::open(&path).expect("the scene opens")
        );
        let [before, after] = [saved, plan.to_json()]
            .map(|text| serde_json::from_str::<serde_json::Value>(&text).expect("JSON"));
        assert_eq!(
            [&before["spaces"][0]["placements"], &before["unplaced"]],
            [&after["spaces"][0]["placements"], &after["unplaced"]],
            "{path:?}"
        );
    }
}

#[test]
fn the_manuals_scenes_load() {
    let pages: String = files(project_file("docs").as_ref())
        .iter()
        .filter(|path| path.extension().is_some_and(|end| end == "md"))
        .map(|path| text(path))
        .collect();
    let scenes: Vec<_> = pages
        .split("```ron\n")
        .skip(1)
        .filter_map(|rest| rest.split("```").next())
        .collect();
    assert!(scenes.len() >= 6);
    for scene in scenes {
        loadbay::Scene::from_ron(scene).unwrap_or_else(|error| panic!("{error}"));
    }
}

#[test]
fn imports_run_one_way_and_only_the_viewer_knows_bevy() {
    let layers = [
        ("model", &[][..]),
        ("format", &["model"]),
        ("check", &["model"]),
        ("solver", &["model", "check"]),
        ("stage", &["model", "check"]),
        ("import", &["model", "check", "format"]),
        ("export", &["model", "check", "format", "stage"]),
        (
            "viewer",
            &[
                "model", "check", "format", "solver", "stage", "import", "export",
            ],
        ),
        (
            "cli",
            &[
                "model", "check", "format", "solver", "stage", "import", "export", "viewer",
            ],
        ),
    ];
    for (layer, allowed) in layers {
        for path in files(project_file(&format!("src/{layer}")).as_ref()) {
            let is_test = path.ends_with("tests.rs")
                || path
                    .parent()
                    .is_some_and(|folder| folder.ends_with("tests"));
            let code = text(&path);
            assert!(
                layer == "viewer" || !code.contains("bevy"),
                "{path:?} knows Bevy"
            );
            for rest in code.split("crate::").skip(1).filter(|_| !is_test) {
                let named = rest
                    .strip_prefix('{')
                    .map_or(rest.split(|c: char| !c.is_alphanumeric()).next(), |group| {
                        group.split('}').next()
                    });
                for used in named.into_iter().flat_map(|names| names.split(", ")) {
                    assert!(
                        used == layer || allowed.contains(&used),
                        "{path:?} uses {used}"
                    );
                }
            }
        }
    }
}
