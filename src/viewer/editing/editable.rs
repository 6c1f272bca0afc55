//! A plan taken apart for editing by hand: boxes are lifted out and put down, and then the plan is
//! made anew. A berth is one of the plan's spaces, and a step is a box's index in its berth.

use std::sync::Arc;

use super::dropping::Surroundings;
use super::racking::place_in_rack;
use super::settling;
use crate::check::{self, Finding};
use crate::model::{
    BoxTree, Cargo, Cuboid, Figures, ItemId, Layout, Length, Load, LoadedSpace, ORIGIN, Pin,
    Placement, Plan, Point, Reason, Space, SpaceId, X, Y, Z, fits_in,
};
use crate::rules::pins::pinned_steps;
use crate::rules::together;
use crate::solver::{self, load::in_loading_order};
use crate::viewer::document::Showing;
use crate::viewer::state::DisplayedPlans;

#[derive(Clone, Copy)]
pub struct EditableBox {
    pub placement: Placement,
    pub is_pinned: bool,
}

#[derive(Clone)]
pub struct EditablePlan {
    /// The plan as it was before the edit.
    plan: Arc<Plan>,
    load: Arc<Load>,
    berths: Vec<EditableSpace>,
}

#[derive(Clone)]
struct EditableSpace {
    space: SpaceId,
    boxes: Vec<EditableBox>,
}

/// Which boxes a pile takes in, beyond those that it starts from.
#[derive(Clone, Copy)]
enum Reach {
    /// All that they carry.
    Upward,
    /// All that carries them.
    Downward,
}

impl EditableSpace {
    fn bodies(&self) -> impl Iterator<Item = Cuboid> {
        self.boxes.iter().map(|held| held.placement.body)
    }

    /// The steps of `start`, and then of the boxes that they reach.
    fn steps_of_pile(&self, load: &Load, start: Vec<usize>, reach: Reach) -> Vec<usize> {
        let mut others = BoxTree::new(self.bodies());
        let mut pile = start;
        for &step in &pile {
            others.remove(step);
        }
        let mut next = 0;
        while let Some(&member) = pile.get(next) {
            let posed = |step: usize| load.posed(&self.boxes[step].placement);
            let own = posed(member);
            let mut near = others.within(&match reach {
                Reach::Upward => own.reach_above(),
                Reach::Downward => own.reach_below(),
            });
            near.retain(|&other| match reach {
                Reach::Upward => posed(other).rests_on(own),
                Reach::Downward => own.depends_on(posed(other)),
            });
            for touching in near {
                others.remove(touching);
                pile.push(touching);
            }
            next += 1;
        }
        pile
    }

    /// The pinned boxes and all that carries them, since a pin must not hang in the air.
    fn pinned_placements(&self, load: &Load) -> Vec<Placement> {
        let pinned = (0..self.boxes.len()).filter(|&step| self.boxes[step].is_pinned);
        let mut steps = self.steps_of_pile(load, pinned.collect(), Reach::Downward);
        steps.sort_unstable();
        steps
            .iter()
            .map(|&step| self.boxes[step].placement)
            .collect()
    }
}

impl EditablePlan {
    /// The plan on show, if it is a load that may be edited.
    pub fn on_show(showing: Showing, displayed: &DisplayedPlans) -> Option<Self> {
        Self::of(displayed.plan().filter(|_| showing == Showing::Plan)?)
    }

    /// `None` for a 2D plan. A plan with nothing loaded gets the one empty space that is on show.
    pub fn of(plan: &Arc<Plan>) -> Option<Self> {
        let (load, spaces) = plan.as_load()?;
        let mut berths = Vec::new();
        for (loaded, pinned) in spaces.iter().zip(pinned_steps(plan)) {
            let boxes = loaded.placements.iter().zip(pinned);
            let boxes = boxes.map(|(&placement, is_pinned)| EditableBox {
                placement,
                is_pinned,
            });
            berths.push(EditableSpace {
                space: loaded.space,
                boxes: boxes.collect(),
            });
        }
        if berths.is_empty() {
            berths.push(EditableSpace {
                space: SpaceId(0),
                boxes: Vec::new(),
            });
        }
        Some(Self {
            plan: plan.clone(),
            load: Arc::new(load.clone()),
            berths,
        })
    }

    fn space(&self, berth: usize) -> &Space {
        self.load.space(self.berths[berth].space)
    }

