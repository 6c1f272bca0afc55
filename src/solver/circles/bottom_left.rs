//! Bottom-left for circles: the lowest free centre that touches two things, the leftmost of those.

use super::touch::{Centre, Probe, Walls};
use crate::model::{Circles, Finder, Outline, PlacedDisc, X, Y};
use crate::solver::budget::GoOn;

/// A circle with no place is passed over, or ends the packing if `all_or_nothing`.
pub fn pack(
    sequence: &[PlacedDisc],
    walls: Walls,
    tolerance: f64,
    finder: Finder,
    all_or_nothing: bool,
    go_on: &mut GoOn,
) -> Vec<PlacedDisc> {
    let (mut placed, mut index) = (Vec::new(), Index::default());
    for (step, &disc) in sequence
        .iter()
        .enumerate()
        .take_while(|&(step, _)| go_on(step as u64))
    {
        let probe = Probe {
            radius: disc.radius,
            walls,
            tolerance,
        };
        let points = if finder == Finder::Naive {
            naive(&probe, &placed)
        } else {
            index.lowest_points(&probe)
        };
        match least(&points, tolerance) {
            Some(centre) => {
                placed.push(PlacedDisc { centre, ..disc });
                index.insert(step, PlacedDisc { centre, ..disc });
            }
            None if all_or_nothing => break,
            None => {}
        }
    }
    placed
}

fn least(points: &[Centre], tolerance: f64) -> Option<Centre> {
    let lowest = points
        .iter()
        .map(|point| point[Y])
        .fold(f64::INFINITY, f64::min);
    points
        .iter()
        .copied()
        .filter(|point| point[Y] <= lowest + tolerance)
        .min_by(|a, b| a[X].total_cmp(&b[X]).then(a[Y].total_cmp(&b[Y])))
}

/// The oracle: every pair of things, against every circle.
fn naive(probe: &Probe, placed: &[PlacedDisc]) -> Vec<Centre> {
    let mut points = probe.against_walls();
    for (index, later) in placed.iter().enumerate() {
        probe.against_wall_and(later, &mut |point| points.push(point));
        placed[..index].iter().for_each(|earlier| {
            probe.against_both(earlier, later, &mut |point| points.push(point))
        });
    }
    points.retain(|&point| {
        probe.is_inside(point) && placed.iter().all(|other| probe.clears(point, other))
    });
    points
}

/// All the free centres that bottom-left weighs for the circle at `step` of a plan.
pub fn free_points(circles: &Circles, placed: &[PlacedDisc], step: usize) -> Vec<Centre> {
    let walls = Walls::of(circles.container).unwrap_or_else(|| match circles.outline(placed) {
        Outline::Round { radius } => Walls::Round { radius },
        Outline::Square { size } => Walls::Square { size },
    });
    let mut index = Index::default();
    placed[..step]
        .iter()
        .enumerate()
        .for_each(|(step, &disc)| index.insert(step, disc));
    index.points(
        &Probe {
            radius: placed[step].radius,
            walls,
            tolerance: circles.tolerance(),
        },
        false,
    )
}

#[derive(Clone, Copy)]
struct Entry {
    disc: PlacedDisc,
    step: usize,
    /// No circle this large can touch it. Then no larger one can, now or later.
    shut_from: f64,
}

/// The placed circles by the height of their lowest point, so that neighbours stand close together.
#[derive(Default)]
struct Index {
    entries: Vec<Entry>,
    largest: f64,
}

fn bottom(entry: &Entry) -> f64 {
    entry.disc.centre[Y] - entry.disc.radius
}

impl Index {
    fn insert(&mut self, step: usize, disc: PlacedDisc) {
        let entry = Entry {
            disc,
            step,
            shut_from: f64::INFINITY,
        };
        self.entries.insert(
            self.entries
                .partition_point(|other| bottom(other) <= bottom(&entry)),
            entry,
        );
        self.largest = self.largest.max(disc.radius);
    }

    fn lowest_points(&mut self, probe: &Probe) -> Vec<Centre> {
        self.points(probe, true)
    }

    fn points(&mut self, probe: &Probe, only_lowest: bool) -> Vec<Centre> {
        let mut points = probe.against_walls();
        points.retain(|&point| {
            probe.is_inside(point)
                && self
                    .entries
                    .iter()
                    .all(|entry| probe.clears(point, &entry.disc))
        });
        let mut lowest = points
            .iter()
            .map(|point| point[Y])
            .fold(f64::INFINITY, f64::min);
        let mut near = Vec::new();
        for slot in 0..self.entries.len() {
            let own = self.entries[slot];
            if only_lowest && bottom(&own) - probe.radius > lowest + 4.0 * probe.tolerance {
                break;
            } else if probe.radius >= own.shut_from {
                continue;
            }
            self.neighbours(&own, probe, &mut near);
            let before = points.len();
            let mut keep = |point: Centre| {
                if near.iter().all(|other| probe.clears(point, &other.disc))
                    && probe.is_inside(point)
                    && probe.clears(point, &own.disc)
                {
                    lowest = lowest.min(point[Y]);
                    points.push(point);
                }
            };
            probe.against_wall_and(&own.disc, &mut keep);
            for other in &near {
                // In the order of placing, so that the arithmetic is the naive finder's to the bit.
                let (earlier, later) = if other.step < own.step {
                    (other, &own)
                } else {
                    (&own, other)
                };
                probe.against_both(&earlier.disc, &later.disc, &mut keep);
            }
            if points.len() == before {
                self.entries[slot].shut_from = probe.radius;
            }
        }
        points
    }

    /// The circles that a probe touching `own` could meet.
    fn neighbours(&self, own: &Entry, probe: &Probe, near: &mut Vec<Entry>) {
        let ([x, y], reach) = (
            own.disc.centre,
            own.disc.radius + 2.0 * (probe.radius + probe.tolerance),
        );
        let band = [y - reach - 2.0 * self.largest, y + reach]
            .map(|edge| self.entries.partition_point(|entry| bottom(entry) < edge));
        let is_near = |other: &&Entry| {
            (other.disc.centre[X] - x).powi(2) + (other.disc.centre[Y] - y).powi(2)
                <= (reach + other.disc.radius).powi(2)
        };
        near.clear();
        near.extend(
            self.entries[band[0]..band[1]]
                .iter()
                .filter(is_near)
                .filter(|other| other.step != own.step),
        );
    }
}
