//! Drawings → the pages of a PDF.
//!
//! Shapes, and text in the built-in typeface, go straight onto the page. Only other text takes the way
//! through SVG, where its fonts are found, and which is some twenty times slower.

use std::collections::HashMap;

use krilla::Document;
use krilla::color::rgb;
use krilla::destination::XyzDestination;
use krilla::geom::{Path, PathBuilder, Point, Rect, Size};
use krilla::outline::{Outline, OutlineNode};
use krilla::page::PageSettings;
use krilla::paint::{Fill, LineCap, LineJoin, Paint};
use krilla::surface::Surface;
use krilla::text::{GlyphId, KrillaGlyph};
use krilla_svg::{SurfaceExt, SvgSettings};

use super::element::{Element, Geometry, PathStep, Stroke, SvgPoint};
use super::svg::{Font, Svg};
use crate::export::fonts;
use crate::model::{Colour, printable};

/// A cubic curve follows a quarter circle best with handles of this many radii.
const QUARTER_CIRCLE_HANDLE: f32 = 0.552_284_8;

/// A PDF that is being made.
pub struct Pdf {
    document: Document,
    bookmarks: Outline,
    page_count: usize,
    regular: Typeface,
    bold: Typeface,
}

impl Pdf {
    pub fn new() -> Self {
        Self {
            document: Document::new(),
            bookmarks: Outline::new(),
            page_count: 0,
            regular: Typeface::new(fonts::REGULAR),
            bold: Typeface::new(fonts::BOLD),
        }
    }

    /// Adds a bookmark for the page that comes next.
    pub fn add_bookmark(&mut self, title: &str) {
        let top = XyzDestination::new(self.page_count, Point::from_xy(0.0, 0.0));
        self.bookmarks
            .push_child(OutlineNode::new(printable(title), top));
    }

    /// The drawing's unit becomes the point.
    pub fn add_page(&mut self, drawing: &Svg) -> Result<(), String> {
        let [width, height] = drawing.size;
        let size = Size::from_wh(width as f32, height as f32).ok_or("a page has no size")?;
        let mut page = self.document.start_page_with(PageSettings::new(size));
        let mut surface = page.surface();
        for element in drawing.elements() {
            match element {
                Element::Shape {
                    geometry,
                    fill,
                    stroke,
                } => draw_shape(&mut surface, geometry, *fill, *stroke),
                Element::Text { at, font, text } if !fonts::needs_system_fonts(text) => {
                    let typeface = if font.is_bold {
                        &mut self.bold
                    } else {
                        &mut self.regular
                    };
                    typeface.draw(&mut surface, *at, *font, text);
                }
                _ => {
                    let tree = fonts::parse(&drawing.document(&element.to_string()));
                    surface.draw_svg(&tree, size, SvgSettings::default());
                }
            }
        }
        surface.finish();
        page.finish();
        self.page_count += 1;
        Ok(())
    }

    /// The contents of the file.
    pub fn finish(mut self) -> Result<Vec<u8>, String> {
        self.document.set_outline(self.bookmarks);
        self.document
            .finish()
            .map_err(|error| format!("the PDF cannot be made: {error:?}"))
    }
}

fn draw_shape(
    surface: &mut Surface,
    geometry: &Geometry,
    fill: Option<Colour>,
    stroke: Option<Stroke>,
) {
    let Some(path) = to_path(geometry) else {
        return;
    };
    surface.set_fill(fill.map(to_fill));
    surface.set_stroke(stroke.map(|(colour, width)| krilla::paint::Stroke {
        paint: to_paint(colour),
        width: width as f32,
        line_cap: LineCap::Round,
        line_join: LineJoin::Round,
        ..Default::default()
    }));
    surface.draw_path(&path);
}

fn to_paint(Colour([red, green, blue]): Colour) -> Paint {
    rgb::Color::new(red, green, blue).into()
}

fn to_fill(colour: Colour) -> Fill {
    Fill {
        paint: to_paint(colour),
        ..Default::default()
    }
}

