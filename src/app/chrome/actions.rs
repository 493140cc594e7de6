//! Everything that the menus offer, with its shortcut.

use egui::os::OperatingSystem;
use egui::{Key, KeyboardShortcut, Modifiers};

use crate::app::commands::{
    AppCommand, CommandQueue, DebugCommand, DialogRequest, EditCommand, EditorCommand, FileCommand, PickPurpose,
    PracticeCommand, RunCommand, SettingsCommand, WindowCommand,
};
use crate::app::panels::EditorPanel;
use crate::app::state::{Destination, Direction, SourceLine, State};
use crate::project::workspace::Workspace;
use crate::sim::Rewind;
use crate::sim::debug::RunTarget;

/// What a menu item, a toolbar button or a shortcut does.
#[derive(Clone, Copy, Debug, PartialEq)]
pub enum MenuAction {
    NewProject,
    OpenProject,
    OpenFile,
    NewFile,
    ImportFile,
    Rename,
    DeleteFile,
    Save,
    SaveAs,
    SaveZip,
    Share,
    MakeExercise,
    Export,
    Quit,
    Step(Direction),
    Edit(EditorCommand),
    GoToDefinition,
    RenameSymbol,
    ZoomIn,
    ZoomOut,
    ZoomUsual,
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
    Maximise,
    ResetLayout,
    Help,
    Tour,
}

impl MenuAction {
    /// Whether it works with the project as it stands, and so with a value that has only just been typed.
    pub fn uses_the_project(self) -> bool {
        matches!(
            self,
            Self::Save | Self::Run | Self::Reset | Self::Quit | Self::StepInto | Self::StepOver
        )
    }

    /// `None` if it is about the line at the cursor, and the editor has no cursor.
    fn command(self, editor: &EditorPanel, workspace: &Workspace) -> Option<AppCommand> {
        let active = editor.active(workspace);
        let cursor_line = || {
            editor.cursor(workspace).map(|cursor| SourceLine {
                file: cursor.file.name.clone(),
                line: cursor.line,
            })
        };
        Some(match self {
            Self::NewProject => DialogRequest::NewProject.into(),
            Self::OpenProject => DialogRequest::Pick(PickPurpose::OpenProject).into(),
            Self::OpenFile => DialogRequest::Pick(PickPurpose::OpenFile).into(),
            Self::NewFile => DialogRequest::NameFile(None).into(),
            Self::ImportFile => DialogRequest::Pick(PickPurpose::ImportFile).into(),
            Self::Rename => DialogRequest::NameFile(active.map(|index| workspace.buffers[index].name().into())).into(),
            Self::DeleteFile => DialogRequest::DeleteFile(workspace.buffers[active?].name().into()).into(),
            Self::Save => FileCommand::Save.into(),
            Self::SaveAs => DialogRequest::SaveAs.into(),
            Self::SaveZip => DialogRequest::Pick(PickPurpose::SaveZip).into(),
            Self::Share => FileCommand::Share.into(),
            Self::MakeExercise => PracticeCommand::Author.into(),
            Self::Export => DialogRequest::Pick(PickPurpose::Export).into(),
            Self::Quit => WindowCommand::Leave(Destination::Quit).into(),
            Self::Step(direction) => EditCommand::Step(direction).into(),
            Self::Edit(command) => WindowCommand::Editor(command).into(),
            Self::GoToDefinition => EditCommand::GoToDefinition(editor.cursor(workspace)?).into(),
            Self::RenameSymbol => EditCommand::AskForName(editor.cursor(workspace)?).into(),
            Self::ZoomIn => SettingsCommand::Zoom(Some(1.0)).into(),
            Self::ZoomOut => SettingsCommand::Zoom(Some(-1.0)).into(),
            Self::ZoomUsual => SettingsCommand::Zoom(None).into(),
            Self::Run => RunCommand::Go(None).into(),
            Self::Pause => RunCommand::Pause.into(),
            Self::Stop => RunCommand::Stop.into(),
            Self::Reset => RunCommand::Reset.into(),
            Self::EmergencyStop => RunCommand::EmergencyStop.into(),
            Self::StepBack => DebugCommand::Rewind(Rewind::OneLine).into(),
            Self::StepInto => RunCommand::Go(Some(RunTarget::StepInto)).into(),
            Self::StepOver => RunCommand::Go(Some(RunTarget::StepOver)).into(),
            Self::StepOut => RunCommand::Go(Some(RunTarget::StepOut)).into(),
            Self::RunToCursor => RunCommand::GoToLine(cursor_line()?).into(),
            Self::Breakpoint => DebugCommand::ToggleBreakpoint(cursor_line()?).into(),
            Self::Maximise => WindowCommand::Maximise(None).into(),
            Self::ResetLayout => WindowCommand::ResetLayout.into(),
            Self::Help => WindowCommand::Help(editor.keyword_at_cursor(workspace)).into(),
            Self::Tour => WindowCommand::StartTour.into(),
        })
    }
}

