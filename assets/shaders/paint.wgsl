// Scenery: its colours are already shaded in the mesh.

#import bevy_pbr::mesh_functions::get_world_from_local
#import bevy_pbr::view_transformations::position_world_to_clip

struct Fragment {
    @builtin(position) clip: vec4<f32>,
    @location(0) colour: vec4<f32>,
}

@vertex
fn vertex(@builtin(instance_index) instance: u32, @location(0) position: vec3<f32>, @location(5) colour: vec4<f32>) -> Fragment {
    return Fragment(position_world_to_clip((get_world_from_local(instance) * vec4(position, 1.0)).xyz), colour);
}

@fragment
fn fragment(in: Fragment) -> @location(0) vec4<f32> {
    return in.colour;
}
