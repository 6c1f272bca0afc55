//! Model → scene file. Defaults are left out.

use ron::extensions::Extensions;
use ron::ser::PrettyConfig;

use crate::format::{Number, VERSION, scene as file};
use crate::model::{
    Axles, Body, Cargo, Cost, Item, ItemId, Length, Method, Orientation, Pin, Problem, Scene,
    Settings, Space, Units, Weight,
};

pub fn to_ron(scene: &Scene) -> String {
    let options = ron::Options::default().with_default_extension(Extensions::IMPLICIT_SOME);
    // One row a line.
    let layout = PrettyConfig::new().depth_limit(3).new_line("\n");
    options
        .to_string_pretty(&convert(scene), layout)
        .expect("a scene serialises")
        + "\n"
}

/// Presets are written out in full, so that the file means the same when a preset is revised.
pub fn convert(scene: &Scene) -> file::Scene {
    let writer = Writer(scene.units);
    let problem = match &scene.problem {
        Problem::Rectangles(strip) => writer.rectangles(strip),
        Problem::Rectilinear(strip) => writer.rectilinear(strip),
        Problem::Circles(circles) => writer.circles(circles),
        Problem::Load(load) => file::Problem::Load {
            spaces: load
                .spaces
                .iter()
                .map(|space| writer.space(space))
                .collect(),
            cargo: load
                .cargo
                .iter()
                .enumerate()
                .map(|(row, cargo)| writer.cargo(row, cargo))
                .collect(),
            rules: Some(file::Rules {
                support: Some(Number(load.support.share())),
                pallet_height: load.pallets.height.map(|height| writer.length(height)),
                overhang: unless(load.pallets.overhang, Length::ZERO)
                    .map(|overhang| writer.length(overhang)),
                interlock: unless(load.pallets.interlock, false),
            }),
            pins: load.pins.iter().map(|pin| writer.pin(pin)).collect(),
        },
    };
    file::Scene {
        version: Number(VERSION.into()),
        title: scene.title.clone(),
        units: Some(file::Units {
            length: Some(scene.units.length.into()),
            weight: Some(scene.units.weight.into()),
        }),
        problem,
        camera: (scene.camera.iter())
            .map(|key| file::Keyframe {
                at: Number(key.at),
                yaw: Number(key.yaw),
                pitch: Number(key.pitch),
                zoom: Some(Number(key.zoom)),
                shift: Some(key.shift.map(Number)),
            })
            .collect(),
        solver: Some(solver(&scene.settings, scene.problem.as_load().is_some())),
    }
}

fn unless<T: PartialEq>(value: T, default: T) -> Option<T> {
    (value != default).then_some(value)
}

fn solver(settings: &Settings, is_load: bool) -> file::Solver {
    file::Solver {
        method: Some(match settings.method {
            Method::Search => file::Method::Search,
            Method::BottomLeft if is_load => file::Method::Dbl,
            Method::BottomLeft => file::Method::Bl,
            Method::BestFit => file::Method::BestFit,
            Method::Exact => file::Method::Exact,
        }),
        order: Some(settings.order.into()),
        finder: settings.finder.map(Into::into),
        seconds: Some(Number(settings.time.as_secs_f64())),
        effort: settings.effort.map(|effort| Number(effort as f64)),
        seed: unless(settings.seed, 0).map(|seed| Number(seed as f64)),
    }
}

/// The name, quantity and colour of a row, where they are not the generated ones.
pub(super) fn item(
    row: usize,
    item: &Item,
) -> (Option<String>, Option<Number>, Option<file::Colour>) {
    let generated = Item::generated(ItemId(row), 1);
    (
        unless(item.name.clone(), generated.name),
        unless(item.quantity, 1).map(|quantity| Number(quantity.into())),
        unless(item.colour, generated.colour).map(|colour| file::Colour::Text(colour.to_string())),
    )
}

/// Writes lengths and weights in a scene's units.
#[derive(Clone, Copy)]
pub struct Writer(pub Units);

impl Writer {
    pub fn length(self, length: Length) -> Number {
        Number(self.0.length.value(length))
    }

    pub fn lengths<const N: usize>(self, lengths: [Length; N]) -> [Number; N] {
        lengths.map(|length| self.length(length))
    }

