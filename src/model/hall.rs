//! A warehouse: docks, aisles, pillars, floor zones and rows of racks.

use super::{BoxTree, Cuboid, FlatPoint, Length, Placement, Rect, Weight, X, Y, Z};

pub const UPRIGHT: Length = Length::mm(100);
pub const BEAM: Length = Length::mm(120);
/// A pallet may stick out of a rack by this much at the front and at the back.
pub const RACK_OVERHANG: Length = Length::mm(50);
/// A pallet place takes this much of a beam.
const PLACE: Length = Length::mm(850);

#[derive(Clone, Debug, Default, PartialEq)]
pub struct Hall {
    pub docks: Vec<Dock>,
    pub aisles: Vec<Rect>,
    pub pillars: Vec<Rect>,
    pub zones: Vec<Zone>,
    pub racks: Vec<Rack>,
}

#[derive(Clone, Copy, Debug, PartialEq)]
pub struct Dock {
    /// The middle of its sill.
    pub position: FlatPoint,
    pub width: Length,
}

/// Floor for block stacking.
#[derive(Clone, Debug, PartialEq)]
pub struct Zone {
    pub name: String,
    pub floor: Rect,
    pub height: Length,
}

#[derive(Clone, Debug, PartialEq)]
pub struct Rack {
    pub name: String,
    pub position: FlatPoint,
    /// The axis that the row runs along.
    pub along: usize,
    pub bays: u32,
    /// The lowest is the floor.
    pub levels: u32,
    pub bay_width: Length,
    pub depth: Length,
    pub clear_height: Length,
    /// For one level of one bay.
    pub beam_load: Option<Weight>,
}

/// One level of one bay.
#[derive(Clone, Copy, Debug)]
pub struct RackCell {
    pub rack: usize,
    pub bay: u32,
    pub level: u32,
    pub room: Cuboid,
}

impl Zone {
    pub fn room(&self) -> Cuboid {
        self.floor.slab().spanning(Z, Length::ZERO, self.height)
    }
}

impl Rack {
    fn stretch(&self, from: Length, length: Length) -> Rect {
        let (mut min, mut size) = (self.position, [self.depth; 2]);
        (min[self.along], size[self.along]) = (min[self.along] + from, length);
        Rect::new(min, size)
    }

    pub fn floor(&self) -> Rect {
        self.stretch(Length::ZERO, (self.bay_width + UPRIGHT) * self.bays.into() + UPRIGHT)
    }

    pub fn bay_floor(&self, bay: u32) -> Rect {
        self.stretch((self.bay_width + UPRIGHT) * bay.into() + UPRIGHT, self.bay_width)
    }

    pub fn level_height(&self, level: u32) -> Length {
        (self.clear_height + BEAM) * level.into()
    }

    pub fn places_a_cell(&self) -> usize {
        (self.bay_width / PLACE).max(1) as usize
    }
}

/// How much of a zone or a row of racks is in use.
pub struct Usage {
    pub name: String,
    /// Used and in all; a zone has no fixed places.
    pub places: Option<(usize, usize)>,
    /// Shares from 0 to 1.
    pub floor: f64,
    pub volume: f64,
}

impl Usage {
    pub fn describe(&self) -> String {
        let shares = format!("floor {:.0}%, volume {:.0}%", 100.0 * self.floor, 100.0 * self.volume);
        self.places.map_or(shares.clone(), |(used, all)| format!("{used} used, {} free; {shares}", all - used))
    }
}

impl Hall {
    pub fn cells(&self) -> impl Iterator<Item = RackCell> {
        self.racks.iter().enumerate().flat_map(|(index, rack)| {
            (0..rack.bays).flat_map(move |bay| {
                let (floor, across) = (rack.bay_floor(bay).slab(), 1 - rack.along);
                let floor =
                    floor.spanning(across, floor.min[across] - RACK_OVERHANG, floor.max[across] + RACK_OVERHANG);
                let room = move |level| {
                    floor.spanning(Z, rack.level_height(level), rack.level_height(level) + rack.clear_height)
                };
                (0..rack.levels).map(move |level| RackCell { rack: index, bay, level, room: room(level) })
            })
        })
    }

