//! Edits to text that know a little ACL. They work on bytes, and know nothing of egui.

use std::ops::Range;

use crate::lang::commands::{Keyword, LineKind};
use crate::lang::syntax::lexer;

const INDENT: &str = "  ";

#[derive(Clone, Debug, Default, PartialEq, Eq)]
pub struct Draft {
    pub text: String,
    pub selection: Range<usize>,
}

pub fn indent_of(line: &str) -> &str {
    &line[..line.len()
        - line
            .trim_start_matches(|letter: char| letter.is_whitespace() && letter != '\n')
            .len()]
}

pub fn keyword_of(line: &str) -> Option<Keyword> {
    Keyword::find(lexer::tokens(line).next()?.text)
}

fn opens(line: &str) -> bool {
    matches!(
        keyword_of(line),
        Some(Keyword::Program | Keyword::If | Keyword::For | Keyword::Else)
    )
}

fn closes(line: &str) -> bool {
    matches!(
        keyword_of(line),
        Some(Keyword::End | Keyword::Endif | Keyword::Endfor | Keyword::Else)
    )
}

/// The line that opens the block in which a text ends.
fn opener_in(text: &str) -> Option<&str> {
    let mut depth = 0;
    for line in text.lines().rev() {
        if opens(line) {
            if depth == 0 {
                return Some(line);
            }
            depth -= 1;
        }
        if closes(line) {
            depth += 1;
        }
    }
    None
}

impl Draft {
    pub fn line_start(&self, byte: usize) -> usize {
        self.text[..byte].rfind('\n').map_or(0, |end| end + 1)
    }

    /// Replaces the selection, and leaves the cursor after the new text.
    pub fn insert(&mut self, text: &str) {
        self.text.replace_range(self.selection.clone(), text);
        self.selection = self.selection.start + text.len()..self.selection.start + text.len();
    }

    /// Enter: a closing line moves out to its opener, and the new line starts where the block does.
    pub fn break_line(&mut self) {
        let start = self.line_start(self.selection.start);
        let line = self.text[start..self.selection.start].to_owned();
        let opener = if closes(&line) {
            opener_in(&self.text[..start])
        } else {
            None
        };
        let indent = indent_of(opener.unwrap_or(&line)).to_owned();
        self.selection.start = start;
        self.insert(&format!(
            "{indent}{}\n{indent}{}",
            line.trim_start(),
            if opens(&line) { INDENT } else { "" }
        ));
    }

    /// Rewrites each line that the selection touches.
    fn map_lines(&mut self, change: impl FnOnce(Vec<&str>) -> Vec<String>) {
        let Range { start, end } = self.selection;
        let last = if end > start && self.text[..end].ends_with('\n') {
            end - 1
        } else {
            end
        };
        let lines = self.line_start(start)..self.text[last..].find('\n').map_or(self.text.len(), |rest| last + rest);
        let changed = change(self.text[lines.clone()].split('\n').collect()).join("\n");
        self.text.replace_range(lines.clone(), &changed);
        let new_end = lines.start + changed.len();
        self.selection = if start == end {
            new_end..new_end
        } else {
            lines.start..new_end
        };
    }

    pub fn indent(&mut self) {
        if self.selection.is_empty() {
            self.insert(INDENT);
        } else {
            self.map_lines(|lines| lines.iter().map(|line| format!("{INDENT}{line}")).collect());
        }
    }

    pub fn outdent(&mut self) {
        let outdent = |line: &&str| {
            [INDENT, " ", "\t"]
                .iter()
                .find_map(|indent| line.strip_prefix(indent))
                .unwrap_or(line)
                .to_owned()
        };
        self.map_lines(|lines| lines.iter().map(outdent).collect());
    }

