//! Which field a column's header speaks of, judged by its words alone.

use super::column::Column;
use crate::import::list::language::{self, Token, Word};
use crate::import::list_field::Field;

/// The rules in the order in which they are tried. The first that gives a verdict decides.
const RULES: &[fn(&Column) -> Option<Verdict>] = &[
    keyword,
    whole_header,
    unit_of_measure,
    weight,
    other_total,
    sides,
    size,
    stop,
    packing_ratio,
    quantity,
    group,
    code,
    name,
    pallet,
    cylinder,
    bare_unit,
];

/// Words that settle the field whatever else the header says. The earlier one wins.
const KEYWORDS: &[(Word, Field)] = &[
    (Word::Other, Field::Ignore),
    (Word::Volume, Field::Ignore),
    (Word::CartonNumber, Field::Ignore),
    (Word::Handling, Field::Ignore),
    (Word::Nesting, Field::Nesting),
    (Word::StackWith, Field::StackWith),
    (Word::CentreX, Field::CentreX),
    (Word::CentreY, Field::CentreY),
    (Word::CentreZ, Field::CentreZ),
    (Word::StackClass, Field::StackClass),
    (Word::Friction, Field::Friction),
    (Word::Layers, Field::MaxLayers),
    (Word::MaxLoad, Field::MaxLoad),
    (Word::NotStackable, Field::NotStackable),
    (Word::Stackable, Field::Stackable),
    (Word::FloorOnly, Field::FloorOnly),
    (Word::Priority, Field::Priority),
    (Word::Upright, Field::Upright),
    (Word::Tiltable, Field::Tiltable),
    (Word::Orientation, Field::Orientation),
    (Word::Rotation, Field::Orientation),
    (Word::Together, Field::Together),
    (Word::Aisle, Field::Aisle),
    (Word::Remark, Field::Remark),
    (Word::Colour, Field::Colour),
    (Word::PerCarton, Field::Ignore),
];

/// The parts of a [`Meaning`]'s strength, which is compared among the columns for one field. What
/// a column measures counts in whole tiers, and how clearly it is worded counts in ones.
mod strength {
    pub const TIER: i32 = 10;

    /// The packing is loaded too, so a gross weight beats a plain one, which beats a net one.
    pub const GROSS: i32 = 3 * TIER;
    pub const NET: i32 = -3 * TIER;
    /// A carton's size or weight beats that of the product inside.
    pub const OF_CARTON: i32 = TIER;

    /// Cartons are what is loaded, so their count beats any other.
    pub const CARTON_COUNT: i32 = 3 * TIER;
    pub const QUANTITY: i32 = PIECE_COUNT + TIER / 2;
    pub const PIECE_COUNT: i32 = TIER;

    /// The more a column tells a person about the goods, the better a name it makes.
    pub const DESCRIPTION: i32 = 3 * TIER;
    /// As in "Long description".
    pub const DESCRIPTION_WITH_SIDE_WORD: i32 = 2 * TIER;
    pub const ITEM: i32 = TIER;

    /// "SKU" and "Item code" are surely the goods' own, while "Item no." may only count the rows.
    pub const CODE: i32 = TIER;
    pub const ITEM_NUMBER: i32 = 0;

    /// These make a header clearer, or less clear.
    pub const SAYS_EACH: i32 = 2;
    pub const NAMES_LENGTH_UNIT: i32 = 1;
    pub const NAMES_THREE_SIDES: i32 = 1;
    pub const UNKNOWN_WORD: i32 = -1;
}

/// The field that a header speaks of.
#[derive(Clone, Copy)]
pub struct Meaning {
    pub field: Field,
    /// Among the columns that speak of one field, the strongest is read.
    pub strength: i32,
}

impl Meaning {
    /// Gives `None` if the header speaks of no field.
    pub fn of(column: &Column) -> Option<Self> {
        match RULES.iter().find_map(|rule| rule(column))? {
            Verdict::Holds(field, base) => Some(Self {
                field,
                strength: base + strength::UNKNOWN_WORD * column.unknown_words() as i32,
            }),
            Verdict::NoField => None,
        }
    }

    /// The strength rounded to whole tiers, so that wording does not count.
    pub fn tier(self) -> i32 {
        (self.strength + strength::TIER / 2).div_euclid(strength::TIER)
    }
}

/// What a rule says of a header that it recognises.
enum Verdict {
    /// The column holds this field, with this strength.
    Holds(Field, i32),
    /// The header would mislead the later rules, so they are not tried.
    NoField,
}

