//! A class's download, in each layout and with its usual mess.

use std::io::{Cursor, Write};

use serde_json::Value;
use zip::write::SimpleFileOptions;

use crate::support::Sandbox;

const RIGHT: &[u8] = b"PROGRAM MAIN\n  PRINT N\n  PRINT \"OK\"\nEND\nGLOBAL N\n";
const WRONG: &[u8] = b"PROGRAM MAIN\n  PRNT \"<b>\"\nEND\n";
/// It needs the manifest, which declares N.
const UNDECLARED: &[u8] = b"PRINT N\nPRINT \"OK\"\n";
const MANIFEST: &[u8] = b"format = 1\n[globals]\nN = 5\n";

fn zipped(files: &[(&str, &[u8])]) -> Vec<u8> {
    let mut writer = zip::ZipWriter::new(Cursor::new(Vec::new()));
    for (name, bytes) in files {
        writer.start_file(*name, SimpleFileOptions::default()).unwrap();
        writer.write_all(bytes).unwrap();
    }
    writer.finish().unwrap().into_inner()
}

fn word_document(paragraphs: &[&str]) -> Vec<u8> {
    let body: Vec<_> = paragraphs
        .iter()
        .map(|text| format!("<w:p><w:r><w:t>{text}</w:t></w:r></w:p>"))
        .collect();
    let xml = format!(
        "<w:document xmlns:w='w'><w:body>{}</w:body></w:document>",
        body.concat()
    );
    zipped(&[("word/document.xml", xml.as_bytes())])
}

fn with_exercise() -> Sandbox {
    let sandbox = Sandbox::new();
    sandbox.write("e.toml", "format = 1\ntitle = 'T'\n[[case]]\npoints = 2.5\ngoals = [{ output_is = '0OK' }]\n[[case]]\ngoals = [{ uses = 'PRINT' }]");
    sandbox
}

/// Each student as `name|id|state|points`, and the whole results.
fn marks(sandbox: &Sandbox, class: &str) -> (Vec<String>, Value) {
    let results = sandbox.call(&format!("grade e.toml --class {class} --json")).json()["results"].take();
    let row = |result: &Value| {
        let [name, id, state] = ["student", "id", "state"].map(|key| result[key].as_str().unwrap());
        format!("{name}|{id}|{state}|{}", result["points"])
    };
    (results.as_array().unwrap().iter().map(row).collect(), results)
}

#[test]
fn moodles_download_is_marked_as_a_zip_and_as_a_folder() {
    let nested = zipped(&[
        ("lab/main.acl", UNDECLARED),
        ("lab/scorbot.toml", MANIFEST),
        ("__MACOSX/lab/._main.acl", b"\0\0\0\0"),
    ]);
    let report = word_document(&[
        "Program description",
        "It prints, as asked.",
        "GLOBAL N",
        "PROGRAM MAIN",
        "PRINT N",
        "PRINT “OK”",
        "END",
        "Thanks!",
    ]);
    let files: [(&str, &[u8]); 7] = [
        ("Ana Núñez_11_assignsubmission_file_/main.acl", WRONG),
        ("Ana Núñez_11_assignsubmission_file_/main (1).acl", RIGHT),
        ("Bo_12_assignsubmission_file_/work/lab.zip", &nested),
        ("Cy_13_assignsubmission_file_/report.docx", &report),
        ("Di_14_assignsubmission_file_/report.pdf", b"%PDF"),
        ("Di_15_assignsubmission_file_/main.acl", WRONG),
        ("__MACOSX/Ed_16_assignsubmission_file_/._main.acl", b"x"),
    ];
    let sandbox = with_exercise();
    sandbox.write("all.zip", zipped(&files));
    for (name, bytes) in files {
        sandbox.write(&format!("all/course/{name}"), bytes);
    }
    for class in ["all.zip", "all"] {
        let (rows, results) = marks(&sandbox, class);
        assert_eq!(
            rows,
            [
                "Ana Núñez|11|marked|3.5",
                "Bo|12|marked|3.5",
                "Cy|13|marked|3.5",
                "Di|14|unreadable|0",
                "Di|15|marked|0"
            ]
        );
        assert_eq!(
            results[0]["notes"][0],
            "main (1).acl was marked, as the newest version, and not main.acl."
        );
        assert_eq!(
            results[3]["cases"][0]["reasons"][0],
            "no program was found; there is only report.pdf"
        );
    }
}

