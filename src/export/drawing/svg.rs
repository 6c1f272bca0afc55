//! A sheet of SVG, with y downward.

use std::fmt::Write;

use crate::export::fonts;
use crate::export::picture::Picture;
use crate::model::Colour;

pub const INK: Colour = Colour::hex(0x1c2533);
pub const FAINT: Colour = Colour::hex(0x647083);
pub const PAPER: Colour = Colour::hex(0xf1f4f8);

const LAYER_BYTES: usize = 1 << 20;

pub type Spot = [f64; 2];

#[derive(Clone, Copy)]
pub struct Font {
    pub size: f64,
    pub colour: Colour,
    pub is_bold: bool,
    /// SVG's `text-anchor`.
    anchor: &'static str,
}

impl Font {
    pub fn plain(size: f64) -> Self {
        Self {
            size,
            colour: INK,
            is_bold: false,
            anchor: "start",
        }
    }

    pub fn bold(size: f64) -> Self {
        Self {
            is_bold: true,
            ..Self::plain(size)
        }
    }

    pub fn coloured(self, colour: Colour) -> Self {
        Self { colour, ..self }
    }

    pub fn centred(self) -> Self {
        Self {
            anchor: "middle",
            ..self
        }
    }

    pub fn right(self) -> Self {
        Self {
            anchor: "end",
            ..self
        }
    }
}

pub struct Svg {
    pub size: [f64; 2],
    /// From the bottom up. Each is drawn by itself, since usvg refuses a document of a million elements.
    layers: Vec<String>,
}

impl Svg {
    pub fn new(size: [f64; 2]) -> Self {
        Self {
            size,
            layers: Vec::new(),
        }
    }

    pub fn white(size: [f64; 2]) -> Self {
        let mut sheet = Self::new(size);
        sheet.rect([0.0; 2], size, Some(Colour::WHITE), None);
        sheet
    }

    fn top_layer(&mut self) -> &mut String {
        let open = self.layers.pop_if(|layer| layer.len() < LAYER_BYTES);
        self.layers.push_mut(open.unwrap_or_default())
    }

