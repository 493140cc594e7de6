//! The samples in the manual do what it says.

use crate::support::{Sandbox, files_in, off_by, root};

/// The fenced blocks of a page, each with the words after its opening fence.
fn blocks(page: &str) -> Vec<(String, String)> {
    let text = std::fs::read_to_string(root().join("docs").join(page))
        .unwrap()
        .replace('\r', "");
    let fenced = text
        .split("```")
        .skip(1)
        .step_by(2)
        .map(|block| block.split_once('\n').unwrap());
    fenced.map(|(kind, body)| (kind.to_owned(), body.to_owned())).collect()
}

fn only(page: &str, kind: &str) -> String {
    let found: Vec<_> = blocks(page).into_iter().filter(|(found, _)| found == kind).collect();
    assert_eq!(found.len(), 1, "{kind} in {page}");
    found[0].1.clone()
}

#[test]
fn no_other_page_has_samples_and_every_link_leads_somewhere() {
    let pages = files_in(&root().join("docs"))
        .into_iter()
        .filter(|path| path.extension().unwrap() == "md");
    for page in pages.chain([root().join("README.md")]) {
        let text = std::fs::read_to_string(&page).unwrap();
        let is_tested = ["language.md", "teaching.md", "tutorial.md"]
            .iter()
            .any(|name| page.ends_with(name));
        assert_eq!(text.contains("```acl"), is_tested, "{page:?}");
        for link in text.split("](").skip(1).filter(|link| !link.starts_with("https:")) {
            assert!(
                page.with_file_name(link.split([')', '#']).next().unwrap()).exists(),
                "{page:?}: {link:.40}"
            );
        }
    }
}

#[test]
fn the_language_samples_print_what_follows_them() {
    for pair in blocks("language.md").chunks(2) {
        let reply = Sandbox::new().write("a.acl", &pair[0].1).call("run a.acl");
        assert_eq!(
            (reply.stdout.trim(), &*reply.stderr, &*pair[1].0),
            (pair[1].1.trim(), "", "output")
        );
    }
}

#[test]
fn the_sample_solution_passes_the_sample_exercise() {
    let sandbox = Sandbox::new();
    sandbox
        .write("e.toml", only("teaching.md", "toml exercise.toml"))
        .write("a.acl", only("teaching.md", "acl"));
    assert_eq!(sandbox.call("grade e.toml a.acl").status, 0);
}

#[test]
fn the_sample_peripherals_work() {
    let sandbox = Sandbox::new();
    sandbox.write("s.toml", only("files.md", "toml peripherals.toml"));
    let reply = sandbox
        .write("a.acl", "HHOME 7\nHOME 8\nPRINT IN[1]")
        .call("run a.acl --scene s.toml");
    assert_eq!((&*reply.stdout, &*reply.stderr), ("1", ""));
}

#[test]
fn the_sample_project_and_scene_work() {
    let sandbox = Sandbox::new();
    for name in &["scorbot.toml", "scene.toml"] {
        sandbox.write(name, only("files.md", &format!("toml {name}")));
    }
    let reply = sandbox
        .write(
            "main.acl",
            "MOVED UP\nSET OUT[1] = 1\nWAIT IN[1] = 1\nSET OUT[1] = 0\nPRINT COUNT",
        )
        .call("run .");
    assert_eq!((&*reply.stdout, &*reply.stderr), ("3", ""));
}

/// `tests/data/format-1` is the tutorial's project as the workbench saved it. It must open for ever, and never be updated.
#[test]
fn the_tutorial_works_in_a_project_of_format_1() {
    let saved = Sandbox::new().call("run $ROOT/tests/data/format-1 --json").json();
    assert!(
        off_by(&saved, "red", [300.0, 120.0, 20.0]) < 1.0 && saved["variables"]["COUNT"] == 3,
        "{saved}"
    );

    let sandbox = Sandbox::new();
    let program = only("tutorial.md", "acl");
    for name in ["scorbot.toml", "scene.toml"] {
        sandbox.write(
            name,
            std::fs::read(root().join("tests/data/format-1").join(name)).unwrap(),
        );
    }
    assert_eq!(sandbox.write("main.acl", &program).call("run . --json").json(), saved);
    assert_eq!(
        sandbox
            .write("main.acl", program.replace("MOVELD PUT", ""))
            .call("run . --json")
            .json()["warnings"][0]["code"],
        "dropped"
    );
}
