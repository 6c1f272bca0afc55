use std::path::Path;

use super::*;
use crate::export;
use crate::model::{Length, Orientation, Weight};
use crate::testing::{self, cm, seeds};

fn opened(name: &str, bytes: &[u8], options: &Options) -> Result<Scene, String> {
    match read(Path::new(name), bytes, options)
        .map_err(|error| error.to_string())?
        .content
    {
        Content::Scene(scene) => Ok(scene),
        Content::Plan(plan) => Ok((*plan.scene).clone()),
    }
}

fn with_row(row: &str) -> String {
    format!(
        "(version: 1, problem: Load( // (not: 1)\n  spaces: [(preset: \"20ft\", name: \"a, \\\"b)\")],\n  cargo: [(size: (1, 1, 1)),\n{row}]))"
    )
}

#[test]
fn a_mistake_names_its_place_and_what_to_write() {
    let cases = [
        (
            "(size: (1, 2, 3), wieght: 4)",
            "line 4, column 19",
            "did you mean `weight`",
        ),
        (
            "(size: (1, 2, 3), color: \"red\")",
            "line 4, column 19",
            "did you mean `colour`",
        ),
        ("(size: (1, -2, 3))", "line 4, column 12", "greater than 0"),
        (
            "(size: (1, NaN, 3))",
            "line 4, column 12",
            "no usable length",
        ),
        ("(size: (1e300, 2, 3))", "line 4, column 9", "the limit is"),
        ("(size: (1, 2))", "line 4", "write 3 values"),
        (
            "(size: (1, 2, 3), quantity: 2.5)",
            "line 4, column 29",
            "whole number",
        ),
        (
            "(size: (1, 2, 3), quantity: 2000000)",
            "line 3, column 10",
            "the limit is 1,000,000",
        ),
        (
            "(size: (1, 2, 3), orientation: upright)",
            "line 4, column 32",
            "did you mean `Upright`",
        ),
        ("(size: (1, 2, 3) weight: 4)", "line 4, column 18", "comma"),
        ("(name: \"x\")", "line 4", "`size` is missing"),
    ];
    for (row, place, advice) in cases {
        let message =
            opened("a.ron", with_row(row).as_bytes(), &Options::default()).expect_err(row);
        assert!(
            message.starts_with(place) && message.contains(advice),
            "{row}: {message}"
        );
    }
}

#[test]
fn an_unknown_preset_and_a_newer_version_are_named() {
    let error = |text: &str| scene::from_ron(text).expect_err(text).to_string();
    assert!(error(&with_row("").replace("20ft", "40hq")).contains("did you mean `40hc`"));
    assert!(error("(version: 2, novelty: 1)").contains("install a newer loadbay"));
}

#[test]
fn any_number_may_be_whole_or_decimal() {
    let scene = testing::load(
        "(size: (10.0, 10, 10), count: 2.0)",
        "(size: (1, 2.5, 3), quantity: 4.0, weight: 2)",
    );
    let load = scene.problem.as_load().expect("a load");
    assert_eq!(
        (load.spaces[0].count, load.cargo[0].item.quantity),
        (Some(2), 4)
    );
    assert_eq!(
        (load.cargo[0].size[1], load.cargo[0].weight),
        (Length::mm(25), Weight::kg(2))
    );
}

#[test]
fn a_scene_reads_the_same_in_any_encoding_and_line_end() {
    let text = with_row("(name: \"Kühlschränke für Köln\", size: (1, 2, 3))");
    let expected = opened("a.ron", text.as_bytes(), &Options::default());
    let utf16: Vec<_> = text.encode_utf16().flat_map(u16::to_le_bytes).collect();
    let legacy = encoding_rs::WINDOWS_1252.encode(&text).0.into_owned();
    for bytes in [
        format!("\u{feff}{text}").into(),
        text.replace('\n', "\r\n").into(),
        text.replace('\n', "\r").into(),
        utf16,
        legacy,
    ] {
        assert_eq!(opened("a.ron", &bytes, &Options::default()), expected);
    }
    assert!(expected.is_ok());
}

