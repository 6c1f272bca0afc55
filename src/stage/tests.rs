use super::{Moment, Stage};
use crate::export::scene::to_ron;
use crate::model::{X, Y, Z};
use crate::testing;

/// Room for the rounding of `f32` after a whole motion.
const TOLERANCE: f32 = 1e-3;

fn any_pieces_overlap(stage: &Stage, moment: Moment) -> bool {
    let mut earlier: Vec<([f32; 3], [f32; 3])> = Vec::new();
    for piece in &stage.pieces {
        let Some(pose) = stage.pose(piece, moment) else {
            continue;
        };
        let half_size = piece.size.map(|side| side * pose.scale / 2.0);
        for (other_centre, other_half_size) in &earlier {
            let overlaps_on = |axis: usize| {
                let distance = (pose.centre[axis] - other_centre[axis]).abs();
                half_size[axis] + other_half_size[axis] - distance > TOLERANCE
            };
            if [X, Y, Z].into_iter().all(overlaps_on) {
                return true;
            }
        }
        earlier.push((pose.centre, half_size));
    }
    false
}

#[test]
fn pieces_on_their_way_never_pass_through_each_other() {
    const SAMPLES_PER_STEP: usize = 7;
    /// One piece on its way at a time, a few, and many.
    const STREAMS: [f64; 3] = [1.0, 3.5, 20.0];

    for seed in testing::seeds(60) {
        let mut rng = fastrand::Rng::with_seed(seed);
        let scene = testing::random_load_with_rules(&mut rng);
        let stage = Stage::of(&[&testing::solved(&scene)]);
        let stream = STREAMS[seed as usize % STREAMS.len()];
        for sample in 0..stage.steps * SAMPLES_PER_STEP {
            let position = sample as f64 / SAMPLES_PER_STEP as f64;
            let moment = Moment { position, stream };
            let overlap = any_pieces_overlap(&stage, moment);
            assert!(!overlap, "seed {seed}, {moment:?}\n{}", to_ron(&scene));
        }
    }
}

#[test]
fn a_buried_piece_has_a_neighbour_in_place_all_over_each_face() {
    let cargo = "(size: (40, 30, 25), quantity: 300), (size: (33, 21, 17), quantity: 500)";
    let stage = Stage::of(&[&testing::solved(&testing::load(
        r#"(preset: "20ft")"#,
        cargo,
    ))]);
    let floor = stage.bays[0].origin[Z];
    let mut buried = 0;
    for (piece, after) in stage.pieces.iter().zip(stage.buried_after()) {
        let Some(after) = after else {
            continue;
        };
        buried += 1;
        // Points just outside each face, near its corners.
        for (axis, signs) in (0..24).map(|index| (index / 8, index % 8)) {
            let point = [X, Y, Z].map(|own| {
                let reach = piece.size[own] / 2.0 + if own == axis { 0.005 } else { -0.005 };
                piece.centre[own] + if signs >> own & 1 == 1 { reach } else { -reach }
            });
            let is_covered = stage.pieces.iter().any(|other| {
                other.step < after
                    && (0..3)
                        .all(|own| (point[own] - other.centre[own]).abs() < other.size[own] / 2.0)
            });
            assert!(is_covered || point[Z] < floor, "step {}", piece.step);
        }
    }
    assert!(buried > 100, "{buried}");
}
