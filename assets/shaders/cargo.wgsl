// Cargo: shaded by normal, with dark edges, its name and an arrow. The fine picture adds its
// surface and the light. See `Tag` in tag.rs.

#import bevy_pbr::mesh_functions::{get_tag, get_world_from_local}
#import bevy_pbr::view_transformations::position_world_to_clip
#import loadbay::faces::{EDGE_WIDTH, Vertex, colour_of, edge_darkness, face_light, foot_shade, in_linear_light}
#ifdef FINE
#import loadbay::light::{glint, light_at}
#endif

struct Labels {
    // A cell's width and height as shares of the atlas, the columns, and a cell's aspect.
    grid: vec4<f32>,
    // The share of its cell that each label fills, four to an element. It is negative for a row with a stop.
    widths: array<vec4<f32>, 256>,
}

@group(#{MATERIAL_BIND_GROUP}) @binding(0) var<uniform> labels: Labels;
@group(#{MATERIAL_BIND_GROUP}) @binding(1) var atlas: texture_2d<f32>;
@group(#{MATERIAL_BIND_GROUP}) @binding(2) var atlas_sampler: sampler;

const UPRIGHT = 1u;
const LIT = 2u;
// What the two bits above those say of the surface. Without any, a piece is smooth.
const CARTON = 1u;
const CRATE = 2u;
const WRAPPED = 3u;
const CELL_PIXELS = 48.0;
// In pixels, round a piece that is pointed at.
const LIT_EDGE_WIDTH = 2.6;

struct Fragment {
    @builtin(position) clip: vec4<f32>,
    @location(0) colour: vec3<f32>,
    @location(1) edge: vec2<f32>,
    // From 0 to 1 across the label, and from -1 to 1 across the arrow.
    @location(2) marks: vec4<f32>,
    // The label's corner and width in the atlas, and the flags.
    @location(3) @interpolate(flat) cell: vec4<f32>,
#ifdef FINE
    @location(4) place: vec3<f32>,
    @location(5) normal: vec3<f32>,
    // The size of a face that takes a label, and the piece's longer and shorter level side.
    @location(6) @interpolate(flat) sizes: vec4<f32>,
    // From -1 to 1 across the sticker with the stop's number.
    @location(7) sticker: vec2<f32>,
#endif
}

@vertex
fn vertex(in: Vertex) -> Fragment {
    let model = get_world_from_local(in.instance);
    let tag = get_tag(in.instance);
    let flags = tag >> 28u;
    let normal = normalize(mat3x3(normalize(model[0].xyz), normalize(model[1].xyz), normalize(model[2].xyz)) * in.normal);
    let side = 1.0 - abs(normal.y);
    let light = face_light(normal);
#ifdef FINE
    // The sun and the sky do most of the shading there.
    let shading = mix(light, 1.0, 0.55);
#else
    let shading = light;
#endif
    var colour = colour_of(tag) * shading * foot_shade(normal, in.position.y);
    if in.face.x == 0.0 && in.face.y > 0.0 {
        colour = mix(colour, vec3(1.0), 0.62);
    }
    if (flags & LIT) != 0u {
        colour = mix(colour, vec3(1.0), 0.3);
    }

    let scale = vec3(length(model[0].xyz), length(model[1].xyz), length(model[2].xyz));
    let face = abs(in.face) * vec2(select(scale.x, scale.z, abs(in.normal.x) > 0.5), select(scale.y, scale.z, side < 0.5));
    let slot = (tag >> 18u) & 1023u;
    let signed_width = labels.widths[slot / 4u][slot % 4u];
    let filled = abs(signed_width);
    let aspect = max(filled * labels.grid.w, 0.01);
    let tallest = select(0.42, 0.3, aspect > 1.8);
    let heights = min(face.yx * tallest, face * 0.84 / aspect);
    var at = (in.edge - 0.5) * face;
    var marks = vec4(-9.0);
    if filled > 0.0 && face.x > 0.0 {
        let turned = aspect > 1.8 && heights.y > 1.7 * heights.x;
        let height = select(heights.x, heights.y, turned);
        marks = vec4(select(at, vec2(-at.y, at.x), turned) / (vec2(aspect, 1.0) * height) + 0.5, marks.zw);
    }
    if (flags & UPRIGHT) != 0u && side > 0.5 && face.x > 0.0 {
        let radius = 0.085 * min(face.x, face.y);
        marks = vec4(marks.xy, (at + face / 2.0) / radius - vec2(1.4, 1.7));
    }

    var out: Fragment;
    out.clip = position_world_to_clip((model * vec4(in.position, 1.0)).xyz);
    out.colour = in_linear_light(colour);
    out.edge = select(in.edge, vec2(0.5), in.face.x < 0.0);
    out.marks = marks;
    let columns = u32(labels.grid.z);
    out.cell = vec4(vec2(f32(slot % columns), f32(slot / columns)) * labels.grid.xy, filled, f32(flags));
#ifdef FINE
    out.place = (model * vec4(in.position, 1.0)).xyz;
    out.normal = normal;
    out.sticker = vec2(9.0);
    if signed_width < 0.0 && side > 0.5 && in.face.x > 0.0 {
        let radius = min(0.11 * min(face.x, face.y), 0.09);
        out.sticker = (at - vec2(face.x, -face.y) / 2.0) / radius + vec2(1.45, -1.45);
    }
    out.sizes = vec4(select(vec2(0.0), face, in.face.x > 0.0), max(scale.x, scale.z), min(scale.x, scale.z));
#endif
    return out;
}

#ifdef FINE
const TAPE_WIDTH = 0.07;
const TAPE_COLOUR = vec3(0.80, 0.62, 0.36);
const BOARD_WIDTH = 0.15;
const BATTEN_WIDTH = 0.085;
const WOOD_COLOUR = vec3(0.62, 0.42, 0.20);

// 1 where `distance` is negative and 0 where it is positive, with an edge one pixel wide.
fn within(distance: f32, pixel: f32) -> f32 {
    return saturate(0.5 - distance / pixel);
}

// A line that fades once it is thinner than a pixel.
fn fine_line(distance: f32, width: f32, pixel: f32) -> f32 {
    return saturate(1.0 - abs(distance) / max(width, pixel)) * saturate(width / pixel);
}

// Tape runs along the seam of the lid, and a little way down each end.
fn carton(colour: vec3<f32>, at: vec2<f32>, pixel: f32, sizes: vec4<f32>, is_lid: bool) -> vec3<f32> {
    let half_width = min(TAPE_WIDTH, 0.16 * sizes.w) / 2.0;
    let from_seam = select(at.x, at.y, is_lid && sizes.x > sizes.y);
    let is_end = sizes.x <= sizes.w * 1.001;
    let down_the_end = within(at.y + sizes.y / 2.0 - min(0.12, 0.24 * sizes.y), pixel) * f32(is_end);
    let tape = within(abs(from_seam) - half_width, pixel) * select(down_the_end, 1.0, is_lid);
    let seam = fine_line(from_seam, 0.004, pixel) * f32(is_lid);
    return mix(colour, mix(colour, TAPE_COLOUR, 0.5) * 1.1, tape) * (1.0 - 0.4 * seam);
}

// Boards within a frame of battens.
fn wooden_crate(colour: vec3<f32>, at: vec2<f32>, pixel: f32, size: vec2<f32>) -> vec3<f32> {
    let boards = max(round(size.y / BOARD_WIDTH), 1.0);
    let board = (at.y / size.y + 0.5) * boards;
    let joint = fine_line((fract(board + 0.5) - 0.5) * size.y / boards, 0.008, pixel);
    let grain = 0.94 + 0.1 * fract(floor(board) * 0.618);
    let from_edge = min(size.x / 2.0 - abs(at.x), size.y / 2.0 - abs(at.y));
    let inside_frame = from_edge - min(BATTEN_WIDTH, 0.14 * min(size.x, size.y));
    let panel = colour * grain * (1.0 - 0.45 * joint);
    let framed = mix(panel, mix(colour, WOOD_COLOUR, 0.55), within(inside_frame, pixel));
    return framed * (1.0 - 0.45 * fine_line(inside_frame, 0.01, pixel));
}

// Stretch film is wound in a slight spiral, and is milky where it overlaps.
fn wrapped(colour: vec3<f32>, place: vec3<f32>) -> vec3<f32> {
    let height = place.y + 0.09 * (place.x + place.z);
    let overlap = smoothstep(0.55, 1.0, sin(height * 17.0)) + 0.5 * smoothstep(0.8, 1.0, sin(height * 43.0));
    return mix(colour, vec3(0.85, 0.9, 0.95), 0.04 + 0.1 * overlap);
}

// A round white sticker, which fades out when it is too small to be read.
fn with_sticker(colour: vec3<f32>, in: Fragment, pixel: f32) -> vec3<f32> {
    let cover = within(length(in.sticker) - 1.0, pixel) * saturate(4.0 - 12.0 * pixel);
    if cover == 0.0 {
        return colour;
    }
    let square = vec2(labels.grid.x / labels.grid.w, labels.grid.y);
    let at = in.cell.xy + vec2(labels.grid.x - square.x, 0.0) + saturate(in.sticker / 2.0 + 0.5) * square;
    let ink = textureSampleLevel(atlas, atlas_sampler, at, log2(CELL_PIXELS * pixel / 2.0) - 0.7).r;
    return mix(colour, vec3(mix(0.92, 0.02, ink)), cover);
}

fn packaged(in: Fragment, at: vec2<f32>, pixel: f32) -> vec3<f32> {
    let surface = u32(in.cell.w) >> 2u;
    let is_lid = in.normal.y > 0.7;
    if in.sizes.x == 0.0 || surface == 0u {
        let is_round = surface == 0u && !is_lid;
        return in.colour + 0.16 * glint(in.place, normalize(in.normal)) * f32(is_round);
    }
    if surface == CRATE {
        return wooden_crate(in.colour, at, pixel, in.sizes.xy);
    }
    let taped = carton(in.colour, at, pixel, in.sizes, is_lid);
    return select(taped, wrapped(taped, in.place), surface == WRAPPED && !is_lid);
}
#endif

@fragment
fn fragment(in: Fragment) -> @location(0) vec4<f32> {
    let pixel = max(fwidth(in.edge), vec2(1e-6));
    let mark_pixel = fwidth(in.marks);
    let thickness = select(EDGE_WIDTH, LIT_EDGE_WIDTH, (u32(in.cell.w) & LIT) != 0u);
    var dark = edge_darkness(in.edge, pixel, thickness);

    let arrow = in.marks.zw;
    let outside = min(max(abs(arrow.x) - 0.17, abs(arrow.y - 0.3) - 0.7), max((abs(arrow.x) - (arrow.y + 1.0) * 0.65) * 0.84, arrow.y + 0.1));
    dark = max(dark, 0.6 * clamp(0.5 - outside / mark_pixel.w, 0.0, 1.0) * clamp(4.0 - 12.0 * mark_pixel.w, 0.0, 1.0));
#ifdef FINE
    let face_pixel = max(pixel.x * in.sizes.x, pixel.y * in.sizes.y) * 0.7 + 1e-6;
    let edge_strength = select(0.72, 1.0, (u32(in.cell.w) & LIT) != 0u);
    var colour = packaged(in, (in.edge - 0.5) * in.sizes.xy, face_pixel) * (1.0 - edge_strength * dark);
    colour = with_sticker(colour, in, max(fwidth(in.sticker.y), 1e-6));
#else
    var colour = in.colour * (1.0 - dark);
#endif

    let legible = clamp((1.0 / mark_pixel.y - 7.0) * 3.0, 0.0, 1.0);
    if legible > 0.0 && all(abs(in.marks.xy - 0.5) < vec2(0.5)) {
        let at = in.cell.xy + in.marks.xy * vec2(in.cell.z, 1.0) * labels.grid.xy;
        let texels = CELL_PIXELS * max(mark_pixel.y, mark_pixel.x * in.cell.z * labels.grid.w);
        let ink = textureSampleLevel(atlas, atlas_sampler, at, log2(texels) - 0.7).r;
        let is_dark = dot(in.colour, vec3(0.21, 0.72, 0.07)) < 0.1;
        colour = mix(colour, select(in.colour * 0.04, vec3(0.9), is_dark), legible * select(ink * (2.0 - ink), ink, is_dark));
    }
#ifdef FINE
    colour *= light_at(in.place, normalize(in.normal), in.clip.xy);
#endif
    return vec4(colour, 1.0);
}
