//! What the walls of a space hold, by EN 12642 for road vehicles and ISO 1496-1 for containers.

use super::{Body, DAN_PER_KG, Direction, Space, Style};

/// The front, a side and the rear of a code L body, as shares of its payload, and the most that the ends are tested to, in daN.
const CODE_L: [f64; 3] = [0.4, 0.3, 0.25];
const CODE_L_MAX_FRONT: f64 = 5000.0;
const CODE_L_MAX_REAR: f64 = 3100.0;
const ISO_CONTAINER: [f64; 3] = [0.4, 0.6, 0.4];

impl Space {
    /// The share of the payload that the wall in a direction holds.
    pub fn wall_share(&self, direction: Direction) -> f64 {
        let [front, side, rear] = match self.body {
            Body::Container => ISO_CONTAINER,
            _ => CODE_L,
        };
        let usual = match (direction, self.style) {
            (Direction::Forward, _) => front,
            (Direction::Back, Style::Flatbed) => 0.0,
            (Direction::Back, _) => rear,
            (_, Style::Curtains | Style::Flatbed | Style::FlatRack) => 0.0,
            _ => side,
        };
        self.given_wall_share(direction).unwrap_or(usual)
    }

    fn given_wall_share(&self, direction: Direction) -> Option<f64> {
        match direction {
            Direction::Forward => self.walls.front,
            Direction::Back => self.walls.rear,
            Direction::Left | Direction::Right => self.walls.side,
        }
    }

    /// What the wall in a direction holds, in daN. With no payload to go by, it is taken to hold anything.
    pub fn wall_strength(&self, direction: Direction) -> f64 {
        let share = self.wall_share(direction);
        if share == 0.0 || (direction == Direction::Back && self.length.is_none()) {
            return 0.0;
        }
        let Some(payload) = self.payload else {
            return f64::INFINITY;
        };
        let is_code_l = self.body != Body::Container && self.given_wall_share(direction).is_none();
        let most = match direction {
            Direction::Forward if is_code_l => CODE_L_MAX_FRONT,
            Direction::Back if is_code_l => CODE_L_MAX_REAR,
            _ => f64::INFINITY,
        };
        (share * payload.kilograms() * DAN_PER_KG).min(most)
    }
}
