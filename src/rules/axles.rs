//! On every leg, no axle is overloaded or lifted, and the whole vehicle is within its gross weight.
//!
//! Only a whole load can be judged, since each further piece moves the centre of gravity. So the
//! fast answer is no tracker but a [`Window`]: where the centre of a load may lie if it is moved as a
//! whole. A sliding tandem has a window for each of its positions, and can be set anew at a stop.

use std::collections::BTreeSet;
use std::ops::RangeInclusive;

use super::base::{Finding, Inspection, Rule, RuleId};
use crate::model::{
    Axles, Cargo, LegCargo, Load, Placement, Reason, Size, Space, Stop, Weight, X,
    weight_and_centre,
};
use crate::words::{Message, message};

pub const ID: RuleId = RuleId::fault("axles");

/// Axle loads are linear in the centre's position, so two points give the whole line. This is
/// their distance in ticks.
const PROBE_DISTANCE: f64 = 1e8;
/// A load is best kept this share of the space's length clear of the ends of its window.
const COMFORT_MARGIN: f64 = 0.05;

/// An axle with this share of its limit free is safe from the usual errors of a list's weights.
pub const WELCOME_MARGIN: f64 = 0.02;
/// A finding is told for this many legs at most.
const MAX_LEGS_TOLD: usize = 3;

pub struct AxleLimits;

impl Rule for AxleLimits {
    fn id(&self) -> RuleId {
        ID
    }

    fn refusal(&self, load: &Load, space: &Space, cargo: &Cargo, pose: Size) -> Option<Reason> {
        let axles = load.axles_of(space)?;
        let at_headboard = LegCargo {
            after_stop: 0,
            weight: cargo.weight,
            centre: pose[X].as_f64() / 2.0,
        };
        let play = 0.0..=(space.size()[X] - pose[X]).as_f64().max(0.0);
        let is_too_heavy = cargo.weight > self.max_weight(space)
            || least_excess(&axles, &[at_headboard], play) > 0.0;
        is_too_heavy.then_some(Reason::Rules)
    }

    fn max_weight(&self, space: &Space) -> Weight {
        let Some(axles) = space.axles else {
            return Weight::MAX;
        };
        let on_all_axles: Weight = axles
            .loads(Weight::ZERO, 0.0)
            .map(|axle| axle.limit.unwrap_or(Weight::MAX))
            .sum();
        match on_all_axles.min(axles.limits.gross.unwrap_or(Weight::MAX)) {
            Weight::MAX => Weight::MAX,
            gross => gross - axles.empty_weight(),
        }
    }

    fn inspect(&self, inspection: &Inspection) -> Vec<Finding> {
        let Inspection {
            load, placements, ..
        } = *inspection;
        let Some(axles) = &inspection.space.axles else {
            return Vec::new();
        };
        let stop_of = |piece: &Placement| load.cargo(piece.item).handling.stop;
        let mut stops: BTreeSet<_> = placements.iter().map(stop_of).collect();
        stops.pop_last();
        stops.insert(Stop(0));
        let faults_after = |stop: Stop| {
            let mut aboard = placements.to_vec();
            aboard.retain(|piece| stop_of(piece) > stop);
            let faults = faults_with(load, axles, &aboard).into_iter();
            Vec::from_iter(faults.map(|fault| Finding::new(ID, fault.after_stop(stop.0))))
        };
        let by_leg = stops.into_iter().map(faults_after);
        let broken = by_leg.filter(|faults| !faults.is_empty());
        broken.take(MAX_LEGS_TOLD).flatten().collect()
    }
}

fn faults_with(load: &Load, axles: &Axles, aboard: &[Placement]) -> Vec<Message> {
    let (weight, centre) = weight_and_centre(load, aboard);
    let mut faults = Vec::new();
    let gross = axles.empty_weight() + weight;
    if let Some(limit) = axles.limits.gross.filter(|&limit| gross > limit) {
        faults.push(message!("over-gross-weight", gross, limit));
    }
    let margin = load.transport.axle_margin;
    let with_margin = axles.with_margin(margin).loads(weight, centre[X]);
    for (own, legal) in with_margin.zip(axles.loads(weight, centre[X])) {
        if own.excess() == Weight::ZERO {
            continue;
        }
        let (axle, load) = (own.name, own.load);
        faults.push(match legal.limit {
            Some(limit) if load > limit => message!("axle-overloaded", axle, load, limit),
            Some(limit) if load > Weight::ZERO => {
                message!(
                    "axle-within-margin",
                    axle,
                    load,
                    limit,
                    percent = 100.0 * margin
                )
            }
            _ => message!("axle-lifts", axle),
        });
    }
    faults
}

/// Where along the space the centre of the departure's cargo may lie, in ticks. It is empty when `from > to`.
#[derive(Clone, Copy)]
pub struct Window {
    pub from: f64,
    pub to: f64,
}

/// Where a load's centre of gravity should go, in ticks.
#[derive(Clone, Copy)]
pub struct Target {
    pub centre: f64,
    /// This far from it is near enough.
    pub slack: f64,
}

impl Window {
    const ANYWHERE: Self = Self {
        from: f64::MIN,
        to: f64::MAX,
    };

    /// From the foremost to the hindmost point that some settings of the axles allow on all legs.
    pub fn of(axles: &Axles, legs: &[LegCargo]) -> Self {
        Self::shared(legs, |leg| Self::of_weight(axles, leg.weight))
    }

    /// That of the settings which need the least move.
    pub fn nearest(axles: &Axles, legs: &[LegCargo]) -> Self {
        Self::shared(legs, |leg| Self::nearest_on_leg(axles, leg))
    }

