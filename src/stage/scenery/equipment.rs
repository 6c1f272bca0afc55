//! The shapes of the props. Each faces toward lesser x and is the same on both sides. Sizes are in metres
//! and chosen by eye, within those that the crew allows for.

use glam::Vec3;

use crate::model::Colour;
use crate::stage::mesh_builder::ColouredMeshBuilder;
use crate::stage::props::{BELT_THICKNESS, CRANE_TOWER_WIDTH, Prop};

const MACHINE_YELLOW: Colour = Colour::hex(0xffc21a);
const DARK_STEEL: Colour = Colour::hex(0x30363f);
const STEEL: Colour = Colour::hex(0x8f99a7);
const RUBBER: Colour = Colour::hex(0x1f2329);
const CONVEYOR_BLUE: Colour = Colour::hex(0x3d5f94);
const RED: Colour = Colour::hex(0xd23c32);
const OVERALLS: Colour = Colour::hex(0x2c3e63);
const VEST: Colour = Colour::hex(0xff7a1a);
const REFLECTOR: Colour = Colour::hex(0xeef1f4);
const SKIN: Colour = Colour::hex(0xc9956b);
const HELMET: Colour = Colour::hex(0xf7f7f2);

/// A block on each side of the middle: its x range, its y range on one side, its z range and its colour.
type Pair = ([f32; 2], [f32; 2], [f32; 2], Colour);
/// A wheel on each side: its x, its radius and its y range on one side.
type Wheels = (f32, f32, [f32; 2]);

const FORKLIFT: [Pair; 14] = [
    ([0.08, 0.2], [0.28, 0.37], [0.08, 2.04], DARK_STEEL), // outer mast
    ([0.14, 0.2], [0.0, 0.28], [1.94, 2.04], DARK_STEEL),  // its crossbar
    ([0.2, 1.62], [0.0, 0.38], [0.16, 0.62], DARK_STEEL),  // frame
    ([0.24, 0.86], [0.0, 0.54], [0.62, 0.7], MACHINE_YELLOW), // front mudguards
    ([0.26, 0.5], [0.0, 0.42], [0.7, 1.12], MACHINE_YELLOW), // dashboard
    ([0.86, 1.56], [0.0, 0.54], [0.22, 0.96], MACHINE_YELLOW), // engine cover
    ([0.38, 0.44], [0.45, 0.51], [0.7, 2.05], DARK_STEEL), // front posts of the guard
    ([1.5, 1.56], [0.45, 0.51], [0.96, 2.05], DARK_STEEL), // rear posts
    ([0.38, 1.56], [0.45, 0.51], [2.05, 2.1], DARK_STEEL), // its rails
    ([0.62, 1.42], [0.0, 0.45], [2.06, 2.09], MACHINE_YELLOW), // its roof
    ([2.1, 2.2], [0.0, 0.4], [0.3, 0.56], DARK_STEEL),     // bumper
    ([2.1, 2.201], [0.36, 0.5], [0.82, 0.92], RED),        // tail lights
    ([1.32, 1.42], [0.0, 0.24], [0.96, 1.5], RUBBER),      // seat back
    ([0.56, 0.62], [0.0, 0.16], [1.12, 1.3], RUBBER),      // steering wheel
];
const COUNTERWEIGHT: [[f32; 2]; 6] = [
    [1.56, 0.54],
    [2.08, 0.54],
    [2.2, 0.66],
    [2.2, 0.98],
    [2.04, 1.14],
    [1.56, 1.14],
];
const FORKLIFT_HALF_WIDTH: f32 = 0.55;
const FORKLIFT_WHEELS: [Wheels; 2] = [(0.54, 0.3, [0.36, 0.55]), (1.84, 0.26, [0.36, 0.55])];
/// A hub's share of its wheel's radius, and how far it stands out.
const HUB_SHARE: f32 = 0.55;
const HUB_STANDOUT: f32 = 0.008;
/// The driver's hips, and those of someone who stands.
const SEAT: Vec3 = Vec3::new(1.18, 0.0, 1.06);
const HIP_HEIGHT: f32 = 0.9;
const SEATED_LEGS: [Pair; 2] = [
    ([0.72, 1.3], [0.03, 0.19], [0.96, 1.11], OVERALLS),
    ([0.7, 0.84], [0.03, 0.19], [0.7, 0.98], OVERALLS),
];

