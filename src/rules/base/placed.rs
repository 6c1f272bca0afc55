//! A space part-way through loading, as the fast answers see it.

use std::sync::Arc;

use super::top_faces::TopFaces;
use crate::model::{
    Area, Cargo, CargoShape, Cuboid, ItemId, Length, Load, Placement, Posed, Size, Space, Weight, Z,
};

/// Like pieces exactly on top of each other. A single piece is a stack of one layer.
#[derive(Clone, Copy, Debug)]
pub struct Stack {
    pub item: ItemId,
    /// The box round all its layers.
    pub body: Cuboid,
    pub layers: u32,
}

impl Stack {
    /// From the lowest up.
    pub fn pieces(self) -> impl Iterator<Item = Placement> {
        let layers = i64::from(self.layers);
        let bottom = self.body.min[Z];
        let height = self.pose()[Z];
        let lowest = Placement::new(self.item, self.body.spanning(Z, bottom, bottom + height));
        (0..layers).map(move |layer| lowest.moved(Z, height * layer))
    }

    /// The size of one piece.
    pub fn pose(&self) -> Size {
        let [length, width, height] = self.body.size();
        [length, width, height / i64::from(self.layers)]
    }

    pub fn is_on_the_floor(&self) -> bool {
        self.body.min[Z] == Length::ZERO
    }
}

impl From<Placement> for Stack {
    fn from(Placement { item, body, .. }: Placement) -> Self {
        Self {
            item,
            body,
            layers: 1,
        }
    }
}

/// Where a new stack touches one under it.
pub struct Contact<'a> {
    /// The lower stack's index, in the order of adding.
    pub index: usize,
    pub stack: &'a Stack,
    pub area: Area,
}

/// The stacks in a space so far, pinned pieces included.
#[derive(Clone)]
pub struct Placed<'a> {
    pub load: &'a Load,
    pub space: &'a Space,
    stacks: Vec<Stack>,
    tops: TopFaces,
    /// The tops of the space's obstacles, cut so that none overlaps another.
    obstacle_tops: Arc<TopFaces>,
    /// The indices of the stacks that a later one could touch from below.
    overhanging: Vec<usize>,
}

impl<'a> Placed<'a> {
    /// `obstacles` must not overlap, or the area that they carry would count twice.
    pub(super) fn new(load: &'a Load, space: &'a Space, obstacles: &[Cuboid]) -> Self {
        let mut obstacle_tops = TopFaces::default();
        for &obstacle in obstacles {
            obstacle_tops.push(obstacle);
        }
        Self {
            load,
            space,
            stacks: Vec::new(),
            tops: TopFaces::default(),
            obstacle_tops: Arc::new(obstacle_tops),
            overhanging: Vec::new(),
        }
    }

    /// In the order of adding.
    pub fn stacks(&self) -> &[Stack] {
        &self.stacks
    }

