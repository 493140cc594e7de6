//! Everything that a panel, a view, a dialog or a menu can ask for. This is only data: `operations` carries it out.

use std::path::PathBuf;
use std::sync::Arc;

use super::items::{Item, Placement};
use super::layout::Panel;
use super::state::{Destination, Direction, Keystroke, PortSettings, SourceLine, TimeSpan};
use crate::cell::{CubeSpec, Scene};
use crate::controller::{DragGoal, JogKey, LineNumber, PanelCommand, TaskId};
use crate::lang::action::Bank;
use crate::lang::commands::Keyword;
use crate::lang::fix::Fix;
use crate::lang::ir::symbols::ProgramId;
use crate::lang::{Diagnostic, Message, Place};
use crate::planner::{PlanGoal, PlanMoment};
use crate::project::Project;
use crate::project::built_in::Template;
use crate::project::bundle::Bundle;
use crate::project::recovery::Offer;
use crate::project::settings::Settings;
use crate::project::workspace::TomlPart;
use crate::robot::AXES;
use crate::sim::debug::{Moment, RunTarget};
use crate::sim::{Control, Playback, Rewind};

/// The commands that have been sent and not yet carried out, oldest first.
#[derive(Default)]
pub struct CommandQueue(Vec<AppCommand>);

impl CommandQueue {
    pub fn send(&mut self, command: impl Into<AppCommand>) {
        self.0.push(command.into());
    }

    pub fn take(&mut self) -> Vec<AppCommand> {
        std::mem::take(&mut self.0)
    }
}

macro_rules! subjects {
    ($($subject:ident($command:ty),)*) => {
        pub enum AppCommand {
            $($subject($command),)*
        }

        $(impl From<$command> for AppCommand {
            fn from(command: $command) -> Self {
                Self::$subject(command)
            }
        })*
    };
}

subjects! {
    Run(RunCommand),
    Controller(PanelCommand),
    Input(InputCommand),
    Edit(EditCommand),
    File(FileCommand),
    Debug(DebugCommand),
    Practice(PracticeCommand),
    Class(ClassCommand),
    Plan(PlanCommand),
    Lab(LabCommand),
    Settings(SettingsCommand),
    Feedback(FeedbackCommand),
    Window(WindowCommand),
}

/// Starting and stopping.
pub enum RunCommand {
    /// Goes on from where the world stands, in the text as it is now. If nothing is under way, starts the project.
    Go(Option<RunTarget>),
    /// Goes as far as the first line at or after this one that runs.
    GoToLine(SourceLine),
    Pause,
    Stop,
    EmergencyStop,
    Reset,
    SetPlayback(Playback),
    /// Starts a program by its name, as the pendant does.
    StartProgram(String),
    ControlProgram(ProgramId, Control),
}

/// Keys, switches and wires.
pub enum InputCommand {
    /// A line that the user has typed into the console, after this prompt.
    ConsoleLine {
        prompt: String,
        line: String,
    },
    /// A key that the console passes on as it is pressed.
    ConsoleKey(String),
    /// The jog keys that have gone down and up again since the last such command, and the one that is down now.
    Jog {
        tapped: Vec<JogKey>,
        held: Option<JogKey>,
    },
    /// A handle on the gripper is moved or, with `None`, let go.
    Drag(Option<DragGoal>),
    SetLine {
        bank: Bank,
        line: LineNumber,
        on: bool,
    },
    SetVariable {
        cell: u32,
        value: i32,
    },
    /// `port` counts from 0.
    FeedCom {
        port: usize,
        bytes: Vec<u8>,
    },
    /// `None` closes it.
    SetVirtualPort(Option<PortSettings>),
}

