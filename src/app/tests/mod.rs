//! The workbench without a window, worked by clicks and keys through egui_kittest.

mod autosave;
mod cramped;
mod debugger;
mod editor;
mod habits;
mod in_memory;
mod input;
mod journey;
mod lab;
#[cfg(serial)]
mod lab_visit;
mod layout;
mod monkey;
mod page;
mod panels;
mod planner;
mod recovery;
mod teaching;
mod telling;
mod undo;
mod views;
mod workcell;

use std::ops::Range;
use std::path::Path;
use std::time::{Duration, Instant};

use egui::accesskit::Role;
use egui::{Event, Key, Modifiers};
use egui_kittest::kittest::{By, Queryable};
use egui_kittest::{Harness, Node};

use super::environment::Environment;
use super::start::Start;
use super::workbench::Workbench;
use crate::app::commands::{AppCommand, RunCommand};
use crate::app::state::{LineStyle, State};
use crate::lang::action::Group;
use crate::platform::Concurrency;
use crate::platform::port::Ports;
use crate::project::Files;
use crate::project::settings::Folders;
use crate::sim::Playback;
use crate::wording::Language;

/// Only a broken test waits this long.
const PATIENCE: Duration = Duration::from_secs(45);

struct User(Harness<'static, Workbench>);

fn home() -> tempfile::TempDir {
    tempfile::tempdir().unwrap()
}

impl User {
    fn starts(home: &Path, paths: &[&Path]) -> Self {
        let environment = Environment {
            files: Files::on_disk(),
            folders: Folders::under(home),
            concurrency: Concurrency::Threads,
            ports: Ports::Devices,
            page: None,
        };
        Self::starts_in(environment, paths)
    }

    fn starts_in(environment: Environment, paths: &[&Path]) -> Self {
        let start = Start {
            paths: paths.iter().map(|&path| path.into()).collect(),
            language: Some(Language::English),
            ..Start::default()
        };
        Self::of(Workbench::new(&start, environment).unwrap())
    }

    fn of(mut workbench: Workbench) -> Self {
        workbench.send(RunCommand::SetPlayback(Playback::Fastest));
        let builder = Harness::builder()
            .with_size([1366.0, 768.0])
            .with_step_dt(0.02)
            .with_os(egui::os::OperatingSystem::Nix);
        let mut user = Self(builder.build_ui_state(|ui, workbench: &mut Workbench| workbench.ui(ui), workbench));
        user.settles();
        user
    }

    /// Opens a project, in the folder `p`, that has one file.
    fn opens(home: &Path, program: &str) -> Self {
        std::fs::create_dir_all(home.join("p")).unwrap();
        std::fs::write(home.join("p/main.acl"), program).unwrap();
        Self::starts(home, &[&home.join("p")])
    }

    fn state(&self) -> &State {
        self.0.state().state()
    }

    fn visible_ticks(&self) -> Range<u64> {
        self.state().debugger.visible_ticks(self.state().sim.snapshot())
    }

    /// For what would take a file dialog or an exact drag.
    fn sends(&mut self, command: impl Into<AppCommand>) -> &mut Self {
        self.0.state_mut().send(command);
        self
    }

    fn text(&self) -> &str {
        self.state().documents.workspace().buffers[0].text()
    }

    /// Without the lines that say how runs ended.
    fn console(&self) -> String {
        self.state()
            .messages
            .log()
            .lines()
            .iter()
            .filter(|line| line.style != LineStyle::Ending)
            .map(|line| format!("{}\n", line.text))
            .collect()
    }

    fn pose(&self) -> [i32; 5] {
        self.state()
            .sim
            .controller()
            .model()
            .shown_pose(self.state().sim.controller().encoders(Group::A))
    }

    #[track_caller]
    fn waits_until(&mut self, holds: impl Fn(&Self) -> bool) -> &mut Self {
        let start = Instant::now();
        self.0.run_steps(3);
        while !(self.state().sim.is_up_to_date() && holds(self)) {
            assert!(
                start.elapsed() < PATIENCE,
                "still waiting; the console says:\n{}\nand the window: {:?}",
                self.console(),
                self.labels()
            );
            std::thread::sleep(Duration::from_millis(2));
            self.0.step();
        }
        self.0.run_steps(2);
        self
    }

    fn settles(&mut self) -> &mut Self {
        self.waits_until(|_| true)
    }

    #[track_caller]
    fn waits_for_rest(&mut self) -> &mut Self {
        self.waits_until(|user| user.state().sim.snapshot().at_rest && !user.state().sim.is_running())
    }

    fn labels(&self) -> Vec<String> {
        let nodes = self.0.query_all_by_role(Role::Label);
        nodes.filter_map(|node| node.value()).collect()
    }

    fn sees(&self, text: &str) -> bool {
        self.0.query_all_by_label_contains(text).next().is_some()
    }

    /// Of several with the name, the one drawn last, which is the one on top. Plain labels do not count.
    #[track_caller]
    fn finds<'a>(&'a self, name: &'a str) -> Node<'a> {
        let named = self.0.query_all(
            By::new().predicate(move |node| node.role() != Role::Label && node.label().as_deref() == Some(name)),
        );
        named
            .last()
            .or_else(|| self.0.query_all_by_label(name).last())
            .unwrap_or_else(|| panic!("nothing is called {name}"))
    }

    #[track_caller]
    fn clicks(&mut self, name: &str) -> &mut Self {
        self.finds(name).click();
        self.settles()
    }

    #[track_caller]
    fn chooses(&mut self, menu: &str, item: &str) -> &mut Self {
        self.0
            .query_all_by_role_and_label(Role::Button, menu)
            .next()
            .unwrap()
            .click();
        self.settles();
        self.0.query_all_by_label_contains(item).last().unwrap().click();
        self.settles()
    }

    #[track_caller]
    fn right_clicks(&mut self, name: &str) -> &mut Self {
        self.finds(name).click_secondary();
        self.settles()
    }

    /// Types into whatever has the focus. A line break is the Enter key.
    fn types(&mut self, text: &str) -> &mut Self {
        for (index, piece) in text.split('\n').enumerate() {
            if index > 0 {
                self.presses(Key::Enter);
            }
            self.0.event(Event::Text(piece.into()));
            self.settles();
        }
        self
    }

    #[track_caller]
    fn fills(&mut self, name: &str, text: &str) -> &mut Self {
        self.clicks(name).holds(Modifiers::COMMAND, Key::A).types(text)
    }

    fn presses(&mut self, key: Key) -> &mut Self {
        self.holds(Modifiers::NONE, key)
    }

    fn holds(&mut self, modifiers: Modifiers, key: Key) -> &mut Self {
        self.0.key_press_modifiers(modifiers, key);
        self.settles()
    }

    fn undoes(&mut self) -> &mut Self {
        self.holds(Modifiers::COMMAND, Key::Z).settles()
    }

    fn redoes(&mut self) -> &mut Self {
        self.holds(Modifiers::COMMAND, Key::Y).settles()
    }

    fn runs(&mut self) -> &mut Self {
        self.clicks("▶ Run").waits_for_rest()
    }

    #[track_caller]
    fn assert_cube_at(&self, index: usize, expected: [f64; 3]) {
        let found = self.state().sim.snapshot().cell.pieces()[index].center_mm();
        assert!(
            (0..3).all(|axis| (found[axis] - expected[axis]).abs() < 1.0),
            "{found:?}\n{}",
            self.console()
        );
    }
}
