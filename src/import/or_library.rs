//! Reads the container-loading files of the OR-Library, such as the BR benchmarks.
//!
//! The first line is the number of instances. Each instance then has these lines:
//!
//! ```text
//! 1 2502505                  its number, and perhaps the seed that it was generated from
//! 587 233 220                the container's length, width and height
//! 3                          the number of box types, which follow one to a line
//! 1 108 0 76 0 30 1 40       a number; three sides, each with 1 if it may point up; a quantity
//! ```

use std::iter::Enumerate;
use std::ops::RangeInclusive;

use super::error::{InputError, Mistake, mistake};
use super::load::check_piece_count;
use super::values::{self, Reader};
use crate::format::Number;
use crate::model::{Cargo, Item, ItemId, Load, Orientation, Space, Units, counted, limits};

/// Whether a text starts like such a file: a count, an instance's number, and a container's sides.
pub fn recognises(text: &str) -> bool {
    let mut lines = text.lines().filter(|line| !line.trim().is_empty());
    let mut next_has = |count| lines.next().is_some_and(|line| has_numbers(line, count));
    next_has(1..=1) && next_has(1..=2) && next_has(3..=3)
}

/// Whether a line is nothing but numbers, and has an allowed `count` of them.
fn has_numbers(line: &str, count: RangeInclusive<usize>) -> bool {
    let words: Vec<_> = line.split_whitespace().take(count.end() + 1).collect();
    count.contains(&words.len()) && words.iter().all(|word| word.parse::<f64>().is_ok())
}

/// Reads the `wanted` instance, counted from 1.
pub fn read(text: &str, wanted: u32, units: Units) -> Result<Load, InputError> {
    let mut lines = NumberLines::new(text);
    let instances = lines.read("the number of instances", |[count]| values::count(count))?;
    if wanted > instances {
        let available = counted(instances, "instance");
        let message = format!("there is no instance {wanted}; the file has {available}");
        return Err(InputError::new(message));
    }
    let reader = Reader::for_loads(units);
    // Instances differ in length, so those before the wanted one must be read to be skipped.
    for _ in 1..wanted {
        instance(&mut lines, reader)?;
    }
    instance(&mut lines, reader)
}

fn instance(lines: &mut NumberLines, reader: Reader) -> Result<Load, InputError> {
    lines.read_numbers("the number of an instance")?;
    let container = lines.read("the container's length, width and height", |sides| {
        container(sides, reader)
    })?;
    let box_types = lines.read("the number of box types", |[count]| {
        values::whole(count, 1, limits::LOAD_PIECES as i64)
    })?;
    let mut cargo = Vec::new();
    for row in 0..box_types as usize {
        let expected = "a box type: number, side, flag, side, flag, side, flag, quantity";
        cargo.push(lines.read(expected, |numbers| box_type(ItemId(row), numbers, reader))?);
    }
    check_piece_count(&cargo)?;
    Ok(Load::new(vec![container], cargo))
}

fn container(sides: [Number; 3], reader: Reader) -> Result<Space, Mistake> {
    let [length, width, height] = reader.sides(sides)?;
    Ok(Space {
        name: "Container".into(),
        count: Some(1),
        ..Space::plain(Some(length), width, height)
    })
}

fn box_type(id: ItemId, numbers: [Number; 8], reader: Reader) -> Result<Cargo, Mistake> {
    let [
        _,
        length,
        length_up,
        width,
        width_up,
        height,
        height_up,
        quantity,
    ] = numbers;
    let may_point_up = [flag(length_up)?, flag(width_up)?, flag(height_up)?];
    if !may_point_up.contains(&true) {
        return mistake("no side may point up; set at least one flag to 1");
    }
    let item = Item {
        name: format!("Type {}", id.0 + 1),
        ..Item::generated(id, values::count(quantity)?)
    };
    let size = reader.sides([length, width, height])?;
    Ok(Cargo {
        orientation: Orientation::Vertical(may_point_up),
        ..Cargo::plain(item, size)
    })
}

fn flag(number: Number) -> Result<bool, Mistake> {
    Ok(values::whole(number, 0, 1)? == 1)
}

/// Reads a text as lines of numbers, skipping blank lines. Its errors point at the line last read.
struct NumberLines<'a> {
    text: &'a str,
    remaining: Enumerate<std::str::Lines<'a>>,
    /// The line last read, counted from 1.
    line_number: usize,
}

impl<'a> NumberLines<'a> {
    fn new(text: &'a str) -> Self {
        Self {
            text,
            remaining: text.lines().enumerate(),
            line_number: 1,
        }
    }

    /// Converts the next line, which must have `N` numbers. An error says what was `expected`.
    fn read<const N: usize, T>(
        &mut self,
        expected: &str,
        convert: impl FnOnce([Number; N]) -> Result<T, Mistake>,
    ) -> Result<T, InputError> {
        let numbers = self.read_numbers(expected)?;
        let count = numbers.len();
        let Ok(numbers) = numbers.try_into() else {
            return Err(self.unexpected(&format!("found {count} numbers, not {N}"), expected));
        };
        convert(numbers).map_err(|mistake| self.error(mistake.message))
    }

    /// The numbers of the next line, however many there are.
    fn read_numbers(&mut self, expected: &str) -> Result<Vec<Number>, InputError> {
        let Some((index, line)) = self.remaining.find(|(_, line)| !line.trim().is_empty()) else {
            return Err(self.unexpected("the file ends after this line", expected));
        };
        self.line_number = index + 1;
        if line.len() as u64 > limits::ROW_BYTES {
            return Err(self.unexpected("this line is far too long", expected));
        }
        let parse = |word: &str| match word.parse() {
            Ok(value) => Ok(Number(value)),
            Err(_) => Err(self.unexpected(&format!("`{word}` is no number"), expected)),
        };
        line.split_whitespace().map(parse).collect()
    }

    fn unexpected(&self, problem: &str, expected: &str) -> InputError {
        self.error(format!("{problem}; expected {expected}"))
    }

    fn error(&self, message: String) -> InputError {
        InputError::new(message).at(self.text, self.line_number, 1)
    }
}
