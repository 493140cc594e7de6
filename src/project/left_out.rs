//! The programs in a project's folder that are not loaded with it.

use std::path::Path;
use std::sync::Arc;

use super::contents::{EXTENSIONS, lowercase};
use super::{Files, Project, file_name, path_name};
use crate::lang::ir::program::Image;
use crate::lang::syntax::{Block, BlockKind, Line, Statement, listing};
use crate::lang::{Diagnostic, SourceFile, msg, parse_file};

/// A folder full of other things is not read through.
const MAX_EXAMINED: usize = 100;

impl Project {
    /// A warning for each. `image` holds those that were loaded.
    pub(super) fn left_out(&self, image: &Image) -> Vec<Diagnostic> {
        let listed = self.folder.as_ref().and_then(|folder| self.files.list(folder).ok());
        let mut paths = listed.unwrap_or_default();
        paths.retain(|path| {
            let name = file_name(path);
            EXTENSIONS.concat().contains(&lowercase(path.extension()).as_str())
                && !name.starts_with(['.', '~'])
                && self.documents.iter().all(|document| file_name(&document.path) != name)
        });
        paths.sort();
        paths.truncate(MAX_EXAMINED);
        paths.retain(|path| holds_program(&self.files, path) && !is_export_of(image, &self.files, path));
        paths
            .iter()
            .map(|path| Diagnostic::warning(msg!("left-out", path = path_name(path))))
            .collect()
    }
}

/// By its extension, or else by its text.
pub fn holds_program(files: &Files, path: &Path) -> bool {
    let has_program_extension = ["acl", "cbu", "dnl"].contains(&lowercase(path.extension()).as_str());
    files.is_file(path) && (has_program_extension || files.read_text(path).is_ok_and(|file| reads_as_acl(&file.source)))
}

/// Most of its lines are commands, and not prose that happens to start with a command's name.
pub fn reads_as_acl(source: &Arc<SourceFile>) -> bool {
    let lines = source
        .lines()
        .filter(|(_, line)| !listing::code(line).is_empty())
        .count();
    let blocks = parse_file(source, &mut Vec::new()).blocks;
    let is_command = |line: &&Line| !matches!(line.statement, Statement::Broken | Statement::Comment);
    let commands = blocks.iter().flat_map(|block| &block.lines).filter(is_command).count();
    let has_block =
        |block: &Block| block.kind == BlockKind::Program && block.lines.iter().any(|line| is_command(&line));
    blocks.iter().any(has_block) || 2 * commands > lines
}

/// Whether it is a .dnl whose programs are all loaded, under names that the export may have cut, numbered or added.
fn is_export_of(image: &Image, files: &Files, path: &Path) -> bool {
    if lowercase(path.extension()) != "dnl" {
        return false;
    }
    let is_loaded = |name: &str| {
        let stem = name.trim_end_matches(|letter: char| letter.is_ascii_digit());
        ["MAIN", "START"].contains(&stem) || image.programs().any(|program| program.name.starts_with(stem))
    };
    files.read_text(path).is_ok_and(|file| {
        let blocks = parse_file(&file.source, &mut Vec::new()).blocks;
        blocks
            .iter()
            .filter(|block| block.kind.is_program())
            .all(|block| is_loaded(&block.name.text))
    })
}
