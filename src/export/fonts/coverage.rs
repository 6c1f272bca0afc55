//! Finds the characters that no installed font has, which usvg would leave blank without a word.

use std::collections::BTreeSet;

use resvg::usvg;

use super::faces::needs_system_fonts;
use super::render::{escape, parse};
use crate::model::printable;

/// Trying a character takes a text layout, so of more than this only an even sample is tried.
const MAX_TRIED: usize = 200;
/// A few examples are enough for a warning.
const MAX_REPORTED: usize = 5;
/// The glyph that a font gives for a character that it lacks.
const NOTDEF_GLYPH: u16 = 0;

/// Some of the characters in `texts` that no installed font has.
pub fn missing<'a>(texts: impl Iterator<Item = &'a str>) -> String {
    let mut characters = BTreeSet::new();
    for text in texts.filter(|text| needs_system_fonts(text)) {
        characters.extend(printable(text).chars());
    }
    let stride = characters.len() / MAX_TRIED + 1;
    characters
        .into_iter()
        .step_by(stride)
        .filter(|&character| lacks_glyph(character))
        .take(MAX_REPORTED)
        .collect()
}

/// Lays the character out just as a drawing would, so that the same fonts are searched.
fn lacks_glyph(character: char) -> bool {
    let text = escape(&character.to_string());
    // The letter before it keeps usvg from dropping a text in which nothing is visible.
    let svg = format!(
        r#"<svg xmlns="http://www.w3.org/2000/svg" width="9" height="9"><text>a{text}</text></svg>"#
    );
    let tree = parse(&svg);
    tree.root().children().iter().any(has_notdef_glyph)
}

fn has_notdef_glyph(node: &usvg::Node) -> bool {
    let usvg::Node::Text(text) = node else {
        return false;
    };
    text.layouted()
        .iter()
        .flat_map(|span| &span.positioned_glyphs)
        .any(|glyph| glyph.id.0 == NOTDEF_GLYPH)
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn the_built_in_typeface_has_every_character_it_is_relied_on_for() {
        let lacking: String = (' '..'\u{3000}')
            .filter(|character| !character.is_control())
            .filter(|character| !needs_system_fonts(&character.to_string()))
            .filter(|&character| lacks_glyph(character))
            .collect();
        assert_eq!(lacking, "");
    }

    #[test]
    fn a_character_in_no_font_is_found() {
        let texts = ["Łódź", "Холод \u{10fffd}"];
        assert_eq!(missing(texts.into_iter()), "\u{10fffd}");
    }
}
