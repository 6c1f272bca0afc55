//! What the words of a list mean, apart from their language.

use serde::Deserialize;

use crate::import::list_units::{MassUnit, SizeUnit};

/// The meaning of a phrase. `assets/list-words.ron` lists the phrases for each.
///
/// A phrase that is listed under two words means the one that comes later here.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Deserialize)]
pub enum Word {
    /// A description of the goods.
    Name,
    /// An article, which serves as a name where there is no better.
    Item,
    /// A code that tells one article from another.
    Code,
    Length,
    Width,
    Height,
    /// Stands for whichever side the other columns leave out.
    Depth,
    Size,
    Weight,
    Gross,
    Net,
    /// One word for both "total" and "weight", such as "Gesamtgewicht".
    TotalWeight,
    /// One word for both "each" and "weight", such as "Einzelgewicht".
    EachWeight,
    Total,
    /// "Each" or "per".
    Each,
    Quantity,
    Pieces,
    /// Outer packages, in the plural.
    Cartons,
    /// The number of pieces in one carton.
    PerCarton,
    /// One word for both "carton" and "number", such as "C/No.".
    CartonNumber,
    /// The ends of a range.
    From,
    To,
    /// These say which quantity of the goods is meant, as in "Qty ordered".
    Shipped,
    Ordered,
    Volume,
    /// A serial number, not a count.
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
    Diameter,
    Cylinder,
    Lying,
    Nesting,
    StackWith,
    /// The centre of gravity, and its distance along each side.
    Centre,
    CentreX,
    CentreY,
    CentreZ,
    Packaging,
    Colour,
    /// In the singular, which names a type of pallet.
    Pallet,
    /// A unit of measure, without saying which.
    Unit,
    Subtotal,
    /// In the singular, which may head either a count or serial numbers.
    Carton,
    /// In the plural, which heads a count.
    Pallets,
    Not,
    /// A unit that is not read, such as the ton, which has three sizes.
    OtherUnit,
    Layers,
    StackClass,
    Friction,
    Together,
    Group,
    Aisle,
    Rotation,
    /// As in "Forced orientation".
    Forced,
    /// A heading for free text.
    Remark,
    /// A small word of a sentence.
    Filler,
    /// Something about handling that is not read.
    Handling,
    Fragile,
    /// Something that has no bearing on the load, such as a price.
    Other,
}

impl Word {
    /// The words that speak of how goods may be stowed.
    pub const OF_HANDLING: [Self; 14] = [
        Self::Stackable,
        Self::NotStackable,
        Self::MaxLoad,
        Self::Layers,
        Self::StackClass,
        Self::FloorOnly,
        Self::Orientation,
        Self::Rotation,
        Self::Upright,
        Self::Tiltable,
        Self::Together,
        Self::Priority,
        Self::Fragile,
        Self::Handling,
    ];

    /// The side that a lone letter stands for; `b` is for "Breite" and `p` for "profondeur".
    pub fn side_of_letter(letter: char) -> Option<Self> {
        match letter {
            'l' => Some(Self::Length),
            'w' | 'b' => Some(Self::Width),
            'h' => Some(Self::Height),
            'd' | 'p' => Some(Self::Depth),
            _ => None,
        }
    }

    pub fn is_side(self) -> bool {
        matches!(
            self,
            Self::Length | Self::Width | Self::Height | Self::Depth
        )
    }

    /// The more general word that this one also counts as.
    fn broader(self) -> Option<Self> {
        match self {
            Self::Carton | Self::Pallets => Some(Self::Cartons),
            Self::Subtotal => Some(Self::Total),
            _ => None,
        }
    }
}

/// One phrase of a text, after it has been looked up.
#[derive(Clone, Debug, PartialEq)]
pub enum Token {
    Word(Word),
    Length(SizeUnit),
    Mass(MassUnit),
    /// Means "per" in "kg/carton", and "or" in "yes/no".
    Slash,
    /// A word or letter that is not in the vocabulary, in lower case.
    Unknown(String),
}

impl Token {
    /// Whether it is `word`, or a kind of it.
    pub fn is(&self, word: Word) -> bool {
        match self {
            Self::Word(own) => *own == word || own.broader() == Some(word),
            _ => false,
        }
    }

    /// Whether it is unknown and more than a lone ASCII letter or digit.
    pub fn is_unknown_word(&self) -> bool {
        matches!(self, Self::Unknown(text) if text.len() > 1)
    }

    pub fn length_unit(&self) -> Option<SizeUnit> {
        match self {
            Self::Length(unit) => Some(*unit),
            _ => None,
        }
    }

    pub fn mass_unit(&self) -> Option<MassUnit> {
        match self {
            Self::Mass(unit) => Some(*unit),
            _ => None,
        }
    }
}

/// The last unit of length among some tokens. Any other unit wins over the inch, since `in` may be
/// the preposition of "Length in (cm)".
pub fn length_unit_in(tokens: &[Token]) -> Option<SizeUnit> {
    let units = tokens.iter().filter_map(Token::length_unit);
    units.max_by_key(|&unit| unit != SizeUnit::In)
}
