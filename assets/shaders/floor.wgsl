// Squashes a mesh onto the table along the sun, and draws the grid on it. Shadows are just darker table.

#import bevy_pbr::mesh_functions::get_world_from_local
#import bevy_pbr::mesh_view_bindings::view

struct Floor {
    ground: vec4<f32>,
    lines: vec4<f32>,
    // The table's least X and Y, and its greatest.
    edges: vec4<f32>,
    // The height to draw at, and the size of a cell.
    sizes: vec4<f32>,
}

@group(#{MATERIAL_BIND_GROUP}) @binding(0) var<uniform> floor_: Floor;

struct Flat {
    @builtin(position) clip: vec4<f32>,
    @location(0) cells: vec2<f32>,
}

const SLANT = vec2(0.02, -0.3) / 0.954;

@vertex
fn vertex(@builtin(instance_index) instance: u32, @location(0) position: vec3<f32>) -> Flat {
    let world = get_world_from_local(instance) * vec4(position, 1.0);
    let place = clamp(world.xy - SLANT * world.z, floor_.edges.xy, floor_.edges.zw);
    return Flat(view.clip_from_world * vec4(place, floor_.sizes.x, 1.0), place / floor_.sizes.y);
}

// How much of a pixel a line covers. Lines fade out where they would crowd together.
fn coverage(cells: vec2<f32>, pixel: vec2<f32>) -> f32 {
    let lines = saturate(1.0 - abs(cells - round(cells)) / pixel) * saturate(1.2 - 3.0 * pixel);
    return max(lines.x, lines.y);
}

@fragment
fn fragment(in: Flat) -> @location(0) vec4<f32> {
    let pixel = fwidth(in.cells);
    let line = max(0.4 * coverage(in.cells, pixel), coverage(in.cells / 5.0, pixel / 5.0));
    return mix(floor_.ground, floor_.lines, line);
}
