//! Model → plan file.

use super::json;
use super::scene::Writer;
use crate::check::check;
use crate::format::{Number, VERSION, plan as file};
use crate::model::{Figures, Load, LoadedSpace, Placement, Plan, Reason, Weight, rounded};

pub fn to_json(plan: &Plan) -> String {
    let scene = &plan.scene;
    let writer = Writer(scene.units);
    let spaces = match plan.as_load() {
        Some((load, spaces)) => spaces
            .iter()
            .map(|space| loaded_space(load, space, writer))
            .collect(),
        None => plan
            .as_flat()
            .into_iter()
            .map(|flat| writer.container(flat))
            .collect(),
    };
    let unplaced = plan.unplaced.iter().map(|leftover| file::Leftover {
        item: leftover.item.0.into(),
        name: scene.problem.item(leftover.item).name.clone(),
        quantity: Number(leftover.quantity.into()),
        reason: if leftover.reason == Reason::ByHand {
            Reason::NoRoom
        } else {
            leftover.reason
        }
        .word()
        .into(),
        by_hand: leftover.reason == Reason::ByHand,
    });
    json::to_text(&file::Plan {
        version: Number(VERSION.into()),
        problem: scene.problem.name().into(),
        units: file::Units {
            length: scene.units.length.word().into(),
            weight: scene.units.weight.word().into(),
        },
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
    let piece = |item: crate::model::ItemId, body: crate::model::Cuboid| file::Placement {
        item: Some(item.0.into()),
        name: load.cargo(item).item.name.clone(),
        position: writer.lengths(body.min).into(),
        size: Some(writer.lengths(body.size()).into()),
        ..Default::default()
    };
    let placement = |placement: &Placement| match &load.cargo(placement.item).built {
        None => piece(placement.item, placement.body),
        Some(built) => {
            let contents = load
                .solids(std::slice::from_ref(placement))
                .skip(1)
                .map(|solid| piece(solid.item, solid.body))
                .collect();
            file::Placement {
                item: None,
                pallet: Some(built.pallet.name.clone()),
                contents: Some(contents),
                ..piece(placement.item, placement.body)
            }
        }
    };
    let zones = space
        .hall
        .iter()
        .flat_map(|hall| hall.usage(&loaded.placements))
        .map(|usage| file::Usage {
            places_used: usage.places.map(|(used, _)| used),
            places_free: usage.places.map(|(used, all)| all - used),
            floor: Number(rounded(usage.floor, 6)),
            volume: Number(rounded(usage.volume, 6)),
            name: usage.name,
        });
    file::Space {
        name: space.name.clone(),
        space: Some(loaded.space.0.into()),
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
            zones: zones.collect(),
        }),
        placements: loaded.placements.iter().map(placement).collect(),
    }
}
