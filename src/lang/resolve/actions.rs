//! Resolves each family of actions, field by field.

use super::Resolver;
use crate::lang::action::{
    Action, Anchor, Answers, Axes, ConsoleAction, Group, MotionAction, PositionAction, Report, Route, SystemAction,
    TaskAction,
};
use crate::lang::msg;
use crate::lang::program::{Resolved, Role};
use crate::lang::symbols::BuiltInPosition;
use crate::lang::syntax::{Name, Written};

/// Builds a variant from resolved fields. All are resolved before any failure counts, so that a line with two
/// undeclared names reports both.
macro_rules! build {
    ($variant:path { $($field:ident: $value:expr),* } $(+ { $($plain:tt)* })?) => {{
        $(let $field = $value;)*
        $variant { $($field: $field?,)* $($($plain)*)? }
    }};
}

impl Resolver<'_, '_> {
    pub fn action(&mut self, action: &Action<Written>) -> Option<Action<Resolved>> {
        Some(match action {
            Action::Task(action) => Action::Task(self.task(action)?),
            Action::Position(action) => Action::Position(self.position_action(action)?),
            Action::Motion(action) => Action::Motion(self.motion(action)?),
            Action::Console(action) => Action::Console(self.console(action)?),
            Action::Report(report) => Action::Report(self.report_action(report)?),
            Action::System(action) => Action::System(self.system(action)?),
        })
    }

    fn task(&mut self, action: &TaskAction<Written>) -> Option<TaskAction<Resolved>> {
        use TaskAction as T;
        let mut named = |name: &Option<Name>| name.as_ref().map_or(Some(None), |name| self.program(name).map(Some));
        Some(match action {
            T::Stop(program) => T::Stop(named(program)?),
            T::Abort(program) => T::Abort(named(program)?),
            T::Run { program, priority } => {
                build!(T::Run { program: self.program(program), priority: self.optional(priority) })
            }
            T::Priority { program, priority } => {
                build!(T::Priority { program: self.program(program), priority: self.value(priority) })
            }
            T::Suspend(program) => T::Suspend(self.program(program)?),
            T::Continue(program) => T::Continue(self.program(program)?),
            T::Delay(ticks) => T::Delay(self.value(ticks)?),
            T::Wait(condition) => T::Wait(self.condition(condition)?),
            T::Pend { target, source } => build!(T::Pend { target: self.target(target), source: self.target(source) }),
            T::Post { value, target } => build!(T::Post { value: self.value(value), target: self.target(target) }),
            T::QueuePend { target, queue } => {
                build!(T::QueuePend { target: self.target(target), queue: self.queue(queue) })
            }
            T::QueuePost { value, queue } => {
                build!(T::QueuePost { value: self.value(value), queue: self.queue(queue) })
            }
            T::Trigger { program, bank, line, state } => build!(
                T::Trigger { program: self.program(program), line: self.value(line), state: self.optional(state) }
                    + { bank: *bank }
            ),
        })
    }

    fn position_action(&mut self, action: &PositionAction<Written>) -> Option<PositionAction<Resolved>> {
        use PositionAction as P;
        Some(match action {
            P::Here(position) => P::Here(self.destination(position)?),
            P::HereRelative { position, base } => {
                build!(P::HereRelative { position: self.destination(position), base: self.source(base) })
            }
            P::Record { position, space, anchor, answers } => {
                let resolved = match anchor {
                    Anchor::Absolute => Some(Anchor::Absolute),
                    Anchor::Current => Some(Anchor::Current),
                    Anchor::Position(base) => self.source(base).map(Anchor::Position),
                };
                let given = self.answers(answers, &position.name);
                build!(P::Record { position: self.destination(position), anchor: resolved, answers: given } + { space: *space })
            }
            P::Set { position, coordinate, value } => build!(P::Set {
                position: self.destination(position),
                coordinate: self.coordinate(coordinate),
                value: self.value(value)
            }),
            P::Shift { position, coordinate, by } => build!(P::Shift {
                position: self.destination(position),
                coordinate: self.coordinate(coordinate),
                by: self.value(by)
            }),
            P::Copy { to, from } => build!(P::Copy { to: self.destination(to), from: self.source(from) }),
            P::Undefine(position) => P::Undefine(self.destination(position)?),
            P::UndefineAll(name) => {
                self.stored(name)?;
                P::UndefineAll(self.whole_position(name, Role::Writes)?)
            }
            P::Delete { position: name, confirmed } => {
                let position = self.whole_position(name, Role::Writes)?;
                if BuiltInPosition::at(position.0).is_some() {
                    return self.fail(name.span, msg!("read-only_system", name = &name.text));
                }
                P::Delete { position, confirmed: *confirmed }
            }
        })
    }

