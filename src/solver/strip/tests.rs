use fastrand::Rng;

use crate::check::{Rule, check};
use crate::model::*;
use crate::testing::*;

fn positions(plan: &Plan) -> Vec<FlatPoint> {
    let Layout::Strip(placed) = &plan.layout else {
        panic!("it is a strip")
    };
    placed.iter().map(|placed| placed.position).collect()
}

fn height(plan: &Plan) -> f64 {
    plan.as_flat()
        .and_then(Flat::objective)
        .expect("it is a strip")
        .1
        / cm(1).as_f64()
}

fn rectangles(width: impl std::fmt::Display, sizes: &[(f64, f64)]) -> Scene {
    let items: String = sizes
        .iter()
        .map(|size| format!("(size: {size:?}),"))
        .collect();
    scene(&format!("Rectangles(width: {width}, items: [{items}])"))
}

fn random_sizes(random: &mut Rng, most: usize, longest: u8) -> Vec<(f64, f64)> {
    (0..random.usize(1..=most))
        .map(|_| (random.u8(1..=longest).into(), random.u8(1..=longest).into()))
        .collect()
}

fn random_rectilinear(random: &mut Rng) -> Scene {
    let mut rect = |_| {
        format!(
            "({}, {}, {}, {}),",
            random.u8(..4),
            random.u8(..4),
            random.u8(1..4),
            random.u8(1..4)
        )
    };
    let cups = "(shape: Outline([(0, 0), (4, 0), (4, 3), (3, 3), (3, 1), (1, 1), (1, 3), (0, 3)]), quantity: 2), (shape: Rects([(0, 0, 2, 2)]), quantity: 3)";
    let items: String = (0..4)
        .map(|row| {
            format!(
                "(shape: Rects([{}]), quantity: {}),",
                (0..=row).map(&mut rect).collect::<String>(),
                1 + row % 3
            )
        })
        .collect();
    scene(&format!(
        "Rectilinear(width: {}, items: [{items} {cups}])",
        random.u8(4..14)
    ))
}

fn with_finder(scene: &Scene, finder: Finder, order: Order) -> Plan {
    let settings = Settings {
        method: Method::BottomLeft,
        finder: Some(finder),
        order,
        ..scene.settings
    };
    solved(&Scene {
        settings,
        ..scene.clone()
    })
}

const SQUARES: [(f64, f64); 9] = [
    (6., 6.),
    (6., 6.),
    (5., 5.),
    (5., 5.),
    (4., 4.),
    (4., 4.),
    (3.5, 3.5),
    (1., 1.),
    (1., 1.),
];

#[test]
fn the_five_rectangles_go_where_the_method_says() {
    let scene = rectangles(20, &[(9., 4.), (4., 10.), (4., 9.), (7., 9.), (5., 10.)]);
    for &finder in Finder::ALL {
        assert_eq!(
            positions(&with_finder(&scene, finder, Order::Given)),
            [[0, 0], [9, 0], [13, 0], [0, 4], [13, 9]].map(|at| at.map(cm))
        );
    }
}

#[test]
fn no_order_of_the_nine_squares_lets_bl_reach_the_optimum() {
    let mut scene = rectangles(15.5, &SQUARES);
    let Problem::Rectangles(strip) = &scene.problem else {
        unreachable!()
    };
    let (job, mut orders, mut least) =
        (super::Job::new(strip, true), vec![Vec::new()], Length::MAX);
    while let Some(order) = orders.pop() {
        let may_follow = |&row: &usize| {
            !order.contains(&ItemId(row))
                && (row == 0
                    || SQUARES[row - 1] != SQUARES[row]
                    || order.contains(&ItemId(row - 1)))
        };
        orders.extend(
            (0..9)
                .filter(may_follow)
                .map(|row| [&order[..], &[ItemId(row)]].concat()),
        );
        if order.len() == 9 {
            least = least.min(strip.height(&super::bottom_left::pack(
                &job,
                &order,
                Finder::Indexed,
                &mut |_| true,
            )));
        }
    }
    scene.settings.effort = Some(100_000);
    let exact = solved_by(&scene, Method::Exact);
    assert_eq!((least, height(&exact), exact.optimal), (cm(12), 11.5, true));
}

