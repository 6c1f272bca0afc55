// Scenery: its colours are already shaded in the mesh. The fine picture adds shadows.

#import bevy_pbr::mesh_functions::get_world_from_local
#import bevy_pbr::view_transformations::position_world_to_clip
#ifdef FINE
#import loadbay::light::light_at
#endif

struct Fragment {
    @builtin(position) clip: vec4<f32>,
    @location(0) colour: vec4<f32>,
#ifdef FINE
    @location(1) place: vec3<f32>,
#endif
}

@vertex
fn vertex(@builtin(instance_index) instance: u32, @location(0) position: vec3<f32>, @location(5) colour: vec4<f32>) -> Fragment {
    let place = (get_world_from_local(instance) * vec4(position, 1.0)).xyz;
    var out: Fragment;
    out.clip = position_world_to_clip(place);
    out.colour = colour;
#ifdef FINE
    out.place = place;
#endif
    return out;
}

@fragment
fn fragment(in: Fragment) -> @location(0) vec4<f32> {
#ifdef FINE
#ifdef LINES
    // A line has no face, and counts as lying flat.
    let normal = vec3(0.0, 1.0, 0.0);
#else
    let normal = normalize(cross(dpdy(in.place), dpdx(in.place)));
#endif
    // Level ground in the open sun keeps its own colour, and so meets the background without a seam.
    let in_open_sun = vec3(1.12, 1.10, 1.06);
    return vec4(in.colour.rgb * light_at(in.place, normal, in.clip.xy) / in_open_sun, in.colour.a);
#else
    return in.colour;
#endif
}
