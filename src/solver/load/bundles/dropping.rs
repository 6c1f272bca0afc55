//! A heap of unlike cylinders, each of which is let down where it comes to lie lowest and stays.

use super::bay::{Bay, Spot};
use crate::model::{Length, MIN_RISE_SHARE, Section, TOUCHING};

/// Places are looked for among this many of the highest cylinders.
const MAX_EXPOSED: usize = 150;

pub struct Heap {
    bay: Bay,
    /// The sides of a hollow must rise by at least this much.
    min_slope: f64,
    exposed: Vec<Section>,
    /// The highest top among the cylinders that are not in `exposed`. No further one may lie lower.
    buried_up_to: f64,
}

impl Heap {
    pub fn new(bay: Bay, min_slope: f64) -> Self {
        Self {
            bay,
            min_slope,
            exposed: Vec::new(),
            buried_up_to: 0.0,
        }
    }

    /// `None` if there is no place for it.
    pub fn add(&mut self, diameter: Length) -> Option<Spot> {
        let radius = diameter.as_f64() / 2.0;
        let sides = self.sides_to_try(diameter).into_iter();
        let spots = sides.map(|side| [side, Section::resting_level(&self.exposed, diameter, side)]);
        let fits = |&[_, level]: &Spot| {
            level.as_f64() >= self.buried_up_to && level + diameter <= self.bay.height
        };
        let spot = spots
            .filter(|spot| fits(spot) && self.stays(*spot, diameter))
            .min_by_key(|&[side, level]| (level, side))?;
        let centre = spot.map(|at| at.as_f64() + radius);
        self.exposed.push(Section { centre, radius });
        if self.exposed.len() > MAX_EXPOSED {
            self.exposed.sort_by(|a, b| b.top().total_cmp(&a.top()));
            self.buried_up_to = self
                .exposed
                .pop()
                .map_or(0.0, Section::top)
                .max(self.buried_up_to);
        }
        Some(spot)
    }

    /// At each wall, beside each cylinder on the floor, and in each hollow.
    fn sides_to_try(&self, diameter: Length) -> Vec<Length> {
        let (radius, last) = (diameter.as_f64() / 2.0, self.bay.width - diameter);
        let mut sides = vec![Length::ZERO];
        sides.extend(self.bay.has_walls.then_some(last));
        for (index, one) in self.exposed.iter().enumerate() {
            if one.centre[1] == one.radius {
                sides.push(Length((one.centre[0] + one.radius).ceil() as i64));
            }
            let others = self.exposed[..index].iter();
            let hollows = others.filter_map(|other| one.hollow_beside(*other, radius));
            sides.extend(hollows.map(|at| Length((at - radius).round() as i64)));
        }
        sides.retain(|side| (Length::ZERO..=last).contains(side));
        sides
    }

    /// Whether it lies on the floor, or has a cylinder or a wall on each side.
    fn stays(&self, [side, level]: Spot, diameter: Length) -> bool {
        let (radius, near) = (diameter.as_f64() / 2.0, TOUCHING.as_f64() / 2.0);
        let [at, height] = [side, level].map(|at| at.as_f64() + radius);
        let is_carried_on = |sign: f64| {
            self.exposed.iter().any(|lower| {
                let [run, rise] = [lower.centre[0] - at, height - lower.centre[1]];
                sign * run > self.min_slope * rise
                    && rise > MIN_RISE_SHARE * (lower.radius + radius)
                    && lower.centre[1] - lower.radius < level.as_f64()
                    && run.hypot(rise) <= lower.radius + radius + near
            })
        };
        let is_at_wall = |wall: Length| self.bay.has_walls && side == wall;
        let [left, right] = [-1.0, 1.0].map(is_carried_on);
        level == Length::ZERO
            || (left && (right || is_at_wall(self.bay.width - diameter)))
            || (right && is_at_wall(Length::ZERO))
    }
}
