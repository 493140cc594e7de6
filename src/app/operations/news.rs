//! Taking in what the simulation sends.

use std::sync::Arc;

use super::saving::copy_example;
use super::sources::set_text;
use crate::app::commands::WindowCommand;
use crate::app::locale::language;
use crate::app::state::{Grouping, LineStyle, MemoryChange, Messages, Restore, SimNews, State};
use crate::controller::{Event, Output, Port};
use crate::lang::{Diagnostic, SourceFile, msg};
use crate::sim::Command;
use crate::sim::debug::{EndingCause, Moment, RunEnding};

/// At its fastest, the simulation sends updates as quickly as they are read.
const MAX_UPDATES_PER_FRAME: usize = 4;
const MAX_NAMES_TOLD: usize = 4;

pub fn receive_news(state: &mut State, window: &mut Vec<WindowCommand>) {
    for _ in 0..MAX_UPDATES_PER_FRAME {
        let Some(news) = state.sim.receive() else { break };
        take_news(news, state, window);
    }
}

fn take_news(news: SimNews, state: &mut State, window: &mut Vec<WindowCommand>) {
    if let Some(moment) = news.branched {
        follow_branch(moment, state);
    }
    for (moment, event) in news.events {
        state.messages.log_mut().go_to(moment);
        take_event(event, state, window);
    }
    if let Some((moment, ending)) = news.ending {
        tell_ending(moment, ending, &mut state.messages);
    }

    let State {
        sim,
        debugger,
        messages,
        preferences,
        ..
    } = state;
    let now = sim.snapshot().now;
    messages.log_mut().go_to(now);
    let mut troubles = debugger.timeline().lock().troubles(now);
    troubles.retain(|trouble| preferences.settings().shows(trouble));
    messages.set_troubles(troubles);
    if news.has_travelled {
        sim.assume_loaded(sim.controller().image().files.clone());
    }
    if let Some(change) = news.memory_change {
        take_memory_change(change, state);
    }
}

fn tell_ending(moment: Moment, RunEnding { ticks, cause }: RunEnding, messages: &mut Messages) {
    let seconds = format!("{:.2}", Moment::start_of(ticks).seconds());
    let line = match cause {
        EndingCause::Finished => msg!("run-finished", seconds = seconds),
        EndingCause::Fault => msg!("run-faulted", seconds = seconds),
        EndingCause::Stopped => msg!("run-stopped", seconds = seconds),
    };
    messages.log_mut().go_to(moment);
    messages.log_mut().line(&language().say(&line), LineStyle::Ending, None);
    if messages.notice().is_none() {
        messages.remark(line);
    }
}

/// The project gets the positions and globals that the controller has now.
fn take_memory_change(change: MemoryChange, state: &mut State) {
    let State {
        sim,
        documents,
        history,
        practice,
        virtual_port,
        ..
    } = state;
    let mut before = documents.manifest().clone();
    let mut after = before.clone();
    after.take_memory(sim.controller());
    match &change {
        MemoryChange::Commanded(controller) => before.take_memory(controller),
        MemoryChange::Branched if !practice.is_watching() => {}
        MemoryChange::Branched | MemoryChange::Patched => before.clone_from(&after),
    }
    if practice.is_watching() {
        // What the case has left in the controller is not the student's. A position taught meanwhile is.
        before.globals.clone_from(&after.globals);
        let taught = before.patch_to(&after);
        practice.patch_memory_set_aside(&taught);
        documents.patch_memory(&taught);
    } else {
        documents.set_manifest(after.clone());
    }
    documents.compile(sim.controller());

    let back = after.patch_to(&before);
    let names: Vec<_> = back.names().take(MAX_NAMES_TOLD).collect();
    if !names.is_empty() {
        let what = msg!("change-memory", names = names.join(", "));
        let grouping = if virtual_port.is_open() {
            Grouping::Remote
        } else {
            Grouping::Alone
        };
        history.record(what, vec![Restore::Memory(Arc::new(back))], grouping);
    }
}

/// The run has taken a new course from an earlier moment. The scene and the settings stay as the user last set them.
fn follow_branch(moment: Moment, state: &mut State) {
    let State {
        sim,
        documents,
        practice,
        messages,
        preferences,
        ..
    } = state;
    messages.log_mut().forget_after(moment);
    if practice.is_watching() {
        return;
    }
    if sim.snapshot().cell.scene() != documents.scene() {
        sim.command(Command::SetScene(Arc::clone(documents.scene())));
    }
    sim.command(Command::SetOptions(preferences.settings().options()));
}

fn take_event(event: Event, state: &mut State, window: &mut Vec<WindowCommand>) {
    let messages = &mut state.messages;
    match event {
        Event::Edited { before, after } => take_terminal_edit(before.as_deref(), &after, state, window),
        Event::Erased => messages.remark(msg!("erased")),
        Event::Output(port, output) => show_output(port, output, messages),
        Event::Diagnostic(_, diagnostic) if !state.preferences.settings().shows(&diagnostic) => {}
        Event::Diagnostic(_, diagnostic) => {
            let is_first_fault = diagnostic.is_error() && !messages.troubles().iter().any(Diagnostic::is_error);
            if is_first_fault && let Some(place) = &diagnostic.place {
                window.push(WindowCommand::GoTo(place.clone()));
            }
            messages.report_trouble(diagnostic);
        }
        Event::Refusal(Port::Pendant, refusal) => messages.report_refusal(refusal),
        Event::Refusal(_, refusal) => messages.log_mut().diagnostic(&refusal, language()),
    }
}

fn show_output(port: Port, output: Output, messages: &mut Messages) {
    match (port, output) {
        // A script's dialogue would flood the console. Its refusals and faults are still shown there.
        (Port::Serial, _) => {}
        (Port::Pendant, Output::Done) => messages.set_pendant_reply(Some("DONE".into())),
        (Port::Pendant, Output::Notice(notice)) => messages.set_pendant_reply(Some(notice.to_uppercase())),
        (_, Output::Done) => messages.log_mut().line("Done.", LineStyle::Remark, None),
        (_, Output::Notice(notice)) => messages.log_mut().line(&notice, LineStyle::Remark, None),
        (_, Output::Clear) => messages.log_mut().clear(),
        (_, output) => {
            if let Some(text) = language().printed(output) {
                messages.log_mut().print(&text);
            }
        }
    }
}

/// A terminal has changed a program. If the editor has other changes to it, the terminal's become a new file.
fn take_terminal_edit(
    before: Option<&SourceFile>,
    after: &SourceFile,
    state: &mut State,
    window: &mut Vec<WindowCommand>,
) {
    let was_in_step = state.sim.has_loaded(&state.documents.workspace().sources());
    let mut restores = Vec::new();
    if let Some(buffer) = before.and_then(|before| state.documents.buffer_for_terminal_edit(before, after)) {
        restores.push(set_text(buffer, after.text().to_owned(), state));
    } else {
        copy_example(&mut state.documents, &mut state.preferences, &mut state.messages);
        if let Some(tab) = state.documents.add_terminal_file(after) {
            restores.push(Restore::RemoveFile(tab.clone()));
            window.push(WindowCommand::OpenTab(tab));
        }
    }
    state
        .history
        .record(msg!("change-text", name = &after.name), restores, Grouping::Alone);
    if was_in_step {
        state.sim.assume_loaded(state.documents.workspace().sources());
    }
}
