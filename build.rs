fn main() {
    // These are built into the program, and Cargo does not see through `include_dir!`.
    println!("cargo::rerun-if-changed=assets");
    println!("cargo::rerun-if-changed=acl-programs");

    // Relocating the window's code costs every start 10 MB, also that of a `scorbot run`, which never uses it.
    if std::env::var("TARGET").is_ok_and(|target| target == "x86_64-unknown-linux-gnu") {
        println!("cargo::rustc-link-arg-bins=-no-pie");
    }
}
