//! The 3D picture: its camera, the table and what stands on it. It is rendered only when it would look different.

use bevy::camera::RenderTarget;
use bevy::camera::visibility::NoFrustumCulling;
use bevy::core_pipeline::tonemapping::{DebandDither, Tonemapping};
use bevy::ecs::system::SystemParam;
use bevy::light::cluster::ClusterConfig;
use bevy::platform::collections::HashMap;
use bevy::prelude::*;
use bevy::render::render_resource::{Extent3d, TextureFormat};
use bevy::render::renderer::RenderAdapterInfo;
use bevy::window::RequestRedraw;
use bevy_egui::{EguiContexts, EguiPostUpdateSet, EguiTextureHandle};
use nalgebra::{Isometry3, Vector2};

use super::materials::{Floor, Painted};
use super::meshes;
use super::resources::WorkbenchResource;
use super::window::WARM_UP_FRAMES;
use crate::app::geometry::GRID_MM;
use crate::app::theme::Palette;
use crate::app::views::Orbit;
use crate::app::views::props::{self, Prop};
use crate::cell::{ArmSolids, Form, Solid};
use crate::sim::Snapshot;

/// The shader folds the mesh in to the table's edges.
const TABLE_MESH_HALF_WIDTH_MM: f32 = 10_000.0;
/// Far enough above the table for the depth buffer to tell, and too little to see.
const SHADOW_LIFT_MM: f32 = 0.3;

/// The systems that bring the 3D scene up to date, after the panels have been drawn.
#[derive(SystemSet, Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub struct Posing;

pub fn plugin(app: &mut App) {
    let posing = Posing
        .after(EguiPostUpdateSet::EndPass)
        .before(TransformSystems::Propagate)
        .before(bevy::camera::CameraUpdateSystems);
    app.configure_sets(PostUpdate, posing.before(bevy::asset::AssetEventSystems))
        .add_systems(Startup, set_up)
        .add_systems(
            PostUpdate,
            (place_props, (choose_smoothing, aim_camera).chain(), dress_table).in_set(Posing),
        );
}

#[derive(Resource)]
pub struct StageAssets {
    painted: Handle<Painted>,
    table: Handle<Floor>,
    shadow: Handle<Floor>,
    picture: Handle<Image>,
}

#[derive(SystemParam)]
pub struct MeshSpawner<'w, 's> {
    pub commands: Commands<'w, 's>,
    pub meshes: ResMut<'w, Assets<Mesh>>,
    assets: Res<'w, StageAssets>,
}

impl MeshSpawner<'_, '_> {
    /// Spawns a mesh together with its shadow.
    pub fn spawn(&mut self, mesh: Handle<Mesh>, bundle: impl Bundle) -> Entity {
        let shadow = (
            Mesh3d(mesh.clone()),
            MeshMaterial3d(self.assets.shadow.clone()),
            NoFrustumCulling,
        );
        self.commands
            .spawn((Mesh3d(mesh), MeshMaterial3d(self.assets.painted.clone()), bundle))
            .with_child(shadow)
            .id()
    }
}

pub fn transform(pose: &Isometry3<f64>) -> Transform {
    let rotation = Quat::from_array(pose.rotation.coords.cast().into());
    Transform::from_translation(Vec3::from_array(pose.translation.vector.cast().into())).with_rotation(rotation)
}

fn set_up(
    mut commands: Commands,
    (mut contexts, mut workbench): (EguiContexts, ResMut<WorkbenchResource>),
    (mut meshes, mut images): (ResMut<Assets<Mesh>>, ResMut<Assets<Image>>),
    (mut painted, mut floors): (ResMut<Assets<Painted>>, ResMut<Assets<Floor>>),
) {
    let picture = images.add(Image::new_target_texture(64, 64, TextureFormat::Rgba8UnormSrgb, None));
    workbench.view_3d_mut().texture = Some(contexts.add_image(EguiTextureHandle::Strong(picture.clone())));

    commands.spawn((
        Camera3d::default(),
        Camera { order: -1, ..default() },
        RenderTarget::Image(picture.clone().into()),
        Msaa::Off,
        (Tonemapping::None, DebandDither::Disabled, ClusterConfig::Single),
    ));

    let mut floor = |lift| {
        floors.add(Floor {
            ground: default(),
            lines: default(),
            edges: default(),
            sizes: Vec4::new(lift, GRID_MM as f32, 0.0, 0.0),
        })
    };
    let assets = StageAssets {
        painted: painted.add(Painted {}),
        table: floor(0.0),
        shadow: floor(SHADOW_LIFT_MM),
        picture,
    };
    let top = Plane3d::new(Vec3::Z, Vec2::splat(TABLE_MESH_HALF_WIDTH_MM));
    commands.spawn((Mesh3d(meshes.add(top)), MeshMaterial3d(assets.table.clone())));
    commands.insert_resource(assets);
}

