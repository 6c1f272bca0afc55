//! A row of cargo in a scene file, and how its handling fields are written.

use serde::{Deserialize, Serialize};
use serde_with::skip_serializing_none;

use super::colour::Colour;
use super::macros::twin;
use super::number::Number;
use crate::model::{Handling, Labels, Units};

#[skip_serializing_none]
#[derive(Clone, Debug, Default, Deserialize, Serialize)]
#[serde(deny_unknown_fields)]
pub struct Cargo {
    pub id: Option<String>,
    pub name: Option<String>,
    pub size: [Number; 3],
    pub quantity: Option<Number>,
    pub weight: Option<Number>,
    pub orientation: Option<Orientation>,
    pub stackable: Option<bool>,
    pub max_load: Option<Number>,
    pub max_layers: Option<Number>,
    pub stack_class: Option<Number>,
    pub floor_only: Option<bool>,
    pub friction: Option<Number>,
    pub stop: Option<Number>,
    pub priority: Option<Number>,
    pub together: Option<String>,
    pub group: Option<String>,
    pub aisle: Option<Aisle>,
    pub colour: Option<Colour>,
    pub cylinder: Option<bool>,
    pub lying: Option<Lying>,
    pub nesting: Option<Number>,
    pub stack_with: Option<String>,
    pub centre: Option<[Number; 3]>,
    pub packaging: Option<Packaging>,
    pub pallet: Option<String>,
}

#[derive(Clone, Copy, Debug, Deserialize, Serialize)]
pub enum Orientation {
    Fixed,
    Upright,
    Any,
    /// Whether the length, the width and the height may point up.
    Vertical(bool, bool, bool),
}

twin!(Lying {
    Along,
    Across,
    Either
});
twin!(Packaging {
    Carton,
    Crate,
    Pallet,
    Drum,
    Coil,
    Pipe,
    Roll,
    Sack,
    BigBag,
    Ibc,
    Tyre,
    Machine
});

#[derive(Clone, Debug, Deserialize, Serialize)]
#[serde(untagged, expecting = "`aisle` is a text in quotes, or a whole number")]
pub enum Aisle {
    Name(String),
    Turn(u64),
}

impl Aisle {
    fn text(&self) -> String {
        match self {
            Self::Name(name) => name.clone(),
            Self::Turn(turn) => turn.to_string(),
        }
    }
}

impl Cargo {
    /// An empty text is no label.
    pub fn read_labels(&self) -> Labels {
        let label = |text: &Option<String>| text.clone().filter(|text| !text.is_empty());
        Labels {
            id: label(&self.id),
            together: label(&self.together),
            group: label(&self.group),
            aisle: label(&self.aisle.as_ref().map(Aisle::text)),
            stack_with: label(&self.stack_with),
        }
    }

    pub fn write_labels(&mut self, labels: &Labels) {
        let Labels {
            id,
            together,
            group,
            aisle,
            stack_with,
        } = labels.clone();
        self.id = id;
        self.together = together;
        self.group = group;
        self.stack_with = stack_with;
        self.aisle = aisle.map(Aisle::Name);
    }

    /// Defaults are left out.
    pub fn write_handling(&mut self, handling: Handling, units: Units) {
        // Naming every field makes the compiler point here when one is added.
        let Handling {
            stop,
            priority,
            stackable,
            max_load,
            max_layers,
            floor_only,
            stack_class,
            friction,
        } = handling;
        let default = Handling::default();
        self.stop = stop.number().map(|stop| Number(stop.into()));
        self.priority = unless(priority, default.priority).map(|value| Number(value.into()));
        self.stackable = unless(stackable, default.stackable);
        self.max_load = max_load.map(|weight| Number(units.weight.value(weight)));
        self.max_layers = max_layers.map(|layers| Number(layers.into()));
        self.friction = friction.map(|friction| Number(friction.value()));
        self.floor_only = unless(floor_only, default.floor_only);
        self.stack_class =
            unless(stack_class, default.stack_class).map(|class| Number(class.into()));
    }
}

/// A value as an optional field holds it: left out when it is the default.
pub fn unless<T: PartialEq>(value: T, default: T) -> Option<T> {
    (value != default).then_some(value)
}
