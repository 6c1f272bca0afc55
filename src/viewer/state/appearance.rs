//! How the stage is shown: light or dark, what colours mean, and what is hidden.

use bevy::prelude::*;

use super::displayed::DisplayedPlans;
use crate::model::{Stop, choice};
use crate::stage::theme::Theme;

choice! {
    #[derive(Default)]
    ColourBy { #[default] Item = "item"; Stop = "stop"; Weight = "weight"; Burden = "burden"; }
}

#[derive(Resource, Clone, Debug, Default, PartialEq)]
pub struct Appearance {
    pub theme: Theme,
    pub colour_by: ColourBy,
    /// The one bay in sight, if not all.
    pub only_bay: Option<usize>,
    /// Whether to show why bottom-left puts each piece where it does.
    pub shows_explanation: bool,
    /// Goods whose name has this light up, and the rest fade.
    pub search: String,
    /// The share of each axis that the cutting planes take away, from the door, the near side and the top.
    pub cut: [f32; 3],
    pub hidden: Vec<CargoGroup>,
    pub isolated: Option<CargoGroup>,
}

/// A row of the cargo list, or all that is for one stop.
#[derive(Clone, Copy, Debug, PartialEq)]
pub enum CargoGroup {
    Item(crate::model::ItemId),
    Stop(Stop),
}

impl Appearance {
    pub fn shows(&self, displayed: &DisplayedPlans, piece: &crate::stage::Piece) -> bool {
        let stop = displayed
            .plan_of(piece.bay)
            .as_load()
            .map(|(load, _)| load.cargo(piece.item).handling.stop);
        let is = |group: &CargoGroup| {
            *group == CargoGroup::Item(piece.item) || Some(*group) == stop.map(CargoGroup::Stop)
        };
        let bay = &displayed.stage.bays[piece.bay];
        let [x, y, z] =
            [0, 1, 2].map(|axis| (piece.centre[axis] - bay.origin[axis]) / bay.size[axis]);
        let is_cut = self.cut != [0.0; 3]
            && stop.is_some()
            && (x > 1.0 - self.cut[0] || y < self.cut[1] || z > 1.0 - self.cut[2]);
        self.shows_bay(piece.bay)
            && !is_cut
            && !self.hidden.iter().any(is)
            && self.isolated.as_ref().is_none_or(is)
    }

    pub fn shows_bay(&self, bay: usize) -> bool {
        self.only_bay.is_none_or(|only| only == bay)
    }
}
