//! What is marked on a hall's floor: aisles, zones and docks, and the names of its places.

use super::svg::{FAINT, Font, INK, Spot, Svg};
use crate::export::fonts;
use crate::model::{Colour, FlatPoint, Hall, Length, Rect, X, Y, shortened};

const RACK: Colour = Colour::hex(0xd5dbe4);
const ZONE: Colour = Colour::hex(0xfaf0cf);

fn on_floor([x, y]: FlatPoint) -> [f64; 3] {
    [x.as_f64(), y.as_f64(), 0.0]
}

pub fn floor(sheet: &mut Svg, hall: &Hall, length: Length, at: &impl Fn([f64; 3]) -> Spot) {
    let patches = hall.aisles.iter().map(|&aisle| (aisle, Colour::WHITE));
    for (rect, colour) in patches.chain(hall.zones.iter().map(|zone| (zone.floor, ZONE))) {
        sheet.path(
            [&rect.corners().map(on_floor).map(at)[..]],
            Some(colour),
            Some((FAINT, 0.3)),
        );
    }
    for rack in &hall.racks {
        let bays: Vec<_> = (0..rack.bays)
            .map(|bay| rack.bay_floor(bay).corners().map(on_floor).map(at))
            .collect();
        sheet.path(
            bays.iter().map(|bay| &bay[..]),
            Some(RACK),
            Some((INK, 0.3)),
        );
    }
    for dock in &hall.docks {
        let along = if [Length::ZERO, length].contains(&dock.position[X]) {
            Y
        } else {
            X
        };
        let [from, to] = [-2, 2].map(|half| {
            let mut end = dock.position;
            end[along] += dock.width / half;
            at(on_floor(end))
        });
        sheet.line(from, to, INK, 3.0);
    }
}

/// Seen from above, each at its place's least corner; none where the picture is too small for them.
pub fn names(sheet: &mut Svg, hall: &Hall, at: &impl Fn([f64; 3]) -> Spot) {
    let metre = at(on_floor([Length::mm(1000); 2]))[0] - at([0.0; 3])[0];
    let font = Font::bold((0.8 * metre).min(8.0));
    let rows = hall
        .racks
        .iter()
        .enumerate()
        .map(|(row, rack)| (hall.row_name(row), rack.floor()));
    let zones = hall
        .zones
        .iter()
        .map(|zone| (zone.name.clone(), zone.floor));
    let docks = hall
        .docks
        .iter()
        .map(|dock| ("Dock".into(), Rect::new(dock.position, [Length::ZERO; 2])));
    for (name, place) in rows.chain(zones).chain(docks).filter(|_| font.size >= 3.6) {
        let (name, [x, y]) = (shortened(&name, 40), at(on_floor(place.min)));
        let plate = [fonts::width(&name) * font.size + 4.0, 1.25 * font.size];
        sheet.rect(
            [x, y - plate[1]],
            plate,
            Some(Colour::WHITE),
            Some((FAINT, 0.3)),
        );
        sheet.text([x + 2.0, y - 0.25 * font.size], font, f64::MAX, &name);
    }
}
