//! EDIT: the terminal's line editor.

use super::execute::Waiting;
use super::{Controller, Event, Output, Port, Wait};
use crate::lang::commands::Keyword;
use crate::lang::syntax::lexer::{self, MAX_NAME_LENGTH};
use crate::lang::syntax::listing::{self, Spelled};
use crate::lang::{ControllerError, Diagnostic, Typed, compile_typed, msg, program_name};

const MAX_LINES: usize = 30_000;

#[derive(Clone, Debug)]
pub(super) struct Editing {
    name: String,
    /// The program's text, with its declarations and whatever else takes no line on the controller.
    lines: Vec<String>,
    /// The index in `lines` before which the next one goes.
    cursor: usize,
    /// The number of its first line, and how many stored lines come before the cursor.
    first_number: usize,
    passed: usize,
}

impl Editing {
    pub fn prompt(&self) -> String {
        format!("{:>7}:?", self.first_number + self.passed)
    }

    fn rows(&self) -> Vec<listing::Row> {
        listing::rows(self.lines.iter().map(String::as_str), self.first_number)
    }

    /// Puts the cursor after this many stored lines, or as many as there are.
    fn go(&mut self, passed: usize) {
        let stored: Vec<_> = (0..self.lines.len())
            .filter(|&index| listing::is_stored(&self.lines[index]))
            .collect();
        self.passed = passed.min(stored.len());
        self.cursor = stored.get(self.passed).copied().unwrap_or(self.lines.len());
    }

    fn insert(&mut self, line: &Spelled) {
        // Declarations go to the top, where no DEL can pass over them.
        let at = if line.keyword.declares() {
            self.lines
                .iter()
                .take_while(|it| !listing::is_stored(it))
                .count()
                .min(self.cursor)
        } else {
            self.cursor
        };
        self.lines.insert(at, format!("  {line}"));
        self.cursor += 1;
        self.passed += usize::from(!line.keyword.declares());
    }

    /// Takes a name out of the declarations.
    fn undeclare(&mut self, name: &str) {
        self.lines.retain_mut(|line| {
            let Some(mut spelled) = Spelled::of(line).filter(|it| {
                matches!(
                    it.keyword,
                    Keyword::Define | Keyword::Dim | Keyword::Global | Keyword::Dimg
                )
            }) else {
                return true;
            };
            if spelled.terms.extract_if(.., |term| term.text == name).count() > 0 {
                *line = format!("  {spelled}");
            }
            !spelled.terms.is_empty()
        });
        self.go(self.passed);
    }
}

impl Controller {
    pub(super) fn start_editor(&mut self, name: Option<&str>) -> Waiting {
        let port = self.task().port;
        if !self.task().is_direct() {
            return Err(msg!("terminal-only", command = "EDIT").into());
        }
        let name = match name
            .map(str::to_owned)
            .or_else(|| self.task().dialogue.texts.first().cloned())
        {
            Some(name) => name,
            None => {
                let Some(name) = self
                    .ask("ENTER NAME OF PROGRAM >".into())
                    .map(|name| name.trim().to_ascii_uppercase())
                else {
                    return Ok(Some(Wait::Line));
                };
                if name.is_empty() || name.len() > MAX_NAME_LENGTH || program_name(&name) != name {
                    return Err(msg!("bad-name_acl", name = name).into());
                }
                self.task_mut().dialogue.texts.push(name.clone());
                name
            }
        };
        if self.image.find_program(&name).is_some() {
            self.notice("Welcome to ACL editor, type HELP when in trouble");
        } else {
            match self.ask(format!("{name} NEW PROGRAM\nDO YOU WANT TO CREATE THAT PROGRAM (Y/N)>")) {
                None => return Ok(Some(Wait::Line)),
                Some(reply) if reply.trim().starts_with(['y', 'Y']) => _ = self.put_program(&name, &[]),
                Some(_) => return Ok(None),
            }
        }
        let program = self.stored_program(&name)?;
        self.print(listing::heading(&name).join("\n") + "\n");
        let lines = program.body().map(str::to_owned).collect();
        let mut editing = Editing {
            name,
            lines,
            cursor: 0,
            first_number: self.first_number(&program),
            passed: 0,
        };
        editing.go(0);
        self.terminal_mut(port).editing = Some(editing);
        Ok(None)
    }

