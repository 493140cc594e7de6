//! Notices pieces that fall because of something that the arm did.

use super::{Cell, CellEvent, ImpactParty};

/// A piece that is let go any higher over what is below it has been dropped.
pub const MAX_SET_DOWN_MM: f64 = 10.0;
/// One that ends this much lower than it stood has fallen.
const FALL_MM: f64 = 8.0;

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum FallCause {
    Knock(ImpactParty),
    /// Of the piece with this index.
    Release(usize),
}

/// From a cause until all is still again.
#[derive(Clone, Debug)]
pub(super) struct FallWatch {
    cause: FallCause,
    /// Where each piece stood. `None` for one whose fall would be no news.
    heights_mm: Vec<Option<f64>>,
}

impl Cell {
    /// `loose` is a piece that has just been let go, with how far it is above what is below it.
    fn watch_for_falls(&mut self, cause: FallCause, loose: Option<(usize, f64)>) {
        let height = |index: usize| {
            let solid = self.pieces[index].solid();
            match loose {
                Some((piece, gap_mm)) if piece == index => {
                    (gap_mm <= MAX_SET_DOWN_MM).then(|| solid.center().z - gap_mm)
                }
                _ if self.pieces[index].held || self.physics.is_falling(index) => None,
                _ => Some(solid.center().z),
            }
        };
        let heights_mm = (0..self.pieces.len()).map(height).collect();
        self.fall_watch = Some(FallWatch { cause, heights_mm });
    }

    pub(super) fn note_knock(&mut self, by: ImpactParty) {
        if self.fall_watch.is_none() {
            self.watch_for_falls(FallCause::Knock(by), None);
        }
    }

    pub(super) fn note_unsteady_release(&mut self, piece: usize, gap_mm: f64) {
        self.watch_for_falls(FallCause::Release(piece), Some((piece, gap_mm)));
    }

    /// For a piece that the gripper or a belt is taking elsewhere.
    pub(super) fn excuse_fall(&mut self, piece: usize) {
        if let Some(height) = self
            .fall_watch
            .as_mut()
            .and_then(|watch| watch.heights_mm.get_mut(piece))
        {
            *height = None;
        }
    }

    /// Tells of the first piece to fall, and of no other until all is still.
    pub(super) fn report_fall(&mut self, events: &mut Vec<CellEvent>) {
        let Some(watch) = &mut self.fall_watch else { return };
        let has_fallen = |(piece, height): (&super::Piece, &Option<f64>)| {
            height.is_some_and(|height| piece.pose.translation.z < height - FALL_MM)
        };
        if let Some(piece) = self.pieces.iter().zip(&watch.heights_mm).position(has_fallen) {
            events.push(CellEvent::Fell {
                piece,
                cause: watch.cause,
            });
            watch.heights_mm.clear();
        }
        if !self.physics.is_awake() {
            self.fall_watch = None;
        }
    }
}
