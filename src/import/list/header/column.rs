//! One column of a list, and what can be asked about the words in its header.

use crate::import::list::language::{self, MassUnit, SizeUnit, Token, Word};
use crate::import::list::table::letters;
use crate::import::list_field::Field;
use crate::model::shortened;

/// A header is cut to this many characters in a message.
const MAX_QUOTED_CHARS: usize = 30;

/// Any of these makes a header speak of a weight.
const WEIGHT_WORDS: [Word; 5] = [
    Word::Weight,
    Word::Gross,
    Word::Net,
    Word::TotalWeight,
    Word::EachWeight,
];

/// A column with its header, and the field that it is read as.
#[derive(Clone, Debug)]
pub struct Column {
    /// Its place in the table, from 0.
    pub index: usize,
    /// The text above it.
    pub header: String,
    pub tokens: Vec<Token>,
    pub field: Field,
    /// Whether the user set its field, with `--column` or in the viewer.
    pub is_chosen: bool,
    /// Whether the workbook hides it.
    pub is_hidden: bool,
    /// The field that its header speaks of, if its values do not suit that.
    pub rejected_field: Option<Field>,
}

impl Column {
    /// A column that has no field yet.
    pub fn new(index: usize, header: String) -> Self {
        let mut tokens = language::tokenize(&header);
        // Folded, the German "Maße" for sizes is the same as "Masse" for weight.
        let has_length_unit =
            language::length_unit_in(&tokens).is_some_and(|unit| unit != SizeUnit::In);
        if header.to_lowercase().contains("maße")
            || (has_length_unit && language::fold(&header).contains("masse"))
        {
            for token in tokens.iter_mut().filter(|token| token.is(Word::Weight)) {
                *token = Token::Word(Word::Size);
            }
        }
        Self {
            index,
            tokens,
            header,
            field: Field::Ignore,
            is_chosen: false,
            is_hidden: false,
            rejected_field: None,
        }
    }

    pub fn letters(&self) -> String {
        letters(self.index)
    }

    /// How messages name it, such as `C "Width (cm)"`.
    pub fn label(&self) -> String {
        let header = shortened(&self.header, MAX_QUOTED_CHARS);
        let mut label = self.letters();
        if !header.is_empty() {
            label += &format!(" \"{header}\"");
        }
        if self.is_hidden {
            label += " (hidden)";
        }
        label
    }

    /// Whether it has no field, and the user did not ask for it to be ignored.
    pub fn is_free(&self) -> bool {
        self.field == Field::Ignore && !self.is_chosen
    }

    /// Whether its header has this word, or a kind of it.
    pub fn has(&self, word: Word) -> bool {
        self.tokens.iter().any(|token| token.is(word))
    }

    /// Whether its header has this very word, such as the plural "cartons" and not "carton".
    pub fn has_exactly(&self, word: Word) -> bool {
        self.tokens.contains(&Token::Word(word))
    }

    /// Whether its header is this word and nothing else.
    pub fn is_only(&self, word: Word) -> bool {
        self.tokens == [Token::Word(word)]
    }

    /// The number of words in its header that are not in the vocabulary.
    pub fn unknown_words(&self) -> usize {
        let tokens = self.tokens.iter();
        tokens.filter(|token| token.is_unknown_word()).count()
    }

    pub fn length_unit(&self) -> Option<SizeUnit> {
        language::length_unit_in(&self.tokens)
    }

    pub fn mass_unit(&self) -> Option<MassUnit> {
        self.tokens.iter().rev().find_map(Token::mass_unit)
    }

    /// Whether its header names a unit of length or of weight.
    pub fn has_unit(&self) -> bool {
        self.length_unit().is_some() || self.mass_unit().is_some()
    }

    /// Whether its header has "per" or a slash before this word, as "kg/carton" does.
    pub fn is_per(&self, word: Word) -> bool {
        self.tokens.windows(2).any(|pair| {
            matches!(pair[0], Token::Slash | Token::Word(Word::Each)) && pair[1].is(word)
        })
    }

    /// Whether its header says that the values are for one piece or one carton.
    pub fn says_each(&self) -> bool {
        self.has(Word::Each)
            || self.has(Word::EachWeight)
            || self.is_per(Word::Cartons)
            || self.is_per(Word::Pieces)
    }

    /// Whether its header speaks of a weight, by a word or by its unit.
    pub fn says_weight(&self) -> bool {
        if WEIGHT_WORDS.iter().any(|&word| self.has(word)) {
            return true;
        }
        // An `in` beside a unit of weight is the preposition.
        let has_length_unit = self.length_unit().is_some_and(|unit| unit != SizeUnit::In);
        self.mass_unit().is_some() && !has_length_unit
    }

    /// Whether its header says how a piece may turn, as "Rotation" does, and not how it must stand.
    pub fn allows_turning(&self) -> bool {
        self.has(Word::Rotation) && !self.has(Word::Forced)
    }

    /// The sides that its header names, in order.
    pub fn sides(&self) -> Vec<Word> {
        let tokens = self.tokens.iter();
        tokens.filter_map(|token| self.side_of(token)).collect()
    }

    fn side_of(&self, token: &Token) -> Option<Word> {
        match token {
            Token::Word(word) if word.is_side() => Some(*word),
            // Beside a unit of length, T is the German "Tiefe" and not the tonne.
            Token::Mass(MassUnit::T) if self.length_unit().is_some() => Some(Word::Depth),
            // Among unknown words or in a weight, a lone letter could stand for anything.
            _ if (self.unknown_words() == 0 || self.has_three_side_letters())
                && !self.says_weight() =>
            {
                side_of_letter(token)
            }
            _ => None,
        }
    }

    fn has_three_side_letters(&self) -> bool {
        self.tokens.iter().filter_map(side_of_letter).count() == Field::SIDES.len()
    }
}

fn side_of_letter(token: &Token) -> Option<Word> {
    match token {
        Token::Unknown(text) if text.len() == 1 => Word::side_of_letter(text.chars().next()?),
        _ => None,
    }
}
