//! A class's download, as a zip or a folder: who is in it, and each one's files.

use std::collections::BTreeMap;
use std::io::{Cursor, Read};
use std::path::{Path, PathBuf};
use std::sync::Arc;

use zip::ZipArchive;

use super::Student;
use super::names::{Version, is_litter, owner};
use super::work::{Found, is_wanted};
use crate::lang::{Message, msg};
use crate::project::bundle::zip::explain;
use crate::project::{Files, MANIFEST_FILE, MAX_FILE_MB, Problem, file_name, path_name, problem, unreadable};

const MAX_DOWNLOAD_MB: u64 = 2000;
/// Of a zip or a Word document that a student hands in, and of all that is read of one student's work.
const MAX_ARCHIVE_MB: u64 = 64;
const MAX_FILES: usize = 2000;
/// Of folders in folders, and of zips in zips.
const MAX_FOLDER_DEPTH: usize = 12;
const MAX_ZIP_DEPTH: usize = 3;

type Archive = ZipArchive<Cursor<Arc<[u8]>>>;

#[derive(Clone, Debug)]
enum Contents {
    Folder,
    OnDisk(PathBuf),
    Zipped(Archive, usize),
    /// It leads outside the download.
    Escaping,
}

#[derive(Clone, Debug)]
struct Entry {
    path: Vec<String>,
    contents: Contents,
    /// In seconds, from any start.
    modified: u64,
}

#[derive(Clone, Debug)]
pub(super) struct HandIn {
    /// The name of the student's folder or first file.
    pub submission: String,
    pub student: Student,
    has_dashed_versions: bool,
    entries: Vec<Entry>,
}

#[derive(Clone, Debug)]
pub struct Download {
    files: Files,
    hand_ins: Vec<HandIn>,
}

impl Download {
    /// `outputs` are passed over, since a teacher may keep the marks beside the work.
    pub fn open(files: &Files, path: &Path, outputs: &[PathBuf]) -> Result<Self, Problem> {
        let mut entries = Vec::new();
        if files.is_folder(path) {
            let outputs: Vec<_> = outputs.iter().filter_map(|output| files.canonical(output)).collect();
            let walk = Walk {
                files,
                root: &files.full_path(path),
                outputs: &outputs,
            };
            files.list(path).map_err(|error| unreadable(path, &error))?;
            walk.list(path, &[], &mut entries);
        } else {
            let bytes = files
                .read(path, MAX_DOWNLOAD_MB << 20)
                .map_err(|error| unreadable(path, &error))?;
            entries =
                list_zip(bytes).map_err(|why| problem(msg!("bad-zip_class", path = path_name(path), why = why)))?;
        }
        drop_outer_folders(&mut entries);
        let hand_ins = by_student(entries);
        if hand_ins.is_empty() {
            return Err(problem(msg!("no-students", path = path_name(path))));
        }
        Ok(Self {
            files: files.clone(),
            hand_ins,
        })
    }

    pub fn students(&self) -> usize {
        self.hand_ins.len()
    }

    /// The files that were read from a folder, which no output may replace.
    pub fn paths(&self) -> impl Iterator<Item = &PathBuf> {
        self.hand_ins
            .iter()
            .flat_map(|hand_in| &hand_in.entries)
            .filter_map(|entry| match &entry.contents {
                Contents::OnDisk(path) => Some(path),
                _ => None,
            })
    }

    pub(super) fn hand_in(&self, index: usize) -> &HandIn {
        &self.hand_ins[index]
    }

    /// One student's files, with zips opened. Only those that may matter are read.
    pub(super) fn unpack(&self, index: usize) -> Result<Vec<Found>, Problem> {
        let hand_in = &self.hand_ins[index];
        let mut unpacking = Unpacking {
            files: &self.files,
            hand_in,
            found: Vec::new(),
            bytes_left: 2 * (MAX_ARCHIVE_MB << 20),
        };
        for entry in &hand_in.entries {
            unpacking
                .take(entry, 0)
                .map_err(|why| problem(msg!("unreadable_work", why = why)))?;
        }
        Ok(unpacking.found)
    }
}

struct Walk<'a> {
    files: &'a Files,
    root: &'a Path,
    outputs: &'a [PathBuf],
}

