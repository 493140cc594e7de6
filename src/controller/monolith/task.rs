//! A running program: where it is, and what it waits for.

use std::sync::Arc;

use super::Port;
use super::drive::MoveId;
use crate::lang::action::Group;
use crate::lang::ir::op::{Address, Op};
use crate::lang::ir::program::Program;
use crate::lang::syntax::BlockKind;
use crate::lang::{Message, Place, msg};

pub const DEFAULT_PRIORITY: i32 = 5;
pub const MAX_GOSUB_DEPTH: usize = 32;

/// Rises in the order in which tasks start.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, PartialOrd, Ord)]
pub struct TaskId(pub u64);

#[derive(Clone, Debug)]
pub struct Task {
    pub id: TaskId,
    pub priority: i32,
    /// The terminal that it prints to and reads from.
    pub port: Port,
    /// The RUN or TRIGGER that started it, if a person did not.
    pub started_at: Option<Arc<Place>>,
    pub frame: Frame,
    /// The GOSUBs that led here, outermost first.
    pub callers: Vec<Frame>,
    pub wait: Option<Wait>,
    pub suspended: bool,
    /// A suspended task has been let off for one line.
    pub(super) stepping: bool,
    pub(super) ended: bool,
    /// For how long it has been ready without getting a line.
    pub(super) ticks_unserved: u32,
    /// A direct command that nobody typed says no `Done.`.
    pub(super) unacknowledged: bool,
    pub(super) loops: Vec<Loop>,
    /// The IF, ANDIF and ORIF lines so far, folded.
    pub(super) condition: bool,
    pub(super) dialogue: Prompting,
}

#[derive(Clone, Debug)]
pub struct Frame {
    pub program: Arc<Program>,
    /// The line that runs next, or the one that the task waits on.
    pub address: Address,
    /// Where this frame's loops start among the task's.
    pub(super) first_loop: usize,
}

/// The bounds that FOR read on the way in.
#[derive(Clone, Copy, Debug, Default)]
pub(super) struct Loop {
    pub last: i32,
    /// 1 or -1; 0 if the loop was entered by a GOTO, and so ends at its ENDFOR.
    pub step: i32,
}

impl Loop {
    pub fn new(first: i32, last: i32) -> Self {
        Self {
            last,
            step: if first > last { -1 } else { 1 },
        }
    }

    /// Whether the loop has a round left after the one with this counter.
    pub fn goes_on(self, counter: i32) -> bool {
        (i64::from(self.last) - i64::from(counter)) * i64::from(self.step) > 0
    }
}

/// How far a line that asks questions has got.
#[derive(Clone, Debug, Default)]
pub(super) struct Prompting {
    pub step: usize,
    pub answers: Vec<Option<i32>>,
    pub reply: Option<String>,
    pub texts: Vec<String>,
    /// In a script, the answers that are left. Once they run out, every answer is empty.
    pub scripted: Option<std::collections::VecDeque<String>>,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Wait {
    /// A tick.
    Until(u64),
    /// A tick, at which its line runs once more.
    Again(u64),
    /// The end of a move, and a tick.
    Arrival(Group, MoveId, u64),
    /// A free place in the movement buffer.
    Room(Group),
    Fingers,
    Homing,
    /// Whatever its WAIT, PEND, QPEND or QPOST needs.
    Condition,
    Line,
    Key,
}

impl Wait {
    /// Whether the line has yet to do its work when the wait is over.
    pub(super) fn retries(self) -> bool {
        matches!(
            self,
            Self::Again(_) | Self::Room(_) | Self::Condition | Self::Line | Self::Key
        )
    }
}

/// What a task is doing, as a user would put it.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Activity {
    Running,
    Suspended,
    Delayed,
    Moving,
    Gripping,
    Waiting,
    Asking,
}

