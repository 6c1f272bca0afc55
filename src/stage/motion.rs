//! Where a piece is at a moment of the loading. The same moment always gives the same answer.
//!
//! Every sliding piece covers the same distance on the same curve, a later one always behind an
//! earlier one, so any number can be on their way at once without meeting.

use super::{Arrival, Piece, Stage, StagePoint};
use crate::model::{X, Y, Z};

/// How far outside the door a piece appears, against the space's width.
const APRON: f32 = 0.7;
/// The share of a step that goes to showing why, when that is asked for.
pub const EXPLAINING: f32 = 0.7;

#[derive(Clone, Copy, Debug, PartialEq)]
pub struct Moment {
    /// How many pieces are at rest, with the fraction of the next.
    pub position: f64,
    /// How many steps a piece is on its way; 1 for one at a time.
    pub stream: f64,
}

#[derive(Clone, Copy, Debug, PartialEq)]
pub struct Pose {
    pub centre: StagePoint,
    /// Of its full size.
    pub scale: f32,
}

impl Moment {
    /// One piece at a time, each waiting until it has been explained.
    pub fn explained(self) -> Self {
        let waited =
            (self.position.fract() - f64::from(EXPLAINING)).max(0.0) / f64::from(1.0 - EXPLAINING);
        Self {
            position: self.position.floor() + waited,
            stream: 1.0,
        }
    }
}

impl Stage {
    /// The position at which a piece sets out.
    pub fn departure(&self, piece: &Piece, stream: f64) -> f64 {
        let stream = if piece.arrival == Arrival::Grow {
            1.0
        } else {
            stream
        };
        (piece.step as f64 + 1.0 - stream).max(piece.not_before as f64)
    }

    /// `None` while the piece is not yet in sight.
    pub fn pose(&self, piece: &Piece, moment: Moment) -> Option<Pose> {
        let departure = self.departure(piece, moment.stream);
        let progress =
            ((moment.position - departure) / (piece.step as f64 + 1.0 - departure)) as f32;
        if progress >= 1.0 || progress <= 0.0 {
            return (progress > 0.0).then_some(Pose {
                centre: piece.centre,
                scale: 1.0,
            });
        }
        // What is left of a part of the way, slowing toward its end.
        let left =
            |from: f32, to: f32| (1.0 - ((progress - from) / (to - from)).clamp(0.0, 1.0)).powi(2);
        let bay = &self.bays[piece.bay];
        let (apron, door) = (bay.size[Y] * APRON, bay.origin[X] + bay.size[X]);
        let way = bay.size[X] + apron;
        let offset = match piece.arrival {
            Arrival::Along(ref path) => {
                let offset = along(path, 1.0 - left(0.0, 1.0).powf(0.7));
                return Some(Pose {
                    centre: [X, Y, Z].map(|axis| piece.centre[axis] + offset[axis]),
                    scale: 1.0,
                });
            }
            Arrival::Grow => {
                return Some(Pose {
                    centre: piece.centre,
                    scale: 1.0 - left(0.0, 1.0),
                });
            }
            Arrival::Slide => [way * left(0.0, 1.0), 0.0, 0.0],
            Arrival::Detour { across, up } => [
                way * left(0.0, 0.7),
                across * left(0.7, 0.85),
                up * left(0.85, 1.0),
            ],
        };
        let centre = [X, Y, Z].map(|axis| piece.centre[axis] + offset[axis]);
        let scale = (2.0 - 2.0 * (centre[X] - piece.size[X] / 2.0 - door) / apron).min(1.0);
        (scale > 0.0).then_some(Pose { centre, scale })
    }
}

/// The point at a share of a path's length.
fn along(path: &[StagePoint], share: f32) -> StagePoint {
    let length = |leg: &[StagePoint]| {
        [X, Y, Z]
            .map(|axis| (leg[1][axis] - leg[0][axis]).powi(2))
            .iter()
            .sum::<f32>()
            .sqrt()
    };
    let mut to_go = share * path.windows(2).map(length).sum::<f32>();
    for leg in path.windows(2) {
        if to_go < length(leg) {
            return [X, Y, Z]
                .map(|axis| leg[0][axis] + (leg[1][axis] - leg[0][axis]) * to_go / length(leg));
        }
        to_go -= length(leg);
    }
    [0.0; 3]
}
