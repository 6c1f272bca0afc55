//! A problem, and the settings to solve it with.

use super::{
    Circles, Item, ItemId, Keyframe, Load, Method, Order, Settings, Strip, Units, row_numbers,
};

/// All that a scene file says.
#[derive(Clone, Debug, PartialEq)]
pub struct Scene {
    pub title: String,
    /// The units that its figures are read and shown in. The model itself is in ticks.
    pub units: Units,
    pub problem: Problem,
    pub settings: Settings,
    /// The camera's path in a film, in order of time. It may be empty.
    pub camera: Vec<Keyframe>,
    /// The numbers of the rows of its cargo list that could not be read, and are not in it.
    pub skipped_rows: Box<[u32]>,
}

impl Scene {
    /// A scene with the default settings and no camera path.
    pub fn new(title: &str, units: Units, problem: Problem) -> Self {
        Self {
            title: title.into(),
            units,
            problem,
            settings: Settings::default(),
            camera: Vec::new(),
            skipped_rows: Box::default(),
        }
    }

    /// The size of a row's pieces, and their weight if they have one.
    pub fn describe(&self, id: ItemId) -> String {
        match &self.problem {
            Problem::Load(load) => load.cargo(id).describe(self.units),
            Problem::Rectangles(strip) | Problem::Rectilinear(strip) => {
                self.units.show_sides(&strip.shape(id).size)
            }
            Problem::Circles(circles) => {
                let radius = circles.discs[id.0].radius;
                format!("radius {}", self.units.show_length(radius))
            }
        }
    }

    /// Every text that its author wrote: the names of the rows and the spaces, and the title.
    pub fn texts(&self) -> impl Iterator<Item = &str> {
        let spaces = match self.problem.as_load() {
            Some(load) => load.spaces.as_slice(),
            None => &[],
        };
        let item_names = self.problem.items().map(|(_, item)| item.name.as_str());
        let space_names = spaces.iter().map(|space| space.name.as_str());
        item_names.chain(space_names).chain([self.title.as_str()])
    }

    /// A sentence on the rows that were left out, if any were.
    pub fn describe_skipped_rows(&self) -> Option<String> {
        let rows = self.skipped_rows.iter().map(|&number| number as usize);
        (!self.skipped_rows.is_empty()).then(|| {
            format!(
                "Left out of the cargo list as incomplete: {}",
                row_numbers(rows)
            )
        })
    }

    /// The method that its settings choose, such as `Bottom-left by height`.
    pub fn describe_method(&self) -> String {
        self.problem
            .describe_method(self.settings.method, self.settings.order)
    }
}

/// What is to be packed, and into what.
#[derive(Clone, Debug, PartialEq)]
pub enum Problem {
    /// Boxes into vehicles, containers or a hall. The other problems are in 2D.
    Load(Load),
    Rectangles(Strip),
    Rectilinear(Strip),
    Circles(Circles),
}

impl Problem {
    /// The word for this kind of problem in a plan file.
    pub fn name(&self) -> &'static str {
        match self {
            Self::Load(_) => "load",
            Self::Rectangles(_) => "rectangles",
            Self::Rectilinear(_) => "rectilinear",
            Self::Circles(_) => "circles",
        }
    }

    /// The name of a method for this problem. In 3D, bottom-left is deepest-bottom-left, or DBL.
    pub fn method_label(&self, method: Method) -> &'static str {
        if method == Method::BottomLeft && self.as_load().is_some() {
            "DBL"
        } else {
            method.label()
        }
    }

    /// A method with its order, if it takes one, such as `Bottom-left by height`.
    pub fn describe_method(&self, method: Method, order: Order) -> String {
        let name = self.method_label(method);
        match (method, order) {
            (Method::BottomLeft, Order::Given) => format!("{name} as given"),
            (Method::BottomLeft, order) => format!("{name} by {}", order.word()),
            _ => name.into(),
        }
    }

    pub fn as_load(&self) -> Option<&Load> {
        match self {
            Self::Load(load) => Some(load),
            _ => None,
        }
    }

    pub fn as_load_mut(&mut self) -> Option<&mut Load> {
        match self {
            Self::Load(load) => Some(load),
            _ => None,
        }
    }

    /// The name, colour and quantity of a row.
    pub fn item(&self, id: ItemId) -> &Item {
        match self {
            Self::Load(load) => &load.cargo[id.0].item,
            Self::Rectangles(strip) | Self::Rectilinear(strip) => &strip.shapes[id.0].item,
            Self::Circles(circles) => &circles.discs[id.0].item,
        }
    }

    /// The user's code for a row. Only cargo has one.
    pub fn id_of(&self, row: ItemId) -> Option<&str> {
        self.as_load()?.cargo.get(row.0)?.labels.id.as_deref()
    }

    /// The number of rows.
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

    /// The number of pieces in all rows.
    pub fn pieces(&self) -> u64 {
        self.items().map(|(_, item)| u64::from(item.quantity)).sum()
    }
}
