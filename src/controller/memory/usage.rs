//! How much of the real controller's memory programs take.

use crate::lang::action::GroupName;
use crate::lang::ir::program::Image;
use crate::lang::ir::symbols::Origin;
use crate::lang::syntax::listing::{self, Spelled};

/// Texts are stored in chunks of this many characters.
pub const CHUNK: usize = 10;

pub fn chunks(text: &str) -> usize {
    text.chars().count().div_ceil(CHUNK).max(1)
}

#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub struct Usage {
    pub programs: u32,
    pub lines: u32,
    pub variables: u32,
    /// Of groups A, B and C.
    pub positions: [u32; GroupName::ALL.len()],
    pub chunks: u32,
}

pub type Capacity = Usage;

impl Usage {
    /// What the usual 128 KB hold.
    pub const USUAL: Capacity = Self {
        programs: 150,
        lines: 3000,
        variables: 600,
        positions: [2380, 2380, 0],
        chunks: 550,
    };

    pub fn of(image: &Image) -> Self {
        let variables = image.symbols.variables().map(|(_, symbol)| symbol.slots.count()).sum();
        let mut usage = Self {
            variables,
            ..Self::default()
        };
        for (_, symbol) in image
            .symbols
            .positions()
            .filter(|(_, symbol)| symbol.origin != Origin::BuiltIn)
        {
            usage.positions[symbol.group.name().index()] += symbol.slots.count();
        }
        for program in image.programs() {
            usage.programs += 1;
            // The END takes a line too.
            usage.lines += 1;
            for line in program
                .body()
                .filter(|line| listing::is_stored(line))
                .filter_map(Spelled::of)
            {
                usage.lines += 1;
                for term in &line.terms {
                    let text = if line.keyword.takes_text() {
                        Some(term.text.as_str())
                    } else {
                        term.string()
                    };
                    usage.chunks += text.map_or(0, chunks) as u32;
                }
            }
        }
        usage
    }
}
