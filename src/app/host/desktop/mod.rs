//! The workbench in a window of the desktop.

mod graphics;
mod keyboard;
mod launch;
mod mac;
#[cfg(target_os = "macos")]
mod mac_menu;
mod modifiers;
mod screenshot;
#[cfg(windows)]
mod windows_icon;

pub use launch::run;