fn keyword(column: &Column) -> Option<Verdict> {
    let &(_, field) = KEYWORDS.iter().find(|(word, _)| column.has(*word))?;
    // "Layers per pallet" is how the goods are packed, and "Max stack (cm)" is a height.
    let counts_something_else =
        column.has(Word::Pallet) || column.has(Word::Each) || column.has_unit();
    // "Delivery note no." holds no remarks.
    if (field == Field::MaxLayers && counts_something_else)
        || (field == Field::Remark && column.has(Word::Number))
    {
        return Some(Verdict::NoField);
    }
    if is_negated(column) {
        return Some(Verdict::Holds(opposite(field), 0));
    }
    Some(Verdict::Holds(field, 0))
}

/// These words settle the field only with no other word beside them, unlike "Packaging weight" and "Cost centre".
fn whole_header(column: &Column) -> Option<Verdict> {
    let mut words = column
        .tokens
        .iter()
        .filter(|token| !matches!(token, Token::Length(_)));
    let field = match (words.next()?, words.next()) {
        (Token::Word(Word::Centre), None) => Field::Centre,
        (Token::Word(Word::Lying), None) => Field::Lying,
        (Token::Word(Word::Packaging), None) => Field::Packaging,
        _ => return None,
    };
    Some(Verdict::Holds(field, 0))
}

/// "Do not tilt" is negated, but "Stackable (yes/no)" and "Stackable or not" are not.
pub fn is_negated(column: &Column) -> bool {
    let header = language::fold(&column.header);
    let offers_both = column.tokens.contains(&Token::Slash) || header.contains(" or ");
    // Anywhere but at the start, "no" is short for "number".
    let has_negation = column.has(Word::Not) || header.starts_with("no ");
    has_negation && !offers_both
}

/// The field that a negated header holds.
fn opposite(field: Field) -> Field {
    match field {
        Field::Stackable => Field::NotStackable,
        Field::Tiltable => Field::Upright,
        Field::Upright => Field::Tiltable,
        // No rule keeps a piece off the floor.
        Field::FloorOnly => Field::Ignore,
        _ => field,
    }
}

/// A column of units. Its values will show whether they are of length or of weight.
fn unit_of_measure(column: &Column) -> Option<Verdict> {
    (column.has(Word::Unit) && !column.has_unit()).then_some(Verdict::Holds(Field::Unit, 0))
}

fn weight(column: &Column) -> Option<Verdict> {
    if !column.says_weight() || !column.sides().is_empty() {
        return None;
    }
    let says_total = column.has(Word::Total) || column.has(Word::TotalWeight);
    let field = if says_total && !column.says_each() {
        Field::TotalWeight
    } else {
        Field::Weight
    };
    let mut strength = measurement_strength(column);
    if column.has(Word::Gross) {
        strength += strength::GROSS;
    }
    if column.has(Word::Net) {
        strength += strength::NET;
    }
    if column.says_each() {
        strength += strength::SAYS_EACH;
    }
    Some(Verdict::Holds(field, strength))
}

/// The part of the strength that sizes and weights share.
fn measurement_strength(column: &Column) -> i32 {
    let mut strength = 0;
    if column.has(Word::Cartons) {
        strength += strength::OF_CARTON;
    }
    if column.length_unit().is_some() {
        strength += strength::NAMES_LENGTH_UNIT;
    }
    strength
}

/// A total that is neither a weight nor a count, such as "Total length".
fn other_total(column: &Column) -> Option<Verdict> {
    let is_count = says_count(column) || column.has(Word::Cartons);
    (column.has(Word::Total) && !is_count).then_some(Verdict::NoField)
}

pub fn says_count(column: &Column) -> bool {
    column.has(Word::Quantity) || column.has(Word::Pieces)
}

/// A header that names one side, or all three.
fn sides(column: &Column) -> Option<Verdict> {
    let mut sides = column.sides();
    let mentions = sides.len();
    // "Length (L)" names one side twice.
    sides.dedup();
    let strength = measurement_strength(column);
    let verdict = match sides[..] {
        [_, _, ..] if mentions >= Field::SIDES.len() => {
            Verdict::Holds(Field::Size, strength + strength::NAMES_THREE_SIDES)
        }
        [_] if column.has(Word::Name) && column.length_unit().is_none() => {
            Verdict::Holds(Field::Name, strength::DESCRIPTION_WITH_SIDE_WORD)
        }
        [Word::Length] => Verdict::Holds(Field::Length, strength),
        [Word::Width] => Verdict::Holds(Field::Width, strength),
        [Word::Height] => Verdict::Holds(Field::Height, strength),
        // It gets the side that is missing once the other columns have their fields.
        [Word::Depth] => Verdict::NoField,
        _ => return None,
    };
    Some(verdict)
}

