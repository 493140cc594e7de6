//! Opening the window, or saying why there can be none.

use std::panic::{self, AssertUnwindSafe};
use std::sync::{Arc, OnceLock};

use bevy::prelude::*;
use bevy::render::RenderPlugin;
use bevy::render::pipelined_rendering::PipelinedRenderingPlugin;
use bevy::window::WindowResizeConstraints;

use super::graphics::Graphics;
use super::screenshot::Failure;
use super::{keyboard, mac, screenshot};
use crate::app::environment::Environment;
use crate::app::host::common;
use crate::app::start::Start;
use crate::app::workbench::Workbench;
use crate::lang::msg;
use crate::platform::Concurrency;
use crate::platform::port::Ports;
use crate::project::settings::Folders;
use crate::project::{Files, Problem, problem};

pub fn run(start: Start) -> Result<(), Problem> {
    let environment = Environment {
        files: Files::on_disk(),
        folders: users_folders(),
        concurrency: Concurrency::Threads,
        ports: Ports::Devices,
        page: None,
    };
    let workbench = Workbench::new(&start, environment)?;
    let is_set = |name| std::env::var_os(name).is_some_and(|value| !value.is_empty());
    if cfg!(all(unix, not(target_os = "macos")))
        && !["DISPLAY", "WAYLAND_DISPLAY", "WAYLAND_SOCKET"].into_iter().any(is_set)
    {
        return Err(problem(msg!("no-window_display", why = msg!("no-display"))));
    }
    let mut app = App::new();
    // Rendering a frame behind would leave a sleeping window one frame out of date.
    let engine = common::engine(window()).disable::<PipelinedRenderingPlugin>();
    let engine = engine.disable::<RenderPlugin>().add_before::<RenderPlugin>(Graphics);
    without_panic(|| _ = app.add_plugins(engine))?;
    common::add_workbench(&mut app, workbench);
    app.add_plugins(keyboard::plugin);
    if cfg!(target_os = "macos") {
        app.add_plugins(mac::plugin);
    }
    #[cfg(windows)]
    app.add_plugins(super::windows_icon::plugin);
    let failure = Failure::default();
    if let Some(screenshot) = start.screenshot {
        screenshot::plugin(&mut app, screenshot, failure.clone());
    }
    let exit = app.run();
    match failure.get() {
        Some(failure) => Err(failure.clone()),
        None if exit.is_error() => Err(problem(msg!("no-window_graphics", why = msg!("renderer-failed")))),
        None => Ok(()),
    }
}

fn users_folders() -> Folders {
    let app = directories::ProjectDirs::from("", "", "scorbot-sim");
    let user = directories::UserDirs::new();
    let (Some(app), Some(user)) = (app, user) else {
        return Folders::under(&std::env::temp_dir().join("scorbot-sim"));
    };
    Folders {
        settings: app.config_dir().to_owned(),
        recovery: app.data_local_dir().join("recovery"),
        projects: user.document_dir().unwrap_or(user.home_dir()).join("scorbot"),
    }
}

fn window() -> Window {
    let mut window = Window {
        title: "scorbot-sim".into(),
        name: Some("scorbot-sim".into()),
        resolution: (1366, 768).into(),
        resize_constraints: WindowResizeConstraints {
            min_width: 800.0,
            min_height: 500.0,
            ..default()
        },
        ..default()
    };
    window.set_maximized(true);
    window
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
    outcome.map_err(|_| explain(message.get().map_or("", String::as_str)))
}

fn explain(panic: &str) -> Problem {
    let cause = panic.split_once("`Err` value: ").map_or(panic, |(_, error)| error);
    let why = cause.split(['!', '\n', ':', '{']).next().unwrap_or_default().trim();
    let lowercase = why.to_lowercase();
    if ["gpu", "adapter", "device"].iter().any(|word| lowercase.contains(word)) {
        problem(msg!("no-window_graphics", why = why))
    } else {
        problem(msg!("no-window_display", why = why))
    }
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::wording::Language;

    #[test]
    fn a_device_that_cannot_be_opened_is_told_as_a_matter_of_the_driver() {
        let problem = explain("called `Result::unwrap()` on an `Err` value: RequestDeviceError { inner: Core(Lost) }");
        assert_eq!(
            Language::English.say(&problem.message),
            "no usable graphics driver: RequestDeviceError"
        );
    }
}
