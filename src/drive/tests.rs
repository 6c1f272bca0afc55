//! The simulation against closed forms, and then against the securing.

use super::*;
use crate::model::Direction;
use crate::securing::Securing;
use crate::testing::*;

const LONG_DECK: &str = "(size: (1360, 240, 400))";

fn runs(plan: &Plan, manoeuvres: &[Manoeuvre], fitting: Fitting, after_stop: u32) -> Vec<Run> {
    let course = Course {
        manoeuvres: manoeuvres.into(),
        fittings: vec![fitting],
        after_stop,
        ..Course::default()
    };
    drive(plan, &course, &|_| true).unwrap_or_else(|why| panic!("{why}"))
}

fn unsecured(cargo: &str, pieces: &[(usize, [i64; 3])], manoeuvre: Manoeuvre) -> Run {
    let plan = plan_of(load(LONG_DECK, cargo), &[pieces]);
    runs(&plan, &[manoeuvre], Fitting::Unsecured, 0).remove(0)
}

#[test]
fn a_low_box_stays_below_its_friction_and_slides_by_the_formula_above() {
    for (friction, shape) in [
        (0.45, ""),
        (0.2, ""),
        (0.78, ""),
        (0.82, ""),
        (0.45, "cylinder: true"),
    ] {
        let cargo = format!("(size: (80, 80, 30), weight: 100, friction: {friction}, {shape})");
        let run = unsecured(&cargo, &[(0, [1250, 80, 0])], Manoeuvre::Brake);
        // It gathers speed for a second, and then slides until friction has stopped it.
        let speed = (0.8_f64 - friction).max(0.0) * 9.81;
        let expected = speed / 2.0 + speed * speed / (2.0 * friction * 9.81);
        assert!(
            (run.most_travel - expected).abs() < 0.005 + 0.02 * expected,
            "{cargo}: {}",
            run.most_travel
        );
        assert_eq!(run.fallen, [0; 0]);
    }
}

#[test]
fn a_tall_box_stands_below_the_threshold_and_tips_above_it_unless_it_slides() {
    let outcome = |height: i64, friction: f64, manoeuvre| {
        let cargo = format!("(size: (40, 40, {height}), weight: 60, friction: {friction})");
        let run = unsecured(&cargo, &[(0, [600, 100, 0])], manoeuvre);
        (run.moved.len(), run.fallen.len())
    };
    // At 0.5 g the threshold is a height of 80.
    for manoeuvre in [Manoeuvre::PullAway, Manoeuvre::Left, Manoeuvre::Right] {
        assert_eq!(outcome(77, 1.0, manoeuvre), (0, 0));
        assert_eq!(outcome(84, 1.0, manoeuvre).0, 1);
        assert_eq!(outcome(110, 1.0, manoeuvre), (1, 1));
    }
    assert_eq!(outcome(110, 0.3, Manoeuvre::PullAway), (1, 0));
}

#[test]
fn nothing_creeps_at_rest_with_heavy_pieces_on_light_ones() {
    for shape in ["", "cylinder: true"] {
        let cargo = format!(
            "(size: (50, 50, 40), weight: 2, quantity: 4, {shape}), (size: (50, 50, 40), weight: 200, quantity: 4, {shape})"
        );
        let column: Vec<_> = (0..8)
            .map(|level| (usize::from(level >= 4), [600, 100, 40 * level]))
            .collect();
        let plan = plan_of(load(LONG_DECK, &cargo), &[&column]);
        let course = Course {
            manoeuvres: vec![Manoeuvre::Rest],
            fittings: vec![Fitting::Unsecured],
            is_filmed: true,
            ..Course::default()
        };
        let run = drive(&plan, &course, &|_| true)
            .expect("it can be driven")
            .remove(0);
        // The contacts give a little as they take up the weight, and then hold.
        let top_at = |frame: usize| run.frames[frame][7].middle;
        let [early, late] = [30, run.frames.len() - 1].map(top_at);
        assert!(
            (0..3).all(|axis| (late[axis] - early[axis]).abs() < 0.002),
            "{shape}: {early:?} {late:?}"
        );
        assert_eq!(run.moved, [0; 0]);
    }
}

