//! The 2D rules: every shape is its own, inside the container, and clear of the others.

use super::finding::piece_name;
use super::{Finding, Rule};
use crate::model::{
    BoxTree, Circles, Flat, ItemId, Length, Outline, PlacedDisc, PlacedShape, Plan, Rect, Strip, X,
    Y,
};

/// The solvers' tolerance is stricter by this factor, which leaves room for rounding in a file.
const LENIENCE: f64 = 100.0;

pub fn check(plan: &Plan, flat: Flat) -> Vec<Finding> {
    let items = plan.placed_items();
    let name = |step: usize| piece_name(step, plan.scene.problem.item(items[step]));
    let mut findings = Vec::new();
    let mut report = |rule: Rule, step: usize, other: Option<usize>| {
        let predicate = match (rule, other) {
            (_, Some(other)) => format!("overlaps {}", name(other)),
            (Rule::Bounds, _) => "sticks out of the container".into(),
            _ => "does not have the shape of its item".into(),
        };
        findings.push(Finding::new(rule, format!("{} {predicate}", name(step))).at_step(step));
    };
    match flat {
        Flat::Strip(strip, placed) => check_shapes(strip, placed, &mut report),
        Flat::Circles(circles, placed) => check_discs(circles, placed, &mut report),
    }
    findings
}

type Report<'a> = dyn FnMut(Rule, usize, Option<usize>) + 'a;

fn check_shapes(strip: &Strip, placed: &[PlacedShape], report: &mut Report) {
    let parts = || {
        (0u32..)
            .zip(placed)
            .flat_map(|(step, shape)| strip.parts(shape).map(move |part| (part.slab(), step)))
    };
    let (tree, steps) = (
        BoxTree::ranked(parts()),
        parts().map(|(_, step)| step as usize).collect::<Vec<_>>(),
    );
    for (step, shape) in placed.iter().enumerate() {
        let bounds = strip.bounds(shape);
        if shape.misstated {
            report(Rule::Orientation, step, None);
        }
        if bounds.min[X].min(bounds.min[Y]) < Length::ZERO || bounds.max[X] > strip.width {
            report(Rule::Bounds, step, None);
        }
        if let Some(part) = strip
            .parts(shape)
            .find_map(|part| tree.any_below(step as u32, &part.slab()))
        {
            report(Rule::Overlap, step, Some(steps[part]));
        }
    }
}

fn check_discs(circles: &Circles, placed: &[PlacedDisc], report: &mut Report) {
    let (tolerance, outline) = (LENIENCE * circles.tolerance(), circles.outline(placed));
    let square = |disc: &PlacedDisc| {
        let [min, max] = [-disc.radius, disc.radius].map(|reach| {
            disc.centre
                .map(|at| Length((at + reach + reach.signum()) as i64))
        });
        Rect { min, max }.slab()
    };
    let tree = BoxTree::new(placed.iter().map(square));
    let radius_of = |item: ItemId| circles.discs[item.0].radius.as_f64();
    for (
        step,
        disc @ &PlacedDisc {
            item,
            centre: [x, y],
            radius,
        },
    ) in placed.iter().enumerate()
    {
        if (radius - radius_of(item)).abs() > tolerance {
            report(Rule::Orientation, step, None);
        }
        let clearance = match outline {
            Outline::Round { radius: rim } => rim - x.hypot(y),
            Outline::Square { size } => x.min(y).min(size[X] - x).min(size[Y] - y),
        };
        if clearance < radius - tolerance {
            report(Rule::Bounds, step, None);
        }
        let overlaps = |other: &PlacedDisc| {
            (x - other.centre[X]).hypot(y - other.centre[Y]) < radius + other.radius - tolerance
        };
        if let Some(other) = tree
            .within(&square(disc))
            .into_iter()
            .find(|&other| other < step && overlaps(&placed[other]))
        {
            report(Rule::Overlap, step, Some(other));
        }
    }
}
