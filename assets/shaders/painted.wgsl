// Vertex colours under a sun and a lamp at the eye. Lighting per vertex keeps software renderers fast.

#import bevy_pbr::mesh_functions::{get_world_from_local, mesh_normal_local_to_world}
#import bevy_pbr::mesh_view_bindings::view

struct Vertex {
    @builtin(instance_index) instance: u32,
    @location(0) position: vec3<f32>,
    @location(1) normal: vec3<f32>,
    @location(5) color: vec4<f32>,
}

struct Lit {
    @builtin(position) clip: vec4<f32>,
    @location(0) color: vec3<f32>,
}

const SUN = vec3(0.02, -0.3, 0.954);

@vertex
fn vertex(in: Vertex) -> Lit {
    let world = get_world_from_local(in.instance) * vec4(in.position, 1.0);
    let normal = mesh_normal_local_to_world(in.normal, in.instance);
    let to_eye = normalize(view.world_position - world.xyz);
    let light = 0.24 + 0.52 * max(dot(normal, SUN), 0.0) + 0.46 * max(dot(normal, to_eye), 0.0);
    let gloss = 0.05 * pow(max(dot(normal, normalize(SUN + to_eye)), 0.0), 12.0);
    return Lit(view.clip_from_world * world, in.color.rgb * light + gloss);
}

@fragment
fn fragment(in: Lit) -> @location(0) vec4<f32> {
    return vec4(in.color, 1.0);
}
