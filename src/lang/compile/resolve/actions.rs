//! Resolves each family of actions, field by field.

use super::Resolver;
use crate::lang::action::{
    Action, Anchor, Answers, AxisChoice, ComAction, ConsoleAction, Group, MotionAction, PositionAction, Report, Route,
    SystemAction, TaskAction,
};
use crate::lang::ir::op::Resolved;
use crate::lang::ir::program::Role;
use crate::lang::ir::symbols::{BuiltInPosition, PositionId};
use crate::lang::syntax::{Name, Written};
use crate::lang::{Category, msg};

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
            Action::Com(port, action) => {
                let port = self.value(port);
                let action = self.com(action);
                Action::Com(port?, action?)
            }
            Action::Dialogue(dialogue) => Action::Dialogue(dialogue.clone()),
        })
    }

    fn task(&mut self, action: &TaskAction<Written>) -> Option<TaskAction<Resolved>> {
        use TaskAction as T;
        let mut named = |name: &Option<Name>| name.as_ref().map_or(Some(None), |name| self.program(name).map(Some));
        Some(match action {
            T::Stop(program) => T::Stop(named(program)?),
            T::Abort(program) => T::Abort(named(program)?),
            T::Run { program, priority } => {
                build!(T::Run {
                    program: self.program(program),
                    priority: self.optional(priority)
                })
            }
            T::Priority { program, priority } => {
                build!(T::Priority {
                    program: self.program(program),
                    priority: self.value(priority)
                })
            }
            T::Suspend(program) => T::Suspend(self.program(program)?),
            T::Continue(program) => T::Continue(self.program(program)?),
            T::Delay(ticks) => T::Delay(self.value(ticks)?),
            T::Wait(condition) => T::Wait(self.condition(condition)?),
            T::Pend { target, source } => build!(T::Pend {
                target: self.target(target),
                source: self.target(source)
            }),
            T::Post { value, target } => build!(T::Post {
                value: self.value(value),
                target: self.target(target)
            }),
            T::QueuePend { target, queue } => {
                build!(T::QueuePend {
                    target: self.target(target),
                    queue: self.queue(queue)
                })
            }
            T::QueuePost { value, queue } => {
                build!(T::QueuePost {
                    value: self.value(value),
                    queue: self.queue(queue)
                })
            }
            T::Trigger {
                program,
                bank,
                line,
                state,
            } => build!(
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
                build!(P::HereRelative {
                    position: self.destination(position),
                    base: self.source(base)
                })
            }
            P::Record {
                position,
                space,
                anchor,
                answers,
            } => {
                let resolved = match anchor {
                    Anchor::Absolute => Some(Anchor::Absolute),
                    Anchor::Current => Some(Anchor::Current),
                    Anchor::Position(base) => self.source(base).map(Anchor::Position),
                };
                let given = self.answers(answers, &position.name);
                build!(P::Record { position: self.destination(position), anchor: resolved, answers: given } + { space: *space })
            }
            P::Set {
                position,
                coordinate,
                value,
            } => build!(P::Set {
                position: self.destination(position),
                coordinate: self.coordinate(coordinate),
                value: self.value(value)
            }),
            P::Shift {
                position,
                coordinate,
                by,
            } => build!(P::Shift {
                position: self.destination(position),
                coordinate: self.coordinate(coordinate),
                by: self.value(by)
            }),
            P::Copy { to, from } => build!(P::Copy {
                to: self.destination(to),
                from: self.source(from)
            }),
            P::Undefine(position) => P::Undefine(self.destination(position)?),
            P::UndefineAll(name) => {
                self.stored(name)?;
                P::UndefineAll(self.whole_position(name, Role::Writes)?)
            }
            P::Delete {
                position: name,
                confirmed,
            } => {
                let position = self.whole_position(name, Role::Writes)?;
                if BuiltInPosition::at(position.0).is_some() {
                    return self.fail(name.span, msg!("read-only_system", name = &name.text));
                }
                P::Delete {
                    position,
                    confirmed: *confirmed,
                }
            }
        })
    }

    fn answers(&mut self, answers: &Answers<Written>, position: &Name) -> Option<Answers<Resolved>> {
        let symbols = self.scope.symbols;
        let group = symbols
            .find_position(&position.text)
            .map_or(Group::A, |id| symbols.position(id).group);
        // How many axes the other groups have is configured, and so is known only when the line runs.
        let asked = match answers {
            Answers::Following(lines) if group != Group::A => {
                lines.iter().rposition(Option::is_some).map_or(1, |last| last + 1)
            }
            Answers::Restored(values) if group != Group::A => values.len().max(1),
            _ => Group::ARM_AXES.count(),
        };
        let given = match answers {
            Answers::Prompted => return Some(Answers::Prompted),
            Answers::Inline(values) if values.len() == asked => {
                return self.all(values, Self::value).map(Answers::Inline);
            }
            Answers::Inline(values) => values.len(),
            Answers::Restored(values) if values.len() == asked => return Some(Answers::Restored(values.clone())),
            Answers::Restored(values) => values.len(),
            // Blank lines after the last answer are just blank lines.
            Answers::Following(lines) => match lines.split_at_checked(asked) {
                Some((answers, rest)) if rest.iter().all(Option::is_none) => {
                    return Some(Answers::Following(answers.to_vec()));
                }
                _ => lines.len(),
            },
        };
        self.report(
            position.span,
            Category::Syntax.error(msg!("syntax_answers", asked = asked, given = given)),
        );
        None
    }

    fn route(&mut self, route: &Route<Written>) -> Option<Route<Resolved>> {
        Some(match route {
            Route::Joint(position) => Route::Joint(self.source(position)?),
            Route::Line(position) => Route::Line(self.source(position)?),
            Route::Arc { end, via } => build!(Route::Arc {
                end: self.source(end),
                via: self.source(via)
            }),
            Route::Through { vector, first, last } => {
                build!(Route::Through {
                    vector: self.vector(vector),
                    first: self.value(first),
                    last: self.value(last)
                })
            }
        })
    }

    fn axes(&mut self, axes: &AxisChoice<Written>) -> Option<AxisChoice<Resolved>> {
        Some(match axes {
            AxisChoice::All => AxisChoice::All,
            AxisChoice::Group(group) => AxisChoice::Group(*group),
            AxisChoice::One(axis) => AxisChoice::One(self.value(axis)?),
        })
    }

    fn motion(&mut self, action: &MotionAction<Written>) -> Option<MotionAction<Resolved>> {
        use MotionAction as M;
        Some(match action {
            M::Move { route, ticks, wait } => {
                build!(M::Move { route: self.route(route), ticks: self.optional(ticks) } + { wait: *wait })
            }
            M::Speed(axes, percent) => M::Speed(self.axes(axes)?, self.value(percent)?),
            M::Profile(profile, group) => M::Profile(*profile, *group),
            M::Exact => M::Exact,
            M::ClearBuffer(axes) => M::ClearBuffer(self.axes(axes)?),
            M::Servos { axes, on } => M::Servos {
                axes: self.axes(axes)?,
                on: *on,
            },
            M::Home(axis) => M::Home(self.optional(axis)?),
            M::HardHome(axis) => M::HardHome(self.value(axis)?),
            M::Grip { close, force } => M::Grip {
                close: *close,
                force: self.optional(force)?,
            },
            M::Jaw { percent, ticks } => build!(M::Jaw {
                percent: self.value(percent),
                ticks: self.optional(ticks)
            }),
        })
    }

    fn console(&mut self, action: &ConsoleAction<Written>) -> Option<ConsoleAction<Resolved>> {
        use ConsoleAction as C;
        Some(match action {
            C::Print { items, new_line } => C::Print {
                items: self.items(items, Self::value)?,
                new_line: *new_line,
            },
            C::Read(items) => C::Read(self.items(items, Self::target)?),
            C::Get(target) => C::Get(self.target(target)?),
            C::Clear => C::Clear,
        })
    }

    fn com(&mut self, action: &ComAction<Written>) -> Option<ComAction<Resolved>> {
        Some(match action {
            ComAction::Send(value) => ComAction::Send(self.value(value)?),
            ComAction::Get(target) => ComAction::Get(self.target(target)?),
            ComAction::Print { items, ends_line } => ComAction::Print {
                items: self.items(items, Self::value)?,
                ends_line: *ends_line,
            },
            ComAction::Read(target) => ComAction::Read(self.target(target)?),
            ComAction::Clear => ComAction::Clear,
        })
    }

    fn vector(&mut self, name: &Name) -> Option<PositionId> {
        let id = self.whole_position(name, Role::Reads)?;
        if self.scope.symbols.position(id).slots.length.is_none() {
            return self.fail(name.span, msg!("shape_vector", name = &name.text));
        }
        Some(id)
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
            Report::Commands(mode) => Report::Commands(*mode),
            Report::Help(keyword) => Report::Help(*keyword),
            Report::Dac(axis) => Report::Dac(self.value(axis)?),
            Report::Parameter(number) => Report::Parameter(self.value(number)?),
            Report::Attached => Report::Attached,
            Report::Free => Report::Free,
            Report::Configuration => Report::Configuration,
            Report::Directory => Report::Directory,
            Report::Listing(None) => Report::Listing(None),
            Report::Listing(Some(program)) => Report::Listing(Some(self.program(program)?)),
            Report::Backup(parts) => Report::Backup(*parts),
            Report::BackupOf(program) => Report::BackupOf(self.program(program)?),
        })
    }

    fn system(&mut self, action: &SystemAction<Written>) -> Option<SystemAction<Resolved>> {
        use SystemAction as S;
        Some(match action {
            S::DeleteVariable(name) => S::DeleteVariable(self.whole_variable(name, Role::Writes)?),
            S::Force { bank, line, state } => {
                build!(S::Force { line: self.value(line), state: self.value(state) } + { bank: *bank })
            }
            S::Forward(command) => S::Forward(command.clone()),
            S::Switch(switch, on) => S::Switch(*switch, *on),
            S::Integral(axes) => S::Integral(self.all(axes, Self::value)?),
            S::ThermicOn(axis) => S::ThermicOn(self.optional(axis)?),
            S::Attach(vector) => S::Attach(self.vector(vector)?),
            S::Detach(group) => S::Detach(*group),
            S::ClearEncoder(axis) => S::ClearEncoder(self.optional(axis)?),
            S::LetParameter { number, value } => {
                build!(S::LetParameter {
                    number: self.value(number),
                    value: self.value(value)
                })
            }
            S::ApplyParameters => S::ApplyParameters,
            S::Test => S::Test,
            S::CopyProgram { from, to } => S::CopyProgram {
                from: self.program(from)?,
                to: to.clone(),
            },
            S::RenameProgram { from, to } => S::RenameProgram {
                from: self.program(from)?,
                to: to.clone(),
            },
            S::EnableLine { bank, line, enabled } => S::EnableLine {
                bank: *bank,
                line: self.value(line)?,
                enabled: *enabled,
            },
        })
    }
}