#[derive(Clone, Copy)]
pub struct MenuItem {
    pub action: MenuAction,
    /// A translation key.
    pub label: &'static str,
    pub shortcut: Option<KeyboardShortcut>,
}

impl MenuItem {
    /// The item where browsers or macOS keep its key for themselves. `None` if it has no use there.
    fn adapted(self, is_page: bool, os: OperatingSystem) -> Option<Self> {
        let with_key = |modifiers, key| keyed(self.action, self.label, modifiers, key);
        Some(match self.action {
            MenuAction::Quit if is_page => return None,
            MenuAction::NewFile if is_page => with_key(CTRL, Key::E),
            MenuAction::NewProject if is_page => with_key(CTRL_SHIFT, Key::E),
            MenuAction::ZoomIn | MenuAction::ZoomOut | MenuAction::ZoomUsual if is_page => {
                item(self.action, self.label)
            }
            MenuAction::SaveZip if is_page => item(self.action, "menu-download-zip"),
            MenuAction::Edit(EditorCommand::Replace) if os.is_mac() => with_key(CTRL_SHIFT, Key::F),
            _ => self,
        })
    }

    pub fn shortcut_text(&self, context: &egui::Context) -> String {
        self.shortcut
            .map(|shortcut| context.format_shortcut(&shortcut))
            .unwrap_or_default()
    }
}

const fn item(action: MenuAction, label: &'static str) -> MenuItem {
    MenuItem {
        action,
        label,
        shortcut: None,
    }
}

const fn keyed(action: MenuAction, label: &'static str, modifiers: Modifiers, key: Key) -> MenuItem {
    MenuItem {
        action,
        label,
        shortcut: Some(KeyboardShortcut::new(modifiers, key)),
    }
}

const NONE: Modifiers = Modifiers::NONE;
const CTRL: Modifiers = Modifiers::COMMAND;
const CTRL_SHIFT: Modifiers = Modifiers::COMMAND.plus(Modifiers::SHIFT);

