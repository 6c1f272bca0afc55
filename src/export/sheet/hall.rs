//! A hall's floor plan, and the list of what goes where.

use super::{BOTTOM, MARGIN, PAGE, TOP, Vehicle, lists, page};
use crate::export::drawing::load::{self, Area, Aspect};
use crate::export::drawing::svg::{FAINT, Font, Svg};
use crate::model::{Berths, Hall, X, Y};

pub(super) fn pages(vehicle: &Vehicle, hall: &Hall) -> Vec<Svg> {
    let mut plan = page(vehicle.plan, &format!("{}: floor plan", vehicle.title));
    let area = Area { corner: [MARGIN, TOP], size: [PAGE[0] - 2.0 * MARGIN, BOTTOM - TOP - 12.0] };
    load::draw(&mut plan, &vehicle.subject(&vehicle.solids, 0), Aspect::Top, area);
    let key = "Bays count from a row's name, and levels from the floor.";
    plan.text([MARGIN, PAGE[1] - 16.0], Font::plain(8.0).coloured(FAINT), area.size[0], key);
    [plan].into_iter().chain(put_away_list(vehicle, hall)).collect()
}

/// A line for each run of like goods that go to one place.
fn put_away_list(vehicle: &Vehicle, hall: &Hall) -> Vec<Svg> {
    let (berths, units) = (Berths::new(hall), vehicle.plan.scene.units);
    let steps: Vec<_> =
        (1..).zip(&vehicle.loaded.placements).map(|(step, own)| (step, own, berths.of(&own.body))).collect();
    let row = |run: &[(usize, &crate::model::Placement, Option<usize>)]| {
        let (step, first, berth) = run[0];
        let place = berth.map_or("no place".into(), |berth| hall.address(berths.all()[berth].0));
        let at = format!("x {}, y {}", units.number(first.body.min[X]), units.show_length(first.body.min[Y]));
        lists::Row {
            plan: vehicle.plan,
            item: first.item,
            count: run.len(),
            detail: format!("Step {step}: {place} · {at}"),
        }
    };
    let rows: Vec<_> = steps.chunk_by(|a, b| (a.1.item, a.2) == (b.1.item, b.2)).map(row).collect();
    lists::pages(vehicle.plan, &format!("{}: what goes where", vehicle.title), &rows)
}
