//! With gravity, every piece is loaded after those that carry it.

use super::base::{Finding, Inspection, Rule, RuleId};

pub const ID: RuleId = RuleId::fault("loading order");

pub struct LoadingOrder;

impl Rule for LoadingOrder {
    fn id(&self) -> RuleId {
        ID
    }

    fn inspect(&self, inspection: &Inspection) -> Vec<Finding> {
        if !inspection.load.support.has_gravity() {
            return Vec::new();
        }
        let mut findings = Vec::new();
        for step in inspection.steps() {
            let carriers = inspection.carriers(step);
            if let Some(late) = carriers.into_iter().find(|&carrier| carrier > step) {
                let late = inspection.name(late);
                let predicate = format!("is loaded before {late}, which carries it");
                findings.push(inspection.finding(ID, step, &predicate));
            }
        }
        findings
    }
}
