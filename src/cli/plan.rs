//! `scorbot plan`

use std::io::{self, Write};
use std::path::{Path, PathBuf};

use super::output::{OutputFile, OutputKind};
use super::report::Reporter;
use super::{Exit, Workcell};
use crate::grading::Exercise;
use crate::lang::{Diagnostic, Message, msg};
use crate::planner::{Chapter, ChapterKind, PlanGoal, Planning};
use crate::platform::Work;
use crate::project::{Files, Problem, Project, path_name, problem};
use crate::wording::{Language, harmless};

/// Work out a program that takes cubes to where they should end
#[derive(clap::Args)]
#[command(after_help = "\
Exit status: 0 with a plan, and 1, with the reason, without one.

Examples:
  scorbot plan lab1 --goal \"blue on red\" --goal \"red at 250,150\" -o tower.acl
  scorbot plan --solvable week3/exercise.toml")]
pub struct PlanArguments {
    /// A project, or a scene file
    #[arg(value_name = "PATH", required_unless_present = "solvable")]
    paths: Vec<PathBuf>,

    /// "CUBE on CUBE", "CUBE on FIXTURE", "CUBE on table", or "CUBE at X,Y" in millimetres
    #[arg(long = "goal", value_name = "GOAL", required_unless_present = "solvable")]
    goals: Vec<String>,

    /// A new file for the program [default: only explain the plan]
    #[arg(short, long, value_name = "FILE.acl")]
    output: Option<PathBuf>,

    /// Only say, for each case of an exercise, whether its cubes can be brought to where it wants them
    #[arg(long, value_name = "EXERCISE", conflicts_with_all = ["paths", "goals", "output"])]
    solvable: Option<String>,

    #[command(flatten)]
    workcell: Workcell,
}

impl PlanArguments {
    pub(super) fn execute(mut self, reporter: &Reporter) -> Result<Exit, Problem> {
        let files = Files::on_disk();
        if let Some(name) = &self.solvable {
            return Ok(try_cases(&Exercise::open(&files, name)?, reporter));
        }
        let goals: Result<Vec<PlanGoal>, _> = self.goals.iter().map(|goal| goal.parse().map_err(problem)).collect();
        let goals = goals?;
        if let Some(scene) = self
            .paths
            .pop_if(|path| path.extension().is_some_and(|extension| extension == "toml"))
        {
            self.workcell.scene.get_or_insert(scene);
        }
        let (project, setup) = self.workcell.open(&self.paths)?;
        let output = self.output.as_deref().map(|path| claim(&files, path)).transpose()?;
        if Exercise::of(&project)?.is_some_and(|exercise| !exercise.allows_planner) {
            reporter.show(&[Diagnostic::error(msg!("no-plan_exercise"))]);
            return Ok(Exit::Failure);
        }
        let (world, compiled) = project.switch_on(&setup);
        let plan = Planning::new(world, goals, &compiled.image).finish();
        // A reader that has gone must not keep the file from being written.
        _ = print(&plan.story, 0, reporter.language);
        let solution = match plan.outcome {
            Ok(solution) => solution,
            Err(refusal) => {
                reporter.show(&[*refusal]);
                return Ok(Exit::Failure);
            }
        };
        reporter.say(&solution.summary());
        if let (Some(output), Some(path)) = (output, &self.output) {
            output.save(solution.script.text(|words| reporter.language.say(words)).as_bytes())?;
            reporter.say(&msg!(
                "plan-written",
                path = path_name(path),
                name = &solution.script.entry
            ));
        }
        Ok(Exit::Success)
    }
}

fn claim(files: &Files, path: &Path) -> Result<OutputFile, Problem> {
    if files.is_file(path) && !path.starts_with("/dev") {
        return Err(problem(msg!("plan-over-file", path = path_name(path))));
    }
    OutputFile::claim(path, OutputKind::Programs, &[] as &[PathBuf])
}

fn print(chapters: &[Chapter], depth: usize, language: Language) -> io::Result<()> {
    for chapter in chapters {
        let mark = if chapter.kind == ChapterKind::Failure { "x " } else { "" };
        writeln!(
            io::stdout(),
            "{}{mark}{}",
            "  ".repeat(depth),
            harmless(&language.say(&chapter.words))
        )?;
        print(&chapter.parts, depth + 1, language)?;
    }
    Ok(())
}

fn try_cases(exercise: &Exercise, reporter: &Reporter) -> Exit {
    let mut exit = Exit::Success;
    for (number, case) in (1_usize..).zip(&exercise.cases) {
        let (world, compiled) = exercise.stage(case, &Project::default());
        let goals = case.plan_goals(world.cell());
        let verdict: Result<Message, Message> = if goals.is_empty() {
            Ok(msg!("no-plan_goals"))
        } else {
            let outcome = Planning::new(world, goals, &compiled.image).finish().outcome;
            outcome
                .map(|solution| solution.summary())
                .map_err(|refusal| refusal.message)
        };
        if verdict.is_err() {
            exit = Exit::Failure;
        }
        let (Ok(words) | Err(words)) = verdict;
        let line = reporter.language.say(&msg!(
            "plan-failure",
            what = msg!("mark-case", number = number),
            why = words
        ));
        _ = writeln!(io::stdout(), "{}", harmless(&line));
    }
    exit
}
