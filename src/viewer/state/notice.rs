//! The one message that the viewer has for the user.

use std::fmt::Display;

use bevy::prelude::*;

/// A message shown over the view until it is closed.
#[derive(Resource, Clone, Debug, Default, PartialEq)]
pub enum Notice {
    #[default]
    None,
    Note(String),
    Error(String),
}

impl Notice {
    pub fn error(error: impl Display) -> Self {
        Self::Error(error.to_string())
    }
}
