//! Finds the header row, and which column holds what.

use super::table::{Cell, Row, Table, letters};
use super::words::{self, Mass, Token, Word};
use crate::import::error::unknown;
use crate::model::LengthUnit;

/// A header stands within this many rows of the top.
const OPENING_ROWS: usize = 100;

macro_rules! fields {
    ($($variant:ident = $word:literal),* $(,)?) => {
        /// What a column holds.
        #[derive(Clone, Copy, Debug, PartialEq, Eq)]
        pub enum Field { $($variant),* }

        impl Field {
            pub const ALL: &[Self] = &[$(Self::$variant),*];

            /// As `--column` names it.
            pub fn word(self) -> &'static str {
                match self { $(Self::$variant => $word),* }
            }
        }
    };
}

fields! {
    Name = "name", Length = "length", Width = "width", Height = "height", Size = "size", Quantity = "quantity", Weight = "weight",
    TotalWeight = "total_weight", Orientation = "orientation", Upright = "upright", Tiltable = "tiltable", Stackable = "stackable",
    NotStackable = "not_stackable", MaxLoad = "max_load", FloorOnly = "floor_only", Stop = "stop", Priority = "priority",
    Cylinder = "cylinder", Colour = "colour", Pallet = "pallet", Unit = "unit", WeightUnit = "weight_unit", Ignore = "ignore",
}

/// `--column field=header`, where the header may also be a column's letter.
#[derive(Clone, Debug, PartialEq)]
pub struct ColumnChoice(pub Field, pub String);

impl std::str::FromStr for ColumnChoice {
    type Err = String;

    fn from_str(text: &str) -> Result<Self, String> {
        let (name, header) = text.split_once('=').ok_or("expected FIELD=HEADER, like weight=Brutto or length=C")?;
        let field = Field::ALL.iter().find(|field| field.word().eq_ignore_ascii_case(name.trim()));
        let known = || Field::ALL.iter().map(|field| field.word()).collect::<Vec<_>>();
        Ok(Self(*field.ok_or_else(|| unknown("field", name, &known()))?, header.trim().into()))
    }
}

#[derive(Clone, Debug)]
pub struct Column {
    pub header: String,
    pub field: Field,
    pub is_chosen: bool,
    tokens: Vec<Token>,
}

#[derive(Clone, Debug)]
pub struct Header {
    /// Indices into the table's rows.
    pub rows: std::ops::Range<usize>,
    pub columns: Vec<Column>,
}

impl Column {
    fn new(header: String) -> Self {
        Self { tokens: words::tokens(&header), header, field: Field::Ignore, is_chosen: false }
    }

    pub fn has(&self, word: Word) -> bool {
        self.tokens.contains(&Token::Word(word))
    }

    /// The last one, since the `in` of "Length in cm" is no unit.
    pub fn length_unit(&self) -> Option<LengthUnit> {
        let units =
            self.tokens.iter().filter_map(|token| if let Token::Length(unit) = token { Some(*unit) } else { None });
        units.max_by_key(|&unit| unit != LengthUnit::In)
    }

    pub fn mass(&self) -> Option<Mass> {
        self.tokens.iter().rev().find_map(|token| if let Token::Mass(unit) = token { Some(*unit) } else { None })
    }

    /// Whether it says "for each `word`".
    pub fn is_per(&self, word: Word) -> bool {
        self.tokens
            .windows(2)
            .any(|pair| matches!(pair[0], Token::Slash | Token::Word(Word::Each)) && pair[1] == Token::Word(word))
    }

    pub fn says_each(&self) -> bool {
        self.has(Word::Each) || self.has(Word::EachWeight) || self.is_per(Word::Cartons) || self.is_per(Word::Pieces)
    }

    /// The sides that it names, in order. A lone letter counts only among no other unknown words.
    pub fn sides(&self) -> Vec<Word> {
        let is_short = self.tokens.iter().all(|token| !matches!(token, Token::Unknown(word) if word.len() > 1));
        let side = |token: &Token| match token {
            Token::Word(side @ (Word::Length | Word::Width | Word::Height | Word::Depth)) => Some(*side),
            Token::Mass(Mass::T) if self.length_unit().is_some() => Some(Word::Depth),
            Token::Unknown(letter) if is_short && !self.is_weight() => side_of_letter(letter.chars().next()?),
            _ => None,
        };
        self.tokens.iter().filter_map(side).collect()
    }

    pub fn is_total_weight(&self) -> bool {
        self.meaning().is_some_and(|(field, _)| field == Field::TotalWeight)
    }

    fn is_weight(&self) -> bool {
        [Word::Weight, Word::Gross, Word::Net, Word::TotalWeight, Word::EachWeight].iter().any(|&word| self.has(word))
            || (self.mass().is_some() && self.length_unit().is_none_or(|unit| unit == LengthUnit::In))
    }

