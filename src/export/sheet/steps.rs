//! The loading steps in groups, each with its picture, and how each pallet is built.

use std::ops::Range;

use super::lists;
use super::page::{BOTTOM, MARGIN, PAGE, TOP, page};
use super::vehicle::Vehicle;
use crate::export::drawing::load::{self, Area, Aspect, Subject};
use crate::export::drawing::svg::{FAINT, Font, Svg};
use crate::model::{
    Cuboid, Length, LoadedSpace, Placement, Plan, Solid, SpaceId, X, counted, grouped,
};

const GRID: [usize; 2] = [3, 2];
const LISTED: usize = 5;

/// Runs of steps that end where the goods or the wall change, and always where the stop does.
fn groups(vehicle: &Vehicle) -> Vec<Range<usize>> {
    let placements = &vehicle.loaded.placements;
    let aim = placements.len().div_ceil(if placements.len() > 600 {
        15
    } else if placements.len() > 40 {
        9
    } else {
        5
    });
    let stop = |placement: &Placement| vehicle.load.cargo(placement.item).handling.stop;
    let has_few_stops = placements.chunk_by(|a, b| stop(a) == stop(b)).count() <= 30;
    let mut groups = Vec::<Range<usize>>::new();
    for (step, next) in placements.iter().enumerate() {
        let goes_on = |group: &&mut Range<usize>| {
            let last = &placements[step - 1];
            let is_break = last.item != next.item || last.body.min[X] != next.body.min[X];
            (stop(last) == stop(next) || !has_few_stops)
                && group.len() < if is_break { aim } else { aim + aim / 3 }
        };
        match groups.last_mut().filter(goes_on) {
            Some(group) => group.end += 1,
            None => groups.push(step..step + 1),
        }
    }
    groups
}

fn cards<T>(plan: &Plan, heading: &str, all: &[T], draw: impl Fn(&mut Svg, &T, Area)) -> Vec<Svg> {
    let pitch = [
        (PAGE[0] - 2.0 * MARGIN) / GRID[0] as f64,
        (BOTTOM - TOP) / GRID[1] as f64,
    ];
    let fill = |some: &[T]| {
        let mut page = page(plan, heading);
        for (index, card) in some.iter().enumerate() {
            let corner = [
                MARGIN + (index % GRID[0]) as f64 * pitch[0],
                TOP + (index / GRID[0]) as f64 * pitch[1],
            ];
            draw(
                &mut page,
                card,
                Area {
                    corner,
                    size: [pitch[0] - 14.0, pitch[1] - 8.0],
                },
            );
        }
        page
    };
    all.chunks(GRID[0] * GRID[1]).map(fill).collect()
}

fn card(page: &mut Svg, area: Area, [title, note]: [&str; 2], subject: &Subject, new: &[Solid]) {
    let ([x, y], [width, height]) = (area.corner, area.size);
    page.text([x, y + 8.0], Font::bold(10.5), width, title);
    page.text([x, y + 20.0], Font::plain(8.0).coloured(FAINT), width, note);
    let tally = lists::tally(new);
    let list_top = y + height - 10.0 * LISTED as f64;
    load::draw(
        page,
        subject,
        Aspect::Isometric,
        Area {
            corner: [x, y + 26.0],
            size: [width, list_top - y - 32.0],
        },
    );
    for (line, (item, count)) in tally.iter().take(LISTED).enumerate() {
        let text = match tally.len() - line {
            more if line + 1 == LISTED && more > 1 => format!("and {}", counted(more, "more kind")),
            _ => format!(
                "{} × [{}] {}",
                grouped(*count as f64),
                item.0 + 1,
                subject.load.cargo(*item).item.name
            ),
        };
        page.text(
            [x, list_top + 6.0 + 10.0 * line as f64],
            Font::plain(8.5),
            width,
            &text,
        );
    }
}

