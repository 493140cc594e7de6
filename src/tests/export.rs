//! An export is refused, or does in the lab what the project does here: run after run, on a controller that was used.

use std::collections::BTreeMap;
use std::ops::ControlFlow;

use proptest::prelude::*;
use proptest::sample::select;
use proptest::strategy::ValueTree;
use proptest::test_runner::TestRunner;

use super::cable::{Cable, Faults};
use super::{Output, Simulation, type_lines};
use crate::controller::Entry;
use crate::lab::export;
use crate::lang::SourceFile;
use crate::lang::action::Group;
use crate::project::Project;
use crate::robot::Counts;
use crate::sim::{Batch, Host, Status};
use crate::testing::seeded;

/// Names that the projects have too, with values and shapes of their own.
const LEFT_BEHIND: &str = "GLOBAL N COUNT I\nDIMG W[3]\nDIMG V[9]\nDEFP P\nDEFP SPARE\nSET N = 2\nSET COUNT = 3\nSET W[2] = 3\n\
    HERE P\nHERE SPARE\nEDIT MAIN\nY\nDEFINE N OWN\nSET OWN = 2\nEXIT\nRUN MAIN";

#[derive(Debug, PartialEq)]
struct Ending {
    status: Status,
    printed: String,
    globals: BTreeMap<String, Vec<i32>>,
    encoders: [Counts; 2],
}

/// Answers 2, 3, 1, 2, 3, 1 and so on.
#[derive(Default)]
struct Person {
    printed: String,
    answers: u32,
}

impl Host for Person {
    fn line(&mut self) -> Option<String> {
        self.answers += 1;
        Some((1 + self.answers % 3).to_string())
    }

    fn key(&mut self) -> Option<char> {
        None
    }

    fn output(&mut self, output: Output) -> ControlFlow<()> {
        if let Output::Text(text) = output {
            self.printed += &text;
        }
        ControlFlow::Continue(())
    }
}

fn run(simulation: &mut Simulation, entry: Entry) -> Ending {
    let mut person = Person::default();
    let max_ticks = simulation.controller().time() + 5000;
    let status = Batch { entry, max_ticks }.run(simulation, &mut person).status;
    let controller = simulation.controller();
    let globals = controller.memory().globals();
    Ending {
        status,
        printed: person.printed,
        globals: globals
            .map(|(symbol, values)| (symbol.name.clone(), values.to_vec()))
            .collect(),
        encoders: [Group::A, Group::B].map(|group| controller.encoders(group)),
    }
}

/// On a bare table.
fn load(source: &str) -> Simulation {
    let project = Project::default();
    let mut simulation = project.switch_on(&project.setup(None).unwrap()).0;
    let compiled = simulation.load(&[SourceFile::new("job.acl", source)]);
    assert!(
        !compiled.has_errors(),
        "{source}\n{:?}",
        compiled.diagnostics[0].message
    );
    simulation
}

/// What each of two runs printed, here and there alike. `None` if the export is refused, or a run here does not finish.
fn printed_alike(source: &str) -> Option<[String; 2]> {
    let mut here = load(source);
    let export = export(here.controller(), &Entry::Usual).ok()?;
    let mut lab = load("");
    type_lines(&mut lab, LEFT_BEHIND);
    lab.run_lines(u32::MAX);
    assert_eq!(
        Cable::new(&mut lab, Faults::default()).send(&export),
        Ok(()),
        "{export}"
    );

    let mut printed = [String::new(), String::new()];
    for printed in &mut printed {
        let mut expected = run(&mut here, Entry::Usual);
        if expected.status != Status::Finished {
            return None;
        }
        for (old, new) in &export.renamed {
            if let Some(values) = expected.globals.remove(old) {
                expected.globals.insert(new.clone(), values);
            }
        }
        let mut found = run(&mut lab, Entry::Named(export.entry.clone().unwrap()));
        found.globals.retain(|name, _| expected.globals.contains_key(name));
        assert_eq!(found, expected, "\n{source}\n\n{export}");
        *printed = found.printed;
    }
    Some(printed)
}

