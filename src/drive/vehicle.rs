//! A loaded space made ready for a drive, or the reason why it cannot be driven.

use super::manoeuvre::Manoeuvre;
use crate::model::{
    Acceleration, Body, Journey, Journeys, Length, Load, LoadedSpace, Style, grouped, limits,
};
use crate::rules::{self, towers};
use crate::securing::{Leg, Securing, Stow};

/// The engine's tolerances are about a millimetre, so a thinner piece would sink into others.
const MIN_SIDE: Length = Length::mm(5);

/// What a loaded space moves on.
#[derive(Clone, Copy, Debug, PartialEq)]
pub enum Carriage {
    Wheels,
    /// A container's own frame.
    Sill,
    /// A pallet is moved by a forklift, before it is wrapped. Both lengths are those of its deck.
    Forks {
        height: Length,
        overhang: Length,
    },
}

/// One vehicle or pallet, ready to be driven.
pub struct Vehicle {
    pub index: usize,
    pub stow: Stow,
    /// `None` if the scene plans no securing.
    pub leg: Option<Leg>,
    pub carriage: Carriage,
}

impl Vehicle {
    pub fn new(
        load: &Load,
        loaded: &LoadedSpace,
        index: usize,
        after_stop: u32,
    ) -> Result<Self, String> {
        let space = load.space(loaded.space);
        let placements = &loaded.placements;
        if !space.uses_access() && space.body != Body::Pallet {
            return Err(format!(
                "a {} is no vehicle, and no pallet",
                space.body.word().to_lowercase()
            ));
        }
        if !load.support.has_gravity() {
            return Err(
                "it was packed without gravity (`support: 0`), so its cargo may float".into(),
            );
        }
        if placements.len() > limits::DRIVEN_PIECES {
            return Err(format!(
                "it holds {} pieces, and a drive takes {}; build the cartons onto pallets, which count as one each",
                grouped(placements.len() as f64),
                grouped(limits::DRIVEN_PIECES as f64)
            ));
        }
        if placements
            .iter()
            .flat_map(|piece| piece.body.size())
            .any(|side| side < MIN_SIDE)
        {
            return Err("a piece is thinner than 5 mm, which is too thin to simulate".into());
        }
        let inspection = rules::Inspection::new(load, space, placements);
        if let Some(fault) = rules::inspect(
            &[&rules::overlap::Overlap, &rules::obstacles::Obstacles],
            &inspection,
        )
        .first()
        {
            return Err(fault.message.plain_text());
        }
        let planned = load.journeys_of(space);
        let journeys = if planned != Journeys::NONE {
            planned
        } else {
            [Journey::Road].into_iter().collect()
        };
        let mut stow = Stow::new(load, space, placements, journeys);
        let carriage = if space.body == Body::Pallet {
            let has_sides = space.style == Style::Cage;
            stow.walls = [if has_sides { f64::INFINITY } else { 0.0 }; 4];
            Carriage::Forks {
                height: space.deck_height(),
                overhang: space.overhang(),
            }
        } else if space.is_road_vehicle() {
            Carriage::Wheels
        } else {
            Carriage::Sill
        };
        Ok(Self {
            index,
            leg: Securing::of(load, space, placements)
                .leg_after(after_stop)
                .cloned(),
            stow,
            carriage,
        })
    }

    pub fn is_pallet(&self) -> bool {
        matches!(self.carriage, Carriage::Forks { .. })
    }

    /// Each that can be the worst in a manoeuvre, the hardest first. There is at least one.
    pub fn accelerations(&self, manoeuvre: Manoeuvre) -> Vec<Acceleration> {
        if self.is_pallet() && manoeuvre != Manoeuvre::Rest {
            return vec![Acceleration {
                journey: Journey::Road,
                level: towers::LEAST_TIPPING_ACCELERATION,
                down: 1.0,
            }];
        }
        manoeuvre.accelerations(self.stow.journeys)
    }
}
