//! What a note says about handling, such as "Fragile, do not stack".

use super::token::{Token, Word};
use super::vocabulary::{MAX_TOKENIZED_BYTES, tokenize, yes_or_no};

const CLAUSE_ENDS: [char; 15] = [
    '.', ',', ';', '!', '(', ')', '\n', '–', '—', '|', '。', '，', '、', '；', '！',
];
/// A cell may be huge, and no note is longer than this.
const MAX_CLAUSES: usize = 40;
/// A clause that is too long to follow is searched this far for a word about handling.
const MAX_WORDS: usize = 200;
/// Besides its rule, a clause about all the cargo has only these words.
const GENERAL_WORDS: [Word; 10] = [
    Word::Filler,
    Word::Shipped,
    Word::To,
    Word::Not,
    Word::Remark,
    Word::Name,
    Word::Item,
    Word::Cartons,
    Word::Pieces,
    Word::Number,
];
/// The words of the rules that a note can set.
const RULE_WORDS: [Word; 5] = [
    Word::Stackable,
    Word::NotStackable,
    Word::Upright,
    Word::Tiltable,
    Word::FloorOnly,
];

/// The rules in a text.
#[derive(Clone, Copy, Default, PartialEq)]
pub struct Instructions {
    pub forbids_stacking: bool,
    pub keeps_upright: bool,
    pub floor_only: bool,
    /// Whether a clause about handling was not understood, or has a condition or a number.
    pub is_unclear: bool,
}

impl Instructions {
    pub fn of(text: &str) -> Self {
        let mut instructions = Self::default();
        let clauses = text.split(CLAUSE_ENDS).flat_map(|part| part.split(" - "));
        for clause in clauses.take(MAX_CLAUSES) {
            if clause.len() <= MAX_TOKENIZED_BYTES {
                instructions.add(clause);
            } else {
                let mut tokens = clause.split(' ').take(MAX_WORDS).flat_map(tokenize);
                instructions.is_unclear |=
                    tokens.any(|token| Word::OF_HANDLING.iter().any(|&word| token.is(word)));
            }
        }
        instructions
    }

    pub fn has_rules(self) -> bool {
        self.forbids_stacking || self.keeps_upright || self.floor_only
    }

    pub fn is_empty(self) -> bool {
        self == Self::default()
    }

    fn add(&mut self, clause: &str) {
        let tokens = tokenize(clause);
        let has = |word| tokens.iter().any(|token| token.is(word));
        if !Word::OF_HANDLING.into_iter().any(has) {
            return;
        }
        let is_plain = |token: &Token| {
            let mut known = GENERAL_WORDS.into_iter().chain(RULE_WORDS);
            known.any(|word| token.is(word))
        };
        // An answer ends a line of a form, such as "Stackable: no".
        let answer = clause.rsplit([' ', ':', '：']).next().and_then(yes_or_no);
        let words = &tokens[..tokens.len() - usize::from(answer.is_some())];
        if !words.iter().all(is_plain) {
            self.is_unclear = true;
            return;
        }
        let is_negated = answer == Some(false) || words.iter().any(is_negation);
        self.forbids_stacking |= has(Word::Stackable) && is_negated;
        self.forbids_stacking |= has(Word::NotStackable) && answer != Some(false);
        self.keeps_upright |= has(Word::Upright) && !is_negated;
        self.keeps_upright |= has(Word::Tiltable) && is_negated;
        self.floor_only |= has(Word::FloorOnly) && !is_negated;
        // These allow more than is done by default, or ask for what no rule does.
        self.is_unclear |= has(Word::Tiltable) && !is_negated;
        self.is_unclear |= has(Word::FloorOnly) && is_negated;
    }
}

/// In a sentence, "no" is not short for "number".
fn is_negation(token: &Token) -> bool {
    token.is(Word::Not) || token.is(Word::Number)
}
