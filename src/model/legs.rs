//! What a vehicle weighs on each leg of its round: at the departure, and after each stop but the last.

use std::collections::BTreeMap;

use super::{AxleLoad, Axles, Length, Load, Placement, Stop, Units, Weight, X};

/// The cargo that is aboard on one leg.
#[derive(Clone, Copy, Debug, Default, PartialEq)]
pub struct LegCargo {
    /// 0 at the departure.
    pub after_stop: u32,
    pub weight: Weight,
    /// Its centre of gravity in ticks: behind the headboard, unless its parts were given on another axis.
    pub centre: f64,
}

impl LegCargo {
    /// The departure comes first, and is there even with no cargo.
    pub fn of_round(load: &Load, placements: &[Placement]) -> Vec<Self> {
        Self::of_parts(placements.iter().map(|piece| Self::part(load, piece)))
    }

    /// A piece as [`Self::of_parts`] takes it.
    pub fn part(load: &Load, piece: &Placement) -> (Stop, Weight, f64) {
        let (cargo, centre) = (
            load.cargo(piece.item),
            load.posed(piece).centre_of_gravity(),
        );
        (cargo.handling.stop, cargo.weight, centre[X])
    }

    /// As [`Self::of_round`], from the stop, the weight and the centre of each part of the cargo.
    pub fn of_parts(parts: impl IntoIterator<Item = (Stop, Weight, f64)>) -> Vec<Self> {
        let mut by_stop = BTreeMap::<Stop, Self>::new();
        for (stop, weight, centre) in parts {
            by_stop.entry(stop).or_default().add(weight, centre);
        }
        let mut legs = Vec::new();
        let mut aboard = Self::default();
        while let Some((_, own)) = by_stop.pop_last() {
            aboard.add(own.weight, own.centre);
            aboard.after_stop = by_stop.last_key_value().map_or(0, |(stop, _)| stop.0);
            legs.push(aboard);
        }
        if legs.is_empty() {
            legs.push(aboard);
        }
        legs.reverse();
        legs
    }

    /// Takes in a weight at a place. A negative one takes it out.
    pub fn add(&mut self, weight: Weight, centre: f64) {
        self.weight += weight;
        if self.weight > Weight::ZERO {
            self.centre += (centre - self.centre) * weight.as_f64() / self.weight.as_f64();
        }
    }
}

/// What a weighbridge would show on one leg.
#[derive(Clone, Debug, PartialEq)]
pub struct LegWeights {
    pub after_stop: u32,
    pub cargo: Weight,
    /// The whole vehicle's, with its limit. `None` if the space has no axles.
    pub gross: Option<(Weight, Option<Weight>)>,
    pub axles: Vec<AxleLoad>,
    /// How far behind the kingpin the middle of a sliding tandem is to be set.
    pub tandem: Option<Length>,
}

impl LegWeights {
    pub fn describe_tandem(&self, units: Units) -> Option<String> {
        let distance = units.show_length(self.tandem?);
        Some(format!("{distance} behind the kingpin"))
    }

    /// A sliding tandem stays where it is for as long as that keeps the limits, less the `margin`.
    pub fn of_round(axles: Option<Axles>, margin: f64, legs: &[LegCargo]) -> Vec<Self> {
        let mut setting: Option<Axles> = None;
        let weigh = |leg: &LegCargo| {
            let mut weights = Self {
                after_stop: leg.after_stop,
                cargo: leg.weight,
                gross: None,
                axles: Vec::new(),
                tandem: None,
            };
            let Some(axles) = axles else {
                return weights;
            };
            let locked = setting
                .filter(|before| before.excess(leg) == Weight::ZERO)
                .unwrap_or_else(|| axles.with_margin(margin).set_for(leg.weight, leg.centre));
            setting = Some(locked);
            let limits = axles.limits;
            weights.gross = Some((axles.empty_weight() + leg.weight, limits.gross));
            weights.axles =
                Vec::from_iter(Axles { limits, ..locked }.loads(leg.weight, leg.centre));
            weights.tandem = axles.slide().and(locked.trailer).map(|own| own.wheelbase);
            weights
        };
        legs.iter().map(weigh).collect()
    }
}
