//! The finders against each other, and against a scan of every point.

use fastrand::Rng;

use crate::model::*;
use crate::testing::*;

fn assert_finders_agree(mut scene: Scene, seed: u64) {
    let [naive, sweep, indexed] = [Finder::Naive, Finder::Sweep, Finder::Indexed].map(|finder| {
        scene.settings.finder = Some(finder);
        solved_by(&scene, Method::BottomLeft).layout
    });
    assert_eq!(naive, sweep, "seed {seed}");
    assert_eq!(naive, indexed, "seed {seed}");
}

#[test]
fn the_finders_agree_with_no_gravity() {
    seeds(500).for_each(|seed| assert_finders_agree(random_load(&mut Rng::with_seed(seed)), seed));
}

#[test]
fn the_finders_agree_under_every_rule() {
    seeds(500).for_each(|seed| {
        assert_finders_agree(random_load_with_rules(&mut Rng::with_seed(seed)), seed)
    });
}

/// The least free point by x, z and y, found by trying every centimetre.
fn least_point(space: &Space, placed: &[Placement], size: Size) -> Option<Point> {
    let along = |axis: usize| {
        (0..200)
            .map(cm)
            .filter(move |&at| at + size[axis] <= space.size()[axis])
    };
    let mut points =
        along(X).flat_map(|x| along(Z).flat_map(move |z| along(Y).map(move |y| [x, y, z])));
    points.find(|&at| {
        placed
            .iter()
            .map(|p| &p.body)
            .chain(&space.obstacles)
            .all(|other| !other.overlaps(&Cuboid::new(at, size)))
    })
}

#[test]
fn dbl_takes_the_least_point_and_best_fit_the_least_of_any_piece() {
    for (seed, method) in seeds(150).zip([Method::BottomLeft, Method::BestFit].into_iter().cycle())
    {
        let plan = solved_by(&random_load(&mut Rng::with_seed(seed)), method);
        let (load, spaces) = plan.as_load().expect("a load");
        let Some(LoadedSpace { placements, .. }) = spaces.first() else {
            continue;
        };
        for (step, placement) in placements.iter().enumerate() {
            let rivals = if method == Method::BestFit {
                &placements[step..]
            } else {
                &placements[step..=step]
            };
            let poses = rivals
                .iter()
                .flat_map(|rival| load.cargo(rival.item).poses());
            let least = poses
                .filter_map(|pose| least_point(&load.spaces[0], &placements[..step], pose))
                .min_by_key(|at| [at[X], at[Z], at[Y]]);
            assert_eq!(Some(placement.body.min), least, "seed {seed}, step {step}");
        }
    }
}

#[test]
fn each_order_is_decreasing_and_stable() {
    let cargo = "(size: (1, 2, 9), weight: 3), (size: (9, 3, 1), weight: 3), (size: (4, 5, 2), weight: 1), (size: (3, 3, 3), weight: 7)";
    let mut scene = load("(section: (20, 20))", cargo);
    load_of(&mut scene).support = Support::NONE;
    let expected = [
        [0, 1, 2, 3],
        [2, 1, 3, 0],
        [0, 3, 2, 1],
        [1, 2, 3, 0],
        [2, 1, 3, 0],
        [3, 0, 1, 2],
    ];
    for (&order, rows) in Order::ALL.iter().zip(expected) {
        scene.settings.order = order;
        assert_eq!(
            solved_by(&scene, Method::BottomLeft).placed_items(),
            rows.map(ItemId),
            "{order:?}"
        );
    }
}

#[test]
fn further_spaces_open_as_the_count_allows() {
    for (count, used, left) in [("", 3, 0), (", count: 2", 2, 1)] {
        let plan = solved_by(
            &load(
                &format!("(size: (10, 10, 20){count})"),
                "(size: (10, 10, 10), quantity: 5)",
            ),
            Method::BottomLeft,
        );
        assert_eq!((spaces(&plan).len(), 5 - placed(&plan)), (used, left));
    }
}
