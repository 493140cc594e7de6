//! Everything that the menus offer, with its shortcut.

use egui::{Key, KeyboardShortcut, Modifiers};

use crate::app::panels::editor::Edit;

/// What a menu item, a toolbar button or a shortcut does.
#[derive(Clone, Copy, Debug, PartialEq)]
pub enum Action {
    NewProject,
    OpenProject,
    OpenFile,
    NewFile,
    ImportFile,
    Rename,
    Save,
    SaveAll,
    SaveAs,
    Export,
    Quit,
    Edit(Edit),
    Run,
    Pause,
    Stop,
    Reset,
    EmergencyStop,
    StepBack,
    StepInto,
    StepOver,
    StepOut,
    RunToCursor,
    Breakpoint,
    ResetLayout,
    Help,
    Tour,
}

pub struct Item {
    pub action: Action,
    pub label: &'static str,
    pub shortcut: Option<KeyboardShortcut>,
}

pub const fn item(action: Action, label: &'static str) -> Item {
    Item {
        action,
        label,
        shortcut: None,
    }
}

pub const fn keyed(action: Action, label: &'static str, modifiers: Modifiers, key: Key) -> Item {
    Item {
        action,
        label,
        shortcut: Some(KeyboardShortcut::new(modifiers, key)),
    }
}

const NONE: Modifiers = Modifiers::NONE;
pub const CTRL: Modifiers = Modifiers::COMMAND;
const CTRL_SHIFT: Modifiers = Modifiers::COMMAND.plus(Modifiers::SHIFT);

pub const PROJECT_ITEMS: &[Item] = &[
    keyed(Action::NewProject, "menu-new-project", CTRL_SHIFT, Key::N),
    keyed(Action::OpenProject, "menu-open-project", CTRL, Key::O),
    item(Action::OpenFile, "menu-open-file"),
];
pub const FILE_ITEMS: &[Item] = &[
    keyed(Action::NewFile, "menu-new-file", CTRL, Key::N),
    item(Action::ImportFile, "menu-import-file"),
    keyed(Action::Rename, "menu-rename", NONE, Key::F2),
    keyed(Action::Save, "menu-save", CTRL, Key::S),
    keyed(Action::SaveAll, "menu-save-all", CTRL_SHIFT, Key::S),
    item(Action::SaveAs, "menu-save-as"),
    item(Action::Export, "menu-export"),
    keyed(Action::Quit, "menu-quit", CTRL, Key::Q),
];
/// Their shortcuts belong to whichever text field has the focus, so they are only shown here.
pub const CLIPBOARD_ITEMS: &[Item] = &[
    keyed(Action::Edit(Edit::Undo), "menu-undo", CTRL, Key::Z),
    keyed(Action::Edit(Edit::Redo), "menu-redo", CTRL, Key::Y),
    keyed(Action::Edit(Edit::Cut), "menu-cut", CTRL, Key::X),
    keyed(Action::Edit(Edit::Copy), "menu-copy", CTRL, Key::C),
    keyed(Action::Edit(Edit::Paste), "menu-paste", CTRL, Key::V),
];
pub const EDIT_ITEMS: &[Item] = &[
    keyed(Action::Edit(Edit::Find), "menu-find", CTRL, Key::F),
    keyed(Action::Edit(Edit::FindNext), "menu-find-next", NONE, Key::F3),
    keyed(Action::Edit(Edit::Replace), "menu-replace", CTRL, Key::H),
    keyed(Action::Edit(Edit::ToggleComment), "menu-comment", CTRL, Key::K),
];
pub const RUN_ITEMS: &[Item] = &[
    keyed(Action::Run, "run", NONE, Key::F5),
    keyed(Action::Pause, "pause", NONE, Key::F6),
    keyed(Action::Stop, "stop", Modifiers::SHIFT, Key::F5),
    keyed(Action::Reset, "reset-cell", CTRL, Key::R),
    keyed(Action::EmergencyStop, "emergency-stop", NONE, Key::F12),
];
pub const STEP_ITEMS: &[Item] = &[
    keyed(Action::StepBack, "step-back", NONE, Key::F8),
    keyed(Action::StepOver, "step-over", NONE, Key::F10),
    keyed(Action::StepInto, "step-into", NONE, Key::F11),
    keyed(Action::StepOut, "step-out", Modifiers::SHIFT, Key::F11),
];
pub const CURSOR_ITEMS: &[Item] = &[
    keyed(Action::RunToCursor, "run-to-cursor", CTRL, Key::F10),
    keyed(Action::Breakpoint, "toggle-breakpoint", NONE, Key::F9),
];
pub const HELP_ITEMS: &[Item] = &[
    keyed(Action::Help, "menu-help-command", NONE, Key::F1),
    item(Action::Tour, "menu-tour"),
];
