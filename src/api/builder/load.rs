//! A whole load, and the settings to solve it with.

use std::time::Duration;

use super::cargo::CargoBuilder;
use super::journey::Journey;
use super::pin::PinBuilder;
use super::space::SpaceBuilder;
use super::units::{LengthUnit, WeightUnit};
use crate::api::error::Error;
use crate::api::scene::Scene;
use crate::format::{Number, VERSION, scene as file};
use crate::import::{self, InputError};

/// Makes the [`Scene`] of a load. Nothing is checked until [`build`](Self::build).
///
/// ```
/// use loadbay::*;
///
/// let scene = LoadBuilder::new(LengthUnit::Mm, WeightUnit::Kg)
///     .space(SpaceBuilder::preset("20ft"))
///     .cargo(CargoBuilder::new([1200.0, 800.0, 1500.0]).weight(400.0).quantity(11))
///     .effort(500)
///     .build()?;
/// assert_eq!(solve(&scene)?.spaces_used(), 1);
/// # Ok::<(), Error>(())
/// ```
#[derive(Clone, Debug)]
#[must_use = "a builder does nothing until it is built"]
pub struct LoadBuilder {
    title: String,
    units: file::Units,
    spaces: Vec<file::Space>,
    cargo: Vec<file::Cargo>,
    pins: Vec<file::Pin>,
    rules: file::Rules,
    solver: file::Solver,
}

impl LoadBuilder {
    /// An empty load, with the units of all its lengths and weights.
    ///
    /// ```
    /// # use loadbay::*;
    /// let load = LoadBuilder::new(LengthUnit::Cm, WeightUnit::Kg);
    /// ```
    pub fn new(length: LengthUnit, weight: WeightUnit) -> Self {
        Self {
            title: String::new(),
            units: file::Units {
                length: Some(length.to_file()),
                weight: Some(weight.to_file()),
            },
            spaces: Vec::new(),
            cargo: Vec::new(),
            pins: Vec::new(),
            rules: file::Rules::default(),
            solver: file::Solver::default(),
        }
    }

    /// The heading of its summary and load sheet.
    ///
    /// ```
    /// # use loadbay::*;
    /// # let load = LoadBuilder::new(LengthUnit::Cm, WeightUnit::Kg);
    /// let load = load.title("Order 1042");
    /// ```
    pub fn title(mut self, title: impl Into<String>) -> Self {
        self.title = title.into();
        self
    }

    /// Offers a further kind of space. The cheapest choice of them that takes the cargo is used.
    ///
    /// ```
    /// # use loadbay::*;
    /// # let load = LoadBuilder::new(LengthUnit::Cm, WeightUnit::Kg);
    /// let load = load.space(SpaceBuilder::preset("20ft")).space(SpaceBuilder::preset("40hc"));
    /// ```
    pub fn space(mut self, space: SpaceBuilder) -> Self {
        self.spaces.push(space.0);
        self
    }

    /// Adds a row of cargo. Plans and errors count the rows from 0, in the order added.
    ///
    /// ```
    /// # use loadbay::*;
    /// # let load = LoadBuilder::new(LengthUnit::Cm, WeightUnit::Kg);
    /// let load = load.cargo(CargoBuilder::new([60.0, 40.0, 30.0]).quantity(40));
    /// ```
    pub fn cargo(mut self, cargo: CargoBuilder) -> Self {
        self.cargo.push(cargo.0);
        self
    }

    /// Holds a piece in place.
    ///
    /// ```
    /// # use loadbay::*;
    /// # let load = LoadBuilder::new(LengthUnit::Cm, WeightUnit::Kg);
    /// let load = load.pin(PinBuilder::new(0, [0.0, 0.0, 0.0], [210.0, 95.0, 85.0]));
    /// ```
    pub fn pin(mut self, pin: PinBuilder) -> Self {
        self.pins.push(pin.0);
        self
    }

    /// The least share of a piece's base that must be carried. The default is 1, and 0.7 on a
    /// pallet; 0 is no gravity.
    ///
    /// ```
    /// # use loadbay::*;
    /// # let load = LoadBuilder::new(LengthUnit::Cm, WeightUnit::Kg);
    /// let load = load.support(0.75);
    /// ```
    pub fn support(mut self, share: f64) -> Self {
        self.rules.support = Some(Number(share));
        self
    }

