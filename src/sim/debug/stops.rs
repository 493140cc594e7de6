//! When the world should stand still: breakpoints, watches, faults, and the ends of steps.

use std::sync::Arc;

use crate::controller::{Controller, Probe, Task, TaskId};
use crate::lang::Diagnostic;
use crate::lang::ir::program::{Image, Program};

#[derive(Clone, Debug, Default, PartialEq, Eq)]
pub struct Stops {
    pub breakpoints: Vec<Breakpoint>,
    pub watches: Vec<Watch>,
    pub on_fault: bool,
    pub on_output: bool,
}

#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Breakpoint {
    pub file: String,
    pub line: u32,
    /// A comparison in ACL. Empty for none.
    pub condition: String,
}

#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Watch {
    /// A variable or a comparison, in ACL.
    pub text: String,
    /// The program whose private variables it may name.
    pub program: String,
    pub stops_on_change: bool,
}

/// Where to run to. A step belongs to the task at which the world stands, if there is one.
#[derive(Clone, Debug, PartialEq, Eq)]
pub enum RunTarget {
    StepInto,
    StepOver,
    StepOut,
    Line { file: String, line: u32 },
}

#[derive(Clone, Debug, PartialEq, Eq)]
pub enum PauseReason {
    Breakpoint,
    Target,
    Changed {
        what: String,
        from: Option<i32>,
        to: Option<i32>,
    },
    Fault,
    /// There was no line or write to go back to.
    NothingEarlier,
}

impl Breakpoint {
    pub fn program<'a>(&self, image: &'a Image) -> Option<&'a Arc<Program>> {
        image
            .blocks()
            .iter()
            .find(|it| it.file.name == self.file && it.ops_on(self.line).next().is_some())
    }

    /// `None` if it has no condition.
    pub fn probe(&self, controller: &Controller) -> Option<Result<Probe, Box<Diagnostic>>> {
        let scope = self.program(controller.image()).and_then(|program| program.id);
        (!self.condition.is_empty()).then(|| Probe::compile(&self.condition, scope, controller.image()))
    }
}

impl Watch {
    pub fn probe(&self, controller: &Controller) -> Result<Probe, Box<Diagnostic>> {
        let blocks = controller.image().blocks();
        let scope = blocks
            .iter()
            .find(|block| block.title() == self.program)
            .or(blocks.first());
        Probe::compile(&self.text, scope.and_then(|program| program.id), controller.image())
    }
}

/// The run target that is being headed for.
enum ActiveTarget {
    /// The next line of a task, or of any, with no more than this many callers.
    Step(Option<TaskId>, usize),
    Line(String, u32),
}

/// A value whose change is a reason to stop.
struct ChangeWatch {
    what: String,
    probe: Probe,
    value: Option<i32>,
}

#[derive(Default)]
pub struct StopMonitor {
    stops: Stops,
    aim: Option<ActiveTarget>,
    /// The image that the conditions and tripwires were compiled for.
    image: Arc<Image>,
    conditions: Vec<Option<Probe>>,
    change_watches: Vec<ChangeWatch>,
}

impl StopMonitor {
    pub fn set_stops(&mut self, stops: Stops, controller: &Controller) {
        self.stops = stops;
        self.compile(controller);
    }

    pub fn stops_on_fault(&self) -> bool {
        self.stops.on_fault
    }

    pub fn aim(&mut self, target: Option<RunTarget>, task: Option<&Task>) {
        let id = task.map(|task| task.id);
        let depth = task.map_or(0, |task| task.callers().len());
        self.aim = target.map(|target| match target {
            RunTarget::StepInto => ActiveTarget::Step(id, usize::MAX),
            RunTarget::StepOver => ActiveTarget::Step(id, depth),
            RunTarget::StepOut if depth > 0 => ActiveTarget::Step(id, depth - 1),
            // With no caller, Step Out runs to the program's END.
            RunTarget::StepOut => task.map_or(ActiveTarget::Step(None, 0), |task| {
                ActiveTarget::Line(task.program().file.name.clone(), task.program().last_line)
            }),
            RunTarget::Line { file, line } => ActiveTarget::Line(file, line),
        });
    }

    /// Takes the values as they are now for the ones to compare with, as after a jump in time.
    pub fn refresh(&mut self, controller: &Controller) {
        if !Arc::ptr_eq(&self.image, controller.image()) {
            self.compile(controller);
        }
        for watch in &mut self.change_watches {
            watch.value = watch.probe.measure(controller.eval());
        }
    }

    fn compile(&mut self, controller: &Controller) {
        self.image = Arc::clone(controller.image());
        self.conditions = self
            .stops
            .breakpoints
            .iter()
            .map(|it| it.probe(controller)?.ok())
            .collect();
        let outputs = crate::controller::LineNumber::all().filter(|_| self.stops.on_output);
        let outputs = outputs.map(|line| Watch {
            text: format!("OUT[{}]", line.get()),
            program: String::new(),
            stops_on_change: true,
        });
        let watches = self
            .stops
            .watches
            .iter()
            .filter(|watch| watch.stops_on_change)
            .cloned()
            .chain(outputs);
        let change_watch = |watch: Watch| {
            let probe = watch.probe(controller).ok()?;
            Some(ChangeWatch {
                what: watch.text,
                value: probe.measure(controller.eval()),
                probe,
            })
        };
        self.change_watches = watches.filter_map(change_watch).collect();
    }

    /// A condition that cannot be worked out stops the world, so that it is noticed.
    pub fn before_line(&self, controller: &Controller, task: &Task) -> Option<PauseReason> {
        let program = &task.frame().program;
        let is_here = |file: &str, line| line == program.line(controller.address_of(task)) && file == program.file.name;
        let holds = |condition: &Option<Probe>| {
            condition
                .as_ref()
                .is_none_or(|probe| probe.measure(controller.eval()) != Some(0))
        };
        let mut breakpoints = self.stops.breakpoints.iter().zip(&self.conditions);
        if breakpoints.any(|(breakpoint, condition)| is_here(&breakpoint.file, breakpoint.line) && holds(condition)) {
            return Some(PauseReason::Breakpoint);
        }
        let reached = match self.aim.as_ref()? {
            ActiveTarget::Step(Some(id), depth) if *id == task.id => task.callers().len() <= *depth,
            ActiveTarget::Step(id, _) => controller.tasks().all(|other| Some(other.id) != *id),
            ActiveTarget::Line(file, line) => is_here(file, *line),
        };
        reached.then_some(PauseReason::Target)
    }

    pub fn after_change(&mut self, controller: &Controller) -> Option<PauseReason> {
        if controller.tasks().next().is_none() {
            self.aim = None;
        }
        let change = self
            .change_watches
            .iter()
            .find_map(|ChangeWatch { what, probe, value }| {
                let to = probe.measure(controller.eval());
                (to != *value).then(|| PauseReason::Changed {
                    what: what.clone(),
                    from: *value,
                    to,
                })
            });
        if change.is_some() || !Arc::ptr_eq(&self.image, controller.image()) {
            self.refresh(controller);
        }
        change
    }
}
