//! What the application consists of on every host.

use bevy::app::PluginGroupBuilder;
use bevy::log::{Level, LogPlugin};
use bevy::prelude::*;
use bevy::render::RenderPlugin;
use bevy::render::settings::RenderCreation;

use super::resources::WorkbenchResource;
use super::{arm, key_queue, materials, stage, window};
use crate::app::workbench::Workbench;

pub fn engine(window: Window) -> PluginGroupBuilder {
    DefaultPlugins
        .set(WindowPlugin {
            primary_window: Some(window),
            close_when_requested: false,
            ..default()
        })
        .set(LogPlugin {
            level: Level::ERROR,
            filter: "wgpu_hal=off,bevy_winit=off,sctk_adwaita=off,bevy_egui::text_agent=off".into(),
            ..default()
        })
        .set(renderer(default()))
}

pub fn renderer(render_creation: RenderCreation) -> RenderPlugin {
    RenderPlugin {
        render_creation,
        synchronous_pipeline_compilation: true,
        ..default()
    }
}

pub fn add_workbench(app: &mut App, workbench: Workbench) {
    app.insert_resource(WorkbenchResource(workbench));
    app.add_plugins((
        window::plugin,
        key_queue::plugin,
        materials::plugin,
        stage::plugin,
        arm::plugin,
    ));
}
