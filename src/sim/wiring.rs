//! What the cell is told of the controller, and the controller of the cell.

use crate::cell::{ArmState, Scene, Wiring};
use crate::controller::{Controller, Mechanism, Peripheral};
use crate::lang::action::Bank;

pub fn arm_state(controller: &Controller) -> ArmState {
    let axes = controller.axes();
    ArmState {
        counts: axes.true_counts(),
        slide_count: axes.slide_count(),
        opening_mm: axes.fingers().opening_mm(),
        is_opened: axes.fingers().is_opened(),
    }
}

pub fn wiring(controller: &Controller) -> Wiring {
    Wiring {
        outputs: controller.io().bits(Bank::Out),
        axes: [7, 8, 9, 10, 11].map(|axis| controller.axes().true_count(axis)),
    }
}

pub fn peripherals(scene: &Scene) -> Vec<Peripheral> {
    let slides = scene.slidebase.iter().map(|slide| Peripheral {
        axis: slide.axis.into(),
        mechanism: Mechanism::Slide {
            last_count: slide.last_count(),
        },
    });
    let tables = scene.rotary_tables.iter().map(|table| Peripheral {
        axis: table.axis.into(),
        mechanism: Mechanism::Turntable {
            counts_per_turn: libm::round(4.0 * table.counts_per_90) as i32,
        },
    });
    slides.chain(tables).collect()
}
