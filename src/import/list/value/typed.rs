//! A number that is typed into a field, which is read as one in a list is.

use super::amount::Amount;
use super::number::NumberError;
use crate::import::list::table::Cell;
use crate::model::shortened;

const MAX_QUOTED_CHARS: usize = 30;

/// The error is a clause that says what to write instead.
pub fn parse_typed(text: &str) -> Result<f64, String> {
    let quoted = shortened(text.trim(), MAX_QUOTED_CHARS);
    match Amount::from_cell(&Cell::from_text(text), None) {
        Ok(Amount { value, unit: None }) => Ok(value),
        Ok(_) => Err(format!(
            "{quoted} was not taken; write the number without a unit"
        )),
        Err(NumberError::Invalid) => Err(format!(
            "{quoted} was not taken; write a number, like 120 or 7.5"
        )),
        Err(NumberError::Ambiguous {
            with_point,
            with_comma,
        }) => {
            let large = with_point.max(with_comma);
            let small = with_point.min(with_comma);
            Err(format!(
                "{quoted} could be {large} or {small}; write {large} or {}",
                unambiguous(small)
            ))
        }
    }
}

/// A number as a field shows it. One with three decimals gets a fourth, so that it reads back.
pub fn unambiguous(value: f64) -> String {
    let text = value.to_string();
    match Amount::from_cell(&Cell::from_text(&text), None) {
        Err(NumberError::Ambiguous { .. }) => text + "0",
        _ => text,
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn a_typed_number_is_read_as_in_a_list_or_asked_about() {
        for (typed, value) in [
            ("7,5", 7.5),
            ("1 200", 1200.0),
            ("1,200.5", 1200.5),
            ("27 1/2", 27.5),
            ("-3", -3.0),
        ] {
            assert_eq!(parse_typed(typed), Ok(value));
        }
        assert_eq!(
            parse_typed("1,200"),
            Err("1,200 could be 1200 or 1.2; write 1200 or 1.2".into())
        );
        assert!(parse_typed("12 kg").is_err());
        assert_eq!(parse_typed(&unambiguous(1.234)), Ok(1.234));
    }
}
