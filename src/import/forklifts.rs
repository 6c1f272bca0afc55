//! Converts a hall's forklifts to the model.

use std::ops::RangeInclusive;

use super::error::{Mistake, mistake};
use super::values::{self, Reader, optional};
use crate::format::{Number, scene as file};
use crate::model::{Forklifts, Length, limits};

/// From a hand pallet truck to a side loader with long goods.
const SIDES: RangeInclusive<Length> = Length::mm(500)..=Length::mm(15_000);

pub fn convert(hall: &file::Hall, reader: Reader) -> Result<Forklifts, Mistake> {
    let count = optional("forklifts", hall.forklifts, |count| {
        values::whole(count, 1, limits::FORKLIFTS.into())
    })?;
    let forklifts = optional("forklift", hall.forklift.as_ref(), |entry| {
        model(entry, reader)
    })?;
    Ok(Forklifts {
        count: count.unwrap_or(1) as u32,
        ..forklifts.unwrap_or_default()
    })
}

fn model(entry: &file::Forklift, reader: Reader) -> Result<Forklifts, Mistake> {
    let usual = Forklifts::default();
    Ok(Forklifts {
        count: usual.count,
        size: optional("size", entry.size, |numbers| size(numbers, reader))?,
        loaded_speed: optional("loaded_speed", entry.loaded_speed, speed)?
            .unwrap_or(usual.loaded_speed),
        empty_speed: optional("empty_speed", entry.empty_speed, speed)?
            .unwrap_or(usual.empty_speed),
        lifting_speed: optional("lifting_speed", entry.lifting_speed, speed)?
            .unwrap_or(usual.lifting_speed),
        turning_time: optional("turning_time", entry.turning_time, time)?
            .unwrap_or(usual.turning_time),
        handling_time: optional("handling_time", entry.handling_time, time)?
            .unwrap_or(usual.handling_time),
    })
}

fn size(numbers: [Number; 2], reader: Reader) -> Result<[Length; 2], Mistake> {
    let [length, width] = reader.sides(numbers)?;
    if !SIDES.contains(&length) || !SIDES.contains(&width) || length < width {
        return mistake(
            "give the length with a load and then the lesser width, each from 0.5 to 15 m",
        );
    }
    Ok([length, width])
}

fn speed(Number(value): Number) -> Result<f64, Mistake> {
    if !Forklifts::SPEEDS.contains(&value) {
        return mistake("a speed is in metres a second, from 0.05 to 7");
    }
    Ok(value)
}

fn time(Number(value): Number) -> Result<f64, Mistake> {
    if !Forklifts::SECONDS.contains(&value) {
        return mistake("a time is in seconds, from 0.1 to 600");
    }
    Ok(value)
}
