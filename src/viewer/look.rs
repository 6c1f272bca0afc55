//! How the stage is shown: light or dark, what colours mean, and what is hidden.

use bevy::prelude::*;

use super::shown::Shown;
use crate::check::burdens;
use crate::model::{Colour, Stop, Weight};

#[derive(Resource, Clone, Debug, Default, PartialEq)]
pub struct Look {
    pub theme: Theme,
    pub colour_by: ColourBy,
    /// The one bay in sight, if not all.
    pub only_bay: Option<usize>,
    /// Whether to show why bottom-left puts each piece where it does.
    pub explains: bool,
    /// Goods whose name has this light up, and the rest fade.
    pub search: String,
    /// The share of each axis that the cutting planes take away, from the door, the near side and the top.
    pub cut: [f32; 3],
    pub hidden: Vec<Goods>,
    pub isolated: Option<Goods>,
}

/// A row of the cargo list, or all that is for one stop.
#[derive(Clone, Copy, Debug, PartialEq)]
pub enum Goods {
    Item(crate::model::ItemId),
    Stop(Stop),
}

impl Look {
    pub fn shows(&self, shown: &Shown, piece: &crate::export::stage::Piece) -> bool {
        let stop = shown.plan_of(piece.bay).as_load().map(|(load, _)| load.cargo(piece.item).handling.stop);
        let is = |goods: &Goods| *goods == Goods::Item(piece.item) || Some(*goods) == stop.map(Goods::Stop);
        let bay = &shown.stage.bays[piece.bay];
        let [x, y, z] = [0, 1, 2].map(|axis| (piece.centre[axis] - bay.origin[axis]) / bay.size[axis]);
        let is_cut = self.cut != [0.0; 3]
            && stop.is_some()
            && (x > 1.0 - self.cut[0] || y < self.cut[1] || z > 1.0 - self.cut[2]);
        self.shows_bay(piece.bay) && !is_cut && !self.hidden.iter().any(is) && self.isolated.as_ref().is_none_or(is)
    }

    pub fn shows_bay(&self, bay: usize) -> bool {
        self.only_bay.is_none_or(|only| only == bay)
    }
}

#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub enum Theme {
    #[default]
    Light,
    Dark,
}

impl Theme {
    pub fn pick(self, light: u32, dark: u32) -> Colour {
        Colour::hex(if self == Self::Light { light } else { dark })
    }

    pub fn background(self) -> Colour {
        self.pick(0xe9eef4, 0x161b24)
    }

    pub fn panel(self) -> Colour {
        self.pick(0xffffff, 0x212834)
    }

    pub fn text(self) -> Colour {
        self.pick(0x1c2533, 0xeef2f7)
    }

    pub fn faint_text(self) -> Colour {
        self.pick(0x647083, 0x9aa7b8)
    }

    pub fn line(self) -> Colour {
        self.pick(0xd9e0e9, 0x364050)
    }

    pub fn accent(self) -> Colour {
        self.pick(0x1f6fe0, 0x4a94f7)
    }

    pub fn warning(self) -> Colour {
        self.pick(0xb36200, 0xffb84d)
    }

    pub fn fault(self) -> Colour {
        self.pick(0xd9262e, 0xff6369)
    }
}

#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub enum ColourBy {
    #[default]
    Item,
    Stop,
    Weight,
    Burden,
}

impl ColourBy {
    pub const ALL: [Self; 4] = [Self::Item, Self::Stop, Self::Weight, Self::Burden];

    pub fn word(self) -> &'static str {
        ["item", "stop", "weight", "burden"][self as usize]
    }
}

/// The colour of each piece on the stage, and what the colours mean.
#[derive(Resource, Default)]
pub struct Colouring {
    pub pieces: Vec<Colour>,
    pub legend: Vec<(Colour, String)>,
}

impl Colouring {
    pub fn of(shown: &Shown, colour_by: ColourBy) -> Self {
        let pieces = shown.stage.pieces.iter();
        let cargo = pieces.clone().filter_map(|piece| Some(shown.plan_of(piece.bay).as_load()?.0.cargo(piece.item)));
        let is_load = shown.plan().is_some_and(|plan| plan.as_load().is_some());
        match colour_by {
            ColourBy::Stop if is_load => Self::by_stop(cargo.map(|cargo| cargo.handling.stop).collect()),
            ColourBy::Weight if is_load => Self::by_amount(shown, cargo.map(|cargo| cargo.weight).collect()),
            ColourBy::Burden if is_load => {
                let of_bay =
                    |bay| Some(burdens(shown.plan_of(bay).as_load()?.0, shown.space(bay)?, shown.placements(bay)));
                let by_bay: Vec<_> = (0..shown.stage.bays.len()).map(|bay| of_bay(bay).unwrap_or_default()).collect();
                Self::by_amount(
                    shown,
                    pieces
                        .map(|piece| by_bay[piece.bay][piece.step - shown.stage.bays[piece.bay].steps.start])
                        .collect(),
                )
            }
            _ => Self {
                pieces: pieces.map(|piece| shown.plan_of(piece.bay).item(piece.item).colour).collect(),
                legend: Vec::new(),
            },
        }
    }

    fn by_stop(stops: Vec<Stop>) -> Self {
        let mut distinct = stops.clone();
        distinct.sort_unstable();
        distinct.dedup();
        let name = |stop: &Stop| stop.number().map_or("No stop".into(), |number| format!("Stop {number}"));
        Self {
            pieces: stops.iter().map(|stop| Colour::nth(distinct.partition_point(|other| other < stop))).collect(),
            legend: distinct.iter().enumerate().map(|(index, stop)| (Colour::nth(index), name(stop))).collect(),
        }
    }

    /// On a square-root scale, so that a few heavy pieces do not wash out the rest.
    fn by_amount(shown: &Shown, amounts: Vec<Weight>) -> Self {
        let most = amounts.iter().max().map_or(0.0, |most| most.as_f64());
        let units = shown.scene().map(|scene| scene.units).unwrap_or_default();
        let mark = |share: f64| {
            let amount = units.weight.value(Weight((most * share * share) as i64));
            (Colour::ramp(share), units.show_weight(units.weight.weight(crate::model::rounded(amount, 1))))
        };
        Self {
            pieces: amounts.iter().map(|amount| Colour::ramp((amount.as_f64() / most.max(1.0)).sqrt())).collect(),
            legend: [0.0, 0.25, 0.5, 0.75, 1.0].into_iter().take(if most > 0.0 { 5 } else { 1 }).map(mark).collect(),
        }
    }
}

pub fn bevy_colour(Colour([red, green, blue]): Colour) -> Color {
    Color::srgb_u8(red, green, blue)
}
