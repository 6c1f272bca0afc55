//! The cell of a column that asks a question: a yes or a no, or the answer in full.

use crate::import::list::language::{self, Token, Word};
use crate::import::list_field::Field;

/// Reads "yes" or "nein", and under "Stackability" also "stackable" or "non_stackable".
pub fn parse_answer(field: Field, text: &str) -> Option<bool> {
    language::yes_or_no(text).or_else(|| {
        let is_stackable = says_stackable(&language::tokenize(text))?;
        match field {
            Field::Stackable => Some(is_stackable),
            Field::NotStackable => Some(!is_stackable),
            _ => None,
        }
    })
}

fn says_stackable(tokens: &[Token]) -> Option<bool> {
    match tokens {
        [Token::Word(Word::Stackable)] => Some(true),
        [Token::Word(Word::NotStackable)]
        | [Token::Word(Word::Not), Token::Word(Word::Stackable)] => Some(false),
        _ => None,
    }
}
