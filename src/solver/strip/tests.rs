use std::fmt::Display;
use std::sync::Arc;

use fastrand::Rng;

use super::incumbent::Incumbent;
use super::job::{Job, ShapeClass};
use super::{bottom_left, exact};
use crate::check::check;
use crate::model::*;
use crate::rules::*;
use crate::solver::budget::{Budget, Control};
use crate::testing::*;

/// A width and a height, in cm.
type Sides = (f64, f64);

/// Four wide and three high, with a hollow two wide and two deep.
const CUP: &str = "Outline([(0, 0), (4, 0), (4, 3), (3, 3), (3, 1), (1, 1), (1, 3), (0, 3)])";

fn strip_of(scene: &Scene) -> &Strip {
    match &scene.problem {
        Problem::Rectangles(strip) | Problem::Rectilinear(strip) => strip,
        _ => panic!("it is a strip"),
    }
}

fn positions(plan: &Plan) -> Vec<FlatPoint> {
    let Layout::Strip(placed) = &plan.layout else {
        panic!("it is a strip")
    };
    placed.iter().map(|piece| piece.position).collect()
}

fn height_in_cm(plan: &Plan) -> f64 {
    let objective = plan.as_flat().and_then(FlatPlan::objective);
    let (_, height) = objective.expect("it is a strip");
    height / cm(1).as_f64()
}

fn rectangles(width: impl Display, sizes: &[Sides]) -> Scene {
    let items: String = sizes
        .iter()
        .map(|size| format!("(size: {size:?}),"))
        .collect();
    scene(&format!("Rectangles(width: {width}, items: [{items}])"))
}

fn may_turn_if(rotate: bool, mut scene: Scene) -> Scene {
    if let Problem::Rectangles(strip) = &mut scene.problem {
        strip.rotate = rotate;
    }
    scene
}

fn random_sizes(random: &mut Rng, max_count: usize, max_side: u8) -> Vec<Sides> {
    let mut sizes = Vec::new();
    for _ in 0..random.usize(1..=max_count) {
        let width = random.u8(1..=max_side);
        let height = random.u8(1..=max_side);
        sizes.push((width.into(), height.into()));
    }
    sizes
}

/// A shape made of some rectangles, which may overlap or lie apart.
fn random_shape(random: &mut Rng, part_count: usize) -> String {
    let mut parts = String::new();
    for _ in 0..part_count {
        let x = random.u8(..4);
        let y = random.u8(..4);
        let width = random.u8(1..4);
        let height = random.u8(1..4);
        parts += &format!("({x}, {y}, {width}, {height}),");
    }
    format!("Rects([{parts}])")
}

/// Four random shapes, and cups with squares that fit into them.
fn random_rectilinear(random: &mut Rng) -> Scene {
    let mut items = String::new();
    for row in 0..4 {
        let shape = random_shape(random, row + 1);
        let quantity = 1 + row % 3;
        items += &format!("(shape: {shape}, quantity: {quantity}),");
    }
    items += &format!("(shape: {CUP}, quantity: 2), (shape: Rects([(0, 0, 2, 2)]), quantity: 3)");
    let width = random.u8(4..14);
    scene(&format!("Rectilinear(width: {width}, items: [{items}])"))
}

fn solved_by_bottom_left(scene: &Scene, finder: Finder, order: Order) -> Plan {
    let mut scene = scene.clone();
    scene.settings.finder = Some(finder);
    scene.settings.order = order;
    solved_by(&scene, Method::BottomLeft)
}

#[test]
fn the_five_rectangles_go_where_the_method_says() {
    let scene = rectangles(20, &[(9., 4.), (4., 10.), (4., 9.), (7., 9.), (5., 10.)]);
    let expected = [[0, 0], [9, 0], [13, 0], [0, 4], [13, 9]].map(|position| position.map(cm));
    for &finder in Finder::ALL {
        let plan = solved_by_bottom_left(&scene, finder, Order::Given);
        assert_eq!(positions(&plan), expected);
    }
}

