//! Axle geometry, and the loads that a cargo puts on the axles by the law of the lever.

use super::{Length, Weight};

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Axles {
    pub truck: Truck,
    /// `None` for a rigid truck.
    pub trailer: Option<Trailer>,
    pub limits: AxleLimits,
}

/// A rigid truck or a tractor. Distances are behind the front axle.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Truck {
    pub weight: Weight,
    pub wheelbase: Length,
    pub centre: Length,
    /// The kingpin of a tractor, or the headboard of a rigid truck.
    pub mount: Length,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Trailer {
    pub weight: Weight,
    /// From the kingpin to the middle of the axle group.
    pub wheelbase: Length,
    /// Ahead of the axle group.
    pub centre: Length,
    /// Ahead of the kingpin.
    pub headboard: Length,
}

#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub struct AxleLimits {
    pub steer: Option<Weight>,
    pub drive: Option<Weight>,
    pub trailer: Option<Weight>,
    pub gross: Option<Weight>,
}

#[derive(Clone, Copy, Debug, PartialEq)]
pub struct AxleLoad {
    pub name: &'static str,
    pub load: Weight,
    pub limit: Option<Weight>,
}

impl AxleLoad {
    /// Lever arithmetic is in floats, so a milligram over is not over.
    const TOLERANCE: Weight = Weight(1000);

    /// By how much the axle is overloaded, or lifted off the road.
    pub fn excess(&self) -> Weight {
        let over = self.limit.map_or(Weight::ZERO, |limit| self.load - limit);
        let excess = over.max(Weight::ZERO - self.load);
        if excess > Self::TOLERANCE {
            excess
        } else {
            Weight::ZERO
        }
    }
}

impl Axles {
    /// Steer, drive and any trailer axle, with `cargo` centred `centre` ticks behind the headboard.
    pub fn loads(&self, cargo: Weight, centre: f64) -> impl Iterator<Item = AxleLoad> + use<> {
        let Truck {
            weight,
            wheelbase,
            centre: truck_centre,
            mount,
        } = self.truck;
        let cargo = cargo.as_f64();
        let (on_truck, at, on_trailer_axle) = match self.trailer {
            None => (cargo, mount.as_f64() + centre, None),
            Some(trailer) => {
                let span = trailer.wheelbase.as_f64();
                let cargo_arm = span + trailer.headboard.as_f64() - centre;
                let own = trailer.weight.as_f64();
                let kingpin = (own * trailer.centre.as_f64() + cargo * cargo_arm) / span;
                (kingpin, mount.as_f64(), Some(own + cargo - kingpin))
            }
        };
        let drive = (weight.as_f64() * truck_centre.as_f64() + on_truck * at) / wheelbase.as_f64();
        let axle = |name, load: f64, limit| AxleLoad {
            name,
            load: Weight(load.clamp(-4e18, 4e18).round() as i64),
            limit,
        };
        [
            Some(axle(
                "steer",
                weight.as_f64() + on_truck - drive,
                self.limits.steer,
            )),
            Some(axle("drive", drive, self.limits.drive)),
            on_trailer_axle.map(|load| axle("trailer", load, self.limits.trailer)),
        ]
        .into_iter()
        .flatten()
    }

    pub fn empty_weight(&self) -> Weight {
        self.truck.weight + self.trailer.map_or(Weight::ZERO, |trailer| trailer.weight)
    }

    /// The x of the steer axle, the drive axle and any trailer axle.
    pub fn positions(&self) -> (Length, Length, Option<Length>) {
        let mount = self
            .trailer
            .map_or(Length::ZERO, |trailer| trailer.headboard);
        let steer = mount - self.truck.mount;
        (
            steer,
            steer + self.truck.wheelbase,
            self.trailer.map(|trailer| mount + trailer.wheelbase),
        )
    }
}
