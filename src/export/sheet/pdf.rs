//! SVG pages → a PDF.

use krilla::Document;
use krilla::geom::Size;
use krilla::page::PageSettings;
use krilla_svg::{SurfaceExt, SvgSettings};

use crate::export::drawing::svg::Svg;
use crate::export::fonts;

/// A PDF with a page for each drawing, whose unit becomes the point.
pub fn bind(drawings: Vec<Svg>) -> Result<Vec<u8>, String> {
    let mut document = Document::new();
    for drawing in drawings {
        let [width, height] = drawing.size;
        let size = Size::from_wh(width as f32, height as f32).ok_or("a page has no size")?;
        let mut page = document.start_page_with(PageSettings::new(size));
        let mut surface = page.surface();
        for layer in drawing.layer_documents() {
            surface.draw_svg(&fonts::parse(&layer), size, SvgSettings::default());
        }
        surface.finish();
        page.finish();
    }
    document
        .finish()
        .map_err(|error| format!("the PDF cannot be made: {error:?}"))
}
