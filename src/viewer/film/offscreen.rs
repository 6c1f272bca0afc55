//! The 3D scene with no window: the same plugins, drawn into an image one frame at a time.

use bevy::asset::RenderAssetUsages;
use bevy::camera::RenderTarget;
use bevy::log::LogPlugin;
use bevy::prelude::*;
use bevy::render::RenderApp;
use bevy::render::error_handler::{RenderErrorHandler, RenderErrorPolicy};
use bevy::render::pipelined_rendering::PipelinedRenderingPlugin;
use bevy::render::render_asset::RenderAssets;
use bevy::render::render_resource::{Buffer, PipelineCache};
use bevy::render::renderer::{RenderDevice, RenderQueue};
use bevy::render::texture::GpuImage;
use bevy::window::ExitCondition;
use bevy::winit::WinitPlugin;

use super::caption;
use crate::export::picture::Picture;
use crate::model::shortened;
use crate::stage::Moment;
use crate::viewer::camera::{Shot, ViewPreset, preset_angle};
use crate::viewer::engine::{self, graphics};
use crate::viewer::scene3d;
use crate::viewer::state::{self, Appearance, DisplayedPlans, Playback};

/// Frames in a row with no shader pending, after which everything is drawn.
const SETTLED_FRAMES: usize = 3;
const MAX_WARM_UP_FRAMES: usize = 2000;

#[derive(Resource)]
struct Failure(String);

pub struct OffscreenRenderer {
    app: App,
    camera: Entity,
    target: Handle<Image>,
    readback: Buffer,
    size: [u32; 2],
}

