//! Builds cartons onto as few pallets as possible, which then travel as cargo of their own.

use std::collections::BTreeMap;
use std::sync::Arc;

use super::job::Job;
use super::patterns;
use super::reasons::{self, Haste};
use crate::model::{
    Built, Clearance, ItemId, Leftover, Load, Method, Placement, Scene, Settings, Space, Stop,
};
use crate::rules::PalletRows;
use crate::solver::budget::Budget;

/// The share of the budget for building pallets. The rest is for loading them.
const BUILDING_SHARE: f64 = 0.55;

/// A load as it travels, once its pallets are built.
pub struct Shipment {
    /// The scene's rows with only their loose pieces, and then one row for each different pallet.
    pub load: Arc<Load>,
    /// Cartons that fit no pallet.
    unbuilt: Vec<Leftover>,
}

/// The rows that may share a pallet: those of one preset and one stop.
struct Group {
    preset: Arc<Space>,
    rows: Vec<ItemId>,
}

impl Shipment {
    /// Builds all the cartons that are not on the pinned pallets, which `rows` has already.
    pub fn build(mut rows: PalletRows, scene: &Scene, budget: &Budget) -> Self {
        let _span = tracing::info_span!("building pallets").entered();
        let groups = groups(&rows.load);
        let budget = budget.share_of_rest(BUILDING_SHARE);
        let mut unbuilt = Vec::new();
        for (index, group) in groups.iter().enumerate() {
            let share = 1.0 / (groups.len() - index) as f64;
            unbuilt.extend(build_group(
                &mut rows,
                group,
                scene,
                &budget.share_of_rest(share),
            ));
        }
        Self {
            load: Arc::new(rows.load),
            unbuilt,
        }
    }

    /// The leftovers in the scene's own rows: a pallet that stays behind counts as its cartons.
    pub fn cartons_left(&self, leftovers: &[Leftover]) -> Vec<Leftover> {
        let mut quantities = BTreeMap::new();
        for leftover in self.unbuilt.iter().chain(leftovers) {
            let items = match &self.load.cargo(leftover.item).built {
                Some(built) => built.contents.iter().map(|carton| carton.item).collect(),
                None => vec![leftover.item],
            };
            for item in items {
                *quantities.entry((item, leftover.reason)).or_default() += leftover.quantity;
            }
        }
        quantities
            .into_iter()
            .map(|((item, reason), quantity)| Leftover {
                item,
                quantity,
                reason,
            })
            .collect()
    }
}

fn groups(load: &Load) -> Vec<Group> {
    let mut groups: BTreeMap<(&str, Stop), Group> = BTreeMap::new();
    for (row, cargo) in load.cargo.iter().enumerate() {
        if let Some(preset) = &cargo.pallet {
            let key = (preset.name.as_str(), cargo.handling.stop);
            let group = groups.entry(key).or_insert_with(|| Group {
                preset: preset.clone(),
                rows: Vec::new(),
            });
            group.rows.push(ItemId(row));
        }
    }
    groups.into_values().collect()
}

/// Moves a group's cartons out of their rows and onto pallets, and returns those that fit none.
fn build_group(
    shipment: &mut PalletRows,
    group: &Group,
    scene: &Scene,
    budget: &Budget,
) -> Vec<Leftover> {
    let load = &shipment.load;
    let pallet = load.pallet_space(&group.preset);
    let cartons = group.rows.iter().map(|&row| load.cargo(row).clone());
    let mut narrowed = load.narrowed(vec![pallet.clone()], cartons.collect(), Vec::new());
    // The clearance is kept round the whole pallet, whose cartons stand tight.
    narrowed.clearance = Clearance::default();
    let job = Job::new(&narrowed, scene.units);
    // A pallet is built as well as can be, whichever method loads the vehicle.
    let settings = Settings {
        method: Method::Search,
        ..scene.settings
    };
    let pallets = patterns::pack_best(&job, &settings, budget, None);
    let mut unbuilt = reasons::leftovers(&job, &pallets, &|| Haste::Hurried);
    for leftover in &mut unbuilt {
        leftover.item = group.rows[leftover.item.0];
    }
    for &row in &group.rows {
        shipment.load.cargo[row.0].item.quantity = 0;
    }
    for space in pallets {
        let in_scene_rows = |carton: &Placement| Placement {
            item: group.rows[carton.item.0],
            body: carton.body,
        };
        let contents = space.placements.iter().map(in_scene_rows).collect();
        shipment.add(Built::new(pallet.clone(), contents));
    }
    unbuilt
}
