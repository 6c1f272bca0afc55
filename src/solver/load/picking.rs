//! The order in which a picker comes to the rows, by their aisles.

use crate::model::{BoxTree, Load, Placement, Z};

/// For each row, the turn of its aisle. `None` for a row that names none.
pub fn turns(load: &Load) -> Vec<Option<usize>> {
    let aisles = || load.cargo.iter().map(|row| row.labels.aisle.as_deref());
    let mut route: Vec<_> = aisles().flatten().collect();
    let in_order = |a: &&str, b: &&str| alphanumeric_sort::compare_str(a, b);
    route.sort_by(in_order);
    route.dedup();
    let turn = |aisle: &str| route.partition_point(|other| in_order(other, &aisle).is_lt());
    aisles().map(|aisle| aisle.map(turn)).collect()
}

/// Brings each case of a pallet forward to its aisle's turn, as far as the cases under it allow.
/// They must be in order from the deck up.
pub fn follow_the_aisles(load: &Load, cases: &mut Vec<Placement>) {
    let turns = turns(load);
    if turns.iter().all(Option::is_none) {
        return;
    }
    let tree = BoxTree::new(cases.iter().map(|case| case.body));
    // A case whose aisle is past by the time that it can be set down waits for the next round.
    let mut visits: Vec<(usize, usize)> = Vec::new();
    for (index, case) in cases.iter().enumerate() {
        let under = tree.within(&case.body.before(Z)).into_iter();
        let earliest = under
            .filter(|&other| other < index)
            .map(|other| visits[other])
            .max();
        let (round, turn) = earliest.unwrap_or_default();
        let own = turns[case.item.0].unwrap_or(turn);
        visits.push((round + usize::from(own < turn), own));
    }
    let mut order: Vec<_> = (0..cases.len()).collect();
    order.sort_by_key(|&index| visits[index]);
    *cases = order.into_iter().map(|index| cases[index]).collect();
}
