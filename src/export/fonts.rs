//! The built-in typeface, the system's fonts for scripts that it lacks, and SVG text set in them.

use std::collections::BTreeSet;
use std::sync::{Arc, LazyLock};

use resvg::usvg::fontdb::{Database, Family, ID, Query};
use resvg::{tiny_skia, usvg};

use crate::model::printable;

pub const REGULAR: &[u8] = include_bytes!("../../assets/fonts/Inter-Regular.otf");
pub const BOLD: &[u8] = include_bytes!("../../assets/fonts/Inter-SemiBold.otf");

/// Sans faces for Japanese, Chinese and Korean on Linux, macOS and Windows.
const EAST_ASIAN: [&str; 12] = [
    "Noto Sans CJK JP",
    "Noto Sans CJK SC",
    "Source Han Sans",
    "Hiragino Sans",
    "PingFang SC",
    "Yu Gothic",
    "Microsoft YaHei",
    "Malgun Gothic",
    "WenQuanYi Micro Hei",
    "WenQuanYi Zen Hei",
    "IPAGothic",
    "Droid Sans Fallback",
];

const MAX_TRIED: usize = 200;
const MAX_MISSING: usize = 5;

static BUILT_IN: LazyLock<Arc<Database>> = LazyLock::new(|| Arc::new(built_in()));

/// Scanning the system's fonts takes a while, so it waits until some text needs them.
static WITH_SYSTEM: LazyLock<Arc<Database>> = LazyLock::new(|| {
    let mut system = Database::new();
    system.load_system_fonts();
    // A missing character is looked for in the order of the faces.
    let (mut fonts, preferred) = (built_in(), east_asian(&system));
    let others = system
        .faces()
        .filter(|face| !face.families.iter().any(|(name, _)| name == "Inter"));
    for face in preferred
        .iter()
        .filter_map(|&id| system.face(id))
        .chain(others)
    {
        fonts.push_face_info(face.clone());
    }
    Arc::new(fonts)
});

fn built_in() -> Database {
    let mut fonts = Database::new();
    for data in [REGULAR, BOLD] {
        fonts.load_font_source(usvg::fontdb::Source::Binary(Arc::new(data)));
    }
    fonts
}

fn east_asian(fonts: &Database) -> Vec<ID> {
    let regular = |name| {
        fonts.query(&Query {
            families: &[Family::Name(name)],
            ..Query::default()
        })
    };
    EAST_ASIAN.into_iter().filter_map(regular).collect()
}

pub fn needs_system_fonts(text: &str) -> bool {
    !text
        .chars()
        .all(|c| (c < '\u{180}' && c != 'ŉ') || "…–—·×→’".contains(c))
}

/// Some of the characters in `texts` that no installed font has, which would be left blank.
pub fn missing<'a>(texts: impl Iterator<Item = &'a str>) -> String {
    let unusual = texts
        .filter(|text| needs_system_fonts(text))
        .flat_map(|text| Vec::from_iter(printable(text).chars()));
    let characters = BTreeSet::from_iter(unusual);
    without_glyphs(
        characters
            .iter()
            .step_by(characters.len() / MAX_TRIED + 1)
            .copied(),
    )
    .take(MAX_MISSING)
    .collect()
}

fn without_glyphs(characters: impl Iterator<Item = char>) -> impl Iterator<Item = char> {
    characters.filter(|character| {
        let text = escape(&character.to_string());
        let tree = parse(&format!(
            r#"<svg xmlns="http://www.w3.org/2000/svg" width="9" height="9"><text>a{text}</text></svg>"#
        ));
        let is_absent = |text: &usvg::Text| {
            text.layouted().iter().flat_map(|span| &span.positioned_glyphs).any(|glyph| glyph.id.0 == 0)
        };
        tree.root().children().iter().any(|node| matches!(node, usvg::Node::Text(text) if is_absent(text)))
    })
}

/// The data and face index of the first few installed East Asian fonts.
pub fn fallback_faces() -> Vec<(Vec<u8>, u32)> {
    let faces = east_asian(&WITH_SYSTEM).into_iter();
    let mut faces =
        faces.filter_map(|id| WITH_SYSTEM.with_face_data(id, |data, index| (data.to_vec(), index)));
    // One pan-CJK collection is enough; elsewhere Japanese and Chinese come in two files.
    let first = faces.next();
    let second = faces.next().filter(|(data, _)| {
        first
            .as_ref()
            .is_some_and(|(first, _)| first.len() != data.len())
    });
    first.into_iter().chain(second).collect()
}

/// Users' text as the content of an XML element or attribute.
pub fn escape(text: &str) -> String {
    printable(text)
        .replace('&', "&amp;")
        .replace('<', "&lt;")
        .replace('>', "&gt;")
        .replace('"', "&quot;")
}

/// About how wide a text is, in multiples of the font size.
pub fn width(text: &str) -> f64 {
    text.chars().map(advance).sum()
}

fn advance(c: char) -> f64 {
    match c {
        ' ' | 'i' | 'j' | 'l' | 'I' | '.' | ',' | ':' | ';' | '\'' | '!' | '|' | '·' => 0.29,
        'f' | 'r' | 't' | '(' | ')' | '/' | '-' | '1' => 0.42,
        'm' | 'w' | 'M' | 'W' | '%' | '@' | '…' | '\u{2e80}'.. => 1.0,
        _ if c.is_uppercase() => 0.72,
        _ => 0.62,
    }
}

/// Cuts a text to about `room` times the font size.
pub fn fitted(text: &str, room: f64) -> String {
    if width(text) <= room {
        return text.into();
    }
    let mut used = advance('…');
    let fits = |c: &char| {
        used += advance(*c);
        used <= room
    };
    text.chars().take_while(fits).chain(['…']).collect()
}

/// Parses SVG that we wrote.
pub fn parse(svg: &str) -> usvg::Tree {
    let fonts = if needs_system_fonts(svg) {
        &WITH_SYSTEM
    } else {
        &BUILT_IN
    };
    let options = usvg::Options {
        fontdb: Arc::clone(fonts),
        font_family: "Inter".into(),
        ..Default::default()
    };
    usvg::Tree::from_str(svg, &options).expect("our SVG is well formed")
}

/// Paints SVG that we wrote over premultiplied RGBA pixels.
pub fn paint(svg: &str, pixels: &mut [u8], [width, height]: [u32; 2], scale: f32) {
    if let Some(mut canvas) = tiny_skia::PixmapMut::from_bytes(pixels, width, height) {
        resvg::render(
            &parse(svg),
            tiny_skia::Transform::from_scale(scale, scale),
            &mut canvas,
        );
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn the_built_in_typeface_has_all_that_is_left_to_it() {
        let own =
            (' '..'\u{3000}').filter(|c| !c.is_control() && !needs_system_fonts(&c.to_string()));
        assert_eq!(String::from_iter(without_glyphs(own)), "");
    }

    #[test]
    fn a_character_in_no_font_is_found() {
        assert_eq!(
            missing(["Łódź", "Холод \u{10fffd}"].into_iter()),
            "\u{10fffd}"
        );
    }
}
