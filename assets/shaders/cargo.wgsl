// Cargo: shaded by normal, with dark edges, its name and an arrow. See `Tag` in materials.rs.

#import bevy_pbr::mesh_functions::{get_tag, get_world_from_local}
#import bevy_pbr::view_transformations::position_world_to_clip

struct Labels {
    // A cell's width and height as shares of the atlas, the columns, and a cell's aspect.
    grid: vec4<f32>,
    // The share of its cell that each label fills, four to an element.
    widths: array<vec4<f32>, 256>,
}

@group(#{MATERIAL_BIND_GROUP}) @binding(0) var<uniform> labels: Labels;
@group(#{MATERIAL_BIND_GROUP}) @binding(1) var atlas: texture_2d<f32>;
@group(#{MATERIAL_BIND_GROUP}) @binding(2) var atlas_sampler: sampler;

const UPRIGHT = 1u;
const LIT = 2u;
const CELL_PIXELS = 48.0;

struct Vertex {
    @builtin(instance_index) instance: u32,
    @location(0) position: vec3<f32>,
    @location(1) normal: vec3<f32>,
    // 0 or 1 on an edge that is drawn.
    @location(2) edge: vec2<f32>,
    // The size of a face that takes a label; negative for one with no edges, 0 for no label, (0, 1) for pale.
    @location(3) face: vec2<f32>,
}

struct Fragment {
    @builtin(position) clip: vec4<f32>,
    @location(0) colour: vec3<f32>,
    @location(1) edge: vec2<f32>,
    // From 0 to 1 across the label, and from -1 to 1 across the arrow.
    @location(2) marks: vec4<f32>,
    // The label's corner and width in the atlas, and the flags.
    @location(3) @interpolate(flat) cell: vec4<f32>,
}

@vertex
fn vertex(in: Vertex) -> Fragment {
    let model = get_world_from_local(in.instance);
    let tag = get_tag(in.instance);
    let flags = tag >> 28u;
    let normal = normalize(mat3x3(normalize(model[0].xyz), normalize(model[1].xyz), normalize(model[2].xyz)) * in.normal);
    let side = 1.0 - abs(normal.y);
    let light = dot(normal * normal, vec3(0.76, select(0.5, 1.0, normal.y > 0.0), 0.9));
    let channels = vec3<f32>(vec3(tag >> 12u, tag >> 6u, tag) & vec3(63u)) / 63.0;
    var colour = channels * light * (1.0 - 0.09 * side * (0.5 - in.position.y));
    if in.face.x == 0.0 && in.face.y > 0.0 {
        colour = mix(colour, vec3(1.0), 0.62);
    }
    if (flags & LIT) != 0u {
        colour = mix(colour, vec3(1.0), 0.3);
    }

    let scale = vec3(length(model[0].xyz), length(model[1].xyz), length(model[2].xyz));
    let face = abs(in.face) * vec2(select(scale.x, scale.z, abs(in.normal.x) > 0.5), select(scale.y, scale.z, side < 0.5));
    let slot = (tag >> 18u) & 1023u;
    let filled = labels.widths[slot / 4u][slot % 4u];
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
    out.colour = pow(colour, vec3(2.2));
    out.edge = select(in.edge, vec2(0.5), in.face.x < 0.0);
    out.marks = marks;
    let columns = u32(labels.grid.z);
    out.cell = vec4(vec2(f32(slot % columns), f32(slot / columns)) * labels.grid.xy, filled, f32(flags));
    return out;
}

@fragment
fn fragment(in: Fragment) -> @location(0) vec4<f32> {
    let pixel = max(fwidth(in.edge), vec2(1e-6));
    let mark_pixel = fwidth(in.marks);
    let from_edge = min(in.edge, 1.0 - in.edge) / pixel;
    let thickness = select(1.15, 2.6, (u32(in.cell.w) & LIT) != 0u);
    // Edges fade on boxes only a few pixels wide, which would otherwise be all edge.
    let strength = clamp(0.075 / select(min(pixel.x, pixel.y), pixel.x, pixel.y < 1e-5), 0.3, 0.82);
    var dark = strength * clamp(thickness - min(from_edge.x, from_edge.y), 0.0, 1.0);

    let arrow = in.marks.zw;
    let outside = min(max(abs(arrow.x) - 0.17, abs(arrow.y - 0.3) - 0.7), max((abs(arrow.x) - (arrow.y + 1.0) * 0.65) * 0.84, arrow.y + 0.1));
    dark = max(dark, 0.6 * clamp(0.5 - outside / mark_pixel.w, 0.0, 1.0) * clamp(4.0 - 12.0 * mark_pixel.w, 0.0, 1.0));
    var colour = in.colour * (1.0 - dark);

    let legible = clamp((1.0 / mark_pixel.y - 7.0) * 3.0, 0.0, 1.0);
    if legible > 0.0 && all(abs(in.marks.xy - 0.5) < vec2(0.5)) {
        let at = in.cell.xy + in.marks.xy * vec2(in.cell.z, 1.0) * labels.grid.xy;
        let texels = CELL_PIXELS * max(mark_pixel.y, mark_pixel.x * in.cell.z * labels.grid.w);
        let ink = textureSampleLevel(atlas, atlas_sampler, at, log2(texels) - 0.7).r;
        let is_dark = dot(in.colour, vec3(0.21, 0.72, 0.07)) < 0.1;
        colour = mix(colour, select(in.colour * 0.04, vec3(0.9), is_dark), legible * select(ink * (2.0 - ink), ink, is_dark));
    }
    return vec4(colour, 1.0);
}
