//! The routes that a crew's work is planned from.

use glam::Vec3;

use crate::model::{Length, Placement, Space};
use crate::rules::way_in::{Route, RouteFinder};

/// The placements of a space, each with its route.
pub struct Ways<'a> {
    pub space: &'a Space,
    pub placements: &'a [Placement],
    pub finder: RouteFinder<'a>,
    pub routes: Vec<Option<Route>>,
}

pub fn metres(point: [Length; 3]) -> Vec3 {
    point.map(|length| length.metres() as f32).into()
}
