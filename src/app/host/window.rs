//! The window itself: it draws the workbench, sleeps in between, and asks before it closes.

use std::io::Write;
use std::time::Duration;

use bevy::camera::visibility::RenderLayers;
use bevy::core_pipeline::tonemapping::{DebandDither, Tonemapping};
use bevy::prelude::*;
use bevy::window::{PrimaryWindow, RequestRedraw, WindowCloseRequested, WindowResized, WindowScaleFactorChanged};
use bevy::winit::{UpdateMode, WinitSettings};
use bevy_egui::{
    EguiContextSettings, EguiContexts, EguiGlobalSettings, EguiPlugin, EguiPrimaryContextPass, PrimaryEguiContext,
};

use super::resources::WorkbenchResource;

/// Shaders and fonts take a few frames to arrive, and nothing else would wake the window for them.
pub const WARM_UP_FRAMES: u32 = 12;

pub fn plugin(app: &mut App) {
    let asleep = UpdateMode::reactive_low_power(Duration::from_secs(24 * 60 * 60));
    app.add_plugins(EguiPlugin::default())
        .insert_resource(WinitSettings {
            focused_mode: asleep,
            unfocused_mode: asleep,
        })
        .add_systems(Startup, spawn_camera)
        .add_systems(Update, (warm_up, ask_before_closing))
        .add_systems(EguiPrimaryContextPass, draw);
    if std::env::var_os("SCORBOT_FRAME_LOG").is_some() {
        app.add_systems(Last, log_frame);
    }
}

fn spawn_camera(mut commands: Commands, mut egui: ResMut<EguiGlobalSettings>) {
    egui.auto_create_primary_context = false;
    let mut settings = EguiContextSettings {
        enable_ime: false,
        ..default()
    };
    settings.input_system_settings.run_write_keyboard_input_messages_system = false;
    settings.input_system_settings.run_write_ime_messages_system = false;
    commands.spawn((
        Camera2d,
        PrimaryEguiContext,
        settings,
        RenderLayers::none(),
        Msaa::Off,
        Tonemapping::None,
        DebandDither::Disabled,
    ));
}

/// For `benches/window.sh`: a line for each frame, with the wall clock's and the simulation's milliseconds.
fn log_frame(time: Res<Time<Real>>, workbench: Res<WorkbenchResource>) {
    _ = writeln!(
        std::io::stderr(),
        "frame {} {}",
        time.elapsed().as_millis(),
        workbench.state().sim.controller().time() * 10
    );
}

/// A new size takes a few frames to reach egui and the 3D picture, too.
fn warm_up(
    mut frames: Local<u32>,
    mut resized: MessageReader<WindowResized>,
    mut rescaled: MessageReader<WindowScaleFactorChanged>,
    mut redraw: MessageWriter<RequestRedraw>,
) {
    if resized.read().count() + rescaled.read().count() > 0 {
        *frames = 0;
    }
    if *frames < WARM_UP_FRAMES {
        *frames += 1;
        redraw.write(RequestRedraw);
    }
}

fn ask_before_closing(mut requests: MessageReader<WindowCloseRequested>, mut workbench: ResMut<WorkbenchResource>) {
    if requests.read().count() > 0 {
        workbench.ask_to_quit();
    }
}

fn draw(
    mut contexts: EguiContexts,
    mut workbench: ResMut<WorkbenchResource>,
    mut window: Single<&mut Window, With<PrimaryWindow>>,
    mut clear: ResMut<ClearColor>,
    mut exit: MessageWriter<AppExit>,
) {
    let Ok(context) = contexts.ctx_mut() else { return };
    let whole = egui::UiBuilder::new()
        .layer_id(egui::LayerId::background())
        .max_rect(context.viewport_rect());
    workbench.ui(&mut egui::Ui::new(context.clone(), "workbench".into(), whole));
    let fill = context.global_style().visuals.panel_fill;
    clear.0 = Color::srgb_u8(fill.r(), fill.g(), fill.b());
    if window.title != workbench.title() {
        window.title = workbench.title();
    }
    if workbench.has_quit() {
        exit.write(AppExit::Success);
    }
}
