//! A program that was handed in inside a Word document.

use std::io::{Cursor, Read};

use crate::lang::syntax::{Block, BlockKind, Statement};
use crate::lang::{SourceFile, parse_file};

const MAX_XML_BYTES: u64 = 16 << 20;

/// A line for each paragraph, with the prose around the program left blank. `None` if there is no program in it.
pub fn program(document: &[u8]) -> Option<String> {
    let text = paragraphs(document)?;
    // A heading such as "Program description" would open a block. A student's own commands are in one case.
    let is_heading = |line: &str| {
        let word = line.split_whitespace().next().unwrap_or_default();
        word.eq_ignore_ascii_case("program") && word.contains(char::is_uppercase) && word.contains(char::is_lowercase)
    };
    let has_plain_header = text
        .lines()
        .any(|line| line.trim_start().to_uppercase().starts_with("PROGRAM ") && !is_heading(line));
    let lines: Vec<_> = text
        .lines()
        .map(|line| if has_plain_header && is_heading(line) { "" } else { line })
        .collect();
    let blocks = parse_file(&SourceFile::new("document", lines.join("\n")), &mut Vec::new()).blocks;

    let mut is_kept = vec![false; lines.len() + 1];
    let mut commands = 0;
    for block in &blocks {
        let is_command = |statement: &Statement| !matches!(statement, Statement::Broken | Statement::Comment);
        let numbers: Vec<_> = block
            .lines
            .iter()
            .filter(|line| is_command(&line.statement))
            .map(|line| line.number)
            .collect();
        commands += numbers.len();
        for number in kept_lines(block, &numbers, &lines) {
            is_kept[(number as usize).min(lines.len())] = true;
        }
    }
    let kept = lines
        .iter()
        .zip(&is_kept[1..])
        .map(|(line, &is_kept)| if is_kept { format!("{line}\n") } else { "\n".into() });
    (commands >= 2 || blocks.iter().any(|block| block.kind == BlockKind::Program) && commands > 0)
        .then(|| kept.collect())
}

/// All of a program, mistakes included. Between programs, only commands and the numbers that answer them.
fn kept_lines(block: &Block, commands: &[u32], lines: &[&str]) -> Vec<u32> {
    match (block.kind, commands) {
        (BlockKind::Program, _) => (block.first_line..=block.last_line).collect(),
        (_, []) => Vec::new(),
        (BlockKind::File, [first, ..]) => (*first..=with_answers(commands[commands.len() - 1], lines)).collect(),
        (_, _) => commands
            .iter()
            .flat_map(|&number| number..=with_answers(number, lines))
            .collect(),
    }
}

/// The last of the lines of bare numbers that follow a line.
fn with_answers(number: u32, lines: &[&str]) -> u32 {
    let is_answer = |line: &&&str| line.trim().trim_start_matches(['-', '–', '−']).parse::<u32>().is_ok();
    number + lines.iter().skip(number as usize).take_while(is_answer).count() as u32
}

fn paragraphs(document: &[u8]) -> Option<String> {
    let mut archive = zip::ZipArchive::new(Cursor::new(document)).ok()?;
    let mut xml = String::new();
    archive
        .by_name("word/document.xml")
        .ok()?
        .take(MAX_XML_BYTES)
        .read_to_string(&mut xml)
        .ok()?;
    let tree = roxmltree::Document::parse(&xml).ok()?;
    let mut text = String::new();
    for node in tree.descendants() {
        let is_in_run = node.parent().is_some_and(|parent| parent.tag_name().name() == "r");
        match node.tag_name().name() {
            "p" | "br" | "cr" => text.push('\n'),
            "t" => text += node.text().unwrap_or_default(),
            "tab" if is_in_run => text.push('\t'),
            "noBreakHyphen" => text.push('-'),
            _ => {}
        }
    }
    Some(text.strip_prefix('\n')?.to_owned())
}
