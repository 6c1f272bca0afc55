//! A box or a drum, and how it is painted.

use std::f64::consts::TAU;
use std::ops::RangeInclusive;

use super::projection::{Face, ISOMETRIC_RIGHT, Projection, View};
use super::svg::{Stroke, Svg, SvgPoint};
use crate::model::{Colour, Cuboid, Length, X, Y, Z};

const STROKE_WIDTH: f64 = 0.4;
const LABEL_FONT_SIZES: RangeInclusive<f64> = 3.6..=11.0;
/// The shares of black in the upright faces of the isometric view, which is lit from above.
const END_SHADE: f64 = 0.2;
const SIDE_SHADE: f64 = 0.08;
/// A drum's rim is drawn as a polygon with this many corners.
const RIM_CORNERS: usize = 24;
/// The corners at which the rim is furthest right and left on the canvas. From the right one they
/// are counted round the back to the left one, and on round the front.
const RIM_RIGHT: usize = 0;
const RIM_LEFT: usize = RIM_CORNERS / 2;

/// A piece of cargo, a pallet's deck or an obstacle, ready to be painted.
pub struct Shape {
    pub body: Cuboid,
    pub fill: Colour,
    pub outline: Colour,
    /// Written on each face that has room for it.
    pub label: Option<String>,
    /// Whether it is an upright cylinder within `body`.
    pub is_round: bool,
}

impl Shape {
    pub fn paint(&self, svg: &mut Svg, projection: &Projection) {
        // From the side, a drum looks like a box.
        if self.is_round && projection.view != View::Side {
            self.paint_drum(svg, projection);
        } else {
            self.paint_box(svg, projection);
        }
    }

    fn paint_box(&self, svg: &mut Svg, projection: &Projection) {
        for &face in projection.view.visible_faces() {
            let corners = projection.face(&self.body, face);
            svg.polygon(&corners, self.shaded(projection.view, face), self.stroke());
            self.paint_label(svg, corners);
        }
    }

    fn paint_drum(&self, svg: &mut Svg, projection: &Projection) {
        let bottom_rim = |corner| projection.point(self.rim_point(corner, self.body.min[Z]));
        let top_rim = |corner| projection.point(self.rim_point(corner, self.body.max[Z]));

        // The wall runs round the front of the bottom rim and up to the top, whose lid covers the
        // rest. From above none of it is seen.
        let mut wall = Vec::new();
        if projection.view == View::Isometric {
            wall.extend((RIM_LEFT..=RIM_CORNERS).map(bottom_rim));
            wall.extend([RIM_RIGHT, RIM_LEFT].map(top_rim));
        }
        let wall_colour = self.shaded(projection.view, Face::DoorEnd);
        svg.polygon(&wall, wall_colour, self.stroke());

        let lid: Vec<_> = (0..RIM_CORNERS).map(top_rim).collect();
        svg.polygon(&lid, self.fill, self.stroke());
        self.paint_label(svg, projection.face(&self.body, Face::Top));
    }

    /// A corner of a drum's rim at the height `z`, in ticks.
    fn rim_point(&self, corner: usize, z: Length) -> [f64; 3] {
        let [x, y, _] = self.body.centre();
        let radius = self.body.size()[X].as_f64() / 2.0;
        let rightward = ISOMETRIC_RIGHT[Y].atan2(ISOMETRIC_RIGHT[X]);
        let angle = rightward + TAU * corner as f64 / RIM_CORNERS as f64;
        [
            x + radius * angle.cos(),
            y + radius * angle.sin(),
            z.as_f64(),
        ]
    }

    /// Writes the label in the middle of the face with these corners.
    fn paint_label(&self, svg: &mut Svg, [first, second, opposite, last]: [SvgPoint; 4]) {
        let Some(label) = &self.label else {
            return;
        };
        let centre = [X, Y].map(|axis| (first[axis] + opposite[axis]) / 2.0);
        let room = [(second[X] - first[X]).abs(), (last[Y] - first[Y]).abs()];
        svg.label(centre, room, LABEL_FONT_SIZES, self.fill, label);
    }

    fn shaded(&self, view: View, face: Face) -> Colour {
        let shade = match (view, face) {
            (View::Isometric, Face::DoorEnd) => END_SHADE,
            (View::Isometric, Face::NearSide) => SIDE_SHADE,
            _ => 0.0,
        };
        self.fill.mix(Colour::BLACK, shade)
    }

    fn stroke(&self) -> Stroke {
        (self.outline, STROKE_WIDTH)
    }
}
