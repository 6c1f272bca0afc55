//! Meeting axle limits: shift the load, else rearrange it, and only then leave cargo behind.

use std::cmp::Reverse;

use super::{adopt, slabs};
use crate::model::{Axles, BoxTree, Length, Placement, Weight, X, Z, extent, mass};
use crate::solver::load::prepared_space::PreparedSpace;

/// Where along the space the centre of a cargo may lie, in ticks. It is empty when `from > to`.
#[derive(Clone, Copy)]
pub struct Window {
    pub from: f64,
    pub to: f64,
}

impl Window {
    pub fn of(axles: &Axles, cargo: Weight) -> Self {
        const PROBE: f64 = 1e8;
        let mut window = Self {
            from: f64::MIN,
            to: f64::MAX,
        };
        for (near, far) in axles.loads(cargo, 0.0).zip(axles.loads(cargo, PROBE)) {
            let slope = (far.load.as_f64() - near.load.as_f64()) / PROBE;
            if slope != 0.0 {
                let limit = near.limit.map_or(f64::INFINITY, Weight::as_f64);
                let [empty, full] = [0.0, limit].map(|load| (load - near.load.as_f64()) / slope);
                window = Self {
                    from: window.from.max(empty.min(full)),
                    to: window.to.min(empty.max(full)),
                };
            }
        }
        window
    }

    /// The point of the window nearest the middle of a space of this length, and how near will do.
    pub fn comfortable(self, length: f64) -> (f64, f64) {
        let (from, to) = (self.from.max(0.0), self.to.min(length));
        let margin = ((to - from) / 2.0).clamp(0.0, length * 0.05);
        ((length / 2.0).max(from + margin).min(to - margin), margin)
    }
}

/// The least overload, in micrograms, that a shift within `play` leaves on the axles.
pub fn least_excess(axles: &Axles, cargo: Weight, centre: f64, play: [f64; 2]) -> f64 {
    let wanted = centre
        .max(Window::of(axles, cargo).from)
        .min(Window::of(axles, cargo).to);
    let reached = wanted.max(centre + play[0]).min(centre + play[1]);
    axles
        .loads(cargo, reached)
        .map(|axle| axle.excess().as_f64())
        .sum()
}

pub fn shifted(placements: &[Placement], axis: usize, by: Length) -> Vec<Placement> {
    placements
        .iter()
        .map(|&p| Placement {
            body: p.body.moved(axis, by),
            ..p
        })
        .collect()
}

pub fn meet(prepared: &PreparedSpace, mut placements: Vec<Placement>) -> Vec<Placement> {
    let Some(axles) = &prepared.space.axles else {
        return placements;
    };
    while !placements.is_empty() && !shift(prepared, axles, &mut placements) {
        let window = Window::of(axles, mass(prepared.load, &placements).0);
        let (target, slack) = window.comfortable(prepared.space.size()[X].as_f64());
        for keep_end in [true, false] {
            let mut turned = placements.clone();
            let other = slabs::turn_toward(prepared, &placements, X, target, slack, keep_end);
            if adopt(prepared, &mut turned, other) && shift(prepared, axles, &mut turned) {
                return turned;
            }
        }
        lighten(prepared, axles, &mut placements);
    }
    placements
}

/// How far the load can go toward the headboard and toward the door.
fn play(prepared: &PreparedSpace, placements: &[Placement]) -> [Length; 2] {
    let (front, back) = extent(placements, X);
    [Length::ZERO - front, prepared.space.size()[X] - back]
}

/// Shifts the load as little as meets the limits, and says whether they are met.
fn shift(prepared: &PreparedSpace, axles: &Axles, placements: &mut Vec<Placement>) -> bool {
    if prepared.meets_axle_limits(placements) {
        return true;
    }
    let (weight, centre) = mass(prepared.load, placements);
    let window = Window::of(axles, weight);
    let needed = if centre[X] < window.from {
        window.from - centre[X]
    } else {
        window.to - centre[X]
    };
    let [forward, backward] = play(prepared, placements);
    let in_steps = |step: Length, slack: f64| {
        step * ((needed.abs() / step.as_f64() - slack).ceil() * needed.signum()) as i64
    };
    let past_obstacles = prepared
        .obstacles
        .iter()
        .take(8)
        .map(|obstacle| obstacle.max[X] + forward);
    let shifts = [
        in_steps(prepared.shift_step, 1e-6),
        in_steps(prepared.shift_step / 100, 0.0),
        in_steps(Length::TICK, 0.0),
    ];
    shifts
        .into_iter()
        .chain(past_obstacles)
        .filter(|by| (forward..=backward).contains(by))
        .any(|by| {
            let moved = shifted(placements, X, by);
            prepared.meets_axle_limits(&moved) && adopt(prepared, placements, moved)
        })
}

/// Takes off boxes that carry nothing until a shift could meet the limits: those that relieve the
/// axles first, then by lowest priority, then by most relief for their volume.
fn lighten(prepared: &PreparedSpace, axles: &Axles, placements: &mut Vec<Placement>) {
    let count = placements.len();
    let mut tree = BoxTree::new(placements.iter().map(|p| p.body));
    let carriers =
        |tree: &BoxTree, placement: &Placement| tree.within(&placement.body.skin_before(Z));
    let mut carries = vec![0usize; count];
    placements
        .iter()
        .flat_map(|p| carriers(&tree, p))
        .for_each(|carrier| carries[carrier] += 1);
    let mut free: Vec<_> = (0..count).filter(|&index| carries[index] == 0).collect();
    let play = if prepared.obstacles.is_empty() {
        play(prepared, placements).map(Length::as_f64)
    } else {
        [0.0; 2]
    };
    let (mut weight, centre) = mass(prepared.load, placements);
    let mut moment = weight.as_f64() * centre[X];
    let excess = |weight: Weight, moment: f64| {
        least_excess(axles, weight, moment / weight.as_f64().max(1.0), play)
    };
    let mut kept = vec![true; count];
    // Fewer boxes may leave more play, so the caller looks again after a few.
    for _ in 0..count.div_ceil(25) {
        let now = excess(weight, moment);
        let without = |index: usize| {
            let own = prepared.load.cargo(placements[index].item).weight;
            (
                weight - own,
                moment - own.as_f64() * placements[index].body.centre()[X],
            )
        };
        let objective = |&slot: &usize| {
            let (placement, (weight, moment)) = (&placements[free[slot]], without(free[slot]));
            let relief = ((now - excess(weight, moment)) / placement.body.volume() as f64).max(0.0);
            (
                relief > 0.0,
                Reverse(prepared.load.cargo(placement.item).handling.priority),
                relief.to_bits(),
                placement.body.max[X],
            )
        };
        let Some(slot) = (0..free.len()).max_by_key(objective) else {
            break;
        };
        let index = free.swap_remove(slot);
        (weight, moment) = without(index);
        kept[index] = false;
        tree.remove(index);
        for carrier in carriers(&tree, &placements[index]) {
            carries[carrier] -= 1;
            free.extend((carries[carrier] == 0).then_some(carrier));
        }
        if excess(weight, moment) == 0.0 {
            break;
        }
    }
    let mut kept = kept.into_iter();
    placements.retain(|_| kept.next() == Some(true));
}
