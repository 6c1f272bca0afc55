//! Lets OpenGL draw into a window, where there is no Vulkan.
//!
//! OpenGL must be told of the display before an adapter is chosen. Bevy does not tell it, so its
//! renderer is given a device that is made here.

use std::sync::Arc;

use bevy::app::PluginGroupBuilder;
use bevy::prelude::*;
use bevy::render::RenderPlugin;
use bevy::render::renderer::{
    RenderAdapter, RenderAdapterInfo, RenderInstance, RenderQueue, WgpuWrapper,
};
use bevy::render::settings::RenderCreation;
use bevy::tasks::block_on;
use bevy::winit::DisplayHandleWrapper;

use crate::viewer::engine::graphics;

/// Replaces the renderer's plugin in Bevy's group.
pub fn draw_to_display(plugins: PluginGroupBuilder) -> PluginGroupBuilder {
    plugins
        .add_before::<RenderPlugin>(OpenGlRenderPlugin)
        .disable::<RenderPlugin>()
}

/// Waits with the device until the window's plugin has opened the display.
struct OpenGlRenderPlugin;

impl Plugin for OpenGlRenderPlugin {
    fn build(&self, app: &mut App) {
        let display = app.world().resource::<DisplayHandleWrapper>();
        // A plugin can fail only by panicking, which `show_window` catches.
        let device = device_for(display).expect("OpenGL can draw to the display");
        app.add_plugins(graphics::render_plugin(device));
    }
}

fn device_for(display: &DisplayHandleWrapper) -> Option<RenderCreation> {
    let mut descriptor =
        wgpu::InstanceDescriptor::new_with_display_handle(Box::new(display.0.clone()));
    descriptor.backends = wgpu::Backends::GL;
    let instance = wgpu::Instance::new(descriptor);
    let adapter = block_on(instance.request_adapter(&default())).ok()?;
    let wanted = wgpu::DeviceDescriptor {
        required_features: adapter.features() - wgpu::Features::all_experimental_mask(),
        required_limits: graphics::opengl_limits(&adapter.limits()),
        ..default()
    };
    let (device, queue) = block_on(adapter.request_device(&wanted)).ok()?;
    Some(RenderCreation::manual(
        device.into(),
        RenderQueue(Arc::new(WgpuWrapper::new(queue))),
        RenderAdapterInfo(WgpuWrapper::new(adapter.get_info())),
        RenderAdapter(Arc::new(WgpuWrapper::new(adapter))),
        RenderInstance(Arc::new(WgpuWrapper::new(instance))),
    ))
}
