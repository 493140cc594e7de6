//! Names that are not declared: one message for each, and the declaration that fits how it is used.

use std::collections::{BTreeMap, BTreeSet};
use std::sync::Arc;

use super::passes::{Compiled, Missing};
use crate::lang::commands::Keyword;
use crate::lang::fix::Edit;
use crate::lang::ir::program::{Image, Program, Role};
use crate::lang::ir::symbols::Symbol;
use crate::lang::syntax::BlockKind;
use crate::lang::syntax::listing::{self, Spelled, Term};
use crate::lang::{Category, Diagnostic, Place, msg};

/// An array whose indices are not all written out gets at least this many elements.
const GUESSED_LENGTH: i32 = 20;
/// Beyond this many names, only their declarations are worked out, and no advice.
const MAX_EXPLAINED: usize = 200;

/// A place where a name stands, and what its line does with it.
struct Use {
    place: Place,
    block: Option<Arc<Program>>,
    keyword: Option<Keyword>,
    is_written: bool,
    /// `Some(None)` is an index that is not written out.
    index: Option<Option<i32>>,
}

fn name_at(place: &Place) -> String {
    place
        .text()
        .get(place.span.range())
        .unwrap_or_default()
        .to_ascii_uppercase()
}

impl Use {
    fn at(place: &Place, image: &Image) -> Self {
        use Keyword as K;
        let line = Spelled::of(place.text());
        let keyword = line.as_ref().map(|line| line.keyword);
        let terms = line.as_ref().map_or(&[][..], |line| &line.terms);
        let is_it = |term: &&Term| term.span == place.span;
        let at = terms.iter().position(|term| is_it(&term));
        let own_index = line
            .iter()
            .flat_map(Spelled::terms_and_indices)
            .find(is_it)
            .and_then(|term| term.index.as_ref());
        let index = match (keyword, at) {
            (Some(K::Moves | K::Movesd), Some(0)) => Some(
                terms
                    .iter()
                    .skip(1)
                    .take(2)
                    .map(Term::number)
                    .try_fold(1, |most, index| Some(index?.max(most))),
            ),
            (Some(K::Qpend | K::Qpost), Some(2)) => Some(None),
            _ => own_index.map(|index| index.number()),
        };
        let is_written = match keyword {
            Some(
                K::Set
                | K::For
                | K::Pend
                | K::Qpend
                | K::Get
                | K::Here
                | K::Herer
                | K::Teach
                | K::Teachr
                | K::Setp
                | K::Setpv,
            ) => at == Some(0),
            Some(K::Read) => at.is_some(),
            Some(K::Post | K::Qpost) => at == Some(2),
            _ => false,
        };
        Self {
            place: place.clone(),
            block: image.block_at(&place.file, place.line).cloned(),
            keyword,
            is_written,
            index,
        }
    }

    fn is_in(&self, block: &Option<Arc<Program>>) -> bool {
        self.block.as_ref().map(Arc::as_ptr) == block.as_ref().map(Arc::as_ptr)
    }
}

/// Leaves the first error for each name, with its advice and its fix.
pub fn explain(compiled: &mut Compiled) {
    let mut names: BTreeMap<(u8, String), (usize, Vec<Use>)> = BTreeMap::new();
    let mut repeats = BTreeSet::new();
    for (at, error) in compiled.diagnostics.iter().enumerate() {
        let Some(place) = error
            .place
            .as_ref()
            .filter(|_| error.category.is_undeclared() || error.category == Category::NoArray)
        else {
            continue;
        };
        let (first, uses) = names
            .entry((error.category as u8, name_at(place)))
            .or_insert((at, Vec::new()));
        if *first != at {
            repeats.insert(at);
        }
        if uses.len() < MAX_EXPLAINED * 10 {
            uses.push(Use::at(place, &compiled.image));
        }
    }
    let mut names: Vec<_> = names.into_iter().collect();
    names.sort_by_key(|(_, (first, _))| *first);
    for (count, ((_, name), (first, uses))) in names.into_iter().enumerate() {
        let error = &mut compiled.diagnostics[first];
        let is_position = match error.category {
            Category::UndeclaredVariable => false,
            Category::UndeclaredPosition => true,
            _ => continue,
        };
        let missing = declaration(&name, is_position, &uses, &compiled.image);
        if count < MAX_EXPLAINED {
            advise(error, &name, &uses, &missing, &compiled.image);
        }
        compiled.missing.push(missing);
    }
    let all = std::mem::take(&mut compiled.diagnostics).into_iter().enumerate();
    compiled.diagnostics = all
        .filter(|(at, _)| !repeats.contains(at))
        .map(|(_, kept)| kept)
        .collect();
}

