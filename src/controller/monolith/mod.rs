//! Controller-A: memory, tasks, motion buffers, digital lines and the terminal's dialogue.
//!
//! A tick has two halves. [`Controller::run_lines`] runs the programs, and can stop between any two lines;
//! [`Controller::end_tick`] moves the axes and the clock.

mod arithmetic;
mod backup;
mod com;
mod configuration;
mod console;
mod contention;
mod deadlock;
mod drive;
mod editor;
mod execute;
mod fast_path;
mod gripper;
mod homing;
mod hot_reload;
mod io;
mod jog;
mod launch;
mod manual;
mod memory;
mod motion;
mod panel_command;
mod parameters;
mod positions;
mod probe;
mod refusals;
mod reports;
mod scheduler;
mod store;
mod system;
mod task;
mod task_commands;
mod teaching;
mod terminal;
mod transfer;

use std::collections::{BTreeMap, BTreeSet};
use std::sync::Arc;

use super::{Event, Options, Output, Port, fault};
pub use backup::{Globals, Positions, SavedVariable, convert};
pub use com::COM_PORTS;
pub use deadlock::Surroundings;
pub use io::{Io, LINES, LineNumber};
pub use jog::{JogAxis, JogKey};
pub use launch::Entry;
pub use panel_command::{PanelCommand, PositionName};
pub use positions::Stored;
pub use probe::{Location, Probe};
pub use task::{Activity, Task, TaskId, Wait};
pub use terminal::{Asking, CTRL_A, CTRL_C};

use crate::lang::action::Group;
use crate::lang::ir::program::Image;
use crate::lang::ir::symbols::{BuiltInPosition, ProgramId};
use crate::lang::{Diagnostic, Message, Place, msg};
use crate::robot::{Counts, Model};
use com::ComPort;
use configuration::Configuration;
use drive::Drive;
use gripper::Gripper;
use homing::Homing;
use jog::Jogging;
use launch::Launch;
use memory::Memory;
use parameters::Parameters;
use scheduler::Round;
use system::Switches;
use task_commands::Trigger;
use terminal::Terminal;

#[derive(Clone, Debug)]
pub struct Controller {
    /// The arm as the parameters describe it, and as it is.
    model: Arc<Model>,
    true_model: Arc<Model>,
    parameters: Arc<Parameters>,
    configuration: Configuration,
    switches: Switches,
    com: [ComPort; COM_PORTS],
    pub options: Options,
    image: Arc<Image>,
    time: u64,
    memory: Memory,
    /// Shared between snapshots until one is recorded.
    positions: Arc<Vec<Stored>>,
    io: Io,
    /// Counts the changes that a person has made to variables and positions.
    memory_revision: u64,

    tasks: Vec<Task>,
    /// The index of the task whose line is being executed.
    current: usize,
    next_task: TaskId,
    round: Round,
    priorities: BTreeMap<ProgramId, i32>,
    triggers: Vec<Trigger>,
    launch: Option<Launch>,

    drives: [Drive; Group::ALL.len()],
    gripper: Gripper,
    homing: Option<Homing>,
    jogging: Jogging,

    terminals: [Terminal; Port::ALL.len()],
    events: Vec<Event>,
    tampering: Option<Box<Diagnostic>>,
    /// Each warning is given once per place.
    warned: BTreeSet<(&'static str, String, u32)>,
}

impl Controller {
    pub fn new(model: Arc<Model>, options: Options) -> Self {
        let image = Arc::<Image>::default();
        let mut controller = Self {
            positions: Arc::new(vec![Stored::Unrecorded; image.symbols.position_count() as usize]),
            drives: Group::ALL.map(|group| {
                if group == Group::A {
                    Drive::arm(&model)
                } else {
                    Drive::peripherals()
                }
            }),
            parameters: Arc::new(Parameters::of(&model)),
            true_model: Arc::clone(&model),
            configuration: Configuration::default(),
            switches: Switches::default(),
            com: Default::default(),
            gripper: Gripper::new(model.gripper),
            round: Round::new(options.lines_per_tick),
            model,
            options,
            image,
            time: 0,
            memory: Memory::default(),
            io: Io::default(),
            tasks: Vec::new(),
            current: 0,
            next_task: TaskId::default(),
            priorities: BTreeMap::new(),
            triggers: Vec::new(),
            launch: None,
            homing: None,
            jogging: Jogging::default(),
            memory_revision: 0,
            terminals: Default::default(),
            events: Vec::new(),
            tampering: None,
            warned: BTreeSet::new(),
        };
        let home = controller.model.home();
        controller.put(BuiltInPosition::HomePos.slot(), Stored::at(home));
        controller.put(BuiltInPosition::ZeroPos.slot(), Stored::at(Counts::default()));
        controller.put(BuiltInPosition::PeripheralZero.slot(), Stored::at(Counts::default()));
        if options.start_unhomed {
            controller.drive_mut(Group::A).slip = homing::power_on_slip(&controller.model);
        } else {
            controller.put(BuiltInPosition::Zero.slot(), Stored::at(home));
        }
        controller
    }

