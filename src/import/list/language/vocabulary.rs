//! The vocabulary of cargo lists, from assets/list-words.ron.

use std::collections::{BTreeMap, HashMap};
use std::sync::LazyLock;

use serde::Deserialize;
use unicode_normalization::UnicodeNormalization;

use crate::format::scene as file;
use crate::model::{LengthUnit, Orientation, WeightUnit, choice};

#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Deserialize)]
pub enum Word {
    Name,
    Item,
    Length,
    Width,
    Height,
    Depth,
    Size,
    Weight,
    Gross,
    Net,
    TotalWeight,
    EachWeight,
    Total,
    Each,
    Quantity,
    Pieces,
    Cartons,
    PerCarton,
    Number,
    Stackable,
    NotStackable,
    MaxLoad,
    FloorOnly,
    Stop,
    Priority,
    Orientation,
    Upright,
    Tiltable,
    Cylinder,
    Colour,
    Pallet,
    Unit,
    Subtotal,
    Carton,
    Pallets,
    Not,
    OtherUnit,
    Layers,
    Fragile,
    Other,
}

choice! {
    /// Lists also give weights in units that scenes do not have.
    #[derive(Deserialize)]
    Mass { Kg = "kg"; T = "t"; Lb = "lb"; G = "g"; Oz = "oz"; }
}

impl Mass {
    /// The nearest unit of scenes, and how many of those this is.
    pub fn in_scene(self) -> (WeightUnit, f64) {
        match self {
            Self::Kg => (WeightUnit::Kg, 1.0),
            Self::T => (WeightUnit::T, 1.0),
            Self::Lb => (WeightUnit::Lb, 1.0),
            Self::G => (WeightUnit::Kg, 0.001),
            Self::Oz => (WeightUnit::Lb, 1.0 / 16.0),
        }
    }
}

impl From<WeightUnit> for Mass {
    fn from(unit: WeightUnit) -> Self {
        [Self::Kg, Self::T, Self::Lb][unit as usize]
    }
}

#[derive(Clone, Debug, PartialEq)]
pub enum Token {
    Word(Word),
    Length(LengthUnit),
    Mass(Mass),
    Slash,
    Unknown(String),
}

impl Token {
    /// Whether it is `word`, or a kind of it.
    pub fn is(&self, word: Word) -> bool {
        let kind_of = match self {
            Self::Word(Word::Carton | Word::Pallets) => Some(Word::Cartons),
            Self::Word(Word::Subtotal) => Some(Word::Total),
            _ => None,
        };
        *self == Self::Word(word) || kind_of == Some(word)
    }
}

/// Any other unit wins over `in`, which may be the word of "Length in (cm)".
pub fn length_unit(tokens: &[Token]) -> Option<LengthUnit> {
    let units = tokens.iter().filter_map(|token| {
        if let Token::Length(unit) = token {
            Some(*unit)
        } else {
            None
        }
    });
    units.max_by_key(|&unit| unit != LengthUnit::In)
}

#[derive(Deserialize)]
#[serde(deny_unknown_fields)]
struct File {
    headers: BTreeMap<Word, String>,
    lengths: HashMap<file::LengthUnit, String>,
    weights: BTreeMap<Mass, String>,
    yes: String,
    no: String,
    fixed: String,
    upright: String,
    any: String,
}

struct Vocabulary {
    /// By their atoms, joined with spaces.
    phrases: HashMap<String, Token>,
    answers: HashMap<String, bool>,
    orientations: HashMap<String, Orientation>,
}

const LONGEST_PHRASE: usize = 6;

static VOCABULARY: LazyLock<Vocabulary> = LazyLock::new(|| {
    let file: File =
        crate::import::ron_text::parse(include_str!("../../../../assets/list-words.ron"))
            .expect("the embedded words parse");
    fn table<'a, T: Clone>(
        lists: impl IntoIterator<Item = (&'a String, T)>,
        key: fn(&str) -> String,
    ) -> HashMap<String, T> {
        lists
            .into_iter()
            .flat_map(|(list, value)| {
                list.split(',')
                    .map(move |entry| (key(entry), value.clone()))
            })
            .collect()
    }
    let phrases = (file
        .headers
        .iter()
        .map(|(&word, list)| (list, Token::Word(word))))
    .chain(
        file.lengths
            .iter()
            .map(|(&unit, list)| (list, Token::Length(unit.into()))),
    )
    .chain(
        file.weights
            .iter()
            .map(|(&unit, list)| (list, Token::Mass(unit))),
    );
    Vocabulary {
        phrases: table(phrases, |phrase| atoms(phrase).join(" ")),
        answers: table([(&file.yes, true), (&file.no, false)], folded),
        orientations: table(
            [
                (&file.fixed, Orientation::Fixed),
                (&file.upright, Orientation::Upright),
                (&file.any, Orientation::Any),
            ],
            folded,
        ),
    }
});

