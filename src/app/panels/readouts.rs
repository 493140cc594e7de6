//! Where the arm is, in every unit. Typing over any value sends the arm there.

use egui::Ui;

use crate::app::bench::Bench;
use crate::app::geometry::{GRID_MM, teach};
use crate::app::locale::tr;
use crate::app::widgets::{hint, live_field};
use crate::controller::{PanelCommand, PositionName};
use crate::lang::action::{Anchor, COORDINATES, Group, Space};
use crate::robot::{AXES, Counts, Joints, Pose};

pub const JOINTS: [&str; AXES] = ["name-base", "name-shoulder", "name-elbow", "name-pitch", "name-roll"];

pub fn show(ui: &mut Ui, bench: &mut Bench) {
    let model = bench.controller().model().clone();
    let counts = bench.controller().encoders(Group::A);
    let degrees = model.joints(counts).degrees();
    let shown = model.shown_pose(counts);
    let pose = model.pose(counts);
    let width = ((ui.available_width() - 110.0) / 3.0).clamp(52.0, 90.0);
    let to_counts = |counts: Counts| PanelCommand::Record {
        position: PositionName::current(),
        space: Space::Joint,
        anchor: Anchor::Absolute,
        values: counts.0.into(),
    };
    let to_pose = |pose| teach(PositionName::current(), &model, pose);
    let set = |space, index, value| PanelCommand::SetCoordinate {
        position: PositionName::current(),
        space,
        index,
        value,
    };
    let mut commands = Vec::new();

    egui::Grid::new("readouts")
        .spacing([5.0, 3.0])
        .min_col_width(8.0)
        .show(ui, |ui| {
            for heading in [
                String::new(),
                tr!("degrees"),
                tr!("counts"),
                String::new(),
                "mm, °".into(),
            ] {
                ui.weak(heading);
            }
            ui.end_row();
            for axis in 0..AXES {
                let joint = tr!(JOINTS[axis]);
                let letter = COORDINATES[axis];
                ui.label(&joint);
                if let Some(typed) = live_field(
                    ui,
                    &format!("{joint} {}", tr!("degrees")),
                    format!("{:.1}", degrees[axis] + 0.0),
                    width,
                ) {
                    let mut target = degrees;
                    target[axis] = typed;
                    commands.push(to_counts(model.counts(Joints::from_degrees(target))));
                }
                let typed = live_field::<i32>(
                    ui,
                    &format!("{joint} {}", tr!("counts")),
                    counts.0[axis].to_string(),
                    width,
                );
                commands.extend(typed.map(|count| set(Space::Joint, axis, count)));
                ui.label(format!(" {letter}"));
                let typed = live_field::<f64>(ui, letter, format!("{:.1}", f64::from(shown[axis]) / 10.0), width);
                commands.extend(typed.map(|value| set(Space::Cartesian, axis, (value * 10.0).round() as i32)));
                ui.end_row();
            }
        });
    ui.horizontal(|ui| {
        ui.label(tr!("grid-cell")).on_hover_text(tr!("grid-cell-tip"));
        for (axis, letter) in COORDINATES[..3].iter().enumerate() {
            let cell = (pose.tip[axis] / GRID_MM).round() as i32;
            if let Some(typed) =
                live_field::<i32>(ui, &format!("{} {letter}", tr!("grid-cell")), cell.to_string(), 34.0)
            {
                let mut target = pose;
                target.tip[axis] = f64::from(typed) * GRID_MM;
                commands.push(to_pose(target));
            }
        }
        if ui
            .button(tr!("point-down"))
            .on_hover_text(tr!("point-down-tip"))
            .clicked()
        {
            commands.push(to_pose(Pose {
                pitch: -std::f64::consts::FRAC_PI_2,
                ..pose
            }));
        }
    });
    hint(ui, tr!("readouts-hint"));
    for command in commands {
        bench.direct(command);
    }
}
