//! What each top-level module may know.

use super::sources::Sources;

/// Each module, and the siblings that it may import.
const ARROWS: [(&str, &[&str]); 14] = [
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
            "planner",
            "project",
            "wording",
        ],
    ),
    ("planner", &["platform", "lang", "robot", "cell", "controller", "sim"]),
    ("lab", &["lang", "robot", "controller", "sim", "project", "platform"]),
    (
        "json",
        &["platform", "lang", "robot", "controller", "sim", "project", "wording"],
    ),
    ("share", &["lang", "project", "grading"]),
    ("serial", &["lang", "controller", "sim", "project", "wording"]),
    (
        "app",
        &[
            "json",
            "share",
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
            "planner",
        ],
    ),
];

const PURE: [&str; 4] = ["lang", "robot", "cell", "controller"];

#[test]
fn imports_follow_the_arrows() {
    let sources = Sources::read();
    for (module, allowed) in ARROWS {
        for (_, source) in sources.within(module) {
            let path = source.path.display();
            for rest in source.text.split("crate::").skip(1) {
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
    let sources = Sources::read();
    for (_, source) in PURE.iter().flat_map(|module| sources.within(module)) {
        for word in banned.iter().chain(&platform) {
            assert!(!source.text.contains(word), "{} uses {word}", source.path.display());
        }
    }
}

#[test]
fn what_a_web_page_runs_reaches_the_machine_only_through_platform() {
    let banned = [
        "std::fs",
        "TcpStream",
        "TcpListener",
        "std::process",
        "std::env",
        "thread::",
        "time::Instant",
        "Instant};",
        "SystemTime",
        ".canonicalize()",
    ];
    let sources = Sources::read();
    for module in ["sim", "project", "grading", "lab", "json", "share", "app"] {
        for (_, source) in sources
            .within(module)
            .filter(|(path, _)| !path.contains(&"host".into()))
        {
            for word in banned {
                assert!(!source.text.contains(word), "{} uses {word}", source.path.display());
            }
        }
    }
}
