//! What the editor says about the word under the pointer.

use egui::Ui;

use super::edits::keyword_of;
use super::margin::is_in;
use crate::app::panels::{help, variables};
use crate::app::widgets;
use crate::controller::Controller;
use crate::lang::commands::{CommandSpec, Keyword};
use crate::lang::ir::program::Image;
use crate::lang::ir::symbols::{Symbol, SystemVariable, VariableId};
use crate::lang::syntax::lexer::{self, TokenKind};
use crate::lang::{Compiled, Diagnostic, SourceFile};

const MAX_ELEMENTS: usize = 12;

pub enum HoverInfo {
    Command(&'static CommandSpec),
    Values(String),
    Trouble(Box<Diagnostic>),
}

impl HoverInfo {
    pub fn show(&self, ui: &mut Ui) {
        ui.set_max_width(420.0);
        match self {
            Self::Command(command) => help::entry(ui, command),
            Self::Values(text) => {
                ui.monospace(text);
            }
            Self::Trouble(diagnostic) => widgets::diagnostic(ui, diagnostic),
        }
    }
}

/// The symbol that the compiler found at a byte of a line.
pub fn symbol_at(image: &Image, file: &SourceFile, line: u32, byte: usize) -> Option<Symbol> {
    let blocks = image
        .blocks()
        .iter()
        .filter(|block| block.file.name == file.name && block.file.line(line) == file.line(line));
    let mut mentions = blocks.flat_map(|block| &block.mentions);
    mentions
        .find(|mention| mention.line == line && mention.span.range().contains(&byte))
        .map(|mention| mention.symbol)
}

/// The position under a byte of a line as the controller knows it: one slot, or all of a vector's.
pub fn slots_at(
    compiled: &Compiled,
    controller: &Controller,
    file: &SourceFile,
    line: u32,
    byte: usize,
) -> Option<std::ops::Range<u32>> {
    let Symbol::Position(id) = symbol_at(&compiled.image, file, line, byte)? else {
        return None;
    };
    let name = &compiled.image.symbols.position(id).name;
    let live = &controller.image().symbols;
    let slots = live.position(live.find_position(name)?).slots;
    let after: Vec<_> = lexer::tokens(file.line(line))
        .filter(|token| token.span.start > byte)
        .take(3)
        .collect();
    let index = match after[..] {
        [open, index, close] if open.is("[") && close.is("]") => index.text.parse().ok(),
        _ => None,
    };
    Some(
        index
            .and_then(|index| slots.element(index))
            .map_or(slots.all(), |slot| slot..slot + 1),
    )
}

pub fn info_at(
    compiled: &Compiled,
    controller: &Controller,
    file: &SourceFile,
    line: u32,
    byte: usize,
) -> Option<HoverInfo> {
    let (index, token) = lexer::tokens(file.line(line))
        .enumerate()
        .find(|(_, token)| token.span.range().contains(&byte))?;
    let is_here = |diagnostic: &&Diagnostic| {
        diagnostic
            .place
            .as_ref()
            .is_some_and(|place| is_in(place, file) && place.line == line && place.span.range().contains(&byte))
    };
    if let Some(diagnostic) = compiled.diagnostics.iter().find(is_here) {
        return Some(HoverInfo::Trouble(Box::new(diagnostic.clone())));
    }
    if index == 0 {
        return Keyword::find(token.text)
            .filter(|_| token.kind == TokenKind::Word)
            .map(|keyword| HoverInfo::Command(keyword.command()));
    }

    let name = token.text.to_ascii_uppercase();
    if let Some(slots) = slots_at(compiled, controller, file, line, byte) {
        let row = |slot| {
            format!(
                "{}  {}",
                controller.image().symbols.spell_position(slot),
                variables::describe(controller, slot)
            )
        };
        return Some(HoverInfo::Values(
            slots.take(MAX_ELEMENTS).map(row).collect::<Vec<_>>().join("\n"),
        ));
    }
    let values = match symbol_at(&compiled.image, file, line, byte) {
        Some(Symbol::Variable(id)) => live_values(controller, &compiled.image, id)?.to_vec(),
        Some(_) => return None,
        None => {
            let system =
                SystemVariable::find(&name).filter(|_| keyword_of(file.line(line)) != Some(Keyword::Comment))?;
            (1..=system.slots().count() as i32)
                .map(|index| controller.eval().system_value(system, index))
                .collect()
        }
    };
    let shown: Vec<_> = values.iter().take(2 * MAX_ELEMENTS).map(i32::to_string).collect();
    Some(HoverInfo::Values(format!(
        "{name} = {}{}",
        shown.join(", "),
        if shown.len() < values.len() { ", …" } else { "" }
    )))
}

/// The text may have been compiled more recently than the controller was loaded, so the variable is found by name.
fn live_values<'a>(controller: &'a Controller, compiled: &Image, id: VariableId) -> Option<&'a [i32]> {
    let symbol = compiled.symbols.variable(id);
    let live = &controller.image().symbols;
    let owner = symbol
        .owner
        .and_then(|owner| live.find_program(compiled.symbols.program_name(owner)));
    controller.memory().values(live.find_variable(&symbol.name, owner)?)
}
