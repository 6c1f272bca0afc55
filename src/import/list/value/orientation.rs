//! Which way a piece may turn, in words or as a scene file writes it.

use crate::import::list::language::{self, Stance};
use crate::model::Orientation;

/// What a cell of an orientation column says.
#[derive(Clone, Copy)]
pub enum Turning {
    Named(Stance),
    /// For each side, whether it may point up.
    Vertical([bool; 3]),
}

impl Turning {
    /// Parses a cell such as `upright` or `Vertical(false, true, true)`.
    pub fn parse(text: &str) -> Option<Self> {
        let named = language::named_stance(text).map(Self::Named);
        named.or_else(|| parse_vertical(text).map(Self::Vertical))
    }

    /// `None` if it leaves the piece as any other. `allows` is whether the header speaks of what is
    /// allowed, as "Rotation" does, and not of what is forced.
    pub fn orientation(self, allows: bool) -> Option<Orientation> {
        match self {
            Self::Named(Stance::None) => allows.then_some(Orientation::Fixed),
            Self::Named(Stance::Fixed | Stance::Crosswise) => Some(Orientation::Fixed),
            Self::Named(Stance::Upright) => Some(Orientation::Upright),
            Self::Named(Stance::Any) => Some(Orientation::Any),
            Self::Vertical(may_point_up) => Some(Orientation::Vertical(may_point_up)),
        }
    }

    pub fn is_crosswise(self) -> bool {
        matches!(self, Self::Named(Stance::Crosswise))
    }
}

/// Parses a yes or no for each side that may point up. At least one must.
fn parse_vertical(text: &str) -> Option<[bool; 3]> {
    let flags: Vec<bool> = language::fold(text)
        .strip_prefix("vertical")?
        .trim_matches(['(', ')', ' '])
        .split(',')
        .map(language::yes_or_no)
        .collect::<Option<_>>()?;
    let may_point_up: [bool; 3] = flags.try_into().ok()?;
    may_point_up.contains(&true).then_some(may_point_up)
}
