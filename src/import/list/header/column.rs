//! What one column holds, by the words in its header.

use crate::import::error::unknown;
use crate::import::list::language::vocabulary::{self, Mass, Token, Word};
use crate::model::{LengthUnit, choice};

choice! {
    /// What a column holds, as `--column` names it.
    Field {
        Name = "name";
        Length = "length";
        Width = "width";
        Height = "height";
        Size = "size";
        Quantity = "quantity";
        Weight = "weight";
        TotalWeight = "total_weight";
        Orientation = "orientation";
        Upright = "upright";
        Tiltable = "tiltable";
        Stackable = "stackable";
        NotStackable = "not_stackable";
        MaxLoad = "max_load";
        FloorOnly = "floor_only";
        Stop = "stop";
        Priority = "priority";
        Cylinder = "cylinder";
        Colour = "colour";
        Pallet = "pallet";
        Unit = "unit";
        WeightUnit = "weight_unit";
        Ignore = "ignore";
    }
}

pub const SIDES: [Field; 4] = [Field::Length, Field::Width, Field::Height, Field::Size];
pub const WEIGHTS: [Field; 3] = [Field::Weight, Field::TotalWeight, Field::MaxLoad];

/// `--column field=header`, where the header may also be a column's letter.
#[derive(Clone, Debug, PartialEq)]
pub struct ColumnChoice(pub Field, pub String);

impl std::str::FromStr for ColumnChoice {
    type Err = String;

    fn from_str(text: &str) -> Result<Self, String> {
        let (name, header) = text
            .split_once('=')
            .ok_or("expected FIELD=HEADER, like weight=Brutto or length=C")?;
        Ok(Self(
            Field::from_word(name.trim()).ok_or_else(|| unknown("field", name, &Field::words()))?,
            header.trim().into(),
        ))
    }
}

#[derive(Clone, Debug)]
pub struct Column {
    pub header: String,
    pub field: Field,
    pub is_chosen: bool,
    /// What its header says, where its values say otherwise.
    pub doubted: Option<Field>,
    pub tokens: Vec<Token>,
}

impl Column {
    pub fn new(header: String) -> Self {
        Self {
            tokens: vocabulary::tokens(&header),
            header,
            field: Field::Ignore,
            is_chosen: false,
            doubted: None,
        }
    }

    pub fn has(&self, word: Word) -> bool {
        self.tokens.iter().any(|token| token.is(word))
    }

    pub fn length_unit(&self) -> Option<LengthUnit> {
        vocabulary::length_unit(&self.tokens)
    }

    pub fn mass(&self) -> Option<Mass> {
        self.tokens.iter().rev().find_map(|token| {
            if let Token::Mass(unit) = token {
                Some(*unit)
            } else {
                None
            }
        })
    }

    /// Whether it says "for each `word`".
    pub fn is_per(&self, word: Word) -> bool {
        self.tokens.windows(2).any(|pair| {
            matches!(pair[0], Token::Slash | Token::Word(Word::Each)) && pair[1].is(word)
        })
    }

    pub fn says_each(&self) -> bool {
        self.has(Word::Each)
            || self.has(Word::EachWeight)
            || self.is_per(Word::Cartons)
            || self.is_per(Word::Pieces)
    }

    /// The sides that it names, in order. A lone letter counts only among no other unknown words.
    pub fn sides(&self) -> Vec<Word> {
        let is_short = self
            .tokens
            .iter()
            .all(|token| !matches!(token, Token::Unknown(word) if word.len() > 1));
        let side = |token: &Token| match token {
            Token::Word(side @ (Word::Length | Word::Width | Word::Height | Word::Depth)) => {
                Some(*side)
            }
            Token::Mass(Mass::T) if self.length_unit().is_some() => Some(Word::Depth),
            Token::Unknown(letter) if is_short && !self.is_weight() => {
                side_of_letter(letter.chars().next()?)
            }
            _ => None,
        };
        self.tokens.iter().filter_map(side).collect()
    }

    /// The field that it would hold but for its values or a slip of the keyboard, or that it hints at.
    pub fn hinted(&self) -> Option<Field> {
        let mended = Self {
            tokens: self.tokens.iter().map(vocabulary::mended).collect(),
            ..self.clone()
        };
        let field = mended
            .meaning()
            .filter(|_| mended.tokens != self.tokens)
            .map(|(field, _)| field);
        let related = [
            (Word::Fragile, Field::NotStackable),
            (Word::Layers, Field::MaxLoad),
        ];
        let related = related
            .into_iter()
            .find(|(word, _)| self.has(*word))
            .map(|(_, field)| field);
        self.doubted
            .or(field)
            .or(related)
            .filter(|&field| field != Field::Ignore)
    }

    pub fn is_total_weight(&self) -> bool {
        self.meaning()
            .is_some_and(|(field, _)| field == Field::TotalWeight)
    }

    fn is_weight(&self) -> bool {
        [
            Word::Weight,
            Word::Gross,
            Word::Net,
            Word::TotalWeight,
            Word::EachWeight,
        ]
        .iter()
        .any(|&word| self.has(word))
            || (self.mass().is_some()
                && self.length_unit().is_none_or(|unit| unit == LengthUnit::In))
    }