    /// Takes a box out, with or without all that it carries. The box itself comes first.
    pub fn lift(&mut self, berth: usize, step: usize, with_stack: bool) -> Vec<EditableBox> {
        let berth = &mut self.berths[berth];
        let mut steps = vec![step];
        if with_stack {
            steps = berth.steps_of_pile(&self.load, steps, Reach::Upward);
        }
        let lifted = steps.iter().map(|&step| berth.boxes[step]).collect();
        steps.sort_unstable();
        for step in steps.into_iter().rev() {
            berth.boxes.remove(step);
        }
        lifted
    }

    /// One piece of a row, from the leftovers. It stands as it is typed, if it fits that way.
    pub fn take_leftover(&self, item: ItemId) -> Vec<EditableBox> {
        let cargo = self.load.cargo(item);
        let room = self.space(0).envelope().size();
        let poses = cargo.poses().into_iter();
        let pose = poses.min_by_key(|&pose| (!fits_in(pose, room), pose != cargo.size));
        let body = Cuboid::new(ORIGIN, pose.unwrap_or(cargo.size));
        vec![EditableBox {
            placement: Placement::new(item, body),
            is_pinned: false,
        }]
    }

    /// Swaps a pile's length and width, keeping the least corner of its first box in place. A `centre`
    /// goes round by a quarter, so that two turns leave a piece end for end.
    pub fn turn(&self, pile: &mut [EditableBox]) {
        let Some(pivot) = pile.first().map(|first| first.placement.body.min) else {
            return;
        };
        let turned = |[x, y, z]: Point| [pivot[X] + y - pivot[Y], pivot[Y] + x - pivot[X], z];
        for held in pile {
            let Placement { item, body, turn } = &mut held.placement;
            let (cargo, old) = (self.load.cargo(*item), *body);
            body.min = turned(old.min);
            body.max = turned(old.max);
            if let Some([x, y, z]) = cargo.centre_in(&old, *turn) {
                let place = [
                    body.max[X] - (y - old.min[Y]),
                    body.min[Y] + x - old.min[X],
                    z,
                ];
                *turn = cargo.turn_with_centre_at(body, place).unwrap_or_default();
            }
        }
    }

    /// Stands a box at the next greater height that its orientation allows, or else the least.
    pub fn tip(&self, held: &mut EditableBox) {
        let body = &mut held.placement.body;
        let height = body.size()[Z];
        let poses = self.load.cargo(held.placement.item).poses().into_iter();
        let next = poses
            .filter(|pose| pose[Z] != height)
            .min_by_key(|pose| (pose[Z] < height, pose[Z]));
        if let Some(pose) = next {
            *body = Cuboid::new(body.min, pose);
        }
    }

    /// Moves a pile up by so many levels of the hall's racks, or down, but not under the floor.
    pub fn change_level(&self, berth: usize, pile: &mut [EditableBox], levels: i64) {
        let racks = self.space(berth).hall.iter().flat_map(|hall| &hall.racks);
        let pitch = racks
            .map(|rack| rack.level_height(1))
            .min()
            .unwrap_or_default();
        let lowest = pile
            .iter()
            .map(|held| held.placement.body.min[Z])
            .min()
            .unwrap_or_default();
        for held in pile {
            held.placement.body = held
                .placement
                .body
                .moved(Z, (pitch * levels).max(Length::ZERO - lowest));
        }
    }

    /// The pile with its first box near `at`: inside the walls, snapped, and dropped onto what is there.
    pub fn dropped_at(
        &self,
        berth: usize,
        pile: &[EditableBox],
        at: [Length; 2],
    ) -> Vec<EditableBox> {
        let space = self.space(berth);
        let surroundings = Surroundings {
            space,
            clearance: self.load.clearance,
            solids: self.berths[berth]
                .bodies()
                .chain(space.obstacles.clone())
                .collect(),
            round_step: self.plan.scene.units.length.round_step(),
        };
        let bodies: Vec<_> = pile.iter().map(|held| held.placement.body).collect();
        let mut dropped = pile.to_vec();
        if let (Some(hall), [only]) = (&space.hall, &mut dropped[..]) {
            let Placement { item, body, .. } = only.placement;
            let wanted = Cuboid::new([at[X], at[Y], body.min[Z]], body.size());
            let poses = self.load.cargo(item).poses();
            if let Some(place) = place_in_rack(hall, wanted, &poses, &surroundings.solids) {
                only.placement.body = place;
                return dropped;
            }
        }
        for (held, body) in dropped.iter_mut().zip(surroundings.dropped(&bodies, at)) {
            held.placement.body = body;
        }
        if let Some(first) = dropped.first().filter(|_| space.hall.is_none()) {
            let others = Vec::from_iter(self.berths[berth].boxes.iter().map(|held| held.placement));
            let shift = settling::shift(&self.load, &first.placement, &others);
            for held in &mut dropped {
                held.placement.body = held.placement.body.shifted(shift);
            }
        }
        dropped
    }

