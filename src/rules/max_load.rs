//! No piece carries more than its `max_load`.
//!
//! A piece's burden is the weight that rests on it. Each piece passes its own weight and its
//! burden down to what carries it, in proportion to the areas of contact. On a built pallet, the
//! weight goes on down through the cartons that it really stands on.

use std::cmp::Reverse;
use std::ops::Range;

use super::base::{Answer, Finding, Footing, Inspection, Placed, Rule, RuleId, Stack, Tracker};
use crate::model::{Area, Cargo, ItemId, Length, Load, PalletTop, Placement, Space, Weight, Z};
use crate::words::{Value, message};

pub const ID: RuleId = RuleId::fault("max_load");

/// Burdens are shared out in floats, so the verdict lets a milligram too much pass.
const VERDICT_TOLERANCE: Weight = Weight(1000);
/// The fast answer is stricter, which leaves room for its different rounding. In micrograms.
const FAST_TOLERANCE: f64 = 100.0;
/// An excess of more micrograms than this is beyond all rounding.
const CERTAIN_EXCESS: f64 = 1e6;

pub struct MaxLoad;

impl Rule for MaxLoad {
    fn id(&self) -> RuleId {
        ID
    }

    fn max_layers(&self, cargo: &Cargo) -> u32 {
        match cargo.handling.max_load {
            Some(limit) if cargo.weight > Weight::ZERO => {
                u32::try_from(limit / cargo.weight + 1).unwrap_or(u32::MAX)
            }
            _ => u32::MAX,
        }
    }

    fn tracker(&self, load: &Load, _space: &Space) -> Option<Box<dyn Tracker>> {
        let applies = load
            .cargo
            .iter()
            .any(|cargo| cargo.handling.max_load.is_some());
        applies.then(|| Box::new(SpareStrength::default()) as _)
    }

    fn inspect(&self, inspection: &Inspection) -> Vec<Finding> {
        let weights = own_weights(inspection);
        let burdens = share_out(inspection.placements, inspection.footings(), &weights);
        let mut findings = Vec::new();
        for (step, &burden) in burdens.iter().enumerate() {
            let Some(limit) = inspection.cargo(step).handling.max_load else {
                continue;
            };
            if burden > limit + VERDICT_TOLERANCE {
                let message = message!("piece-overloaded", burden, limit);
                findings.push(inspection.finding(ID, step, message));
            } else if burden > Weight::ZERO {
                findings.extend(crushed_carton(inspection, step, &burdens));
            }
        }
        findings
    }
}

/// The first carton of a built pallet that carries too much. The pallet's own `max_load` holds only
/// for a weight that is spread over all of its top.
fn crushed_carton(outer: &Inspection, pallet: usize, burdens: &[Weight]) -> Option<Finding> {
    let built = outer.cargo(pallet).built.as_deref()?;
    let from_outside = weights_on_cartons(outer, pallet, burdens)?;
    let rows: Vec<_> = built.carton_rows.keys().collect();
    let renumbered = |carton: &Placement| Placement {
        item: ItemId(rows.partition_point(|&&row| row < carton.item)),
        ..*carton
    };
    let cartons: Vec<_> = built.contents.iter().map(renumbered).collect();
    let load = Load::new(Vec::new(), built.carton_rows.values().cloned().collect());
    let inner = Inspection::new(&load, &built.pallet, &cartons);
    let mut weights = own_weights(&inner);
    for (weight, &added) in weights.iter_mut().zip(&from_outside) {
        *weight += added;
    }
    let from_cartons = burdens_if(&inner, &weights);
    inner.steps().find_map(|carton| {
        let limit = inner.cargo(carton).handling.max_load?;
        let burden = from_cartons[carton] + from_outside[carton];
        (burden > limit + VERDICT_TOLERANCE).then(|| {
            let cargo = Value::name(&inner.cargo(carton).item.name);
            let message = message!("piece-has-overloaded-carton", cargo, burden, limit);
            outer.finding(ID, pallet, message)
        })
    })
}