#[test]
fn the_finders_agree() {
    for seed in seeds(300) {
        let (random, order) = (&mut Rng::with_seed(seed), Order::ALL[seed as usize % 6]);
        let scene = rectangles(random.u8(4..16), &random_sizes(random, 60, 6));
        let [naive, sweep, indexed] = [Finder::Naive, Finder::Sweep, Finder::Indexed]
            .map(|finder| with_finder(&scene, finder, order).layout);
        assert!(naive == sweep && naive == indexed, "seed {seed}");
        let scene = random_rectilinear(random);
        assert_eq!(
            with_finder(&scene, Finder::Naive, order).layout,
            with_finder(&scene, Finder::Sweep, order).layout,
            "seed {seed}"
        );
    }
}

#[test]
fn a_shape_nests_in_a_hollow_of_exactly_its_width() {
    let cup = "(shape: Outline([(0, 0), (4, 0), (4, 3), (3, 3), (3, 1), (1, 1), (1, 3), (0, 3)]))";
    let plan = solved_by(
        &scene(&format!(
            "Rectilinear(width: 4, items: [{cup}, (shape: Rects([(7, 7, 2, 2)]))])"
        )),
        Method::BottomLeft,
    );
    assert_eq!((positions(&plan)[1], plan.optimal), ([cm(1), cm(1)], true));
}

/// Best-fit on a height for each unit of width.
fn best_fit_by_columns(width: usize, sizes: &[(f64, f64)]) -> Vec<FlatPoint> {
    let mut left: Vec<_> = sizes
        .iter()
        .map(|&(w, h)| (w as usize, h as i64))
        .filter(|size| size.0 <= width)
        .collect();
    let (mut columns, mut placed) = (vec![0; width], Vec::new());
    left.sort_unstable();
    while !left.is_empty() {
        let from = (0..width).min_by_key(|&x| columns[x]).expect("a column");
        let (y, to) = (
            columns[from],
            (from..width)
                .find(|&x| columns[x] != columns[from])
                .unwrap_or(width),
        );
        let sides = [from.wrapping_sub(1), to].map(|x| columns.get(x).copied().unwrap_or(i64::MAX));
        let Some((w, h)) = left
            .iter()
            .rposition(|size| size.0 <= to - from)
            .map(|index| left.remove(index))
        else {
            columns[from..to].fill(sides[0].min(sides[1]));
            continue;
        };
        let x = if sides[1] > sides[0] { to - w } else { from };
        columns[x..x + w].fill(y + h);
        placed.push([cm(x as i64), cm(y)]);
    }
    placed
}

#[test]
fn best_fit_matches_its_oracle_and_search_is_no_higher() {
    for seed in seeds(200) {
        let random = &mut Rng::with_seed(seed);
        let (width, sizes) = (random.usize(4..20), random_sizes(random, 40, 7));
        assert_eq!(
            positions(&solved_by(&rectangles(width, &sizes), Method::BestFit)),
            best_fit_by_columns(width, &sizes),
            "seed {seed}"
        );
        for mut scene in [rectangles(width, &sizes), random_rectilinear(random)] {
            scene.settings.effort = Some(20);
            let [search, bl, best_fit] = [Method::Search, Method::BottomLeft, Method::BestFit]
                .map(|method| height(&solved_by(&scene, method)));
            assert!(search <= bl.min(best_fit), "seed {seed}");
        }
    }
}

