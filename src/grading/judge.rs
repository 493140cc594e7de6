//! Decides, at the end of a run, whether each goal holds, and if not, why.

use nalgebra::Point3;

use super::goal::{ShapeKind, TABLE};
use super::witness::{GoalProgress, Witness, distance_to_segment};
use super::{Goal, Shape, Shortfall, printed};
use crate::cell::{Cell, PenPoint, Piece};
use crate::controller::Controller;
use crate::lang::action::Bank;
use crate::lang::{Diagnostic, Message, msg};
use crate::sim::Simulation;

type Verdict = Result<(), Shortfall>;

/// How much of a program's output a reason quotes.
const QUOTED_LETTERS: usize = 60;

pub fn failures(
    goals: &[Goal],
    simulation: &Simulation,
    witness: &Witness,
    diagnostics: &[Diagnostic],
) -> Vec<Shortfall> {
    let judge = Judge {
        diagnostics,
        goals,
        controller: simulation.controller(),
        cell: simulation.cell(),
        witness,
    };
    let verdicts = goals
        .iter()
        .zip(&witness.progresses)
        .map(|(goal, progress)| match &progress.breach {
            Some(breach) => Err(breach.clone().into()),
            None => judge.goal(goal, progress),
        });
    verdicts.chain([judge.stray_ink()]).filter_map(Result::err).collect()
}

struct Judge<'a> {
    goals: &'a [Goal],
    controller: &'a Controller,
    cell: &'a Cell,
    witness: &'a Witness,
    diagnostics: &'a [Diagnostic],
}

fn require(holds: bool, otherwise: impl FnOnce() -> Message) -> Verdict {
    if holds { Ok(()) } else { Err(otherwise().into()) }
}

fn spell(point: Point3<f64>) -> String {
    format!(
        "({:.0}, {:.0}, {:.0})",
        point.x.round() + 0.0,
        point.y.round() + 0.0,
        point.z.round() + 0.0
    )
}

