//! The pendant's keys that take a number or a name, and then Enter.

use crate::app::commands::{CommandQueue, FeedbackCommand, RunCommand};
use crate::app::locale::tr;
use crate::controller::{Controller, PanelCommand, PositionName, Probe};
use crate::lang::action::{Group, Space};
use crate::lang::{Diagnostic, Message, msg};

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Prompt {
    Speed,
    Run,
    Record,
    Go,
}

impl Prompt {
    /// As the real pendant displays it.
    pub fn label(self) -> &'static str {
        match self {
            Self::Speed => "SPEED",
            Self::Run => "RUN",
            Self::Record => "RECORD",
            Self::Go => "GO",
        }
    }

    pub fn placeholder(self) -> String {
        match self {
            Self::Speed => tr!("entry-speed"),
            Self::Run => tr!("entry-program"),
            Self::Record | Self::Go => tr!("entry-position"),
        }
    }

    /// Does what Enter does after `typed`.
    pub fn answer(self, typed: &str, group: Group, space: Space, controller: &Controller, commands: &mut CommandQueue) {
        let typed = typed.trim().to_ascii_uppercase();
        if typed.is_empty() {
            return;
        }
        match self {
            Self::Speed => set_speed(typed, group, controller, commands),
            Self::Run => run(typed, controller, commands),
            Self::Record => record(spell_position(typed, group, controller), group, controller, commands),
            Self::Go => go(spell_position(typed, group, controller), space, controller, commands),
        }
    }
}

/// While a vector is attached to the group, a number means its element. An index may be a variable.
fn spell_position(typed: String, group: Group, controller: &Controller) -> String {
    if let Some((vector, index)) = typed.strip_suffix(']').and_then(|rest| rest.split_once('['))
        && let Some(index) = number(index, controller)
    {
        return format!("{vector}[{index}]");
    }
    match controller.memory().attached(group.name()) {
        Some(vector) if typed.parse::<u32>().is_ok() => format!("{vector}[{typed}]"),
        _ => typed,
    }
}

/// A number, or what a variable holds now.
fn number(text: &str, controller: &Controller) -> Option<i32> {
    match Probe::compile(text, None, controller.image()) {
        Ok(probe @ Probe::Value(_)) => probe.measure(controller.eval()),
        Ok(Probe::Condition(_)) | Err(_) => None,
    }
}

fn set_speed(typed: String, group: Group, controller: &Controller, commands: &mut CommandQueue) {
    match number(&typed, controller) {
        Some(percent) => commands.send(PanelCommand::Speed(group, percent)),
        None => refuse(msg!("not-a-number", text = typed), commands),
    }
}

/// A program goes by its name or its number. The real pendant reserves three numbers.
fn run(typed: String, controller: &Controller, commands: &mut CommandQueue) {
    match typed.as_str() {
        "0" => commands.send(PanelCommand::Home(None)),
        "00" => {
            commands.send(PanelCommand::Home(Some(7)));
            commands.send(PanelCommand::Home(Some(8)));
        }
        "999" => commands.send(PanelCommand::Test),
        _ if typed.contains(char::is_whitespace) => refuse(msg!("bad-name_acl", name = typed), commands),
        _ => {
            let index = typed.parse::<usize>().ok().and_then(|number| number.checked_sub(1));
            let numbered = index.and_then(|index| controller.image().programs().nth(index));
            let name = numbered.map_or(typed, |program| program.name.clone());
            commands.send(RunCommand::StartProgram(name));
        }
    }
}

/// Declares the position first, if it is new.
fn record(name: String, group: Group, controller: &Controller, commands: &mut CommandQueue) {
    let own_group = group_of(&name, controller);
    match PositionName::parse(&name) {
        Some(_) if let Some(own) = own_group.filter(|&own| own != group) => {
            refuse(msg!("other-group", name = name, group = own.letter()), commands);
        }
        Some(position) if own_group.is_some() || position.index.is_some() => {
            commands.send(PanelCommand::Here(position));
        }
        Some(position) => {
            commands.send(PanelCommand::DeclarePosition {
                name,
                length: None,
                group,
            });
            commands.send(PanelCommand::Here(position));
        }
        None => refuse(msg!("bad-name_acl", name = name), commands),
    }
}

/// `None` if there is no such position.
fn group_of(name: &str, controller: &Controller) -> Option<Group> {
    let slot = controller.image().symbols.find_slot(name)?;
    Some(controller.memory().group_of(slot))
}

/// Only the arm can follow a line.
fn go(name: String, space: Space, controller: &Controller, commands: &mut CommandQueue) {
    match PositionName::parse(&name) {
        Some(position) if space == Space::Cartesian && group_of(&name, controller) == Some(Group::A) => {
            commands.send(PanelCommand::MoveLinear(position));
        }
        Some(position) => commands.send(PanelCommand::Move(position)),
        None => refuse(msg!("bad-name_acl", name = name), commands),
    }
}

fn refuse(why: Message, commands: &mut CommandQueue) {
    commands.send(FeedbackCommand::RefuseEntry(Diagnostic::error(why)));
}
