//! Who asked for something, so that what goes wrong with it later can be reported to them.

use super::Port;
use crate::lang::Place;

/// Rises in the order in which tasks start.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, PartialOrd, Ord)]
pub struct TaskId(pub u64);

#[derive(Clone, Debug, Default)]
pub struct Requester {
    pub task: Option<TaskId>,
    pub port: Port,
    /// `None` for a person.
    pub place: Option<Place>,
}

impl Requester {
    pub fn person_at(port: Port) -> Self {
        Self {
            port,
            ..Self::default()
        }
    }
}
