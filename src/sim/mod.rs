//! The controller and the cell together, stepped one tick at a time: commands go in and events come out.

mod batch;
pub mod debug;
mod explain;
mod link;
mod pacer;
mod protocol;
mod scripted_input;
mod session;
mod wiring;

use std::sync::Arc;

pub use batch::{Batch, BatchRun, Host, Outcome, Status, Transcript};
pub use link::{Link, Remote};
#[cfg(test)]
pub use pacer::Pacer;
pub use protocol::{Playback, Request, Rewind, Snapshot, Update};
pub use scripted_input::Input;
pub use session::Session;

use crate::cell::{Cell, CellEvent, FallCause, ImpactParty, MAX_SET_DOWN_MM, Miss, Scene, Wiring};
use crate::controller::{
    self, Controller, DragGoal, Entry, Event, JogKey, LineNumber, MemoryPatch, PanelCommand, Port,
};
use crate::lang::action::Bank;
use crate::lang::ir::symbols::ProgramId;
use crate::lang::{self, Compiled, SourceFile, msg};
use crate::robot::Model;
use scripted_input::ScriptedInput;
use wiring::{arm_state, peripherals, wiring};

const MAX_MISS_MM: f64 = 250.0;

/// What a simulation is switched on with.
#[derive(Clone, Debug)]
pub struct Setup {
    pub model: Arc<Model>,
    pub scene: Arc<Scene>,
    pub options: controller::Options,
}

/// Everything that can be done to a simulation from outside.
#[derive(Clone, Debug)]
pub enum Command {
    /// Compiles and loads the programs. Those with errors are loaded as invalid.
    Load(Vec<Arc<SourceFile>>),
    /// Moves the running tasks into the programs that were loaded last.
    HotReload,
    Launch(Entry, Port),
    Type(Port, String),
    /// From the teach pendant or another panel.
    Panel(PanelCommand),
    EndInput(Port),
    HangUp(Port),
    /// Bytes for an auxiliary port, counted from 0.
    FeedCom(usize, Vec<u8>),
    /// Stops every program and the arm.
    Abort,
    EmergencyStop,
    Program(ProgramId, Control),
    Jog(Option<JogKey>),
    Drag(Option<DragGoal>),
    /// Sets a variable's cell.
    Poke(u32, i32),
    PatchMemory(Arc<MemoryPatch>),
    ScriptInput {
        inputs: Vec<Input>,
        replies: Vec<i32>,
    },
    SetScene(Arc<Scene>),
    SetOptions(controller::Options),
    SetLine(Bank, LineNumber, bool),
}

impl Command {
    /// Roughly how much memory it takes.
    fn bytes(&self) -> usize {
        size_of::<Self>()
            + match self {
                Self::Type(_, text) => text.len(),
                Self::FeedCom(_, bytes) => bytes.len(),
                Self::SetScene(scene) => size_of_val(&scene.cubes[..]),
                _ => 0,
            }
    }
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Control {
    Run,
    Pause,
    Resume,
    Step,
    Stop,
}

#[derive(Clone)]
pub struct Simulation {
    controller: Controller,
    cell: Cell,
    scripted_input: ScriptedInput,
}

impl Simulation {
    pub fn new(mut controller: Controller, scene: Arc<Scene>) -> Self {
        controller.attach(peripherals(&scene), true);
        let cell = Cell::new(
            Arc::clone(controller.axes().true_model()),
            scene,
            arm_state(&controller),
            wiring(&controller),
        );
        let mut simulation = Self {
            controller,
            cell,
            scripted_input: ScriptedInput::default(),
        };
        simulation.consult_cell(|cell, events| cell.sense(events));
        simulation.warn_of_intruder();
        simulation
    }

    fn warn_of_intruder(&mut self) {
        if let Some(contact) = self.cell.intruder() {
            self.controller
                .warn(explain::impact(&self.cell, contact, "inside-robot"), None);
        }
    }

    /// The cell as it was at the start, with the programs, variables and positions as they are now.
    pub fn reset(&self) -> Self {
        Self::new(self.controller.restarted(), Arc::clone(self.cell.scene()))
    }

    pub fn controller(&self) -> &Controller {
        &self.controller
    }

    pub fn cell(&self) -> &Cell {
        &self.cell
    }

    pub(super) fn scripted_input(&self) -> &ScriptedInput {
        &self.scripted_input
    }

    pub fn load(&mut self, files: &[Arc<SourceFile>]) -> Compiled {
        let compiled = lang::compile(files, &self.controller.memory().symbols_to_keep());
        self.controller.load(Arc::clone(&compiled.image));
        compiled
    }

