//! What reaches the controller from the console, the pendant and the other panels.

use super::sources::sync_sources;
use crate::app::commands::InputCommand;
use crate::app::state::{Documents, LineStyle, Messages, SimClient, State};
use crate::controller::{Asking, DragGoal, JogKey, PanelCommand, Port};
use crate::lang::msg;
use crate::project::Problem;
use crate::sim::{Command, Request};

pub fn carry_out(command: InputCommand, state: &mut State) -> Result<(), Problem> {
    let State {
        sim,
        documents,
        messages,
        virtual_port,
        ..
    } = state;
    match command {
        InputCommand::ConsoleLine { prompt, line } => {
            if sim.controller().asking(Port::Console) == Asking::Number {
                // The program has printed its own prompt.
                messages.log_mut().print(&format!("{line}\n"));
            } else {
                messages
                    .log_mut()
                    .line(&format!("{prompt}{line}"), LineStyle::Typed, None);
            }
            messages.forget_trouble();
            sync_sources(sim, documents);
            sim.command(Command::Type(Port::Console, format!("{line}\r")));
        }
        InputCommand::ConsoleKey(key) => sim.command(Command::Type(Port::Console, key)),
        InputCommand::Jog { tapped, held } => jog(tapped, held, sim, messages),
        InputCommand::Drag(goal) => drag(goal, sim),
        InputCommand::SetLine { bank, line, on } => sim.command(Command::SetLine(bank, line, on)),
        InputCommand::SetVariable { cell, value } => sim.command(Command::Poke(cell, value)),
        InputCommand::FeedCom { port, bytes } => sim.command(Command::FeedCom(port, bytes)),
        InputCommand::SetVirtualPort(settings) => {
            virtual_port.close();
            sync_sources(sim, documents);
            if let Some(settings) = settings {
                virtual_port.open(&settings, sim.link_mut())?;
            }
        }
    }
    Ok(())
}

/// The command may name something that has only just been typed, so the text goes first.
pub fn command_controller(command: PanelCommand, sim: &mut SimClient, documents: &mut Documents) {
    sync_sources(sim, documents);
    sim.command(Command::Panel(command));
}

fn drag(goal: Option<DragGoal>, sim: &mut SimClient) {
    if sim.is_running() {
        return;
    }
    sim.request(Request::Pause(false));
    sim.command(Command::Drag(goal));
}

fn jog(tapped: Vec<JogKey>, held: Option<JogKey>, sim: &mut SimClient, messages: &mut Messages) {
    if held.is_some() || !tapped.is_empty() {
        messages.set_pendant_reply(None);
        messages.forget_trouble();
        if !sim.is_running() {
            sim.request(Request::Pause(false));
        }
    }
    // A stray key must not discard the future of a rewound run, or move the arm by surprise when the run goes on.
    let is_frozen = sim.snapshot().paused && sim.is_busy();
    for key in tapped.into_iter().chain(held) {
        if is_frozen {
            messages.remark(msg!("jog-while-paused"));
        } else {
            sim.command(Command::Jog(Some(key)));
        }
    }
    if held.is_none() && !sim.snapshot().is_in_the_past() {
        sim.command(Command::Jog(None));
    }
}
