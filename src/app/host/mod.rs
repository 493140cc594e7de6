//! The Bevy application around the workbench: a plugin for each feature.

mod arm;
mod keyboard;
mod materials;
mod meshes;
mod resources;
mod screenshot;
mod stage;
mod window;

use std::panic::{self, AssertUnwindSafe};
use std::sync::{Arc, OnceLock};

use bevy::log::{Level, LogPlugin};
use bevy::prelude::*;
use bevy::render::RenderPlugin;
use bevy::render::pipelined_rendering::PipelinedRenderingPlugin;

use super::start::Start;
use super::workbench::Workbench;
use crate::app::environment::Environment;
use crate::lang::msg;
use crate::platform::Concurrency;
use crate::project::settings::Folders;
use crate::project::{Files, Problem, problem};
use resources::{Failure, WorkbenchResource};

pub fn run(start: Start) -> Result<(), Problem> {
    let environment = Environment {
        files: Files::on_disk(),
        folders: Folders::of_user(),
        concurrency: Concurrency::NATIVE,
        page: None,
    };
    let workbench = Workbench::new(&start, environment)?;
    if cfg!(all(unix, not(target_os = "macos"))) && std::env::var_os("DISPLAY").is_none_or(|display| display.is_empty())
    {
        return Err(problem(msg!("no-window_display", why = msg!("no-display"))));
    }
    let mut app = App::new();
    let failure = Failure::default();
    let plugins = DefaultPlugins
        .set(window::settings())
        .set(LogPlugin {
            level: Level::ERROR,
            filter: "wgpu_hal=off,bevy_winit=off".into(),
            ..default()
        })
        .set(RenderPlugin {
            synchronous_pipeline_compilation: true,
            ..default()
        })
        // Rendering a frame behind would leave a sleeping window one frame out of date.
        .disable::<PipelinedRenderingPlugin>();
    without_panic(|| _ = app.add_plugins(plugins))?;
    app.insert_resource(WorkbenchResource(workbench))
        .insert_resource(failure.clone());
    app.add_plugins((
        window::plugin,
        keyboard::plugin,
        materials::plugin,
        stage::plugin,
        arm::plugin,
    ));
    if let Some(screenshot) = start.screenshot {
        screenshot::plugin(&mut app, screenshot);
    }
    let exit = app.run();
    match failure.get() {
        Some(failure) => Err(failure.clone()),
        None if exit.is_error() => Err(problem(msg!("no-window_graphics", why = msg!("renderer-failed")))),
        None => Ok(()),
    }
}

/// Bevy says that there is no display or no graphics driver by panicking, so that is caught and put into words.
fn without_panic(open: impl FnOnce()) -> Result<(), Problem> {
    let usual_hook = panic::take_hook();
    let message = Arc::new(OnceLock::new());
    let hook_message = Arc::clone(&message);
    panic::set_hook(Box::new(move |info| {
        _ = hook_message.set(info.payload_as_str().unwrap_or_default().to_owned());
    }));
    let outcome = panic::catch_unwind(AssertUnwindSafe(open));
    panic::set_hook(usual_hook);
    outcome.map_err(|_| {
        let why = message
            .get()
            .and_then(|why: &String| why.split(['!', '\n', ':']).next())
            .unwrap_or_default()
            .trim();
        let is_graphics = ["GPU", "wgpu", "adapter", "device"]
            .iter()
            .any(|word| why.contains(word));
        if is_graphics {
            problem(msg!("no-window_graphics", why = why))
        } else {
            problem(msg!("no-window_display", why = why))
        }
    })
}
