//! Prints a caption over a picture. All lengths are in the units of the page.

use bevy::math::Vec2;

use super::cards;
use super::figure::Figure;
use super::page::{MARGIN, Page};
use super::pen::{Pen, Plate};
use super::text::Caption;
use crate::export::drawing::svg::{Font, Svg};
use crate::export::fonts;
use crate::export::picture::Picture;
use crate::model::{X, Y, Z};
use crate::stage::theme::Theme;
use crate::stage::{Bounds, StagePoint};
use crate::viewer::camera::Shot;
use crate::viewer::scene3d::Annotation;

// The heading, measured from the top.
const TITLE_SIZE: f64 = 30.0;
const TITLE_BASELINE: f64 = 56.0;
const SUBTITLE_SIZE: f64 = 17.0;
const SUBTITLE_BASELINE: f64 = 82.0;
const REMARK_SIZE: f64 = 21.0;
const REMARK_BASELINE: f64 = 114.0;

// The row of figures, measured from the bottom.
const VALUE_SIZE: f64 = 30.0;
const VALUE_BASELINE: f64 = 54.0;
const NAME_SIZE: f64 = 16.0;
const NAME_BASELINE: f64 = 32.0;
const COLUMN_GAP: f64 = 20.0;
/// A column is wide enough for any usual value, so that the figures do not shift as they count up.
const MIN_COLUMN_WIDTH: f64 = 140.0;
/// An upright or square page has tighter columns, so that the usual figures still fit.
const NARROW_MIN_COLUMN_WIDTH: f64 = 120.0;

// An annotation, measured from its point.
const ANNOTATION_SIZE: f64 = 18.0;
const ANNOTATION_LINE_WIDTH: f64 = 2.0;
/// A text beside its point starts this far right of it and below it.
const BESIDE_OFFSET: f64 = 6.0;
/// A text above its point lies on a plate, which keeps it readable over the scene.
const ABOVE_BASELINE: f64 = 10.0;
const PLATE_TOP: f64 = 30.0;
const PLATE_HEIGHT: f64 = 27.0;
const PLATE_PADDING: f64 = 14.0;

/// A plate reaches this far past its text to either side, and from this far from the page's edge.
const SIDE_PADDING: f64 = 16.0;
const EDGE_GAP: f64 = 18.0;
/// And this far beyond the last baseline of the heading, and that of the values.
const BELOW_HEADING: f64 = 16.0;
const ABOVE_VALUES: f64 = 36.0;
/// The points of each edge of a subject that are held against the captions.
const EDGE_SAMPLES: usize = 24;

/// How much shows of the opening title and of the closing card, which take the usual caption's place.
#[derive(Clone, Copy, Default)]
pub struct Fades {
    pub title: f64,
    pub card: f64,
}

pub fn paint(caption: &Caption, picture: &mut Picture, shot: &Shot, theme: Theme, fades: Fades) {
    let page = Page::of_picture(picture.size);
    let pen = Pen { page, theme };
    let mut blend = Svg::new(page.size());
    if fades.card > 0.0 {
        blend.include(&cards::closing_card(pen, caption), 0.0, fades.card);
    } else if fades.title > 0.0 {
        blend.include(&cards::opening_title(pen, caption), 0.0, fades.title);
    } else {
        pen.heading(&mut blend, caption);
        pen.figures(&mut blend, &caption.figures);
        for annotation in &caption.annotations {
            pen.annotation(&mut blend, annotation, shot);
        }
    }
    let pixels_per_unit = f64::from(picture.size[0]) / page.width;
    blend.paint(picture, pixels_per_unit as f32);
}

/// Whether the usual caption would lie over an edge of the subject.
pub fn would_cover(caption: &Caption, size: [u32; 2], shot: &Shot, subject: Bounds) -> bool {
    let page = Page::of_picture(size);
    let plates = [
        heading_plate(page, caption),
        figures_plate(page, &caption.figures),
    ];
    for along in [X, Y, Z] {
        for [is_far, is_high] in [[false, false], [false, true], [true, false], [true, true]] {
            let mut point = subject.min;
            for (axis, is_greater) in [((along + 1) % 3, is_far), ((along + 2) % 3, is_high)] {
                if is_greater {
                    point[axis] = subject.max[axis];
                }
            }
            for sample in 0..=EDGE_SAMPLES {
                point[along] = subject.min[along]
                    + subject.size()[along] * sample as f32 / EDGE_SAMPLES as f32;
                if plates
                    .iter()
                    .any(|plate| plate.contains(on_page(page, point, shot)))
                {
                    return true;
                }
            }
        }
    }
    false
}

