//! The cells of the user's variables, and the queues that are kept in arrays.

use super::{DELETED, Memory};
use crate::controller::fault::{Cause, Fallible, Fault};
use crate::lang::ir::program::{Image, Program};
use crate::lang::ir::symbols::{Slots, Symbol, VariableId, VariableSymbol};
use crate::lang::msg;

impl Memory {
    pub fn cell(&self, cell: u32) -> Fallible<i32> {
        match self.cells[cell as usize] {
            DELETED => Err(self.deleted_variable(cell)),
            value => Ok(value),
        }
    }

    pub fn set_cell(&mut self, cell: u32, value: i32) -> Fallible {
        self.cell(cell)?;
        self.cells[cell as usize] = value;
        Ok(())
    }

    #[cold]
    fn deleted_variable(&self, cell: u32) -> Fault {
        msg!("deleted_variable", name = self.symbols().spell_cell(cell)).into()
    }

    /// The cell of an array's element.
    pub fn element(&self, array: Slots, index: i32) -> Fallible<u32> {
        array.element(index).ok_or_else(|| {
            let symbols = self.symbols();
            bad_index(&symbols.variable(symbols.variable_at(array.first)).name, array, index)
        })
    }

    /// For the fast path, which checks nothing: all cells, and the programs that it may call. `None` once any name
    /// has been deleted.
    pub fn unchecked_cells(&mut self) -> Option<(&mut [i32], &Image)> {
        (!self.has_deletions).then_some((&mut self.cells, &self.image))
    }

    /// A variable's values, or `None` while it is deleted.
    pub fn values(&self, id: VariableId) -> Option<&[i32]> {
        let cells = &self.cells[self.symbols().variable(id).slots.range()];
        (cells.first() != Some(&DELETED)).then_some(cells)
    }

    pub(super) fn values_mut(&mut self, id: VariableId) -> &mut [i32] {
        &mut self.cells[self.image.symbols.variable(id).slots.range()]
    }

    pub(super) fn fill_variable(&mut self, id: VariableId, value: i32) {
        self.values_mut(id).fill(value);
    }

    /// The global variables that exist, with their values.
    pub fn globals(&self) -> impl Iterator<Item = (&VariableSymbol, &[i32])> {
        let globals = self.symbols().variables().filter(|(_, symbol)| symbol.owner.is_none());
        globals.filter_map(|(id, symbol)| Some((symbol, self.values(id)?)))
    }

    /// A person's change to any variable, a private one too.
    pub fn poke(&mut self, cell: u32, value: i32) {
        if let Some(kept) = self.cells.get_mut(cell as usize)
            && *kept != DELETED
            && value != DELETED
        {
            *kept = value;
            self.note_change_by_person();
        }
    }

    pub fn clear_private_variables(&mut self, program: &Program) {
        for symbol in program.declared() {
            if let Symbol::Variable(id) = symbol
                && self.symbols().variable(id).owner.is_some()
            {
                self.fill_variable(id, 0);
            }
        }
    }

    /// A queue keeps its length in its first element, and so holds one less than the array.
    pub fn queue_capacity(&self, queue: VariableId) -> usize {
        self.symbols().variable(queue).slots.count() as usize - 1
    }

    /// It fails if a program has overwritten the length with one that cannot be.
    pub fn queue_length(&self, queue: VariableId) -> Fallible<usize> {
        let symbol = self.symbols().variable(queue);
        let count = self.cell(symbol.slots.first)?;
        let capacity = self.queue_capacity(queue);
        match usize::try_from(count) {
            Ok(length) if length <= capacity => Ok(length),
            _ => Err(Cause::Index.because(msg!(
                "index_queue",
                name = &symbol.name,
                count = count,
                capacity = capacity
            ))),
        }
    }

    pub fn queue_front(&self, queue: VariableId) -> i32 {
        self.cells[self.symbols().variable(queue).slots.first as usize + 1]
    }

    /// `length` is the queue's, and is not 0.
    pub fn drop_queue_front(&mut self, queue: VariableId, length: usize) {
        let cells = self.values_mut(queue);
        cells.copy_within(2..=length, 1);
        cells[0] -= 1;
        cells[length] = 0;
    }

    /// The queue must have room.
    pub fn push_to_queue(&mut self, queue: VariableId, value: i32) -> Fallible {
        let length = self.queue_length(queue)?;
        let cells = self.values_mut(queue);
        cells[0] += 1;
        cells[length + 1] = value;
        Ok(())
    }
}

#[cold]
pub fn bad_index(name: &str, slots: Slots, index: i32) -> Fault {
    Cause::Index.because(msg!("index", name = name, index = index, length = slots.count()))
}