/// Changes to the open project. Buffers and cubes are known by their index.
pub enum EditCommand {
    SetText {
        buffer: usize,
        text: String,
        /// If it was one, it may be undone together with those before it.
        stroke: Option<Keystroke>,
    },
    /// Undo or Redo.
    Step(Direction),
    DeclareMissingNames,
    Fix(Fix),
    /// These three are about the name at a cursor.
    GoToDefinition(Place),
    AskForName(Place),
    Rename(Place, String),
    /// Adds a cube at each place, on whatever is there; if one does not fit, none.
    AddCubes(Vec<[f64; 2]>),
    ChangeCube(usize, CubeSpec),
    Place(Item, Placement),
    Delete(Item),
    /// Takes all of a scene but its cubes.
    SetEquipment(Box<Scene>),
    SetRobot(String),
    SetCountsPer90([u32; AXES]),
}

/// Opening, saving, importing and exporting.
pub enum FileCommand {
    /// Makes a project from an example, or a blank one.
    NewProject {
        folder: PathBuf,
        example: Option<&'static str>,
    },
    /// Opens a project, programs on their own, or a scene for this project.
    Open(Vec<PathBuf>),
    /// Leaves without asking about unsaved work.
    Leave(Destination),
    SaveAndLeave(Destination),
    Save,
    SaveAs(PathBuf),
    NewFile(String),
    RenameFile {
        old: String,
        new: String,
    },
    DeleteFile(String),
    ImportFile(PathBuf),
    /// Takes in what the browser has been given, by dialog or drop.
    Upload(PickPurpose, Vec<UploadedFile>),
    /// Opens a copy of what is in a link.
    OpenLink(String),
    RenameProject {
        folder: PathBuf,
        name: String,
    },
    DeleteProject(PathBuf),
    /// Ends a buffer's conflict with a change made outside.
    ResolveConflict {
        buffer: usize,
        keep_mine: bool,
    },
    /// The same for the scene or the manifest.
    SettleToml {
        part: TomlPart,
        keep_mine: bool,
    },
    AnswerRecovery(Box<Offer>, RecoveryAnswer),
    LoadScene(PathBuf),
    SaveScene(PathBuf),
    /// Writes the project as it stands, saved or not.
    SaveZip(PathBuf),
    /// Shows a link to the project.
    Share,
    /// Writes what the real controller accepts.
    Export(PathBuf),
    /// Writes the arm's motion over the stretch that the plots show.
    ExportCsv(PathBuf),
}

