//! Entities, playback, reloading and framing.

use bevy::prelude::*;

use super::harness::{seek, showing, step_until, visible, windowless};
use crate::stage::{Bounds, Moment, Stage};
use crate::testing;
use crate::viewer::camera::{Angle, Shot};
use crate::viewer::engine::world_point;
use crate::viewer::state::{DisplayedPlans, Notice, Playback};

const CARTONS: &str = "(size: (120, 80, 100), quantity: 7), (size: (60, 40, 50), quantity: 9)";

#[test]
fn each_placement_is_one_entity_at_its_place() {
    let mut app = showing(testing::load("(preset: \"20ft\")", CARTONS));
    seek(&mut app, 16);
    let entities = visible(&mut app);
    let displayed = app.world().resource::<DisplayedPlans>();
    let floor = displayed.stage.bays[0].origin[2];
    assert_eq!(entities.len(), 16);
    for ((_, transform), placement) in entities.iter().zip(displayed.placements(0)) {
        let [[x, y, z], [l, w, h]] = [placement.body.min, placement.body.size()]
            .map(|p| p.map(|length| length.metres() as f32));
        assert!(transform.translation.abs_diff_eq(
            Vec3::new(x + l / 2.0, floor + z + h / 2.0, -y - w / 2.0),
            1e-5
        ));
        assert!(transform.scale.abs_diff_eq(Vec3::new(l, h, w), 1e-5));
    }
}

#[test]
fn playback_runs_to_the_end_and_scrubbing_shows_that_many() {
    let mut app = showing(testing::load("(preset: \"20ft\")", CARTONS));
    assert!(app.world().resource::<Playback>().is_playing());
    step_until(&mut app, |world| !world.resource::<Playback>().is_playing());
    assert_eq!(visible(&mut app).len(), 16);
    seek(&mut app, 5);
    assert_eq!(
        visible(&mut app)
            .iter()
            .map(|(index, _)| *index)
            .collect::<Vec<_>>(),
        [0, 1, 2, 3, 4]
    );
}

#[test]
fn a_changed_file_is_reloaded_and_a_bad_one_leaves_the_scene() {
    let folder = tempfile::tempdir().expect("a folder");
    let path = folder.path().join("a.ron");
    let write = |quantity: &str| {
        let text = format!(
            "(version: 1, problem: Load(spaces: [(size: (9, 9, 9))], cargo: [(size: (9, 9, 9), quantity: {quantity})]), solver: (effort: 9))"
        );
        std::fs::write(&path, text).expect("it is written");
    };
    let mut app = windowless();
    write("2");
    app.world_mut().write_message(FileDragAndDrop::DroppedFile {
        window: Entity::PLACEHOLDER,
        path_buf: path.clone(),
    });
    step_until(&mut app, |world| {
        world.resource::<DisplayedPlans>().stage.steps == 2
    });
    write("3");
    step_until(&mut app, |world| {
        world.resource::<DisplayedPlans>().stage.steps == 3
    });
    write("many");
    step_until(
        &mut app,
        |world| matches!(world.resource::<Notice>(), Notice::Error(text) if text.contains("a.ron:1:")),
    );
    seek(&mut app, 3);
    assert_eq!(visible(&mut app).len(), 3);
}

#[test]
fn pieces_on_their_way_never_pass_through_each_other() {
    for seed in testing::seeds(60) {
        let plan = testing::solved(&testing::random_load_with_rules(
            &mut fastrand::Rng::with_seed(seed),
        ));
        let stage = Stage::of(&[&plan]);
        for tick in 0..stage.steps * 7 {
            let moment = Moment {
                position: tick as f64 / 7.0,
                stream: [1.0, 3.5, 20.0][seed as usize % 3],
            };
            let posed = stage
                .pieces
                .iter()
                .filter_map(|piece| Some((stage.pose(piece, moment)?, Vec3::from(piece.size))));
            let boxes: Vec<_> = posed
                .map(|(pose, size)| (Vec3::from(pose.centre), size * pose.scale / 2.0))
                .collect();
            for (index, a) in boxes.iter().enumerate() {
                let meets = |b: &(Vec3, Vec3)| (a.1 + b.1 - (a.0 - b.0).abs()).min_element() > 1e-3;
                assert!(!boxes[..index].iter().any(meets), "seed {seed}, {moment:?}");
            }
        }
    }
}

#[test]
fn a_shot_holds_its_subject_and_fills_the_area() {
    let (bounds, area) = (
        Bounds {
            min: [-3.0, 0.0, 0.0],
            max: [14.0, 2.5, 4.0],
        },
        Rect::new(-0.9, -0.5, 0.7, 0.8),
    );
    for turn in 0..24 {
        let shot = Shot::fitting(
            bounds,
            Angle {
                yaw: turn as f32 * 0.3,
                pitch: 0.4,
                is_orthographic: turn % 2 == 0,
            },
            area,
        );
        let mut projection = shot.projection();
        projection.update(1.0, 1.0);
        let to_picture = projection.get_clip_from_view() * shot.transform().to_matrix().inverse();
        let corner = |bits: usize| {
            world_point([0, 1, 2].map(|axis| [bounds.min, bounds.max][bits >> axis & 1][axis]))
        };
        let seen = (0..8).fold(Rect::EMPTY, |seen, bits| {
            seen.union_point(to_picture.project_point3(corner(bits)).truncate())
        });
        assert!(
            area.inflate(1e-3).contains(seen.min) && area.inflate(1e-3).contains(seen.max),
            "{seen:?}"
        );
        assert!((seen.size() / area.size()).max_element() > 0.99);
    }
}
