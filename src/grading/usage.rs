//! Which of the lines that goals ask about have been run.

use std::collections::{BTreeMap, BTreeSet};

use super::Goal;
use crate::lang::Place;
use crate::lang::commands::Keyword;
use crate::lang::ir::op::{Address, Op};
use crate::lang::ir::program::{Image, Program};
use crate::lang::syntax::listing;

/// A program's number, and an address in it.
type LineId = (u32, Address);

#[derive(Clone, Debug, Default)]
pub struct Usage {
    awaited: BTreeMap<LineId, Vec<(Keyword, Place)>>,
    /// In the order in which they first ran.
    run: Vec<(Keyword, Place)>,
    /// The ends of the loops that have not gone round yet.
    awaited_loops: BTreeSet<LineId>,
    loops: usize,
    /// Each program's latest line.
    latest: BTreeMap<u32, Address>,
}

/// After an `@`, also the command that it passes on.
fn keywords(line: &str) -> impl Iterator<Item = Keyword> {
    let passed_on = line.trim_start().strip_prefix('@').and_then(listing::keyword);
    listing::keyword(line).into_iter().chain(passed_on)
}

impl Usage {
    pub fn new(goals: &[Goal], image: &Image) -> Self {
        let is_asked_about =
            |&keyword: &Keyword| goals.contains(&Goal::Uses(keyword)) || goals.contains(&Goal::Avoids(keyword));
        let counts_loops = goals.iter().any(|goal| matches!(goal, Goal::Loops(_)));
        let mut usage = Self::default();
        if !counts_loops && !goals.iter().any(|goal| matches!(goal, Goal::Uses(_) | Goal::Avoids(_))) {
            return usage;
        }
        for program in image.blocks() {
            let Some(id) = program.id else { continue };
            for (address, op) in program.ops.iter().enumerate() {
                let place = program.place(address);
                for keyword in keywords(place.text()).filter(is_asked_about) {
                    // An ELSE's own line ends the branch before it.
                    let address = address + usize::from(keyword == Keyword::Else);
                    usage
                        .awaited
                        .entry((id.0, address))
                        .or_default()
                        .push((keyword, place.clone()));
                }
                if counts_loops
                    && (matches!(op, Op::Next { .. }) || matches!(op, Op::Jump(target) if *target <= address))
                {
                    usage.awaited_loops.insert((id.0, address));
                }
            }
        }
        // Declarations take effect on loading.
        for file in &image.files {
            for (line, text) in file.lines().filter(|(_, text)| !listing::is_stored(text)) {
                usage.run.extend(
                    keywords(text)
                        .filter(is_asked_about)
                        .map(|keyword| (keyword, Place::whole_line(file, line))),
                );
            }
        }
        usage
    }

    pub fn awaits_any(&self) -> bool {
        !(self.awaited.is_empty() && self.awaited_loops.is_empty())
    }

    pub fn note(&mut self, program: &Program, address: Address) {
        let Some(id) = program.id else { return };
        self.run
            .extend(self.awaited.remove(&(id.0, address)).into_iter().flatten());
        if let Some(before) = self.latest.insert(id.0, address)
            && address <= before
            && self.awaited_loops.remove(&(id.0, before))
        {
            self.loops += 1;
        }
    }

    pub fn first(&self, keyword: Keyword) -> Option<&Place> {
        self.run
            .iter()
            .find(|(used, _)| *used == keyword)
            .map(|(_, place)| place)
    }

    /// Those that have gone round.
    pub fn loops(&self) -> usize {
        self.loops
    }
}
