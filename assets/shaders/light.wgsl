// The fine picture's light: the sun with its shadows, and a sky that gaps and corners see less of.

#define_import_path loadbay::light

#import bevy_pbr::mesh_view_bindings::{lights, view}
#import bevy_pbr::shadows::fetch_directional_shadow

struct HeightMap {
    // The least x and z of the map in the world, and one over its size on each.
    area: vec4<f32>,
    // Its x is the height that a full channel stands for.
    top: vec4<f32>,
}

@group(#{MATERIAL_BIND_GROUP}) @binding(3) var<uniform> height_map: HeightMap;
// The height of all that stands there, blurred a little in red and much in green.
@group(#{MATERIAL_BIND_GROUP}) @binding(4) var heights: texture_2d<f32>;
@group(#{MATERIAL_BIND_GROUP}) @binding(5) var heights_sampler: sampler;

const SKY = vec3(0.60, 0.64, 0.73);
const SUN = vec3(0.52, 0.46, 0.33);
// For the near and the far surroundings: how far from a face they are looked at, the height at which
// they hide all that they can, and the share of the sky that this is.
const REACH = vec2(0.10, 0.42);
const HIDING_HEIGHT = vec2(0.55, 1.9);
const HIDDEN_SHARE = vec2(0.46, 0.40);

fn heights_at(place: vec3<f32>) -> vec2<f32> {
    let at = (place.xz - height_map.area.xy) * height_map.area.zw;
    return textureSampleLevel(heights, heights_sampler, at, 0.0).rg * height_map.top.x;
}

fn share_of_sky(place: vec3<f32>, normal: vec3<f32>) -> f32 {
    let around = vec2(heights_at(place + normal * REACH.x).r, heights_at(place + normal * REACH.y).g);
    let open = 1.0 - HIDDEN_SHARE * saturate((around - place.y) / HIDING_HEIGHT);
    return open.x * open.y;
}

fn toward_sun() -> vec3<f32> {
    return lights.directional_lights[0].direction_to_light;
}

// What a colour is multiplied by. `pixel` is the fragment's place on the screen.
fn light_at(place: vec3<f32>, normal: vec3<f32>, pixel: vec2<f32>) -> vec3<f32> {
    let position = vec4(place, 1.0);
    let depth = (view.view_from_world * position).z;
    let facing = smoothstep(0.0, 0.45, dot(normal, toward_sun()));
    var sun = 0.0;
    if facing > 0.0 {
        sun = facing * fetch_directional_shadow(0u, position, normal, depth, pixel);
    }
    let sky = share_of_sky(place, normal);
    return SKY * sky + SUN * sun * mix(sky, 1.0, 0.6);
}

// How much of the sun a smooth surface mirrors toward the eye.
fn glint(place: vec3<f32>, normal: vec3<f32>) -> f32 {
    let halfway = normalize(toward_sun() + normalize(view.world_position - place));
    let level = normalize(halfway * vec3(1.0, 0.0, 1.0));
    return pow(saturate(dot(normal, level)), 24.0);
}
