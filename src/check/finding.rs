//! What the check reports.

use std::fmt;

use crate::model::{Item, shortened};

#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub enum Rule {
    Count,
    Bounds,
    Overlap,
    Obstacle,
    Orientation,
    Door,
    Support,
    FloorOnly,
    Stackable,
    MaxLoad,
    Stops,
    Payload,
    Axles,
    LoadingOrder,
    Pallet,
    Access,
    Beam,
    Lane,
    Slotting,
    WayIn,
    Balance,
    Traction,
}

impl Rule {
    /// A warning is worth a look, but leaves the plan sound.
    pub fn is_warning(self) -> bool {
        matches!(self, Self::Slotting | Self::WayIn | Self::Balance | Self::Traction)
    }

    pub fn word(self) -> &'static str {
        match self {
            Self::Count => "count",
            Self::Bounds => "bounds",
            Self::Overlap => "overlap",
            Self::Obstacle => "obstacle",
            Self::Orientation => "orientation",
            Self::Door => "door",
            Self::Support => "support",
            Self::FloorOnly => "floor_only",
            Self::Stackable => "stackable",
            Self::MaxLoad => "max_load",
            Self::Stops => "stops",
            Self::Payload => "payload",
            Self::Axles => "axles",
            Self::LoadingOrder => "loading order",
            Self::Pallet => "pallet",
            Self::Access => "access",
            Self::Beam => "beam",
            Self::Lane => "lane",
            Self::Slotting => "slotting",
            Self::WayIn => "way in",
            Self::Balance => "balance",
            Self::Traction => "traction",
        }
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
        Self { rule, space: None, step: None, message }
    }

    pub(super) fn in_space(self, space: usize) -> Self {
        Self { space: Some(space), ..self }
    }

    pub(super) fn at_step(self, step: usize) -> Self {
        Self { step: Some(step), ..self }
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
        self.findings.iter().filter(|finding| !finding.rule.is_warning())
    }

    pub fn warnings(&self) -> impl Iterator<Item = &Finding> {
        self.findings.iter().filter(|finding| finding.rule.is_warning())
    }

    pub fn is_sound(&self) -> bool {
        self.faults().next().is_none()
    }
}

pub(super) fn piece_name(step: usize, item: &Item) -> String {
    format!("step {} ({})", step + 1, shortened(&item.name, 40))
}
