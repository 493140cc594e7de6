//! What the unit tests of several modules share.

use proptest::test_runner::{Config, RngSeed};

/// Encoder counts and the X, Y, Z, P, R that a real ER-V plus showed for them.
///
/// Model-transcribed from screenshots published by the La Laguna simulator project (alu0100825893/ScorbotSimulator).
pub const READINGS: [([i32; 5], [i32; 5]); 11] = [
    ([0, -6, -3, -2, 0], [1688, 0, 5041, -636, -1]),
    ([-18772, -6, -3, -2, 0], [-1136, -1249, 5041, -636, -1]),
    ([24266, -6, -3, -2, 0], [-1667, 263, 5041, -636, -1]),
    ([0, -346, -3, -2, 0], [1590, 0, 4980, -636, -1]),
    ([0, 17100, -3, -2, 0], [4711, 0, 2016, -636, -1]),
    ([0, 0, 0, -15946, -15944], [1689, 0, 5043, -636, -5716]),
    ([0, -6, -3, -903, 792], [944, 0, 4893, -940, -20]),
    ([0, -6, -3, 5664, -6008], [-154, 0, 7158, 1456, -62]),
    ([0, 10450, -3282, -1936, 1008], [3670, 0, 3094, -1164, -167]),
    ([0, 9891, 11946, 5611, -5623], [-499, 0, 7353, 1377, -3]),
    ([0, 8563, -15207, -509, 498], [1230, 0, 1521, -816, -2]),
];

/// Property tests try the same cases on every run.
pub fn seeded(cases: u32) -> Config {
    Config {
        cases,
        rng_seed: RngSeed::Fixed(0x05C0_BB07),
        failure_persistence: None,
        ..Config::default()
    }
}

/// The project's own Rust files, by their path below `src`.
pub fn source_files() -> std::collections::BTreeMap<String, String> {
    let root = std::path::Path::new(env!("CARGO_MANIFEST_DIR")).join("src");
    let mut folders = vec![root.clone()];
    let mut files = std::collections::BTreeMap::new();
    while let Some(folder) = folders.pop() {
        for path in std::fs::read_dir(folder).unwrap().map(|entry| entry.unwrap().path()) {
            if path.is_dir() {
                folders.push(path);
            } else {
                let name = path.strip_prefix(&root).unwrap().to_string_lossy().replace('\\', "/");
                files.insert(name, std::fs::read_to_string(path).unwrap());
            }
        }
    }
    files
}