/// For each carton of a built pallet, what the pieces on the pallet press on it with. `None` if one
/// piece covers all of its top, and so presses evenly.
fn weights_on_cartons(
    outer: &Inspection,
    pallet: usize,
    burdens: &[Weight],
) -> Option<Vec<Weight>> {
    let body = outer.body(pallet);
    let built = outer.cargo(pallet).built.as_deref()?;
    let cartons: Vec<_> = built.cartons_in_space(&body).collect();
    let mut weights = vec![0.0; cartons.len()];
    let over_the_top = body.spanning(Z, body.max[Z], body.max[Z] + Length::TICK);
    for upper in outer.piece_tree().within(&over_the_top) {
        let footing = &outer.footings()[upper];
        let Some((_, carried)) = footing.carriers.iter().find(|(below, _)| *below == pallet) else {
            continue;
        };
        let whole = (burdens[upper] + outer.cargo(upper).weight).as_f64();
        let on_pallet = whole * *carried as f64 / footing.carried as f64;
        let contact = |carton: &Placement| {
            let touches = carton.body.max[Z] == body.max[Z];
            touches.then(|| carton.body.shared_base(&outer.body(upper)) as f64)
        };
        let all_contact: f64 = cartons.iter().filter_map(contact).sum();
        if all_contact == outer.cargo(pallet).pallet_top()?.area() as f64 {
            return None;
        }
        for (weight, carton) in weights.iter_mut().zip(&cartons) {
            *weight += contact(carton).map_or(0.0, |area| on_pallet * area / all_contact);
        }
    }
    Some(
        weights
            .into_iter()
            .map(|weight| Weight(weight as i64))
            .collect(),
    )
}

/// The weight that each piece carries, from everything above it.
pub fn burdens(load: &Load, space: &Space, placements: &[Placement]) -> Vec<Weight> {
    let inspection = Inspection::new(load, space, placements);
    burdens_if(&inspection, &own_weights(&inspection))
}

/// The same if the pieces had these weights.
pub fn burdens_if(inspection: &Inspection, weights: &[Weight]) -> Vec<Weight> {
    let footings = inspection.footings_despite_overlaps();
    share_out(inspection.placements, footings, weights)
}

fn own_weights(inspection: &Inspection) -> Vec<Weight> {
    inspection
        .steps()
        .map(|step| inspection.cargo(step).weight)
        .collect()
}

/// Works out the burdens from the top of the load down.
fn share_out(placements: &[Placement], footings: &[Footing], weights: &[Weight]) -> Vec<Weight> {
    let mut burdens = vec![0.0; footings.len()];
    let mut downward: Vec<_> = (0..footings.len()).collect();
    downward.sort_by_key(|&step| Reverse(placements[step].body.min[Z]));
    for step in downward {
        let footing = &footings[step];
        let passed_down = burdens[step] + weights[step].as_f64();
        for &(below, contact) in &footing.carriers {
            burdens[below] += passed_down * contact as f64 / footing.carried as f64;
        }
    }
    burdens
        .into_iter()
        .map(|burden| Weight(burden.round() as i64))
        .collect()
}

/// What more a stack of this cargo can carry on its top, in micrograms. Infinite with no limit.
pub fn spare_strength(cargo: &Cargo, layers: u32) -> f64 {
    match cargo.handling.max_load {
        Some(limit) => (limit - cargo.weight * i64::from(layers - 1)).as_f64(),
        None => f64::INFINITY,
    }
}

/// The fast answer: how much more each stack can carry, lowered as others are set on it.
#[derive(Clone, Default)]
struct SpareStrength {
    /// One for each placed stack. After that of a built pallet come those of its top cartons.
    bearers: Vec<Bearer>,
    /// For each placed stack, the index of its bearer.
    bearer_of_stack: Vec<usize>,
    /// The shares of all bearers, end to end.
    shares: Vec<Share>,
    /// What `take_back` must restore, the latest last.
    undo_log: Vec<Lowering>,
}

#[derive(Clone)]
struct Bearer {
    /// In micrograms.
    spare: f64,
    /// Its part of `shares`.
    rests_on: Range<usize>,
    /// A top carton is given its share of the pallet's strength. That is safe, but may be too little.
    is_top_carton: bool,
}

/// The part of a stack's weight that goes to one stack under it.
#[derive(Clone, Copy)]
struct Share {
    bearer: usize,
    fraction: f64,
}

/// Records that adding the stack `cause` lowered the strength of `bearer`.
#[derive(Clone)]
struct Lowering {
    cause: usize,
    bearer: usize,
    spare_before: f64,
    burden: f64,
}

impl SpareStrength {
    /// Where a new stack's weight goes. Stacks with no limit on or under them are left out.
    fn shares_of(&self, placed: &Placed, stack: &Stack) -> Vec<Share> {
        let mut shares = Vec::new();
        if stack.is_on_the_floor() {
            return shares;
        }
        let mut carried = placed.area_on_obstacles(stack);
        for contact in placed.below(stack) {
            carried += contact.area;
            let index = self.bearer_of_stack[contact.index];
            let bearer = &self.bearers[index];
            let area = as_float(contact.area);
            if let Some(top) = limited_top(placed.cargo(contact.stack)) {
                let contacts = || top.contacts(&contact.stack.body, &stack.body);
                let on_cartons: Area = contacts().sum();
                if on_cartons < top.area() {
                    let touched = contacts().enumerate().filter(|&(_, own)| own > 0);
                    shares.extend(touched.map(|(carton, own)| Share {
                        bearer: index + 1 + carton,
                        fraction: area * as_float(own) / as_float(on_cartons),
                    }));
                    continue;
                }
            }
            if bearer.spare.is_finite() || !bearer.rests_on.is_empty() {
                shares.push(Share {
                    bearer: index,
                    fraction: area,
                });
            }
        }
        for share in &mut shares {
            share.fraction /= as_float(carried);
        }
        shares
    }

