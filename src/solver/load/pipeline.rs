//! The way from a load to its plan. Each main step stands here, in its order, with its share of the budget.
//!
//! [`solve`] tries each [`Choice`] briefly, and the best one at length. A try builds the pallets,
//! takes the load through the [`STAGES`], and uses up what whole pallets leave. The best loading is
//! then evened out, bonded if its spaces are pallets, arranged for the road, and made into a plan.

use std::cell::RefCell;
use std::sync::Arc;

use super::bonding;
use super::choices::{Choice, Trial};
use super::job::Job;
use super::merit::Merit;
use super::pallets::{self, Limits, Shipment};
use super::pins::{PinError, ScenePins};
use super::reasons::Haste;
use super::stage::{Run, Stage};
use super::{bundles, derive, hall, methods, objective, patterns, planner, road, sharing};
use crate::model::{Load, LoadedSpace, Plan, Scene};
use crate::solver::budget::Budget;
use crate::solver::observer::Observer;

/// From a job to its loading. Each stage hands the job, or jobs that it derives, on to the next.
const STAGES: &[Stage] = &[
    methods::compare_with_bottom_left,
    sharing::deal_out,
    |job, run| run.through(PACKING_STAGES).next(job),
];
/// These also serve alone, wherever it is settled which cargo may share a space: in building pallets,
/// and in packing one space again.
const PACKING_STAGES: &[Stage] = &[
    bundles::try_bundles,
    derive::merge_like_rows,
    derive::pad_for_clearance,
    hall::fill,
    patterns::try_layers,
    patterns::lower_last_pallet,
    patterns::try_nested_drums,
    patterns::try_walls,
    methods::run_method,
];

// Each is a share of the budget that is left when its step begins. What a step does not use, the
// later ones have.
/// For finding a loading, if its weights are then to be evened out.
const BEFORE_EVENING: f64 = 0.75;
/// For trying all the choices.
const TRIALS: f64 = 0.3;
/// The most that one of those trials gets.
const MAX_PER_TRIAL: f64 = 0.25;
/// A tight fit is easily missed in a brief trial. So in each further round, this many of the choices
/// that came nearest to a cheaper fleet are tried again, with this share between them.
const FURTHER_ROUNDS: [(usize, f64); 2] = [(4, 0.3), (1, 0.3)];
/// Within a try, for building the pallets.
const BUILDING: f64 = 0.45;
/// Within a try, for loading them. The rest is for topping up.
const BEFORE_TOP_UP: f64 = 0.85;
/// For a further try with pallets of even weight.
const EVEN_PALLETS: f64 = 0.5;
/// Explaining the leftovers may overrun a search's time by this factor.
const EXPLANATION_GRACE: f64 = 1.05;

pub fn solve(
    scene: &Arc<Scene>,
    load: &Load,
    budget: &Budget,
    observer: Observer,
) -> Result<Plan, PinError> {
    let run = Run::new(scene, budget, PACKING_STAGES);
    let pins = ScenePins {
        load,
        units: scene.units,
    };
    let tries = Tries {
        scene,
        pins,
        unbuilt: Shipment::new(pins.resolved()?),
        builds: Vec::new(),
        trials: Vec::new(),
        best: None,
        observer: observer.map(RefCell::new),
    };
    let share = road::share_before_securing(tries.unbuilt.load(), run);
    run.spend(share, |run| plan(load, tries, run))
}

