//! The corpus in `tests/acl/mistakes`. Each case has one mistake, and gives one message in each language.
//!
//! The marks are those of `acl.rs`. `//! A | B` says that there is a fix, after which these lines follow one another.

use serde_json::Value;

use crate::support::{Sandbox, files_in, root};

/// In a second file, for every case to use.
const NAMES: &str = "GLOBAL A B C\nDIMG V[3]\nDEFP P\nDEFP Q\nTEACH P 3000 0 1500 -900 0\nTEACH Q 3000 0 200 -900 0\n\
    PROGRAM HELPER\nEND\n";
const FILES: &str = "names.acl case.acl";

#[test]
fn each_mistake_gives_one_message_and_its_fix_checks_clean() {
    let mut count = 0;
    let mut failures = Vec::new();
    for path in files_in(&root().join("tests/acl/mistakes")) {
        for case in std::fs::read_to_string(&path).unwrap().split("//--- ").skip(1) {
            let (title, source) = case.split_once('\n').unwrap();
            count += 1;
            if let Err(why) = check(source) {
                failures.push(format!("{title}: {why}"));
            }
        }
    }
    assert!(count >= 150 && failures.is_empty(), "{}", failures.join("\n"));
}

fn only_message(sandbox: &Sandbox, language: &str) -> Result<Value, String> {
    let report = sandbox
        .call(&format!("run {FILES} --scene cell.toml --json --lang {language}"))
        .json();
    let all: Vec<_> = ["errors", "warnings"]
        .iter()
        .flat_map(|kind| report[kind].as_array().unwrap())
        .collect();
    match all[..] {
        [only] => Ok(only.clone()),
        _ => Err(format!(
            "gave {:?}",
            Vec::from_iter(all.iter().map(|it| it["message"].as_str()))
        )),
    }
}

fn check(source: &str) -> Result<(), String> {
    let marked = |mark| {
        (1..)
            .zip(source.lines())
            .find_map(|(number, line)| Some((number, line.split_once(mark)?.1)))
    };
    let (line, expected) = marked(" //~ ").unwrap();
    let (code, words) = expected.split_once(' ').unwrap();
    let lines = source.trim_end().lines().filter(|line| !line.starts_with("//! "));
    let text: String = lines
        .flat_map(|line| [line.split(" //~ ").next().unwrap(), "\n"])
        .collect();
    let sandbox = Sandbox::new();
    let scene = marked("//# ").map_or("", |(_, line)| line);
    sandbox
        .write("names.acl", NAMES)
        .write("case.acl", text)
        .write("cell.toml", format!("format = 1\n{scene}"));

    let english = only_message(&sandbox, "en")?;
    let spanish = only_message(&sandbox, "es")?;
    let said = |message: &Value| {
        ["message", "help"]
            .map(|field| message[field].as_str().unwrap())
            .join(" ")
    };
    if english["code"] != code || english["line"] != line || !said(&english).contains(words) || english["help"] == "" {
        return Err(format!(
            "gave {} on line {}: {}",
            english["code"],
            english["line"],
            said(&english)
        ));
    }
    if spanish["code"] != code || ["message", "help"].iter().any(|field| spanish[field] == english[field]) {
        return Err(format!("is not in Spanish: {}", said(&spanish)));
    }
    match (marked("//! "), english["fix"].is_null()) {
        (Some((_, lines)), false) => check_fix(&sandbox, lines),
        (None, true) => Ok(()),
        _ => Err(format!("has the fix {}", english["fix"])),
    }
}

fn check_fix(sandbox: &Sandbox, lines: &str) -> Result<(), String> {
    let left = sandbox.call(&format!("check {FILES} --fix --json")).json()["diagnostics"].take();
    let texts = ["names.acl", "case.acl"].map(|name| sandbox.read(name)).concat();
    let fixed = texts.lines().map(str::trim).collect::<Vec<_>>().join(" | ");
    if left[0].is_null() && format!("| {fixed} |").contains(&format!("| {lines} |")) {
        Ok(())
    } else {
        Err(format!("was fixed to {fixed}, which gives {left}"))
    }
}
