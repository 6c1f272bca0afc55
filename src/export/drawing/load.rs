//! A loaded space drawn isometrically, from above or from the side.

use super::depth_order::back_to_front;
use super::hall;
use super::projection::{Face, Projection, View, Viewport};
use super::shape::{self, Shape};
use super::svg::{BACKDROP, FAINT, Font, INK, Stroke, Svg};
use crate::model::{
    Colour, Cuboid, Length, Load, ORIGIN, Side, Size, Solid, Space, Units, X, Y, Z,
};

/// Cargo from earlier steps is pale, so that the new cargo stands out.
const EARLIER_FILL: Colour = Colour::hex(0xf3f4f6);
const EARLIER_OUTLINE: Colour = Colour::hex(0xb4bac4);
pub const OBSTACLE_FILL: Colour = Colour::hex(0x9aa3af);
const WALL_STROKE: Stroke = (FAINT, 0.6);

const CAPTION_FONT: Font = Font::plain(7.5).coloured(FAINT);
/// From the bottom of the space down to the caption's baseline.
const CAPTION_DROP: f64 = 10.0;
/// Under a short space, the door's arrow ends this far from the left, clear of the caption.
const MIN_CAPTION_WIDTH: f64 = 190.0;
const DOOR_ARROW_ROOM: f64 = 60.0;

/// What a picture shows.
pub struct Subject<'a> {
    pub load: &'a Load,
    pub space: &'a Space,
    /// The part of the space to fit into the picture, from its origin.
    pub size: Size,
    pub solids: &'a [Solid],
    /// The steps before this one are drawn pale.
    pub first_new_step: usize,
    pub units: Units,
}

/// Draws a space and its cargo as large as fits a viewport. The caption of a view from above or
/// from the side may hang below that.
pub fn draw(svg: &mut Svg, subject: &Subject, view: View, viewport: Viewport) -> Projection {
    let inside = Cuboid::new(ORIGIN, subject.size);
    let shown = subject
        .solids
        .iter()
        .fold(inside, |shown, solid| shown.union(&solid.body));
    let projection = Projection::fitting(view, shown, viewport);
    for wall in [Face::FrontEnd, Face::FarSide, Face::Bottom] {
        svg.polygon(&projection.face(&inside, wall), BACKDROP, WALL_STROKE);
    }
    if let Some(hall) = &subject.space.hall
        && view != View::Side
    {
        hall::draw_floor(svg, hall, subject.size[X], &projection);
    }
    let shapes = subject.shapes(view);
    shape::paint(svg, &back_to_front(&shapes, view), &projection, viewport);
    if let Some(hall) = &subject.space.hall
        && view == View::Top
    {
        hall::draw_names(svg, hall, &projection);
    }
    draw_caption(svg, subject, &projection, shown.min[Y], viewport);
    projection
}

/// Under a view from above or from the side: its name and size, and where the door is.
fn draw_caption(
    svg: &mut Svg,
    subject: &Subject,
    projection: &Projection,
    least_y: Length,
    viewport: Viewport,
) {
    let [length, width, height] = subject.size;
    let (name, sides) = match projection.view {
        View::Isometric => return,
        View::Top => ("From above", [length, width]),
        View::Side => ("From the side", [length, height]),
    };
    let [left, bottom] = projection.floor_point([Length::ZERO, least_y]);
    let [right, _] = projection.floor_point([length, Length::ZERO]);
    let baseline = bottom + CAPTION_DROP;
    let caption = format!("{name}: {}", subject.units.show_sides(&sides));
    svg.text([left, baseline], CAPTION_FONT, viewport.size[X], &caption);

    let arrow = if subject.space.uses_access() && subject.space.access.has(Side::Rear) {
        "door →"
    } else {
        ""
    };
    let arrow_end = [right.max(left + MIN_CAPTION_WIDTH), baseline];
    svg.text(arrow_end, CAPTION_FONT.right(), DOOR_ARROW_ROOM, arrow);
}

impl Subject<'_> {
    /// The obstacles and the cargo to paint.
    fn shapes(&self, view: View) -> Vec<Shape> {
        let obstacles = self
            .space
            .obstacles
            .iter()
            .filter(|obstacle| self.shows_obstacle(obstacle, view))
            .map(|obstacle| self.obstacle_shape(obstacle));
        let cargo = self.solids.iter().map(|solid| self.cargo_shape(solid));
        obstacles.chain(cargo).collect()
    }

    fn shows_obstacle(&self, obstacle: &Cuboid, view: View) -> bool {
        // From above, the beams of a rack's empty levels would hide the goods under them.
        let is_beam = self.space.hall.is_some() && obstacle.min[Z] > Length::ZERO;
        let hides_goods = is_beam && view == View::Top;
        obstacle.min[X] < self.size[X] && !hides_goods
    }

    /// An obstacle, cut off where the picture ends.
    fn obstacle_shape(&self, obstacle: &Cuboid) -> Shape {
        Shape {
            body: Cuboid {
                min: obstacle.min,
                max: [X, Y, Z].map(|axis| obstacle.max[axis].min(self.size[axis])),
            },
            fill: OBSTACLE_FILL,
            outline: INK,
            label: None,
            axis: None,
            centre: None,
        }
    }

    /// New cargo bears the number of its row, as in the legend.
    fn cargo_shape(&self, solid: &Solid) -> Shape {
        let cargo = self.load.cargo(solid.item);
        let mut shape = Shape {
            body: solid.body,
            fill: cargo.item.colour,
            outline: INK,
            label: None,
            axis: solid.axis,
            centre: solid.centre.filter(|_| solid.step >= self.first_new_step),
        };
        if solid.step < self.first_new_step {
            shape.fill = EARLIER_FILL;
            shape.outline = EARLIER_OUTLINE;
        } else if solid.is_deck {
            shape.fill = Colour::WOOD;
        } else {
            shape.label = Some((solid.item.0 + 1).to_string());
        }
        shape
    }
}
