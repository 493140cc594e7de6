//! Turns the errors that a project gives into its mistakes: one message for each, with its mend.

use std::collections::BTreeSet;
use std::sync::Arc;

use super::passes::{Compiled, compile_plainly};
use super::{cautions, missing};
use crate::lang::fix::Edit;
use crate::lang::ir::program::Image;
use crate::lang::ir::symbols::Symbols;
use crate::lang::mistakes::paste::{self, Cleaned};
use crate::lang::mistakes::{self, Mended, Names};
use crate::lang::{Category, Diagnostic, Place, SourceFile, parse_file};

/// Compiles a project on top of the names that a controller already knows.
pub fn compile(sources: &[Arc<SourceFile>], known: &Symbols) -> Compiled {
    let mut compiled = compile_plainly(sources, known);
    compiled.diagnostics.extend(cautions::of_names(&compiled.image));
    if !compiled.has_errors() && !sources.iter().any(|source| paste::misleads(source.text())) {
        return compiled;
    }
    let mended: Vec<_> = sources
        .iter()
        .map(|source| cleaned(source).or_else(|| mended(source, &compiled)))
        .collect();
    if mended.iter().any(Option::is_some) {
        compiled.diagnostics = remaining(sources, mended, known);
    }
    missing::explain(&mut compiled);
    let position = |place: &Place| {
        (
            sources.iter().position(|it| Arc::ptr_eq(it, &place.file)),
            place.line,
            place.span.start,
        )
    };
    compiled
        .diagnostics
        .sort_by_cached_key(|diagnostic| diagnostic.place.as_ref().map(position));
    compiled
}

fn syntax_errors(source: &Arc<SourceFile>) -> usize {
    let mut errors = Vec::new();
    parse_file(source, &mut errors);
    errors.len()
}

/// Until a pasted text is clean, nothing else is said of it.
fn cleaned(source: &Arc<SourceFile>) -> Option<Mended> {
    let Cleaned {
        text,
        message,
        line,
        span,
    } = paste::clean(source.text())?;
    let clean = SourceFile::new(&source.name, &text);
    let is_the_cause = paste::misleads(source.text()) || syntax_errors(&clean) < syntax_errors(source);
    let whole = Edit {
        file: Arc::clone(source),
        lines: 1..source.line_count() as u32 + 1,
        text,
    };
    let mistake = Category::Syntax
        .error(message)
        .at(Place::new(source, line, span))
        .with_fix(vec![whole]);
    is_the_cause.then(|| Mended {
        text: clean,
        mistakes: vec![mistake],
        origins: Vec::new(),
    })
}

fn mended(source: &Arc<SourceFile>, compiled: &Compiled) -> Option<Mended> {
    let errors = compiled.diagnostics.iter().filter(|diagnostic| diagnostic.is_error());
    let places = errors
        .filter_map(|error| Some((error.category, error.place.as_ref()?)))
        .filter(|(_, place)| Arc::ptr_eq(&place.file, source));
    // What the controller has listed is ACL, however its names are spelled.
    let is_listed = |place: &Place| {
        place
            .text()
            .split_once(':')
            .is_some_and(|(number, _)| number.trim().parse::<u32>().is_ok())
    };
    let faulty: BTreeSet<_> = places
        .filter(|(category, place)| !(category.is_undeclared() && is_listed(place)))
        .map(|(_, place)| place.line)
        .collect();
    if faulty.is_empty() {
        return None;
    }
    let image: &Image = &compiled.image;
    let names_at = |line| Names {
        symbols: &image.symbols,
        program: image.block_at(source, line).and_then(|block| block.id),
    };
    mistakes::mend(source, &faulty, &names_at)
}

/// The known mistakes, and what is still wrong once they are mended, at its place in the text as it is.
fn remaining(sources: &[Arc<SourceFile>], mended: Vec<Option<Mended>>, known: &Symbols) -> Vec<Diagnostic> {
    let text = |(source, mended): (&Arc<SourceFile>, &Option<Mended>)| {
        Arc::clone(mended.as_ref().map_or(source, |it| &it.text))
    };
    let texts: Vec<_> = sources.iter().zip(&mended).map(text).collect();
    let mut diagnostics = compile_plainly(&texts, known).diagnostics;
    diagnostics.retain_mut(|diagnostic| {
        let Some(place) = &mut diagnostic.place else {
            return true;
        };
        let Some(at) = texts.iter().position(|text| Arc::ptr_eq(text, &place.file)) else {
            return true;
        };
        let Some(mended) = &mended[at] else { return true };
        let Some(&Some(line)) = mended.origins.get((place.line as usize).wrapping_sub(1)) else {
            return false;
        };
        *place = Place::new(&sources[at], line, place.span);
        diagnostic.fix = None;
        true
    });
    diagnostics.extend(mended.into_iter().flatten().flat_map(|mended| mended.mistakes));
    diagnostics
}
