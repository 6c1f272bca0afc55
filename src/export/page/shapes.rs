//! What the page draws in 3D, as numbers. `plan.js` reads them.

use glam::{DVec3, Vec3Swizzles};
use serde::{Serialize, Serializer};

use crate::export::drawing::hall::ZONE_FILL;
use crate::export::drawing::load::OBSTACLE_FILL;
use crate::export::instructions::Vehicle;
use crate::model::{Colour, Cuboid, Length, Rect, Solid, Style, X, Z, rounded};
use crate::securing::{Bounds, Item, Kind};
use crate::stage::theme::securing_colour;

/// Lengths are whole numbers, which are short to write. The space's longest side is this long.
const LONGEST_SIDE: f64 = 100_000.0;

const DOCK_COLOUR: Colour = Colour::hex(0x39424f);
/// How far a dock's mark reaches into the hall.
const DOCK_DEPTH: Length = Length::mm(600);
/// In metres. Straps, nets and mats are drawn thicker than they are, so that they show on a phone.
const STRAP_WIDTH: f64 = 0.08;
const MIN_THICKNESS: f64 = 0.03;

/// All that is drawn of one vehicle.
#[derive(Serialize)]
pub struct Shapes {
    /// Its height is 0 if it has no walls.
    size: [i64; 3],
    /// Obstacles, and the markings of a hall's floor.
    fixtures: Vec<Body>,
    /// Each with its step and its stop.
    pieces: Vec<(Body, usize, u32)>,
    /// The goods of each built pallet as one box, also with its step and its stop.
    pallets: Vec<(Body, usize, u32)>,
    /// The securing of each leg.
    legs: Vec<Vec<Body>>,
}

/// A box or a cylinder.
struct Body {
    min: [i64; 3],
    max: [i64; 3],
    colour: Colour,
    /// The number of its cargo row or its item of securing, or else 0.
    number: usize,
    /// That of a cylinder.
    axis: Option<usize>,
    /// It is turned by this many radians about the line along x through its middle.
    tilt: f64,
}

/// A body is written as a list, since the names of the fields would be most of the file.
impl Serialize for Body {
    fn serialize<S: Serializer>(&self, serializer: S) -> Result<S::Ok, S::Error> {
        let [red, green, blue] = self.colour.0;
        let colour = u32::from_be_bytes([0, red, green, blue]);
        let axis = self.axis.map_or(-1, |axis| axis as i8);
        (self.min, self.max, colour, self.number, axis, self.tilt).serialize(serializer)
    }
}

impl Shapes {
    pub fn of(vehicle: &Vehicle) -> Self {
        let mut size = vehicle.figures.size;
        let longest_side = size.into_iter().fold(Length::TICK, Length::max);
        let scale = Scale {
            units_a_metre: LONGEST_SIDE / longest_side.metres(),
        };
        let legs = vehicle.securing.legs.iter();
        let space = vehicle.space;
        if space.deck.is_some() || matches!(space.style, Style::FlatRack | Style::Flatbed) {
            size[Z] = Length::ZERO;
        }
        Self {
            size: scale.point(size.map(Length::metres)),
            fixtures: scale.fixtures(vehicle),
            pieces: vehicle
                .solids
                .iter()
                .map(|solid| scale.piece(vehicle, solid))
                .collect(),
            pallets: goods_of_pallets(vehicle)
                .map(|solid| scale.piece(vehicle, &solid))
                .collect(),
            legs: legs.map(|leg| scale.securing(&leg.items)).collect(),
        }
    }
}

fn goods_of_pallets(vehicle: &Vehicle) -> impl Iterator<Item = Solid> {
    let decks = vehicle.solids.iter().filter(|solid| solid.is_deck);
    decks.map(|deck| {
        let whole = vehicle.placements[deck.step].body;
        Solid {
            body: whole.spanning(Z, deck.body.max[Z], whole.max[Z]),
            is_deck: false,
            ..*deck
        }
    })
}

#[derive(Clone, Copy)]
struct Scale {
    units_a_metre: f64,
}

impl Scale {
    fn point(self, metres: [f64; 3]) -> [i64; 3] {
        metres.map(|at| (at * self.units_a_metre).round() as i64)
    }

