//! A grid that fades into the background, and a soft shadow under each space.

use std::f32::consts::FRAC_PI_2;

use bevy::math::Vec2;

use crate::model::{Body, Space, X, Y, Z};
use crate::stage::theme::Theme;
use crate::stage::{Bay, Bounds};
use crate::viewer::scene3d::mesh_builder::ColouredMeshBuilder;

/// Each grid line fades in this many pieces.
const PIECES: i32 = 12;

pub fn draw(bounds: Bounds, bays: &[(Bay, Option<Space>)], theme: Theme) -> ColouredMeshBuilder {
    let mut builder = ColouredMeshBuilder::default();
    if bays.iter().any(|(_, space)| space.is_some()) {
        grid(&mut builder, bounds, theme);
    }
    for (bay, space) in bays {
        let has_wheels = space
            .as_ref()
            .map(|space| matches!(space.body, Body::Semi | Body::Truck | Body::Van));
        has_wheels
            .into_iter()
            .for_each(|has_wheels| shadow(&mut builder, bay, has_wheels, theme));
    }
    builder
}

fn grid(builder: &mut ColouredMeshBuilder, bounds: Bounds, theme: Theme) {
    let size = Vec2::from_slice(&bounds.size());
    let centre = Vec2::from_slice(&bounds.min) + size / 2.0;
    let reach = size * 0.6 + size.max_element() * 0.45;
    let spacings = [0.2, 0.5, 1.0, 2.0, 5.0, 10.0, 20.0, 50.0];
    let spacing = spacings
        .into_iter()
        .find(|spacing| size.max_element() / spacing <= 24.0)
        .unwrap_or(size.max_element() / 24.0);
    let ink = |point: Vec2| {
        let strength = (1.0 - ((point - centre) / reach).length_squared()).max(0.0);
        (
            [point.x, point.y, -0.012],
            theme
                .background()
                .mix(theme.pick(0xc3cedb, 0x343e4e), f64::from(strength)),
        )
    };
    for (along, across) in [(X, Y), (Y, X)] {
        let lines = ((centre[across] - reach[across]) / spacing).ceil() as i32
            ..=((centre[across] + reach[across]) / spacing) as i32;
        for line in lines.map(|line| line as f32 * spacing) {
            let half = reach[along]
                * (1.0 - ((line - centre[across]) / reach[across]).powi(2))
                    .max(0.0)
                    .sqrt();
            let point = |piece: i32| {
                let mut point = Vec2::splat(line);
                point[along] = centre[along] + half * (2.0 * piece as f32 / PIECES as f32 - 1.0);
                ink(point)
            };
            (0..PIECES).for_each(|piece| builder.line([point(piece), point(piece + 1)]));
        }
    }
}

fn shadow(builder: &mut ColouredMeshBuilder, bay: &Bay, has_wheels: bool, theme: Theme) {
    let blur = bay.size[Y].min(bay.size[Z]) * if has_wheels { 0.42 } else { 0.24 };
    let inset = if has_wheels { 0.25 } else { 0.03 };
    let low = Vec2::from_slice(&bay.outer.min) + inset;
    let high = Vec2::new(bay.origin[X] + bay.size[X], bay.outer.max[Y]) - inset;
    let corners = [
        high,
        Vec2::new(low.x, high.y),
        low,
        Vec2::new(high.x, low.y),
    ];
    let (colour, darkest) = (
        theme.pick(0x1d2b45, 0),
        if theme == Theme::Light { 0.5 } else { 0.65 },
    );
    let at = |point: Vec2, opacity: f32| ([point.x, point.y, -0.006], darkest * opacity);
    builder.translucent_face(&corners.map(|corner| at(corner, 1.0)), colour);
    let rim: Vec<_> = (0..20)
        .map(|spoke| {
            (
                corners[spoke / 5],
                Vec2::from_angle(FRAC_PI_2 * ((spoke / 5) as f32 + (spoke % 5) as f32 / 4.0)),
            )
        })
        .collect();
    for (index, &(corner, outward)) in rim.iter().enumerate() {
        let (next, next_outward) = rim[(index + 1) % rim.len()];
        for ring in [0.0, 0.25, 0.5, 0.75] {
            let fading = |corner: Vec2, outward: Vec2, share: f32| {
                at(corner + outward * blur * share, (1.0 - share).powi(2))
            };
            let outer = ring + 0.25;
            let quad = [
                fading(corner, outward, ring),
                fading(corner, outward, outer),
                fading(next, next_outward, outer),
                fading(next, next_outward, ring),
            ];
            builder.translucent_face(&quad, colour);
        }
    }
}