    /// Uses `*`, the only comment that the real controller knows.
    pub fn toggle_comment(&mut self) {
        fn uncommented(line: &str) -> Option<&str> {
            ["* ", "*", "// ", "//"]
                .iter()
                .find_map(|mark| line.trim_start().strip_prefix(mark))
        }
        self.map_lines(|lines| {
            let all_comments = lines
                .iter()
                .all(|line| line.trim().is_empty() || uncommented(line).is_some());
            let toggle = |line: &&str| match uncommented(line) {
                Some(code) if all_comments => format!("{}{code}", indent_of(line)),
                _ if line.trim().is_empty() => (*line).to_owned(),
                _ => format!("{}* {}", indent_of(line), line.trim_start()),
            };
            lines.iter().map(toggle).collect()
        });
    }

    /// Indents every line by its blocks, and drops the blanks at its end. The cursor stays in its line.
    pub fn format(&mut self) {
        let line_start = self.line_start(self.selection.end);
        let cursor_line = self.text[..line_start].matches('\n').count();
        let past_indent = (self.selection.end - line_start).saturating_sub(indent_of(&self.text[line_start..]).len());
        let mut formatted = String::new();
        let mut cursor = 0;
        let mut depth = 0_usize;
        for (number, line) in self.text.split('\n').enumerate() {
            let keyword = keyword_of(line);
            let own_depth = match keyword.map(Keyword::kind) {
                Some(LineKind::Frames) => 0,
                Some(LineKind::Closes | LineKind::Divides | LineKind::Joins) => depth.saturating_sub(1),
                _ => depth,
            };
            depth = own_depth + usize::from(opens(line) || keyword.is_some_and(|it| it.kind() == LineKind::Joins));
            let code = line.trim();
            if number > 0 {
                formatted.push('\n');
            }
            if !code.is_empty() {
                formatted += &INDENT.repeat(own_depth);
            }
            if number == cursor_line {
                cursor = formatted.len() + code.floor_char_boundary(past_indent);
            }
            formatted += code;
        }
        self.text = formatted;
        self.selection = cursor..cursor;
    }

    /// Puts a line after the cursor's, or in its place if that is blank. From outside any block it goes into the last.
    pub fn add_line(&mut self, line: &str) {
        let end_of_line = |text: &str, byte: usize| text[byte..].find('\n').map_or(text.len(), |rest| byte + rest);
        let mut end = end_of_line(&self.text, self.selection.end);
        if opener_in(&self.text[..end]).is_none()
            && let Some(last_end) = self.start_of_last_end()
        {
            end = last_end.saturating_sub(1);
        }
        let start = self.line_start(end);
        let indent =
            opener_in(&self.text[..end]).map_or_else(String::new, |opener| format!("{}{INDENT}", indent_of(opener)));
        if self.text[start..end].trim().is_empty() {
            self.selection = start..end;
            self.insert(&format!("{indent}{line}"));
        } else {
            self.selection = end..end;
            self.insert(&format!("\n{indent}{line}"));
        }
    }

    fn start_of_last_end(&self) -> Option<usize> {
        let mut starts = self.text.rmatch_indices('\n').map(|(at, _)| at + 1);
        let is_end = |&start: &usize| self.text[start..].lines().next().and_then(keyword_of) == Some(Keyword::End);
        starts.find(is_end)
    }

    /// Every occurrence, in any case.
    pub fn matches(&self, needle: &str) -> Vec<Range<usize>> {
        let text = self.text.to_ascii_uppercase();
        let needle = needle.to_ascii_uppercase();
        text.match_indices(&needle)
            .filter(|_| !needle.is_empty())
            .map(|(start, found)| start..start + found.len())
            .collect()
    }

    /// Selects the first occurrence from a byte on, going round at the end.
    pub fn find(&mut self, needle: &str, from: usize) {
        let matches = self.matches(needle);
        if let Some(found) = matches.iter().find(|found| found.start >= from).or(matches.first()) {
            self.selection = found.clone();
        }
    }

    /// Selects the last occurrence before the selection, going round at the start.
    pub fn find_previous(&mut self, needle: &str) {
        let matches = self.matches(needle);
        if let Some(found) = matches
            .iter()
            .rfind(|found| found.start < self.selection.start)
            .or(matches.last())
        {
            self.selection = found.clone();
        }
    }

