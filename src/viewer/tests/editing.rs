//! Moving, turning, pinning and taking out boxes by hand.

use super::harness::{ask, document_plan};
use super::loads::{BERTH, FIRST_BOX, WITH_STACK, editable, move_stack, two_stacks};
use crate::check::check;
use crate::model::{ItemId, Reason, X, Y, Z};
use crate::rules::*;
use crate::testing::{self, cm};
use crate::viewer::document::Request;
use crate::viewer::editing::{BoxAction, EditablePlan, apply_action};
use crate::{export, import};

#[test]
fn a_stack_snaps_drops_and_is_checked_as_it_is_dragged() {
    let mut plan = editable(&two_stacks());
    let stack = plan.lift(BERTH, FIRST_BOX, WITH_STACK);

    let beside = plan.dropped_at(BERTH, &stack, [cm(104), cm(77)]);
    let corners: Vec<_> = beside.iter().map(|held| held.placement.body.min).collect();
    assert_eq!(corners, [[100, 80, 0].map(cm), [100, 80, 100].map(cm)]);
    let (_, findings) = plan.check_with(BERTH, &beside);
    assert!(findings.is_empty());

    // From outside the walls, it lands on the other stack.
    let on_top = plan.dropped_at(BERTH, &stack, [cm(-40), cm(200)]);
    assert_eq!(on_top[0].placement.body.min, [0, 80, 200].map(cm));
    let (_, findings) = plan.check_with(BERTH, &on_top);
    assert!(findings.iter().any(|fault| fault.rule == max_load::ID));
}

#[test]
fn boxes_turn_go_out_and_come_back() {
    let mut plan = editable(&two_stacks());
    apply_action(BoxAction::Remove, &mut plan, BERTH, FIRST_BOX, WITH_STACK);
    let turned = apply_action(BoxAction::Turn, &mut plan, BERTH, FIRST_BOX, WITH_STACK);
    assert_eq!(turned.expect("it has moved").body.size()[Y], cm(100));

    // The file has a reason that every release knows, and still opens with the true one.
    let saved = export::plan::to_json(&plan.clone().into_plan());
    assert!(saved.contains(r#""reason": "no_room""#));
    let reopened = import::plan::from_json(&saved).expect("it opens");
    assert_eq!(reopened.unplaced[0].quantity, 2);
    assert_eq!(reopened.unplaced[0].reason, Reason::ByHand);

    let leftover = plan.take_leftover(ItemId(0));
    let landed = plan.dropped_at(BERTH, &leftover, [cm(300), cm(0)]);
    assert_eq!(landed[0].placement.body.min[Z], cm(0));
    plan.put(BERTH, &landed);
    let edited = plan.into_plan();
    assert!(check(&edited).is_sound());
    assert_eq!(edited.unplaced[0].quantity, 1);
}

#[test]
fn every_edit_is_undone_and_redone_and_pins_outlast_packing() {
    let mut app = two_stacks();
    let packed = document_plan(&app);
    move_stack(&mut app, 400);
    let mut plan = editable(&app);
    let top_of_moved_stack = 3;
    apply_action(
        BoxAction::Pin,
        &mut plan,
        BERTH,
        top_of_moved_stack,
        WITH_STACK,
    );
    let pinned = plan.into_plan();
    ask(&mut app, Request::Rearrange(pinned.clone()));

    ask(&mut app, Request::Pack(pinned.scene.clone()));
    let repacked = document_plan(&app);
    let placements = testing::spaces(&repacked)[BERTH].placements.iter();
    let kept = placements.filter(|placement| placement.body.min[X] == cm(400));
    assert_eq!(kept.count(), 2);

    // Back over the packing, the pin and the move.
    for _ in 0..3 {
        ask(&mut app, Request::Undo);
    }
    assert_eq!(document_plan(&app), packed);
    for _ in 0..2 {
        ask(&mut app, Request::Redo);
    }
    assert_eq!(document_plan(&app), pinned);
}

#[test]
fn a_dragged_piece_sinks_into_a_nest_or_a_hollow() {
    let landing = |cargo: &str, places: [[i64; 3]; 3], at: [i64; 2]| {
        let scene = testing::load("(size: (400, 200, 200))", cargo);
        let plan = testing::plan_of(scene, &[&places.map(|place| (0, place))]);
        let mut plan = EditablePlan::of(&plan.into()).expect("it is a load");
        let piece = plan.lift(BERTH, 2, WITH_STACK);
        let dropped = plan.dropped_at(BERTH, &piece, at.map(cm));
        assert_eq!(plan.check_with(BERTH, &dropped).1, []);
        dropped[0].placement.body.min
    };
    let places = [[0, 0, 0], [0, 60, 0], [200, 0, 0]];
    let chairs = "(size: (50, 50, 80), quantity: 3, nesting: 70)";
    assert_eq!(landing(chairs, places, [1, 1]), [0, 0, 10].map(cm));
    let pipes = "(size: (150, 50, 50), quantity: 3, lying: Along)";
    let [_, y, z] = landing(pipes, places, [0, 27]);
    assert!(y == cm(30) && (cm(40)..cm(41)).contains(&z));
}

#[test]
fn two_turns_leave_a_machine_end_for_end() {
    let scene = testing::load(
        "(size: (400, 200, 200))",
        "(size: (100, 100, 80), centre: (20, 40, 30))",
    );
    let plan = testing::plan_of(scene, &[&[(0, [0, 0, 0])]]);
    let mut plan = EditablePlan::of(&plan.into()).expect("it is a load");
    let mut turn = || {
        apply_action(BoxAction::Turn, &mut plan, BERTH, FIRST_BOX, WITH_STACK)
            .map(|piece| piece.turn)
    };
    let turns = [turn(), turn(), turn(), turn()].map(|turn| turn.expect("it has moved"));
    assert_eq!(
        [turns[1].end_for_end(), turns[0].end_for_end()],
        [turns[3], turns[2]]
    );
    assert!(turns[3] == Default::default() && turns[0] != turns[3]);
}
