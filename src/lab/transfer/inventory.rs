//! The names that a controller holds, read from DIR, LISTVAR and LISTP.

use crate::lab::declaration::{PositionDeclaration, SizedName};
use crate::lab::export::Export;
use crate::lang::action::Group;
use crate::lang::{is_position_name, is_variable_name, program_name};

/// More than any controller has room for.
const MAX_LENGTH: u32 = 32_767;

#[derive(Debug, Default)]
pub struct Inventory {
    pub programs: Vec<String>,
    pub globals: Vec<SizedName>,
    privates: Vec<PrivateVariable>,
    /// Without the two that HOME records.
    pub positions: Vec<PositionDeclaration>,
}

#[derive(Debug)]
struct PrivateVariable {
    sized: SizedName,
    program: String,
}

impl Inventory {
    pub fn read_programs(&mut self, listing: &str) {
        let rows = listing
            .lines()
            .filter(|row| !row.to_ascii_lowercase().contains(": validity"));
        let names = rows.filter_map(|row| Some(row.split_once(':')?.0.trim().to_ascii_uppercase()));
        self.programs = names
            .filter(|name| !name.is_empty() && program_name(name) == *name)
            .collect();
    }

    pub fn read_variables(&mut self, listing: &str) {
        let listing = listing.to_ascii_uppercase();
        let rows = listing.split_once("USER VARIABLES").unwrap_or_default().1;
        for row in rows.lines() {
            let (name, owner) = row.split_once('(').unwrap_or((row, ""));
            let Some(sized) = sized_name(name).filter(|sized| is_variable_name(&sized.name)) else {
                continue;
            };
            match owner.trim_matches([' ', ')']) {
                "" => self.globals.push(sized),
                program => self.privates.push(PrivateVariable {
                    sized,
                    program: program.into(),
                }),
            }
        }
    }

    pub fn read_positions(&mut self, listing: &str) {
        self.positions = listing.lines().filter_map(position).collect();
    }

    pub fn privates_of(&self, program: &str) -> Vec<SizedName> {
        let own = self.privates.iter().filter(|private| private.program == program);
        own.map(|private| private.sized.clone()).collect()
    }

    pub fn global(&self, name: &str) -> Option<&SizedName> {
        self.globals.iter().find(|global| global.name == name)
    }

    pub fn position(&self, name: &str) -> Option<&PositionDeclaration> {
        self.positions.iter().find(|position| position.sized.name == name)
    }

    /// The programs, globals and positions that loading an export would overwrite.
    pub fn replaced_by(&self, export: &Export) -> Vec<String> {
        let programs = export.programs.iter().map(|program| &program.name);
        let globals = export.globals.iter().map(|global| &global.name);
        let positions = export.positions.iter().map(|position| &position.sized.name);
        programs
            .filter(|name| self.programs.contains(name))
            .chain(globals.filter(|name| self.global(name).is_some()))
            .chain(positions.filter(|name| self.position(name).is_some()))
            .cloned()
            .collect()
    }
}

/// From STAT, whose rows have a name and then a priority.
pub fn running_programs(listing: &str) -> Vec<&str> {
    let mut names = Vec::new();
    for row in listing.lines() {
        if let [name, priority, ..] = row.split_whitespace().collect::<Vec<_>>()[..]
            && priority.parse::<u8>().is_ok()
        {
            names.push(name);
        }
    }
    names
}

/// `V` or `V[10]`.
fn sized_name(text: &str) -> Option<SizedName> {
    let Some((name, rest)) = text.split_once('[') else {
        return Some(SizedName::single(text.trim()));
    };
    let length = rest.trim().strip_suffix(']')?.trim().parse().ok()?;
    (1..=MAX_LENGTH).contains(&length).then(|| SizedName {
        name: name.trim().into(),
        length: Some(length),
    })
}

/// The manual divides LISTP's columns with colons, and terminals have shown bars.
fn position(row: &str) -> Option<PositionDeclaration> {
    let mut columns = row.split(['|', ':']).map(|column| column.trim_matches([' ', '(', ')']));
    let sized = sized_name(columns.next()?)?;
    let group = match columns.next()? {
        "A" => Group::A,
        "B" => Group::B,
        "C" => Group::independent(columns.next()?.parse().ok()?)?,
        _ => return None,
    };
    let is_users = is_position_name(&sized.name) && !["0", "00", "POSITION"].contains(&sized.name.as_str());
    is_users.then_some(PositionDeclaration { sized, group })
}
