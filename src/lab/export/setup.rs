//! What is typed at the terminal before the programs: the globals and positions, with the values that they have here.

use std::collections::BTreeSet;
use std::sync::Arc;

use super::names::Names;
use crate::controller::{Controller, Event, Options, Port, Stored};
use crate::lab::declaration::{PositionDeclaration, SizedName};
use crate::lang::action::{Anchor, Group, Space};
use crate::lang::ir::program::Image;
use crate::lang::ir::symbols::{BuiltInPosition, Origin, PositionId, Symbol, VariableId};
use crate::lang::{Diagnostic, Place};
use crate::robot::Counts;

/// Values for one position, with the names that the export gives.
pub struct Teaching {
    pub name: String,
    pub group: Group,
    pub space: Space,
    pub anchor: Anchor<String>,
    /// `None` keeps the old value.
    pub values: Vec<Option<i32>>,
    /// The line that would refuse values beyond the arm's range. Without one they are kept, as an edit would keep them.
    pub checked_at: Option<Place>,
}

/// A direct command, and the answers to its questions.
struct SetupCommand {
    lines: Vec<String>,
    source: Option<Place>,
}

pub struct MemorySetup<'a> {
    controller: &'a Controller,
    pub globals: Vec<SizedName>,
    pub positions: Vec<PositionDeclaration>,
    commands: Vec<SetupCommand>,
    /// The positions that the commands so far have recorded, and those that always are.
    recorded: BTreeSet<String>,
}

impl<'a> MemorySetup<'a> {
    /// The `promoted` private variables count as global.
    pub fn of(controller: &'a Controller, promoted: &BTreeSet<VariableId>, names: &Names) -> Self {
        let mut setup = Self {
            controller,
            globals: Vec::new(),
            positions: Vec::new(),
            commands: Vec::new(),
            recorded: ["0", "00"].map(String::from).into(),
        };
        setup.add_variables(promoted, names);
        setup.add_positions(names);
        setup
    }

    /// Zeros are set too, since an earlier user may have left the same name with a value.
    fn add_variables(&mut self, promoted: &BTreeSet<VariableId>, names: &Names) {
        let memory = self.controller.memory();
        for (id, symbol) in memory.symbols().variables() {
            if symbol.owner.is_some() && !promoted.contains(&id) {
                continue;
            }
            let sized = SizedName {
                name: names.get(Symbol::Variable(id)).into(),
                length: symbol.slots.length,
            };
            for (element, &value) in sized.elements().iter().zip(memory.values(id).unwrap_or_default()) {
                self.set(element, value);
            }
            self.globals.push(sized);
        }
    }

    fn add_positions(&mut self, names: &Names) {
        let memory = self.controller.memory();
        let symbols = memory.symbols();
        let mut slots = Vec::new();
        for (id, symbol) in symbols.positions() {
            if symbol.origin != Origin::BuiltIn || needs_stand_in(memory.image(), id) {
                let sized = SizedName {
                    name: names.get(Symbol::Position(id)).into(),
                    length: symbol.slots.length,
                };
                self.positions.push(PositionDeclaration {
                    sized,
                    group: symbol.group,
                });
                slots.extend(symbol.slots.all());
            }
        }
        let spell = |slot| {
            let id = symbols.position_at(slot);
            symbols.position(id).slots.spell(names.get(Symbol::Position(id)), slot)
        };
        // Bases first, so that few have to be borrowed.
        slots.sort_by_key(|&slot| matches!(memory.position(slot), Stored::Relative { .. }));
        for slot in slots {
            let (space, anchor, values) = match memory.position(slot) {
                Stored::Unrecorded | Stored::Deleted => continue,
                Stored::Absolute(point) => (Space::Joint, Anchor::Absolute, point.counts.0),
                Stored::Relative { space, offset, base } => {
                    (space, base.map(spell).map_or(Anchor::Current, Anchor::Position), offset)
                }
            };
            let group = memory.group_of(slot);
            self.teach(Teaching {
                name: spell(slot),
                group,
                space,
                anchor,
                values: values.into_iter().take(self.axes_in(group)).map(Some).collect(),
                checked_at: None,
            });
        }
    }

    pub fn axes_in(&self, group: Group) -> usize {
        self.controller.axes().numbers(group).len().max(1)
    }

