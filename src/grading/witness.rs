//! Watches a run for the goals that are about how it goes, not how it ends.

use std::collections::BTreeSet;
use std::ops::ControlFlow;

use nalgebra::Point3;

use super::Goal;
use crate::cell::Cell;
use crate::controller::{Output, TaskId};
use crate::lang::action::Bank;
use crate::lang::{Message, msg};
use crate::sim::{Host, Simulation, Transcript};
use crate::wording::Language;

pub struct Witness {
    goals: Vec<Goal>,
    /// One for each goal.
    pub progresses: Vec<GoalProgress>,
    pub transcript: Transcript,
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
}

impl Witness {
    pub fn new(goals: &[Goal]) -> Self {
        let progresses = vec![GoalProgress::default(); goals.len()];
        Self {
            goals: goals.to_vec(),
            progresses,
            transcript: Transcript::default(),
            movers: BTreeSet::new(),
            tip: None,
            held: None,
        }
    }
}

impl Host for Witness {
    fn line(&mut self) -> Option<String> {
        None
    }

    fn key(&mut self) -> Option<char> {
        None
    }

    fn output(&mut self, output: Output) -> ControlFlow<()> {
        if let Some(text) = Language::English.printed(output) {
            self.transcript.push(&text);
        }
        ControlFlow::Continue(())
    }

    fn watch(&mut self, simulation: &Simulation) {
        let controller = simulation.controller();
        let cell = simulation.cell();
        let held = cell.pieces().iter().position(|cube| cube.held);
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
                Goal::Output { .. } | Goal::Visits { .. } => {}
                // These are judged by the end alone.
                Goal::At { .. }
                | Goal::On { .. }
                | Goal::Over { .. }
                | Goal::Prints(_)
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
