//! Sending and pulling, over a line that splits, delays and garbles the bytes.

use std::time::Duration;

use super::cable::{Cable, Faults};
use super::{Command, Port, Simulation, switch_on, type_lines};
use crate::controller::{Asking, Entry};
use crate::lab::{Export, Transfer, TransferStatus, export};
use crate::lang::Message;
use crate::project::Project;

/// Its listing has rows that look like a prompt until their next byte comes.
const PROJECT: &str = "GLOBAL N\nDIMG T[2]\nDEFP P\nDEFP UP\nDEFP LATER\nSET T[2] = -17\n\
    SETPV P 100 200 -300 40 50\nTEACHR UP P 0 0 90 0 0\n\
    PROGRAM MAIN\nDEFINE I\nIF N > I\nGOSUB SUB\nENDIF\nEND\nPROGRAM SUB\nPRINT \"1:?\" \">\"\nEND";

/// What an earlier user has left: the same names with other values and shapes, and a private N that hides the global.
const LEFT_BEHIND: &str = "GLOBAL N OTHER\nDIMG T[3]\nDEFP P\nDIMP UP[2]\nDEFP LATER\nSET N = 9\nSET OTHER = 4\n\
    HERE P\nHERE LATER\nEDIT MAIN\nY\nDEFINE N I\nSET T[3] = N\nMOVE UP[1]\nEXIT";

const PULLED_PROGRAMS: &str = "PROGRAM MAIN\n  DEFINE I\n  IF N > I\n    GOSUB SUB\n  ENDIF\nEND\n\n\
    PROGRAM SUB\n  PRINT \"1:?\" \">\"\nEND\n";

const PULLED_MANIFEST: &str = r#"
    format = 1
    globals = { N = 0, OTHER = 4, T = [0, -17] }
    positions.LATER = {}
    positions.P = { counts = [100, 200, -300, 40, 50] }
    positions.UP = { offset_xyzpr = [0, 0, 90, 0, 0], from = "P" }
"#;

fn exported() -> Export {
    export(switch_on(PROJECT).controller(), &Entry::Usual).unwrap()
}

fn used_controller() -> Simulation {
    let project = Project::default();
    let mut lab = project.switch_on(&project.setup(None).unwrap()).0;
    type_lines(&mut lab, LEFT_BEHIND);
    lab
}

fn loaded_controller() -> Simulation {
    let mut lab = used_controller();
    Cable::new(&mut lab, Faults::default()).send(&exported()).unwrap();
    lab
}

/// An error if the pull fails, and a panic if it gives anything but the project.
fn pull_and_compare(lab: &mut Simulation, faults: Faults) -> Result<(), Message> {
    let mut cable = Cable::new(lab, faults);
    let mut transfer = cable.connect()?;
    transfer.read_contents();
    cable.finish(&mut transfer)?;
    let files = transfer.contents().project(None).unwrap().0;
    let table = |text: &str| text.parse::<toml::Table>().unwrap();
    assert_eq!(files[0].text(), PULLED_PROGRAMS, "{faults:?}");
    assert_eq!(table(files[1].text()), table(PULLED_MANIFEST), "{faults:?}");
    Ok(())
}

#[track_caller]
fn assert_nothing_moved(lab: &Simulation) {
    let controller = lab.controller();
    assert!(!controller.axes().is_moving() && controller.tasks().next().is_none());
}

#[test]
fn the_way_that_bytes_are_split_delayed_and_held_up_changes_nothing() {
    let mut seed = 0;
    for max_burst in [Some(1), Some(2), Some(3), Some(16), None] {
        // Up to 2 s without a word, and up to 20 s under XOFF.
        for (max_stall, stalls_with_xoff) in [(0, false), (15, false), (100, false), (1000, true)] {
            seed += 1;
            let faults = Faults {
                seed,
                max_burst,
                max_stall,
                stalls_with_xoff,
                ..Faults::default()
            };
            let mut lab = used_controller();
            let mut cable = Cable::new(&mut lab, faults);
            let mut transfer = cable.connect().unwrap();
            assert_eq!(
                transfer.replaced_by(&exported()),
                ["MAIN", "N", "T", "P", "UP", "LATER"]
            );
            transfer.load(&exported());
            assert_eq!(cable.finish(&mut transfer), Ok(()), "{faults:?}");
            assert_eq!(pull_and_compare(&mut lab, faults), Ok(()), "{faults:?}");
            assert_nothing_moved(&lab);
        }
    }
}

#[test]
fn noise_is_overcome_or_reported_and_never_stored() {
    const TRIALS: u64 = 24;
    let export = exported();
    let loaded = loaded_controller();
    let mut sent = 0;
    let mut pulled = 0;
    for seed in 0..TRIALS {
        let faults = Faults {
            seed,
            max_burst: Some(4),
            noise: Some(400),
            ..Faults::default()
        };
        let mut lab = used_controller();
        if Cable::new(&mut lab, faults).send(&export).is_ok() {
            pull_and_compare(&mut lab, Faults::default()).unwrap();
            sent += 1;
        }
        assert_nothing_moved(&lab);
        if pull_and_compare(&mut loaded.clone(), faults).is_ok() {
            pulled += 1;
        }
    }
    assert!(
        sent > TRIALS / 3 && pulled > TRIALS / 3,
        "{sent} sent and {pulled} pulled"
    );
}

