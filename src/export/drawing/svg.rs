//! An SVG canvas, with y downward.

use std::fmt::{self, Write};
use std::ops::RangeInclusive;

pub use super::style::{BACKDROP, FAINT, Font, INK};
use crate::export::fonts;
use crate::export::picture::Picture;
use crate::model::{Colour, limits};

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

/// A position on the canvas.
pub type SvgPoint = [f64; 2];
/// The colour and the width of a line.
pub type Stroke = (Colour, f64);

/// A drawing. What is added later covers what was added earlier.
pub struct Svg {
    /// Width and height.
    pub size: [f64; 2],
    /// The elements as text, from the bottom up. Each layer is rendered by itself, since usvg
    /// refuses a document of a million elements.
    layers: Vec<String>,
}

impl Svg {
    /// A transparent canvas.
    pub fn new(size: [f64; 2]) -> Self {
        Self {
            size,
            layers: Vec::new(),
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
        [x, y]: SvgPoint,
        [width, height]: [f64; 2],
        fill: Option<Colour>,
        stroke: Option<Stroke>,
    ) {
        let geometry =
            format_args!(r#"rect x="{x:.2}" y="{y:.2}" width="{width:.2}" height="{height:.2}""#);
        self.push_shape(geometry, fill, stroke);
    }

    pub fn circle(
        &mut self,
        [x, y]: SvgPoint,
        radius: f64,
        fill: Option<Colour>,
        stroke: Option<Stroke>,
    ) {
        let geometry = format_args!(r#"circle cx="{x:.2}" cy="{y:.2}" r="{radius:.2}""#);
        self.push_shape(geometry, fill, stroke);
    }

    /// Several lines and polygons as one element. A subpath of more than two points is closed.
    pub fn path(
        &mut self,
        subpaths: &[impl AsRef<[SvgPoint]>],
        fill: Option<Colour>,
        stroke: Option<Stroke>,
    ) {
        let mut data = String::new();
        for subpath in subpaths {
            let points = subpath.as_ref();
            for (index, [x, y]) in points.iter().enumerate() {
                let command = if index == 0 { 'M' } else { 'L' };
                // Writing to a string cannot fail.
                let _ = write!(data, "{command}{x:.2} {y:.2}");
            }
            if points.len() > 2 {
                data.push('Z');
            }
        }
        self.push_shape(format_args!(r#"path d="{data}""#), fill, stroke);
    }

    /// A filled polygon with an outline.
    pub fn polygon(&mut self, corners: &[SvgPoint], fill: Colour, stroke: Stroke) {
        self.path(&[corners], Some(fill), Some(stroke));
    }

    pub fn line(&mut self, from: SvgPoint, to: SvgPoint, colour: Colour, width: f64) {
        self.path(&[[from, to]], None, Some((colour, width)));
    }

    /// A line of text with its baseline at `y`, cut to the width `room`.
    pub fn text(&mut self, [x, y]: SvgPoint, font: Font, room: f64, text: &str) {
        let text = fonts::fitted(text, room / font.size);
        let line = fonts::line([x, y], font.anchor, &font.attributes(), &text);
        self.push(format_args!("{line}"));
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
        for layer in &other.layers {
            self.push(format_args!("<g {attributes}>\n{layer}</g>"));
        }
    }

    /// The contents of an SVG file.
    pub fn to_text(&self) -> String {
        self.document(&self.layers.concat())
    }

    /// Each layer as an SVG document of its own, to be rendered in turn.
    pub fn layer_documents(&self) -> impl Iterator<Item = String> {
        self.layers.iter().map(|layer| self.document(layer))
    }

    /// Paints the drawing over a picture, with `scale` pixels to the unit.
    pub fn paint(&self, picture: &mut Picture, scale: f32) {
        for layer in self.layer_documents() {
            fonts::paint(&layer, &mut picture.pixels, picture.size, scale);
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

    /// Adds a shape, given its element's name and the attributes that place it.
    fn push_shape(
        &mut self,
        geometry: fmt::Arguments,
        fill: Option<Colour>,
        stroke: Option<Stroke>,
    ) {
        let fill = match fill {
            Some(colour) => colour.to_string(),
            None => "none".into(),
        };
        let stroke = match stroke {
            Some((colour, width)) => format!(r#" stroke="{colour}" stroke-width="{width:.2}""#),
            None => String::new(),
        };
        self.push(format_args!(r#"<{geometry} fill="{fill}"{stroke}/>"#));
    }

    /// Adds an element to the top layer, or to a new one if that is full.
    fn push(&mut self, element: fmt::Arguments) {
        match self.layers.last_mut() {
            Some(layer) if layer.len() < LAYER_BYTES => {
                // Writing to a string cannot fail.
                let _ = writeln!(layer, "{element}");
            }
            _ => self.layers.push(format!("{element}\n")),
        }
    }

    fn document(&self, elements: &str) -> String {
        let [width, height] = self.size;
        let frame = format!(r#"width="{width}" height="{height}" viewBox="0 0 {width} {height}""#);
        let style =
            r#"font-family="Inter, sans-serif" stroke-linejoin="round" stroke-linecap="round""#;
        format!("<svg xmlns=\"http://www.w3.org/2000/svg\" {frame} {style}>\n{elements}</svg>\n")
    }
}

/// Breaks a text at its spaces into lines of the width `room`. A longer word has a line to itself.
fn wrap(text: &str, font: Font, room: f64) -> Vec<String> {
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
