//! Writes the load of a scene file: its spaces, cargo, rules and pins.

use std::collections::BTreeMap;

use super::writer::{Writer, item};
use crate::format::Number;
use crate::format::scene::{self as file, unless};
use crate::model::{
    Access, AxleLimits, Axles, Body, Cargo, CargoShape, Clearance, Cost, Cuboid, Deck,
    LashingPoints, Law, Length, Load, Orientation, Outsize, Pin, PinnedPiece, Placement, Space,
    Style, Transport, Walls, Weight,
};

impl Writer {
    pub(super) fn load(self, load: &Load) -> file::Problem {
        let rows = load.cargo.iter().enumerate();
        file::Problem::Load {
            spaces: load.spaces.iter().map(|space| self.space(space)).collect(),
            pallets: self.pallets(load),
            cargo: rows.map(|(row, cargo)| self.cargo(row, cargo)).collect(),
            rules: Some(self.rules(load)),
            pins: load.pins.iter().map(|pin| self.pin(load, pin)).collect(),
        }
    }

    /// Each kind of pallet that some row is built onto.
    fn pallets(self, load: &Load) -> Vec<file::Space> {
        let mut by_name = BTreeMap::new();
        for pallet in load
            .cargo
            .iter()
            .filter_map(|cargo| cargo.pallet.as_deref())
        {
            by_name.entry(&pallet.name).or_insert(pallet);
        }
        by_name
            .into_values()
            .map(|pallet| self.space(pallet))
            .collect()
    }

    fn rules(self, load: &Load) -> file::Rules {
        let pallets = load.pallets;
        file::Rules {
            support: Some(Number(load.support.share())),
            clearance: unless(load.clearance, Clearance::default()).map(|clearance| {
                file::Clearance {
                    walls: self.length_unless_zero(clearance.walls),
                    roof: self.length_unless_zero(clearance.roof),
                    between: self.length_unless_zero(clearance.between),
                }
            }),
            apart: (!load.apart.is_empty()).then(|| load.apart.clone()),
            even_weight: unless(load.even_weight, false),
            pallet_height: pallets.height.map(|height| self.length(height)),
            overhang: self.length_unless_zero(pallets.overhang),
            interlock: unless(pallets.interlock, false),
            pallet_support: unless(pallets.support, load.support).map(|own| Number(own.share())),
            max_lift: load.max_lift.map(|limit| file::MaxLift::Named {
                weight: self.weight(limit.weight),
                height: self.length(limit.height),
            }),
            journey: load
                .transport
                .journeys
                .map(|journeys| journeys.iter().map(Into::into).collect()),
            strap: unless(load.transport.strap, Transport::default().strap).map(Number),
            gear: load
                .transport
                .gear
                .map(|gear| gear.iter().map(Into::into).collect()),
            axle_margin: unless(load.transport.axle_margin, 0.0).map(Number),
        }
    }

    fn length_unless_zero(self, length: Length) -> Option<Number> {
        unless(length, Length::ZERO).map(|length| self.length(length))
    }

    fn cargo(self, row: usize, cargo: &Cargo) -> file::Cargo {
        let (name, quantity, colour) = item(row, &cargo.item);
        let orientation = match cargo.orientation {
            Orientation::Upright => None,
            Orientation::Fixed => Some(file::Orientation::Fixed),
            Orientation::Any => Some(file::Orientation::Any),
            Orientation::Vertical([length, width, height]) => {
                Some(file::Orientation::Vertical(length, width, height))
            }
        };
        let mut entry = file::Cargo {
            name,
            size: self.lengths(cargo.size),
            quantity,
            weight: unless(cargo.weight, Weight::ZERO).map(|weight| self.weight(weight)),
            orientation,
            colour,
            cylinder: (cargo.shape == CargoShape::Drum).then_some(true),
            lying: match cargo.shape {
                CargoShape::Lying(way) => Some(way.into()),
                _ => None,
            },
            nesting: self.length_unless_zero(cargo.nesting),
            centre: cargo.centre.map(|centre| self.lengths(centre)),
            packaging: cargo.packaging.map(Into::into),
            pallet: cargo.pallet.as_ref().map(|pallet| pallet.name.clone()),
            ..Default::default()
        };
        entry.write_labels(&cargo.labels);
        entry.write_handling(cargo.handling, self.0);
        entry
    }

    pub(super) fn centre_of(self, load: &Load, piece: &Placement) -> Option<[Number; 3]> {
        let centre = load.cargo(piece.item).centre_in(&piece.body, piece.turn)?;
        Some(self.lengths(centre))
    }

    fn pin(self, load: &Load, pin: &Pin) -> file::Pin {
        let mut entry = file::Pin {
            position: self.lengths(pin.body.min),
            size: self.lengths(pin.body.size()),
            space: Some(pin.space.0.into()),
            number: Some(pin.number.into()),
            ..Default::default()
        };
        match &pin.piece {
            &PinnedPiece::Row(item) => {
                let (body, turn) = (pin.body, pin.turn);
                entry.item = Some(item.0.into());
                entry.centre_of_gravity = self.centre_of(load, &Placement { item, body, turn });
            }
            PinnedPiece::Pallet { preset, cartons } => {
                entry.pallet = Some(preset.clone());
                entry.contents = Some(
                    cartons
                        .iter()
                        .map(|own| self.pinned_carton(load, own))
                        .collect(),
                );
            }
        }
        entry
    }

