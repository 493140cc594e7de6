//! The commands that change the controller's own state.

use std::sync::Arc;

use super::{Executor, Waiting};
use crate::controller::fault::Fallible;
use crate::controller::io::LineNumber;
use crate::controller::tasks::Wait;
use crate::lang::action::{Bank, Group, Switch, SystemAction};
use crate::lang::ir::op::{Resolved, Value};
use crate::lang::ir::symbols::Symbol;
use crate::lang::{SourceFile, msg, parse_file};

impl Executor<'_> {
    pub(super) fn system_command(&mut self, action: &SystemAction<Resolved>) -> Waiting {
        match action {
            SystemAction::DeleteVariable(id) => self.delete(Symbol::Variable(*id))?,
            SystemAction::EnableLine { bank, line, enabled } => self.enable_line(*bank, line, *enabled)?,
            SystemAction::Force { bank, line, state } => self.force_line(*bank, line, state)?,
            SystemAction::Forward(command) => {
                if !self.terminal.forward(command) {
                    return Ok(Some(Wait::Again(self.now + 1)));
                }
            }
            SystemAction::Switch(Switch::Echo, on) => self.terminal.set_echo(*on),
            SystemAction::Switch(Switch::Quiet, on) => self.terminal.set_quiet(*on),
            SystemAction::Switch(Switch::HomeSwitches, on) => {
                if *on {
                    self.note_tampering("LSON");
                }
                self.io.show_home_switches(*on);
            }
            // These two tune servo loops that are not simulated, so only their axes are checked.
            SystemAction::Integral(axes) => {
                for axis in axes {
                    self.axes.require_motor(self.value(axis)?)?;
                }
            }
            SystemAction::ThermicOn(axis) => {
                self.optional_motor(axis)?;
            }
            SystemAction::Attach(vector) => self.memory.attach(*vector),
            SystemAction::Detach(group) => self.memory.detach(*group),
            SystemAction::ClearEncoder(axis) => {
                let axis = self.optional_motor(axis)?;
                self.axes.clear_encoders(axis, self.now);
            }
            SystemAction::LetParameter { number, value } => {
                let number = self.value(number)?;
                let value = self.value(value)?;
                self.note_tampering("LET PAR");
                self.axes.set_parameter(number, value)?;
            }
            SystemAction::ApplyParameters => self.axes.apply_parameters(self.now)?,
            SystemAction::Test => self.start_test(),
            SystemAction::CopyProgram { from, to } => self.memory.copy_program(*from, to, self.outbox)?,
            SystemAction::RenameProgram { from, to } => self.memory.rename_program(*from, to, self.outbox)?,
        }
        Ok(None)
    }

    pub(super) fn delete(&mut self, symbol: Symbol) -> Fallible {
        if self.task().is_direct() {
            return self.memory.delete_for_good(symbol);
        }
        self.memory.delete(symbol);
        Ok(())
    }

    /// An axis that may be left out, but must exist if it is given.
    fn optional_motor(&self, axis: &Option<Value>) -> Fallible<Option<i32>> {
        let axis = self.optional(axis)?;
        if let Some(axis) = axis {
            self.axes.require_motor(axis)?;
        }
        Ok(axis)
    }

    fn enable_line(&mut self, bank: Bank, line: &Value, enabled: bool) -> Fallible {
        let line = self.eval().line_number(bank, line)?;
        if bank == Bank::In && !enabled {
            self.note_tampering("DISABLE IN");
        }
        let frozen = if enabled { None } else { Some(self.io.is_on(bank, line)) };
        let change = self.io.freeze(bank, line, frozen);
        self.fire_triggers(change);
        Ok(())
    }

    fn force_line(&mut self, bank: Bank, line: &Value, state: &Value) -> Fallible {
        let line = self.eval().line_number(bank, line)?;
        let on = self.value(state)? != 0;
        self.note_tampering("FORCE");
        if !self.io.is_disabled(bank, line) {
            return Err(msg!("not-disabled", line = line.get()).into());
        }
        let change = self.io.freeze(bank, line, Some(on));
        self.fire_triggers(change);
        Ok(())
    }

    /// TEST runs as a program, so that it is aborted like one.
    fn start_test(&mut self) {
        let is_running = self.scheduler.running().any(|task| task.program().id.is_none());
        if is_running {
            return;
        }
        let file = SourceFile::new("TEST", test_program());
        if let Some(block) = parse_file(&file, &mut Vec::new()).blocks.first() {
            let program = self.memory.compile_block(block, &file).program;
            let port = self.task().port;
            self.scheduler.spawn(Arc::new(program), port);
        }
    }
}

/// Moves each axis a little, turns every output on, and then copies the inputs to the outputs for ever.
fn test_program() -> String {
    let mut text = String::new();
    for axis in Group::ARM_AXES {
        text += &format!("SHIFT POSITION BY {axis} 100\nSHIFT POSITION BY {axis} -100\n");
    }
    text += "WAIT MFLAG = 0\n";
    for line in LineNumber::all().map(LineNumber::get) {
        text += &format!("SET OUT[{line}] = 1\n");
    }
    text += "DELAY 50\nLABEL 1\n";
    for line in LineNumber::all().map(LineNumber::get) {
        text += &format!("SET OUT[{line}] = IN[{line}]\n");
    }
    text + "DELAY 5\nGOTO 1\n"
}