/// `None` if there is nothing to see.
fn to_path(geometry: &Geometry) -> Option<Path> {
    let mut path = PathBuilder::new();
    match geometry {
        Geometry::Rect { corner, size } => {
            let [x, y] = corner.map(rounded);
            let [width, height] = size.map(rounded);
            path.push_rect(Rect::from_xywh(x, y, width, height)?);
        }
        Geometry::Circle { centre, radius } => {
            push_circle(&mut path, centre.map(rounded), *radius as f32);
        }
        Geometry::Path(steps) => {
            for &step in steps {
                match step {
                    PathStep::Move([x, y]) => path.move_to(rounded(x), rounded(y)),
                    PathStep::Line([x, y]) => path.line_to(rounded(x), rounded(y)),
                    PathStep::Close => path.close(),
                }
            }
        }
    }
    path.finish()
}

/// To a hundredth of a point, which no printer shows. Further digits would double the file.
fn rounded(points: impl Into<f64>) -> f32 {
    crate::model::rounded(points.into(), 2) as f32
}

fn push_circle(path: &mut PathBuilder, centre: [f32; 2], radius: f32) {
    let centre = glam::Vec2::from(centre);
    let mut from = glam::Vec2::X * radius;
    path.move_to(centre.x + radius, centre.y);
    for _quarter in 0..4 {
        let to = from.perp();
        let first = centre + from + to * QUARTER_CIRCLE_HANDLE;
        let second = centre + to + from * QUARTER_CIRCLE_HANDLE;
        let end = centre + to;
        path.cubic_to(first.x, first.y, second.x, second.y, end.x, end.y);
        from = to;
    }
    path.close();
}

/// One of the built-in faces. It keeps the glyphs of each text, since most texts come many times.
struct Typeface {
    embedded: krilla::text::Font,
    shaper: rustybuzz::Face<'static>,
    latin: rustybuzz::ShapePlan,
    glyphs_by_text: HashMap<Box<str>, Vec<KrillaGlyph>>,
}

impl Typeface {
    fn new(file: &'static [u8]) -> Self {
        let shaper = rustybuzz::Face::from_slice(file, 0).expect("the built-in font is sound");
        let direction = rustybuzz::Direction::LeftToRight;
        let script = Some(rustybuzz::script::LATIN);
        Self {
            embedded: krilla::text::Font::new(file.into(), 0).expect("the built-in font is sound"),
            latin: rustybuzz::ShapePlan::new(&shaper, direction, script, None, &[]),
            shaper,
            glyphs_by_text: HashMap::new(),
        }
    }

    fn draw(&mut self, surface: &mut Surface, [x, y]: SvgPoint, font: Font, text: &str) {
        if !self.glyphs_by_text.contains_key(text) {
            self.glyphs_by_text.insert(text.into(), self.shape(text));
        }
        let glyphs = &self.glyphs_by_text[text];
        let ems: f32 = glyphs.iter().map(|glyph| glyph.x_advance).sum();
        let left = x - font.anchor.share_ahead() * f64::from(ems) * font.size;
        let start = Point::from_xy(rounded(left), rounded(y));
        surface.set_fill(Some(to_fill(font.colour)));
        surface.set_stroke(None);
        let as_outlines = false;
        let face = self.embedded.clone();
        surface.draw_glyphs(start, glyphs, face, text, rounded(font.size), as_outlines);
    }

    /// Each glyph knows which part of the text it stands for, so that the PDF can be searched.
    fn shape(&self, text: &str) -> Vec<KrillaGlyph> {
        let mut buffer = rustybuzz::UnicodeBuffer::new();
        buffer.push_str(text);
        buffer.set_direction(rustybuzz::Direction::LeftToRight);
        buffer.set_script(rustybuzz::script::LATIN);
        let shaped = rustybuzz::shape_with_plan(&self.shaper, &self.latin, buffer);

        let in_ems = |units: i32| units as f32 / self.shaper.units_per_em() as f32;
        let infos = shaped.glyph_infos();
        let mut glyphs = Vec::new();
        for (index, position) in shaped.glyph_positions().iter().enumerate() {
            let start = infos[index].cluster as usize;
            let mut later_starts = infos[index..].iter().map(|info| info.cluster as usize);
            let end = later_starts.find(|&later| later > start);
            glyphs.push(KrillaGlyph {
                glyph_id: GlyphId::new(infos[index].glyph_id),
                text_range: start..end.unwrap_or(text.len()),
                x_advance: in_ems(position.x_advance),
                y_advance: in_ems(position.y_advance),
                x_offset: in_ems(position.x_offset),
                y_offset: in_ems(position.y_offset),
                location: None,
            });
        }
        glyphs
    }
}
