//! Finds the header, and which column holds what.

pub mod candidates;
pub mod column;
pub mod layout;
