//! `scorbot plan`. The planner itself is tested in `src/tests/planner.rs`.

use crate::support::{Reply, Sandbox, off_by};

fn plan(sandbox: &Sandbox, arguments: &str, goals: &[&str]) -> Reply {
    let mut command = sandbox.command(&format!("plan {arguments}"));
    let output = command
        .args(goals.iter().flat_map(|goal| ["--goal", goal]))
        .output()
        .unwrap();
    let [stdout, stderr] = [output.stdout, output.stderr].map(|bytes| String::from_utf8(bytes).unwrap());
    Reply {
        status: output.status.code().unwrap(),
        stdout,
        stderr,
    }
}

fn two_cubes() -> Sandbox {
    let sandbox = Sandbox::new();
    sandbox
        .write("p/scene.toml", "format = 1\ncube = [{ name = 'blue', center_mm = [300, 0, 20] }, { name = 'red', center_mm = [300, 0, 60] }]")
        .write("p/main.acl", "DEFP PICK\nGLOBAL UP\nPROGRAM MAIN\nEND\nPROGRAM CARRY\nEND");
    sandbox
}

#[test]
fn a_plan_is_lab_acl_that_runs_alone_and_beside_the_project() {
    let sandbox = two_cubes();
    let reply = plan(&sandbox, "p -o p/tower.acl", &["blue on red", "red at 250,150"]);
    assert_eq!(
        (reply.status, reply.stdout.as_str()),
        (
            0,
            "red at (250, 150)\n  1. Carry red to (250, 150)\nblue on red\n  2. Put blue on red\n"
        )
    );
    assert_eq!(
        sandbox.call("check p --lab --json").stdout.trim(),
        r#"{"diagnostics":[]}"#
    );
    for run in [
        "run p/tower.acl --scene p/scene.toml --json",
        "run p --program PLAN --json",
    ] {
        let report = sandbox.call(run).json();
        assert!(
            off_by(&report, "blue", [250.0, 150.0, 60.0]) < 1.0 && report["warnings"][0].is_null(),
            "{report}"
        );
    }
}

#[test]
fn it_writes_over_nothing_and_writes_nothing_without_a_plan() {
    let sandbox = two_cubes();
    let own = sandbox.read("p/main.acl");
    assert_eq!(
        (
            plan(&sandbox, "p -o p/main.acl", &["blue on red"]).status,
            sandbox.read("p/main.acl")
        ),
        (2, own)
    );
    assert_eq!(plan(&sandbox, "p -o o.acl", &["blue near red"]).status, 2);
    let reply = plan(&sandbox, "p/scene.toml -o o.acl", &["bleu on red"]);
    assert!(
        reply.status == 1 && reply.stderr.contains("Did you mean blue?") && !sandbox.path("o.acl").exists(),
        "{reply:?}"
    );
}

#[test]
fn it_is_off_in_an_exercise_but_tells_a_teacher_whether_one_can_be_solved() {
    let sandbox = two_cubes();
    sandbox.call("new e --from move-cube");
    assert!(
        plan(&sandbox, "e", &["red at 250,150"])
            .stderr
            .contains("off in this exercise")
    );
    let reply = sandbox.call("plan --solvable swap-cubes");
    assert!(reply.status == 0 && reply.stdout.contains("3 carries"), "{reply:?}");
    sandbox.write(
        "p/far.toml",
        "format = 1\ntitle = 'T'\n[[case]]\nscene = 'scene.toml'\ngoals = [{ cube = 'red', center_mm = [700, 0, 20] }]",
    );
    let reply = sandbox.call("plan --solvable p/far.toml");
    assert!(reply.status == 1 && reply.stdout.contains("out of reach"), "{reply:?}");
}
