//! The rules on where a box may stand, which hold in any loading order.

use std::cmp::Reverse;

use super::{Finding, Rule, Subject};
use crate::model::{
    Area, BoxTree, Cuboid, Length, Load, ORIGIN, Placement, Space, Weight, X, Y, Z, area,
};

/// Burdens are shared out in floats, so a milligram over is not over.
const BURDEN_TOLERANCE: Weight = Weight(1000);

/// A box of this weight is worth a warning on boxes that each weigh an eighth of it or less.
const HEAVY: Weight = Weight::kg(40);
const CRUSHING_RATIO: i64 = 8;

pub(super) fn check(subject: &Subject) -> Vec<Finding> {
    let boxes = BoxTree::new(subject.placements.iter().map(|p| p.body));
    let obstacles = BoxTree::new(subject.space.obstacles.iter().copied());
    let mut findings = Vec::new();
    for step in 0..subject.placements.len() {
        check_alone(subject, step, &mut findings);
        let body = &subject.placements[step].body;
        let collides = |&other: &usize| other < step && !are_apart_drums(subject, step, other);
        let first = boxes.any_below(step as u32, body);
        if let Some(other) = first
            .filter(collides)
            .or_else(|| first.and_then(|_| boxes.within(body).into_iter().find(collides)))
        {
            findings.push(subject.finding(
                Rule::Overlap,
                step,
                &format!("overlaps {}", subject.name(other)),
            ));
        }
        if let Some(obstacle) = obstacles.any_below(u32::MAX, body) {
            findings.push(subject.finding(
                Rule::Obstacle,
                step,
                &format!("runs into obstacle {}", obstacle + 1),
            ));
        }
    }
    // What rests on what has no meaning among boxes that overlap.
    if findings.iter().all(|finding| finding.rule != Rule::Overlap) {
        let footings = footings(
            subject.load,
            subject.space,
            subject.placements,
            &boxes,
            &obstacles,
        );
        check_footings(subject, &footings, &mut findings);
        check_burdens(subject, &footings, &mut findings);
    }
    if subject.space.hall.is_none() {
        check_stops(subject, &mut findings);
    }
    findings
}

fn are_apart_drums(subject: &Subject, a: usize, b: usize) -> bool {
    let [one, other] = [a, b].map(|step| subject.placements[step].body);
    let doubled = |axis: usize| {
        i128::from((one.min[axis] + one.max[axis] - other.min[axis] - other.max[axis]).0)
    };
    subject.cargo(a).is_round
        && subject.cargo(b).is_round
        && doubled(X).pow(2) + doubled(Y).pow(2)
            >= i128::from((one.size()[X] + other.size()[X]).0).pow(2)
}

/// The boxes under one. A drum squarely on another rests on that alone, though its square meets more.
pub(super) fn carriers(
    load: &Load,
    placements: &[Placement],
    boxes: &BoxTree,
    own: &Placement,
) -> Vec<usize> {
    let under = boxes.within(&own.body.skin_before(Z));
    let is_twin = |below: &Placement| {
        load.cargo(below.item).is_round && below.body.shared_base(&own.body) == own.body.base_area()
    };
    let twin = under
        .iter()
        .copied()
        .find(|&below| load.cargo(own.item).is_round && is_twin(&placements[below]));
    twin.map_or(under, |twin| vec![twin])
}

fn check_alone(subject: &Subject, step: usize, findings: &mut Vec<Finding>) {
    let (body, cargo) = (subject.placements[step].body, subject.cargo(step));
    let mut report = |rule, predicate: &str| findings.push(subject.finding(rule, step, predicate));
    if !Cuboid::new(ORIGIN, subject.space.size()).contains(&body) {
        report(Rule::Bounds, "sticks out of the space");
    }
    if !cargo.poses().contains(&body.size()) {
        let size = subject.units.show_sides(&body.size());
        report(
            Rule::Orientation,
            &format!("stands as {size}, which its size and orientation do not allow"),
        );
    }
    if !subject.space.door_passes(body.size()) {
        report(Rule::Door, "does not pass the door");
    }
    let (overhang, room) = (
        subject
            .space
            .deck
            .map_or(Length::ZERO, |deck| deck.overhang),
        subject.space.size(),
    );
    let is_off_deck = |axis: usize| {
        !(overhang * 2..=(room[axis] - overhang) * 2).contains(&(body.min[axis] + body.max[axis]))
    };
    if overhang > Length::ZERO && body.min[Z] == Length::ZERO && (is_off_deck(X) || is_off_deck(Y))
    {
        report(
            Rule::Support,
            "has its middle beyond the edge of the pallet",
        );
    }
    if cargo.handling.floor_only && body.min[Z] != Length::ZERO {
        report(Rule::FloorOnly, "must stand on the floor");
    }
}

