//! What only macOS needs: its own menu, and an input method for dead keys.
//!
//! All but the menu is compiled everywhere, so that the checks of every system cover it.

use bevy::prelude::*;
use bevy::window::{Ime, PrimaryWindow};
use crossbeam_channel::Receiver;

#[cfg(target_os = "macos")]
use super::mac_menu::install;
use crate::app::host::key_queue::{KeyQueue, Listening};
use crate::app::host::resources::WorkbenchResource;
use crate::app::locale::tr;

#[derive(Resource)]
struct QuitRequests(Receiver<()>);

pub fn plugin(app: &mut App) {
    app.add_systems(Startup, (install_menu, allow_composing))
        .add_systems(PreUpdate, take_composed_text.in_set(Listening))
        .add_systems(Update, ask_before_quitting);
}

/// It takes the whole world so that it runs on the main thread.
fn install_menu(world: &mut World) {
    let (requests, received) = crossbeam_channel::unbounded();
    let wake = world.resource::<WorkbenchResource>().background().waker();
    let on_quit = move || {
        _ = requests.send(());
        wake();
    };
    world.insert_non_send(install(&tr!("menu-quit"), on_quit));
    world.insert_resource(QuitRequests(received));
}

fn ask_before_quitting(requests: Res<QuitRequests>, mut workbench: ResMut<WorkbenchResource>) {
    if requests.0.try_iter().count() > 0 {
        workbench.ask_to_quit();
    }
}

fn allow_composing(mut window: Single<&mut Window, With<PrimaryWindow>>) {
    window.ime_enabled = true;
}

/// Plain letters still come as keys. While one is being composed, no keys come.
fn take_composed_text(mut input: MessageReader<Ime>, mut keys: ResMut<KeyQueue>) {
    for message in input.read() {
        if let Ime::Commit { value, .. } = message {
            keys.push(egui::Event::Text(value.clone()));
        }
    }
}

#[cfg(not(target_os = "macos"))]
fn install(_: &str, _: impl Fn() + Send + Sync + 'static) -> Option<()> {
    None
}
