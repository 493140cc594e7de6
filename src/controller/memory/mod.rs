//! What the controller stores: programs, variables and positions.

mod patch;
mod positions;
mod programs;
mod saved;
mod stored;
mod usage;
mod variables;

use std::sync::Arc;

pub use patch::{MemoryPatch, Patch};
pub use saved::{Globals, Positions, SavedPosition, SavedVariable, convert};
pub use stored::{ExactPose, Point, Stored, is_current};
pub use usage::{CHUNK, Capacity, Usage, chunks};
pub use variables::bad_index;

use super::fault::{Cause, Fallible, Fault};
use super::outbox::Outbox;
use crate::lang::action::GroupName;
use crate::lang::ir::program::{Image, Program};
use crate::lang::ir::symbols::{BuiltInPosition, Origin, PositionId, ProgramId, Symbol, Symbols};
use crate::lang::syntax::{Block, BlockKind};
use crate::lang::{self, Diagnostic, Place, SourceFile, Typed, msg};
use crate::robot::Counts;

/// No ACL value is this low, so it can mark the cells of a deleted variable.
const DELETED: i32 = i32::MIN;

/// There is always a cell for every variable of the image, and a slot for every position.
#[derive(Clone, Debug)]
pub struct Memory {
    image: Arc<Image>,
    cells: Vec<i32>,
    /// Shared between snapshots until one is recorded.
    positions: Arc<Vec<Stored>>,
    /// The vectors that the pendant's numbers index.
    attached: [Option<PositionId>; GroupName::ALL.len()],
    /// The system variable ERROR.
    error: i32,
    /// While this is false, a GOSUB need not look for names to bring back, and no access need look for `DELETED`.
    has_deletions: bool,
    revision: u64,
}

impl Memory {
    /// `home` is the arm's. Position 0 is recorded there only if the arm `is_homed`.
    pub fn new(home: Counts, is_homed: bool) -> Self {
        let mut memory = Self {
            image: Arc::default(),
            cells: Vec::new(),
            positions: Arc::default(),
            attached: Default::default(),
            error: 0,
            has_deletions: false,
            revision: 0,
        };
        memory.fit();
        memory.put(BuiltInPosition::HomePos.slot(), Stored::at(home));
        memory.put(BuiltInPosition::ZeroPos.slot(), Stored::at(Counts::default()));
        memory.put(BuiltInPosition::PeripheralZero.slot(), Stored::at(Counts::default()));
        memory.restarted(home, is_homed)
    }

    /// What the battery keeps while the power is off.
    pub fn restarted(&self, home: Counts, is_homed: bool) -> Self {
        let mut memory = Self {
            attached: Default::default(),
            error: 0,
            ..self.clone()
        };
        memory.put(
            BuiltInPosition::Zero.slot(),
            if is_homed { Stored::at(home) } else { Stored::Unrecorded },
        );
        memory
    }

    pub fn image(&self) -> &Arc<Image> {
        &self.image
    }

    pub fn symbols(&self) -> &Symbols {
        &self.image.symbols
    }

    fn symbols_mut(&mut self) -> &mut Symbols {
        &mut Arc::make_mut(&mut self.image).symbols
    }

    /// Counts the changes that a person has made to variables and positions.
    pub fn revision(&self) -> u64 {
        self.revision
    }

    pub fn note_change_by_person(&mut self) {
        self.revision += 1;
    }

    /// Takes on programs that were compiled on top of this memory's symbols. Values stay as they are.
    pub fn load(&mut self, image: Arc<Image>, outbox: &mut Outbox) {
        let old = std::mem::replace(&mut self.image, Arc::clone(&image));
        outbox.forget_warnings();
        self.fit();
        // A name that was deleted for good starts empty when a file declares it again.
        for symbol in image.blocks().iter().flat_map(|block| block.declared()) {
            if old.symbols.is_retired(symbol) {
                self.declare_again(symbol);
            }
        }
    }

    /// Makes room for the names that have been declared since the last time.
    fn fit(&mut self) {
        let symbols = &self.image.symbols;
        self.cells.resize(symbols.cell_count() as usize, 0);
        if self.positions.len() != symbols.position_count() as usize {
            Arc::make_mut(&mut self.positions).resize(symbols.position_count() as usize, Stored::Unrecorded);
        }
    }

    /// Compiles a typed line, and declares what it does. `scope` is the program that the editor has open.
    pub fn compile_typed(&mut self, text: &str, scope: Option<ProgramId>) -> Typed {
        let typed = lang::compile_typed(text, scope, &mut self.image);
        self.fit();
        typed
    }