#[test]
fn an_or_library_instance_is_one_container_in_centimetres() {
    let text = b" 2\n 1 77\n 10 6 16\n 1\n 1 2 1 6 1 8 1 20\n 2\n 587 233 220\n 1\n 1 108 0 76 0 30 1 40\n";
    let instance = |number| {
        opened(
            "br.txt",
            text,
            &Options {
                instance: Some(number),
                ..Options::default()
            },
        )
    };
    let second = instance(2).expect("it has two");
    let load = second.problem.as_load().expect("a load");
    assert_eq!(
        (load.spaces[0].size(), load.spaces[0].count),
        ([587, 233, 220].map(cm), Some(1))
    );
    assert_eq!(
        (load.cargo[0].orientation, load.cargo[0].item.quantity),
        (Orientation::Vertical([false, false, true]), 40)
    );
    assert!(
        instance(3)
            .expect_err("it has two")
            .contains("has 2 instances")
    );
    assert!(
        opened("br.txt", &text[..34], &Options::default())
            .expect_err("cut off")
            .starts_with("line 5")
    );
}

#[test]
fn scenes_and_plans_read_back_equal() {
    for seed in seeds(60) {
        let mut scene = testing::random_load_with_rules(&mut fastrand::Rng::with_seed(seed));
        scene.settings.threads = None;
        scene.units.length = LengthUnit::ALL[seed as usize % 5];
        scene.title = "\"quoted\" \\ \u{1b}[31m 箱".into();
        assert_eq!(
            scene::from_ron(&export::scene::to_ron(&scene)).as_ref(),
            Ok(&scene)
        );
        let solved = testing::solved(&scene);
        assert_eq!(plan::from_json(&export::plan::to_json(&solved)), Ok(solved));
    }
}

#[test]
fn every_gallery_scene_is_solved_whole() {
    for entry in gallery::ENTRIES {
        let Content::Scene(scene) = entry
            .open(&Options {
                effort: Some(3000),
                ..Options::default()
            })
            .expect("it opens")
            .content
        else {
            panic!("{} is a scene", entry.name);
        };
        assert_eq!(testing::solved(&scene).unplaced, [], "{}", entry.name);
    }
}

#[test]
fn raw_strings_and_nested_comments_do_not_mislead() {
    let text = with_row("(name: r#\"C:\\\"(\"#, /* a /* b */ ), */ size: (1, -2, 3))");
    assert!(
        scene::from_ron(&text)
            .is_err_and(|error| error.to_string().starts_with("line 4, column 49"))
    );
    assert!(has_comments("(title: r\"C:\\\") // mine") && !has_comments("(title: r#\"\" // \"#)"));
}

#[test]
fn a_scene_cut_off_anywhere_says_so() {
    let text = "(version: 1, problem: Load(cargo: [(size: (1, 2, 3), weight: 4.5)]))";
    for end in text.match_indices([' ', ',', ')']).map(|(at, _)| at) {
        let error = scene::from_ron(&text[..end])
            .expect_err("it is cut off")
            .to_string();
        assert!(error.contains("cut off"), "{error}");
    }
    let comma = scene::from_ron(&text.replace("4.5", "4,5"));
    assert!(comma.is_err_and(|error| error.to_string().contains("decimals with a point")));
}

#[test]
fn a_plan_may_have_decimal_indices_and_names_the_line_of_a_wrong_one() {
    let plan = testing::solved(&testing::load("(size: (9, 9, 9))", "(size: (1, 2, 3))"));
    let with_item =
        |item: &str| plan::from_json(&export::plan::to_json(&plan).replace("\"item\": 0", item));
    assert_eq!(with_item("\"item\": 0.0").as_ref(), Ok(&plan));
    assert!(
        with_item("\"item\": 7")
            .is_err_and(|error| error.to_string().starts_with("line 8, column 18"))
    );
}

#[test]
fn a_count_does_not_multiply_a_hall() {
    let options = Options {
        count: Some(Count::Auto),
        ..Options::default()
    };
    let hall = opened(
        "a.ron",
        include_bytes!("../../scenes/warehouse.ron"),
        &options,
    )
    .expect("it opens");
    assert_eq!(scene::from_ron(&export::scene::to_ron(&hall)), Ok(hall));
}
