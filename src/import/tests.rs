//! Scenes, plans and OR-Library files, read as a user would give them.

use std::path::Path;

use super::{Content, Count, Options, gallery, has_comments, plan, read, scene};
use crate::export;
use crate::model::{Length, LengthUnit, Orientation, Scene, Weight};
use crate::testing::{self, cm, seeds};

/// The scene in a file with this name and these bytes, or the error's text.
fn open_with(name: &str, bytes: &[u8], options: &Options) -> Result<Scene, String> {
    let opened = read(Path::new(name), bytes, options).map_err(|error| error.to_string())?;
    match opened.content {
        Content::Scene(scene) => Ok(scene),
        Content::Plan(plan) => Ok(Scene::clone(&plan.scene)),
    }
}

fn open(name: &str, bytes: &[u8]) -> Result<Scene, String> {
    open_with(name, bytes, &Options::default())
}

/// The text of the error that a scene must give.
fn scene_error(text: &str) -> String {
    scene::from_ron(text).expect_err(text).to_string()
}

/// A scene whose fourth line is this row of cargo.
///
/// Before it come a comment and a string with brackets and commas, which must not be counted.
fn scene_with_row(row: &str) -> String {
    format!(
        r#"(version: 1, problem: Load( // (not: 1)
  spaces: [(preset: "20ft", name: "a, \"b)")],
  cargo: [(size: (1, 1, 1)),
{row}]))"#
    )
}

#[track_caller]
fn assert_row_is_refused(row: &str, place: &str, advice: &str) {
    let message = open("a.ron", scene_with_row(row).as_bytes()).expect_err(row);
    assert!(message.starts_with(place), "{row}: {message}");
    assert!(message.contains(advice), "{row}: {message}");
}

#[test]
fn a_misspelt_name_is_pointed_at_and_the_right_one_suggested() {
    assert_row_is_refused(
        "(size: (1, 2, 3), wieght: 4)",
        "line 4, column 19",
        "did you mean `weight`",
    );
    assert_row_is_refused(
        r#"(size: (1, 2, 3), color: "red")"#,
        "line 4, column 19",
        "did you mean `colour`",
    );
    assert_row_is_refused(
        "(size: (1, 2, 3), orientation: upright)",
        "line 4, column 32",
        "did you mean `Upright`",
    );
}

#[test]
fn a_number_out_of_range_is_pointed_at_and_its_range_named() {
    assert_row_is_refused("(size: (1, -2, 3))", "line 4, column 12", "greater than 0");
    assert_row_is_refused(
        "(size: (1, NaN, 3))",
        "line 4, column 12",
        "no usable length",
    );
    assert_row_is_refused("(size: (1e300, 2, 3))", "line 4, column 9", "the limit is");
    assert_row_is_refused(
        "(size: (1, 2, 3), quantity: 2.5)",
        "line 4, column 29",
        "whole number",
    );
    assert_row_is_refused(
        "(size: (1, 2, 3), quantity: 2000000)",
        "line 3, column 10",
        "the limit is 1,000,000",
    );
}

