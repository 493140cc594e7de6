//! The editor's right-click menu.

use egui::Ui;

use super::edits::keyword_of;
use crate::app::commands::{
    AppCommand, CommandQueue, DebugCommand, EditCommand, EditorCommand, RunCommand, WindowCommand,
};
use crate::app::locale::tr;
use crate::app::state::SourceLine;
use crate::lang::Place;

pub fn show(ui: &mut Ui, cursor: &Place, commands: &mut CommandQueue) {
    let edit = |command| WindowCommand::Editor(command).into();
    let line = || SourceLine {
        file: cursor.file.name.clone(),
        line: cursor.line,
    };
    let groups: [Vec<(String, AppCommand)>; 4] = [
        vec![
            (tr!("menu-cut"), edit(EditorCommand::Cut)),
            (tr!("menu-copy"), edit(EditorCommand::Copy)),
            (tr!("menu-paste"), edit(EditorCommand::Paste)),
        ],
        vec![
            (
                tr!("menu-definition"),
                EditCommand::GoToDefinition(cursor.clone()).into(),
            ),
            (
                tr!("menu-rename-symbol"),
                EditCommand::AskForName(cursor.clone()).into(),
            ),
            (
                tr!("menu-help-command"),
                WindowCommand::Help(keyword_of(cursor.text())).into(),
            ),
        ],
        vec![
            (tr!("menu-comment"), edit(EditorCommand::ToggleComment)),
            (tr!("menu-format"), edit(EditorCommand::Format)),
        ],
        vec![
            (tr!("toggle-breakpoint"), DebugCommand::ToggleBreakpoint(line()).into()),
            (tr!("run-to-cursor"), RunCommand::GoToLine(line()).into()),
        ],
    ];
    for (index, group) in groups.into_iter().enumerate() {
        if index > 0 {
            ui.separator();
        }
        for (label, command) in group {
            if ui.button(label).clicked() {
                commands.send(command);
            }
        }
    }
}
