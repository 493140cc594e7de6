//! A syntax tree's arguments in the order in which they are typed: the grammar, read backwards.

use crate::lang::action::{
    Action, AxisChoice, Bank, COORDINATES, ComAction, ConsoleAction, Coordinate, Expression, Item, MotionAction,
    PositionAction, Report, Route, SystemAction, TaskAction,
};
use crate::lang::syntax::{Name, Operand, Reference, Written};
use Phrase::{Position, Program, Text, Value, Variable, WholePosition, WholeVariable, Word};

#[derive(Clone, Copy)]
pub enum Phrase<'a> {
    Word(&'a str),
    /// To be quoted.
    Text(&'a str),
    Value(&'a Operand),
    Variable(&'a Reference),
    WholeVariable(&'a Name),
    Position(&'a Reference),
    WholePosition(&'a Name),
    Program(&'a Name),
}

pub fn of_expression(expression: &Expression<Written>) -> Vec<Phrase<'_>> {
    match expression {
        Expression::Value(value) => vec![Value(value)],
        Expression::Unary(operator, value) => vec![Word(operator.word()), Value(value)],
        Expression::Binary(left, operator, right) => vec![Value(left), Word(operator.word()), Value(right)],
        Expression::Coordinate(position, Coordinate::Axis(axis)) => vec![Word("PVAL"), Position(position), Value(axis)],
        Expression::Coordinate(position, named) => vec![Word("PVALC"), Position(position), coordinate(named)],
        Expression::Status(position) => vec![Word("PSTATUS"), Position(position)],
        Expression::Parameter(number) => vec![Word("PAR"), Value(number)],
    }
}

/// `None` for an action that names nothing and holds no value, or that no program can keep as one line.
pub fn of_action(action: &Action<Written>) -> Option<Vec<Phrase<'_>>> {
    match action {
        Action::Task(action) => Some(of_task(action)),
        Action::Position(action) => of_position(action),
        Action::Motion(action) => of_motion(action),
        Action::Console(ConsoleAction::Print { items, .. }) => Some(of_items(items, Value)),
        Action::Console(ConsoleAction::Read(items)) => Some(of_items(items, Variable)),
        Action::Console(ConsoleAction::Get(target)) => Some(vec![Variable(target)]),
        Action::Report(report) => of_report(report),
        Action::System(action) => of_system(action),
        Action::Com(port, action) => Some([vec![Value(port)], of_com(action)].concat()),
        Action::Console(ConsoleAction::Clear) | Action::Dialogue(_) => None,
    }
}

fn of_task(action: &TaskAction<Written>) -> Vec<Phrase<'_>> {
    match action {
        TaskAction::Run { program, priority } => with_optional(vec![Program(program)], priority),
        TaskAction::Priority { program, priority } => vec![Program(program), Value(priority)],
        TaskAction::Stop(program) | TaskAction::Abort(program) => program.iter().map(Program).collect(),
        TaskAction::Suspend(program) | TaskAction::Continue(program) => vec![Program(program)],
        TaskAction::Delay(ticks) => vec![Value(ticks)],
        TaskAction::Wait(test) => vec![Value(&test.left), Word(test.comparison.word()), Value(&test.right)],
        TaskAction::Pend { target, source } => vec![Variable(target), Word("FROM"), Variable(source)],
        TaskAction::Post { value, target } => vec![Value(value), Word("TO"), Variable(target)],
        TaskAction::QueuePend { target, queue } => vec![Variable(target), Word("FROM"), WholeVariable(queue)],
        TaskAction::QueuePost { value, queue } => vec![Value(value), Word("TO"), WholeVariable(queue)],
        TaskAction::Trigger {
            program,
            bank,
            line,
            state,
        } => with_optional(vec![Program(program), Word("BY"), row(*bank), Value(line)], state),
    }
}

fn of_position(action: &PositionAction<Written>) -> Option<Vec<Phrase<'_>>> {
    Some(match action {
        PositionAction::Here(position) | PositionAction::Undefine(position) => vec![Position(position)],
        PositionAction::HereRelative { position, base } => vec![Position(position), Position(base)],
        PositionAction::Set {
            position,
            coordinate: which,
            value,
        } => vec![Position(position), coordinate(which), Value(value)],
        PositionAction::Shift {
            position,
            coordinate: which,
            by,
        } => vec![Position(position), Word("BY"), coordinate(which), Value(by)],
        PositionAction::Copy { to, from } => vec![Position(to), Word("="), Position(from)],
        PositionAction::UndefineAll(position) | PositionAction::Delete { position, .. } => {
            vec![WholePosition(position)]
        }
        PositionAction::Record { .. } => return None,
    })
}

fn of_motion(action: &MotionAction<Written>) -> Option<Vec<Phrase<'_>>> {
    Some(match action {
        MotionAction::Move { route, ticks, .. } => {
            let way = match route {
                Route::Joint(end) | Route::Line(end) => vec![Position(end)],
                Route::Arc { end, via } => vec![Position(end), Position(via)],
                Route::Through { vector, first, last } => vec![WholePosition(vector), Value(first), Value(last)],
            };
            with_optional(way, ticks)
        }
        MotionAction::Speed(axes, percent) => [Value(percent)].into_iter().chain(one_axis(axes)).collect(),
        MotionAction::ClearBuffer(axes) | MotionAction::Servos { axes, .. } => one_axis(axes).into_iter().collect(),
        MotionAction::Home(value) | MotionAction::Grip { force: value, .. } => with_optional(Vec::new(), value),
        MotionAction::HardHome(axis) => vec![Value(axis)],
        MotionAction::Jaw { percent, ticks } => with_optional(vec![Value(percent)], ticks),
        MotionAction::Profile(..) | MotionAction::Exact => return None,
    })
}

fn of_report(report: &Report<Written>) -> Option<Vec<Phrase<'_>>> {
    Some(match report {
        Report::Position(position) => vec![Position(position)],
        Report::Dac(axis) => vec![Word("DAC"), Value(axis)],
        Report::Parameter(number) => vec![Word("PAR"), Value(number)],
        Report::Listing(Some(program)) | Report::BackupOf(program) => vec![Program(program)],
        Report::Positions
        | Report::Variables
        | Report::Tasks
        | Report::Lines(_)
        | Report::DisabledLines
        | Report::Encoders
        | Report::Speed
        | Report::Version
        | Report::Commands(_)
        | Report::Help(_)
        | Report::Attached
        | Report::Free
        | Report::Configuration
        | Report::Directory
        | Report::Listing(None)
        | Report::Backup(_) => return None,
    })
}

fn of_system(action: &SystemAction<Written>) -> Option<Vec<Phrase<'_>>> {
    Some(match action {
        SystemAction::DeleteVariable(name) => vec![WholeVariable(name)],
        SystemAction::EnableLine { bank, line, .. } => vec![row(*bank), Value(line)],
        SystemAction::Force { bank, line, state } => vec![row(*bank), Value(line), Value(state)],
        SystemAction::Integral(axes) => axes.iter().map(Value).collect(),
        SystemAction::ThermicOn(Some(axis)) | SystemAction::ClearEncoder(Some(axis)) => vec![Value(axis)],
        SystemAction::Attach(vector) => vec![WholePosition(vector)],
        SystemAction::LetParameter { number, value } => vec![Word("PAR"), Value(number), Word("="), Value(value)],
        SystemAction::CopyProgram { from, to } | SystemAction::RenameProgram { from, to } => {
            vec![Program(from), Word(to)]
        }
        SystemAction::Forward(_)
        | SystemAction::Switch(..)
        | SystemAction::ThermicOn(None)
        | SystemAction::ClearEncoder(None)
        | SystemAction::Detach(_)
        | SystemAction::ApplyParameters
        | SystemAction::Test => return None,
    })
}

