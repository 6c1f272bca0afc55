//! The words of cargo lists, in every language that the reader knows.
//!
//! `segment` folds a text to lower case and cuts it into words. `vocabulary` looks runs of these up
//! among the phrases of `assets/list-words.ron`, and gives each a [`Token`]: a [`Word`] that
//! stands for its meaning, or a unit. The rest of the reader asks only about tokens, so a further
//! language needs no code. `instructions` finds the rules of handling in a sentence.

mod instructions;
mod segment;
mod token;
mod vocabulary;

pub use crate::import::list_units::{MassUnit, SizeUnit};
pub use instructions::Instructions;
pub use segment::fold;
pub use token::{Token, Word, length_unit_in};
pub use vocabulary::{
    Stance, correct_spelling, named_stance, packaging, single_token, tokenize, way_of_lying,
    yes_or_no,
};
