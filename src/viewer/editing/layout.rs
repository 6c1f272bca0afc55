//! A plan taken apart for editing by hand: boxes are lifted out, put down, and the plan is made anew.

use std::sync::Arc;

use crate::check::{Finding, check_stowing};
use crate::model::{
    BoxTree, Cuboid, Figures, ItemId, Layout, Leftover, Length, Load, LoadedSpace, ORIGIN, Pin,
    Placement, Plan, Reason, Space, SpaceId, X, Y, Z,
};
use crate::solver::load::in_loading_order;

/// Boxes snap within this share of the space's width.
const SNAP: i64 = 25;

#[derive(Clone, Copy)]
pub struct EditableBox {
    pub placement: Placement,
    pub is_pinned: bool,
}

#[derive(Clone)]
pub struct EditablePlan {
    plan: Arc<Plan>,
    load: Arc<Load>,
    spaces: Vec<(SpaceId, Vec<EditableBox>)>,
}

impl EditablePlan {
    /// With no load yet, it has the one empty space that is on show.
    pub fn of(plan: &Arc<Plan>) -> Option<Self> {
        let (load, spaces) = plan.as_load()?;
        let pins = &plan.scene.problem.as_load()?.pins;
        let space = |(number, loaded): (usize, &LoadedSpace)| {
            let rank = |pin: &&Pin| {
                pins.iter()
                    .filter(|other| other.number < pin.number)
                    .map(|other| other.number)
                    .collect::<std::collections::BTreeSet<_>>()
                    .len()
            };
            let held = |&placement: &Placement| {
                let mut same = pins
                    .iter()
                    .filter(|pin| pin.placement == placement && pin.space == loaded.space);
                EditableBox {
                    placement,
                    is_pinned: same.any(|pin| pin.number == number || rank(&pin) == number),
                }
            };
            (loaded.space, loaded.placements.iter().map(held).collect())
        };
        let spaces = if spaces.is_empty() {
            vec![(SpaceId(0), Vec::new())]
        } else {
            spaces.iter().enumerate().map(space).collect()
        };
        Some(Self {
            plan: plan.clone(),
            load: Arc::new(load.clone()),
            spaces,
        })
    }

    fn space(&self, bay: usize) -> &Space {
        self.load.space(self.spaces[bay].0)
    }

    /// A box, and all that it carries (`upward`) or all that carries it.
    fn pile(&self, bay: usize, step: usize, upward: bool) -> Vec<usize> {
        let boxes = &self.spaces[bay].1;
        let mut tree = BoxTree::new(boxes.iter().map(|held| held.placement.body));
        let (mut pile, mut next) = (vec![step], 0);
        tree.remove(step);
        while let Some(body) = pile.get(next).map(|&member| boxes[member].placement.body) {
            let skin = if upward {
                body.spanning(Z, body.max[Z], body.max[Z] + Length::TICK)
            } else {
                body.skin_before(Z)
            };
            for touching in tree.within(&skin) {
                tree.remove(touching);
                pile.push(touching);
            }
            next += 1;
        }
        pile
    }

    /// Takes a box out, first in the list, with or without its stack.
    pub fn lift(&mut self, bay: usize, step: usize, with_stack: bool) -> Vec<EditableBox> {
        let mut pile = if with_stack {
            self.pile(bay, step, true)
        } else {
            vec![step]
        };
        let lifted = pile
            .iter()
            .map(|&member| self.spaces[bay].1[member])
            .collect();
        pile.sort_unstable();
        pile.into_iter()
            .rev()
            .for_each(|member| _ = self.spaces[bay].1.remove(member));
        lifted
    }

    /// One piece of a row, from the leftovers.
    pub fn take_leftover(&self, item: ItemId) -> Vec<EditableBox> {
        let cargo = self.load.cargo(item);
        let pose = cargo.poses().into_iter().min_by_key(|&pose| {
            (
                !crate::model::fits_in(pose, self.space(0).size()),
                pose != cargo.size,
            )
        });
        vec![EditableBox {
            placement: Placement {
                item,
                body: Cuboid::new(ORIGIN, pose.unwrap_or(cargo.size)),
            },
            is_pinned: false,
        }]
    }

    /// A quarter turn on the floor, about the first box's least corner.
    pub fn turn(group: &mut [EditableBox]) {
        let Some(pivot) = group.first().map(|first| first.placement.body.min) else {
            return;
        };
        let swapped =
            |[x, y, z]: [Length; 3]| [pivot[X] + y - pivot[Y], pivot[Y] + x - pivot[X], z];
        group
            .iter_mut()
            .map(|held| &mut held.placement.body)
            .for_each(|body| {
                *body = Cuboid {
                    min: swapped(body.min),
                    max: swapped(body.max),
                }
            });
    }

    /// The next way up that a box's orientation allows.
    pub fn tip(&self, held: &mut EditableBox) {
        let (Placement { item, body }, size) = (held.placement, held.placement.body.size());
        let next = self
            .load
            .cargo(item)
            .poses()
            .into_iter()
            .filter(|pose| pose[Z] != size[Z])
            .min_by_key(|pose| (pose[Z] < size[Z], pose[Z]));
        held.placement.body = Cuboid::new(body.min, next.unwrap_or(size));
    }

