//! A 2D plan from above.

use std::ops::RangeInclusive;

use super::svg::{BACKDROP, FAINT, Font, INK, Stroke, Svg, SvgPoint};
use crate::export::summary;
use crate::model::{
    Circles, Colour, FlatPlan, FlatPoint, Length, Outline, PlacedDisc, PlacedShape, Plan, Strip, X,
    Y,
};

/// The container is scaled so that its longer side is this long.
const CONTAINER_SIDE: f64 = 760.0;
const CONTAINER_STROKE_WIDTH: f64 = 1.5;
const MARGIN: f64 = 32.0;
/// A drawing of a narrow container is still this wide, for its heading.
const MIN_WIDTH: f64 = 620.0;

const HEADING_HEIGHT: f64 = 92.0;
const TITLE_BASELINE: f64 = 40.0;
const TITLE_FONT: Font = Font::bold(20.0);
const FIGURES_BASELINE: f64 = 62.0;
const FIGURES_FONT: Font = Font::plain(13.0).coloured(FAINT);

/// The width added on the right for the mark that gives a strip's height.
const MARK_COLUMN: f64 = 90.0;
const MARK_LINE_LENGTH: f64 = 12.0;
/// From the strip's top right corner to the mark's text.
const MARK_TEXT_OFFSET: [f64; 2] = [18.0, 5.0];
const MARK_TEXT_ROOM: f64 = 130.0;
const MARK_FONT: Font = Font::bold(14.0);

const LABEL_FONT_SIZES: RangeInclusive<f64> = 5.0..=26.0;
/// The side of the square that a disc has for its label, in radii.
const DISC_LABEL_SIDE: f64 = 1.5;
/// The share of white in the staircase round a polygon, which shows the room that it wastes.
const STAIRCASE_PALENESS: f64 = 0.6;

/// The container and its pieces, under the plan's title and figures.
pub fn draw(plan: &Plan, flat: FlatPlan) -> Svg {
    let mut drawing = Drawing::new(flat);
    drawing.heading(plan, flat);
    drawing.container(flat.outline(), Some(BACKDROP), None);
    match flat {
        FlatPlan::Strip(strip, shapes) => {
            for shape in shapes {
                drawing.shape(strip, shape);
            }
        }
        FlatPlan::Circles(circles, discs) => {
            for disc in discs {
                drawing.disc(circles, disc);
            }
        }
    }
    drawing.container(flat.outline(), None, Some((INK, CONTAINER_STROKE_WIDTH)));
    if flat.is_strip()
        && let Some((_, height)) = flat.objective()
    {
        drawing.height_mark(&plan.scene.units.show_ticks(height));
    }
    drawing.svg
}

/// The width of the pieces' outlines. They get thinner in a crowded plan, so as not to blacken it.
fn stroke_width(piece_count: usize) -> f64 {
    /// The width of all the outlines that a line across the container meets.
    const TOTAL_WIDTH: f64 = 60.0;
    /// With fewer pieces across than this, the outlines get no wider.
    const MIN_PIECES_ACROSS: f64 = 50.0;
    const THINNEST: f64 = 0.05;

    let pieces_across = (piece_count as f64).sqrt().max(MIN_PIECES_ACROSS);
    (TOTAL_WIDTH / pieces_across).max(THINNEST)
}

/// Maps the container's coordinates, which are ticks with y upward, onto the canvas.
#[derive(Clone, Copy)]
struct Transform {
    /// The container's top left corner, in ticks.
    top_left: [f64; 2],
    scale: f64,
}

impl Transform {
    fn apply(self, [x, y]: [f64; 2]) -> SvgPoint {
        [
            MARGIN + (x - self.top_left[X]) * self.scale,
            HEADING_HEIGHT + (self.top_left[Y] - y) * self.scale,
        ]
    }
}

/// A canvas that is laid out for one container.
struct Drawing {
    svg: Svg,
    transform: Transform,
    /// On the canvas.
    container_size: [f64; 2],
    piece_stroke_width: f64,
}

impl Drawing {
    fn new(flat: FlatPlan) -> Self {
        let [min, max] = flat.outline().bounds();
        let extent = [X, Y].map(|axis| max[axis] - min[axis]);
        let scale = CONTAINER_SIDE / extent[X].max(extent[Y]).max(1.0);
        let container_size = extent.map(|ticks| ticks * scale);
        let width = (container_size[X] + 3.0 * MARGIN + MARK_COLUMN).max(MIN_WIDTH);
        let height = container_size[Y] + HEADING_HEIGHT + MARGIN;
        Self {
            svg: Svg::white([width.ceil(), height.ceil()]),
            transform: Transform {
                top_left: [min[X], max[Y]],
                scale,
            },
            container_size,
            piece_stroke_width: stroke_width(flat.count()),
        }
    }