    /// Acts on a line typed in the editor.
    pub(super) fn edit_line(&mut self, port: Port, mut editing: Editing, text: &str) {
        let words: Vec<_> = lexer::tokens(text).collect();
        let numbers: Option<Vec<usize>> = words.iter().skip(1).map(|word| word.text.parse().ok()).collect();
        let show = |rows: &[listing::Row]| rows.iter().map(|row| format!("{row}\n")).collect::<String>();
        match (words.first().map(|word| Keyword::find(word.text)), numbers.as_deref()) {
            (None, _) => {
                self.write(port, Output::Text(show(&editing.rows()[editing.passed..][..1])));
                editing.go(editing.passed + 1);
            }
            (Some(Some(Keyword::Exit)), Some([])) => return self.leave_editor(port, &editing),
            (Some(Some(Keyword::S)), Some([])) => editing.go(0),
            (Some(Some(Keyword::S)), Some([number])) => editing.go(number.saturating_sub(editing.first_number)),
            (Some(Some(Keyword::P)), Some([])) => editing.go(editing.passed.saturating_sub(1)),
            (Some(Some(Keyword::Del)), Some([])) if editing.passed > 0 => {
                editing.go(editing.passed - 1);
                editing.lines.remove(editing.cursor);
                editing.go(editing.passed);
            }
            // The controller adds END itself, and there is nothing before the first line to delete.
            (Some(Some(Keyword::Del | Keyword::End)), Some([])) => {}
            (Some(Some(Keyword::L)), Some([first, last])) => {
                let rows: Vec<_> = editing
                    .rows()
                    .into_iter()
                    .filter(|row| (first..=last).contains(&&row.number))
                    .collect();
                self.write(
                    port,
                    Output::Text(format!(
                        "****** listing {first} to {last}*****\n{}**** End of listing ****\n",
                        show(&rows)
                    )),
                );
            }
            _ => self.enter_line(port, &mut editing, text),
        }
        self.terminal_mut(port).editing = Some(editing);
    }

    fn enter_line(&mut self, port: Port, editing: &mut Editing, text: &str) {
        let scope = Some(self.image.symbols.find_program(&editing.name).unwrap_or_else(|| {
            std::sync::Arc::make_mut(&mut self.image)
                .symbols
                .declare_program(&editing.name)
        }));
        let at_once = matches!(
            listing::keyword(text),
            Some(Keyword::Delvar | Keyword::Delp | Keyword::Undef | Keyword::Help)
        );
        if at_once {
            self.put_program(&editing.name, &editing.lines);
        }
        let Typed {
            program,
            mut diagnostics,
        } = compile_typed(text, scope, &mut self.image);
        self.fit_memory();
        diagnostics.extend(
            (editing.lines.len() >= MAX_LINES)
                .then(|| Diagnostic::error(msg!("limit_lines", path = &editing.name, most = MAX_LINES))),
        );
        let Some(line) = Spelled::of(text).filter(|_| !diagnostics.iter().any(Diagnostic::is_error)) else {
            return self.refuse_line(port, diagnostics, true);
        };
        if !at_once {
            editing.insert(&line);
            if line.keyword.declares() {
                self.put_program(&editing.name, &editing.lines);
            }
            return;
        }
        let is_unused = |mention: &crate::lang::ir::program::Mention| {
            self.image
                .blocks()
                .iter()
                .all(|it| it.uses(mention.symbol).next().is_none())
        };
        if line.keyword == Keyword::Delvar && program.mentions.iter().all(is_unused) {
            editing.undeclare(&line.arguments());
        }
        self.start_direct(program, port);
    }

    pub(super) fn leave_editor(&mut self, port: Port, Editing { name, lines, .. }: &Editing) {
        let diagnostics = self.put_program(name, lines);
        let Some(program) = self.image.find_program(name).filter(|program| !program.valid) else {
            return self.write(port, Output::Notice(format!("{name} IS VALID")));
        };
        let is_cause = |it: &Diagnostic| {
            it.is_error()
                && it.place.as_ref().is_some_and(|at| {
                    at.file == program.file && (program.first_line..=program.last_line).contains(&at.line)
                })
        };
        let cause = diagnostics
            .into_iter()
            .find(is_cause)
            .unwrap_or_else(|| Diagnostic::error(msg!("invalid-program", name = name)));
        let controller = Some(ControllerError::unnumbered("*** PROGRAM NOT VALID"));
        self.events
            .push(Event::Refusal(port, Diagnostic { controller, ..cause }));
    }
}
