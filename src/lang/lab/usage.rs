//! How much of the real controller's memory programs take.

use super::chunks;
use crate::lang::ir::program::Image;
use crate::lang::ir::symbols::Origin;
use crate::lang::syntax::listing::{self, Spelled};

#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub struct Usage {
    pub programs: u32,
    pub lines: u32,
    pub variables: u32,
    /// Of groups A, B and C.
    pub positions: [u32; 3],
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
        let mut usage = Self {
            variables: image.symbols.variables().map(|(_, symbol)| symbol.slots.count()).sum(),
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
            // The END takes a line too.
            usage.programs += 1;
            usage.lines += 1;
            for line in program
                .body()
                .filter(|line| listing::is_stored(line))
                .filter_map(Spelled::of)
            {
                let texts = line.terms.iter().filter_map(|term| {
                    if line.keyword.takes_text() {
                        Some(&*term.text)
                    } else {
                        term.string()
                    }
                });
                usage.lines += 1;
                usage.chunks += texts.map(chunks).sum::<usize>() as u32;
            }
        }
        usage
    }
}
