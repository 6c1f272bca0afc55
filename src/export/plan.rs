//! Model → plan file.

use super::json;
use super::scene::Writer;
use crate::check::check;
use crate::format::{Number, VERSION, plan as file};
use crate::model::{Figures, Load, LoadedSpace, Placement, Plan, Weight, rounded};

pub fn to_json(plan: &Plan) -> String {
    let scene = &plan.scene;
    let writer = Writer(scene.units);
    let spaces = match plan.as_load() {
        Some((load, spaces)) => spaces.iter().map(|space| loaded_space(load, space, writer)).collect(),
        None => plan.as_flat().into_iter().map(|flat| writer.container(flat)).collect(),
    };
    let unplaced = plan.unplaced.iter().map(|leftover| file::Leftover {
        item: leftover.item.0,
        name: scene.problem.item(leftover.item).name.clone(),
        quantity: leftover.quantity,
        reason: leftover.reason.word().into(),
    });
    json::to_text(&file::Plan {
        version: Number(VERSION.into()),
        problem: scene.problem.name().into(),
        units: file::Units { length: scene.units.length.symbol().into(), weight: scene.units.weight.symbol().into() },
        optimal: plan.optimal,
        lower_bound: plan.lower_bound.map(|bound| writer.length(bound)),
        spaces,
        unplaced: unplaced.collect(),
        warnings: check(plan).warnings().map(ToString::to_string).collect(),
        scene: super::scene::convert(scene),
    })
}

fn loaded_space(load: &Load, loaded: &LoadedSpace, writer: Writer) -> file::Space {
    let space = load.space(loaded.space);
    let figures = Figures::of(load, space, &loaded.placements);
    let in_unit = |ticks: f64| Number(rounded(ticks / writer.0.length.one().as_f64(), 6));
    let weight = |weight: Weight| Number(rounded(writer.weight(weight).0, 6));
    let axles = figures.axles.iter().map(|axle| file::Axle {
        name: axle.name,
        load: weight(axle.load),
        limit: axle.limit.map(weight),
    });
    let placement = |placement: &Placement| file::Placement {
        item: Some(placement.item.0),
        name: load.cargo(placement.item).item.name.clone(),
        position: writer.lengths(placement.body.min).into(),
        size: Some(writer.lengths(placement.body.size()).into()),
        ..Default::default()
    };
    file::Space {
        name: space.name.clone(),
        space: Some(loaded.space.0),
        radius: None,
        size: Some(writer.lengths(figures.size).into()),
        fill: Number(rounded(figures.fill, 9)),
        figures: Some(file::LoadFigures {
            weight: writer.weight(figures.weight),
            centre_of_gravity: figures.centre_of_gravity.map(in_unit),
            used_length: writer.length(figures.used_length),
            loading_metres: Number(rounded(figures.loading_metres, 3)),
            cost: Number(space.cost.value()),
            axles: axles.collect(),
        }),
        placements: loaded.placements.iter().map(placement).collect(),
    }
}