const INNER_MAST: [Pair; 1] = [([0.02, 0.1], [0.2, 0.275], [0.05, 1.0], STEEL)];
const FORKS: [Pair; 2] = [
    ([-1.0, 0.0], [0.3, 0.5], [0.025, 0.065], DARK_STEEL),
    ([-0.02, 0.01], [0.0, 0.5], [0.025, 0.1], DARK_STEEL),
];

const TROLLEY: [Pair; 4] = [
    ([0.01, 0.05], [0.18, 0.22], [0.03, 1.2], RED), // uprights
    ([0.01, 0.04], [0.0, 0.18], [0.45, 0.49], RED), // crossbars
    ([0.01, 0.04], [0.0, 0.18], [0.85, 0.89], RED),
    ([0.01, 0.3], [0.18, 0.22], [1.16, 1.2], RED), // handles
];
const TROLLEY_WHEELS: Wheels = (0.16, 0.13, [0.22, 0.28]);
/// The x of the hips of a worker behind a trolley, and of one who stands at a belt's tip.
const PUSHER_X: f32 = 0.72;
const STACKER_X: f32 = 0.44;

/// A person is measured from the hips.
const STANDING_LEGS: [Pair; 2] = [
    ([-0.17, 0.1], [0.03, 0.18], [-0.9, -0.8], RUBBER),
    ([-0.09, 0.1], [0.02, 0.19], [-0.8, 0.0], OVERALLS),
];
const UPPER_BODY: [Pair; 6] = [
    ([-0.13, 0.13], [0.0, 0.205], [0.0, 0.58], VEST),
    ([-0.135, 0.135], [0.0, 0.21], [0.16, 0.22], REFLECTOR),
    ([-0.135, 0.135], [0.09, 0.14], [0.22, 0.585], REFLECTOR),
    ([-0.1, 0.09], [0.0, 0.085], [0.6, 0.79], SKIN),
    ([-0.11, 0.11], [0.0, 0.105], [0.78, 0.88], HELMET),
    ([-0.17, 0.12], [0.0, 0.115], [0.765, 0.79], HELMET),
];
const SHOULDER: Vec3 = Vec3::new(0.0, 0.245, 0.52);
const ARM_THICKNESS: f32 = 0.09;
/// The share of an arm that is sleeve.
const SLEEVE_SHARE: f32 = 0.82;
/// Where a hand is, held out and hanging.
const HAND_AT_WORK: Vec3 = Vec3::new(-0.39, 0.2, 0.28);
const HAND_AT_REST: Vec3 = Vec3::new(-0.05, 0.28, -0.08);

const BELT: [Pair; 3] = [
    ([0.0, 1.0], [0.0, 0.46], [-0.05, -0.002], RUBBER),
    ([0.0, 1.0], [0.46, 0.5], [-0.06, -0.004], MACHINE_YELLOW),
    ([0.001, 1.0], [0.0, 0.495], [-BELT_THICKNESS, -0.05], STEEL),
];
const BELT_STAND: [Pair; 3] = [
    ([0.0, 1.0], [0.0, 0.5], [0.45, 1.0], CONVEYOR_BLUE),
    ([0.02, 0.08], [0.38, 0.48], [0.0, 0.45], DARK_STEEL),
    ([0.92, 0.98], [0.38, 0.48], [0.0, 0.45], DARK_STEEL),
];

const HALF_TOWER: f32 = CRANE_TOWER_WIDTH / 2.0;
const CRANE_TOWER: [Pair; 1] = [(
    [-HALF_TOWER, HALF_TOWER],
    [0.0, HALF_TOWER],
    [0.0, 1.0],
    MACHINE_YELLOW,
)];
const JIB: [Pair; 3] = [
    ([-1.0, 0.16], [0.0, 0.07], [0.04, 0.42], MACHINE_YELLOW),
    ([-1.0, 0.16], [0.0, 0.16], [0.0, 0.04], MACHINE_YELLOW),
    ([0.08, 0.17], [0.0, 0.3], [-0.35, 0.5], DARK_STEEL), // counterweight
];
const ROPE: [Pair; 1] = [([-0.02, 0.02], [0.0, 0.02], [0.0, 1.0], DARK_STEEL)];
const SLING_THICKNESS: f32 = 0.03;
/// The feet of the slings lie just within and above the unit square.
const SLING_FOOT: Vec3 = Vec3::new(0.47, 0.47, 0.03);