pub const PROJECT_ITEMS: &[MenuItem] = &[
    keyed(MenuAction::NewProject, "menu-new-project", CTRL_SHIFT, Key::N),
    keyed(MenuAction::OpenProject, "menu-open-project", CTRL, Key::O),
    item(MenuAction::OpenFile, "menu-open-file"),
];
pub const FILE_ITEMS: &[MenuItem] = &[
    keyed(MenuAction::NewFile, "menu-new-file", CTRL, Key::N),
    item(MenuAction::ImportFile, "menu-import-file"),
    item(MenuAction::Rename, "menu-rename"),
    item(MenuAction::DeleteFile, "menu-delete-file"),
    keyed(MenuAction::Save, "menu-save", CTRL, Key::S),
    item(MenuAction::SaveAs, "menu-save-as"),
];
pub const SHARE_ITEMS: &[MenuItem] = &[
    item(MenuAction::SaveZip, "menu-save-zip"),
    item(MenuAction::Share, "menu-share"),
    item(MenuAction::MakeExercise, "menu-make-exercise"),
    item(MenuAction::Export, "menu-export"),
];
pub const QUIT_ITEMS: &[MenuItem] = &[keyed(MenuAction::Quit, "menu-quit", CTRL, Key::Q)];
pub const UNDO_ITEMS: &[MenuItem] = &[
    keyed(MenuAction::Step(Direction::Undo), "menu-undo", CTRL, Key::Z),
    keyed(MenuAction::Step(Direction::Redo), "menu-redo", CTRL, Key::Y),
];
/// Their shortcuts belong to whichever text field has the focus, so they are only shown here.
pub const CLIPBOARD_ITEMS: &[MenuItem] = &[
    keyed(MenuAction::Edit(EditorCommand::Cut), "menu-cut", CTRL, Key::X),
    keyed(MenuAction::Edit(EditorCommand::Copy), "menu-copy", CTRL, Key::C),
    keyed(MenuAction::Edit(EditorCommand::Paste), "menu-paste", CTRL, Key::V),
];
pub const EDIT_ITEMS: &[MenuItem] = &[
    keyed(MenuAction::Edit(EditorCommand::Find), "menu-find", CTRL, Key::F),
    keyed(
        MenuAction::Edit(EditorCommand::FindNext),
        "menu-find-next",
        NONE,
        Key::F3,
    ),
    keyed(
        MenuAction::Edit(EditorCommand::FindPrevious),
        "menu-find-previous",
        Modifiers::SHIFT,
        Key::F3,
    ),
    keyed(MenuAction::Edit(EditorCommand::Replace), "menu-replace", CTRL, Key::H),
];
pub const CODE_ITEMS: &[MenuItem] = &[
    keyed(
        MenuAction::Edit(EditorCommand::GoToLine),
        "menu-go-to-line",
        CTRL,
        Key::G,
    ),
    keyed(MenuAction::GoToDefinition, "menu-definition", NONE, Key::F4),
    keyed(MenuAction::RenameSymbol, "menu-rename-symbol", NONE, Key::F2),
    keyed(MenuAction::Edit(EditorCommand::Format), "menu-format", CTRL, Key::B),
    keyed(
        MenuAction::Edit(EditorCommand::ToggleComment),
        "menu-comment",
        CTRL,
        Key::K,
    ),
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
pub const ZOOM_ITEMS: &[MenuItem] = &[
    keyed(MenuAction::ZoomIn, "menu-zoom-in", CTRL, Key::Plus),
    keyed(MenuAction::ZoomOut, "menu-zoom-out", CTRL, Key::Minus),
    keyed(MenuAction::ZoomUsual, "menu-zoom-usual", CTRL, Key::Num0),
];
pub const VIEW_ITEMS: &[MenuItem] = &[
    keyed(MenuAction::Maximise, "menu-maximise", NONE, Key::F7),
    item(MenuAction::ResetLayout, "menu-reset-layout"),
];
/// Second shortcuts, which no menu shows.
const UNLISTED_ITEMS: &[MenuItem] = &[
    keyed(
        MenuAction::Edit(EditorCommand::ToggleComment),
        "menu-comment",
        CTRL,
        Key::Slash,
    ),
    keyed(MenuAction::Step(Direction::Redo), "menu-redo", CTRL_SHIFT, Key::Z),
    keyed(MenuAction::ZoomIn, "menu-zoom-in", CTRL, Key::Equals),
];

/// The items whose shortcuts work wherever the focus is.
pub const GLOBAL_ITEMS: &[&[MenuItem]] = &[
    PROJECT_ITEMS,
    FILE_ITEMS,
    QUIT_ITEMS,
    UNDO_ITEMS,
    EDIT_ITEMS,
    CODE_ITEMS,
    ZOOM_ITEMS,
    RUN_ITEMS,
    STEP_ITEMS,
    CURSOR_ITEMS,
    VIEW_ITEMS,
    HELP_ITEMS,
    UNLISTED_ITEMS,
];

/// Where the menus and the toolbar send their commands. It knows what the editor has in front.
pub struct ActionSender<'a> {
    editor: &'a EditorPanel,
    workspace: &'a Workspace,
    pub is_page: bool,
    pub commands: &'a mut CommandQueue,
}

impl<'a> ActionSender<'a> {
    pub fn new(state: &'a State, editor: &'a EditorPanel, commands: &'a mut CommandQueue) -> Self {
        Self {
            editor,
            workspace: state.documents.workspace(),
            is_page: state.page.is_some(),
            commands,
        }
    }

    /// The items as they are here.
    pub fn adapt(&self, items: &[MenuItem], context: &egui::Context) -> Vec<MenuItem> {
        items
            .iter()
            .filter_map(|item| item.adapted(self.is_page, context.os()))
            .collect()
    }

    pub fn perform(&mut self, action: MenuAction) {
        if let Some(command) = action.command(self.editor, self.workspace) {
            self.commands.send(command);
        }
    }
}
