//! Grasping by rule. With friction between pads and cube, whether a pick works would depend on tiny solver errors.
//!
//! All of this works in the frame of the fingertips: X points out of the gripper, and the fingers slide along Y.

use nalgebra::{Isometry3, Vector3};

use super::clearance::Clearances;
use super::statics::shortest_turn;
use super::{Cell, CellEvent, Form, Piece, Solid};

/// The pads must reach this far down a cube's side.
const MIN_BITE_MM: f64 = 6.0;
/// The fingers can square a cube that is turned by this much; the half degree allows for encoder steps.
const MAX_TURN_DEG: f64 = 30.5;
/// Fingers that cannot hold a cube stop this far short of squeezing it.
const CLEARANCE_MM: f64 = 1.0;
/// Two pieces are side by side if, seen from a pad, they overlap by this much each way.
const SHARED_MM: f64 = 2.0;

/// A cube that is let go at more than 20 mm/s is thrown, not set down.
const GENTLE_MM_PER_TICK: f64 = 0.2;

/// Why closing fingers did not get the nearest cube.
#[derive(Clone, Copy, Debug, PartialEq)]
pub enum Miss {
    /// `beyond_mm` is from the fingertips to the cube along the gripper, and `aside_mm` from its centre to the
    /// gripper's axis; each is 0 if it was good enough. `downwards` says that beyond means below.
    Away {
        beyond_mm: f64,
        aside_mm: f64,
        downwards: bool,
    },
    Shallow {
        bite_mm: f64,
    },
    /// The cube is further into the hand than the pads.
    Behind {
        by_mm: f64,
    },
    Turned {
        by_deg: f64,
    },
    /// The fingers were not open as wide as the cube.
    Wide {
        size_mm: f64,
    },
    /// Another piece, with this index, is beside it between the fingers.
    Crowded {
        other: usize,
    },
}

#[derive(Clone, Debug)]
pub(super) struct Grip {
    pub piece: usize,
    /// Where the cube was when the first pad touched it, and at what opening.
    touched: Isometry3<f64>,
    touched_at_mm: f64,
    /// Where it is once it is centred and squared.
    seated: Isometry3<f64>,
    width_mm: f64,
    firm: bool,
    /// How far the cube went in the last tick.
    pub velocity: Vector3<f64>,
    /// The height of its centre when it was grasped, and how far it has been dragged there.
    pub taken_at_mm: f64,
    pub scraped_mm: f64,
}

impl Grip {
    pub fn on_piece(self, piece: usize) -> Self {
        Self { piece, ..self }
    }

    pub fn is_firm(&self) -> bool {
        self.firm
    }

    /// Whether nothing about it changes while the arm stands still.
    pub fn is_steady(&self) -> bool {
        self.firm && self.velocity == Vector3::zeros()
    }

    /// Where the cube is at an opening: the pads slide it into place as they close.
    pub fn hold(&self, opening_mm: f64) -> Isometry3<f64> {
        if opening_mm <= self.width_mm {
            return self.seated;
        }
        let progress = ((self.touched_at_mm - opening_mm) / (self.touched_at_mm - self.width_mm)).max(0.0);
        let center = self
            .touched
            .translation
            .vector
            .lerp(&self.seated.translation.vector, progress);
        Isometry3::from_parts(
            center.into(),
            self.touched.rotation.nlerp(&self.seated.rotation, progress),
        )
    }
}

/// A cube as the fingers see it.
struct PieceFromFingers {
    solid: Solid,
    center: Vector3<f64>,
    extents: Vector3<f64>,
    /// The normal of the face that is nearest to square with the pads.
    face: Vector3<f64>,
}

impl PieceFromFingers {
    fn bite_mm(&self) -> f64 {
        self.extents.x - self.center.x
    }

    /// Between the pads, once it is squared.
    fn size_mm(&self) -> f64 {
        let is_held_by_its_ends = (self.solid.pose * Vector3::z()).dot(&self.face).abs() > 0.5;
        2.0 * if is_held_by_its_ends {
            self.solid.half_mm.z
        } else {
            self.solid.half_mm.x
        }
    }

