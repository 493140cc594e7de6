//! Writes one block's statements again, without extensions.

use std::collections::BTreeSet;

use super::arguments::{self, Phrase};
use super::ascii::ascii;
use super::draft::Draft;
use super::printing::print;
use super::recording;
use super::scripts::{has_action, names_in};
use crate::lab::check::{Survey, modes, ranged_value};
use crate::lab::limits::{MAX_INTEGRAL_AXES, MAX_TEXT_LENGTH, PrintLimit};
use crate::lang::action::{
    Action, Anchor, AxisChoice, Comparison, Condition, ConsoleAction, Exported, Expression, MotionAction,
    PositionAction, SystemAction, TaskAction,
};
use crate::lang::commands::{Keyword, Modes};
use crate::lang::ir::symbols::Symbol;
use crate::lang::syntax::listing::{self, Spelled};
use crate::lang::syntax::{Block, BlockKind, Line, Name, Operand, Reference, Statement, Written};
use crate::lang::{Message, msg};

/// The error says why a line cannot be rewritten.
type Rewritten = Result<(), Message>;

pub struct Rewriter<'a, 's> {
    pub draft: Draft<'a, 's>,
    survey: &'a Survey<'a>,
    labels: BTreeSet<i32>,
    /// The single positions that the lines so far record, by their names in the source.
    recorded: BTreeSet<String>,
    /// For each open FOR, what counts in place of its counter, if anything does.
    loops: Vec<Option<StandInCounter>>,
}

/// The loop counts with a variable of its own, and the body sees and may change the one that was written.
struct StandInCounter {
    name: String,
    written: Reference,
    /// The stand-in then holds the counter's negative, and so rises.
    counts_down: bool,
}

impl StandInCounter {
    fn copy(&self, to: &str, from: &str) -> String {
        let sign = if self.counts_down { "0 - " } else { "" };
        format!("SET {to} = {sign}{from}")
    }
}

impl<'a, 's> Rewriter<'a, 's> {
    pub fn new(survey: &'a Survey<'a>, block: &Block, draft: Draft<'a, 's>) -> Self {
        let labels = block.lines.iter().filter_map(|line| match line.statement {
            Statement::Label(label) => Some(label),
            _ => None,
        });
        Self {
            draft,
            survey,
            labels: labels.collect(),
            recorded: BTreeSet::new(),
            loops: Vec::new(),
        }
    }

    /// Adds a line that only stores constants to what is typed at the terminal.
    pub fn type_once(&mut self, line: &Line) {
        match &line.statement {
            Statement::Set {
                target,
                value: Expression::Value(Operand::Number(value)),
            } => {
                let target = self.draft.variable(target);
                self.draft.shared.setup.set(&target, *value);
            }
            Statement::Act(Action::Position(PositionAction::Record {
                position,
                space,
                anchor,
                answers,
            })) => {
                // Each run records such a base before anything reads it, so until then it may hold any point.
                if let Anchor::Position(base) = anchor
                    && self.recorded.contains(&base.name.text)
                {
                    let base = self.draft.position(base);
                    self.draft.shared.setup.fill(&base);
                }
                let teaching = recording::teaching(&mut self.draft, line, position, *space, anchor, answers);
                self.draft.shared.setup.teach(teaching);
            }
            _ => {}
        }
    }

    pub fn line(&mut self, line: &Line) -> Rewritten {
        let draft = &mut self.draft;
        match &line.statement {
            Statement::Program(_) | Statement::End | Statement::Declare(_) | Statement::Broken => {}
            Statement::Comment => match self.words_of(line) {
                text if text.len() > MAX_TEXT_LENGTH => self.draft.push_comment(&text),
                text => self.draft.push(format!("*{text}")),
            },
            Statement::Set { target, value } => {
                let phrases = [
                    vec![Phrase::Variable(target), Phrase::Word("=")],
                    arguments::of_expression(value),
                ];
                let arguments = self.spell_in_range(line, &phrases.concat());
                self.draft.push_command("SET", &arguments);
            }
            Statement::If(_, condition) => {
                let test = self.condition(condition, condition.comparison);
                self.draft.push_command(line.keyword.name(), &[test]);
            }
            Statement::Else | Statement::EndIf => draft.push(line.keyword.name()),
            Statement::For { counter, first, last } => self.open_loop(counter, first, last),
            Statement::EndFor => self.close_loop(),
            Statement::Label(label) | Statement::Goto(label) => draft.push(format!("{} {label}", line.keyword.name())),
            Statement::Gosub(program) => draft.push(format!("GOSUB {}", draft.program_name(program))),
            Statement::Act(action) => return self.action(action, line),
        }
        Ok(())
    }

