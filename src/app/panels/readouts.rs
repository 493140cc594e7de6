//! Where the arm is, in every unit. Typing over any value sends the arm there.

use egui::Ui;

use crate::app::commands::CommandQueue;
use crate::app::geometry::{GRID_MM, ShownAxis, teach};
use crate::app::locale::tr;
use crate::app::widgets::{hint, live_field};
use crate::controller::{Controller, PanelCommand, PositionName};
use crate::lang::action::{Anchor, COORDINATES, Group, Space};
use crate::robot::{AXES, AclPose, Counts, Joints, Model, Pose};

pub const JOINTS: [&str; AXES] = ["name-base", "name-shoulder", "name-elbow", "name-pitch", "name-roll"];

pub fn show(ui: &mut Ui, controller: &Controller, commands: &mut CommandQueue) {
    let model = controller.model();
    let counts = controller.encoders(Group::A);
    let width = ((ui.available_width() - 110.0) / 3.0).clamp(52.0, 90.0);
    let grid = egui::Grid::new("readouts").spacing([5.0, 3.0]).min_col_width(8.0);
    grid.show(ui, |ui| {
        for heading in ["", &tr!("degrees"), &tr!("counts"), "", "mm, °"] {
            ui.weak(heading);
        }
        ui.end_row();
        for axis in 0..AXES {
            axis_row(ui, axis, width, model, counts, commands);
            ui.end_row();
        }
    });
    ui.horizontal(|ui| grid_cell_row(ui, model, model.pose(counts), commands));
    hint(ui, tr!("readouts-hint"));
}

/// A joint in degrees and in counts, and the Cartesian coordinate with the same index.
fn axis_row(ui: &mut Ui, axis: usize, width: f32, model: &Model, counts: Counts, commands: &mut CommandQueue) {
    let set = |space, value| PanelCommand::SetCoordinate {
        position: PositionName::current(),
        space,
        index: axis,
        value,
    };
    let joint = tr!(JOINTS[axis]);
    ui.label(&joint);

    let mut degrees = model.joints(counts).degrees();
    // The controller has its own way of rounding pitch and roll, and the two columns must agree.
    let tenths = f64::from(model.shown(AclPose(degrees.map(|angle| 10.0 * angle)))[axis]);
    let shown = format!("{:.1}", tenths / 10.0);
    if let Some(typed) = live_field(ui, &format!("{joint} {}", tr!("degrees")), shown, width) {
        degrees[axis] = typed;
        commands.send(PanelCommand::Record {
            position: PositionName::current(),
            space: Space::Joint,
            anchor: Anchor::Absolute,
            values: model.counts(Joints::from_degrees(degrees)).0.into(),
        });
    }

    let shown = counts.0[axis].to_string();
    if let Some(typed) = live_field(ui, &format!("{joint} {}", tr!("counts")), shown, width) {
        commands.send(set(Space::Joint, typed));
    }

    let letter = COORDINATES[axis];
    ui.label(format!(" {letter}"));
    let tenths = f64::from(model.shown_pose(counts)[axis]);
    if let Some(typed) = live_field::<f64>(ui, letter, format!("{:.1}", tenths / 10.0), width) {
        commands.send(set(Space::Cartesian, (typed * 10.0).round() as i32));
    }
}

fn grid_cell_row(ui: &mut Ui, model: &Model, pose: Pose, commands: &mut CommandQueue) {
    ui.label(tr!("grid-cell")).on_hover_text(tr!("grid-cell-tip"));
    for axis in ShownAxis::all(model) {
        let name = format!("{} {}", tr!("grid-cell"), axis.letter());
        let cell = (pose.tip[axis.table] / GRID_MM).round() as i32;
        if let Some(typed) = live_field::<i32>(ui, &name, cell.to_string(), 34.0) {
            let mut target = pose;
            target.tip[axis.table] = f64::from(typed) * GRID_MM;
            commands.send(teach(PositionName::current(), model, target));
        }
    }
    let point_down = ui.button(tr!("point-down")).on_hover_text(tr!("point-down-tip"));
    if point_down.clicked() {
        let target = Pose {
            pitch: -std::f64::consts::FRAC_PI_2,
            ..pose
        };
        commands.send(teach(PositionName::current(), model, target));
    }
}
