//! The spaces of a plan and what is placed in them, in the scene's units.

use super::doc_example::van_example;
use crate::model::{self, Figures, FlatPlan, Length, LengthUnit, Load, Solid, Totals, Units};

/// A vehicle, container or hall of a plan, with what is placed in it.
///
/// x runs from the headboard to the door, y across and z up, all from the space's least corner.
///
/// A 2D plan has one space, in which x runs across and y up, and every z and height is 0. A round
/// container or piece is given by the square around it, and any other shape by its bounding box.
///
/// ```
#[doc = van_example!()]
/// let van = &plan.spaces()[0];
/// assert_eq!((van.name(), van.placements().len()), ("Van", 2));
/// # Ok::<(), Error>(())
/// ```
#[derive(Clone, Debug, PartialEq)]
pub struct LoadedSpace {
    row: usize,
    name: String,
    size: [f64; 3],
    fill: f64,
    weight: f64,
    placements: Vec<Placement>,
}

impl LoadedSpace {
    /// The index of its kind among the scene's spaces, from 0.
    ///
    /// ```
    #[doc = van_example!()]
    /// assert_eq!(plan.spaces()[0].row(), 0);
    /// # Ok::<(), Error>(())
    /// ```
    pub fn row(&self) -> usize {
        self.row
    }

    /// The name of that kind. In a 2D plan it is `strip`, `rectangle` or `circle`.
    ///
    /// ```
    #[doc = van_example!()]
    /// assert_eq!(plan.spaces()[0].name(), "Van");
    /// # Ok::<(), Error>(())
    /// ```
    pub fn name(&self) -> &str {
        &self.name
    }

    /// Its length, width and height inside. An open side is as long as the plan uses.
    ///
    /// ```
    #[doc = van_example!()]
    /// assert_eq!(plan.spaces()[0].size(), [400.0, 100.0, 100.0]);
    /// # Ok::<(), Error>(())
    /// ```
    pub fn size(&self) -> [f64; 3] {
        self.size
    }

    /// The share of its volume, or in 2D its area, that is filled, from 0 to 1.
    ///
    /// ```
    #[doc = van_example!()]
    /// assert_eq!(plan.spaces()[0].fill(), 0.4);
    /// # Ok::<(), Error>(())
    /// ```
    pub fn fill(&self) -> f64 {
        self.fill
    }

    /// The weight of its cargo, with the pallets under it.
    ///
    /// ```
    #[doc = van_example!()]
    /// assert_eq!(plan.spaces()[0].weight(), 100.0);
    /// # Ok::<(), Error>(())
    /// ```
    pub fn weight(&self) -> f64 {
        self.weight
    }

    /// What is placed in it, in loading order.
    ///
    /// ```
    #[doc = van_example!()]
    /// assert_eq!(plan.spaces()[0].placements().len(), 2);
    /// # Ok::<(), Error>(())
    /// ```
    pub fn placements(&self) -> &[Placement] {
        &self.placements
    }
}

/// A piece or a built pallet, and where it stands in its [`LoadedSpace`].
///
/// ```
#[doc = van_example!()]
/// for placement in plan.spaces()[0].placements() {
///     println!("{} at {:?}", placement.name(), placement.position());
/// }
/// # Ok::<(), Error>(())
/// ```
#[derive(Clone, Debug, PartialEq)]
pub struct Placement {
    row: Option<usize>,
    id: Option<String>,
    name: String,
    position: [f64; 3],
    size: [f64; 3],
    axis: Option<usize>,
    centre_of_gravity: Option<[f64; 3]>,
    contents: Vec<Placement>,
}

impl Placement {
    /// The index of its row in the scene's cargo or items, from 0. A built pallet has none.
    ///
    /// ```
    #[doc = van_example!()]
    /// assert_eq!(plan.spaces()[0].placements()[1].row(), Some(0));
    /// # Ok::<(), Error>(())
    /// ```
    pub fn row(&self) -> Option<usize> {
        self.row
    }

    /// The `id` of that row, if it has one.
    ///
    /// ```
    #[doc = van_example!()]
    /// assert_eq!(plan.spaces()[0].placements()[1].id(), None);
    /// # Ok::<(), Error>(())
    /// ```
    pub fn id(&self) -> Option<&str> {
        self.id.as_deref()
    }

    /// The name of that row, or the one generated for a built pallet.
    ///
    /// ```
    #[doc = van_example!()]
    /// assert_eq!(plan.spaces()[0].placements()[1].name(), "Crate");
    /// # Ok::<(), Error>(())
    /// ```
    pub fn name(&self) -> &str {
        &self.name
    }

    /// Its least corner.
    ///
    /// ```
    #[doc = van_example!()]
    /// assert_eq!(plan.spaces()[0].placements()[1].position(), [100.0, 0.0, 0.0]);
    /// # Ok::<(), Error>(())
    /// ```
    pub fn position(&self) -> [f64; 3] {
        self.position
    }

    /// Its sides along x, y and z, turned as it is placed.
    ///
    /// ```
    #[doc = van_example!()]
    /// assert_eq!(plan.spaces()[0].placements()[1].size(), [100.0, 100.0, 80.0]);
    /// # Ok::<(), Error>(())
    /// ```
    pub fn size(&self) -> [f64; 3] {
        self.size
    }

    /// The axis of a cylinder: 0 if it lies along x, 1 if along y, and 2 if it stands. The boxes round
    /// staggered cylinders overlap.
    ///
    /// ```
    #[doc = van_example!()]
    /// assert_eq!(plan.spaces()[0].placements()[1].axis(), None);
    /// # Ok::<(), Error>(())
    /// ```
    pub fn axis(&self) -> Option<usize> {
        self.axis
    }

