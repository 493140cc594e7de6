//! The reports that the controller prints, in the layout seen on real terminals. Each is a list of lines.

use crate::controller::axes::{Axes, SETTINGS};
use crate::controller::eval::Evaluator;
use crate::controller::fault::Fallible;
use crate::controller::io::{Io, LineNumber};
use crate::controller::memory::{CHUNK, Memory, Stored, Usage, is_current};
use crate::controller::tasks::{Scheduler, Wait};
use crate::lang::action::{Bank, COORDINATES, Group, GroupName, Space};
use crate::lang::commands::{COMMANDS, CommandSpec, Mode, Modes};
use crate::lang::ir::symbols::{BuiltInPosition, ProgramId, SystemVariable};
use crate::lang::syntax::listing::{self, ListingRow};
use crate::robot::AXES;

/// VER must show a date: that of this version.
const RELEASE_DATE: &str = "20/12/26";
/// SHOW ENCO has a column for each of the usual axes.
const SHOWN_ENCODERS: std::ops::RangeInclusive<i32> = 1..=8;

/// The reports of SHOW and of `?` end in this way.
fn with_ok(lines: impl IntoIterator<Item = String>) -> Vec<String> {
    lines.into_iter().chain(["O.K.".into()]).collect()
}

/// LISTP
pub fn positions(memory: &Memory) -> Vec<String> {
    let margin = " ".repeat(13);
    let mut lines = vec![
        format!("{margin}DEFINED POINTS"),
        format!("{margin}{}", "*".repeat(14)),
        " point name      | group | (axis)".into(),
        "-".repeat(33),
    ];
    for (id, symbol) in memory.symbols().positions() {
        let is_hidden =
            BuiltInPosition::at(id.0).is_some_and(|position| position.is_current() || position.is_extension());
        if is_hidden || memory.is_deleted(id) {
            continue;
        }
        let axis = if let Group::C(axis) = symbol.group {
            format!("    | {axis}")
        } else {
            String::new()
        };
        lines.push(format!(
            "{:<17}|  {}{axis}",
            symbol.slots.declare(&symbol.name),
            symbol.group.letter()
        ));
    }
    lines.push(String::new());
    lines
}