impl Walk<'_> {
    fn list(&self, folder: &Path, above: &[String], entries: &mut Vec<Entry>) {
        for inside in self.files.list(folder).unwrap_or_default() {
            let full = self.files.full_path(&inside);
            let name = file_name(&inside);
            if is_litter(&name) || self.outputs.contains(&full) {
                continue;
            }
            let path = [above, &[name]].concat();
            let is_folder = self.files.is_folder(&inside);
            // A teacher may link to the students' folders. A student may not link out of one.
            let contents =
                if !above.is_empty() && !full.starts_with(self.root) && !full.starts_with(self.files.full_path(folder))
                {
                    Contents::Escaping
                } else if is_folder {
                    if path.len() < MAX_FOLDER_DEPTH && !self.files.full_path(folder).starts_with(&full) {
                        self.list(&inside, &path, entries);
                    }
                    Contents::Folder
                } else if self.files.is_file(&inside) {
                    Contents::OnDisk(inside.clone())
                } else {
                    continue;
                };
            let modified = self.files.stamp(&inside).map_or(0, |stamp| stamp.seconds());
            entries.push(Entry {
                path,
                contents,
                modified,
            });
        }
    }
}

fn list_zip(bytes: Vec<u8>) -> Result<Vec<Entry>, Message> {
    let archive = ZipArchive::new(Cursor::new(Arc::<[u8]>::from(bytes))).map_err(explain)?;
    let mut entries = Vec::new();
    for index in 0..archive.len() {
        let entry = archive.by_index_data(index).map_err(explain)?;
        // Macs write UTF-8 without saying so.
        let name = std::str::from_utf8(entry.name_raw())
            .map_or_else(|_| entry.name(), |name| Ok(name.into()))
            .map_err(explain)?;
        let path: Vec<_> = name
            .split(['/', '\\'])
            .filter(|part| !["", "."].contains(part))
            .map(str::to_owned)
            .collect();
        let is_absolute = name.starts_with(['/', '\\'])
            || path
                .first()
                .is_some_and(|first| first.len() == 2 && first.ends_with(':'));
        let contents = if is_absolute || entry.is_symlink() || path.iter().any(|part| part == "..") {
            Contents::Escaping
        } else if entry.is_dir() {
            Contents::Folder
        } else {
            Contents::Zipped(archive.clone(), index)
        };
        let modified = entry.last_modified().map_or(0, |time| {
            u64::from(time.datepart()) * 86_400
                + u64::from(time.hour()) * 3600
                + u64::from(time.minute()) * 60
                + u64::from(time.second())
        });
        if !path.is_empty() && !path.iter().any(|part| is_litter(part)) {
            entries.push(Entry {
                path,
                contents,
                modified,
            });
        }
    }
    Ok(entries)
}

/// People zip a folder as often as its contents. One that holds a project is a student's, in a class of one.
fn drop_outer_folders(entries: &mut Vec<Entry>) {
    let is_sound = |entry: &&Entry| !matches!(entry.contents, Contents::Escaping);
    while let Some(outer) = entries.iter().find(is_sound).map(|entry| entry.path[0].clone()) {
        let is_inside = |entry: &Entry| {
            entry.path[0] == outer && (entry.path.len() > 1 || matches!(entry.contents, Contents::Folder))
        };
        let is_project_file = |entry: &Entry| matches!(&entry.path[..], [_, name] if name == MANIFEST_FILE || Version::of(name, false).stem.eq_ignore_ascii_case("main"));
        let is_wrapper =
            entries.iter().filter(is_sound).all(is_inside) && entries.iter().any(|entry| entry.path.len() > 1);
        if !is_wrapper || owner(&outer, true).is_from_platform || entries.iter().any(is_project_file) {
            return;
        }
        for entry in entries.iter_mut().filter(|entry| entry.path[0] == outer) {
            entry.path.remove(0);
        }
        entries.retain(|entry| !entry.path.is_empty());
    }
}

