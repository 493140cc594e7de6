//! The interpreter's short cuts lead where the long way does.

use std::ops::ControlFlow;

use proptest::prelude::*;

use super::random::{DECLARATIONS, TEACHING, calculations, programs};
use super::{switch_on, type_lines};
use crate::controller::{Entry, Output};
use crate::sim::{Batch, Command, Host};
use crate::testing::seeded;

struct Listener {
    heard: Vec<Output>,
    is_thorough: bool,
}

impl Host for Listener {
    fn line(&mut self) -> Option<String> {
        None
    }

    fn key(&mut self) -> Option<char> {
        None
    }

    fn output(&mut self, output: Output) -> ControlFlow<()> {
        self.heard.push(output);
        ControlFlow::Continue(())
    }

    fn watches_every_tick(&self) -> bool {
        self.is_thorough
    }
}

proptest! {
    #![proptest_config(seeded(64))]

    #[test]
    fn the_fast_path_and_fast_forwarding_change_nothing(programs in prop_oneof![1 => programs(), 7 => calculations()], tick in 0..9_u64) {
        let run = |is_thorough| {
            let mut simulation = switch_on(&format!("{DECLARATIONS}{TEACHING}{programs}"));
            // Once a name has been deleted, every line goes the long way.
            type_lines(&mut simulation, if is_thorough { "GLOBAL GONE\nDELVAR GONE" } else { "GLOBAL KEPT\nSET KEPT = 0" });
            simulation.apply(&Command::ScriptInput { inputs: vec![format!("{tick}:2=1").parse().unwrap()], replies: Vec::new() });
            let mut listener = Listener { heard: Vec::new(), is_thorough };
            let outcome = Batch { entry: Entry::Usual, max_ticks: 700 }.run(&mut simulation, &mut listener);
            (outcome.status, outcome.diagnostics, listener.heard, simulation.controller().fingerprint())
        };
        prop_assert!(run(false) == run(true));
    }
}
