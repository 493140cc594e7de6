//! The export.

use std::collections::BTreeMap;

use super::support::{switch_on, word};
use crate::controller::Entry;
use crate::json::Unattended;
use crate::lab;
use crate::lang::SourceFile;
use crate::lang::commands::{Keyword, Topic};
use crate::lang::syntax::listing;
use crate::sim::{Batch, Simulation, Status};

const MAX_TICKS: u64 = 20;

/// Exports the bytes as a program. Unless its result may hang on a tick, the export must leave the same globals.
pub fn export(bytes: &[u8]) {
    let (Some(mut here), Some(mut there)) = (switch_on(), switch_on()) else {
        return;
    };
    let source = SourceFile::new("a.acl", String::from_utf8_lossy(bytes));
    if here.load(std::slice::from_ref(&source)).has_errors() {
        return;
    }
    let export = match lab::export(here.controller(), &Entry::Usual) {
        Ok(export) => export,
        Err(refusals) => {
            for refusal in &refusals {
                word(refusal);
            }
            return;
        }
    };
    let Some(entry) = export.entry.clone().filter(|_| source.text().lines().all(is_timeless)) else {
        return;
    };
    let Some(expected) = globals_after(&mut here, Entry::Usual, MAX_TICKS) else {
        return;
    };
    there.load(&[SourceFile::new("a.dnl", export.to_string())]);
    let found = globals_after(&mut there, Entry::Named(entry), 100 * MAX_TICKS);
    assert!(found.is_some(), "it did not finish:\n{export}");
    let found = found.unwrap_or_default();
    for (name, values) in expected {
        // A position or a program may have had the same name, and been given another.
        let renamed = export
            .renamed
            .iter()
            .filter(|(old, _)| *old == name)
            .map(|(_, new)| new);
        let mut candidates = renamed.chain([&name]).filter_map(|name| found.get(name));
        assert!(
            candidates.any(|found| *found == values),
            "{name} is not {values:?}:\n{export}"
        );
    }
}

fn is_timeless(line: &str) -> bool {
    let is_timeless = |keyword: Keyword| {
        let topic = keyword.command().topic;
        matches!(topic, Topic::Variables | Topic::Flow | Topic::Positions)
            || matches!(
                keyword,
                Keyword::Program | Keyword::End | Keyword::Print | Keyword::Println
            )
    };
    listing::keyword(line).is_none_or(is_timeless) && !line.to_ascii_uppercase().contains("TIME")
}

/// `None` unless it finishes.
fn globals_after(simulation: &mut Simulation, entry: Entry, max_ticks: u64) -> Option<BTreeMap<String, Vec<i32>>> {
    let outcome = Batch { entry, max_ticks }.run(simulation, &mut Unattended::default());
    let globals = simulation.controller().memory().globals();
    let globals = globals.map(|(symbol, values)| (symbol.name.clone(), values.to_vec()));
    (outcome.status == Status::Finished).then(|| globals.collect())
}
