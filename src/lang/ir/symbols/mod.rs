//! The names that a controller knows, and the slots of memory behind them.
//!
//! Slots are never reused or moved. Compiling again on top of an old table therefore keeps every value in place, and
//! programs that are still running stay valid.

mod built_in;
mod slots;
mod table;

pub use built_in::{BuiltInPosition, SystemVariable};
pub use slots::Slots;
pub use table::{MAX_ELEMENTS, Namespace, Origin, PositionId, ProgramId, Symbol, Symbols, VariableId, VariableSymbol};
