//! The cell of a column that asks a question: a yes or a no, or the answer in full.

use crate::import::list::language::{self, Token, Word};
use crate::import::list_field::Field;

/// Reads "yes" or "nein", and under "Stackability" also "stackable" or "2 high".
pub fn parse_answer(field: Field, text: &str) -> Option<bool> {
    if field == Field::Stackable
        && let Some(layers) = parse_layers(text)
    {
        return Some(layers > 1);
    }
    language::yes_or_no(text).or_else(|| {
        let is_stackable = says_stackable(&language::tokenize(text))?;
        match field {
            Field::Stackable => Some(is_stackable),
            Field::NotStackable => Some(!is_stackable),
            _ => None,
        }
    })
}

/// Reads how high pieces may be stacked, from "2 high" or "max. 3 layers".
///
/// A bare number is not taken, since it may count either the layers or the pieces on top.
pub fn parse_layers(text: &str) -> Option<u32> {
    let is_digit = |character: char| character.is_ascii_digit();
    let digits = text.trim_matches(|character| !is_digit(character));
    let layers = digits.parse().ok().filter(|&layers| layers > 0)?;
    let tokens = language::tokenize(&text.replace(is_digit, " "));
    let counts_layers = |token: &Token| token.is(Word::Layers) || token.is(Word::Height);
    let says_other = |token: &Token| {
        token.is(Word::Not) || token.length_unit().is_some() || token.mass_unit().is_some()
    };
    (tokens.iter().any(counts_layers) && !tokens.iter().any(says_other)).then_some(layers)
}

fn says_stackable(tokens: &[Token]) -> Option<bool> {
    match tokens {
        [Token::Word(Word::Stackable)] => Some(true),
        [Token::Word(Word::NotStackable)]
        | [Token::Word(Word::Not), Token::Word(Word::Stackable)] => Some(false),
        _ => None,
    }
}