fn size(column: &Column) -> Option<Verdict> {
    column
        .has(Word::Size)
        .then(|| Verdict::Holds(Field::Size, measurement_strength(column)))
}

fn stop(column: &Column) -> Option<Verdict> {
    column
        .has(Word::Stop)
        .then_some(Verdict::Holds(Field::Stop, 0))
}

/// "Boxes per pallet" and "Pieces per carton" are counts, but not of what is loaded.
fn packing_ratio(column: &Column) -> Option<Verdict> {
    let is_per_pallet = column.is_per(Word::Pallet) || column.is_per(Word::Pallets);
    (is_per_pallet || counts_pieces_per_carton(column)).then_some(Verdict::NoField)
}

pub fn counts_pieces_per_carton(column: &Column) -> bool {
    let says_per = column.is_per(Word::Cartons) || column.has(Word::Each);
    column.has(Word::PerCarton) || (says_count(column) && column.has(Word::Cartons) && says_per)
}

/// "Carton no." and "C/No." number the cartons.
pub fn numbers_cartons(column: &Column) -> bool {
    let says_number = [Word::Number, Word::From, Word::To]
        .into_iter()
        .any(|word| column.has(word));
    let is_serial = (says_number || column.header.contains('#')) && !says_count(column);
    column.has(Word::CartonNumber) || (column.has(Word::Cartons) && is_serial)
}

fn quantity(column: &Column) -> Option<Verdict> {
    let strength = if counts_cartons(column) {
        strength::CARTON_COUNT
    } else if column.has(Word::Quantity) {
        strength::QUANTITY
    } else if column.has(Word::Pieces) {
        strength::PIECE_COUNT
    } else {
        return None;
    };
    Some(Verdict::Holds(Field::Quantity, strength))
}

/// "Cartons" and "Carton qty" count cartons, but "Carton no." and "Carton marks" do not.
fn counts_cartons(column: &Column) -> bool {
    let is_serial_number = numbers_cartons(column) && !says_number_of_cartons(column);
    let says_nothing_else = column.unknown_words() == 0 && !is_serial_number;
    column.has(Word::Cartons) && (says_count(column) || says_nothing_else)
}

/// "# cartons" and "No. cartons" put the number first, and mostly mean their count.
pub fn says_number_of_cartons(column: &Column) -> bool {
    let starts_with_number = column
        .tokens
        .first()
        .is_some_and(|token| token.is(Word::Number));
    let is_plural = column.has_exactly(Word::Cartons) || column.has_exactly(Word::Pallets);
    column.header.starts_with('#') || (starts_with_number && is_plural)
}

fn group(column: &Column) -> Option<Verdict> {
    let is_of_goods = column.has(Word::Group) && column.unknown_words() == 0;
    is_of_goods.then_some(Verdict::Holds(Field::Group, 0))
}

/// "Product code" is the goods' own, but "Postal code" is not.
fn code(column: &Column) -> Option<Verdict> {
    let says_goods = column.has(Word::Name) || column.has(Word::Item);
    let says_nothing_else =
        column.unknown_words() == 0 && !column.has(Word::Shipped) && !column.has(Word::Ordered);
    if column.has(Word::Code) && (says_goods || says_nothing_else) {
        Some(Verdict::Holds(Field::Id, strength::CODE))
    } else if says_goods && column.has(Word::Number) {
        Some(Verdict::Holds(Field::Id, strength::ITEM_NUMBER))
    } else {
        None
    }
}

fn name(column: &Column) -> Option<Verdict> {
    if column.has(Word::Name) {
        Some(Verdict::Holds(Field::Name, strength::DESCRIPTION))
    } else {
        column
            .has(Word::Item)
            .then_some(Verdict::Holds(Field::Name, strength::ITEM))
    }
}

fn pallet(column: &Column) -> Option<Verdict> {
    let is_type = column.has(Word::Pallet) && !column.has(Word::Number);
    is_type.then_some(Verdict::Holds(Field::Pallet, 0))
}

fn cylinder(column: &Column) -> Option<Verdict> {
    column
        .has(Word::Cylinder)
        .then_some(Verdict::Holds(Field::Cylinder, 0))
}

/// "Unit" means "each" in "Unit weight", but by itself it heads a column of units.
fn bare_unit(column: &Column) -> Option<Verdict> {
    column
        .is_only(Word::Each)
        .then_some(Verdict::Holds(Field::Unit, 0))
}
