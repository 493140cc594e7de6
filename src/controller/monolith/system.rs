//! The commands that change the controller's own state.

use std::sync::Arc;

use super::execute::Waiting;
use super::fault::Fallible;
use super::memory::{GRIPPER_AXIS, line_number};
use super::task::DEFAULT_PRIORITY;
use super::{Controller, LINES, Wait};
use crate::lang::action::{Bank, Dialogue, Group, Subject, Switch, SystemAction};
use crate::lang::ir::op::Resolved;
use crate::lang::ir::symbols::{PositionId, Symbol};
use crate::lang::{SourceFile, compile_block, msg, parse_file};

/// Settings of hardware that is not simulated, and the pendant's vectors. Bit n is axis n.
#[derive(Clone, Copy, Debug, Default)]
pub(super) struct Switches {
    pub home_switches: bool,
    integral_off: u16,
    thermic_off: u16,
    attached: [Option<PositionId>; 3],
}

fn set_bits(bits: &mut u16, mask: u16, on: bool) {
    *bits = if on { *bits | mask } else { *bits & !mask };
}

impl Controller {
    pub(super) fn system_command(&mut self, action: &SystemAction<Resolved>) -> Waiting {
        let port = self.task().port;
        match action {
            SystemAction::DeleteVariable(id) => self.delete(Symbol::Variable(*id), self.task().is_direct())?,
            SystemAction::EnableLine { bank, line, enabled } => {
                let line = line_number(*bank, self.value(line)?)?;
                if *bank == Bank::In && !enabled {
                    self.tamper("DISABLE IN");
                }
                let frozen = (!enabled).then(|| self.io.is_on(*bank, line));
                self.change_line(*bank, line, |io| io.freeze(*bank, line, frozen));
            }
            SystemAction::Force { bank, line, state } => {
                let line = line_number(*bank, self.value(line)?)?;
                let state = self.value(state)? != 0;
                self.tamper("FORCE");
                if !self.io.is_disabled(*bank, line) {
                    return Err(msg!("not-disabled", line = line.get()).into());
                }
                self.change_line(*bank, line, |io| io.freeze(*bank, line, Some(state)));
            }
            SystemAction::Forward(command) => {
                return Ok((!self.hand_over(port, command)).then_some(Wait::Again(self.time + 1)));
            }
            SystemAction::Switch(Switch::HomeSwitches, on) => {
                if *on {
                    self.tamper("LSON");
                }
                self.switches.home_switches = *on;
            }
            SystemAction::Switch(switch, on) => self.terminal_mut(port).switch(*switch, *on),
            SystemAction::Integral(axes) => {
                for axis in axes {
                    let mask = self.axis_mask(Some(self.value(axis)?))?;
                    set_bits(&mut self.switches.integral_off, mask, true);
                }
            }
            SystemAction::ThermicOn(axis) => {
                let mask = self.axis_mask(self.optional(axis)?)?;
                set_bits(&mut self.switches.thermic_off, mask, false);
            }
            SystemAction::Attach(id) => {
                self.switches.attached[self.image.symbols.position(*id).group.name().number() - 1] = Some(*id)
            }
            SystemAction::Detach(group) => self.switches.attached[group.index()] = None,
            SystemAction::ClearEncoder(axis) => {
                let axis = self.optional(axis)?;
                self.axis_mask(axis)?;
                for (group, index) in (1..=11)
                    .filter(|&it| axis.is_none_or(|axis| axis == it))
                    .filter_map(|it| self.locate_axis(it))
                    .collect::<Vec<_>>()
                {
                    self.halt(group);
                    self.drive_mut(group).set_encoder(index, 0);
                }
            }
            SystemAction::LetParameter { number, value } => {
                self.set_parameter(self.value(number)?, self.value(value)?)?
            }
            SystemAction::ApplyParameters => self.apply_parameters()?,
            SystemAction::Test => self.start_test(),
            SystemAction::CopyProgram { from, to } => self.copy_program(*from, to)?,
            SystemAction::RenameProgram { from, to } => self.rename_program(*from, to)?,
        }
        Ok(None)
    }

    pub(super) fn dialogue(&mut self, Dialogue { subject, replies }: &Dialogue) -> Waiting {
        if !self.task().is_direct() {
            self.task_mut().dialogue.scripted = Some(replies.iter().cloned().collect());
        }
        let question = match subject {
            Subject::Edit(name) => return self.start_editor(name.as_deref()),
            Subject::Receive(name) => return self.receive(name.as_deref(), false),
            Subject::Append => return self.receive(None, true),
            Subject::Configure => return self.configure(),
            Subject::Remove(name) => self.removable(name).map(|_| ARE_YOU_SURE)?,
            Subject::Empty(name) => self.stored_program(name).map(|_| ARE_YOU_SURE)?,
            Subject::Erase => "!!!WARNING ALL USER PROGRAMS WILL BE ERASED.\nARE YOU SURE ??? [YES/NO] >",
            Subject::ThermicOff(axis) => self.axis_mask(*axis).map(|_| ARE_YOU_SURE)?,
        };
        match (self.confirm(question), subject) {
            (None, _) => return Ok(Some(Wait::Line)),
            (Some(false), _) => return Ok(None),
            (_, Subject::Remove(name)) => self.remove_program(name)?,
            (_, Subject::Empty(name)) => self.empty_program(name)?,
            (_, Subject::ThermicOff(axis)) => {
                let mask = self.axis_mask(*axis)?;
                set_bits(&mut self.switches.thermic_off, mask, true);
            }
            _ => self.erase(),
        }
        if self.task().is_direct() {
            self.write(self.task().port, super::Output::Done);
        }
        Ok(None)
    }

    /// The bit of an axis, or those of all.
    fn axis_mask(&self, axis: Option<i32>) -> Fallible<u16> {
        axis.map_or(Ok(u16::MAX), |axis| {
            if axis == GRIPPER_AXIS {
                Ok(1 << axis)
            } else {
                self.need_axis(axis).map(|_| 1 << axis)
            }
        })
    }

    /// The vector that the pendant's numbers index.
    pub fn attached(&self, group: Group) -> Option<&str> {
        self.switches.attached[group.name().number() - 1]
            .filter(|&id| !self.is_deleted(id))
            .map(|id| self.image.symbols.name(Symbol::Position(id)))
    }

    /// TEST is a program like any other, so that it is aborted like one.
    fn start_test(&mut self) {
        let wiggle = |axis| format!("SHIFT POSITION BY {axis} 100\nSHIFT POSITION BY {axis} -100\n");
        let all = |value: &dyn Fn(usize) -> String| {
            (1..=LINES)
                .map(|line| format!("SET OUT[{line}] = {}\n", value(line)))
                .collect::<String>()
        };
        let text = format!(
            "{}WAIT MFLAG = 0\n{}DELAY 50\nLABEL 1\n{}DELAY 5\nGOTO 1\n",
            Group::ARM_AXES.map(wiggle).collect::<String>(),
            all(&|_| "1".into()),
            all(&|line| format!("IN[{line}]")),
        );
        let file = SourceFile::new("TEST", text);
        if self.tasks().all(|task| task.program().id.is_some())
            && let Some(block) = parse_file(&file, &mut Vec::new()).blocks.first()
        {
            let program = compile_block(block, &file, None, &mut self.image).program;
            self.spawn(Arc::new(program), DEFAULT_PRIORITY, self.task().port);
        }
    }
}

const ARE_YOU_SURE: &str = "Are you sure? (yes/no) >";
