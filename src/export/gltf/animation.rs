//! A piece's way to its place, sampled into keyframes.

use crate::stage::{Moment, Piece, Pose, Stage, sides_y_up, y_up};

/// The loading takes at most this long. A load of fewer steps takes a second for each.
const MAX_SECONDS: f64 = 10.0;
/// A piece's way is cut into this many straight parts, which is enough to show its easing.
const SEGMENTS: usize = 12;

/// The animation of one node, in glTF's axes. The three lists are equally long.
#[derive(Default)]
pub struct Keyframes {
    /// In seconds, strictly increasing.
    pub times: Vec<f32>,
    pub translations: Vec<[f32; 3]>,
    pub scales: Vec<[f32; 3]>,
}

impl Keyframes {
    pub fn of(stage: &Stage, piece: &Piece) -> Self {
        let samples = sample_motion(stage, piece);
        // glTF cannot hide a node, so the piece waits with no size where it will first be seen.
        let first_pose = samples.iter().find_map(|sample| sample.pose);
        let hidden = Pose {
            scale: 0.0,
            ..first_pose.unwrap_or(Pose::full_size(piece.centre))
        };
        let full_size = sides_y_up(piece.size);
        let mut keyframes = Self::default();
        for sample in samples {
            let pose = sample.pose.unwrap_or(hidden);
            keyframes.times.push(sample.time);
            keyframes.translations.push(y_up(pose.centre));
            keyframes
                .scales
                .push(full_size.map(|side| side * pose.scale));
        }
        keyframes
    }
}

struct Sample {
    /// In seconds.
    time: f32,
    /// `None` while the piece is out of sight.
    pose: Option<Pose>,
}

/// Poses at even intervals from a piece's departure to its arrival.
fn sample_motion(stage: &Stage, piece: &Piece) -> Vec<Sample> {
    let steps_a_second = (stage.steps as f64 / MAX_SECONDS).max(1.0);
    // Each piece is on its way for a second.
    let stream = steps_a_second;
    let departure = stage.departure(piece, stream);
    let arrival = piece.step as f64 + 1.0;
    let mut samples = Vec::<Sample>::new();
    for index in 0..=SEGMENTS {
        let position = departure + (arrival - departure) * index as f64 / SEGMENTS as f64;
        let time = (position / steps_a_second) as f32;
        let pose = stage.pose(piece, Moment { position, stream });
        match samples.last_mut() {
            // Close times can round to the same f32, and glTF allows no two keyframes at one time.
            Some(previous) if time <= previous.time => previous.pose = pose,
            _ => samples.push(Sample { time, pose }),
        }
    }
    samples
}
