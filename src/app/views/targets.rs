//! Where an exercise wants things to end up.

use egui::Stroke;
use nalgebra::Point3;

use super::canvas::Canvas;
use crate::app::theme::color;
use crate::cell::{CubeSpec, Piece, Solid};
use crate::grading::{Case, Goal};

pub fn draw(canvas: &Canvas, case: &Case) {
    let plain = Stroke::new(1.5, canvas.palette.good);
    for goal in &case.goals {
        match goal {
            Goal::At { cube: Some(name), .. } | Goal::On { cube: name, .. } | Goal::Over { cube: name, .. } => {
                if let Some(it) = target(case, name, case.goals.len()) {
                    canvas.outline(&it.solid(), Stroke::new(1.5, color(it.color)));
                }
            }
            Goal::At { center, .. } => canvas.outline(&Solid::cube((*center).into(), CubeSpec::SIZE_MM), plain),
            Goal::Position { center, .. } => canvas.ring(*center, plain),
            Goal::Visits { points, .. } => {
                for &point in points {
                    canvas.ring(point, plain);
                }
            }
            Goal::Draws { shape, .. } => canvas.line(shape.outline(), Stroke::new(1.0, canvas.palette.good)),
            Goal::Hanoi { pegs, .. } => {
                for &[x, y] in pegs {
                    canvas.ring(Point3::new(x, y, 0.0), plain);
                }
            }
            Goal::AtTick { .. }
            | Goal::Untouched(_)
            | Goal::OutputIs(_)
            | Goal::Uses(_)
            | Goal::Avoids(_)
            | Goal::Loops(_)
            | Goal::Never(_)
            | Goal::Output { .. }
            | Goal::Prints(_)
            | Goal::Variable { .. }
            | Goal::SharedBy(_) => {}
        }
    }
}

/// A cube where its goal puts it; with none, where it starts. `depth` stops goals that go round in a circle.
fn target(case: &Case, name: &str, depth: usize) -> Option<Piece> {
    let mut cube = case.scene.all_pieces().find(|piece| piece.name == name)?;
    let places_it = |goal: &&Goal| !matches!(goal, Goal::AtTick { .. }) && goal.names().first() == Some(&name);
    match case.goals.iter().find(places_it) {
        Some(Goal::At { center, .. }) => cube.pose = (*center).into(),
        Some(Goal::On { support, .. } | Goal::Over { support, .. }) => {
            let fixture = case
                .scene
                .fixed_solids()
                .find(|(name, _)| name == support)
                .map(|(_, solid)| solid);
            let below = fixture.or_else(|| Some(target(case, support, depth.checked_sub(1)?)?.solid()))?;
            cube.pose = [below.center().x, below.center().y, below.top() + cube.height_mm / 2.0].into();
        }
        _ => {}
    }
    Some(cube)
}
