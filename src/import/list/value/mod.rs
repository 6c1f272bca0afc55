//! Parses the value in one cell, as people type it.
//!
//! `number` reads digits with either decimal mark, thousands marks and fractions. `amount` adds a
//! sign and a unit to that, and `dimensions` reads three amounts from one cell. `orientation`
//! reads which way a piece may turn, and `answer` a yes or a no, and `carton_range` the numbers of cartons.
//! None of them knows the cell's column or the rest of the list.

mod amount;
mod answer;
mod carton_range;
mod dimensions;
mod number;
mod orientation;
mod typed;

pub use crate::import::list_field::Decimal;
pub use amount::{Amount, Unit};
pub use answer::{parse_answer, parse_layers};
pub use carton_range::{count_cartons, parse_carton_range};
pub use dimensions::{Dimension, parse_dimensions};
pub use number::{NumberError, decimal_marks_shown};
pub use orientation::Turning;
pub use typed::{parse_typed, unambiguous};
