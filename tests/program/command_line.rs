//! The contract of the command line: streams, exit statuses and fields.

use serde_json::json;

use crate::support::Sandbox;

#[test]
fn programs_print_to_standard_output_and_faults_go_to_standard_error() {
    let reply = Sandbox::new()
        .write("a.acl", "GLOBAL X\nPRINTLN \"A\u{1b}\" 1\nSET X = 1 / X\n")
        .call("run a.acl");
    assert_eq!((reply.status, reply.stdout.as_str()), (1, "\nA\u{FFFD}1"));
    for part in [
        "error[302]: ARITHMETIC OVERFLOW AT LINE 3",
        "a.acl:3:1",
        "3 │ SET X = 1 / X",
        "Test the divisor",
    ] {
        assert!(reply.stderr.contains(part), "{part} in {}", reply.stderr);
    }
}

#[test]
fn each_ending_has_its_exit_status() {
    let sandbox = Sandbox::new();
    let endings = [
        ("OPEN", 0, "finished"),
        ("OPNE", 1, "invalid"),
        ("MOVE POSITION\nCOFF\nMOVE 0", 1, "fault"),
        ("LABEL 1\nGOTO 1", 3, "time_limit"),
        ("WAIT IN[1] = 1", 3, "deadlock"),
    ];
    for (source, exit, status) in endings {
        let reply = sandbox.write("a.acl", source).call("run a.acl --json --max-time 2");
        assert_eq!((reply.status, &reply.json()["status"]), (exit, &json!(status)));
    }
    for wrong in [
        "missing.acl",
        "a.acl --robot hal",
        "a.acl --program X",
        "a.acl --input 5:17=1",
        "a.acl --max-time nan",
    ] {
        assert_eq!(sandbox.call(&format!("run {wrong}")).status, 2, "{wrong}");
    }
    assert_eq!(sandbox.call("run missing.acl --json").json()["status"], "invalid");
}

#[test]
fn the_report_has_every_field() {
    let sandbox = Sandbox::new();
    sandbox.write(
        "p/a.acl",
        "GLOBAL count\nDEFINE mine\nDIMG t[2]\nSET t[2] = 7\nSET OUT[16] = 1\nDELAY 12\nPRINTLN \"DONE\"",
    );
    sandbox.write(
        "p/scene.toml",
        "format = 1\n[[cube]]\nname = \"red\"\ncenter_mm = [300, 0, 20]\n",
    );
    let mut outputs = [0; 16];
    outputs[15] = 1;
    let expected = json!({
        "status": "finished", "ticks": 12, "output": "\nDONE", "errors": [], "warnings": [],
        "encoders": [0, 0, 0, 0, 0], "pose": {"x": 1690, "y": 0, "z": 5043, "p": -636, "r": 0},
        "inputs": vec![0; 16], "outputs": outputs, "variables": {"COUNT": 0, "T": [0, 7]},
        "objects": [{"name": "red", "center_mm": [300.0, 0.0, 20.0], "held": false}],
    });
    assert_eq!(sandbox.call("run p --json").json(), expected);
}

#[test]
fn the_entry_program_is_chosen_in_order() {
    let sandbox = Sandbox::new();
    let block = |name: &str| format!("PROGRAM {name}\nPRINT \"{name} \"\nEND\n");
    sandbox
        .write("two.acl", block("ONE") + &block("TWO"))
        .write("main.acl", block("MAIN"))
        .write("loose.acl", "PRINT \"loose \"");
    sandbox
        .write("runs.acl", block("AUX") + "RUN AUX")
        .write("sets.acl", block("AUX") + "PRINT \"script \"");
    sandbox
        .write("p/a.acl", block("MAIN") + &block("B"))
        .write("p/scorbot.toml", "format = 1\nprogram = \"b\"");
    let choices = [
        ("two.acl", "ONE "),
        ("two.acl main.acl", "MAIN "),
        ("two.acl main.acl --program two", "TWO "),
        ("loose.acl main.acl", "loose "),
        ("main.acl loose.acl", "MAIN "),
        ("main.acl runs.acl", "AUX "),
        ("main.acl sets.acl", "script MAIN "),
        ("p", "B "),
        ("p --program main", "MAIN "),
    ];
    for (arguments, printed) in choices {
        assert_eq!(sandbox.call(&format!("run {arguments}")).stdout, printed, "{arguments}");
    }
}

#[test]
fn check_gives_the_place_of_each_error() {
    let reply = Sandbox::new()
        .write("a.acl", "GLOBAL COUNT\n  PRINT \"ñ\" CONT\n")
        .call("check a.acl --json");
    let expected = json!({"diagnostics": [{
        "severity": "error", "code": "undeclared", "message": "variable CONT is not declared",
        "help": "Did you mean COUNT? If not: Declare it with DEFINE CONT, or GLOBAL CONT to share it.", "file": "a.acl", "line": 2, "column": 13,
    }]});
    assert_eq!((reply.status, reply.json()), (1, expected));
}

#[test]
fn the_trace_has_a_row_for_each_tick() {
    let sandbox = Sandbox::new();
    sandbox
        .write("a.acl", "DEFP P\nSETPV P 1000 0 0 0 0\nMOVED P 50")
        .call("run a.acl --trace t.csv");
    let trace = sandbox.read("t.csv");
    let rows: Vec<_> = trace.lines().collect();
    assert_eq!(
        rows[..2],
        [
            "tick,enc1,enc2,enc3,enc4,enc5,x,y,z,p,r",
            "0,0,0,0,0,0,1690,0,5043,-636,0"
        ]
    );
    assert!(rows.len() == 52 && rows[26].starts_with("25,500,") && rows[51].starts_with("50,1000,"));
}

