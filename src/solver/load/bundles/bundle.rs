//! Some pieces, and the box that stands for them while they are packed.

use crate::model::{
    Cargo, Cuboid, Handling, Item, Length, Load, Orientation, Placement, TOUCHING, X, Y,
    weight_and_centre,
};

#[derive(Clone, PartialEq)]
pub struct Bundle {
    /// Each comes after those that carry it.
    pub members: Vec<Placement>,
    /// How it is packed. Its quantity is that of such bundles.
    pub row: Cargo,
}

impl Bundle {
    /// It stands on the floor as it is, and carries nothing. `outline` begins at the origin.
    pub fn new(load: &Load, members: Vec<Placement>, outline: Cuboid, quantity: u32) -> Self {
        let first = load.cargo(members[0].item);
        let (weight, centre) = weight_and_centre(load, &members);
        let is_off =
            |axis: usize| (centre[axis] - outline.centre()[axis]).abs() > TOUCHING.as_f64();
        let item = Item {
            quantity,
            ..first.item.clone()
        };
        let row = Cargo {
            weight,
            orientation: Orientation::Fixed,
            centre: (is_off(X) || is_off(Y)).then(|| centre.map(|ticks| Length(ticks as i64))),
            handling: Handling {
                stop: first.handling.stop,
                priority: first.handling.priority,
                stackable: false,
                floor_only: true,
                ..Handling::default()
            },
            ..Cargo::plain(item, outline.size())
        };
        Self { members, row }
    }
}
