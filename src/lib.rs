//! An ACL interpreter and 3D simulator of the SCORBOT ER-V teaching arm.
//!
//! The supported interface is the `scorbot` program; this library is its body. `docs/architecture.md` is the map.

// Some of the core is there for one optional part alone. The default build still finds what is really dead.
#![cfg_attr(not(all(feature = "gui", cli, serial)), allow(dead_code, unused_imports))]

#[cfg(feature = "gui")]
mod app;
mod cell;
#[cfg(cli)]
mod cli;
mod controller;
mod grading;
#[cfg(any(test, feature = "harness"))]
#[doc(hidden)]
pub mod harness;
mod json;
mod lab;
mod lang;
mod planner;
mod platform;
mod project;
mod robot;
#[cfg(serial)]
mod serial;
mod share;
mod sim;
#[cfg(test)]
mod testing;
#[cfg(test)]
mod tests;
mod wording;

/// Does what the process's command line says, and gives the exit status.
#[cfg(cli)]
pub fn main() -> std::process::ExitCode {
    cli::main()
}

/// Opens the workbench, and gives the exit status.
#[cfg(not(cli))]
pub fn main() -> std::process::ExitCode {
    #[cfg(feature = "gui")]
    let outcome = app::run(app::Start::default());
    #[cfg(not(feature = "gui"))]
    let outcome = Err(project::problem(lang::msg!("no-window_build")));
    match outcome {
        Ok(()) => std::process::ExitCode::SUCCESS,
        Err(problem) => {
            eprintln!("{}", wording::Language::of_system().located(&problem));
            std::process::ExitCode::FAILURE
        }
    }
}