#[test]
fn a_pulled_cable_is_reported_and_the_next_send_mends_all() {
    let export = exported();
    let mut lab = used_controller();
    let mut cable = Cable::new(&mut lab, Faults::default());
    cable.send(&export).unwrap();
    for lifetime in (0..cable.bytes_carried).step_by(67) {
        let mut lab = used_controller();
        let faults = Faults {
            lifetime: Some(lifetime),
            ..Faults::default()
        };
        let why = Cable::new(&mut lab, faults).send(&export).unwrap_err();
        assert!(why.key.starts_with("no-answer"), "{lifetime}: {why:?}");
        assert_eq!(
            Cable::new(&mut lab, Faults::default()).send(&export),
            Ok(()),
            "{lifetime}"
        );
        pull_and_compare(&mut lab, Faults::default()).unwrap();
        assert_nothing_moved(&lab);
    }
}

#[test]
fn it_starts_from_wherever_the_terminal_was_left() {
    for left in [
        "MOVE P",
        "NOECHO\r",
        "NOECHO\rEDIT MAIN\r",
        "~",
        "TEACH P\r1\r",
        "HELP\r",
        "SHOW ENCO\r",
        "INIT EDITOR\r",
    ] {
        let mut lab = used_controller();
        lab.apply(&Command::Type(Port::Serial, left.into()));
        assert_eq!(
            Cable::new(&mut lab, Faults::default()).send(&exported()),
            Ok(()),
            "{left:?}"
        );
        pull_and_compare(&mut lab, Faults::default()).unwrap();
        assert_nothing_moved(&lab);
    }
}

#[test]
fn a_refusal_or_a_cancel_stops_it_and_leaves_the_editor() {
    let mut broken = exported();
    broken.programs[0].lines.insert(0, "MOVE NONE".into());
    let mut lab = used_controller();
    let why = Cable::new(&mut lab, Faults::default()).send(&broken).unwrap_err();
    assert!(
        why.key == "refused" && format!("{why:?}").contains("UNDEFINED POINT"),
        "{why:?}"
    );
    assert_eq!(lab.controller().asking(Port::Serial), Asking::Command);
    assert!(!type_lines(&mut lab, "LIST").contains("PRINT"));

    let mut cable = Cable::new(&mut lab, Faults::default());
    let mut transfer = cable.connect().unwrap();
    transfer.load(&exported());
    while !transfer.outgoing().ends_with(b"OSUB SUB") {
        assert!(matches!(transfer.status(), TransferStatus::Working { .. }));
        cable.step(&mut transfer);
    }
    transfer.cancel();
    assert_eq!(cable.finish(&mut transfer).unwrap_err().key, "cancelled");
    assert_eq!(lab.controller().asking(Port::Serial), Asking::Command);
}

#[test]
fn a_pull_changes_nothing() {
    let mut lab = loaded_controller();
    let before = lab.controller().memory().fingerprint();
    pull_and_compare(&mut lab, Faults::default()).unwrap();
    assert_eq!(lab.controller().memory().fingerprint(), before);
}

/// The manual's layouts, which differ from ours, with bare CRs and a listing that pauses.
#[test]
fn the_listings_of_the_manual_are_read_too() {
    let mut transfer = Transfer::connect();
    let mut line = String::new();
    while let TransferStatus::Working { .. } = transfer.status() {
        let typed = String::from_utf8(transfer.outgoing().to_vec()).unwrap();
        transfer.mark_sent(typed.len());
        line += &typed;
        let reply = match line.as_str() {
            "\u{3}" => "^C\r>",
            "ECHO\r" => "\r\0Done.\r>",
            "STAT\r" => "\rJOB_NAME PRIORITY STATUS\r>",
            "DIR\r" => "\rname : validity : identity : priority\rSUB : : 1 : 5\rType <cr> to go on",
            "\r" => "\rMAIN : NOT VALID : 2 : 5\r>",
            "LISTVAR\r" => "\rSYSTEM VARIABLES\r****\rIN[16]\rUSER VARIABLES\r****\rN(SUB)\rT[5]\r>",
            "LISTP\r" => "\rDEFINED POINTS\r****\rpoint name: group :(axis)\r----\r0 : A\rUP[3] : B\r>",
            _ => &typed,
        };
        if line.ends_with(['\r', '\u{3}']) {
            line.clear();
        }
        transfer.poll(reply.as_bytes(), Duration::from_millis(100));
    }
    assert_eq!(transfer.status(), TransferStatus::Ready);
    assert_eq!(transfer.replaced_by(&exported()), ["SUB", "MAIN", "T", "UP"]);
}

#[test]
fn a_controller_that_is_running_a_program_is_left_alone() {
    for (line, key) in [("WAIT N = 0", "controller-busy"), ("READ N", "no-answer_at-all")] {
        let mut lab = used_controller();
        type_lines(
            &mut lab,
            &format!("SHIFT P BY 1 500\nEDIT OLD\nY\n{line}\nMOVED P\nEXIT"),
        );
        lab.apply(&Command::Type(Port::Serial, "RUN OLD\r".into()));
        for _ in 0..3 {
            lab.run_lines(u32::MAX);
            lab.end_tick();
        }
        assert_eq!(
            Cable::new(&mut lab, Faults::default())
                .send(&exported())
                .unwrap_err()
                .key,
            key
        );
        assert_eq!(lab.controller().axes().true_counts().0[0], 0);
    }
}