#[test]
fn what_was_once_mistranslated_keeps_its_meaning() {
    let cases = [
        ("GLOBAL N\nPROGRAM MAIN\nSET N = N + 1\nPRINT N\nEND", ["1", "2"]),
        (
            "GLOBAL N\nSET N = 0\nPROGRAM MAIN\nSET N = N + 1\nPRINT N\nEND",
            ["1", "1"],
        ),
        ("PROGRAM MAIN\nDEFINE OWN\nPRINT OWN\nEND", ["0", "0"]),
        ("GLOBAL N\nDEFP P\nSET N = PSTATUS P\nPRINT N", ["0", "0"]),
        (
            "GLOBAL N\nDEFP P\nHERE P\nPROGRAM MAIN\nSHIFT P BY 1 50\nMOVED P\nPRINT ENC[1]\nEND",
            ["50", "100"],
        ),
        (
            "DEFP P\nSETPV P 10 0 0 0 0\nPROGRAM MAIN\nSHIFT P BY 1 50\nMOVED P\nPRINT ENC[1]\nEND",
            ["60", "60"],
        ),
        (
            "$v 1 N 7\n$p 1 1 P 120 0 0 0 0 1\n$pr 1 GO\nMOVED P\nPRINT N ENC[1]\nEND\n(END)",
            ["7120", "7120"],
        ),
        (
            "GLOBAL N\n$p 1 1 P 41000 0 0 0 0 1\nPROGRAM MAIN\nSET N = PVAL P 1\nPRINT N\nEND",
            ["41000", "41000"],
        ),
        (
            "DIMG W[3] V[3]\nSET W[1] = 1\nREAD W[1] V[W[1]]\nPRINT V[1] V[2]",
            ["??03", "??03"],
        ),
        (
            "DIMG A[3] B[3]\nSET B[1] = 2\nSET B[2] = 3\nFOR A[B[1]] = 1 TO 3\nPRINT A[B[2]] A[2]\nENDFOR",
            ["010203", "010203"],
        ),
        (
            "DIMP V[2]\nPROGRAM MAIN\nDEFINE I\nSET I = 2\nHERE V[2]\nUNDEF V[I]\nSET I = PSTATUS V[2]\nPRINT I\nEND",
            ["0", "0"],
        ),
        ("A\nPRINT 1\nPROGRAM MAIN\nPRINT 2\nEND", ["12", "12"]),
        ("STOP\nPRINT 1\nPROGRAM MAIN\nPRINT 2\nEND", ["12", "12"]),
        ("PRIORITY B 9\nRUN B\nPRINT 1\nPROGRAM B\nPRINT 2\nEND", ["21", "21"]),
        (
            "DEFINE TIME _A\nSET TIME = 4\nSET _A = TIME\nDELAY 2\nPRINT TIME _A",
            ["44", "44"],
        ),
    ];
    for (source, printed) in cases {
        assert_eq!(printed_alike(source), Some(printed.map(String::from)), "{source}");
    }
}

/// W holds only 1 to 3, so that it can be an index.
const DECLARATIONS: &str = "GLOBAL N COUNTER1 COUNTER2 I\nDIMG W[3] V[3]\nDEFP P SPARE ABOVE_IT\nDIMP ROW[3]\nDEFPB BELT\n\
    SET W[1] = 2\nSET W[2] = 3\nSET W[3] = 1\nTEACH P 1800 100 4900 -640 0\nTEACHR ABOVE_IT P 0 0 40 0 0\n";

fn one_of(texts: &'static [&'static str]) -> impl Strategy<Value = String> + Clone {
    select(texts).prop_map(String::from)
}

fn variable() -> impl Strategy<Value = String> + Clone {
    one_of(&["N", "COUNTER1", "COUNTER2", "_OWN", "V[2]", "V[W[1]]", "V[W[W[2]]]"])
}

fn value() -> impl Strategy<Value = String> + Clone {
    prop_oneof![variable(), one_of(&["0", "3", "-2", "W[W[3]]", "MOVING"])]
}

fn condition() -> impl Strategy<Value = String> {
    let compared = (value(), one_of(&["<", "<=", "=", "<>", ">"]), value());
    prop_oneof![
        value(),
        compared.prop_map(|(a, comparison, b)| format!("{a} {comparison} {b}"))
    ]
}