impl OffscreenRenderer {
    pub fn new(
        displayed: DisplayedPlans,
        appearance: Appearance,
        size: [u32; 2],
    ) -> Result<Self, String> {
        let limits = graphics::probe()?;
        if size[0].max(size[1]) > limits.max_texture_dimension_2d {
            return Err(format!(
                "this graphics adapter draws at most {} pixels a side",
                limits.max_texture_dimension_2d
            ));
        } else if (padded_row(size) * size[1] as usize) as u64 > limits.max_buffer_size {
            return Err("this graphics adapter has no room for a picture this large".into());
        } else if let Some(why) = displayed.why_not_drawn() {
            return Err(why);
        }
        let no_window = WindowPlugin {
            primary_window: None,
            exit_condition: ExitCondition::DontExit,
            ..default()
        };
        let plugins = graphics::plugins(no_window)
            .disable::<LogPlugin>()
            .disable::<WinitPlugin>()
            .disable::<PipelinedRenderingPlugin>();
        let mut app = App::new();
        app.add_plugins((plugins, engine::plugin, state::plugin, scene3d::plugin));
        // Left to itself, Bevy only stops drawing, and the last picture would be taken again and again.
        app.insert_resource(RenderErrorHandler(|error, world, _| {
            world.insert_resource(Failure(format!(
                "the graphics driver failed ({:?}): {}",
                error.ty, error.description
            )));
            RenderErrorPolicy::StopRendering
        }));
        app.finish();
        app.cleanup();

        let extent = wgpu::Extent3d {
            width: size[0],
            height: size[1],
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
        let world = app.world_mut();
        let target = world.add_asset(image);
        // Very large pictures need no smoothing, and four samples of them would not fit in memory.
        let msaa = if size[0] * size[1] <= 4096 * 4096 {
            Msaa::Sample4
        } else {
            Msaa::Off
        };
        let overview = Shot::fitting(
            displayed.stage.bounds(None),
            preset_angle(&displayed, ViewPreset::Perspective),
            caption::free_area(size),
        );
        let placed = (overview.transform(), overview.projection());
        let camera = world
            .spawn((
                graphics::camera(msaa),
                RenderTarget::from(target.clone()),
                placed,
            ))
            .id();
        let readback = world
            .resource::<RenderDevice>()
            .create_buffer(&wgpu::BufferDescriptor {
                label: None,
                size: (padded_row(size) * size[1] as usize) as u64,
                usage: wgpu::BufferUsages::MAP_READ | wgpu::BufferUsages::COPY_DST,
                mapped_at_creation: false,
            });
        world.insert_resource(Playback::at(Moment {
            position: displayed.stage.steps as f64,
            stream: 1.0,
        }));
        world.insert_resource(displayed);
        world.insert_resource(Appearance {
            only_bay: None,
            ..appearance
        });
        let mut renderer = Self {
            app,
            camera,
            target,
            readback,
            size,
        };
        renderer.warm_up()?;
        Ok(renderer)
    }

    pub fn displayed(&self) -> &DisplayedPlans {
        self.app.world().resource()
    }

    fn draw(&mut self) -> Result<(), String> {
        self.app.update();
        self.app
            .world()
            .get_resource()
            .map_or(Ok(()), |Failure(why)| Err(shortened(why, 300)))
    }

    /// Draws the whole load until every shader is compiled, so that no frame comes out blank.
    fn warm_up(&mut self) -> Result<(), String> {
        let mut settled = 0;
        for _ in 0..MAX_WARM_UP_FRAMES {
            self.draw()?;
            let pipelines = self
                .app
                .sub_app(RenderApp)
                .world()
                .resource::<PipelineCache>();
            settled = if pipelines.waiting_pipelines().next().is_none() {
                settled + 1
            } else {
                0
            };
            if settled == SETTLED_FRAMES {
                return Ok(());
            }
        }
        Err("the graphics driver does not compile the shaders".into())
    }

    pub fn render(
        &mut self,
        moment: Moment,
        shot: &Shot,
        appearance: &Appearance,
    ) -> Result<Picture, String> {
        let world = self.app.world_mut();
        world
            .resource_mut::<Playback>()
            .set_if_neq(Playback::at(moment));
        let is_rebuilt = world
            .resource_mut::<Appearance>()
            .set_if_neq(appearance.clone());
        world
            .entity_mut(self.camera)
            .insert((shot.transform(), shot.projection()));
        self.draw()?;
        // Meshes made in one frame are drawn from the next.
        if is_rebuilt {
            self.draw()?;
            self.draw()?;
        }
        self.read_back()
            .ok_or_else(|| "the graphics driver gave no picture".into())
    }

    fn read_back(&self) -> Option<Picture> {
        let world = self.app.sub_app(RenderApp).world();
        let (device, image) = (
            world.resource::<RenderDevice>(),
            world
                .resource::<RenderAssets<GpuImage>>()
                .get(&self.target)?,
        );
        let row = padded_row(self.size);
        let layout = wgpu::TexelCopyBufferLayout {
            offset: 0,
            bytes_per_row: Some(row as u32),
            rows_per_image: None,
        };
        let mut encoder = device.create_command_encoder(&default());
        let destination = wgpu::TexelCopyBufferInfo {
            buffer: &self.readback,
            layout,
        };
        encoder.copy_texture_to_buffer(
            image.texture.as_image_copy(),
            destination,
            image.texture.size(),
        );
        world.resource::<RenderQueue>().submit([encoder.finish()]);
        let (sender, mapped) = std::sync::mpsc::channel();
        let slice = self.readback.slice(..);
        slice.map_async(wgpu::MapMode::Read, move |outcome| {
            drop(sender.send(outcome))
        });
        device.poll(wgpu::PollType::wait_indefinitely()).ok()?;
        mapped.recv().ok()?.ok()?;
        let mut pixels = Vec::with_capacity(row * self.size[1] as usize);
        slice
            .get_mapped_range()
            .chunks_exact(row)
            .for_each(|row| pixels.extend_from_slice(&row[..self.size[0] as usize * 4]));
        self.readback.unmap();
        pixels
            .chunks_exact_mut(4)
            .for_each(|pixel| pixel[3] = u8::MAX);
        Some(Picture {
            size: self.size,
            pixels,
        })
    }
}

fn padded_row(size: [u32; 2]) -> usize {
    RenderDevice::align_copy_bytes_per_row(size[0] as usize * 4)
}
