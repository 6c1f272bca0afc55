//! Parses and paints our own SVG, with its text set in our fonts.

use resvg::tiny_skia::{PixmapMut, Transform};
use resvg::usvg;

use super::faces;
use crate::model::printable;

/// Makes a user's text safe as the content of an XML element or attribute.
pub fn escape(text: &str) -> String {
    printable(text)
        .replace('&', "&amp;")
        .replace('<', "&lt;")
        .replace('>', "&gt;")
        .replace('"', "&quot;")
}

/// Parses SVG that we wrote. Panics if it is not well formed, so [`escape`] all text in it.
pub fn parse(svg: &str) -> usvg::Tree {
    let options = usvg::Options {
        fontdb: faces::database_for(svg),
        font_family: faces::FAMILY.into(),
        ..Default::default()
    };
    usvg::Tree::from_str(svg, &options).expect("our SVG is well formed")
}

/// Paints SVG that we wrote over premultiplied RGBA pixels, with `scale` pixels to its unit.
pub fn paint(svg: &str, pixels: &mut [u8], [width, height]: [u32; 2], scale: f32) {
    if let Some(mut canvas) = PixmapMut::from_bytes(pixels, width, height) {
        let transform = Transform::from_scale(scale, scale);
        resvg::render(&parse(svg), transform, &mut canvas);
    }
}
