//! Random clicks, drags and keys. Nothing panics, and undoing everything gives the project back.

use std::sync::Arc;

use egui::{Pos2, pos2, vec2};
use egui_kittest::kittest::NodeT;
use proptest::prelude::RngExt;
use proptest::test_runner::{RngAlgorithm, TestRng};

use super::*;
use crate::app::commands::{EditCommand, InputCommand};
use crate::app::state::Direction;
use crate::cell::Scene;
use crate::project::Manifest;

/// It records nothing when it runs, since Undo is not about what a program does.
const PROJECT: [(&str, &str); 4] = [
    ("main.acl", "PROGRAM MAIN\n  MOVED UP\n  GOSUB GRIP\nEND\n"),
    ("grip.acl", "PROGRAM GRIP\n  CLOSE\n  OPEN\nEND\n"),
    (
        "scorbot.toml",
        "format = 1\n[positions.UP]\ncounts = [900, 3000, -2000, 0, 0]",
    ),
    (
        "scene.toml",
        "format = 1\n[[cube]]\nname = \"red\"\ncenter_mm = [300, 0, 20]\n\
         [[box]]\nname = \"shelf\"\ncenter_mm = [200, -300, 30]\nsize_mm = [200, 150, 60]",
    ),
];

/// These lead to another project, to the desktop's own dialogs or to a port.
const AVOIDED: [&str; 14] = [
    "File",
    "Add a file",
    "Load scene",
    "Save scene",
    "Export",
    "CSV",
    "Exercises",
    "Open ",
    "Virtual serial",
    "List the ports",
    "Send to",
    "Pull from",
    "Español",
    "System",
];
const TEXTS: [&str; 10] = ["7", "-40", "UP", "P", "OPEN", " ", "ñ*", "red", "9999999999", "1e9"];
const KEYS: [Key; 22] = [
    Key::Enter,
    Key::Enter,
    Key::Tab,
    Key::Escape,
    Key::Backspace,
    Key::Delete,
    Key::Home,
    Key::PageDown,
    Key::PageUp,
    Key::ArrowUp,
    Key::ArrowLeft,
    Key::Num1,
    Key::Num6,
    Key::G,
    Key::F1,
    Key::F2,
    Key::F3,
    Key::F4,
    Key::F5,
    Key::F7,
    Key::F8,
    Key::F10,
];
const SHORTCUTS: [Key; 10] = [
    Key::A,
    Key::B,
    Key::G,
    Key::H,
    Key::K,
    Key::N,
    Key::R,
    Key::S,
    Key::Y,
    Key::Z,
];

#[derive(Debug, PartialEq)]
struct Contents {
    files: Vec<(String, String)>,
    scene: Arc<Scene>,
    manifest: Manifest,
}

struct Monkey {
    user: User,
    dice: TestRng,
}

impl Monkey {
    fn pick<T: Copy>(&mut self, choices: &[T]) -> T {
        choices[self.dice.random_range(0..choices.len())]
    }

    fn contents(&self) -> Contents {
        let documents = &self.user.state().documents;
        let buffers = documents.workspace().buffers.iter();
        Contents {
            files: buffers
                .map(|buffer| (buffer.name().into(), buffer.text().into()))
                .collect(),
            scene: Arc::clone(documents.scene()),
            manifest: documents.manifest().clone(),
        }
    }

    /// The middle of any control, or anywhere in the view.
    fn target(&mut self) -> Pos2 {
        let picture = self.user.0.state().panels().view_3d().picture;
        if let Some(picture) = picture.filter(|_| self.dice.random_ratio(1, 5)) {
            return picture.lerp_inside(vec2(self.dice.random(), self.dice.random()));
        }
        let roles = [
            Role::Button,
            Role::CheckBox,
            Role::TextInput,
            Role::MultilineTextInput,
            Role::Slider,
        ];
        let controls = self
            .user
            .0
            .query_all(By::new().predicate(move |node| roles.contains(&node.role())));
        let (avoided, allowed): (Vec<_>, Vec<_>) = controls.partition(|node| {
            let label = node.accesskit_node().label().unwrap_or_default();
            AVOIDED.iter().any(|start| label.starts_with(start)) && label != "Files"
        });
        // One that is scrolled out of sight may lie where one to avoid is.
        let mut places: Vec<_> = allowed.iter().map(|node| node.rect().center()).collect();
        places.retain(|&at| avoided.iter().all(|node| !node.rect().expand(6.0).contains(at)));
        places.push(pos2(700.0, 12.0));
        self.pick(&places)
    }

    fn acts(&mut self) {
        match self.dice.random_range(0..20) {
            0..9 => {
                let at = self.target();
                self.user.0.hover_at(at);
                self.user.0.drag_at(at);
                self.user.0.drop_at(at);
            }
            9..11 => {
                let from = self.target();
                let by = vec2(self.dice.random_range(-90.0..90.0), self.dice.random_range(-90.0..90.0));
                self.user.drags(from, from + by);
            }
            11..15 => {
                let text = self.pick(&TEXTS);
                self.user.0.event(Event::Text(text.into()));
            }
            15..19 => {
                let key = self.pick(&KEYS);
                self.user.0.key_press(key);
            }
            _ => {
                let key = self.pick(&SHORTCUTS);
                self.user.0.key_press_modifiers(Modifiers::COMMAND, key);
            }
        }
        self.user.0.step();
    }
}

/// `MONKEY_SEEDS=40 cargo test monkey` tries more.
#[test]
fn whatever_is_clicked_and_typed_can_be_undone() {
    let seeds = std::env::var("MONKEY_SEEDS").map_or(2, |seeds| seeds.parse().unwrap());
    let mut steps_undone = 0;
    for seed in 0..seeds {
        let home = home();
        std::fs::create_dir(home.path().join("p")).unwrap();
        for (name, text) in PROJECT {
            std::fs::write(home.path().join("p").join(name), text).unwrap();
        }
        let mut monkey = Monkey {
            user: User::starts(home.path(), &[&home.path().join("p")]),
            dice: TestRng::from_seed(RngAlgorithm::ChaCha, &[seed; 32]),
        };
        let before = monkey.contents();
        monkey.user.clicks(if seed % 2 == 0 { "Objects" } else { "Variables" });
        for _ in 0..250 {
            monkey.acts();
        }
        let user = &mut monkey.user;
        user.presses(Key::Escape)
            .sends(RunCommand::Stop)
            .sends(InputCommand::Jog {
                tapped: Vec::new(),
                held: None,
            })
            .settles();
        while user.state().history.next(Direction::Undo).is_some() {
            user.sends(EditCommand::Step(Direction::Undo)).settles();
            steps_undone += 1;
        }
        assert_eq!(monkey.contents(), before, "seed {seed}");
    }
    assert!(
        steps_undone > 3 * u32::from(seeds),
        "the monkey changed only {steps_undone} things"
    );
}
