//! No more than `max_layers` pieces of a row stand over one another.
//!
//! They are counted down every chain of pieces that rest on each other, whatever else lies between
//! them. So the cartons on two stacked pallets count together.

use std::collections::BTreeMap;
use std::sync::Arc;

use super::base::{Answer, Finding, Footing, Inspection, Placed, Rule, RuleId, Stack, Tracker};
use crate::model::{Built, Cargo, CartonLayers, ItemId, Length, Load, Space, Z};
use crate::words::message;

pub const ID: RuleId = RuleId::fault("max_layers");

pub struct MaxLayers;

/// The row that is counted. Cartons keep the scene's numbers even where a solver renumbers the rows.
#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
enum Row {
    Loose(ItemId),
    Cartons(ItemId),
}

/// What one piece adds to the count of a row.
struct Layers {
    row: Row,
    added: u32,
    limit: u32,
}

fn layers_of(item: ItemId, cargo: &Cargo) -> impl Iterator<Item = Layers> {
    let own = cargo.handling.max_layers.map(|limit| Layers {
        row: Row::Loose(item),
        added: 1,
        limit,
    });
    let cartons = cargo.built.iter().flat_map(|built| &built.inherited.layers);
    own.into_iter().chain(cartons.map(|cartons| Layers {
        row: Row::Cartons(cartons.row),
        added: cartons.layers,
        limit: cartons.limit,
    }))
}

impl Rule for MaxLayers {
    fn id(&self) -> RuleId {
        ID
    }

    fn max_layers(&self, cargo: &Cargo) -> u32 {
        // Which row it is does not matter here.
        layers_of(ItemId(0), cargo)
            .map(|layers| (layers.limit / layers.added).max(1))
            .fold(u32::MAX, u32::min)
    }

    fn tracker(&self, load: &Load, space: &Space) -> Option<Box<dyn Tracker>> {
        let could_break = |cargo: &Cargo| match cargo.handling.max_layers {
            Some(limit) => limit < cargo.item.quantity && fits_higher(cargo, limit, space),
            None => layers_of(ItemId(0), cargo).next().is_some(),
        };
        let applies = load.cargo.iter().any(could_break);
        applies.then(|| Box::new(LayerCounts::default()) as _)
    }

    fn inspect(&self, inspection: &Inspection) -> Vec<Finding> {
        let own_layers =
            |step: usize| layers_of(inspection.placements[step].item, inspection.cargo(step));
        if inspection
            .steps()
            .all(|step| own_layers(step).next().is_none())
        {
            return Vec::new();
        }
        let mut findings = Vec::new();
        for (step, counts) in count_upward(inspection, inspection.footings())
            .iter()
            .enumerate()
        {
            for Layers { row, limit, .. } in own_layers(step) {
                let layers = counts[&row];
                if layers > limit {
                    let message = message!("piece-too-many-layers", layers, limit);
                    findings.push(inspection.finding(ID, step, message));
                }
            }
        }
        findings
    }
}

/// Whether there is room for more than `layers` pieces, of which a pinned one may stand out at the top.
fn fits_higher(cargo: &Cargo, layers: u32, space: &Space) -> bool {
    let lowest = cargo.poses().iter().map(|pose| pose[Z]).min();
    let lowest = lowest.unwrap_or(Length::ZERO);
    // A lying cylinder may sink deep into the hollow between two others.
    let sunk = if cargo.is_lying() {
        lowest
    } else {
        cargo.nesting
    };
    lowest + (lowest - sunk) * i64::from(layers) <= space.envelope().max[Z]
}

/// For each piece, the most layers of each limited row in any chain from the floor up to it.
fn count_upward(inspection: &Inspection, footings: &[Footing]) -> Vec<BTreeMap<Row, u32>> {
    let mut counts: Vec<BTreeMap<Row, u32>> = vec![BTreeMap::new(); footings.len()];
    let mut upward: Vec<_> = (0..footings.len()).collect();
    upward.sort_by_key(|&step| inspection.body(step).min[Z]);
    for step in upward {
        let mut own: BTreeMap<Row, u32> = BTreeMap::new();
        for &(below, _) in &footings[step].carriers {
            for (&row, &count) in &counts[below] {
                let most = own.entry(row).or_default();
                *most = count.max(*most);
            }
        }
        for layers in layers_of(inspection.placements[step].item, inspection.cargo(step)) {
            *own.entry(layers.row).or_default() += layers.added;
        }
        counts[step] = own;
    }
    counts
}

/// How high each limited row is stacked on a pallet.
pub fn on_pallet(load: &Load, built: &Built) -> Vec<CartonLayers> {
    let limit_of = |row: ItemId| load.cargo(row).handling.max_layers;
    if built
        .contents
        .iter()
        .all(|carton| limit_of(carton.item).is_none())
    {
        return Vec::new();
    }
    let inspection = Inspection::new(load, &built.pallet, &built.contents);
    let counts = count_upward(&inspection, inspection.footings_despite_overlaps());
    let mut highest: BTreeMap<ItemId, CartonLayers> = BTreeMap::new();
    for (carton, counts) in built.contents.iter().zip(counts) {
        let row = carton.item;
        if let Some(limit) = limit_of(row) {
            let layers = counts[&Row::Loose(row)];
            let entry = highest
                .entry(row)
                .or_insert(CartonLayers { row, layers, limit });
            entry.layers = entry.layers.max(layers);
        }
    }
    highest.into_values().collect()
}

