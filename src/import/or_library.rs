//! OR-Library container-loading files: several instances, each one container and its box types.

use super::error::{InputError, Mistake, mistake};
use super::load::check_piece_count;
use super::values::{self, Reader};
use crate::format::Number;
use crate::model::{Cargo, Item, ItemId, Load, Orientation, Space, Units, counted, limits};

/// Told by its opening: a count of instances, an instance's number, and a container's three sides.
pub fn recognises(text: &str) -> bool {
    let mut lines = text.lines().filter(|line| !line.trim().is_empty());
    [1..=1, 1..=2, 3..=3].iter().all(|fields| {
        let words: Vec<_> = lines
            .next()
            .unwrap_or_default()
            .split_whitespace()
            .take(4)
            .collect();
        fields.contains(&words.len()) && words.iter().all(|word| word.parse::<f64>().is_ok())
    })
}

/// Reads the `wanted` instance, from 1.
pub fn read(text: &str, wanted: u32, units: Units) -> Result<Load, InputError> {
    let mut lines = Lines {
        text,
        rest: text.lines().enumerate(),
        current: 0,
    };
    let instances = lines.next("the number of instances", |[n]| values::count(n))?;
    if wanted > instances {
        let message = format!(
            "there is no instance {wanted}; the file has {}",
            counted(instances, "instance")
        );
        return Err(InputError::new(message));
    }
    for _ in 1..wanted {
        instance(&mut lines, Reader::for_loads(units))?;
    }
    instance(&mut lines, Reader::for_loads(units))
}

fn instance(lines: &mut Lines, reader: Reader) -> Result<Load, InputError> {
    lines.numbers("the number of an instance")?;
    let [length, width, height] = lines.next("the container's length, width and height", |n| {
        reader.sides(n)
    })?;
    let types = lines.next("the number of box types", |[n]| {
        values::whole(n, 1, limits::LOAD_PIECES as i64)
    })?;
    let layout = "a box type: number, side, flag, side, flag, side, flag, quantity";
    let cargo = (0..types as usize)
        .map(|row| lines.next(layout, |numbers| box_type(ItemId(row), numbers, reader)))
        .collect::<Result<Vec<_>, _>>()?;
    check_piece_count(&cargo)?;
    let container = Space {
        name: "Container".into(),
        count: Some(1),
        ..Space::plain(Some(length), width, height)
    };
    Ok(Load::new(vec![container], cargo))
}

fn box_type(
    id: ItemId,
    [_, a, a_up, b, b_up, c, c_up, quantity]: [Number; 8],
    reader: Reader,
) -> Result<Cargo, Mistake> {
    let flag = |number| values::whole(number, 0, 1).map(|flag| flag == 1);
    let may_point_up = [flag(a_up)?, flag(b_up)?, flag(c_up)?];
    if may_point_up == [false; 3] {
        return mistake("no side may point up; set at least one flag to 1");
    }
    let item = Item {
        name: format!("Type {}", id.0 + 1),
        ..Item::generated(id, values::count(quantity)?)
    };
    Ok(Cargo {
        orientation: Orientation::Vertical(may_point_up),
        ..Cargo::plain(item, reader.sides([a, b, c])?)
    })
}

struct Lines<'a> {
    text: &'a str,
    rest: std::iter::Enumerate<std::str::Lines<'a>>,
    current: usize,
}

impl Lines<'_> {
    fn error(&self, message: String) -> InputError {
        InputError::new(message).at(self.text, self.current + 1, 1)
    }

    fn numbers(&mut self, what: &str) -> Result<Vec<Number>, InputError> {
        let Some((index, line)) = self.rest.find(|(_, line)| !line.trim().is_empty()) else {
            return Err(self.error(format!("the file ends after this line; expected {what}")));
        };
        self.current = index;
        if line.len() as u64 > limits::ROW_BYTES {
            return Err(self.error(format!("this line is far too long; expected {what}")));
        }
        let number = |word: &str| {
            word.parse()
                .map(Number)
                .map_err(|_| self.error(format!("`{word}` is no number; expected {what}")))
        };
        line.split_whitespace().map(number).collect()
    }

    fn next<const N: usize, T>(
        &mut self,
        what: &str,
        convert: impl FnOnce([Number; N]) -> Result<T, Mistake>,
    ) -> Result<T, InputError> {
        let numbers = self.numbers(what)?;
        let wrong_count = |found: Vec<_>| {
            self.error(format!(
                "found {} numbers, not {N}; expected {what}",
                found.len()
            ))
        };
        convert(numbers.try_into().map_err(wrong_count)?)
            .map_err(|mistake| self.error(mistake.message))
    }
}