    /// The place in the space of its row's `centre`, if that has one. It shows which way round the piece stands.
    ///
    /// ```
    #[doc = van_example!()]
    /// assert_eq!(plan.spaces()[0].placements()[1].centre_of_gravity(), None);
    /// # Ok::<(), Error>(())
    /// ```
    pub fn centre_of_gravity(&self) -> Option<[f64; 3]> {
        self.centre_of_gravity
    }

    /// The pieces on a built pallet, in the order of building and in the space's coordinates.
    /// Anything else has none.
    ///
    /// ```
    /// use loadbay::*;
    ///
    /// let scene = LoadBuilder::new(LengthUnit::Cm, WeightUnit::Kg)
    ///     .space(SpaceBuilder::preset("20ft"))
    ///     .cargo(CargoBuilder::new([40.0, 40.0, 30.0]).quantity(6).pallet("eur"))
    ///     .effort(10)
    ///     .build()?;
    /// let spaces = solve(&scene)?.spaces();
    /// let pallet = &spaces[0].placements()[0];
    /// assert_eq!((pallet.row(), pallet.contents().len()), (None, 6));
    /// # Ok::<(), Error>(())
    /// ```
    pub fn contents(&self) -> &[Placement] {
        &self.contents
    }
}

pub(super) fn spaces_of(plan: &model::Plan) -> Vec<LoadedSpace> {
    let units = plan.scene.units;
    if let Some((load, spaces)) = plan.as_load() {
        spaces
            .iter()
            .map(|loaded| loaded_space(load, loaded, units))
            .collect()
    } else if let Some(flat) = plan.as_flat() {
        vec![flat_space(flat, units.length)]
    } else {
        Vec::new()
    }
}

fn loaded_space(load: &Load, loaded: &model::LoadedSpace, units: Units) -> LoadedSpace {
    let space = load.space(loaded.space);
    let figures = Figures::of(load, space, &loaded.placements);
    let placements = loaded
        .placements
        .iter()
        .map(|placement| piece_or_pallet(load, placement, units.length))
        .collect();
    LoadedSpace {
        row: loaded.space.0,
        name: space.name.clone(),
        size: figures.size.map(|side| units.length.value(side)),
        fill: figures.totals.fill(),
        weight: units.weight.value(figures.totals.weight),
        placements,
    }
}

fn piece_or_pallet(load: &Load, placement: &model::Placement, unit: LengthUnit) -> Placement {
    let whole = piece(load, &Solid::of(load.posed(placement), 0), unit);
    if load.cargo(placement.item).built.is_none() {
        return whole;
    }
    let contents = load
        .solids(std::slice::from_ref(placement))
        .filter(|solid| !solid.is_deck)
        .map(|solid| piece(load, &solid, unit))
        .collect();
    Placement {
        row: None,
        contents,
        ..whole
    }
}

fn piece(load: &Load, solid: &Solid, unit: LengthUnit) -> Placement {
    let Solid { item, body, .. } = *solid;
    Placement {
        row: Some(item.0),
        id: load.cargo(item).labels.id.clone(),
        name: load.cargo(item).item.name.clone(),
        position: body.min.map(|at| unit.value(at)),
        size: body.size().map(|side| unit.value(side)),
        axis: load.cargo(item).axis_in(body.size()),
        centre_of_gravity: solid.centre.map(|centre| centre.map(|at| unit.value(at))),
        contents: Vec::new(),
    }
}

fn flat_space(flat: FlatPlan, unit: LengthUnit) -> LoadedSpace {
    let [[left, bottom], [right, top]] = flat.outline().bounds();
    let placements = match flat {
        FlatPlan::Strip(strip, shapes) => shapes
            .iter()
            .map(|placed| placed_shape(strip, placed, unit))
            .collect(),
        FlatPlan::Circles(circles, discs) => discs
            .iter()
            .map(|placed| placed_disc(circles, placed, [left, bottom], unit))
            .collect(),
    };
    LoadedSpace {
        row: 0,
        name: flat.container_name().into(),
        size: from_flat_ticks([right - left, top - bottom], unit),
        fill: Totals::of_flat(flat).fill(),
        weight: 0.0,
        placements,
    }
}

fn placed_shape(strip: &model::Strip, placed: &model::PlacedShape, unit: LengthUnit) -> Placement {
    let shape = strip.shape(placed.item);
    let in_unit = |[x, y]: [Length; 2]| [unit.value(x), unit.value(y), 0.0];
    Placement {
        row: Some(placed.item.0),
        id: None,
        name: shape.item.name.clone(),
        position: in_unit(placed.position),
        size: in_unit(strip.size(placed)),
        axis: None,
        centre_of_gravity: None,
        contents: Vec::new(),
    }
}

/// `corner` is the container's least corner, which is not the model's origin if it is round.
fn placed_disc(
    circles: &model::Circles,
    placed: &model::PlacedDisc,
    corner: [f64; 2],
    unit: LengthUnit,
) -> Placement {
    let position =
        [model::X, model::Y].map(|axis| placed.centre[axis] - placed.radius - corner[axis]);
    Placement {
        row: Some(placed.item.0),
        id: None,
        name: circles.discs[placed.item.0].item.name.clone(),
        position: from_flat_ticks(position, unit),
        size: from_flat_ticks([2.0 * placed.radius; 2], unit),
        axis: None,
        centre_of_gravity: None,
        contents: Vec::new(),
    }
}

/// Converts a 2D point or size whose ticks need not be whole.
fn from_flat_ticks([x, y]: [f64; 2], unit: LengthUnit) -> [f64; 3] {
    let ticks_per_unit = unit.one().as_f64();
    [x / ticks_per_unit, y / ticks_per_unit, 0.0]
}