    /// Along the pads' width.
    fn breadth_mm(&self) -> f64 {
        match self.solid.form {
            Form::Box => self.size_mm(),
            Form::Cylinder => 2.0 * self.extents.z,
        }
    }

    fn seated(&self) -> Isometry3<f64> {
        let center = Vector3::new(self.center.x, 0.0, self.center.z);
        Isometry3::from_parts(
            center.into(),
            shortest_turn(self.face, Vector3::y()) * self.solid.pose.rotation,
        )
    }
}

impl Cell {
    pub(super) fn work_fingers(&mut self, before_mm: f64, events: &mut Vec<CellEvent>) {
        let closing = self.arm.opening_mm < before_mm && !self.arm.is_opened;
        if closing && self.grip.is_none() {
            self.close_on_pieces(before_mm, events);
        }
        let Some(grip) = &mut self.grip else { return };
        let piece = &mut self.pieces[grip.piece];
        if closing && self.arm.opening_mm <= grip.width_mm {
            self.arm.opening_mm = grip.width_mm;
            events.push(CellEvent::Stalled {
                opening_mm: grip.width_mm,
            });
            if !grip.firm {
                events.push(CellEvent::Grasped {
                    piece: piece.name.clone(),
                });
            }
            grip.firm = true;
            piece.held = true;
        } else if self.arm.opening_mm > before_mm || self.arm.is_opened || !(closing || grip.firm) {
            let index = grip.piece;
            let next = self.frames.tip * grip.hold(before_mm);
            // An arm that has just arrived throws nothing, however long its last step was.
            let has_stopped = (next.translation.vector - piece.pose.translation.vector).norm() < 1e-9;
            let velocity = if has_stopped { Vector3::zeros() } else { grip.velocity };
            let was_firm = grip.firm;
            let name = piece.name.clone();
            self.grip = None;
            self.clearances = Clearances::default();
            piece.held = false;
            let height_mm = self.pieces[index].solid().bottom() - self.support(index).height_mm;
            if was_firm {
                events.push(CellEvent::Released { piece: name, height_mm });
            }
            self.physics.rearrange();
            self.wake_passengers(index);
            self.abandon_drops();
            if velocity.norm() > GENTLE_MM_PER_TICK || !self.let_go(&[index]) {
                self.physics.throw(index, velocity);
                self.note_unsteady_release(index, height_mm);
            }
        }
    }

    /// What rested on a held piece must follow it when it is set down.
    fn wake_passengers(&mut self, index: usize) {
        let solid = self.pieces[index].solid();
        for other in (0..self.pieces.len()).filter(|&other| other != index) {
            if solid.props_up(&self.pieces[other].solid()) {
                self.physics.wake(other);
            }
        }
    }

    /// The cube nearest to the pads, and why closing the fingers now would not get it, if it would not.
    pub fn grasp_outlook(&self) -> Option<(&Piece, Option<Miss>)> {
        let (index, piece) = self.nearest_to_pads().filter(|_| self.grip.is_none())?;
        Some((piece, self.miss(index, &self.sight(piece), self.arm.opening_mm)))
    }

    fn nearest_to_pads(&self) -> Option<(usize, &Piece)> {
        let pads = self.frames.tip * nalgebra::Point3::new(-self.build.pad_length / 2.0, 0.0, 0.0);
        let distance = |piece: &Piece| (piece.solid().center() - pads).norm();
        self.pieces
            .iter()
            .enumerate()
            .min_by(|(_, a), (_, b)| distance(a).total_cmp(&distance(b)))
    }

