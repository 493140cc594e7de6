//! The lab check and the export.

use crate::support::Sandbox;

fn findings(source: &str) -> Vec<(u64, String)> {
    let report = Sandbox::new()
        .write("a.acl", source)
        .call("check a.acl --lab --json")
        .json();
    let found = report["diagnostics"]
        .as_array()
        .unwrap()
        .iter()
        .inspect(|it| assert!(it["severity"] == "error" && it["help"] != ""));
    found
        .map(|it| {
            (
                it["line"].as_u64().unwrap_or(0),
                it["code"].as_str().unwrap().to_owned(),
            )
        })
        .collect()
}

#[test]
fn each_extension_is_found_on_its_line() {
    let lines = [
        ("OPEN // x", "comment"),
        ("OPEN ; x", "comment"),
        ("OPEN # x", "comment"),
        ("DEFINE LONGER", "name"),
        ("PRINT \"0123456789012345678901234567890\" V", "length"),
        ("* 0123456789012345678901234567890123456789", "length"),
        ("PRINT \"ñ\"", "ascii"),
        ("TEACH P[1] 1 2 3 4 5", "inline"),
        ("MOVE ACTUAL", "built-in"),
        ("MOVE HOMEPOS", "built-in"),
        ("MOVE ZEROPOS", "built-in"),
        ("SET V = MOVING", "built-in"),
        ("CLS", "command"),
        ("SET IN[1] = 1", "input"),
        ("@ SET IN[1] = 1", "input"),
        ("@ CLS", "command"),
        ("@ MOVE HOMEPOS", "built-in"),
        ("MOVES P 1 2\nDEFP Q\nSETP P[1] = Q\nHERER Q 0", "relative"),
        ("WAIT V", "condition"),
        ("WAIT 1 = V", "condition"),
        ("SET T[T[1]] = 1", "index"),
        ("FOR V = 3 TO 1\nENDFOR", "countdown"),
        ("MOVES P 1 2\nHERER P[1] 0", "relative"),
        ("PEND V FROM V", "private"),
        ("DELVAR V", "at-once"),
        ("UNDEF P", "at-once"),
        ("DEFP A B", "declare"),
        ("INT_OFF 1 2 3 4 5", "declare"),
        ("SPEEDC 35 2", "axis"),
        ("CLRBUF 3", "axis"),
        ("@COFF 8", "axis"),
        ("CLOSE 7500", "range"),
        ("SET ANOUT[1] = -5001", "range"),
        ("SPEED 0", "range"),
        ("JAW 101", "range"),
        ("@MOVED 0", "forward"),
        ("@NOSUCH", "forward"),
        ("@SET V = 1", "forward"),
        ("DEFINE _A", "name"),
        ("DEFP _A", "name"),
        ("DEFINE TIME", "name"),
    ];
    for (line, code) in lines {
        assert_eq!(
            findings(&format!("PROGRAM MAIN\n{line}\nDEFINE V\nDIM T[2]\nDIMP P[2]\nEND")),
            [(2, format!("lab-{code}"))],
            "{line}"
        );
    }
    let files = [
        ("ABORT", 1, "command"),
        ("COFF 2", 1, "axis"),
        ("DEFP P\nDEFP Q\nTEACHR Q P\n0\n0\n1\n0\n0", 3, "base"),
        ("DELAY 1\nLISTP", 2, "mode"),
        ("DELAY 1\nPROGRAM P\nEND", 1, "mode"),
        ("DIMG T[601]", 0, "memory"),
    ];
    for (file, line, code) in files {
        assert_eq!(findings(file), [(line, format!("lab-{code}"))], "{file}");
    }
    assert_eq!(
        findings("GLOBAL COUNT\nGLOBAL COUNTS"),
        [(2, "lab-name".into()), (2, "lab-clash".into())]
    );
    assert_eq!(
        findings("GLOBAL $A_1\nPROGRAM 12\n* A // b\nPRINT \"01234567890123456789 ;#\" $A_1\nEND"),
        []
    );
}

#[test]
fn the_limits_themselves_are_no_findings() {
    let lines = "INT_OFF 1 2 3 4\nCLOSE 5000\nSET ANOUT[1] = -5000\nDEFPC C 8\nSPEEDC 35 8\n@CON 9\n@DEFP N\n@HERE N";
    assert_eq!(findings(&format!("PROGRAM MAIN\n{lines}\nEND")), []);
}

#[test]
fn what_may_surprise_in_the_lab_is_a_warning_of_the_check_and_the_export() {
    for (source, words) in [
        ("PROGRAM AUTO\nSET OUT[1] = 1\nEND", "AUTO starts by itself every time"),
        ("PROGRAM AUTO\nGOSUB GO\nEND\nPROGRAM GO\nMOVE 0\nEND", "MOVES THE ARM"),
        ("PROGRAM MAIN\nPRCOM 1 \"A\"\nEND", "need a board"),
    ] {
        for call in ["check a.acl --lab", "export a.acl -o a.dnl"] {
            let reply = Sandbox::new().write("a.acl", source).call(call);
            assert!(reply.status == 0 && reply.stderr.contains(words), "{reply:?}");
        }
    }
}

