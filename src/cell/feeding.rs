//! Feeders at work.

use std::sync::Arc;

use super::{Cell, GravityFeeder, Piece};

#[derive(Clone, Copy, Debug, Default)]
pub struct Feeding {
    supplied: u32,
    ticks_left: u32,
}

impl Cell {
    pub(super) fn feed(&mut self) {
        for (index, supply) in Arc::clone(&self.scene).supplies().enumerate() {
            let Feeding { supplied, ticks_left } = self.machines.feeders[index];
            if supplied == supply.count || supply.output.is_some_and(|output| !self.machines.wiring.is_on(output)) {
                continue;
            }
            let is_clear = self.pieces.iter().all(|piece| !supply.place.collides(&piece.solid()))
                && self
                    .arm()
                    .iter()
                    .chain(&self.pedestal())
                    .all(|part| !supply.place.collides(part));
            self.machines.busy |= is_clear;
            self.machines.feeders[index] = if !is_clear {
                Feeding {
                    supplied,
                    ticks_left: if supplied == 0 { 0 } else { supply.delay_ticks },
                }
            } else if ticks_left > 0 {
                Feeding {
                    supplied,
                    ticks_left: ticks_left - 1,
                }
            } else {
                self.pieces.push(supply.piece(supplied));
                self.physics.rearrange();
                self.abandon_drops();
                self.let_go(&[self.pieces.len() - 1]);
                Feeding {
                    supplied: supplied + 1,
                    ticks_left: supply.delay_ticks,
                }
            };
        }
    }

    /// Those that can be seen in the chutes. They are part of their chute until they reach its tray.
    pub fn waiting_pieces(&self) -> Vec<Piece> {
        let states = &self.machines.feeders[self.scene.feeders.len()..];
        let mut waiting = Vec::new();
        for (feeder, state) in self.scene.gravity_feeders.iter().zip(states) {
            let supply = feeder.supply();
            let elapsed = 1.0 - f64::from(state.ticks_left) / f64::from(supply.delay_ticks);
            for (rank, index) in (0..GravityFeeder::SHOWN).zip(state.supplied..supply.count) {
                let slid = if state.supplied == 0 { 0.0 } else { elapsed.powi(4) };
                waiting.push(Piece {
                    pose: feeder.waiting_pose(f64::from(rank) - slid),
                    ..supply.piece(index)
                });
            }
        }
        waiting
    }
}
