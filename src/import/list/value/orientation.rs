//! Which way a piece may turn, in words or as a scene file writes it.

use crate::import::list::language;
use crate::model::Orientation;

/// Parses a cell such as `upright` or `Vertical(false, true, true)`.
pub fn parse_orientation(text: &str) -> Option<Orientation> {
    language::named_orientation(text).or_else(|| parse_vertical(text))
}

/// Parses a yes or no for each side that may point up. At least one must.
fn parse_vertical(text: &str) -> Option<Orientation> {
    let flags: Vec<bool> = language::fold(text)
        .strip_prefix("vertical")?
        .trim_matches(['(', ')', ' '])
        .split(',')
        .map(language::yes_or_no)
        .collect::<Option<_>>()?;
    let may_point_up: [bool; 3] = flags.try_into().ok()?;
    may_point_up
        .contains(&true)
        .then_some(Orientation::Vertical(may_point_up))
}
