//! What can be done to a controller: by a project, by a person, and by the cell that its arm works in.

use std::sync::Arc;

use super::Controller;
use crate::controller::{
    ComIndex, DragGoal, Entry, Globals, JogKey, LineNumber, MemoryPatch, Options, PanelCommand, Peripheral, Port,
    Positions,
};
use crate::lang::action::Bank;
use crate::lang::ir::program::Image;
use crate::lang::ir::symbols::ProgramId;
use crate::lang::{Diagnostic, Message, Place};
use crate::robot::Counts;

/// From a project.
impl Controller {
    /// Takes on programs that were compiled on top of this controller's symbols. Values and tasks stay as they are.
    pub fn load(&mut self, image: Arc<Image>) {
        self.memory.load(image, &mut self.outbox);
    }

    /// Moves the running tasks into the programs that were loaded last.
    pub fn hot_reload(&mut self) {
        self.scheduler.hot_reload(self.memory.image(), &mut self.outbox);
    }

    /// Declares and fills what was saved. The error names the entry that makes no sense.
    pub fn restore(&mut self, globals: &Globals, positions: &Positions) -> Result<(), Message> {
        self.memory.restore(globals, positions)
    }

    /// Runs the scripts, and then the entry program.
    pub fn launch(&mut self, entry: Entry, port: Port) {
        self.scheduler.launch(entry, port, &mut self.memory, &mut self.outbox);
    }

    pub fn set_options(&mut self, options: Options) {
        self.options = options;
    }
}

/// From a person.
impl Controller {
    /// Takes typed characters, with CR for the Enter key, and acts on them as far as it can without time passing.
    pub fn type_text(&mut self, port: Port, text: &str) {
        self.direct_mode(port).type_text(text);
    }

    pub fn panel_command(&mut self, command: PanelCommand) {
        self.direct_mode(Port::Pendant).give(command);
    }

    /// Nothing more will be typed, so whatever waits for it fails.
    pub fn end_input(&mut self, port: Port) {
        self.direct_mode(port).end_input();
    }

    /// The client has gone. The next one finds a plain prompt, and the programs go on.
    pub fn hang_up(&mut self, port: Port) {
        self.direct_mode(port).hang_up();
    }

    /// The Abort key: stops every program, script and axis, and drops what the panels have asked for.
    pub fn abort(&mut self) {
        self.parts().abort(Port::Console);
        self.direct_mode(Port::Pendant).interrupt();
    }

    /// The red button: the same, and motors and outputs lose their power.
    pub fn emergency_stop(&mut self) {
        self.abort();
        self.parts().switch_all_servos(false, Port::Console);
        for line in LineNumber::all() {
            self.set_line(Bank::Out, line, false);
        }
    }

    /// Starts a program or a script as RUN does from the terminal.
    pub fn run(&mut self, program: ProgramId, port: Port) {
        self.scheduler.run(program, port, &mut self.memory, &mut self.outbox);
    }

    /// Stops one program or script.
    pub fn stop(&mut self, program: ProgramId) {
        self.scheduler
            .abort_programs(Port::Console, |task| task.runs(program), &mut self.outbox);
        self.scheduler.end(|task| task.runs(program));
        self.parts().sweep();
    }

    pub fn set_suspended(&mut self, program: ProgramId, suspended: bool) {
        self.scheduler.set_suspended(program, suspended);
    }

    /// Lets a program do one line and be suspended, starting it if need be.
    pub fn step(&mut self, program: ProgramId) {
        self.scheduler.single_step(program, &mut self.memory, &mut self.outbox);
    }

    /// A key goes down or, with `None`, comes up.
    pub fn jog(&mut self, key: Option<JogKey>) {
        self.axes.jog(key);
    }

    /// A handle on the gripper is moved or, with `None`, let go.
    pub fn drag(&mut self, goal: Option<DragGoal>) {
        self.axes.drag(goal);
    }

    /// Sets any variable's cell, a private one's too.
    pub fn poke(&mut self, cell: u32, value: i32) {
        self.memory.poke(cell, value);
    }

    /// Puts some globals and positions back as they were.
    pub fn patch_memory(&mut self, patch: &MemoryPatch) {
        if let Err(why) = self.memory.patch(patch, self.axes.model().home()) {
            self.outbox.refuse(Port::Pendant, Diagnostic::error(why));
        }
    }

    /// `port` counts from 0.
    pub fn feed_com(&mut self, port: usize, bytes: &[u8]) {
        if let Some(port) = ComIndex::new(port) {
            self.io.com_mut(port).feed(bytes);
        }
    }
}

/// From the cell.
impl Controller {
    pub fn set_line(&mut self, bank: Bank, line: LineNumber, on: bool) {
        if let Some(change) = self.io.drive(bank, line, on) {
            self.scheduler.fire_triggers(change, &mut self.memory, &mut self.outbox);
        }
    }

    pub fn attach(&mut self, peripherals: Vec<Peripheral>, is_power_on: bool) {
        self.axes
            .attach(peripherals, is_power_on && self.options.start_unhomed, self.time);
    }

    /// The fingers have met something, and stop.
    pub fn stall_fingers(&mut self, opening_mm: f64) {
        self.axes.fingers_mut().stall(opening_mm);
    }

    /// The arm was blocked at `counts`, and its slidebase at `slide_count`.
    pub fn crash(&mut self, counts: Counts, slide_count: i32, explanation: Message) {
        let breakdown = self.axes.crash(counts, slide_count, explanation, self.time);
        let port = breakdown.requester.port;
        self.parts().report_breakdown(breakdown);
        if let Some(program) = self.memory.reserved_program("CRASH") {
            self.run(program, port);
        }
    }

    /// Warns about a program's line the first time only, and about what a person does every time.
    pub fn warn(&mut self, message: Message, place: Option<Place>) {
        self.outbox.warn(message, place);
    }
}
