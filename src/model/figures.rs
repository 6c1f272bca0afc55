//! What cargo adds up to: the [`Totals`] of any part of a plan, and the [`Figures`] of one space.
//!
//! Every output takes its figures from here and only lays them out, so that no two disagree.

use std::f64::consts::FRAC_PI_4;
use std::iter::Sum;

use super::{
    CargoShape, Cost, FlatPlan, LegCargo, LegWeights, Length, Load, LoadedSpace, Placement, Plan,
    Side, Size, Space, Units, Usage, Weight, X, Y, Z, counted, without_negative_zero,
};

/// The width in metres of a standard trailer. Loading metres are the floor area over this.
const LOADING_METRE_WIDTH: f64 = 2.4;

/// The sums over one space, part of its loading, or several spaces.
#[derive(Clone, Copy, Debug, Default, PartialEq)]
pub struct Totals {
    pub spaces: usize,
    pub cost: Cost,
    /// Counted as in the cargo list, so each carton on a built pallet is one.
    pub pieces: usize,
    /// The built pallets. These and the `loose` pieces take one step of the loading each.
    pub pallets: usize,
    pub loose: usize,
    /// The weight of the cargo and of the pallets under it.
    pub weight: Weight,
    /// The volume of the cargo and that of the spaces, in cubic ticks. In a 2D plan they are areas.
    filled: f64,
    capacity: f64,
}

impl Totals {
    pub fn of(load: &Load, space: &Space, placements: &[Placement]) -> Self {
        Self::after_steps(load, space, placements, placements.len())
    }

    /// What is aboard after the first steps of a loading. An open length counts as long as it will
    /// be in the end, so that the fill only ever grows.
    pub fn after_steps(load: &Load, space: &Space, placements: &[Placement], steps: usize) -> Self {
        let size = size_as_loaded(space, placements);
        let mut totals = Self {
            spaces: 1,
            cost: space.cost,
            capacity: size.iter().map(|side| side.as_f64()).product(),
            ..Self::default()
        };
        for placement in load.without_sunken_parts(placements).iter().take(steps) {
            let cargo = load.cargo(placement.item);
            if let Some(built) = &cargo.built {
                totals.pallets += 1;
                totals.pieces += built.contents.len();
            } else {
                totals.loose += 1;
                totals.pieces += 1;
            }
            totals.weight += cargo.weight;
            // What stands out fills nothing, so that no space is more than full.
            let inside = placement.body.intersection(&space.room()).volume() as f64;
            // A cylinder counts without its corners, and a built pallet as its whole box.
            totals.filled += inside
                * if cargo.shape == CargoShape::Box {
                    1.0
                } else {
                    FRAC_PI_4
                };
        }
        totals
    }

    pub fn of_flat(flat: FlatPlan) -> Self {
        Self {
            spaces: 1,
            pieces: flat.count(),
            loose: flat.count(),
            filled: flat.covered_area(),
            capacity: flat.outline().area(),
            ..Self::default()
        }
    }

    pub fn of_plan(plan: &Plan) -> Self {
        let Some((load, spaces)) = plan.as_load() else {
            return plan.as_flat().map(Self::of_flat).unwrap_or_default();
        };
        let of_space =
            |loaded: &LoadedSpace| Self::of(load, load.space(loaded.space), &loaded.placements);
        spaces.iter().map(of_space).sum()
    }

    /// The share of the room that cargo fills, from 0 to 1.
    pub fn fill(&self) -> f64 {
        if self.filled > 0.0 && self.capacity > 0.0 {
            self.filled / self.capacity
        } else {
            0.0
        }
    }

    /// Such as `82.5%`.
    pub fn show_fill(&self) -> String {
        format!("{:.1}%", 100.0 * self.fill())
    }

    /// What a crew has to move, such as `12 pallets, 3 loose` or `40 pieces`.
    pub fn show_as_loaded(&self) -> String {
        match (self.pallets, self.loose) {
            (0, loose) => counted(loose, "piece"),
            (pallets, 0) => counted(pallets, "pallet"),
            (pallets, loose) => format!("{}, {loose} loose", counted(pallets, "pallet")),
        }
    }
}

impl Sum for Totals {
    fn sum<I: Iterator<Item = Self>>(parts: I) -> Self {
        parts.fold(Self::default(), |sum, part| Self {
            spaces: sum.spaces + part.spaces,
            cost: Cost(sum.cost.0 + part.cost.0),
            pieces: sum.pieces + part.pieces,
            pallets: sum.pallets + part.pallets,
            loose: sum.loose + part.loose,
            weight: sum.weight + part.weight,
            filled: sum.filled + part.filled,
            capacity: sum.capacity + part.capacity,
        })
    }
}