/// Every order of the items, but only one of those that differ by swapping equal neighbours in `sizes`.
fn distinct_orders(sizes: &[Sides]) -> Vec<Vec<ItemId>> {
    let mut complete = Vec::new();
    let mut partial = vec![Vec::new()];
    while let Some(order) = partial.pop() {
        if order.len() == sizes.len() {
            complete.push(order);
            continue;
        }
        let is_used = |row| order.contains(&ItemId(row));
        for row in 0..sizes.len() {
            let waits_for_its_twin = row > 0 && sizes[row - 1] == sizes[row] && !is_used(row - 1);
            if !is_used(row) && !waits_for_its_twin {
                partial.push([&order[..], &[ItemId(row)]].concat());
            }
        }
    }
    complete
}

#[test]
fn no_order_of_the_nine_squares_lets_bl_reach_the_optimum() {
    let squares = [6., 6., 5., 5., 4., 4., 3.5, 1., 1.].map(|side| (side, side));
    let mut scene = rectangles(15.5, &squares);
    let strip = strip_of(&scene);
    let job = Job::new(strip, ShapeClass::Rectangles);
    let least_height = distinct_orders(&squares)
        .iter()
        .map(|order| bottom_left::pack(&job, order, Finder::Indexed, &mut |_| true))
        .map(|placed| strip.height(&placed))
        .min();
    assert_eq!(least_height, Some(cm(12)));

    scene.settings.effort = Some(100_000);
    let exact = solved_by(&scene, Method::Exact);
    assert_eq!(height_in_cm(&exact), 11.5);
    assert!(exact.optimal);
}

#[test]
fn the_finders_agree() {
    for seed in seeds(300) {
        let random = &mut Rng::with_seed(seed);
        let order = Order::ALL[seed as usize % Order::ALL.len()];
        let layout = |scene, finder| solved_by_bottom_left(scene, finder, order).layout;

        let scene = rectangles(random.u8(4..16), &random_sizes(random, 60, 6));
        let scene = may_turn_if(random.bool(), scene);
        let naive = layout(&scene, Finder::Naive);
        assert_eq!(naive, layout(&scene, Finder::Sweep), "seed {seed}");
        assert_eq!(naive, layout(&scene, Finder::Indexed), "seed {seed}");

        let scene = random_rectilinear(random);
        let naive = layout(&scene, Finder::Naive);
        assert_eq!(naive, layout(&scene, Finder::Sweep), "seed {seed}");
    }
}

#[test]
fn a_shape_nests_in_a_hollow_of_exactly_its_width() {
    let scene = scene(&format!(
        "Rectilinear(width: 4, items: [(shape: {CUP}), (shape: Rects([(7, 7, 2, 2)]))])"
    ));
    let plan = solved_by(&scene, Method::BottomLeft);
    assert_eq!(positions(&plan)[1], [cm(1), cm(1)]);
    assert!(plan.optimal);
}

/// The oracle of best-fit. Its skyline is a height for each cm of the strip's width.
fn best_fit_by_columns(strip_width: usize, sizes: &[Sides]) -> Vec<FlatPoint> {
    let mut unplaced: Vec<_> = sizes
        .iter()
        .map(|&(width, height)| (width as usize, height as i64))
        .filter(|&(width, _)| width <= strip_width)
        .collect();
    unplaced.sort_unstable();
    let mut columns = vec![0; strip_width];
    let mut placed = Vec::new();
    while !unplaced.is_empty() {
        let lowest = (0..strip_width).min_by_key(|&x| columns[x]);
        let start = lowest.expect("there is a column");
        let y = columns[start];
        let gap_width = columns[start..].iter().take_while(|&&top| top == y).count();
        let end = start + gap_width;
        let left_side = columns[..start].last().copied().unwrap_or(i64::MAX);
        let right_side = columns.get(end).copied().unwrap_or(i64::MAX);

        let Some(widest) = unplaced.iter().rposition(|&(width, _)| width <= gap_width) else {
            columns[start..end].fill(left_side.min(right_side));
            continue;
        };
        let (width, height) = unplaced.remove(widest);
        let x = if right_side > left_side {
            end - width
        } else {
            start
        };
        columns[x..x + width].fill(y + height);
        placed.push([cm(x as i64), cm(y)]);
    }
    placed
}