    fn plain(self, bounds: Bounds, colour: Colour) -> Body {
        Body {
            min: self.point(bounds.min),
            max: self.point(bounds.max),
            colour,
            number: 0,
            axis: None,
            tilt: 0.0,
        }
    }

    fn piece(self, vehicle: &Vehicle, solid: &Solid) -> (Body, usize, u32) {
        let cargo = vehicle.load.cargo(solid.item);
        let mut body = self.plain(Bounds::of(&solid.body), Colour::WOOD);
        if !solid.is_deck {
            body.colour = cargo.item.colour;
            body.number = solid.item.0 + 1;
            body.axis = solid.axis;
        }
        let travels_as = vehicle.load.cargo(vehicle.placements[solid.step].item);
        (body, solid.step, travels_as.handling.stop.0)
    }

    fn fixtures(self, vehicle: &Vehicle) -> Vec<Body> {
        let length = vehicle.figures.size[X];
        // An obstacle may run on past the end of an open length.
        let obstacles = vehicle
            .space
            .obstacles
            .iter()
            .filter(|obstacle| obstacle.min[X] < length);
        let shorten =
            |obstacle: &Cuboid| obstacle.spanning(X, obstacle.min[X], obstacle.max[X].min(length));
        let mut fixtures: Vec<_> = obstacles
            .map(|obstacle| self.plain(Bounds::of(&shorten(obstacle)), OBSTACLE_FILL))
            .collect();
        if let Some(hall) = &vehicle.space.hall {
            // Each kind of marking lies a little higher than the last, so that they do not flicker.
            let mut mark = |floor: Rect, colour, layer: f64| {
                let bounds = Bounds::of(&floor.slab()).spanning(Z, [0.0, layer * MIN_THICKNESS]);
                fixtures.push(self.plain(bounds, colour));
            };
            for &aisle in &hall.aisles {
                mark(aisle, Colour::WHITE, 0.0);
            }
            for zone in &hall.zones {
                mark(zone.floor, ZONE_FILL, 1.0);
            }
            for dock in &hall.docks {
                mark(dock.threshold(length, DOCK_DEPTH), DOCK_COLOUR, 2.0);
            }
        }
        fixtures
    }

    fn securing(self, items: &[Item]) -> Vec<Body> {
        let mut bodies = Vec::new();
        for item in items {
            let rooms = match item.kind {
                _ if item.method.is_some() => Vec::new(),
                Kind::Net => item.pads().iter().map(|pad| pad.bounds).collect(),
                _ => item.parts().into_iter().map(|(room, _)| room).collect(),
            };
            let legs = item.lines.iter().flat_map(|line| line.path.array_windows());
            let untilted = rooms.into_iter().map(|room| (thickened(room), 0.0));
            bodies.extend(untilted.chain(legs.flat_map(|&ends| webbing(ends))).map(
                |(room, tilt)| Body {
                    number: item.number,
                    tilt,
                    ..self.plain(room, securing_colour(item.kind))
                },
            ));
        }
        bodies
    }
}

/// A straight part of a lashing as flat bars, each with its tilt. A body tilts only across the vehicle, so a
/// part that also runs along it is a row of short ones.
fn webbing(ends: [[f64; 3]; 2]) -> impl Iterator<Item = (Bounds, f64)> {
    let [from, to] = ends.map(DVec3::from);
    let count = ((to.x - from.x).abs() / STRAP_WIDTH).ceil().max(1.0);
    let across = (to - from).yz();
    let size = DVec3::new(
        STRAP_WIDTH,
        (across.length() / count).max(MIN_THICKNESS),
        MIN_THICKNESS,
    );
    (0..count as usize).map(move |index| {
        let middle = from.lerp(to, (index as f64 + 0.5) / count);
        let bounds = Bounds {
            min: (middle - size / 2.0).into(),
            max: (middle + size / 2.0).into(),
        };
        (bounds, rounded(across.to_angle(), 3))
    })
}

fn thickened(mut bounds: Bounds) -> Bounds {
    for axis in X..=Z {
        let half = bounds.side(axis).max(MIN_THICKNESS) / 2.0;
        let middle = bounds.middle(axis);
        bounds = bounds.spanning(axis, [middle - half, middle + half]);
    }
    bounds
}
