//! The two kinds of cab, `flat` and `bonneted`, which share a `front_end`.
//!
//! A cab's belt is the height at which its windows begin, and its brow the height at which they end. Glass
//! is a thin solid that stands just out of the body.

mod bonneted;
mod flat;
mod front_end;

pub use self::bonneted::BonnetedCab;
pub use self::flat::FlatCab;
