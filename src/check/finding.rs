//! What the check reports.

use std::fmt;

use crate::model::{Item, choice, shortened};

choice! {
    Rule {
        Count = "count";
        Bounds = "bounds";
        Overlap = "overlap";
        Obstacle = "obstacle";
        Orientation = "orientation";
        Door = "door";
        Support = "support";
        FloorOnly = "floor_only";
        Stackable = "stackable";
        MaxLoad = "max_load";
        Stops = "stops";
        Payload = "payload";
        Axles = "axles";
        LoadingOrder = "loading order";
        Pallet = "pallet";
        Access = "access";
        Beam = "beam";
        Lane = "lane";
        Slotting = "slotting";
        WayIn = "way in";
        Balance = "balance";
        Traction = "traction";
        Crushing = "crushing";
    }
}

impl Rule {
    /// A warning is worth a look, but leaves the plan sound.
    pub fn is_warning(self) -> bool {
        matches!(
            self,
            Self::Slotting | Self::WayIn | Self::Balance | Self::Traction | Self::Crushing
        )
    }
}

#[derive(Clone, Debug, PartialEq)]
pub struct Finding {
    pub rule: Rule,
    /// Index into the plan's spaces.
    pub space: Option<usize>,
    /// Index into that space's placements.
    pub step: Option<usize>,
    pub message: String,
}

impl Finding {
    pub(super) fn new(rule: Rule, message: String) -> Self {
        Self {
            rule,
            space: None,
            step: None,
            message,
        }
    }

    pub(super) fn in_space(self, space: usize) -> Self {
        Self {
            space: Some(space),
            ..self
        }
    }

    pub(super) fn at_step(self, step: usize) -> Self {
        Self {
            step: Some(step),
            ..self
        }
    }
}

impl fmt::Display for Finding {
    fn fmt(&self, out: &mut fmt::Formatter) -> fmt::Result {
        if let Some(space) = self.space {
            write!(out, "space {}: ", space + 1)?;
        }
        write!(out, "{}: {}", self.rule.word(), self.message)
    }
}

#[derive(Clone, Debug, Default, PartialEq)]
pub struct Report {
    pub findings: Vec<Finding>,
}

impl Report {
    pub fn faults(&self) -> impl Iterator<Item = &Finding> {
        self.findings
            .iter()
            .filter(|finding| !finding.rule.is_warning())
    }

    pub fn warnings(&self) -> impl Iterator<Item = &Finding> {
        self.findings
            .iter()
            .filter(|finding| finding.rule.is_warning())
    }

    pub fn is_sound(&self) -> bool {
        self.faults().next().is_none()
    }
}

pub(super) fn piece_name(step: usize, item: &Item) -> String {
    format!("step {} ({})", step + 1, shortened(&item.name, 40))
}