/// What one box rests on.
struct Footing {
    boxes: Vec<(usize, Area)>,
    /// By boxes, obstacles and the floor together.
    carried: Area,
}

fn footings(
    load: &Load,
    space: &Space,
    placements: &[Placement],
    boxes: &BoxTree,
    obstacles: &BoxTree,
) -> Vec<Footing> {
    let footing = |own @ &Placement { body, .. }: &Placement| {
        if body.min[Z] <= Length::ZERO {
            return Footing {
                boxes: Vec::new(),
                carried: body.base_area(),
            };
        }
        let skin = body.skin_before(Z);
        let contact = |below: usize| (below, placements[below].body.shared_base(&body));
        let boxes: Vec<_> = carriers(load, placements, boxes, own)
            .into_iter()
            .map(contact)
            .collect();
        let fixed: Vec<_> = obstacles
            .within(&skin)
            .into_iter()
            .map(|i| space.obstacles[i])
            .collect();
        let carried =
            boxes.iter().map(|&(_, area)| area).sum::<Area>() + covered_base(&body, &fixed);
        Footing { boxes, carried }
    };
    placements.iter().map(footing).collect()
}

/// The part of a base that lies over any of `others`, which may overlap each other.
fn covered_base(body: &Cuboid, others: &[Cuboid]) -> Area {
    let clamp = |at: Length, axis: usize| at.clamp(body.min[axis], body.max[axis]);
    let mut cuts: Vec<_> = others
        .iter()
        .flat_map(|o| [o.min[X], o.max[X]])
        .map(|x| clamp(x, X))
        .collect();
    cuts.sort_unstable();
    let strip = |ends: &[Length]| {
        let across = others
            .iter()
            .filter(|o| o.min[X] <= ends[0] && ends[1] <= o.max[X]);
        let mut spans: Vec<_> = across.map(|o| (o.min[Y], clamp(o.max[Y], Y))).collect();
        spans.sort_unstable();
        let (mut reached, mut covered) = (body.min[Y], 0);
        for (from, to) in spans {
            covered += area(ends[1] - ends[0], to - from.max(reached));
            reached = reached.max(to);
        }
        covered
    };
    cuts.windows(2).map(strip).sum()
}

fn check_footings(subject: &Subject, footings: &[Footing], findings: &mut Vec<Finding>) {
    let support = subject.load.support_in(subject.space);
    for (step, footing) in footings.iter().enumerate() {
        let base = subject.placements[step].body.base_area();
        if footing.carried < support.needed(base) {
            let share = (footing.carried as f64 / base as f64 * 1000.0).floor() / 10.0;
            let needed = crate::model::rounded(support.share() * 100.0, 4);
            let predicate = format!("has {share}% of its base carried, and needs {needed}%");
            findings.push(subject.finding(Rule::Support, step, &predicate));
        }
        for &(below, _) in &footing.boxes {
            if !subject.cargo(below).handling.stackable {
                let predicate = format!("rests on {}, which is not stackable", subject.name(below));
                findings.push(subject.finding(Rule::Stackable, step, &predicate));
            }
        }
    }
}

