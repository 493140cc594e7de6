//! A case's goals as the planner takes them. It knows only where pieces end.

use nalgebra::{Point3, Vector3};

use super::{Case, Goal};
use crate::cell::{Cell, Piece};
use crate::planner::{Destination, PlanGoal};

impl Case {
    pub fn plan_goals(&self, cell: &Cell) -> Vec<PlanGoal> {
        let mut goals = Vec::new();
        let mut places: Vec<(&Piece, Point3<f64>)> = Vec::new();
        for goal in &self.goals {
            match goal {
                Goal::On { cube, support } | Goal::Over { cube, support } => {
                    goals.push(PlanGoal {
                        piece: cube.clone(),
                        destination: Destination::On(support.clone()),
                    });
                }
                Goal::At {
                    cube: Some(name),
                    center,
                    ..
                } => places.extend(cell.piece(name).map(|piece| (piece, *center))),
                Goal::At { cube: None, center, .. } => {
                    let is_free = |piece: &&Piece| {
                        places.iter().all(|(taken, _)| taken.name != piece.name)
                            && self.goals.iter().all(|it| !it.names().contains(&piece.name.as_str()))
                    };
                    // One that is there already, or else the highest, which is the easiest to take.
                    let rank = |piece: &&Piece| {
                        (
                            (piece.solid().center() - center).norm() > 5.0,
                            -piece.center_mm()[2] as i64,
                        )
                    };
                    places.extend(
                        cell.pieces()
                            .iter()
                            .filter(is_free)
                            .min_by_key(rank)
                            .map(|piece| (piece, *center)),
                    );
                }
                _ => {}
            }
        }
        let stays = |piece: &&Piece| places.iter().all(|(placed, _)| placed.name != piece.name);
        let ends: Vec<_> = cell
            .pieces()
            .iter()
            .filter(stays)
            .map(|piece| (piece, piece.solid().center()))
            .chain(places.iter().copied())
            .collect();
        for &(piece, center) in &places {
            let foot = center - Vector3::z() * piece.height_mm / 2.0;
            let below = ends
                .iter()
                .find(|(other, at)| (at + Vector3::z() * other.height_mm / 2.0 - foot).norm() < other.size_mm / 4.0);
            let destination = below.map_or(Destination::At(foot), |(other, _)| Destination::On(other.name.clone()));
            goals.push(PlanGoal {
                piece: piece.name.clone(),
                destination,
            });
        }
        // A piece may have a support and a place. The first is the stricter.
        let mut seen = std::collections::BTreeSet::new();
        goals.retain(|goal| seen.insert(goal.piece.clone()));
        goals
    }
}
