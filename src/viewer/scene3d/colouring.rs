//! The colour of each piece, by its row, stop, weight or burden.

use bevy::prelude::*;

use crate::check::burdens;
use crate::model::{Colour, Stop, Weight};
use crate::viewer::state::{ColourBy, DisplayedPlans};

/// The colour of each piece on the stage, and what the colours mean.
#[derive(Resource, Default)]
pub struct Colouring {
    pub pieces: Vec<Colour>,
    pub legend: Vec<(Colour, String)>,
}

impl Colouring {
    pub fn of(displayed: &DisplayedPlans, colour_by: ColourBy) -> Self {
        let pieces = displayed.stage.pieces.iter();
        let cargo = pieces
            .clone()
            .filter_map(|piece| Some(displayed.plan_of(piece.bay).as_load()?.0.cargo(piece.item)));
        let is_load = displayed
            .plan()
            .is_some_and(|plan| plan.as_load().is_some());
        match colour_by {
            ColourBy::Stop if is_load => {
                Self::by_stop(cargo.map(|cargo| cargo.handling.stop).collect())
            }
            ColourBy::Weight if is_load => {
                Self::by_amount(displayed, cargo.map(|cargo| cargo.weight).collect())
            }
            ColourBy::Burden if is_load => {
                let of_bay = |bay| {
                    Some(burdens(
                        displayed.plan_of(bay).as_load()?.0,
                        displayed.space(bay)?,
                        displayed.placements(bay),
                    ))
                };
                let by_bay: Vec<_> = (0..displayed.stage.bays.len())
                    .map(|bay| of_bay(bay).unwrap_or_default())
                    .collect();
                Self::by_amount(
                    displayed,
                    pieces
                        .map(|piece| by_bay[piece.bay][displayed.stage.index_in_bay(piece)])
                        .collect(),
                )
            }
            _ => Self {
                pieces: pieces
                    .map(|piece| displayed.plan_of(piece.bay).item(piece.item).colour)
                    .collect(),
                legend: Vec::new(),
            },
        }
    }

    fn by_stop(stops: Vec<Stop>) -> Self {
        let mut distinct = stops.clone();
        distinct.sort_unstable();
        distinct.dedup();
        let name = |stop: &Stop| {
            stop.number()
                .map_or("No stop".into(), |number| format!("Stop {number}"))
        };
        Self {
            pieces: stops
                .iter()
                .map(|stop| Colour::nth(distinct.partition_point(|other| other < stop)))
                .collect(),
            legend: distinct
                .iter()
                .enumerate()
                .map(|(index, stop)| (Colour::nth(index), name(stop)))
                .collect(),
        }
    }

    /// On a square-root scale, so that a few heavy pieces do not wash out the rest.
    fn by_amount(displayed: &DisplayedPlans, amounts: Vec<Weight>) -> Self {
        let most = amounts.iter().max().map_or(0.0, |most| most.as_f64());
        let units = displayed
            .scene()
            .map(|scene| scene.units)
            .unwrap_or_default();
        let mark = |share: f64| {
            let amount = units.weight.value(Weight((most * share * share) as i64));
            (
                Colour::ramp(share),
                units.show_weight(units.weight.weight(crate::model::rounded(amount, 1))),
            )
        };
        Self {
            pieces: amounts
                .iter()
                .map(|amount| Colour::ramp((amount.as_f64() / most.max(1.0)).sqrt()))
                .collect(),
            legend: [0.0, 0.25, 0.5, 0.75, 1.0]
                .into_iter()
                .take(if most > 0.0 { 5 } else { 1 })
                .map(mark)
                .collect(),
        }
    }
}
