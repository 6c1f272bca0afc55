//! The typed API, as a program that depends on the crate uses it.

use std::sync::mpsc::{self, Receiver};
use std::thread;
use std::time::{Duration, Instant};

use loadbay::*;
use serde_json::Value;

use crate::support::{list, project_file};

/// A budget that no test could sit out.
const ENDLESS: Duration = Duration::from_secs(3600);
/// How long a test waits for something that should happen at once, on a busy machine.
const PATIENCE: Duration = Duration::from_secs(30);

fn load_in_cm() -> LoadBuilder {
    LoadBuilder::new(LengthUnit::Cm, WeightUnit::Kg)
}

fn carton() -> CargoBuilder {
    CargoBuilder::new([60.0, 40.0, 30.0])
}

/// More cargo of odd sizes than fits, so that a search never proves a plan the best.
fn overfull_container() -> LoadBuilder {
    let mut load = load_in_cm().space(SpaceBuilder::preset("20ft").count(1));
    for row in 0..12 {
        let extra = f64::from(row);
        let size = [41.0 + 7.0 * extra, 83.0 - 3.0 * extra, 37.0 + 2.0 * extra];
        load = load.cargo(CargoBuilder::new(size).quantity(20));
    }
    load
}

fn saved_plan(name: &str) -> String {
    std::fs::read_to_string(project_file(&format!("tests/fixtures/v1/{name}.json")))
        .expect("the fixture is there")
}

#[test]
fn built_cargo_rules_pins_and_settings_equal_those_of_a_scene_file() -> Result<(), Error> {
    let on_edge = Orientation::Vertical {
        length: true,
        width: true,
        height: false,
    };
    let built = LoadBuilder::new(LengthUnit::In, WeightUnit::Lb)
        .title("Everything")
        .space(SpaceBuilder::preset("20ft"))
        .space(SpaceBuilder::preset("40hc"))
        .cargo(
            carton()
                .name("Lamp")
                .colour("orange")
                .quantity(4)
                .weight(2.5),
        )
        .cargo(
            carton()
                .stackable(false)
                .floor_only(true)
                .orientation(on_edge),
        )
        .cargo(carton().max_load(80.0).stop(2).priority(-3).pallet("eur"))
        .cargo(CargoBuilder::new([20.0, 20.0, 35.0]).cylinder(true))
        .pin(
            PinBuilder::new(0, [1.0, 2.0, 0.0], [40.0, 60.0, 30.0])
                .space(1)
                .vehicle(2),
        )
        .support(0.75)
        .pallet_height(50.0)
        .pallet_overhang(1.0)
        .pallet_interlock(true)
        .method(Method::BestFit)
        .time(Duration::from_millis(1500))
        .effort(9)
        .seed(7)
        .threads(3)
        .build()?;
    let read = Scene::from_ron(
        r#"(version: 1, title: "Everything", units: (length: In, weight: Lb), problem: Load(
            spaces: [(preset: "20ft"), (preset: "40hc")],
            cargo: [
                (size: (60, 40, 30), name: "Lamp", colour: "orange", quantity: 4, weight: 2.5),
                (size: (60, 40, 30), stackable: false, floor_only: true,
                 orientation: Vertical(true, true, false)),
                (size: (60, 40, 30), max_load: 80, stop: 2, priority: -3, pallet: "eur"),
                (size: (20, 20, 35), cylinder: true),
            ],
            pins: [(item: 0, position: (1, 2, 0), size: (40, 60, 30), space: 1, number: 2)],
            rules: (support: 0.75, pallet_height: 50, overhang: 1, interlock: true),
        ), solver: (method: BestFit, seconds: 1.5, effort: 9, seed: 7))"#,
    )?;
    assert_eq!(built, read.with(&["--threads", "3"])?);
    Ok(())
}