/// The fast answer: for each stack, the layers of each limited row up to its top.
#[derive(Clone, Default)]
struct LayerCounts {
    /// Shared, since a search copies its trackers often. `None` stands for no counts.
    by_stack: Vec<Option<Counts>>,
}

type Counts = Arc<[(Row, u32)]>;

impl LayerCounts {
    fn under(&self, placed: &Placed, stack: &Stack) -> impl Iterator<Item = (Row, u32)> {
        placed
            .below(stack)
            .filter_map(|contact| self.by_stack[contact.index].as_deref())
            .flatten()
            .copied()
    }

    fn count_with(&self, placed: &Placed, stack: &Stack, layers: &Layers) -> u32 {
        let of_its_row = self
            .under(placed, stack)
            .filter(|&(row, _)| row == layers.row);
        let below = of_its_row.map(|(_, count)| count).max().unwrap_or(0);
        below + layers.added * stack.layers
    }
}

impl Tracker for LayerCounts {
    fn allows(&self, placed: &Placed, stack: &Stack) -> Answer {
        let own = || layers_of(stack.item, placed.cargo(stack));
        if own().any(|layers| self.count_with(placed, stack, &layers) > layers.limit) {
            return Answer::No;
        }
        // Under an overhang it would raise the counts of what is above it, which are not tracked.
        let is_under_overhang = placed.above(stack).next().is_some();
        if is_under_overhang
            && (own().next().is_some() || self.under(placed, stack).next().is_some())
        {
            return Answer::Unsure;
        }
        Answer::Yes
    }

    fn add(&mut self, placed: &Placed, stack: &Stack) {
        let mut counts: Vec<_> = self.under(placed, stack).collect();
        for layers in layers_of(stack.item, placed.cargo(stack)) {
            counts.push((layers.row, self.count_with(placed, stack, &layers)));
        }
        // The greatest count of each row comes first, and is the one that is kept.
        counts.sort_unstable_by(|a, b| b.cmp(a));
        counts.dedup_by_key(|&mut (row, _)| row);
        self.by_stack
            .push((!counts.is_empty()).then(|| counts.into()));
    }

    fn take_back(&mut self) {
        self.by_stack.pop();
    }
}

#[cfg(test)]
mod tests {
    use super::ID;
    use crate::testing::*;

    #[test]
    fn layers_are_counted_through_other_cargo() {
        let cargo = "(size: (50, 50, 10), quantity: 3, max_layers: 2), (size: (50, 50, 10))";
        let scene = load("(size: (50, 50, 50))", cargo);
        let tower = [
            (0, [0, 0, 0]),
            (1, [0, 0, 10]),
            (0, [0, 0, 20]),
            (0, [0, 0, 30]),
        ];
        assert!(verdict(ID, &scene, &tower[..3]).is_empty());
        assert_eq!(
            verdict(ID, &scene, &tower),
            ["step 4 (Item 1) makes 3 layers of its cargo, which may be stacked 2 high"]
        );
    }

    #[test]
    fn every_method_stacks_as_high_as_allowed_and_no_higher() {
        let room = "(size: (240, 80, 250), count: 1)";
        let cartons = "size: (40, 40, 20), quantity: 108, max_layers: 4";
        // Two pallets of three layers may not stand on each other, so they are built lower.
        let cases = [
            (format!("({cartons})"), "", 12 * 4),
            (format!("({cartons}, cylinder: true)"), "", 12 * 4),
            (
                format!("({cartons}, pallet: \"eur\")"),
                "pallet_height: 60",
                12 * 4,
            ),
            (
                format!("({cartons}, pallet: \"eur\")"),
                "pallet_height: 80",
                12 * 4,
            ),
        ];
        for (cargo, rules, expected) in cases {
            for method in LOAD_METHODS {
                let plan = solved_by(&load_with_rules(room, &cargo, rules), method);
                assert_eq!(placed(&plan), expected, "{method:?} {cargo} {rules}");
            }
        }
    }

    #[test]
    fn nothing_of_its_row_goes_under_a_pin_that_stands_out() {
        let scene = scene(
            "Load(spaces: [(size: (50, 50, 60), count: 1, outsize: (top: 20))], rules: (support: 0),
                cargo: [(size: (50, 50, 40), quantity: 2, max_layers: 1)],
                pins: [(item: 0, position: (0, 0, 40), size: (50, 50, 40))])",
        );
        for method in LOAD_METHODS {
            assert_eq!(placed(&solved_by(&scene, method)), 1, "{method:?}");
        }
    }

    #[test]
    fn like_rows_are_counted_each_for_itself() {
        let row = "(size: (50, 50, 10), quantity: 2, max_layers: 2),";
        let scene = load("(size: (50, 50, 50), count: 1)", &row.repeat(2));
        assert_eq!(placed(&solved(&scene)), 4);
    }
}
