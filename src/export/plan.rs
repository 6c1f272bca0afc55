//! Writes a plan file.

use super::writer::{Writer, fill};
use super::{json, scene, securing};
use crate::check::{Report, check};
use crate::format::{self, Number, VERSION, plan as file};
use crate::model::{
    AxleLoad, Figures, Leftover, LegWeights, Load, LoadedSpace, Placement, Plan, Posed, Reason,
    Scene, Usage, Weight, rounded,
};
use crate::securing::Securing;

/// Figures that are worked out in floats are written with this many decimals.
const DECIMALS: i32 = 6;
/// To the millimetre.
const LOADING_METRE_DECIMALS: i32 = 3;

pub fn to_json(plan: &Plan) -> String {
    checked_to_json(plan, &check(plan))
}

/// For a caller that has checked the plan already, since a long round is slow to check.
pub fn checked_to_json(plan: &Plan, report: &Report) -> String {
    let scene = &plan.scene;
    let writer = Writer(scene.units);
    let mut spaces = Vec::new();
    if let Some((load, loaded)) = plan.as_load() {
        spaces.extend(
            loaded
                .iter()
                .zip(&report.securing)
                .map(|(space, securing)| loaded_space(load, space, securing, writer)),
        );
    }
    spaces.extend(plan.as_flat().map(|flat| writer.container(flat)));
    let has_pins_in_halls = scene.problem.as_load().is_some_and(Load::has_pins_in_halls);
    json::to_text(&file::Plan {
        version: Number(VERSION.into()),
        problem: scene.problem.name().into(),
        units: file::Units {
            length: scene.units.length.word().into(),
            weight: scene.units.weight.word().into(),
        },
        optimal: plan.optimal,
        lower_bound: plan.lower_bound.map(|bound| writer.length(bound)),
        keeps_pins: has_pins_in_halls && !plan.predates_hall_pins,
        spaces,
        unplaced: plan
            .unplaced
            .iter()
            .map(|left| leftover(scene, left))
            .collect(),
        verdict: report.verdict().word().into(),
        warnings: report
            .warnings()
            .map(|warning| warning.line(scene.units))
            .collect(),
        scene: embedded_scene(scene),
    })
}

/// The number of threads is left out, so that the same plan is the same file on any machine.
fn embedded_scene(scene: &Scene) -> format::scene::Scene {
    let mut entry = scene::convert(scene);
    if let Some(solver) = &mut entry.solver {
        solver.threads = None;
    }
    entry
}

fn leftover(scene: &Scene, leftover: &Leftover) -> file::Leftover {
    let by_hand = leftover.reason == Reason::ByHand;
    let reason = if by_hand {
        Reason::NoRoom
    } else {
        leftover.reason.general()
    };
    file::Leftover {
        item: leftover.item.0.into(),
        id: scene.problem.id_of(leftover.item).map(String::from),
        name: scene.problem.item(leftover.item).name.clone(),
        quantity: Number(leftover.quantity.into()),
        reason: reason.word().into(),
        rule: (reason == Reason::Rules && leftover.reason != reason)
            .then(|| leftover.reason.word().into()),
        by_hand,
    }
}

fn loaded_space(
    load: &Load,
    loaded: &LoadedSpace,
    securing: &Securing,
    writer: Writer,
) -> file::Space {
    let space = load.space(loaded.space);
    let placements = &loaded.placements;
    let figures = Figures::of(load, space, placements);
    let length = |ticks: f64| Number(rounded(ticks / writer.0.length.one().as_f64(), DECIMALS));
    let weight = |weight: Weight| Number(rounded(writer.weight(weight).0, DECIMALS));
    let axle = |axle: &AxleLoad| file::Axle {
        name: axle.name,
        load: weight(axle.load),
        limit: axle.limit.map(weight),
    };
    let leg = |leg: &LegWeights| file::Leg {
        after_stop: leg.after_stop,
        weight: writer.weight(leg.cargo),
        gross: leg.gross.map(|(gross, _)| writer.weight(gross)),
        axles: leg.axles.iter().map(axle).collect(),
        tandem: leg.tandem.map(|wheelbase| writer.length(wheelbase)),
    };
    let departure = leg(figures.leg_after(0));
    file::Space {
        name: space.name.clone(),
        space: Some(loaded.space.0.into()),
        radius: None,
        size: Some(writer.lengths(figures.size).into()),
        fill: fill(figures.totals),
        figures: Some(file::LoadFigures {
            weight: writer.weight(figures.totals.weight),
            centre_of_gravity: figures.centre_of_gravity.map(length),
            used_length: writer.length(figures.used_length),
            loading_metres: Number(rounded(figures.loading_metres, LOADING_METRE_DECIMALS)),
            cost: Number(figures.totals.cost.value()),
            outsize: figures
                .stands_out
                .iter()
                .map(|&(side, by)| (side.word(), writer.length(by)))
                .collect(),
            axles: departure.axles,
            tandem: departure.tandem,
            legs: figures.legs.iter().map(leg).collect(),
            zones: figures.usage.iter().map(zone).collect(),
            securing: writer.securing(securing, space.law),
            wall_loads: securing::wall_loads(securing),
        }),
        placements: placements
            .iter()
            .map(|&own| placement(load, own, writer))
            .collect(),
    }
}

fn zone(usage: &Usage) -> file::Usage {
    file::Usage {
        name: usage.name.clone(),
        places_used: usage.places.map(|(used, _)| used),
        places_free: usage.places.map(|(used, all)| all - used),
        floor: Number(rounded(usage.floor, DECIMALS)),
        volume: Number(rounded(usage.volume, DECIMALS)),
    }
}

/// A built pallet is no row of the scene, so it lists its cartons instead of an `item`.
fn placement(load: &Load, piece: Placement, writer: Writer) -> file::Placement {
    let Posed {
        cargo, item, body, ..
    } = load.posed(&piece);
    let mut entry = file::Placement {
        id: cargo.labels.id.clone(),
        name: cargo.item.name.clone(),
        position: writer.lengths(body.min).into(),
        size: Some(writer.lengths(body.size()).into()),
        axis: load.posed(&piece).lying_word().map(String::from),
        centre_of_gravity: writer.centre_of(load, &piece),
        ..Default::default()
    };
    match &cargo.built {
        None => entry.item = Some(item.0.into()),
        Some(built) => {
            let cartons = built.cartons_in_space(&body);
            entry.pallet = Some(built.pallet.name.clone());
            entry.contents = Some(cartons.map(|own| placement(load, own, writer)).collect());
        }
    }
    entry
}