/// The totals of one loaded space, and where in it the cargo and its weight lie.
#[derive(Clone)]
pub struct Figures {
    pub totals: Totals,
    /// The inside of the space; an open length is the length used.
    pub size: Size,
    /// In ticks. Weightless cargo gives the centre of its volume.
    pub centre_of_gravity: [f64; 3],
    /// From the front of the foremost box to the back of the hindmost.
    pub used_length: Length,
    /// The length of a standard trailer's floor that the cargo would cover.
    pub loading_metres: f64,
    /// How far the cargo stands out, for each side where it does.
    pub stands_out: Vec<(Side, Length)>,
    /// The departure, and then one after each stop that leaves cargo aboard.
    pub legs: Vec<LegWeights>,
    /// How full each zone and rack is. Empty unless the space is a hall.
    pub usage: Vec<Usage>,
}

impl Figures {
    pub fn of(load: &Load, space: &Space, placements: &[Placement]) -> Self {
        let (front, back) = extent(placements, X);
        let (_, centre_of_gravity) = weight_and_centre(load, placements);
        let mut legs = LegCargo::of_round(load, placements);
        if !space.uses_access() {
            legs.truncate(1);
        }
        let hall = space.hall.as_ref();
        Self {
            totals: Totals::of(load, space, placements),
            size: size_as_loaded(space, placements),
            stands_out: stands_out(space, placements),
            centre_of_gravity,
            used_length: back - front,
            loading_metres: loading_metres(placements),
            legs: LegWeights::of_round(space.axles, load.transport.axle_margin, &legs),
            usage: hall.map(|hall| hall.usage(placements)).unwrap_or_default(),
        }
    }

    /// Such as `left 15 cm, top 40 cm`. `None` when nothing stands out.
    pub fn describe_outsize(&self, units: Units) -> Option<String> {
        let phrase =
            |&(side, by): &(Side, Length)| format!("{} {}", side.word(), units.show_length(by));
        let phrases: Vec<_> = self.stands_out.iter().map(phrase).collect();
        (!phrases.is_empty()).then(|| phrases.join(", "))
    }

    /// The leg on which the cargo for this stop and the earlier ones is out. 0 is the departure.
    pub fn leg_after(&self, stop: u32) -> &LegWeights {
        let begun = self.legs.partition_point(|leg| leg.after_stop <= stop);
        &self.legs[begun - 1]
    }

    /// Where the centre of gravity lies along each side of the space, in per cent of that side.
    pub fn centre_in_percent(&self) -> [f64; 3] {
        [X, Y, Z]
            .map(|axis| 100.0 * self.centre_of_gravity[axis] / self.size[axis].as_f64().max(1.0))
    }
}

/// The inside of a space. An open length reaches as far as the cargo does.
pub fn size_as_loaded(space: &Space, placements: &[Placement]) -> Size {
    let length = space.length.unwrap_or_else(|| extent(placements, X).1);
    [length, space.width, space.height]
}

fn stands_out(space: &Space, placements: &[Placement]) -> Vec<(Side, Length)> {
    if space.outsize.is_none() {
        return Vec::new();
    }
    let furthest_out = |&side: &Side| {
        let to_side = placements
            .iter()
            .map(|piece| side.distance(&piece.body, space.size()))
            .min()?;
        (to_side < Length::ZERO).then_some((side, Length::ZERO - to_side))
    };
    Side::ALL.iter().filter_map(furthest_out).collect()
}

fn loading_metres(placements: &[Placement]) -> f64 {
    let covered_square_metres: f64 = placements
        .iter()
        .filter(|placement| placement.body.min[Z] == Length::ZERO)
        .map(|placement| placement.body.size())
        .map(|size| size[X].metres() * size[Y].metres())
        .sum();
    without_negative_zero(covered_square_metres / LOADING_METRE_WIDTH)
}

/// The least and the greatest coordinate of the cargo on `axis`. Both are 0 if there is none.
pub fn extent(placements: &[Placement], axis: usize) -> (Length, Length) {
    let bounds = placements
        .iter()
        .map(|placement| placement.body)
        .reduce(|bounds, body| bounds.union(&body))
        .unwrap_or_default();
    (bounds.min[axis], bounds.max[axis])
}

/// The cargo's weight, and its centre of gravity in ticks.
///
/// If all of it is weightless, the centre is that of its volume.
pub fn weight_and_centre(load: &Load, placements: &[Placement]) -> (Weight, [f64; 3]) {
    let weight_of = |placement: &Placement| load.cargo(placement.item).weight;
    let weight: Weight = placements.iter().map(weight_of).sum();
    let mut total = 0.0;
    let mut moments = [0.0; 3];
    for placement in placements {
        let amount = if weight == Weight::ZERO {
            placement.body.volume() as f64
        } else {
            weight_of(placement).as_f64()
        };
        total += amount;
        for (moment, centre) in moments
            .iter_mut()
            .zip(load.posed(placement).centre_of_gravity())
        {
            *moment += amount * centre;
        }
    }
    let centre = if total > 0.0 {
        moments.map(|moment| moment / total)
    } else {
        [0.0; 3]
    };
    (weight, centre)
}
