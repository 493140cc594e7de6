//! The Bevy application around the workbench: a plugin for each feature, and a start for each kind of host.

mod arm;
mod common;
#[cfg(not(target_family = "wasm"))]
mod desktop;
mod key_queue;
mod materials;
mod meshes;
mod resources;
mod stage;
#[cfg(target_family = "wasm")]
mod web;
mod window;

#[cfg(not(target_family = "wasm"))]
pub use desktop::run;
#[cfg(target_family = "wasm")]
pub use web::run;
