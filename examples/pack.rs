//! Plans a load from Rust, and says where each piece goes: `cargo run --release --example pack`.

use std::time::Duration;

use loadbay::{
    CargoBuilder, Error, LengthUnit, LoadBuilder, Plan, Scene, SolveControl, SpaceBuilder,
    WeightUnit,
};

fn main() -> Result<(), Error> {
    let scene = furniture_for_two_shops()?;

    // Another thread could end the solve early through a clone of `control`.
    let control = SolveControl::new();
    let plan = loadbay::solve_with(&scene, &control, |better| {
        let percent = 100.0 * control.progress();
        eprintln!("{percent:3.0}%: {} pieces placed", better.pieces_placed());
    })?;

    print_plan(&plan);
    for finding in loadbay::check(&plan).findings() {
        let kind = if finding.is_fault() {
            "fault"
        } else {
            "warning"
        };
        println!("{kind}: {finding}");
    }
    Ok(())
}

fn furniture_for_two_shops() -> Result<Scene, Error> {
    let van = SpaceBuilder::sized([430.0, 178.0, 194.0])
        .name("Own van")
        .count(1)
        .payload(1100.0)
        .door([155.0, 184.0]);
    let sofas = CargoBuilder::new([210.0, 95.0, 85.0])
        .name("Sofa")
        .quantity(3)
        .weight(62.0)
        .stackable(false)
        .stop(2);
    let lamps = CargoBuilder::new([30.0, 30.0, 55.5])
        .name("Lamp")
        .quantity(12)
        .weight(2.4)
        .max_load(10.0)
        .stop(1);
    LoadBuilder::new(LengthUnit::Cm, WeightUnit::Kg)
        .space(van)
        .cargo(sofas)
        .cargo(lamps)
        .time(Duration::from_secs(1))
        .build()
}

fn print_plan(plan: &Plan) {
    for space in plan.spaces() {
        println!("{}, {:.0}% full:", space.name(), 100.0 * space.fill());
        for placement in space.placements() {
            println!("  {} at {:?} cm", placement.name(), placement.position());
        }
    }
    for leftover in plan.leftovers() {
        println!(
            "left over: {} × {} ({})",
            leftover.quantity(),
            leftover.name(),
            leftover.reason()
        );
    }
}
