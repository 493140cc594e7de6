//! Everything that the workbench knows, divided among owners.
//!
//! An owner has private fields, keeps its own rules, and changes no other owner. Panels only read them. What needs
//! several of them is a function in `operations`.

mod class_marks;
mod debounce;
mod debugger;
mod documents;
mod lab_visit;
mod log;
mod messages;
mod page;
mod plan_desk;
mod practice;
mod preferences;
mod previewer;
mod robot_notes;
mod selection;
mod sim_client;
mod undo;
mod virtual_port;

pub use class_marks::ClassMarks;
pub use debounce::Debounce;
pub use debugger::{Debugger, SourceLine, TimeSpan, seconds_since};
pub use documents::{Destination, Documents, Opened, Origin, SaveOutcome};
pub use lab_visit::{LabVisit, VisitOutcome, VisitStage};
pub use log::{LineStyle, Log, LogLine};
pub use messages::{Messages, Notice};
pub use page::Page;
pub use plan_desk::PlanDesk;
pub use practice::Practice;
pub use preferences::Preferences;
pub use previewer::{Previewer, previewing};
pub use robot_notes::RobotNotes;
pub use selection::Selection;
pub use sim_client::{MemoryChange, SimClient, SimNews};
pub use undo::{Direction, Grouping, Keystroke, KeystrokeKind, Restore, UndoHistory, UndoStep};
pub use virtual_port::{PortSettings, VirtualPort};

use std::time::Duration;

use super::background::Background;
use crate::platform::port::Ports;
use crate::project::Problem;

const AUTOSAVE_DELAY: Duration = Duration::from_millis(300);

/// The owners, side by side. It keeps no rules of its own.
pub struct State {
    pub sim: SimClient,
    pub documents: Documents,
    pub history: UndoHistory,
    pub debugger: Debugger,
    pub previewer: Previewer,
    pub robot_notes: RobotNotes,
    pub practice: Practice,
    pub planner: PlanDesk,
    pub class: ClassMarks,
    pub messages: Messages,
    pub preferences: Preferences,
    pub selection: Selection,
    pub virtual_port: VirtualPort,
    pub lab_visit: LabVisit,
    /// `None` on a desktop.
    pub page: Option<Page>,
    /// When edits are next compiled, and copied for recovery.
    pub autosave_timer: Debounce,
}

impl State {
    pub fn new(
        documents: Documents,
        preferences: Preferences,
        page: Option<Page>,
        ports: Ports,
        background: &Background,
    ) -> Result<Self, Problem> {
        let (sim, timeline) = SimClient::start(background)?;
        Ok(Self {
            sim,
            documents,
            history: UndoHistory::default(),
            debugger: Debugger::new(timeline),
            previewer: Previewer::new(background.clone()),
            robot_notes: RobotNotes::new(background.clone()),
            practice: Practice::new(background.clone()),
            planner: PlanDesk::new(background.clone()),
            class: ClassMarks::new(background.clone()),
            messages: Messages::default(),
            preferences,
            selection: Selection::default(),
            virtual_port: VirtualPort::default(),
            lab_visit: LabVisit::new(ports, background.clone()),
            page,
            autosave_timer: Debounce::new(AUTOSAVE_DELAY),
        })
    }
}