    /// Room to keep free: at the four walls, under the roof and the door's lintel, and sideways
    /// between pieces.
    ///
    /// ```
    /// # use loadbay::*;
    /// # let load = LoadBuilder::new(LengthUnit::Cm, WeightUnit::Kg);
    /// let load = load.clearance(1.0, 8.0, 0.5);
    /// ```
    pub fn clearance(mut self, walls: f64, roof: f64, between: f64) -> Self {
        self.rules.clearance = Some(file::Clearance {
            walls: Some(Number(walls)),
            roof: Some(Number(roof)),
            between: Some(Number(between)),
        });
        self
    }

    /// Keeps two groups of cargo from sharing a space or a pallet.
    ///
    /// ```
    /// # use loadbay::*;
    /// # let load = LoadBuilder::new(LengthUnit::Cm, WeightUnit::Kg);
    /// let load = load.apart("food", "chemicals");
    /// ```
    pub fn apart(mut self, group: impl Into<String>, other: impl Into<String>) -> Self {
        let pairs = self.rules.apart.get_or_insert_default();
        pairs.push([group.into(), other.into()]);
        self
    }

    /// Whether the heaviest space, and the heaviest built pallet, is made as light as can be. That
    /// costs no cargo and no further space.
    ///
    /// ```
    /// # use loadbay::*;
    /// # let load = LoadBuilder::new(LengthUnit::Cm, WeightUnit::Kg);
    /// let load = load.even_weight(true);
    /// ```
    pub fn even_weight(mut self, even_weight: bool) -> Self {
        self.rules.even_weight = Some(even_weight);
        self
    }

    /// What the load is secured for. With none, no securing is planned and the load is as short as can be.
    ///
    /// ```
    /// # use loadbay::*;
    /// let load = LoadBuilder::new(LengthUnit::Cm, WeightUnit::Kg).journey([Journey::Road, Journey::SeaB]);
    /// ```
    pub fn journey(mut self, journeys: impl IntoIterator<Item = Journey>) -> Self {
        self.rules.journey = Some(journeys.into_iter().map(Journey::to_file).collect());
        self
    }

    /// A strap's standard tension force, in daN. The default is 400.
    ///
    /// ```
    /// # use loadbay::*;
    /// let load = LoadBuilder::new(LengthUnit::Cm, WeightUnit::Kg).strap(500.0);
    /// ```
    pub fn strap(mut self, force: f64) -> Self {
        self.rules.strap = Some(Number(force));
        self
    }

    /// The share of each axle's limit that must stay free on every leg. The default is 0.
    ///
    /// ```
    /// # use loadbay::*;
    /// let load = LoadBuilder::new(LengthUnit::Cm, WeightUnit::Kg).axle_margin(0.05);
    /// ```
    pub fn axle_margin(mut self, share: f64) -> Self {
        self.rules.axle_margin = Some(Number(share));
        self
    }

    /// The greatest height of a built pallet, with the pallet itself. The default is what passes
    /// the lowest door.
    ///
    /// ```
    /// # use loadbay::*;
    /// # let load = LoadBuilder::new(LengthUnit::Cm, WeightUnit::Kg);
    /// let load = load.pallet_height(120.0);
    /// ```
    pub fn pallet_height(mut self, height: f64) -> Self {
        self.rules.pallet_height = Some(Number(height));
        self
    }

    /// How far cargo may stick out over each side of a built pallet. The default is 0.
    ///
    /// ```
    /// # use loadbay::*;
    /// # let load = LoadBuilder::new(LengthUnit::Cm, WeightUnit::Kg);
    /// let load = load.pallet_overhang(2.0);
    /// ```
    pub fn pallet_overhang(mut self, overhang: f64) -> Self {
        self.rules.overhang = Some(Number(overhang));
        self
    }

    /// Whether every second layer of a built pallet is mirrored, where its pattern allows.
    ///
    /// ```
    /// # use loadbay::*;
    /// # let load = LoadBuilder::new(LengthUnit::Cm, WeightUnit::Kg);
    /// let load = load.pallet_interlock(true);
    /// ```
    pub fn pallet_interlock(mut self, interlock: bool) -> Self {
        self.rules.interlock = Some(interlock);
        self
    }

