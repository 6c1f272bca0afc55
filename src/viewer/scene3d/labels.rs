//! The names and stops on the boxes, drawn once into an atlas: a texture with a cell for each row of the cargo list.

use bevy::asset::RenderAssetUsages;
use bevy::image::ImageSampler;
use bevy::prelude::*;
use bevy::render::render_resource::{Extent3d, TextureDimension, TextureFormat};
use bevy::render::renderer::RenderDevice;

use super::materials::{CargoMaterial, Materials};
use super::tag::EMPTY_SLOT;
use crate::export::fonts;
use crate::model::Scene;
use crate::viewer::engine::FramePhase;
use crate::viewer::state::DisplayedPlans;

/// The size of a cell in pixels. cargo.wgsl has the height too, as `CELL_PIXELS`.
const CELL_WIDTH: usize = 400;
const CELL_HEIGHT: usize = 48;
/// They fit the 4,096 pixels that every Vulkan, Metal and Direct3D 12 adapter draws.
const COLUMNS: usize = 10;
const FONT_SIZE: f64 = 36.0;
/// From the top of a cell, which leaves room below for descenders.
const BASELINE: usize = 36;
/// The blank pixels before and after a label.
const MARGIN: usize = 6;
/// The square at the end of a cell holds the number of the row's stop, and the rest its name.
const NAME_WIDTH: usize = CELL_WIDTH - CELL_HEIGHT;
/// The size of a stop's number of one digit. Longer ones are smaller.
const STOP_FONT_SIZE: f64 = 34.0;
const MAX_STOP_WIDTH: f64 = 32.0;
/// From the middle of a digit down to its baseline, in ems.
const HALF_DIGIT_HEIGHT: f64 = 0.36;
/// Longer names are cut. It keeps two margins to spare, since a text's width is only estimated.
const MAX_TEXT_WIDTH: usize = NAME_WIDTH - 4 * MARGIN;
/// In the smallest level a cell is 6 pixels high; the shader draws no label that is smaller.
const MIP_LEVELS: u32 = 4;

pub fn plugin(app: &mut App) {
    app.add_systems(
        Update,
        draw_atlas
            .run_if(resource_changed::<DisplayedPlans>)
            .in_set(FramePhase::Build),
    );
}

/// Draws the atlas again if the names differ from those last `drawn`.
fn draw_atlas(
    displayed: Res<DisplayedPlans>,
    handles: Res<Materials>,
    mut materials: ResMut<Assets<CargoMaterial>>,
    mut images: ResMut<Assets<Image>>,
    device: Option<Res<RenderDevice>>,
    mut drawn: Local<Vec<Label>>,
) {
    let Some(scene) = displayed.scene() else {
        return;
    };
    let texts = label_texts(scene, usable_slots(device.as_deref()));
    if texts.is_empty() || texts == *drawn {
        return;
    }
    let Some(mut material) = materials.get_mut(&handles.cargo) else {
        return;
    };
    let atlas = Atlas::of(&texts);
    // A negative width tells the shader that the row has a stop.
    let sign = |slot: usize| {
        if texts[slot].stop.is_some() {
            -1.0
        } else {
            1.0
        }
    };
    let widths = (0..texts.len()).map(|slot| atlas.filled_share(slot) * sign(slot));
    material.set_labels(atlas.grid(), widths);
    material.atlas = Some(images.add(atlas.into_image()));
    *drawn = texts;
}

/// As many as a tag can name and the adapter's tallest texture can hold.
fn usable_slots(device: Option<&RenderDevice>) -> usize {
    let Some(device) = device else {
        return EMPTY_SLOT;
    };
    let max_height = device.limits().max_texture_dimension_2d as usize;
    EMPTY_SLOT.min(max_height / CELL_HEIGHT * COLUMNS)
}

/// What is printed on the pieces of one row.
#[derive(PartialEq)]
struct Label {
    name: String,
    stop: Option<u32>,
}

fn label_texts(scene: &Scene, slots: usize) -> Vec<Label> {
    let room_in_ems = MAX_TEXT_WIDTH as f64 / FONT_SIZE;
    let items = scene.problem.items().take(slots);
    items
        .map(|(id, item)| Label {
            name: fonts::fitted(&item.label(id), room_in_ems),
            stop: scene
                .problem
                .as_load()
                .and_then(|load| load.cargo(id).handling.stop.number()),
        })
        .collect()
}

