//! Puts plans on show.

use bevy::ecs::system::SystemParam;
use bevy::prelude::*;

use crate::viewer::scene3d::can_explain;
use crate::viewer::state::{Appearance, DisplayedPlans, Playback};

/// How a plan first appears.
#[derive(Clone, Copy, PartialEq)]
pub enum Reveal {
    /// Fully loaded.
    AtOnce,
    /// With its loading played from the start.
    Played,
}

/// The resources that must change together when other plans are shown.
#[derive(SystemParam)]
pub struct PlanDisplay<'w> {
    pub displayed: ResMut<'w, DisplayedPlans>,
    pub playback: ResMut<'w, Playback>,
    pub appearance: ResMut<'w, Appearance>,
}

impl PlanDisplay<'_> {
    /// Shows `next`, and switches off the view options that do not apply to it.
    pub fn show(&mut self, next: DisplayedPlans, reveal: Reveal) {
        // The day of a hall is long, and is played only when the user asks.
        let plays = reveal == Reveal::Played && next.hall_plan().is_none();
        let appearance = &mut *self.appearance;
        let bay_is_gone = appearance
            .only_bay
            .is_some_and(|bay| bay >= next.stage.bays.len());
        if plays || bay_is_gone {
            appearance.only_bay = None;
        }
        if plays {
            appearance.after_stop = 0;
        }
        appearance.shows_explanation &=
            next.drive.is_none() && next.plans.iter().any(|plan| can_explain(plan));
        self.playback.seek(next.steps());
        if plays {
            self.playback.toggle(next.steps());
        }
        *self.displayed = next;
    }
}
