//! What brings each piece.

use glam::Vec3;

use super::ways::Ways;
use crate::model::{Body, Cargo, Length, Load, Placement, Side, Size, X, Y, Z};
use crate::stage::props::{FORKLIFT_SIZE, TROLLEY_SIZE};

/// The most that goes on a belt, as it will stand: along the belt, across it and up.
const MAX_CARTON_SIZE: Size = [Length::mm(2000), Length::mm(1500), Length::mm(1100)];
const MAX_CARTON_CUBIC_METRES: f64 = 0.7;
/// A belt takes a carton of this weight, or a long one of so much for each metre.
const MAX_CARTON_KG: f64 = 45.0;
const MAX_KG_A_METRE: f64 = 50.0;
/// For fewer cartons in a row, the conveyor is not brought out.
const MIN_CONVEYOR_RUN: usize = 4;
/// A lower space has no room over a belt for the tallest carton.
const MIN_CONVEYOR_HEADROOM: Length = Length::mm(1500);

#[derive(Clone, Copy, Debug, PartialEq)]
pub enum Carrier {
    Shuttle(Shuttle),
    Conveyor,
    Crane,
}

/// What goes to and fro with one piece at a time.
#[derive(Clone, Copy, Debug, PartialEq)]
pub enum Shuttle {
    Forklift,
    Trolley,
}

impl Shuttle {
    pub fn size(self) -> Vec3 {
        match self {
            Self::Forklift => FORKLIFT_SIZE,
            Self::Trolley => TROLLEY_SIZE,
        }
    }
}

/// Whether a piece is small and light enough to be lifted by hand.
pub fn is_carton(cargo: &Cargo, placement: &Placement) -> bool {
    let size = placement.body.size();
    let [length, width, height] = size.map(Length::metres);
    let max_kg = MAX_CARTON_KG.max(MAX_KG_A_METRE * length.max(width));
    !cargo.needs_lifting_gear()
        && [X, Y, Z]
            .iter()
            .all(|&axis| size[axis] <= MAX_CARTON_SIZE[axis])
        && length * width * height <= MAX_CARTON_CUBIC_METRES
        && cargo.weight.kilograms() <= max_kg
}

/// The carrier of each step; `None` for a piece with no way in.
pub fn choose(load: &Load, ways: &Ways) -> Vec<Option<Carrier>> {
    let space = ways.space;
    let headroom = space.door.map_or(space.height, |door| door.height);
    let takes_forklift = headroom.metres() >= f64::from(FORKLIFT_SIZE.z);
    let takes_conveyor = space.body == Body::Pallet
        || (space.obstacles.is_empty() && headroom >= MIN_CONVEYOR_HEADROOM);
    let mut carriers = Vec::new();
    for (placement, route) in ways.placements.iter().zip(&ways.routes) {
        let cargo = load.cargo(placement.item);
        let is_carton = is_carton(cargo, placement);
        carriers.push(route.map(|route| match route.side {
            Side::Top => Carrier::Crane,
            // A cylinder would roll off a belt.
            Side::Rear if is_carton && takes_conveyor && !cargo.is_lying() => Carrier::Conveyor,
            Side::Rear if !takes_forklift && !cargo.needs_lifting_gear() => {
                Carrier::Shuttle(Shuttle::Trolley)
            }
            _ if is_carton => Carrier::Shuttle(Shuttle::Trolley),
            _ => Carrier::Shuttle(Shuttle::Forklift),
        }));
    }
    for run in carriers.chunk_by_mut(|a, b| a == b) {
        if run[0] == Some(Carrier::Conveyor) && run.len() < MIN_CONVEYOR_RUN {
            run.fill(Some(Carrier::Shuttle(Shuttle::Trolley)));
        }
    }
    carriers
}
