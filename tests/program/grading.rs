use serde_json::{Value, json};

use crate::support::{Sandbox, root};

/// Each exercise with a slip that a student might make in its solution, and the reason that this must give.
pub const EXERCISES: [(&str, [&str; 2], &str); 13] = [
    (
        "jog-and-record",
        ["MOVED TWO", "MOVE TWO\nCLRBUF"],
        "did not reach point 2",
    ),
    (
        "move-cube",
        ["SETPVC UP Z 1300", "SETPVC UP Z 900"],
        "the held cube red hit wall",
    ),
    (
        "swap-cubes",
        ["SETP PICK = SPARE\n  SETP PUT = LEFT\n  GOSUB CARRY", ""],
        "red is on the table, 117 mm from (300, 100, 20)",
    ),
    (
        "tower-height",
        ["1 TO N", "1 TO 3"],
        "no cube is placed at (300, 120, 140)",
    ),
    (
        "pallet-3x3",
        ["COL = 0 TO 2", "COL = 0 TO 1"],
        "no cube is placed at (220, 200, 30)",
    ),
    ("draw-shapes", ["MOVECD PEN VIA", "MOVELD PEN"], "the circle has a gap"),
    (
        "count-inputs",
        ["WAIT IN[1] = 0", "DELAY 60"],
        "and should be just \"PARTS: 1.\"",
    ),
    (
        "shared-arm",
        ["PEND TOKEN FROM ARM", ""],
        "two tasks commanded the arm at once",
    ),
    (
        "empty-feeder",
        ["IF IN[1] = 1", "IF N < 3"],
        "should be just \"PARTS: 1.\"",
    ),
    ("find-red", ["IF IN[1] = 0", "IF ENC[8] < 20000"], "red is on plate"),
    ("deliver", ["N * 6000", "N * 300"], "red is on the table"),
    ("sort-colours", ["IF IN[2] = 1", "IF IN[1] = 1"], "part2 is on part1"),
    (
        "hanoi",
        [
            "SET N = 3\n",
            "SET N = 1\nSET SRC = 1\nSET DST = 3\nGOSUB ONE\nSET N = 2\nGOSUB ONE\nSTOP\n",
        ],
        "medium was put on small, which is smaller",
    ),
];

pub fn solution(exercise: &str) -> String {
    std::fs::read_to_string(root().join(format!("acl-programs/exercises/{exercise}/solution.acl"))).unwrap()
}

fn reasons(result: &Value) -> String {
    let reasons = result["cases"]
        .as_array()
        .unwrap()
        .iter()
        .flat_map(|case| case["reasons"].as_array().unwrap());
    reasons
        .map(|reason| format!("{}\n", reason.as_str().unwrap()))
        .collect()
}

#[test]
fn each_solution_passes_each_starter_fails_and_each_slip_is_named() {
    for (exercise, [right, wrong], reason) in EXERCISES {
        let sandbox = Sandbox::new();
        sandbox
            .write("right.acl", solution(exercise))
            .write("wrong.acl", solution(exercise).replace(right, wrong));
        assert_eq!(
            (
                sandbox.call(&format!("new starter --from {exercise}")).status,
                sandbox.call("check starter").status
            ),
            (0, 0)
        );
        let report = sandbox
            .call(&format!("grade {exercise} right.acl starter wrong.acl --json"))
            .json();
        let results = report["results"].as_array().unwrap();
        assert_eq!(reasons(&results[0]), "", "{exercise}");
        assert_eq!(
            results.iter().map(|result| result["passed"].clone()).collect::<Value>(),
            json!([true, false, false]),
            "{exercise}"
        );
        assert!(
            reasons(&results[2]).contains(reason),
            "{exercise}: {}",
            reasons(&results[2])
        );
    }
}

#[test]
fn a_solution_in_another_style_passes_too_and_with_other_draws() {
    for (exercise, ..) in EXERCISES {
        let reply = Sandbox::new().call(&format!(
            "grade {exercise} $ROOT/tests/data/solutions/{exercise}.acl --seed 5"
        ));
        assert_eq!(reply.status, 0, "{}", reply.stdout);
    }
}

