//! Looks words up in `assets/list-words.ron`.

use std::collections::{BTreeMap, HashMap};
use std::sync::LazyLock;

use serde::Deserialize;

use super::segment::{self, fold};
use super::token::{Token, Word};
use crate::format::scene as file;
use crate::import::list_units::{MassUnit, SizeUnit};
use crate::import::ron_text;
use crate::model::{Lying, Packaging};

/// No phrase of more words than this is looked up. Each East Asian character counts as a word.
const MAX_PHRASE_WORDS: usize = 6;

/// Only the start of a text is tokenized. No header is longer, and a cell may be huge.
pub const MAX_TOKENIZED_BYTES: usize = 200;

/// Spelling is corrected only towards words this long. Shorter ones resemble too many others.
const MIN_CORRECTED_LETTERS: usize = 5;

static VOCABULARY: LazyLock<Vocabulary> = LazyLock::new(|| {
    let text = include_str!("../../../../assets/list-words.ron");
    Vocabulary::new(ron_text::parse(text).expect("the embedded words parse"))
});

/// The layout of `assets/list-words.ron`. Each string is a list of phrases, with commas between.
#[derive(Deserialize)]
#[serde(deny_unknown_fields)]
struct WordsFile {
    headers: BTreeMap<Word, String>,
    lengths: BTreeMap<SizeUnit, String>,
    weights: BTreeMap<MassUnit, String>,
    yes: String,
    no: String,
    none: String,
    crosswise: String,
    fixed: String,
    upright: String,
    any: String,
    lying: HashMap<file::Lying, String>,
    packaging: HashMap<file::Packaging, String>,
}

/// What a cell says of the way that a piece stands.
#[derive(Clone, Copy, PartialEq)]
pub enum Stance {
    /// Its meaning depends on the header.
    None,
    /// With its length along the vehicle.
    Fixed,
    /// With its length across the vehicle.
    Crosswise,
    Upright,
    Any,
}

/// The phrases of the file, indexed for look-up.
#[derive(Default)]
struct Vocabulary {
    /// Keyed by a phrase's words, joined with spaces.
    tokens: HashMap<String, Token>,
    /// Keyed by the folded text of a whole cell.
    yes_or_no: HashMap<String, bool>,
    /// Keyed by the folded text of a whole cell.
    orientations: HashMap<String, Stance>,
    lying: HashMap<String, Lying>,
    packaging: HashMap<String, Packaging>,
}

impl Vocabulary {
    fn new(file: WordsFile) -> Self {
        let mut vocabulary = Self::default();
        for (word, phrases) in file.headers {
            vocabulary.add_tokens(&phrases, Token::Word(word));
        }
        for (unit, phrases) in file.lengths {
            vocabulary.add_tokens(&phrases, Token::Length(unit));
        }
        for (unit, phrases) in file.weights {
            vocabulary.add_tokens(&phrases, Token::Mass(unit));
        }
        add_values(&mut vocabulary.yes_or_no, &file.yes, true);
        add_values(&mut vocabulary.yes_or_no, &file.no, false);
        let orientations = &mut vocabulary.orientations;
        add_values(orientations, &file.fixed, Stance::Fixed);
        add_values(orientations, &file.none, Stance::None);
        add_values(orientations, &file.crosswise, Stance::Crosswise);
        add_values(orientations, &file.upright, Stance::Upright);
        add_values(orientations, &file.any, Stance::Any);
        for (way, phrases) in file.lying {
            add_values(&mut vocabulary.lying, &phrases, way.into());
        }
        for (packaging, phrases) in file.packaging {
            add_values(&mut vocabulary.packaging, &phrases, packaging.into());
        }
        vocabulary
    }

    fn add_tokens(&mut self, phrases: &str, token: Token) {
        for phrase in phrases.split(',') {
            let key = segment::words(phrase).join(" ");
            self.tokens.insert(key, token.clone());
        }
    }

    /// The token of the longest phrase that `words` begin with, and the number of words in it.
    fn longest_phrase(&self, words: &[String]) -> Option<(Token, usize)> {
        let longest = words.len().min(MAX_PHRASE_WORDS);
        (1..=longest).rev().find_map(|count| {
            let token = self.tokens.get(&words[..count].join(" "))?;
            Some((token.clone(), count))
        })
    }
}

fn add_values<T: Copy>(index: &mut HashMap<String, T>, phrases: &str, value: T) {
    for phrase in phrases.split(',') {
        index.insert(fold(phrase), value);
    }
}

/// The tokens of a text, taking the longest known phrase at each step.
pub fn tokenize(text: &str) -> Vec<Token> {
    let words = segment::words(&text[..text.floor_char_boundary(MAX_TOKENIZED_BYTES)]);
    let mut tokens = Vec::new();
    let mut rest = &words[..];
    while let Some(first) = rest.first() {
        let (token, count) = match VOCABULARY.longest_phrase(rest) {
            Some(phrase) => phrase,
            None if first == "/" => (Token::Slash, 1),
            None => (Token::Unknown(first.clone()), 1),
        };
        tokens.push(token);
        rest = &rest[count..];
    }
    tokens
}

/// The token of a folded text that consists of exactly one.
pub fn single_token(text: &str) -> Option<Token> {
    let text = text.trim_matches([' ', '.', ':']);
    // This runs for the unit of every cell, and most of those need no tokenizing.
    if let Some(token) = VOCABULARY.tokens.get(text) {
        return Some(token.clone());
    }
    let [token] = tokenize(text).try_into().ok()?;
    Some(token)
}

/// The known word that an unknown one is one typing error away from, or else the token as it is.
pub fn correct_spelling(token: &Token) -> Token {
    let Token::Unknown(word) = token else {
        return token.clone();
    };
    let is_near = |phrase: &str| {
        phrase.len() >= MIN_CORRECTED_LETTERS
            && phrase.is_ascii()
            && strsim::osa_distance(phrase, word) == 1
    };
    // The first in the alphabet, so that the order of the hash map does not matter.
    let nearest = VOCABULARY
        .tokens
        .iter()
        .filter(|(phrase, _)| is_near(phrase))
        .min_by_key(|(phrase, _)| *phrase);
    nearest.map_or(token, |(_, corrected)| corrected).clone()
}

/// Reads a cell such as "yes", "nein" or "✓".
pub fn yes_or_no(text: &str) -> Option<bool> {
    VOCABULARY.yes_or_no.get(&fold(text)).copied()
}

/// Reads a cell such as "upright" or "beliebig".
pub fn named_stance(text: &str) -> Option<Stance> {
    VOCABULARY.orientations.get(&fold(text)).copied()
}

/// Reads a cell such as "along" or "quer". A yes is either way, and a no is `Some(None)`.
pub fn way_of_lying(text: &str) -> Option<Option<Lying>> {
    match VOCABULARY.lying.get(&fold(text)) {
        Some(&way) => Some(Some(way)),
        None => Some(yes_or_no(text)?.then_some(Lying::Either)),
    }
}

/// Reads a cell such as "IBC" or "Sack".
pub fn packaging(text: &str) -> Option<Packaging> {
    VOCABULARY.packaging.get(&fold(text)).copied()
}
