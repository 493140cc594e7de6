//! What the rest of the program must know of each action.
//!
//! A new action does not compile until all of this has been decided for it, unless it is a report or a dialogue:
//! every report only prints, and every dialogue asks what a program cannot answer.
#![deny(clippy::wildcard_enum_match_arm)]

use super::{
    Action, ComAction, ConsoleAction, Item, MotionAction, PositionAction, Report, Stage, SystemAction, TaskAction,
};

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Traits {
    /// At a terminal it is acknowledged with `Done.`, since it has no reply of its own.
    pub says_done: bool,
    /// It changes variables or positions that a project saves.
    pub changes_memory: bool,
    /// It may delete names, so that a declaration after it has work to do.
    pub may_delete: bool,
    pub exported: Exported,
}

/// What becomes of an action in a program for the real controller.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Exported {
    /// With short names, and behind an `@` if it is a direct command.
    AsWritten,
    /// Behind an `@`, since the real editor would do it at once.
    Forwarded,
    /// It has no effect that a program depends on.
    Omitted,
    /// It asks questions, which a program cannot answer.
    Refused,
    /// The export has a rule of its own for it.
    Rewritten,
}

const PLAIN: Traits = Traits {
    says_done: true,
    changes_memory: false,
    may_delete: false,
    exported: Exported::AsWritten,
};
const REPLIES: Traits = Traits {
    says_done: false,
    ..PLAIN
};
const RECORDS: Traits = Traits {
    changes_memory: true,
    ..PLAIN
};
const DELETES: Traits = Traits {
    changes_memory: true,
    may_delete: true,
    ..PLAIN
};

impl<S: Stage> Action<S> {
    pub fn traits(&self) -> Traits {
        match self {
            Self::Task(action) => action.traits(),
            Self::Position(action) => action.traits(),
            Self::Motion(action) => action.traits(),
            Self::System(action) => action.traits(),
            Self::Console(ConsoleAction::Clear) => Traits {
                exported: Exported::Omitted,
                ..PLAIN
            },
            Self::Console(ConsoleAction::Print { .. } | ConsoleAction::Read(_) | ConsoleAction::Get(_))
            | Self::Com(
                _,
                ComAction::Get(_)
                | ComAction::Read(_)
                | ComAction::Send(_)
                | ComAction::Print { .. }
                | ComAction::Clear,
            ) => PLAIN,
            Self::Report(Report::Help(_) | Report::Commands(_)) => Traits {
                exported: Exported::Omitted,
                ..REPLIES
            },
            Self::Report(_) => REPLIES,
            Self::Dialogue(_) => Traits {
                may_delete: true,
                exported: Exported::Refused,
                ..REPLIES
            },
        }
    }

    /// The variables that it assigns by name.
    pub fn targets(&self) -> Targets<'_, S::Variable> {
        match self {
            Self::Task(action) => action.targets(),
            Self::Console(ConsoleAction::Read(items)) => Targets { items, ..Targets::NONE },
            Self::Console(ConsoleAction::Get(target))
            | Self::Com(_, ComAction::Get(target) | ComAction::Read(target)) => Targets::one(target),
            Self::Console(ConsoleAction::Print { .. } | ConsoleAction::Clear)
            | Self::Com(_, ComAction::Send(_) | ComAction::Print { .. } | ComAction::Clear)
            | Self::Position(_)
            | Self::Motion(_)
            | Self::Report(_)
            | Self::System(_)
            | Self::Dialogue(_) => Targets::NONE,
        }
    }
}

impl<S: Stage> TaskAction<S> {
    fn traits(&self) -> Traits {
        match self {
            Self::Abort(_) => Traits {
                exported: Exported::Rewritten,
                ..REPLIES
            },
            Self::Wait(_) => Traits {
                exported: Exported::Rewritten,
                ..PLAIN
            },
            Self::Run { .. }
            | Self::Priority { .. }
            | Self::Stop(_)
            | Self::Suspend(_)
            | Self::Continue(_)
            | Self::Delay(_)
            | Self::Pend { .. }
            | Self::Post { .. }
            | Self::QueuePend { .. }
            | Self::QueuePost { .. }
            | Self::Trigger { .. } => PLAIN,
        }
    }

    fn targets(&self) -> Targets<'_, S::Variable> {
        match self {
            Self::Pend { target, source } => Targets {
                second: Some(source),
                ..Targets::one(target)
            },
            Self::Post { target, .. } | Self::QueuePend { target, .. } => Targets::one(target),
            Self::Run { .. }
            | Self::Priority { .. }
            | Self::Stop(_)
            | Self::Abort(_)
            | Self::Suspend(_)
            | Self::Continue(_)
            | Self::Delay(_)
            | Self::Wait(_)
            | Self::QueuePost { .. }
            | Self::Trigger { .. } => Targets::NONE,
        }
    }
}

impl<S: Stage> PositionAction<S> {
    fn traits(&self) -> Traits {
        match self {
            Self::Delete { .. } => Traits {
                says_done: false,
                exported: Exported::Rewritten,
                ..DELETES
            },
            Self::Undefine(_) | Self::UndefineAll(_) => Traits {
                exported: Exported::Forwarded,
                ..RECORDS
            },
            Self::Here(_)
            | Self::HereRelative { .. }
            | Self::Record { .. }
            | Self::Set { .. }
            | Self::Shift { .. }
            | Self::Copy { .. } => RECORDS,
        }
    }
}

impl<S: Stage> MotionAction<S> {
    fn traits(&self) -> Traits {
        match self {
            Self::Home(_) | Self::HardHome(_) | Self::Servos { .. } => REPLIES,
            Self::Speed(..)
            | Self::Profile(..)
            | Self::Exact
            | Self::Move { .. }
            | Self::ClearBuffer(_)
            | Self::Grip { .. }
            | Self::Jaw { .. } => PLAIN,
        }
    }
}

impl<S: Stage> SystemAction<S> {
    fn traits(&self) -> Traits {
        match self {
            Self::DeleteVariable(_) => Traits {
                exported: Exported::Rewritten,
                ..DELETES
            },
            Self::Forward(_) => Traits {
                exported: Exported::Rewritten,
                ..PLAIN
            },
            Self::EnableLine { .. }
            | Self::Force { .. }
            | Self::Switch(..)
            | Self::Integral(_)
            | Self::ThermicOn(_)
            | Self::Attach(_)
            | Self::Detach(_)
            | Self::ClearEncoder(_)
            | Self::LetParameter { .. }
            | Self::ApplyParameters
            | Self::Test
            | Self::CopyProgram { .. }
            | Self::RenameProgram { .. } => PLAIN,
        }
    }
}

/// The variables that a line assigns. It allocates nothing, since the history asks before every line.
pub struct Targets<'a, V> {
    first: Option<&'a V>,
    second: Option<&'a V>,
    items: &'a [Item<V>],
}

impl<'a, V> Targets<'a, V> {
    pub const NONE: Self = Self {
        first: None,
        second: None,
        items: &[],
    };

    pub fn one(target: &'a V) -> Self {
        Self {
            first: Some(target),
            ..Self::NONE
        }
    }

    pub fn iter(&self) -> impl Iterator<Item = &'a V> + use<'a, V> {
        let read = self.items.iter().filter_map(|item| match item {
            Item::Value(target) => Some(target),
            Item::Text(_) => None,
        });
        self.first.into_iter().chain(self.second).chain(read)
    }
}
