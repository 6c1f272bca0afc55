//! The yard round a vehicle: the concrete that takes the shadows, the painted bay, the dock, and a
//! person for scale. All of it is lower than the cargo or behind it. Lengths are in metres.

use std::f32::consts::TAU;

use glam::Vec2;

use crate::model::{Body, Colour, Side, Space, X, Y, Z};
use crate::stage::geometry::{Bounds, StagePoint};
use crate::stage::layout::Bay;
use crate::stage::mesh_builder::ColouredMeshBuilder;
use crate::stage::theme::Theme;

/// The concrete lies under the grid, and the paint between the two.
const CONCRETE_Z: f32 = -0.03;
const PAINT_Z: f32 = -0.02;
/// The concrete is an ellipse this much larger than the stage, as a share of its longer side and of its
/// height. It fades into the background from half of that on.
const CONCRETE_REACH: f32 = 0.7;
const CONCRETE_REACH_OF_HEIGHT: f32 = 2.0;
const CONCRETE_SIDES: usize = 32;

const BAY_LINE_OFFSET: f32 = 0.65;
const BAY_LINE_WIDTH: f32 = 0.12;
/// A lower floor is loaded from the ground.
const MIN_DOCK_HEIGHT: f32 = 0.8;
const DOCK_GAP: f32 = 0.22;
const DOCK_DEPTH: f32 = 2.6;
/// How far the dock reaches past the vehicle on the near and on the far side.
const DOCK_WINGS: [f32; 2] = [0.5, 2.4];
const DOCK_EDGE_WIDTH: f32 = 0.16;
const LEVELLER_INSET: f32 = 0.2;
const LEVELLER_DEPTH: f32 = 1.5;
const SAFETY_YELLOW: Colour = Colour::hex(0xf2c230);
const STEEL: Colour = Colour::hex(0x8791a0);

/// From the vehicle's far rear corner.
const PERSON_OFFSET: [f32; 2] = [1.9, 1.5];
/// A person 1.78 m tall who faces the vehicle: each part's y range to one side of the middle, its half
/// depth, its z range and its colour.
const PERSON: [([f32; 2], f32, [f32; 2], u32); 8] = [
    ([0.02, 0.17], 0.13, [0.0, 0.09], 0x20242b),
    ([0.02, 0.17], 0.08, [0.09, 0.9], 0x2c3e63),
    ([0.0, 0.19], 0.11, [0.9, 1.48], 0xff8a1f),
    ([0.0, 0.195], 0.115, [1.08, 1.14], 0xeef1f4),
    ([0.2, 0.29], 0.055, [0.92, 1.46], 0x2c3e63),
    ([0.21, 0.28], 0.04, [0.82, 0.92], 0xc9956b),
    ([0.0, 0.08], 0.09, [1.5, 1.69], 0xc9956b),
    ([0.0, 0.1], 0.12, [1.69, 1.78], 0xf7f7f2),
];

/// The ground of a fine picture, without which no shadow would fall on it.
pub fn concrete(bounds: Bounds, theme: Theme) -> ColouredMeshBuilder {
    let size = Vec2::from_slice(&bounds.size());
    let centre = Vec2::from_slice(&bounds.min) + size / 2.0;
    let margin = CONCRETE_REACH * size.max_element() + CONCRETE_REACH_OF_HEIGHT * bounds.size()[Z];
    let colour = theme.pick(0xdde2e8, 0x272e3a);
    let point = |side: usize, share: f32| {
        let at = centre
            + Vec2::from_angle(TAU * side as f32 / CONCRETE_SIDES as f32)
                * (size / 2.0 + margin * share);
        [at.x, at.y, CONCRETE_Z]
    };
    let mut builder = ColouredMeshBuilder::default();
    let inner = |side| (point(side, 0.4), colour);
    let outer = |side| (point(side, 1.0), theme.background());
    builder.blended_face(&(0..CONCRETE_SIDES).map(inner).collect::<Vec<_>>());
    for side in 0..CONCRETE_SIDES {
        builder.blended_face(&[inner(side), outer(side), outer(side + 1), inner(side + 1)]);
    }
    builder
}

/// A vehicle that stands alone has the dock and the person too.
pub fn draw(bays: &[(Bay, Option<Space>)], theme: Theme) -> ColouredMeshBuilder {
    let mut builder = ColouredMeshBuilder::default();
    for (bay, space) in bays {
        let Some(space) = space
            .as_ref()
            .filter(|space| space.is_road_vehicle() || space.body == Body::Container)
        else {
            continue;
        };
        bay_lines(&mut builder, bay, theme);
        if bays.len() == 1 {
            let tail = bay.origin[X] + bay.size[X];
            let has_dock = bay.origin[Z] >= MIN_DOCK_HEIGHT
                && space.access.has(Side::Rear)
                && space.outsize.is_none();
            let floor = if has_dock {
                dock(&mut builder, bay, theme)
            } else {
                0.0
            };
            person(
                &mut builder,
                [
                    tail + PERSON_OFFSET[X],
                    bay.outer.max[Y] + PERSON_OFFSET[Y],
                    floor,
                ],
            );
        }
    }
    builder
}

fn bay_lines(builder: &mut ColouredMeshBuilder, bay: &Bay, theme: Theme) {
    let [front, back] = [bay.outer.min[X], bay.outer.max[X]];
    for y in [
        bay.outer.min[Y] - BAY_LINE_OFFSET - BAY_LINE_WIDTH,
        bay.outer.max[Y] + BAY_LINE_OFFSET,
    ] {
        let corners = [
            [front, y],
            [back, y],
            [back, y + BAY_LINE_WIDTH],
            [front, y + BAY_LINE_WIDTH],
        ];
        builder.face(
            &corners.map(|[x, y]| [x, y, PAINT_Z]),
            theme.pick(0xf0cf62, 0x8f7a36),
        );
    }
}

/// Gives the height of its top, which is just under the vehicle's floor.
fn dock(builder: &mut ColouredMeshBuilder, bay: &Bay, theme: Theme) -> f32 {
    const LAYER: f32 = 0.012;
    let tail = bay.origin[X] + bay.size[X];
    let edge = tail + DOCK_GAP;
    let top = bay.origin[Z] - 4.0 * LAYER;
    let across = [
        bay.outer.min[Y] - DOCK_WINGS[0],
        bay.outer.max[Y] + DOCK_WINGS[1],
    ];
    builder.block(
        [edge, edge + DOCK_DEPTH],
        across,
        [CONCRETE_Z, top],
        theme.pick(0xcfd5dc, 0x3a4352),
    );
    builder.block(
        [edge - LAYER, edge + DOCK_EDGE_WIDTH],
        across,
        [top, top + LAYER],
        SAFETY_YELLOW,
    );
    let leveller = [
        bay.outer.min[Y] + LEVELLER_INSET,
        bay.outer.max[Y] - LEVELLER_INSET,
    ];
    builder.block(
        [tail, edge + LEVELLER_DEPTH],
        leveller,
        [top, top + 2.0 * LAYER],
        STEEL,
    );
    top
}

fn person(builder: &mut ColouredMeshBuilder, [x, y, z]: StagePoint) {
    for (across, depth, heights, colour) in PERSON {
        for side in [-1.0, 1.0] {
            builder.block(
                [x - depth, x + depth],
                across.map(|offset| y + side * offset),
                heights.map(|height| z + height),
                Colour::hex(colour),
            );
        }
    }
}
