//! The listings that the controller prints, in the layout seen on real terminals.

use super::execute::Waiting;
use super::fault::Fallible;
use super::positions::is_current;
use super::{Controller, LineNumber, Output, Stored, Wait};
use crate::lang::action::{Bank, COORDINATES, Group, Report, Space};
use crate::lang::commands::{COMMANDS, Fidelity, Keyword, Mode, Modes};
use crate::lang::ir::op::Resolved;
use crate::lang::ir::program::Program;
use crate::lang::ir::symbols::{BuiltInPosition, SystemVariable};
use crate::lang::lab::Usage;
use crate::lang::msg;
use crate::lang::syntax::listing;

/// VER must show a date: that of this version.
const RELEASE_DATE: &str = "20/12/26";

impl Controller {
    pub(super) fn print_report(&mut self, report: &Report<Resolved>) -> Waiting {
        let shown = |mut lines: Vec<String>| {
            lines.push("O.K.".into());
            lines
        };
        let lines = match report {
            Report::Positions => self.list_positions(),
            Report::Position(position) => self.list_position(self.slot(position)?)?,
            Report::Variables => self.list_variables(),
            Report::Tasks => self.list_tasks(),
            Report::Lines(bank) => {
                let variable = if *bank == Bank::In {
                    SystemVariable::In
                } else {
                    SystemVariable::Out
                };
                let digits: Vec<_> = LineNumber::all()
                    .map(|line| self.system_value(variable, line.get()).to_string())
                    .collect();
                shown(vec![format!("1 -> 16: {}", digits.join(" "))])
            }
            Report::DisabledLines => shown(self.list_disabled()),
            Report::Encoders => return Ok(self.show_encoders()),
            Report::Speed => shown(
                [Group::A, Group::B]
                    .map(|group| format!("GROUP {} SPEED IS: {}", group.letter(), self.drive(group).speed))
                    .into(),
            ),
            Report::Version => vec![
                "--- SCORBOT-SIM ---".into(),
                format!("VERSION: {}", env!("CARGO_PKG_VERSION")),
                format!("DATE : {RELEASE_DATE}"),
            ],
            Report::Help(keyword) => {
                self.explain(*keyword);
                return Ok(None);
            }
            Report::Commands(mode) => list_commands(*mode),
            Report::Dac(axis) => {
                let axis = self.value(axis)?;
                (axis != super::memory::GRIPPER_AXIS)
                    .then(|| self.need_axis(axis))
                    .transpose()?;
                shown(vec![format!(
                    "DAC {axis}={}",
                    self.system_value(SystemVariable::Anout, axis)
                )])
            }
            Report::Parameter(number) => shown(vec![format!(
                "PAR {}={}",
                self.value(number)?,
                self.parameter(self.value(number)?)?
            )]),
            Report::Attached => {
                let row =
                    |group: Group| format!("GROUP {} : {}", group.letter(), self.attached(group).unwrap_or("NONE"));
                shown(Group::ALL[..3].iter().copied().map(row).collect())
            }
            Report::Free => self.list_free(),
            Report::Configuration => shown(self.configuration.report().collect()),
            Report::Directory => self.list_programs(),
            Report::Listing(only) => {
                let chosen = self
                    .image
                    .programs()
                    .filter(|program| only.is_none() || program.id == *only);
                chosen
                    .flat_map(|program| self.list_program(program))
                    .chain(["(END)".into()])
                    .collect()
            }
            Report::Backup(parts) => self.backup(*parts),
            Report::BackupOf(id) => self
                .image
                .program(*id)
                .into_iter()
                .flat_map(|it| self.program_record(it))
                .chain(["(END)".into()])
                .collect(),
        };
        self.print(lines.join("\n") + "\n");
        Ok(None)
    }

    /// At a terminal it goes on every half second, until it is interrupted.
    fn show_encoders(&mut self) -> Option<Wait> {
        if std::mem::replace(&mut self.task_mut().dialogue.step, 1) == 0 {
            self.print(
                (1..=8)
                    .map(|axis| format!("{:>8}", format!("enc{axis}")))
                    .collect::<String>()
                    + "\n",
            );
        }
        self.print(
            (1..=8)
                .map(|axis| format!("{:>8}", self.encoder(axis)))
                .collect::<String>()
                + "\n",
        );
        self.task().is_direct().then_some(Wait::Again(self.time + 50))
    }

    fn list_program(&self, program: &Program) -> Vec<String> {
        let rows = listing::rows(program.body(), self.first_number(program));
        listing::heading(&program.name)
            .into_iter()
            .chain(rows.iter().map(listing::Row::to_string))
            .collect()
    }

    fn list_programs(&self) -> Vec<String> {
        let rows = (1..).zip(self.image.programs()).map(|(identity, program): (u32, _)| {
            let validity = if program.valid { "" } else { "NOT VALID" };
            let priority = program.id.map_or(0, |id| self.priority_of(id));
            format!("{:<5}: {validity:<9}: {identity:<9}: {priority}", program.name)
        });
        ["name : validity : identity : priority".into()]
            .into_iter()
            .chain(rows)
            .collect()
    }

    fn list_free(&self) -> Vec<String> {
        let room = self.configuration.capacity();
        let used = Usage::of(&self.image);
        let points = (0..3).map(|group| {
            format!(
                "{} POINTS OF GROUP {} ARE FREE",
                room.positions[group].saturating_sub(used.positions[group]),
                Group::ALL[group].letter()
            )
        });
        let rows = [
            format!("{} LINES ARE FREE", room.lines.saturating_sub(used.lines)),
            format!("{} VARIABLES ARE FREE", room.variables.saturating_sub(used.variables)),
        ];
        let bytes = format!(
            "{} BYTES ARE FREE for comments.",
            10 * room.chunks.saturating_sub(used.chunks)
        );
        rows.into_iter()
            .chain(points)
            .chain([bytes])
            .flat_map(|row| ["-".repeat(36), row])
            .collect()
    }