    fn heading(&mut self, plan: &Plan, flat: FlatPlan) {
        let svg = &mut self.svg;
        let room = svg.size[X] - 2.0 * MARGIN;
        let headline = summary::headline(plan);
        let figures = format!("{headline}: {}", summary::flat_figures(plan, flat));
        svg.text(
            [MARGIN, TITLE_BASELINE],
            TITLE_FONT,
            room,
            &plan.scene.title,
        );
        svg.text([MARGIN, FIGURES_BASELINE], FIGURES_FONT, room, &figures);
    }

    fn container(&mut self, outline: Outline, fill: Option<Colour>, stroke: Option<Stroke>) {
        match outline {
            Outline::Round { radius } => {
                let centre = self.transform.apply([0.0; 2]);
                let radius = radius * self.transform.scale;
                self.svg.circle(centre, radius, fill, stroke);
            }
            Outline::Rectangle { .. } => {
                let corner = [MARGIN, HEADING_HEIGHT];
                self.svg.rect(corner, self.container_size, fill, stroke);
            }
        }
    }

    /// A short line from the strip's top right corner, with the height beside it.
    fn height_mark(&mut self, height: &str) {
        let right = MARGIN + self.container_size[X];
        let top = HEADING_HEIGHT;
        let line_end = [right + MARK_LINE_LENGTH, top];
        self.svg
            .line([right, top], line_end, INK, CONTAINER_STROKE_WIDTH);
        let text_start = [right + MARK_TEXT_OFFSET[X], top + MARK_TEXT_OFFSET[Y]];
        self.svg.text(text_start, MARK_FONT, MARK_TEXT_ROOM, height);
    }

    fn disc(&mut self, circles: &Circles, disc: &PlacedDisc) {
        let svg = &mut self.svg;
        let item = &circles.discs[disc.item.0].item;
        let scale = self.transform.scale;
        let centre = self.transform.apply(disc.centre);
        let stroke = (INK, self.piece_stroke_width);
        svg.circle(centre, disc.radius * scale, Some(item.colour), Some(stroke));
        let room = [DISC_LABEL_SIDE * disc.radius * scale; 2];
        let label = item.label(disc.item);
        svg.label(centre, room, LABEL_FONT_SIZES, item.colour, &label);
    }

    /// A rectangle, a shape made of rectangles, or a polygon on the staircase that covers it.
    fn shape(&mut self, strip: &Strip, placed: &PlacedShape) {
        let svg = &mut self.svg;
        let shape = strip.shape(placed.item);
        let colour = shape.item.colour;
        let stroke = (INK, self.piece_stroke_width);
        let transform = self.transform;
        let on_canvas = |point: FlatPoint| {
            let point = if placed.is_turned {
                [point[Y], point[X]]
            } else {
                point
            };
            transform.apply([X, Y].map(|axis| (point[axis] + placed.position[axis]).as_f64()))
        };

        let parts: Vec<_> = shape
            .parts()
            .map(|part| part.corners().map(on_canvas))
            .collect();
        let polygon = shape.source_polygon();
        let fill = match polygon {
            Some(_) => colour.mix(Colour::WHITE, STAIRCASE_PALENESS),
            None => colour,
        };
        // Outlining each of several parts would show the seams, so their border is drawn below.
        let part_stroke = (parts.len() == 1).then_some(stroke);
        svg.path(&parts, Some(fill), part_stroke);
        if let Some(polygon) = polygon {
            let corners: Vec<_> = polygon.into_iter().map(on_canvas).collect();
            svg.polygon(&corners, colour, (INK, self.piece_stroke_width / 2.0));
        }
        if parts.len() > 1 {
            let edges: Vec<_> = shape
                .border()
                .into_iter()
                .map(|edge| edge.map(on_canvas))
                .collect();
            svg.path(&edges, None, Some(stroke));
        }

        let label_box = shape.label_rect();
        let [left, bottom] = on_canvas(label_box.min);
        let [right, top] = on_canvas(label_box.max);
        let middle = |axis: usize| Length(label_box.min[axis].0.midpoint(label_box.max[axis].0));
        let centre = on_canvas([X, Y].map(middle));
        let room = [right - left, bottom - top];
        let label = shape.item.label(placed.item);
        svg.label(centre, room, LABEL_FONT_SIZES, colour, &label);
    }
}