    /// What follows the keyword, for a comment, or a command whose arguments are fixed words. The tree keeps neither.
    fn words_of(&self, line: &Line) -> String {
        let spelled = Spelled::of(self.draft.program.file.line(line.number));
        spelled.map(|spelled| ascii(&spelled.arguments())).unwrap_or_default()
    }

    /// A number that is out of its range becomes the one that a run here uses.
    fn spell_in_range(&mut self, line: &Line, phrases: &[Phrase]) -> Vec<String> {
        let ranged = ranged_value(self.draft.image, self.draft.program, line);
        let spell = |&phrase: &Phrase| match (phrase, &ranged) {
            (Phrase::Value(value @ &Operand::Number(number)), Some((limited, range)))
                if std::ptr::eq(value, *limited) =>
            {
                number.clamp(*range.start(), *range.end()).to_string()
            }
            _ => self.draft.spell(phrase),
        };
        phrases.iter().map(spell).collect()
    }

    fn action(&mut self, action: &Action<Written>, line: &Line) -> Rewritten {
        if let Action::Position(PositionAction::Here(position) | PositionAction::Record { position, .. }) = action
            && position.index.is_none()
            && self.draft.position_name(&position.name) != "POSITION"
        {
            self.recorded.insert(position.name.text.clone());
        }
        let phrases = arguments::of_action(action);
        match (action.traits().exported, action) {
            (Exported::Omitted, _) => {}
            (Exported::Refused, _) => return Err(msg!("unexportable_dialogue", command = line.keyword.name())),
            (Exported::Forwarded, _) => self.forward(line, line.keyword, phrases),
            (_, Action::System(SystemAction::Forward(command))) => return self.keep_forward(command),
            (_, Action::System(SystemAction::DeleteVariable(name))) => self.clear(name),
            (_, Action::Position(PositionAction::Delete { confirmed, .. })) => {
                if *confirmed != Some(false) {
                    self.forward(line, Keyword::Undef, phrases);
                }
            }
            (
                _,
                Action::Position(PositionAction::Record {
                    position,
                    space,
                    anchor,
                    answers,
                }),
            ) => {
                return recording::record(&mut self.draft, line, position, *space, anchor, answers);
            }
            (_, Action::Task(TaskAction::Wait(condition))) => self.wait(condition),
            (_, Action::Task(TaskAction::Abort(None))) => return self.abort_all(line),
            (_, Action::Task(TaskAction::Stop(None))) => self.stop_all(),
            (_, Action::Task(TaskAction::Abort(Some(program)))) => {
                self.draft.push(format!("STOP {}", self.draft.program_name(program)));
            }
            (
                _,
                Action::Task(TaskAction::Run {
                    program,
                    priority: None,
                }),
            ) if self.draft.program.kind != BlockKind::Program => {
                let name = self.draft.program_name(program);
                self.draft.push(self.draft.shared.run_line(&name)?);
            }
            (_, Action::Task(TaskAction::Pend { source, .. })) if self.draft.needs_helpers(source) => {
                return Err(msg!("unexportable_pend"));
            }
            _ if line.keyword != Keyword::Do && modes(line) == Modes::Direct => {
                self.forward(line, line.keyword, phrases);
            }
            _ => match phrases {
                Some(phrases) => self.command(action, line, &phrases),
                None => self.draft.push_command(line.keyword.name(), &[self.words_of(line)]),
            },
        }
        Ok(())
    }