    /// The figures and the broken rules of a space with `pile` put in it.
    pub fn check_with(&self, berth: usize, pile: &[EditableBox]) -> (Figures, Vec<Finding>) {
        let boxes = self.berths[berth].boxes.iter().chain(pile);
        let placements: Vec<_> = boxes.map(|held| held.placement).collect();
        let space = self.space(berth);
        let mut faults = check::stowage_faults(&self.load, space, &placements);
        faults.extend(self.split_orders(pile, Some(berth)));
        (Figures::of(&self.load, space, &placements), faults)
    }

    /// The findings on the orders of `pile`, were it put into a berth or else left over.
    pub fn split_orders(&self, pile: &[EditableBox], into: Option<usize>) -> Vec<Finding> {
        let cargo = pile.iter().map(|held| self.load.cargo(held.placement.item));
        let orders: Vec<_> = cargo.flat_map(Cargo::orders).collect();
        let Some(ordered) = self
            .plan
            .scene
            .problem
            .as_load()
            .filter(|_| !orders.is_empty())
        else {
            return Vec::new();
        };
        let mut spaces = Vec::new();
        for (index, berth) in self.berths.iter().enumerate() {
            let added = pile.iter().filter(|_| into == Some(index));
            spaces.push(LoadedSpace {
                space: berth.space,
                placements: berth
                    .boxes
                    .iter()
                    .chain(added)
                    .map(|held| held.placement)
                    .collect(),
            });
        }
        let mut split = together::split_orders(ordered, &self.load, &spaces);
        orders
            .iter()
            .filter_map(|order| split.remove(order))
            .collect()
    }

    pub fn put(&mut self, berth: usize, pile: &[EditableBox]) {
        self.berths[berth].boxes.extend(pile);
    }

    /// Pinning takes in what carries the box, and unpinning lets go of what it carries.
    pub fn toggle_pin(&mut self, berth: usize, step: usize) {
        let berth = &mut self.berths[berth];
        let is_pinned = !berth.boxes[step].is_pinned;
        let reach = if is_pinned {
            Reach::Downward
        } else {
            Reach::Upward
        };
        for member in berth.steps_of_pile(&self.load, vec![step], reach) {
            berth.boxes[member].is_pinned = is_pinned;
        }
    }

    /// Empty spaces are dropped, and what was not put back becomes a leftover.
    pub fn into_plan(mut self) -> Arc<Plan> {
        self.berths.retain(|berth| !berth.boxes.is_empty());
        let mut scene = (*self.plan.scene).clone();
        if let Some(load) = scene.problem.as_load_mut() {
            load.pins = self.pins();
        }
        let spaces = self.berths.iter().map(|berth| {
            let placements: Vec<_> = berth.boxes.iter().map(|held| held.placement).collect();
            LoadedSpace {
                space: berth.space,
                placements: in_loading_order(&self.load, self.load.space(berth.space), &placements),
            }
        });
        let plan = Plan {
            shipment: self.plan.shipment.clone(),
            ..Plan::new(Arc::new(scene), Layout::Load(spaces.collect()))
        };
        let reason = |item: ItemId| {
            let earlier = self.plan.unplaced.iter().find(|left| left.item == item);
            earlier.map_or(Reason::ByHand, |left| left.reason)
        };
        Arc::new(solver::leftovers(plan, reason))
    }

    fn pins(&self) -> Vec<Pin> {
        let mut pins = Vec::new();
        for (number, berth) in self.berths.iter().enumerate() {
            for placement in berth.pinned_placements(&self.load) {
                pins.push(Pin::on(&self.load, &placement, berth.space, number));
            }
        }
        pins
    }
}