    /// The pillars, and the beams under each level but the lowest.
    pub fn obstacles(&self, height: Length) -> Vec<Cuboid> {
        let beams = self
            .cells()
            .filter(|cell| cell.level > 0)
            .map(|cell| cell.room.spanning(Z, cell.room.min[Z] - BEAM, cell.room.min[Z]));
        self.pillars.iter().map(|pillar| pillar.slab().spanning(Z, Length::ZERO, height)).chain(beams).collect()
    }

    /// A pallet fits every rack; with no racks, the usual height or the highest zone.
    pub fn pallet_height(&self, usual: Length) -> Length {
        let in_zones = self.zones.iter().map(|zone| zone.height.min(usual)).max();
        self.racks.iter().map(|rack| rack.clear_height).min().or(in_zones).unwrap_or(usual)
    }

    /// Racks of one name are counted together.
    pub fn usage(&self, placements: &[Placement]) -> Vec<Usage> {
        let tree = BoxTree::new(placements.iter().map(|placement| placement.body));
        // Covered floor, floor, filled volume and volume; and the pieces that stand on the floor.
        let measure = |room: &Cuboid| {
            let inside: Vec<_> = tree
                .within(room)
                .into_iter()
                .map(|index| placements[index].body)
                .filter(|body| room.contains(body))
                .collect();
            let standing = inside.iter().filter(|body| body.min[Z] == room.min[Z]);
            let sums = [
                standing.clone().map(Cuboid::base_area).sum(),
                room.base_area(),
                inside.iter().map(Cuboid::volume).sum(),
                room.volume(),
            ];
            (sums.map(|sum| sum as f64), standing.count())
        };
        let mut areas: Vec<(&str, [f64; 4], [usize; 2])> = Vec::new();
        for cell in self.cells() {
            let (rack, (sums, standing)) = (&self.racks[cell.rack], measure(&cell.room));
            let index = areas.iter().position(|area| area.0 == rack.name).unwrap_or(areas.len());
            areas.extend((index == areas.len()).then_some((rack.name.as_str(), [0.0; 4], [0; 2])));
            let (_, total, [used, all]) = &mut areas[index];
            *total = [0, 1, 2, 3].map(|part| total[part] + sums[part]);
            (*used, *all) = (*used + standing.min(rack.places_a_cell()), *all + rack.places_a_cell());
        }
        areas.extend(self.zones.iter().map(|zone| (zone.name.as_str(), measure(&zone.room()).0, [0; 2])));
        let usage = |(name, [covered, floor, filled, volume], [used, all]): (&str, [f64; 4], [usize; 2])| Usage {
            name: name.into(),
            places: (all > 0).then_some((used, all)),
            floor: covered / floor,
            volume: filled / volume,
        };
        areas.into_iter().map(usage).collect()
    }
}

/// Where a rack bay or a zone opens onto an aisle.
#[derive(Clone, Copy, Debug)]
pub struct Approach {
    aisle: usize,
    /// The axis from the aisle into the place.
    pub axis: usize,
    /// Whether the aisle lies on the high side.
    pub from_high: bool,
    /// From the nearest dock, along the aisles.
    pub distance: Length,
}

/// The shortest way from a dock to each aisle.
pub struct Ways<'a> {
    aisles: &'a [Rect],
    /// The points passed, the last of them in the aisle.
    paths: Vec<Option<Vec<FlatPoint>>>,
}

/// An aisle this near counts as adjoining.
const REACH: Length = Length::mm(500);

fn walked(path: &[FlatPoint]) -> Length {
    path.windows(2).map(|leg| Length((leg[1][X] - leg[0][X]).0.abs() + (leg[1][Y] - leg[0][Y]).0.abs())).sum()
}

impl<'a> Ways<'a> {
    pub fn new(hall: &'a Hall) -> Self {
        let aisles = &hall.aisles[..];
        let meeting = |a: &Rect, b: &Rect| {
            let [low, high] = [[X, Y].map(|i| a.min[i].max(b.min[i])), [X, Y].map(|i| a.max[i].min(b.max[i]))];
            (low[X] <= high[X] && low[Y] <= high[Y] && low != high).then(|| [X, Y].map(|i| (low[i] + high[i]) / 2))
        };
        let door = |dock: &Dock| Rect::new(dock.position.map(|at| at - REACH), [REACH * 2; 2]);
        let from_dock =
            |aisle: &Rect| hall.docks.iter().find_map(|dock| Some(vec![dock.position, meeting(aisle, &door(dock))?]));
        let mut paths: Vec<_> = aisles.iter().map(from_dock).collect();
        let mut waiting: Vec<_> = (0..aisles.len()).collect();
        while let Some((slot, path)) = waiting
            .iter()
            .enumerate()
            .filter_map(|(slot, &aisle)| Some((slot, paths[aisle].clone()?)))
            .min_by_key(|(_, path)| walked(path))
        {
            let own = &aisles[waiting.swap_remove(slot)];
            for (other, point) in waiting.iter().filter_map(|&other| Some((other, meeting(own, &aisles[other])?))) {
                let longer = Self::along(path.clone(), own, point);
                if paths[other].as_ref().is_none_or(|known| walked(&longer) < walked(known)) {
                    paths[other] = Some(longer);
                }
            }
        }
        Self { aisles, paths }
    }

