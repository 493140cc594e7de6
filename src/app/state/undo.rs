//! One history for all that the user changes in a project: its text, files, scene, positions, globals and robot.

use std::collections::VecDeque;
use std::ops::Range;
use std::sync::Arc;

use crate::cell::Scene;
use crate::controller::MemoryPatch;
use crate::lang::{Message, SourceFile};
use crate::planner::PlanGoal;
use crate::project::Manifest;
use crate::project::buffer::Buffer;

const MAX_STEPS: usize = 5000;
/// Each step keeps the whole of the text that it changed.
const MAX_TEXT_BYTES: usize = 64 << 20;

#[derive(Default)]
pub struct UndoHistory {
    past: VecDeque<UndoStep>,
    future: Vec<UndoStep>,
    /// What the last step was part of, while that may go on.
    open_group: Option<Grouping>,
    /// They wait until the simulation has reported all that came before them.
    wishes: VecDeque<Direction>,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Direction {
    Undo,
    Redo,
}

pub struct UndoStep {
    /// What was done, to follow "Undo".
    pub what: Message,
    pub restores: Vec<Restore>,
}

/// Puts one part of the project back. Doing that gives another, which puts it forward again.
pub enum Restore {
    Text(Arc<SourceFile>),
    AddFile {
        index: usize,
        buffer: Buffer,
    },
    RemoveFile(String),
    RenameFile {
        from: String,
        to: String,
    },
    Scene(Arc<Scene>),
    Goals(Vec<PlanGoal>),
    Memory(Arc<MemoryPatch>),
    /// The program that Run starts.
    Entry(Option<String>),
    /// With the positions, since converting them for another robot rounds them.
    Robot(Box<Manifest>),
}

/// Changes that follow each other, and are undone as one.
#[derive(Clone, Debug, PartialEq, Eq)]
pub enum Grouping {
    Alone,
    Keys {
        file: String,
        stroke: Keystroke,
    },
    /// Until the pointer's button comes up, as on a colour picker.
    Gesture,
    /// What a client on the serial port does to the memory.
    Remote,
}

/// An edit made by a key, with the selection before it and the cursor after.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Keystroke {
    pub kind: KeystrokeKind,
    pub from: Range<usize>,
    pub to: usize,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum KeystrokeKind {
    Letters,
    /// They end a word, and go with it.
    Blanks,
    Erasing,
}

impl Grouping {
    fn goes_on_with(&self, next: &Self) -> bool {
        use KeystrokeKind::{Blanks, Erasing, Letters};
        match (self, next) {
            (
                Self::Keys { file, stroke },
                Self::Keys {
                    file: next_file,
                    stroke: next,
                },
            ) => {
                let is_same_run = matches!(
                    (stroke.kind, next.kind),
                    (Letters, Letters | Blanks) | (Blanks, Blanks) | (Erasing, Erasing)
                );
                is_same_run && file == next_file && next.from == (stroke.to..stroke.to)
            }
            (Self::Gesture, Self::Gesture) | (Self::Remote, Self::Remote) => true,
            _ => false,
        }
    }
}

impl UndoStep {
    fn text_bytes(&self) -> usize {
        let bytes = |restore: &Restore| match restore {
            Restore::Text(file) => file.text().len(),
            Restore::AddFile { buffer, .. } => buffer.text().len(),
            _ => 0,
        };
        self.restores.iter().map(bytes).sum()
    }
}

impl UndoHistory {
    pub fn record(&mut self, what: Message, restores: Vec<Restore>, grouping: Grouping) {
        if restores.is_empty() {
            return;
        }
        self.future.clear();
        let goes_on = self
            .open_group
            .as_ref()
            .is_some_and(|open| open.goes_on_with(&grouping));
        match self.past.back_mut() {
            Some(last) if goes_on && grouping == Grouping::Remote && last.restores.len() < MAX_STEPS => {
                last.restores.extend(restores);
            }
            // The group's first step already puts the whole text or scene back.
            Some(_) if goes_on && grouping != Grouping::Remote => {}
            _ => self.push(UndoStep { what, restores }),
        }
        self.open_group = Some(grouping);
    }

    fn push(&mut self, step: UndoStep) {
        self.past.push_back(step);
        let mut bytes: usize = self.past.iter().map(UndoStep::text_bytes).sum();
        while (self.past.len() > MAX_STEPS || bytes > MAX_TEXT_BYTES)
            && let Some(oldest) = self.past.pop_front()
        {
            bytes -= oldest.text_bytes();
        }
    }

    pub fn end_gesture(&mut self) {
        if self.open_group == Some(Grouping::Gesture) {
            self.open_group = None;
        }
    }

    /// What Undo or Redo would be about.
    pub fn next(&self, direction: Direction) -> Option<&Message> {
        let step = match direction {
            Direction::Undo => self.past.back(),
            Direction::Redo => self.future.last(),
        };
        step.map(|step| &step.what)
    }

    pub fn ask_for(&mut self, direction: Direction) {
        self.wishes.push_back(direction);
    }

    pub fn take_wish(&mut self) -> Option<Direction> {
        self.wishes.pop_front()
    }

    /// The caller carries it out, last part first, and hands what that gives to [`Self::finish`].
    pub fn take(&mut self, direction: Direction) -> Option<UndoStep> {
        self.open_group = None;
        match direction {
            Direction::Undo => self.past.pop_back(),
            Direction::Redo => self.future.pop(),
        }
    }

    pub fn finish(&mut self, direction: Direction, inverse: UndoStep) {
        match direction {
            Direction::Undo => self.future.push(inverse),
            Direction::Redo => self.past.push_back(inverse),
        }
    }
}