pub(super) fn pages(vehicle: &Vehicle) -> Vec<Svg> {
    let units = vehicle.plan.scene.units;
    cards(
        vehicle.plan,
        &format!("{}: loading steps", vehicle.title),
        &groups(vehicle),
        |page, steps, area| {
            let [from, to] = [steps.start, steps.end]
                .map(|step| vehicle.solids.partition_point(|solid| solid.step < step));
            let new = &vehicle.solids[from..to];
            let reach = new
                .iter()
                .map(|solid| solid.body)
                .reduce(|a, b| a.union(&b))
                .unwrap_or_default();
            // A long space is shown only round the stretch being loaded, so that the boxes stay large.
            let [length, width, height] = vehicle.figures.size;
            let shown = if vehicle.space.obstacles.is_empty() {
                (reach.size()[X] + width).max(width * 2).min(length)
            } else {
                length
            };
            let start = (reach.max[X] - shown).max(Length::ZERO);
            let clipped = |solid: &Solid| Solid {
                body: solid.body.spanning(
                    X,
                    solid.body.min[X].max(start) - start,
                    solid.body.max[X] - start,
                ),
                ..*solid
            };
            let is_shown = |solid: &&Solid| {
                solid.body.max[X] > start
                    && (solid.body.min[X] >= start || !vehicle.load.cargo(solid.item).is_round)
            };
            let solids: Vec<_> = vehicle.solids[..to]
                .iter()
                .filter(is_shown)
                .map(clipped)
                .collect();
            let end = solids
                .iter()
                .map(|solid| solid.body.max[X])
                .fold(shown, Length::max);
            let subject = Subject {
                size: [end, width, height],
                ..vehicle.subject(&solids, steps.start)
            };
            let title = if steps.len() == 1 {
                format!("Step {}", steps.end)
            } else {
                format!("Steps {} to {}", steps.start + 1, steps.end)
            };
            let stop = vehicle
                .load
                .cargo(vehicle.loaded.placements[steps.start].item)
                .handling
                .stop
                .number();
            let Cuboid { min, max } = reach;
            let note = format!(
                "{} to {} from the front{}",
                units.number(min[X]),
                units.show_length(max[X]),
                stop.map(|stop| format!(" · stop {stop}"))
                    .unwrap_or_default()
            );
            card(page, area, [&title, &note], &subject, new);
        },
    )
}

/// One card for each different pallet in the plan.
pub fn pallet_pages(plan: &Plan) -> Vec<Svg> {
    let Some((load, spaces)) = plan.as_load() else {
        return Vec::new();
    };
    let mut used: Vec<_> = spaces
        .iter()
        .flat_map(|space| &space.placements)
        .map(|placement| placement.item)
        .filter(|&item| load.cargo(item).built.is_some())
        .collect();
    used.sort_unstable();
    cards(
        plan,
        "Pallets to build",
        &used.chunk_by(PartialEq::eq).collect::<Vec<_>>(),
        |page, alike, area| {
            let cargo = load.cargo(alike[0]);
            let loaded = LoadedSpace {
                space: SpaceId(0),
                placements: vec![Placement {
                    item: alike[0],
                    body: Cuboid::new(crate::model::ORIGIN, cargo.size),
                }],
            };
            let (solids, units) = (
                load.solids(&loaded.placements).collect::<Vec<_>>(),
                plan.scene.units,
            );
            let Some(built) = &cargo.built else { return };
            let subject = Subject {
                load,
                space: &built.pallet,
                size: cargo.size,
                solids: &solids,
                first_new: 0,
                units,
            };
            let note = format!(
                "{} · {}",
                units.show_sides(&cargo.size),
                units.show_weight(cargo.weight)
            );
            card(
                page,
                area,
                [
                    &format!("{} × [{}] {}", alike.len(), alike[0].0 + 1, cargo.item.name),
                    &note,
                ],
                &subject,
                &solids,
            );
        },
    )
}