    /// No loose piece that is heavier than `weight` has its base above `height`.
    ///
    /// ```
    /// # use loadbay::*;
    /// let load = LoadBuilder::new(LengthUnit::Cm, WeightUnit::Kg).max_lift(25.0, 150.0);
    /// ```
    pub fn max_lift(mut self, weight: f64, height: f64) -> Self {
        self.rules.max_lift = Some(file::MaxLift::InOrder([weight, height].map(Number)));
        self
    }

    /// How to pack. The default is [`Method::Search`].
    ///
    /// ```
    /// # use loadbay::*;
    /// # let load = LoadBuilder::new(LengthUnit::Cm, WeightUnit::Kg);
    /// let load = load.method(Method::BestFit);
    /// ```
    pub fn method(mut self, method: Method) -> Self {
        self.solver.method = Some(method.to_file());
        self
    }

    /// The time that a search may take. The default is 2 seconds.
    ///
    /// ```
    /// # use loadbay::*;
    /// # let load = LoadBuilder::new(LengthUnit::Cm, WeightUnit::Kg);
    /// let load = load.time(std::time::Duration::from_millis(500));
    /// ```
    pub fn time(mut self, time: Duration) -> Self {
        self.solver.seconds = Some(Number(time.as_secs_f64()));
        self
    }

    /// A budget in work, which replaces the time. The same load, seed and effort give the same plan
    /// on any number of threads. One unit is about fifty block placements.
    ///
    /// ```
    /// # use loadbay::*;
    /// # let load = LoadBuilder::new(LengthUnit::Cm, WeightUnit::Kg);
    /// let load = load.effort(500);
    /// ```
    pub fn effort(mut self, effort: u64) -> Self {
        self.solver.effort = Some(Number(effort as f64));
        self
    }

    /// Varies the search. The default is 0, and the greatest is 2⁵³ − 1.
    ///
    /// ```
    /// # use loadbay::*;
    /// # let load = LoadBuilder::new(LengthUnit::Cm, WeightUnit::Kg);
    /// let load = load.seed(7);
    /// ```
    pub fn seed(mut self, seed: u64) -> Self {
        self.solver.seed = Some(Number(seed as f64));
        self
    }

    /// How many threads a solve uses. The default is one for each core.
    ///
    /// ```
    /// # use loadbay::*;
    /// # let load = LoadBuilder::new(LengthUnit::Cm, WeightUnit::Kg);
    /// let load = load.threads(1);
    /// ```
    pub fn threads(mut self, threads: u32) -> Self {
        self.solver.threads = Some(Number(threads.into()));
        self
    }

    /// Checks the load as a scene file is checked. An error names the field as that file would.
    ///
    /// ```
    /// # use loadbay::*;
    /// let load = LoadBuilder::new(LengthUnit::Cm, WeightUnit::Kg)
    ///     .cargo(CargoBuilder::new([60.0, 0.0, 30.0]));
    /// assert_eq!(
    ///     load.build().unwrap_err().to_string(),
    ///     "problem.cargo[0].size[1]: a length must be greater than 0, not 0",
    /// );
    /// ```
    pub fn build(self) -> Result<Scene, Error> {
        let file = file::Scene {
            version: Number(VERSION.into()),
            title: self.title,
            units: Some(self.units),
            problem: file::Problem::Load {
                spaces: self.spaces,
                pallets: Vec::new(),
                cargo: self.cargo,
                rules: Some(self.rules),
                pins: self.pins,
            },
            solver: Some(self.solver),
            camera: Vec::new(),
            skipped_rows: Vec::new(),
        };
        let scene = import::scene::convert(&file)
            .map_err(|mistake| Error::new(InputError::from(mistake)))?;
        Ok(Scene::new(scene))
    }
}

/// How a load is packed.
///
/// ```
/// # use loadbay::*;
/// let load = LoadBuilder::new(LengthUnit::Cm, WeightUnit::Kg).method(Method::BottomLeft);
/// ```
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
#[non_exhaustive]
pub enum Method {
    /// Looks for better plans until its time or effort is spent.
    Search,
    /// Puts each piece in turn as deep, low and far left as it goes, in one pass.
    BottomLeft,
    /// As `BottomLeft`, but each step takes whichever piece can go deepest.
    BestFit,
}

impl Method {
    fn to_file(self) -> file::Method {
        match self {
            Self::Search => file::Method::Search,
            Self::BottomLeft => file::Method::Bl,
            Self::BestFit => file::Method::BestFit,
        }
    }
}
