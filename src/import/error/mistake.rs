//! A wrong value in a parsed file, and the path that leads to it.

use std::fmt;

use super::input_error::InputError;

/// A wrong value, with the path to it from the top of the file.
#[derive(Clone, Debug)]
pub struct Mistake {
    /// Outermost step first. It starts empty, and each caller adds its step with [`Within`].
    pub path: Vec<Step>,
    pub message: String,
}

/// One step of a path such as `problem.cargo[2].size`.
#[derive(Clone, Copy, Debug, PartialEq)]
pub enum Step {
    Field(&'static str),
    /// An element of a list or a tuple, counted from 0.
    Index(usize),
}

impl From<&'static str> for Step {
    fn from(name: &'static str) -> Self {
        Self::Field(name)
    }
}

impl From<usize> for Step {
    fn from(index: usize) -> Self {
        Self::Index(index)
    }
}

impl fmt::Display for Step {
    fn fmt(&self, out: &mut fmt::Formatter) -> fmt::Result {
        match self {
            Self::Field(name) => write!(out, ".{name}"),
            Self::Index(index) => write!(out, "[{index}]"),
        }
    }
}

/// Fails with a mistake in the value at hand.
pub fn mistake<T>(message: impl Into<String>) -> Result<T, Mistake> {
    Err(Mistake {
        path: Vec::new(),
        message: message.into(),
    })
}

/// Puts the path before the message, if the path starts at a field.
impl From<Mistake> for InputError {
    fn from(mistake: Mistake) -> Self {
        let path: String = mistake.path.iter().map(Step::to_string).collect();
        match path.strip_prefix('.') {
            Some(path) => Self::new(format!("{path}: {}", mistake.message)),
            None => Self::new(mistake.message),
        }
    }
}

/// Builds up the path of a [`Mistake`] as it is passed outward.
pub trait Within {
    /// Says that a mistake, if there is one, lies inside this field or element.
    fn within(self, step: impl Into<Step>) -> Self;
}

impl<T> Within for Result<T, Mistake> {
    fn within(mut self, step: impl Into<Step>) -> Self {
        if let Err(mistake) = &mut self {
            mistake.path.insert(0, step.into());
        }
        self
    }
}

/// Converts each element of a list, given its index. A mistake gets that index in its path.
pub fn each<A, B>(
    list: &[A],
    mut convert: impl FnMut(usize, &A) -> Result<B, Mistake>,
) -> Result<Vec<B>, Mistake> {
    list.iter()
        .enumerate()
        .map(|(index, element)| convert(index, element).within(index))
        .collect()
}
