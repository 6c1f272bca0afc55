//! The viewer's logic, stepped with no window and a clock set by hand.

mod work;

use std::sync::Arc;
use std::time::Duration;

use bevy::prelude::*;
use bevy::time::TimeUpdateStrategy;

use super::cargo::PieceIndex;
use super::displayed::DisplayedPlans;
use super::document::{Notice, Request};
use super::framing::{Angle, Shot};
use super::playback::Playback;
use super::solver::BackgroundSolver;
use super::window::windowless_plugin;
use crate::model::Scene;
use crate::stage::{Bounds, Moment, Stage};
use crate::testing;

pub fn windowless() -> App {
    let mut app = App::new();
    app.add_plugins((MinimalPlugins, AssetPlugin::default(), windowless_plugin));
    app.insert_resource(TimeUpdateStrategy::ManualDuration(Duration::from_millis(
        100,
    )));
    app
}

pub fn step_until(app: &mut App, is_done: impl Fn(&World) -> bool) {
    let done = (0..30_000).any(|_| {
        app.update();
        std::thread::sleep(Duration::from_millis(2));
        is_done(app.world())
    });
    assert!(done, "it never happened");
}

pub fn ask(app: &mut App, request: Request) {
    app.world_mut().write_message(request);
    step_until(app, |world| {
        world.resource::<BackgroundSolver>().progress().is_none()
    });
}

pub fn showing(scene: Scene) -> App {
    let mut app = windowless();
    ask(&mut app, Request::Pack(Arc::new(scene)));
    app
}

pub fn seek(app: &mut App, step: usize) {
    app.world_mut().resource_mut::<Playback>().seek(step);
    app.update();
}

pub fn visible(app: &mut App) -> Vec<(usize, Transform)> {
    let mut items = app
        .world_mut()
        .query::<(&PieceIndex, &Transform, &Visibility)>();
    let displayed = items
        .iter(app.world())
        .filter(|(.., visibility)| **visibility != Visibility::Hidden);
    let mut found: Vec<_> = displayed
        .map(|(item, transform, _)| (item.0, *transform))
        .collect();
    found.sort_by_key(|(index, _)| *index);
    found
}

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
            super::world_point(
                [0, 1, 2].map(|axis| [bounds.min, bounds.max][bits >> axis & 1][axis]),
            )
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