pub struct UploadedFile {
    /// Starts with the name of the folder that was chosen, if one was.
    pub path: String,
    pub bytes: Vec<u8>,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum RecoveryAnswer {
    Restore,
    /// The recovered work becomes a project of its own.
    KeepBoth,
    Discard,
}

/// Watches are known by their index.
pub enum DebugCommand {
    /// Like `Rewind::To`, but a later seek replaces one that has not been sent yet.
    Seek(Moment),
    Rewind(Rewind),
    SetSpan(TimeSpan),
    /// Chooses the task that the steps are about.
    Focus(TaskId),
    ToggleBreakpoint(SourceLine),
    RemoveBreakpoint(SourceLine),
    SetCondition(SourceLine, String),
    AddWatch(String),
    RemoveWatch(usize),
    StopOnChange(usize, bool),
    StopOnFault(bool),
    StopOnOutput(bool),
    ShowPreview(bool),
}

pub enum PracticeCommand {
    /// Goes back to an earlier attempt at an exercise, or else makes a project from its starter.
    Start(String),
    /// Starts the open exercise afresh, in a new project.
    Restart,
    /// Gives the project the scene of the exercise's first case.
    RestoreScene,
    /// Offers to make an exercise of the project.
    Author,
    SaveExercise {
        name: String,
        files: Template,
    },
    ShareExercise {
        name: String,
        files: Template,
    },
    Check,
    WatchCase(usize),
    ShowTargets(bool),
}

pub enum PlanCommand {
    SetGoal(PlanGoal),
    SetGoals(Vec<PlanGoal>),
    PlaceGhosts(bool),
    Start,
    Cancel,
    /// Plans for the exercise's own goals.
    Hint,
    /// Has the views show a moment of the plan, or the real world again.
    Show(Option<Arc<PlanMoment>>),
    /// Into a new file of the project.
    Write,
    Run(String),
}

pub enum ClassCommand {
    Show,
    SetExercise(String),
    SetDownload(PathBuf),
    SaveCsv(PathBuf),
    SaveFeedback(PathBuf),
    /// The student with this index.
    Watch(usize),
}

/// A visit to a real controller. In a browser the port has no name, since the browser asks for it.
pub enum LabCommand {
    ListPorts,
    Send { port: String },
    Pull { port: String },
    AllowReplacing,
    Cancel,
}

pub enum SettingsCommand {
    Replace(Box<Settings>),
    MarkWelcomed,
    SetLinkBase(String),
    /// Makes the editor's font this many points larger. `None` gives it its usual size.
    Zoom(Option<f32>),
}

/// Messages and highlights, which change nothing else.
pub enum FeedbackCommand {
    Remark(Message),
    Report(Diagnostic),
    /// Like `Report`, and the pendant's display says that its entry was refused.
    RefuseEntry(Diagnostic),
    /// Why the browser does not keep our files, or `None` once it does.
    StorageTrouble(Option<String>),
    Select(Option<Item>),
    SelectPosition(Option<u32>),
}

/// What changes the window itself. These wait until every panel has been drawn.
pub enum WindowCommand {
    Show(Panel),
    Hide(Panel),
    DockAgain(Panel),
    /// Or ends that. `None` is the panel under the pointer.
    Maximise(Option<Panel>),
    GoTo(Place),
    OpenTab(String),
    Editor(EditorCommand),
    /// Adds a line of ACL after the one at the cursor.
    InsertLine(String),
    Help(Option<Keyword>),
    OpenDialog(DialogRequest),
    /// Opens the browser's own file dialog.
    AskForUpload(PickPurpose),
    /// Leaves the project, but asks first if there is unsaved work.
    Leave(Destination),
    StartTour,
    ResetLayout,
    Close,
}

/// What the Edit menu asks of the editor.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum EditorCommand {
    Cut,
    Copy,
    Paste,
    Find,
    FindNext,
    FindPrevious,
    Replace,
    GoToLine,
    ToggleComment,
    Format,
}

pub enum DialogRequest {
    NewProject,
    SaveAs,
    /// Names a new file, or renames this one.
    NameFile(Option<String>),
    DeleteFile(String),
    /// Asks for a new name for the one at a cursor.
    Rename {
        cursor: Place,
        name: String,
    },
    Pick(PickPurpose),
    Unsaved(Destination),
    Recover(Box<Offer>),
    Reports(Vec<Diagnostic>),
    Share(Box<Shareable>),
    Projects,
    Class,
    /// From this solution and its scene.
    MakeExercise(Box<Project>),
}

/// What a link can be made of.
pub struct Shareable {
    pub contents: LinkContents,
    pub base: LinkBase,
}

/// An exercise is as a student would start it.
pub enum LinkContents {
    Project(Bundle),
    Exercise(Bundle),
    Either { project: Bundle, exercise: Bundle },
}

/// The address of the browser version.
pub enum LinkBase {
    /// That of the page that we run in.
    Own(String),
    Typed(String),
}

impl From<DialogRequest> for AppCommand {
    fn from(request: DialogRequest) -> Self {
        WindowCommand::OpenDialog(request).into()
    }
}

/// What a file or a folder is chosen for.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum PickPurpose {
    OpenProject,
    OpenFile,
    ImportFile,
    LoadScene,
    SaveScene,
    SaveZip,

    OpenExercise,
    Export,
    ExportCsv,
    ClassExercise,
    ClassZip,
    ClassFolder,
    ClassCsv,
    ClassFeedback,
}
