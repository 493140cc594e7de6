//! Within a folder, no file or subfolder imports one that leads back to it.

use std::collections::BTreeSet;

use super::sources::{ModulePath, Sources};

/// That one file or folder imports another in the same folder.
#[derive(Clone, Debug, PartialEq, Eq, PartialOrd, Ord)]
struct Arrow {
    from: String,
    to: String,
}

impl Arrow {
    /// The arrow that an import makes in the innermost folder that holds both files.
    fn between(from: &ModulePath, to: &ModulePath) -> Self {
        let shared = from.iter().zip(to).take_while(|(left, right)| left == right).count();
        let entry = |module: &ModulePath| match module.get(..=shared) {
            Some(entry) => entry.join("/"),
            None => module.join("/") + "/mod.rs",
        };
        Self {
            from: entry(from),
            to: entry(to),
        }
    }
}

/// What is left when arrows at the start or the end of a chain are taken away, again and again.
fn in_circles(mut arrows: BTreeSet<Arrow>) -> BTreeSet<Arrow> {
    loop {
        let before = arrows.clone();
        arrows.retain(|arrow| {
            before.iter().any(|next| next.from == arrow.to) && before.iter().any(|last| last.to == arrow.from)
        });
        if arrows == before {
            return arrows;
        }
    }
}

fn arrows_in(sources: &Sources, top: &str) -> BTreeSet<Arrow> {
    let mut arrows = BTreeSet::new();
    for (module, _) in sources.within(top) {
        for imported in sources.imports(module) {
            arrows.insert(Arrow::between(module, &imported));
        }
    }
    arrows
}

#[test]
fn there_are_no_import_circles() {
    let sources = Sources::read();
    let folders = ["app", "lang", "serial", "lab", "platform"];
    let arrows = folders.iter().flat_map(|top| arrows_in(&sources, top)).collect();
    assert_eq!(in_circles(arrows), BTreeSet::new());
}

#[test]
fn one_import_the_wrong_way_is_found() {
    let mut arrows = arrows_in(&Sources::read(), "lang");
    let backwards = Arrow {
        from: "lang/syntax".into(),
        to: "lang/compile".into(),
    };
    arrows.insert(backwards.clone());
    assert!(in_circles(arrows).contains(&backwards));
}
