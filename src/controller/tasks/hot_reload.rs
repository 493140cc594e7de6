//! Lets running tasks go on in programs that have been edited.

use std::sync::Arc;

use super::Scheduler;
use super::task::Frame;
use crate::controller::outbox::Outbox;
use crate::lang::ir::op::{Address, Op};
use crate::lang::ir::program::{Image, Program};
use crate::lang::{match_lines, msg};

impl Scheduler {
    /// Moves each task to the same line of the loaded text, and warns of those for which there is none.
    pub fn hot_reload(&mut self, image: &Image, outbox: &mut Outbox) {
        for task in self.tasks.iter_mut().filter(|task| !task.is_direct()) {
            for caller in &mut task.callers {
                reload(caller, true, image, outbox);
            }
            reload(&mut task.frame, task.wait.is_some(), image, outbox);
        }
    }
}

fn reload(frame: &mut Frame, has_begun: bool, image: &Image, outbox: &mut Outbox) {
    let old = &frame.program;
    if let Some(edited) = old.id.and_then(|id| image.program(id))
        && edited.valid
        && edited.loops == old.loops
        && let Some(address) = counterpart(old, frame.address, has_begun, edited)
    {
        frame.program = Arc::clone(edited);
        frame.address = address;
    } else {
        outbox.warn(msg!("old-text", name = old.title()), Some(old.place(frame.address)));
    }
}

/// Where a task goes on. A line that it has begun must still be there; before any other, new lines run first.
fn counterpart(old: &Program, address: Address, has_begun: bool, new: &Program) -> Option<Address> {
    let matches = match_lines(&texts(old), &texts(new));
    // A jump may have led to an ENDIF or a LABEL, past the lines above it.
    let is_jump_target = matches!(old.ops[address], Op::Pass) && matches[address].is_some();
    if has_begun || is_jump_target {
        return matches[address];
    }
    match address.checked_sub(1) {
        Some(previous) => matches[previous].map(|previous| previous + 1).or(matches[address]),
        None => Some(0),
    }
}

/// The text of each op. The last is always `None`, for the program's end.
fn texts(program: &Program) -> Vec<Option<&str>> {
    let text = |(op, &line)| (!matches!(op, &Op::Return)).then(|| program.file.line(line).trim());
    program.ops.iter().zip(&program.lines).map(text).collect()
}
