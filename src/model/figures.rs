//! What a loaded space adds up to.

use super::{AxleLoad, Length, Load, Placement, Size, Space, Weight, X, Y, Z};

/// Loading metres are floor area over the width of a standard trailer.
const LOADING_METRE_WIDTH: f64 = 2.4;

#[derive(Clone, Debug, PartialEq)]
pub struct Figures {
    /// The inside of the space; an open length is the length used.
    pub size: Size,
    /// From 0 to 1.
    pub fill: f64,
    pub weight: Weight,
    /// In ticks. Weightless cargo gives the centre of its volume.
    pub centre_of_gravity: [f64; 3],
    /// From the foremost box to the hindmost.
    pub used_length: Length,
    pub loading_metres: f64,
    pub axles: Vec<AxleLoad>,
}

impl Figures {
    pub fn of(load: &Load, space: &Space, placements: &[Placement]) -> Self {
        let (front, back) = extent(placements, X);
        let size = [space.length.unwrap_or(back), space.width, space.height];
        let capacity: f64 = size.iter().map(|side| side.as_f64()).product();
        let volume = filled_volume(load, placements);
        let (weight, centre_of_gravity) = mass(load, placements);
        let on_floor = placements.iter().filter(|p| p.body.min[Z] == Length::ZERO);
        let floor: f64 = on_floor
            .map(|p| p.body.size())
            .map(|s| s[X].metres() * s[Y].metres())
            .sum();
        Self {
            size,
            fill: if capacity > 0.0 {
                volume / capacity + 0.0
            } else {
                0.0
            },
            weight,
            centre_of_gravity,
            used_length: back - front,
            loading_metres: floor / LOADING_METRE_WIDTH + 0.0,
            axles: space
                .axles
                .iter()
                .flat_map(|a| a.loads(weight, centre_of_gravity[X]))
                .collect(),
        }
    }

    /// How far the centre of gravity is from the middle on `axis`, as a signed share of that side.
    pub fn off_centre(&self, axis: usize) -> f64 {
        self.centre_of_gravity[axis] / self.size[axis].as_f64().max(1.0) - 0.5
    }
}

/// The least and the greatest coordinate of the cargo on `axis`.
pub fn extent(placements: &[Placement], axis: usize) -> (Length, Length) {
    let bounds = placements
        .iter()
        .map(|p| p.body)
        .reduce(|a, b| a.union(&b))
        .unwrap_or_default();
    (bounds.min[axis], bounds.max[axis])
}

/// The cargo's weight, and its centre of gravity in ticks.
pub fn mass(load: &Load, placements: &[Placement]) -> (Weight, [f64; 3]) {
    let weight: Weight = placements.iter().map(|p| load.cargo(p.item).weight).sum();
    let (mut total, mut moment) = (0.0, [0.0; 3]);
    for placement in placements {
        let share = match weight {
            Weight::ZERO => placement.body.volume() as f64,
            _ => load.cargo(placement.item).weight.as_f64(),
        };
        total += share;
        for (sum, centre) in moment.iter_mut().zip(placement.body.centre()) {
            *sum += share * centre;
        }
    }
    (
        weight,
        moment.map(|sum| if total > 0.0 { sum / total } else { 0.0 }),
    )
}

/// In cubic ticks. A built pallet counts to its full height, and a drum as the cylinder that it is.
pub fn filled_volume(load: &Load, placements: &[Placement]) -> f64 {
    let share = |placement: &Placement| {
        if load.cargo(placement.item).is_round {
            std::f64::consts::FRAC_PI_4
        } else {
            1.0
        }
    };
    placements
        .iter()
        .map(|placement| placement.body.volume() as f64 * share(placement))
        .sum()
}