#[test]
fn canvas_files_belong_to_the_student_that_they_name() {
    let sandbox = with_exercise();
    let files = [
        ("ruiz_LATE_12_345_main-1.acl", UNDECLARED),
        ("ruiz_LATE_12_300_main.acl", WRONG),
        ("ruiz_LATE_12_346_scorbot.toml", MANIFEST),
        ("wu_13_347_main.acl", UNDECLARED),
    ];
    sandbox.write("all.zip", zipped(&files));
    assert_eq!(marks(&sandbox, "all.zip").0, ["ruiz|12|marked|3.5", "wu|13|marked|0"]);
}

#[test]
fn an_oversized_or_escaping_entry_fails_its_student_alone() {
    let sandbox = with_exercise();
    let huge = vec![b' '; 9 << 20];
    let escaping = zipped(&[("../../evil.acl", RIGHT)]);
    let files = [
        ("a/main.acl", &huge[..]),
        ("b/../../x.acl", RIGHT),
        ("c/in.zip", &escaping),
        ("d/in.zip", b"PK"),
        ("e.acl", RIGHT),
    ];
    sandbox.write("all.zip", zipped(&files));
    let (rows, results) = marks(&sandbox, "all.zip");
    assert_eq!(
        rows,
        [
            "a||unreadable|0",
            "b||unreadable|0",
            "c||unreadable|0",
            "d||unreadable|0",
            "e||marked|3.5"
        ]
    );
    for (index, words) in ["limit of 8 MB", "leads outside", "leads outside", "damaged"]
        .into_iter()
        .enumerate()
    {
        assert!(
            results[index]["cases"][0]["reasons"][0]
                .as_str()
                .unwrap()
                .contains(words),
            "{}",
            results[index]
        );
    }
}

#[test]
fn names_stay_text_in_every_page_and_sheet_and_are_safe_as_file_names() {
    let sandbox = with_exercise();
    sandbox.write(
        "all.zip",
        zipped(&[
            ("=1+1/main.acl", RIGHT),
            ("<b>/main.acl", WRONG),
            ("index/main.acl", RIGHT),
            ("Ñu/main.acl", RIGHT),
            ("nul/main.acl", RIGHT),
        ]),
    );
    let call = "grade e.toml --class all.zip --csv marks.csv --feedback pages --base https://example.org/sim/";
    // The second time, its own pages are replaced.
    assert_eq!([sandbox.call(call).status, sandbox.call(call).status], [1, 1]);
    let csv = sandbox.read("marks.csv");
    assert!(
        csv.starts_with("\u{FEFF}student,id,points,max_points,cycle_s,state,")
            && csv.contains("\n'=1+1,,3.5,3.5,")
            && csv.contains("\nÑu,")
    );
    for page in ["index", "1-1", "b", "index-2", "nu", "studentnul"] {
        assert!(!sandbox.read(&format!("pages/{page}.html")).contains("<b>"), "{page}");
    }
    let page = sandbox.read("pages/b.html");
    assert!(
        page.contains("<li class=\"faulty\">  PRNT &quot;&lt;b&gt;&quot;<em>")
            && page.contains("href=\"https://example.org/sim/#v1.")
    );
    assert!(sandbox.read("pages/index.html").contains("Commonest mistakes"));

    sandbox.write("mine/index.html", "my own");
    assert_eq!(sandbox.call("grade e.toml --class all.zip --feedback mine").status, 2);
    assert_eq!(sandbox.read("mine/index.html"), "my own");
}

#[test]
fn copies_are_told_from_parts_and_what_is_no_program_from_a_wrong_one() {
    let sandbox = with_exercise();
    let files: [(&str, &[u8]); 7] = [
        ("al_11_21_main.acl", RIGHT),
        ("al_11_22_main - Copy.acl", RIGHT),
        ("cy_12_23_part-1.acl", b"PROGRAM SAY\nPRINT \"0OK\"\nEND"),
        ("cy_12_24_part-2.acl", b"PROGRAM MAIN\nGOSUB SAY\nEND"),
        ("di_13_text.html", b"<p>Sorry</p>"),
        ("ed_14_25_main.acl", b""),
        ("jo_15_26_main.acl", b"{\\rtf1 PROGRAM MAIN}"),
    ];
    sandbox.write("all.zip", zipped(&files));
    let expected = [
        "al|11|marked|3.5",
        "cy|12|marked|3.5",
        "di|13|unreadable|0",
        "ed|14|unreadable|0",
        "jo|15|unreadable|0",
    ];
    assert_eq!(marks(&sandbox, "all.zip").0, expected);
}