    fn pinned_carton(self, load: &Load, carton: &Placement) -> file::PinnedCarton {
        file::PinnedCarton {
            item: carton.item.0.into(),
            position: self.lengths(carton.body.min),
            size: self.lengths(carton.body.size()),
            centre_of_gravity: self.centre_of(load, carton),
        }
    }

    pub fn space(self, space: &Space) -> file::Space {
        let mut entry = file::Space {
            name: Some(space.name.clone()),
            body: unless(space.body, Body::Plain).map(Into::into),
            style: unless(space.style, Style::Box).map(Into::into),
            count: space.count.map(|count| Number(count.into())),
            cost: unless(space.cost, Cost::ONE).map(|cost| Number(cost.value())),
            payload: space.payload.map(|payload| self.weight(payload)),
            walls: unless(space.walls, Walls::default()).map(|walls| file::Walls {
                front: walls.front.map(Number),
                side: walls.side.map(Number),
                rear: walls.rear.map(Number),
            }),
            floor_load: space.floor_load.map(|weight| self.weight(weight)),
            lashing_points: space
                .lashing_points
                .map(|points| self.lashing_points(points)),
            law: unless(space.law, Law::default()).map(Into::into),
            access: unless(space.access, Access::REAR)
                .map(|access| access.sides().map(Into::into).collect()),
            door: space
                .door
                .map(|door| self.lengths([door.width, door.height])),
            outsize: unless(space.outsize, Outsize::default()).map(|outsize| file::Outsize {
                rear: self.length_unless_zero(outsize.rear),
                sides: self.length_unless_zero(outsize.sides),
                top: self.length_unless_zero(outsize.top),
            }),
            axles: space.axles.map(|axles| self.axles(axles)),
            kingpin_limit: space
                .axles
                .and_then(|axles| axles.slide()?.limit)
                .map(|limit| self.length(limit)),
            deck: space.deck.map(|deck| self.deck(deck)),
            hall: space.hall.as_ref().map(|hall| self.hall(hall)),
            ..Default::default()
        };
        match space.length {
            Some(_) => entry.size = Some(self.lengths(space.size())),
            None => entry.section = Some(self.lengths([space.width, space.height])),
        }
        // A hall's obstacles follow from its pillars and racks.
        if !space.obstacles.is_empty() && space.hall.is_none() {
            let obstacles = space.obstacles.iter().map(|body| self.obstacle(body));
            entry.obstacles = Some(obstacles.collect());
        }
        entry
    }

    fn lashing_points(self, points: LashingPoints) -> file::LashingPoints {
        match points {
            LashingPoints::Unfitted => file::LashingPoints::Word(file::NoPoints::Unfitted),
            LashingPoints::Fitted { pitch, strength } => file::LashingPoints::Named {
                pitch: self.length(pitch),
                strength: Number(strength),
            },
        }
    }

    fn obstacle(self, body: &Cuboid) -> file::Obstacle {
        file::Obstacle {
            position: self.lengths(body.min),
            size: self.lengths(body.size()),
        }
    }

    fn deck(self, deck: Deck) -> file::Deck {
        file::Deck {
            height: self.length(deck.height),
            weight: self.weight(deck.weight),
            overhang: self.length_unless_zero(deck.overhang),
        }
    }

    fn axles(self, axles: Axles) -> file::Axles {
        let truck = axles.truck;
        let limits = self.axle_limits(axles.limits);
        match axles.trailer {
            None => file::Axles::Rigid {
                truck: file::Truck {
                    weight: self.weight(truck.weight),
                    wheelbase: self.length(truck.wheelbase),
                    centre: self.length(truck.centre),
                    headboard: self.length(truck.mount),
                },
                limits,
            },
            Some(trailer) => file::Axles::Semi {
                tractor: file::Tractor {
                    weight: self.weight(truck.weight),
                    wheelbase: self.length(truck.wheelbase),
                    centre: self.length(truck.centre),
                    kingpin: self.length(truck.mount),
                },
                trailer: file::Trailer {
                    weight: self.weight(trailer.weight),
                    wheelbase: self.length(trailer.wheelbase),
                    centre: self.length(trailer.centre),
                    headboard: self.length(trailer.headboard),
                    slide: trailer.slide.map(|slide| file::Slide {
                        shortest: self.length(slide.shortest),
                        longest: self.length(slide.longest),
                        step: self.length(slide.step),
                    }),
                },
                limits,
            },
        }
    }

    fn axle_limits(self, limits: AxleLimits) -> file::Limits {
        let write = |limit: Option<Weight>| limit.map(|weight| self.weight(weight));
        file::Limits {
            steer: write(limits.steer),
            drive: write(limits.drive),
            trailer: write(limits.trailer),
            gross: write(limits.gross),
        }
    }
}
