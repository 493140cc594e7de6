//! Runs a script on a copy of the world, and stops at the first thing that goes wrong.

use nalgebra::Point3;

use super::carry::{End, Leg};
use super::script::Script;
use crate::controller::{Entry, Event, Port};
use crate::lang::{Diagnostic, Message, Place, SourceFile, msg};
use crate::sim::{Command, Simulation};

/// A piece that shifts by more has been pushed.
const BRUSHED_MM: f64 = 0.4;
const TICKS_TO_A_STEP: u32 = 100;
const MAX_TICKS_TO_A_CARRY: u64 = 12_000;

pub struct Rehearsal {
    pub world: Simulation,
    script: Script,
    /// The pieces that must stay, and where.
    bystanders: Vec<(usize, Point3<f64>)>,
    last_tick: u64,
    /// The script does not compile, as where the controller's memory is full.
    refusal: Option<Diagnostic>,
}

pub struct Mishap {
    pub leg: Leg,
    pub why: Message,
    /// The bystander that was pushed, if that is what happened.
    pub pushed: Option<usize>,
}

impl Rehearsal {
    /// Of one carry, in which no other piece may move.
    pub fn of_one(world: Simulation, script: Script, carried: usize) -> Self {
        let centers = world.cell().pieces().iter().map(|piece| piece.solid().center());
        Self {
            bystanders: centers.enumerate().filter(|&(piece, _)| piece != carried).collect(),
            ..Self::of_all(world, script, 1)
        }
    }

    /// Of a whole plan. It watches no bystanders: each carry has been tried alone, from the same state.
    pub fn of_all(mut world: Simulation, script: Script, carries: usize) -> Self {
        let compiled = world.load(&[SourceFile::new("plan.acl", script.text(|_| String::new()))]);
        world.apply(&Command::Launch(Entry::Named(script.entry.clone()), Port::Console));
        Self {
            bystanders: Vec::new(),
            last_tick: world.controller().time() + MAX_TICKS_TO_A_CARRY * (carries as u64 + 1),
            refusal: compiled.diagnostics.into_iter().next(),
            world,
            script,
        }
    }

    /// Runs a little further. Gives the outcome once there is one.
    pub fn advance(&mut self) -> Option<Result<(), Mishap>> {
        if let Some(refusal) = self.refusal.take() {
            return Some(Err(self.mishap(refusal.message, refusal.place, None)));
        }
        (0..TICKS_TO_A_STEP).find_map(|_| self.tick())
    }

    fn tick(&mut self) -> Option<Result<(), Mishap>> {
        self.world.run_lines(u32::MAX);
        self.world.end_tick();
        let said = self.world.take_events().find_map(|event| {
            if let Event::Diagnostic(_, it) = event {
                Some(it)
            } else {
                None
            }
        });
        if let Some(diagnostic) = said {
            return Some(Err(self.mishap(diagnostic.message, diagnostic.place, None)));
        }
        let controller = self.world.controller();
        let pieces = self.world.cell().pieces();
        let place = || controller.tasks().next().and_then(|task| task.place());
        let has_left = |&&(piece, center): &&(usize, Point3<f64>)| {
            (pieces[piece].pose.translation.vector - center.coords).norm() > BRUSHED_MM
        };
        if let Some(&(piece, _)) = self.bystanders.iter().find(has_left) {
            return Some(Err(self.mishap(
                msg!("plan-pushes", cube = &pieces[piece].name),
                place(),
                Some(piece),
            )));
        }
        if controller.time() > self.last_tick {
            return Some(Err(self.mishap(msg!("plan-restless"), place(), None)));
        }
        (controller.tasks().next().is_none() && self.world.cell().is_at_rest()).then_some(Ok(()))
    }

    fn mishap(&self, why: Message, place: Option<Place>, pushed: Option<usize>) -> Mishap {
        let leg = place.and_then(|place| self.script.leg_at(place.line));
        Mishap {
            leg: leg.unwrap_or(Leg::At(End::Put)),
            why,
            pushed,
        }
    }
}
