//! Finds the project among all that a student has handed in.

use std::collections::BTreeSet;
use std::sync::Arc;

use super::docx;
use super::names::Version;
use crate::grading::EXERCISE_FILE;
use crate::lang::commands::Keyword;
use crate::lang::syntax::listing::Spelled;
use crate::lang::{Message, SourceFile, msg};
use crate::project::{Document, Encoding, Files, Manifest, Problem, Project, problem, reads_as_acl};

/// Files that were written this close together were unpacked or copied together, and their times say nothing.
const SAME_TIME_S: u64 = 4;
const MAX_LISTED: usize = 8;

pub struct Found {
    /// Below the student's own. A zip counts as a folder.
    pub folder: String,
    pub name: String,
    pub has_dashed_versions: bool,
    pub modified: u64,
    /// Empty for a kind of file that cannot matter.
    pub bytes: Vec<u8>,
}

pub struct Work {
    pub project: Project,
    pub notes: Vec<Message>,
}

/// In order of preference. Only the first kind that a student has is used: the others are exports and reports.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
enum Kind {
    Program,
    Export,
    Text,
    Word,
}

impl Kind {
    fn of(extension: &str) -> Option<Self> {
        match extension {
            "acl" | "cbu" => Some(Self::Program),
            "dnl" => Some(Self::Export),
            "txt" | "" => Some(Self::Text),
            "docx" => Some(Self::Word),
            _ => None,
        }
    }
}

pub fn is_wanted(extension: &str) -> bool {
    extension == "toml" || Kind::of(extension).is_some()
}

impl Found {
    fn version(&self) -> Version<'_> {
        Version::of(&self.name, self.has_dashed_versions)
    }

    fn path(&self) -> String {
        if self.folder.is_empty() {
            self.name.clone()
        } else {
            format!("{}/{}", self.folder, self.name)
        }
    }

    fn is_newer_than(&self, other: &Self) -> bool {
        if self.modified.abs_diff(other.modified) > SAME_TIME_S {
            self.modified > other.modified
        } else {
            self.version().number > other.version().number
        }
    }

    fn is_manifest(&self) -> bool {
        let Version { stem, extension, .. } = self.version();
        stem.eq_ignore_ascii_case("scorbot") && extension == "toml"
    }

    fn text(&self) -> Result<Arc<SourceFile>, Problem> {
        let files = Files::default();
        files.save(self.name.as_ref(), &self.bytes)?;
        Ok(files.read_text(self.name.as_ref())?.source)
    }

    fn program_names(&self) -> BTreeSet<String> {
        let Ok(source) = self.text() else {
            return BTreeSet::new();
        };
        let headings = source
            .lines()
            .filter_map(|(_, line)| Spelled::of(line))
            .filter(|line| line.keyword == Keyword::Program);
        headings.map(|line| line.arguments()).collect()
    }

    /// `None` if it is not of this kind, or holds something else.
    fn program(&self, kind: Kind) -> Option<Result<Arc<SourceFile>, Problem>> {
        match Kind::of(&self.version().extension).filter(|&own| own == kind)? {
            _ if self.bytes.trim_ascii().is_empty() || self.bytes.starts_with(b"{\\rtf") => None,
            Kind::Program | Kind::Export => Some(self.text()),
            Kind::Text => self.text().ok().filter(reads_as_acl).map(Ok),
            Kind::Word => docx::program(&self.bytes).map(|text| Ok(SourceFile::new(&self.name, text))),
        }
    }
}