/// Whether the rest fit, trying every whole position.
fn fits(rest: &[(f64, f64)], room: [i64; 2], taken: &mut Vec<Rect>) -> bool {
    let Some((&(width, height), rest)) = rest.split_first() else {
        return true;
    };
    let size = [width as i64, height as i64];
    (0..=room[0] - size[0])
        .flat_map(|x| (0..=room[1] - size[1]).map(move |y| [x, y]))
        .any(|at| {
            let rect = Rect::new(at.map(Length), size.map(Length));
            let is_free = taken.iter().all(|other| !other.overlaps(&rect));
            taken.push(rect);
            let found = is_free && fits(rest, room, taken);
            taken.pop();
            found
        })
}

#[test]
fn exact_agrees_with_brute_force_even_from_a_poor_start() {
    for seed in seeds(150) {
        let random = &mut Rng::with_seed(seed);
        let (width, sizes) = (random.i64(4..8), random_sizes(random, 6, 4));
        let least = (1..)
            .find(|&height| fits(&sizes, [width, height], &mut Vec::new()))
            .expect("some height");
        let mut scene = rectangles(width, &sizes);
        scene.settings.effort = Some(10_000);
        let Problem::Rectangles(strip) = &scene.problem else {
            unreachable!()
        };
        let (job, control) = (&super::Job::new(strip, true), Default::default());
        let mut best = super::Best {
            job,
            placed: job.completed(Vec::new()),
            bound: job.lower_bound(),
            tell: &mut |_, _| {},
        };
        assert!(super::exact::prove(
            &mut best,
            &super::Budget::start(&scene.settings, &control)
        ));
        assert_eq!(
            (best.height(), best.bound),
            (cm(least), cm(least)),
            "seed {seed}"
        );
        assert!(
            check(&Plan::new(scene.clone().into(), Layout::Strip(best.placed))).is_sound(),
            "seed {seed}"
        );
    }
}

#[test]
fn out_of_budget_exact_gives_a_plan_and_a_bound_but_no_claim() {
    let mut scene = rectangles(
        97,
        &(1..30)
            .map(|n| (f64::from(n * 7 % 41 + 5), f64::from(n * 13 % 37 + 5)))
            .collect::<Vec<_>>(),
    );
    scene.settings.effort = Some(50);
    let plan = solved_by(&scene, Method::Exact);
    assert!(
        !plan.optimal
            && plan
                .lower_bound
                .is_some_and(|bound| bound > Length::ZERO && bound < cm(height(&plan) as i64))
    );
}

#[test]
fn a_piece_wider_than_the_strip_is_too_large() {
    for &method in Method::ALL {
        let plan = solved_by(&rectangles(5, &[(6., 1.), (5., 1.)]), method);
        assert_eq!(
            plan.unplaced,
            [Leftover {
                item: ItemId(0),
                quantity: 1,
                reason: Reason::TooLarge
            }]
        );
    }
}

#[test]
fn a_staircase_covers_its_polygon_and_no_cell_more() {
    let scene = scene(
        "Rectilinear(width: 9, items: [(shape: Polygon(points: [(1, 1), (5, 1), (1, 5)], step: 1))])",
    );
    let Problem::Rectilinear(strip) = &scene.problem else {
        unreachable!()
    };
    assert!(
        strip.shapes[0]
            .parts()
            .eq((0..4).map(|row| Rect::new([cm(0), cm(row)], [cm(4 - row), cm(1)])))
    );
    assert_eq!(strip.shapes[0].border().len(), 10);
}

#[test]
fn the_check_catches_a_broken_strip() {
    let scene = std::sync::Arc::new(rectangles(10, &[(4., 4.), (4., 4.)]));
    for (x, misstated, rules) in [
        (4, false, &[][..]),
        (3, false, &[Rule::Overlap]),
        (7, false, &[Rule::Bounds]),
        (4, true, &[Rule::Orientation]),
    ] {
        let placed = vec![
            PlacedShape::new(ItemId(0), [cm(0); 2]),
            PlacedShape {
                item: ItemId(1),
                position: [cm(x), cm(0)],
                misstated,
            },
        ];
        assert!(
            check(&Plan::new(scene.clone(), Layout::Strip(placed)))
                .findings
                .iter()
                .map(|found| &found.rule)
                .eq(rules)
        );
    }
}
