//! Pinning part of a plan, with every mix of features.

use std::sync::Arc;

use fastrand::Rng;
use rayon::prelude::*;

use crate::check::check;
use crate::export::scene::to_ron;
use crate::import::scene::from_ron;
use crate::model::*;
use crate::rules::axles;
use crate::testing::features::Mix;
use crate::testing::*;

/// The chance that a piece is pinned, along with all that carries it.
const PIN_CHANCE: f32 = 0.15;

/// The plan's scene with a random part of the plan pinned, read back from its file.
fn with_part_pinned(plan: &Plan, random: &mut Rng) -> Scene {
    let (load, spaces) = plan.as_load().expect("it is a load");
    let mut scene = (*plan.scene).clone();
    for (number, space) in spaces.iter().enumerate() {
        let (mut pinned, mut others): (Vec<Placement>, Vec<Placement>) = space
            .placements
            .iter()
            .partition(|_| random.f32() < PIN_CHANCE);
        let mut next = 0;
        while let Some(pin) = pinned.get(next).map(|pin| load.posed(pin)) {
            pinned.extend(others.extract_if(.., |other| pin.depends_on(load.posed(other))));
            next += 1;
        }
        let pins = pinned
            .iter()
            .map(|piece| Pin::on(load, piece, space.space, number));
        load_of(&mut scene).pins.extend(pins);
    }
    let saved = from_ron(&to_ron(&scene)).unwrap_or_else(|error| panic!("{error}"));
    assert_eq!(saved.problem, scene.problem);
    saved
}

/// Whether the pins of some vehicle break its axle limits when nothing else is aboard.
fn pins_alone_overload(plan: &Plan) -> bool {
    let (load, spaces) = plan.as_load().expect("it is a load");
    let pinned_steps = crate::rules::pins::pinned_steps(plan);
    spaces.iter().zip(pinned_steps).any(|(space, is_pinned)| {
        let pieces = space.placements.iter().zip(is_pinned);
        let pins: Vec<_> = pieces
            .filter(|(_, pinned)| *pinned)
            .map(|(pin, _)| *pin)
            .collect();
        let legs = LegCargo::of_round(load, &pins);
        let geometry = load.space(space.space).axles;
        geometry.is_some_and(|geometry| axles::excess(&geometry, &legs, 0.0) > 0.0)
    })
}

/// Says whether the scene was solved again round at least one pin.
fn pin_and_solve_again(scene: &Scene, random: &mut Rng, case: &str) -> bool {
    let original = try_solve(scene).expect("it has no pins yet");
    let mut pinned = with_part_pinned(&original, random);
    let assert_sound = |plan: &Plan| {
        let report = check(plan);
        let fault = report.faults().next();
        assert_eq!(fault, None, "{case}\n{}", to_ron(&plan.scene));
    };
    let original = Plan {
        scene: Arc::new(pinned.clone()),
        ..original
    };
    assert_sound(&original);
    pinned.settings.method = LOAD_METHODS[random.usize(..LOAD_METHODS.len())];
    match try_solve(&pinned) {
        // The check also verifies that every pin is in its place.
        Ok(again) => {
            assert_sound(&again);
            assert_sound(&reopened(&again));
            !load_of(&mut pinned).pins.is_empty()
        }
        Err(error) => {
            // A method may also miss the one way in which the rest of an order goes round its pins.
            let misses_an_order = error
                .to_string()
                .contains("no way was found to load all of that");
            assert!(
                misses_an_order || pins_alone_overload(&original),
                "{case}: {error}\n{}",
                to_ron(&pinned)
            );
            false
        }
    }
}

#[test]
fn pinning_part_of_a_plan_keeps_it_allowed_and_any_new_plan_sound() {
    let mixes = Mix::all();
    let all_seeds = seeds(mixes.len() as u64);
    let solved_with_pins = all_seeds.clone().into_par_iter().filter(|&seed| {
        let random = &mut Rng::with_seed(seed);
        let mix = &mixes[seed as usize % mixes.len()];
        let mut scene = mix.scene(random);
        scene.settings.method = LOAD_METHODS[random.usize(..LOAD_METHODS.len())];
        scene.settings.effort = Some(5);
        scene.settings.threads = Some(1);
        pin_and_solve_again(&scene, random, &format!("seed {seed}, {mix:?}"))
    });
    let count = solved_with_pins.count();
    assert!(count > all_seeds.count() / 2, "only {count} had pins");
}

#[test]
fn the_same_holds_for_small_loads_with_exact_fits() {
    let solved_with_pins = seeds(600).into_par_iter().filter(|&seed| {
        let random = &mut Rng::with_seed(seed);
        let scene = random_load_with_rules(random);
        pin_and_solve_again(&scene, random, &format!("seed {seed}"))
    });
    let count = solved_with_pins.count();
    assert!(count > seeds(600).count() / 2, "only {count} had pins");
}
