//! Payload, axle loads and balance.

use super::{Finding, Rule, Subject};
use crate::model::{Axles, Figures, Space, Weight, X, Y};

/// The CTU Code keeps the centre of gravity within this share of a side from the middle...
pub const BALANCE_WINDOW: f64 = 0.05;
/// ...and allows this much at the very most.
const BALANCE_LIMIT: f64 = 0.10;
/// Directive 96/53/EC asks for this share of the whole vehicle on the driven axle.
const LEAST_DRIVE_SHARE: f64 = 0.25;

/// The axes on which the window applies. Lengthwise, axle limits replace it.
pub fn balance_axes(space: &Space) -> &'static [usize] {
    match (space.length, space.axles) {
        _ if space.hall.is_some() => &[],
        (None, _) => &[],
        (_, Some(_)) => &[Y],
        _ => &[X, Y],
    }
}

pub(super) fn check(subject: &Subject) -> Vec<Finding> {
    let figures = Figures::of(subject.load, subject.space, subject.placements);
    let mut findings = Vec::new();
    if let Some(payload) = subject
        .space
        .payload
        .filter(|&payload| figures.weight > payload)
    {
        findings.push(over(
            subject,
            Rule::Payload,
            "the cargo weighs",
            figures.weight,
            payload,
        ));
    }
    if let Some(axles) = &subject.space.axles {
        check_axles(subject, axles, &figures, &mut findings);
    }
    for &axis in balance_axes(subject.space) {
        let off = figures.off_centre(axis);
        if figures.weight > Weight::ZERO && off.abs() > BALANCE_WINDOW + 1e-9 {
            let side = ["length", "width"][axis];
            let advice = match off.abs() > BALANCE_LIMIT {
                true => "the CTU Code allows 10%, so move the load toward the middle and brace it",
                false => "aim for 5%",
            };
            let percent = (off.abs() * 1000.0 - 1e-6).ceil() / 10.0;
            let message = format!(
                "the centre of gravity is {percent:.1}% of the {side} off the middle; {advice}"
            );
            findings.push(Finding::new(Rule::Balance, message));
        }
    }
    findings
}

fn check_axles(subject: &Subject, axles: &Axles, figures: &Figures, findings: &mut Vec<Finding>) {
    let gross = axles.empty_weight() + figures.weight;
    if let Some(limit) = axles.limits.gross.filter(|&limit| gross > limit) {
        findings.push(over(
            subject,
            Rule::Axles,
            "the whole vehicle weighs",
            gross,
            limit,
        ));
    }
    for axle in &figures.axles {
        let name = format!("the {} axle", axle.name);
        let share = axle.load.as_f64() / gross.as_f64();
        if axle.excess() > Weight::ZERO {
            findings.push(match axle.limit.filter(|&limit| axle.load > limit) {
                Some(limit) => over(
                    subject,
                    Rule::Axles,
                    &format!("{name} carries"),
                    axle.load,
                    limit,
                ),
                None => Finding::new(Rule::Axles, format!("{name} lifts off the road")),
            });
        } else if axle.name == "drive" && share < LEAST_DRIVE_SHARE {
            let percent = (share * 1000.0).floor() / 10.0;
            let message =
                format!("{name} carries {percent}% of the vehicle's weight; it should carry 25%");
            findings.push(Finding::new(Rule::Traction, message));
        }
    }
}

fn over(subject: &Subject, rule: Rule, what: &str, weight: Weight, limit: Weight) -> Finding {
    let [weight, limit] = [weight, limit].map(|weight| subject.units.show_weight(weight));
    Finding::new(rule, format!("{what} {weight}, over the limit of {limit}"))
}