#[test]
fn built_spaces_equal_those_of_a_scene_file() -> Result<(), Error> {
    let van = SpaceBuilder::sized([430.0, 178.0, 194.0])
        .name("Van")
        .count(2)
        .cost(0.3)
        .payload(1100.0)
        .door([155.0, 184.0])
        .obstacle([250.0, 0.0, 0.0], [90.0, 21.0, 40.0])
        .obstacle([250.0, 157.0, 0.0], [90.0, 21.0, 40.0]);
    let rigid = AxlesBuilder::rigid(Chassis::new(4500.0, 480.0, 190.0), 90.0)
        .steer_limit(3400.0)
        .drive_limit(5600.0)
        .gross_limit(8000.0);
    let tractor = Chassis::new(8000.0, 380.0, 110.0);
    let trailer = Chassis::new(6000.0, 800.0, 400.0);
    let semi = AxlesBuilder::semi(tractor, 320.0, trailer, 100.0).trailer_limit(9000.0);
    let built = load_in_cm()
        .space(van)
        .space(SpaceBuilder::sized([620.0, 220.0, 240.0]).axles(rigid))
        .space(SpaceBuilder::sized([1360.0, 240.0, 260.0]).axles(semi))
        .space(SpaceBuilder::preset("eu-semi").without_axles())
        .space(SpaceBuilder::open_length([233.0, 220.0]))
        .build()?;
    let read = Scene::from_ron(
        r#"(version: 1, units: (length: Cm), problem: Load(cargo: [], spaces: [
            (size: (430, 178, 194), name: "Van", count: 2, cost: 0.3, payload: 1100,
             door: (155, 184), obstacles: [(position: (250, 0, 0), size: (90, 21, 40)),
                                           (position: (250, 157, 0), size: (90, 21, 40))]),
            (size: (620, 220, 240), axles: Rigid(
                truck: (weight: 4500, wheelbase: 480, centre: 190, headboard: 90),
                limits: (steer: 3400, drive: 5600, gross: 8000))),
            (size: (1360, 240, 260), axles: Semi(
                tractor: (weight: 8000, wheelbase: 380, centre: 110, kingpin: 320),
                trailer: (weight: 6000, wheelbase: 800, centre: 400, headboard: 100),
                limits: (trailer: 9000))),
            (preset: "eu-semi", axles: Unchecked),
            (section: (233, 220)),
        ]))"#,
    )?;
    assert_eq!(built, read);
    Ok(())
}

#[track_caller]
fn assert_refused(load: LoadBuilder, place: &str, cause: &str) {
    let message = load.build().expect_err("it is refused").to_string();
    assert!(
        message.contains(place) && message.contains(cause),
        "{message}"
    );
}

#[test]
fn an_error_names_the_row_and_the_cause() {
    let load = || {
        load_in_cm()
            .space(SpaceBuilder::preset("20ft"))
            .cargo(carton())
    };
    assert_refused(
        load().cargo(carton().weight(-1.0)),
        "cargo[1].weight",
        "not -1",
    );
    assert_refused(
        load().cargo(carton().quantity(0)),
        "cargo[1].quantity",
        "from 1",
    );
    assert_refused(
        load().cargo(carton().colour("ornge")),
        "cargo[1].colour",
        "is no colour",
    );
    assert_refused(
        load().cargo(CargoBuilder::new([1.0, 1.0, f64::NAN])),
        "cargo[1].size[2]",
        "NaN",
    );
    assert_refused(
        load().cargo(carton().quantity(1_000_000)),
        "cargo",
        "the limit is 1,000,000",
    );
    assert_refused(
        load().space(SpaceBuilder::preset("40hq")),
        "spaces[1].preset",
        "did you mean `40hc`",
    );
    assert_refused(
        load().pin(PinBuilder::new(usize::MAX, [0.0; 3], [1.0; 3])),
        "pins[0].item",
        "from 0 to 0",
    );
    assert_refused(load().support(1.5), "rules.support", "from 0 to 1");
    assert_refused(load().time(Duration::MAX), "solver.seconds", "at most");
    assert_refused(load().seed(u64::MAX), "solver.seed", "whole number");
    assert_refused(load().threads(0), "solver.threads", "from 1 to 256");
}