    /// Goes on to `point` by the aisle's middle line.
    fn along(mut path: Vec<FlatPoint>, aisle: &Rect, point: FlatPoint) -> Vec<FlatPoint> {
        let across = usize::from(aisle.size()[Y] < aisle.size()[X]);
        for mut on_line in [path[path.len() - 1], point] {
            on_line[across] = (aisle.min[across] + aisle.max[across]) / 2;
            path.push(on_line);
        }
        path.push(point);
        path
    }

    /// The nearest aisle that runs along a whole side of `floor`, on one of `axes`.
    pub fn approach(&self, floor: &Rect, axes: &[usize]) -> Option<Approach> {
        let sides = axes.iter().flat_map(|&axis| [(axis, false), (axis, true)]);
        let options = (0..self.aisles.len())
            .flat_map(|aisle| sides.clone().map(move |(axis, from_high)| (aisle, axis, from_high)));
        let approaches = options.filter_map(|(aisle, axis, from_high)| {
            let way = &self.aisles[aisle];
            let gap = if from_high { way.min[axis] - floor.max[axis] } else { floor.min[axis] - way.max[axis] };
            let adjoins = (Length::ZERO..=REACH).contains(&gap)
                && way.min[1 - axis] <= floor.min[1 - axis]
                && floor.max[1 - axis] <= way.max[1 - axis];
            let approach = adjoins.then_some(Approach { aisle, axis, from_high, distance: Length::ZERO })?;
            Some(Approach { distance: walked(&self.path(&approach, floor)?), ..approach })
        });
        approaches.min_by_key(|approach| approach.distance)
    }

    /// From a dock to the middle of `floor`.
    pub fn path(&self, approach: &Approach, floor: &Rect) -> Option<Vec<FlatPoint>> {
        let middle = [X, Y].map(|axis| (floor.min[axis] + floor.max[axis]) / 2);
        Some(Self::along(self.paths[approach.aisle].clone()?, &self.aisles[approach.aisle], middle))
    }
}

/// Where in a hall something stands.
#[derive(Clone, Copy)]
pub enum Berth {
    Cell(RackCell),
    Zone(usize),
}

/// Finds the berth of a placement, and the way to it.
pub struct Berths<'a> {
    pub ways: Ways<'a>,
    all: Vec<(Berth, Cuboid, Option<Approach>)>,
    tree: BoxTree,
}

impl<'a> Berths<'a> {
    pub fn new(hall: &'a Hall) -> Self {
        let ways = Ways::new(hall);
        let mut approach = None;
        let cells = hall.cells().map(|cell| {
            let rack = &hall.racks[cell.rack];
            if cell.level == 0 {
                approach = ways.approach(&rack.bay_floor(cell.bay), &[1 - rack.along]);
            }
            (Berth::Cell(cell), cell.room, approach)
        });
        let zones = hall
            .zones
            .iter()
            .enumerate()
            .map(|(index, zone)| (Berth::Zone(index), zone.room(), ways.approach(&zone.floor, &[X, Y])));
        let all: Vec<_> = cells.chain(zones).collect();
        Self { tree: BoxTree::new(all.iter().map(|berth| berth.1)), all, ways }
    }

    /// Each with its room and its way in, if it has one.
    pub fn all(&self) -> &[(Berth, Cuboid, Option<Approach>)] {
        &self.all
    }

    /// An index into [`Self::all`].
    pub fn of(&self, body: &Cuboid) -> Option<usize> {
        self.tree.within(body).into_iter().filter(|&index| self.all[index].1.contains(body)).min()
    }
}
