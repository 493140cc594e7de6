//! Making an exercise from a scene and a solution: how the solution ends gives the goals to choose from.

use std::path::Path;

use toml::{Table, toml};

use super::witness::Witness;
use super::{EXERCISE_FILE, Exercise, Goal};
use crate::cell::Cell;
use crate::lang::action::{Bank, Group};
use crate::lang::commands::Keyword;
use crate::lang::ir::symbols::BuiltInPosition;
use crate::lang::{Diagnostic, Message, SourceFile, msg};
use crate::platform::Work;
use crate::project::built_in::Template;
use crate::project::{self, Files, MANIFEST_FILE, Manifest, Problem, Project, SCENE_FILE, path_name};
use crate::robot::{self, TICKS_PER_SECOND};
use crate::sim::{Batch, BatchRun, Command, Input, Outcome, Simulation};

/// The commands that an exercise may well be about.
const TOPICS: [Keyword; 8] = [
    Keyword::For,
    Keyword::If,
    Keyword::Gosub,
    Keyword::Read,
    Keyword::Wait,
    Keyword::Pend,
    Keyword::Trigger,
    Keyword::Shiftc,
];
/// A student may take this many times as long as the solution, and at least a minute.
const TIME_ALLOWANCE: f64 = 4.0;

/// What a solution is given when it is tried.
#[derive(Clone, Debug, Default, PartialEq)]
pub struct Given {
    pub replies: Vec<i32>,
    pub inputs: Vec<Input>,
}

/// A goal that the solution meets.
#[derive(Clone, Debug, PartialEq)]
pub struct Offer {
    pub words: Message,
    pub is_ticked: bool,
    goal: Table,
}

/// What a trial of the solution has shown.
#[derive(Clone, Debug, Default, PartialEq)]
pub struct Findings {
    pub offers: Vec<Offer>,
    given: Given,
    ticks: u64,
    /// The solution's recorded positions, as lines that teach them.
    positions: String,
}

/// Runs a solution as marking would.
pub struct Trial {
    simulation: Simulation,
    batch: BatchRun,
    witness: Witness,
    given: Given,
}

impl Trial {
    pub fn new(project: &Project, given: Given) -> Result<Self, Problem> {
        let mut project = project.clone();
        project.manifest.zero_globals();
        project.manifest.counts_per_90 = None;
        let (mut simulation, compiled) = project.switch_on(&project.setup(None)?);
        if let Some(error) = compiled.diagnostics.into_iter().find(Diagnostic::is_error) {
            return Err(error.into());
        }
        simulation.apply(&Command::ScriptInput {
            inputs: given.inputs.clone(),
            replies: given.replies.clone(),
        });
        let batch = Batch {
            entry: project.entry(),
            max_ticks: robot::ticks(Batch::USUAL_MAX_SECONDS),
        }
        .start(&mut simulation);
        Ok(Self {
            simulation,
            batch,
            witness: Witness::new(&TOPICS.map(Goal::Uses), &compiled.image),
            given,
        })
    }

    fn offers(&self, outcome: &Outcome) -> Vec<Offer> {
        let controller = self.simulation.controller();
        let mut offers = piece_offers(self.simulation.cell());
        let has_moved_any = offers.iter().any(|offer| offer.is_ticked);
        let mut offer = |goal, words, is_ticked| offers.push(Offer { words, is_ticked, goal });
        if has_moved_any && outcome.diagnostics.iter().all(|warning| warning.code() != "dropped") {
            offer(toml! { never = "dropped" }, msg!("offer-no-drop"), true);
        }
        for (line, _) in (1..).zip(controller.io().states(Bank::Out)).filter(|&(_, is_on)| is_on) {
            offer(
                toml! { output = line state = 1 },
                msg!("offer-output", output = line),
                true,
            );
        }
        let printed = self.witness.transcript.text().trim();
        if let Some(last) = printed.lines().next_back().map(str::trim) {
            offer(
                toml! { prints = last },
                msg!("offer-prints", text = last),
                !has_moved_any,
            );
            offer(toml! { output_is = printed }, msg!("offer-output-is"), false);
        }
        for (symbol, values) in controller.memory().globals() {
            if let [value] = *values {
                let name = symbol.name.as_str();
                offer(
                    toml! { variable = name value = value },
                    msg!("offer-variable", name = name, value = value),
                    false,
                );
            }
        }
        for keyword in TOPICS
            .into_iter()
            .filter(|&keyword| self.witness.usage.first(keyword).is_some())
        {
            let name = keyword.name();
            offer(toml! { uses = name }, msg!("offer-uses", command = name), false);
        }
        offers
    }

    fn positions(&self) -> String {
        let controller = self.simulation.controller();
        let own = controller
            .image()
            .symbols
            .positions()
            .filter(|(id, _)| BuiltInPosition::at(id.0).is_none());
        let mut lines = String::new();
        for (_, symbol) in own.filter(|(_, symbol)| symbol.group == Group::A && symbol.slots.length.is_none()) {
            if let Some(Ok(counts)) = symbol.slots.all().next().map(|slot| controller.eval().counts_of(slot)) {
                let values = controller.model().shown_pose(counts).map(|value| value.to_string());
                lines += &format!("DEFP {0}\nTEACH {0}\n{1}\n", symbol.name, values.join("\n"));
            }
        }
        lines
    }
}

