//! Runs the cases in `tests/acl`, which are ACL with their expectations in comments.
//!
//! - `//--- title` starts a case.
//! - `//~ what [words]` on a line expects a diagnostic there: an error number or a code, and part of its text.
//!   Any diagnostic that is not expected fails the case.
//! - `//= field value` expects a field of the JSON report, or a global; `//= field value ±n` allows a difference.
//! - `//> arguments` adds to the command line, and `//< "text"` is standard input.
//! - `//# line` is a line of the case's scene file.

use serde_json::Value;

use crate::support::{Sandbox, files_in, root};

#[test]
fn every_case_holds() {
    let mut cases = 0;
    let mut failures = Vec::new();
    let folder = root().join("tests/acl");
    for path in files_in(&folder)
        .into_iter()
        .filter(|path| path.parent() == Some(&folder))
    {
        for case in std::fs::read_to_string(&path).unwrap().split("//--- ").skip(1) {
            let (title, source) = case.split_once('\n').unwrap();
            cases += 1;
            failures.extend(
                check(source)
                    .into_iter()
                    .map(|why| format!("{}: {title}: {why}", path.display())),
            );
        }
    }
    assert!(cases > 0 && failures.is_empty(), "{}", failures.join("\n"));
}

fn check(source: &str) -> Vec<String> {
    let marked = |mark| {
        (1..)
            .zip(source.lines())
            .filter_map(move |(number, line)| Some((number, line.split_once(mark)?.1)))
    };
    assert!(
        marked("//~ ").chain(marked("//= ")).next().is_some(),
        "expects nothing: {source}"
    );
    let mut arguments: Vec<_> = marked("//> ").map(|(_, arguments)| arguments).collect();
    let input: String = marked("//< ")
        .map(|(_, text)| serde_json::from_str::<String>(text).unwrap())
        .collect();
    let sandbox = Sandbox::new();
    let scene: Vec<_> = marked("//# ").map(|(_, line)| line).collect();
    if !scene.is_empty() {
        sandbox.write("cell.toml", format!("format = 1\n{}", scene.join("\n")));
        arguments.push("--scene cell.toml");
    }
    let report = sandbox
        .write("case.acl", source)
        .call_with_input(&format!("run case.acl --json {}", arguments.join(" ")), &input)
        .json();

    let mut failures = Vec::new();
    let mut diagnostics: Vec<_> = ["errors", "warnings"]
        .iter()
        .flat_map(|kind| report[kind].as_array().unwrap())
        .collect();
    for (line, expectation) in marked("//~ ").flat_map(|(line, text)| text.split(" //~ ").map(move |it| (line, it))) {
        match diagnostics
            .iter()
            .position(|diagnostic| matches(diagnostic, line, expectation))
        {
            Some(index) => _ = diagnostics.remove(index),
            None => failures.push(format!("line {line} did not give {expectation}")),
        }
    }
    failures.extend(diagnostics.iter().map(|diagnostic| format!("unexpected {diagnostic}")));

    for (_, expectation) in marked("//= ") {
        let (field, expected) = expectation.split_once(' ').unwrap();
        let found = report
            .pointer(&format!("/{}", field.replace('.', "/")))
            .unwrap_or(&report["variables"][field]);
        let (expected, tolerance) = expected.split_once(" ±").unwrap_or((expected, "0"));
        if !is_near(
            found,
            &serde_json::from_str(expected).unwrap(),
            tolerance.parse().unwrap(),
        ) {
            failures.push(format!("{field} is {found}, not {expected}"));
        }
    }
    failures
}

fn matches(diagnostic: &Value, line: u64, expectation: &str) -> bool {
    let (what, words) = expectation.split_once(' ').unwrap_or((expectation, ""));
    let text = ["message", "help"].map(|field| diagnostic[field].as_str().unwrap());
    let is_kind = diagnostic["code"] == what || diagnostic["number"].as_u64().is_some_and(|it| what.parse() == Ok(it));
    diagnostic["line"].as_u64().unwrap_or(line) == line
        && is_kind
        && !text[1].is_empty()
        && text.join(" ").contains(words)
}

fn is_near(found: &Value, expected: &Value, tolerance: f64) -> bool {
    match (found, expected) {
        (Value::Number(a), Value::Number(b)) => (a.as_f64().unwrap() - b.as_f64().unwrap()).abs() <= tolerance,
        (Value::Array(a), Value::Array(b)) => {
            a.len() == b.len() && a.iter().zip(b).all(|(a, b)| is_near(a, b, tolerance))
        }
        _ => found == expected,
    }
}
