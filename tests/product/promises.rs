//! What must stay true in every release: saved files open, and the manual's scenes load.

use serde_json::Value;

use crate::support::{Folder, files_under, project_file, read_text};

fn parse_json(text: &str) -> Value {
    serde_json::from_str(text).expect("it is JSON")
}

/// These files were saved by the first release. Never regenerate them.
#[test]
fn version_1_files_open_whole() {
    let scene_paths = files_under(project_file("tests/fixtures/v1"), "ron");
    assert!(scene_paths.len() >= 7);
    for path in scene_paths {
        let saved = read_text(&path.with_extension("json"));
        let plan = loadbay::Plan::from_json(&saved).expect("the plan opens");
        assert!(loadbay::check(&plan).is_sound(), "{path:?}");
        let scene = loadbay::Scene::open(&path).expect("the scene opens");
        assert_eq!(plan.scene(), scene);

        let before = parse_json(&saved);
        let after = parse_json(&plan.to_json());
        assert_eq!(
            before["spaces"][0]["placements"], after["spaces"][0]["placements"],
            "{path:?}"
        );
        assert_eq!(before["unplaced"], after["unplaced"], "{path:?}");
    }
}

/// The contents of a Markdown page's code blocks that are marked as RON.
fn ron_blocks(page: &str) -> impl Iterator<Item = &str> {
    let from_each_block = page.split("```ron\n").skip(1);
    from_each_block.filter_map(|rest| rest.split("```").next())
}

#[test]
fn the_manuals_scenes_load() {
    let mut scene_count = 0;
    for path in files_under(project_file("docs"), "md") {
        for scene in ron_blocks(&read_text(&path)) {
            if scene.starts_with('[') {
                let folder = Folder::new();
                folder.write("mine.ron", scene);
                folder.run(&["presets", "--equipment", "mine.ron"]).done();
            } else if let Err(error) = loadbay::Scene::from_ron(scene) {
                panic!("{path:?}: {error}");
            }
            scene_count += 1;
        }
    }
    assert!(scene_count >= 6);
}
