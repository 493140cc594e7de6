//! Watches a run for the goals that are about how it goes, not how it ends.

use std::collections::BTreeSet;
use std::ops::ControlFlow;

use nalgebra::Point3;

use super::Goal;
use super::tracks::Tracks;
use super::usage::Usage;
use crate::cell::Cell;
use crate::controller::{Output, TaskId};
use crate::lang::action::Bank;
use crate::lang::ir::op::Address;
use crate::lang::ir::program::{Image, Program};
use crate::lang::{Message, msg};
use crate::sim::{Host, Simulation, Transcript};
use crate::wording::Language;

/// A piece that shifts by less has only been brushed.
const UNTOUCHED_MM: f64 = 0.5;

pub struct Witness {
    goals: Vec<Goal>,
    /// One for each goal.
    pub progresses: Vec<GoalProgress>,
    pub transcript: Transcript,
    pub usage: Usage,
    /// `None` unless somebody will look at them.
    pub tracks: Option<Tracks>,
    pub movers: BTreeSet<TaskId>,
    /// The fingertips and the held cube a tick ago.
    tip: Option<Point3<f64>>,
    held: Option<usize>,
}

#[derive(Clone, Debug, Default)]
pub struct GoalProgress {
    /// The first time that a rule was broken.
    pub breach: Option<Message>,
    pub visited: usize,
    /// How near the fingertips have come to the next point to visit.
    pub nearest_mm: Option<f64>,
    pub output: Option<bool>,
    /// Where its piece was: at the goal's tick, or when first seen.
    pub center: Option<Point3<f64>>,
}

impl Witness {
    pub fn new(goals: &[Goal], image: &Image) -> Self {
        let progresses = vec![GoalProgress::default(); goals.len()];
        Self {
            goals: goals.to_vec(),
            progresses,
            transcript: Transcript::default(),
            usage: Usage::new(goals, image),
            tracks: None,
            movers: BTreeSet::new(),
            tip: None,
            held: None,
        }
    }
}

impl Host for Witness {
    fn output(&mut self, output: Output) -> ControlFlow<()> {
        self.transcript
            .push(&Language::English.printed(output).unwrap_or_default());
        ControlFlow::Continue(())
    }

    fn watches_lines(&self) -> bool {
        self.usage.awaits_any()
    }

    fn watch_line(&mut self, program: &Program, address: Address) {
        self.usage.note(program, address);
    }

    fn watch(&mut self, simulation: &Simulation) {
        let controller = simulation.controller();
        let cell = simulation.cell();
        let held = cell.pieces().iter().position(|cube| cube.held);
        if let Some(tracks) = &mut self.tracks {
            tracks.note(cell);
        }
        let tip = cell.tip();
        let released = std::mem::replace(&mut self.held, held).filter(|_| held.is_none());
        let last_tip = self.tip.replace(tip).unwrap_or(tip);
        for (goal, progress) in self
            .goals
            .iter()
            .zip(&mut self.progresses)
            .filter(|(_, progress)| progress.breach.is_none())
        {
            match goal {
                Goal::Output {
                    line,
                    at_tick: Some(tick),
                    ..
                } if controller.time() == *tick => {
                    progress.output = Some(controller.io().is_on(Bank::Out, *line));
                }
                Goal::Visits { points, tolerance_mm } if let Some(&next) = points.get(progress.visited) => {
                    let nearest =
                        distance_to_segment(next, [last_tip, tip]).min(progress.nearest_mm.unwrap_or(f64::MAX));
                    if nearest > *tolerance_mm {
                        progress.nearest_mm = Some(nearest);
                    } else {
                        progress.nearest_mm = None;
                        progress.visited += 1;
                    }
                }
                Goal::SharedBy(_) => {
                    let now: BTreeSet<_> = controller.axes().movers().collect();
                    progress.breach = (now.len() > 1).then(|| msg!("goal-two-at-once", tick = controller.time()));
                    self.movers.extend(now);
                }
                Goal::Hanoi { pegs, tolerance_mm } => {
                    progress.breach = hanoi_breach(cell, held, released, pegs, *tolerance_mm);
                }
                Goal::AtTick { cube, tick, .. } if controller.time() <= *tick => {
                    progress.center = cell.piece(cube).map(|piece| piece.solid().center());
                }
                Goal::Untouched(cube) if let Some(piece) = cell.piece(cube) => {
                    let center = piece.solid().center();
                    if piece.held || (center - *progress.center.get_or_insert(center)).norm() > UNTOUCHED_MM {
                        progress.breach = Some(msg!("goal-touched", cube = cube, tick = controller.time()));
                    }
                }
                Goal::Output { .. } | Goal::Visits { .. } | Goal::AtTick { .. } | Goal::Untouched(_) => {}
                // These go by the lines that are run.
                Goal::Uses(_) | Goal::Avoids(_) | Goal::Loops(_) => {}
                // These are judged by the end alone.
                Goal::At { .. }
                | Goal::On { .. }
                | Goal::Over { .. }
                | Goal::Prints(_)
                | Goal::OutputIs(_)
                | Goal::Never(_)
                | Goal::Variable { .. }
                | Goal::Position { .. }
                | Goal::Draws { .. } => {}
            }
        }
    }
}

fn hanoi_breach(
    cell: &Cell,
    held: Option<usize>,
    released: Option<usize>,
    pegs: &[[f64; 2]],
    tolerance_mm: f64,
) -> Option<Message> {
    let cubes = cell.pieces();
    if let Some(held) = held.map(|index| &cubes[index]) {
        let passenger = cubes.iter().find(|cube| cube.solid().stands_on(&held.solid()))?;
        return Some(msg!("goal-hanoi-two", cube = &held.name, other = &passenger.name));
    }
    let cube = &cubes[released?];
    let below = cell.support(released?).piece.map(|index| &cubes[index]);
    let [x, y, _] = cube.center_mm();
    if pegs
        .iter()
        .all(|peg| libm::hypot(x - peg[0], y - peg[1]) > tolerance_mm)
    {
        return Some(msg!("goal-hanoi-place", cube = &cube.name));
    }
    below
        .filter(|below| below.size_mm < cube.size_mm)
        .map(|below| msg!("goal-hanoi-size", cube = &cube.name, other = &below.name))
}

pub fn distance_to_segment(point: Point3<f64>, [from, to]: [Point3<f64>; 2]) -> f64 {
    let way = to - from;
    let share = ((point - from).dot(&way) / way.norm_squared().max(f64::EPSILON)).clamp(0.0, 1.0);
    (point - (from + way * share)).norm()
}