    /// A shift moves the centre of each leg as far as that of the departure.
    fn shared(legs: &[LegCargo], own_window: impl Fn(&LegCargo) -> Self) -> Self {
        legs.iter().fold(Self::ANYWHERE, |shared, leg| {
            let (own, offset) = (own_window(leg), legs[0].centre - leg.centre);
            Self {
                from: shared.from.max(own.from + offset),
                to: shared.to.min(own.to + offset),
            }
        })
    }

    /// How far a centre must move to be in it, which is negative toward the headboard.
    pub fn distance_from(self, centre: f64) -> f64 {
        centre.max(self.from).min(self.to) - centre
    }

    pub fn of_weight(axles: &Axles, cargo: Weight) -> Self {
        let windows = axles
            .settings()
            .map(|setting| Self::of_setting(&setting, cargo));
        let open = windows.filter(|window| window.from <= window.to);
        let whole = open.reduce(|a, b| Self {
            from: a.from.min(b.from),
            to: a.to.max(b.to),
        });
        whole.unwrap_or_else(|| Self::of_setting(&axles.set_for(cargo, 0.0), cargo))
    }

    fn nearest_on_leg(axles: &Axles, leg: &LegCargo) -> Self {
        let (cargo, centre) = (leg.weight, leg.centre);
        let distance = |window: &Self| (window.from - centre).max(centre - window.to);
        axles
            .settings()
            .map(|setting| Self::of_setting(&setting, cargo))
            .filter(|window| window.from <= window.to)
            .min_by(|a, b| distance(a).total_cmp(&distance(b)))
            .unwrap_or_else(|| Self::of_weight(axles, cargo))
    }

    fn of_setting(axles: &Axles, cargo: Weight) -> Self {
        let mut window = Self::ANYWHERE;
        let at_headboard = axles.loads(cargo, 0.0);
        let further_back = axles.loads(cargo, PROBE_DISTANCE);
        for (near, far) in at_headboard.zip(further_back) {
            let slope = (far.load.as_f64() - near.load.as_f64()) / PROBE_DISTANCE;
            if slope == 0.0 {
                continue;
            }
            let centre_for = |load: f64| (load - near.load.as_f64()) / slope;
            let lifted = centre_for(0.0);
            let at_limit = centre_for(near.limit.map_or(f64::INFINITY, Weight::as_f64));
            window.from = window.from.max(lifted.min(at_limit));
            window.to = window.to.min(lifted.max(at_limit));
        }
        window
    }

    /// The point nearest the middle of a space of this length that is well inside the window.
    pub fn comfortable(self, length: f64) -> Target {
        let from = self.from.max(0.0);
        let to = self.to.min(length);
        let margin = ((to - from) / 2.0).clamp(0.0, length * COMFORT_MARGIN);
        Target {
            centre: (length / 2.0).max(from + margin).min(to - margin),
            slack: margin,
        }
    }
}

/// The overload of all axles together on the worst leg, in micrograms, once the load is moved back by `shift` ticks.
pub fn excess(axles: &Axles, legs: &[LegCargo], shift: f64) -> f64 {
    let on_leg = |leg: &LegCargo| {
        let centre = leg.centre + shift;
        axles.excess(&LegCargo { centre, ..*leg }).as_f64()
    };
    legs.iter().map(on_leg).fold(0.0, f64::max)
}

/// The least overload that is left when the load may move by any distance within `play`.
pub fn least_excess(axles: &Axles, legs: &[LegCargo], play: RangeInclusive<f64>) -> f64 {
    let wanted = Window::nearest(axles, legs).distance_from(legs[0].centre);
    excess(axles, legs, wanted.max(*play.start()).min(*play.end()))
}

#[cfg(test)]
mod tests {
    use super::ID;
    use crate::model::{Figures, Length, Scene};
    use crate::testing::*;

    /// The trailer's axles carry its own weight, 6,000 kg at 400 cm behind the kingpin, and the
    /// cargo, 6,000 kg at 800 cm. That is 7,200,000 kg cm over the wheelbase.
    fn sliding(limit: &str) -> Scene {
        let slide = "headboard: 100, slide: (shortest: 700, longest: 1000, step: 50))";
        let space = WORKED_SEMI
            .replace("headboard: 100)", slide)
            .replace("trailer: 9000", "trailer: 8100")
            .replace("drive: 6200", "drive: 6400");
        load(
            &space.replace("count: 1", limit),
            "(size: (200, 200, 200), weight: 6000)",
        )
    }

    #[test]
    fn the_tandem_slides_as_far_as_its_limit_allows() {
        let piece = [(0, [800, 0, 0])];
        let plan = plan_of(sliding("count: 1"), &[&piece]);
        let (load, loaded) = plan.as_load().unwrap();
        let figures = Figures::of(load, &load.spaces[0], &loaded[0].placements);
        assert_eq!(figures.legs[0].tandem, Some(Length::mm(9500)));
        assert!(messages(ID, &reopened(&plan)).is_empty());

        let limited = sliding("kingpin_limit: 820");
        assert_eq!(
            verdict(ID, &limited, &piece),
            ["the trailer axle carries 9,000 kg, over the limit of 8,100 kg"]
        );
        assert_eq!(placed(&solved(&limited)), 1);
    }

    #[test]
    fn a_limit_needs_a_tandem_that_can_meet_it() {
        let refusal = |space: &str| refusal_of(&format!("Load(spaces: [({space})], cargo: [])"));
        assert!(refusal("preset: \"20ft\", kingpin_limit: 1200").contains("sliding tandem"));
        assert!(
            refusal("preset: \"us-53ft\", kingpin_limit: 1000")
                .contains("slides no further forward")
        );
    }
}
