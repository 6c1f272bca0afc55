//! Advice: enough of the vehicle's weight is on its driven axle.

use super::base::{Finding, Inspection, Rule, RuleId};
use crate::model::{Figures, Weight};

pub const ID: RuleId = RuleId::warning("traction");

/// Directive 96/53/EC asks for this much of the whole vehicle on the driven axle.
const MIN_DRIVE_PERCENT: f64 = 25.0;

pub struct Traction;

impl Rule for Traction {
    fn id(&self) -> RuleId {
        ID
    }

    fn inspect(&self, inspection: &Inspection) -> Vec<Finding> {
        let Some(axles) = &inspection.space.axles else {
            return Vec::new();
        };
        let figures = Figures::of(inspection.load, inspection.space, inspection.placements);
        let Some(drive) = figures.axles.iter().find(|axle| axle.name == "drive") else {
            return Vec::new();
        };
        let share = drive.load.as_f64() / (axles.empty_weight() + figures.weight).as_f64();
        // An axle that is overloaded or lifted has a fault already.
        if drive.excess() == Weight::ZERO && share < MIN_DRIVE_PERCENT / 100.0 {
            let percent = (share * 1000.0).floor() / 10.0;
            let message = format!(
                "the drive axle carries {percent}% of the vehicle's weight; \
                 it should carry {MIN_DRIVE_PERCENT}%"
            );
            return vec![Finding::new(ID, message)];
        }
        Vec::new()
    }
}
