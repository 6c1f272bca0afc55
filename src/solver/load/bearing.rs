//! How much more each stack can carry, kept up to date as stacks are added.

use std::collections::BTreeMap;
use std::ops::Range;

use super::tops::Tops;
use crate::model::{Cargo, Cuboid, Length, Z};

/// Like boxes exactly on top of each other.
#[derive(Clone, Copy)]
pub struct Stack {
    pub body: Cuboid,
    /// In micrograms, like `spare`.
    pub weight: f64,
    /// What more it can carry: infinite with no limit, negative when nothing may touch its top.
    pub spare: f64,
}

impl Stack {
    pub fn of(cargo: &Cargo, layers: u32, body: Cuboid) -> Self {
        let weight = cargo.weight.as_f64();
        let limit = cargo
            .handling
            .max_load
            .map_or(f64::INFINITY, |limit| limit.as_f64());
        let spare = if cargo.handling.stackable {
            limit - weight * f64::from(layers - 1)
        } else {
            -1e6
        };
        Self {
            body,
            weight: weight * f64::from(layers),
            spare,
        }
    }
}

/// The most layers of one cargo that its lowest piece carries.
pub fn most_layers(cargo: &Cargo) -> u32 {
    match cargo.handling.max_load {
        _ if !cargo.handling.stackable || cargo.handling.floor_only => 1,
        Some(limit) if cargo.weight.0 > 0 => (limit / cargo.weight + 1).min(u32::MAX.into()) as u32,
        _ => u32::MAX,
    }
}

/// A tenth of the check's tolerance, in micrograms.
const TOLERANCE: f64 = 100.0;

#[derive(Clone, Default)]
pub struct Bearing {
    tops: Tops,
    members: Vec<Member>,
    /// For each member in turn: whom it rests on, and with which share of its weight.
    shares: Vec<(usize, f64)>,
    obstacles: usize,
    /// Whether a later stack could end up under an earlier one.
    has_overhangs: bool,
}

#[derive(Clone)]
struct Member {
    spare: f64,
    /// Only those with a limit on or below them.
    rests_on: Range<usize>,
}

impl Bearing {
    pub fn new(obstacles: &[Cuboid], has_overhangs: bool) -> Self {
        let mut bearing = Self {
            obstacles: obstacles.len(),
            has_overhangs,
            ..Self::default()
        };
        for &obstacle in obstacles {
            bearing.tops.push(obstacle);
            bearing.members.push(Member {
                spare: f64::INFINITY,
                rests_on: 0..0,
            });
        }
        bearing
    }

    pub fn allows(&self, stack: &Stack) -> bool {
        !self.slides_under(stack) && self.spread(&self.footing(stack), stack.weight).1
    }

    /// Adds a stack whatever the limits say.
    pub fn add(&mut self, stack: &Stack) {
        self.add_noting(stack, &mut Vec::new());
    }

    /// Whether all of the stacks, added in turn, would be borne. It leaves no trace.
    pub fn would_bear(&mut self, stacks: &[Stack]) -> bool {
        let (members, shares) = (self.members.len(), self.shares.len());
        let mut earlier = Vec::new();
        let borne = stacks
            .iter()
            .all(|stack| !self.slides_under(stack) && self.add_noting(stack, &mut earlier));
        for (index, spare) in earlier.into_iter().rev() {
            self.members[index].spare = spare;
        }
        self.members.truncate(members);
        self.shares.truncate(shares);
        self.tops.truncate(members);
        borne
    }

    fn add_noting(&mut self, stack: &Stack, earlier: &mut Vec<(usize, f64)>) -> bool {
        let footing = self.footing(stack);
        let (burdens, borne) = self.spread(&footing, stack.weight);
        for (index, burden) in burdens {
            earlier.push((index, self.members[index].spare));
            self.members[index].spare -= burden;
        }
        let first = self.shares.len();
        self.shares.extend(footing);
        self.members.push(Member {
            spare: stack.spare,
            rests_on: first..self.shares.len(),
        });
        self.tops.push(stack.body);
        borne
    }

    /// Touching an earlier box from below would take over part of its weight, so it is ruled out.
    fn slides_under(&self, stack: &Stack) -> bool {
        let touches = |above: &Cuboid| {
            above.min[Z] == stack.body.max[Z] && above.shared_base(&stack.body) > 0
        };
        self.has_overhangs && self.tops.bodies()[self.obstacles..].iter().any(touches)
    }

    fn footing(&self, stack: &Stack) -> Vec<(usize, f64)> {
        if stack.body.min[Z] == Length::ZERO {
            return Vec::new();
        }
        let contact =
            |(index, below): (usize, &Cuboid)| (index, below.shared_base(&stack.body) as f64);
        let mut footing: Vec<_> = self.tops.under(&stack.body).map(contact).collect();
        let total: f64 = footing.iter().map(|(_, area)| area).sum();
        footing.retain(|&(index, _)| {
            self.members[index].spare.is_finite() || !self.members[index].rests_on.is_empty()
        });
        footing.iter_mut().for_each(|(_, share)| *share /= total);
        footing
    }

    /// The extra burden on each member, and whether all bear it.
    fn spread(&self, footing: &[(usize, f64)], weight: f64) -> (Vec<(usize, f64)>, bool) {
        let mut waiting: BTreeMap<_, _> = footing
            .iter()
            .map(|&(index, share)| (index, share * weight))
            .collect();
        let (mut burdens, mut borne) = (Vec::new(), true);
        // A member rests only on earlier ones, so the latest has received all that it will.
        while let Some((index, burden)) = waiting.pop_last() {
            let member = &self.members[index];
            borne &= burden <= member.spare + TOLERANCE;
            burdens.push((index, burden));
            for &(below, share) in &self.shares[member.rests_on.clone()] {
                *waiting.entry(below).or_default() += share * burden;
            }
        }
        (burdens, borne)
    }
}
