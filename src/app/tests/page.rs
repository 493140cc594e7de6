//! The workbench in a web page, with this file in the place of the page's scripts.

use std::collections::BTreeMap;
use std::io::{Cursor, Write};

use base64::Engine;
use base64::engine::general_purpose::STANDARD;
use serde_json::{Value, json};

use super::*;
use crate::app::commands::SettingsCommand;
use crate::app::page::Bridge;
use crate::project::bundle::{Bundle, link, zip as zips};

const ADDRESS: &str = "https://example.org/sim/";

/// The browser's database, oldest file first.
type Database = Vec<(String, Value)>;

struct Tab {
    user: User,
    bridge: Bridge,
    database: Database,
    /// The latest request of each kind.
    requests: BTreeMap<String, Value>,
}

fn page_files(files: &Database) -> Vec<Value> {
    files
        .iter()
        .map(|(path, bytes)| json!({ "path": path, "bytes": bytes }))
        .collect()
}

impl Tab {
    fn opens(database: &Database, link: Option<&str>) -> Self {
        let boot = json!({ "address": ADDRESS, "link": link, "files": page_files(database) });
        let (bridge, mut workbench) = Bridge::start(serde_json::from_value(boot).unwrap()).unwrap();
        let mut settings = workbench.state().preferences.settings().clone();
        settings.language = Some(Language::English);
        workbench.send(SettingsCommand::Replace(Box::new(settings)));
        let mut tab = Self {
            user: User::of(workbench),
            bridge,
            database: database.clone(),
            requests: BTreeMap::new(),
        };
        tab.passes_on();
        tab
    }

    fn passes_on(&mut self) -> &mut Self {
        self.user.settles();
        for request in self.bridge.take_requests(self.user.0.state_mut()) {
            let request = serde_json::to_value(request).unwrap();
            for file in request["files"].as_array().into_iter().flatten() {
                self.database.retain(|(path, _)| file["path"] != **path);
                if !file["bytes"].is_null() {
                    self.database
                        .push((file["path"].as_str().unwrap().into(), file["bytes"].clone()));
                }
            }
            self.requests.insert(request["kind"].as_str().unwrap().into(), request);
        }
        self
    }

    fn hears(&mut self, news: Value) -> &mut Self {
        let news = serde_json::from_value(news).unwrap();
        if let Some(event) = self.bridge.receive(news, self.user.0.state_mut()) {
            self.user.0.event(event);
        }
        self.passes_on()
    }

    fn is_handed(&mut self, files: &[(&str, &[u8])]) -> &mut Self {
        let files = files
            .iter()
            .map(|(path, bytes)| json!({ "path": path, "bytes": STANDARD.encode(bytes) }));
        self.hears(json!({ "kind": "upload", "dropped": true, "files": Vec::from_iter(files) }))
    }

    fn writes(&mut self, text: &str) -> &mut Self {
        self.user.fills("Program text", text);
        self.passes_on()
    }

    fn reloads(&mut self) -> Self {
        Self::opens(&self.passes_on().database, None)
    }

    fn title(&self) -> String {
        self.user.state().documents.workspace().title()
    }

    fn downloaded(&mut self) -> Vec<u8> {
        STANDARD
            .decode(self.passes_on().requests["download"]["bytes"].as_str().unwrap())
            .unwrap()
    }

    fn projects(&mut self) -> Vec<String> {
        let paths = self
            .passes_on()
            .database
            .iter()
            .filter_map(|(path, _)| path.strip_prefix("/projects/"));
        let names: std::collections::BTreeSet<_> = paths.filter_map(|path| path.split('/').next()).collect();
        names.into_iter().map(str::to_owned).collect()
    }
}

fn fresh() -> Tab {
    Tab::opens(&Database::new(), None)
}

fn link_to(name: &str, program: &str) -> String {
    let mut bundle = Bundle::new(name);
    bundle.add("main.acl", program.into()).unwrap();
    link::write(&bundle, ADDRESS).unwrap()
}

#[test]
fn unsaved_text_comes_back_after_every_reload_and_goes_into_the_download() {
    let mut tab = fresh().writes("PRINT 7").reloads().reloads();
    assert_eq!((tab.user.text(), tab.title().as_str()), ("PRINT 7", "pick-and-place"));
    tab.user.chooses("File", "Download as a zip");
    let bundle = zips::read("p", &tab.downloaded()).unwrap();
    assert!(bundle.files().any(|file| file == ("main.acl", b"PRINT 7")));
    assert!(tab.database.iter().all(|(path, _)| !path.contains("Downloads")));
}

