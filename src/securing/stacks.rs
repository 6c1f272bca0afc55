//! The stacks that friction can hold, and how hard straps must press on each for that.

use super::forces::{Burden, Jolt};
use super::item::Cause;
use super::ratings::ROAD_TIPPING_ACCELERATION;
use super::stow::Aboard;
use crate::model::{Direction, Friction, Journey, Y};

/// Pieces that stand on each other.
pub struct Stack {
    /// From the top down to the floor, or to a fixture.
    pub steps: Vec<usize>,
}

impl Stack {
    /// From the headboard on.
    pub fn all(aboard: Aboard) -> Vec<Self> {
        let is_top = |&step: &usize| aboard.carried_by(step).next().is_none();
        let tops = aboard.back_to_front(Direction::Back).filter(is_top);
        tops.filter_map(|top| Self::under(aboard, top)).collect()
    }

    /// From a piece down. In a closed body only units are strapped that stand squarely on each other, or lie in a pile.
    /// Where all must be lashed, edge boards spare the cartons, and each piece counts with its main carrier.
    pub fn under(aboard: Aboard, top: usize) -> Option<Self> {
        let pieces = &aboard.stow.pieces;
        let mut steps = Vec::new();
        let mut next = Some(top);
        while let Some(step) = next {
            let piece = &pieces[step];
            let is_square = piece.carriers.len() <= 1 && aboard.carried_by(step).count() <= 1;
            if !(aboard.stow.kit.must_lash
                || (piece.is_unit && (is_square || piece.rolls_along().is_some())))
            {
                return None;
            }
            steps.push(step);
            let main = piece
                .carriers
                .iter()
                .max_by(|a, b| a.share.total_cmp(&b.share));
            next = main.map(|carrier| carrier.piece);
        }
        Some(Self { steps })
    }

    pub fn top(&self) -> usize {
        self.steps[0]
    }

    pub fn bottom(&self) -> usize {
        self.steps[self.steps.len() - 1]
    }

    pub fn weight(&self, aboard: Aboard) -> f64 {
        let pieces = self.steps.iter().map(|&step| &aboard.stow.pieces[step]);
        pieces.map(|piece| piece.weight).sum()
    }

    /// What straps must press with, so that no level of it slides or tips in these directions.
    /// `burdens` are those without straps. Gives the cause too.
    pub fn force_needed(
        &self,
        aboard: Aboard,
        burdens: &[Burden],
        directions: &[Direction],
        is_on_mat: bool,
    ) -> (f64, Cause) {
        let mut needs = vec![(0.0, Cause::Slides)];
        let top = &aboard.stow.pieces[self.top()].bounds;
        for jolt in directions
            .iter()
            .flat_map(|&direction| Jolt::all(aboard, burdens, direction))
        {
            for &step in &self.steps {
                let Burden {
                    weight,
                    mut friction,
                    ..
                } = burdens[step];
                if is_on_mat && step == self.bottom() {
                    friction = friction.max(Friction::MAT.value());
                }
                let piece = &aboard.stow.pieces[step];
                friction = piece.seating[jolt.direction.index()].unwrap_or(friction);
                let unheld = weight * (jolt.acceleration.level - friction * jolt.acceleration.down);
                if unheld > 0.0 && (friction < 0.0 || !piece.is_held_by_pressing(jolt.direction)) {
                    return (f64::INFINITY, Cause::Slides);
                }
                needs.push((unheld * jolt.strap_safety() / friction, Cause::Slides));
                if jolt.tipping_moment(step) > 0.0 {
                    let edge = aboard.stow.pieces[step].footing.front(jolt.direction);
                    let lever = edge - jolt.direction.sign() * top.middle(jolt.direction.axis());
                    let moment = for_sizing_against_tipping(jolt).tipping_moment(step);
                    needs.push((moment * jolt.strap_safety() / lever.max(0.0), Cause::Tips));
                }
            }
        }
        needs
            .into_iter()
            .max_by(|a, b| a.0.total_cmp(&b.0))
            .unwrap_or((0.0, Cause::Slides))
    }
}

fn for_sizing_against_tipping(mut jolt: Jolt) -> Jolt {
    if jolt.acceleration.journey == Journey::Road && jolt.direction.axis() == Y {
        jolt.acceleration.level = ROAD_TIPPING_ACCELERATION;
    }
    jolt
}
