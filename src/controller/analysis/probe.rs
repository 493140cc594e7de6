//! A debugger's questions: what a watch reads, where a task stands, and what its next line writes.

use std::sync::Arc;

use crate::controller::eval::{Evaluator, Location};
use crate::controller::tasks::Task;
use crate::lang::action::{Action, Condition, ConsoleAction, Item, TaskAction};
use crate::lang::ir::op::{Address, Op, Resolved, Value};
use crate::lang::ir::program::Image;
use crate::lang::ir::symbols::ProgramId;
use crate::lang::{Diagnostic, compile_typed, msg};

/// A variable or a comparison, compiled.
#[derive(Clone, Debug)]
pub enum Probe {
    Value(Value),
    Condition(Condition<Resolved>),
}

impl Probe {
    /// Compiles `N`, `T[I]` or `N > 3` as a line of a program would see it. A comparison needs a program.
    pub fn compile(text: &str, scope: Option<ProgramId>, image: &Arc<Image>) -> Result<Self, Box<Diagnostic>> {
        let command = if text.contains(['<', '=', '>']) {
            "WAIT"
        } else {
            "PRINT"
        };
        let typed = compile_typed(&format!("{command} {text}"), scope, &mut Arc::clone(image));
        match typed.program.ops.first().and_then(Op::action) {
            Some(Action::Task(TaskAction::Wait(condition))) => Ok(Self::Condition(condition.clone())),
            Some(Action::Console(ConsoleAction::Print { items, .. })) if let [Item::Value(value)] = &items[..] => {
                Ok(Self::Value(value.clone()))
            }
            _ => {
                let undeclared = typed
                    .diagnostics
                    .into_iter()
                    .find(|diagnostic| diagnostic.category.is_undeclared());
                Err(undeclared
                    .unwrap_or_else(|| Diagnostic::error(msg!("bad-probe")))
                    .at(None)
                    .into())
            }
        }
    }

    /// A comparison gives 1 or 0. `None` where a program would fault.
    pub fn measure(&self, eval: Evaluator) -> Option<i32> {
        match self {
            Self::Value(value) => eval.value(value).ok(),
            Self::Condition(condition) => eval.holds(condition).ok().map(i32::from),
        }
    }
}

/// The line that a task waits on or, once that wait is over, the one that it runs next.
pub fn next_address(task: &Task, eval: Evaluator) -> Address {
    let has_finished_line = task.wait().is_some_and(|wait| !wait.retries()) && eval.is_ready(task);
    if has_finished_line {
        task.frame().address + 1
    } else {
        task.frame().address
    }
}

/// The variables that a ready task's next line assigns.
pub fn next_writes(task: &Task, eval: Evaluator) -> impl Iterator<Item = Location> {
    let op = &task.frame().program.ops[next_address(task, eval)];
    let assigns = match op {
        Op::Next { counter, state, .. } => eval
            .read(counter)
            .is_ok_and(|value| task.loop_state(*state).goes_on(value)),
        _ => !eval.is_blocked(op).unwrap_or(true),
    };
    op.targets()
        .filter(move |_| assigns)
        .filter_map(move |target| eval.locate(target).ok())
}