#[test]
fn a_link_makes_a_copy_starts_nothing_and_leaves_the_visitors_work() {
    let link = link_to("pick-and-place", "PROGRAM AUTO\nPRINT \"started\"\nEND");
    let mut tab = Tab::opens(&fresh().writes("PRINT 7").database, Some(&link));
    assert_eq!(tab.title(), "pick-and-place-2");
    assert!(!tab.user.waits_for_rest().console().contains("started"));
    tab.user.chooses("File", "Open project").clicks("pick-and-place");
    assert_eq!(tab.user.text(), "PRINT 7");

    tab.hears(json!({ "kind": "link", "fragment": link[..link.len() - 5] }));
    assert!(tab.user.sees("cut off, 5 characters") && tab.user.text() == "PRINT 7");
    assert_eq!(tab.projects(), ["pick-and-place", "pick-and-place-2"]);
}

#[test]
fn a_zip_a_folder_and_a_listing_each_become_a_project_and_a_picture_does_not() {
    let mut writer = zip::ZipWriter::new(Cursor::new(Vec::new()));
    writer
        .start_file("in/main.acl", zip::write::SimpleFileOptions::default())
        .unwrap();
    writer.write_all(b"OPEN").unwrap();
    let mut tab = fresh();
    assert_eq!(
        tab.is_handed(&[("lab 1.zip", &writer.finish().unwrap().into_inner())])
            .user
            .text(),
        "OPEN"
    );
    assert_eq!(
        tab.is_handed(&[("two/main.acl", b"CLOSE"), ("two/notes.md", b"Mine")])
            .user
            .text(),
        "CLOSE"
    );
    tab.user.chooses("File", "Download as a zip");
    assert!(
        zips::read("p", &tab.downloaded())
            .unwrap()
            .files()
            .any(|file| file == ("notes.md", b"Mine"))
    );
    assert_eq!(
        tab.is_handed(&[("capture.log", b"* a\xF1o\r\n")]).user.text(),
        "* año\n"
    );
    assert!(
        tab.is_handed(&[("arm.png", b"\x89PNG\0\0\0\x01\0\0\x02")])
            .user
            .sees("not a text file")
    );
    assert_eq!(tab.projects(), ["capture", "lab 1", "two"]);
}

#[test]
fn a_teachers_folder_becomes_an_exercise_that_survives_a_reload() {
    let exercise = b"format = 1\ntitle = \"Say six\"\n[[case]]\ngoals = [{ prints = \"6\" }]";
    let mut tab = fresh();
    tab.is_handed(&[("week/exercise.toml", exercise), ("week/solution.acl", b"PRINT 6")]);
    assert!(!tab.user.text().contains('6'));
    let mut tab = tab.writes("PRINT 6").reloads();
    tab.user
        .clicks("Check")
        .waits_until(|user| user.sees("Cases passed: 1 of 1"));

    tab.user.holds(Modifiers::COMMAND, Key::S);
    tab.is_handed(&[("week/exercise.toml", exercise)]);
    assert!(tab.user.sees("you already have a project week"));
}

#[test]
fn a_project_is_renamed_with_its_unsaved_work_and_deleted_without_a_trace() {
    let mut tab = fresh();
    tab.writes("PRINT 7")
        .user
        .chooses("File", "Open project")
        .clicks("Rename pick-and-place");
    assert!(tab.user.types("../x\n").sees("cannot be"));
    tab.user.types("mine\n");
    let mut tab = tab.reloads();
    assert_eq!(
        (tab.user.text().to_owned(), tab.projects()),
        ("PRINT 7".into(), vec!["mine".into()])
    );
    tab.user
        .chooses("File", "Open project")
        .clicks("Delete mine")
        .clicks("Delete");
    assert!(
        tab.passes_on()
            .database
            .iter()
            .all(|(path, _)| path.starts_with("/settings/"))
    );
}

#[test]
fn another_tabs_save_is_a_conflict_for_an_edited_file() {
    let mut tab = fresh();
    let theirs = json!({ "path": "/projects/pick-and-place/main.acl", "bytes": STANDARD.encode("PRINT 2") });
    tab.writes("PRINT 1")
        .hears(json!({ "kind": "changed", "files": [theirs] }));
    tab.requests.clear();
    tab.user.holds(Modifiers::COMMAND, Key::S).clicks("OK");
    assert!(tab.user.sees("Keep mine") && tab.user.text() == "PRINT 1");
    assert!(
        tab.passes_on()
            .requests
            .get("store")
            .is_none_or(|store| !store.to_string().contains("main.acl"))
    );
}

