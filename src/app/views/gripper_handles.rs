//! Handles by which the gripper is dragged along X, Y and Z, and rolled. The arm follows as it does a jog key.

use egui::{Align2, Context, Pos2, Stroke, Ui, Vec2, vec2};
use nalgebra::Vector3;

use super::canvas::Canvas;
use crate::app::commands::{CommandQueue, InputCommand};
use crate::app::geometry::ShownAxis;
use crate::app::locale::tr;
use crate::app::state::SimClient;
use crate::app::theme::{AXES, PREVIEW};
use crate::controller::DragGoal;
use crate::lang::action::{COORDINATES, Group};

/// In points from the fingertips. The arrows start clear of what is being grasped.
const ARROW: [f32; 2] = [26.0, 62.0];
const ROLL: usize = 4;
const ROLL_POINTS_PER_DEG: f32 = 2.0;
/// In millimetres or degrees. With Shift it is 1.
const STEP: f64 = 5.0;

#[derive(Default)]
pub struct GripperHandles {
    drag: Option<HandleDrag>,
}

struct HandleDrag {
    pointer_from: Pos2,
    value_from: f64,
    /// How far the pointer goes for a millimetre or a degree. It stays as it began, since the camera may follow.
    unit: Vec2,
    goal: DragGoal,
}

impl GripperHandles {
    pub fn is_dragged(&self) -> bool {
        self.drag.is_some()
    }

    pub fn show(&mut self, ui: &Ui, canvas: &Canvas, sim: &SimClient, commands: &mut CommandQueue) {
        let model = sim.controller().model();
        let tip = sim.snapshot().cell.tip();
        let Some(origin) = canvas.projection.project(tip) else {
            return;
        };
        let axes = ShownAxis::all(model);
        let units = axes.map(|axis| {
            let next = canvas.projection.project(tip + Vector3::ith(axis.table, 1.0));
            next.map_or(Vec2::ZERO, |next| next - origin)
        });
        let longest = units.iter().map(|unit| unit.length()).fold(0.0, f32::max);
        let values = model.acl_pose(model.pose(sim.controller().encoders(Group::A))).0;
        let mut offer = |index: usize, at, unit, color| {
            let letter = COORDINATES[index];
            let Some(knob) = canvas.knob(ui, at, letter, color, &tr!("drag-gripper", letter = letter)) else {
                return;
            };
            if knob.drag_started() {
                let value = values[index] / 10.0;
                self.drag = Some(HandleDrag {
                    pointer_from: ui.input(|input| input.pointer.press_origin()).unwrap_or(at),
                    value_from: value,
                    unit,
                    goal: DragGoal { index, value },
                });
            }
        };
        // An axis that points at the eye would turn the least slip of the hand into a long way.
        for (axis, unit) in axes
            .into_iter()
            .zip(units)
            .filter(|(_, unit)| unit.length() > 0.25 * longest)
        {
            let [start, end] = ARROW.map(|length| origin + unit.normalized() * length);
            canvas
                .painter
                .line_segment([start, end], Stroke::new(2.5, AXES[axis.index]));
            offer(axis.index, end, unit, AXES[axis.index]);
        }
        offer(
            ROLL,
            origin + vec2(-0.6, -0.8) * ARROW[1],
            vec2(ROLL_POINTS_PER_DEG, 0.0),
            PREVIEW,
        );
        self.follow(ui, canvas, commands);
    }

    fn follow(&mut self, ui: &Ui, canvas: &Canvas, commands: &mut CommandQueue) {
        let (Some(drag), Some(pointer)) = (&mut self.drag, ui.input(|input| input.pointer.interact_pos())) else {
            return;
        };
        let moved = (pointer - drag.pointer_from).dot(drag.unit) / drag.unit.length_sq();
        if moved == 0.0 {
            return;
        }
        let step = if ui.input(|input| input.modifiers.shift) {
            1.0
        } else {
            STEP
        };
        let value = ((drag.value_from + f64::from(moved)) / step).round() * step + 0.0;
        if value != drag.goal.value {
            drag.goal.value = value;
            commands.send(InputCommand::Drag(Some(drag.goal)));
        }
        let told = format!("{} {value}", COORDINATES[drag.goal.index]);
        canvas.note(
            Align2::LEFT_BOTTOM,
            pointer + vec2(14.0, -8.0),
            told,
            canvas.palette.accent,
        );
    }

    /// Runs in every frame, since the view may be hidden before the button comes up.
    pub fn end_frame(&mut self, context: &Context, commands: &mut CommandQueue) {
        if !context.input(|input| input.pointer.any_down()) && self.drag.take().is_some() {
            commands.send(InputCommand::Drag(None));
        }
    }
}
