//! What the lab would take, but which may surprise whoever runs it there.

use std::collections::BTreeSet;

use crate::lang::action::{Action, MotionAction, SystemAction};
use crate::lang::commands::Topic;
use crate::lang::ir::op::{Op, Variable};
use crate::lang::ir::program::{Image, Program};
use crate::lang::ir::symbols::{Symbol, SystemVariable};
use crate::lang::syntax::{BlockKind, listing};
use crate::lang::{Diagnostic, Place, msg};

pub fn cautions(image: &Image) -> Vec<Diagnostic> {
    auto_start(image).into_iter().chain(auxiliary_port(image)).collect()
}

fn auto_start(image: &Image) -> Option<Diagnostic> {
    let auto = image
        .find_program("AUTO")
        .filter(|program| program.kind == BlockKind::Program)?;
    let message = if programs_reached(image, auto).into_iter().any(moves) {
        msg!("lab-auto_moves")
    } else {
        msg!("lab-auto")
    };
    Some(Diagnostic::warning(message).at(Place::whole_line(&auto.file, auto.first_line)))
}

/// At the first line that uses one.
fn auxiliary_port(image: &Image) -> Option<Diagnostic> {
    image.blocks().iter().find_map(|program| {
        let uses_port = |op: &Op| matches!(op.action(), Some(Action::Com(..)));
        let address = program.ops.iter().position(uses_port)?;
        Some(Diagnostic::warning(msg!("lab-board")).at(program.place(address)))
    })
}

/// A program, those that it names, those that they name, and so on.
pub fn programs_reached<'a>(image: &'a Image, start: &'a Program) -> Vec<&'a Program> {
    let mut seen = BTreeSet::from_iter(start.id);
    let mut unvisited = vec![start];
    let mut reached = Vec::new();
    while let Some(program) = unvisited.pop() {
        for mention in &program.mentions {
            if let Symbol::Program(id) = mention.symbol
                && seen.insert(id)
                && let Some(named) = image.program(id)
            {
                unvisited.push(named);
            }
        }
        reached.push(program);
    }
    reached
}

fn moves(program: &Program) -> bool {
    let drives_motor = |target: &Variable| matches!(target, Variable::System(SystemVariable::Anout, _));
    let is_move = |op: &Op| match op.action() {
        Some(Action::Motion(
            MotionAction::Move { .. }
            | MotionAction::Home(_)
            | MotionAction::HardHome(_)
            | MotionAction::Grip { .. }
            | MotionAction::Jaw { .. },
        )) => true,
        Some(Action::System(SystemAction::Forward(command))) => {
            listing::keyword(command).is_some_and(|keyword| keyword.command().topic == Topic::Motion)
        }
        _ => op.targets().any(drives_motor),
    };
    program.ops.iter().any(is_move) || program.lines.iter().any(|&line| program.moves_by_recording(line))
}
