//! What a drive is asked to do.

use super::manoeuvre::Manoeuvre;
use crate::model::choice;

/// What to drive.
#[derive(Clone, Debug, PartialEq)]
pub struct Course {
    pub manoeuvres: Vec<Manoeuvre>,
    pub fittings: Vec<Fitting>,
    /// The cargo for this stop and the earlier ones is out. 0 is the departure.
    pub after_stop: u32,
    /// The one loaded space to drive, if not all.
    pub only_space: Option<usize>,
    /// Whether to keep every pose, for a film or the viewer.
    pub is_filmed: bool,
}

impl Default for Course {
    fn default() -> Self {
        Self {
            manoeuvres: Manoeuvre::USUAL.into(),
            fittings: vec![Fitting::Secured],
            after_stop: 0,
            only_space: None,
            is_filmed: false,
        }
    }
}

choice! {
    /// Whether the planned securing is fitted.
    Fitting {
        Secured = "secured", "With securing";
        Unsecured = "unsecured", "Without securing";
    }
}