    /// Replaces the selection if it is an occurrence, and selects the next one.
    pub fn replace(&mut self, needle: &str, replacement: &str) {
        if self.matches(needle).contains(&self.selection) {
            self.insert(replacement);
        }
        self.find(needle, self.selection.end);
    }

    pub fn replace_all(&mut self, needle: &str, replacement: &str) {
        for found in self.matches(needle).into_iter().rev() {
            self.selection = found;
            self.insert(replacement);
        }
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    /// `|` marks the cursor, or each end of the selection.
    fn edited(marked: &str, edit: impl FnOnce(&mut Draft)) -> String {
        let start = marked.find('|').unwrap();
        let last = marked.rfind('|').unwrap();
        let mut draft = Draft {
            text: marked.replace('|', ""),
            selection: start..last.saturating_sub(1).max(start),
        };
        edit(&mut draft);
        draft.text.insert(draft.selection.end, '|');
        if !draft.selection.is_empty() {
            draft.text.insert(draft.selection.start, '|');
        }
        draft.text
    }

    #[test]
    fn enter_follows_the_blocks() {
        assert_eq!(edited("  for i=1 to 2|", Draft::break_line), "  for i=1 to 2\n    |");
        assert_eq!(edited("  OPEN|CLOSE", Draft::break_line), "  OPEN\n  |CLOSE");
        assert_eq!(
            edited("IF A\n  IF B\n  ELSE\n  ENDIF\n  ELSE|", Draft::break_line),
            "IF A\n  IF B\n  ELSE\n  ENDIF\nELSE\n  |"
        );
        assert_eq!(
            edited(" IF A\n ELSE\n   ENDIF|", Draft::break_line),
            " IF A\n ELSE\n ENDIF\n |"
        );
    }

    #[test]
    fn comments_and_indents_go_on_and_off() {
        assert_eq!(
            edited("  O|PEN\n\n  * ñ\n|END", Draft::toggle_comment),
            "|  * OPEN\n\n  * * ñ|\nEND"
        );
        assert_eq!(edited("|  * OPEN\n// x|", Draft::toggle_comment), "|  OPEN\nx|");
        assert_eq!(edited("A|\nB|", Draft::indent), "|  A\n  B|");
        assert_eq!(edited("|   A\nB|", Draft::outdent), "| A\nB|");
    }

    #[test]
    fn formatting_follows_the_blocks_and_keeps_the_cursor() {
        assert_eq!(
            edited(
                "  PROGRAM P \nIF A\n   ORIF B\nOP|EN\n \nELSE\n* x\nENDIF\n  END\n ENDFOR",
                Draft::format
            ),
            "PROGRAM P\n  IF A\n  ORIF B\n    OP|EN\n\n  ELSE\n    * x\n  ENDIF\nEND\nENDFOR"
        );
    }

    #[test]
    fn an_added_line_goes_into_a_program() {
        let add = |draft: &mut Draft| draft.add_line("OPEN");
        assert_eq!(
            edited("|DEFP P\nPROGRAM A\n  \nEND\n", add),
            "DEFP P\nPROGRAM A\n  OPEN|\nEND\n"
        );
        assert_eq!(
            edited("PROGRAM A\n  I|F B\n  ENDIF\nEND", add),
            "PROGRAM A\n  IF B\n    OPEN|\n  ENDIF\nEND"
        );
        assert_eq!(edited("CL|OSE", add), "CLOSE\nOPEN|");
    }

    #[test]
    fn find_goes_round_and_replace_ignores_case() {
        assert_eq!(edited("p1 ñ P1 |x", |draft| draft.find("P1", 9)), "|p1| ñ P1 x");
        assert_eq!(edited("|p1| ñ P1", |draft| draft.replace("p1", "p10")), "p10 ñ |P1|");
        assert_eq!(edited("|p1 ñ P1", |draft| draft.replace_all("p1", "Q")), "Q| ñ Q");
    }
}
