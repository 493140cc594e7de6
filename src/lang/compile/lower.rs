//! Flattens a block into ops, matching up IF, FOR and LABEL as it goes.

use std::collections::BTreeMap;
use std::sync::Arc;

use super::resolve::Resolver;

use crate::lang::commands::Keyword;
use crate::lang::ir::op::{Address, Op};
use crate::lang::ir::program::Program;
use crate::lang::syntax::{Block, BlockKind, Line, Statement};
use crate::lang::{Category, Diagnostic, Message, msg};

const LABELS: std::ops::RangeInclusive<i32> = 0..=9999;
const MAX_NESTING: usize = 100;

pub fn lower(block: &Block, resolver: Resolver) -> Program {
    let mut lowering = Lowering {
        declarations: resolver.mentions.len(),
        resolver,
        ops: Vec::new(),
        lines: Vec::new(),
        open: Vec::new(),
        labels: BTreeMap::new(),
        gotos: Vec::new(),
        loops: 0,
        redeclares: block.kind == BlockKind::Direct,
        valid: true,
    };
    for line in &block.lines {
        lowering.line(line);
    }
    lowering.finish(block)
}

/// An IF or FOR whose end has not come yet.
struct OpenBlock<'a> {
    line: &'a Line,
    /// The op that the end refers to: the last test, the ELSE or the FOR.
    op: Address,
    has_else: bool,
}

struct Lowering<'a, 'b, 'c> {
    resolver: Resolver<'a, 'b>,
    /// How many of the resolver's mentions are declarations. They come first, in the order of their lines.
    declarations: usize,
    ops: Vec<Op>,
    lines: Vec<u32>,
    open: Vec<OpenBlock<'c>>,
    labels: BTreeMap<i32, Address>,
    gotos: Vec<(Address, i32, &'c Line)>,
    loops: usize,
    /// Declarations need an op only where a name may have been deleted.
    redeclares: bool,
    valid: bool,
}

impl<'c> Lowering<'_, '_, 'c> {
    fn line(&mut self, line: &'c Line) {
        self.resolver.line = line.number;
        if matches!(line.statement, Statement::Declare(_)) && !self.redeclares {
            return;
        }
        let op = self.op(line);
        let op = self.nest(line, op);
        if op.is_none() {
            self.valid = false;
        }
        self.ops.push(op.unwrap_or(Op::Pass));
        self.lines.push(line.number);
    }

    /// The op for a line, with its jumps still to be filled in.
    fn op(&mut self, line: &'c Line) -> Option<Op> {
        let resolver = &mut self.resolver;
        Some(match &line.statement {
            Statement::Broken => return None,
            Statement::Program(_) | Statement::End => return self.fail(line, msg!("unmatched_end")),
            Statement::Comment | Statement::EndIf | Statement::EndFor => Op::Pass,
            Statement::Declare(_) => {
                let declarations = &resolver.mentions[..self.declarations];
                let here = declarations[declarations.partition_point(|it| it.line < line.number)..]
                    .iter()
                    .take_while(|it| it.line == line.number);
                Op::Declare(here.map(|mention| mention.symbol).collect())
            }
            Statement::Set { target, value } => {
                let target = resolver.target(target);
                let value = resolver.expression(value);
                Op::Set {
                    target: target?,
                    value: value?,
                }
            }
            Statement::If(fold, condition) => Op::Test {
                fold: *fold,
                condition: resolver.condition(condition)?,
                otherwise: None,
            },
            Statement::Else => Op::Jump(0),
            Statement::For { counter, first, last } => {
                let counter = resolver.target(counter);
                let first = resolver.value(first);
                let last = resolver.value(last);
                self.loops += 1;
                Op::For {
                    counter: counter?,
                    first: first?,
                    last: last?,
                    state: self.loops - 1,
                }
            }
            Statement::Label(label) if !LABELS.contains(label) => return self.fail(line, msg!("label_range")),
            Statement::Label(label) => match self.labels.insert(*label, self.ops.len()) {
                Some(first) => return self.fail(line, msg!("label_twice", label = *label, line = self.lines[first])),
                None => Op::Pass,
            },
            Statement::Goto(label) => {
                self.gotos.push((self.ops.len(), *label, line));
                Op::Jump(0)
            }
            Statement::Gosub(name) => Op::Gosub(resolver.program(name)?),
            Statement::Act(action) => {
                if action.traits().may_delete {
                    self.redeclares = true;
                }
                Op::Act(Box::new(resolver.action(action)?))
            }
        })
    }