    /// `None` for the gripper.
    pub fn group_of(&self, axis: i32) -> Option<Group> {
        self.controller.axes().locate(axis).map(|slot| slot.group)
    }

    pub fn set(&mut self, variable: &str, value: i32) {
        self.add(format!("SET {variable} = {value}"));
    }

    fn add(&mut self, line: String) {
        self.commands.push(SetupCommand {
            lines: vec![line],
            source: None,
        });
    }

    /// Records a position anywhere, unless it is recorded already.
    pub fn fill(&mut self, name: &str) {
        if self.recorded.insert(name.to_owned()) {
            self.add(format!("HERE {name}"));
        }
    }

    pub fn teach(&mut self, teaching: Teaching) {
        // A base must be recorded while a position is tied to it, even one that only a program will fill.
        match teaching.anchor.clone() {
            Anchor::Position(base) if !self.recorded.contains(&base) => {
                self.add(format!("HERE {base}"));
                self.record(teaching);
                self.add(format!("UNDEF {base}"));
            }
            _ => self.record(teaching),
        }
    }

    fn record(&mut self, teaching: Teaching) {
        let name = &teaching.name;
        self.recorded.insert(name.clone());
        let command = match (teaching.space, &teaching.anchor) {
            (Space::Joint, Anchor::Position(base)) => {
                return self.record_by_axis(format!("HERER {name} {base}"), &teaching);
            }
            (Space::Joint, Anchor::Absolute) if teaching.checked_at.is_none() && !self.is_in_range(&teaching) => {
                return self.record_by_axis(format!("HERE {name}"), &teaching);
            }
            (Space::Joint, Anchor::Absolute) => format!("SETPV {name}"),
            (Space::Joint, Anchor::Current) => format!("HERER {name}"),
            (Space::Cartesian, Anchor::Absolute) => format!("TEACH {name}"),
            (Space::Cartesian, Anchor::Current) => format!("TEACHR {name}"),
            (Space::Cartesian, Anchor::Position(base)) => format!("TEACHR {name} {base}"),
        };
        let answers = teaching
            .values
            .iter()
            .map(|value| value.map(|it| it.to_string()).unwrap_or_default());
        self.commands.push(SetupCommand {
            lines: [command].into_iter().chain(answers).collect(),
            source: teaching.checked_at,
        });
    }

    /// For values that no dialogue takes: the position is made where the arm stands, and then corrected.
    fn record_by_axis(&mut self, command: String, teaching: &Teaching) {
        self.add(command);
        for (axis, value) in (teaching.group.first_axis()..).zip(teaching.values.iter().flatten()) {
            self.add(format!("SETPV {} {axis} {value}", teaching.name));
        }
    }

    fn is_in_range(&self, Teaching { group, values, .. }: &Teaching) -> bool {
        let counts = Counts(std::array::from_fn(|index| {
            values.get(index).copied().flatten().unwrap_or(0)
        }));
        self.controller.axes().check_range(*group, counts).is_ok()
    }

    pub fn dialogues(&self) -> Vec<Vec<String>> {
        self.commands.iter().map(|command| command.lines.clone()).collect()
    }

    /// Types the commands at a controller of ours that holds the `exported` names, and gives the first point that it
    /// refuses. Better here than half-way through a download.
    pub fn rehearse(&self, exported: Arc<Image>) -> Option<Diagnostic> {
        /// A position of group C may be right for the lab, whose configuration is not known.
        const BAD_AXIS: u16 = 310;
        let mut trial = Controller::new(Arc::clone(self.controller.model()), Options::default());
        trial.load(exported);
        for SetupCommand { lines, source } in &self.commands {
            trial.type_text(Port::Console, &(lines.join("\r") + "\r"));
            for event in trial.take_events() {
                if let Event::Refusal(_, refusal) = event
                    && let Some(number) = refusal.controller.as_ref().and_then(|error| error.number)
                    && number != BAD_AXIS
                {
                    return Some(refusal.at(source.clone()));
                }
            }
        }
        None
    }
}

/// Whether a line uses a built-in position that the real controller lacks. ACTUAL needs none: it is POSITION.
fn needs_stand_in(image: &Image, id: PositionId) -> bool {
    BuiltInPosition::at(id.0).is_some_and(|position| position.is_extension() && !position.is_current())
        && image
            .blocks()
            .iter()
            .any(|program| program.uses(Symbol::Position(id)).next().is_some())
}
