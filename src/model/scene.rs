//! A problem, and the settings to solve it with.

use std::time::Duration;

use super::{Cargo, Circles, Item, ItemId, Keyframe, PalletRules, Placement, Space, SpaceId, Strip, Units};

#[derive(Clone, Debug, PartialEq)]
pub struct Scene {
    pub title: String,
    pub units: Units,
    pub problem: Problem,
    pub settings: Settings,
    /// In order.
    pub camera: Vec<Keyframe>,
}

impl Scene {
    pub fn new(title: &str, units: Units, problem: Problem) -> Self {
        Self { title: title.into(), units, problem, settings: Settings::default(), camera: Vec::new() }
    }

    /// The size of a row's pieces, and their weight if they have one.
    pub fn describe(&self, id: ItemId) -> String {
        match &self.problem {
            Problem::Load(load) => load.cargo(id).describe(self.units),
            Problem::Rectangles(strip) | Problem::Rectilinear(strip) => self.units.show_sides(&strip.shape(id).size),
            Problem::Circles(circles) => format!("radius {}", self.units.show_length(circles.discs[id.0].radius)),
        }
    }

    pub fn describe_method(&self) -> String {
        self.problem.describe_method(self.settings.method, self.settings.order)
    }
}

#[derive(Clone, Debug, PartialEq)]
pub enum Problem {
    Load(Load),
    Rectangles(Strip),
    Rectilinear(Strip),
    Circles(Circles),
}

impl Problem {
    pub fn name(&self) -> &'static str {
        match self {
            Self::Load(_) => "load",
            Self::Rectangles(_) => "rectangles",
            Self::Rectilinear(_) => "rectilinear",
            Self::Circles(_) => "circles",
        }
    }

    pub fn method_label(&self, method: Method) -> &'static str {
        if method == Method::BottomLeft && self.as_load().is_some() { "DBL" } else { method.label() }
    }

    /// Such as `Bottom-left by height`.
    pub fn describe_method(&self, method: Method, order: Order) -> String {
        let name = self.method_label(method);
        match (method, order) {
            (Method::BottomLeft, Order::Given) => format!("{name} as given"),
            (Method::BottomLeft, order) => format!("{name} by {}", order.word()),
            _ => name.into(),
        }
    }

    pub fn as_load(&self) -> Option<&Load> {
        if let Self::Load(load) = self { Some(load) } else { None }
    }

    pub fn as_load_mut(&mut self) -> Option<&mut Load> {
        if let Self::Load(load) = self { Some(load) } else { None }
    }

    pub fn item(&self, id: ItemId) -> &Item {
        match self {
            Self::Load(load) => &load.cargo[id.0].item,
            Self::Rectangles(strip) | Self::Rectilinear(strip) => &strip.shapes[id.0].item,
            Self::Circles(circles) => &circles.discs[id.0].item,
        }
    }

    pub fn item_count(&self) -> usize {
        match self {
            Self::Load(load) => load.cargo.len(),
            Self::Rectangles(strip) | Self::Rectilinear(strip) => strip.shapes.len(),
            Self::Circles(circles) => circles.discs.len(),
        }
    }

    pub fn items(&self) -> impl Iterator<Item = (ItemId, &Item)> {
        (0..self.item_count()).map(|row| (ItemId(row), self.item(ItemId(row))))
    }

    pub fn pieces(&self) -> u64 {
        self.items().map(|(_, item)| u64::from(item.quantity)).sum()
    }
}

#[derive(Clone, Debug, PartialEq)]
pub struct Load {
    pub spaces: Vec<Space>,
    pub cargo: Vec<Cargo>,
    pub support: Support,
    pub pallets: PalletRules,
    pub pins: Vec<Pin>,
}

/// A box that stays where it is when the rest is packed.
#[derive(Clone, Copy, Debug, PartialEq)]
pub struct Pin {
    pub space: SpaceId,
    /// Pins with the same number share a vehicle.
    pub number: usize,
    pub placement: Placement,
}

impl Load {
    /// With full support and no other rule.
    pub fn new(spaces: Vec<Space>, cargo: Vec<Cargo>) -> Self {
        Self { spaces, cargo, support: Support::FULL, pallets: PalletRules::default(), pins: Vec::new() }
    }

    pub fn cargo(&self, id: ItemId) -> &Cargo {
        &self.cargo[id.0]
    }

    pub fn space(&self, id: SpaceId) -> &Space {
        &self.spaces[id.0]
    }
}

/// The least share of a box's base that must be carried, in millionths.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Support(u32);

impl Support {
    pub const FULL: Self = Self(1_000_000);
    pub const NONE: Self = Self(0);

    pub fn from_share(share: f64) -> Option<Self> {
        (0.0..=1.0).contains(&share).then(|| Self((share * 1e6).round() as u32))
    }

    pub fn share(self) -> f64 {
        f64::from(self.0) / 1e6
    }

    pub fn has_gravity(self) -> bool {
        self != Self::NONE
    }

    /// How much of a base of this area must be carried.
    pub fn needed(self, base: super::Area) -> super::Area {
        (base * u128::from(self.0)).div_ceil(u128::from(Self::FULL.0))
    }
}

/// Declares a choice with its names in commands and on screen.
macro_rules! choice {
    ($(#[$doc:meta])* $name:ident { $($variant:ident = $word:literal, $label:literal;)* }) => {
        $(#[$doc])*
        #[derive(Clone, Copy, Debug, PartialEq, Eq)]
        pub enum $name { $($variant),* }

        impl $name {
            pub const ALL: &[Self] = &[$(Self::$variant),*];

            pub fn word(self) -> &'static str {
                match self { $(Self::$variant => $word),* }
            }

            #[allow(dead_code, reason = "not every choice is offered on screen")]
            pub fn label(self) -> &'static str {
                match self { $(Self::$variant => $label),* }
            }
        }
    };
}

choice! {
    Method {
        Search = "search", "Search";
        BottomLeft = "bl", "Bottom-left";
        BestFit = "best-fit", "Best-fit";
        Exact = "exact", "Exact";
    }
}
choice! {
    /// How bottom-left finds each point. All give the same plan.
    Finder {
        Naive = "naive", "Naive";
        Sweep = "sweep", "Sweep";
        Indexed = "indexed", "Indexed";
    }
}
choice! {
    /// The order in which bottom-left takes the items. All but `Given` are decreasing and stable.
    Order {
        Given = "given", "As given";
        Width = "width", "Width";
        Height = "height", "Height";
        Area = "area", "Area";
        Volume = "volume", "Volume";
        Weight = "weight", "Weight";
    }
}

#[derive(Clone, Copy, Debug, PartialEq)]
pub struct Settings {
    pub method: Method,
    /// `None` is the fastest that the problem has.
    pub finder: Option<Finder>,
    pub order: Order,
    pub time: Duration,
    /// A budget in work, which replaces `time`.
    pub effort: Option<u64>,
    pub seed: u64,
    /// `None` is all cores.
    pub threads: Option<u32>,
}

impl Default for Settings {
    fn default() -> Self {
        Self {
            method: Method::Search,
            finder: None,
            order: Order::Given,
            time: Duration::from_secs(2),
            effort: None,
            seed: 0,
            threads: None,
        }
    }
}
