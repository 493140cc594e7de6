//! Zips and links. A link is taken apart here by the description in docs/files.md.

use std::collections::BTreeMap;
use std::io::{Cursor, Write};

use base64::Engine;
use serde_json::Value;
use zip::write::SimpleFileOptions;

use crate::support::{Sandbox, files_in, root};

const BASE: &str = "https://example.org/sim/";

fn zipped(files: &BTreeMap<String, String>) -> Vec<u8> {
    let mut writer = zip::ZipWriter::new(Cursor::new(Vec::new()));
    for (path, text) in files {
        writer.start_file(path, SimpleFileOptions::default()).unwrap();
        writer.write_all(text.as_bytes()).unwrap();
    }
    writer.finish().unwrap().into_inner()
}

/// The files in the link that `scorbot link` gives.
fn linked(sandbox: &Sandbox, path: &str) -> BTreeMap<String, String> {
    let reply = sandbox.call(&format!("link {path} --base {BASE}#old"));
    assert_eq!((reply.status, reply.stderr.as_str()), (0, ""));
    let fragment = reply.stdout.trim_end().strip_prefix(&format!("{BASE}#v1.")).unwrap();
    let (length, data) = fragment.split_once('.').unwrap();
    assert_eq!(length.parse(), Ok(data.len()));
    let compressed = base64::engine::general_purpose::URL_SAFE_NO_PAD.decode(data).unwrap();
    let payload: Value = serde_json::from_reader(flate2::read::ZlibDecoder::new(&compressed[..])).unwrap();
    serde_json::from_value(payload["files"].clone()).unwrap()
}

fn robot() -> String {
    std::fs::read_to_string(root().join("config/robots/er-v.toml")).unwrap()
}

#[test]
fn a_zip_of_a_folder_runs_and_is_marked_as_the_folder_is() {
    let sandbox = Sandbox::new();
    let read =
        |name: &str| std::fs::read_to_string(root().join("acl-programs/exercises/move-cube").join(name)).unwrap();
    let files = BTreeMap::from([
        ("ana/main.acl".to_owned(), read("solution.acl")),
        ("ana/scene.toml".to_owned(), read("scene.toml")),
    ]);
    for (path, text) in &files {
        sandbox.write(path, text);
    }
    sandbox.write("ana.ZIP", zipped(&files));
    let report = sandbox.call("run ana.ZIP --json --trace arm.csv").json();
    assert_eq!(report, sandbox.call("run ana --json").json());
    assert!(crate::support::off_by(&report, "red", [300.0, 140.0, 20.0]) < 1.0);
    assert!(sandbox.read("arm.csv").starts_with("tick,"));
    assert_eq!(sandbox.call("grade move-cube ana.ZIP").status, 0);
}

#[test]
fn an_exercise_in_a_zip_marks_with_its_own_scene() {
    let sandbox = Sandbox::new();
    let exercise = "format = 1\ntitle = \"Six\"\n[[case]]\nscene = \"s.toml\"\ngoals = [{ prints = \"6\" }]";
    let files = [("six/exercise.toml", exercise), ("six/s.toml", "format = 1")];
    sandbox.write(
        "six.zip",
        zipped(&files.map(|(path, text)| (path.into(), text.into())).into()),
    );
    sandbox.write("right.acl", "PRINT 6");
    sandbox.write("wrong.acl", "PRINT 7");
    for (answer, status) in [("right.acl", 0), ("right.acl --seed 3", 0), ("wrong.acl", 1)] {
        let reply = sandbox.call(&format!("grade six.zip {answer}"));
        assert_eq!(reply.status, status, "{reply:?}");
    }
}

#[test]
fn a_bad_zip_is_a_wrong_call_and_writes_nothing() {
    let sandbox = Sandbox::new();
    sandbox.write(
        "in/escape.zip",
        zipped(&BTreeMap::from([("../evil.acl".into(), "OPEN".into())])),
    );
    sandbox.write("in/cut.zip", b"PK\x03\x04");
    for (zip, why) in [("escape", "outside the project's folder"), ("cut", "damaged")] {
        let reply = sandbox.call(&format!("run in/{zip}.zip"));
        assert!(reply.status == 2 && reply.stderr.contains(why), "{reply:?}");
    }
    assert_eq!(files_in(&sandbox.path("")).len(), 2);
}

#[test]
fn a_link_takes_along_a_robot_file_from_outside_the_project() {
    let sandbox = Sandbox::new();
    sandbox
        .write("arms/ours.toml", robot())
        .write("p/scorbot.toml", "format = 1\nrobot = \"../arms/ours.toml\"")
        .write("p/main.acl", "DEFP P\nTEACH P 3000 1000 2000 -900 0\nMOVED P");
    let elsewhere = Sandbox::new();
    elsewhere.write("p.zip", zipped(&linked(&sandbox, "p")));
    assert_eq!(
        elsewhere.call("run p.zip --json").json(),
        sandbox.call("run p --json").json()
    );
}

#[test]
fn a_link_to_an_exercise_marks_alike_and_gives_no_answer_away() {
    let sandbox = Sandbox::new();
    let exercise = "format = 1\ntitle = \"Count\"\nstarter = \"begin.txt\"\nrobot = \"../ours.toml\"\n# SECRET\n\
        [[case]]\nscene = \"../one.toml\"\nreplies = [3]\ngoals = [{ prints = \"6\" }, { cube = \"a\", on = \"table\" }]";
    sandbox
        .write("week/exercise.toml", exercise)
        .write("week/begin.txt", "* Double the number")
        .write("week/solution.acl", "* SECRET")
        .write("ours.toml", robot())
        .write(
            "one.toml",
            "format = 1\n[[cube]]\nname = \"a\"\ncenter_mm = [300, 0, 20]",
        );
    let files = linked(&sandbox, "week");
    assert!(files.values().all(|text| !text.contains("SECRET")));
    assert_eq!(files["main.acl"], "* Double the number");

    let student = Sandbox::new();
    for (path, text) in &files {
        student.write(&format!("p/{path}"), text);
    }
    assert_eq!(student.call("grade p/exercise p").status, 1);
    student.write("p/main.acl", "GLOBAL N\nREAD N\nSET N = N * 2\nPRINT N");
    assert_eq!(student.call("grade p/exercise p").status, 0);
    // Sharing it again keeps the exercise with it.
    let again = linked(&student, "p/scorbot.toml");
    assert_eq!(again["exercise/scene~1.toml"], files["exercise/scene~1.toml"]);
}
