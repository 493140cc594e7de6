use std::io::{Cursor, Write};

use ::zip::ZipWriter;
use ::zip::write::SimpleFileOptions;
use proptest::prelude::*;

use super::contents::MAX_BYTES;
use super::{Bundle, link, zip};
use crate::testing::seeded;
use crate::wording::Language;

const BASE: &str = "https://example.org/sim/";
/// Made with Python's `json`, `zlib` and `base64`. Every release must open it.
const VERSION_1: &str = "v1.78.eJyrVspLzE1VslJQSowpNTBIM8xX0lFQSsvMSS0GClYr5SZm5uklJueAVPgHuPrF5CnV1gIAp50P6g";

fn bundle(name: &str, files: &[(&str, &str)]) -> Bundle {
    let mut bundle = Bundle::new(name);
    for (path, text) in files {
        bundle.add(path, text.as_bytes().to_vec()).unwrap();
    }
    bundle
}

fn zipped(files: &[(&str, &[u8])]) -> Vec<u8> {
    let mut writer = ZipWriter::new(Cursor::new(Vec::new()));
    for (path, bytes) in files {
        writer.start_file(*path, SimpleFileOptions::default()).unwrap();
        writer.write_all(bytes).unwrap();
    }
    writer.finish().unwrap().into_inner()
}

fn zip_refusal(bytes: &[u8]) -> String {
    Language::English.say(&zip::read("p", bytes).unwrap_err())
}

fn link_refusal(address: &str) -> String {
    Language::English.headline(&link::read(address).unwrap_err())
}

#[test]
fn a_link_of_version_1_opens_even_at_the_end_of_a_sentence() {
    let expected = bundle("año", &[("main.acl", "OPEN\n")]);
    for ending in ["", ".", "),"] {
        assert_eq!(link::read(&format!("{BASE}#{VERSION_1}{ending}")), Ok(expected.clone()));
    }
}

#[test]
fn a_link_that_is_cut_anywhere_says_so() {
    for end in "v1".len()..VERSION_1.len() {
        assert!(link_refusal(&VERSION_1[..end]).contains("cut off"), "at {end}");
    }
}

#[test]
fn a_changed_letter_never_gives_another_project() {
    let whole = link::read(VERSION_1);
    for index in 0..VERSION_1.len() {
        for letter in ["A", "7", "-", "é"] {
            let changed = [&VERSION_1[..index], letter, &VERSION_1[index + 1..]].concat();
            let read = link::read(&changed);
            assert!(read.is_err() || read == whole, "{changed}");
        }
    }
}

#[test]
fn other_links_are_told_apart() {
    assert!(link_refusal("v2.4.AAAA").contains("newer"));
    assert!(link_refusal("section-2").contains("no project"));
    assert!(link_refusal("v1.2000000.AAAA").contains("limit"));
    assert!(link::write(&bundle("p", &[]), "example.org").is_err());
}

#[test]
fn a_zipped_folder_opens_as_its_contents() {
    let bytes = zipped(&[
        ("course\\lab1\\main.acl", b"OPEN"),
        ("./course/lab1/exercise/exercise.toml", b"format = 1"),
        ("course/.DS_Store", b"\0"),
        ("__MACOSX/course/._main.acl", b"\0"),
    ]);
    let expected = bundle("p", &[("main.acl", "OPEN"), ("exercise/exercise.toml", "format = 1")]);
    assert_eq!(zip::read("p", &bytes), Ok(expected));
}

#[test]
fn no_entry_leaves_its_folder() {
    for path in [
        "../a.acl",
        "p/../../a.acl",
        "/etc/a.acl",
        "\\a.acl",
        "C:\\a.acl",
        "..\\a.acl",
        ".git/../../a",
    ] {
        assert!(zip_refusal(&zipped(&[(path, b"")])).contains("outside"), "{path}");
    }
    for path in ["C:a.acl", "a.acl:stream", "COM1", "p/nul.acl", "a//b", "a./b", "a\nb"] {
        assert!(zip_refusal(&zipped(&[(path, b"")])).contains("name"), "{path}");
    }
    let mut writer = ZipWriter::new(Cursor::new(Vec::new()));
    writer
        .add_symlink("main.acl", "/etc/passwd", SimpleFileOptions::default())
        .unwrap();
    assert!(zip_refusal(&writer.finish().unwrap().into_inner()).contains("symbolic link"));
    for (name, usable) in [
        ("../../x", "-..-x"),
        ("", "project"),
        ("aux", "project"),
        ("..", "project"),
    ] {
        assert_eq!(Bundle::new(name).name(), usable);
    }
}

#[test]
fn entries_that_would_replace_each_other_are_refused() {
    for [first, second] in [["a.acl", "A.ACL"], ["a", "a/b"], ["a/b", "a\\b"]] {
        assert!(zip_refusal(&zipped(&[(first, b"1"), (second, b"2")])).contains("twice"));
    }
}

#[test]
fn a_bundle_takes_no_more_than_its_limit() {
    let mut full = bundle("p", &[("a", "1")]);
    assert!(full.add("b", vec![0; MAX_BYTES]).is_err());
    assert!(full.add("b", vec![0; MAX_BYTES - 1]).is_ok());
}

#[test]
fn a_zip_that_is_cut_or_damaged_says_so() {
    let bytes = zipped(&[("main.acl", &b"PRINT 1\n".repeat(20))]);
    for end in 0..bytes.len() {
        assert!(zip_refusal(&bytes[..end]).contains("damaged"), "at {end}");
    }
    // The data starts after a header of 30 bytes and the name.
    let mut changed = bytes;
    changed[30 + "main.acl".len() + 2] ^= 4;
    assert!(zip_refusal(&changed).contains("damaged"));
}

proptest! {
    #![proptest_config(seeded(40))]

    #[test]
    fn any_texts_come_back_from_a_zip_and_from_a_link(texts in prop::collection::vec(any::<String>(), 1..4)) {
        let files: Vec<_> = ["main.acl", "año.acl", "in/side.toml"].into_iter().zip(texts.iter().map(String::as_str)).collect();
        let sent = bundle("lab 1", &files);
        prop_assert_eq!(&zip::read("lab 1", &zip::write(&sent).unwrap()).unwrap(), &sent);
        prop_assert_eq!(&link::read(&link::write(&sent, BASE).unwrap()).unwrap(), &sent);
    }
}
