//! What a built pallet is as cargo: its size, its weight, and what it may carry.
//!
//! Each different pallet becomes a further row of the load, so that every rule and every solver
//! treats it as any other box. Only its top differs, since that may have gaps and weak cartons.

use std::collections::{BTreeSet, HashMap};
use std::sync::Arc;

use super::base::Inspection;
use super::{max_layers, max_load};
use crate::model::{
    Built, Cargo, Cuboid, Handling, Inherited, Item, ItemId, Labels, Length, Load, Mass, ORIGIN,
    Orientation, PalletTop, Placement, Point, Size, Style, Weight, Z, extent, weight_and_centre,
};
use crate::words::short_name;

/// Burdens are linear in the weight on top, so one trial weight shows how any is shared out.
const TRIAL_WEIGHT: Weight = Weight::kg(1000);

/// A load with a further row for each different pallet that is built from its cargo.
#[derive(Clone)]
pub struct PalletRows {
    pub load: Load,
    /// The row for each preset's name, size of the box round the pallet, and contents.
    rows: HashMap<(String, Size, Vec<Placement>), ItemId>,
}

impl PalletRows {
    pub fn new(load: Load) -> Self {
        Self {
            load,
            rows: HashMap::new(),
        }
    }

    /// Counts one more such pallet, and gives its row.
    pub fn add(&mut self, built: Built) -> ItemId {
        let key = (
            built.pallet.name.clone(),
            size_of(&built),
            built.contents.clone(),
        );
        let next_number = self.rows.len() + 1;
        let row = *self.rows.entry(key).or_insert_with(|| {
            let cargo = pallet_as_cargo(&self.load, built, next_number);
            self.load.cargo.push(cargo);
            ItemId(self.load.cargo.len() - 1)
        });
        self.load.cargo[row.0].item.quantity += 1;
        row
    }
}

/// The `number`th different pallet of a load, as a row with no pieces yet.
fn pallet_as_cargo<'a>(load: &'a Load, built: Built, number: usize) -> Cargo {
    let cartons = || built.contents.iter().map(|carton| load.cargo(carton.item));
    let (cartons_weight, _) = weight_and_centre(load, &built.contents);
    let deck_weight = built.pallet.deck.map_or(Weight::ZERO, |deck| deck.weight);
    let (_, top) = extent(&built.contents, Z);
    let size = size_of(&built);
    // A crosswise pallet is the mirror image of the same one lengthwise, which would move a `centre`.
    let has_centre = cartons().any(|carton| carton.centre.is_some());
    let is_one_way = |carton: &Cargo| {
        let has_one_pose = carton.is_lying() && carton.poses().len() == 1;
        carton.orientation == Orientation::Fixed || has_one_pose
    };
    let orientation = if has_centre || cartons().any(is_one_way) {
        Orientation::Fixed
    } else {
        Orientation::Upright
    };
    let of_cartons = cartons()
        .map(|carton| carton.handling)
        .reduce(Handling::on_one_pallet)
        .unwrap_or_default();
    let pallet_top = usable_top(load, &built, size).filter(|_| built.pallet.style != Style::Cage);
    let stackable = pallet_top.is_some();
    let handling = Handling {
        stackable,
        max_load: stackable.then(|| strength(load, &built, top)).flatten(),
        ..of_cartons
    };
    let item = pallet_item(load, &built, number);
    let orders = each_once(cartons().flat_map(Cargo::orders));
    let groups = each_once(cartons().flat_map(Cargo::groups));
    let rows: BTreeSet<_> = built.contents.iter().map(|carton| carton.item).collect();
    let carton_rows = rows.into_iter().map(|row| (row, load.cargo(row).clone()));
    let stack_classes = cartons().map(|carton| carton.handling.stack_class);
    let inherited = Inherited {
        lowest_stack_class: stack_classes.min().unwrap_or(handling.stack_class),
        layers: max_layers::on_pallet(load, &built),
        top: pallet_top,
    };
    // It stacks only with pallets that have cartons of just the same families.
    let family = |carton: &'a Cargo| carton.labels.stack_with.as_deref().unwrap_or_default();
    let families = each_once(cartons().map(family)).join(" and ");
    let labels = Labels {
        stack_with: (!families.is_empty()).then_some(families),
        ..Labels::default()
    };
    Cargo {
        labels,
        weight: cartons_weight + deck_weight,
        centre: has_centre.then(|| centre_of(load, &built, size)),
        orientation,
        handling,
        built: Some(Arc::new(Built {
            inherited,
            orders,
            groups,
            carton_rows: carton_rows.collect(),
            ..built
        })),
        ..Cargo::plain(item, size)
    }
}

