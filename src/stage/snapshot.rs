//! Where every piece and every prop is at one moment of the loading.

use std::collections::HashMap;

use glam::{Quat, Vec3};

use super::hall_day::Whereabouts;
use super::layout::Stage;
use super::motion::{Moment, Pose};
use super::piece::Piece;
use super::props::PropPose;

/// Whether pieces are brought by a crew, in each bay that has one, or all slide in by themselves.
#[derive(Clone, Copy, Debug, Default, PartialEq)]
pub enum Handling {
    #[default]
    ByCrew,
    Sliding,
}

pub struct Snapshot<'a> {
    stage: &'a Stage,
    moment: Moment,
    handling: Handling,
    /// The placements that a crew has not put in place yet, by bay and step.
    loose: HashMap<(usize, usize), Displacement>,
    /// Each with its bay.
    pub props: Vec<(usize, PropPose)>,
}

/// How all the solids of a placement are moved from where they will rest.
struct Displacement {
    /// The middle of the placement's bottom, at rest and now.
    from: Vec3,
    to: Vec3,
    turn: f32,
    scale: f32,
}

impl Displacement {
    fn applied_to(&self, piece: &Piece) -> Pose {
        let offset = Quat::from_rotation_z(self.turn) * (Vec3::from(piece.centre) - self.from);
        Pose {
            centre: (self.to + offset * self.scale).into(),
            turn: self.turn,
            scale: self.scale,
        }
    }
}

impl Stage {
    /// The position at which a step's piece comes to rest in the first plan.
    pub fn set_down_position(&self, step: usize) -> f64 {
        let mut bays = self.bays.iter().zip(&self.crews);
        let share = match bays.find(|(bay, _)| bay.steps.contains(&step)) {
            Some((bay, Some(crew))) => crew.set_down_share(step - bay.steps.start),
            _ => 1.0,
        };
        step as f64 + f64::from(share)
    }

    /// How many pieces are at rest in their places.
    pub fn steps_aboard(&self, position: f64, handling: Handling) -> usize {
        let step = position as usize;
        let is_set_down = handling == Handling::ByCrew && position >= self.set_down_position(step);
        step + usize::from(is_set_down)
    }

    pub fn snapshot(&self, moment: Moment, handling: Handling) -> Snapshot<'_> {
        let mut snapshot = Snapshot {
            stage: self,
            moment,
            handling,
            loose: HashMap::new(),
            props: Vec::new(),
        };
        let step = moment.position as usize;
        for (index, bay) in self.bays.iter().enumerate() {
            if let Some((day, second)) = self.day_at(index, moment.position) {
                snapshot.add_props(index, day.forklifts(second));
            }
            if handling == Handling::Sliding || !bay.steps.contains(&step) {
                continue;
            }
            let Some(crew) = &self.crews[index] else {
                continue;
            };
            let origin = Vec3::from(bay.origin);
            let work = crew.work(step - bay.steps.start, moment.position.fract() as f32);
            for piece in work.pieces {
                let displacement = Displacement {
                    from: origin + crew.place(piece.step),
                    to: origin + piece.at,
                    turn: piece.turn,
                    scale: piece.scale,
                };
                snapshot
                    .loose
                    .insert((index, bay.steps.start + piece.step), displacement);
            }
            snapshot.add_props(index, work.props);
        }
        snapshot
    }
}

impl Snapshot<'_> {
    /// `poses` are in the coordinates of the bay.
    fn add_props(&mut self, bay: usize, poses: Vec<PropPose>) {
        let origin = Vec3::from(self.stage.bays[bay].origin);
        let on_stage = |pose: PropPose| {
            (
                bay,
                PropPose {
                    at: origin + pose.at,
                    ..pose
                },
            )
        };
        self.props.extend(poses.into_iter().map(on_stage));
    }

    /// `None` while the piece is out of sight.
    pub fn pose(&self, piece: &Piece) -> Option<Pose> {
        if let Some((day, second)) = self.stage.day_at(piece.bay, self.moment.position) {
            let placement = self.stage.index_in_bay(piece);
            let Whereabouts { at, turn, scale } = day.whereabouts(placement, second)?;
            let origin = Vec3::from(self.stage.bays[piece.bay].origin);
            let from = origin + day.trip(placement).at_slot.place;
            return Some(
                Displacement {
                    from,
                    to: origin + at,
                    turn,
                    scale,
                }
                .applied_to(piece),
            );
        }
        if self.handling == Handling::Sliding || self.stage.crews[piece.bay].is_none() {
            return self.stage.pose(piece, self.moment);
        }
        if piece.step < self.moment.position as usize {
            return Some(Pose::full_size(piece.centre));
        }
        Some(self.loose.get(&(piece.bay, piece.step))?.applied_to(piece))
    }
}
