//! A box or a drum, and how it is painted.

use std::f64::consts::TAU;
use std::ops::RangeInclusive;

use super::cover::Cover;
use super::projection::{Face, ISOMETRIC_RIGHT, Projection, View, Viewport};
use super::svg::{Svg, SvgPoint};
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

/// Paints what can be seen of some shapes, which are given from back to front.
pub fn paint(svg: &mut Svg, shapes: &[&Shape], projection: &Projection, viewport: Viewport) {
    let mut cover = Cover::empty(viewport);
    let mut visible = Vec::new();
    for shape in shapes.iter().rev() {
        for mut patch in shape.patches(projection).into_iter().rev() {
            patch
                .labelled_face
                .take_if(|face| cover.hides(middle(*face)));
            if cover.add_underneath(&patch.corners) {
                visible.push((shape, patch));
            }
        }
    }
    for (shape, patch) in visible.into_iter().rev() {
        svg.polygon(&patch.corners, patch.fill, (shape.outline, STROKE_WIDTH));
        if let Some(face) = patch.labelled_face {
            shape.paint_label(svg, face);
        }
    }
}

/// A convex part of a shape on the canvas, in one colour.
struct Patch {
    corners: Vec<SvgPoint>,
    fill: Colour,
    /// The corners of the face in whose middle the label stands.
    labelled_face: Option<[SvgPoint; 4]>,
}

fn middle([first, _, opposite, _]: [SvgPoint; 4]) -> SvgPoint {
    [X, Y].map(|axis| first[axis].midpoint(opposite[axis]))
}

impl Shape {
    /// In the order in which to paint them.
    fn patches(&self, projection: &Projection) -> Vec<Patch> {
        // From the side, a drum looks like a box.
        if self.is_round && projection.view != View::Side {
            self.drum_patches(projection)
        } else {
            self.box_patches(projection)
        }
    }

    fn box_patches(&self, projection: &Projection) -> Vec<Patch> {
        let patch = |&face| {
            let corners = projection.face(&self.body, face);
            Patch {
                corners: corners.into(),
                fill: self.shaded(projection.view, face),
                labelled_face: Some(corners),
            }
        };
        projection.view.visible_faces().iter().map(patch).collect()
    }

    fn drum_patches(&self, projection: &Projection) -> Vec<Patch> {
        let bottom_rim = |corner| projection.point(self.rim_point(corner, self.body.min[Z]));
        let top_rim = |corner| projection.point(self.rim_point(corner, self.body.max[Z]));
        let lid = Patch {
            corners: (0..RIM_CORNERS).map(top_rim).collect(),
            fill: self.fill,
            labelled_face: Some(projection.face(&self.body, Face::Top)),
        };
        if projection.view == View::Top {
            return vec![lid];
        }
        // The wall runs round the front of the bottom rim and up to the top, whose lid covers the rest.
        let front_of_bottom = (RIM_LEFT..=RIM_CORNERS).map(bottom_rim);
        let wall = Patch {
            corners: front_of_bottom
                .chain([RIM_RIGHT, RIM_LEFT].map(top_rim))
                .collect(),
            fill: self.shaded(projection.view, Face::DoorEnd),
            labelled_face: None,
        };
        vec![wall, lid]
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
    fn paint_label(&self, svg: &mut Svg, face: [SvgPoint; 4]) {
        let Some(label) = &self.label else {
            return;
        };
        let [first, second, _, last] = face;
        let room = [(second[X] - first[X]).abs(), (last[Y] - first[Y]).abs()];
        svg.label(middle(face), room, LABEL_FONT_SIZES, self.fill, label);
    }

    fn shaded(&self, view: View, face: Face) -> Colour {
        let shade = match (view, face) {
            (View::Isometric, Face::DoorEnd) => END_SHADE,
            (View::Isometric, Face::NearSide) => SIDE_SHADE,
            _ => 0.0,
        };
        self.fill.mix(Colour::BLACK, shade)
    }
}