pub fn choose(found: Vec<Found>) -> Result<Work, Problem> {
    // A project's copy of its exercise has a starter in it.
    let is_exercise = |folder: &str| {
        let has = |wanted: &dyn Fn(&Found) -> bool| found.iter().any(|file| file.folder == folder && wanted(file));
        has(&|file| file.name == EXERCISE_FILE) && !has(&Found::is_manifest)
    };
    for kind in [Kind::Program, Kind::Export, Kind::Text, Kind::Word] {
        let programs: Vec<_> = found
            .iter()
            .filter(|file| file.program(kind).is_some() && !is_exercise(&file.folder))
            .collect();
        let mut notes = Vec::new();
        let Some(folder) = choose_folder(&programs, &mut notes) else {
            continue;
        };
        let mut project = Project::default();
        for file in newest_versions(
            programs.iter().copied().filter(|file| file.folder == folder),
            &mut notes,
        ) {
            let Some(source) = file.program(kind).transpose()? else {
                continue;
            };
            if kind == Kind::Word {
                notes.push(msg!("note-word", path = file.path()));
            }
            project.documents.push(Document {
                path: file.name.clone().into(),
                source,
                encoding: Encoding::default(),
            });
        }
        let manifests = found.iter().filter(|file| file.folder == folder && file.is_manifest());
        if let Some(manifest) = newest_versions(manifests, &mut notes).first() {
            project.manifest = Manifest::read(&manifest.text()?)?;
        }
        return Ok(Work { project, notes });
    }
    if found.is_empty() {
        return Err(problem(msg!("unreadable_nothing")));
    }
    Err(problem(msg!(
        "unreadable_no-program",
        found = listed(found.iter().map(Found::path))
    )))
}

fn listed(names: impl ExactSizeIterator<Item = String>) -> String {
    let more = if names.len() > MAX_LISTED { ", ..." } else { "" };
    names.take(MAX_LISTED).collect::<Vec<_>>().join(", ") + more
}

/// The one with the newest program; of equals, the one nearest the top.
fn choose_folder<'a>(programs: &[&'a Found], notes: &mut Vec<Message>) -> Option<&'a str> {
    let mut newest = *programs.iter().min_by_key(|file| file.folder.len())?;
    for &file in programs {
        if file.modified > newest.modified + SAME_TIME_S {
            newest = file;
        }
    }
    let others: Vec<_> = programs
        .iter()
        .filter(|file| file.folder != newest.folder)
        .map(|file| file.path())
        .collect();
    if !others.is_empty() {
        notes.push(msg!(
            "note-folder",
            path = newest.path(),
            others = listed(others.into_iter())
        ));
    }
    Some(&newest.folder)
}

/// Files are versions of each other if they have one name, or a program in common. The chosen ones are in the
/// order in which a folder's programs are loaded: by name, but `main` first.
fn newest_versions<'a>(files: impl Iterator<Item = &'a Found>, notes: &mut Vec<Message>) -> Vec<&'a Found> {
    let mut files: Vec<_> = files.map(|file| (file, file.program_names())).collect();
    files.sort_by_cached_key(|(file, _)| {
        let stem = file.version().stem.to_lowercase();
        (stem != "main", stem)
    });
    let mut chosen = Vec::new();
    while !files.is_empty() {
        let (first, names) = files.remove(0);
        // Canvas's `part-1` and `part-2` may as well be two parts as two versions.
        let is_version = |(file, own): &mut (&Found, BTreeSet<String>)| {
            let has_same_name = file.version().stem.eq_ignore_ascii_case(first.version().stem);
            !own.is_disjoint(&names)
                || has_same_name && (!file.has_dashed_versions || own.is_empty() || names.is_empty())
        };
        let mut group: Vec<_> = [first]
            .into_iter()
            .chain(files.extract_if(.., is_version).map(|(file, _)| file))
            .collect();
        let newest = (0..group.len()).fold(
            0,
            |best, at| if group[at].is_newer_than(group[best]) { at } else { best },
        );
        let newest = group.remove(newest);
        if !group.is_empty() {
            notes.push(msg!(
                "note-version",
                path = &newest.name,
                others = listed(group.iter().map(|file| file.name.clone()))
            ));
        }
        chosen.push(newest);
    }
    chosen
}
