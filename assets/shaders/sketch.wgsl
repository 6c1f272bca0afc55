// Cargo in a frame that must be quick: its colour and its edges, as in cargo.wgsl, and nothing else.

#import bevy_pbr::mesh_functions::{get_tag, get_world_from_local}
#import bevy_pbr::mesh_view_bindings::view
#import bevy_pbr::view_transformations::position_world_to_clip
#import loadbay::faces::{EDGE_WIDTH, Vertex, colour_of, edge_darkness, face_light, foot_shade, in_linear_light}

struct Fragment {
    @builtin(position) clip: vec4<f32>,
    @location(0) colour: vec3<f32>,
    @location(1) edge: vec2<f32>,
}

@vertex
fn vertex(in: Vertex) -> Fragment {
    let model = get_world_from_local(in.instance);
    let tag = get_tag(in.instance);
    var normal = normalize((model * vec4(in.normal, 0.0)).xyz);
    var position = in.position;

    let is_orthographic = view.clip_from_view[3].w == 1.0;
    let toward_eye = select(view.world_position - model[3].xyz, view.world_from_view[2].xyz, is_orthographic);
    if in.face.y == 2.0 && dot(normal, toward_eye) < 0.0 {
        // Half a turn about one of the face's own axes takes it to the other side.
        position *= 1.0 - 2.0 * (in.normal + in.normal.zxy);
        normal = -normal;
    }

    var out: Fragment;
    out.clip = position_world_to_clip((model * vec4(position, 1.0)).xyz);
    out.colour = in_linear_light(colour_of(tag) * face_light(normal) * foot_shade(normal, position.y));
    out.edge = select(in.edge, vec2(0.5), in.face.x < 0.0);
    return out;
}

@fragment
fn fragment(in: Fragment) -> @location(0) vec4<f32> {
    let pixel = max(fwidth(in.edge), vec2(1e-6));
    return vec4(in.colour * (1.0 - edge_darkness(in.edge, pixel, EDGE_WIDTH)), 1.0);
}
