//! Lets running tasks go on in programs that have been edited.

use std::sync::Arc;

use super::Controller;
use super::task::Frame;
use crate::lang::ir::op::{Address, Op};
use crate::lang::ir::program::Program;
use crate::lang::msg;

impl Controller {
    /// Moves each task to the same line of the loaded text, and warns of those for which there is none.
    pub fn hot_reload(&mut self) {
        let mut left_behind = Vec::new();
        for task in self.tasks.iter_mut().filter(|task| !task.is_direct()) {
            let callers = task.callers.iter_mut().map(|frame| (frame, true));
            for (Frame { program, address, .. }, has_begun) in callers.chain([(&mut task.frame, task.wait.is_some())]) {
                let edited = program.id.and_then(|id| self.image.program(id));
                let edited = edited.filter(|edited| edited.valid && edited.loops == program.loops);
                match edited.and_then(|edited| Some((edited, counterpart(program, *address, has_begun, edited)?))) {
                    Some((edited, found)) => {
                        *program = Arc::clone(edited);
                        *address = found;
                    }
                    None => left_behind.push((program.title().to_owned(), program.place(*address))),
                }
            }
        }
        for (name, place) in left_behind {
            self.warn(msg!("old-text", name = name), Some(place));
        }
    }
}

/// A line that has begun must still be there. Before one that has not, whatever was put in comes first.
fn counterpart(old: &Program, address: Address, has_begun: bool, new: &Program) -> Option<Address> {
    let matches = crate::lang::match_lines(&texts(old), &texts(new));
    let after_previous = address
        .checked_sub(1)
        .map_or(Some(0), |previous| Some(matches[previous]? + 1));
    // A jump may have led to an ENDIF or a LABEL, past the lines above it.
    let is_target = matches!(old.ops[address], Op::Pass) && matches[address].is_some();
    if has_begun || is_target {
        matches[address]
    } else {
        after_previous.or(matches[address])
    }
}

/// The last is always `None`, for the program's end.
fn texts(program: &Program) -> Vec<Option<&str>> {
    let text = |(op, &line)| (!matches!(op, &Op::Return)).then(|| program.file.line(line).trim());
    program.ops.iter().zip(&program.lines).map(text).collect()
}