fn piece_offers(cell: &Cell) -> Vec<Offer> {
    let mut offers = Vec::new();
    for (index, piece) in cell.pieces().iter().enumerate().filter(|(_, piece)| !piece.held) {
        let name = piece.name.as_str();
        let start = cell.scene().all_pieces().find(|start| start.name == name);
        let mut offer = |goal, words, is_ticked| offers.push(Offer { words, is_ticked, goal });
        if start.is_some_and(|start| (start.solid().center() - piece.solid().center()).norm() < 0.1) {
            offer(toml! { untouched = name }, msg!("offer-untouched", cube = name), false);
            continue;
        }
        let support = cell.name_of(&cell.support(index));
        if let Some(support) = support {
            offer(
                toml! { cube = name on = support },
                msg!("offer-on", cube = name, support = support),
                true,
            );
        }
        let [x, y, z] = piece.center_mm().map(|length| length.round() as i32);
        let words = msg!("offer-ends-at", cube = name, target = format!("({x}, {y}, {z})"));
        offer(toml! { cube = name center_mm = [x, y, z] }, words, support.is_none());
    }
    offers
}

impl Work for Trial {
    type Output = Result<Findings, Problem>;

    fn step(&mut self) -> Option<Self::Output> {
        let outcome = self.batch.tick(&mut self.simulation, &mut self.witness)?;
        let controller = self.simulation.controller();
        if let Some(fault) = controller
            .tampering()
            .or_else(|| outcome.diagnostics.iter().find(|it| it.is_error()))
        {
            return Some(Err(fault.clone().into()));
        }
        Some(Ok(Findings {
            offers: self.offers(&outcome),
            given: self.given.clone(),
            ticks: controller.time(),
            positions: self.positions(),
        }))
    }
}

/// An exercise as its author has it so far.
#[derive(Clone, Debug, Default, PartialEq)]
pub struct Draft {
    pub title: String,
    pub brief: String,
    pub gives_positions: bool,
    pub allows_planner: bool,
    pub allows_hints: bool,
    pub findings: Findings,
}

impl Draft {
    pub fn has_goals(&self) -> bool {
        self.findings.offers.iter().any(|offer| offer.is_ticked)
    }

    /// A folder that is both the exercise and the project that a student starts from. The solution is not in it.
    pub fn files(&self, solution: &Project) -> Result<Template, Problem> {
        let Findings {
            offers,
            given,
            ticks,
            positions,
        } = &self.findings;
        let goals: Vec<_> = offers
            .iter()
            .filter(|offer| offer.is_ticked)
            .map(|offer| offer.goal.clone())
            .collect();
        let inputs: Vec<_> = given.inputs.iter().map(Input::to_string).collect();
        let replies = given.replies.clone();
        let seconds = (TIME_ALLOWANCE * *ticks as f64 / TICKS_PER_SECOND).ceil().max(60.0) as i64;
        let case = toml! { scene = SCENE_FILE replies = replies inputs = inputs max_time_s = seconds goals = goals };
        let [title, brief] = [self.title.trim(), self.brief.trim()];
        let mut exercise = toml! { format = 1 title = title brief = brief starter = "main.acl" case = [case] };

        for (key, _) in [
            ("allow_planner", self.allows_planner),
            ("allow_hints", self.allows_hints),
        ]
        .into_iter()
        .filter(|&(_, is_allowed)| is_allowed)
        {
            exercise.insert(key.into(), true.into());
        }
        let mut files = Template::empty().0;
        if self.gives_positions {
            files[0] = SourceFile::new("main.acl", format!("{}\n{positions}", files[0].text()));
        }
        let mut manifest = Manifest::default();
        manifest.exercise = Some(EXERCISE_FILE.into());
        if let Some(robot) = &solution.manifest.robot {
            let copy = project::robot_file(
                &solution.files,
                robot,
                solution.folder.as_deref().unwrap_or(Path::new("")),
            )?;
            let name = copy.as_ref().map_or(robot, |copy| &copy.name).clone();
            exercise.insert("robot".into(), name.clone().into());
            manifest.robot = Some(name);
            files.extend(copy);
        }
        files.push(SourceFile::new(EXERCISE_FILE, project::to_text(&exercise)?));
        files.push(SourceFile::new(SCENE_FILE, project::to_text(&solution.scene)?));
        files.push(SourceFile::new(MANIFEST_FILE, project::to_text(&manifest)?));
        Ok(Template(files))
    }

    /// As it would be read back from those files.
    pub fn exercise(&self, solution: &Project) -> Result<Exercise, Problem> {
        let memory = Files::default();
        let folder = Path::new("draft");
        self.files(solution)?.create(&memory, folder)?;
        Exercise::open(&memory, &path_name(folder))
    }
}