#[test]
fn an_export_has_no_findings_and_does_the_same() {
    let source = r#"
GLOBAL counter1 counter2 TMP
DIMG table[3] order[3]
DEFP position_a position_b step
TEACH position_a 3000 0 2000 -900 0 // a comment
PROGRAM main
  DEFINE i signal
  ; A long comment, with an accent on cañón, that cannot possibly fit into forty characters.
  FOR i = 3 TO 1
    SET order[i] = 4 - i
    SET table[order[i]] = i -1
    PRINT i
  ENDFOR
  TEACH position_b 3000 500 2000 -900 0
  TEACHR step position_b 0 i 300 0 0
  SETPV position_a 100 i -200 0 0
  MOVE step
  IF 0 < MOVING
  ANDIF table[order[3]] # still one condition
    PRINTLN "0123456789012345678901234567890123456789 and more" i " " counter1 " " counter2
  ENDIF
  WAIT MOVING = 0
  PRINTLN MOVING
  POST 5 TO signal
  PEND counter2 FROM signal
  GOSUB subroutine
  CLS
  MOVED ZEROPOS
  MOVED position_a
  SETP step = ACTUAL
  PRINTLN counter1 counter2 table[1]
END
PROGRAM subroutine
  DEFINE scratch
  SET counter1 = scratch + 7
  DELVAR scratch
END
"#;
    let sandbox = Sandbox::new();
    let reply = sandbox.write("a.acl", source).call("export a.acl -o a.dnl");
    assert!(
        reply.status == 0 && reply.stderr.contains("COUNTER2 is called COUN2"),
        "{reply:?}"
    );
    let exported = sandbox.read("a.dnl");
    assert_eq!(findings(&exported), []);
    assert!(
        exported.find("PROGRAM SUBRO") < exported.find("PROGRAM MAIN") && exported.contains("* canon,"),
        "{exported}"
    );
    let [before, after] = ["a.acl", "a.dnl"].map(|path| sandbox.call(&format!("run {path} --json")).json());
    assert_eq!(
        ["status", "output", "encoders"].map(|it| &after[it]),
        ["status", "output", "encoders"].map(|it| &before[it])
    );
    // The lines that the export adds take time too.
    assert!(
        after["ticks"]
            .as_u64()
            .unwrap()
            .abs_diff(before["ticks"].as_u64().unwrap())
            <= 1
    );
    assert_eq!(before["status"], "finished");
}

#[test]
fn taught_positions_become_dialogues() {
    let sandbox = Sandbox::new();
    let memory = "format = 1\n[globals]\nN = 3\n[positions.1]\ncounts = [1, 2, 3, 4, 5]\n[positions.UP]\noffset_xyzpr = [0, 0, 9, 0, 0]\nfrom = \"1\"";
    sandbox
        .write("p/job.acl", "MOVED UP")
        .write("p/scorbot.toml", memory)
        .call("export p -o p.dnl");
    let expected = "GLOBAL N\nDEFP 1\nDEFP UP\nSET N = 3\nSETPV 1\n1\n2\n3\n4\n5\nTEACHR UP 1\n0\n0\n9\n0\n0\nPROGRAM JOB\n  MOVED UP\nEND\n";
    assert_eq!(sandbox.read("p.dnl").replace('\r', ""), expected);
}

#[test]
fn what_cannot_be_rewritten_is_refused_with_its_line() {
    for line in [
        "SET IN[1] = 1",
        "COFF 2",
        "TEACH P V 0 0 0 0",
        "SETPV HOMEPOS 1 5",
        "@ CLS",
        "@COFF 8",
        "TEACH P 9000 0 0 0 0",
        "GOTO 1\nRUN B\nLABEL 1\nPROGRAM B\nEND",
        "GOSUB B\nPROGRAM B\nSTOP\nEND",
        "A\nPROGRAM B\nTRIGGER B BY IN 1\nEND",
        "IF V = 1\nRUN B\nENDIF\nPROGRAM B\nEND",
    ] {
        let sandbox = Sandbox::new();
        let reply = sandbox
            .write("a.acl", format!("DEFP P\nGLOBAL V\n{line}"))
            .call("export a.acl -o a.dnl");
        assert!(
            reply.status == 1 && reply.stderr.contains("a.acl:3:") && !sandbox.path("a.dnl").exists(),
            "{reply:?}"
        );
    }
}

#[test]
fn loading_an_export_never_moves_the_arm() {
    let uses = "GLOBAL X\nDEFP P\nSETP P = ACTUAL\nSETP POSITION = P\nPROGRAM MAIN\nSET X = PVAL ACTUAL 2\nSETP P = POSITION\nEND";
    let sandbox = Sandbox::new();
    assert_eq!(sandbox.write("a.acl", uses).call("export a.acl -o a.dnl").status, 0);
    let exported = sandbox.read("a.dnl");
    let mut typed = exported.lines().take_while(|line| !line.starts_with("PROGRAM"));
    assert!(
        typed.all(|line| line.split(' ').nth(1) != Some("POSITION")),
        "{exported}"
    );
}

#[test]
fn scripts_and_counters_that_a_loop_changes_survive_the_export() {
    let sources = [
        ("GLOBAL I\nFOR I = 5 TO 1\nPRINT I\nSET I = I - 1\nENDFOR", "531"),
        ("SET OUT[1] = 1\nPROGRAM MAIN\nPRINT OUT[1]\nEND", "1"),
    ];
    for (source, printed) in sources {
        let sandbox = Sandbox::new();
        sandbox.write("a.acl", source).call("export a.acl -o a.dnl");
        assert_eq!(
            ["run a.acl", "run a.dnl"].map(|call| sandbox.call(call).stdout),
            [printed; 2]
        );
    }
}

#[test]
fn a_teach_under_changed_parameters_is_refused() {
    let program = "LET PAR 33 = 4000\nINIT CONTROL\nDEFP P\nTEACH P 2000 2000 1000 -900 0\nPROGRAM MAIN\nMOVED P\nEND";
    let reply = Sandbox::new().write("a.acl", program).call("export a.acl -o a.dnl");
    assert!(reply.status == 1 && reply.stderr.contains("after an INIT"), "{reply:?}");
}
