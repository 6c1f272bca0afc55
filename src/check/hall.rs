//! The rules of a warehouse: goods stand in rack places and lanes that can be reached from an aisle.

use std::collections::{BTreeMap, BTreeSet};

use super::{Finding, Rule, Subject};
use crate::model::{Approach, Berth, Berths, Hall, ItemId, Length, RackCell, Weight, Z, shortened};

pub(super) fn check(subject: &Subject, hall: &Hall) -> Vec<Finding> {
    let (berths, mut findings) = (Berths::new(hall), Vec::new());
    let mut held: BTreeMap<usize, Vec<usize>> = BTreeMap::new();
    for (step, placement) in subject.placements.iter().enumerate() {
        match berths.of(&placement.body) {
            Some(berth) if berths.all()[berth].approach.is_some() => {
                held.entry(berth).or_default().push(step)
            }
            Some(_) => findings.push(subject.finding(
                Rule::Access,
                step,
                "stands where no aisle from a dock leads",
            )),
            None => findings.push(subject.finding(
                Rule::Access,
                step,
                "is not wholly in a rack place or a floor zone",
            )),
        }
    }
    let mut cells = Vec::new();
    for (&index, steps) in &held {
        match (berths.all()[index].berth, berths.all()[index].approach) {
            (Berth::Cell(cell), Some(approach)) => {
                cells.push((cell, approach.distance, &steps[..]))
            }
            (Berth::Zone(zone), Some(approach)) => {
                check_lanes(subject, hall, zone, approach, steps, &mut findings)
            }
            _ => {}
        }
    }
    check_cells(subject, hall, &cells, &mut findings);
    let cut_off: BTreeSet<_> = berths
        .all()
        .iter()
        .filter(|place| place.approach.is_none())
        .map(|place| hall.name_of(place.berth))
        .collect();
    findings.extend(cut_off.into_iter().map(|name| {
        Finding::new(
            Rule::Slotting,
            format!(
                "some of {} adjoins no aisle from a dock, and cannot be used",
                shortened(name, 40)
            ),
        )
    }));
    findings
}

fn check_cells(
    subject: &Subject,
    hall: &Hall,
    cells: &[(RackCell, Length, &[usize])],
    findings: &mut Vec<Finding>,
) {
    let heaviest = |steps: &[usize]| {
        steps
            .iter()
            .map(|&step| {
                (
                    subject.cargo(step).handling.priority,
                    subject.cargo(step).weight,
                )
            })
            .max()
            .unwrap_or_default()
    };
    let mut by_priority: BTreeMap<i32, (f64, f64)> = BTreeMap::new();
    for (index, &(cell, distance, steps)) in cells.iter().enumerate() {
        let load: Weight = steps.iter().map(|&step| subject.cargo(step).weight).sum();
        if let Some(limit) = hall.racks[cell.rack]
            .beam_load
            .filter(|&limit| cell.level > 0 && load > limit)
        {
            let [load, limit] = [load, limit].map(|weight| subject.units.show_weight(weight));
            findings.push(subject.finding(
                Rule::Beam,
                steps[0],
                &format!("is on a beam that carries {load}, over its limit of {limit}"),
            ));
        }
        let below = cells[..index]
            .last()
            .filter(|below| (below.0.rack, below.0.bay) == (cell.rack, cell.bay))
            .map(|below| heaviest(below.2));
        if below.is_some_and(|below| below.0 == heaviest(steps).0 && below.1 < heaviest(steps).1) {
            findings.push(subject.finding(
                Rule::Slotting,
                steps[0],
                "is in a rack place over lighter goods",
            ));
        }
        for &step in steps {
            let (sum, count) = by_priority
                .entry(subject.cargo(step).handling.priority)
                .or_default();
            (*sum, *count) = (*sum + distance.metres(), *count + 1.0);
        }
    }
    let means: Vec<_> = by_priority
        .iter()
        .map(|(priority, (sum, count))| (priority, sum / count))
        .collect();
    for pair in means.windows(2).filter(|pair| pair[1].1 > pair[0].1 + 1.0) {
        findings.push(Finding::new(
            Rule::Slotting,
            format!(
                "priority {} is racked further from the dock than priority {}",
                pair[1].0, pair[0].0
            ),
        ));
    }
}

/// A lane is whatever stands behind one stretch of the aisle.
fn check_lanes(
    subject: &Subject,
    hall: &Hall,
    zone: usize,
    approach: Approach,
    steps: &[usize],
    findings: &mut Vec<Finding>,
) {
    let (axis, room, body) = (approach.axis, hall.zones[zone].room(), |step: usize| {
        subject.placements[step].body
    });
    let goods = |step: usize| -> BTreeSet<ItemId> {
        subject
            .cargo(step)
            .built
            .as_ref()
            .map_or([subject.placements[step].item].into(), |built| {
                built.contents.iter().map(|carton| carton.item).collect()
            })
    };
    let mut steps = steps.to_vec();
    steps.sort_by_key(|&step| body(step).min[1 - axis]);
    let mut lane: Option<(usize, Length)> = None;
    for step in steps {
        let (first, end) = lane
            .filter(|&(_, end)| body(step).min[1 - axis] < end)
            .unwrap_or((step, Length::ZERO));
        lane = Some((first, end.max(body(step).max[1 - axis])));
        if subject.placements[first].item != subject.placements[step].item
            && goods(first) != goods(step)
        {
            findings.push(subject.finding(
                Rule::Lane,
                step,
                &format!("shares a lane with {}", subject.name(first)),
            ));
        }
        let (from, to) = if approach.from_high {
            (body(step).max[axis], room.max[axis])
        } else {
            (room.min[axis], body(step).min[axis])
        };
        let way_out = body(step)
            .spanning(axis, from, to)
            .spanning(Z, Length::ZERO, Length::TICK);
        if from < to
            && hall
                .pillars
                .iter()
                .any(|pillar| pillar.slab().overlaps(&way_out))
        {
            findings.push(subject.finding(Rule::Access, step, "stands behind a pillar"));
        }
    }
}