#[test]
fn best_fit_matches_its_oracle_and_search_is_no_higher() {
    for seed in seeds(200) {
        let random = &mut Rng::with_seed(seed);
        let width = random.usize(4..20);
        let sizes = random_sizes(random, 40, 7);
        let plan = solved_by(&rectangles(width, &sizes), Method::BestFit);
        let expected = best_fit_by_columns(width, &sizes);
        assert_eq!(positions(&plan), expected, "seed {seed}");

        for mut scene in [rectangles(width, &sizes), random_rectilinear(random)] {
            scene.settings.effort = Some(20);
            let height_by = |method| height_in_cm(&solved_by(&scene, method));
            let searched = height_by(Method::Search);
            assert!(searched <= height_by(Method::BottomLeft), "seed {seed}");
            assert!(searched <= height_by(Method::BestFit), "seed {seed}");
        }
    }
}

/// The oracle of `exact`: whether `sizes` fit beside what is `placed`, trying every whole position.
fn fit_by_brute_force(sizes: &[Sides], room: [i64; 2], placed: &mut Vec<Rect>) -> bool {
    let Some((&(width, height), rest)) = sizes.split_first() else {
        return true;
    };
    let size = [width as i64, height as i64];
    for x in 0..=room[X] - size[X] {
        for y in 0..=room[Y] - size[Y] {
            let rect = Rect::new([x, y].map(Length), size.map(Length));
            if placed.iter().any(|other| other.overlaps(&rect)) {
                continue;
            }
            placed.push(rect);
            if fit_by_brute_force(rest, room, placed) {
                return true;
            }
            placed.pop();
        }
    }
    false
}

/// The same rectangles, with each subset of them turned.
fn every_turning(sizes: &[Sides]) -> Vec<Vec<Sides>> {
    let mut ways = vec![sizes.to_vec()];
    for (index, &(width, height)) in sizes.iter().enumerate() {
        if width != height {
            for mut way in ways.clone() {
                way[index] = (height, width);
                ways.push(way);
            }
        }
    }
    ways
}

#[test]
fn every_method_turns_rectangles_only_where_it_may() {
    let upright = rectangles(10, &[(2., 10.), (2., 10.), (12., 5.), (12., 5.)]);
    let turning = may_turn_if(true, upright.clone());
    for &method in Method::ALL {
        assert_eq!(solved_by(&upright, method).pieces_left(), 2, "{method:?}");
        let plan = solved_by(&turning, method);
        assert_eq!(
            (height_in_cm(&plan), plan.pieces_left()),
            (16.0, 0),
            "{method:?}"
        );
        assert_eq!(reopened(&plan).layout, plan.layout, "{method:?}");
        let forbidden = Plan {
            scene: Arc::new(upright.clone()),
            ..plan
        };
        assert!(!check(&forbidden).is_sound() && !check(&reopened(&forbidden)).is_sound());
    }
}

