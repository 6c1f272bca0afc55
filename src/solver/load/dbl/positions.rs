//! What is in a space so far, and whether a piece may stand at a free position.
//!
//! A position is *anchored* when on each axis the piece lies against something, or flush with the
//! edge of what carries it. Every finder meets all anchored positions, so admitting only those makes
//! the finders agree.

use crate::model::{Area, Cuboid, ItemId, Length, Placement, Size, Support, X, Y, Z, area};
use crate::rules::{PartialLoad, support};
use crate::solver::load::prepared_space::PreparedSpace;

pub struct Positions<'a> {
    pub room: Size,
    /// Pieces, obstacles, and the regions that other stops bar.
    pub blockers: Vec<Cuboid>,
    pub rules: PartialLoad<'a>,
    support: Support,
    /// With all or no support and no other rule, the least position is always anchored.
    must_test_anchoring: bool,
}

impl<'a> Positions<'a> {
    /// With no blockers yet.
    pub fn new(prepared: &PreparedSpace, rules: PartialLoad<'a>) -> Self {
        let support = prepared.load.support;
        let is_partial = support != Support::FULL && support != Support::NONE;
        Self {
            room: prepared.space.size(),
            blockers: Vec::new(),
            support,
            must_test_anchoring: is_partial || rules.rules().any(|rule| rule != support::ID),
            rules,
        }
    }

    pub fn has_gravity(&self) -> bool {
        self.support.has_gravity()
    }

    /// The area of a region's floor that is solid.
    pub fn solid_floor(&self, region: &Cuboid) -> Area {
        self.rules.solid_floor(*region)
    }

    /// No piece of this size can stand in a region with less solid floor.
    pub fn solid_floor_needed(&self, size: Size) -> Area {
        self.support.needed(area(size[X], size[Y]))
    }

    /// The pieces and obstacles that could carry something in a region. None without gravity.
    pub fn carriers_under(&self, region: &Cuboid) -> impl Iterator<Item = Cuboid> {
        let solids = self.rules.solids_under(*region);
        self.has_gravity().then_some(solids).into_iter().flatten()
    }

    /// Whether a piece may stand as `body`, which is known to be free.
    pub fn admits(&self, item: ItemId, body: Cuboid) -> bool {
        self.rules.allows(&Placement::new(item, body).into())
            && (!self.must_test_anchoring || self.is_anchored(&body))
    }

    fn is_anchored(&self, body: &Cuboid) -> bool {
        [X, Y, Z].into_iter().all(|axis| {
            let is_flush = |below: Cuboid| axis == Z || below.min[axis] == body.min[axis];
            let skin = body.skin_before(axis);
            // A neighbour is most likely among the latest blockers.
            let mut blockers = self.blockers.iter().rev();
            body.min[axis] == Length::ZERO
                || self.carriers_under(body).any(is_flush)
                || blockers.any(|blocker| blocker.overlaps(&skin))
        })
    }

    /// The sorted coordinates on `axis` at which one of `near` could anchor a piece of this size.
    pub fn anchors(&self, near: &[Cuboid], axis: usize, size: Size) -> Vec<Length> {
        let mut anchors = vec![Length::ZERO];
        anchors.extend(near.iter().map(|other| other.max[axis]));
        if self.has_gravity() && axis != Z {
            anchors.extend(near.iter().map(|other| other.min[axis]));
        }
        anchors.retain(|&at| at >= Length::ZERO && at + size[axis] <= self.room[axis]);
        anchors.sort_unstable();
        anchors.dedup();
        anchors
    }
}
