// The flat colour under the panels: a frame round the view, in front of the whole scene. See backdrop.rs.

struct Backdrop {
    colour: vec4<f32>,
    // The least and the greatest corner of the view, in clip space.
    view: vec4<f32>,
}

@group(#{MATERIAL_BIND_GROUP}) @binding(0) var<uniform> backdrop: Backdrop;

// x and y say which corner, as -1 or 1. z is 1 for a corner of the view, and 0 for one of the window.
@vertex
fn vertex(@location(0) corner: vec3<f32>) -> @builtin(position) vec4<f32> {
    let of_view = select(backdrop.view.xy, backdrop.view.zw, corner.xy > vec2(0.0));
    return vec4(mix(corner.xy, of_view, corner.z), 1.0, 1.0);
}

@fragment
fn fragment() -> @location(0) vec4<f32> {
    return backdrop.colour;
}
