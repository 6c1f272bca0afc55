//! The questions that are answered by packing a changed copy of a load.

use super::loads::four_boxes;
use crate::model::{ItemId, Space};
use crate::solver::Control;
use crate::testing::{self, cm};
use crate::viewer::tasks::what_if;

#[test]
fn what_if_counts_further_pieces() {
    let plan = testing::solved(&four_boxes());
    let more = what_if::how_many_more(&plan, ItemId(0), &Control::default());
    // The floor has room for ten stacks of two.
    assert_eq!(more, Some(16));
}

#[test]
fn what_if_counts_spaces_of_another_kind() {
    let one_stack = Space::plain(Some(cm(100)), cm(80), cm(200));
    let plan = what_if::in_other_space(&four_boxes(), &one_stack, &Control::default());
    assert_eq!(testing::spaces(&plan.expect("it is packed")).len(), 2);
}
