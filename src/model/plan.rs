//! The answer to a scene.

use std::sync::Arc;

use super::{
    Cuboid, FlatPlan, ItemId, Length, Load, PlacedDisc, PlacedShape, Problem, Scene, SpaceId, Turn,
    choice,
};

#[derive(Clone, Debug, PartialEq)]
pub struct Plan {
    pub scene: Arc<Scene>,
    pub layout: Layout,
    pub unplaced: Vec<Leftover>,
    /// True only when proved.
    pub optimal: bool,
    /// No plan for a strip is lower than this.
    pub lower_bound: Option<Length>,
    /// The scene's load with a further row for each different built pallet, if there are any.
    pub shipment: Option<Arc<Load>>,
    /// It was saved when halls took no notice of pins. Such a plan stays sound without them.
    pub predates_hall_pins: bool,
}

#[derive(Clone, Debug, PartialEq)]
pub enum Layout {
    Load(Vec<LoadedSpace>),
    Strip(Vec<PlacedShape>),
    Circles(Vec<PlacedDisc>),
}

/// One vehicle, container or room with its cargo.
#[derive(Clone, Debug, PartialEq, Eq, Hash)]
pub struct LoadedSpace {
    pub space: SpaceId,
    /// In loading order.
    pub placements: Vec<Placement>,
}

/// One piece in its place.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub struct Placement {
    pub item: ItemId,
    /// The box round it.
    pub body: Cuboid,
    pub turn: Turn,
}

impl Placement {
    pub fn new(item: ItemId, body: Cuboid) -> Self {
        Self {
            item,
            body,
            turn: Turn::default(),
        }
    }

    pub fn with_body(self, body: Cuboid) -> Self {
        Self { body, ..self }
    }

    pub fn moved(self, axis: usize, by: Length) -> Self {
        Self {
            body: self.body.moved(axis, by),
            ..self
        }
    }
}

/// Pieces of one row that stay behind.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Leftover {
    pub item: ItemId,
    pub quantity: u32,
    pub reason: Reason,
}

choice! {
    /// Why a piece is left over.
    Reason {
        TooLarge = "too_large", "larger than the space";
        Door = "door", "does not pass the door";
        TooHeavy = "too_heavy", "over the payload";
        NoRoom = "no_room", "no room left";
        Rules = "rules", "barred by stacking, lifting, stop or axle rules";
        Clearance = "clearance", "no room with the clearance kept";
        Together = "together", "its whole order finds no place in one space";
        Apart = "apart", "must be kept apart from what is loaded";
        ByHand = "by_hand", "taken out by hand";
    }
}

impl Reason {
    /// The reason as scripts know it. Those for single rules count as [`Self::Rules`].
    pub fn general(self) -> Self {
        match self {
            Self::Clearance | Self::Together | Self::Apart => Self::Rules,
            other => other,
        }
    }
}

impl Plan {
    /// With nothing left over and nothing proved.
    pub fn new(scene: Arc<Scene>, layout: Layout) -> Self {
        Self {
            scene,
            layout,
            unplaced: Vec::new(),
            optimal: false,
            lower_bound: None,
            shipment: None,
            predates_hall_pins: false,
        }
    }

    pub fn is_of_halls(&self) -> bool {
        self.as_load().is_some_and(|(load, _)| load.has_halls())
    }

    /// The load and its spaces, unless this is a 2D plan.
    pub fn as_load(&self) -> Option<(&Load, &[LoadedSpace])> {
        match &self.layout {
            Layout::Load(spaces) => Some((
                self.shipment.as_deref().or(self.scene.problem.as_load())?,
                spaces,
            )),
            _ => None,
        }
    }

    /// A row of the scene, or a built pallet.
    pub fn item(&self, id: ItemId) -> &super::Item {
        self.shipment
            .as_ref()
            .map_or_else(|| self.scene.problem.item(id), |load| &load.cargo(id).item)
    }

    /// The name of a row, after its id if it has one, such as `000123 Flour`.
    pub fn name_with_id(&self, row: ItemId) -> String {
        let name = &self.item(row).name;
        match self.scene.problem.id_of(row) {
            Some(id) if id != name => format!("{id} {name}"),
            _ => name.clone(),
        }
    }

    pub fn as_flat(&self) -> Option<FlatPlan<'_>> {
        match (&self.scene.problem, &self.layout) {
            (Problem::Rectangles(strip) | Problem::Rectilinear(strip), Layout::Strip(placed)) => {
                Some(FlatPlan::Strip(strip, placed))
            }
            (Problem::Circles(circles), Layout::Circles(placed)) => {
                Some(FlatPlan::Circles(circles, placed))
            }
            _ => None,
        }
    }

    /// The item of each placed piece, in loading order.
    pub fn placed_items(&self) -> Vec<ItemId> {
        match &self.layout {
            Layout::Load(spaces) => {
                let solids = self.as_load().into_iter().flat_map(|(load, _)| {
                    spaces
                        .iter()
                        .flat_map(|space| load.solids(&space.placements))
                });
                solids
                    .filter(|solid| !solid.is_deck)
                    .map(|solid| solid.item)
                    .collect()
            }
            Layout::Strip(placed) => placed.iter().map(|shape| shape.item).collect(),
            Layout::Circles(placed) => placed.iter().map(|disc| disc.item).collect(),
        }
    }

    pub fn pieces_left(&self) -> u64 {
        self.unplaced
            .iter()
            .map(|leftover| u64::from(leftover.quantity))
            .sum()
    }

    /// How many pieces of each row are placed.
    pub fn placed_counts(&self) -> Vec<u64> {
        let mut counts = vec![0; self.scene.problem.item_count()];
        for item in self.placed_items() {
            counts[item.0] += 1;
        }
        counts
    }
}