/// The worst case of a heavy box on much lighter ones whose strength the scene does not give.
pub(super) fn crushing(subject: &Subject) -> Option<Finding> {
    let heavy: Vec<_> = (0..subject.placements.len())
        .filter(|&step| subject.cargo(step).weight >= HEAVY)
        .collect();
    let boxes =
        (!heavy.is_empty()).then(|| BoxTree::new(subject.placements.iter().map(|p| p.body)))?;
    let case = |step: usize| {
        let under = carriers(
            subject.load,
            subject.placements,
            &boxes,
            &subject.placements[step],
        );
        let carrying = under
            .iter()
            .map(|&below| subject.cargo(below).weight)
            .max()?;
        let unrated = under
            .into_iter()
            .filter(|&below| subject.cargo(below).handling.max_load.is_none())
            .min()?;
        let is_crushed =
            carrying > Weight::ZERO && carrying * CRUSHING_RATIO <= subject.cargo(step).weight;
        is_crushed.then_some((subject.cargo(step).weight, Reverse(step), unrated))
    };
    let (weight, Reverse(step), below) = heavy.into_iter().filter_map(case).max()?;
    let [weight, light] =
        [weight, subject.cargo(below).weight].map(|weight| subject.units.show_weight(weight));
    let advice = "give the lighter a max_load";
    let predicate = format!(
        "weighs {weight} and rests on {} of {light}; if that would crush, {advice}",
        subject.name(below)
    );
    Some(subject.finding(Rule::Crushing, step, &predicate))
}

/// The weight that each box carries, from everything above it.
pub fn burdens(load: &Load, space: &Space, placements: &[Placement]) -> Vec<Weight> {
    burdens_of(load, space, placements, &|step| {
        load.cargo(placements[step].item).weight
    })
}

pub(super) fn burdens_of(
    load: &Load,
    space: &Space,
    placements: &[Placement],
    weight: &dyn Fn(usize) -> Weight,
) -> Vec<Weight> {
    let boxes = BoxTree::new(placements.iter().map(|p| p.body));
    let obstacles = BoxTree::new(space.obstacles.iter().copied());
    share_out(
        weight,
        placements,
        &footings(load, space, placements, &boxes, &obstacles),
    )
}

/// From the top down, each box passes its weight and its burden on in proportion to contact area.
fn share_out(
    weight: &dyn Fn(usize) -> Weight,
    placements: &[Placement],
    footings: &[Footing],
) -> Vec<Weight> {
    let mut burdens = vec![0.0; placements.len()];
    let mut downward: Vec<_> = (0..placements.len()).collect();
    downward.sort_by_key(|&step| Reverse(placements[step].body.min[Z]));
    for step in downward {
        let total = burdens[step] + weight(step).as_f64();
        for &(below, contact) in &footings[step].boxes {
            burdens[below] += total * contact as f64 / footings[step].carried as f64;
        }
    }
    burdens
        .into_iter()
        .map(|burden| Weight(burden.round() as i64))
        .collect()
}

fn check_burdens(subject: &Subject, footings: &[Footing], findings: &mut Vec<Finding>) {
    for (step, burden) in share_out(
        &|step| subject.cargo(step).weight,
        subject.placements,
        footings,
    )
    .into_iter()
    .enumerate()
    {
        let limit = subject.cargo(step).handling.max_load;
        if let Some(limit) = limit.filter(|&limit| burden > limit + BURDEN_TOLERANCE) {
            let [burden, limit] = [burden, limit].map(|weight| subject.units.show_weight(weight));
            findings.push(subject.finding(
                Rule::MaxLoad,
                step,
                &format!("carries {burden}, and may carry {limit}"),
            ));
        }
    }
}

fn check_stops(subject: &Subject, findings: &mut Vec<Finding>) {
    let steps = 0..subject.placements.len();
    let earliness = |step: usize| u32::MAX - subject.cargo(step).handling.stop.0;
    if steps.clone().all(|step| earliness(step) == earliness(0)) {
        return;
    }
    let tree = BoxTree::ranked(
        steps
            .clone()
            .map(|step| (subject.placements[step].body, earliness(step))),
    );
    for step in steps {
        for (axis, place) in [(Z, "above it"), (X, "between it and the door")] {
            let region = subject.placements[step].body.beyond(axis);
            if let Some(later) = tree.any_below(earliness(step), &region) {
                let predicate = format!("has {}, for a later stop, {place}", subject.name(later));
                findings.push(subject.finding(Rule::Stops, step, &predicate));
            }
        }
    }
}
