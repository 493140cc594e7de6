//! An ACL interpreter and 3D simulator of the SCORBOT ER-V teaching arm.
//!
//! The supported interface is the `scorbot` program; this library is its body. `docs/architecture.md` is the map.

// Some of the core is there for the window alone. The default build still finds what is really dead.
#![cfg_attr(not(feature = "gui"), allow(dead_code, unused_imports))]

#[cfg(feature = "gui")]
mod app;
mod cell;
mod cli;
mod controller;
mod grading;
#[cfg(any(test, feature = "harness"))]
#[doc(hidden)]
pub mod harness;
mod lang;
mod platform;
mod project;
mod robot;
mod serial;
mod sim;
#[cfg(test)]
mod testing;
#[cfg(test)]
mod tests;
mod wording;

/// Does what the process's command line says, and gives the exit status.
pub fn main() -> std::process::ExitCode {
    cli::main()
}
