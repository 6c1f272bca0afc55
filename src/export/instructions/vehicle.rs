//! The vehicles of a plan, with all that their pages tell of them.

use std::collections::HashMap;

use crate::check::{Finding, Report, check};
use crate::export::drawing::load::Subject;
use crate::model::{
    Figures, Load, LoadedSpace, Placement, Plan, Solid, Space, counted, number_ranges,
};
use crate::securing::Securing;

/// One loaded space, or several that are loaded alike and so share their pages.
pub struct Vehicle<'a> {
    pub plan: &'a Plan,
    pub load: &'a Load,
    /// Among the plan's loaded spaces, in order. There is at least one.
    pub indices: &'a [usize],
    pub space: &'a Space,
    pub placements: &'a [Placement],
    /// Such as `Truck 2 of 3`.
    pub title: String,
    pub figures: Figures,
    /// In loading order.
    pub solids: Vec<Solid>,
    pub findings: Vec<Finding>,
    pub securing: &'a Securing,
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

/// The loaded spaces of a plan, with those that are loaded alike taken together. A 2D plan has none.
pub struct Fleet<'a> {
    plan: &'a Plan,
    report: Report,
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
        Self {
            plan,
            report: check(plan),
            alike,
        }
    }

    /// How many different loads there are.
    pub fn len(&self) -> usize {
        self.alike.len()
    }

    pub fn findings(&self) -> &[Finding] {
        &self.report.findings
    }

    /// Each is worked out only when it is asked for.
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
        // A finding about the whole plan is shown with the first vehicle.
        let findings = self
            .findings()
            .iter()
            .filter(|finding| finding.space.unwrap_or(0) == first);
        Some(Vehicle {
            plan: self.plan,
            load,
            indices,
            space,
            placements: &loaded.placements,
            title: title(space.body.word(), indices, all.len()),
            figures: Figures::of(load, space, &loaded.placements),
            solids: load.solids(&loaded.placements).collect(),
            securing: &self.report.securing[first],
            findings: findings.cloned().collect(),
        })
    }
}

/// Such as `Truck 2 of 3`, or `3 trucks alike (1, 2, 5 of 6)`.
fn title(noun: &str, indices: &[usize], total: usize) -> String {
    let numbers: Vec<_> = indices.iter().map(|index| index + 1).collect();
    let ranges = number_ranges(&numbers);
    match indices.len() {
        1 => format!("{noun} {ranges} of {total}"),
        count if count == total => format!("{} alike", counted(count, &noun.to_lowercase())),
        count => format!(
            "{} alike ({ranges} of {total})",
            counted(count, &noun.to_lowercase())
        ),
    }
}
