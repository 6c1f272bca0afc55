//! The one type of number that the files have.

use serde::{Deserialize, Serialize, Serializer};

/// Whole numbers below this are written as integers. It is a little under 2^53, past which an `f64`
/// cannot hold every one of them.
const INTEGER_LIMIT: f64 = 9e15;

/// A number in a file. It may be read whole or decimal, and a whole one is written without a point.
#[derive(Clone, Copy, Debug, Default, PartialEq, Deserialize)]
#[serde(transparent)]
pub struct Number(pub f64);

impl From<usize> for Number {
    fn from(index: usize) -> Self {
        Self(index as f64)
    }
}

impl Serialize for Number {
    fn serialize<S: Serializer>(&self, serializer: S) -> Result<S::Ok, S::Error> {
        let Self(value) = *self;
        if value.fract() == 0.0 && value.abs() < INTEGER_LIMIT {
            serializer.serialize_i64(value as i64)
        } else {
            serializer.serialize_f64(value)
        }
    }
}
