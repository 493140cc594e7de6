//! A folder with a page for each student, and the class's as its index.

use std::collections::BTreeSet;
use std::path::Path;

use super::MarkSheet;
use super::html::SIGNATURE;
use crate::grading::class::Marked;
use crate::lang::msg;
use crate::project::bundle::{Bundle, is_portable_name, link};
use crate::project::{Files, Problem, free_name, path_name, problem};

const INDEX: &str = "index.html";
const MAX_NAME_LETTERS: usize = 60;

impl MarkSheet<'_> {
    /// With `base`, the address of the browser version, each page links to a replay there.
    pub fn save_feedback(&self, files: &Files, folder: &Path, base: Option<&str>) -> Result<(), Problem> {
        let names = self.page_names();
        for name in names.iter().map(String::as_str).chain([INDEX]) {
            let path = folder.join(name);
            let is_ours = |start: Vec<u8>| String::from_utf8_lossy(&start).contains(SIGNATURE);
            if files.exists(&path) && !files.read(&path, 300).is_ok_and(is_ours) {
                return Err(problem(msg!("output-not-ours", path = path_name(&path))));
            }
        }
        files.ensure_folder(folder)?;
        for (row, name) in self.rows.iter().zip(&names) {
            let replay = base.and_then(|base| self.replay_link(row, base));
            files.save(&folder.join(name), self.student_page(row, replay.as_deref()).as_bytes())?;
        }
        files.save(&folder.join(INDEX), self.class_page(&names).as_bytes())
    }

    /// `None` for work that cannot be read, or is too large for a link.
    fn replay_link(&self, row: &Marked, base: &str) -> Option<String> {
        let bundle = Bundle::of(&self.exercise.short_name(), &row.replay(self.exercise)?.0).ok()?;
        link::write(&bundle, base).ok()
    }

    /// Of lower-case letters, digits and dashes, and all different.
    fn page_names(&self) -> Vec<String> {
        let mut taken = BTreeSet::from([INDEX.to_owned()]);
        let mut names = Vec::new();
        for row in self.rows {
            let id = row.student.as_ref().map_or("", |student| &student.id);
            let plain = deunicode::deunicode(&format!("{} {id}", row.name())).to_lowercase();
            let words: Vec<_> = plain
                .split(|letter: char| !letter.is_ascii_alphanumeric())
                .filter(|word| !word.is_empty())
                .collect();
            let mut stem: String = words.join("-").chars().take(MAX_NAME_LETTERS).collect();
            if !is_portable_name(&stem) {
                stem.insert_str(0, "student");
            }
            let name = free_name(&stem, ".html", |name| taken.contains(name));
            taken.insert(name.clone());
            names.push(name);
        }
        names
    }
}
