//! A problem, and the settings to solve it with.

use super::{Circles, Item, ItemId, Keyframe, Load, Method, Order, Settings, Strip, Units};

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
        Self {
            title: title.into(),
            units,
            problem,
            settings: Settings::default(),
            camera: Vec::new(),
        }
    }

    /// The size of a row's pieces, and their weight if they have one.
    pub fn describe(&self, id: ItemId) -> String {
        match &self.problem {
            Problem::Load(load) => load.cargo(id).describe(self.units),
            Problem::Rectangles(strip) | Problem::Rectilinear(strip) => {
                self.units.show_sides(&strip.shape(id).size)
            }
            Problem::Circles(circles) => format!(
                "radius {}",
                self.units.show_length(circles.discs[id.0].radius)
            ),
        }
    }

    /// The title and the names, as its author wrote them.
    pub fn texts(&self) -> impl Iterator<Item = &str> {
        let spaces = self
            .problem
            .as_load()
            .into_iter()
            .flat_map(|load| &load.spaces)
            .map(|space| &space.name);
        self.problem
            .items()
            .map(|(_, item)| &item.name)
            .chain(spaces)
            .chain([&self.title])
            .map(String::as_str)
    }

    pub fn describe_method(&self) -> String {
        self.problem
            .describe_method(self.settings.method, self.settings.order)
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
        if method == Method::BottomLeft && self.as_load().is_some() {
            "DBL"
        } else {
            method.label()
        }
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
        if let Self::Load(load) = self {
            Some(load)
        } else {
            None
        }
    }

    pub fn as_load_mut(&mut self) -> Option<&mut Load> {
        if let Self::Load(load) = self {
            Some(load)
        } else {
            None
        }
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
