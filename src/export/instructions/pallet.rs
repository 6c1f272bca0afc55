//! The pallets that are to be built.

use std::collections::BTreeMap;

use crate::export::drawing::load::{self, Subject};
use crate::export::drawing::svg::Svg;
use crate::export::drawing::{View, Viewport};
use crate::model::{Built, Cuboid, ItemId, Load, ORIGIN, Placement, Solid, Units};

/// A row of the load that is a built pallet.
pub struct BuiltPallet<'a> {
    pub item: ItemId,
    /// How many are built alike.
    pub count: usize,
    /// Its deck and its cartons, as it stands by itself.
    pub solids: Vec<Solid>,
    load: &'a Load,
    built: &'a Built,
}

impl<'a> BuiltPallet<'a> {
    /// Each different pallet among some placements.
    pub fn all_in<'b>(
        load: &'a Load,
        placements: impl Iterator<Item = &'b Placement>,
    ) -> Vec<Self> {
        let mut counts = BTreeMap::<_, usize>::new();
        for placement in placements {
            *counts.entry(placement.item).or_default() += 1;
        }
        let mut pallets = Vec::new();
        for (item, count) in counts {
            let cargo = load.cargo(item);
            if let Some(built) = &cargo.built {
                let body = Cuboid::new(ORIGIN, cargo.size);
                pallets.push(Self {
                    item,
                    count,
                    solids: load.visible_solids(&[Placement::new(item, body)]),
                    load,
                    built,
                });
            }
        }
        pallets
    }

    pub fn draw(&self, svg: &mut Svg, units: Units, viewport: Viewport) {
        let subject = Subject {
            load: self.load,
            space: &self.built.pallet,
            size: self.load.cargo(self.item).size,
            solids: &self.solids,
            first_new_step: 0,
            units,
        };
        load::draw(svg, &subject, View::Isometric, viewport);
    }
}