/// A software renderer would take several times as long over smooth edges.
fn choose_smoothing(
    workbench: Res<WorkbenchResource>,
    adapter: Res<RenderAdapterInfo>,
    mut msaa: Single<&mut Msaa, With<Camera3d>>,
) {
    // Bevy does not export the type, so its name has to do.
    let has_gpu = || format!("{:?}", adapter.device_type) != "Cpu";
    let is_smooth = workbench
        .state()
        .preferences
        .settings()
        .smooth_edges
        .unwrap_or_else(has_gpu);
    msaa.set_if_neq(if is_smooth { Msaa::Sample4 } else { Msaa::Off });
}

/// The least X and Y, and the greatest. The table takes in all that the arm can reach, and all the equipment.
fn table_edges(Snapshot { controller, cell, .. }: &Snapshot) -> Vec4 {
    let links = controller.axes().true_model().links;
    let reach = (links.shoulder_forward + links.upper_arm + links.forearm + links.tool).max(690.0);
    let travel = cell.scene().slidebase.as_ref().map_or(0.0, |slide| slide.travel_mm);
    let mut least = Vector2::repeat(-reach);
    let mut most = Vector2::new(reach, reach + travel);
    for bounds in cell.scene().fixed_solids().map(|(_, solid)| solid.bounds()) {
        least = least.inf(&bounds.min.coords.xy());
        most = most.sup(&bounds.max.coords.xy());
    }
    let [least, most] = [least, most].map(|corner| corner.cast::<f32>() / 100.0);
    100.0 * Vec4::new(least.x.floor(), least.y.floor(), most.x.ceil(), most.y.ceil())
}

fn dress_table(
    workbench: Res<WorkbenchResource>,
    assets: Res<StageAssets>,
    mut floors: ResMut<Assets<Floor>>,
    mut camera: Single<&mut Camera, With<Camera3d>>,
    mut applied: Local<Option<(Palette, Vec4)>>,
) {
    let palette = Palette::of(workbench.state().preferences.settings().theme);
    let edges = table_edges(workbench.state().sim.pictured());
    if applied.replace((palette, edges)) == Some((palette, edges)) {
        return;
    }
    let linear = |color: egui::Color32| LinearRgba::from(Color::srgb_u8(color.r(), color.g(), color.b()));
    camera.clear_color = ClearColorConfig::Custom(linear(palette.sky).into());
    for (handle, light) in [(&assets.table, 1.0), (&assets.shadow, 0.6)] {
        if let Some(mut floor) = floors.get_mut(handle) {
            floor.edges = edges;
            floor.ground = (linear(palette.table) * light).with_alpha(1.0);
            floor.lines = (linear(palette.grid) * light).with_alpha(1.0);
        }
    }
}

/// Props that look alike share a mesh.
#[derive(PartialEq, Eq, Hash)]
struct Appearance {
    color: [u8; 3],
    tinted: bool,
    form: Form,
}

