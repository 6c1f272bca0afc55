//! Prints a caption over a picture. All lengths are in the units of the page.

use bevy::math::Vec2;

use super::page::{MARGIN, Page};
use super::text::{Caption, Figure};
use crate::export::drawing::svg::{Font, Svg};
use crate::export::fonts;
use crate::export::picture::Picture;
use crate::stage::StagePoint;
use crate::stage::theme::Theme;
use crate::viewer::camera::Shot;
use crate::viewer::scene3d::Annotation;

// The heading, measured from the top.
const TITLE_SIZE: f64 = 30.0;
const TITLE_BASELINE: f64 = 56.0;
const SUBTITLE_SIZE: f64 = 17.0;
const SUBTITLE_BASELINE: f64 = 82.0;

// The row of figures, measured from the bottom.
const VALUE_SIZE: f64 = 30.0;
const VALUE_BASELINE: f64 = 54.0;
const NAME_SIZE: f64 = 16.0;
const NAME_BASELINE: f64 = 31.0;
const COLUMN_GAP: f64 = 20.0;
/// A column is wide enough for any usual value, so that the figures do not shift as they count up.
const MIN_COLUMN_WIDTH: f64 = 180.0;
/// An upright or square page has tighter columns, so that the usual figures still fit.
const NARROW_PAGE_WIDTH: f64 = 900.0;
const NARROW_MIN_COLUMN_WIDTH: f64 = 150.0;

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

// The opening title of a film, on a band across the page, measured from the bottom.
const BAND_TOP: f64 = 190.0;
const BAND_HEIGHT: f64 = 150.0;
const BAND_OPACITY: f64 = 0.9;
const MAX_OPENING_TITLE_SIZE: f64 = 58.0;
const OPENING_TITLE_BASELINE: f64 = 114.0;
const OPENING_SUBTITLE_SIZE: f64 = 23.0;
const OPENING_SUBTITLE_BASELINE: f64 = 72.0;
/// Keeps a title that is sized to fill the line from being cut short by a rounding error.
const ROUNDING_SLACK: f64 = 1.0;

/// The opening title gives way to the usual caption as `title_opacity` falls from 1 to 0.
pub fn paint(
    caption: &Caption,
    picture: &mut Picture,
    shot: &Shot,
    theme: Theme,
    title_opacity: f64,
) {
    let page = Page::of_picture(picture.size);
    let painter = Painter { page, theme };
    let mut usual = Svg::new(page.size());
    painter.heading(&mut usual, caption);
    painter.figures(&mut usual, &caption.figures);
    for annotation in &caption.annotations {
        painter.annotation(&mut usual, annotation, shot);
    }

    let mut blend = Svg::new(page.size());
    blend.include(&usual, 0.0, 1.0 - title_opacity);
    blend.include(&painter.opening_title(caption), 0.0, title_opacity);
    let pixels_per_unit = f64::from(picture.size[0]) / page.width;
    blend.paint(picture, pixels_per_unit as f32);
}

struct Painter {
    page: Page,
    theme: Theme,
}

impl Painter {
    fn strong_font(&self, size: f64) -> Font {
        Font::bold(size).coloured(self.theme.text())
    }

    fn faint_font(&self, size: f64) -> Font {
        Font::plain(size).coloured(self.theme.faint_text())
    }

    /// Writes one line, cut to the width between the margins.
    fn write(&self, svg: &mut Svg, at: [f64; 2], font: Font, text: &str) {
        svg.text(at, font, self.page.text_width(), text);
    }

    fn heading(&self, svg: &mut Svg, caption: &Caption) {
        let font = self.strong_font(TITLE_SIZE);
        self.write(svg, [MARGIN, TITLE_BASELINE], font, &caption.title);
        let font = self.faint_font(SUBTITLE_SIZE);
        self.write(svg, [MARGIN, SUBTITLE_BASELINE], font, &caption.subtitle);
    }

    /// Writes the figures from left to right, as far as they fit.
    fn figures(&self, svg: &mut Svg, figures: &[Figure]) {
        let Page { width, height } = self.page;
        let min_column_width = if width > NARROW_PAGE_WIDTH {
            MIN_COLUMN_WIDTH
        } else {
            NARROW_MIN_COLUMN_WIDTH
        };
        let mut x = MARGIN;
        for Figure { value, name } in figures {
            let value_width = fonts::width(value) * VALUE_SIZE;
            let name_width = fonts::width(name) * NAME_SIZE;
            let column_width = (value_width.max(name_width) + COLUMN_GAP).max(min_column_width);
            if x + column_width - COLUMN_GAP > width - MARGIN {
                break;
            }
            let font = self.strong_font(VALUE_SIZE);
            self.write(svg, [x, height - VALUE_BASELINE], font, value);
            let font = self.faint_font(NAME_SIZE);
            self.write(svg, [x, height - NAME_BASELINE], font, name);
            x += column_width;
        }
    }

    fn annotation(&self, svg: &mut Svg, annotation: &Annotation, shot: &Shot) {
        let colour = self.theme.accent();
        if let Some(line) = annotation.line {
            let [from, to] = line.map(|end| self.on_page(end, shot));
            svg.line(from, to, colour, ANNOTATION_LINE_WIDTH);
        }
        let [x, y] = self.on_page(annotation.at, shot);
        let font = Font::bold(ANNOTATION_SIZE).coloured(colour);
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

    fn on_page(&self, point: StagePoint, shot: &Shot) -> [f64; 2] {
        let size = Vec2::new(self.page.width as f32, self.page.height as f32);
        shot.project(point, size).as_dvec2().to_array()
    }

    fn opening_title(&self, caption: &Caption) -> Svg {
        let Page { width, height } = self.page;
        let mut band = Svg::new(self.page.size());
        let fill = Some(self.theme.panel());
        band.rect([0.0, height - BAND_TOP], [width, BAND_HEIGHT], fill, None);
        let mut svg = Svg::new(self.page.size());
        svg.include(&band, 0.0, BAND_OPACITY);

        let room = self.page.text_width();
        let filling_size = room / fonts::width(&caption.title).max(1.0);
        let size = filling_size.clamp(TITLE_SIZE, MAX_OPENING_TITLE_SIZE);
        let font = self.strong_font(size).centred();
        let at = [width / 2.0, height - OPENING_TITLE_BASELINE];
        svg.text(at, font, room + ROUNDING_SLACK, &caption.title);

        let font = self.faint_font(OPENING_SUBTITLE_SIZE).centred();
        let at = [width / 2.0, height - OPENING_SUBTITLE_BASELINE];
        self.write(&mut svg, at, font, &caption.subtitle);
        svg
    }
}
