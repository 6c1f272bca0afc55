// Cargo in a frame that must be quick: its colour and its edges, as in cargo.wgsl, and nothing else.

#import bevy_pbr::mesh_functions::{get_tag, get_world_from_local}
#import bevy_pbr::mesh_view_bindings::view
#import bevy_pbr::view_transformations::position_world_to_clip

struct Vertex {
    @builtin(instance_index) instance: u32,
    @location(0) position: vec3<f32>,
    @location(1) normal: vec3<f32>,
    @location(2) edge: vec2<f32>,
    // As in cargo.wgsl. A y of 2 marks a face that also stands for the one opposite.
    @location(3) face: vec2<f32>,
}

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

    let side = 1.0 - abs(normal.y);
    let light = dot(normal * normal, vec3(0.76, select(0.5, 1.0, normal.y > 0.0), 0.9));
    let channels = vec3<f32>(vec3(tag >> 12u, tag >> 6u, tag) & vec3(63u)) / 63.0;
    let colour = channels * light * (1.0 - 0.09 * side * (0.5 - position.y));

    var out: Fragment;
    out.clip = position_world_to_clip((model * vec4(position, 1.0)).xyz);
    out.colour = pow(colour, vec3(2.2));
    out.edge = select(in.edge, vec2(0.5), in.face.x < 0.0);
    return out;
}

@fragment
fn fragment(in: Fragment) -> @location(0) vec4<f32> {
    let pixel = max(fwidth(in.edge), vec2(1e-6));
    let from_edge = min(in.edge, 1.0 - in.edge) / pixel;
    let strength = clamp(0.075 / select(min(pixel.x, pixel.y), pixel.x, pixel.y < 1e-5), 0.3, 0.82);
    let dark = strength * saturate(1.15 - min(from_edge.x, from_edge.y));
    return vec4(in.colour * (1.0 - dark), 1.0);
}
