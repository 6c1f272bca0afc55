//! The vehicles of a plan.

use crate::check::{Finding, check};
use crate::export::drawing;
use crate::model::{Figures, Load, LoadedSpace, Plan, Solid, Space};

/// One vehicle, or a run of them that are loaded alike.
pub struct Vehicle<'a> {
    pub plan: &'a Plan,
    pub load: &'a Load,
    pub loaded: &'a LoadedSpace,
    pub space: &'a Space,
    pub title: String,
    pub figures: Figures,
    pub solids: Vec<Solid>,
    pub findings: Vec<Finding>,
}

impl<'a> Vehicle<'a> {
    fn new(
        plan: &'a Plan,
        load: &'a Load,
        loaded: &'a LoadedSpace,
        title: String,
        findings: Vec<Finding>,
    ) -> Self {
        let space = load.space(loaded.space);
        let (figures, solids) = (
            Figures::of(load, space, &loaded.placements),
            load.solids(&loaded.placements).collect(),
        );
        Self {
            plan,
            load,
            loaded,
            space,
            title,
            figures,
            solids,
            findings,
        }
    }

    pub fn subject(&'a self, solids: &'a [Solid], first_new: usize) -> drawing::load::Subject<'a> {
        drawing::load::Subject {
            load: self.load,
            space: self.space,
            size: self.figures.size,
            solids,
            first_new,
            units: self.plan.scene.units,
        }
    }
}

pub fn vehicles(plan: &Plan) -> impl Iterator<Item = Vehicle<'_>> {
    let (report, mut first) = (check(plan), 0);
    let runs = plan.as_load().into_iter().flat_map(|(load, spaces)| {
        spaces
            .chunk_by(PartialEq::eq)
            .map(move |alike| (load, alike, spaces.len()))
    });
    runs.map(move |(load, alike, count)| {
        let noun = load.space(alike[0].space).body.word();
        let title = match alike.len() {
            1 => format!("{noun} {} of {count}", first + 1),
            more => format!(
                "{noun}s {} to {} of {count}, all alike",
                first + 1,
                first + more
            ),
        };
        let findings = report
            .findings
            .iter()
            .filter(|finding| finding.space.unwrap_or(0) == first)
            .cloned()
            .collect();
        first += alike.len();
        Vehicle::new(plan, load, &alike[0], title, findings)
    })
}
