//! Finding a graphics adapter, and setting Bevy up to ask little of it.

use bevy::app::{PanicHandlerPlugin, PluginGroupBuilder, TerminalCtrlCHandlerPlugin};
use bevy::core_pipeline::tonemapping::{DebandDither, Tonemapping};
use bevy::light::cluster::{ClusterConfig, GlobalClusterSettings};
use bevy::log::{Level, LogPlugin};
use bevy::pbr::PbrPlugin;
use bevy::prelude::*;
use bevy::render::RenderPlugin;
use bevy::render::settings::{RenderCreation, WgpuSettings};
use bevy::render::view::NoIndirectDrawing;

const NO_ADAPTER: &str =
    "there is no graphics adapter; Mesa's software Vulkan driver (mesa-vulkan-drivers) will do";

/// What matters of the adapter that will draw.
pub struct Adapter {
    pub backend: wgpu::Backend,
    pub limits: wgpu::Limits,
}

/// Finds an adapter, or says why there is none. OpenGL is taken only if nothing newer is there.
pub fn probe() -> Result<Adapter, String> {
    let WgpuSettings {
        backends,
        power_preference,
        ..
    } = default();
    let wanted = wgpu::RequestAdapterOptions {
        power_preference,
        ..default()
    };
    for group in [wgpu::Backends::PRIMARY, wgpu::Backends::GL] {
        let mut descriptor = wgpu::InstanceDescriptor::new_without_display_handle();
        descriptor.backends = group & backends.unwrap_or_default();
        let instance = wgpu::Instance::new(descriptor);
        if let Ok(adapter) = bevy::tasks::block_on(instance.request_adapter(&wanted)) {
            return Ok(Adapter {
                backend: adapter.get_info().backend,
                limits: adapter.limits(),
            });
        }
    }
    Err(NO_ADAPTER.into())
}

/// Whether the adapter draws on the CPU, where every extra sample is costly.
pub fn is_software(adapter: &wgpu::AdapterInfo) -> bool {
    adapter.device_type == wgpu::DeviceType::Cpu
}

/// Bevy's default plugins, with quiet logs and no deferred lighting.
///
/// Panics and Ctrl-C are left to the program.
pub fn plugins(adapter: &Adapter, window: WindowPlugin) -> PluginGroupBuilder {
    let settings = WgpuSettings {
        backends: Some(adapter.backend.into()),
        constrained_limits: (adapter.backend == wgpu::Backend::Gl)
            .then(|| opengl_limits(&adapter.limits)),
        ..default()
    };
    DefaultPlugins
        .set(window)
        .set(LogPlugin {
            level: Level::ERROR,
            // These two report as errors what has no effect here.
            filter: "wgpu_hal::gles=off,sctk_adwaita=off".into(),
            ..default()
        })
        .set(render_plugin(settings.into()))
        .set(PbrPlugin {
            add_default_deferred_lighting_plugin: false,
            ..default()
        })
        .disable::<PanicHandlerPlugin>()
        .disable::<TerminalCtrlCHandlerPlugin>()
}

/// With no storage textures, Bevy leaves out the lighting passes that OpenGL cannot compile.
pub fn opengl_limits(of_adapter: &wgpu::Limits) -> wgpu::Limits {
    wgpu::Limits {
        max_storage_textures_per_shader_stage: 0,
        ..of_adapter.clone()
    }
}

/// Shaders compile within the frame that needs them, so that no frame lacks a part.
pub fn render_plugin(render_creation: RenderCreation) -> RenderPlugin {
    RenderPlugin {
        render_creation,
        synchronous_pipeline_compilation: true,
        ..default()
    }
}

/// The sun is the only light, and needs no clustering; and Bevy's GPU pass for it fails with no clusters.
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