fn by_student(mut entries: Vec<Entry>) -> Vec<HandIn> {
    const PAPERWORK: [&str; 6] = ["csv", "xlsx", "xls", "ods", "html", "toml"];
    entries.sort_by(|a, b| a.path.cmp(&b.path));
    let mut hand_ins = BTreeMap::new();
    for mut entry in entries {
        let top = entry
            .path
            .iter()
            .find(|part| *part != "..")
            .cloned()
            .unwrap_or_default();
        let is_folder = entry.path.last() != Some(&top) || matches!(entry.contents, Contents::Folder);
        let owner = owner(&top, is_folder);
        if !is_folder && !owner.is_from_platform && PAPERWORK.contains(&Version::of(&top, false).extension.as_str()) {
            continue;
        }
        if !matches!(entry.contents, Contents::Escaping) {
            entry.path[0] = owner.own_name.to_owned();
            entry.path.retain(|part| !part.is_empty());
        }
        let key = (owner.student.name.to_lowercase(), owner.student.clone());
        let hand_in = hand_ins.entry(key).or_insert_with(|| HandIn {
            submission: top.clone(),
            student: owner.student,
            has_dashed_versions: owner.is_from_platform && !top.contains("_assignsubmission_"),
            entries: Vec::new(),
        });
        hand_in.entries.push(entry);
    }
    hand_ins.into_values().collect()
}

struct Unpacking<'a> {
    files: &'a Files,
    hand_in: &'a HandIn,
    found: Vec<Found>,
    bytes_left: u64,
}

impl Unpacking<'_> {
    /// `depth` counts the student's zips that the entry is in.
    fn take(&mut self, entry: &Entry, depth: usize) -> Result<(), Message> {
        let shown = entry.path.join("/");
        match entry.contents {
            Contents::Folder => return Ok(()),
            Contents::Escaping => return Err(msg!("bundle-escapes", path = shown)),
            Contents::OnDisk(_) | Contents::Zipped(..) => {}
        }
        let Some((name, folder)) = entry.path.split_last() else {
            return Ok(());
        };
        if self.found.len() == MAX_FILES {
            return Err(msg!("work-too-many", most = MAX_FILES));
        }
        let extension = Version::of(name, false).extension;
        if extension == "zip" && depth < MAX_ZIP_DEPTH {
            let inside =
                list_zip(self.read(entry, MAX_ARCHIVE_MB)?).map_err(|why| msg!("work-in", path = &shown, why = why))?;
            for mut inner in inside {
                inner.path.splice(..0, entry.path.iter().cloned());
                self.take(&inner, depth + 1)?;
            }
            return Ok(());
        }
        let most_mb = if extension == "docx" {
            MAX_ARCHIVE_MB
        } else {
            MAX_FILE_MB
        };
        let bytes = if is_wanted(&extension) {
            self.read(entry, most_mb)?
        } else {
            Vec::new()
        };
        self.found.push(Found {
            folder: folder.join("/"),
            name: name.clone(),
            has_dashed_versions: self.hand_in.has_dashed_versions && depth == 0,
            modified: entry.modified,
            bytes,
        });
        Ok(())
    }

    /// The size that a zip declares may be a lie, so it is the bytes that are counted.
    fn read(&mut self, entry: &Entry, most_mb: u64) -> Result<Vec<u8>, Message> {
        let trouble = |why| msg!("work-in", path = entry.path.join("/"), why = why);
        let most = self.bytes_left.min(most_mb << 20);
        let too_large = || trouble(msg!("work-too-large", most = most_mb));
        let mut bytes = Vec::new();
        match &entry.contents {
            Contents::OnDisk(path) => {
                bytes = self
                    .files
                    .read(path, most + 1)
                    .map_err(|error| trouble(msg!("verbatim", text = error.to_string())))?;
            }
            Contents::Zipped(archive, index) => {
                let mut archive = archive.clone();
                let file = archive.by_index(*index).map_err(|error| trouble(explain(error)))?;
                if file.size() > most {
                    return Err(too_large());
                }
                file.take(most + 1)
                    .read_to_end(&mut bytes)
                    .map_err(|_| trouble(msg!("bundle-damaged")))?;
            }
            Contents::Folder | Contents::Escaping => {}
        }
        if bytes.len() as u64 > most {
            return Err(too_large());
        }
        self.bytes_left -= bytes.len() as u64;
        Ok(bytes)
    }
}