    /// A header such as "Do not tilt" is the opposite of its word, while "Stackable (yes/no)" is not.
    fn as_worded(&self, field: Field) -> Field {
        let header = vocabulary::folded(&self.header);
        let offers_both = self.tokens.contains(&Token::Slash) || header.contains(" or ");
        match field {
            _ if offers_both || !(self.has(Word::Not) || header.starts_with("no ")) => field,
            Field::Stackable => Field::NotStackable,
            Field::Tiltable => Field::Upright,
            Field::Upright => Field::Tiltable,
            Field::FloorOnly => Field::Ignore,
            _ => field,
        }
    }

    /// The field that the header speaks of, and how strong its claim is against other columns. The tens of
    /// that are for what is measured (cartons, gross), and the ones for how plainly it is said.
    pub fn meaning(&self) -> Option<(Field, i32)> {
        let strangers = self
            .tokens
            .iter()
            .filter(|token| matches!(token, Token::Unknown(word) if word.len() > 1))
            .count() as i32;
        let flags = [
            (Word::Other, Field::Ignore),
            (Word::Layers, Field::Ignore),
            (Word::MaxLoad, Field::MaxLoad),
            (Word::NotStackable, Field::NotStackable),
            (Word::Stackable, Field::Stackable),
            (Word::FloorOnly, Field::FloorOnly),
            (Word::Priority, Field::Priority),
            (Word::Upright, Field::Upright),
            (Word::Tiltable, Field::Tiltable),
            (Word::Orientation, Field::Orientation),
            (Word::Colour, Field::Colour),
            (Word::PerCarton, Field::Ignore),
        ];
        let packed =
            10 * i32::from(self.has(Word::Cartons)) + i32::from(self.length_unit().is_some());
        let mut sides = self.sides();
        let named_sides = sides.len();
        sides.dedup();
        let is_count = self.has(Word::Quantity) || self.has(Word::Pieces);
        let (field, rank) = match sides[..] {
            _ if let Some(&(_, field)) = flags.iter().find(|flag| self.has(flag.0)) => {
                (self.as_worded(field), 0)
            }
            _ if self.has(Word::Unit) && self.length_unit().is_none() && self.mass().is_none() => {
                (Field::Unit, 0)
            }
            [] if self.is_weight() => {
                let is_total =
                    (self.has(Word::Total) || self.has(Word::TotalWeight)) && !self.says_each();
                let kind = 30 * (i32::from(self.has(Word::Gross)) - i32::from(self.has(Word::Net)));
                (
                    if is_total {
                        Field::TotalWeight
                    } else {
                        Field::Weight
                    },
                    kind + packed + 2 * i32::from(self.says_each()),
                )
            }
            _ if self.has(Word::Total) && !is_count && !self.has(Word::Cartons) => return None,
            [_, _, ..] if named_sides >= 3 => (Field::Size, packed + 1),
            [_] if self.has(Word::Name) && self.length_unit().is_none() => (Field::Name, 20),
            [Word::Length] => (Field::Length, packed),
            [Word::Width] => (Field::Width, packed),
            [Word::Height] => (Field::Height, packed),
            [Word::Depth] => return None,
            _ if self.has(Word::Size) => (Field::Size, packed),
            _ if self.has(Word::Stop) => (Field::Stop, 0),
            _ if self.is_per(Word::Pallet) || self.is_per(Word::Pallets) => return None,
            _ if is_count
                && self.has(Word::Cartons)
                && (self.is_per(Word::Cartons) || self.has(Word::Each)) =>
            {
                return None;
            }
            _ if self.has(Word::Cartons)
                && (is_count
                    || (strangers == 0
                        && !self.has(Word::Number)
                        && !self.header.contains('#'))) =>
            {
                (Field::Quantity, 30)
            }
            _ if is_count => (
                Field::Quantity,
                10 + 5 * i32::from(self.has(Word::Quantity)),
            ),
            _ if self.has(Word::Name) => (
                Field::Name,
                30 - 15 * i32::from(self.has(Word::Number) || self.has(Word::Item)),
            ),
            _ if self.has(Word::Item) => (Field::Name, 10 - 5 * i32::from(self.has(Word::Number))),
            _ if self.has(Word::Pallet) && !self.has(Word::Number) => (Field::Pallet, 0),
            _ if self.has(Word::Cylinder) => (Field::Cylinder, 0),
            _ if self.tokens == [Token::Word(Word::Each)] => (Field::Unit, 0),
            _ => return None,
        };
        Some((field, rank - strangers))
    }
}

pub fn side_of_letter(letter: char) -> Option<Word> {
    [
        ('l', Word::Length),
        ('w', Word::Width),
        ('b', Word::Width),
        ('h', Word::Height),
        ('d', Word::Depth),
        ('p', Word::Depth),
    ]
    .into_iter()
    .find_map(|(known, side)| (known == letter).then_some(side))
}
