//! The pieces that a plan leaves out, and why.

use std::fmt;

use super::doc_example::van_example;
use crate::model;

/// Pieces of one row that have no place.
///
/// ```
#[doc = van_example!()]
/// let mast = &plan.leftovers()[0];
/// assert_eq!((mast.name(), mast.reason()), ("Mast", Reason::TooLarge));
/// # Ok::<(), Error>(())
/// ```
#[derive(Clone, Debug, PartialEq)]
pub struct Leftover {
    row: usize,
    name: String,
    quantity: u32,
    reason: Reason,
}

impl Leftover {
    pub(super) fn new(leftover: &model::Leftover, scene: &model::Scene) -> Self {
        Self {
            row: leftover.item.0,
            name: scene.problem.item(leftover.item).name.clone(),
            quantity: leftover.quantity,
            reason: Reason::from_model(leftover.reason),
        }
    }

    /// The index of their row in the scene's cargo or items, from 0.
    ///
    /// ```
    #[doc = van_example!()]
    /// assert_eq!(plan.leftovers()[0].row(), 1);
    /// # Ok::<(), Error>(())
    /// ```
    pub fn row(&self) -> usize {
        self.row
    }

    /// The name of that row.
    ///
    /// ```
    #[doc = van_example!()]
    /// assert_eq!(plan.leftovers()[0].name(), "Mast");
    /// # Ok::<(), Error>(())
    /// ```
    pub fn name(&self) -> &str {
        &self.name
    }

    /// How many pieces are left.
    ///
    /// ```
    #[doc = van_example!()]
    /// assert_eq!(plan.leftovers()[0].quantity(), 1);
    /// # Ok::<(), Error>(())
    /// ```
    pub fn quantity(&self) -> u32 {
        self.quantity
    }

    /// Why they are left.
    ///
    /// ```
    #[doc = van_example!()]
    /// assert_eq!(plan.leftovers()[0].reason(), Reason::TooLarge);
    /// # Ok::<(), Error>(())
    /// ```
    pub fn reason(&self) -> Reason {
        self.reason
    }
}

/// Why pieces are left over. It is displayed as a few words for people.
///
/// ```
/// assert_eq!(loadbay::Reason::Door.to_string(), "does not pass the door");
/// ```
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
#[non_exhaustive]
pub enum Reason {
    /// They are larger than the space.
    TooLarge,
    /// They would fit inside, but do not pass the door.
    Door,
    /// They would exceed the payload.
    TooHeavy,
    /// No room is left.
    NoRoom,
    /// There is room, but a rule forbids it, such as one on stacking, stops or axles.
    Rules,
    /// They were taken out in the viewer.
    ByHand,
}

impl Reason {
    fn from_model(reason: model::Reason) -> Self {
        match reason {
            model::Reason::TooLarge => Self::TooLarge,
            model::Reason::Door => Self::Door,
            model::Reason::TooHeavy => Self::TooHeavy,
            model::Reason::NoRoom => Self::NoRoom,
            model::Reason::ByHand => Self::ByHand,
            _ => Self::Rules,
        }
    }

    fn to_model(self) -> model::Reason {
        match self {
            Self::TooLarge => model::Reason::TooLarge,
            Self::Door => model::Reason::Door,
            Self::TooHeavy => model::Reason::TooHeavy,
            Self::NoRoom => model::Reason::NoRoom,
            Self::Rules => model::Reason::Rules,
            Self::ByHand => model::Reason::ByHand,
        }
    }
}

impl fmt::Display for Reason {
    fn fmt(&self, out: &mut fmt::Formatter) -> fmt::Result {
        out.write_str(self.to_model().label())
    }
}
