//! Whatever is too big, malformed or cut off gets a refusal that says what and where.

use crate::support::{Sandbox, root};

#[test]
fn each_limit_is_named() {
    let nested = format!("GLOBAL A\n{}{}", "IF A = 0\n".repeat(101), "ENDIF\n".repeat(101));
    let arrays: String = (0..5).map(|number| format!("DIMG A{number}[1000000]\n")).collect();
    let cases = [
        ("x".repeat(9 << 20), "8 MB"),
        ("\n".repeat(200_001), "200000"),
        (format!("PRINT \"{}\"", "x".repeat(2000)), "2000"),
        (format!("GLOBAL {}", "A".repeat(33)), "32"),
        (nested, "100"),
        (format!("DIMG A[1]\nPRINT {}1{}", "A[".repeat(9), "]".repeat(9)), "8"),
        ("DIMG A[1000001]".into(), "1000000"),
        (arrays, "4000000"),
        ("DIMP V[250001]".into(), "250000"),
        ("BAD\n".repeat(5000), "50"),
    ];
    for (source, limit) in cases {
        let reply = Sandbox::new().write("a.acl", source).call("run a.acl");
        let names_it = reply
            .stderr
            .lines()
            .any(|line| !line.contains('│') && line.contains(&format!(" {limit}")));
        assert!(
            matches!(reply.status, 1 | 2) && names_it && reply.stderr.len() < 50_000,
            "{limit}: {:.500}",
            reply.stderr
        );
    }

    let sandbox = Sandbox::new();
    for name in &["a.acl", "b.acl", "c.acl"] {
        sandbox.write(name, "\n".repeat(80_000));
    }
    assert!(sandbox.call("check .").stderr.contains("200000 lines"));
}

#[test]
fn a_bad_robot_exercise_or_project_is_refused_with_its_file_and_key() {
    let robot = std::fs::read_to_string(root().join("config/robots/er-v-plus.toml")).unwrap();
    let exercise =
        "format = 1\ntitle = \"t\"\n[[case]]\nmax_time_s = 9\ngoals = [{ center_mm = [1, 2, 3], tolerance_mm = 4 }]";
    let project = "format = 1\ncounts_per_90 = [500, 500, 500, 500, 500]\n[positions.P]\nlength = 2";
    let files = [
        (
            "r.toml",
            &*robot,
            "run a.acl --robot r.toml",
            &[
                ("tool = 145", "tool = nan", "tool"),
                ("forearm = 221", "forearm = -1", "forearm"),
                ("stroke_s", "strike_s", "strike_s"),
                ("[-135, 175]", "[175, -135]", "base"),
            ][..],
        ),
        (
            "e.toml",
            exercise,
            "grade e.toml a.acl",
            &[
                ("= 9", "= nan", "max_time_s"),
                ("= 4", "= -4", "tolerance_mm"),
                ("[1,", "[inf,", "center_mm"),
                ("goals", "gaols", "gaols"),
            ],
        ),
        (
            "scorbot.toml",
            project,
            "run .",
            &[
                ("[500,", "[0,", "counts_per_90"),
                ("length", "lenght", "lenght"),
                ("= 2", "= -2", "length"),
            ],
        ),
    ];
    for (name, sound, call, changes) in files {
        for (old, new, key) in changes.iter().chain(&[("format = 1", "format = 2", "format")]) {
            let reply = Sandbox::new()
                .write("a.acl", "OPEN")
                .write(name, sound.replacen(old, new, 1))
                .call(call);
            assert!(
                reply.status == 2 && reply.stderr.contains(name) && reply.stderr.contains(key),
                "{new}: {reply:?}"
            );
        }
    }
}

#[test]
fn a_closed_pipe_is_no_panic() {
    let sandbox = Sandbox::new();
    sandbox
        .write("a.acl", "LABEL 1\nPRINTLN \"again\"\nGOTO 1")
        .write("b.acl", "BAD");
    let calls = [
        "run a.acl",
        "run a.acl --json --max-time 1",
        "check b.acl",
        "check b.acl --json",
        "grade move-cube b.acl",
        "console",
        "completions bash",
        "--help",
    ];
    for call in calls {
        let (reader, writer) = std::io::pipe().unwrap();
        drop(reader);
        let status = sandbox
            .command(call)
            .stdin(std::process::Stdio::null())
            .stderr(writer.try_clone().unwrap())
            .stdout(writer)
            .status()
            .unwrap();
        assert!(matches!(status.code(), Some(0..=3)), "{call}: {status}");
    }
}

#[test]
fn every_command_has_an_example_and_a_completion() {
    let script = Sandbox::new().call("completions bash").stdout;
    for command in [
        "open",
        "run",
        "check",
        "console",
        "serve",
        "export",
        "send",
        "grade",
        "new",
        "completions",
    ] {
        assert!(
            Sandbox::new()
                .call(&format!("{command} --help"))
                .stdout
                .contains("Example")
                && script.contains(&format!("scorbot,{command})"))
        );
    }
}
