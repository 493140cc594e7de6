//! The controller's terminal: direct mode, and where programs print and ask.

use egui::text::{CCursor, CCursorRange};
use egui::{Event, Id, Key, Modifiers, RichText, Sense, TextEdit, TextStyle, Ui};

use super::completion::{Completion, complete};
use crate::app::commands::{CommandQueue, InputCommand, WindowCommand};
use crate::app::layout::Panel;
use crate::app::locale::tr;
use crate::app::state::{LineStyle, Log, LogLine};
use crate::app::theme::Palette;
use crate::app::widgets::{hint, text_field};
use crate::controller::{Asking, CTRL_A, CTRL_C, Controller, Port};
use crate::lang::commands::Mode;

const MAX_REMEMBERED: usize = 200;

#[derive(Default)]
pub struct ConsolePanel {
    line: String,
    /// A command that was half typed when a program asked.
    set_aside: String,
    history: Vec<String>,
    /// How far back in the history the line comes from.
    recalled: usize,
    /// The log, cut to the panel's width.
    rows: Vec<LogLine>,
    wrapped_revision: u64,
    wrapped_columns: usize,
    /// How much had been written when the log was last in sight.
    seen: u64,
    was_asked: bool,
    wants_focus: bool,
}

impl ConsolePanel {
    /// A program that asks must not go unnoticed, nor be given what was typed before it asked.
    pub fn notice_questions(&mut self, controller: &Controller, commands: &mut CommandQueue) {
        let asked = matches!(controller.asking(Port::Console), Asking::Number | Asking::Key);
        if asked && !self.was_asked {
            commands.send(WindowCommand::Show(Panel::Console));
            self.wants_focus = true;
            self.set_aside += &std::mem::take(&mut self.line);
        } else if !asked && self.was_asked {
            self.line = std::mem::take(&mut self.set_aside);
        }
        self.was_asked = asked;
    }

    pub fn has_unseen_output(&self, log: &Log) -> bool {
        log.written() != self.seen && !log.lines().is_empty()
    }

    pub fn show(&mut self, ui: &mut Ui, controller: &Controller, log: &Log, commands: &mut CommandQueue) {
        self.seen = log.written();
        let frame = egui::Frame::new().inner_margin(egui::Margin {
            top: 4,
            ..Default::default()
        });
        egui::Panel::bottom("console-input")
            .frame(frame)
            .show(ui, |ui| self.input(ui, controller, commands));
        if log.lines().is_empty() {
            hint(ui, tr!("console-empty"));
        }
        let palette = Palette::here(ui);
        let font = TextStyle::Monospace.resolve(ui.style());
        let (glyph, height) = ui.fonts_mut(|fonts| (fonts.glyph_width(&font, 'M'), fonts.row_height(&font)));
        self.wrap(log, (((ui.available_width() - 16.0) / glyph) as usize).max(20));
        ui.spacing_mut().item_spacing.y = 1.0;
        egui::ScrollArea::vertical()
            .auto_shrink(false)
            .stick_to_bottom(true)
            .show_rows(ui, height, self.rows.len(), |ui, range| {
                for row in &self.rows[range] {
                    let color = match row.style {
                        LineStyle::Printed => ui.visuals().text_color(),
                        LineStyle::Typed => palette.info,
                        LineStyle::Remark => palette.faint,
                        LineStyle::Ending => palette.accent,
                        LineStyle::Warning => palette.warning,
                        LineStyle::Error => palette.error,
                    };
                    let label = egui::Label::new(RichText::new(&row.text).font(font.clone()).color(color)).extend();
                    let Some(place) = &row.place else {
                        ui.add(label.selectable(true));
                        continue;
                    };
                    if ui
                        .add(label.sense(Sense::click()))
                        .on_hover_cursor(egui::CursorIcon::PointingHand)
                        .clicked()
                    {
                        commands.send(WindowCommand::GoTo(place.clone()));
                    }
                }
            });
    }

    fn wrap(&mut self, log: &Log, columns: usize) {
        if self.wrapped_revision == log.revision() && self.wrapped_columns == columns {
            return;
        }
        self.wrapped_revision = log.revision();
        self.wrapped_columns = columns;
        self.rows.clear();
        for line in log.lines() {
            for row in wrap(&line.text, columns) {
                self.rows.push(LogLine {
                    text: row.to_owned(),
                    style: line.style,
                    place: line.place.clone(),
                });
            }
        }
    }