/// Every move is waited for, since an export may be a tick late.
const COMMANDS: &[&str] = &[
    "SET W[W[1]] = W[3] // a comment",
    "READ W[1] V[W[1]] \"and\" N",
    "READ \"a text that takes more than a whole line of the controller\" V[W[2]]",
    "PRINTLN \"0123456789012345678901234567890123456789 and more\" N -1 V[W[1]] COUNTER2",
    "* a comment that is longer than the forty characters of a line",
    "CLS",
    "POST 4 TO _OWN\nPEND V[W[1]] FROM _OWN",
    "MOVED P",
    "MOVED ABOVE_IT",
    "MOVED ZEROPOS",
    "MOVE HOMEPOS\nWAIT MOVING = 0",
    "HERE P",
    "SETP P = ACTUAL",
    "SHIFTC P BY Y 15",
    "TEACH P 1750 -50 4950 -640 10",
    "SETPV P W[W[1]] 20 -30 W[2] 0",
    "SETPV ROW[W[W[1]]] 40 0 0 0 0",
    "TEACHR ABOVE_IT P 0 W[1] 20 0 0",
    "HERER SPARE 10 0 0 0 0",
    "UNDEF ROW[W[1]]",
    "UNDEF SPARE",
    "SET N = PSTATUS ROW[W[2]]\nPRINT N",
    "SET N = PSTATUS SPARE\nPRINT N",
    "SET N = PVAL P W[W[1]]",
    "HERE BELT\nSHIFT BELT BY 7 W[1]\nSPEEDC 170 7\nMOVED BELT",
    "CLRBUF 2",
    "INT_OFF 1 2 3 4 W[1]",
];

fn lines(own_commands: &'static [&'static str]) -> impl Strategy<Value = String> {
    let set = (variable(), value(), one_of(&["+", "-", "AND", "OR"]), value());
    let simple = prop_oneof![
        3 => set.prop_map(|(to, a, operator, b)| format!("SET {to} = {a} {operator} {b}")),
        1 => (variable(), value()).prop_map(|(to, from)| format!("SET {to} = {from}")),
        2 => value().prop_map(|value| format!("PRINT \" \" {value}")),
        7 => one_of(COMMANDS),
        2 => one_of(own_commands),
    ];
    let block = prop::collection::vec(simple, 1..3).prop_map(|lines| lines.join("\n"));
    let header = one_of(&[
        "I = 1 TO 2",
        "I = 3 TO 2",
        "C[D[1]] = 1 TO 3",
        "C[D[1]] = 2 TO 1",
        "I = D[D[1]] TO 2",
    ]);
    let statement = prop_oneof![
        2 => block.clone(),
        1 => (condition(), one_of(&["ANDIF", "ORIF"]), condition(), block.clone(), block.clone())
            .prop_map(|(a, fold, b, then, otherwise)| format!("IF {a}\n{fold} {b} ; why\n{then}\nELSE\n{otherwise}\nENDIF")),
        1 => (header, block).prop_map(|(header, body)| format!("FOR {header}\n{body}\nPRINT C[1] I\nENDFOR")),
    ];
    prop::collection::vec(statement, 1..4).prop_map(|lines| lines.join("\n"))
}

fn projects() -> impl Strategy<Value = String> {
    let script = lines(&[
        "A",
        "ABORT SUBROUTINE",
        "STOP",
        "SET N = 0",
        "DO PRINTLN V[W[1]]",
        "SPEED 90",
        "SETPV P\n5\n6\n7\n8\n9",
    ]);
    let main = lines(&["GOSUB SUBROUTINE"]);
    let subroutine = lines(&["SET SCRATCH = SCRATCH + 1\nPRINT SCRATCH"]);
    (script, main, subroutine, one_of(&["", "DELVAR SCRATCH"])).prop_map(|(script, main, subroutine, last)| {
        format!(
            "{DECLARATIONS}DIMG C[2] D[2]\nDEFINE _OWN\nSET D[1] = 1\n{script}\n\
             PROGRAM MAIN\nDEFINE _OWN\n{main}\nEND\n\
             PROGRAM SUBROUTINE\nDEFINE _OWN SCRATCH I\n{subroutine}\n{last}\nEND"
        )
    })
}

#[test]
fn random_projects_with_every_extension_end_the_same_in_the_lab() {
    const CASES: u32 = 60;
    let mut runner = TestRunner::new(seeded(CASES));
    let projects = projects();
    let mut compared = 0;
    for _ in 0..CASES {
        if printed_alike(&projects.new_tree(&mut runner).unwrap().current()).is_some() {
            compared += 1;
        }
    }
    assert!(
        compared > CASES * 3 / 4,
        "only {compared} were exported and ran to their end"
    );
}
