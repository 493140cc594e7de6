//! One frame of the whole window: draw each part from the state, then carry out the commands that it sent.

use std::path::{Path, PathBuf};

use egui::{Context, Ui};

use super::background::Background;
use super::chrome::{self, Tour};
use super::commands::{AppCommand, DialogRequest, FileCommand, PickPurpose, WindowCommand};
use super::dialogs::Dialogs;
use super::docked::DockedPanels;
use super::environment::Environment;
use super::layout::{Dock, Panel};
use super::locale::set_language;
use super::panels::Panels;
use super::start::Start;
use super::state::{Destination, Documents, Opened, Page, Preferences, State};
use super::store::Store;
use super::views::View3d;
use super::{operations, theme};
use crate::platform::FileDialogMode;
use crate::project::Problem;
use crate::project::settings::{Settings, Theme};
use crate::project::workspace::Home;
use crate::sim::Request;
use crate::wording::Language;

pub struct Workbench {
    store: Store,
    background: Background,
    panels: Panels,
    dock: Dock,
    dialogs: Dialogs,
    tour: Tour,
    system_language: Language,
    applied_style: Option<WindowStyle>,
    upload_request: Option<PickPurpose>,
    /// For this many more frames, the focus may be on its way to a field that has just been asked for.
    unsettled_frames: u8,
    has_quit: bool,
}

#[derive(Clone, Copy, PartialEq)]
struct WindowStyle {
    theme: Theme,
    scale: f32,
}

impl Workbench {
    pub fn new(start: &Start, environment: Environment) -> Result<Self, Problem> {
        let Environment {
            files,
            folders,
            concurrency,
            ports,
            page,
        } = environment;
        let stored = Settings::load(&files, &folders);
        let mut settings = stored.as_ref().cloned().unwrap_or_default();
        settings.language = start.language.or(settings.language);
        let system_language = Language::of_system();
        set_language(settings.language.unwrap_or(system_language));

        let Opened {
            workspace,
            mut reports,
            origin,
        } = start.first_project(&settings, &files, &folders)?;
        let is_attended = start.screenshot.is_none();
        let dock = Dock::remembered(&settings);
        let tour = Tour::new(is_attended && !settings.welcomed && matches!(workspace.home, Home::Example(_)));
        let background = Background::new(concurrency);
        let preferences = Preferences::new(settings, is_attended && stored.is_ok(), files, folders.clone());
        let documents = Documents::new(workspace, folders, start.robot.clone(), &background);
        let mut state = State::new(documents, preferences, page, ports, &background)?;

        if let Err(problem) = stored {
            reports.push(*problem);
        }
        let mut window_commands = Vec::new();
        operations::start_work(reports, origin, &mut state, &mut window_commands);
        if start.run {
            operations::launch(None, &mut state, &mut window_commands);
        }
        if let Some(screenshot) = &start.screenshot {
            state.sim.request(Request::RunTo(screenshot.at_tick));
        }
        Ok(Self {
            store: Store { state, window_commands },
            panels: Panels::default(),
            dock,
            dialogs: Dialogs::new(background.clone()),
            background,
            tour,
            system_language,
            applied_style: None,
            upload_request: None,
            unsettled_frames: 0,
            has_quit: false,
        })
    }

    pub fn state(&self) -> &State {
        &self.store.state
    }

    #[cfg(test)]
    pub fn state_mut(&mut self) -> &mut State {
        &mut self.store.state
    }

    pub fn panels(&self) -> &Panels {
        &self.panels
    }

    pub fn view_3d_mut(&mut self) -> &mut View3d {
        self.panels.view_3d_mut()
    }

    /// Whether the Edit menu has asked for the clipboard's text, which only the host can read.
    pub fn take_paste_request(&mut self) -> bool {
        self.panels.editor_mut().take_paste_request()
    }

    /// What the browser's file dialog is wanted for, which only the host can open.
    pub fn take_upload_request(&mut self) -> Option<PickPurpose> {
        self.upload_request.take()
    }

    pub fn background(&self) -> &Background {
        &self.background
    }

    pub fn title(&self) -> String {
        let workspace = self.state().documents.workspace();
        let mark = if workspace.is_edited() { " *" } else { "" };
        format!("{}{mark} - scorbot-sim", workspace.title())
    }

    /// Keys that came sooner would go to the field that is being left, or to none.
    pub fn is_ready_for_keys(&self) -> bool {
        self.unsettled_frames == 0
    }

    pub fn has_quit(&self) -> bool {
        self.has_quit
    }

    /// Carries out a command from outside the frame.
    pub fn send(&mut self, command: impl Into<AppCommand>) {
        self.store.carry_out(command.into());
    }

    pub fn ask_to_quit(&mut self) {
        self.send(WindowCommand::Leave(Destination::Quit));
    }

    pub fn ui(&mut self, ui: &mut Ui) {
        let context = &ui.ctx().clone();
        self.apply_settings(ui);
        self.take_in_news(context);
        self.draw(ui, context);
        operations::grant_wishes(&mut self.store.state, &mut self.store.window_commands);
        self.obey_window_commands(context);
        let state = &mut self.store.state;
        if !context.input(|input| input.pointer.any_down()) {
            state.history.end_gesture();
        }
        state
            .preferences
            .set_layout(self.dock.docked_layout(), self.dock.floating_layout());
        if let Some(wait) = operations::end_frame(state, &mut self.store.window_commands) {
            context.request_repaint_after(wait);
        }
        if !self.store.window_commands.is_empty() {
            context.request_repaint();
        }
    }