    /// Each passes all that it carries on to the pallet, which is the latest bearer.
    fn add_top_cartons(&mut self, pallet: &Cargo, top: &PalletTop) {
        self.shares.push(Share {
            bearer: self.bearers.len() - 1,
            fraction: 1.0,
        });
        let per_area = spare_strength(pallet, 1) / as_float(top.area());
        self.bearers.extend(top.cartons.iter().map(|carton| Bearer {
            spare: per_area * as_float(carton.base_area()),
            rests_on: self.shares.len() - 1..self.shares.len(),
            is_top_carton: true,
        }));
    }
}

/// The top of a built pallet that has a weak carton in it.
fn limited_top(cargo: &Cargo) -> Option<&PalletTop> {
    cargo.handling.max_load.and(cargo.pallet_top())
}

/// Converting from 64 bits is many times faster than from 128, and any real area fits.
fn as_float(area: Area) -> f64 {
    i64::try_from(area).map_or_else(|_| area as f64, |small| small as f64)
}

/// Each bearer that a weight reaches through `first`, with the fraction of it that it carries.
fn spread(bearers: &[Bearer], shares: &[Share], first: Vec<Share>) -> impl Iterator<Item = Share> {
    let mut waiting = first;
    std::iter::from_fn(move || {
        // A stack rests only on earlier ones, so the latest has received all that it will.
        let latest = (0..waiting.len()).max_by_key(|&index| waiting[index].bearer)?;
        let reached = waiting.swap_remove(latest);
        for share in &shares[bearers[reached.bearer].rests_on.clone()] {
            let fraction = share.fraction * reached.fraction;
            match waiting
                .iter_mut()
                .find(|other| other.bearer == share.bearer)
            {
                Some(other) => other.fraction += fraction,
                None => waiting.push(Share { fraction, ..*share }),
            }
        }
        Some(reached)
    })
}

impl Tracker for SpareStrength {
    fn allows(&self, placed: &Placed, stack: &Stack) -> Answer {
        // Under an overhang it would take over a part of that weight, which is not tracked.
        if placed.above(stack).next().is_some() {
            return Answer::Unsure;
        }
        let shares = self.shares_of(placed, stack);
        let weight = placed.weight_of(stack).as_f64();
        for Share { bearer, fraction } in spread(&self.bearers, &self.shares, shares) {
            let excess = fraction * weight - self.bearers[bearer].spare;
            if excess > CERTAIN_EXCESS && !self.bearers[bearer].is_top_carton {
                return Answer::No;
            } else if excess > FAST_TOLERANCE {
                return Answer::Unsure;
            }
        }
        Answer::Yes
    }

    fn add(&mut self, placed: &Placed, stack: &Stack) {
        let shares = self.shares_of(placed, stack);
        let first_share = self.shares.len();
        self.shares.extend(&shares);
        let weight = placed.weight_of(stack).as_f64();
        let first_lowering = self.undo_log.len();
        for Share { bearer, fraction } in spread(&self.bearers, &self.shares, shares) {
            self.undo_log.push(Lowering {
                cause: self.bearer_of_stack.len(),
                bearer,
                spare_before: self.bearers[bearer].spare,
                burden: fraction * weight,
            });
        }
        for lowering in &self.undo_log[first_lowering..] {
            self.bearers[lowering.bearer].spare -= lowering.burden;
        }
        let cargo = placed.cargo(stack);
        self.bearer_of_stack.push(self.bearers.len());
        self.bearers.push(Bearer {
            spare: spare_strength(cargo, stack.layers),
            rests_on: first_share..self.shares.len(),
            is_top_carton: false,
        });
        if let Some(top) = limited_top(cargo) {
            self.add_top_cartons(cargo, top);
        }
    }

    fn take_back(&mut self) {
        let Some(latest) = self.bearer_of_stack.pop() else {
            return;
        };
        self.shares.truncate(self.bearers[latest].rests_on.start);
        self.bearers.truncate(latest);
        let cause = self.bearer_of_stack.len();
        while let Some(lowering) = self.undo_log.pop_if(|lowering| lowering.cause == cause) {
            self.bearers[lowering.bearer].spare = lowering.spare_before;
        }
    }

    fn commit(&mut self) {
        self.undo_log.clear();
    }
}
