//! An image for a camera to draw into, and the copying of its pixels from the graphics adapter.

use std::sync::mpsc;

use bevy::asset::RenderAssetUsages;
use bevy::prelude::*;
use bevy::render::render_asset::RenderAssets;
use bevy::render::render_resource::Buffer;
use bevy::render::renderer::{RenderDevice, RenderQueue};
use bevy::render::texture::GpuImage;

use crate::export::picture::Picture;

/// Red, green, blue and alpha.
const BYTES_PER_PIXEL: usize = 4;
const ALPHA: usize = 3;

pub struct ReadableImage {
    pub handle: Handle<Image>,
    /// A texture cannot be read directly, so it is copied here first.
    buffer: Buffer,
    size: [u32; 2],
}

impl ReadableImage {
    pub fn new(world: &mut World, size: [u32; 2]) -> Self {
        let [width, height] = size;
        let extent = wgpu::Extent3d {
            width,
            height,
            depth_or_array_layers: 1,
        };
        let mut image = Image::new_uninit(
            extent,
            wgpu::TextureDimension::D2,
            wgpu::TextureFormat::Rgba8UnormSrgb,
            RenderAssetUsages::RENDER_WORLD,
        );
        image.texture_descriptor.usage |=
            wgpu::TextureUsages::RENDER_ATTACHMENT | wgpu::TextureUsages::COPY_SRC;
        let descriptor = wgpu::BufferDescriptor {
            label: None,
            size: buffer_bytes(size),
            usage: wgpu::BufferUsages::MAP_READ | wgpu::BufferUsages::COPY_DST,
            mapped_at_creation: false,
        };
        Self {
            handle: world.add_asset(image),
            buffer: world.resource::<RenderDevice>().create_buffer(&descriptor),
            size,
        }
    }

    /// What was last drawn into the image; `None` if the driver fails to give it.
    pub fn read(&self, render_world: &World) -> Option<Picture> {
        self.copy_to_buffer(render_world)?;
        self.map_buffer(render_world.resource())?;
        let pixels = self.opaque_pixels();
        self.buffer.unmap();
        Some(Picture {
            size: self.size,
            pixels,
        })
    }

    fn copy_to_buffer(&self, render_world: &World) -> Option<()> {
        let images = render_world.resource::<RenderAssets<GpuImage>>();
        let texture = &images.get(&self.handle)?.texture;
        let destination = wgpu::TexelCopyBufferInfo {
            buffer: &self.buffer,
            layout: wgpu::TexelCopyBufferLayout {
                offset: 0,
                bytes_per_row: Some(padded_row_bytes(self.size) as u32),
                rows_per_image: None,
            },
        };
        let device = render_world.resource::<RenderDevice>();
        let mut commands = device.create_command_encoder(&default());
        commands.copy_texture_to_buffer(texture.as_image_copy(), destination, texture.size());
        let queue = render_world.resource::<RenderQueue>();
        queue.submit([commands.finish()]);
        Some(())
    }

    /// Waits until the buffer may be read.
    fn map_buffer(&self, device: &RenderDevice) -> Option<()> {
        let (sender, receiver) = mpsc::channel();
        let whole = self.buffer.slice(..);
        whole.map_async(wgpu::MapMode::Read, move |outcome| {
            // Nobody listens any more if the wait below has failed.
            let _ = sender.send(outcome);
        });
        device.poll(wgpu::PollType::wait_indefinitely()).ok()?;
        let outcome = receiver.recv().ok()?;
        outcome.ok()
    }

    /// The pixels of the mapped buffer, without the padding of its rows.
    fn opaque_pixels(&self) -> Vec<u8> {
        let [width, height] = self.size;
        let row_bytes = width as usize * BYTES_PER_PIXEL;
        let mut pixels = Vec::with_capacity(row_bytes * height as usize);
        let mapped = self.buffer.slice(..).get_mapped_range();
        for padded_row in mapped.chunks_exact(padded_row_bytes(self.size)) {
            pixels.extend_from_slice(&padded_row[..row_bytes]);
        }
        for pixel in pixels.chunks_exact_mut(BYTES_PER_PIXEL) {
            pixel[ALPHA] = u8::MAX;
        }
        pixels
    }
}

/// The size of the buffer that an image of this size needs.
pub fn buffer_bytes(size: [u32; 2]) -> u64 {
    let [_, height] = size;
    padded_row_bytes(size) as u64 * u64::from(height)
}

/// In a copy from a texture, wgpu wants each row to start at an aligned address.
fn padded_row_bytes([width, _]: [u32; 2]) -> usize {
    RenderDevice::align_copy_bytes_per_row(width as usize * BYTES_PER_PIXEL)
}
