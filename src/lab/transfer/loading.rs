//! What to type so that a controller, whatever it holds, ends up holding an export. Nothing here starts a move.

use super::errand::{Cue, Errand};
use super::inventory::Inventory;
use crate::controller::DEFAULT_PRIORITY;
use crate::lab::declaration::{declare_globals, declare_privates};
use crate::lab::export::{Export, ExportedProgram};

pub fn errands(export: &Export, inventory: &Inventory) -> Vec<Errand> {
    let (old, new): (Vec<_>, Vec<_>) = export
        .programs
        .iter()
        .partition(|program| inventory.programs.contains(&program.name));
    let mut errands = Vec::new();
    // First, since no name can be deleted while a line uses it.
    for program in old {
        errands.push(Errand::tell(
            [format!("EMPTY {}", program.name), "YES".into()],
            Cue::Direct,
        ));
        errands.push(direct(format!("PRIORITY {} {DEFAULT_PRIORITY}", program.name)));
    }
    errands.extend(declarations(export, inventory));
    errands.extend(export.setup.iter().map(|dialogue| Errand::tell(dialogue, Cue::Direct)));
    // All are made before any is typed, since a line may only name a program that exists.
    for program in new {
        errands.push(Errand::tell(
            [format!("EDIT {}", program.name), "Y".into()],
            Cue::Editor,
        ));
        errands.push(direct("EXIT"));
    }
    for program in &export.programs {
        errands.extend(typing(program, inventory));
    }
    errands
}

fn direct(command: impl Into<String>) -> Errand {
    Errand::tell([command], Cue::Direct)
}

/// A name that is there already is kept if it has the right shape, since other programs may use it.
fn declarations(export: &Export, inventory: &Inventory) -> Vec<Errand> {
    let mut errands = Vec::new();
    let mut missing = Vec::new();
    for global in &export.globals {
        match inventory.global(&global.name) {
            Some(old) if old == global => continue,
            Some(_) => errands.push(direct(format!("DELVAR {}", global.name))),
            None => {}
        }
        missing.push(global.clone());
    }
    errands.extend(declare_globals(&missing).into_iter().map(direct));
    for position in &export.positions {
        let name = &position.sized.name;
        match inventory.position(name) {
            // What is not recorded here must not lead to an earlier user's point there.
            Some(old) if old == position => errands.push(direct(format!("UNDEF {name}"))),
            Some(_) => {
                errands.push(Errand::tell([format!("DELP {name}"), "YES".into()], Cue::Direct));
                errands.push(direct(position.to_string()));
            }
            None => errands.push(direct(position.to_string())),
        }
    }
    errands
}

/// The old private variables go, since they would keep their values, and hide globals of the same name.
fn typing(program: &ExportedProgram, inventory: &Inventory) -> Vec<Errand> {
    let mut lines = vec![format!("EDIT {}", program.name)];
    for private in inventory.privates_of(&program.name) {
        lines.push(format!("DELVAR {}", private.name));
    }
    lines.extend(declare_privates(&program.privates));
    lines.extend(program.lines.iter().cloned());
    let in_editor = lines.into_iter().map(|line| Errand::tell([line], Cue::Editor));
    in_editor.chain([direct("EXIT")]).collect()
}
