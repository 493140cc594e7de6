//! Explaining a controller without changing it: deadlocks, contention, and a debugger's questions.

pub mod contention;
pub mod deadlock;
pub mod probe;