    /// The group with its first box near `at`: inside the walls, snapped, and dropped onto what is there.
    pub fn dropped_at(
        &self,
        bay: usize,
        group: &[EditableBox],
        at: [Length; 2],
    ) -> Vec<EditableBox> {
        let (space, first) = (self.space(bay), group[0].placement.body);
        let solids = || {
            self.spaces[bay]
                .1
                .iter()
                .map(|held| held.placement.body)
                .chain(space.obstacles.iter().copied())
        };
        let bounds = group
            .iter()
            .fold(first, |bounds, held| bounds.union(&held.placement.body));
        let reach = (space.width / SNAP).min(first.size()[X].min(first.size()[Y]) / 3);
        let wanted = first
            .moved(X, at[X] - first.min[X])
            .moved(Y, at[Y] - first.min[Y]);
        let shift = [X, Y].map(|axis| {
            let beside = solids().filter(|other| {
                other.min[1 - axis] <= wanted.max[1 - axis] + reach
                    && wanted.min[1 - axis] <= other.max[1 - axis] + reach
            });
            let edges = beside
                .flat_map(|other| [other.min[axis], other.max[axis]])
                .chain([Length::ZERO, space.size()[axis]]);
            let pulls = edges
                .flat_map(|edge| [edge - wanted.min[axis], edge - wanted.max[axis]])
                .filter(|pull| pull.0.abs() <= reach.0);
            let step = self
                .plan
                .scene
                .units
                .length
                .round_step()
                .min(reach)
                .max(Length::TICK);
            let snapped = pulls
                .min_by_key(|pull| pull.0.abs())
                .map_or(step * (at[axis] / step), |pull| at[axis] + pull);
            (snapped - first.min[axis])
                .min(space.size()[axis] - bounds.max[axis])
                .max(Length::ZERO - bounds.min[axis])
        });
        let slid: Vec<_> = group
            .iter()
            .map(|held| held.placement.body.moved(X, shift[X]).moved(Y, shift[Y]))
            .collect();
        // In a hall it keeps under the beams above it.
        let is_under = |other: &Cuboid, body: &Cuboid| {
            other.shared_base(body) > 0 && (space.hall.is_none() || other.min[Z] <= body.min[Z])
        };
        let lifts = slid.iter().flat_map(|body| {
            solids()
                .filter(move |other| is_under(other, body))
                .map(move |other| other.max[Z] - body.min[Z])
        });
        let rise = lifts.fold(Length::ZERO - bounds.min[Z], Length::max);
        group
            .iter()
            .zip(slid)
            .map(|(held, body)| EditableBox {
                placement: Placement {
                    body: body.moved(Z, rise),
                    ..held.placement
                },
                ..*held
            })
            .collect()
    }

    /// The figures and the broken rules of a space with `group` put in it.
    pub fn check_with(&self, bay: usize, group: &[EditableBox]) -> (Figures, Vec<Finding>) {
        let placements: Vec<_> = self.spaces[bay]
            .1
            .iter()
            .chain(group)
            .map(|held| held.placement)
            .collect();
        let (space, units) = (self.space(bay), self.plan.scene.units);
        let mut findings = check_stowing(&self.load, space, &placements, units);
        findings.retain(|finding| !finding.rule.is_warning());
        (Figures::of(&self.load, space, &placements), findings)
    }

    pub fn put(&mut self, bay: usize, group: &[EditableBox]) {
        self.spaces[bay].1.extend(group);
    }

    /// A pin takes in what carries the box, and lets go of what it carries. Built pallets take none.
    pub fn toggle_pin(&mut self, bay: usize, step: usize) {
        let was_pinned = self.spaces[bay].1[step].is_pinned;
        let pile = self.pile(bay, step, was_pinned);
        if pile.iter().all(|&member| {
            self.load
                .cargo(self.spaces[bay].1[member].placement.item)
                .built
                .is_none()
        }) {
            pile.into_iter()
                .for_each(|member| self.spaces[bay].1[member].is_pinned = !was_pinned);
        }
    }

    pub fn into_plan(mut self) -> Arc<Plan> {
        self.spaces.retain(|(_, boxes)| !boxes.is_empty());
        let mut scene = (*self.plan.scene).clone();
        let pins = self
            .spaces
            .iter()
            .enumerate()
            .flat_map(|(number, (space, boxes))| {
                boxes
                    .iter()
                    .filter(|held| held.is_pinned)
                    .map(move |held| Pin {
                        space: *space,
                        number,
                        placement: held.placement,
                    })
            });
        scene
            .problem
            .as_load_mut()
            .into_iter()
            .for_each(|load| load.pins = pins.clone().collect());
        let loaded = |(space, boxes): &(SpaceId, Vec<EditableBox>)| {
            let placements: Vec<_> = boxes.iter().map(|held| held.placement).collect();
            LoadedSpace {
                space: *space,
                placements: in_loading_order(&self.load, &placements),
            }
        };
        let plan = Plan {
            shipment: self.plan.shipment.clone(),
            ..Plan::new(
                Arc::new(scene),
                Layout::Load(self.spaces.iter().map(loaded).collect()),
            )
        };
        let reason = |item| {
            self.plan
                .unplaced
                .iter()
                .find(|left: &&Leftover| left.item == item)
                .map_or(Reason::ByHand, |left| left.reason)
        };
        Arc::new(crate::solver::leftovers(plan, reason))
    }
}
