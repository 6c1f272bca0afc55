use fastrand::Rng;

use crate::check::{Rule, check};
use crate::model::*;
use crate::testing::*;

fn circles(container: &str, items: &str) -> Scene {
    scene(&format!(
        "Circles(container: {container}, items: [{items}])"
    ))
}

fn size(plan: &Plan) -> f64 {
    plan.as_flat()
        .and_then(Flat::objective)
        .expect("the container is open")
        .1
        / cm(1).as_f64()
}

fn random_circles(seed: u64) -> Scene {
    let random = &mut Rng::with_seed(seed);
    let (a, b) = (random.u8(3..14), random.u8(3..14));
    let containers = [
        format!("Circle(radius: {a})"),
        format!("Strip(width: {a})"),
        format!("Rectangle(width: {a}, height: {b})"),
        "SmallestCircle".into(),
    ];
    let items: String = (0..random.u8(1..7))
        .map(|_| {
            format!(
                "(radius: {}, quantity: {}),",
                f64::from(random.u8(1..6)) / 2.0,
                random.u8(1..7)
            )
        })
        .collect();
    circles(&containers[seed as usize % 4], &items)
}

#[test]
fn the_finders_agree_and_search_is_no_worse() {
    for seed in seeds(300) {
        let mut scene = random_circles(seed);
        let [naive, indexed] = [Finder::Naive, Finder::Indexed].map(|finder| {
            scene.settings = Settings {
                finder: Some(finder),
                effort: Some(20),
                ..scene.settings
            };
            solved_by(&scene, Method::BottomLeft)
        });
        assert_eq!(naive.layout, indexed.layout, "seed {seed}");
        let fill = |plan: &Plan| plan.as_flat().expect("it is flat").fill();
        assert!(
            seed % 5 > 0 || fill(&solved(&scene)) >= fill(&indexed) - 1e-9,
            "seed {seed}"
        );
    }
}

#[test]
fn bottom_left_finds_exact_fits() {
    assert_eq!(
        placed(&solved_by(
            &circles("Circle(radius: 3)", "(radius: 1, quantity: 8)"),
            Method::BottomLeft
        )),
        7
    );
    let plan = solved_by(
        &circles("Strip(width: 4)", "(radius: 1, quantity: 3), (radius: 3)"),
        Method::BottomLeft,
    );
    assert!((size(&plan) - 2.0 - 3f64.sqrt()).abs() < 1e-9);
    assert_eq!(
        plan.unplaced,
        [Leftover {
            item: ItemId(1),
            quantity: 1,
            reason: Reason::TooLarge
        }]
    );
}

#[test]
fn search_reaches_known_packings() {
    let mut nineteen = circles("SmallestCircle", "(radius: 1, quantity: 19)");
    nineteen.settings.effort = Some(4000);
    assert!((4.863_70..4.865).contains(&size(&solved(&nineteen))));
    // Five fit a square of 2 + 2√2 only as on a die.
    assert_eq!(
        placed(&solved(&circles(
            "Rectangle(width: 4.83, height: 4.83)",
            "(radius: 1, quantity: 6)"
        ))),
        5
    );
}

#[test]
fn the_check_catches_broken_circles() {
    let scene = std::sync::Arc::new(circles("Circle(radius: 2)", "(radius: 1, quantity: 2)"));
    for (x, radius, rules) in [
        (1.0, 1.0, &[][..]),
        (0.9999, 1.0, &[Rule::Overlap]),
        (1.0001, 1.0, &[Rule::Bounds]),
        (1.0, 0.9, &[Rule::Orientation]),
    ] {
        let disc = |x: f64, radius: f64| PlacedDisc {
            item: ItemId(0),
            centre: [x * cm(1).as_f64(), 0.0],
            radius: radius * cm(1).as_f64(),
        };
        let plan = Plan::new(
            scene.clone(),
            Layout::Circles(vec![disc(-1.0, 1.0), disc(x, radius)]),
        );
        assert!(
            check(&plan)
                .findings
                .iter()
                .map(|found| &found.rule)
                .eq(rules),
            "{x} {radius}"
        );
    }
}

#[test]
fn a_circle_smaller_than_the_tolerance_is_placed_once() {
    let scene = circles(
        "Strip(width: 500000)",
        "(radius: 0.00003, quantity: 3), (radius: 123456.78901)",
    );
    assert_eq!(
        solved_by(&scene, Method::BottomLeft).placed_counts(),
        [3, 1]
    );
}