    /// The field that the header speaks of, and how strong its claim is against other columns.
    fn meaning(&self) -> Option<(Field, i32)> {
        let strangers =
            self.tokens.iter().filter(|token| matches!(token, Token::Unknown(word) if word.len() > 1)).count() as i32;
        let flags = [
            (Word::Other, Field::Ignore),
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
        let packed = 10 * i32::from(self.has(Word::Cartons)) + i32::from(self.length_unit().is_some());
        let mut sides = self.sides();
        let named_sides = sides.len();
        sides.dedup();
        let is_count = self.has(Word::Quantity) || self.has(Word::Pieces);
        let (field, rank) = match sides[..] {
            _ if let Some(&(_, field)) = flags.iter().find(|flag| self.has(flag.0)) => (field, 0),
            _ if self.has(Word::Unit) && self.length_unit().is_none() && self.mass().is_none() => (Field::Unit, 0),
            [] if self.is_weight() => {
                let is_total = (self.has(Word::Total) || self.has(Word::TotalWeight)) && !self.says_each();
                let kind = 30 * (i32::from(self.has(Word::Gross)) - i32::from(self.has(Word::Net)));
                (
                    if is_total { Field::TotalWeight } else { Field::Weight },
                    kind + packed + 2 * i32::from(self.says_each()),
                )
            }
            _ if self.has(Word::Total) && !is_count && !self.has(Word::Cartons) => return None,
            [_, _, ..] if named_sides >= 3 => (Field::Size, packed + 1),
            [Word::Length] => (Field::Length, packed),
            [Word::Width] => (Field::Width, packed),
            [Word::Height] => (Field::Height, packed),
            [Word::Depth] => return None,
            _ if self.has(Word::Size) => (Field::Size, packed),
            _ if self.has(Word::Stop) => (Field::Stop, 0),
            _ if is_count && self.has(Word::Cartons) && (self.is_per(Word::Cartons) || self.has(Word::Each)) => {
                return None;
            }
            _ if self.has(Word::Cartons)
                && (is_count || (strangers == 0 && !self.has(Word::Number) && !self.header.contains('#'))) =>
            {
                (Field::Quantity, 30)
            }
            _ if is_count => (Field::Quantity, 10 + 5 * i32::from(self.has(Word::Quantity))),
            _ if self.has(Word::Name) => {
                (Field::Name, 30 - 15 * i32::from(self.has(Word::Number) || self.has(Word::Item)))
            }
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

impl Header {
    pub fn column(&self, field: Field) -> Option<(usize, &Column)> {
        self.columns.iter().enumerate().find(|(_, column)| column.field == field)
    }

    /// The sides that have no column.
    pub fn missing(&self) -> Vec<Field> {
        let sides = [Field::Length, Field::Width, Field::Height].into_iter();
        sides.filter(|&side| self.column(side).is_none() && self.column(Field::Size).is_none()).collect()
    }

    pub fn score(&self) -> usize {
        let known = self.columns.iter().filter(|column| column.field != Field::Ignore);
        known.map(|column| if column.field == Field::Size { 3 } else { 1 }).sum::<usize>()
            + if self.missing().is_empty() { 100 } else { 0 }
    }

    /// The best header of one row or two. With every side chosen by letter, there need be none.
    pub fn find(table: &Table, choices: &[ColumnChoice]) -> Self {
        let rows = &table.rows[..table.rows.len().min(OPENING_ROWS)];
        let is_wordy = |row: &Row| {
            row.filled().all(|cell| matches!(cell, Cell::Text(text) if !text.starts_with(char::is_numeric)))
        };
        let mostly_words = |row: &Row| {
            2 * row.filled().filter(|cell| cell.text().starts_with(char::is_numeric)).count() < row.filled().count()
        };
        let width = rows.iter().map(|row| row.cells.len()).max().unwrap_or(0);
        let mut best = Self::assign(0..0, vec![String::new(); width], table, choices);
        for (index, row) in rows.iter().enumerate().filter(|(_, row)| mostly_words(row)) {
            let mut candidates = vec![Self::assign(
                index..index + 1,
                (0..row.cells.len()).map(|column| row.cell(column).text().into()).collect(),
                table,
                choices,
            )];
            if let Some(below) = rows.get(index + 1).filter(|below| {
                below.number == row.number + 1
                    && is_wordy(below)
                    && below.cells != row.cells
                    && row.filled().count() > 1
            }) {
                candidates.push(Self::assign(index..index + 2, stacked(row, below), table, choices));
            }
            let merit = |header: &Self| {
                let units = header.columns.iter().filter(|column| {
                    column.field != Field::Ignore && (column.length_unit().is_some() || column.mass().is_some())
                });
                (header.score(), units.count(), !header.rows.is_empty(), header.rows.len() == 1)
            };
            best = candidates
                .into_iter()
                .fold(best, |best, other| if merit(&other) > merit(&best) { other } else { best });
        }
        best
    }

    fn assign(rows: std::ops::Range<usize>, headers: Vec<String>, table: &Table, choices: &[ColumnChoice]) -> Self {
        let mut header = Self { rows, columns: headers.into_iter().map(Column::new).collect() };
        for ColumnChoice(field, wanted) in choices {
            if let Some(index) = header.named(wanted) {
                (header.columns[index].field, header.columns[index].is_chosen) = (*field, true);
            }
        }
        let mut claims: Vec<_> =
            header.columns.iter().enumerate().filter_map(|(index, column)| Some((index, column.meaning()?))).collect();
        claims.sort_by_key(|&(_, (_, rank))| -rank);
        let first_cell = |index: usize| {
            table.rows[header.rows.end..].iter().take(20).map(|row| row.cell(index)).find(|cell| **cell != Cell::Empty)
        };
        let claims: Vec<_> = claims
            .into_iter()
            .map(|(index, (field, rank))| (index, by_content(field, first_cell(index)), rank))
            .collect();
        for &(index, field, _) in &claims {
            header.offer(index, field);
        }
        // Depth is whichever side is missing; in French, a second L is the width.
        let spare =
            (0..header.columns.len()).filter(|&index| matches!(header.columns[index].sides()[..], [Word::Depth]));
        let second_l = claims.iter().filter(|claim| {
            claim.1 == Field::Length && header.columns[claim.0].tokens[0] == Token::Unknown("l".into())
        });
        for index in spare.chain(second_l.map(|claim| claim.0)).collect::<Vec<_>>() {
            [Field::Length, Field::Width, Field::Height].into_iter().for_each(|side| header.offer(index, side));
        }
        let rank = |field| {
            header.column(field).map(|(index, column)| {
                (column.is_chosen, claims.iter().find(|claim| claim.0 == index).map(|claim| claim.2 / 10))
            })
        };
        let has_sides = [Field::Length, Field::Width, Field::Height]
            .map(rank)
            .iter()
            .all(|side| side.is_some() && *side >= rank(Field::Size));
        let unused = if has_sides {
            &[Field::Size][..]
        } else if rank(Field::Size).is_some() {
            &[Field::Length, Field::Width, Field::Height][..]
        } else {
            &[]
        };
        let weaker_weight = if rank(Field::TotalWeight) > rank(Field::Weight) && header.prefers_total() {
            Field::Weight
        } else {
            Field::TotalWeight
        };
        let both_weights = rank(Field::Weight).and(rank(Field::TotalWeight)).map(|_| weaker_weight);
        header
            .columns
            .iter_mut()
            .filter(|column| unused.contains(&column.field) || both_weights == Some(column.field))
            .for_each(|column| column.field = Field::Ignore);
        header
    }

    /// A row's weight is taken over a piece's only when it is chosen, or is gross against net.
    fn prefers_total(&self) -> bool {
        let says = |field, word| self.column(field).is_some_and(|(_, column)| column.has(word));
        self.column(Field::TotalWeight).is_some_and(|(_, column)| column.is_chosen)
            || says(Field::Weight, Word::Net)
            || (says(Field::TotalWeight, Word::Gross) && !says(Field::Weight, Word::Gross))
    }

    fn offer(&mut self, index: usize, field: Field) {
        if self.column(field).is_none() && !self.columns[index].is_chosen && self.columns[index].field == Field::Ignore
        {
            self.columns[index].field = field;
        }
    }

    /// The column with this header, or else with these letters.
    pub fn named(&self, wanted: &str) -> Option<usize> {
        let plain = |text: &str| words::folded(text).split_whitespace().collect::<String>();
        let by_letter =
            |wanted: &str| (0..self.columns.len()).find(|&index| letters(index).eq_ignore_ascii_case(wanted));
        let by_header = self.columns.iter().position(|column| plain(&column.header) == plain(wanted));
        wanted.strip_prefix('$').and_then(by_letter).or(by_header).or_else(|| by_letter(wanted))
    }
}

/// Some headers say little, and their first value settles them.
fn by_content(field: Field, first: Option<&Cell>) -> Field {
    let text = first.map(|cell| words::folded(&cell.text())).unwrap_or_default();
    match (field, words::token(&text)) {
        (Field::Unit, Some(Token::Length(_))) => Field::Unit,
        (Field::Unit, Some(Token::Mass(_))) => Field::WeightUnit,
        (Field::Unit, _) => Field::Ignore,
        (Field::Colour, _) if first.is_some() && crate::model::Colour::parse(&text).is_none() => Field::Ignore,
        (Field::Pallet, _) if text.starts_with(char::is_numeric) => Field::Ignore,
        (Field::Quantity, _) if text.contains(['-', '~']) && !text.starts_with('-') => Field::Ignore,
        _ => field,
    }
}

/// Two rows as one. A merged cell above stands for the cells under it.
fn stacked(above: &Row, below: &Row) -> Vec<String> {
    let mut group = &Cell::Empty;
    let joined = |column: usize| {
        if *above.cell(column) != Cell::Empty || *below.cell(column) == Cell::Empty {
            group = above.cell(column);
        }
        format!("{} {}", group.text(), below.cell(column).text()).trim().into()
    };
    (0..above.cells.len().max(below.cells.len())).map(joined).collect()
}
