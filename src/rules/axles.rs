//! No axle is overloaded or lifted, and the whole vehicle is within its gross weight.
//!
//! Only a whole load can be judged, since each further piece moves the centre of gravity. So the
//! fast answer is no tracker but a [`Window`]: where the centre of a given weight may lie.

use std::ops::RangeInclusive;

use super::base::{Finding, Inspection, Rule, RuleId};
use crate::model::{Axles, Cargo, Figures, Reason, Size, Space, Weight, X};

pub const ID: RuleId = RuleId::fault("axles");

/// Axle loads are linear in the centre's position, so two points give the whole line. This is
/// their distance in ticks.
const PROBE_DISTANCE: f64 = 1e8;
/// A load is best kept this share of the space's length clear of the ends of its window.
const COMFORT_MARGIN: f64 = 0.05;

pub struct AxleLimits;

impl Rule for AxleLimits {
    fn id(&self) -> RuleId {
        ID
    }

    fn refusal(&self, space: &Space, cargo: &Cargo, pose: Size) -> Option<Reason> {
        let axles = space.axles.as_ref()?;
        let centre_at_headboard = pose[X].as_f64() / 2.0;
        let play = 0.0..=(space.size()[X] - pose[X]).as_f64();
        let is_too_heavy = cargo.weight > self.max_weight(space)
            || least_excess(axles, cargo.weight, centre_at_headboard, play) > 0.0;
        is_too_heavy.then_some(Reason::Rules)
    }

    fn max_weight(&self, space: &Space) -> Weight {
        let Some(axles) = space.axles else {
            return Weight::MAX;
        };
        let on_all_axles: Weight = axles
            .loads(Weight::ZERO, 0.0)
            .map(|axle| axle.limit.unwrap_or(Weight::MAX))
            .sum();
        match on_all_axles.min(axles.limits.gross.unwrap_or(Weight::MAX)) {
            Weight::MAX => Weight::MAX,
            gross => gross - axles.empty_weight(),
        }
    }

    fn inspect(&self, inspection: &Inspection) -> Vec<Finding> {
        let Some(axles) = &inspection.space.axles else {
            return Vec::new();
        };
        let figures = Figures::of(inspection.load, inspection.space, inspection.placements);
        let mut findings = Vec::new();
        let gross = axles.empty_weight() + figures.weight;
        if let Some(limit) = axles.limits.gross
            && gross > limit
        {
            findings.push(inspection.overweight(ID, "the whole vehicle weighs", gross, limit));
        }
        for axle in &figures.axles {
            if axle.excess() == Weight::ZERO {
                continue;
            }
            findings.push(match axle.limit {
                Some(limit) if axle.load > limit => {
                    let what = format!("the {} axle carries", axle.name);
                    inspection.overweight(ID, &what, axle.load, limit)
                }
                _ => Finding::new(ID, format!("the {} axle lifts off the road", axle.name)),
            });
        }
        findings
    }
}

/// Where along the space the centre of a cargo may lie, in ticks. It is empty when `from > to`.
#[derive(Clone, Copy)]
pub struct Window {
    pub from: f64,
    pub to: f64,
}

/// Where a load's centre of gravity should go, in ticks.
#[derive(Clone, Copy)]
pub struct Target {
    pub centre: f64,
    /// This far from it is near enough.
    pub slack: f64,
}

impl Window {
    pub fn of(axles: &Axles, cargo: Weight) -> Self {
        let mut window = Self {
            from: f64::MIN,
            to: f64::MAX,
        };
        let at_headboard = axles.loads(cargo, 0.0);
        let further_back = axles.loads(cargo, PROBE_DISTANCE);
        for (near, far) in at_headboard.zip(further_back) {
            let slope = (far.load.as_f64() - near.load.as_f64()) / PROBE_DISTANCE;
            if slope == 0.0 {
                continue;
            }
            let centre_for = |load: f64| (load - near.load.as_f64()) / slope;
            let lifted = centre_for(0.0);
            let at_limit = centre_for(near.limit.map_or(f64::INFINITY, Weight::as_f64));
            window.from = window.from.max(lifted.min(at_limit));
            window.to = window.to.min(lifted.max(at_limit));
        }
        window
    }

    /// The point nearest the middle of a space of this length that is well inside the window.
    pub fn comfortable(self, length: f64) -> Target {
        let from = self.from.max(0.0);
        let to = self.to.min(length);
        let margin = ((to - from) / 2.0).clamp(0.0, length * COMFORT_MARGIN);
        Target {
            centre: (length / 2.0).max(from + margin).min(to - margin),
            slack: margin,
        }
    }
}

/// The overload of all axles together, in micrograms, with the cargo's centre at `centre`.
pub fn excess(axles: &Axles, cargo: Weight, centre: f64) -> f64 {
    axles
        .loads(cargo, centre)
        .map(|axle| axle.excess().as_f64())
        .sum()
}

/// The least overload that is left when the centre may move by any distance within `play`.
pub fn least_excess(axles: &Axles, cargo: Weight, centre: f64, play: RangeInclusive<f64>) -> f64 {
    let window = Window::of(axles, cargo);
    let wanted = centre.max(window.from).min(window.to);
    let reached = wanted.max(centre + play.start()).min(centre + play.end());
    excess(axles, cargo, reached)
}
