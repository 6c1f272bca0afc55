//! The space and its cargo, as every part of the search for walls sees them.

use crate::model::{ItemId, Length, Size, X, Y, volume};
use crate::rules;
use crate::rules::axles::Window;
use crate::rules::balance::{BALANCE_WINDOW, balance_axes};
use crate::solver::load::prepared_space::PreparedSpace;
use crate::solver::load::stock::Stock;

/// The estimate takes each wall's weight to be in its middle, so it keeps to this share of a window.
const SHARE_OF_WINDOW: f64 = 0.8;

#[derive(Clone, Copy, PartialEq)]
pub enum Aim {
    /// The cargo is known to fit, and is to need little securing.
    EasySecuring,
    /// The cargo may not fit, so short walls count for more than securing does.
    Fitting,
}

pub struct Problem<'a> {
    pub prepared: &'a PreparedSpace<'a>,
    pub aim: Aim,
    pub stock: &'a Stock,
    pub rows: Vec<(ItemId, u32)>,
    pub room: Size,
    /// The share of the room that the cargo takes.
    pub fill: f64,
    /// In micrograms, and never zero.
    pub weight: f64,
    /// Where the centre of gravity should lie, in metres from the headboard.
    pub window: [f64; 2],
    /// How many metres it may be from the middle, to either side.
    pub window_across: f64,
    /// For each row.
    pub max_layers: Vec<u32>,
}

impl<'a> Problem<'a> {
    pub fn new(prepared: &'a PreparedSpace<'a>, stock: &'a Stock, aim: Aim) -> Self {
        let (load, room) = (prepared.load, prepared.space.size());
        let weight = stock.weight(load);
        let balanced = balance_axes(&prepared.space, weight);
        let length = room[X].as_f64();
        let [from, to] = match &prepared.axles() {
            Some(axles) => {
                let window = Window::of_weight(axles, weight);
                [window.from, window.to].map(|end| end.clamp(0.0, length))
            }
            None if balanced.contains(&X) => {
                [0.5 - BALANCE_WINDOW, 0.5 + BALANCE_WINDOW].map(|share| share * length)
            }
            None => [0.0, length],
        };
        let margin = (to - from) * (1.0 - SHARE_OF_WINDOW) / 2.0;
        let share_across = if balanced.contains(&Y) {
            SHARE_OF_WINDOW * BALANCE_WINDOW
        } else {
            0.5
        };
        Self {
            prepared,
            aim,
            stock,
            rows: stock.rows().collect(),
            room,
            fill: stock.volume(load) as f64 / volume(room) as f64,
            weight: weight.as_f64().max(1.0),
            // Nothing speaks against a load that is tight against the headboard.
            window: [if from > 0.0 { from + margin } else { 0.0 }, to - margin]
                .map(|ticks| Length(ticks as i64).metres()),
            window_across: share_across * room[Y].metres(),
            max_layers: load.cargo.iter().map(rules::max_layers).collect(),
        }
    }
}
