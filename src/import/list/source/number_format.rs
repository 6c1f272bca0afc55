//! What a spreadsheet's number format adds to a number: a unit, leading zeros or a scale.

use crate::import::list::table::{Cell, Formatted, without_formula_error};

/// Each comma after a format's last digit shows the number in thousands.
const THOUSAND: f64 = 1000.0;
/// No real format is longer, and what it adds is stored with every cell.
const MAX_FORMAT_BYTES: usize = 100;
const GENERAL: &str = "general";

/// The parts of a format that change what a cell means. Its decimals and colours do not.
#[derive(Clone, Default)]
pub struct NumberFormat {
    before: String,
    after: String,
    /// The least number of digits ahead of the decimal mark.
    digits: usize,
    thousands: i32,
}

impl NumberFormat {
    /// Reads a code such as `0.0" kg"` or `000000`. `None` if it adds nothing.
    pub fn parse(code: &str) -> Option<Self> {
        if code.len() > MAX_FORMAT_BYTES {
            return None;
        }
        let mut format = Self::default();
        let mut has_number = false;
        let mut is_in_decimals = false;
        let mut rest = code;
        while let Some(character) = rest.chars().next() {
            let mut literal = "";
            let mut length = character.len_utf8();
            let next_length = rest[length..].chars().next().map_or(0, char::len_utf8);
            match character {
                // The further sections are for negative numbers, zero and text.
                ';' => break,
                '"' | '[' => {
                    let end = if character == '"' { '"' } else { ']' };
                    let inside = rest[length..].split(end).next().unwrap_or_default();
                    literal = if character == '"' { inside } else { "" };
                    length += inside.len() + end.len_utf8();
                }
                '\\' => {
                    literal = &rest[length..length + next_length];
                    length += next_length;
                }
                // Padding as wide as the next character.
                '_' | '*' => length += next_length,
                '0' | '#' | '?' => {
                    has_number = true;
                    format.thousands = 0;
                    format.digits += usize::from(character == '0' && !is_in_decimals);
                    // What stands between digits, as in a fraction, is no unit.
                    format.after.clear();
                }
                '.' => is_in_decimals = true,
                ',' => format.thousands += 1,
                '@' => return None,
                _ if starts_with_general(rest) => {
                    has_number = true;
                    length = GENERAL.len();
                }
                _ => literal = &rest[..length],
            }
            let side = if has_number {
                &mut format.after
            } else {
                &mut format.before
            };
            side.push_str(literal);
            rest = rest.get(length..).unwrap_or_default();
        }
        let has_words = is_unit(&format.before) || is_unit(&format.after);
        (has_number && (has_words || format.digits > 1)).then_some(format)
    }

    pub fn apply(&self, stored: f64) -> Cell {
        let value = without_formula_error(stored / THOUSAND.powi(self.thousands));
        let Self {
            before,
            after,
            digits,
            ..
        } = self;
        let shown = format!("{before}{value:0digits$}{after}").trim().into();
        Cell::Formatted(Box::new(Formatted { value, shown }))
    }
}

fn starts_with_general(code: &str) -> bool {
    code.get(..GENERAL.len())
        .is_some_and(|start| start.eq_ignore_ascii_case(GENERAL))
}

fn is_unit(text: &str) -> bool {
    text.contains(|c: char| c.is_alphabetic() || "\"'″′”㎝㎜㎏".contains(c))
}

/// A number with the text that an ods shows for it, if that says more than the number.
pub fn with_shown_text(value: f64, shown: &str) -> Option<Cell> {
    let has_leading_zero = shown.starts_with('0') && shown[1..].starts_with(char::is_numeric);
    let is_scientific = shown.replace(',', ".").parse::<f64>().is_ok();
    let says_more = has_leading_zero || (is_unit(shown) && !is_scientific);
    says_more.then(|| {
        let shown = shown.into();
        Cell::Formatted(Box::new(Formatted { value, shown }))
    })
}

#[cfg(test)]
mod tests {
    use super::NumberFormat;

    #[test]
    fn a_format_gives_its_unit_its_zeros_and_its_scale() {
        let cases = [
            (r#"0" cm""#, 120.0, Some("120 cm")),
            (r#"#,##0.00\ \k\g;[Red]-0"#, 1200.5, Some("1200.5 kg")),
            (r#"General" lb""#, 7.0, Some("7 lb")),
            (r#"0.0," t""#, 2400.0, Some("2.4 t")),
            (r#"0\""#, 48.0, Some("48\"")),
            (r#""A-"0000"#, 12.0, Some("A-0012")),
            ("000000", 123.0, Some("000123")),
            ("General", 1.0, None),
            ("#,##0.00_);(0)", 1.0, None),
            ("0.00E+00", 1.0, None),
            ("# ?/?", 1.5, None),
            ("[$€-407] 0.00", 1.0, None),
        ];
        for (code, value, expected) in cases {
            let shown =
                NumberFormat::parse(code).map(|format| format.apply(value).text().to_string());
            assert_eq!(shown.as_deref(), expected, "{code}");
        }
    }
}