fn on_page(page: Page, point: StagePoint, shot: &Shot) -> [f64; 2] {
    let size = Vec2::new(page.width as f32, page.height as f32);
    shot.project(point, size).as_dvec2().to_array()
}

fn heading_plate(page: Page, caption: &Caption) -> Plate {
    let remark = caption.remark.as_deref().unwrap_or("");
    let lines = [
        (caption.title.as_str(), TITLE_SIZE),
        (&caption.subtitle, SUBTITLE_SIZE),
        (remark, REMARK_SIZE),
    ];
    let widest = lines
        .map(|(text, size)| fonts::width(text) * size)
        .into_iter()
        .fold(0.0, f64::max);
    let last_baseline = if remark.is_empty() {
        SUBTITLE_BASELINE
    } else {
        REMARK_BASELINE
    };
    Plate {
        corner: [MARGIN - SIDE_PADDING, EDGE_GAP],
        size: [
            widest.min(page.text_width()) + 2.0 * SIDE_PADDING,
            last_baseline + BELOW_HEADING - EDGE_GAP,
        ],
    }
}

/// The left and the right of each figure's column, as far as they fit.
fn columns(page: Page, figures: &[Figure]) -> Vec<[f64; 2]> {
    let min_width = if page.is_wide() {
        MIN_COLUMN_WIDTH
    } else {
        NARROW_MIN_COLUMN_WIDTH
    };
    let mut columns = Vec::new();
    let mut left = MARGIN;
    for Figure { value, name } in figures {
        let width = (fonts::width(value) * VALUE_SIZE)
            .max(fonts::width(name) * NAME_SIZE)
            .max(min_width);
        if left + width > page.width - MARGIN {
            break;
        }
        columns.push([left, left + width]);
        left += width + COLUMN_GAP;
    }
    columns
}

fn figures_plate(page: Page, figures: &[Figure]) -> Plate {
    let width = columns(page, figures)
        .last()
        .map_or(0.0, |[_, right]| right - MARGIN + 2.0 * SIDE_PADDING);
    let top = VALUE_BASELINE + ABOVE_VALUES;
    Plate {
        corner: [MARGIN - SIDE_PADDING, page.height - top],
        size: [width, top - EDGE_GAP],
    }
}

impl Pen {
    /// Writes one line, cut to the width between the margins.
    fn write(self, svg: &mut Svg, at: [f64; 2], font: Font, text: &str) {
        svg.text(at, font, self.page.text_width(), text);
    }

    fn heading(self, svg: &mut Svg, caption: &Caption) {
        self.plate(svg, heading_plate(self.page, caption));
        self.write(
            svg,
            [MARGIN, TITLE_BASELINE],
            self.strong(TITLE_SIZE),
            &caption.title,
        );
        self.write(
            svg,
            [MARGIN, SUBTITLE_BASELINE],
            self.faint(SUBTITLE_SIZE),
            &caption.subtitle,
        );
        if let Some(remark) = &caption.remark {
            self.write(
                svg,
                [MARGIN, REMARK_BASELINE],
                self.accented(REMARK_SIZE),
                remark,
            );
        }
    }

    fn figures(self, svg: &mut Svg, figures: &[Figure]) {
        let columns = columns(self.page, figures);
        if !columns.is_empty() {
            self.plate(svg, figures_plate(self.page, figures));
        }
        let height = self.page.height;
        for ([x, _], Figure { value, name }) in columns.into_iter().zip(figures) {
            self.write(
                svg,
                [x, height - VALUE_BASELINE],
                self.strong(VALUE_SIZE),
                value,
            );
            self.write(
                svg,
                [x, height - NAME_BASELINE],
                self.faint(NAME_SIZE),
                name,
            );
        }
    }

    fn annotation(self, svg: &mut Svg, annotation: &Annotation, shot: &Shot) {
        let colour = self.theme.accent();
        if let Some(line) = annotation.line {
            let [from, to] = line.map(|end| on_page(self.page, end, shot));
            svg.line(from, to, colour, ANNOTATION_LINE_WIDTH);
        }
        let [x, y] = on_page(self.page, annotation.at, shot);
        let font = self.accented(ANNOTATION_SIZE);
        let text = &annotation.text;
        if annotation.is_beside {
            self.write(svg, [x + BESIDE_OFFSET, y + BESIDE_OFFSET], font, text);
        } else {
            let plate_width = fonts::width(text) * ANNOTATION_SIZE + PLATE_PADDING;
            let corner = [x - plate_width / 2.0, y - PLATE_TOP];
            let fill = Some(self.theme.panel());
            svg.rect(corner, [plate_width, PLATE_HEIGHT], fill, None);
            self.write(svg, [x, y - ABOVE_BASELINE], font.centred(), text);
        }
    }
}
