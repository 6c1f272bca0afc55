// How a face of cargo is shaded and edged. cargo.wgsl and sketch.wgsl share it.

#define_import_path loadbay::faces

// How bright a face is that looks along x, up, down, and along z.
const END_LIGHT = 0.76;
const TOP_LIGHT = 1.0;
const BOTTOM_LIGHT = 0.5;
const SIDE_LIGHT = 0.9;
// An upright face is this much darker at its foot.
const FOOT_SHADE = 0.09;
const GAMMA = 2.2;
// In pixels. Only a constant with a type can be imported.
const EDGE_WIDTH: f32 = 1.15;
// An edge darkens by this for each pixel that its face is wide, within these limits. So edges fade on
// boxes only a few pixels wide, which would otherwise be all edge.
const EDGE_DARKNESS_A_PIXEL = 0.075;
const MIN_EDGE_DARKNESS = 0.3;
const MAX_EDGE_DARKNESS = 0.82;

struct Vertex {
    @builtin(instance_index) instance: u32,
    @location(0) position: vec3<f32>,
    @location(1) normal: vec3<f32>,
    // 0 or 1 on an edge that is drawn.
    @location(2) edge: vec2<f32>,
    // The size of a face that takes a label; negative for one with no edges, 0 for no label, (0, 1) for pale.
    // In a sketch, (0, 2) marks a face that also stands for the one opposite.
    @location(3) face: vec2<f32>,
}

// A tag has six bits each for red, green and blue.
fn colour_of(tag: u32) -> vec3<f32> {
    return vec3<f32>(vec3(tag >> 12u, tag >> 6u, tag) & vec3(63u)) / 63.0;
}

fn face_light(normal: vec3<f32>) -> f32 {
    return dot(normal * normal, vec3(END_LIGHT, select(BOTTOM_LIGHT, TOP_LIGHT, normal.y > 0.0), SIDE_LIGHT));
}

// `height` runs from -0.5 at a piece's foot to 0.5 at its top.
fn foot_shade(normal: vec3<f32>, height: f32) -> f32 {
    return 1.0 - FOOT_SHADE * (1.0 - abs(normal.y)) * (0.5 - height);
}

fn in_linear_light(colour: vec3<f32>) -> vec3<f32> {
    return pow(colour, vec3(GAMMA));
}

// `edge` is 0 or 1 on an edge, and changes by `pixel` from one pixel to the next.
fn edge_darkness(edge: vec2<f32>, pixel: vec2<f32>, width: f32) -> f32 {
    let from_edge = min(edge, 1.0 - edge) / pixel;
    let has_edges_one_way_only = pixel.y < 1e-5;
    let face_pixels = 1.0 / select(min(pixel.x, pixel.y), pixel.x, has_edges_one_way_only);
    let darkness = clamp(EDGE_DARKNESS_A_PIXEL * face_pixels, MIN_EDGE_DARKNESS, MAX_EDGE_DARKNESS);
    return darkness * saturate(width - min(from_edge.x, from_edge.y));
}
