//! One line of text as SVG.
//!
//! usvg mixes fonts only where each character is one glyph. So in a line with a script that joins or
//! stacks its letters, such as Arabic, Thai or Devanagari, each run of one script is set by itself.

use std::ops::RangeInclusive;

use resvg::usvg;
use unicode_bidi::ParagraphBidiInfo;
use unicode_script::{Script, UnicodeScript};

use super::render::{escape, parse};
use crate::model::printable;

/// From Hebrew to Khmer, and the presentation forms of Hebrew and Arabic.
const SHAPED_SCRIPTS: [RangeInclusive<char>; 3] = [
    '\u{590}'..='\u{17ff}',
    '\u{fb1d}'..='\u{fdff}',
    '\u{fe70}'..='\u{fefc}',
];

/// Which part of a line is at its position.
#[derive(Clone, Copy)]
pub enum Anchor {
    Start,
    Middle,
    End,
}

impl Anchor {
    /// The share of a line's width that lies before its position.
    pub fn share_ahead(self) -> f64 {
        match self {
            Self::Start => 0.0,
            Self::Middle => 0.5,
            Self::End => 1.0,
        }
    }
}

/// The elements for a user's text. `style` has the attributes of its font.
pub fn line([x, y]: [f64; 2], anchor: Anchor, style: &str, text: &str) -> String {
    let word = match anchor {
        Anchor::Start => "start",
        Anchor::Middle => "middle",
        Anchor::End => "end",
    };
    if !text.contains(|c| SHAPED_SCRIPTS.iter().any(|range| range.contains(&c))) {
        let text = escape(text);
        return format!(
            r#"<text x="{x:.2}" y="{y:.2}" {style} text-anchor="{word}">{text}</text>"#
        );
    }
    let text = printable(text);
    let runs = runs(&text);
    let widths: Vec<_> = runs.iter().map(|run| width(style, run)).collect();
    let mut left = x - anchor.share_ahead() * widths.iter().sum::<f64>();
    let mut elements = String::new();
    for (run, width) in runs.into_iter().zip(widths) {
        elements += &element([left, y], style, &run);
        left += width;
    }
    elements
}

fn element([x, y]: [f64; 2], style: &str, run: &str) -> String {
    let run = escape(run);
    format!(r#"<text x="{x:.2}" y="{y:.2}" {style} xml:space="preserve">{run}</text>"#)
}

/// From left to right. Each has one direction, and either one script or only spaces, digits and signs.
fn runs(text: &str) -> Vec<String> {
    let info = ParagraphBidiInfo::new(text, Some(unicode_bidi::Level::ltr()));
    let (levels, by_direction) = info.visual_runs(0..text.len());
    let mut runs = Vec::new();
    for range in by_direction {
        let is_right_to_left = levels[range.start].is_rtl();
        let by_script = split_by_script(&text[range]).into_iter();
        if is_right_to_left {
            runs.extend(by_script.rev().map(with_signs_turned));
        } else {
            runs.extend(by_script.map(String::from));
        }
    }
    runs
}

/// A run of nothing but signs is set from left to right. Within a text that runs the other way, it must
/// be reversed and its brackets mirrored.
fn with_signs_turned(run: &str) -> String {
    if run
        .chars()
        .any(|character| character.script() != Script::Common)
    {
        return run.into();
    }
    let mirrored = |sign| match sign {
        '(' => ')',
        ')' => '(',
        '[' => ']',
        ']' => '[',
        other => other,
    };
    run.chars().rev().map(mirrored).collect()
}

fn split_by_script(text: &str) -> Vec<&str> {
    let mut runs = Vec::new();
    let mut start = 0;
    let mut current = None;
    for (offset, character) in text.char_indices() {
        let script = character.script();
        // An accent belongs to its letter.
        if script != Script::Inherited
            && current
                .replace(script)
                .is_some_and(|before| before != script)
        {
            runs.push(&text[start..offset]);
            start = offset;
        }
    }
    runs.push(&text[start..]);
    runs
}

fn width(style: &str, run: &str) -> f64 {
    // usvg drops a text with nothing to see, so spaces are measured between two letters.
    if run.trim().is_empty() {
        return width(style, &format!("l{run}l")) - width(style, "ll");
    }
    let text = element([0.0; 2], style, run);
    let tree = parse(&format!(
        r#"<svg xmlns="http://www.w3.org/2000/svg" width="9" height="9">{text}</svg>"#
    ));
    match tree.root().children().first() {
        // usvg's own width falls short where signs stand beside a letter, as Hindi vowels do.
        Some(usvg::Node::Text(text)) => {
            let ink = text.flattened().bounding_box().right();
            text.bounding_box().width().max(ink).into()
        }
        _ => 0.0,
    }
}

#[cfg(test)]
mod tests {
    use super::runs;

    #[test]
    fn runs_come_in_the_order_in_which_they_are_seen() {
        assert_eq!(
            runs("4 × كرسي خشب A"),
            ["4 × ", "خشب", " ", "كرسي", " ", "A"]
        );
        assert_eq!(runs("كرسي (خشب)"), ["(", "خشب", ") ", "كرسي"]);
        assert_eq!(runs("2 × เก้าอี้ไม้"), ["2 × ", "เก้าอี้ไม้"]);
    }
}