fn of_com(action: &ComAction<Written>) -> Vec<Phrase<'_>> {
    match action {
        ComAction::Send(value) => vec![Value(value)],
        ComAction::Get(target) | ComAction::Read(target) => vec![Variable(target)],
        ComAction::Print { items, .. } => of_items(items, Value),
        ComAction::Clear => Vec::new(),
    }
}

fn of_items<'a, V>(items: &'a [Item<V>], of_value: fn(&'a V) -> Phrase<'a>) -> Vec<Phrase<'a>> {
    let phrase = |item: &'a Item<V>| match item {
        Item::Text(text) => Text(text),
        Item::Value(value) => of_value(value),
    };
    items.iter().map(phrase).collect()
}

fn with_optional<'a>(mut phrases: Vec<Phrase<'a>>, last: &'a Option<Operand>) -> Vec<Phrase<'a>> {
    phrases.extend(last.as_ref().map(Value));
    phrases
}

fn one_axis(axes: &AxisChoice<Written>) -> Option<Phrase<'_>> {
    match axes {
        AxisChoice::One(axis) => Some(Value(axis)),
        AxisChoice::All | AxisChoice::Group(_) => None,
    }
}

fn coordinate(coordinate: &Coordinate<Written>) -> Phrase<'_> {
    match coordinate {
        Coordinate::Axis(axis) => Value(axis),
        Coordinate::Cartesian(index) => Word(COORDINATES[*index]),
    }
}

fn row(bank: Bank) -> Phrase<'static> {
    match bank {
        Bank::In => Word("IN"),
        Bank::Out => Word("OUT"),
    }
}
