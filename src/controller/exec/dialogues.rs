//! The commands that ask before they change what the controller stores.

use super::questions::ERASE_WARNING;
use super::{Executor, Waiting};
use crate::controller::Output;
use crate::controller::axes::{SETTINGS, Setting};
use crate::controller::fault::Fallible;
use crate::controller::tasks::Wait;
use crate::controller::terminal::Editing;
use crate::lang::action::{Dialogue, Subject};
use crate::lang::syntax::lexer::MAX_NAME_LENGTH;
use crate::lang::syntax::listing;
use crate::lang::{msg, program_name};

const ARE_YOU_SURE: &str = "Are you sure? (yes/no) >";

impl Executor<'_> {
    pub(super) fn dialogue_command(&mut self, Dialogue { subject, replies }: &Dialogue) -> Waiting {
        if !self.task().is_direct() {
            self.task_mut().prompting_mut().scripted = Some(replies.iter().cloned().collect());
        }
        match subject {
            Subject::Edit(name) => self.start_editor(name.as_deref()),
            Subject::Receive(name) => self.receive(name.as_deref()),
            Subject::Append => self.append(),
            Subject::Configure => self.configure(),
            Subject::Remove(name) => {
                let program = self.memory.removable_program(name)?;
                self.once_confirmed(ARE_YOU_SURE, |this| {
                    let port = this.task().port;
                    this.scheduler
                        .abort_programs(port, |task| task.program().id == program.id, this.outbox);
                    this.memory.remove_program(&program, this.outbox);
                    Ok(())
                })
            }
            Subject::Empty(name) => {
                self.memory.stored_program(name)?;
                self.once_confirmed(ARE_YOU_SURE, |this| this.memory.empty_program(name, this.outbox))
            }
            Subject::Erase => self.once_confirmed(ERASE_WARNING, |this| {
                this.erase();
                Ok(())
            }),
            // Simulated motors do not overheat, so there is no protection to switch off.
            Subject::ThermicOff(axis) => {
                if let Some(axis) = axis {
                    self.axes.require_motor(*axis)?;
                }
                self.once_confirmed(ARE_YOU_SURE, |_| Ok(()))
            }
        }
    }

    fn once_confirmed(&mut self, question: &str, action: impl FnOnce(&mut Self) -> Fallible) -> Waiting {
        let Some(confirmed) = self.confirm(question) else {
            return Ok(Some(Wait::Line));
        };
        if confirmed {
            action(self)?;
            if self.task().is_direct() {
                self.write(Output::Done);
            }
        }
        Ok(None)
    }

    /// Stops everything but this task, and wipes the memory.
    pub(super) fn erase(&mut self) {
        let caller = self.task().id;
        let port = self.task().port;
        self.scheduler
            .abort_programs(port, |task| task.id != caller, self.outbox);
        self.scheduler.clear_triggers();
        self.axes.halt_all(self.now);
        self.memory.erase(self.outbox);
    }

    pub(super) fn require_terminal(&self, command: &str) -> Fallible {
        if self.task().is_direct() {
            Ok(())
        } else {
            Err(msg!("terminal-only", command = command).into())
        }
    }

    /// Asks for confirmation, and then for each setting.
    fn configure(&mut self) -> Waiting {
        if self.task().prompting().step == 0 {
            match self.confirm(ERASE_WARNING) {
                None => return Ok(Some(Wait::Line)),
                Some(false) => return Ok(None),
                Some(true) => self.notice("JOB KILLING PHASE"),
            }
            self.task_mut().prompting_mut().step = 1;
        }
        let values = self.axes.configuration().values();
        while let Some((Setting { name, range, .. }, old)) =
            SETTINGS.iter().zip(values).nth(self.task().prompting().answers.len())
        {
            let question = format!("ENTER NUMBER OF {name} [{old}] ({}-{}) >", range.start(), range.end());
            let Some(reply) = self.ask(&question) else {
                return Ok(Some(Wait::Line));
            };
            let reply = reply.trim();
            match reply.parse() {
                Ok(value) if range.contains(&value) => self.accept_answer(Some(value as i32)),
                _ if reply.is_empty() || reply.eq_ignore_ascii_case("NO") => self.accept_answer(None),
                _ => self.refuse_answer(msg!("config-range", least = *range.start(), most = *range.end())),
            }
        }
        self.note_tampering("CONFIG");
        self.axes.configure(&self.scheduler.task(self.task).prompting().answers);
        self.erase();
        self.notice("Performing configuration, please wait 10 seconds");
        self.notice("O.K.");
        Ok(None)
    }

    fn start_editor(&mut self, name: Option<&str>) -> Waiting {
        self.require_terminal("EDIT")?;
        let name = match name {
            Some(name) => name.to_owned(),
            None if let Some(name) = self.ask_program_name()? => name,
            None => return Ok(Some(Wait::Line)),
        };
        if self.memory.image().find_program(&name).is_some() {
            self.notice("Welcome to ACL editor, type HELP when in trouble");
        } else {
            let question = format!("{name} NEW PROGRAM\nDO YOU WANT TO CREATE THAT PROGRAM (Y/N)>");
            let Some(reply) = self.ask(&question) else {
                return Ok(Some(Wait::Line));
            };
            if !reply.trim().starts_with(['y', 'Y']) {
                return Ok(None);
            }
            self.memory.put_program(&name, &[], self.outbox);
        }
        let program = self.memory.stored_program(&name)?;
        self.print(listing::heading(&name).join("\n") + "\n");
        self.terminal
            .start_editing(Editing::new(name, &program, self.memory.first_line_number(&program)));
        Ok(None)
    }

    /// The name is kept, since EDIT may have a second question.
    fn ask_program_name(&mut self) -> Fallible<Option<String>> {
        if let Some(name) = self.task().prompting().texts.first() {
            return Ok(Some(name.clone()));
        }
        let Some(reply) = self.ask("ENTER NAME OF PROGRAM >") else {
            return Ok(None);
        };
        let name = reply.trim().to_ascii_uppercase();
        if name.is_empty() || name.len() > MAX_NAME_LENGTH || program_name(&name) != name {
            return Err(msg!("bad-name_acl", name = name).into());
        }
        self.task_mut().prompting_mut().texts.push(name.clone());
        Ok(Some(name))
    }
}
