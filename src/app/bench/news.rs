//! Taking in what the simulation sends.

use std::sync::Arc;

use super::{Bench, Intent, are_same};
use crate::app::locale::language;
use crate::app::log::LineStyle;
use crate::controller::{Event, Output, Port};
use crate::lang::{Diagnostic, msg};
use crate::sim::debug::Moment;
use crate::sim::{Command, Update};

impl Bench {
    /// Takes in what the simulation has sent since the last frame.
    pub fn receive(&mut self) {
        // As fast as possible, the simulation can send quicker than this reads.
        for _ in 0..4 {
            match self.link.updates.try_recv() {
                Ok(update) if update.snapshot.handled >= self.replaced_at => self.take(update),
                Ok(_) => {}
                Err(error) => {
                    self.is_dead = error.is_disconnected();
                    break;
                }
            }
        }
    }

    fn take(
        &mut self,
        Update {
            snapshot,
            branched,
            events,
        }: Update,
    ) {
        let before = std::mem::replace(&mut self.snapshot, snapshot);
        if let Some(moment) = branched {
            self.branch(moment);
        }
        for (moment, event) in events {
            self.log.go_to(moment);
            self.hear(event);
        }
        self.log.go_to(self.snapshot.now);
        self.troubles = self.debugging.timeline.lock().troubles(self.snapshot.now);
        self.troubles
            .retain(|trouble| trouble.is_error() || self.settings.warnings);
        if before.is_in_the_past() || self.snapshot.is_in_the_past() {
            self.loaded.clone_from(&self.snapshot.controller.image().files);
        }
        let taught = self.controller().memory().revision() != self.memory_revision
            || (branched.is_some() && before.was_taught_later);
        if taught && !self.snapshot.is_in_the_past() {
            self.memory_revision = self.controller().memory().revision();
            self.workspace.manifest.value.take_memory(&self.snapshot.controller);
            if let Some(watching) = &mut self.watching {
                watching.memory.clone_from(&self.workspace.manifest.value);
            }
            self.check();
        }
    }

    /// The run has taken a new course from an earlier moment. The scene and the settings are not part of that past.
    fn branch(&mut self, moment: Moment) {
        self.log.forget_after(moment);
        if self.watching.is_none() {
            let scene = Arc::clone(&self.workspace.scene.value);
            if *self.snapshot.cell.scene() != scene {
                self.set_scene(scene);
            }
            self.command(Command::SetOptions(self.settings.options()));
        }
    }

    fn hear(&mut self, event: Event) {
        match event {
            Event::Edited { before, after } => {
                let was_loaded = are_same(&self.loaded, &self.workspace.sources());
                self.take_edit(before.as_deref(), &after);
                if was_loaded {
                    self.loaded = self.workspace.sources();
                }
            }
            Event::Erased => self.remark(msg!("erased")),
            // A script's own dialogue would drown the console. What goes wrong in it is explained there.
            Event::Output(Port::Serial, _) => {}
            Event::Output(Port::Pendant, Output::Done) => self.pendant_says = Some("DONE".into()),
            Event::Output(Port::Pendant, Output::Notice(notice)) => self.pendant_says = Some(notice.to_uppercase()),
            Event::Output(_, Output::Done) => self.log.line("Done.", LineStyle::Remark, None),
            Event::Output(_, Output::Notice(notice)) => self.log.line(&notice, LineStyle::Remark, None),
            Event::Output(_, Output::Clear) => self.log.clear(),
            Event::Output(_, output) => {
                if let Some(text) = language().printed(output) {
                    self.log.print(&text);
                }
            }
            Event::Diagnostic(_, warning) if !warning.is_error() && !self.settings.warnings => {}
            Event::Diagnostic(_, diagnostic) => {
                if diagnostic.is_error() && !self.troubles.iter().any(Diagnostic::is_error) {
                    self.intents.extend(diagnostic.place.clone().map(Intent::GoTo));
                }
                self.troubles.push(diagnostic.clone());
                self.report(diagnostic);
            }
            Event::Refusal(Port::Pendant, diagnostic) => {
                self.pendant_says = Some(
                    diagnostic
                        .controller
                        .as_ref()
                        .map_or("ERROR".into(), |error| error.text.clone()),
                );
                self.report(diagnostic);
            }
            Event::Refusal(_, diagnostic) => self.log.diagnostic(&diagnostic, language()),
        }
    }
}
