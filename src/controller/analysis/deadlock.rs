//! Notices when every task waits for something that can no longer come.

use crate::controller::eval::Evaluator;
use crate::controller::tasks::{Scheduler, Task, Wait};
use crate::lang::action::{Action, Comparison, TaskAction};
use crate::lang::ir::op::{Resolved, Value, Variable};
use crate::lang::ir::program::{Image, Role};
use crate::lang::ir::symbols::{Symbol, SystemVariable};
use crate::lang::{Diagnostic, Message, msg};

const MAX_WRITERS_NAMED: usize = 5;

/// What may still reach the controller from outside.
#[derive(Clone, Copy, Debug)]
pub struct Surroundings {
    pub inputs_may_change: bool,
    /// Somebody is there who could CONTINUE a suspended program.
    pub attended: bool,
}

pub fn is_deadlocked(scheduler: &Scheduler, eval: Evaluator, surroundings: Surroundings) -> bool {
    let is_stuck = |task: &Task| {
        if task.is_paused() {
            return !surroundings.attended;
        }
        task.wait() == Some(Wait::Condition) && !eval.is_ready(task) && !may_unblock(task, eval, surroundings)
    };
    scheduler.running().next().is_some()
        && scheduler.running().all(is_stuck)
        && !eval.axes.is_moving()
        && !(surroundings.inputs_may_change && scheduler.has_input_trigger())
}

/// Whether the clock or an input could end a task's wait.
fn may_unblock(task: &Task, eval: Evaluator, surroundings: Surroundings) -> bool {
    let is_live_input = |variable: &Variable| surroundings.inputs_may_change && involves(variable, SystemVariable::In);
    let condition = match blocking_action(task) {
        Some(TaskAction::Wait(condition)) => condition,
        Some(TaskAction::Pend { source, .. }) => return is_live_input(source),
        Some(_) => return false,
        // It waits at an auxiliary port, which a person can feed.
        None => return surroundings.attended,
    };
    let may_come_true = |side: &Value, comparison, other: &Value| match side {
        Value::Variable(Variable::System(SystemVariable::Time, _)) => match comparison {
            Comparison::Less | Comparison::LessOrEqual => false,
            Comparison::Equal => eval.value(other).ok() > eval.value(side).ok(),
            Comparison::NotEqual | Comparison::GreaterOrEqual | Comparison::Greater => true,
        },
        Value::Variable(variable) => is_live_input(variable) || involves(variable, SystemVariable::Time),
        Value::Constant(_) => false,
    };
    may_come_true(&condition.left, condition.comparison, &condition.right)
        || may_come_true(&condition.right, condition.comparison.mirrored(), &condition.left)
}

/// Each task, its line, what it waits for and which lines could have brought that.
pub fn explain(scheduler: &Scheduler, image: &Image) -> Diagnostic {
    let explain_task = |task: &Task| {
        let place = task.frame().program.place(task.frame().address);
        let text = place.text().get(place.span.range()).unwrap_or_default();
        let waits = if task.is_suspended() {
            msg!("waits-suspended")
        } else {
            describe_wait(task, image)
        };
        let name = &task.program().name;
        msg!(
            "stuck-task",
            name = name,
            file = &place.file.name,
            line = place.line,
            text = text,
            waits = waits
        )
    };
    let tasks: Vec<_> = scheduler.running().map(explain_task).collect();
    Diagnostic::error(msg!("deadlock", tasks = tasks)).at(scheduler.running().next().and_then(Task::place))
}

fn describe_wait(task: &Task, image: &Image) -> Message {
    let program = &task.frame().program;
    let line = program.line(task.frame().address);
    let mentioned = program.mentions_on(line).map(|mention| mention.symbol);
    let awaited: Vec<Symbol> = match blocking_action(task) {
        Some(TaskAction::QueuePost { queue, .. }) => {
            let queue = image.symbols.variable(*queue);
            let size = queue.slots.count();
            return msg!("waits-full", name = &queue.name, size = size, room = size - 1);
        }
        Some(TaskAction::Wait(_)) => mentioned.collect(),
        // What PEND and QPEND wait for is the last name on their line; the first is where the value goes.
        Some(_) => Vec::from_iter(mentioned.last()),
        None => Vec::new(),
    };
    if awaited.is_empty() {
        return msg!("waits-outside");
    }
    let mut writers = Vec::new();
    for other in image.blocks() {
        for mention in &other.mentions {
            let is_this_line = other.id == program.id && mention.line == line;
            if mention.role == Role::Writes && awaited.contains(&mention.symbol) && !is_this_line {
                writers.push(format!("{}:{}", other.name, mention.line));
            }
        }
    }
    writers.truncate(MAX_WRITERS_NAMED);
    let names = awaited
        .iter()
        .map(|&symbol| image.symbols.name(symbol))
        .collect::<Vec<_>>()
        .join(", ");
    if writers.is_empty() {
        msg!("waits-unwritten", names = names)
    } else {
        msg!("waits-written", names = names, writers = writers.join(", "))
    }
}

fn blocking_action(task: &Task) -> Option<&TaskAction<Resolved>> {
    if let Action::Task(action) = task.op().action()? {
        Some(action)
    } else {
        None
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
