//! Everything that the menus offer, with its shortcut.

use egui::{Key, KeyboardShortcut, Modifiers};

use crate::app::panels::editor::Edit;

/// What a menu item, a toolbar button or a shortcut does.
#[derive(Clone, Copy, Debug, PartialEq)]
pub enum MenuAction {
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

pub struct MenuItem {
    pub action: MenuAction,
    pub label: &'static str,
    pub shortcut: Option<KeyboardShortcut>,
}

pub const fn item(action: MenuAction, label: &'static str) -> MenuItem {
    MenuItem {
        action,
        label,
        shortcut: None,
    }
}

pub const fn keyed(action: MenuAction, label: &'static str, modifiers: Modifiers, key: Key) -> MenuItem {
    MenuItem {
        action,
        label,
        shortcut: Some(KeyboardShortcut::new(modifiers, key)),
    }
}

const NONE: Modifiers = Modifiers::NONE;
pub const CTRL: Modifiers = Modifiers::COMMAND;
const CTRL_SHIFT: Modifiers = Modifiers::COMMAND.plus(Modifiers::SHIFT);

pub const PROJECT_ITEMS: &[MenuItem] = &[
    keyed(MenuAction::NewProject, "menu-new-project", CTRL_SHIFT, Key::N),
    keyed(MenuAction::OpenProject, "menu-open-project", CTRL, Key::O),
    item(MenuAction::OpenFile, "menu-open-file"),
];
pub const FILE_ITEMS: &[MenuItem] = &[
    keyed(MenuAction::NewFile, "menu-new-file", CTRL, Key::N),
    item(MenuAction::ImportFile, "menu-import-file"),
    keyed(MenuAction::Rename, "menu-rename", NONE, Key::F2),
    keyed(MenuAction::Save, "menu-save", CTRL, Key::S),
    keyed(MenuAction::SaveAll, "menu-save-all", CTRL_SHIFT, Key::S),
    item(MenuAction::SaveAs, "menu-save-as"),
    item(MenuAction::Export, "menu-export"),
    keyed(MenuAction::Quit, "menu-quit", CTRL, Key::Q),
];
/// Their shortcuts belong to whichever text field has the focus, so they are only shown here.
pub const CLIPBOARD_ITEMS: &[MenuItem] = &[
    keyed(MenuAction::Edit(Edit::Undo), "menu-undo", CTRL, Key::Z),
    keyed(MenuAction::Edit(Edit::Redo), "menu-redo", CTRL, Key::Y),
    keyed(MenuAction::Edit(Edit::Cut), "menu-cut", CTRL, Key::X),
    keyed(MenuAction::Edit(Edit::Copy), "menu-copy", CTRL, Key::C),
    keyed(MenuAction::Edit(Edit::Paste), "menu-paste", CTRL, Key::V),
];
pub const EDIT_ITEMS: &[MenuItem] = &[
    keyed(MenuAction::Edit(Edit::Find), "menu-find", CTRL, Key::F),
    keyed(MenuAction::Edit(Edit::FindNext), "menu-find-next", NONE, Key::F3),
    keyed(MenuAction::Edit(Edit::Replace), "menu-replace", CTRL, Key::H),
    keyed(MenuAction::Edit(Edit::ToggleComment), "menu-comment", CTRL, Key::K),
];
pub const RUN_ITEMS: &[MenuItem] = &[
    keyed(MenuAction::Run, "run", NONE, Key::F5),
    keyed(MenuAction::Pause, "pause", NONE, Key::F6),
    keyed(MenuAction::Stop, "stop", Modifiers::SHIFT, Key::F5),
    keyed(MenuAction::Reset, "reset-cell", CTRL, Key::R),
    keyed(MenuAction::EmergencyStop, "emergency-stop", NONE, Key::F12),
];
pub const STEP_ITEMS: &[MenuItem] = &[
    keyed(MenuAction::StepBack, "step-back", NONE, Key::F8),
    keyed(MenuAction::StepOver, "step-over", NONE, Key::F10),
    keyed(MenuAction::StepInto, "step-into", NONE, Key::F11),
    keyed(MenuAction::StepOut, "step-out", Modifiers::SHIFT, Key::F11),
];
pub const CURSOR_ITEMS: &[MenuItem] = &[
    keyed(MenuAction::RunToCursor, "run-to-cursor", CTRL, Key::F10),
    keyed(MenuAction::Breakpoint, "toggle-breakpoint", NONE, Key::F9),
];
pub const HELP_ITEMS: &[MenuItem] = &[
    keyed(MenuAction::Help, "menu-help-command", NONE, Key::F1),
    item(MenuAction::Tour, "menu-tour"),
];
