// The panels, in place of bevy_egui's shader. That one takes each pixel to sRGB and back, which is slow
// with no graphics card, and leaves a dark fringe round a button. This converts each vertex's colour once.

struct ToClip {
    scale: vec2<f32>,
    shift: vec2<f32>,
}

@group(0) @binding(0) var<uniform> to_clip: ToClip;
@group(1) @binding(0) var picture: texture_2d<f32>;
@group(1) @binding(1) var picture_sampler: sampler;

struct Fragment {
    @builtin(position) clip: vec4<f32>,
    @location(0) colour: vec4<f32>,
    @location(1) in_picture: vec2<f32>,
}

@vertex
fn vs_main(@location(0) point: vec2<f32>, @location(1) in_picture: vec2<f32>, @location(2) srgba: vec4<f32>) -> Fragment {
    // The transfer function of IEC 61966-2-1.
    let linear = select(pow((srgba.rgb + 0.055) / 1.055, vec3(2.4)), srgba.rgb / 12.92, srgba.rgb < vec3(0.04045));
    return Fragment(vec4(point * to_clip.scale + to_clip.shift, 0.0, 1.0), vec4(linear, srgba.a), in_picture);
}

@fragment
fn fs_main(in: Fragment) -> @location(0) vec4<f32> {
    return in.colour * textureSampleLevel(picture, picture_sampler, in.in_picture, 0.0);
}
