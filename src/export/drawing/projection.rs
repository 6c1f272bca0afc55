//! Parallel projections of a space onto part of a canvas.

use super::svg::SvgPoint;
use crate::model::{Cuboid, FlatPoint, Length, X, Y, Z};

/// In the isometric view, how far right on the canvas a step along x and along y leads.
const ISOMETRIC_RIGHT: [f64; 2] = [0.92, 0.62];
/// In the isometric view, how far down on the canvas a step along x, y and z leads.
const ISOMETRIC_DOWN: [f64; 3] = [0.24, -0.42, -0.95];

/// From where a space is seen.
#[derive(Clone, Copy, PartialEq)]
pub enum View {
    /// From above the corner between the door's end and the side at y = 0.
    Isometric,
    Top,
    /// From the side at y = 0.
    Side,
}

impl View {
    /// The faces of a box that can be seen, in the order in which to paint them.
    pub(super) fn visible_faces(self) -> &'static [Face] {
        match self {
            Self::Isometric => &[Face::NearSide, Face::DoorEnd, Face::Top],
            Self::Top => &[Face::Top],
            Self::Side => &[Face::NearSide],
        }
    }

    /// How far right and down a point lies, in ticks.
    fn flatten(self, [x, y, z]: [f64; 3]) -> [f64; 2] {
        match self {
            Self::Isometric => [
                ISOMETRIC_RIGHT[X] * x + ISOMETRIC_RIGHT[Y] * y,
                ISOMETRIC_DOWN[X] * x + ISOMETRIC_DOWN[Y] * y + ISOMETRIC_DOWN[Z] * z,
            ],
            Self::Top => [x, -y],
            Self::Side => [x, -z],
        }
    }
}

/// A face of a box in a space.
#[derive(Clone, Copy)]
pub enum Face {
    /// At the least x.
    FrontEnd,
    DoorEnd,
    /// At the least y.
    NearSide,
    FarSide,
    Bottom,
    Top,
}

/// The part of a canvas that a picture may fill.
#[derive(Clone, Copy)]
pub struct Viewport {
    /// At the top left.
    pub corner: SvgPoint,
    pub size: [f64; 2],
}

/// A view of a space, scaled to fill a viewport and centred in it.
pub struct Projection {
    pub view: View,
    /// The middle of the flattened space, in ticks.
    space_centre: [f64; 2],
    viewport_centre: SvgPoint,
    scale: f64,
}

impl Projection {
    pub fn fitting(view: View, shown: Cuboid, viewport: Viewport) -> Self {
        let [min, max] = flattened_bounds(view, shown);
        let scales = [X, Y].map(|axis| viewport.size[axis] / (max[axis] - min[axis]).max(1.0));
        Self {
            view,
            space_centre: [X, Y].map(|axis| (min[axis] + max[axis]) / 2.0),
            viewport_centre: [X, Y].map(|axis| viewport.corner[axis] + viewport.size[axis] / 2.0),
            scale: scales[X].min(scales[Y]),
        }
    }

    /// Where on the canvas a point of the space lies, which is given in ticks.
    pub fn point(&self, point: [f64; 3]) -> SvgPoint {
        let flat = self.view.flatten(point);
        [X, Y].map(|axis| {
            self.viewport_centre[axis] + (flat[axis] - self.space_centre[axis]) * self.scale
        })
    }

    /// Where on the canvas a point of the floor lies.
    pub fn floor_point(&self, [x, y]: FlatPoint) -> SvgPoint {
        self.point([x.as_f64(), y.as_f64(), 0.0])
    }

    /// The corners of a face in order round it. The first edge is level; on a wall the last is upright.
    pub fn face(&self, body: &Cuboid, face: Face) -> [SvgPoint; 4] {
        let [x0, y0, z0] = body.min.map(Length::as_f64);
        let [x1, y1, z1] = body.max.map(Length::as_f64);
        let at_x = |x| [[x, y0, z0], [x, y1, z0], [x, y1, z1], [x, y0, z1]];
        let at_y = |y| [[x0, y, z0], [x1, y, z0], [x1, y, z1], [x0, y, z1]];
        let at_z = |z| [[x0, y0, z], [x1, y0, z], [x1, y1, z], [x0, y1, z]];
        let corners = match face {
            Face::FrontEnd => at_x(x0),
            Face::DoorEnd => at_x(x1),
            Face::NearSide => at_y(y0),
            Face::FarSide => at_y(y1),
            Face::Bottom => at_z(z0),
            Face::Top => at_z(z1),
        };
        corners.map(|corner| self.point(corner))
    }
}

/// The least and the greatest corner of the rectangle round a flattened space.
fn flattened_bounds(view: View, shown: Cuboid) -> [[f64; 2]; 2] {
    let ends = |axis: usize| [shown.min[axis], shown.max[axis]].map(Length::as_f64);
    let mut min = [f64::INFINITY; 2];
    let mut max = [f64::NEG_INFINITY; 2];
    for x in ends(X) {
        for y in ends(Y) {
            for z in ends(Z) {
                let corner = view.flatten([x, y, z]);
                min = [X, Y].map(|axis| min[axis].min(corner[axis]));
                max = [X, Y].map(|axis| max[axis].max(corner[axis]));
            }
        }
    }
    [min, max]
}
