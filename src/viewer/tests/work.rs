//! Editing, undo, saving and recovery.

use std::sync::Arc;

use bevy::prelude::*;

use super::harness::{ask, showing, step_until, windowless};
use crate::check::{Rule, check};
use crate::model::{ItemId, Order, Plan, Y, Z};
use crate::testing::{self, cm};
use crate::viewer::document::{AppData, Document, PendingQuestion, Request};
use crate::viewer::editing::{BoxAction, EditablePlan, apply_action};
use crate::viewer::state::DisplayedPlans;
use crate::viewer::tasks::{BackgroundTasks, what_if};

const CUBES: &str = "(size: (100, 80, 100), weight: 50, quantity: 4, max_load: 50)";

fn plan(app: &App) -> Arc<Plan> {
    app.world()
        .resource::<Document>()
        .plan
        .clone()
        .expect("there is a plan")
}

fn two_stacks() -> App {
    let mut scene = testing::load("(size: (500, 160, 400), count: 1)", CUBES);
    scene.settings.method = crate::model::Method::BottomLeft;
    showing(scene)
}

/// Drags the first stack to near `x`.
fn move_stack(app: &mut App, x: i64) {
    let mut layout = EditablePlan::of(&plan(app)).expect("it is a load");
    let stack = layout.lift(0, 0, true);
    let landed = layout.dropped_at(0, &stack, [cm(x), cm(3)]);
    layout.put(0, &landed);
    ask(app, Request::Rearrange(layout.into_plan()));
}

#[test]
fn a_stack_snaps_drops_and_is_checked_as_it_is_dragged() {
    let mut layout = EditablePlan::of(&plan(&two_stacks())).expect("it is a load");
    let stack = layout.lift(0, 0, true);
    let beside = layout.dropped_at(0, &stack, [cm(104), cm(77)]);
    assert_eq!(
        beside
            .iter()
            .map(|held| held.placement.body.min)
            .collect::<Vec<_>>(),
        [[100, 80, 0], [100, 80, 100]].map(|at| at.map(cm))
    );
    assert!(layout.check_with(0, &beside).1.is_empty());
    let on_top = layout.dropped_at(0, &stack, [cm(-40), cm(200)]);
    assert_eq!(on_top[0].placement.body.min, [0, 80, 200].map(cm));
    assert!(
        layout
            .check_with(0, &on_top)
            .1
            .iter()
            .any(|fault| fault.rule == Rule::MaxLoad)
    );
}

