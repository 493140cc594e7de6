//! No output replaces somebody's work, and no program is left out without a word.

use crate::support::Sandbox;

const PROGRAM: &str = "PROGRAM MAIN\nPRINT 1\nEND\n";
const FILES: [(&str, &str); 7] = [
    ("a.acl", PROGRAM),
    ("job.x", PROGRAM),
    ("p/main.acl", PROGRAM),
    ("p/scorbot.toml", "format = 1\n"),
    ("table", "format = 1\n"),
    ("class/ana.txt", "OPEN\nCLOSE\n"),
    ("class/bo/main.acl", PROGRAM),
];

fn sandbox() -> Sandbox {
    let sandbox = Sandbox::new();
    for (name, text) in FILES {
        sandbox.write(name, text);
    }
    sandbox
}

#[track_caller]
fn assert_refused(sandbox: &Sandbox, call: &str) {
    let reply = sandbox.call(call);
    assert!(reply.status == 2 && reply.stdout.is_empty(), "{call}: {reply:?}");
    for (name, text) in FILES {
        assert_eq!(sandbox.read(name), text, "{call}");
    }
}

#[test]
fn no_output_is_written_over_work() {
    let sandbox = sandbox();
    for call in [
        "run a.acl --trace a.acl",
        "run a.acl --trace p/../job.x",
        "run a.acl --scene table --trace table",
        "run p --trace p/scorbot.toml",
        "export p -o p/scorbot.toml",
        "export p -o p/main.acl",
        "export job.x -o ./job.x",
        "grade move-cube --csv class/ana.txt class/bo",
        "grade move-cube --html class/bo class/ana.txt",
        "grade move-cube p --csv p/main.acl",
        "grade move-cube p --csv marks --html ./marks",
    ] {
        assert_refused(&sandbox, call);
    }
}

#[test]
fn an_earlier_output_is_replaced() {
    let sandbox = sandbox();
    for call in [
        "run p --trace out.txt",
        "export p -o p/out.dnl",
        "export p -o out.acl",
        "grade move-cube p --csv marks --html page",
    ] {
        let replies = [sandbox.call(call), sandbox.call(call)];
        assert!(replies.iter().all(|reply| reply.status < 2), "{replies:?}");
    }
}

#[cfg(unix)]
#[test]
fn a_link_to_an_input_is_that_input() {
    let sandbox = sandbox();
    std::os::unix::fs::symlink("a.acl", sandbox.path("soft")).unwrap();
    std::fs::hard_link(sandbox.path("table"), sandbox.path("hard")).unwrap();
    assert_refused(&sandbox, "export a.acl -o soft");
    assert_refused(&sandbox, "run a.acl --scene table --trace hard");
}

#[cfg(unix)]
#[test]
fn standard_output_is_added_to() {
    for (call, expected) in [
        ("grade move-cube a.acl --csv /dev/stdout", "a.acl,"),
        ("run a.acl --trace /dev/fd/1", "tick,enc1"),
        ("export a.acl -o /dev/stdout", "PROGRAM MAIN"),
    ] {
        let sandbox = sandbox();
        sandbox.write("log", "earlier\n");
        let log = std::fs::File::options().append(true).open(sandbox.path("log")).unwrap();
        sandbox.command(call).stdout(log).output().unwrap();
        let log = sandbox.read("log");
        assert!(log.starts_with("earlier\n") && log.contains(expected), "{call}: {log}");
    }
}

#[test]
fn a_program_that_is_not_loaded_is_named() {
    let sandbox = sandbox();
    sandbox
        .write("p/old.txt", "OPEN\nCLOSE\n")
        .write("p/notes.acl", "OPEN\n")
        .write("p/theirs.dnl", "PROGRAM OTHER\nEND\n")
        .write("p/todo.txt", "Open the gripper first.\nA cube goes on the left.\n")
        .call("export p -o p/ours.dnl");
    let report = sandbox.call("run p --json").json();
    let warnings = report["warnings"].as_array().unwrap();
    assert_eq!((&report["output"], warnings.len()), (&"1".into(), 3), "{report}");
    for (warning, name) in warnings.iter().zip(["notes.acl", "old.txt", "theirs.dnl"]) {
        assert!(warning["code"] == "left-out" && warning["message"].as_str().unwrap().contains(name));
    }
}