/// The programs that use it, if each has it for a counter of its own: it sets it first, and then reads it.
fn private_users(uses: &[Use]) -> Option<Vec<&Arc<Program>>> {
    let mut users = Vec::new();
    for own in uses.chunk_by(|a, b| a.is_in(&b.block)) {
        let first = &own[0];
        let reads_it_at_once = own.get(1).is_some_and(|next| next.place.line == first.place.line);
        let is_read = first.keyword == Some(Keyword::For) || own.iter().any(|it| !it.is_written);
        let is_awaited = own
            .iter()
            .any(|it| !it.is_written && matches!(it.keyword, Some(Keyword::Wait | Keyword::Pend | Keyword::Qpend)));
        if !first.is_written || reads_it_at_once || !is_read || is_awaited {
            return None;
        }
        users.push(first.block.as_ref().filter(|block| block.kind == BlockKind::Program)?);
    }
    Some(users)
}

/// Variables become global, since a listing does not say, unless that would merge several programs' counters.
fn declaration(name: &str, is_position: bool, uses: &[Use], image: &Image) -> Missing {
    let indices = || uses.iter().filter_map(|it| it.index);
    let length = indices().map(|index| index.unwrap_or(GUESSED_LENGTH).max(1)).max();
    let guess = length
        .filter(|_| indices().any(|index| index.is_none()))
        .map(|length| msg!("declared-guess", name = name, length = length));
    let spelled = |single, array| match length {
        Some(length) => format!("{array} {name}[{length}]\n"),
        None => format!("{single} {name}\n"),
    };
    let edits = match private_users(uses) {
        Some(users) if !is_position && users.len() > 1 => users
            .into_iter()
            .map(|user| at_head_of(user, &spelled("DEFINE", "DIM")))
            .collect(),
        _ => {
            let line = if is_position {
                spelled("DEFP", "DIMP")
            } else {
                spelled("GLOBAL", "DIMG")
            };
            image
                .files
                .first()
                .map(|first| Edit::insert(first, 1, line))
                .into_iter()
                .collect()
        }
    };
    Missing { edits, guess }
}

fn at_head_of(program: &Program, line: &str) -> Edit {
    let mut first = program.first_line + 1;
    // A listing has a rule under its heading.
    if program.file.line(first).trim().starts_with("***") {
        first += 1;
    }
    Edit::insert(&program.file, first, format!("  {line}"))
}

fn advise(error: &mut Diagnostic, name: &str, uses: &[Use], missing: &Missing, image: &Image) {
    let is_position = error.category == Category::UndeclaredPosition;
    let symbols = &image.symbols;
    let is_ever_written = uses.iter().any(|it| it.is_written);
    let private = symbols
        .variables()
        .find(|(_, symbol)| symbol.name == name && symbol.owner.is_some());
    if is_position
        && !is_ever_written
        && symbols
            .find_variable(name, uses[0].block.as_ref().and_then(|it| it.id))
            .is_some()
    {
        error.message = msg!("undeclared_is-variable", name = name);
        error.hint = None;
    } else if !is_position && symbols.find_position(name).is_some() && !is_ever_written {
        error.message = msg!("undeclared_is-position", name = name);
        error.hint = None;
    } else if let Some((id, symbol)) = private.filter(|_| !is_position && private_users(uses).is_none())
        && let Some(owner) = symbol.owner.and_then(|owner| image.program(owner))
    {
        error.message = msg!("undeclared_private", name = name, owner = owner.title());
        error.hint = None;
        error.fix = made_global(owner, Symbol::Variable(id)).map(|edit| [edit].into());
    } else if error.hint.is_none() {
        // One program's own counter is best kept to itself.
        let own = private_users(uses)
            .filter(|users| !is_position && users.len() == 1)
            .zip(missing.edits.first());
        let edits = match own {
            Some((users, global)) => vec![at_head_of(
                users[0],
                &global
                    .text
                    .replacen("GLOBAL ", "DEFINE ", 1)
                    .replacen("DIMG ", "DIM ", 1),
            )],
            None => missing.edits.clone(),
        };
        if uses.iter().any(|it| it.index.is_some()) {
            error.hint = edits
                .first()
                .map(|edit| msg!("hint-array", declaration = edit.text.trim()));
        }
        if is_ever_written && missing.guess.is_none() {
            error.fix = Some(edits.into());
        }
    }
}

/// Turns a private variable's declaration into a global's, if it is alone on its line.
fn made_global(owner: &Program, symbol: Symbol) -> Option<Edit> {
    let line = owner
        .mentions
        .iter()
        .find(|mention| mention.symbol == symbol && mention.role == Role::Declares)?
        .line;
    let text = owner.file.line(line);
    let global = match Spelled::of(text).filter(|line| line.terms.len() == 1)?.keyword {
        Keyword::Define => "GLOBAL",
        Keyword::Dim => "DIMG",
        _ => return None,
    };
    let span = listing::code(text).first()?.span;
    Some(Edit::replace(
        &owner.file,
        line,
        format!("{}{global}{}\n", &text[..span.start], &text[span.end..]),
    ))
}