    /// A command that the real controller has for programs.
    fn command(&mut self, action: &Action<Written>, line: &Line, phrases: &[Phrase]) {
        let keyword = match line.keyword {
            Keyword::Do => listing::keyword(&self.words_of(line)).unwrap_or(Keyword::Do),
            keyword => keyword,
        };
        self.note_priority(action);
        match (action, phrases) {
            (Action::Console(ConsoleAction::Read(_)), _) => self.read(phrases),
            (Action::System(SystemAction::Integral(_)), _) => {
                for row in self.draft.spell_all(phrases).chunks(MAX_INTEGRAL_AXES) {
                    self.draft.push_command(keyword.name(), row);
                }
            }
            (
                Action::Motion(
                    MotionAction::Speed(AxisChoice::One(Operand::Number(axis)), _)
                    | MotionAction::ClearBuffer(AxisChoice::One(Operand::Number(axis))),
                ),
                [before_axis @ .., _],
            ) if self.survey.is_grouped(*axis) => {
                if let Some(group) = self.draft.shared.setup.group_of(*axis) {
                    let stem = if keyword == Keyword::Speedc { "SPEED" } else { "CLRBUF" };
                    let arguments = self.spell_in_range(line, before_axis);
                    self.draft
                        .push_command(&format!("{stem}{}", group.letter()), &arguments);
                }
            }
            _ if let Some(limit) = PrintLimit::of(keyword) => {
                let arguments = self.draft.spell_all(phrases);
                print(&mut self.draft, keyword, arguments, limit);
            }
            _ => match action.targets().iter().next() {
                Some(target) if keyword != Keyword::Post && self.draft.needs_helpers(target) => {
                    self.receive(keyword, phrases, target);
                }
                _ => {
                    let arguments = self.spell_in_range(line, phrases);
                    self.draft.push_command(keyword.name(), &arguments);
                }
            },
        }
    }

    /// A command that waits for a value finds its target only afterwards, so the value waits in a temporary.
    fn receive(&mut self, keyword: Keyword, phrases: &[Phrase], target: &Reference) {
        let received = self.draft.temporary();
        let spell = |&phrase: &Phrase| match phrase {
            Phrase::Variable(variable) if std::ptr::eq(variable, target) => received.clone(),
            _ => self.draft.spell(phrase),
        };
        let arguments: Vec<_> = phrases.iter().map(spell).collect();
        match PrintLimit::of(keyword) {
            Some(limit) => print(&mut self.draft, keyword, arguments, limit),
            None => self.draft.push_command(keyword.name(), &arguments),
        }
        self.draft.begin_step();
        let target = self.draft.variable(target);
        self.draft.push(format!("SET {target} = {received}"));
    }

    /// An index may use what the same READ has just read, so the line ends at each target that needs helper lines.
    fn read(&mut self, phrases: &[Phrase]) {
        let mut start = 0;
        for (index, phrase) in phrases.iter().enumerate() {
            if let Phrase::Variable(target) = phrase
                && self.draft.needs_helpers(target)
            {
                self.receive(Keyword::Read, &phrases[start..=index], target);
                start = index + 1;
            }
        }
        if start < phrases.len()
            && let Some(limit) = PrintLimit::of(Keyword::Read)
        {
            let arguments = self.draft.spell_all(&phrases[start..]);
            print(&mut self.draft, Keyword::Read, arguments, limit);
        }
    }

    /// Hands a direct command to the terminal. `@` does not wait for it, so the program pauses for a tick.
    fn forward(&mut self, line: &Line, keyword: Keyword, phrases: Option<Vec<Phrase>>) {
        let arguments = match phrases {
            Some(phrases) => phrases
                .into_iter()
                .map(|phrase| self.draft.spell_for_terminal(phrase))
                .collect(),
            None => vec![self.words_of(line)],
        };
        self.draft.push_command(&format!("@{}", keyword.name()), &arguments);
        self.draft.push("DELAY 1");
    }

    /// The text of an `@` is not rewritten, so it must name nothing that the export renames.
    fn keep_forward(&mut self, command: &str) -> Rewritten {
        for symbol in names_in(self.draft.image, command) {
            let name = self.draft.image.symbols.name(symbol);
            if self.draft.shared.names.get(symbol) != name {
                return Err(msg!("unexportable_at", name = name));
            }
        }
        self.draft.push(format!("@{}", ascii(command)));
        Ok(())
    }

    /// A script's RUN uses the priority that was last set, and a program's does not.
    fn note_priority(&mut self, action: &Action<Written>) {
        if let Action::Task(
            TaskAction::Priority { program, priority }
            | TaskAction::Run {
                program,
                priority: Some(priority),
            },
        ) = action
            && self.draft.program.kind != BlockKind::Program
        {
            let known = match priority {
                Operand::Number(number) => Some(*number),
                Operand::Variable(_) => None,
            };
            let name = self.draft.program_name(program);
            self.draft.shared.priorities.insert(name, known);
        }
    }

