//! Which of the lines that goals ask about have been run.

use std::collections::BTreeMap;

use super::Goal;
use crate::lang::Place;
use crate::lang::commands::Keyword;
use crate::lang::ir::op::{Address, Op};
use crate::lang::ir::program::{Image, Program};
use crate::lang::syntax::listing;

#[derive(Clone, Debug)]
pub struct UsedLine {
    pub keyword: Keyword,
    pub is_loop: bool,
    pub place: Place,
}

/// A program's number, and an address in it.
type LineId = (u32, Address);

#[derive(Clone, Debug, Default)]
pub struct Usage {
    awaited: BTreeMap<LineId, UsedLine>,
    /// In the order in which they first ran.
    run: Vec<UsedLine>,
}

impl Usage {
    pub fn new(goals: &[Goal], image: &Image) -> Self {
        let is_asked_about = |line: &UsedLine| {
            goals.iter().any(|goal| match goal {
                Goal::Uses(keyword) | Goal::Avoids(keyword) => *keyword == line.keyword,
                Goal::Loops(_) => line.is_loop,
                _ => false,
            })
        };
        let mut awaited = BTreeMap::new();
        for program in image.blocks() {
            let Some(id) = program.id else { continue };
            for (address, op) in program.ops.iter().enumerate() {
                let place = program.place(address);
                let Some(keyword) = listing::keyword(place.text()) else {
                    continue;
                };
                let is_loop = matches!(op, Op::For { .. }) || matches!(op, Op::Jump(target) if *target <= address);
                let line = UsedLine {
                    keyword,
                    is_loop,
                    place,
                };
                if is_asked_about(&line) {
                    awaited.insert((id.0, address), line);
                }
            }
        }
        Self {
            awaited,
            run: Vec::new(),
        }
    }

    pub fn awaits_any(&self) -> bool {
        !self.awaited.is_empty()
    }

    pub fn note(&mut self, program: &Program, address: Address) {
        if let Some(line) = program.id.and_then(|id| self.awaited.remove(&(id.0, address))) {
            self.run.push(line);
        }
    }

    pub fn first(&self, keyword: Keyword) -> Option<&Place> {
        self.run
            .iter()
            .find(|line| line.keyword == keyword)
            .map(|line| &line.place)
    }

    pub fn loops(&self) -> usize {
        self.run.iter().filter(|line| line.is_loop).count()
    }
}