fn plan(load: &Load, mut tries: Tries, run: Run) -> Result<Plan, PinError> {
    let Tries { scene, pins, .. } = tries;
    let share = if load.even_weight {
        BEFORE_EVENING
    } else {
        1.0
    };
    let share = share * bonding::share_for_columns(&Job::new(tries.unbuilt.load(), run.units), run);
    let choice = run.spend(share, |run| {
        let choice = tries.best_choice(load, run);
        tries.try_choice(choice, Depth::Full, run);
        choice
    });
    if load.even_weight && load.has_cartons() {
        let mut even = choice;
        even.limits.is_even = true;
        run.spend(EVEN_PALLETS, |run| tries.try_choice(even, Depth::Full, run));
    }
    let Outcome {
        shipment,
        mut spaces,
        ..
    } = tries.best.expect("a choice has been tried");
    let job = &Job::new(shipment.load(), scene.units);
    if load.even_weight {
        let share = bonding::share_for_columns(job, run);
        spaces = run.spend(share, |run| sharing::even_out(job, spaces, run));
    }
    bonding::steady_pallets(job, &mut spaces, run);
    if run.searches() {
        road::ease_securing(job, &mut spaces, run);
    }
    pins.refuse_overload(job, &spaces)?;

    let _span = tracing::info_span!("explaining leftovers").entered();
    let plan = planner::plan(scene, &shipment, job, spaces, &|| haste(run));
    pins.refuse_split_orders(&plan)?;
    Ok(plan)
}

/// The bottom-left methods have no time budget, and a stop by the host is no reason to hurry.
fn haste(run: Run) -> Haste {
    let has_deadline = run.searches() && !run.budget.control.is_stopped();
    if has_deadline && run.budget.is_interrupted_at(EXPLANATION_GRACE) {
        Haste::Hurried
    } else {
        Haste::Thorough
    }
}

/// The tries of one solve, and the best that they have found.
struct Tries<'a, 'o> {
    scene: &'a Arc<Scene>,
    pins: ScenePins<'a>,
    /// The load with its pinned pallets, and all other cartons still loose.
    unbuilt: Shipment,
    /// The fewest pallets that have been built within each of the limits.
    builds: Vec<(Limits, Shipment)>,
    trials: Vec<Trial>,
    best: Option<Outcome>,
    observer: Option<RefCell<&'o mut (dyn FnMut(Plan) + Send)>>,
}

struct Outcome {
    choice: Choice,
    shipment: Shipment,
    spaces: Vec<LoadedSpace>,
    merit: Merit,
    /// Whether pallets had to be cut down into more, which another choice may avoid.
    has_cut_pallets: bool,
}

#[derive(Clone, Copy, PartialEq)]
enum Depth {
    /// It only rates a choice, and loses a tie to an earlier one.
    Brief,
    /// It also arranges the cargo well, and so wins a tie.
    Full,
}

impl Tries<'_, '_> {
    fn best_choice(&mut self, load: &Load, run: Run) -> Choice {
        let all = Choice::all(load, run.searches());
        if let [only] = all[..] {
            return only;
        }
        run.spend(TRIALS, |run| self.try_in_turn(&all, load, run));
        for (count, share) in FURTHER_ROUNDS {
            run.spend(share, |run| self.try_rivals(count, load, run));
        }
        self.best().choice
    }

    /// It ends once the bounds show that none of the rest can do better.
    fn try_in_turn(&mut self, choices: &[Choice], load: &Load, run: Run) {
        let mut waiting = choices.to_vec();
        while !waiting.is_empty() {
            let share = (1.0 / waiting.len() as f64).min(MAX_PER_TRIAL);
            let choice = waiting.remove(0);
            run.spend(share, |run| self.try_choice(choice, Depth::Brief, run));
            waiting.retain(|other| self.could_win(other, load, run));
        }
    }

    fn try_rivals(&mut self, count: usize, load: &Load, run: Run) {
        let rivals = Trial::nearest_to_beating(&self.trials, &self.best().merit);
        let has_hope = |rival: &Choice| self.could_win(rival, load, run);
        let rivals: Vec<_> = rivals.into_iter().filter(has_hope).take(count).collect();
        for (index, &rival) in rivals.iter().enumerate() {
            if self.could_win(&rival, load, run) {
                let share = 1.0 / (rivals.len() - index) as f64;
                run.spend(share, |run| self.try_choice(rival, Depth::Brief, run));
            }
        }
    }

    fn best(&self) -> &Outcome {
        self.best.as_ref().expect("a choice has been tried")
    }

    /// Whether there is time to try another choice, and the bounds leave it hope.
    fn could_win(&self, other: &Choice, load: &Load, run: Run) -> bool {
        let best = self.best();
        *other != best.choice
            && (best.has_cut_pallets || best.merit.could_be_beaten_from(other.least_price(load)))
            && !run.budget.is_interrupted_at(1.0)
    }