    /// STOP and CLRBUF do all that A does, except that triggers stay armed.
    fn abort_all(&mut self, line: &Line) -> Rewritten {
        let arms_trigger = |program| has_action(program, |it| matches!(it, Action::Task(TaskAction::Trigger { .. })));
        if !self.draft.image.blocks().iter().any(|program| arms_trigger(program)) {
            self.draft.push("CLRBUF");
            self.stop_all();
        } else if self.draft.program.kind.is_program() {
            self.forward(line, Keyword::A, None);
        } else {
            return Err(msg!("unexportable_abort"));
        }
        Ok(())
    }

    /// A script goes on after it, so the program that it becomes must stop the others one by one.
    fn stop_all(&mut self) {
        if self.draft.program.kind.is_program() {
            return self.draft.push("STOP");
        }
        for id in self.draft.image.programs().filter_map(|program| program.id) {
            self.draft
                .push(format!("STOP {}", self.draft.shared.names.get(Symbol::Program(id))));
        }
    }

    /// With a variable on the left.
    fn condition(&mut self, Condition { left, right, .. }: &Condition<Written>, comparison: Comparison) -> String {
        let first = self.draft.value(left);
        let second = self.draft.value(right);
        match (left, right) {
            (Operand::Variable(_), _) => format!("{first} {} {second}", comparison.word()),
            (_, Operand::Variable(_)) => format!("{second} {} {first}", comparison.mirrored().word()),
            _ => format!("{} {} {second}", self.draft.evaluated(&first), comparison.word()),
        }
    }

    fn wait(&mut self, condition: &Condition<Written>) {
        let needs_helpers =
            |side: &Operand| matches!(side, Operand::Variable(variable) if self.draft.needs_helpers(variable));
        if !needs_helpers(&condition.left) && !needs_helpers(&condition.right) {
            let test = self.condition(condition, condition.comparison);
            return self.draft.push(format!("WAIT {test}"));
        }
        // The helper lines must run again for each look at the condition, so the WAIT becomes a loop.
        let label = (0..=9999).rev().find(|label| !self.labels.contains(label)).unwrap_or(0);
        self.labels.insert(label);
        self.draft.push_helper(format!("LABEL {label}"));
        let test = self.condition(condition, condition.comparison.negated());
        self.draft.push(format!("IF {test}"));
        self.draft.push("DELAY 1");
        self.draft.push(format!("GOTO {label}"));
        self.draft.push("ENDIF");
    }

    fn open_loop(&mut self, counter: &Reference, first: &Operand, last: &Operand) {
        let (counts_down, bounds) = match (first, last) {
            (Operand::Number(first), Operand::Number(last)) if first > last => {
                (true, format!("{} TO {}", -first, -last))
            }
            _ => (
                false,
                format!("{} TO {}", self.draft.value(first), self.draft.value(last)),
            ),
        };
        if !counts_down && !self.draft.needs_helpers(counter) {
            let counter = self.draft.variable(counter);
            self.draft.push(format!("FOR {counter} = {bounds}"));
            return self.loops.push(None);
        }
        let stand_in = StandInCounter {
            name: self.draft.loop_variable(),
            written: counter.clone(),
            counts_down,
        };
        self.draft.push(format!("FOR {} = {bounds}", stand_in.name));
        self.draft.begin_step();
        let counter = self.draft.variable(counter);
        self.draft.push(stand_in.copy(&counter, &stand_in.name));
        self.loops.push(Some(stand_in));
    }

    fn close_loop(&mut self) {
        if let Some(Some(stand_in)) = self.loops.pop() {
            let counter = self.draft.variable(&stand_in.written);
            self.draft.push(stand_in.copy(&stand_in.name, &counter));
        }
        self.draft.push("ENDFOR");
    }

    /// A variable that is deleted comes back as zeros, so zeroing it has the same effect on a correct program.
    fn clear(&mut self, variable: &Name) {
        let symbols = &self.draft.image.symbols;
        let id = symbols.find_variable(&variable.text, self.draft.program.id);
        let name = self.draft.variable_name(variable);
        let Some(length) = id.and_then(|id| symbols.variable(id).slots.length) else {
            return self.draft.push(format!("SET {name} = 0"));
        };
        let index = self.draft.temporary();
        self.draft.push(format!("FOR {index} = 1 TO {length}"));
        self.draft.push(format!("SET {name}[{index}] = 0"));
        self.draft.push("ENDFOR");
    }
}