/// The left and the top of a slot's cell, in pixels.
fn cell_corner(slot: usize) -> [usize; 2] {
    [slot % COLUMNS * CELL_WIDTH, slot / COLUMNS * CELL_HEIGHT]
}

/// The SVG of a number in the middle of the square that has this corner.
fn stop_number(corner: [usize; 2], stop: u32) -> String {
    let number = stop.to_string();
    let size = STOP_FONT_SIZE.min(MAX_STOP_WIDTH / fonts::width(&number));
    let [x, y] = corner.map(|at| (at + CELL_HEIGHT / 2) as f64);
    let style = format!(r#"font-size="{size}" font-weight="600""#);
    fonts::line(
        [x, y + HALF_DIGIT_HEIGHT * size],
        fonts::Anchor::Middle,
        &style,
        &number,
    )
}

/// A picture of the labels, with one byte of ink a pixel.
struct Atlas {
    width: usize,
    height: usize,
    ink: Vec<u8>,
}

impl Atlas {
    fn of(texts: &[Label]) -> Self {
        let width = COLUMNS * CELL_WIDTH;
        let height = texts.len().div_ceil(COLUMNS) * CELL_HEIGHT;
        let style = format!(r#"font-size="{FONT_SIZE}" font-weight="600""#);
        let mut lines = String::new();
        for (slot, text) in texts.iter().enumerate() {
            let [left, top] = cell_corner(slot);
            let x = left + MARGIN;
            let y = top + BASELINE;
            lines += &fonts::line(
                [x as f64, y as f64],
                fonts::Anchor::Start,
                &style,
                &text.name,
            );
            if let Some(stop) = text.stop {
                lines += &stop_number([left + NAME_WIDTH, top], stop);
            }
        }
        let svg = format!(
            r#"<svg xmlns="http://www.w3.org/2000/svg" width="{width}" height="{height}">{lines}</svg>"#
        );
        let mut rgba = vec![0; width * height * 4];
        fonts::paint(&svg, &mut rgba, [width as u32, height as u32], 1.0);
        let ink = rgba.chunks_exact(4).map(|pixel| pixel[3]).collect();
        Self { width, height, ink }
    }

    /// As `Labels.grid` in cargo.wgsl.
    fn grid(&self) -> Vec4 {
        Vec4::new(
            CELL_WIDTH as f32 / self.width as f32,
            CELL_HEIGHT as f32 / self.height as f32,
            COLUMNS as f32,
            CELL_WIDTH as f32 / CELL_HEIGHT as f32,
        )
    }

    /// The share of its cell's width that a label fills, with its margins; 0 if it is blank.
    fn filled_share(&self, slot: usize) -> f32 {
        let [left, top] = cell_corner(slot);
        let has_ink = |&column: &usize| {
            (top..top + CELL_HEIGHT).any(|row| self.ink[row * self.width + left + column] > 0)
        };
        match (0..NAME_WIDTH - MARGIN).rev().find(has_ink) {
            Some(last_column) => (last_column + MARGIN) as f32 / CELL_WIDTH as f32,
            None => 0.0,
        }
    }

    /// The next mip level, in which each pixel is the mean of four.
    fn halved(&self) -> Self {
        let width = self.width / 2;
        let height = self.height / 2;
        let mut ink = Vec::with_capacity(width * height);
        for row in 0..height {
            for column in 0..width {
                let above = 2 * row * self.width + 2 * column;
                let below = above + self.width;
                let square = [above, above + 1, below, below + 1];
                let sum: u32 = square.iter().map(|&at| u32::from(self.ink[at])).sum();
                ink.push((sum / 4) as u8);
            }
        }
        Self { width, height, ink }
    }

    /// With mip levels, so that small labels do not shimmer.
    fn into_image(self) -> Image {
        let size = Extent3d {
            width: self.width as u32,
            height: self.height as u32,
            depth_or_array_layers: 1,
        };
        let mut data = self.ink.clone();
        let mut level = self;
        for _ in 1..MIP_LEVELS {
            level = level.halved();
            data.extend_from_slice(&level.ink);
        }
        let mut image = Image::new_uninit(
            size,
            TextureDimension::D2,
            TextureFormat::R8Unorm,
            RenderAssetUsages::RENDER_WORLD,
        );
        image.texture_descriptor.mip_level_count = MIP_LEVELS;
        image.sampler = ImageSampler::linear();
        image.data = Some(data);
        image
    }
}
