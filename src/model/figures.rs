//! The key figures of a loaded space: fill, weight, centre of gravity and axle loads.

use std::f64::consts::FRAC_PI_4;

use super::{
    AxleLoad, Length, Load, Placement, Side, Size, Space, Units, Weight, X, Y, Z,
    without_negative_zero,
};

/// The width in metres of a standard trailer. Loading metres are the floor area over this.
const LOADING_METRE_WIDTH: f64 = 2.4;

/// What the cargo in one space adds up to.
#[derive(Clone, Debug, PartialEq)]
pub struct Figures {
    /// The inside of the space; an open length is the length used.
    pub size: Size,
    /// The share of that volume which cargo fills, from 0 to 1.
    pub fill: f64,
    /// The weight of the cargo alone.
    pub weight: Weight,
    /// In ticks. Weightless cargo gives the centre of its volume.
    pub centre_of_gravity: [f64; 3],
    /// From the front of the foremost box to the back of the hindmost.
    pub used_length: Length,
    /// The length of a standard trailer's floor that the cargo would cover.
    pub loading_metres: f64,
    /// How far the cargo stands out, for each side where it does.
    pub stands_out: Vec<(Side, Length)>,
    /// Empty if the space has no axles.
    pub axles: Vec<AxleLoad>,
    /// How far behind the kingpin the middle of a sliding tandem is to be set.
    pub tandem: Option<Length>,
}

impl Figures {
    pub fn of(load: &Load, space: &Space, placements: &[Placement]) -> Self {
        let (front, back) = extent(placements, X);
        let size = [space.length.unwrap_or(back), space.width, space.height];
        let (weight, centre_of_gravity) = weight_and_centre(load, placements);
        let sliding = space.axles.filter(|axles| axles.slide().is_some());
        let trailer_as_set =
            sliding.and_then(|axles| axles.set_for(weight, centre_of_gravity[X]).trailer);
        let axles = match &space.axles {
            Some(axles) => axles.loads(weight, centre_of_gravity[X]).collect(),
            None => Vec::new(),
        };
        Self {
            size,
            fill: share_filled(size, volume_inside(load, space, placements)),
            stands_out: stands_out(space, placements),
            weight,
            centre_of_gravity,
            used_length: back - front,
            loading_metres: loading_metres(placements),
            axles,
            tandem: trailer_as_set.map(|trailer| trailer.wheelbase),
        }
    }

    /// Such as `left 15 cm, top 40 cm`. `None` when nothing stands out.
    pub fn describe_outsize(&self, units: Units) -> Option<String> {
        let phrase =
            |&(side, by): &(Side, Length)| format!("{} {}", side.word(), units.show_length(by));
        let phrases: Vec<_> = self.stands_out.iter().map(phrase).collect();
        (!phrases.is_empty()).then(|| phrases.join(", "))
    }

    /// Where to set a sliding tandem, in words.
    pub fn describe_tandem(&self, units: Units) -> Option<String> {
        Some(format!(
            "{} behind the kingpin",
            units.show_length(self.tandem?)
        ))
    }

    /// How far the centre of gravity is from the middle on `axis`, as a signed share of that side.
    pub fn off_centre(&self, axis: usize) -> f64 {
        self.centre_of_gravity[axis] / self.size[axis].as_f64().max(1.0) - 0.5
    }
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

/// What stands out fills nothing, so that no space is more than full.
fn volume_inside(load: &Load, space: &Space, placements: &[Placement]) -> f64 {
    if space.outsize.is_none() {
        return filled_volume(load, placements);
    }
    let inside = |piece: &Placement| Placement {
        body: piece.body.intersection(&space.room()),
        ..*piece
    };
    filled_volume(load, &placements.iter().map(inside).collect::<Vec<_>>())
}

fn share_filled(size: Size, filled_volume: f64) -> f64 {
    let capacity: f64 = size.iter().map(|side| side.as_f64()).product();
    if capacity > 0.0 {
        without_negative_zero(filled_volume / capacity)
    } else {
        0.0
    }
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
        for (moment, centre) in moments.iter_mut().zip(placement.body.centre()) {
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

/// The cargo's volume in cubic ticks.
///
/// A built pallet counts to its full height, and a drum as a cylinder rather than as its box.
pub fn filled_volume(load: &Load, placements: &[Placement]) -> f64 {
    let volume_of = |placement: &Placement| {
        let box_volume = placement.body.volume() as f64;
        if load.cargo(placement.item).is_round {
            box_volume * FRAC_PI_4
        } else {
            box_volume
        }
    };
    placements.iter().map(volume_of).sum()
}
