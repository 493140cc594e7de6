//! A controller's programs, globals and positions, read from LIST, PRINT and LISTPV, and made into a project.
//!
//! SEND would give them all at once, but no source shows how the real one lays out its records.

use super::inventory::Inventory;
use crate::controller::{SavedPosition, SavedVariable};
use crate::lab::declaration::{PositionDeclaration, SizedName};
use crate::lab::export::ExportedProgram;
use crate::lang::action::Group;
use crate::lang::syntax::listing::Spelled;
use crate::lang::{Diagnostic, Message, SourceFile, msg};
use crate::project::built_in::Template;
use crate::project::{MANIFEST_FILE, Manifest, Problem, to_text};
use crate::robot::AXES;

/// Something to ask the controller for.
#[derive(Clone, Debug)]
pub enum Query {
    /// The system variable ERROR, which LISTPV of an unrecorded position would set.
    ErrorNumber,
    Program(ExportedProgram),
    /// `element` is spelled with its index. An array's are asked for in order.
    Value {
        variable: SizedName,
        element: String,
    },
    Position {
        element: String,
        group: Group,
    },
}

impl Query {
    pub fn command(&self) -> String {
        match self {
            Self::ErrorNumber => "PRINT ERROR".into(),
            Self::Program(program) => format!("LIST {}", program.name),
            Self::Value { element, .. } => format!("PRINT {element}"),
            Self::Position { element, .. } => format!("LISTPV {element}"),
        }
    }
}

#[derive(Debug, Default)]
pub struct Contents {
    programs: Vec<ExportedProgram>,
    manifest: Manifest,
    had_no_error: bool,
    has_caused_error: bool,
    warnings: Vec<Diagnostic>,
}

impl Contents {
    /// With every position declared, and the queries that will fill in the rest.
    pub fn expecting(inventory: &Inventory) -> (Self, Vec<Query>) {
        let mut contents = Self::default();
        let mut queries = vec![Query::ErrorNumber];
        for name in &inventory.programs {
            queries.push(Query::Program(ExportedProgram {
                name: name.clone(),
                privates: inventory.privates_of(name),
                lines: Vec::new(),
            }));
        }
        for variable in &inventory.globals {
            for element in variable.elements() {
                queries.push(Query::Value {
                    variable: variable.clone(),
                    element,
                });
            }
        }
        for PositionDeclaration { sized, group } in &inventory.positions {
            let declared = SavedPosition {
                length: sized.length,
                ..SavedPosition::in_group(*group)
            };
            contents.manifest.positions.insert(sized.name.clone(), declared);
            for element in sized.elements() {
                queries.push(Query::Position { element, group: *group });
            }
        }
        (contents, queries)
    }

    pub fn take_reply(&mut self, query: Query, reply: &str) -> Result<(), Message> {
        let command = query.command();
        let unreadable = || msg!("odd-reply", line = &command, reply = reply.trim());
        match query {
            Query::ErrorNumber => self.had_no_error = printed_number(reply) == Some(0),
            Query::Program(program) => {
                let lines = listed_lines(reply).ok_or_else(unreadable)?;
                self.programs.push(ExportedProgram { lines, ..program });
            }
            Query::Value { variable, .. } => {
                let value = printed_number(reply).ok_or_else(unreadable)?;
                let earlier = self.manifest.globals.get(&variable.name).map(SavedVariable::values);
                let values = [earlier.unwrap_or_default(), &[value]].concat();
                self.manifest
                    .globals
                    .insert(variable.name, SavedVariable::of(variable.length, &values));
            }
            Query::Position { element, group } => match listed_position(reply, group) {
                Some(position) => {
                    self.manifest.positions.insert(element, position);
                }
                None => {
                    self.has_caused_error = true;
                    if !says_unrecorded(reply, &element) {
                        self.warnings.push(Diagnostic::warning(msg!(
                            "odd-reply_position",
                            name = element,
                            reply = reply.trim()
                        )));
                    }
                }
            },
        }
        Ok(())
    }

    /// Whether the queries have left a number in ERROR, where there was none.
    pub fn must_clear_error(&self) -> bool {
        self.had_no_error && self.has_caused_error
    }

    /// Of the positions that could not be read.
    pub fn warnings(&self) -> &[Diagnostic] {
        &self.warnings
    }

    /// The files of a project for this robot.
    pub fn project(&self, robot: Option<String>) -> Result<Template, Problem> {
        let mut manifest = self.manifest.clone();
        manifest.robot = robot;
        let programs: Vec<_> = self.programs.iter().map(ExportedProgram::to_string).collect();
        Ok(Template(vec![
            SourceFile::new("main.acl", programs.join("\n")),
            SourceFile::new(MANIFEST_FILE, to_text(&manifest)?),
        ]))
    }
}

/// The `Done.` follows it on the same row.
fn printed_number(reply: &str) -> Option<i32> {
    let mut words = reply
        .trim_start()
        .split(|letter: char| !letter.is_ascii_digit() && letter != '-');
    words.next()?.parse().ok().filter(|&number| number != i32::MIN)
}

/// `None` unless the listing reaches its END.
fn listed_lines(reply: &str) -> Option<Vec<String>> {
    let mut lines = Vec::new();
    for row in reply.lines() {
        let Some((_, text)) = row
            .split_once(':')
            .filter(|(number, _)| number.trim().parse::<u32>().is_ok())
        else {
            continue;
        };
        if text.trim() == "END" {
            return Some(lines);
        }
        lines.push(Spelled::of(row).map_or_else(|| text.trim().to_owned(), |line| line.to_string()));
    }
    None
}

fn listed_position(reply: &str, group: Group) -> Option<SavedPosition> {
    let mut position = SavedPosition::in_group(group);
    let Some((_, relative)) = reply.split_once("relative to ") else {
        position.counts = Some(reply.lines().find_map(listed_values)?);
        return Some(position);
    };
    let (base, row) = relative.split_once(" by")?;
    position.from = (base != "POSITION").then(|| base.to_owned());
    if row.contains("X:") {
        position.offset_xyzpr = Some(listed_values(row)?);
    } else {
        position.offset_counts = Some(listed_values(row)?);
    }
    Some(position)
}

/// A row such as `1:0  2: 17100  3:-3`.
fn listed_values(row: &str) -> Option<[i32; AXES]> {
    let (_, fields) = row.split_once(':')?;
    let mut values = [0; AXES];
    for (value, field) in values.iter_mut().zip(fields.split(':')) {
        *value = field.split_whitespace().next()?.parse().ok()?;
    }
    Some(values)
}

/// The same words name the base of a relative position, if it is that which is not recorded.
fn says_unrecorded(reply: &str, element: &str) -> bool {
    let reply = reply.to_ascii_uppercase();
    let Some((_, named)) = reply.split_once("NO POSITION ASSIGNED TO POINT") else {
        return false;
    };
    named.trim() == element || element.split('[').next() == Some(named.trim())
}
