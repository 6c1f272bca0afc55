//! The room for a pile of lying cylinders, as it is seen along them.

use crate::model::Length;

#[derive(Clone, Copy)]
pub struct Bay {
    pub width: Length,
    pub height: Length,
    /// Whether the pile may lean on both its sides.
    pub has_walls: bool,
}

/// How far a cylinder is from the first side of its bay, and from the floor.
pub type Spot = [Length; 2];
