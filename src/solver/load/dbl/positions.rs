//! What is in a space so far, and whether the rules let a piece stand at a free position.

use crate::model::{Area, Cargo, Cuboid, Length, Size, Support, X, Y, Z};
use crate::solver::load::bearing::{Bearing, Stack};
use crate::solver::load::tops::Tops;

pub struct Positions {
    pub room: Size,
    pub support: Support,
    /// Boxes, obstacles, and the regions that the order of stops keeps clear.
    pub blockers: Vec<Cuboid>,
    /// Boxes and obstacles; kept only with gravity.
    pub tops: Tops,
    pub bearing: Option<Bearing>,
    pub minds_floor_only: bool,
}

impl Positions {
    /// The area of a base that is on the floor or on a top.
    pub fn carried(&self, body: &Cuboid) -> Area {
        match body.min[Z] {
            Length::ZERO => body.base_area(),
            _ => self
                .tops
                .under(body)
                .map(|(_, below)| below.shared_base(body))
                .sum(),
        }
    }

    /// Whether `cargo` may stand as `body`, which is known to be free.
    pub fn admits(&self, cargo: &Cargo, body: &Cuboid) -> bool {
        if self.minds_floor_only && cargo.handling.floor_only && body.min[Z] != Length::ZERO {
            return false;
        }
        if self.support.has_gravity() && self.carried(body) < self.support.needed(body.base_area())
        {
            return false;
        }
        // With no limits and all or no support, the least position is anchored by itself.
        match &self.bearing {
            None => matches!(self.support, Support::FULL | Support::NONE) || self.is_anchored(body),
            Some(bearing) => bearing.allows(&Stack::of(cargo, 1, *body)) && self.is_anchored(body),
        }
    }

    /// On each axis the box lies against something, or flush with the edge of what carries it.
    /// Every finder meets all such positions, so admitting only these makes the finders agree.
    fn is_anchored(&self, body: &Cuboid) -> bool {
        [X, Y, Z].into_iter().all(|axis| {
            let skin = body.skin_before(axis);
            body.min[axis] == Length::ZERO
                || self
                    .tops
                    .under(body)
                    .any(|(_, below)| axis == Z || below.min[axis] == body.min[axis])
                || self
                    .blockers
                    .iter()
                    .rev()
                    .any(|blocker| blocker.overlaps(&skin))
        })
    }

    /// The sorted coordinates on `axis` at which a box of `size` could be anchored by one of `near`.
    pub fn anchors(&self, near: &[Cuboid], axis: usize, size: Size) -> Vec<Length> {
        let flush = near
            .iter()
            .filter(|_| self.support.has_gravity() && axis != Z)
            .map(|other| other.min[axis]);
        let mut anchors: Vec<_> = near
            .iter()
            .map(|other| other.max[axis])
            .chain(flush)
            .chain([Length::ZERO])
            .collect();
        anchors.retain(|&at| at + size[axis] <= self.room[axis]);
        anchors.sort_unstable();
        anchors.dedup();
        anchors
    }
}
