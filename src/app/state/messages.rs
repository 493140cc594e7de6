//! What the workbench has to say: in the console, the status bar, the Problems panel and the pendant's display.

use super::log::Log;
use crate::app::locale::language;
use crate::lang::{Diagnostic, Message};
use crate::project::Problem;

/// What the status bar says.
#[derive(Clone, Debug)]
pub enum Notice {
    Remark(Message),
    Trouble(Diagnostic),
    /// Why an edit to the scene was not made. The Objects panel shows it too.
    SceneRefusal(Diagnostic),
}

#[derive(Default)]
pub struct Messages {
    log: Log,
    notice: Option<Notice>,
    troubles: Vec<Diagnostic>,
    pendant_reply: Option<String>,
}

impl Messages {
    pub fn log(&self) -> &Log {
        &self.log
    }

    pub fn log_mut(&mut self) -> &mut Log {
        &mut self.log
    }

    pub fn notice(&self) -> Option<&Notice> {
        self.notice.as_ref()
    }

    pub fn set_notice(&mut self, notice: Notice) {
        self.notice = Some(notice);
    }

    pub fn clear_notice(&mut self) {
        self.notice = None;
    }

    /// For when the user tries something else: an old refusal would be taken for its answer.
    pub fn forget_trouble(&mut self) {
        if matches!(self.notice, Some(Notice::Trouble(_))) {
            self.notice = None;
        }
    }

    /// Says something in the status bar.
    pub fn remark(&mut self, message: Message) {
        self.set_notice(Notice::Remark(message));
    }

    /// Shows a diagnostic in the console and the status bar.
    pub fn report(&mut self, diagnostic: Diagnostic) {
        self.log.diagnostic(&diagnostic, language());
        self.set_notice(Notice::Trouble(diagnostic));
    }

    pub fn ok_or_report<T>(&mut self, outcome: Result<T, Problem>) -> Option<T> {
        match outcome {
            Ok(value) => Some(value),
            Err(problem) => {
                self.report(*problem);
                None
            }
        }
    }

    /// The faults and warnings of the current run.
    pub fn troubles(&self) -> &[Diagnostic] {
        &self.troubles
    }

    pub fn report_trouble(&mut self, diagnostic: Diagnostic) {
        self.troubles.push(diagnostic.clone());
        self.report(diagnostic);
    }

    pub fn set_troubles(&mut self, troubles: Vec<Diagnostic>) {
        self.troubles = troubles;
    }

    pub fn clear_troubles(&mut self) {
        self.troubles.clear();
    }

    /// The controller's last answer to a panel, as the pendant displays it.
    pub fn pendant_reply(&self) -> Option<&str> {
        self.pendant_reply.as_deref()
    }

    pub fn set_pendant_reply(&mut self, reply: Option<String>) {
        self.pendant_reply = reply;
    }

    /// Reports that a panel's command was refused. The pendant displays the real controller's words for it.
    pub fn report_refusal(&mut self, refusal: Diagnostic) {
        let reply = refusal.controller.as_ref().map_or("ERROR", |error| &error.text);
        self.pendant_reply = Some(reply.to_owned());
        self.report(refusal);
    }
}
