//! `--screenshot`: waits for the simulation to reach its moment, saves the window, and quits.

use std::io::Cursor;
use std::sync::{Arc, OnceLock};

use bevy::prelude::*;
use bevy::render::view::screenshot::{Screenshot as Capture, ScreenshotCaptured};
use bevy::window::RequestRedraw;

use crate::app::host::resources::WorkbenchResource;
use crate::app::host::window::WARM_UP_FRAMES;
use crate::app::start::Screenshot;
use crate::lang::msg;
use crate::project::{Files, Problem, path_name, problem};

#[derive(Resource)]
struct ScreenshotRequest(Screenshot);

/// A failure inside the application, to be reported once it has ended.
#[derive(Resource, Clone, Default, Deref)]
pub struct Failure(Arc<OnceLock<Problem>>);

pub fn plugin(app: &mut App, screenshot: Screenshot, failure: Failure) {
    app.insert_resource(failure)
        .insert_resource(ScreenshotRequest(screenshot))
        .add_systems(Update, take_when_due);
}

fn take_when_due(
    mut commands: Commands,
    workbench: Res<WorkbenchResource>,
    mut frames: Local<u32>,
    mut redraw: MessageWriter<RequestRedraw>,
) {
    redraw.write(RequestRedraw);
    let sim = &workbench.state().sim;
    if sim.is_dead() || (sim.snapshot().paused && sim.is_up_to_date()) {
        *frames += 1;
    }
    if *frames == WARM_UP_FRAMES {
        commands.spawn(Capture::primary_window()).observe(save);
    }
}

fn save(
    captured: On<ScreenshotCaptured>,
    request: Res<ScreenshotRequest>,
    failure: Res<Failure>,
    mut exit: MessageWriter<AppExit>,
) {
    let path = &request.0.path;
    let failed = |why: String| -> Problem { problem(msg!("unwritable", path = path_name(path), why = why)) };
    let encode = || {
        let picture = captured
            .image
            .clone()
            .try_into_dynamic()
            .map_err(|error| failed(error.to_string()))?;
        let mut png = Cursor::new(Vec::new());
        let format = bevy::image::ImageFormat::Png.as_image_crate_format();
        picture
            .to_rgb8()
            .write_to(&mut png, format.ok_or_else(|| failed("PNG".into()))?)
            .map_err(|error| failed(error.to_string()))?;
        Files::on_disk().save(path, png.get_ref())
    };
    if let Err(problem) = encode() {
        _ = failure.set(problem);
    }
    exit.write(AppExit::Success);
}
