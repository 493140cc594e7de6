//! Windows puts a program's icon on its file, but not on its window.

use bevy::ecs::system::NonSendMarker;
use bevy::prelude::*;
use bevy::window::WindowCreated;
use bevy::winit::WINIT_WINDOWS;
use winit::platform::windows::IconExtWindows;
use winit::window::Icon;

/// The number that packaging/windows/build gives it. Other builds have none.
const RESOURCE: u16 = 1;

pub fn plugin(app: &mut App) {
    app.add_systems(Update, set_icon.run_if(on_message::<WindowCreated>));
}

/// The marker keeps it on the main thread, which has the windows.
fn set_icon(_: NonSendMarker) {
    WINIT_WINDOWS.with_borrow(|all| {
        for window in all.windows.values() {
            window.set_window_icon(Icon::from_resource(RESOURCE, None).ok());
        }
    });
}
