//! The numbers of a row's cartons, such as `13-20`, `#36` or `A1 to A12`.

use std::ops::RangeInclusive;

use super::number;
use crate::import::list::table::Cell;

/// What may stand between the two ends.
const RANGE_MARKS: [&str; 6] = ["-", "~", "—", "〜", " to ", " bis "];

/// One number gives a range of one.
pub fn parse_carton_range(cell: &Cell) -> Option<RangeInclusive<u32>> {
    let text = number::normalise(&cell.text());
    // "3/44" is the third of 44, and "3/44-9/44" the third to the ninth.
    let mut parts = text.split('/');
    let mut text = parts.next()?.to_owned();
    for part in parts {
        text += part.trim_start_matches(|c: char| c.is_ascii_digit() || c == ' ');
    }
    let mut numbers = text
        .split(|c: char| !c.is_ascii_digit())
        .filter(|digits| !digits.is_empty());
    let first: u32 = numbers.next()?.parse().ok()?;
    let Some(second) = numbers.next() else {
        return Some(first..=first);
    };
    let last: u32 = second.parse().ok()?;
    let is_range = RANGE_MARKS.iter().any(|mark| text.contains(mark));
    (is_range && first <= last && numbers.next().is_none()).then_some(first..=last)
}

/// How many cartons there are from those in the first cell to those in the last, which may be empty.
pub fn count_cartons(first: &Cell, last: &Cell) -> Option<u32> {
    let (start, mut end) = parse_carton_range(first)?.into_inner();
    if !last.is_blank() {
        end = *parse_carton_range(last)?.end();
    }
    end.checked_sub(start)?.checked_add(1)
}
