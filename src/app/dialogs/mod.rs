//! The questions that the workbench asks, one at a time.

mod frame;
mod picker;

use std::collections::VecDeque;
use std::path::PathBuf;

use egui::{Context, Key, TextEdit, Ui};

pub use picker::PickPurpose;

use super::bench::{Bench, Intent};
use super::documents::Destination;
use super::locale::tr;
use super::theme;
use super::widgets::{self, entered, filled_button, floating, hint, text_field};
use crate::lang::Diagnostic;
use crate::project::buffer::Buffer;
use crate::project::built_in::{EXAMPLES, Template};
use crate::project::recovery::Recovery;
use crate::project::{Problem, file_name, path_name};
use frame::DialogFrame;
use picker::Picker;

const WIDTH: f32 = 440.0;

pub enum Dialog {
    /// Makes a new project from a template or, without one, from the open project.
    Project {
        name: String,
        parent: String,
        template: Option<&'static str>,
        is_new: bool,
    },
    /// Names a new file, or renames one.
    FileName {
        old: Option<String>,
        name: String,
    },
    Pick(Picker),
    Unsaved(Destination),
    Recover(Box<Recovery>),
    Reports(Vec<Diagnostic>),
}

impl Dialog {
    fn project(bench: &Bench, name: &str, is_new: bool) -> Self {
        let name = file_name(&bench.folders.free_project(bench.workspace.files(), name));
        Self::Project {
            name,
            parent: path_name(&bench.folders.projects),
            template: None,
            is_new,
        }
    }

    pub fn new_project(bench: &Bench) -> Self {
        Self::project(bench, &tr!("default-project-name"), true)
    }

    pub fn save_as(bench: &Bench) -> Self {
        Self::project(
            bench,
            bench.workspace.title().split('.').next().unwrap_or_default(),
            false,
        )
    }

    pub fn name_file(old: Option<&str>) -> Self {
        Self::FileName {
            old: old.map(str::to_owned),
            name: old.unwrap_or_default().to_owned(),
        }
    }

    pub fn pick(purpose: PickPurpose, bench: &Bench) -> Self {
        Self::Pick(Picker::new(purpose, bench))
    }

    fn title(&self) -> String {
        match self {
            Self::Project { is_new: true, .. } => tr!("title-new-project"),
            Self::Project { .. } => tr!("title-save-as"),
            Self::FileName { old: None, .. } => tr!("title-new-file"),
            Self::FileName { .. } => tr!("title-rename"),
            Self::Pick(picker) => picker.purpose.title(),
            Self::Unsaved(_) => tr!("title-unsaved"),
            Self::Recover(_) => tr!("title-recover"),
            Self::Reports(_) => tr!("title-reports"),
        }
    }
}

#[derive(Default)]
pub struct Dialogs {
    waiting: VecDeque<Dialog>,
    frame: DialogFrame,
}

impl Dialogs {
    pub fn open(&mut self, dialog: Dialog) {
        self.waiting
            .retain(|other| std::mem::discriminant(other) != std::mem::discriminant(&dialog));
        self.waiting.push_front(dialog);
        self.frame = DialogFrame::default();
    }

    pub fn show(&mut self, context: &Context, bench: &mut Bench) {
        let (Some(dialog), frame) = (self.waiting.front_mut(), &mut self.frame) else {
            return;
        };
        let title = dialog.title();
        floating(&title, title.clone(), context).show(context, |ui| {
            ui.set_width(WIDTH);
            match dialog {
                Dialog::Project {
                    name,
                    parent,
                    template,
                    is_new,
                } => {
                    if let Some(folder) = project(ui, frame, name, parent, is_new.then_some(&mut *template)) {
                        frame.finish(if *is_new {
                            create(bench, folder, *template)
                        } else {
                            bench.save_as(&folder)
                        });
                    }
                }
                Dialog::FileName { old, name } => {
                    if frame.first_field(ui, &tr!("file-name"), name) | frame.buttons(ui, tr!("ok"), |_| ()) {
                        frame.finish(name_file(bench, old.as_deref(), name));
                    }
                }
                Dialog::Pick(picker) => picker.show(ui, frame, bench),
                Dialog::Unsaved(destination) => unsaved(ui, frame, bench, destination),
                Dialog::Recover(recovery) => recover(ui, frame, bench, recovery),
                Dialog::Reports(reports) => {
                    egui::ScrollArea::vertical().max_height(300.0).show(ui, |ui| {
                        for report in reports.iter() {
                            widgets::diagnostic(ui, report);
                        }
                    });
                    frame.closed = ui.button(tr!("ok")).clicked() || ui.input(|input| input.key_pressed(Key::Escape));
                }
            }
        });
        frame.frames += 1;
        if frame.closed {
            self.waiting.pop_front();
            self.frame = DialogFrame::default();
            context.request_repaint();
        }
    }
}

