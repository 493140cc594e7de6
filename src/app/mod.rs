//! The workbench.
//!
//! Data goes one way round: `panels`, `views`, `dialogs` and `chrome` draw the `state` and send `commands`, which
//! `operations` carries out on the state. All of that is plain egui, and is tested without a window. `host` is the
//! Bevy application that provides one, and renders the 3D picture.

mod background;
mod chrome;
mod commands;
mod dialogs;
mod docked;
mod environment;
mod geometry;
mod host;
mod items;
mod layout;
mod locale;
mod operations;
#[cfg_attr(
    not(target_family = "wasm"),
    allow(dead_code, unused_imports, reason = "a desktop only tests it")
)]
mod page;
mod panels;
mod picking;
mod start;
mod state;
mod store;
mod theme;
mod views;
mod widgets;
mod workbench;

#[cfg(test)]
mod tests;

pub use host::run;
pub use start::{Screenshot, Start};
