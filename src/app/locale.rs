//! The language that the workbench speaks, and `tr!`, which words a message in it.

use std::cell::Cell;

use crate::wording::Language;

thread_local! {
    /// Set at the start of each frame, so that the settings need not be passed to every label.
    static LANGUAGE: Cell<Language> = Cell::default();
}

pub fn language() -> Language {
    LANGUAGE.get()
}

pub fn set_language(language: Language) {
    LANGUAGE.set(language);
}

/// Words a message in the workbench's language. It takes what `msg!` takes.
macro_rules! tr {
    ($($message:tt)*) => {
        $crate::app::locale::language().say(&$crate::lang::msg!($($message)*))
    };
}
pub(super) use tr;
