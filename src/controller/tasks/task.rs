//! A running program: where it is, and what it waits for.

use std::collections::VecDeque;
use std::sync::Arc;

use crate::controller::Port;
use crate::controller::axes::MoveId;
use crate::controller::requester::{Requester, TaskId};
use crate::lang::action::{Fold, Group};
use crate::lang::ir::fast_path::FastOp;
use crate::lang::ir::op::{Address, Op};
use crate::lang::ir::program::Program;
use crate::lang::ir::symbols::ProgramId;
use crate::lang::syntax::BlockKind;
use crate::lang::{Message, Place, msg};

pub const DEFAULT_PRIORITY: i32 = 5;
pub const MAX_GOSUB_DEPTH: usize = 32;

#[derive(Clone, Debug)]
pub struct Task {
    pub id: TaskId,
    pub priority: i32,
    /// The terminal that it prints to and reads from.
    pub port: Port,
    /// The RUN or TRIGGER that started it, if a person did not.
    pub started_at: Option<Arc<Place>>,
    pub(super) frame: Frame,
    pub(super) callers: Vec<Frame>,
    pub(super) wait: Option<Wait>,
    pub(super) suspended: bool,
    /// It is suspended, but may finish one line.
    stepping: bool,
    ended: bool,
    /// For how long it has been ready without getting a line.
    ticks_unserved: u32,
    /// A direct command that nobody typed says no `Done.`.
    silent: bool,
    loops: Vec<Loop>,
    /// The IF, ANDIF and ORIF lines so far, folded.
    condition: bool,
    prompting: Prompting,
}

#[derive(Clone, Debug)]
pub struct Frame {
    pub program: Arc<Program>,
    /// The line that runs next, or the one that the task waits on.
    pub address: Address,
    /// Where this frame's loops start among the task's.
    first_loop: usize,
}

/// The bounds that FOR read on the way in.
#[derive(Clone, Copy, Debug, Default)]
pub struct Loop {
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

/// What the fast path works on.
pub struct Registers<'a> {
    pub code: &'a [FastOp],
    pub address: &'a mut Address,
    /// Those of the current frame.
    pub loops: &'a mut [Loop],
    pub condition: &'a mut bool,
}

