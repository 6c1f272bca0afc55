//! Our own two materials. A few lines of shader are many times faster than PBR with no GPU.

use bevy::asset::uuid_handle;
use bevy::mesh::{MeshTag, MeshVertexBufferLayoutRef};
use bevy::pbr::{MaterialPipeline, MaterialPipelineKey};
use bevy::prelude::*;
use bevy::render::RenderPlugin;
use bevy::render::render_resource::{
    AsBindGroup, RenderPipelineDescriptor, SpecializedMeshPipelineError,
};
use bevy::shader::ShaderRef;

use crate::model::Colour;

const CARGO_SHADER: Handle<Shader> = uuid_handle!("6f0b2c1e-93a4-4c57-8d21-5b7e0a9f3c11");
const PAINT_SHADER: Handle<Shader> = uuid_handle!("6f0b2c1e-93a4-4c57-8d21-5b7e0a9f3c12");

/// Labels that a tag can name; the last slot is kept empty for "none".
pub const LABEL_SLOTS: usize = 1024;

pub fn plugin(app: &mut App) {
    if app.is_plugin_added::<RenderPlugin>() {
        let mut shaders = app.world_mut().resource_mut::<Assets<Shader>>();
        for (handle, source, name) in [
            (
                CARGO_SHADER,
                include_str!("../../../assets/shaders/cargo.wgsl"),
                "loadbay/cargo.wgsl",
            ),
            (
                PAINT_SHADER,
                include_str!("../../../assets/shaders/paint.wgsl"),
                "loadbay/paint.wgsl",
            ),
        ] {
            shaders
                .insert(&handle, Shader::from_wgsl(source, name))
                .expect("a UUID handle is always valid");
        }
        app.add_plugins((
            MaterialPlugin::<CargoMaterial>::default(),
            MaterialPlugin::<VertexColourMaterial>::default(),
        ));
    } else {
        app.init_asset::<Mesh>()
            .init_asset::<Image>()
            .init_asset::<CargoMaterial>()
            .init_asset::<VertexColourMaterial>();
    }
    app.init_resource::<Materials>();
}

#[derive(Resource)]
pub struct Materials {
    pub cargo: Handle<CargoMaterial>,
    pub solid: Handle<VertexColourMaterial>,
    pub translucent: Handle<VertexColourMaterial>,
}

impl FromWorld for Materials {
    fn from_world(world: &mut World) -> Self {
        let cargo = CargoMaterial {
            labels: [Vec4::ZERO; 1 + LABEL_SLOTS / 4],
            atlas: None,
        };
        Self {
            cargo: world.add_asset(cargo),
            solid: world.add_asset(VertexColourMaterial {
                is_translucent: false,
            }),
            translucent: world.add_asset(VertexColourMaterial {
                is_translucent: true,
            }),
        }
    }
}

/// One material serves all cargo; what differs between pieces is in their [`Tag`].
#[derive(Asset, TypePath, AsBindGroup, Clone)]
pub struct CargoMaterial {
    /// Laid out as `Labels` in cargo.wgsl.
    #[uniform(0)]
    pub labels: [Vec4; 1 + LABEL_SLOTS / 4],
    #[texture(1)]
    #[sampler(2)]
    pub atlas: Option<Handle<Image>>,
}

/// Draws a mesh's own vertex colours.
#[derive(Asset, TypePath, AsBindGroup, Clone)]
pub struct VertexColourMaterial {
    is_translucent: bool,
}

macro_rules! unlit {
    ($shader:ident) => {
        fn vertex_shader() -> ShaderRef {
            $shader.into()
        }

        fn fragment_shader() -> ShaderRef {
            $shader.into()
        }

        fn enable_prepass() -> bool {
            false
        }

        fn enable_shadows() -> bool {
            false
        }
    };
}

impl Material for CargoMaterial {
    unlit!(CARGO_SHADER);
}

impl Material for VertexColourMaterial {
    unlit!(PAINT_SHADER);

    fn alpha_mode(&self) -> AlphaMode {
        if self.is_translucent {
            AlphaMode::Blend
        } else {
            AlphaMode::Opaque
        }
    }

    fn specialize(
        _: &MaterialPipeline,
        descriptor: &mut RenderPipelineDescriptor,
        _: &MeshVertexBufferLayoutRef,
        key: MaterialPipelineKey<Self>,
    ) -> Result<(), SpecializedMeshPipelineError> {
        // Translucent faces are seen from both sides.
        if key
            .mesh_key
            .contains(bevy::pbr::MeshPipelineKey::BLEND_ALPHA)
        {
            descriptor.primitive.cull_mode = None;
        }
        Ok(())
    }
}

/// How one piece is drawn.
pub struct Tag {
    pub colour: Colour,
    pub label: Option<usize>,
    pub upright: bool,
    pub is_highlighted: bool,
}

impl From<Tag> for MeshTag {
    /// Six bits a channel, ten for the label, and the flags on top.
    fn from(tag: Tag) -> Self {
        let [red, green, blue] = tag
            .colour
            .0
            .map(|channel| (u32::from(channel) * 63 + 127) / 255);
        let label = tag.label.unwrap_or(LABEL_SLOTS).min(LABEL_SLOTS - 1) as u32;
        Self(
            red << 12
                | green << 6
                | blue
                | label << 18
                | u32::from(tag.upright) << 28
                | u32::from(tag.is_highlighted) << 29,
        )
    }
}
