//! A 2D plan from above.

use super::svg::{FAINT, Font, INK, PAPER, Spot, Svg};
use crate::export::summary;
use crate::model::{
    Colour, Flat, FlatPoint, Length, Outline, PlacedShape, Plan, Rect, Strip, X, Y,
};

const SIDE: f64 = 760.0;
const MARGIN: f64 = 32.0;
const HEADER: f64 = 92.0;
const LABEL_SIZES: [f64; 2] = [5.0, 26.0];

pub fn draw(plan: &Plan, flat: Flat) -> Svg {
    let [low, high] = flat.outline().bounds();
    let scale = SIDE / (high[X] - low[X]).max(high[Y] - low[Y]).max(1.0);
    let [width, height] = [X, Y].map(|axis| (high[axis] - low[axis]) * scale);
    let mut sheet = Svg::white([
        (width + 3.0 * MARGIN + 90.0).max(620.0).ceil(),
        (height + HEADER + MARGIN).ceil(),
    ]);
    let at = |[x, y]: [f64; 2]| {
        [
            MARGIN + (x - low[X]) * scale,
            HEADER + (high[Y] - y) * scale,
        ]
    };
    let room = sheet.size[0] - 2.0 * MARGIN;
    sheet.text([MARGIN, 40.0], Font::bold(20.0), room, &plan.scene.title);
    sheet.text(
        [MARGIN, 62.0],
        Font::plain(13.0).coloured(FAINT),
        room,
        &format!(
            "{}: {}",
            summary::headline(plan),
            summary::flat_figures(plan, flat)
        ),
    );
    let container = |sheet: &mut Svg, fill, stroke| match flat.outline() {
        Outline::Round { radius } => sheet.circle(at([0.0; 2]), radius * scale, fill, stroke),
        Outline::Square { .. } => sheet.rect([MARGIN, HEADER], [width, height], fill, stroke),
    };
    container(&mut sheet, Some(PAPER), None);
    let pen = (60.0 / (flat.count() as f64).sqrt().max(50.0)).max(0.05);
    match flat {
        Flat::Strip(strip, placed) => placed
            .iter()
            .for_each(|placed| shape(&mut sheet, strip, placed, &at, pen)),
        Flat::Circles(circles, placed) => {
            for disc in placed {
                let item = &circles.discs[disc.item.0].item;
                sheet.circle(
                    at(disc.centre),
                    disc.radius * scale,
                    Some(item.colour),
                    Some((INK, pen)),
                );
                sheet.label(
                    at(disc.centre),
                    [1.5 * disc.radius * scale; 2],
                    LABEL_SIZES,
                    item.colour,
                    &item.label(disc.item),
                );
            }
        }
    }
    container(&mut sheet, None, Some((INK, 1.5)));
    if let Some((_, ticks)) = flat.objective().filter(|_| flat.is_strip()) {
        sheet.line(
            [MARGIN + width, HEADER],
            [MARGIN + width + 12.0, HEADER],
            INK,
            1.5,
        );
        sheet.text(
            [MARGIN + width + 18.0, HEADER + 5.0],
            Font::bold(14.0),
            130.0,
            &plan.scene.units.show_ticks(ticks),
        );
    }
    sheet
}

fn shape(
    sheet: &mut Svg,
    strip: &Strip,
    placed: &PlacedShape,
    at: &impl Fn([f64; 2]) -> Spot,
    pen: f64,
) {
    let shape = strip.shape(placed.item);
    let (colour, outline) = (shape.item.colour, shape.true_outline());
    let spot =
        |point: FlatPoint| at([X, Y].map(|axis| (point[axis] + placed.position[axis]).as_f64()));
    let corners = |part: Rect| part.corners().map(spot);
    let parts: Vec<_> = shape.parts().map(corners).collect();
    let fill = if outline.is_some() {
        colour.mix(Colour::WHITE, 0.6)
    } else {
        colour
    };
    sheet.path(
        parts.iter().map(|part| &part[..]),
        Some(fill),
        (parts.len() == 1).then_some((INK, pen)),
    );
    if let Some(outline) = outline {
        sheet.path(
            [&outline.into_iter().map(spot).collect::<Vec<_>>()[..]],
            Some(colour),
            Some((INK, pen / 2.0)),
        );
    }
    if parts.len() > 1 {
        let border: Vec<_> = shape
            .border()
            .into_iter()
            .map(|edge| edge.map(spot))
            .collect();
        sheet.path(border.iter().map(|edge| &edge[..]), None, Some((INK, pen)));
    }
    let roomiest = shape.roomiest();
    let (low, high) = (spot(roomiest.min), spot(roomiest.max));
    let centre =
        spot([X, Y].map(|axis| Length(roomiest.min[axis].0.midpoint(roomiest.max[axis].0))));
    sheet.label(
        centre,
        [high[X] - low[X], low[Y] - high[Y]],
        LABEL_SIZES,
        colour,
        &shape.item.label(placed.item),
    );
}