#[test]
fn a_project_that_another_tab_removes_is_left_unless_it_has_unsaved_work() {
    for (is_saved, projects) in [(true, &[][..]), (false, &["pick-and-place"])] {
        let mut tab = fresh();
        tab.writes("PRINT 7");
        if is_saved {
            tab.user.holds(Modifiers::COMMAND, Key::S);
        }
        let of_project = tab
            .passes_on()
            .database
            .extract_if(.., |(path, _)| !path.ends_with("settings.toml"));
        let removed: Database = of_project.map(|(path, _)| (path, Value::Null)).collect();
        tab.hears(json!({ "kind": "changed", "files": page_files(&removed) }));
        tab.user
            .waits_until(|user| user.sees("another tab has renamed or deleted"));
        assert_eq!(tab.projects(), projects);
        assert_eq!(tab.reloads().user.text() == "PRINT 7", !is_saved);
    }
}

#[test]
fn of_two_tabs_unsaved_texts_the_later_comes_back_and_the_earlier_is_offered() {
    let mut database = fresh().writes("PRINT 1").database.clone();
    let mut second = fresh();
    let is_recovery = |(path, _): &&(String, Value)| path.contains("recovery");
    let (path, bytes) = second.writes("PRINT 2").database.iter().find(is_recovery).unwrap();
    database.push((path.replace(".toml", "-2.toml"), bytes.clone()));
    let tab = Tab::opens(&database, None);
    assert!(tab.user.text() == "PRINT 2" && tab.user.sees("Keep both"));
}

#[test]
fn a_scene_that_two_tabs_have_changed_is_chosen_between() {
    for (choice, cubes) in [("Keep mine", 3), ("Load the saved one", 0)] {
        let mut tab = fresh();
        tab.user.clicks("Objects").clicks("Add a cube");
        let theirs = json!({ "path": "/projects/pick-and-place/scene.toml", "bytes": STANDARD.encode("format = 1") });
        tab.hears(json!({ "kind": "changed", "files": [theirs] }));
        tab.user
            .waits_until(|user| user.sees(choice))
            .holds(Modifiers::COMMAND, Key::S)
            .clicks("OK")
            .clicks(choice);
        assert!(!tab.user.sees(choice));
        assert_eq!(tab.reloads().user.state().documents.scene().cubes.len(), cubes);
    }
}

#[test]
fn a_damaged_scene_can_be_replaced_and_is_kept_beside() {
    let mut tab = fresh();
    tab.is_handed(&[("p/main.acl", b"OPEN"), ("p/scene.toml", b"format = [")]);
    tab.user
        .clicks("OK")
        .clicks("Objects")
        .clicks("Add a cube")
        .clicks("Keep mine");
    assert_eq!(tab.reloads().user.state().documents.scene().cubes.len(), 1);
    assert!(tab.database.contains(&(
        "/projects/p/scene.toml.old".into(),
        STANDARD.encode("format = [").into()
    )));
}

#[test]
fn refused_storage_is_told_until_it_works_again() {
    let mut tab = fresh();
    assert!(
        tab.hears(json!({ "kind": "storage", "trouble": "QuotaExceededError" }))
            .user
            .sees("not keeping your work")
    );
    tab.user.clicks("Download as a zip");
    assert!(tab.downloaded().starts_with(b"PK"));
    assert!(
        !tab.hears(json!({ "kind": "storage", "trouble": null }))
            .user
            .sees("not keeping your work")
    );
}

#[test]
fn a_script_gets_the_report_of_the_text_as_it_stands() {
    let mut tab = fresh();
    tab.writes("PRINT 7\nDELAY 30").hears(json!({ "kind": "run", "id": 4 }));
    while !tab.requests.contains_key("report") {
        assert!(!tab.passes_on().requests.contains_key("no-report"));
    }
    let report: Value = serde_json::from_str(tab.requests["report"]["json"].as_str().unwrap()).unwrap();
    assert_eq!(
        (&report["status"], &report["output"], &report["ticks"]),
        (&json!("finished"), &json!("7"), &json!(30))
    );
}

#[test]
fn keys_that_browsers_keep_have_others() {
    let mut tab = fresh();
    let command = Modifiers::COMMAND;
    let key = json!({ "key": "у", "code": "KeyE", "pressed": true, "modifiers": command });
    assert!(
        tab.hears(json!({ "kind": "input", "input": { "key": key } }))
            .user
            .sees("A new file")
    );
    assert!(!tab.user.holds(command, Key::Q).0.state().has_quit());
}
