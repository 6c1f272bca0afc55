//! The scene file, as RON on its own and as JSON inside a plan.

pub use super::cargo::{Aisle, Cargo, Lying, Orientation, Packaging, unless};
pub use super::colour::Colour;
use super::macros::{records, twin};
use super::number::Number;

twin! { LengthUnit { Mm, Cm, M, In, Ft } }
twin! { WeightUnit { Kg, T, Lb } }
twin! { Body { Plain, Container, Semi, Truck, Van, Drawbar, Pallet, Hall } }
twin! { Style { Box, Reefer, Curtains, Wings, OpenTop, FlatRack, Flatbed, SwapBody, Cage } }
twin! { Side { Rear, Left, Right, Top } }
twin! { Journey { Road, Rail, SeaA, SeaB, SeaC } }
twin! { Gear { Strap, Chain, Airbag, Timber, Bar, Net, Mat, Filler } }
twin! { Law { Eu, Us } }
twin! { Order { Given, Width, Height, Area, Volume, Weight } }
twin! { Finder { Naive, Sweep, Indexed } }

records! {
    pub struct Scene {
        pub version: Number,
        #[serde(default, skip_serializing_if = "String::is_empty")]
        pub title: String,
        pub units: Option<Units>,
        pub problem: Problem,
        pub solver: Option<Solver>,
        #[serde(default, skip_serializing_if = "Vec::is_empty")]
        pub camera: Vec<Keyframe>,
        #[serde(default, skip_serializing_if = "Vec::is_empty")]
        pub skipped_rows: Vec<Number>,
    }

    pub struct Keyframe {
        pub at: Number,
        pub yaw: Number,
        pub pitch: Number,
        pub zoom: Option<Number>,
        pub shift: Option<[Number; 2]>,
    }

    pub struct Units {
        pub length: Option<LengthUnit>,
        pub weight: Option<WeightUnit>,
    }

    #[derive(Default)]
    pub struct Solver {
        pub method: Option<Method>,
        pub order: Option<Order>,
        pub finder: Option<Finder>,
        pub seconds: Option<Number>,
        pub effort: Option<Number>,
        pub seed: Option<Number>,
        pub threads: Option<Number>,
    }

    #[derive(Copy)]
    pub enum Method {
        Search,
        Bl,
        Dbl,
        BestFit,
        Exact,
    }

    #[expect(clippy::large_enum_variant, reason = "a file has one problem")]
    pub enum Problem {
        Load {
            #[serde(default)]
            spaces: Vec<Space>,
            /// The pallets that cargo names, where they are to mean more than a preset's name.
            #[serde(default, skip_serializing_if = "Vec::is_empty")]
            pallets: Vec<Space>,
            cargo: Vec<Cargo>,
            rules: Option<Rules>,
            #[serde(default, skip_serializing_if = "Vec::is_empty")]
            pins: Vec<Pin>,
        },
        Rectangles {
            width: Number,
            #[serde(default, skip_serializing_if = "std::ops::Not::not")]
            rotate: bool,
            items: Vec<Rectangle>,
        },
        Rectilinear {
            width: Number,
            items: Vec<Rectilinear>,
        },
        Circles {
            container: Container,
            items: Vec<Circle>,
        },
    }

    pub struct Rectangle {
        pub size: [Number; 2],
        pub name: Option<String>,
        pub quantity: Option<Number>,
        pub colour: Option<Colour>,
    }

    pub struct Rectilinear {
        pub shape: Shape,
        pub name: Option<String>,
        pub quantity: Option<Number>,
        pub colour: Option<Colour>,
    }

    pub struct Circle {
        pub radius: Number,
        pub name: Option<String>,
        pub quantity: Option<Number>,
        pub colour: Option<Colour>,
    }

    pub enum Shape {
        Rects(Vec<[Number; 4]>),
        Outline(Vec<[Number; 2]>),
        Polygon {
            points: Vec<[Number; 2]>,
            step: Number,
        },
    }

    pub enum Container {
        Circle { radius: Number },
        SmallestCircle,
        Strip { width: Number },
        Rectangle { width: Number, height: Number },
    }

    #[derive(Default)]
    pub struct Rules {
        pub support: Option<Number>,
        pub clearance: Option<Clearance>,
        pub apart: Option<Vec<[String; 2]>>,
        pub even_weight: Option<bool>,
        pub pallet_height: Option<Number>,
        pub overhang: Option<Number>,
        pub interlock: Option<bool>,
        pub pallet_support: Option<Number>,
        pub max_lift: Option<MaxLift>,
        pub journey: Option<Vec<Journey>>,
        pub strap: Option<Number>,
        pub gear: Option<Vec<Gear>>,
        pub axle_margin: Option<Number>,
    }

    #[serde(untagged, expecting = "`max_lift` is `(weight: 25, height: 150)`")]
    pub enum MaxLift {
        Named { weight: Number, height: Number },
        InOrder([Number; 2]),
    }

    pub struct Clearance {
        pub walls: Option<Number>,
        pub roof: Option<Number>,
        pub between: Option<Number>,
    }

    /// It has either an `item`, or a `pallet` with its `contents`.
    #[derive(Default)]
    pub struct Pin {
        pub position: [Number; 3],
        pub size: [Number; 3],
        pub item: Option<Number>,
        pub space: Option<Number>,
        pub number: Option<Number>,
        pub centre_of_gravity: Option<[Number; 3]>,
        pub pallet: Option<String>,
        pub contents: Option<Vec<PinnedCarton>>,
    }

    /// Its position is in the space, and not on the pallet.
    pub struct PinnedCarton {
        pub item: Number,
        pub position: [Number; 3],
        pub size: [Number; 3],
        pub centre_of_gravity: Option<[Number; 3]>,
    }

    pub struct Hall {
        pub docks: Vec<Dock>,
        pub aisles: Option<Vec<Patch>>,
        pub pillars: Option<Vec<Patch>>,
        pub zones: Option<Vec<Zone>>,
        pub racks: Option<Vec<Rack>>,
        pub forklifts: Option<Number>,
        pub forklift: Option<Forklift>,
        pub inbound: Option<Vec<Space>>,
    }

    pub struct Forklift {
        pub size: Option<[Number; 2]>,
        pub loaded_speed: Option<Number>,
        pub empty_speed: Option<Number>,
        pub lifting_speed: Option<Number>,
        pub turning_time: Option<Number>,
        pub handling_time: Option<Number>,
    }

    pub struct Dock {
        pub position: [Number; 2],
        pub width: Option<Number>,
    }

    pub struct Patch {
        pub position: [Number; 2],
        pub size: [Number; 2],
        pub repeat: Option<[Number; 2]>,
        pub pitch: Option<[Number; 2]>,
    }

    pub struct Zone {
        pub position: [Number; 2],
        pub size: [Number; 2],
        pub name: Option<String>,
        pub height: Option<Number>,
    }

    pub struct Rack {
        pub position: [Number; 2],
        pub bays: Number,
        pub levels: Number,
        pub clear_height: Number,
        pub name: Option<String>,
        pub along: Option<Axis>,
        pub bay_width: Option<Number>,
        pub depth: Option<Number>,
        pub beam_load: Option<Number>,
        pub repeat: Option<[Number; 2]>,
        pub pitch: Option<[Number; 2]>,
    }

    #[derive(Copy)]
    pub enum Axis {
        X,
        Y,
    }

    #[derive(Default)]
    pub struct Space {
        pub preset: Option<String>,
        pub name: Option<String>,
        pub units: Option<Units>,
        pub body: Option<Body>,
        pub style: Option<Style>,
        pub size: Option<[Number; 3]>,
        pub section: Option<[Number; 2]>,
        pub count: Option<Number>,
        pub cost: Option<Number>,
        pub payload: Option<Number>,
        pub floor_load: Option<Number>,
        pub walls: Option<Walls>,
        pub lashing_points: Option<LashingPoints>,
        pub law: Option<Law>,
        pub access: Option<Vec<Side>>,
        pub door: Option<[Number; 2]>,
        pub outsize: Option<Outsize>,
        pub obstacles: Option<Vec<Obstacle>>,
        pub axles: Option<Axles>,
        pub kingpin_limit: Option<Number>,
        pub deck: Option<Deck>,
        pub height: Option<Number>,
        pub overhang: Option<Number>,
        pub hall: Option<Hall>,
    }

    pub struct Walls {
        pub front: Option<Number>,
        pub side: Option<Number>,
        pub rear: Option<Number>,
    }

    #[serde(untagged, expecting = "`lashing_points` is `(pitch: 120, strength: 2000)` or `Unfitted`")]
    pub enum LashingPoints {
        Named { pitch: Number, strength: Number },
        InOrder([Number; 2]),
        Word(NoPoints),
    }

    pub enum NoPoints {
        Unfitted,
    }

    pub struct Outsize {
        pub rear: Option<Number>,
        pub sides: Option<Number>,
        pub top: Option<Number>,
    }

    pub struct Deck {
        pub height: Number,
        pub weight: Number,
        pub overhang: Option<Number>,
    }

    pub struct Obstacle {
        pub position: [Number; 3],
        pub size: [Number; 3],
    }

    pub enum Axles {
        /// Switches off a preset's axles.
        Unchecked,
        Rigid {
            truck: Truck,
            limits: Limits,
        },
        Semi {
            tractor: Tractor,
            trailer: Trailer,
            limits: Limits,
        },
    }

    pub struct Truck {
        pub weight: Number,
        pub wheelbase: Number,
        pub centre: Number,
        pub headboard: Number,
    }

    pub struct Tractor {
        pub weight: Number,
        pub wheelbase: Number,
        pub centre: Number,
        pub kingpin: Number,
    }

    pub struct Trailer {
        pub weight: Number,
        pub wheelbase: Number,
        pub centre: Number,
        pub headboard: Number,
        pub slide: Option<Slide>,
    }

    pub struct Slide {
        pub shortest: Number,
        pub longest: Number,
        pub step: Number,
    }

    #[derive(Default)]
    pub struct Limits {
        pub steer: Option<Number>,
        pub drive: Option<Number>,
        pub trailer: Option<Number>,
        pub gross: Option<Number>,
    }
}
