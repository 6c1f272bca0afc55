//! A canvas of SVG's elements, with y downward.

use std::fmt::Write;
use std::ops::RangeInclusive;

use super::element::{Element, Geometry};
pub use super::element::{Stroke, SvgPoint};
pub use super::style::{BACKDROP, FAINT, Font, INK};
use crate::export::fonts;
use crate::export::picture::Picture;
use crate::model::{Colour, limits, printable};

/// The distance between the baselines of two lines of text, in ems.
pub const LINE_HEIGHT: f64 = 1.25;
/// As the room of a text, lets it be any width.
pub const UNLIMITED: f64 = f64::MAX;

/// A layer of this size is full. Its elements are then far fewer than usvg's limit.
const LAYER_BYTES: usize = 1 << 20;
/// Pictures have two pixels to the unit, so that small text stays sharp.
const PICTURE_SCALE: f64 = 2.0;
/// The shares of its box's width and height that a label may fill.
const LABEL_WIDTH_SHARE: f64 = 0.85;
const LABEL_HEIGHT_SHARE: f64 = 0.7;
/// Half the height of a capital, in ems: how far a text's middle is above its baseline.
const HALF_CAP_HEIGHT: f64 = 0.36;
/// In ems.
const SPACE_WIDTH: f64 = 0.3;

/// A drawing. What is added later covers what was added earlier.
pub struct Svg {
    /// Width and height.
    pub size: [f64; 2],
    /// From the bottom up.
    elements: Vec<Element>,
}

impl Svg {
    /// A transparent canvas.
    pub fn new(size: [f64; 2]) -> Self {
        Self {
            size,
            elements: Vec::new(),
        }
    }

    pub fn white(size: [f64; 2]) -> Self {
        let mut svg = Self::new(size);
        svg.rect([0.0; 2], size, Some(Colour::WHITE), None);
        svg
    }

    /// Several drawings, one under the other.
    pub fn stacked(parts: Vec<Self>) -> Self {
        let mut stack = Self::new([1.0, 0.0]);
        for part in parts {
            let [width, height] = stack.size;
            stack.include(&part, height, 1.0);
            stack.size = [width.max(part.size[0]), height + part.size[1]];
        }
        stack
    }

    /// A rectangle from its top left corner.
    pub fn rect(
        &mut self,
        corner: SvgPoint,
        size: [f64; 2],
        fill: Option<Colour>,
        stroke: Option<Stroke>,
    ) {
        self.push_shape(Geometry::Rect { corner, size }, fill, stroke);
    }

    pub fn circle(
        &mut self,
        centre: SvgPoint,
        radius: f64,
        fill: Option<Colour>,
        stroke: Option<Stroke>,
    ) {
        self.push_shape(Geometry::Circle { centre, radius }, fill, stroke);
    }

    /// Several lines and polygons as one element. A subpath of more than two points is closed.
    pub fn path(
        &mut self,
        subpaths: &[impl AsRef<[SvgPoint]>],
        fill: Option<Colour>,
        stroke: Option<Stroke>,
    ) {
        self.push_shape(Geometry::path(subpaths), fill, stroke);
    }

    /// A filled polygon with an outline.
    pub fn polygon(&mut self, corners: &[SvgPoint], fill: Colour, stroke: Stroke) {
        self.path(&[corners], Some(fill), Some(stroke));
    }

    pub fn line(&mut self, from: SvgPoint, to: SvgPoint, colour: Colour, width: f64) {
        self.path(&[[from, to]], None, Some((colour, width)));
    }

    /// A line of text with its baseline at `at`, cut to the width `room`.
    pub fn text(&mut self, at: SvgPoint, font: Font, room: f64, text: &str) {
        let text = printable(&fonts::fitted(text, room / font.size)).into();
        self.elements.push(Element::Text { at, font, text });
    }

    /// A text centred in a box, as large as fits within `font_sizes`, in a colour that stands out
    /// from the background. It is left out if even the smallest size does not fit.
    pub fn label(
        &mut self,
        [x, y]: SvgPoint,
        [width, height]: [f64; 2],
        font_sizes: RangeInclusive<f64>,
        background: Colour,
        text: &str,
    ) {
        let size = (width * LABEL_WIDTH_SHARE / fonts::width(text))
            .min(height * LABEL_HEIGHT_SHARE)
            .min(*font_sizes.end());
        if font_sizes.contains(&size) {
            let colour = if background.is_dark() {
                Colour::WHITE
            } else {
                INK
            };
            let font = Font::bold(size).coloured(colour).centred();
            self.text([x, y + HALF_CAP_HEIGHT * size], font, UNLIMITED, text);
        }
    }