#[test]
fn a_bad_scene_is_refused_with_its_file_and_key() {
    let cube = "format = 1\n[[cube]]\nname = \"red\"\n";
    let scenes = [
        (format!("{cube}centre_mm = [1, 2, 3]"), "centre_mm"),
        (format!("{cube}center_mm = [nan, 0, 20]"), "center_mm"),
        (format!("{cube}center_mm = [300, 0, 20]\nsize_mm = -4"), "size_mm"),
        (format!("{cube}center_mm = [300, 0, 20]\ncolor = \"rde\""), "rde"),
        (format!("{cube}center_mm = [300, 0, 5]"), "inside the table"),
        (
            format!("{cube}center_mm = [300, 0, 20]\n[[cube]]\nname = \"b\"\ncenter_mm = [310, 0, 20]"),
            "overlap",
        ),
        ("format = 2\nwhatever = 1".into(), "format = 2"),
        (String::new(), "`format`"),
    ];
    for (scene, named) in scenes {
        let reply = Sandbox::new()
            .write("a.acl", "OPEN")
            .write("s.toml", scene)
            .call("run a.acl --scene s.toml");
        assert!(
            reply.status == 2 && reply.stderr.contains("s.toml") && reply.stderr.contains(named),
            "{reply:?}"
        );
    }
}

#[test]
fn new_makes_a_project_that_runs_and_overwrites_nothing() {
    let sandbox = Sandbox::new();
    assert_eq!((sandbox.call("new p").status, sandbox.call("run p").status), (0, 0));
    assert_eq!(sandbox.write("p/main.acl", "mine").call("new p --from tower").status, 2);
    assert_eq!(sandbox.read("p/main.acl"), "mine");
    assert!(sandbox.call("new q --from towr").stderr.contains("Did you mean tower?"));
}

#[test]
fn the_console_prompts_as_the_controller_does() {
    let typed = "DEFP P\nSETPV P\n0\n17100\n-3\n-2\n0\nSETPV P\n\n\n\n\n\nLISTPV P\nDELAY 5\nDELP P\nYES\n";
    let expected = "\
>DEFP P\nDone.
>SETPV P\n1 -- [.] >0\n2 -- [.] >17100\n3 -- [.] >-3\n4 -- [.] >-2\n5 -- [.] >0\nDone.
>SETPV P\n1 -- [0] >\n2 -- [17100] >\n3 -- [-3] >\n4 -- [-2] >\n5 -- [0] >\nDone.
>LISTPV P\nPosition P
 1:0        2: 17100   3:-3       4:-2       5:0       \n X: 4711    Y:0        Z: 2016    P:-636     R:-1      \n\
>DELAY 5\nerror[wrong-mode]: ACL - unrecognized request: DELAY works in EDIT mode only, that is, in a program\n  Put it in a program and RUN that.
>DELP P\nDO YOU REALLY WANT TO DELETE THAT POINT? (YES/NO)>YES\nP DELETED.\n>\n";
    assert_eq!(Sandbox::new().call_with_input("console", typed).stdout, expected);
}

#[test]
fn an_endless_loop_leaves_the_console_working() {
    let sandbox = Sandbox::new();
    sandbox.write(
        "a.acl",
        "GLOBAL N\nPROGRAM SPIN\nLABEL 1\nSET N = 1\nGOTO 1\nEND\nPROGRAM BAD\nOPNE\nEND",
    );
    let reply = sandbox.call_with_input(
        "console a.acl",
        "RUN SPIN 10\nSTAT\nDELVAR N\nRUN BAD\nA\nPRINT ERROR\n",
    );
    for part in [
        "SPIN      000010    RUNNING",
        "SPIN uses it on line 4",
        "[306]: INVALID PROGRAM",
        "SPIN ABORTED",
        "\n306\n",
    ] {
        assert!(reply.stdout.contains(part), "{part} in {}", reply.stdout);
    }
}

#[test]
#[cfg(target_os = "linux")]
fn without_a_display_the_window_gives_advice() {
    let reply = Sandbox::new().call("");
    assert!(reply.status == 2 && reply.stderr.contains("scorbot run"), "{reply:?}");
}

#[test]
fn twenty_busy_tasks_share_the_lines_evenly_and_a_21st_is_a_fault() {
    let task = |n| format!("RUN T{n}\nPROGRAM T{n}\nWAIT TIME >= 10\nLABEL 1\nSET N[{n}] = N[{n}] + 1\nGOTO 1\nEND\n");
    let source = "DIMG N[21]\n".to_owned() + &(1..=21).map(task).collect::<String>();
    let report = Sandbox::new()
        .write("a.acl", source)
        .call("run a.acl --json --max-time 6.09")
        .json();
    assert_eq!(
        (&report["errors"][0]["code"], &report["errors"][0]["line"]),
        (&json!("too-many-tasks"), &json!(142))
    );
    // 600 ticks of 100 lines, over 20 tasks and 3 lines a round.
    assert_eq!(report["variables"]["N"], json!([vec![1000; 20], vec![0]].concat()));
}
