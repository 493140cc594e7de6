//! The command line: a file for each subcommand.

mod check;
mod completions;
#[cfg(serial)]
mod connection;
mod console;
#[cfg(windows)]
mod console_window;
mod export;
mod grade;
mod link;
mod new;
mod open;
mod output;
mod plan;
#[cfg(serial)]
mod pull;
mod report;
mod run;
#[cfg(serial)]
mod send;
#[cfg(serial)]
mod serve;

use std::path::PathBuf;
use std::process::ExitCode;

use clap::{Args, Parser, Subcommand};

use crate::project::{Files, Problem, Project};
use crate::sim::Setup;
use crate::wording::Language;
use report::Reporter;

/// An ACL interpreter and 3D simulator of the SCORBOT ER-V. With no command, opens the workbench.
#[derive(Parser)]
#[command(name = "scorbot", version, after_help = EXAMPLES)]
struct Cli {
    #[command(subcommand)]
    command: Option<CliCommand>,

    /// The language of messages [default: the system's; English in JSON]
    #[arg(long, global = true)]
    lang: Option<Language>,
}

const EXAMPLES: &str = "\
Examples:
  scorbot                                  open the workbench
  scorbot new lab1 --from pick-and-place   copy an example into a new project
  scorbot run lab1 --json                  run it and report where everything ended up
  scorbot console lab1                     type commands at its controller

A PATH is an ACL file, a project folder, or a zip of one.";

#[derive(Subcommand)]
enum CliCommand {
    Open(open::Open),
    Run(run::Run),
    Check(check::Check),
    Console(console::Console),
    #[cfg(serial)]
    Serve(serve::Serve),
    Export(export::Export),
    #[cfg(serial)]
    Send(send::Send),
    #[cfg(serial)]
    Pull(pull::Pull),
    Plan(plan::PlanArguments),
    Grade(grade::Grade),
    New(new::New),
    Link(link::Link),
    Completions(completions::Completions),
}

/// The options that say which arm stands on which table.
#[derive(Args, Clone, Debug, Default)]
struct Workcell {
    /// er-v-plus, er-v, er-vii, jscorbot, or a robot file [default: the project's, else er-v-plus]
    #[arg(long, value_name = "NAME|FILE")]
    robot: Option<String>,

    /// A scene file [default: the project's scene.toml, else a bare table]
    #[arg(long, value_name = "FILE")]
    scene: Option<PathBuf>,
}

impl Workcell {
    fn open(&self, paths: &[PathBuf]) -> Result<(Project, Setup), Problem> {
        let files = Files::on_disk();
        let mut project = Project::open(&files, paths)?;
        if let Some(path) = &self.scene {
            project.take_scene(&files.read_text(path)?)?;
        }
        let setup = project.setup(self.robot.as_deref())?;
        Ok((project, setup))
    }

    /// The files that `open` has read, of those that may have any name.
    fn inputs(&self, project: &Project) -> Vec<PathBuf> {
        let mut inputs: Vec<_> = project.documents.iter().map(|document| document.path.clone()).collect();
        inputs.extend(self.scene.clone());
        inputs.extend(self.robot.as_ref().map(PathBuf::from));
        if let (Some(folder), Some(robot)) = (&project.folder, &project.manifest.robot) {
            inputs.push(folder.join(robot));
        }
        inputs
    }
}

/// The exit statuses that scripts rely on.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
enum Exit {
    Success = 0,
    /// Errors in the source, or a fault.
    Failure = 1,
    /// A wrong call, or a file that cannot be used.
    Usage = 2,
    /// The time limit, or a deadlock.
    Unfinished = 3,
}

pub fn main() -> ExitCode {
    #[cfg(windows)]
    console_window::attach();
    // The shells of Windows leave `class/*` for the program to expand.
    let cli = Cli::parse_from(wild::args_os());
    let reporter = Reporter::new(cli.lang);
    let outcome = match cli.command.unwrap_or_else(|| CliCommand::Open(open::Open::default())) {
        CliCommand::Open(open) => open.execute(cli.lang),
        CliCommand::Run(run) => run.execute(&reporter),
        CliCommand::Check(check) => check.execute(&reporter),
        CliCommand::Console(console) => console.execute(&reporter),
        #[cfg(serial)]
        CliCommand::Serve(serve) => serve.execute(&reporter),
        CliCommand::Export(export) => export.execute(&reporter),
        #[cfg(serial)]
        CliCommand::Send(send) => send.execute(&reporter),
        #[cfg(serial)]
        CliCommand::Pull(pull) => pull.execute(&reporter),
        CliCommand::Plan(plan) => plan.execute(&reporter),
        CliCommand::Grade(grade) => grade.execute(&reporter),
        CliCommand::New(new) => new.execute(&reporter),
        CliCommand::Link(link) => link.execute(&reporter),
        CliCommand::Completions(completions) => Ok(completions.execute()),
    };
    let exit = outcome.unwrap_or_else(|problem| {
        #[cfg(all(windows, feature = "gui"))]
        console_window::show_if_unheard(&reporter.render(&problem));
        reporter.show(&[*problem]);
        Exit::Usage
    });
    ExitCode::from(exit as u8)
}

/// Parses a time for clap.
fn seconds(text: &str) -> Result<f64, String> {
    let is_time = |number: &f64| number.is_finite() && *number >= 0.0;
    text.parse()
        .ok()
        .filter(is_time)
        .ok_or_else(|| "expected a number of seconds, 0 or more".into())
}
