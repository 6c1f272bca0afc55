//! The vehicles of a plan, with all that their pages tell of them.

use crate::check::{Finding, Report, check};
use crate::export::drawing::load::Subject;
use crate::model::{Figures, Load, LoadedSpace, Placement, Plan, Solid, Space};
use crate::securing::Securing;

/// One loaded space, or a run of them that are loaded alike and so share their pages.
pub struct Vehicle<'a> {
    pub plan: &'a Plan,
    pub load: &'a Load,
    /// Among the plan's loaded spaces.
    pub index: usize,
    pub space: &'a Space,
    pub placements: &'a [Placement],
    /// Such as `Truck 2 of 3`.
    title: String,
    pub figures: Figures,
    /// In loading order.
    pub solids: Vec<Solid>,
    pub findings: Vec<Finding>,
    pub securing: Securing,
}

impl Vehicle<'_> {
    /// The heading of this vehicle's page on a topic.
    pub fn heading(&self, topic: &str) -> String {
        format!("{}: {topic}", self.title)
    }

    /// The whole space with all its cargo, to be drawn.
    pub fn subject(&self) -> Subject<'_> {
        Subject {
            load: self.load,
            space: self.space,
            size: self.figures.size,
            solids: &self.solids,
            first_new_step: 0,
            units: self.plan.scene.units,
        }
    }
}

/// The vehicles in order, each worked out only when it is asked for. A 2D plan has none.
pub fn vehicles(plan: &Plan) -> impl Iterator<Item = Vehicle<'_>> {
    let report = check(plan);
    runs(plan)
        .into_iter()
        .map(move |run| run.to_vehicle(plan, &report))
}

/// Consecutive spaces of a plan that are loaded alike.
struct Run<'a> {
    load: &'a Load,
    /// All the loaded spaces of the plan.
    all: &'a [LoadedSpace],
    /// The index among those of the run's first.
    first: usize,
    count: usize,
}

fn runs(plan: &Plan) -> Vec<Run<'_>> {
    let Some((load, all)) = plan.as_load() else {
        return Vec::new();
    };
    let mut runs = Vec::new();
    let mut first = 0;
    for alike in all.chunk_by(PartialEq::eq) {
        let count = alike.len();
        runs.push(Run {
            load,
            all,
            first,
            count,
        });
        first += count;
    }
    runs
}

impl<'a> Run<'a> {
    fn to_vehicle(&self, plan: &'a Plan, report: &Report) -> Vehicle<'a> {
        let load = self.load;
        let loaded = &self.all[self.first];
        let space = load.space(loaded.space);
        // A finding about the whole plan is shown with the first vehicle.
        let findings = report
            .findings
            .iter()
            .filter(|finding| finding.space.unwrap_or(0) == self.first);
        Vehicle {
            plan,
            load,
            index: self.first,
            space,
            placements: &loaded.placements,
            title: self.title(space.body.word()),
            figures: Figures::of(load, space, &loaded.placements),
            solids: load.solids(&loaded.placements).collect(),
            securing: report.securing[self.first].clone(),
            findings: findings.cloned().collect(),
        }
    }

    fn title(&self, noun: &str) -> String {
        let from = self.first + 1;
        let to = self.first + self.count;
        let total = self.all.len();
        if self.count == 1 {
            format!("{noun} {from} of {total}")
        } else {
            format!("{noun}s {from} to {to} of {total}, all alike")
        }
    }
}
