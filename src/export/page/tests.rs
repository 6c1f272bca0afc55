//! What the page holds. `tests/page` tries it in a browser.

use super::to_html;
use crate::export::progress::UNWATCHED;
use crate::model::{Method, Plan};
use crate::testing::{load, scene, solved, solved_by};

fn page_of(plan: &Plan) -> String {
    to_html(plan, UNWATCHED).expect("it is written")
}

#[test]
fn a_users_text_is_never_markup() {
    let text = r#""</script><i onload='x'>&amp;\"<!--""#;
    let space = format!("(name: {text}, size: (100, 100, 100))");
    let cargo = format!(
        "(name: {text}, id: {text}, group: {text}, size: (50, 50, 50), quantity: 3), (name: {text}, size: (500, 5, 5))"
    );
    let mut scene = load(&space, &cargo);
    scene.title = "</title><i onload='x'>".into();
    let page = page_of(&solved(&scene));
    assert!(page.contains("&lt;/script&gt;&lt;i onload='x'&gt;&amp;amp;&quot;&lt;!--"));
    assert!(!page.contains("<i onload") && !page.contains("<!--"));
    assert_eq!(page.matches("</script>").count(), 2);
}

#[test]
fn vehicles_that_are_loaded_alike_are_written_once() {
    let scene = load(
        "(size: (100, 100, 100))",
        "(size: (100, 100, 50), quantity: 7)",
    );
    let page = page_of(&solved(&scene));
    assert_eq!(page.matches("<article").count(), 2);
    assert_eq!(page.matches("<option").count(), 4);
    assert!(page.contains("3 spaces alike (1 to 3 of 4)"));
}

#[test]
fn a_thousand_different_pieces_all_in_sight_stay_under_two_megabytes() {
    let row = |index: usize| {
        let [length, width, height] = [20 + index % 13, 20 + index % 7, 20 + index % 11];
        let stop = 1 + index % 5;
        format!(
            r#"(name: "Article number {index}", size: ({length}, {width}, {height}), weight: 5, stackable: false, stop: {stop}),"#
        )
    };
    let cargo: String = (0..1000).map(row).collect();
    let scene = load("(size: (4000, 240, 100))", &cargo);
    let plan = solved_by(&scene, Method::BottomLeft);
    assert_eq!(plan.pieces_left(), 0);
    let page = page_of(&plan);
    assert!(page.len() < 2_000_000, "{} bytes", page.len());
    assert!(page.contains("Some drawings are left out"));
}

#[test]
fn a_flat_plan_has_its_drawing_and_no_script() {
    let scene =
        scene(r#"Rectangles(width: 20, items: [(name: "Shelf", size: (9, 4), quantity: 3)])"#);
    let page = page_of(&solved(&scene));
    assert!(page.contains("<svg") && page.contains("3 × <bdi>Shelf</bdi>"));
    assert!(!page.contains("<script"));
}

#[test]
fn a_plan_with_nothing_aboard_says_what_is_left_over() {
    let scene = load(
        "(size: (100, 100, 100))",
        r#"(name: "Mast", size: (500, 5, 5))"#,
    );
    let page = page_of(&solved(&scene));
    assert!(page.contains("<bdi>Mast</bdi>") && page.contains("larger than the space"));
}

#[test]
fn plans_that_differ_only_in_scale_or_number_keep_their_ticks_apart() {
    let keys = [(100, 1), (200, 1), (100, 2)].map(|(side, quantity)| {
        let size = format!("size: ({side}, {side}, {side})");
        let page = page_of(&solved(&load(
            &format!("({size})"),
            &format!("({size}, quantity: {quantity})"),
        )));
        let (_, from_key) = page.split_once("data-plan=").expect("it has a key");
        from_key[..17].to_string()
    });
    assert!(keys[0] != keys[1] && keys[0] != keys[2], "{keys:?}");
}
