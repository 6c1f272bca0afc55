//! A finished space as the slow verdicts see it, with the facts that several of them need.

use std::cell::OnceCell;
use std::collections::BTreeMap;

use super::finding::{Finding, RuleId};
use crate::model::{
    Approach, Area, BoxTree, Cargo, Cuboid, Length, Load, Location, Locations, Placement, Posed,
    Space, X, Y, Z, area,
};
use crate::words::{Message, Value};

/// One loaded space under inspection. A piece is known by its step: its index in `placements`.
pub struct Inspection<'a> {
    pub load: &'a Load,
    pub space: &'a Space,
    pub placements: &'a [Placement],
    // Each fact is worked out when a rule first asks for it.
    pieces: OnceCell<BoxTree>,
    obstacles: OnceCell<BoxTree>,
    overlaps: OnceCell<Vec<(usize, usize)>>,
    footings: OnceCell<Vec<Footing>>,
    locations: OnceCell<Locations<'a>>,
}

/// What one piece rests on.
pub struct Footing {
    /// The step of each piece under it, and the area of contact.
    pub carriers: Vec<(usize, Area)>,
    /// By pieces, obstacles and the floor together.
    pub carried: Area,
}

/// A rack place or a floor zone that has goods in it and an aisle leading to it.
pub struct OccupiedLocation {
    pub location: Location,
    pub approach: Approach,
    pub steps: Vec<usize>,
}

impl<'a> Inspection<'a> {
    pub fn new(load: &'a Load, space: &'a Space, placements: &'a [Placement]) -> Self {
        Self {
            load,
            space,
            placements,
            pieces: OnceCell::new(),
            obstacles: OnceCell::new(),
            overlaps: OnceCell::new(),
            footings: OnceCell::new(),
            locations: OnceCell::new(),
        }
    }

    pub fn steps(&self) -> std::ops::Range<usize> {
        0..self.placements.len()
    }

    pub fn body(&self, step: usize) -> Cuboid {
        self.placements[step].body
    }

    pub fn cargo(&self, step: usize) -> &'a Cargo {
        self.load.cargo(self.placements[step].item)
    }

    pub fn posed(&self, step: usize) -> Posed<'a> {
        self.load.posed(&self.placements[step])
    }

    /// A piece as it is named in a message.
    pub fn piece(&self, step: usize) -> Value {
        Value::piece(step, &self.cargo(step).item)
    }

    /// A finding about one piece, which becomes the message's `$piece`.
    pub fn finding(&self, rule: RuleId, step: usize, message: Message) -> Finding {
        Finding::new(rule, message.about(self.piece(step))).at_step(step)
    }

    /// The pieces, each ranked by its step.
    pub fn piece_tree(&self) -> &BoxTree {
        self.pieces
            .get_or_init(|| BoxTree::new(self.placements.iter().map(|placement| placement.body)))
    }

    pub fn obstacle_tree(&self) -> &BoxTree {
        self.obstacles
            .get_or_init(|| BoxTree::new(self.space.obstacles.iter().copied()))
    }

    /// Each piece that overlaps an earlier one, with one such earlier piece.
    pub fn overlaps(&self) -> &[(usize, usize)] {
        self.overlaps.get_or_init(|| {
            self.steps()
                .filter_map(|step| Some((step, self.earlier_piece_overlapping(step)?)))
                .collect()
        })
    }

    /// The steps of the pieces that one rests on.
    pub fn carriers(&self, step: usize) -> Vec<usize> {
        self.load.carriers(self.placements, self.piece_tree(), step)
    }

    /// What each piece rests on, by step. Empty where pieces overlap, since it has no meaning then.
    pub fn footings(&self) -> &[Footing] {
        if self.overlaps().is_empty() {
            self.footings_despite_overlaps()
        } else {
            &[]
        }
    }

    pub fn footings_despite_overlaps(&self) -> &[Footing] {
        self.footings
            .get_or_init(|| self.steps().map(|step| self.footing(step)).collect())
    }

    /// The rack places and zones, if the space is a hall.
    pub fn locations(&self) -> Option<&Locations<'a>> {
        let hall = self.space.hall.as_deref()?;
        Some(self.locations.get_or_init(|| Locations::new(hall)))
    }

    /// In the hall's own order, which takes each bay from the floor up. None outside a hall.
    pub fn occupied_locations(&self) -> Vec<OccupiedLocation> {
        let Some(locations) = self.locations() else {
            return Vec::new();
        };
        let mut steps_by_location: BTreeMap<usize, Vec<usize>> = BTreeMap::new();
        for step in self.steps() {
            if let Some(index) = locations.index_of(&self.body(step)) {
                steps_by_location.entry(index).or_default().push(step);
            }
        }
        steps_by_location
            .into_iter()
            .filter_map(|(index, steps)| {
                let place = locations.all()[index];
                Some(OccupiedLocation {
                    location: place.location,
                    approach: place.approach?,
                    steps,
                })
            })
            .collect()
    }

    fn earlier_piece_overlapping(&self, step: usize) -> Option<usize> {
        let body = self.body(step);
        let first = self.piece_tree().any_below(step as u32, &body)?;
        let collides = |other: usize| self.posed(step).collides_with(self.posed(other));
        if collides(first) {
            return Some(first);
        }
        self.piece_tree()
            .within(&body)
            .into_iter()
            .find(|&other| other < step && collides(other))
    }

    fn footing(&self, step: usize) -> Footing {
        let body = self.body(step);
        if body.min[Z] <= Length::ZERO {
            return Footing {
                carriers: Vec::new(),
                carried: body.base_area(),
            };
        }
        let carried_by = |below: usize| self.posed(step).area_on(self.posed(below));
        let carriers: Vec<_> = self
            .carriers(step)
            .into_iter()
            .map(|below| (below, carried_by(below)))
            .filter(|&(_, contact)| contact > 0)
            .collect();
        let obstacles: Vec<_> = self
            .obstacle_tree()
            .within(&body.skin_before(Z))
            .into_iter()
            .map(|index| self.space.obstacles[index])
            .collect();
        let on_pieces: Area = carriers.iter().map(|&(_, contact)| contact).sum();
        Footing {
            carriers,
            carried: on_pieces + covered_base(&body, &obstacles),
        }
    }
}

/// The part of a base that lies over any of `others`, which may overlap each other. The base is
/// cut into strips at their edges in x, and each strip is swept in y.
fn covered_base(body: &Cuboid, others: &[Cuboid]) -> Area {
    let mut cuts: Vec<_> = others
        .iter()
        .flat_map(|other| [other.min[X], other.max[X]])
        .map(|x| x.clamp(body.min[X], body.max[X]))
        .collect();
    cuts.sort_unstable();
    let mut covered = 0;
    for strip in cuts.windows(2) {
        let mut spans: Vec<_> = others
            .iter()
            .filter(|other| other.min[X] <= strip[0] && strip[1] <= other.max[X])
            .map(|other| (other.min[Y], other.max[Y].min(body.max[Y])))
            .collect();
        spans.sort_unstable();
        let mut reached = body.min[Y];
        for (from, to) in spans {
            covered += area(strip[1] - strip[0], to - from.max(reached));
            reached = reached.max(to);
        }
    }
    covered
}
