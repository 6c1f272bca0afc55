//! What a rule says of a plan that breaks it.

use std::fmt;

use crate::model::{Item, shortened};

/// A longer name is cut short in a finding.
const MAX_NAME_LENGTH: usize = 40;

/// Names a rule in findings. Each rule's file declares its own.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct RuleId {
    word: &'static str,
    is_warning: bool,
}

impl RuleId {
    /// A rule that a sound plan must keep. Scripts see the word, so it never changes.
    pub const fn fault(word: &'static str) -> Self {
        Self {
            word,
            is_warning: false,
        }
    }

    /// Advice: it is worth a look, but leaves the plan sound.
    pub const fn warning(word: &'static str) -> Self {
        Self {
            word,
            is_warning: true,
        }
    }

    pub fn word(self) -> &'static str {
        self.word
    }

    pub fn is_warning(self) -> bool {
        self.is_warning
    }
}

#[derive(Clone, Debug, PartialEq)]
pub struct Finding {
    pub rule: RuleId,
    /// Index into the plan's spaces.
    pub space: Option<usize>,
    /// Index into that space's placements.
    pub step: Option<usize>,
    pub message: String,
}

impl Finding {
    pub fn new(rule: RuleId, message: String) -> Self {
        Self {
            rule,
            space: None,
            step: None,
            message,
        }
    }

    pub fn in_space(self, space: usize) -> Self {
        Self {
            space: Some(space),
            ..self
        }
    }

    pub fn at_step(self, step: usize) -> Self {
        Self {
            step: Some(step),
            ..self
        }
    }

    pub fn is_fault(&self) -> bool {
        !self.rule.is_warning()
    }
}

impl fmt::Display for Finding {
    fn fmt(&self, out: &mut fmt::Formatter) -> fmt::Result {
        if let Some(space) = self.space {
            write!(out, "space {}: ", space + 1)?;
        }
        write!(out, "{}: {}", self.rule.word(), self.message)
    }
}

/// A user's name for something, fit to stand in a finding.
pub fn short_name(name: &str) -> String {
    shortened(name, MAX_NAME_LENGTH)
}

/// Such as `step 3 (Sofa)`.
pub fn piece_name(step: usize, item: &Item) -> String {
    format!("step {} ({})", step + 1, short_name(&item.name))
}