    fn apply_settings(&mut self, ui: &mut Ui) {
        let settings = self.state().preferences.settings();
        set_language(settings.language.unwrap_or(self.system_language));
        let style = WindowStyle {
            theme: settings.theme,
            scale: settings.ui_scale,
        };
        // Rescaling during a drag would move the scale's slider out from under the pointer.
        if self.applied_style != Some(style) && !ui.input(|input| input.pointer.any_down()) {
            theme::apply(ui.ctx(), style.theme, style.scale);
            ui.set_style(ui.ctx().global_style());
            self.applied_style = Some(style);
            ui.ctx().request_repaint();
        }
    }

    /// From the simulation, a running check, and files dropped on the window.
    fn take_in_news(&mut self, context: &Context) {
        self.background.attach(context);
        let Store { state, window_commands } = &mut self.store;
        if let Some(wait) = state.sim.poll() {
            context.request_repaint_after(wait);
        }
        operations::receive_news(state, window_commands);
        if let Some(passed) = state.practice.poll() {
            state.preferences.mark_passed(passed.identity());
        }
        state.class.poll();
        if let Some(wait) = operations::advance_visit(state) {
            context.request_repaint_after(wait);
        }
        let dropped: Vec<PathBuf> = context.input(|input| {
            input
                .raw
                .dropped_files
                .iter()
                .map(|file| file.path().to_owned())
                .collect()
        });
        if !dropped.is_empty() {
            self.send(FileCommand::Open(dropped));
        }
    }

    fn draw(&mut self, ui: &mut Ui, context: &Context) {
        let Self {
            store,
            panels,
            dock,
            dialogs,
            tour,
            ..
        } = self;
        let shortcuts = chrome::take_shortcuts(ui, &store.state, panels.editor());
        store.draw(context, |state, commands| {
            chrome::show(ui, state, panels.editor(), commands);
        });
        panels.begin_frame(dialogs.is_open());
        dock.fit(ui, store.state.messages.log().is_unused());
        let mut docked = DockedPanels::new(ui, dock, store, panels);
        dock.show(ui, &mut docked);
        store.draw(context, |state, commands| panels.end_frame(context, state, commands));
        store.draw(context, |_, commands| *commands = shortcuts);
        let submitted = store.draw(context, |state, commands| dialogs.show(context, state, commands));
        if let Some(command) = submitted {
            dialogs.conclude(store.try_carry_out(command));
            context.request_repaint();
        }
        store.draw(context, |state, commands| tour.show(context, state, dock, commands));
    }

    /// One may lead to more: leaving a project opens the next one's first file.
    fn obey_window_commands(&mut self, context: &Context) {
        self.unsettled_frames = self.unsettled_frames.saturating_sub(1);
        while !self.store.window_commands.is_empty() {
            self.unsettled_frames = 2;
            for command in std::mem::take(&mut self.store.window_commands) {
                self.obey(command, context);
            }
            context.request_repaint();
        }
    }

    fn obey(&mut self, command: WindowCommand, context: &Context) {
        let state = &self.store.state;
        match command {
            WindowCommand::Show(panel) => self.dock.bring_to_front(panel),
            WindowCommand::Hide(panel) => self.dock.close(panel),
            WindowCommand::DockAgain(panel) => self.dock.dock_again(panel),
            WindowCommand::Maximise(panel) => self.dock.toggle_maximised(panel, context.pointer_latest_pos()),
            WindowCommand::GoTo(place) => {
                self.dock.bring_to_front(Panel::Editor);
                self.panels.editor_mut().go_to(place);
            }
            WindowCommand::OpenTab(name) => {
                self.dock.bring_to_front(Panel::Editor);
                self.panels.editor_mut().open(name);
            }
            WindowCommand::Editor(command) => {
                self.dock.bring_to_front(Panel::Editor);
                self.panels.editor_mut().queue(command);
            }
            WindowCommand::InsertLine(line) => {
                self.dock.bring_to_front(Panel::Editor);
                self.panels.editor_mut().insert_line(line);
            }
            WindowCommand::Help(keyword) => {
                self.dock.show_beside(Panel::Help, Panel::Editor);
                self.panels.help_mut().look_up(keyword);
            }
            WindowCommand::OpenDialog(DialogRequest::Pick(purpose)) if state.page.is_some() => {
                self.pick_in_page(purpose);
            }
            WindowCommand::OpenDialog(request) => self.dialogs.open(request, state),
            WindowCommand::AskForUpload(purpose) => self.upload_request = Some(purpose),
            WindowCommand::Leave(destination) if state.documents.workspace().is_edited() => {
                self.dialogs.open(DialogRequest::Unsaved(destination), state);
            }
            WindowCommand::Leave(destination) => self.send(FileCommand::Leave(destination)),
            WindowCommand::StartTour => self.tour.start(),
            WindowCommand::ResetLayout => self.dock = Dock::usual(),
            WindowCommand::Close => self.has_quit = true,
        }
    }

    /// A page has no paths to choose from: it downloads what it writes, and is handed what it reads.
    fn pick_in_page(&mut self, purpose: PickPurpose) {
        match purpose.mode(&self.state().documents.workspace().title()) {
            FileDialogMode::Save { suggested_name } => {
                self.send(purpose.command(Path::new(Page::DOWNLOADS).join(suggested_name)));
            }
            FileDialogMode::OpenFolder => self.send(DialogRequest::Projects),
            FileDialogMode::OpenFile => self.upload_request = Some(purpose),
        }
    }
}