    fn list_positions(&self) -> Vec<String> {
        let margin = " ".repeat(13);
        let heading = [
            format!("{margin}DEFINED POINTS"),
            format!("{margin}{}", "*".repeat(14)),
            " point name      | group | (axis)".into(),
            "-".repeat(33),
        ];
        let listed = self.image.symbols.positions().filter(|&(id, _)| {
            !self.is_deleted(id)
                && BuiltInPosition::at(id.0).is_none_or(|known| !known.is_current() && !known.is_extension())
        });
        let rows = listed.map(|(_, symbol)| {
            let axis = if let Group::C(axis) = symbol.group {
                format!("    | {axis}")
            } else {
                String::new()
            };
            format!(
                "{:<17}|  {}{axis}",
                symbol.slots.declare(&symbol.name),
                symbol.group.letter()
            )
        });
        heading.into_iter().chain(rows).chain([String::new()]).collect()
    }

    fn list_position(&self, slot: u32) -> Fallible<Vec<String>> {
        let group = self.group_of(slot);
        let counts = self.counts_of(slot)?;
        let row = |space, values: [i32; 5]| match space {
            Space::Joint => self
                .axes(group)
                .zip(values)
                .map(|(axis, value)| field(&axis.to_string(), value))
                .collect(),
            Space::Cartesian => COORDINATES
                .iter()
                .zip(values)
                .map(|(label, value)| field(label, value))
                .collect::<String>(),
        };
        let mut lines = Vec::from_iter((!is_current(slot)).then(|| format!("Position {}", self.name_of(slot))));
        lines.push(row(Space::Joint, counts.0));
        lines.extend((group == Group::A).then(|| row(Space::Cartesian, self.model.shown_pose(counts))));
        if let Stored::Relative { space, offset, base } = self.stored(slot) {
            lines.push(format!(
                "relative to {} by",
                base.map_or("POSITION".into(), |base| self.name_of(base))
            ));
            lines.push(row(space, offset));
        }
        Ok(lines)
    }

    fn list_variables(&self) -> Vec<String> {
        let heading = |title: &str| [title.to_owned(), "*".repeat(title.len())];
        let symbols = &self.image.symbols;
        let system = SystemVariable::ALL
            .iter()
            .filter(|(_, variable, _)| *variable != SystemVariable::Moving);
        let user = symbols
            .variables()
            .filter(|&(id, _)| self.values(id).is_some())
            .map(|(_, symbol)| {
                let owner = symbol.owner.map(|owner| format!("({})", symbols.program_name(owner)));
                symbol.slots.declare(&symbol.name) + &owner.unwrap_or_default()
            });
        (heading("SYSTEM VARIABLES")
            .into_iter()
            .chain(system.map(|(name, variable, _)| variable.slots().declare(name))))
        .chain(heading("USER VARIABLES"))
        .chain(user)
        .collect()
    }

    fn list_tasks(&self) -> Vec<String> {
        let rows = self
            .tasks()
            .filter(|task| task.program().kind.is_program())
            .map(|task| {
                let status = match task.wait {
                    _ if task.suspended => "SUSPENDED",
                    Some(Wait::Until(_)) => "DELAY",
                    Some(_) => "PEND",
                    None => "RUNNING",
                };
                format!("{:<9} {:06}    {status}", task.program().name, task.priority)
            });
        ["job name  priority  status".into()].into_iter().chain(rows).collect()
    }

    fn list_disabled(&self) -> Vec<String> {
        let disabled = |(bank, label)| {
            let lines = LineNumber::all().filter(move |&line| self.io.is_disabled(bank, line));
            lines.map(move |line| format!("{label}[{}]={}", line.get(), u8::from(self.io.is_on(bank, line))))
        };
        [(Bank::In, "INput"), (Bank::Out, "OUTput")]
            .into_iter()
            .flat_map(disabled)
            .collect()
    }

    fn explain(&mut self, keyword: Keyword) {
        let command = keyword.command();
        let port = self.task().port;
        self.print(command.forms().map(|form| form + "\n").collect::<String>());
        self.write(port, Output::Help(msg!(command.help)));
        self.write(port, Output::Help(command.modes.describe()));
        if command.fidelity != Fidelity::Faithful {
            self.write(port, Output::Help(command.fidelity.describe()));
        }
    }
}

/// A positive value has a blank where a negative one has its sign; zero has neither.
fn field(label: &str, value: i32) -> String {
    format!(
        " {label}:{:<8}",
        if value > 0 {
            format!(" {value}")
        } else {
            value.to_string()
        }
    )
}

fn list_commands(mode: Mode) -> Vec<String> {
    let (mode, other) = if mode == Mode::Edit {
        (mode, "")
    } else {
        (Mode::Direct, " DO HELP lists those of programs.")
    };
    let listed = COMMANDS
        .iter()
        .filter(|command| command.modes.allow(mode) || (command.modes, mode) == (Modes::Editor, Mode::Edit));
    let names: Vec<_> = listed.map(|command| format!("{:<11}", command.name)).collect();
    let rows = names.chunks(7).map(|row| row.concat().trim_end().to_owned());
    rows.chain([format!("HELP and a command's name explains it.{other}")])
        .collect()
}
