//! One frame of the whole window.

use egui::{Id, Ui};
use egui_dock::{DockArea, TabViewer};

use super::bench::{Bench, Intent};
use super::chrome::tour::Tour;
use super::dialogs::{Dialog, Dialogs};
use super::documents::Destination;
use super::environment::Environment;
use super::layout::{Dock, Panel};
use super::locale::set_language;
use super::panels::Panels;
use super::start::Start;
use super::{chrome, theme};
use crate::project::built_in::EXAMPLES;
use crate::project::settings::{Settings, Theme};
use crate::project::workspace::Workspace;
use crate::project::{self, Problem};
use crate::sim::Request;
use crate::wording::Language;

pub struct Workbench {
    pub bench: Bench,
    pub panels: Panels,
    dock: Dock,
    dialogs: Dialogs,
    tour: Tour,
    /// The command line's choice until the user makes another, and else the system's.
    default_language: Language,
    applied_look: Option<(Theme, f32)>,
}

impl Workbench {
    pub fn new(start: &Start, environment: Environment) -> Result<Self, Problem> {
        let Environment {
            files,
            folders,
            concurrency,
        } = environment;
        let stored = Settings::load(&files, &folders);
        let mut settings = stored.as_ref().cloned().unwrap_or_default();
        settings.language = start.language.or(settings.language);
        let default_language = Language::of_system();
        set_language(settings.language.unwrap_or(default_language));

        let last = settings
            .recent
            .first()
            .filter(|last| files.exists(last))
            .and_then(|last| Workspace::open(&files, std::slice::from_ref(last)).ok());
        let (mut workspace, mut reports) = match last {
            _ if !start.paths.is_empty() => Workspace::open(&files, &start.paths)?,
            Some(last) => last,
            None => (Workspace::example(&files, EXAMPLES[0])?, Vec::new()),
        };
        if let Some(path) = &start.scene {
            workspace
                .scene
                .assume(project::read_scene(&files.read_text(path)?.source)?);
        }
        start
            .robot
            .as_deref()
            .map(|robot| workspace.project().setup(Some(robot)))
            .transpose()?;

        let dock = Dock::remembered(&settings);
        let attended = start.screenshot.is_none();
        let tour = Tour::new(attended && !settings.welcomed && start.paths.is_empty());
        let mut bench = Bench::new(workspace, settings.clone(), folders, concurrency)?;
        bench.autosave.saved_settings = Some(settings).filter(|_| attended && stored.is_ok());
        bench.robot.clone_from(&start.robot);
        reports.extend(stored.err().map(|problem| *problem));
        bench.begin(reports);
        if start.run {
            bench.launch(None);
        }
        if let Some(screenshot) = &start.screenshot {
            bench.request(Request::RunTo(screenshot.at_tick));
        }
        Ok(Self {
            bench,
            panels: Panels::default(),
            dock,
            dialogs: Dialogs::default(),
            tour,
            default_language,
            applied_look: None,
        })
    }

    pub fn title(&self) -> String {
        let workspace = &self.bench.workspace;
        format!(
            "{}{} - scorbot-sim",
            workspace.title(),
            if workspace.is_edited() { " *" } else { "" }
        )
    }

    pub fn ask_to_quit(&mut self) {
        self.bench.intents.push(Intent::Leave(Destination::Quit));
    }

    pub fn ui(&mut self, ui: &mut Ui) {
        let context = ui.ctx().clone();
        let bench = &mut self.bench;
        set_language(bench.settings.language.unwrap_or(self.default_language));
        let look = (bench.settings.theme, bench.settings.ui_scale);
        // Scaling the window under a pointer that is dragging the slider would make the slider run away.
        if self.applied_look != Some(look) && !ui.input(|input| input.pointer.any_down()) {
            theme::apply(&context, look.0, look.1);
            ui.set_style(context.global_style());
            self.applied_look = Some(look);
            context.request_repaint();
        }
        bench.background.attach(&context);
        if let Some(wait) = bench.poll() {
            context.request_repaint_after(wait);
        }
        bench.receive();
        let dropped: Vec<_> = ui.input(|input| {
            input
                .raw
                .dropped_files
                .iter()
                .map(|file| file.path().to_owned())
                .collect()
        });
        bench.open_paths(dropped);

        chrome::show(ui, bench, &self.panels);
        self.panels.begin_frame();
        let mut style = egui_dock::Style::from_egui(ui.style());
        style.tab.tab_body.inner_margin = egui::Margin::same(6);
        style.tab.tab_body.bg_fill = egui::Color32::TRANSPARENT;
        style.tab_bar.show_scroll_bar_on_overflow = false;
        DockArea::new(&mut self.dock.0)
            .style(style)
            .show_close_buttons(false)
            .show_leaf_close_all_buttons(false)
            .show_leaf_collapse_buttons(false)
            .show_inside(
                ui,
                &mut Tabs {
                    bench,
                    panels: &mut self.panels,
                },
            );
        self.panels.end_frame(&context, bench);
        self.dialogs.show(&context, bench);
        self.tour.show(&context, bench, &self.dock);

        while !self.bench.intents.is_empty() {
            for intent in std::mem::take(&mut self.bench.intents) {
                self.fulfil(intent);
            }
            context.request_repaint();
        }
        self.dock.remember(&mut self.bench.settings);
        self.bench.debug_chores();
        self.bench.do_chores(&context);
    }

    fn fulfil(&mut self, intent: Intent) {
        match intent {
            Intent::Show(panel) => self.dock.show(panel),
            Intent::GoTo(place) => {
                self.dock.show(Panel::Editor);
                self.panels.editor.go_to(place);
            }
            Intent::OpenTab(name) => {
                self.dock.show(Panel::Editor);
                self.panels.editor.open(name);
            }
            Intent::Edit(edit) => {
                self.dock.show(Panel::Editor);
                self.panels.editor.queue(edit);
            }
            Intent::Help(keyword) => {
                self.dock.show(Panel::Help);
                self.panels.help.look_up(keyword);
            }
            Intent::Dialog(dialog) => self.dialogs.open(dialog),
            Intent::Leave(destination) if self.bench.workspace.is_edited() => {
                self.dialogs.open(Dialog::Unsaved(destination))
            }
            Intent::Leave(destination) => self.bench.leave(destination),
            Intent::Tour => self.tour.start(),
            Intent::ResetLayout => self.dock = Dock::usual(),
        }
    }
}

struct Tabs<'a> {
    bench: &'a mut Bench,
    panels: &'a mut Panels,
}

impl TabViewer for Tabs<'_> {
    type Tab = Panel;

    fn id(&mut self, panel: &mut Panel) -> Id {
        Id::new(*panel)
    }

    fn title(&mut self, panel: &mut Panel) -> egui::WidgetText {
        match (*panel, self.bench.checked.diagnostics.len() + self.bench.troubles.len()) {
            (Panel::Problems, count @ 1..) => format!("{} ({count})", panel.title()).into(),
            _ => panel.title().into(),
        }
    }

    fn on_tab_button(&mut self, panel: &mut Panel, response: &egui::Response) {
        response.widget_info(|| egui::WidgetInfo::labeled(egui::WidgetType::Button, true, panel.title()));
    }

    fn ui(&mut self, ui: &mut Ui, panel: &mut Panel) {
        self.panels.show(ui, *panel, self.bench);
    }

    /// The window's clear colour shows instead, which costs a software renderer next to nothing.
    fn clear_background(&self, _: &Panel) -> bool {
        false
    }

    /// Each panel scrolls the part of it that should.
    fn scroll_bars(&self, _: &Panel) -> [bool; 2] {
        [false, false]
    }
}