    /// The same for lines that have been parsed.
    pub fn compile_block(&mut self, block: &Block, file: &Arc<SourceFile>) -> Typed {
        let typed = lang::compile_block(block, file, None, &mut self.image);
        self.fit();
        typed
    }

    /// The id of a program, which need not be stored yet.
    pub fn program_id(&mut self, name: &str) -> ProgramId {
        match self.symbols().find_program(name) {
            Some(id) => id,
            None => self.symbols_mut().declare_program(name),
        }
    }

    /// AUTO or CRASH. A file that merely has such a name does not count.
    pub fn reserved_program(&self, name: &str) -> Option<ProgramId> {
        self.image
            .find_program(name)
            .filter(|program| program.kind == BlockKind::Program)?
            .id
    }

    /// Gets a program ready to be run or called.
    pub fn enter(&mut self, id: ProgramId) -> Fallible<Arc<Program>> {
        let Some(program) = self.image.program(id).filter(|program| program.valid).cloned() else {
            return Err(Cause::InvalidProgram.because(msg!("invalid-program", name = self.symbols().program_name(id))));
        };
        if self.has_deletions {
            for symbol in program.declared() {
                self.declare_again(symbol);
            }
        }
        Ok(program)
    }

    /// What a program's DELVAR or DELP does: the name is gone until a declaration of it is run again.
    pub fn delete(&mut self, symbol: Symbol) {
        self.has_deletions = true;
        match symbol {
            Symbol::Variable(id) => self.fill_variable(id, DELETED),
            Symbol::Position(id) => self.fill_position(id, Stored::Deleted),
            Symbol::Program(_) => {}
        }
    }

    /// What the terminal's does: it frees the name, which no program may be using.
    pub fn delete_for_good(&mut self, symbol: Symbol) -> Fallible {
        for program in self.image.blocks() {
            if let Some(mention) = program.uses(symbol).next() {
                let name = self.symbols().name(symbol);
                return Err(msg!("in-use", name = name, program = &program.name, line = mention.line).into());
            }
        }
        self.retire(symbol);
        self.delete(symbol);
        Ok(())
    }

    /// Takes a declaration back.
    pub fn retire(&mut self, symbol: Symbol) {
        self.symbols_mut().set_origin(symbol, Origin::Retired);
    }

    /// Brings a name back, empty, if it was deleted.
    pub fn declare_again(&mut self, symbol: Symbol) {
        if self.symbols().is_retired(symbol) {
            self.symbols_mut().set_origin(symbol, Origin::Memory);
        }
        match symbol {
            Symbol::Variable(id) if self.values(id).is_none() => self.fill_variable(id, 0),
            Symbol::Position(id) if self.is_deleted(id) => self.fill_position(id, Stored::Unrecorded),
            _ => {}
        }
    }

    pub fn error(&self) -> i32 {
        self.error
    }

    pub fn set_error(&mut self, error: i32) {
        self.error = error;
    }

    /// Puts a fault's number in ERROR, if that holds 0, and gives the fault as a diagnostic.
    pub fn note_fault(&mut self, fault: Fault, place: Option<Place>) -> Diagnostic {
        let diagnostic = fault.diagnostic(place);
        if self.error == 0 {
            self.error = diagnostic
                .controller
                .as_ref()
                .and_then(|error| error.number)
                .map_or(0, i32::from);
        }
        diagnostic
    }

    /// Roughly how much this takes beyond what it shares with an earlier copy.
    pub fn bytes_beyond(&self, earlier: &Self) -> usize {
        const BYTES_PER_SOURCE_BYTE: usize = 30;
        const BYTES_PER_POSITION_NAME: usize = 100;
        let mut bytes = size_of_val(&self.cells[..]);
        if !Arc::ptr_eq(&self.positions, &earlier.positions) {
            bytes += size_of_val(&self.positions[..]);
        }
        if !Arc::ptr_eq(&self.image, &earlier.image) {
            let text: usize = self.image.files.iter().map(|file| file.text().len()).sum();
            bytes += BYTES_PER_SOURCE_BYTE * text + BYTES_PER_POSITION_NAME * self.symbols().positions().count();
        }
        bytes
    }

    /// The variables that files declare, ERROR and the positions.
    #[cfg(test)]
    pub fn fingerprint(&self) -> String {
        let declared = self
            .symbols()
            .variables()
            .filter(|(_, symbol)| symbol.origin == Origin::Source);
        let values: Vec<_> = declared.map(|(id, _)| self.values(id)).collect();
        format!("{values:?} {} {:?}", self.error, self.positions)
    }
}