    fn try_choice(&mut self, choice: Choice, depth: Depth, mut run: Run) {
        let mut shipment = run.spend(BUILDING, |run| self.built(choice.limits, depth, run));
        if depth == Depth::Brief && self.repeats_another_trial(choice, &shipment) {
            return;
        }
        if depth == Depth::Brief {
            // With the same seed, a further trial would spend its time in repeating the earlier ones.
            let earlier = self.trials.iter().filter(|trial| trial.choice == choice);
            run.settings.seed = run.settings.seed.wrapping_add(earlier.count() as u64);
            run.is_trial = true;
        }
        let tops_up = shipment.load().has_cartons() && !shipment.load().has_halls();
        let share = if tops_up { BEFORE_TOP_UP } else { 1.0 };
        let mut spaces = run.spend(share, |run| self.loaded(&shipment, choice, run));
        let waste_as_built = shipment.waste();
        if tops_up {
            (shipment, spaces) = pallets::top_up(shipment, spaces, choice.limits, run);
        }
        let job = &Job::new(shipment.load(), run.units);
        let merit = shipment.merit(job, &spaces);
        self.trials.push(Trial::new(choice, job, &spaces));
        let wins = |best: &Outcome| match depth {
            Depth::Brief => merit > best.merit,
            Depth::Full => merit >= best.merit,
        };
        if self.best.as_ref().is_none_or(wins) {
            self.best = Some(Outcome {
                choice,
                has_cut_pallets: shipment.waste() > waste_as_built,
                shipment,
                spaces,
                merit,
            });
        }
    }

    /// Whether other limits gave the very same pallets, which were tried with the same spaces.
    fn repeats_another_trial(&self, choice: Choice, shipment: &Shipment) -> bool {
        let was_tried = |limits| {
            let other = Choice { limits, ..choice };
            other != choice && self.trials.iter().any(|trial| trial.choice == other)
        };
        self.builds.iter().any(|(limits, built)| {
            was_tried(*limits) && built.load().cargo == shipment.load().cargo
        })
    }

    /// A brief try uses pallets that have been built already. A full one tries to build fewer.
    fn built(&mut self, limits: Limits, depth: Depth, run: Run) -> Shipment {
        let known = self.builds.iter().rfind(|(own, _)| *own == limits);
        let known = known.map(|(_, shipment)| shipment);
        if let Some(known) = known.filter(|_| depth == Depth::Brief) {
            return known.clone();
        }
        let mut new = self.unbuilt.clone();
        new.build(limits, run);
        if let Some(known) = known.filter(|known| known.waste() < new.waste()) {
            return known.clone();
        }
        if depth == Depth::Brief {
            self.builds.push((limits, new.clone()));
        }
        new
    }

    fn loaded(&self, shipment: &Shipment, choice: Choice, run: Run) -> Vec<LoadedSpace> {
        let job = &Job::new(shipment.load(), run.units);
        let show = |spaces| self.show(shipment, job, spaces);
        let run = run.through(STAGES);
        let run = run.observed_by(self.observer.is_some().then_some(&show));
        let Some(kind) = choice.kind else {
            return run.next(job);
        };
        let narrowed = derive::one_kind(job, kind);
        narrowed.pack(&Job::new(&narrowed.load, run.units), run)
    }

    /// Shows the host a loading on the way, unless an earlier try was better or it is no sound plan.
    fn show(&self, shipment: &Shipment, job: &Job, spaces: Vec<LoadedSpace>) {
        let is_beaten = |best: &Outcome| best.merit > shipment.merit(job, &spaces);
        if let Some(observer) = &self.observer
            && !self.best.as_ref().is_some_and(is_beaten)
            && objective::overloaded_vehicles(job, &spaces) == 0
        {
            let plan = planner::plan(self.scene, shipment, job, spaces, &|| Haste::Hurried);
            if self.pins.refuse_split_orders(&plan).is_ok() {
                observer.borrow_mut()(plan);
            }
        }
    }
}
