//! The behaviours that a user may choose.

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Options {
    pub lines_per_tick: u32,
    pub clear_private_variables: bool,
    pub start_unhomed: bool,
    pub impacts_only_warn: bool,
}

impl Default for Options {
    fn default() -> Self {
        Self {
            lines_per_tick: 100,
            clear_private_variables: false,
            start_unhomed: false,
            impacts_only_warn: false,
        }
    }
}
