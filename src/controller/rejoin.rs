//! Lets running tasks go on in programs that have been edited.

use std::sync::Arc;

use super::Controller;
use super::task::Frame;
use crate::lang::program::{Address, Op, Program};

impl Controller {
    /// Moves each task to the same line of the loaded text. Gives up on one whose line or loops have no counterpart.
    pub fn rejoin(&mut self) {
        for task in self.tasks.iter_mut().filter(|task| !task.is_direct()) {
            let is_midway = !task.is_between_lines();
            let callers = task.callers.iter_mut().map(|frame| (frame, true));
            for (Frame { program, address, .. }, must_match) in callers.chain([(&mut task.frame, is_midway)]) {
                let Some(edited) = program.id.and_then(|id| self.image.program(id)) else { continue };
                let fits = |&found: &Address| {
                    // A wait that ends takes the task to the line after.
                    let has_next = task.wait.is_none() || !matches!(edited.ops[found], Op::Return);
                    has_next && (!must_match || text(edited, found) == text(program, *address))
                };
                if let Some(found) = counterpart(program, *address, edited).filter(fits) {
                    (*program, *address) = (Arc::clone(edited), found);
                }
            }
        }
    }
}

fn text(program: &Program, address: Address) -> &str {
    program.file.line(program.line(address)).trim()
}

/// Counts from the top if nothing above has changed, and else from the bottom if nothing below has.
fn counterpart(old: &Program, address: Address, new: &Program) -> Option<Address> {
    let same = |(before, after): (Address, Address)| text(old, before) == text(new, after);
    let from_top = Some(address).filter(|&at| at < new.ops.len() && (0..at).zip(0..at).all(same));
    let from_bottom = (address + new.ops.len()).checked_sub(old.ops.len());
    let from_bottom = from_bottom.filter(|&at| (address + 1..old.ops.len()).zip(at + 1..).all(same));
    let in_between = Some(address).filter(|_| old.ops.len() == new.ops.len());
    from_top.or(from_bottom).or(in_between).filter(|_| new.valid && new.loops == old.loops)
}
