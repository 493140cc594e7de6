//! The listings that the controller prints, in the layout seen on real terminals.

use super::fault::Outcome;
use super::positions::is_current;
use super::{Controller, LineNumber, Output, Stored, Wait};
use crate::lang::action::{Bank, COORDINATES, Group, Report, Space};
use crate::lang::commands::{COMMANDS, Fidelity, Keyword, Modes};
use crate::lang::msg;
use crate::lang::program::Resolved;
use crate::lang::symbols::{BuiltInPosition, SystemVariable};

/// VER must show a date: that of this version.
const RELEASE_DATE: &str = "20/12/26";

impl Controller {
    pub(super) fn print_report(&mut self, report: &Report<Resolved>) -> Outcome {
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
                let digits = self.io.states(*bank).map(|on| if on { "1" } else { "0" });
                shown(vec![format!("1 -> 16: {}", digits.join(" "))])
            }
            Report::DisabledLines => shown(self.list_disabled()),
            Report::Encoders => {
                vec![(1..=8).map(|axis| format!("{:>8}", format!("enc{axis}"))).collect(), self.encoder_row()]
            }
            Report::Speed => shown(
                Group::ALL
                    .map(|group| format!("GROUP {} SPEED IS: {}", group.letter(), self.drive(group).speed))
                    .into(),
            ),
            Report::Version => vec![
                "--- SCORBOT-SIM ---".into(),
                format!("VERSION: {}", env!("CARGO_PKG_VERSION")),
                format!("DATE : {RELEASE_DATE}"),
            ],
            Report::Help(Some(keyword)) => {
                self.explain(*keyword);
                return Ok(());
            }
            Report::Help(None) => list_commands(),
        };
        self.print(lines.join("\n") + "\n");
        Ok(())
    }

    fn encoder_row(&self) -> String {
        (1..=8).map(|axis| format!("{:>8}", self.encoder(axis))).collect()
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
        let rows =
            listed.map(|(_, symbol)| format!("{:<17}|  {}", symbol.slots.declare(&symbol.name), symbol.group.letter()));
        heading.into_iter().chain(rows).chain([String::new()]).collect()
    }

    fn list_position(&self, slot: u32) -> Outcome<Vec<String>> {
        let (group, counts) = (self.group_of(slot), self.counts_of(slot)?);
        let row = |space, values: [i32; 5]| match space {
            Space::Joint => group.axes().zip(values).map(|(axis, value)| field(&axis.to_string(), value)).collect(),
            Space::Cartesian => {
                COORDINATES.iter().zip(values).map(|(label, value)| field(label, value)).collect::<String>()
            }
        };
        let mut lines = Vec::from_iter((!is_current(slot)).then(|| format!("Position {}", self.name_of(slot))));
        lines.push(row(Space::Joint, counts.0));
        lines.extend((group == Group::A).then(|| row(Space::Cartesian, self.model.shown_pose(counts))));
        if let Stored::Relative { space, offset, base } = self.stored(slot) {
            lines.push(format!("relative to {} by", base.map_or("POSITION".into(), |base| self.name_of(base))));
            lines.push(row(space, offset));
        }
        Ok(lines)
    }

    fn list_variables(&self) -> Vec<String> {
        let heading = |title: &str| [title.to_owned(), "*".repeat(title.len())];
        let symbols = &self.image.symbols;
        let system = SystemVariable::ALL.iter().filter(|(_, variable, _)| *variable != SystemVariable::Moving);
        let user = symbols.variables().filter(|&(id, _)| self.values(id).is_some()).map(|(_, symbol)| {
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
        let rows = self.tasks().filter(|task| task.program().kind.is_program()).map(|task| {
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
        [(Bank::In, "INput"), (Bank::Out, "OUTput")].into_iter().flat_map(disabled).collect()
    }

    fn explain(&mut self, keyword: Keyword) {
        let (command, port) = (keyword.command(), self.task().port);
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
    format!(" {label}:{:<8}", if value > 0 { format!(" {value}") } else { value.to_string() })
}

fn list_commands() -> Vec<String> {
    let section = |(title, left_out): (&str, Modes)| {
        let names: Vec<_> =
            COMMANDS.iter().filter(|command| command.modes != left_out).map(|command| command.name).collect();
        let rows = names.chunks(7).map(|row| row.iter().map(|name| format!("{name:<11}")).collect::<String>());
        [title.to_owned()].into_iter().chain(rows.map(|row| row.trim_end().to_owned())).collect::<Vec<_>>()
    };
    let sections = [("DIRECT COMMANDS", Modes::Edit), ("EDIT COMMANDS", Modes::Direct)].into_iter().flat_map(section);
    sections.chain(["HELP <command> explains one.".into()]).collect()
}