/// The centre of gravity of the cartons and the deck together, in a box of this size.
fn centre_of(load: &Load, built: &Built, size: Size) -> Point {
    let outline = Cuboid::new(ORIGIN, size);
    let cartons: Vec<_> = built.cartons_in_space(&outline).collect();
    let (weight, centre) = weight_and_centre(load, &cartons);
    let deck_weight = built.pallet.deck.map_or(Weight::ZERO, |deck| deck.weight);
    let whole = Mass::at(weight.as_f64().max(1.0), centre)
        + Mass::of(deck_weight.as_f64(), &built.deck_body(&outline));
    whole.centre().map(|ticks| Length(ticks.round() as i64))
}

fn size_of(built: &Built) -> Size {
    let [length, width] = built.outline();
    let above_deck = match built.pallet.style {
        Style::Cage => built.pallet.height,
        _ => extent(&built.contents, Z).1,
    };
    [length, width, built.pallet.deck_height() + above_deck]
}

fn each_once<'a>(texts: impl Iterator<Item = &'a str>) -> Vec<String> {
    let distinct: BTreeSet<_> = texts.collect();
    distinct.into_iter().map(String::from).collect()
}

/// A pallet is named for its goods, and has the colour of its first carton.
fn pallet_item(load: &Load, built: &Built, number: usize) -> Item {
    let Some(first) = built.contents.first() else {
        return Item::generated(ItemId(0), 0);
    };
    let goods = &load.cargo(first.item).item;
    let name = if built.contents.iter().all(|other| other.item == first.item) {
        let count = built.contents.len();
        format!("Pallet of {count} {}", short_name(&goods.name))
    } else {
        format!("Mixed pallet {number}")
    };
    Item {
        name,
        colour: goods.colour,
        quantity: 0,
    }
}

/// The top of a pallet of this size, if it is flat and all its cartons may be stacked on.
fn usable_top(load: &Load, built: &Built, size: Size) -> Option<PalletTop> {
    let outline = Cuboid::new(ORIGIN, size);
    let mut highest: Vec<_> = built.cartons_in_space(&outline).collect();
    highest.retain(|carton| carton.body.max[Z] == size[Z]);
    let top = PalletTop {
        outline,
        deck: built.deck_body(&outline),
        cartons: highest.iter().map(|carton| carton.body).collect(),
    };
    let is_stackable = |carton: &Placement| {
        let cargo = load.cargo(carton.item);
        cargo.handling.stackable && !cargo.is_lying()
    };
    (top.is_flat() && highest.iter().all(is_stackable)).then_some(top)
}

/// What a rigid plate on the top may weigh before some carton is crushed. `None` is no limit.
fn strength(load: &Load, built: &Built, top: Length) -> Option<Weight> {
    let [length, width, _] = built.pallet.size();
    let body = Cuboid::new(
        [Length::ZERO, Length::ZERO, top],
        [length, width, Length::TICK],
    );
    // Any row that does not lie will do, since its weight is given below.
    let highest = built
        .contents
        .iter()
        .find(|carton| carton.body.max[Z] == top)?;
    let plate = Placement::new(highest.item, body);
    let with_plate = [&built.contents[..], &[plate]].concat();
    let inspection = Inspection::new(load, &built.pallet, &with_plate);
    let burdens_under = |plate_weight: Weight| {
        let weights: Vec<_> = (0..built.contents.len())
            .map(|step| inspection.cargo(step).weight)
            .chain([plate_weight])
            .collect();
        max_load::burdens_if(&inspection, &weights)
    };
    let unloaded = burdens_under(Weight::ZERO);
    let loaded = burdens_under(TRIAL_WEIGHT);
    let most_for_carton = |step: usize| {
        let limit = inspection.cargo(step).handling.max_load?;
        let share = (loaded[step] - unloaded[step]).as_f64() / TRIAL_WEIGHT.as_f64();
        let spare = (limit - unloaded[step]).as_f64();
        (share > 0.0).then(|| Weight((spare / share).max(0.0) as i64))
    };
    (0..built.contents.len())
        .filter_map(most_for_carton)
        .min()
        .filter(|&most| most != Weight::MAX)
}
