//! Moves a load off the walls, where its centre of gravity would otherwise earn a warning.

use super::adopt::{adopt, shifted};
use super::slide;
use crate::model::{Length, Placement, X, extent};
use crate::rules::balance::{BALANCE_WINDOW, balance_axes, imbalance};
use crate::solver::load::prepared_space::PreparedSpace;

/// Shifts the load as a whole and, if that is not enough, pile by pile.
pub fn centre(prepared: &PreparedSpace, placements: &mut Vec<Placement>) {
    let (weight, _) = prepared.weight_and_centre(placements);
    for &axis in balance_axes(&prepared.space, weight) {
        // A shift of the whole would part the load from its pins.
        if !prepared.has_pins() {
            let moved = shifted_into_window(prepared, placements, axis);
            adopt(prepared, placements, moved);
        }
        let needed = distance_to_window(prepared, placements, axis);
        if needed == 0.0 {
            continue;
        }
        let slid = slide::to_move_centre(prepared, placements, axis, needed);
        let steps = |load: &[Placement]| {
            imbalance(
                prepared.load,
                prepared.real_space(),
                &prepared.real_load(load),
            )
        };
        // This opens gaps, which a slight gain is not worth.
        if steps(&slid) < steps(placements) {
            adopt(prepared, placements, slid);
        }
    }
}

/// The load shifted into its window lengthwise, if that applies and it has room to move.
pub fn centred_along(prepared: &PreparedSpace, placements: &[Placement]) -> Option<Vec<Placement>> {
    let (weight, _) = prepared.weight_and_centre(placements);
    let (_, back) = extent(placements, X);
    let applies = !prepared.has_pins() && balance_axes(&prepared.space, weight).contains(&X);
    (applies && back <= prepared.space.size()[X])
        .then(|| shifted_into_window(prepared, placements, X))
}

/// How far the centre of gravity must move on an axis, in ticks.
fn distance_to_window(prepared: &PreparedSpace, placements: &[Placement], axis: usize) -> f64 {
    let side = prepared.space.size()[axis];
    let (_, centre) = prepared.weight_and_centre(placements);
    let to_middle = side.as_f64() / 2.0 - centre[axis];
    let window = prepared.real_space().size()[axis].as_f64() * BALANCE_WINDOW;
    (to_middle.abs() - window).max(0.0) * to_middle.signum()
}

/// Shifts the whole load just far enough, or as far as the walls allow.
pub fn shifted_into_window(
    prepared: &PreparedSpace,
    placements: &[Placement],
    axis: usize,
) -> Vec<Placement> {
    let needed = distance_to_window(prepared, placements, axis);
    let steps = (needed.abs() / prepared.shift_step.as_f64()).ceil() * needed.signum();
    let (low, high) = extent(placements, axis);
    let side = prepared.space.size()[axis];
    // On an open deck the load may stand out, and then has no room on that side.
    let [room_before, room_after] = [low, side - high].map(|room| room.max(Length::ZERO));
    let wanted = prepared.shift_step * steps as i64;
    shifted(
        placements,
        axis,
        wanted.clamp(Length::ZERO - room_before, room_after),
    )
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::solver::load::job::Job;
    use crate::testing::*;

    #[test]
    fn a_load_that_stands_out_on_both_sides_stays_where_it_is() {
        let scene = load(
            r#"(preset: "20ft-flat-rack", outsize: (sides: 30))"#,
            "(size: (200, 270, 100), weight: 5000)",
        );
        let plan = plan_of(scene, &[&[(0, [0, -15, 0])]]);
        let (load, spaces) = plan.as_load().expect("it is a load");
        let job = Job::new(load, plan.scene.units);
        let (prepared, piece) = (job.prepared(&spaces[0]), &spaces[0].placements);
        let across = crate::model::Y;
        assert_eq!(&shifted_into_window(prepared, piece, across), piece);
    }
}