    pub fn weight(self, weight: Weight) -> Number {
        Number(self.0.weight.value(weight))
    }

    fn pin(
        self,
        &Pin {
            space,
            number,
            placement,
        }: &Pin,
    ) -> file::Pin {
        let [item, space, number] = [placement.item.0, space.0, number].map(Number::from);
        file::Pin {
            item,
            position: self.lengths(placement.body.min),
            size: self.lengths(placement.body.size()),
            space: Some(space),
            number: Some(number),
        }
    }

    fn cargo(self, row: usize, cargo: &Cargo) -> file::Cargo {
        let (name, quantity, colour) = item(row, &cargo.item);
        let handling = cargo.handling;
        file::Cargo {
            name,
            size: self.lengths(cargo.size),
            quantity,
            weight: unless(cargo.weight, Weight::ZERO).map(|weight| self.weight(weight)),
            orientation: match cargo.orientation {
                Orientation::Upright => None,
                Orientation::Fixed => Some(file::Orientation::Fixed),
                Orientation::Any => Some(file::Orientation::Any),
                Orientation::Vertical([a, b, c]) => Some(file::Orientation::Vertical(a, b, c)),
            },
            stackable: unless(handling.stackable, true),
            max_load: handling.max_load.map(|weight| self.weight(weight)),
            floor_only: unless(handling.floor_only, false),
            stop: handling.stop.number().map(|stop| Number(stop.into())),
            priority: unless(handling.priority, 0).map(|priority| Number(priority.into())),
            colour,
            cylinder: unless(cargo.is_round, false),
            pallet: cargo.pallet.as_ref().map(|pallet| pallet.name.clone()),
        }
    }

    pub fn space(self, space: &Space) -> file::Space {
        let obstacle = |o: &crate::model::Cuboid| file::Obstacle {
            position: self.lengths(o.min),
            size: self.lengths(o.size()),
        };
        file::Space {
            preset: None,
            height: None,
            overhang: None,
            hall: space.hall.as_ref().map(|hall| self.hall(hall)),
            name: Some(space.name.clone()),
            body: unless(space.body, Body::Plain).map(Into::into),
            size: space.length.map(|_| self.lengths(space.size())),
            section: space
                .length
                .is_none()
                .then(|| self.lengths([space.width, space.height])),
            count: space.count.map(|count| Number(count.into())),
            cost: unless(space.cost, Cost::ONE).map(|cost| Number(cost.value())),
            payload: space.payload.map(|payload| self.weight(payload)),
            door: space
                .door
                .map(|door| self.lengths([door.width, door.height])),
            obstacles: (!space.obstacles.is_empty() && space.hall.is_none())
                .then(|| space.obstacles.iter().map(obstacle).collect()),
            axles: space.axles.map(|axles| self.axles(axles)),
            deck: space.deck.map(|deck| file::Deck {
                height: self.length(deck.height),
                weight: self.weight(deck.weight),
                overhang: unless(deck.overhang, Length::ZERO).map(|overhang| self.length(overhang)),
            }),
        }
    }

    fn axles(
        self,
        Axles {
            truck,
            trailer,
            limits,
        }: Axles,
    ) -> file::Axles {
        let [steer, drive, trailer_limit, gross] =
            [limits.steer, limits.drive, limits.trailer, limits.gross]
                .map(|limit| limit.map(|l| self.weight(l)));
        let limits = file::Limits {
            steer,
            drive,
            trailer: trailer_limit,
            gross,
        };
        let weight = self.weight(truck.weight);
        let [wheelbase, centre, mount] = self.lengths([truck.wheelbase, truck.centre, truck.mount]);
        let Some(trailer) = trailer else {
            return file::Axles::Rigid {
                truck: file::Truck {
                    weight,
                    wheelbase,
                    centre,
                    headboard: mount,
                },
                limits,
            };
        };
        let tractor = file::Tractor {
            weight,
            wheelbase,
            centre,
            kingpin: mount,
        };
        let [wheelbase, centre, headboard] =
            self.lengths([trailer.wheelbase, trailer.centre, trailer.headboard]);
        let trailer = file::Trailer {
            weight: self.weight(trailer.weight),
            wheelbase,
            centre,
            headboard,
        };
        file::Axles::Semi {
            tractor,
            trailer,
            limits,
        }
    }
}
