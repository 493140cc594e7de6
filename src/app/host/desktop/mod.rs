//! The workbench in a window of the desktop.

mod graphics;
mod keyboard;
mod launch;
mod modifiers;
mod screenshot;

pub use launch::run;
