//! Looking at a controller without changing it, for a debugger.

use std::sync::Arc;

use super::{Controller, Task};
use crate::lang::action::{Action, Condition, ConsoleAction, Item, TaskAction};
use crate::lang::ir::op::{Address, Op, Resolved, Value, Variable};
use crate::lang::ir::symbols::{ProgramId, SystemVariable};
use crate::lang::{Diagnostic, Place, compile_typed, msg};

/// A variable or a comparison, compiled.
#[derive(Clone, Debug)]
pub enum Probe {
    Value(Value),
    Condition(Condition<Resolved>),
}

/// Where a value is kept.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub enum Location {
    Cell(u32),
    System(SystemVariable, i32),
}

impl Controller {
    /// Compiles `N`, `T[I]` or `N > 3` as a line of a program would see it. A comparison needs a program.
    pub fn probe(&self, text: &str, scope: Option<ProgramId>) -> Result<Probe, Box<Diagnostic>> {
        let command = if text.contains(['<', '=', '>']) {
            "WAIT"
        } else {
            "PRINT"
        };
        let typed = compile_typed(&format!("{command} {text}"), scope, &mut Arc::clone(&self.image));
        let probe = match typed.program.ops.first() {
            Some(Op::Act(action)) => match &**action {
                Action::Task(TaskAction::Wait(condition)) => Some(Probe::Condition(condition.clone())),
                Action::Console(ConsoleAction::Print { items, .. }) if let [Item::Value(value)] = &items[..] => {
                    Some(Probe::Value(value.clone()))
                }
                _ => None,
            },
            _ => None,
        };
        let undeclared = typed.diagnostics.into_iter().find(|it| it.category.is_undeclared());
        probe.ok_or_else(|| {
            undeclared
                .unwrap_or_else(|| Diagnostic::error(msg!("bad-probe")))
                .at(None)
                .into()
        })
    }

    /// A comparison gives 1 or 0. `None` where a program would fault.
    pub fn measure(&self, probe: &Probe) -> Option<i32> {
        match probe {
            Probe::Value(value) => self.value(value).ok(),
            Probe::Condition(condition) => self.holds(condition).ok().map(i32::from),
        }
    }

    pub fn location(&self, variable: &Variable) -> Option<Location> {
        Some(match variable {
            Variable::Cell(cell) => Location::Cell(*cell),
            Variable::Element(slots, index) => Location::Cell(slots.element(self.value(index).ok()?)?),
            Variable::System(system, index) => Location::System(*system, self.value(index).ok()?),
        })
    }

    /// The line that a task waits on or, once that wait is over, the one that it runs next.
    pub fn address_of(&self, task: &Task) -> Address {
        task.frame.address + usize::from(task.wait.is_some_and(|wait| !wait.retries()) && self.is_ready(task))
    }

    pub fn place_of(&self, task: &Task) -> Place {
        task.frame.program.place(self.address_of(task))
    }

    /// The variables that a ready task's next line assigns.
    pub fn writes_of(&self, task: &Task) -> impl Iterator<Item = Location> {
        let op = &task.frame.program.ops[self.address_of(task)];
        let assigns = match op {
            Op::Next { counter, state, .. } => self
                .read(counter)
                .is_ok_and(|value| task.loops[task.frame.first_loop + state].goes_on(value)),
            _ => !self.is_blocked(op).unwrap_or(true),
        };
        op.targets()
            .filter(move |_| assigns)
            .filter_map(|target| self.location(target))
    }

    /// All that a run changes, as text.
    #[cfg(test)]
    pub fn fingerprint(&self) -> String {
        let task = |task: &Task| {
            (
                task.id,
                task.priority,
                task.wait,
                task.frames().map(|it| it.address).collect::<Vec<_>>(),
                task.loops.clone(),
            )
        };
        let tasks: Vec<_> = self.tasks.iter().map(task).collect();
        let drives = self
            .drives
            .each_ref()
            .map(|drive| (drive.counts, drive.arrival, drive.servos, drive.end()));
        let in_programs = self
            .image
            .symbols
            .variables()
            .filter(|(_, symbol)| symbol.origin == crate::lang::ir::symbols::Origin::Source);
        let values: Vec<_> = in_programs.map(|(id, _)| self.values(id)).collect();
        let state = (
            self.time,
            values,
            self.memory.error,
            &self.positions,
            self.io.bits(crate::lang::action::Bank::In),
            self.io.bits(crate::lang::action::Bank::Out),
            &self.round,
        );
        format!(
            "{state:?} {tasks:?} {drives:?} {} {} {:?}",
            self.opening(),
            self.triggers.len(),
            self.warned
        )
    }

    /// Roughly how much memory this takes beyond what it shares with an earlier copy.
    pub fn bytes_beyond(&self, earlier: &Self) -> usize {
        const COMPILED_PER_SOURCE_BYTE: usize = 30;
        let text: usize = self.image.files.iter().map(|file| file.text().len()).sum();
        let image = COMPILED_PER_SOURCE_BYTE * text + 100 * self.image.symbols.positions().count();
        let typed: usize = self.terminals.iter().map(super::Terminal::backlog).sum();
        let ports: usize = self.com.iter().map(|port| port.received.len() + port.sent.len()).sum();
        size_of_val(&self.memory.cells[..])
            + size_of_val(&self.tasks[..])
            + typed
            + ports
            + if Arc::ptr_eq(&self.positions, &earlier.positions) {
                0
            } else {
                size_of_val(&self.positions[..])
            }
            + if Arc::ptr_eq(&self.image, &earlier.image) {
                0
            } else {
                image
            }
    }
}
