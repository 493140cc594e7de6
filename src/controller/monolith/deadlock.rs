//! Notices when every task waits for something that can no longer come.

use super::{Controller, Task, Wait};
use crate::lang::action::{Action, Comparison, TaskAction};
use crate::lang::ir::op::{Op, Resolved, Value, Variable};
use crate::lang::ir::program::Role;
use crate::lang::ir::symbols::{Symbol, SystemVariable};
use crate::lang::{Diagnostic, Message, msg};

/// What may still reach the controller from outside.
#[derive(Clone, Copy, Debug)]
pub struct Surroundings {
    pub inputs_may_change: bool,
    /// Somebody is there who could CONTINUE a suspended program.
    pub attended: bool,
}

impl Controller {
    pub fn is_deadlocked(&self, surroundings: Surroundings) -> bool {
        let is_stuck = |task: &Task| match task.wait {
            _ if task.is_paused() => !surroundings.attended,
            Some(Wait::Condition) => !self.is_ready(task) && !self.may_unblock(task, surroundings),
            _ => false,
        };
        self.tasks().next().is_some()
            && self.tasks().all(is_stuck)
            && !self.is_moving()
            && !(surroundings.inputs_may_change && self.has_input_trigger())
    }

    /// Whether the clock or an input could end a task's wait.
    fn may_unblock(&self, task: &Task, surroundings: Surroundings) -> bool {
        let on_input = |variable: &Variable| surroundings.inputs_may_change && involves(variable, SystemVariable::In);
        let condition = match blocking_action(task) {
            Some(TaskAction::Wait(condition)) => condition,
            Some(TaskAction::Pend { source, .. }) => return on_input(source),
            Some(_) => return false,
            // It waits at an auxiliary port, which a person can feed.
            None => return surroundings.attended,
        };
        let left = &condition.left;
        let right = &condition.right;
        [
            (left, condition.comparison, right),
            (right, condition.comparison.mirrored(), left),
        ]
        .into_iter()
        .any(|(side, comparison, other)| match side {
            Value::Variable(Variable::System(SystemVariable::Time, _)) => match comparison {
                Comparison::Less | Comparison::LessOrEqual => false,
                Comparison::Equal => self.value(other).ok() > self.value(side).ok(),
                _ => true,
            },
            Value::Variable(variable) => on_input(variable) || involves(variable, SystemVariable::Time),
            Value::Constant(_) => false,
        })
    }

    /// Each task, its line, what it waits for and who could have brought it.
    pub fn explain_deadlock(&self) -> Diagnostic {
        let explain = |task: &Task| {
            let place = task.frame.program.place(task.frame.address);
            let line = place.text().get(place.span.range()).unwrap_or_default();
            let waits = if task.suspended {
                msg!("waits-suspended")
            } else {
                self.describe_condition(task)
            };
            let name = &task.program().name;
            msg!(
                "stuck-task",
                name = name,
                file = &place.file.name,
                line = place.line,
                text = line,
                waits = waits
            )
        };
        let tasks: Vec<_> = self.tasks().map(explain).collect();
        Diagnostic::error(msg!("deadlock", tasks = tasks)).at(self.tasks().next().and_then(Task::place))
    }

    fn describe_condition(&self, task: &Task) -> Message {
        let program = &task.frame.program;
        let symbols = &self.image.symbols;
        let line = program.line(task.frame.address);
        let mentioned = program.mentions_on(line).map(|mention| mention.symbol);
        // What PEND and QPEND wait for is the last name on their line; the first is where the value goes.
        let skipped = match blocking_action(task) {
            Some(TaskAction::Wait(_)) => 0,
            None => usize::MAX,
            _ => mentioned.clone().count().saturating_sub(1),
        };
        let awaited: Vec<Symbol> = mentioned.skip(skipped).collect();
        if awaited.is_empty() {
            return msg!("waits-outside");
        }
        let writers = self.image.blocks().iter().flat_map(|other| {
            let writes = other
                .mentions
                .iter()
                .filter(|mention| mention.role == Role::Writes && awaited.contains(&mention.symbol));
            let elsewhere = writes.filter(move |mention| other.id != program.id || mention.line != line);
            elsewhere.map(|mention| format!("{}:{}", other.name, mention.line))
        });
        let writers = writers.take(5).collect::<Vec<_>>().join(", ");
        let names = awaited
            .iter()
            .map(|&symbol| symbols.name(symbol))
            .collect::<Vec<_>>()
            .join(", ");
        if writers.is_empty() {
            msg!("waits-unwritten", names = names)
        } else {
            msg!("waits-written", names = names, writers = writers)
        }
    }
}

fn blocking_action(task: &Task) -> Option<&TaskAction<Resolved>> {
    match task.op() {
        Op::Act(action) if let Action::Task(action) = &**action => Some(action),
        _ => None,
    }
}

fn involves(variable: &Variable, system: SystemVariable) -> bool {
    match variable {
        Variable::System(found, _) if *found == system => true,
        Variable::System(_, index) | Variable::Element(_, index) => {
            matches!(&**index, Value::Variable(index) if involves(index, system))
        }
        Variable::Cell(_) => false,
    }
}