#[test]
fn exact_agrees_with_brute_force_even_from_a_poor_start() {
    for seed in seeds(150) {
        let random = &mut Rng::with_seed(seed);
        let width = random.i64(4..8);
        let sizes = random_sizes(random, 6, 4);
        let rotate = seed % 2 == 1;
        let ways = if rotate {
            every_turning(&sizes)
        } else {
            vec![sizes.clone()]
        };
        let fit_within = |height| {
            ways.iter()
                .any(|sizes| fit_by_brute_force(sizes, [width, height], &mut Vec::new()))
        };
        let least_height = (1..)
            .find(|&height| fit_within(height))
            .expect("some height is enough");

        let mut scene = may_turn_if(rotate, rectangles(width, &sizes));
        scene.settings.effort = Some(10_000);
        let job = Job::new(strip_of(&scene), ShapeClass::Rectangles);
        let control = Control::default();
        let budget = Budget::start(&scene.settings, &control);
        let mut ignore_improvement = |_: &[PlacedShape], _| {};
        let mut best = Incumbent::new(&job, &mut ignore_improvement);
        exact::prove(&mut best, &budget).expect("the problem is small");

        assert_eq!(best.height(), cm(least_height), "seed {seed}");
        assert_eq!(best.lower_bound, cm(least_height), "seed {seed}");
        let plan = Plan::new(Arc::new(scene.clone()), Layout::Strip(best.placed));
        assert!(check(&plan).is_sound(), "seed {seed}");
    }
}

/// Sizes with no pattern, of which no plan reaches the simple lower bound.
fn awkward_sizes(count: i32) -> Vec<Sides> {
    (1..=count)
        .map(|n| (f64::from(n * 7 % 41 + 5), f64::from(n * 13 % 37 + 5)))
        .collect()
}

#[test]
fn out_of_budget_exact_gives_a_plan_and_a_bound_but_no_claim() {
    let mut scene = rectangles(97, &awkward_sizes(29));
    scene.settings.effort = Some(50);
    let plan = solved_by(&scene, Method::Exact);
    assert!(!plan.optimal);
    let bound = plan.lower_bound.expect("there is a bound");
    assert!(bound > Length::ZERO);
    assert!(bound < cm(height_in_cm(&plan) as i64));
}

#[test]
fn exact_searches_on_when_there_are_too_many_pieces_even_with_the_greatest_seed() {
    let mut scene = rectangles(97, &awkward_sizes(201));
    scene.settings.effort = Some(50);
    scene.settings.seed = u64::MAX;
    let plan = solved_by(&scene, Method::Exact);
    assert_eq!(placed(&plan), 201);
    assert!(!plan.optimal);
}

#[test]
fn a_piece_wider_than_the_strip_is_too_large() {
    let too_wide = Leftover {
        item: ItemId(0),
        quantity: 1,
        reason: Reason::TooLarge,
    };
    let expected = [too_wide];
    for &method in Method::ALL {
        let plan = solved_by(&rectangles(5, &[(6., 1.), (5., 1.)]), method);
        assert_eq!(plan.unplaced, expected);
    }
}

#[test]
fn a_staircase_covers_its_polygon_and_no_cell_more() {
    let triangle = "Polygon(points: [(1, 1), (5, 1), (1, 5)], step: 1)";
    let scene = scene(&format!(
        "Rectilinear(width: 9, items: [(shape: {triangle})])"
    ));
    let shape = &strip_of(&scene).shapes[0];
    let stairs = [0, 1, 2, 3].map(|row| Rect::new([cm(0), cm(row)], [cm(4 - row), cm(1)]));
    assert_eq!(shape.parts().collect::<Vec<_>>(), stairs);
    assert_eq!(shape.border().len(), 10);
}

#[test]
fn the_check_catches_a_broken_strip() {
    let scene = Arc::new(rectangles(10, &[(4., 4.), (4., 4.)]));
    let first = PlacedShape::new(ItemId(0), [cm(0), cm(0)]);
    let second_at = |x| PlacedShape::new(ItemId(1), [cm(x), cm(0)]);
    let broken_rules = |second| -> Vec<RuleId> {
        let plan = Plan::new(scene.clone(), Layout::Strip(vec![first, second]));
        let findings = check(&plan).findings;
        findings.iter().map(|finding| finding.rule).collect()
    };
    assert_eq!(broken_rules(second_at(4)), []);
    assert_eq!(broken_rules(second_at(3)), [overlap::ID]);
    assert_eq!(broken_rules(second_at(7)), [bounds::ID]);
    let misstated = PlacedShape {
        misstated: true,
        ..second_at(4)
    };
    assert_eq!(broken_rules(misstated), [orientation::ID]);
}
