//! The command table, searchable.

use egui::{RichText, TextEdit, Ui};

use crate::app::locale::{language, tr};
use crate::app::theme::Palette;
use crate::app::widgets::{hint, text_field};
use crate::lang::commands::{COMMANDS, CommandSpec, Fidelity, Keyword};
use crate::lang::examples::{Example, ExampleSetting};

#[derive(Default)]
pub struct HelpPanel {
    search: String,
    wants_focus: bool,
}

impl HelpPanel {
    pub fn look_up(&mut self, keyword: Option<Keyword>) {
        self.search = keyword.map(Keyword::name).unwrap_or_default().to_owned();
        self.wants_focus = keyword.is_none();
    }

    pub fn show(&mut self, ui: &mut Ui) {
        let edit = TextEdit::singleline(&mut self.search)
            .hint_text(tr!("help-search"))
            .desired_width(f32::INFINITY);
        let response = text_field(ui, &tr!("help-search"), edit);
        if std::mem::take(&mut self.wants_focus) {
            response.request_focus();
        }
        let search = self.search.trim().to_uppercase();
        egui::ScrollArea::vertical()
            .id_salt(&search)
            .auto_shrink(false)
            .show(ui, |ui| {
                if search.is_empty() {
                    self.index(ui);
                } else {
                    search_results(ui, &search);
                }
            });
    }

    fn index(&mut self, ui: &mut Ui) {
        for commands in COMMANDS.chunk_by(|a, b| a.topic == b.topic) {
            ui.add_space(4.0);
            ui.strong(language().say(&commands[0].topic.describe()));
            ui.horizontal_wrapped(|ui| {
                for command in commands {
                    if ui
                        .link(RichText::new(command.name).monospace())
                        .on_hover_text(tr!(command.help))
                        .clicked()
                    {
                        command.name.clone_into(&mut self.search);
                    }
                }
            });
        }
    }
}

/// `search` is in capitals.
fn search_results(ui: &mut Ui, search: &str) {
    let mut found: Vec<_> = COMMANDS
        .iter()
        .filter_map(|command| Some((relevance(command, search)?, command)))
        .collect();
    found.sort_by_key(|&(relevance, _)| relevance);
    if found.is_empty() {
        hint(ui, tr!("help-nothing"));
    }
    for (index, (_, command)) in found.into_iter().enumerate() {
        entry(ui, command);
        if index == 0
            && let Some(example) = Example::of(command.keyword)
        {
            show_example(ui, &example);
        }
        ui.separator();
    }
}

fn show_example(ui: &mut Ui, Example { setting, text, printed }: &Example) {
    ui.horizontal_wrapped(|ui| {
        ui.strong(tr!("help-example"));
        if *setting != ExampleSetting::Console && ui.button(tr!("help-copy")).clicked() {
            ui.ctx().copy_text(text.clone());
        }
    });
    hint(
        ui,
        match setting {
            ExampleSetting::File => tr!("help-in-file"),
            ExampleSetting::Fed => tr!("help-fed"),
            ExampleSetting::Console => tr!("help-typed"),
        },
    );
    let frame = egui::Frame::new()
        .fill(ui.visuals().extreme_bg_color)
        .corner_radius(3)
        .inner_margin(5);
    frame.show(ui, |ui| {
        ui.set_width(ui.available_width());
        let text = if *setting == ExampleSetting::Console {
            text.replace('\n', " ↵\n")
        } else {
            text.clone()
        };
        ui.add(
            egui::Label::new(RichText::new(text.trim_end()).monospace())
                .selectable(true)
                .wrap(),
        );
    });
    if !printed.is_empty() {
        ui.horizontal_wrapped(|ui| {
            ui.weak(tr!("help-prints"));
            ui.monospace(printed);
        });
    }
}

/// How a command matches a search, best first.
#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
enum Relevance {
    WholeName,
    StartOfName,
    Description,
}

fn relevance(command: &CommandSpec, search: &str) -> Option<Relevance> {
    if command.name == search {
        return Some(Relevance::WholeName);
    }
    if command.name.starts_with(search) {
        return Some(Relevance::StartOfName);
    }
    let text = format!("{} {}", command.forms().collect::<String>(), tr!(command.help));
    text.to_uppercase().contains(search).then_some(Relevance::Description)
}

pub fn entry(ui: &mut Ui, command: &CommandSpec) {
    let palette = Palette::here(ui);
    for form in command.forms() {
        ui.label(RichText::new(form).monospace().color(palette.accent));
    }
    ui.label(tr!(command.help));
    hint(ui, language().say(&command.modes.describe()));
    let color = if command.fidelity == Fidelity::Extension {
        palette.warning
    } else {
        palette.faint
    };
    ui.colored_label(color, language().say(&command.fidelity.describe()));
}