#[test]
fn something_left_out_is_pointed_at_and_named() {
    assert_row_is_refused("(size: (1, 2))", "line 4", "write 3 values");
    assert_row_is_refused("(size: (1, 2, 3) weight: 4)", "line 4, column 18", "comma");
    assert_row_is_refused(r#"(name: "x")"#, "line 4", "`size` is missing");
}

#[test]
fn an_unknown_preset_and_a_newer_version_are_named() {
    let unknown_preset = scene_with_row("").replace("20ft", "40hq");
    assert!(scene_error(&unknown_preset).contains("did you mean `40hc`"));
    assert!(scene_error("(version: 2, novelty: 1)").contains("install a newer loadbay"));
}

#[test]
fn a_slanted_edge_is_pointed_at_even_after_a_repeated_point() {
    let outline = "Outline([(0, 0), (0, 0), (4, 0), (4, 2), (0, 3)])";
    let text = format!("(version: 1, problem: Rectilinear(width: 9, items: [(shape: {outline})]))");
    let error = scene_error(&text);
    assert!(error.contains("shape[0][3]: the edge from"), "{error}");
}

#[test]
fn any_number_may_be_whole_or_decimal() {
    let scene = testing::load(
        "(size: (10.0, 10, 10), count: 2.0)",
        "(size: (1, 2.5, 3), quantity: 4.0, weight: 2)",
    );
    let load = scene.problem.as_load().expect("a load");
    assert_eq!(load.spaces[0].count, Some(2));
    assert_eq!(load.cargo[0].item.quantity, 4);
    assert_eq!(load.cargo[0].size[1], Length::mm(25));
    assert_eq!(load.cargo[0].weight, Weight::kg(2));
}

#[test]
fn a_scene_reads_the_same_in_any_encoding_and_line_end() {
    let text = scene_with_row(r#"(name: "Kühlschränke für Köln", size: (1, 2, 3))"#);
    let expected = open("a.ron", text.as_bytes());
    assert!(expected.is_ok());

    let with_byte_order_mark = format!("\u{feff}{text}").into_bytes();
    let windows = text.replace('\n', "\r\n").into_bytes();
    let classic_mac = text.replace('\n', "\r").into_bytes();
    let utf16 = text.encode_utf16().flat_map(u16::to_le_bytes).collect();
    let legacy = encoding_rs::WINDOWS_1252.encode(&text).0.into_owned();
    for bytes in [with_byte_order_mark, windows, classic_mac, utf16, legacy] {
        assert_eq!(open("a.ron", &bytes), expected);
    }
}

#[test]
fn an_or_library_instance_is_one_container_in_centimetres() {
    let text = concat!(
        " 2\n",
        " 1 77\n 10 6 16\n 1\n 1 2 1 6 1 8 1 20\n",
        " 2\n 587 233 220\n 1\n 1 108 0 76 0 30 1 40\n",
    )
    .as_bytes();
    let instance = |number| {
        let options = Options {
            instance: Some(number),
            ..Options::default()
        };
        open_with("br.txt", text, &options)
    };

    let second = instance(2).expect("it has two");
    let load = second.problem.as_load().expect("a load");
    assert_eq!(load.spaces[0].size(), [587, 233, 220].map(cm));
    assert_eq!(load.spaces[0].count, Some(1));
    let only_height_up = Orientation::Vertical([false, false, true]);
    assert_eq!(load.cargo[0].orientation, only_height_up);
    assert_eq!(load.cargo[0].item.quantity, 40);

    let no_third = instance(3).expect_err("it has two");
    assert!(no_third.contains("has 2 instances"));
    let cut_in_first_box_type = open("br.txt", &text[..34]).expect_err("it is cut off");
    assert!(cut_in_first_box_type.starts_with("line 5"));
}

#[test]
fn scenes_and_plans_read_back_equal() {
    for seed in seeds(60) {
        let mut scene = testing::random_load_with_rules(&mut fastrand::Rng::with_seed(seed));
        scene.settings.threads = None;
        scene.units.length = LengthUnit::ALL[seed as usize % LengthUnit::ALL.len()];
        scene.title = "\"quoted\" \\ \u{1b}[31m 箱".into();
        let ron = export::scene::to_ron(&scene);
        assert_eq!(scene::from_ron(&ron).as_ref(), Ok(&scene));

        let solved = testing::solved(&scene);
        let json = export::plan::to_json(&solved);
        assert_eq!(plan::from_json(&json), Ok(solved));
    }
}

#[test]
fn every_gallery_scene_is_solved_whole() {
    let options = Options {
        effort: Some(3000),
        ..Options::default()
    };
    for entry in gallery::ENTRIES {
        let opened = entry.open(&options).expect("it opens");
        let Content::Scene(scene) = opened.content else {
            panic!("{} is a scene", entry.name);
        };
        assert_eq!(testing::solved(&scene).unplaced, [], "{}", entry.name);
    }
}

#[test]
fn raw_strings_and_nested_comments_do_not_mislead() {
    let row = r##"(name: r#"C:\"("#, /* a /* b */ ), */ size: (1, -2, 3))"##;
    assert!(scene_error(&scene_with_row(row)).starts_with("line 4, column 49"));
    assert!(has_comments(r#"(title: r"C:\") // mine"#));
    assert!(!has_comments(r##"(title: r#"" // "#)"##));
}

#[test]
fn a_scene_cut_off_anywhere_says_so() {
    let text = "(version: 1, problem: Load(cargo: [(size: (1, 2, 3), weight: 4.5)]))";
    for (end, _) in text.match_indices([' ', ',', ')']) {
        let error = scene_error(&text[..end]);
        assert!(error.contains("cut off"), "{error}");
    }
    let decimal_comma = text.replace("4.5", "4,5");
    assert!(scene_error(&decimal_comma).contains("decimals with a point"));
}

#[test]
fn a_plan_may_have_decimal_indices_and_names_the_line_of_a_wrong_one() {
    let plan = testing::solved(&testing::load("(size: (9, 9, 9))", "(size: (1, 2, 3))"));
    let json = export::plan::to_json(&plan);
    let with_index = |index: &str| {
        let field = format!(r#""item": {index}"#);
        plan::from_json(&json.replace(r#""item": 0"#, &field))
    };
    assert_eq!(with_index("0.0"), Ok(plan));
    let error = with_index("7").expect_err("there is one row");
    let line = 1 + json
        .lines()
        .take_while(|line| !line.contains(r#""item""#))
        .count();
    assert!(
        error
            .to_string()
            .starts_with(&format!("line {line}, column 18")),
        "{error}"
    );
}

#[test]
fn a_count_does_not_multiply_a_hall() {
    let options = Options {
        count: Some(Count::Auto),
        ..Options::default()
    };
    let warehouse = include_bytes!("../../scenes/warehouse.ron");
    let hall = open_with("a.ron", warehouse, &options).expect("it opens");
    assert_eq!(scene::from_ron(&export::scene::to_ron(&hall)), Ok(hall));
}

#[test]
fn a_shape_that_makes_no_sense_is_refused_with_its_field_and_the_cause() {
    for (fields, field, cause) in [
        (
            "size: (50, 50, 80), nesting: 80",
            "nesting",
            "its whole height",
        ),
        (
            "size: (90, 20, 20), lying: Along, nesting: 1",
            "nesting",
            "does not nest",
        ),
        (
            "size: (20, 20, 90), lying: Along",
            "lying",
            "(length, diameter, diameter)",
        ),
        (
            "size: (90, 20, 20), lying: Along, orientation: Any",
            "lying",
            "stood on end",
        ),
        (
            "size: (50, 50, 80), centre: (25, 51, 40)",
            "centre",
            "inside the piece",
        ),
        (
            "size: (50, 50, 80), cylinder: true, centre: (3, 3, 40)",
            "centre",
            "inside the piece",
        ),
        (
            "size: (90, 20, 20), lying: Along, centre: (30, 5, 10)",
            "centre",
            "on its axis",
        ),
    ] {
        let error = crate::testing::refusal_of(&format!(
            "Load(spaces: [(size: (99, 99, 99))], cargo: [({fields})])"
        ));
        assert!(error.contains(field) && error.contains(cause), "{error}");
    }
}
