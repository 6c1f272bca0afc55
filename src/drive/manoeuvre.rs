//! The manoeuvres of a drive.

use crate::model::{Acceleration, Direction, Journey, Journeys, choice};

choice! {
    /// `Left` and `Right` say which way the cargo is thrown.
    Manoeuvre {
        Brake = "brake", "Hard braking";
        PullAway = "pull-away", "Pulling away";
        Left = "left", "Thrown to the left";
        Right = "right", "Thrown to the right";
        Rest = "rest", "Standing still";
    }
}

impl Manoeuvre {
    pub const USUAL: [Self; 4] = [Self::Brake, Self::PullAway, Self::Left, Self::Right];

    /// The way in which it throws the cargo.
    pub fn direction(self) -> Option<Direction> {
        match self {
            Self::Brake => Some(Direction::Forward),
            Self::PullAway => Some(Direction::Back),
            Self::Left => Some(Direction::Left),
            Self::Right => Some(Direction::Right),
            Self::Rest => None,
        }
    }

    /// The hardest that these journeys have.
    pub fn acceleration(self, journeys: Journeys) -> Acceleration {
        let at_rest = Acceleration {
            journey: Journey::Road,
            level: 0.0,
            down: 1.0,
        };
        let hardest = self
            .direction()
            .and_then(|direction| journeys.accelerations(direction).first().copied());
        hardest.unwrap_or(at_rest)
    }
}