    fn answers(&mut self, answers: &Answers<Written>, position: &Name) -> Option<Answers<Resolved>> {
        let symbols = self.scope.symbols;
        let group = symbols.find_position(&position.text).map_or(Group::A, |id| symbols.position(id).group);
        let asked = group.axes().count();
        let given = match answers {
            Answers::Prompted => return Some(Answers::Prompted),
            Answers::Inline(values) if values.len() == asked => {
                return self.all(values, Self::value).map(Answers::Inline);
            }
            Answers::Inline(values) => values.len(),
            // Blank lines after the last answer are just blank lines.
            Answers::Following(lines) => match lines.split_at_checked(asked) {
                Some((answers, rest)) if rest.iter().all(Option::is_none) => {
                    return Some(Answers::Following(answers.to_vec()));
                }
                _ => lines.len(),
            },
        };
        self.fail(position.span, msg!("syntax_answers", asked = asked, given = given))
    }

    fn route(&mut self, route: &Route<Written>) -> Option<Route<Resolved>> {
        Some(match route {
            Route::Joint(position) => Route::Joint(self.source(position)?),
            Route::Line(position) => Route::Line(self.source(position)?),
            Route::Arc { end, via } => build!(Route::Arc { end: self.source(end), via: self.source(via) }),
            Route::Through { vector, first, last } => {
                let id = self.whole_position(vector, Role::Reads);
                if id.is_some_and(|id| self.scope.symbols.position(id).slots.length.is_none()) {
                    return self.fail(vector.span, msg!("shape_vector", name = &vector.text));
                }
                build!(Route::Through { vector: id, first: self.value(first), last: self.value(last) })
            }
        })
    }

    fn axes(&mut self, axes: &Axes<Written>) -> Option<Axes<Resolved>> {
        Some(match axes {
            Axes::All => Axes::All,
            Axes::Group(group) => Axes::Group(*group),
            Axes::One(axis) => Axes::One(self.value(axis)?),
        })
    }

    fn motion(&mut self, action: &MotionAction<Written>) -> Option<MotionAction<Resolved>> {
        use MotionAction as M;
        Some(match action {
            M::Move { route, ticks, wait } => {
                build!(M::Move { route: self.route(route), ticks: self.optional(ticks) } + { wait: *wait })
            }
            M::Speed(group, percent) => M::Speed(*group, self.value(percent)?),
            M::Profile(profile, group) => M::Profile(*profile, *group),
            M::Exact { group, on } => M::Exact { group: *group, on: *on },
            M::ClearBuffer(axes) => M::ClearBuffer(self.axes(axes)?),
            M::Servos { axes, on } => M::Servos { axes: self.axes(axes)?, on: *on },
            M::Home => M::Home,
            M::Grip { close, force } => M::Grip { close: *close, force: self.optional(force)? },
            M::Jaw { percent, ticks } => build!(M::Jaw { percent: self.value(percent), ticks: self.optional(ticks) }),
        })
    }

    fn console(&mut self, action: &ConsoleAction<Written>) -> Option<ConsoleAction<Resolved>> {
        use ConsoleAction as C;
        Some(match action {
            C::Print { items, new_line } => C::Print { items: self.items(items, Self::value)?, new_line: *new_line },
            C::Read(items) => C::Read(self.items(items, Self::target)?),
            C::Get(target) => C::Get(self.target(target)?),
            C::Clear => C::Clear,
        })
    }

    fn report_action(&mut self, report: &Report<Written>) -> Option<Report<Resolved>> {
        Some(match report {
            Report::Positions => Report::Positions,
            Report::Position(position) => Report::Position(self.source(position)?),
            Report::Variables => Report::Variables,
            Report::Tasks => Report::Tasks,
            Report::Lines(bank) => Report::Lines(*bank),
            Report::DisabledLines => Report::DisabledLines,
            Report::Encoders => Report::Encoders,
            Report::Speed => Report::Speed,
            Report::Version => Report::Version,
            Report::Help(keyword) => Report::Help(*keyword),
        })
    }

    fn system(&mut self, action: &SystemAction<Written>) -> Option<SystemAction<Resolved>> {
        use SystemAction as S;
        Some(match action {
            S::DeleteVariable(name) => S::DeleteVariable(self.whole_variable(name, Role::Writes)?),
            S::EnableLine { bank, line, enabled } => {
                S::EnableLine { bank: *bank, line: self.value(line)?, enabled: *enabled }
            }
        })
    }
}