    fn element(
        &mut self,
        opening: std::fmt::Arguments,
        fill: Option<Colour>,
        stroke: Option<(Colour, f64)>,
    ) {
        let fill = fill.map_or("none".into(), |fill| fill.to_string());
        let stroke = stroke
            .map(|(colour, width)| format!(r#" stroke="{colour}" stroke-width="{width:.2}""#))
            .unwrap_or_default();
        let _ = writeln!(self.top_layer(), r#"<{opening} fill="{fill}"{stroke}/>"#);
    }

    pub fn rect(
        &mut self,
        [x, y]: Spot,
        [width, height]: [f64; 2],
        fill: Option<Colour>,
        stroke: Option<(Colour, f64)>,
    ) {
        self.element(
            format_args!(r#"rect x="{x:.2}" y="{y:.2}" width="{width:.2}" height="{height:.2}""#),
            fill,
            stroke,
        );
    }

    pub fn circle(
        &mut self,
        [x, y]: Spot,
        radius: f64,
        fill: Option<Colour>,
        stroke: Option<(Colour, f64)>,
    ) {
        self.element(
            format_args!(r#"circle cx="{x:.2}" cy="{y:.2}" r="{radius:.2}""#),
            fill,
            stroke,
        );
    }

    /// Several runs of points as one path; a run of more than two is closed.
    pub fn path<'a>(
        &mut self,
        runs: impl IntoIterator<Item = &'a [Spot]>,
        fill: Option<Colour>,
        stroke: Option<(Colour, f64)>,
    ) {
        let mut data = String::new();
        for run in runs {
            for (index, [x, y]) in run.iter().enumerate() {
                let _ = write!(data, "{}{x:.2} {y:.2}", if index == 0 { 'M' } else { 'L' });
            }
            data.extend((run.len() > 2).then_some('Z'));
        }
        self.element(format_args!(r#"path d="{data}""#), fill, stroke);
    }

    pub fn line(&mut self, from: Spot, to: Spot, colour: Colour, width: f64) {
        self.path([&[from, to][..]], None, Some((colour, width)));
    }

    /// On the baseline at `[x, y]`, cut to `room`.
    pub fn text(
        &mut self,
        [x, y]: Spot,
        Font {
            size,
            colour,
            is_bold,
            anchor,
        }: Font,
        room: f64,
        text: &str,
    ) {
        let (weight, text) = (
            if is_bold { 600 } else { 400 },
            fonts::escape(&fonts::fitted(text, room / size)),
        );
        let style = format!(
            r#"font-size="{size:.2}" font-weight="{weight}" fill="{colour}" text-anchor="{anchor}""#
        );
        let _ = writeln!(
            self.top_layer(),
            r#"<text x="{x:.2}" y="{y:.2}" {style}>{text}</text>"#
        );
    }

    /// Centred in a box of the given size, as large as fits up to `largest`; nothing if illegible.
    pub fn label(
        &mut self,
        [x, y]: Spot,
        [width, height]: [f64; 2],
        [least, largest]: [f64; 2],
        on: Colour,
        text: &str,
    ) {
        let size = (width * 0.85 / fonts::width(text))
            .min(height * 0.7)
            .min(largest);
        if size >= least {
            let ink = if on.is_dark() { Colour::WHITE } else { INK };
            self.text(
                [x, y + 0.36 * size],
                Font::bold(size).coloured(ink).centred(),
                f64::MAX,
                text,
            );
        }
    }

    /// Wraps at spaces, and gives the baseline after its last line.
    pub fn paragraph(&mut self, [x, mut y]: Spot, font: Font, room: f64, text: &str) -> f64 {
        let mut words = text.split(' ').peekable();
        while let Some(mut line) = words.next().map(String::from) {
            while let Some(word) = words.next_if(|word| {
                (fonts::width(&line) + fonts::width(word) + 0.3) * font.size <= room
            }) {
                line.extend([" ", word]);
            }
            self.text([x, y], font, room, &line);
            y += 1.25 * font.size;
        }
        y
    }

    /// Lays another sheet over this one.
    pub fn include(&mut self, other: &Self, down: f64, opacity: f64) {
        for layer in other.layers.iter().filter(|_| opacity > 0.0) {
            let _ = writeln!(
                self.top_layer(),
                "<g transform=\"translate(0 {down})\" opacity=\"{opacity:.3}\">\n{layer}</g>"
            );
        }
    }

    pub fn stacked(sheets: Vec<Self>) -> Self {
        let mut all = Self::new([1.0, 0.0]);
        for sheet in sheets {
            all.include(&sheet, all.size[1], 1.0);
            all.size = [all.size[0].max(sheet.size[0]), all.size[1] + sheet.size[1]];
        }
        all
    }

    fn document(&self, body: &str) -> String {
        let [width, height] = self.size;
        let frame = format!(r#"width="{width}" height="{height}" viewBox="0 0 {width} {height}""#);
        let style =
            r#"font-family="Inter, sans-serif" stroke-linejoin="round" stroke-linecap="round""#;
        format!("<svg xmlns=\"http://www.w3.org/2000/svg\" {frame} {style}>\n{body}</svg>\n")
    }

    pub fn to_text(&self) -> String {
        self.document(&self.layers.concat())
    }

    /// Its layers as documents of their own, to be drawn in turn.
    pub fn documents(&self) -> impl Iterator<Item = String> {
        self.layers.iter().map(|layer| self.document(layer))
    }

    pub fn paint(&self, picture: &mut Picture, scale: f32) {
        self.documents()
            .for_each(|layer| fonts::paint(&layer, &mut picture.pixels, picture.size, scale));
    }

    /// At twice its size, or less where that would pass the limit for a picture.
    pub fn to_picture(&self) -> Picture {
        let scale = (f64::from(crate::model::limits::PICTURE_SIDE)
            / self.size[0].max(self.size[1]))
        .min(2.0);
        let size = self.size.map(|side| ((side * scale) as u32).max(1));
        let mut picture = Picture {
            size,
            pixels: vec![u8::MAX; size[0] as usize * size[1] as usize * 4],
        };
        self.paint(&mut picture, scale as f32);
        picture
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn more_than_a_million_shapes_are_painted() {
        let mut sheet = Svg::new([8.0; 2]);
        (0..1_000_100).for_each(|_| sheet.rect([0.0; 2], [0.0; 2], None, None));
        sheet.rect([0.0; 2], [8.0; 2], Some(Colour::BLACK), None);
        assert_eq!(sheet.to_picture().pixels[..4], [0, 0, 0, 255]);
    }
}