    pub fn cargo(&self, stack: &Stack) -> &'a Cargo {
        self.load.cargo(stack.item)
    }

    pub fn weight_of(&self, stack: &Stack) -> Weight {
        self.cargo(stack).weight * i64::from(stack.layers)
    }

    /// The lowest piece of a stack, and the highest.
    pub fn ends_of(&self, stack: &Stack) -> [Posed<'a>; 2] {
        let (body, height) = (stack.body, stack.pose()[Z]);
        [body.min[Z], body.max[Z] - height].map(|base| {
            let piece = Placement::new(stack.item, body.spanning(Z, base, base + height));
            self.load.posed(&piece)
        })
    }

    /// The stacks that `stack` would rest on. Cylinders that lie staggered are not seen to touch.
    pub fn below(&self, stack: &Stack) -> impl Iterator<Item = Contact<'_>> {
        let only = self.only_carrier(stack);
        let mut seat = stack.body;
        if let Some(only) = only {
            seat.min[Z] = self.stacks[only].body.max[Z];
        }
        self.tops
            .under(&seat)
            .filter(move |&(index, _)| only.is_none_or(|only| only == index))
            .map(|(index, _)| Contact {
                index,
                stack: &self.stacks[index],
                area: self.area_carried(&self.stacks[index], stack),
            })
            .filter(|contact| contact.area > 0)
    }

    /// The stacks that would rest on `stack`, because it slides in under their overhang.
    pub fn above(&self, stack: &Stack) -> impl Iterator<Item = &Stack> {
        self.overhanging
            .iter()
            .map(|&index| &self.stacks[index])
            .filter(|upper| upper.body.rests_on(&stack.body) && self.area_carried(stack, upper) > 0)
    }

    fn area_carried(&self, lower: &Stack, upper: &Stack) -> Area {
        let cargo = self.cargo(lower);
        if cargo.is_lying() {
            let ([_, lower], [upper, _]) = (self.ends_of(lower), self.ends_of(upper));
            return if upper.rests_on(lower) {
                upper.area_on(lower)
            } else {
                0
            };
        }
        cargo.area_carried(&lower.body, self.cargo(upper), &upper.body)
    }

    /// The part of the stack's base that the floor, obstacles and other stacks would carry.
    pub fn carried_area(&self, stack: &Stack) -> Area {
        if stack.is_on_the_floor() {
            return stack.body.base_area();
        }
        let on_stacks: Area = self.below(stack).map(|contact| contact.area).sum();
        self.area_on_obstacles(stack) + on_stacks
    }

    pub fn area_on_obstacles(&self, stack: &Stack) -> Area {
        self.obstacle_tops
            .under(&stack.body)
            .map(|(_, obstacle)| obstacle.shared_base(&stack.body))
            .sum()
    }

    /// The bodies of the stacks whose top touches the base of `region`.
    pub(super) fn stacks_under(&self, region: Cuboid) -> impl Iterator<Item = Cuboid> {
        self.tops.under(&region).map(|(_, &body)| body)
    }

    /// The obstacles whose top touches the base of `region`.
    pub(super) fn obstacles_under(&self, region: Cuboid) -> impl Iterator<Item = Cuboid> {
        self.obstacle_tops.under(&region).map(|(_, &body)| body)
    }

    pub(super) fn push(&mut self, stack: Stack) {
        if self.may_overhang(&stack) {
            self.overhanging.push(self.stacks.len());
        }
        self.tops.push(stack.body);
        self.stacks.push(stack);
    }

    pub(super) fn pop(&mut self) {
        self.stacks.pop();
        self.tops.pop();
        let removed = self.stacks.len();
        self.overhanging.pop_if(|index| *index == removed);
    }

    fn may_overhang(&self, stack: &Stack) -> bool {
        if stack.is_on_the_floor() {
            return false;
        }
        let mut carried = self.area_on_obstacles(stack);
        let mut is_on_drums = false;
        for contact in self.below(stack) {
            carried += contact.area;
            is_on_drums |= self.cargo(contact.stack).shape == CargoShape::Drum;
        }
        // The squares of nested drums overlap, so their areas can add up to more than they cover.
        let spans_drums = is_on_drums && self.only_carrier(stack).is_none();
        spans_drums || carried < stack.body.base_area()
    }

    /// The stack that it is nested in, or the drum that a drum stands squarely on.
    fn only_carrier(&self, stack: &Stack) -> Option<usize> {
        let cargo = self.cargo(stack);
        if cargo.fills_its_box() {
            return None;
        }
        let [upper, _] = self.ends_of(stack);
        let seats = [stack.body.moved(Z, cargo.nesting), stack.body];
        let near = seats.iter().flat_map(|seat| self.tops.under(seat));
        near.map(|(index, _)| index).find(|&index| {
            let [_, lower] = self.ends_of(&self.stacks[index]);
            upper.rests_on(lower) && upper.rests_only_on(lower)
        })
    }
}
