//! A link that holds the project, or its exercise.

use egui::{Label, RichText, TextEdit, Ui};

use super::frame::DialogFrame;
use crate::app::commands::{CommandQueue, LinkBase, LinkContents, SettingsCommand, Shareable};
use crate::app::locale::tr;
use crate::app::theme;
use crate::app::widgets::{self, filled_button, hint, text_field};
use crate::lang::{Diagnostic, msg};
use crate::project::Problem;
use crate::project::bundle::link;

const SHOWN_LETTERS: usize = 200;

pub struct ShareDialog {
    shareable: Box<Shareable>,
    exercise_only: bool,
    /// `None` until there is an address.
    link: Option<Result<String, Problem>>,
    is_copied: bool,
}

impl ShareDialog {
    pub fn new(shareable: Box<Shareable>) -> Self {
        let mut dialog = Self {
            exercise_only: matches!(shareable.contents, LinkContents::Exercise(_)),
            shareable,
            link: None,
            is_copied: false,
        };
        dialog.make_link();
        dialog
    }

    fn make_link(&mut self) {
        let (LinkBase::Own(base) | LinkBase::Typed(base)) = &self.shareable.base;
        let bundle = match &self.shareable.contents {
            LinkContents::Project(only) | LinkContents::Exercise(only) => only,
            LinkContents::Either { exercise, .. } if self.exercise_only => exercise,
            LinkContents::Either { project, .. } => project,
        };
        self.link = (!base.is_empty()).then(|| link::write(bundle, base));
        self.is_copied = false;
    }

    pub fn show(&mut self, ui: &mut Ui, frame: &mut DialogFrame, commands: &mut CommandQueue) {
        let about = if self.exercise_only {
            tr!("share-about-exercise")
        } else {
            tr!("share-about")
        };
        hint(ui, about);
        if self.choose(ui) {
            self.make_link();
        }
        match &self.link {
            Some(Ok(link)) => show_link(ui, link),
            Some(Err(refusal)) => widgets::diagnostic(ui, refusal),
            None => {}
        }
        ui.add_space(6.0);
        ui.horizontal(|ui| {
            let link = self.link.iter().flatten().next();
            let copy = ui.add_enabled(link.is_some(), filled_button(tr!("share-copy"), theme::GO));
            if copy.clicked()
                && let Some(link) = link
            {
                ui.ctx().copy_text(link.clone());
                self.is_copied = true;
                if let LinkBase::Typed(base) = &self.shareable.base {
                    commands.send(SettingsCommand::SetLinkBase(base.clone()));
                }
            }
            frame.close_button(ui, tr!("close"));
            if self.is_copied {
                ui.label(tr!("share-copied"));
            }
        });
    }

    /// Says whether a choice has changed.
    fn choose(&mut self, ui: &mut Ui) -> bool {
        let mut changed = false;
        if matches!(self.shareable.contents, LinkContents::Either { .. }) {
            changed |= ui
                .radio_value(&mut self.exercise_only, false, tr!("share-project"))
                .changed();
            changed |= ui
                .radio_value(&mut self.exercise_only, true, tr!("share-exercise"))
                .changed();
        }
        if let LinkBase::Typed(base) = &mut self.shareable.base {
            ui.label(tr!("share-base"));
            let edit = TextEdit::singleline(base)
                .hint_text("https://")
                .desired_width(f32::INFINITY);
            changed |= text_field(ui, &tr!("share-base"), edit).changed();
        }
        changed
    }
}

fn show_link(ui: &mut Ui, link: &str) {
    let start: String = link.chars().take(SHOWN_LETTERS).collect();
    let label = Label::new(RichText::new(start).monospace()).truncate();
    ui.add(label.selectable(false).show_tooltip_when_elided(false));
    if link.len() > link::SAFE_LETTERS {
        widgets::diagnostic(ui, &Diagnostic::warning(msg!("long-link", length = link.len())));
    }
}