impl Judge<'_> {
    fn goal(&self, goal: &Goal, progress: &GoalProgress) -> Verdict {
        match goal {
            Goal::At {
                cube: Some(name),
                center,
                tolerance_mm,
            } => {
                let (index, cube) = self.placed(name)?;
                let mm = (cube.solid().center() - center).norm();
                require(mm <= *tolerance_mm, || {
                    msg!(
                        "goal-at",
                        cube = name,
                        lies = self.lies(index),
                        mm = mm,
                        target = spell(*center)
                    )
                })
            }
            Goal::At {
                cube: None,
                center,
                tolerance_mm,
            } => {
                let is_there = |cube: &Piece| !cube.held && (cube.solid().center() - center).norm() <= *tolerance_mm;
                require(self.cell.pieces().iter().any(is_there), || {
                    msg!("goal-at-any", target = spell(*center))
                })
            }
            Goal::On { cube, support } => self.stands(cube, support, 1),
            Goal::Over { cube, support } => self.stands(cube, support, self.cell.pieces().len()),
            Goal::Output { line, on, at_tick } => {
                let found = progress
                    .output
                    .unwrap_or_else(|| self.controller.io().is_on(Bank::Out, *line));
                let when = at_tick.map_or_else(|| msg!("goal-at-end"), |tick| msg!("goal-at-tick", tick = tick));
                require(found == *on, || {
                    msg!(
                        "goal-output",
                        output = line.get(),
                        found = i32::from(found),
                        wanted = i32::from(*on),
                        when = when
                    )
                })
            }
            Goal::Prints(text) => require(printed::contains(self.witness.transcript.text(), text), || {
                let last_line = self
                    .witness
                    .transcript
                    .text()
                    .trim()
                    .lines()
                    .next_back()
                    .unwrap_or_default();
                msg!(
                    "goal-prints",
                    text = text,
                    last = last_line.chars().take(QUOTED_LETTERS).collect::<String>()
                )
            }),
            Goal::Variable { name, value } => {
                let found = self
                    .controller
                    .memory()
                    .globals()
                    .find(|(symbol, _)| symbol.name == *name)
                    .map(|(_, values)| values[0]);
                let found = found.ok_or_else(|| msg!("goal-no-variable", name = name))?;
                require(found == *value, || {
                    msg!("goal-variable", name = name, found = found, wanted = *value)
                })
            }
            Goal::Position {
                name,
                center,
                tolerance_mm,
            } => {
                let counts = self
                    .controller
                    .image()
                    .symbols
                    .find_slot(name)
                    .and_then(|slot| self.controller.eval().counts_of(slot).ok());
                let tip = self
                    .controller
                    .model()
                    .pose(counts.ok_or_else(|| msg!("goal-no-position", name = name))?)
                    .tip;
                let mm = (tip - center).norm();
                require(mm <= *tolerance_mm, || {
                    msg!("goal-position", name = name, mm = mm, target = spell(*center))
                })
            }
            Goal::Visits { points, .. } => points.get(progress.visited).map_or(Ok(()), |&point| {
                Err(msg!(
                    "goal-visits",
                    number = progress.visited + 1,
                    target = spell(point),
                    mm = progress.nearest_mm.unwrap_or(0.0)
                )
                .into())
            }),
            Goal::Draws { shape, tolerance_mm } => self.drawn(shape, *tolerance_mm),
            Goal::SharedBy(wanted) => {
                let found = self.witness.movers.len();
                require(found >= *wanted, || {
                    msg!("goal-shared", found = found, wanted = *wanted)
                })
            }
            Goal::AtTick {
                cube,
                center,
                tolerance_mm,
                tick,
            } => {
                let found = progress.center.ok_or_else(|| msg!("goal-unfed", cube = cube))?;
                let mm = (found - center).norm();
                require(mm <= *tolerance_mm, || {
                    msg!(
                        "goal-at-then",
                        cube = cube,
                        tick = *tick,
                        mm = mm,
                        target = spell(*center)
                    )
                })
            }
            Goal::OutputIs(text) => self.output_is(text),
            Goal::Uses(keyword) => require(self.witness.usage.first(*keyword).is_some(), || {
                msg!("goal-unused", command = keyword.name())
            }),
            Goal::Avoids(keyword) => match self.witness.usage.first(*keyword) {
                Some(place) => Err(Diagnostic::error(msg!("goal-used", command = keyword.name()))
                    .at(place.clone())
                    .into()),
                None => Ok(()),
            },
            Goal::Loops(wanted) => {
                let found = self.witness.usage.loops();
                require(found >= *wanted, || msg!("goal-loops", found = found, wanted = *wanted))
            }
            Goal::Never(code) => match self.diagnostics.iter().find(|diagnostic| diagnostic.code() == code) {
                Some(warning) => Err(warning.clone().into()),
                None => Ok(()),
            },
            Goal::Hanoi { .. } | Goal::Untouched(_) => Ok(()),
        }
    }

    fn output_is(&self, wanted: &str) -> Verdict {
        let found = self.witness.transcript.text().trim();
        let quote = |text: &str| {
            let start: String = text.trim().chars().take(QUOTED_LETTERS).collect();
            start.replace('\n', " ⏎ ") + if start.len() < text.trim().len() { "..." } else { "" }
        };
        require(printed::is_just(found, wanted), || {
            msg!("goal-output-is", found = quote(found), wanted = quote(wanted))
        })
    }

    /// A cube that is still in the gripper has not been placed anywhere.
    fn placed(&self, name: &str) -> Result<(usize, &Piece), Shortfall> {
        let found = self
            .cell
            .pieces()
            .iter()
            .enumerate()
            .find(|(_, cube)| cube.name == name);
        let (index, cube) = found.ok_or_else(|| msg!("goal-unfed", cube = name))?;
        require(!cube.held, || msg!("goal-held", cube = name)).map(|()| (index, cube))
    }

    /// The names of what a cube stands on, from the top down. Empty if it hangs, as it may on the arm.
    fn column(&self, index: usize) -> impl Iterator<Item = &str> {
        let bears = |index: usize| {
            let support = self.cell.support(index);
            (self.cell.pieces()[index].solid().bottom() - support.height_mm < 3.0).then_some(support)
        };
        let supports = std::iter::successors(bears(index), move |support| bears(support.piece?));
        supports.map(|support| self.cell.name_of(&support).unwrap_or(TABLE))
    }

    fn lies(&self, index: usize) -> Message {
        match self.column(index).next() {
            Some(TABLE) => msg!("goal-on-table"),
            Some(name) => msg!("goal-on", name = name),
            None => msg!("goal-in-air"),
        }
    }

    fn stands(&self, name: &str, support: &str, levels: usize) -> Verdict {
        let (index, cube) = self.placed(name)?;
        require(self.column(index).take(levels).any(|found| found == support), || {
            let cubes = self.cell.pieces().iter().map(|cube| (cube.name.as_str(), cube.solid()));
            match cubes
                .chain(self.cell.scene().fixed_solids())
                .find(|(name, _)| *name == support)
            {
                Some((_, other)) => {
                    let mm = (cube.solid().center() - other.center()).norm();
                    msg!(
                        "goal-at",
                        cube = name,
                        lies = self.lies(index),
                        mm = mm,
                        target = support
                    )
                }
                None => msg!("goal-not-on", cube = name, lies = self.lies(index), support = support),
            }
        })
    }

    fn drawn(&self, shape: &Shape, tolerance_mm: f64) -> Verdict {
        let strokes = self
            .cell
            .ink()
            .windows(2)
            .filter(|pair| !pair[1].starts)
            .map(|pair| [pair[0].at, pair[1].at]);
        let is_inked = |point: &Point3<f64>| {
            strokes
                .clone()
                .any(|stroke| distance_to_segment(*point, stroke) <= tolerance_mm)
        };
        let name = if shape.kind == ShapeKind::Square {
            msg!("shape-square")
        } else {
            msg!("shape-circle")
        };
        shape.outline().find(|point| !is_inked(point)).map_or(Ok(()), |gap| {
            Err(msg!("goal-gap", shape = name, target = spell(gap)).into())
        })
    }

    /// Ink away from every shape fails, or colouring in the whole sheet would pass.
    fn stray_ink(&self) -> Verdict {
        let shapes = self.goals.iter().filter_map(|goal| {
            if let Goal::Draws { shape, tolerance_mm } = goal {
                Some((shape, *tolerance_mm))
            } else {
                None
            }
        });
        let is_stray = |ink: &&PenPoint| {
            shapes
                .clone()
                .all(|(shape, tolerance_mm)| shape.distance(ink.at) > tolerance_mm)
        };
        let stray = self
            .cell
            .ink()
            .iter()
            .find(is_stray)
            .filter(|_| shapes.clone().next().is_some());
        stray.map_or(Ok(()), |ink| Err(msg!("goal-stray", target = spell(ink.at)).into()))
    }
}