/// LISTPV
pub fn position(eval: Evaluator, slot: u32) -> Fallible<Vec<String>> {
    let group = eval.memory.group_of(slot);
    let row = |space, values: [i32; AXES]| match space {
        Space::Joint => eval
            .axes
            .numbers(group)
            .zip(values)
            .map(|(axis, value)| field(&axis.to_string(), value))
            .collect(),
        Space::Cartesian => COORDINATES
            .iter()
            .zip(values)
            .map(|(label, value)| field(label, value))
            .collect(),
    };
    let mut lines = Vec::new();
    if !is_current(slot) {
        lines.push(format!("Position {}", eval.memory.name_of(slot)));
    }
    match eval.counts_of(slot) {
        Ok(counts) => {
            lines.push(row(Space::Joint, counts.0));
            if group == Group::A {
                lines.push(row(Space::Cartesian, eval.values_in(Space::Cartesian, counts)));
            }
        }
        // An offset is worth listing even while it leads nowhere.
        Err(_) if matches!(eval.stored(slot), Stored::Relative { .. }) => {}
        Err(fault) => return Err(fault),
    }
    if let Stored::Relative { space, offset, base } = eval.stored(slot) {
        lines.push(format!(
            "relative to {} by",
            base.map_or("POSITION".into(), |base| eval.memory.name_of(base))
        ));
        lines.push(row(space, offset));
    }
    Ok(lines)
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

/// LISTVAR
pub fn variables(memory: &Memory) -> Vec<String> {
    let heading = |title: &str| [title.to_owned(), "*".repeat(title.len())];
    let mut lines = Vec::from(heading("SYSTEM VARIABLES"));
    for (name, variable, _) in SystemVariable::ALL {
        if variable != SystemVariable::Moving {
            lines.push(variable.slots().declare(name));
        }
    }
    lines.extend(heading("USER VARIABLES"));
    let symbols = memory.symbols();
    for (_, symbol) in symbols.variables().filter(|&(id, _)| memory.values(id).is_some()) {
        let owner = symbol.owner.map(|owner| format!("({})", symbols.program_name(owner)));
        lines.push(symbol.slots.declare(&symbol.name) + &owner.unwrap_or_default());
    }
    lines
}

/// STAT
pub fn tasks(scheduler: &Scheduler) -> Vec<String> {
    let mut lines = vec!["job name  priority  status".into()];
    for task in scheduler.running_programs() {
        let status = match task.wait() {
            _ if task.is_suspended() => "SUSPENDED",
            Some(Wait::Until(_)) => "DELAY",
            Some(_) => "PEND",
            None => "RUNNING",
        };
        lines.push(format!("{:<9} {:06}    {status}", task.program().name, task.priority));
    }
    lines
}

/// SHOW DIN and SHOW DOUT
pub fn lines(eval: Evaluator, bank: Bank) -> Vec<String> {
    let state = |line: LineNumber| eval.system_value(SystemVariable::of_bank(bank), line.get()).to_string();
    with_ok([format!(
        "1 -> 16: {}",
        LineNumber::all().map(state).collect::<Vec<_>>().join(" ")
    )])
}

/// DISABLE ? and FORCE ?
pub fn disabled_lines(io: &Io) -> Vec<String> {
    let mut lines = Vec::new();
    for (bank, label) in [(Bank::In, "INput"), (Bank::Out, "OUTput")] {
        for line in LineNumber::all().filter(|&line| io.is_disabled(bank, line)) {
            lines.push(format!("{label}[{}]={}", line.get(), u8::from(io.is_on(bank, line))));
        }
    }
    with_ok(lines)
}

pub fn encoder_heading() -> String {
    let labels: Vec<_> = SHOWN_ENCODERS.map(|axis| format!("  enc{axis}")).collect();
    labels.join(" ")
}

/// SHOW ENCO
pub fn encoders(axes: &Axes) -> String {
    let values: Vec<_> = SHOWN_ENCODERS
        .map(|axis| format!("{:06}", axes.encoder(axis)))
        .collect();
    values.join(" ")
}

/// SHOW SPEED
pub fn speeds(axes: &Axes) -> Vec<String> {
    with_ok([Group::A, Group::B].map(|group| format!("GROUP {} SPEED IS: {}", group.letter(), axes.speed(group))))
}

/// SHOW DAC
pub fn analog_output(eval: Evaluator, axis: i32) -> Fallible<Vec<String>> {
    eval.axes.require_motor(axis)?;
    Ok(with_ok([format!("DAC {axis}={}", eval.io.analog_output(axis))]))
}

/// SHOW PAR
pub fn parameter(axes: &Axes, number: i32) -> Fallible<Vec<String>> {
    Ok(with_ok([format!("PAR {number}={}", axes.parameters().get(number)?)]))
}

/// ATTACH ?
pub fn attached(memory: &Memory) -> Vec<String> {
    with_ok(GroupName::ALL.map(|group| {
        format!(
            "GROUP {} : {}",
            group.letter(),
            memory.attached(group).unwrap_or("NONE")
        )
    }))
}

/// CONFIG ?
pub fn configuration(axes: &Axes) -> Vec<String> {
    let mut lines = vec!["******* CURRENT CONFIGURATION IS :".into()];
    for (setting, value) in SETTINGS.iter().zip(axes.configuration().values()) {
        lines.push(format!("{} - {value}", setting.name));
    }
    with_ok(lines)
}

/// FREE
pub fn free(memory: &Memory, axes: &Axes) -> Vec<String> {
    let room = axes.configuration().capacity();
    let used = Usage::of(memory.image());
    let mut rows = vec![
        format!("{} LINES ARE FREE", room.lines.saturating_sub(used.lines)),
        format!("{} VARIABLES ARE FREE", room.variables.saturating_sub(used.variables)),
    ];
    for group in GroupName::ALL {
        let free = room.positions[group.index()].saturating_sub(used.positions[group.index()]);
        rows.push(format!("{free} POINTS OF GROUP {} ARE FREE", group.letter()));
    }
    rows.push(format!(
        "{} BYTES ARE FREE for comments.",
        CHUNK as u32 * room.chunks.saturating_sub(used.chunks)
    ));
    rows.into_iter().flat_map(|row| ["-".repeat(36), row]).collect()
}

/// DIR
pub fn directory(memory: &Memory, scheduler: &Scheduler) -> Vec<String> {
    let mut lines = vec!["name : validity : identity : priority".into()];
    for (identity, program) in (1_u32..).zip(memory.image().programs()) {
        let validity = if program.valid { "" } else { "NOT VALID" };
        let priority = program.id.map_or(0, |id| scheduler.priority_of(id));
        lines.push(format!("{:<5}: {validity:<9}: {identity:<9}: {priority}", program.name));
    }
    lines
}

/// LIST
pub fn programs(memory: &Memory, only: Option<ProgramId>) -> Vec<String> {
    let mut lines = Vec::new();
    for program in memory
        .image()
        .programs()
        .filter(|program| only.is_none() || program.id == only)
    {
        lines.extend(listing::heading(&program.name));
        lines.extend(
            listing::rows(program.body(), memory.first_line_number(program))
                .iter()
                .map(ListingRow::to_string),
        );
    }
    lines.push(listing::END_MARK.into());
    lines
}

/// VER
pub fn version() -> Vec<String> {
    vec![
        "--- SCORBOT-SIM ---".into(),
        format!("VERSION: {}", env!("CARGO_PKG_VERSION")),
        format!("DATE : {RELEASE_DATE}"),
    ]
}

/// HELP
pub fn commands(mode: Mode) -> Vec<String> {
    const COLUMNS: usize = 7;
    let is_listed = |command: &&CommandSpec| match mode {
        Mode::Edit => command.modes.allow(Mode::Edit) || command.modes == Modes::Editor,
        Mode::Direct | Mode::Script => command.modes.allow(Mode::Direct),
    };
    let names: Vec<_> = COMMANDS
        .iter()
        .filter(is_listed)
        .map(|command| format!("{:<11}", command.name))
        .collect();
    names
        .chunks(COLUMNS)
        .map(|row| row.concat().trim_end().to_owned())
        .collect()
}

/// What follows HELP's list where it does not go on to ask for a command.
pub fn help_hint(mode: Mode) -> String {
    let others = if mode == Mode::Edit {
        ""
    } else {
        " DO HELP lists those of programs."
    };
    format!("HELP and a command's name explains it.{others}")
}