    pub fn apply(&mut self, command: &Command) {
        match command {
            Command::Load(files) => drop(self.load(files)),
            Command::HotReload => self.controller.hot_reload(),
            Command::Launch(entry, port) => self.controller.launch(entry.clone(), *port),
            Command::Type(port, text) => self.controller.type_text(*port, text),
            Command::Panel(command) => self.controller.panel_command(command.clone()),
            Command::EndInput(port) => self.controller.end_input(*port),
            Command::Abort => self.controller.abort(),
            Command::HangUp(port) => self.controller.hang_up(*port),
            Command::FeedCom(port, bytes) => self.controller.feed_com(*port, bytes),
            Command::EmergencyStop => self.controller.emergency_stop(),
            Command::Program(id, Control::Run) => self.controller.run(*id, Port::Console),
            Command::Program(id, Control::Pause) => self.controller.set_suspended(*id, true),
            Command::Program(id, Control::Resume) => self.controller.set_suspended(*id, false),
            Command::Program(id, Control::Step) => self.controller.step(*id),
            Command::Program(id, Control::Stop) => self.controller.stop(*id),
            Command::Jog(key) => self.controller.jog(*key),
            Command::Drag(goal) => self.controller.drag(*goal),
            Command::Poke(cell, value) => self.controller.poke(*cell, *value),
            Command::PatchMemory(patch) => self.controller.patch_memory(patch),
            Command::ScriptInput { inputs, replies } => {
                self.scripted_input = ScriptedInput::new(inputs, replies);
                self.scripted_input.give(&mut self.controller);
            }
            Command::SetScene(scene) => {
                self.controller.attach(peripherals(scene), false);
                self.cell
                    .set_scene(Arc::clone(scene), arm_state(&self.controller), wiring(&self.controller));
                self.warn_of_intruder();
            }
            Command::SetOptions(options) => self.controller.set_options(*options),
            Command::SetLine(bank, line, on) => self.controller.set_line(*bank, *line, *on),
        }
    }

    /// The first half of a tick: up to `limit` of its program lines. Says how many ran.
    pub fn run_lines(&mut self, limit: u32) -> u32 {
        self.controller.run_lines(limit)
    }

    /// The second half: the arm moves, the cell answers, and the clock goes on.
    pub fn end_tick(&mut self) {
        self.controller.end_tick();
        let arm = arm_state(&self.controller);
        let wiring = if self.cell.scene().has_machines() {
            wiring(&self.controller)
        } else {
            Wiring::default()
        };
        self.cell.impacts_stop = !self.controller.options().impacts_only_warn;
        self.consult_cell(|cell, events| cell.step(arm, wiring, events));
        self.controller.serve_terminals();
        self.scripted_input.give(&mut self.controller);
    }

    /// Skips the second halves of ticks before `until`, for as long as they would do nothing.
    fn fast_forward(&mut self, until: u64) {
        if self.is_at_rest() && !self.cell.has_running_machine() {
            let last = self
                .scripted_input
                .next_tick()
                .map_or(until, |due| due.saturating_sub(1).min(until));
            self.controller
                .fast_forward(last.saturating_sub(self.controller.time()));
        }
    }

    /// Tells the controller what a real one would sense, and the user the rest.
    fn consult_cell(&mut self, ask: impl FnOnce(&mut Cell, &mut Vec<CellEvent>)) {
        let controller = &mut self.controller;
        let mut events = Vec::new();
        ask(&mut self.cell, &mut events);
        for event in events {
            match event {
                CellEvent::Stalled { opening_mm } => controller.stall_fingers(opening_mm),
                // With no cube anywhere near, closing the gripper is no attempt at a grasp.
                CellEvent::Missed {
                    why: Miss::Away {
                        beyond_mm, aside_mm, ..
                    },
                    ..
                } if beyond_mm.max(aside_mm) > MAX_MISS_MM => {}
                CellEvent::Missed { piece, why } => {
                    controller.warn(
                        explain::miss(&self.cell, &piece, why),
                        controller.axes().fingers().place(),
                    );
                }
                CellEvent::Obstructed { contact } => {
                    controller.warn(
                        explain::obstruction(&self.cell, contact),
                        controller.axes().fingers().place(),
                    );
                }
                CellEvent::Fell { piece, cause } => {
                    let place = match cause {
                        FallCause::Knock(_) => controller.axes().move_place(),
                        FallCause::Release(_) => controller.axes().fingers().place(),
                    };
                    controller.warn(explain::fall(&self.cell, piece, cause), place);
                }
                CellEvent::Scraped { piece } => {
                    let message = msg!("scraped", cube = &self.cell.pieces()[piece].name);
                    controller.warn(message, controller.axes().move_place());
                }
                CellEvent::Sensed { input, on } => {
                    if let Some(line) = LineNumber::new(input.into()) {
                        controller.set_line(Bank::In, line, on);
                    }
                }
                CellEvent::Impact {
                    contact,
                    stopped: Some(stop),
                } => {
                    controller.stall_fingers(stop.opening_mm);
                    let is_itself = matches!(contact.obstacle, ImpactParty::Pedestal | ImpactParty::Arm(_));
                    let key = if is_itself { "impact_itself" } else { "impact" };
                    controller.crash(stop.counts, stop.slide_count, explain::impact(&self.cell, contact, key));
                }
                CellEvent::Impact { contact, stopped: None } => {
                    controller.warn(
                        explain::impact(&self.cell, contact, "impact_ignored"),
                        controller.axes().move_place(),
                    );
                }
                CellEvent::Released { piece, height_mm } if height_mm > MAX_SET_DOWN_MM => {
                    controller.warn(
                        msg!("dropped", cube = piece, mm = height_mm),
                        controller.axes().fingers().place(),
                    );
                }
                CellEvent::Grasped { .. } | CellEvent::Released { .. } => {}
            }
        }
    }

    /// Whether neither the arm nor any cube is on its way anywhere.
    pub fn is_at_rest(&self) -> bool {
        self.has_settled() && !self.controller.axes().has_motor_running()
    }

    /// The same, but for motors that were left running, which need never stop.
    fn has_settled(&self) -> bool {
        !self.controller.axes().is_moving()
            && !self.controller.is_serving()
            && self.cell.is_at_rest()
            && !self.cell.has_new_wiring(|| wiring(&self.controller))
    }

    pub fn take_events(&mut self) -> impl Iterator<Item = Event> {
        self.controller.take_events()
    }
}
