//! The rules of docs/architecture.md.

use std::path::PathBuf;

use crate::support::{files_in, root};

/// Each module, and the siblings that it may import.
const ARROWS: [(&str, &[&str]); 11] = [
    ("platform", &[]),
    ("lang", &[]),
    ("robot", &[]),
    ("cell", &["robot"]),
    ("controller", &["lang", "robot"]),
    ("sim", &["platform", "lang", "robot", "cell", "controller"]),
    (
        "project",
        &["platform", "lang", "robot", "cell", "controller", "sim", "wording"],
    ),
    (
        "grading",
        &[
            "platform",
            "lang",
            "robot",
            "cell",
            "controller",
            "sim",
            "project",
            "wording",
        ],
    ),
    ("lab", &["lang", "robot", "controller", "sim", "project", "platform"]),
    ("serial", &["lang", "controller", "sim", "project", "wording"]),
    (
        "app",
        &[
            "lab",
            "platform",
            "serial",
            "lang",
            "robot",
            "cell",
            "controller",
            "sim",
            "project",
            "wording",
            "grading",
        ],
    ),
];

const PURE: [&str; 4] = ["lang", "robot", "cell", "controller"];

/// Each file of a module, without its tests.
fn sources(module: &str) -> impl Iterator<Item = (String, String)> {
    let is_test = |path: &PathBuf| {
        path.strip_prefix(root())
            .unwrap()
            .with_extension("")
            .iter()
            .any(|part| part == "tests")
    };
    files_in(&root().join("src").join(module))
        .into_iter()
        .filter(move |path| !is_test(path))
        .map(|path| {
            let text = std::fs::read_to_string(&path).unwrap();
            (
                path.display().to_string(),
                text.split("#[cfg(test)]\nmod tests {").next().unwrap().to_owned(),
            )
        })
}

#[test]
fn imports_follow_the_arrows() {
    for (module, allowed) in ARROWS {
        for (path, text) in sources(module) {
            for rest in text.split("crate::").skip(1) {
                let imported = rest.split(|letter: char| !letter.is_alphanumeric()).next().unwrap();
                assert!(
                    imported == module || allowed.contains(&imported),
                    "{path} imports `{imported}`"
                );
            }
        }
    }
}

#[test]
fn the_core_knows_no_window_file_thread_clock_or_platform_mathematics() {
    let banned = [
        "bevy",
        "egui",
        "std::fs",
        "std::io",
        "std::env",
        "thread::",
        "std::time",
        "HashMap",
        "HashSet",
    ];
    let platform = [
        ".sin()", ".cos()", ".tan()", ".acos()", ".atan2(", ".exp()", ".ln()", ".powf(", ".hypot(",
    ];
    for (path, text) in PURE.into_iter().flat_map(sources) {
        for word in banned.iter().chain(&platform) {
            assert!(!text.contains(word), "{path} uses {word}");
        }
    }
}
