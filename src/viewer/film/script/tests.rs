use std::sync::Arc;

use bevy::math::Vec2;

use super::{FrameContent, Location, Script, in_delivery_order};
use crate::model::{CameraStyle, Keyframe, Scene, X, Y, Z};
use crate::stage::Handling;
use crate::testing;
use crate::viewer::film::FilmSettings;
use crate::viewer::state::DisplayedPlans;

const FRAMES: u32 = 600;

fn round_of_three(space: &str) -> Scene {
    let cargo = "(size: (120, 80, 100), weight: 300, quantity: 6, stop: 3),
        (size: (60, 40, 40), weight: 9, quantity: 40, stop: 2),
        (size: (120, 80, 150), weight: 200, quantity: 4, stop: 1)";
    testing::load(&format!("(preset: {space:?})"), cargo)
}

fn displayed(scene: &Scene) -> DisplayedPlans {
    DisplayedPlans::of(vec![Arc::new(testing::solved(scene))])
}

fn frames(displayed: &DisplayedPlans, settings: &FilmSettings) -> Vec<FrameContent> {
    let script = Script::new(displayed, settings).expect("the settings go together");
    (0..=FRAMES)
        .map(|frame| script.frame_at(f64::from(frame) / f64::from(FRAMES)))
        .collect()
}

/// How often the camera jumps from one frame to the next.
fn cuts(frames: &[FrameContent]) -> usize {
    let is_cut = |[a, b]: &&[FrameContent; 2]| {
        let [from, to] = [a, b].map(|frame| frame.shot.transform().translation);
        from.distance(to) > 0.15 * a.shot.radius
    };
    frames.array_windows().filter(is_cut).count()
}

#[test]
fn the_usual_film_goes_from_its_title_through_several_shots_to_its_card() {
    let displayed = displayed(&round_of_three("eu-semi"));
    let frames = frames(&displayed, &FilmSettings::default());
    assert!(cuts(&frames) >= 5, "{}", cuts(&frames));
    assert!(
        frames.is_sorted_by(|a, b| a.playback.moment.position <= b.playback.moment.position + 1e-9)
    );
    let [first, .., last] = &frames[..] else {
        unreachable!("there are many frames");
    };
    assert_eq!((first.title_opacity, first.playback.step()), (1.0, 0));
    assert_eq!((last.card_opacity, last.playback.step()), (1.0, 50));
    assert!(
        frames
            .iter()
            .any(|frame| (0.1..0.9).contains(&frame.playback.secured))
    );
}

#[test]
fn the_orbit_and_keyframes_have_no_cut() {
    let mut scene = round_of_three("eu-semi");
    let orbit = FilmSettings {
        camera: Some(CameraStyle::Orbit),
        ..FilmSettings::default()
    };
    assert_eq!(cuts(&frames(&displayed(&scene), &orbit)), 0);

    scene.camera = [(0.0, 80.0), (1.0, 10.0)]
        .map(|(at, yaw)| Keyframe {
            at,
            yaw,
            pitch: 20.0,
            zoom: 1.0,
            shift: [0.0; 2],
        })
        .into();
    let frames = frames(&displayed(&scene), &FilmSettings::default());
    assert_eq!(cuts(&frames), 0);
    assert!((frames[0].shot.angle.yaw.to_degrees() - 80.0).abs() < 0.01);
}

#[test]
fn a_round_drives_to_each_stop_in_turn_and_leaves_just_its_cargo_there() {
    for space in ["eu-semi", "eu-curtain"] {
        let displayed = in_delivery_order(displayed(&round_of_three(space)));
        let frames = frames(
            &displayed,
            &FilmSettings {
                unloads: true,
                ..FilmSettings::default()
            },
        );
        let mut told = Vec::new();
        for take in frames.chunk_by(|a, b| a.remark == b.remark) {
            let last = &take[take.len() - 1];
            let aboard = (last.location == Location::AsDisplayed).then(|| last.playback.step());
            told.extend(last.remark.as_deref().map(|remark| (remark, aboard)));
        }
        let expected = [
            ("On the way to stop 1", None),
            ("Unloading at stop 1", Some(46)),
            ("On the way to stop 2", None),
            ("Unloading at stop 2", Some(6)),
            ("On the way to stop 3", None),
            ("Unloading at stop 3", Some(0)),
        ];
        assert_eq!(told, expected, "{space}");
    }
}

#[test]
fn the_vehicle_fills_a_wide_a_square_and_an_upright_film() {
    let displayed = displayed(&round_of_three("eu-semi"));
    let bounds = displayed.stage.bounds(None);
    for size in [[1280, 720], [1080, 1080], [1080, 1920]] {
        let settings = FilmSettings {
            size,
            captions: false,
            ..FilmSettings::default()
        };
        let last = frames(&displayed, &settings).pop().expect("a frame");
        let picture = Vec2::from(size.map(|side| side as f32));
        let corners = (0..8).map(|bits: usize| {
            let corner = [X, Y, Z].map(|axis| [bounds.min, bounds.max][bits >> axis & 1][axis]);
            last.shot.project(corner, picture) / picture
        });
        let low = corners.clone().fold(Vec2::MAX, Vec2::min);
        let high = corners.fold(Vec2::MIN, Vec2::max);
        assert!(
            low.min_element() > 0.0 && high.max_element() < 1.0,
            "{size:?}"
        );
        assert!((high - low).min_element() > 0.7, "{size:?}: {}", high - low);
    }
}

#[test]
fn a_piece_counts_as_aboard_from_when_it_is_set_down_which_the_close_take_shows() {
    for space in ["eu-semi", "eu-curtain"] {
        let scene = testing::load(
            &format!("(preset: {space:?})"),
            "(size: (120, 80, 100), weight: 300, quantity: 8)",
        );
        let displayed = displayed(&scene);
        let stage = &displayed.stage;
        let set_down = stage.set_down_position(3);
        assert!((3.2..3.95).contains(&set_down), "{space}: {set_down}");
        let aboard = |position: f64| stage.steps_aboard(position, Handling::ByCrew);
        assert_eq!([aboard(set_down - 0.01), aboard(set_down + 0.01)], [3, 4]);

        let frames = frames(&displayed, &FilmSettings::default());
        let is_slowly_set_down = |[before, after]: &[FrameContent; 2]| {
            let [from, to] = [before, after].map(|frame| frame.playback.moment.position);
            from > 2.0 && to < 7.0 && to - from < 0.02 && aboard(to) > aboard(from)
        };
        assert!(frames.array_windows().any(is_slowly_set_down), "{space}");
    }
}
