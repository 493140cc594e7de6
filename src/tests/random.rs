//! Random programs that compile. They may fault, crash, deadlock or never end.

use proptest::prelude::*;
use proptest::sample::select;

pub const DECLARATIONS: &str = "GLOBAL X Y Z\nDIMG T[4]\nDEFP UP1\nDEFP DOWN1\nDEFP UP2\nDEFP DOWN2\n";

pub const TEACHING: &str = "SPEED 100\nTEACH UP1 3000 0 1400 -900 0\nTEACH DOWN1 3000 0 200 -900 0\n\
    TEACH UP2 3000 1200 1400 -900 0\nTEACH DOWN2 3000 2000 300 -900 0\n";

fn variable() -> impl Strategy<Value = String> {
    select(&["X", "Y", "Z", "T[2]", "T[4]", "T[1]", "OUT[1]"][..]).prop_map(String::from)
}

fn value() -> impl Strategy<Value = String> {
    let sensed = select(&["IN[1]", "IN[2]", "TIME", "ENC[2]"][..]).prop_map(String::from);
    prop_oneof![3 => variable(), 3 => (-9..40).prop_map(|it: i32| it.to_string()), 1 => sensed]
}

fn condition() -> impl Strategy<Value = String> {
    (variable(), select(&["=", "<>", "<", ">=", ">"][..]), value()).prop_map(|(a, op, b)| format!("{a} {op} {b}"))
}

fn lines() -> impl Strategy<Value = String> {
    let operator = select(&["+", "-", "+", "*", "/", "MOD", "AND", "SIN"][..]);
    let verb = &["MOVE", "MOVED", "MOVELD"][..];
    let place = &["UP1", "DOWN1", "UP2", "DOWN2"][..];
    let fixed = &[
        "OPEN",
        "CLOSE",
        "* a remark",
        "GOSUB SUB",
        "RUN SIDE",
        "RUN SIDE 7",
        "WAIT IN[1] = 1",
        "POST 1 TO Z",
        "PEND Y FROM Z",
        "TRIGGER SIDE BY IN 2",
        "SHIFTC DOWN1 BY Y 90",
        "MPROFILE TRAPEZE A",
        "HERE UP2",
    ][..];
    let simple = prop_oneof![
        3 => (variable(), value(), operator, value()).prop_map(|(to, a, op, b)| format!("SET {to} = {a} {op} {b}")),
        1 => value().prop_map(|value| format!("PRINTLN \"it is \" {value}")),
        1 => (1..30).prop_map(|ticks: i32| format!("DELAY {ticks}")),
        2 => (select(verb), select(place)).prop_map(|(verb, place)| format!("{verb} {place}")),
        3 => select(fixed).prop_map(String::from),
    ];
    let nested = simple.prop_recursive(2, 12, 3, |inner| {
        let body = || prop::collection::vec(inner.clone(), 1..4).prop_map(|lines| lines.join("\n"));
        prop_oneof![
            (condition(), body(), body()).prop_map(|(test, a, b)| format!("IF {test}\n{a}\nELSE\n{b}\nENDIF")),
            (condition(), condition(), body()).prop_map(|(a, b, body)| format!("IF {a}\nORIF {b}\n{body}\nENDIF")),
            (1..4, body()).prop_map(|(last, body): (i32, _)| format!("FOR I = 1 TO {last}\n{body}\nENDFOR")),
        ]
    });
    prop::collection::vec(nested, 1..5).prop_map(|lines| lines.join("\n"))
}

/// MAIN starts by letting go of a cube high above the table, so that every run has one in flight.
pub fn programs() -> impl Strategy<Value = String> {
    const DROP: &str = "MOVED UP1\nMOVELD DOWN1\nCLOSE\nMOVE UP2\nDELAY 40\nOPEN";
    (lines(), lines(), lines()).prop_map(|(main, side, sub)| {
        format!(
            "PROGRAM MAIN\nDEFINE I\n{DROP}\nLABEL 1\n{main}\nDELAY 5\nGOTO 1\nEND\n\
             PROGRAM SIDE\nDEFINE I\n{side}\nEND\nPROGRAM SUB\nDEFINE I\n{sub}\nEND\n"
        )
    })
}

/// Long loops that only compute, and then lines that would show a tick or a turn out of place.
pub fn calculations() -> impl Strategy<Value = String> {
    let cell = || select(&["X", "Y", "Z", "T[2]", "T[K]", "I"][..]).prop_map(String::from);
    let operand = move || prop_oneof![3 => cell(), 1 => (-3..9).prop_map(|it: i32| it.to_string())];
    let target = &["X", "Y", "Z", "T[K]"][..];
    let operator = &["+", "-", "+", "-", "*", "AND", "OR", "MOD", "/"][..];
    let set = move || {
        (select(target), operand(), select(operator), operand())
            .prop_map(|(to, a, op, b)| format!("SET {to} = {a} {op} {b}"))
    };
    let test = move || {
        (cell(), select(&["=", "<>", "<", "<=", ">", ">="][..]), operand())
            .prop_map(|(a, op, b)| format!("{a} {op} {b}"))
    };
    let line = prop_oneof![
        2 => set(),
        1 => Just("GOSUB SUB".to_owned()),
        1 => (test(), set(), set()).prop_map(|(test, a, b)| format!("IF {test}\n{a}\nELSE\n{b}\nENDIF")),
        1 => (test(), select(&["ANDIF", "ORIF"][..]), test(), set()).prop_map(|(a, fold, b, set)| format!("IF {a}\n{fold} {b}\n{set}\nENDIF")),
    ];
    (prop::collection::vec(line, 1..5), 1..99_i32, 1..6_i32, set()).prop_map(|(body, rounds, last, sub)| {
        format!(
            "GLOBAL I K\nPROGRAM MAIN\nSET X = 3\nSET Y = -2\nSET Z = 7\nTRIGGER SIDE BY IN 2\n\
             FOR I = {rounds} TO 1\nFOR K = 1 TO {last}\n{}\nENDFOR\nENDFOR\nRUN SIDE\n{}END\n\
             PROGRAM SIDE\nPRINT \"side\" TIME X\nEND\nPROGRAM SUB\n{sub}\nEND\n",
            body.join("\n"),
            "PRINT TIME\n".repeat(11),
        )
    })
}