#[test]
fn a_load_with_no_space_is_not_solved() -> Result<(), Error> {
    let scene = load_in_cm().cargo(carton()).build()?;
    let error = solve_with(&scene, &SolveControl::new(), |_| {}).expect_err("it is refused");
    assert!(error.to_string().contains("no space"), "{error}");
    Ok(())
}

/// Two or three numbers of a plan file, with 0 for a missing third.
fn triple(numbers: &Value) -> [f64; 3] {
    [0, 1, 2].map(|axis| numbers[axis].as_f64().unwrap_or(0.0))
}

fn assert_same_placements(typed: &[Placement], saved: &[Value]) {
    assert_eq!(typed.len(), saved.len());
    for (typed, saved) in typed.iter().zip(saved) {
        assert_eq!(typed.row().map(|row| row as u64), saved["item"].as_u64());
        assert_eq!(typed.name(), saved["name"]);
        assert_eq!(typed.position(), triple(&saved["position"]));
        assert_eq!(typed.size(), triple(&saved["size"]));
        let contents = saved["contents"].as_array().map_or(&[][..], Vec::as_slice);
        assert_same_placements(typed.contents(), contents);
    }
}

#[test]
fn typed_spaces_agree_with_the_plan_file() -> Result<(), Error> {
    for name in [
        "truck",
        "van",
        "pallets",
        "drums",
        "hall",
        "rectangles",
        "rectilinear",
    ] {
        let text = saved_plan(name);
        let file: Value = serde_json::from_str(&text).expect("JSON");
        let spaces = Plan::from_json(&text)?.spaces();
        assert_eq!(spaces.len(), list(&file["spaces"]).len(), "{name}");
        for (typed, saved) in spaces.iter().zip(list(&file["spaces"])) {
            assert_eq!(typed.row() as u64, saved["space"].as_u64().unwrap_or(0));
            assert_eq!(typed.name(), saved["name"]);
            assert_eq!(typed.size(), triple(&saved["size"]));
            assert_eq!(typed.weight(), saved["weight"].as_f64().unwrap_or(0.0));
            assert!((typed.fill() - saved["fill"].as_f64().expect("a number")).abs() < 1e-8);
            assert_same_placements(typed.placements(), list(&saved["placements"]));
        }
    }
    Ok(())
}

#[test]
fn circles_are_given_by_the_squares_around_them() -> Result<(), Error> {
    let scene = Scene::from_ron(
        "(version: 1, solver: (method: Bl),
          problem: Circles(container: Circle(radius: 5), items: [(radius: 5)]))",
    )?;
    let spaces = solve(&scene)?.spaces();
    let disc = &spaces[0].placements()[0];
    assert_eq!(spaces[0].size(), [10.0, 10.0, 0.0]);
    assert_eq!(disc.size(), [10.0, 10.0, 0.0]);
    assert!(disc.position().iter().all(|at| at.abs() < 1e-6), "{disc:?}");
    Ok(())
}

#[test]
fn leftovers_have_their_row_quantity_and_reason() -> Result<(), Error> {
    let van = SpaceBuilder::sized([200.0, 100.0, 100.0])
        .count(1)
        .door([80.0, 80.0])
        .payload(100.0);
    let scene = load_in_cm()
        .space(van)
        .cargo(carton().quantity(5).weight(50.0))
        .cargo(CargoBuilder::new([300.0, 10.0, 10.0]))
        .cargo(CargoBuilder::new([90.0, 90.0, 90.0]).quantity(2))
        .effort(10)
        .build()?;
    let leftovers: Vec<_> = solve(&scene)?
        .leftovers()
        .iter()
        .map(|leftover| (leftover.row(), leftover.quantity(), leftover.reason()))
        .collect();
    assert_eq!(
        leftovers,
        [
            (0, 3, Reason::TooHeavy),
            (1, 1, Reason::TooLarge),
            (2, 2, Reason::Door)
        ]
    );
    Ok(())
}