fn teachers_exercise(goals: &str) -> Sandbox {
    let sandbox = Sandbox::new();
    let cubes = "format = 1\n[[cube]]\nname = \"red\"\ncenter_mm = [300, 0, 20]\n[[cube]]\nname = \"blue\"\ncenter_mm = [300, 62, 20]";
    sandbox.write("e/cubes.toml", cubes);
    sandbox.write("e/e.toml", format!("format = 1\ntitle = \"<i>T\"\n[[case]]\nscene = \"cubes.toml\"\nreplies = [2]\nmax_time_s = 20\ngoals = [{goals}]"));
    sandbox
}

fn reasons_for(goals: &str, program: &str) -> String {
    reasons(
        &teachers_exercise(goals)
            .write("s.acl", program)
            .call("grade e/e.toml s.acl --json")
            .json()["results"][0],
    )
}

#[test]
fn each_failed_goal_gives_its_reason() {
    let goals = r#"{ cube = "blue", on = "red" }, { cube = "red", on = "table" }, { output = 3, state = 1 }, { variable = "n", value = 3 }"#;
    let expected =
        "blue is on the table, 62 mm from red\nOUT[3] is 0 at the end, and should be 1\nN is 2, and should be 3\n";
    assert_eq!(reasons_for(goals, "GLOBAL N\nREAD N"), expected);
}

#[test]
fn a_cube_in_the_gripper_is_not_placed() {
    let grab = "DEFP P UP\nTEACH P 3000 0 200 -900 0\nTEACHR UP P 0 0 900 0 0\nMOVED UP\nMOVELD P\nCLOSE\n";
    let goal = r#"{ cube = "red", center_mm = [300, 0, 20] }"#;
    assert_eq!(reasons_for(goal, grab), "red is still in the gripper\n");
    assert_eq!(reasons_for(goal, &format!("{grab}OPEN")), "");
}