/// Gives the folder once it is confirmed.
fn project(
    ui: &mut Ui,
    frame: &mut DialogFrame,
    name: &mut String,
    parent: &mut String,
    template: Option<&mut Option<&str>>,
) -> Option<PathBuf> {
    hint(ui, tr!("project-is-a-folder"));
    ui.label(tr!("project-name"));
    let mut confirmed = frame.first_field(ui, &tr!("project-name"), name);
    ui.label(tr!("project-parent"));
    let response = text_field(
        ui,
        &tr!("project-parent"),
        TextEdit::singleline(parent).desired_width(f32::INFINITY),
    );
    confirmed |= entered(ui, &response);
    let main = if template.is_some() {
        tr!("create")
    } else {
        tr!("menu-save")
    };
    if let Some(template) = template {
        ui.label(tr!("project-template"));
        ui.horizontal_wrapped(|ui| {
            ui.selectable_value(template, None, tr!("project-empty"));
            for example in EXAMPLES {
                ui.selectable_value(template, Some(example), example);
            }
        });
    }
    (confirmed | frame.buttons(ui, main, |_| ()) && !name.trim().is_empty())
        .then(|| PathBuf::from(parent.trim()).join(name.trim()))
}

fn create(bench: &mut Bench, folder: PathBuf, template: Option<&str>) -> Result<(), Problem> {
    bench.workspace.files().ensure_empty_folder(&folder)?;
    let template = template.map_or_else(|| Ok(Template::empty()), Template::find)?;
    bench.intents.push(Intent::Leave(Destination::Create(folder, template)));
    Ok(())
}

fn name_file(bench: &mut Bench, old: Option<&str>, name: &str) -> Result<(), Problem> {
    if old == Some(name) {
        return Ok(());
    }
    bench.copy_example();
    let path = bench.workspace.place_for(name)?;
    match old.and_then(|old| bench.workspace.find(old)) {
        Some(index) => {
            let files = bench.workspace.files().clone();
            bench.workspace.buffers[index].rename(&files, &file_name(&path))?;
            bench.intents.push(Intent::OpenTab(file_name(&path)));
        }
        None => {
            let program = crate::lang::program_name(&file_name(&path.with_extension("")));
            bench.add_buffer(Buffer::fresh(path, &format!("PROGRAM {program}\n  \nEND\n")));
        }
    }
    Ok(())
}

fn unsaved(ui: &mut Ui, frame: &mut DialogFrame, bench: &mut Bench, destination: &Destination) {
    ui.label(tr!("unsaved-question", name = bench.workspace.title()));
    let mut discard = false;
    let save = frame.buttons(ui, tr!("menu-save"), |ui| discard = ui.button(tr!("discard")).clicked());
    frame.closed |= save || discard;
    if discard || (save && bench.save(None)) {
        bench.leave(destination.clone());
    }
}

fn recover(ui: &mut Ui, frame: &mut DialogFrame, bench: &mut Bench, recovery: &Recovery) {
    ui.label(tr!("recover-question", name = bench.workspace.title()));
    for name in recovery.file_names() {
        ui.monospace(name);
    }
    ui.add_space(6.0);
    ui.horizontal(|ui| {
        let wanted = ui.add(filled_button(tr!("recover"), theme::GO)).clicked();
        frame.closed = wanted | ui.button(tr!("discard")).clicked();
        if frame.closed {
            bench.answer_recovery(recovery.clone(), wanted);
        }
    });
}
