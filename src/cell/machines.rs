//! The equipment at work: its wiring, its sensors and the paper.

use std::collections::BTreeMap;
use std::sync::Arc;

use nalgebra::Point3;

use super::carrying::Slip;
use super::feeding::Feeding;
use super::surface::Surface;
use super::{Cell, CellEvent, Conveyor, Scene};
use crate::robot::TICKS_PER_SECOND;

const INK_STEP_MM: f64 = 0.5;
const MAX_INK_POINTS: usize = 50_000;

/// What the controller drives besides the arm.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub struct Wiring {
    /// Bit 0 is output 1.
    pub outputs: u16,
    /// The counts of axes 7 to 11.
    pub axes: [i32; 5],
}

impl Wiring {
    pub(super) fn is_on(self, output: u8) -> bool {
        self.outputs >> (output - 1) & 1 == 1
    }

    pub fn count(self, axis: u8) -> f64 {
        self.axes[usize::from(axis) - 7].into()
    }

    /// How far a belt goes in the tick in which the wiring changes from `before` to this.
    fn belt_step(self, before: Self, belt: &Conveyor) -> f64 {
        match (belt.output.zip(belt.speed_mm_s), belt.axis.zip(belt.counts_per_mm)) {
            (Some((output, speed)), _) if self.is_on(output) => speed / TICKS_PER_SECOND,
            (_, Some((axis, scale))) => (self.count(axis) - before.count(axis)) / scale,
            _ => 0.0,
        }
    }
}

/// A point of a drawing, and whether a stroke starts there.
#[derive(Clone, Copy, Debug, PartialEq)]
pub struct PenPoint {
    pub at: Point3<f64>,
    pub starts: bool,
}

#[derive(Clone, Debug, Default)]
pub(super) struct Machines {
    pub wiring: Wiring,
    /// Something was carried or about to be fed in the last tick.
    pub busy: bool,
    belt_travel_mm: Vec<f64>,
    /// By the piece's index.
    pub slips: BTreeMap<usize, Slip>,
    /// One for each of the scene's supplies.
    pub feeders: Vec<Feeding>,
    /// The inputs that a sensor holds on. Bit 0 is input 1.
    sensed: u16,
    ink: Arc<Vec<PenPoint>>,
    pen_down: bool,
}

impl Machines {
    /// For when something has come near that may have freed a stuck piece.
    pub fn forget_slips(&mut self) {
        self.slips.clear();
    }

    pub fn new(scene: &Scene, wiring: Wiring) -> Self {
        let belt_travel_mm = vec![0.0; scene.conveyors.len()];
        let feeders = vec![Feeding::default(); scene.supplies().count()];
        Self {
            wiring,
            belt_travel_mm,
            feeders,
            ..Self::default()
        }
    }
}

impl Cell {
    pub fn belt_travel_mm(&self) -> &[f64] {
        &self.machines.belt_travel_mm
    }

    /// As the equipment last ran by it.
    pub fn wiring(&self) -> Wiring {
        self.machines.wiring
    }

    pub fn has_running_machine(&self) -> bool {
        self.scene
            .conveyors
            .iter()
            .filter_map(|belt| belt.output)
            .any(|output| self.machines.wiring.is_on(output))
    }

    pub fn ink(&self) -> &[PenPoint] {
        &self.machines.ink
    }

    /// Whether the wiring has changed since the equipment last ran.
    pub fn has_new_wiring(&self, wiring: impl FnOnce() -> Wiring) -> bool {
        self.scene.has_machines() && wiring() != self.machines.wiring
    }

    /// Takes on the wiring, and gives the belts and tables that it moves.
    pub(super) fn drive_surfaces(&mut self, wiring: Wiring) -> Vec<Surface> {
        let before = std::mem::replace(&mut self.machines.wiring, wiring);
        let mut surfaces = Vec::new();
        for (index, belt) in self.scene.conveyors.iter().enumerate() {
            let step_mm = wiring.belt_step(before, belt);
            self.machines.belt_travel_mm[index] += step_mm;
            let fixture = self.scene.boxes.len() + index;
            surfaces.push(Surface {
                fixture,
                solid: self.fixtures[fixture],
                step_mm,
            });
        }
        for (index, table) in self.scene.rotary_tables.iter().enumerate() {
            let turn = table
                .degrees(wiring.count(table.axis) - before.count(table.axis))
                .to_radians();
            let fixture = self.scene.boxes.len() + self.scene.conveyors.len() + index;
            surfaces.push(Surface {
                fixture,
                solid: self.fixtures[fixture],
                step_mm: turn * table.diameter_mm / 2.0,
            });
        }
        surfaces.retain(|surface| surface.step_mm != 0.0);
        surfaces
    }

    /// Reports an input only when its sensors change, so that in between a click can override it.
    pub fn sense(&mut self, events: &mut Vec<CellEvent>) {
        let seeing = self
            .scene
            .sensors
            .iter()
            .filter(|sensor| self.pieces.iter().any(|piece| sensor.sees(piece)));
        let pressed = (self.scene.gravity_feeders.iter())
            .filter(|feeder| self.pieces.iter().any(|piece| feeder.is_pressed_by(piece)));
        let inputs = seeing
            .map(|sensor| sensor.input)
            .chain(pressed.map(|feeder| feeder.input));
        let sensed = inputs.fold(0_u16, |inputs, input| inputs | 1 << (input - 1));
        let changed = std::mem::replace(&mut self.machines.sensed, sensed) ^ sensed;
        if changed != 0 {
            let bits = (0..16).filter(|bit| changed >> bit & 1 == 1);
            events.extend(bits.map(|bit| CellEvent::Sensed {
                input: bit + 1,
                on: sensed >> bit & 1 == 1,
            }));
        }
    }

    pub(super) fn draw(&mut self) {
        let tip = self.frames.tip * Point3::origin();
        let machines = &mut self.machines;
        let paper = self.scene.papers.iter().find(|paper| paper.is_touched_by(tip));
        let starts = !std::mem::replace(&mut machines.pen_down, paper.is_some());
        if let Some(at) = paper.map(|paper| Point3::new(tip.x, tip.y, paper.center_mm[2]))
            && machines.ink.len() < MAX_INK_POINTS
            && (starts
                || machines
                    .ink
                    .last()
                    .is_some_and(|last| (last.at - at).norm() >= INK_STEP_MM))
        {
            Arc::make_mut(&mut machines.ink).push(PenPoint { at, starts });
        }
    }

    /// Carries over from before an edit of the scene what does not belong to any one object.
    pub(super) fn keep_machines(&mut self, old: &Self) {
        let Machines { sensed, ink, .. } = old.machines.clone();
        self.machines = Machines {
            sensed,
            ink,
            busy: true,
            ..self.machines.clone()
        };
    }
}
