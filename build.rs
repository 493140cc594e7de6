//! Decides which optional parts a build has, and how the program is linked.

use std::env;

/// A web page has neither. Elsewhere, `SCORBOT_WITHOUT=cli,serial` leaves them out.
///
/// They are not Cargo features, since `--no-default-features` has always meant the command line without the window.
const OPTIONAL_PARTS: [&str; 2] = ["cli", "serial"];

fn main() {
    // These are built into the program, and Cargo does not see through `include_dir!`.
    println!("cargo::rerun-if-changed=assets");
    println!("cargo::rerun-if-changed=acl-programs");

    println!("cargo::rerun-if-env-changed=SCORBOT_WITHOUT");
    let left_out = env::var("SCORBOT_WITHOUT").unwrap_or_default();
    let is_web = env::var("CARGO_CFG_TARGET_FAMILY").is_ok_and(|family| family == "wasm");
    for part in OPTIONAL_PARTS {
        println!("cargo::rustc-check-cfg=cfg({part})");
        if !is_web && !left_out.split(',').any(|name| name == part) {
            println!("cargo::rustc-cfg={part}");
        }
    }

    // Relocating the window's code costs every start 10 MB, also that of a `scorbot run`, which never uses it.
    if env::var("TARGET").is_ok_and(|target| target == "x86_64-unknown-linux-gnu") {
        println!("cargo::rustc-link-arg-bins=-no-pie");
    }
}
