use fastrand::Rng;

use super::{FloorPlan, Kind, Part, Snapper, new_warehouse, overlaps, resized, troubles};
use crate::export::scene::to_ron;
use crate::import::scene::from_ron;
use crate::model::{Length, Rect, Scene, Space};
use crate::testing::{self, cm, load_of};

fn hall_of(scene: &mut Scene) -> &mut Space {
    &mut load_of(scene).spaces[0]
}

fn rect(x: i64, y: i64, length: i64, width: i64) -> Rect {
    Rect::new([cm(x), cm(y)], [cm(length), cm(width)])
}

#[test]
fn a_proposed_layout_of_any_size_can_be_saved_and_has_no_troubles() {
    for seed in testing::seeds(20) {
        let random = &mut Rng::with_seed(seed);
        let mut scene = new_warehouse();
        let size = [1100..9000, 620..6000, 250..1200].map(|range| cm(random.i64(range)));
        let space = resized(hall_of(&mut scene), size);
        assert_eq!(troubles(&space, scene.units), [], "{size:?}");
        assert!(!FloorPlan::of(&space).hall.racks.is_empty(), "{size:?}");
        *hall_of(&mut scene) = space;
        assert_eq!(from_ron(&to_ron(&scene)).expect("it opens"), scene);
    }
}

#[test]
fn whatever_is_drawn_without_an_overlap_can_be_saved() {
    for seed in testing::seeds(20) {
        let random = &mut Rng::with_seed(seed);
        let mut scene = new_warehouse();
        for _ in 0..40 {
            let mut plan = FloorPlan::of(hall_of(&mut scene));
            let [x, y] = [(); 2].map(|()| random.i64(-500..4000));
            let footprint = rect(x, y, random.i64(10..1500), random.i64(10..600));
            let parts: Vec<_> = plan.parts().collect();
            let part = parts[random.usize(..parts.len())];
            match random.u8(..5) {
                0 => _ = plan.add(plan.kinds()[random.usize(..5)], footprint),
                1 => plan.set_footprint(part, footprint),
                2 => plan.repeat(part, 2, footprint.size()),
                3 => plan.turn(part),
                _ => plan.remove(part),
            }
            if overlaps(&plan).is_empty() {
                *hall_of(&mut scene) = plan.into_space();
                assert_eq!(
                    from_ron(&to_ron(&scene))
                        .map_err(|error| error.to_string())
                        .as_ref(),
                    Ok(&scene),
                    "seed {seed}"
                );
            }
        }
    }
}

#[test]
fn a_rack_is_resized_in_whole_bays_from_the_end_that_is_dragged() {
    let mut plan = FloorPlan::of(hall_of(&mut new_warehouse()));
    let rack = plan.add(Kind::Rack, rect(1000, 100, 900, 40));
    assert_eq!(plan.footprint(rack), rect(1000, 100, 850, 110));
    plan.set_footprint(rack, rect(500, 100, 1350, 110));
    assert_eq!(plan.footprint(rack), rect(440, 100, 1410, 110));
}

#[test]
fn what_is_cut_off_or_too_narrow_is_named() {
    let mut scene = new_warehouse();
    let units = scene.units;
    let mut reasons = |change: fn(&mut FloorPlan)| {
        let mut plan = FloorPlan::of(hall_of(&mut scene));
        change(&mut plan);
        let troubles = troubles(&plan.into_space(), units).into_iter();
        troubles
            .map(|trouble| trouble.reason + "\n")
            .collect::<String>()
    };
    assert!(reasons(|plan| plan.hall.aisles[1].max[0] -= cm(100)).contains("Aisle 2 is cut off"));
    assert!(reasons(|plan| plan.hall.racks[0].position[1] += cm(100)).contains("overlaps Aisle 2"));
    assert!(
        reasons(|plan| plan.set_footprint(Part(Kind::Dock, 0), rect(500, 0, 60, 300)))
            .contains("Dock 1 opens onto no aisle")
    );
    let narrowed = reasons(|plan| {
        plan.hall.aisles[1].min[1] += cm(100);
        plan.hall.racks[0].position[1] += cm(100);
    });
    assert!(narrowed.contains("too narrow"), "{narrowed}");
}

#[test]
fn an_edge_snaps_to_another_part_or_else_to_a_round_figure() {
    let plan = FloorPlan::of(hall_of(&mut new_warehouse()));
    let snapper = Snapper::new(&plan, None, cm(20), cm(10));
    let moved = |by: i64| {
        snapper.dragged(
            rect(3200, 300, 50, 50),
            [[true; 2], [false; 2]],
            [cm(by), Length::ZERO],
        )
    };
    assert_eq!(moved(33), rect(3230, 300, 50, 50));
    assert_eq!(moved(333), rect(3550, 300, 50, 50));
}
