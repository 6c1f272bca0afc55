//! The plan on show, with all that is worked out from it once.

use std::sync::Arc;

use bevy::prelude::*;

use crate::check::{Report, check};
use crate::model::{Figures, Placement, Plan, Scene, Space, grouped, limits};
use crate::stage::{Piece, Stage};

#[derive(Resource)]
pub struct DisplayedPlans {
    /// The plan, and any others of the same cargo beside it.
    pub plans: Vec<Arc<Plan>>,
    pub stage: Stage,
    /// Of the first plan.
    pub report: Report,
    pub placed: Vec<u64>,
    /// Of the zones and racks, if it is a hall.
    pub usage: Vec<crate::model::Usage>,
    /// For each bay that holds a load.
    pub figures: Vec<Option<Figures>>,
}

impl Default for DisplayedPlans {
    fn default() -> Self {
        Self::of(Vec::new())
    }
}

impl DisplayedPlans {
    pub fn of(plans: Vec<Arc<Plan>>) -> Self {
        let stage = Stage::of(&plans.iter().map(AsRef::as_ref).collect::<Vec<_>>());
        let mut displayed = Self {
            report: plans.first().map(|plan| check(plan)).unwrap_or_default(),
            placed: plans
                .first()
                .map(|plan| plan.placed_counts())
                .unwrap_or_default(),
            figures: Vec::new(),
            usage: Vec::new(),
            plans,
            stage,
        };
        let figures = |bay| {
            Some(Figures::of(
                displayed.plan_of(bay).as_load()?.0,
                displayed.space(bay)?,
                displayed.placements(bay),
            ))
        };
        displayed.figures = (0..displayed.stage.bays.len()).map(figures).collect();
        let usage = |bay| {
            Some(
                displayed
                    .space(bay)?
                    .hall
                    .as_ref()?
                    .usage(displayed.placements(bay)),
            )
        };
        displayed.usage = (0..displayed.stage.bays.len())
            .filter_map(usage)
            .flatten()
            .collect();
        displayed
    }

    pub fn why_not_drawn(&self) -> Option<String> {
        let [count, limit] =
            [self.stage.pieces.len(), limits::DRAWN_PIECES].map(|count| grouped(count as f64));
        (self.stage.pieces.len() > limits::DRAWN_PIECES).then(|| {
            format!(
                "{count} pieces are past the viewer's limit of {limit}; Export, or `pack -o`, draws any number as PNG"
            )
        })
    }

    pub fn plan(&self) -> Option<&Arc<Plan>> {
        self.plans.first()
    }

    pub fn scene(&self) -> Option<&Scene> {
        self.plan().map(|plan| &*plan.scene)
    }

    pub fn is_flat(&self) -> bool {
        self.plan().is_some_and(|plan| plan.as_flat().is_some())
    }

    pub fn plan_of(&self, bay: usize) -> &Plan {
        &self.plans[self.stage.bays[bay].plan]
    }

    pub fn space(&self, bay: usize) -> Option<&Space> {
        self.plan_of(bay).space_of(&self.stage.bays[bay])
    }

    pub fn placements(&self, bay: usize) -> &[Placement] {
        let loaded = self.stage.bays[bay].loaded.zip(self.plan_of(bay).as_load());
        loaded.map_or(&[], |(index, (_, spaces))| &spaces[index].placements)
    }

    /// The placement behind a piece of a load.
    pub fn placement(&self, piece: &Piece) -> Option<&Placement> {
        self.placements(piece.bay)
            .get(self.stage.index_in_bay(piece))
    }

    pub fn name(&self, piece: &Piece) -> &str {
        &self.plan_of(piece.bay).item(piece.item).name
    }

    /// Such as `Trailer 1 of 2`.
    pub fn bay_title(&self, bay: usize) -> String {
        let spaces = |plan: &Plan| plan.scene.problem.as_load().map(|load| load.spaces.clone());
        if self
            .plans
            .iter()
            .any(|plan| spaces(plan) != spaces(&self.plans[0]))
        {
            let count = self
                .plan_of(bay)
                .as_load()
                .map_or(0, |(_, spaces)| spaces.len());
            return format!(
                "{count} × {}",
                self.space(bay).map_or("", crate::import::presets::title_of)
            );
        } else if self.plans.len() > 1 || self.is_flat() {
            return self.plan_of(bay).scene.describe_method();
        }
        let noun = self.space(bay).map_or("Sheet", |space| space.body.word());
        let own = &self.stage.bays[bay];
        match self
            .stage
            .bays
            .iter()
            .filter(|other| other.plan == own.plan)
            .count()
        {
            1 => noun.into(),
            count => format!("{noun} {} of {count}", own.loaded.unwrap_or(0) + 1),
        }
    }
}
