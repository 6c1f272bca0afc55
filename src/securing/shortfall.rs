//! What cannot be secured with the gear that there is.

use super::item::WallLoad;
use crate::model::{Direction, Law};
use crate::words::{Message, Value, message};

#[derive(Clone, Debug, PartialEq)]
pub enum Shortfall {
    /// No gear that fits there holds the `force` with which it and those beside it push.
    Unheld {
        piece: usize,
        directions: Vec<Direction>,
        force: f64,
    },
    /// It is on an open deck or behind curtains, and has fewer lashings than it needs.
    Unlashed {
        piece: usize,
        needed: usize,
    },
    /// Its middle is not over what carries it.
    Topples {
        piece: usize,
    },
    /// There is no timber to chock it with.
    Rolls {
        piece: usize,
    },
    WeakWall(WallLoad),
}

/// What a shortfall is about.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub enum Subject {
    Piece(usize),
    Wall(Direction),
}

impl Shortfall {
    pub fn piece(&self) -> Option<usize> {
        match *self {
            Self::Unheld { piece, .. }
            | Self::Unlashed { piece, .. }
            | Self::Topples { piece }
            | Self::Rolls { piece } => Some(piece),
            Self::WeakWall(_) => None,
        }
    }

    pub fn subject(&self) -> Subject {
        match *self {
            Self::WeakWall(load) => Subject::Wall(load.direction),
            _ => Subject::Piece(self.piece().unwrap_or_default()),
        }
    }

    /// One for each piece and each wall. That of an unheld piece names all its directions.
    pub fn merged(mut all: Vec<Self>) -> Vec<Self> {
        all.sort_by_key(Self::subject);
        all.dedup_by(|later, first| {
            let is_same = later.subject() == first.subject();
            if let (
                Self::Unheld {
                    directions, force, ..
                },
                Self::Unheld {
                    directions: further,
                    force: other,
                    ..
                },
            ) = (first, later)
                && is_same
            {
                directions.append(further);
                directions.sort_unstable();
                directions.dedup();
                *force = force.max(*other);
            }
            is_same
        });
        all
    }

    /// The warning. `name` says what a piece is called.
    pub fn message(&self, law: Law, name: impl Fn(usize) -> Value) -> Message {
        match *self {
            Self::Unheld {
                piece,
                ref directions,
                force,
            } => {
                let (directions, force) = (listed(directions), Value::Force(force.max(1.0), law));
                message!("piece-unheld", directions, force).about(name(piece))
            }
            Self::Unlashed { piece, needed } => {
                message!("piece-unlashed", needed).about(name(piece))
            }
            Self::Topples { piece } => message!("piece-topples").about(name(piece)),
            Self::Rolls { piece } => message!("piece-not-chocked").about(name(piece)),
            Self::WeakWall(load) => {
                let [force, strength] =
                    [load.force, load.strength].map(|own| Value::Force(own, law));
                message!(
                    "wall-too-weak",
                    direction = load.direction.word(),
                    force,
                    strength
                )
            }
        }
    }
}

/// Such as `forward and left`.
pub(super) fn listed(directions: &[Direction]) -> Value {
    let name = |direction: &Direction| message!("direction", direction = direction.word());
    Value::list(directions.iter().map(name), "and")
}
