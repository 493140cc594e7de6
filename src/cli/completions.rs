//! `scorbot completions`

use std::io::Write;

use clap::CommandFactory;

use super::{Cli, Exit};

/// Print a completion script for a shell
#[derive(clap::Args)]
#[command(after_help = "Example:\n  scorbot completions bash > ~/.local/share/bash-completion/completions/scorbot")]
pub struct Completions {
    shell: clap_complete::Shell,
}

impl Completions {
    pub(super) fn execute(self) -> Exit {
        // The generator panics on a closed pipe, so it writes to memory.
        let mut script = Vec::new();
        clap_complete::generate(self.shell, &mut Cli::command(), "scorbot", &mut script);
        _ = std::io::stdout().write_all(&script);
        Exit::Success
    }
}