    fn close_on_pieces(&mut self, before_mm: f64, events: &mut Vec<CellEvent>) {
        let Some((index, piece)) = self.nearest_to_pads() else {
            return;
        };
        let name = &self.pieces[index].name;
        let seen = self.sight(piece);

        let touches_at_mm = 2.0 * (seen.center.y.abs() + seen.extents.y) + CLEARANCE_MM;
        let Some(why) = self.miss(index, &seen, before_mm) else {
            if self.arm.opening_mm <= touches_at_mm {
                let touched = seen.solid.pose;
                let seated = seen.seated();
                let width_mm = seen.size_mm();
                let touched_at_mm = before_mm.max(width_mm + f64::EPSILON.sqrt());
                let velocity = Vector3::zeros();
                self.grip = Some(Grip {
                    piece: index,
                    touched,
                    touched_at_mm,
                    seated,
                    width_mm,
                    firm: false,
                    velocity,
                    taken_at_mm: self.pieces[index].pose.translation.z,
                    scraped_mm: 0.0,
                });
                self.physics.rearrange();
                self.abandon_drops();
                self.excuse_fall(index);
            }
            return;
        };
        let stops_at_mm = if self.is_in_the_way(&seen, before_mm) {
            let beside = self.beside(index, &seen, before_mm).map(|(_, other)| other.extents.y);
            2.0 * (seen.extents.y + beside.sum::<f64>()) + CLEARANCE_MM
        } else {
            0.0
        };
        if self.arm.opening_mm <= stops_at_mm {
            self.arm.opening_mm = stops_at_mm.min(before_mm);
            events.push(CellEvent::Stalled {
                opening_mm: self.arm.opening_mm,
            });
            events.push(CellEvent::Missed {
                piece: name.clone(),
                why,
            });
        }
    }

    fn sight(&self, piece: &Piece) -> PieceFromFingers {
        let solid = piece.solid().at(self.frames.tip.inv_mul(&piece.pose));
        PieceFromFingers {
            solid,
            center: solid.center().coords,
            extents: solid.extents(),
            face: solid.face_towards(1),
        }
    }

    /// Whether the fingers would squeeze some part of the cube, well or badly.
    fn is_in_the_way(&self, seen: &PieceFromFingers, opening_mm: f64) -> bool {
        seen.bite_mm() > 0.0
            && seen.center.x + seen.extents.x > -self.build.finger_length
            && seen.center.z.abs() < seen.extents.z + self.build.finger_width / 2.0
            && seen.center.y.abs() < opening_mm / 2.0
    }

    /// The other pieces that the fingers would press against this one.
    fn beside(
        &self,
        index: usize,
        seen: &PieceFromFingers,
        opening_mm: f64,
    ) -> impl Iterator<Item = (usize, PieceFromFingers)> {
        let is_room_for_more = seen.size_mm() < opening_mm;
        let reach_mm = opening_mm + self.build.finger_length;
        let near = self.pieces.iter().enumerate().filter(move |&(other, piece)| {
            other != index && is_room_for_more && (piece.solid().center() - self.tip()).norm() < reach_mm
        });
        near.map(|(other, piece)| (other, self.sight(piece)))
            .filter(move |(_, other)| {
                let shared = seen.extents + other.extents - (seen.center - other.center).abs();
                self.is_in_the_way(other, opening_mm) && shared.x > SHARED_MM && shared.z > SHARED_MM
            })
    }

    fn miss(&self, index: usize, seen: &PieceFromFingers, opening_mm: f64) -> Option<Miss> {
        let size_mm = seen.size_mm();
        let bite_mm = seen.bite_mm();
        let centred =
            seen.center.z.abs() <= 0.375 * seen.breadth_mm() && seen.center.y.abs() < opening_mm.max(size_mm) / 2.0;
        let behind_mm = -self.build.pad_length - (seen.center.x + seen.extents.x);
        let turned_deg = libm::acos(seen.face.y.min(1.0)).to_degrees();
        if !centred || bite_mm <= 0.0 {
            let aside_mm = if centred {
                0.0
            } else {
                libm::hypot(seen.center.y, seen.center.z)
            };
            let downwards = (self.frames.tip * Vector3::x()).z < -0.7;
            Some(Miss::Away {
                beyond_mm: (-bite_mm).max(0.0),
                aside_mm,
                downwards,
            })
        } else if bite_mm < MIN_BITE_MM.min(size_mm / 4.0) {
            Some(Miss::Shallow { bite_mm })
        } else if behind_mm > 0.0 {
            Some(Miss::Behind { by_mm: behind_mm })
        } else if opening_mm < size_mm - CLEARANCE_MM {
            Some(Miss::Wide { size_mm })
        } else if let Some((other, _)) = self.beside(index, seen, opening_mm).next() {
            Some(Miss::Crowded { other })
        } else {
            (turned_deg > MAX_TURN_DEG).then_some(Miss::Turned { by_deg: turned_deg })
        }
    }
}
