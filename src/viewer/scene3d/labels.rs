//! The names on the boxes, drawn once into an atlas.

use bevy::asset::RenderAssetUsages;
use bevy::image::ImageSampler;
use bevy::prelude::*;
use bevy::render::render_resource::{Extent3d, TextureDimension, TextureFormat};
use bevy::render::renderer::RenderDevice;

use super::materials::{CargoMaterial, LABEL_SLOTS, Materials};
use crate::export::fonts;
use crate::model::Item;
use crate::viewer::engine::FramePhase;
use crate::viewer::state::DisplayedPlans;

/// cargo.wgsl knows the height too.
const CELL: [usize; 2] = [400, 48];
/// They fit the 4,096 pixels that every Vulkan, Metal and Direct3D 12 adapter draws.
const COLUMNS: usize = 10;
const FONT_SIZE: f64 = 36.0;
const MARGIN: usize = 6;
const MIP_LEVELS: u32 = 4;

pub fn plugin(app: &mut App) {
    app.add_systems(
        Update,
        draw_atlas
            .run_if(resource_changed::<DisplayedPlans>)
            .in_set(FramePhase::Build),
    );
}

fn draw_atlas(
    displayed: Res<DisplayedPlans>,
    handles: Res<Materials>,
    mut materials: ResMut<Assets<CargoMaterial>>,
    mut images: ResMut<Assets<Image>>,
    device: Option<Res<RenderDevice>>,
    mut drawn: Local<Vec<String>>,
) {
    let Some(scene) = displayed.scene() else {
        return;
    };
    let text = |(id, item): (_, &Item)| {
        fonts::fitted(&item.label(id), (CELL[0] - 4 * MARGIN) as f64 / FONT_SIZE)
    };
    let longest = device.map_or(usize::MAX, |device| {
        device.limits().max_texture_dimension_2d as usize
    });
    let slots = (LABEL_SLOTS - 1).min(longest / CELL[1] * COLUMNS);
    let texts: Vec<_> = scene.problem.items().take(slots).map(text).collect();
    let Some(mut material) = materials
        .get_mut(&handles.cargo)
        .filter(|_| texts != *drawn && !texts.is_empty())
    else {
        return;
    };
    let size = [COLUMNS * CELL[0], texts.len().div_ceil(COLUMNS) * CELL[1]];
    let ink = set_in_cells(&texts, size);
    material.labels.fill(Vec4::ZERO);
    let [width, height] = CELL.map(|side| side as f32);
    material.labels[0] = Vec4::new(
        width / size[0] as f32,
        height / size[1] as f32,
        COLUMNS as f32,
        width / height,
    );
    for slot in 0..texts.len() {
        let [left, top] = corner(slot);
        let has_ink = |&x: &usize| (top..top + CELL[1]).any(|y| ink[y * size[0] + left + x] > 0);
        let last = (0..CELL[0] - MARGIN).rev().find(has_ink);
        material.labels[1 + slot / 4][slot % 4] =
            last.map_or(0.0, |last| (last + MARGIN) as f32 / width);
    }
    material.atlas = Some(images.add(with_mip_levels(ink, size)));
    *drawn = texts;
}

fn corner(slot: usize) -> [usize; 2] {
    [slot % COLUMNS * CELL[0], slot / COLUMNS * CELL[1]]
}

/// One byte of ink a pixel.
fn set_in_cells(texts: &[String], [width, height]: [usize; 2]) -> Vec<u8> {
    let line = |(slot, text): (usize, &String)| {
        let [left, top] = corner(slot);
        format!(
            r#"<text x="{}" y="{}">{}</text>"#,
            left + MARGIN,
            top + 36,
            fonts::escape(text)
        )
    };
    let lines: String = texts.iter().enumerate().map(line).collect();
    let svg = format!(
        r#"<svg xmlns="http://www.w3.org/2000/svg" width="{width}" height="{height}" font-size="{FONT_SIZE}" font-weight="600">{lines}</svg>"#
    );
    let mut pixels = vec![0; width * height * 4];
    fonts::paint(&svg, &mut pixels, [width as u32, height as u32], 1.0);
    pixels.chunks_exact(4).map(|pixel| pixel[3]).collect()
}

fn with_mip_levels(mut data: Vec<u8>, [mut width, mut height]: [usize; 2]) -> Image {
    let size = Extent3d {
        width: width as u32,
        height: height as u32,
        depth_or_array_layers: 1,
    };
    for _ in 1..MIP_LEVELS {
        let level = data.len() - width * height;
        for (y, x) in (0..height / 2).flat_map(|y| (0..width / 2).map(move |x| (2 * y, 2 * x))) {
            let sum: u32 = [0, 1, width, width + 1]
                .iter()
                .map(|offset| u32::from(data[level + y * width + x + offset]))
                .sum();
            data.push((sum / 4) as u8);
        }
        (width, height) = (width / 2, height / 2);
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