impl Activity {
    pub fn describe(self) -> Message {
        match self {
            Self::Running => msg!("activity-running"),
            Self::Suspended => msg!("activity-suspended"),
            Self::Delayed => msg!("activity-delayed"),
            Self::Moving => msg!("activity-moving"),
            Self::Gripping => msg!("activity-gripping"),
            Self::Waiting => msg!("activity-waiting"),
            Self::Asking => msg!("activity-asking"),
        }
    }
}

impl Task {
    pub fn activity(&self) -> Activity {
        match self.wait {
            _ if self.is_paused() => Activity::Suspended,
            None => Activity::Running,
            Some(Wait::Until(_) | Wait::Again(_)) => Activity::Delayed,
            Some(Wait::Arrival(..) | Wait::Room(_) | Wait::Homing) => Activity::Moving,
            Some(Wait::Fingers) => Activity::Gripping,
            Some(Wait::Condition) => Activity::Waiting,
            Some(Wait::Line | Wait::Key) => Activity::Asking,
        }
    }

    pub(super) fn new(id: TaskId, program: Arc<Program>, priority: i32, port: Port) -> Self {
        Self {
            id,
            priority,
            port,
            loops: vec![Loop::default(); program.loops],
            frame: Frame {
                program,
                address: 0,
                first_loop: 0,
            },
            callers: Vec::new(),
            wait: None,
            suspended: false,
            ticks_unserved: 0,
            started_at: None,
            stepping: false,
            ended: false,
            unacknowledged: false,
            condition: false,
            dialogue: Prompting::default(),
        }
    }

    /// The program that was started, whichever subroutine it is in now.
    pub fn program(&self) -> &Arc<Program> {
        &self.callers.first().unwrap_or(&self.frame).program
    }

    pub fn frames(&self) -> impl DoubleEndedIterator<Item = &Frame> {
        self.callers.iter().chain([&self.frame])
    }

    pub fn is_direct(&self) -> bool {
        self.program().kind == BlockKind::Direct
    }

    /// Whether it waits for something to be typed.
    pub fn is_asking(&self) -> bool {
        matches!(self.wait, Some(Wait::Line | Wait::Key)) && self.dialogue.reply.is_none()
    }

    /// Whether what it does next begins a line, rather than going on with one that had to wait.
    pub fn is_between_lines(&self) -> bool {
        !self.wait.is_some_and(Wait::retries)
    }

    pub(super) fn may_call(&self) -> bool {
        self.callers.len() < MAX_GOSUB_DEPTH
    }

    #[inline]
    pub(super) fn call(&mut self, program: Arc<Program>) {
        let first_loop = self.loops.len();
        self.loops.resize(first_loop + program.loops, Loop::default());
        self.callers.push(std::mem::replace(
            &mut self.frame,
            Frame {
                program,
                address: 0,
                first_loop,
            },
        ));
    }

    /// Gives the subroutine that has been left, if it was in one.
    #[inline]
    pub(super) fn come_back(&mut self) -> Option<Arc<Program>> {
        let caller = self.callers.pop()?;
        let left = std::mem::replace(
            &mut self.frame,
            Frame {
                address: caller.address + 1,
                ..caller
            },
        );
        self.loops.truncate(left.first_loop);
        Some(left.program)
    }

    /// Ends the wait, if there is one. Says whether that finished the line.
    pub(super) fn finish_wait(&mut self) -> bool {
        let finished = self.wait.take().is_some_and(|wait| !wait.retries());
        self.frame.address += usize::from(finished);
        finished
    }

    /// Whether it is suspended, and not in the middle of a single step.
    pub fn is_paused(&self) -> bool {
        self.suspended && !self.stepping
    }

    pub fn op(&self) -> &Op {
        &self.frame.program.ops[self.frame.address]
    }

    /// `None` for a line typed at the terminal.
    pub fn place(&self) -> Option<Place> {
        (self.frame.program.kind != BlockKind::Direct).then(|| self.frame.program.place(self.frame.address))
    }
}
