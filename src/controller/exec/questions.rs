//! How a command asks its terminal something.
//!
//! Each of these gives `None` until the answer has been typed. The command then waits, and runs again from its start.

use super::Executor;
use crate::controller::Output;
use crate::lang::{Diagnostic, Message};

pub(super) const ERASE_WARNING: &str = "!!!WARNING ALL USER PROGRAMS WILL BE ERASED.\nARE YOU SURE ??? [YES/NO] >";

impl Executor<'_> {
    pub(super) fn take_reply(&mut self) -> Option<String> {
        self.task_mut().prompting_mut().reply.take()
    }

    /// The question's last line is the prompt.
    pub(super) fn ask(&mut self, question: &str) -> Option<String> {
        if let Some(reply) = self.take_reply() {
            return Some(reply);
        }
        if let Some(scripted) = &mut self.task_mut().prompting_mut().scripted {
            return Some(scripted.pop_front().unwrap_or_default());
        }
        let mut prompt = question;
        if let Some((notice, last_line)) = question.rsplit_once('\n') {
            self.notice(notice);
            prompt = last_line;
        }
        self.terminal.set_question(prompt);
        self.write(Output::Prompt(prompt.to_owned()));
        None
    }

    /// Only the whole word YES confirms.
    pub(super) fn confirm(&mut self, question: &str) -> Option<bool> {
        self.ask(question).map(|reply| reply.trim().eq_ignore_ascii_case("YES"))
    }

    /// Keeps the answer to one of a row of questions. `None` keeps the old value.
    pub(super) fn accept_answer(&mut self, answer: Option<i32>) {
        self.task_mut().prompting_mut().answers.push(answer);
    }

    /// Turns an answer down without ending the command, which will ask again.
    pub(super) fn refuse_answer(&mut self, why: Message) {
        self.outbox.refuse(self.task().port, Diagnostic::error(why));
    }
}
