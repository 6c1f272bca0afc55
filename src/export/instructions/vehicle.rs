//! The vehicles of a plan, with all that their pages tell of them.

use std::collections::HashMap;

use super::alerts;
use crate::check::{Finding, Report, Verdict, check};
use crate::export::drawing::load::Subject;
use crate::model::{
    Figures, Load, LoadedSpace, Placement, Plan, Solid, Space, counted, number_ranges,
};
use crate::securing::Securing;

/// A heading names the vehicles that are alike only if that takes no more characters than this.
const MAX_NUMBERS_IN_TITLE: usize = 20;

/// One loaded space, or several that are loaded alike and so share their pages.
pub struct Vehicle<'a> {
    pub plan: &'a Plan,
    pub load: &'a Load,
    /// Which of the plan's loaded spaces it stands for, in order. There is at least one.
    pub indices: &'a [usize],
    pub space: &'a Space,
    pub placements: &'a [Placement],
    /// Such as `Truck 2 of 3`.
    pub title: String,
    pub figures: Figures,
    /// In loading order.
    pub solids: Vec<Solid>,
    /// The findings about this vehicle alone.
    pub findings: Vec<Finding>,
    /// On those, and on the findings about the plan as a whole.
    pub verdict: Verdict,
    /// What every vehicle is told of the plan as a whole.
    pub plan_alerts: &'a [String],
    pub securing: &'a Securing,
}

impl Vehicle<'_> {
    /// The heading of this vehicle's page on a topic.
    pub fn heading(&self, topic: &str) -> String {
        format!("{}: {topic}", self.title)
    }

    /// Its first findings in words, and a line that counts any others.
    pub fn alerts(&self, max_count: usize) -> Vec<String> {
        alerts::of_findings(&self.findings, max_count, self.plan.scene.units)
    }

    /// A sentence with the numbers of all that are alike, if the title has no room for them.
    pub fn all_numbers(&self) -> Option<String> {
        if numbers_for_title(self.indices).is_some() {
            return None;
        }
        let numbers: Vec<_> = self
            .indices
            .iter()
            .map(|index| (index + 1).to_string())
            .collect();
        Some(format!("These are loaded alike: {}.", numbers.join(", ")))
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

/// The loaded spaces of a plan, with those that are loaded alike taken together. A 2D plan has none.
pub struct Fleet<'a> {
    plan: &'a Plan,
    report: Report,
    /// The findings that belong to no one vehicle.
    pub general_findings: Vec<Finding>,
    pub alerts: Vec<String>,
    /// For each different load, the indices of the spaces that have it.
    alike: Vec<Vec<usize>>,
}

impl<'a> Fleet<'a> {
    pub fn of(plan: &'a Plan) -> Self {
        let spaces = plan.as_load().map_or(&[][..], |(_, spaces)| spaces);
        let mut alike = Vec::<Vec<usize>>::new();
        let mut known = HashMap::<&LoadedSpace, usize>::new();
        for (index, loaded) in spaces.iter().enumerate() {
            let place = *known.entry(loaded).or_insert(alike.len());
            if place == alike.len() {
                alike.push(Vec::new());
            }
            alike[place].push(index);
        }
        let report = check(plan);
        let is_general = |finding: &&Finding| finding.space.is_none() || spaces.is_empty();
        let general_findings: Vec<_> = report.findings.iter().filter(is_general).cloned().collect();
        Self {
            plan,
            alerts: alerts::of_plan(plan, &general_findings),
            general_findings,
            report,
            alike,
        }
    }

    /// How many different loads there are.
    pub fn len(&self) -> usize {
        self.alike.len()
    }

    /// Each vehicle is worked out only when it is reached.
    pub fn vehicles(&self) -> impl Iterator<Item = Vehicle<'_>> {
        (0..self.len()).filter_map(|place| self.vehicle(place))
    }

    /// The vehicle at this place among the different ones.
    pub fn vehicle(&self, place: usize) -> Option<Vehicle<'_>> {
        let (load, all) = self.plan.as_load()?;
        let indices = self.alike.get(place)?;
        let first = indices[0];
        let loaded = &all[first];
        let space = load.space(loaded.space);
        let findings: Vec<_> = self
            .report
            .findings
            .iter()
            .filter(|finding| finding.space == Some(first))
            .cloned()
            .collect();
        Some(Vehicle {
            plan: self.plan,
            load,
            indices,
            space,
            placements: &loaded.placements,
            title: title(space.body.word(), indices, all.len()),
            figures: Figures::of(load, space, &loaded.placements),
            solids: load.visible_solids(&loaded.placements),
            securing: &self.report.securing[first],
            verdict: Verdict::of(&[&findings[..], &self.general_findings].concat()),
            findings,
            plan_alerts: &self.alerts,
        })
    }
}

/// Such as `Truck 2 of 3`, or `3 trucks alike (1, 2, 5 of 6)`.
fn title(noun: &str, indices: &[usize], total: usize) -> String {
    let first = indices[0] + 1;
    if indices.len() == 1 {
        return format!("{noun} {first} of {total}");
    }
    let alike = format!("{} alike", counted(indices.len(), &noun.to_lowercase()));
    match numbers_for_title(indices) {
        _ if indices.len() == total => alike,
        Some(numbers) => format!("{alike} ({numbers} of {total})"),
        None => format!("{alike} ({first} and others of {total})"),
    }
}

fn numbers_for_title(indices: &[usize]) -> Option<String> {
    let numbers: Vec<_> = indices.iter().map(|index| index + 1).collect();
    Some(number_ranges(&numbers)).filter(|ranges| ranges.len() <= MAX_NUMBERS_IN_TITLE)
}