    /// Takes on programs that were compiled on top of this controller's symbols. Values and tasks stay as they are.
    pub fn load(&mut self, image: Arc<Image>) {
        let old = std::mem::replace(&mut self.image, Arc::clone(&image));
        self.warned.clear();
        self.fit_memory();
        // A name that had gone for good starts afresh when a file declares it again.
        let returned = image
            .blocks()
            .iter()
            .flat_map(|block| block.declared())
            .filter(|&symbol| old.symbols.is_retired(symbol));
        for symbol in returned {
            self.declare_again(symbol);
        }
    }

    /// Switches off and on again. Programs, variables and positions stay, as the battery would keep them.
    pub fn restarted(&self) -> Self {
        let mut fresh = Self::new(Arc::clone(&self.true_model), self.options);
        fresh.parameters = Arc::clone(&self.parameters);
        fresh.configuration = self.configuration;
        if fresh.apply_parameters().is_err() {
            fresh.model = Arc::clone(&self.model);
        }
        let home = fresh.stored(BuiltInPosition::Zero.slot());
        fresh.image = Arc::clone(&self.image);
        fresh.positions = Arc::clone(&self.positions);
        fresh.memory.cells = self.memory.cells.clone();
        fresh.memory.has_deletions = self.memory.has_deletions;
        fresh.memory_revision = self.memory_revision;
        fresh.put(BuiltInPosition::Zero.slot(), home);
        fresh
    }

    fn fit_memory(&mut self) {
        let symbols = &self.image.symbols;
        self.memory.cells.resize(symbols.cell_count() as usize, 0);
        if self.positions.len() != symbols.position_count() as usize {
            Arc::make_mut(&mut self.positions).resize(symbols.position_count() as usize, Stored::Unrecorded);
        }
    }

    /// Moves the axes one step and starts the next tick.
    pub fn end_tick(&mut self) {
        for group in Group::ALL {
            self.advance(group);
        }
        self.advance_jog();
        self.gripper.advance();
        if self.round.is_spent() && self.tasks.len() > 1 {
            self.notice_starvation();
        }
        self.time += 1;
        self.round.renew(self.options.lines_per_tick);
    }

    pub fn model(&self) -> &Arc<Model> {
        &self.model
    }

    pub fn image(&self) -> &Arc<Image> {
        &self.image
    }

    /// Ticks since power-on.
    pub fn time(&self) -> u64 {
        self.time
    }

    pub fn memory_revision(&self) -> u64 {
        self.memory_revision
    }

    pub fn speed(&self, group: Group) -> i32 {
        self.drive(group).speed
    }

    pub fn servos_are_on(&self) -> bool {
        self.drive(Group::A).servos
    }

    pub fn io(&self) -> &Io {
        &self.io
    }

    pub fn encoders(&self, group: Group) -> Counts {
        self.drive(group).counts
    }

    /// Where the arm really is, which the encoders tell only once it is homed.
    pub fn true_counts(&self) -> Counts {
        self.drive(Group::A).true_counts()
    }

    pub fn true_model(&self) -> &Arc<Model> {
        &self.true_model
    }

    /// How far a peripheral has really turned, whatever its encoder was cleared to.
    pub fn true_count(&self, axis: i32) -> i32 {
        self.locate_axis(axis)
            .map_or(0, |(group, index)| self.drive(group).true_counts().0[index])
    }

    pub fn is_moving(&self) -> bool {
        self.drives.iter().any(Drive::is_moving) || self.gripper.is_moving() || self.is_jogging()
    }

    pub fn take_events(&mut self) -> std::vec::Drain<'_, Event> {
        self.events.drain(..)
    }

    fn drive(&self, group: Group) -> &Drive {
        &self.drives[group.index()]
    }

    fn drive_mut(&mut self, group: Group) -> &mut Drive {
        &mut self.drives[group.index()]
    }

    fn write(&mut self, port: Port, output: Output) {
        self.events.push(Event::Output(port, output));
    }

    /// Warns about a program's line the first time only, and about what a person does every time.
    pub fn warn(&mut self, message: Message, place: Option<Place>) {
        if place
            .as_ref()
            .is_none_or(|place| self.warned.insert((message.key, place.file.name.clone(), place.line)))
        {
            self.events
                .push(Event::Diagnostic(Port::Console, Diagnostic::warning(message).at(place)));
        }
    }

    /// The first line that faked an input or changed the machine, which an exercise must not allow.
    pub fn tampering(&self) -> Option<&Diagnostic> {
        self.tampering.as_deref()
    }

    fn tamper(&mut self, command: &str) {
        if self.tampering.is_none() {
            self.tampering = Some(Box::new(
                Diagnostic::error(msg!("tampering", command = command)).at(self.task().place()),
            ));
        }
    }

    fn warn_here(&mut self, message: Message) {
        self.warn(message, self.task().place());
    }
}