    /// A text wrapped at its spaces to the width `room`. Gives the baseline after its last line.
    pub fn paragraph(&mut self, [x, y]: SvgPoint, font: Font, room: f64, text: &str) -> f64 {
        let mut baseline = y;
        for line in wrap(text, font, room) {
            self.text([x, baseline], font, room, &line);
            baseline += LINE_HEIGHT * font.size;
        }
        baseline
    }

    /// Lays another drawing over this one, moved `down`.
    pub fn include(&mut self, other: &Self, down: f64, opacity: f64) {
        if opacity <= 0.0 {
            return;
        }
        let attributes = format!(r#"transform="translate(0 {down})" opacity="{opacity:.3}""#);
        for layer in other.layers() {
            let group = format!("<g {attributes}>\n{layer}</g>");
            self.elements.push(Element::Markup(group));
        }
    }

    pub(super) fn elements(&self) -> &[Element] {
        &self.elements
    }

    /// The contents of an SVG file.
    pub fn to_text(&self) -> String {
        self.document(&self.layers().concat())
    }

    /// Paints the drawing over a picture, with `scale` pixels to the unit.
    pub fn paint(&self, picture: &mut Picture, scale: f32) {
        for layer in self.layers() {
            fonts::paint(
                &self.document(&layer),
                &mut picture.pixels,
                picture.size,
                scale,
            );
        }
    }

    /// The drawing on white. A large one is scaled down to stay within the limit for a picture.
    pub fn to_picture(&self) -> Picture {
        let longer_side = self.size[0].max(self.size[1]);
        let scale = (f64::from(limits::PICTURE_SIDE) / longer_side).min(PICTURE_SCALE);
        let mut picture = Picture::white(self.size.map(|side| ((side * scale) as u32).max(1)));
        self.paint(&mut picture, scale as f32);
        picture
    }

    fn push_shape(&mut self, geometry: Geometry, fill: Option<Colour>, stroke: Option<Stroke>) {
        self.elements.push(Element::Shape {
            geometry,
            fill,
            stroke,
        });
    }

    /// The elements as text, in parts that are rendered one by one, since usvg refuses a document
    /// of a million elements.
    fn layers(&self) -> Vec<String> {
        let mut layers = Vec::<String>::new();
        for element in &self.elements {
            match layers.last_mut() {
                Some(layer) if layer.len() < LAYER_BYTES => {
                    // Writing to a string cannot fail.
                    let _ = writeln!(layer, "{element}");
                }
                _ => layers.push(format!("{element}\n")),
            }
        }
        layers
    }

    /// An SVG file of this size, with the given elements.
    pub(super) fn document(&self, elements: &str) -> String {
        let [width, height] = self.size;
        let frame = format!(r#"width="{width}" height="{height}" viewBox="0 0 {width} {height}""#);
        let style =
            r#"font-family="Inter, sans-serif" stroke-linejoin="round" stroke-linecap="round""#;
        format!("<svg xmlns=\"http://www.w3.org/2000/svg\" {frame} {style}>\n{elements}</svg>\n")
    }
}

/// Breaks a text at its spaces into lines of the width `room`. A longer word has a line to itself.
pub fn wrap(text: &str, font: Font, room: f64) -> Vec<String> {
    let fits = |line: &str, word: &str| {
        (fonts::width(line) + fonts::width(word) + SPACE_WIDTH) * font.size <= room
    };
    let mut lines = Vec::<String>::new();
    for word in text.split(' ') {
        match lines.last_mut() {
            Some(line) if fits(line, word) => {
                line.push(' ');
                line.push_str(word);
            }
            _ => lines.push(word.into()),
        }
    }
    lines
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn more_than_a_million_shapes_are_painted() {
        let mut svg = Svg::new([8.0; 2]);
        for _ in 0..1_000_100 {
            svg.rect([0.0; 2], [0.0; 2], None, None);
        }
        svg.rect([0.0; 2], [8.0; 2], Some(Colour::BLACK), None);
        assert_eq!(svg.to_picture().pixels[..4], [0, 0, 0, 255]);
    }
}
