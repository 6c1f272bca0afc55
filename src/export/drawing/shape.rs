//! A box or a cylinder, and how it is painted.

use std::f64::consts::TAU;
use std::ops::RangeInclusive;

use super::cover::Cover;
use super::projection::{Face, Projection, View, Viewport};
use super::svg::{INK, Svg, SvgPoint};
use crate::model::{Colour, Cuboid, Length, Point, X, Y, Z};

const STROKE_WIDTH: f64 = 0.4;
const LABEL_FONT_SIZES: RangeInclusive<f64> = 3.6..=11.0;
/// The shares of black in the upright faces of the isometric view, which is lit from above.
const END_SHADE: f64 = 0.2;
const SIDE_SHADE: f64 = 0.08;
/// A cylinder's rim is drawn as a polygon with this many corners.
const RIM_CORNERS: usize = 24;
/// The mark of a centre of gravity has this radius on the canvas.
const CENTRE_MARK_RADIUS: f64 = 3.2;

/// A piece of cargo, a pallet's deck or an obstacle, ready to be painted.
pub struct Shape {
    pub body: Cuboid,
    pub fill: Colour,
    pub outline: Colour,
    /// Written on each face that has room for it.
    pub label: Option<String>,
    /// That of a cylinder within `body`.
    pub axis: Option<usize>,
    /// A centre of gravity to mark.
    pub centre: Option<Point>,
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
    for shape in shapes {
        shape.paint_centre(svg, projection);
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
        match (self.axis, projection.view) {
            (Some(axis), View::Isometric)
            | (Some(axis @ Z), View::Top)
            | (Some(axis @ Y), View::Side) => self.cylinder_patches(axis, projection),
            // Square to its axis, a cylinder looks like a box.
            _ => self.box_patches(projection),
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

    fn cylinder_patches(&self, axis: usize, projection: &Projection) -> Vec<Patch> {
        let (near_face, [far, near]) = match axis {
            X => (Face::DoorEnd, [self.body.min[X], self.body.max[X]]),
            Y => (Face::NearSide, [self.body.max[Y], self.body.min[Y]]),
            _ => (Face::Top, [self.body.min[Z], self.body.max[Z]]),
        };
        let rim = |end: Length| -> Vec<SvgPoint> {
            let corners = 0..RIM_CORNERS;
            corners
                .map(|corner| projection.point(self.rim_point(axis, end, corner)))
                .collect()
        };
        let (far, near) = (rim(far), rim(near));
        let lid = Patch {
            corners: near.clone(),
            fill: self.shaded(projection.view, near_face),
            labelled_face: Some(projection.face(&self.body, near_face)),
        };
        if projection.view != View::Isometric {
            return vec![lid];
        }
        // The wall is the half of the far rim that faces away from the near one, whose lid covers the rest.
        let [dx, dy] = [X, Y].map(|on| near[0][on] - far[0][on]);
        let aside = |corner: &usize| far[*corner][X] * dy - far[*corner][Y] * dx;
        let ahead =
            |corner: usize| far[corner % RIM_CORNERS][X] * dx + far[corner % RIM_CORNERS][Y] * dy;
        let mut first = (0..RIM_CORNERS)
            .max_by(|a, b| aside(a).total_cmp(&aside(b)))
            .unwrap_or(0);
        if ahead(first + RIM_CORNERS / 4) > ahead(first + 3 * RIM_CORNERS / 4) {
            first += RIM_CORNERS / 2;
        }
        let last = first + RIM_CORNERS / 2;
        let far_half = (first..=last).map(|corner| far[corner % RIM_CORNERS]);
        let wall = Patch {
            corners: far_half
                .chain([last, first].map(|corner| near[corner % RIM_CORNERS]))
                .collect(),
            fill: self.shaded(
                projection.view,
                if axis == Z { Face::DoorEnd } else { Face::Top },
            ),
            labelled_face: None,
        };
        vec![wall, lid]
    }

    /// A corner of the rim at one end of a cylinder, in ticks.
    fn rim_point(&self, axis: usize, end: Length, corner: usize) -> [f64; 3] {
        let [one, other] = [1, 2].map(|next| (axis + next) % 3);
        let (sin, cos) = (TAU * corner as f64 / RIM_CORNERS as f64).sin_cos();
        let mut point = self.body.centre();
        point[axis] = end.as_f64();
        point[one] += cos * self.body.size()[one].as_f64() / 2.0;
        point[other] += sin * self.body.size()[other].as_f64() / 2.0;
        point
    }

    /// The usual sign: a disc with two dark quarters. Seen at an angle, it stands on the top.
    fn paint_centre(&self, svg: &mut Svg, projection: &Projection) {
        let Some(mut centre) = self.centre else {
            return;
        };
        if projection.view == View::Isometric {
            centre[Z] = self.body.max[Z];
        }
        let [x, y] = projection.point(centre.map(Length::as_f64));
        for (quarter, fill) in [INK, Colour::WHITE, INK, Colour::WHITE]
            .into_iter()
            .enumerate()
        {
            let arc = (0..=RIM_CORNERS / 4).map(|corner| {
                let turns = quarter as f64 / 4.0 + corner as f64 / RIM_CORNERS as f64;
                let (sin, cos) = (TAU * turns).sin_cos();
                [x + CENTRE_MARK_RADIUS * cos, y + CENTRE_MARK_RADIUS * sin]
            });
            svg.polygon(
                &Vec::from_iter(arc.chain([[x, y]])),
                fill,
                (INK, STROKE_WIDTH),
            );
        }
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