#[test]
fn a_strap_presses_with_its_tension_and_no_more() {
    let space = "(size: (1360, 240, 260), payload: 24000, walls: (front: 0, side: 0, rear: 0))";
    let scene = load_with_rules(
        space,
        "(size: (240, 240, 100), weight: 2000, friction: 0.45)",
        "strap: 340",
    );
    let plan = plan_of(scene, &[&[(0, [800, 0, 0])]]);
    let (load, spaces) = plan.as_load().expect("it is a load");
    let travel = |straps: usize| {
        let mut vehicle = Vehicle::new(load, &spaces[0], 0, 0).expect("it can be driven");
        vehicle
            .leg
            .as_mut()
            .expect("it is secured")
            .items
            .truncate(straps);
        let run = run::simulate(
            &vehicle,
            &Course::default(),
            Manoeuvre::Brake,
            Fitting::Secured,
            &|| true,
        );
        run.expect("it is not stopped").most_travel
    };
    // Two straps add 0.45 × 13,600 N of friction, which is 3.06 m/s² of the 3.43 that are lacking.
    // That is 0.187 m in the second, and 0.009 m until it stops.
    assert!((travel(2) - 0.196).abs() < 0.015, "{}", travel(2));
    assert!(travel(3) < 0.002);
}

#[test]
fn a_wall_or_a_lashing_gives_way_past_its_strength() {
    let cargo = "(size: (120, 240, 50), weight: 2000, friction: 0.45, quantity: 10, max_load: 0)";
    let rows: Vec<_> = (0..10).map(|row| (0, [120 * row, 0, 0])).collect();
    let with_walls = |front: f64| {
        let space = format!("(size: (1360, 240, 260), payload: 24000, walls: (front: {front}))");
        plan_of(load(&space, cargo), &[&rows])
    };
    // They press with 6,867 daN, which is 0.292 of the payload.
    let broken = |front| {
        runs(
            &with_walls(front),
            &[Manoeuvre::Brake],
            Fitting::Unsecured,
            0,
        )
        .remove(0)
        .broken
    };
    assert_eq!(broken(0.31), []);
    assert_eq!(broken(0.24)[0].0, Restraint::Wall(Direction::Forward));

    let plan = with_walls(0.0);
    let (load, spaces) = plan.as_load().expect("it is a load");
    let mut vehicle = Vehicle::new(load, &spaces[0], 0, 0).expect("it can be driven");
    let brake = |vehicle: &Vehicle| {
        run::simulate(
            vehicle,
            &Course::default(),
            Manoeuvre::Brake,
            Fitting::Secured,
            &|| true,
        )
        .expect("it is not stopped")
    };
    assert_eq!(brake(&vehicle).moved, [0; 0]);
    for piece in &mut vehicle.stow.pieces {
        piece.weight *= 5.0;
    }
    assert!(matches!(
        brake(&vehicle).broken[..],
        [(Restraint::Item(..), _), ..]
    ));
}

#[test]
fn nothing_falls_in_a_load_with_no_warning_and_much_in_unsecured_ones() {
    let mut loads_that_fall = 0;
    let mut legs_with_a_warning = 0;
    let orders = seeds(54);
    for seed in orders.clone() {
        let plan = solved(&road_order(seed));
        for leg in Securing::of_plan(&plan)
            .iter()
            .flat_map(|securing| &securing.legs)
        {
            if !leg.shortfalls.is_empty() {
                legs_with_a_warning += 1;
                continue;
            }
            for run in runs(&plan, &Manoeuvre::USUAL, Fitting::Secured, leg.after_stop) {
                let when = format!(
                    "seed {seed}, after stop {}, {:?}",
                    leg.after_stop, run.manoeuvre
                );
                assert_eq!((run.fallen, run.broken), (vec![], vec![]), "{when}");
            }
        }
        let bare = runs(&plan, &Manoeuvre::USUAL[..2], Fitting::Unsecured, 0);
        loads_that_fall += usize::from(bare.iter().any(|run| !run.fallen.is_empty()));
    }
    assert!(
        3 * legs_with_a_warning < orders.clone().count(),
        "{legs_with_a_warning}"
    );
    assert!(
        5 * loads_that_fall > orders.count(),
        "only {loads_that_fall}"
    );
}