pub fn draw(prop: Prop) -> ColouredMeshBuilder {
    let mut builder = ColouredMeshBuilder::default();
    let mesh = &mut builder;
    match prop {
        Prop::Forklift => forklift(mesh),
        Prop::InnerMast => pairs(mesh, &INNER_MAST, Vec3::ZERO),
        Prop::Forks => pairs(mesh, &FORKS, Vec3::ZERO),
        Prop::Trolley => {
            pairs(mesh, &TROLLEY, Vec3::ZERO);
            wheels(mesh, TROLLEY_WHEELS);
            standing_person(mesh, PUSHER_X, HAND_AT_WORK);
        }
        Prop::Worker => standing_person(mesh, STACKER_X, HAND_AT_WORK),
        Prop::Belt => pairs(mesh, &BELT, Vec3::ZERO),
        Prop::BeltStand => pairs(mesh, &BELT_STAND, Vec3::ZERO),
        Prop::CraneTower => pairs(mesh, &CRANE_TOWER, Vec3::ZERO),
        Prop::Jib => pairs(mesh, &JIB, Vec3::ZERO),
        Prop::Rope => pairs(mesh, &ROPE, Vec3::ZERO),
        Prop::Slings => {
            for [x, y] in [[1.0, 1.0], [1.0, -1.0], [-1.0, 1.0], [-1.0, -1.0]] {
                mesh.strut(
                    SLING_FOOT * Vec3::new(x, y, 1.0),
                    Vec3::Z,
                    SLING_THICKNESS,
                    DARK_STEEL,
                );
            }
        }
    }
    builder
}

/// A person 1.78 m tall who stands at the origin.
pub fn bystander() -> ColouredMeshBuilder {
    let mut builder = ColouredMeshBuilder::default();
    standing_person(&mut builder, 0.0, HAND_AT_REST);
    builder
}

fn pairs(mesh: &mut ColouredMeshBuilder, parts: &[Pair], origin: Vec3) {
    for &(xs, [inner, outer], zs, colour) in parts {
        let xs = xs.map(|x| origin.x + x);
        let zs = zs.map(|z| origin.z + z);
        if inner == 0.0 {
            mesh.block(xs, [-outer, outer], zs, colour);
        } else {
            mesh.block(xs, [inner, outer], zs, colour);
            mesh.block(xs, [-inner, -outer], zs, colour);
        }
    }
}

fn wheels(mesh: &mut ColouredMeshBuilder, (x, radius, [inner, outer]): Wheels) {
    for side in [-1.0, 1.0] {
        let centre = [x, radius];
        mesh.cylinder(centre, radius, [side * inner, side * outer], RUBBER);
        mesh.cylinder(
            centre,
            radius * HUB_SHARE,
            [side * outer, side * (outer + HUB_STANDOUT)],
            STEEL,
        );
    }
}

fn forklift(mesh: &mut ColouredMeshBuilder) {
    pairs(mesh, &FORKLIFT, Vec3::ZERO);
    mesh.prism(
        &COUNTERWEIGHT,
        [-FORKLIFT_HALF_WIDTH, FORKLIFT_HALF_WIDTH],
        MACHINE_YELLOW,
    );
    for axle in FORKLIFT_WHEELS {
        wheels(mesh, axle);
    }
    pairs(mesh, &SEATED_LEGS, Vec3::ZERO);
    upper_body(mesh, SEAT, HAND_AT_WORK);
}

fn standing_person(mesh: &mut ColouredMeshBuilder, x: f32, hand: Vec3) {
    let hips = Vec3::new(x, 0.0, HIP_HEIGHT);
    pairs(mesh, &STANDING_LEGS, hips);
    upper_body(mesh, hips, hand);
}

fn upper_body(mesh: &mut ColouredMeshBuilder, hips: Vec3, hand: Vec3) {
    pairs(mesh, &UPPER_BODY, hips);
    for side in [-1.0, 1.0] {
        let [shoulder, hand] =
            [SHOULDER, hand].map(|point| hips + point * Vec3::new(1.0, side, 1.0));
        let cuff = shoulder.lerp(hand, SLEEVE_SHARE);
        mesh.strut(shoulder, cuff, ARM_THICKNESS, OVERALLS);
        mesh.strut(cuff, hand, ARM_THICKNESS * SLEEVE_SHARE, SKIN);
    }
}
