//! The meshes of one space, with each wall apart so that it can be hidden.

use crate::stage::StagePoint;
use crate::viewer::scene3d::mesh_builder::ColouredMeshBuilder;

/// What is drawn of one space, in its own coordinates.
#[derive(Default)]
pub struct SpaceMeshes {
    pub fixed: ColouredMeshBuilder,
    /// Each with a point on it and its outward normal.
    pub walls: Vec<(StagePoint, StagePoint, ColouredMeshBuilder)>,
}