    /// Opens and closes blocks. It goes by keyword, so that it works for lines with errors too.
    fn nest(&mut self, line: &'c Line, op: Option<Op>) -> Option<Op> {
        let here = self.ops.len();
        match line.keyword {
            Keyword::If | Keyword::For => {
                self.open.push(OpenBlock {
                    line,
                    op: here,
                    has_else: false,
                });
                if self.open.len() == MAX_NESTING + 1 {
                    return self.fail(line, msg!("limit_nesting", most = MAX_NESTING));
                }
            }
            Keyword::Andif | Keyword::Orif => {
                let comments_only = |open: &OpenBlock| self.ops[open.op + 1..].iter().all(|op| matches!(op, Op::Pass));
                let follows_test =
                    |open: &OpenBlock| open.line.keyword == Keyword::If && !open.has_else && comments_only(open);
                match self.open.pop_if(|open| follows_test(open)) {
                    Some(open) => self.open.push(OpenBlock { op: here, ..open }),
                    None => return self.unmatched(line, msg!("unmatched_andif", command = line.keyword.name())),
                }
            }
            Keyword::Else => {
                let open = self.close(line, Keyword::If)?;
                self.aim(open.op, here + 1);
                self.open.push(OpenBlock {
                    op: here,
                    has_else: true,
                    ..open
                });
                if open.has_else {
                    return self.fail(line, msg!("unmatched_else", line = open.line.number));
                }
            }
            Keyword::Endif => {
                let open = self.close(line, Keyword::If)?;
                self.aim(open.op, here);
            }
            Keyword::Endfor => {
                let open = self.close(line, Keyword::For)?;
                let Op::For { counter, state, .. } = &self.ops[open.op] else {
                    return None;
                };
                return op.and(Some(Op::Next {
                    counter: counter.clone(),
                    state: *state,
                    body: open.op + 1,
                }));
            }
            _ => {}
        }
        op
    }

    /// Takes the innermost block of a kind, reporting those inside it that were never closed.
    fn close(&mut self, line: &Line, opener: Keyword) -> Option<OpenBlock<'c>> {
        let mut nearby = self.open.iter().enumerate().rev().take(MAX_NESTING);
        let Some((depth, _)) = nearby.find(|(_, open)| open.line.keyword == opener) else {
            return self.unmatched(
                line,
                msg!(
                    "unmatched_closer",
                    command = line.keyword.name(),
                    opener = opener.name()
                ),
            );
        };
        self.abandon(depth + 1);
        self.open.pop()
    }

    fn abandon(&mut self, depth: usize) {
        for OpenBlock { line, .. } in self.open.split_off(depth) {
            let closer = if line.keyword == Keyword::If {
                Keyword::Endif
            } else {
                Keyword::Endfor
            };
            self.unmatched::<()>(
                line,
                msg!("unclosed_block", command = line.keyword.name(), closer = closer.name()),
            );
        }
    }

    fn aim(&mut self, op: Address, at: Address) {
        match &mut self.ops[op] {
            Op::Test { otherwise, .. } => *otherwise = Some(at),
            Op::Jump(target) => *target = at,
            _ => {}
        }
    }

    fn fail<T>(&mut self, line: &Line, message: Message) -> Option<T> {
        self.report(line, Diagnostic::error(message));
        None
    }

    fn unmatched<T>(&mut self, line: &Line, message: Message) -> Option<T> {
        self.report(line, Category::Unmatched.error(message));
        None
    }

    fn report(&mut self, line: &Line, error: Diagnostic) {
        self.valid = false;
        self.resolver.line = line.number;
        self.resolver.report(line.span, error);
    }

    fn finish(mut self, block: &Block) -> Program {
        self.abandon(0);
        for (op, label, line) in std::mem::take(&mut self.gotos) {
            match self.labels.get(&label) {
                Some(&target) => self.aim(op, target),
                None => {
                    self.unmatched::<()>(line, msg!("label_missing", label = label));
                }
            }
        }
        self.resolver.mentions.sort_by_key(|mention| mention.line);
        self.ops.push(Op::Return);
        self.lines.push(block.last_line);
        Program {
            id: self.resolver.program,
            name: block.name.text.clone(),
            kind: block.kind,
            file: Arc::clone(self.resolver.file),
            first_line: block.first_line,
            last_line: block.last_line,
            fast_ops: crate::lang::ir::fast_path::translate(&self.ops),
            ops: self.ops,
            lines: self.lines,
            loops: self.loops,
            mentions: self.resolver.mentions,
            valid: self.valid,
        }
    }
}