#[test]
fn boxes_turn_go_out_and_come_back() {
    let mut layout = EditablePlan::of(&plan(&two_stacks())).expect("it is a load");
    apply_action(BoxAction::Remove, &mut layout, 0, 0, true);
    assert_eq!(
        apply_action(BoxAction::Turn, &mut layout, 0, 0, true).map(|turned| turned.body.size()[Y]),
        Some(cm(100))
    );
    let saved = crate::export::plan::to_json(&layout.clone().into_plan());
    let left = crate::import::plan::from_json(&saved)
        .expect("it opens")
        .unplaced[0];
    assert_eq!(
        (
            left.quantity,
            left.reason,
            saved.contains(r#""reason": "no_room""#)
        ),
        (2, crate::model::Reason::ByHand, true)
    );
    let fetched = layout.dropped_at(0, &layout.take_leftover(ItemId(0)), [cm(300), cm(0)]);
    layout.put(0, &fetched);
    let edited = layout.into_plan();
    assert!(
        check(&edited).is_sound()
            && edited.unplaced[0].quantity == 1
            && fetched[0].placement.body.min[Z] == cm(0)
    );
}

#[test]
fn every_edit_is_undone_and_redone_and_pins_outlast_packing() {
    let mut app = two_stacks();
    let packed = plan(&app);
    move_stack(&mut app, 400);
    let mut layout = EditablePlan::of(&plan(&app)).expect("it is a load");
    apply_action(BoxAction::Pin, &mut layout, 0, 3, true);
    let pinned = layout.into_plan();
    ask(&mut app, Request::Rearrange(pinned.clone()));
    ask(&mut app, Request::Pack(pinned.scene.clone()));
    assert_eq!(
        testing::spaces(&plan(&app))[0]
            .placements
            .iter()
            .filter(|placement| placement.body.min[0] == cm(400))
            .count(),
        2
    );
    (0..3).for_each(|_| ask(&mut app, Request::Undo));
    assert_eq!(plan(&app), packed);
    (0..2).for_each(|_| ask(&mut app, Request::Redo));
    assert_eq!(plan(&app), pinned);
}

#[test]
fn a_comparison_keeps_the_hand_moves_on_show_and_in_every_file() {
    let folder = tempfile::tempdir().expect("a folder");
    let mut app = two_stacks();
    move_stack(&mut app, 250);
    let edited = plan(&app);
    let mut rival = (*edited.scene).clone();
    rival.settings.order = Order::Given;
    ask(&mut app, Request::Compare(Some(Arc::new(rival))));

    let exported = folder.path().join("exported.json");
    let saved = folder.path().join("saved.json");
    ask(&mut app, Request::Export(exported.clone()));
    step_until(&mut app, |world| {
        world.resource::<BackgroundTasks>().running().is_empty()
    });
    ask(&mut app, Request::Save(saved.clone(), None));
    for path in [exported, saved] {
        let text = std::fs::read_to_string(&path).expect("it is written");
        assert_eq!(text, crate::export::plan::to_json(&edited), "{path:?}");
    }

    // Pictures and films are made from the plans on show.
    let on_show = &app.world().resource::<DisplayedPlans>().plans;
    assert_eq!(on_show.len(), 2);
    assert_eq!(on_show[0], edited);
}

#[test]
fn a_camera_keyframe_keeps_a_built_pallet_where_it_was_moved() {
    let cartons = r#"(size: (40, 40, 40), quantity: 6, pallet: "eur")"#;
    let mut app = showing(testing::load("(size: (500, 160, 400), count: 1)", cartons));
    move_stack(&mut app, 250);
    let edited = plan(&app);
    assert!(edited.shipment.is_some());
    let mut scene = (*edited.scene).clone();
    scene.camera.push(default());
    ask(&mut app, Request::Relabel(Arc::new(scene)));
    assert_eq!(plan(&app).scene.camera.len(), 1);
    assert_eq!(plan(&app).layout, edited.layout);
}

#[test]
fn unsaved_work_and_comments_are_not_dropped_unasked_and_a_save_reopens_exactly() {
    let (folder, mut app) = (tempfile::tempdir().expect("a folder"), two_stacks());
    let (scene, saved) = (folder.path().join("a.ron"), folder.path().join("a.json"));
    std::fs::write(&scene, "// mine").expect("it is written");
    ask(&mut app, Request::Save(scene.clone(), None));
    assert!(
        matches!(
            app.world().resource::<PendingQuestion>(),
            PendingQuestion::Comments(..)
        ) && std::fs::read(&scene).is_ok_and(|text| text == b"// mine")
    );
    move_stack(&mut app, 250);
    let edited = plan(&app);
    for request in [
        Request::Quit,
        Request::Gallery(0, default()),
        Request::Reload,
    ] {
        app.insert_resource(PendingQuestion::None);
        ask(&mut app, request);
        assert!(
            matches!(
                app.world().resource::<PendingQuestion>(),
                PendingQuestion::Discard(_)
            ) && plan(&app) == edited
        );
    }
    ask(
        &mut app,
        Request::Save(saved.clone(), Some(Box::new(Request::open(&saved)))),
    );
    assert!(!Arc::ptr_eq(&plan(&app), &edited) && plan(&app) == edited);
}

#[test]
fn unsaved_work_is_offered_again_after_a_crash_but_not_while_its_viewer_runs() {
    let (folder, mut app) = (tempfile::tempdir().expect("a folder"), two_stacks());
    app.insert_resource(AppData::in_folder(folder.path().into()));
    move_stack(&mut app, 250);
    let restarted = || {
        let mut app = windowless();
        app.insert_resource(AppData::in_folder(folder.path().into()))
            .update();
        app
    };
    assert!(matches!(
        restarted().world().resource::<PendingQuestion>(),
        PendingQuestion::None
    ));
    let edited = plan(&app);
    drop(app);
    let mut app = restarted();
    let PendingQuestion::Recover(draft, _) = app.world().resource::<PendingQuestion>().clone()
    else {
        panic!("nothing is offered")
    };
    app.world_mut().write_message(Request::Recover(draft));
    step_until(&mut app, |world| {
        world.resource::<Document>().has_unsaved_work
    });
    assert_eq!(plan(&app), edited);
}

#[test]
fn what_if_counts_spaces_and_further_pieces() {
    let (plan, control) = (
        testing::solved(&testing::load("(size: (500, 160, 400), count: 1)", CUBES)),
        default(),
    );
    assert_eq!(what_if::how_many_more(&plan, ItemId(0), &control), Some(16));
    let small = crate::model::Space::plain(Some(cm(100)), cm(80), cm(200));
    assert_eq!(
        what_if::in_other_space(&plan.scene, &small, &control)
            .map(|other| testing::spaces(&other).len()),
        Some(2)
    );
}
