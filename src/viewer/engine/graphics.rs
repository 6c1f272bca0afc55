//! Finding a graphics adapter, and setting Bevy up to ask little of it.

use bevy::app::{PanicHandlerPlugin, PluginGroupBuilder, TerminalCtrlCHandlerPlugin};
use bevy::core_pipeline::tonemapping::{DebandDither, Tonemapping};
use bevy::light::cluster::{ClusterConfig, GlobalClusterSettings};
use bevy::log::{Level, LogPlugin};
use bevy::pbr::PbrPlugin;
use bevy::prelude::*;
use bevy::render::RenderPlugin;
use bevy::render::settings::WgpuSettings;
use bevy::render::view::NoIndirectDrawing;

const NO_ADAPTER: &str =
    "there is no graphics adapter; Mesa's software Vulkan driver (mesa-vulkan-drivers) will do";

/// The limits of the adapter that Bevy will choose, or why there is none.
pub fn probe() -> Result<wgpu::Limits, String> {
    let WgpuSettings {
        backends,
        power_preference,
        ..
    } = default();
    let mut descriptor = wgpu::InstanceDescriptor::new_without_display_handle();
    descriptor.backends = backends.unwrap_or_default();
    let wanted = wgpu::RequestAdapterOptions {
        power_preference,
        ..default()
    };
    let instance = wgpu::Instance::new(descriptor);
    match bevy::tasks::block_on(instance.request_adapter(&wanted)) {
        Ok(adapter) => Ok(adapter.limits()),
        Err(_) => Err(NO_ADAPTER.into()),
    }
}

/// Whether the adapter draws on the CPU, where every extra sample is costly.
pub fn is_software(adapter: &wgpu::AdapterInfo) -> bool {
    adapter.device_type == wgpu::DeviceType::Cpu
}

/// Bevy's default plugins, with quiet logs and no deferred lighting.
///
/// Shaders compile within the frame that needs them. Panics and Ctrl-C are left to the program.
pub fn plugins(window: WindowPlugin) -> PluginGroupBuilder {
    DefaultPlugins
        .set(window)
        .set(LogPlugin {
            level: Level::ERROR,
            filter: String::new(),
            ..default()
        })
        .set(RenderPlugin {
            synchronous_pipeline_compilation: true,
            ..default()
        })
        .set(PbrPlugin {
            add_default_deferred_lighting_plugin: false,
            ..default()
        })
        .disable::<PanicHandlerPlugin>()
        .disable::<TerminalCtrlCHandlerPlugin>()
}

/// Nothing is lit, so lights need no clustering; and Bevy's GPU pass for it fails with no clusters.
pub fn skip_light_clusters(settings: Option<ResMut<GlobalClusterSettings>>) {
    if let Some(mut settings) = settings {
        settings.gpu_clustering = None;
    }
}

/// A 3D camera that shows the shaders' colours as they are, with no tone mapping or dithering.
pub fn camera(msaa: Msaa) -> impl Bundle {
    (
        Camera3d::default(),
        msaa,
        Tonemapping::None,
        DebandDither::Disabled,
        ClusterConfig::None,
        NoIndirectDrawing,
    )
}