#[test]
fn the_same_plan_gives_the_same_drive_and_it_can_be_stopped() {
    let plan = solved(&road_order(0));
    let course = Course {
        fittings: Fitting::ALL.into(),
        is_filmed: true,
        ..Course::default()
    };
    assert!(drive(&plan, &course, &|_| true) == drive(&reopened(&plan), &course, &|_| true));
    assert_eq!(
        drive(&plan, &course, &|share| share < 0.1),
        Err("the drive was stopped".into())
    );
}

#[test]
fn an_unwrapped_pallet_loses_a_slender_tower_and_keeps_a_stout_one() {
    let fallen = |side: u32| {
        let cargo = format!("(size: ({side}, 40, 25), weight: 5, quantity: 6)");
        let tower: Vec<_> = (0..6).map(|layer| (0, [0, 20, 25 * layer])).collect();
        let plan = plan_of(load(r#"(preset: "eur")"#, &cargo), &[&tower]);
        let run = runs(&plan, &[Manoeuvre::Brake], Fitting::Secured, 0).remove(0);
        assert_eq!(
            (run.acceleration.level, run.fitting),
            (0.2, Fitting::Unsecured)
        );
        run.fallen.len()
    };
    assert!(fallen(20) >= 4);
    assert_eq!(fallen(35), 0);
}

#[test]
fn cases_that_overhang_each_other_from_one_corner_stay_put_at_rest() {
    let cargo = "(size: (32, 24, 16), weight: 10), (size: (39, 23, 17), weight: 8.8),
                 (size: (30, 27, 14), weight: 5.1), (size: (32, 30, 19), weight: 10.9)";
    let stack = [
        (0, [0, 0, 0]),
        (1, [0, 0, 16]),
        (2, [0, 0, 33]),
        (3, [0, 0, 47]),
    ];
    let plan = plan_of(load(r#"(preset: "eur")"#, cargo), &[&stack]);
    let run = runs(&plan, &[Manoeuvre::Rest], Fitting::Unsecured, 0).remove(0);
    assert!(run.most_travel < 0.005, "{}", run.most_travel);
}

#[test]
fn a_pipe_rolls_sideways_whatever_its_friction_and_not_along() {
    let pipe = "(size: (300, 40, 40), weight: 200, friction: 0.9, lying: Along)";
    let moved = |manoeuvre| {
        unsecured(pipe, &[(0, [600, 100, 0])], manoeuvre)
            .moved
            .len()
    };
    assert_eq!([Manoeuvre::Left, Manoeuvre::Brake].map(moved), [1, 0]);
}

#[test]
fn a_high_centre_of_gravity_tips_a_piece_that_would_stand() {
    let moved = |centre| {
        let press = format!("(size: (60, 60, 100), weight: 500, friction: 1, {centre})");
        unsecured(&press, &[(0, [600, 90, 0])], Manoeuvre::Left)
            .moved
            .len()
    };
    assert_eq!(["", "centre: (30, 30, 80)"].map(moved), [0, 1]);
}

#[test]
fn a_nested_piece_does_not_slide_out_of_the_one_under_it() {
    let cargo = "(size: (120, 100, 40), weight: 80, quantity: 2, friction: 0.1, nesting: 5)";
    let plan = plan_of(
        load(LONG_DECK, cargo),
        &[&[(0, [600, 70, 0]), (0, [600, 70, 35])]],
    );
    assert_eq!(
        runs(&plan, &[Manoeuvre::Brake], Fitting::Unsecured, 0)[0].fallen,
        [0; 0]
    );
}