/// How far a line that asks questions has got. Such a line runs from its start again after each answer.
#[derive(Clone, Debug, Default)]
pub struct Prompting {
    pub step: usize,
    pub answers: Vec<Option<i32>>,
    /// What has been typed, and not yet used.
    pub reply: Option<String>,
    pub texts: Vec<String>,
    /// In a script, the answers that are left. Once they run out, every answer is empty.
    pub scripted: Option<VecDeque<String>>,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Wait {
    /// This tick.
    Until(u64),
    /// This tick, at which its line runs once more.
    Again(u64),
    /// Both the end of this move and this tick.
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
    pub fn retries(self) -> bool {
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
    pub(super) fn new(id: TaskId, program: Arc<Program>, port: Port) -> Self {
        Self {
            id,
            priority: DEFAULT_PRIORITY,
            port,
            started_at: None,
            loops: vec![Loop::default(); program.loops],
            frame: Frame {
                program,
                address: 0,
                first_loop: 0,
            },
            callers: Vec::new(),
            wait: None,
            suspended: false,
            stepping: false,
            ended: false,
            ticks_unserved: 0,
            silent: false,
            condition: false,
            prompting: Prompting::default(),
        }
    }

    /// The program that was started, whichever subroutine it is in now.
    pub fn program(&self) -> &Arc<Program> {
        &self.callers.first().unwrap_or(&self.frame).program
    }

    pub fn runs(&self, program: ProgramId) -> bool {
        self.program().id == Some(program)
    }

    pub fn is_direct(&self) -> bool {
        self.program().kind == BlockKind::Direct
    }

    /// Neither a direct command nor a script.
    pub fn is_program(&self) -> bool {
        self.program().kind.is_program()
    }

    pub fn frame(&self) -> &Frame {
        &self.frame
    }

    /// The GOSUBs that led here, outermost first.
    pub fn callers(&self) -> &[Frame] {
        &self.callers
    }

    pub fn frames(&self) -> impl DoubleEndedIterator<Item = &Frame> {
        self.callers.iter().chain([&self.frame])
    }

    pub fn op(&self) -> &Op {
        &self.frame.program.ops[self.frame.address]
    }

    /// `None` for a line typed at the terminal.
    pub fn place(&self) -> Option<Place> {
        (self.frame.program.kind != BlockKind::Direct).then(|| self.frame.program.place(self.frame.address))
    }

    pub fn as_requester(&self) -> Requester {
        Requester {
            task: Some(self.id),
            port: self.port,
            place: self.place(),
        }
    }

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

    pub fn jump(&mut self, address: Address) {
        self.frame.address = address;
    }

    /// Joins a test to those before it, and says whether they hold together.
    pub fn fold_condition(&mut self, fold: Fold, holds: bool) -> bool {
        self.condition = fold.join(self.condition, holds);
        self.condition
    }

    /// `state` numbers the loop within the current program.
    pub fn loop_state(&self, state: usize) -> Loop {
        self.loops[self.frame.first_loop + state]
    }

    pub fn enter_loop(&mut self, state: usize, bounds: Loop) {
        self.loops[self.frame.first_loop + state] = bounds;
    }

    #[inline]
    pub fn registers(&mut self) -> Registers<'_> {
        Registers {
            code: &self.frame.program.fast_ops,
            address: &mut self.frame.address,
            loops: &mut self.loops[self.frame.first_loop..],
            condition: &mut self.condition,
        }
    }

    pub fn may_call(&self) -> bool {
        self.callers.len() < MAX_GOSUB_DEPTH
    }

    #[inline]
    pub fn call(&mut self, program: Arc<Program>) {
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

    /// Goes back to the line after the GOSUB, and gives the subroutine. `None` if it is in none.
    #[inline]
    pub fn leave_subroutine(&mut self) -> Option<Arc<Program>> {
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

    pub fn wait(&self) -> Option<Wait> {
        self.wait
    }

    pub fn wait_for(&mut self, wait: Wait) {
        self.wait = Some(wait);
    }

    /// Goes on to the next line, after a command that has done its work.
    pub fn finish_command(&mut self) {
        self.frame.address += 1;
        self.prompting = Prompting::default();
    }

    /// Ends the wait, if there is one. Says whether that finished the line.
    pub fn finish_wait(&mut self) -> bool {
        let is_finished = self.wait.take().is_some_and(|wait| !wait.retries());
        if is_finished {
            self.frame.address += 1;
        }
        is_finished
    }

    /// Whether what it does next begins a line, rather than going on with one that had to wait.
    pub fn is_between_lines(&self) -> bool {
        !self.wait.is_some_and(Wait::retries)
    }

    pub fn prompting(&self) -> &Prompting {
        &self.prompting
    }

    pub fn prompting_mut(&mut self) -> &mut Prompting {
        &mut self.prompting
    }

    /// Whether it waits for something to be typed.
    pub fn is_asking(&self) -> bool {
        matches!(self.wait, Some(Wait::Line | Wait::Key)) && self.prompting.reply.is_none()
    }

    /// Whether time alone may not be enough to get it going again.
    pub fn may_wait_for_ever(&self) -> bool {
        self.is_paused() || self.wait == Some(Wait::Condition)
    }

    pub fn is_suspended(&self) -> bool {
        self.suspended
    }

    /// Whether it is suspended, and not in the middle of a single step.
    pub fn is_paused(&self) -> bool {
        self.suspended && !self.stepping
    }

    pub fn is_stepping(&self) -> bool {
        self.stepping
    }

    pub(super) fn set_suspended(&mut self, suspended: bool) {
        self.suspended = suspended;
        self.stepping = false;
    }

    pub(super) fn allow_one_line(&mut self) {
        self.suspended = true;
        self.stepping = true;
    }

    /// A single step ends when its line does, and so only after the line's wait.
    pub fn end_step_unless_waiting(&mut self) {
        self.stepping = self.wait.is_some();
    }

    pub fn is_silent(&self) -> bool {
        self.silent
    }

    pub fn make_silent(&mut self) {
        self.silent = true;
    }

    pub fn has_ended(&self) -> bool {
        self.ended
    }

    pub fn end(&mut self) {
        self.ended = true;
    }

    pub(super) fn note_served(&mut self) {
        self.ticks_unserved = 0;
    }

    /// A tick has run out of lines while it was ready. Says for how many ticks that has been so since its last turn.
    pub fn note_unserved(&mut self) -> u32 {
        self.ticks_unserved = self.ticks_unserved.wrapping_add(1);
        self.ticks_unserved
    }

    #[cfg(test)]
    pub(super) fn fingerprint(&self) -> String {
        let addresses: Vec<_> = self.frames().map(|frame| frame.address).collect();
        format!("{:?}", (self.id, self.priority, self.wait, addresses, &self.loops))
    }
}
