//! The workbench.
//!
//! Everything but `host` is plain egui: panels read the [`bench::Bench`] and send it commands, so they are tested
//! without a window. `host` is the Bevy application that gives them one, and draws the 3D picture.

mod background;
mod bench;
mod chrome;
mod debugging;
mod dialogs;
mod documents;
mod environment;
mod foresight;
mod geometry;
mod host;
mod layout;
mod locale;
mod log;
mod panels;
mod practice;
mod start;
mod theme;
mod views;
mod widgets;
mod workbench;

#[cfg(test)]
mod tests;

pub use host::run;
pub use start::{Screenshot, Start};