    fn input(&mut self, ui: &mut Ui, controller: &Controller, commands: &mut CommandQueue) {
        let id = Id::new("console-line");
        let asking = controller.asking(Port::Console);
        let (prompt, placeholder) = match &asking {
            Asking::Command => (">", tr!("console-command")),
            Asking::Answer(question) => (question.as_str(), tr!("console-answer")),
            Asking::Number => ("?", tr!("console-number")),
            Asking::Key => ("?", tr!("console-key")),
            Asking::Jog => ("~", tr!("console-jog")),
            Asking::Busy => (">", tr!("console-busy")),
        };
        let completion = if asking == Asking::Command {
            complete(&self.line, Mode::Direct, controller.image(), None)
        } else {
            Completion::default()
        };
        if ui.memory(|memory| memory.has_focus(id)) {
            let before = self.line.clone();
            self.take_keys(ui, prompt, &asking, &completion, commands);
            if self.line != before {
                put_cursor_at_end(ui, id, &self.line);
            }
        }
        if !completion.choices.is_empty() {
            ui.add(
                egui::Label::new(
                    RichText::new(format!("Tab: {}", completion.choices.join("  ")))
                        .monospace()
                        .weak(),
                )
                .truncate(),
            );
        }
        ui.horizontal(|ui| {
            ui.label(RichText::new(prompt).monospace().color(Palette::here(ui).accent));
            let keys = egui::EventFilter {
                tab: true,
                horizontal_arrows: true,
                vertical_arrows: true,
                escape: false,
            };
            let edit = TextEdit::singleline(&mut self.line)
                .id(id)
                .font(TextStyle::Monospace)
                .hint_text(placeholder);
            let response = text_field(
                ui,
                &tr!("console-line"),
                edit.event_filter(keys).return_key(None).desired_width(f32::INFINITY),
            );
            if std::mem::take(&mut self.wants_focus) {
                response.request_focus();
            }
        });
    }

    fn take_keys(
        &mut self,
        ui: &Ui,
        prompt: &str,
        asking: &Asking,
        completion: &Completion,
        commands: &mut CommandQueue,
    ) {
        let pressed = |key| ui.input_mut(|input| input.consume_key(Modifiers::NONE, key));
        if self.line.is_empty()
            && let Some(key) = take_immediate_key(ui, asking)
        {
            commands.send(InputCommand::ConsoleKey(key));
        } else if pressed(Key::Enter) {
            self.submit(prompt, asking, commands);
        } else if pressed(Key::ArrowUp) {
            self.recall(self.recalled + 1);
        } else if pressed(Key::ArrowDown) {
            self.recall(self.recalled.saturating_sub(1));
        } else if pressed(Key::Tab)
            && let Some(choice) = completion.choices.first()
        {
            self.line.replace_range(completion.typed.clone(), &format!("{choice} "));
        }
    }

    fn submit(&mut self, prompt: &str, asking: &Asking, commands: &mut CommandQueue) {
        let line = std::mem::take(&mut self.line);
        commands.send(InputCommand::ConsoleLine {
            prompt: prompt.into(),
            line: line.clone(),
        });
        if *asking == Asking::Command && !line.trim().is_empty() && self.history.last() != Some(&line) {
            self.history.push(line);
            self.history.drain(..self.history.len().saturating_sub(MAX_REMEMBERED));
        }
        self.recalled = 0;
    }

    fn recall(&mut self, back: usize) {
        self.recalled = back.min(self.history.len());
        self.line = self
            .history
            .get(self.history.len() - self.recalled)
            .cloned()
            .unwrap_or_default();
    }
}

fn put_cursor_at_end(ui: &Ui, id: Id, text: &str) {
    let mut state = TextEdit::load_state(ui.ctx(), id).unwrap_or_default();
    let end = CCursor::new(text.chars().count());
    state.cursor.set_char_range(Some(CCursorRange::one(end)));
    state.store(ui.ctx(), id);
}

/// The keys that act as they are pressed, taken before the text field can.
fn take_immediate_key(ui: &Ui, asking: &Asking) -> Option<String> {
    let at_once = matches!(asking, Asking::Key | Asking::Jog);
    let key = |event: &Event| match event {
        Event::Text(text) if at_once || text.starts_with('~') => Some(text.clone()),
        Event::Key {
            key: Key::Enter,
            pressed: true,
            ..
        } if at_once => Some("\r".into()),
        Event::Key {
            key: Key::A,
            pressed: true,
            modifiers,
            ..
        } if modifiers.ctrl => Some(CTRL_A.into()),
        Event::Key {
            key: Key::C,
            pressed: true,
            modifiers,
            ..
        } if modifiers.ctrl => Some(CTRL_C.into()),
        _ => None,
    };
    ui.input_mut(|input| {
        let index = input.events.iter().position(|event| key(event).is_some())?;
        key(&input.events.remove(index))
    })
}

/// Cuts a line into rows, at blanks where it can.
fn wrap(mut text: &str, columns: usize) -> Vec<&str> {
    let mut rows = Vec::new();
    while let Some((full, _)) = text.char_indices().nth(columns) {
        let end = match text[..full].rfind(' ') {
            Some(blank) if blank > full / 2 => blank + 1,
            _ => full,
        };
        rows.push(&text[..end]);
        text = &text[end..];
    }
    rows.push(text);
    rows
}