fn place_props(
    workbench: Res<WorkbenchResource>,
    mut spawner: MeshSpawner,
    mut placed: Local<Vec<(Entity, Prop)>>,
    mut meshes: Local<HashMap<Appearance, Handle<Mesh>>>,
) {
    let props = props::of(workbench.state().sim.pictured());
    let appearance = |prop: &Prop| Appearance {
        color: prop.color.0,
        tinted: prop.tinted,
        form: prop.solid.form,
    };
    let pose =
        |Solid { pose, half_mm, .. }: &Solid| transform(pose).with_scale(Vec3::from_array(half_mm.cast().into()));
    let kept = placed
        .iter()
        .zip(&props)
        .take_while(|((_, old), new)| appearance(old) == appearance(new))
        .count();
    for (entity, _) in placed.drain(kept..) {
        spawner.commands.entity(entity).despawn();
    }
    meshes.retain(|known, _| props.iter().any(|prop| appearance(prop) == *known));
    for ((entity, old), new) in placed.iter_mut().zip(&props).filter(|((_, old), new)| old != *new) {
        spawner.commands.entity(*entity).insert(pose(&new.solid));
        *old = *new;
    }
    for prop in &props[kept..] {
        let mesh = meshes
            .entry(appearance(prop))
            .or_insert_with(|| {
                spawner.meshes.add(match prop.solid.form {
                    Form::Box => meshes::unit_box(prop.color, prop.tinted),
                    Form::Cylinder => meshes::unit_cylinder(prop.color),
                })
            })
            .clone();
        placed.push((spawner.spawn(mesh, pose(&prop.solid)), *prop));
    }
}

/// Everything that the picture depends on.
#[derive(PartialEq)]
struct PictureInputs {
    orbit: Orbit,
    size: UVec2,
    palette: Palette,
    smooth_edges: Option<bool>,
    arm: ArmSolids,
    props: Vec<Prop>,
}

fn aim_camera(
    (workbench, assets, mut contexts): (Res<WorkbenchResource>, Res<StageAssets>, EguiContexts),
    mut images: ResMut<Assets<Image>>,
    camera: Single<(&mut Camera, &mut Transform, &mut Projection), With<Camera3d>>,
    (mut last, mut frames_due): (Local<Option<PictureInputs>>, Local<u32>),
    mut redraw: MessageWriter<RequestRedraw>,
) {
    let (mut camera, mut transform, mut projection) = camera.into_inner();
    let view = workbench.panels().view_3d();
    let (Some(rect), Ok(context)) = (view.picture, contexts.ctx_mut()) else {
        camera.is_active = false;
        return;
    };
    let pixels = rect.size() * context.pixels_per_point();
    let state = workbench.state();
    let size = UVec2::new(pixels.x as u32, pixels.y as u32).clamp(UVec2::ONE, UVec2::splat(4096));
    let inputs = PictureInputs {
        orbit: view.orbit,
        size,
        palette: Palette::of(state.preferences.settings().theme),
        smooth_edges: state.preferences.settings().smooth_edges,
        arm: state.sim.pictured().cell.arm(),
        props: props::of(state.sim.pictured()),
    };
    if last.as_ref() != Some(&inputs) {
        // New meshes and a new size reach the renderer a frame late.
        let frames = if last.is_none() { WARM_UP_FRAMES } else { 3 };
        *frames_due = (*frames_due).max(frames);
        *last = Some(inputs);
    }
    camera.is_active = *frames_due > 0;
    if !camera.is_active {
        return;
    }
    *frames_due -= 1;
    redraw.write(RequestRedraw);

    let is_resized = images
        .get(&assets.picture)
        .is_some_and(|picture| picture.size() != size);
    if is_resized && let Some(mut picture) = images.get_mut(&assets.picture) {
        picture.resize(Extent3d {
            width: size.x,
            height: size.y,
            ..default()
        });
    }
    let vector = |vector: nalgebra::Vector3<f64>| Vec3::from_array(vector.cast().into());
    let [_, up, back] = view.orbit.axes().map(vector);
    *transform = Transform::from_translation(vector(view.orbit.eye().coords)).looking_to(-back, up);
    let fov = Orbit::field_of_view(rect.size()) as f32;
    let near = Orbit::NEAR_MM as f32;
    let near_clip_plane = Vec4::new(0.0, 0.0, -1.0, -near);
    *projection = PerspectiveProjection {
        fov,
        near,
        near_clip_plane,
        far: 30_000.0,
        aspect_ratio: rect.aspect_ratio(),
    }
    .into();
}
