//! A strip problem, with the facts about it that every method needs.

use std::cmp::Reverse;

use crate::model::{Area, Finder, ItemId, Length, Order, Shape, Strip, X, Y};

/// Some methods and bounds apply only to rectangles.
#[derive(Clone, Copy, PartialEq, Eq)]
pub enum ShapeClass {
    Rectangles,
    Rectilinear,
}

/// The pieces to place, and the strip to place them in.
pub struct Job<'a> {
    pub strip: &'a Strip,
    pub class: ShapeClass,
    /// The items that are no wider than the strip. The others are left out of everything.
    pub items: Vec<ItemId>,
    /// The sum of their quantities.
    pub piece_count: usize,
    /// On each axis, the longest length that divides every coordinate of every part. Positions and
    /// heights need only be multiples of it.
    pub grid_step: [Length; 2],
}

impl<'a> Job<'a> {
    pub fn new(strip: &'a Strip, class: ShapeClass) -> Self {
        let items: Vec<_> = (0..strip.shapes.len())
            .map(ItemId)
            .filter(|&item| strip.shape(item).size[X] <= strip.width)
            .collect();
        let piece_count = items
            .iter()
            .map(|&item| strip.shape(item).item.quantity as usize)
            .sum();
        Self {
            strip,
            class,
            piece_count,
            grid_step: [X, Y].map(|axis| grid_step(strip, &items, axis)),
            items,
        }
    }

    /// The size of an item's bounding box.
    pub fn size(&self, item: ItemId) -> [Length; 2] {
        self.strip.shape(item).size
    }

    pub fn quantity(&self, item: ItemId) -> usize {
        self.strip.shape(item).item.quantity as usize
    }

    pub fn fastest_finder(&self) -> Finder {
        match self.class {
            ShapeClass::Rectangles => Finder::Indexed,
            ShapeClass::Rectilinear => Finder::Sweep,
        }
    }

    /// Every piece, in the given order.
    pub fn sequence(&self, order: Order) -> Vec<ItemId> {
        let mut items = self.items.clone();
        items.sort_by_cached_key(|&item| Reverse(sort_key(self.strip.shape(item), order)));
        items
            .into_iter()
            .flat_map(|item| std::iter::repeat_n(item, self.quantity(item)))
            .collect()
    }

    /// A height that no plan can go below.
    pub fn lower_bound(&self) -> Length {
        let tallest = self.shapes().map(|shape| shape.size[Y]).max();
        self.height_by_area()
            .max(self.height_of_wide_rectangles())
            .max(tallest.unwrap_or_default())
    }

    fn shapes(&self) -> impl Iterator<Item = &Shape> {
        self.items.iter().map(|&item| self.strip.shape(item))
    }

    /// The strip's width, rounded down to the grid.
    fn usable_width(&self) -> Length {
        let step = self.grid_step[X];
        (step * (self.strip.width / step)).max(Length::TICK)
    }

    /// The height of a plan with no waste, rounded up to the grid.
    fn height_by_area(&self) -> Length {
        let total_area: Area = self
            .shapes()
            .map(|shape| shape.area() * Area::from(shape.item.quantity))
            .sum();
        let step = self.grid_step[Y];
        let area_per_step = self.usable_width().0 as Area * step.0 as Area;
        step * total_area.div_ceil(area_per_step) as i64
    }

    /// No two rectangles wider than half the strip lie side by side, so their heights add up.
    fn height_of_wide_rectangles(&self) -> Length {
        if self.class != ShapeClass::Rectangles {
            return Length::ZERO;
        }
        let width = self.usable_width();
        self.shapes()
            .filter(|shape| shape.size[X] * 2 > width)
            .map(|shape| shape.size[Y] * shape.item.quantity.into())
            .sum()
    }
}

fn grid_step(strip: &Strip, items: &[ItemId], axis: usize) -> Length {
    items
        .iter()
        .flat_map(|&item| strip.shape(item).parts())
        .flat_map(|part| [part.min[axis], part.max[axis]])
        .fold(Length::ZERO, |step, at| at.common_factor(step))
        .max(Length::TICK)
}

/// Greater keys go first. Flat shapes have no weight, and their volume is their area.
fn sort_key(shape: &Shape, order: Order) -> u128 {
    match order {
        Order::Given | Order::Weight => 0,
        Order::Width => shape.size[X].0 as u128,
        Order::Height => shape.size[Y].0 as u128,
        Order::Area | Order::Volume => shape.area(),
    }
}