#[test]
fn neither_a_scene_of_its_own_nor_a_faked_input_passes() {
    let sandbox = teachers_exercise(r#"{ cube = "red", center_mm = [250, 150, 20] }"#);
    sandbox.write("own/main.acl", "OPEN").write(
        "own/scene.toml",
        "format = 1\n[[cube]]\nname = \"red\"\ncenter_mm = [250, 150, 20]",
    );
    assert_eq!(sandbox.call("grade e/e.toml own").status, 1);
    for fake in ["SET IN[1] = 1", "POST 1 TO IN[1]", "READ IN[1]", "DISABLE IN 1"] {
        assert!(
            reasons_for("", fake).contains("IN is not allowed in an exercise"),
            "{fake}"
        );
    }
}

#[test]
fn a_bad_submission_fails_alone() {
    let sandbox = teachers_exercise("");
    sandbox
        .write("good", "OPEN")
        .write("broken", "OPNE")
        .write("endless", "LABEL 1\nGOTO 1")
        .write("binary", (0..=255).collect::<Vec<u8>>());
    let reply = sandbox.call("grade e/e.toml broken endless good binary missing --json");
    let expected = [
        ("broken", "unrecognized"),
        ("endless", "limit of 20"),
        ("good", ""),
        ("binary", "not a text"),
        ("missing", "cannot read"),
    ];
    for (result, (name, reason)) in reply.json()["results"].as_array().unwrap().iter().zip(expected) {
        assert!(
            result["submission"] == name && result["passed"] == reason.is_empty() && reasons(result).contains(reason),
            "{result}"
        );
    }
    assert_eq!((reply.status, sandbox.call("grade e/e.toml good").status), (1, 0));
}

#[test]
#[cfg(unix)]
fn students_text_stays_text() {
    let sandbox = teachers_exercise(r#"{ prints = "DONE" }"#);
    sandbox
        .write("=1+1", "PRINT \"DONE\"")
        .write("<b>", "PRINT \"<script>\u{1b}\"");
    let reply = sandbox.call("grade e/e.toml =1+1 <b> --csv m.csv --html m.html");
    let csv = sandbox.read("m.csv");
    let html = sandbox.read("m.html");
    assert!(
        csv.starts_with("submission,passed,cases_passed,cases,reasons\n'=1+1,true,1,1,\n<b>,false,0,1,"),
        "{csv}"
    );
    assert!(html.contains("<td>&lt;b&gt;</td>") && !["<b>", "<i>", "<script"].iter().any(|tag| html.contains(tag)));
    assert!(!reply.stdout.contains('\u{1b}') && reply.stdout.ends_with("1 of 2 passed.\n"));
}

#[test]
fn a_bad_exercise_is_refused_with_its_key() {
    let goals = [
        (r#"{ cube = "rde", on = "blue" }"#, "rde"),
        (r#"{ cube = "red" }"#, "`center_mm`"),
        (r#"{ cube = "red", centre_mm = [1, 2, 3] }"#, "centre_mm"),
        (r#"{ center_mm = [1, 2, 3], tolerance_mm = -1 }"#, "tolerance_mm"),
        (r#"{ center_mm = [1, 2, nan] }"#, "center_mm"),
        (r#"{ uses = "WHILE" }"#, "no ACL command"),
        (r#"{ never = "droped" }"#, "droped"),
        (r#"{ output = 17, state = 1 }"#, "`output`"),
        (r#"{ prints = "A", output = 1, state = 1 }"#, "another kind"),
    ];
    for (goal, named) in goals {
        let reply = teachers_exercise(goal).write("s.acl", "").call("grade e/e.toml s.acl");
        assert!(
            reply.status == 2 && reply.stderr.contains("e.toml") && reply.stderr.contains(named),
            "{reply:?}"
        );
    }
}

#[test]
fn saved_globals_start_at_zero() {
    let sandbox = teachers_exercise(r#"{ variable = "N", value = 1 }"#);
    sandbox
        .write("s/main.acl", "SET N = N + 1")
        .write("s/scorbot.toml", "format = 1\n[globals]\nN = 7");
    assert_eq!(sandbox.call("grade e/e.toml s").status, 0);
}

const GRAB: &str = "DEFP P UP\nTEACH P 3000 0 200 -900 900\nTEACHR UP P 0 0 900 0 0\nMOVED UP\nMOVELD P\nCLOSE\n";

#[test]
fn goals_about_the_way_hold_or_give_their_reason() {
    let looping = "DEFINE I\nFOR I = 1 TO 2\nENDFOR\nLABEL 1\nSET I = I + 1\nIF I < 9\nGOTO 1\nENDIF";
    let dropping = format!("{GRAB}MOVELD UP\nOPEN");
    let cases = [
        (r#"{ uses = "for" }"#, looping, ""),
        (
            r#"{ uses = "FOR" }"#,
            "DEFINE I\nIF I = 1\nFOR I = 1 TO 2\nENDFOR\nENDIF",
            "no FOR line was run",
        ),
        (r#"{ avoids = "GOTO" }"#, looping, "s.acl:7: GOTO was run"),
        (
            r#"{ avoids = "GOTO" }"#,
            "DEFINE I\nIF I = 1\nGOTO 1\nENDIF\nLABEL 1",
            "",
        ),
        ("{ loops = 2 }", looping, ""),
        ("{ loops = 3 }", looping, "only 2 loops were run"),
        (r#"{ output_is = "A 1" }"#, "PRINTLN \"A \" 1\nPRINTLN", ""),
        (
            r#"{ output_is = "A 1" }"#,
            "PRINTLN \"A 0\"\nPRINTLN \"A 1\"",
            "the output is \"A 0 ⏎ A 1\"",
        ),
        (
            r#"{ never = "dropped" }"#,
            &dropping,
            "s.acl:8: cube red was let go in mid-air, 90 mm",
        ),
        (r#"{ never = "dropped" }"#, &format!("{GRAB}OPEN"), ""),
        (r#"{ untouched = "blue" }"#, &dropping, ""),
        (
            r#"{ untouched = "red" }"#,
            &format!("{GRAB}OPEN"),
            "red was moved at tick",
        ),
        (
            r#"{ cube = "red", center_mm = [300, 0, 20], at_tick = 50 }"#,
            &format!("{GRAB}MOVELD UP"),
            "",
        ),
        (
            r#"{ cube = "red", center_mm = [300, 0, 20], at_tick = 1900 }"#,
            &format!("{GRAB}MOVELD UP"),
            "red is 90 mm from",
        ),
    ];
    for (goal, program, reason) in cases {
        let found = reasons_for(goal, program);
        assert!(
            found.contains(reason) && found.lines().count() == usize::from(!reason.is_empty()),
            "{goal}: {found}"
        );
    }
}

#[test]
fn a_failure_gives_its_cause_first_and_a_pass_none() {
    let goal = r#"{ cube = "red", on = "blue" }"#;
    let missing = GRAB.replace(" 200 ", " 500 ");
    assert!(
        reasons_for(goal, &missing).starts_with("s.acl:6: closed on nothing; red is 10 mm below the pads\nred is on")
    );
    assert_eq!(reasons_for(r#"{ untouched = "red" }"#, &missing), "");
    let reasons = reasons_for(goal, "PROGRAM GRAB\nEND\nPROGRAM LAB1\nGOSUB GRAB\nEND");
    assert!(reasons.starts_with("s.acl:1: there is no program MAIN, so the first one, GRAB, was run"));
}

#[test]
fn cases_vary_by_seed_and_reproducibly() {
    let sandbox = teachers_exercise("");
    let case = r#"scene = "cubes.toml"
        vary = { N = [1, 1000], Y = [-90, -50] }
        repeat = 4
        place_mm = { red = [300, "{Y}", 20] }
        replies = ["{N}"]
        goals = [{ output_is = "{2 * N}" }, { cube = "red", center_mm = [300, "{Y}", 20], tolerance_mm = 0.1 }]"#;
    sandbox.write("e/e.toml", format!("format = 1\ntitle = 'T'\n[[case]]\n{case}"));
    sandbox
        .write("right.acl", "DEFINE N\nREAD N\nSET N = N * 2\nPRINT N")
        .write("fixed.acl", "PRINT 0");
    assert_eq!(sandbox.call("grade e/e.toml right.acl").status, 0);
    let fixed = |options: &str| {
        reasons(
            &sandbox
                .call(&format!("grade e/e.toml fixed.acl --json {options}"))
                .json()["results"][0],
        )
    };
    assert_eq!(fixed("").lines().collect::<std::collections::BTreeSet<_>>().len(), 4);
    assert!(fixed("") == fixed("--seed 0") && fixed("") != fixed("--seed 7"));
}

#[test]
fn a_drawing_with_no_paper_is_told_to_the_author() {
    let sandbox = Sandbox::new();
    let goal = "{ draws = 'circle', center_mm = [300, 0, 0], size_mm = 80 }";
    sandbox
        .write(
            "e.toml",
            format!("format = 1\ntitle = 'Ring'\n[[case]]\ngoals = [{goal}]"),
        )
        .write("s.acl", "OPEN");
    let reply = sandbox.call("grade e.toml s.acl");
    assert!(reply.stderr.contains("has no paper"), "{reply:?}");
    assert!(!sandbox.call("grade draw-shapes s.acl").stderr.contains("has no paper"));
}

#[test]
fn a_teachers_own_folder_comes_first_and_travels_with_the_project() {
    let sandbox = Sandbox::new();
    sandbox
        .write("move-cube/exercise.toml", "format = 1\ntitle = 'Mine'\n[[case]]")
        .write("s.acl", "OPEN");
    let reply = sandbox.call("grade move-cube s.acl");
    assert!(
        reply.status == 0 && reply.stderr.contains("not the built-in") && reply.stderr.contains("has no goals"),
        "{reply:?}"
    );
    assert_eq!(sandbox.call("new mine --from move-cube").status, 0);
    assert!(
        sandbox
            .read("mine/scorbot.toml")
            .contains("exercise = \"exercise/exercise.toml\"")
    );
    assert!(sandbox.read("mine/exercise/exercise.toml").contains("Mine"));
    // A student's project of that name is no exercise.
    assert_eq!(sandbox.call("new hanoi --from hanoi").status, 0);
    assert_eq!(sandbox.call("grade hanoi hanoi").status, 1);
}

#[test]
fn commands_and_loops_count_as_a_teacher_would_count_them() {
    let program = "DEFINE I\nIF I = 1\nELSE\n@SPEED 40\nENDIF\nFOR I = 1 TO 1\nENDFOR\nFOR I = 1 TO 2\nENDFOR";
    let used = r#"{ uses = "ELSE" }, { uses = "DEFINE" }, { uses = "SPEED" }, { loops = 1 }, { avoids = "DIM" }"#;
    assert_eq!(reasons_for(used, program), "");
    assert!(reasons_for("{ loops = 2 }", program).contains("asks for 2"));
    assert!(reasons_for(r#"{ avoids = "SPEED" }"#, program).starts_with("s.acl:4"));
    assert!(reasons_for(r#"{ uses = "ELSE" }"#, &program.replace("I = 1\n", "I = 0\n")).contains("no ELSE"));
}
