//! A hall's floor plan, and the list of what goes where.

use super::lists;
use super::page::{BOTTOM, MARGIN, PAGE, TOP, page};
use super::vehicle::Vehicle;
use crate::export::drawing::load::{self, Area, Aspect};
use crate::export::drawing::svg::{FAINT, Font, Svg};
use crate::model::{Berth, Berths, Hall, Placement, X, Y, extent};

pub(super) fn pages(vehicle: &Vehicle, hall: &Hall) -> Vec<Svg> {
    let mut plan = page(vehicle.plan, &format!("{}: floor plan", vehicle.title));
    let area = Area {
        corner: [MARGIN, TOP],
        size: [PAGE[0] - 2.0 * MARGIN, BOTTOM - TOP - 12.0],
    };
    load::draw(
        &mut plan,
        &vehicle.subject(&vehicle.solids, 0),
        Aspect::Top,
        area,
    );
    let key = "Bays count from a row's name, and levels from the floor.";
    plan.text(
        [MARGIN, PAGE[1] - 16.0],
        Font::plain(8.0).coloured(FAINT),
        area.size[0],
        key,
    );
    [plan]
        .into_iter()
        .chain(put_away_list(vehicle, hall))
        .collect()
}

/// A line for each run of like goods that go to one place.
fn put_away_list(vehicle: &Vehicle, hall: &Hall) -> Vec<Svg> {
    let (berths, units) = (Berths::new(hall), vehicle.plan.scene.units);
    let berth = |own: &Placement| berths.place_of(&own.body).map(|place| place.berth);
    let mut step = 1;
    let row = |run: &[Placement]| {
        let place = match berth(&run[0]) {
            Some(cell @ Berth::Cell(_)) => hall.address(cell),
            other => {
                let [xs, ys] = [X, Y]
                    .map(|axis| extent(run, axis))
                    .map(|(from, to)| format!("{}–{}", units.number(from), units.number(to)));
                format!(
                    "{} at x {xs}, y {ys} {}",
                    other.map_or("no place", |zone| hall.name_of(zone)),
                    units.length.word()
                )
            }
        };
        let detail = format!("Step {step}: {place}");
        step += run.len();
        lists::Row {
            plan: vehicle.plan,
            item: run[0].item,
            count: run.len(),
            detail,
        }
    };
    let runs = vehicle
        .loaded
        .placements
        .chunk_by(|a, b| a.item == b.item && berth(a) == berth(b));
    let rows: Vec<_> = runs.map(row).collect();
    lists::pages(
        vehicle.plan,
        &format!("{}: what goes where", vehicle.title),
        &rows,
    )
}
