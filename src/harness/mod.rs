//! Ways in for this repository's benchmarks and fuzzers. It exists only under the `harness` feature, and may change.

pub mod fuzz;
#[cfg(feature = "harness")]
pub mod measure;
pub mod puzzles;