#[test]
fn a_finding_names_its_rule_space_and_placement() -> Result<(), Error> {
    let scene = load_in_cm()
        .space(SpaceBuilder::preset("20ft"))
        .cargo(carton().quantity(2))
        .method(Method::BottomLeft)
        .build()?;
    let mut file: Value = serde_json::from_str(&solve(&scene)?.to_json()).expect("JSON");
    file["spaces"][0]["placements"][1]["position"] = serde_json::json!([300, 0, 50]);

    let report = check(&Plan::from_json(&file.to_string())?);
    let finding = &report.findings()[0];
    assert!(finding.is_fault());
    assert_eq!(finding.rule(), "support");
    assert_eq!((finding.space(), finding.placement()), (Some(0), Some(1)));
    assert_eq!(finding.to_string(), report.faults()[0]);
    assert!(finding.to_string().ends_with(finding.message()));
    Ok(())
}

#[test]
fn a_search_hands_out_ever_better_plans_and_ends_as_it_would_unwatched() -> Result<(), Error> {
    let scene = overfull_container().effort(200).build()?;
    let control = SolveControl::new();
    let mut fills = Vec::new();
    let plan = solve_with(&scene, &control, |better| {
        assert!(check(&better).is_sound());
        fills.push(better.spaces()[0].fill());
    })?;
    fills.push(plan.spaces()[0].fill());

    assert!(fills.len() > 2, "{fills:?}");
    assert!(
        fills.is_sorted_by(|earlier, later| *earlier <= later + 1e-9),
        "{fills:?}"
    );
    assert_eq!(control.progress(), 1.0);
    assert_eq!(plan, solve(&scene)?);
    Ok(())
}

/// A solve on a thread of its own, so that one that never ends fails its test and hangs nothing.
struct BackgroundSolve {
    better_plans: Receiver<Plan>,
    outcome: Receiver<Result<Plan, Error>>,
}

impl BackgroundSolve {
    fn start(scene: Scene, control: &SolveControl) -> Self {
        let (plan_sender, better_plans) = mpsc::channel();
        let (outcome_sender, outcome) = mpsc::channel();
        let control = control.clone();
        thread::spawn(move || {
            let send_plan = |plan| _ = plan_sender.send(plan);
            outcome_sender.send(solve_with(&scene, &control, send_plan))
        });
        Self {
            better_plans,
            outcome,
        }
    }

    fn wait(self) -> Result<Plan, Error> {
        self.outcome
            .recv_timeout(PATIENCE)
            .expect("a cancelled solve ends")
    }
}

#[test]
fn another_thread_sees_progress_and_cancels_with_the_best_plan_so_far() -> Result<(), Error> {
    let control = SolveControl::new();
    let solving = BackgroundSolve::start(overfull_container().time(ENDLESS).build()?, &control);

    let first = solving
        .better_plans
        .recv_timeout(PATIENCE)
        .expect("a first plan");
    let waiting_since = Instant::now();
    while control.progress() == 0.0 && waiting_since.elapsed() < PATIENCE {
        thread::yield_now();
    }
    let progress = control.progress();
    control.cancel();
    let plan = solving.wait()?;

    assert!(progress > 0.0 && progress < 1.0, "{progress}");
    assert!(check(&plan).is_sound());
    assert!(plan.spaces()[0].fill() >= first.spaces()[0].fill() - 1e-9);
    Ok(())
}

#[test]
fn a_solve_cancelled_before_it_starts_gives_a_sound_plan() -> Result<(), Error> {
    let control = SolveControl::new();
    control.cancel();
    for name in [
        "truck",
        "van",
        "pallets",
        "drums",
        "hall",
        "rectangles",
        "rectilinear",
        "circles",
    ] {
        let scene = Plan::from_json(&saved_plan(name))?
            .scene()
            .with(&["--method", "search", "--time", "3600"])?;
        let report = check(&BackgroundSolve::start(scene, &control).wait()?);
        assert!(report.is_sound(), "{name}: {:?}", report.faults());
    }
    Ok(())
}