/// In lower case, with no accents, full-width forms or invisible characters.
pub fn folded(text: &str) -> String {
    if text.is_ascii() {
        return text.trim().to_ascii_lowercase();
    }
    let is_kept = |c: &char| !matches!(c, '\u{300}'..='\u{36f}' | '\u{200b}'..='\u{200f}' | '\u{feff}' | '\u{ad}');
    text.nfkd()
        .filter(is_kept)
        .nfc()
        .collect::<String>()
        .trim()
        .to_lowercase()
        .replace('ß', "ss")
}

/// Words, single East Asian characters, and slashes.
fn atoms(text: &str) -> Vec<String> {
    let (mut spaced, mut before) = (String::new(), ['.'; 2]);
    for c in text.chars() {
        // Splits `maxLoad`, but not `LxWxH`.
        spaced.extend((c.is_uppercase() && before.iter().all(|c| c.is_lowercase())).then_some(' '));
        spaced.push(c);
        before = [before[1], c];
    }
    let spaced =
        without_prepositions(&folded(&spaced))
            .chars()
            .fold(String::new(), |mut out, c| {
                match c {
                    '"' | '′' => out.push_str(" inch "),
                    '/' | '\u{2e80}'.. if c == '/' || c.is_alphanumeric() => {
                        out.extend([' ', c, ' '])
                    }
                    _ => out.push(if c.is_alphanumeric() { c } else { ' ' }),
                }
                out
            });
    // `lxwxh` is three letters.
    let is_product = |word: &str| {
        word.len() == 5 && word.split('x').filter(|letter| letter.len() == 1).count() == 3
    };
    spaced
        .split_whitespace()
        .flat_map(|word| {
            if is_product(word) {
                word.split('x').collect()
            } else {
                vec![word]
            }
        })
        .map(Into::into)
        .collect()
}

/// An `in` that a word follows is not the inch.
fn without_prepositions(text: &str) -> String {
    let words: Vec<_> = text.split_whitespace().collect();
    let is_word = |next: &&str| next.chars().take_while(|c| c.is_alphabetic()).count() > 1;
    let is_preposition = |index: usize| {
        words[index].trim_start_matches('(') == "in" && words.get(index + 1).is_some_and(is_word)
    };
    Vec::from_iter(
        (0..words.len())
            .filter(|&index| !is_preposition(index))
            .map(|index| words[index]),
    )
    .join(" ")
}

pub fn tokens(text: &str) -> Vec<Token> {
    let (atoms, mut tokens) = (atoms(&text[..text.floor_char_boundary(200)]), Vec::new());
    let mut rest = &atoms[..];
    while let Some(first) = rest.first() {
        let known = (1..=rest.len().min(LONGEST_PHRASE))
            .rev()
            .find_map(|count| {
                Some((
                    count,
                    VOCABULARY.phrases.get(&rest[..count].join(" "))?.clone(),
                ))
            });
        let (count, token) = known.unwrap_or_else(|| {
            (
                1,
                if first == "/" {
                    Token::Slash
                } else {
                    Token::Unknown(first.clone())
                },
            )
        });
        tokens.push(token);
        rest = &rest[count..];
    }
    tokens
}

/// The one token that all of a short text is.
pub fn token(text: &str) -> Option<Token> {
    let text = text.trim_matches([' ', '.', ':']);
    VOCABULARY.phrases.get(text).cloned().or_else(|| {
        <[Token; 1]>::try_from(tokens(text))
            .ok()
            .map(|[token]| token)
    })
}

/// The known word that an unknown one is one slip away from, or the token as it is.
pub fn mended(token: &Token) -> Token {
    let Token::Unknown(word) = token else {
        return token.clone();
    };
    let is_near = |known: &str| {
        known.len() >= 5 && known.is_ascii() && strsim::osa_distance(known, word) == 1
    };
    let nearest = VOCABULARY
        .phrases
        .iter()
        .filter(|(known, _)| is_near(known))
        .min_by_key(|(known, _)| *known);
    nearest.map_or(token, |(_, token)| token).clone()
}

pub fn answer(text: &str) -> Option<bool> {
    VOCABULARY.answers.get(&folded(text)).copied()
}

pub fn orientation(text: &str) -> Option<Orientation> {
    VOCABULARY.orientations.get(&folded(text)).copied()
}
