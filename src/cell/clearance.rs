//! How far the arm can go before it may touch anything. Within that, a tick needs no test for contacts.

use super::mover::travel_mm;
use super::sweep::CONTACT_MM;
use super::{ArmPart, ArmState, Cell, ImpactParty, Solid};
use crate::robot::Frames;

/// More room than this is not looked for.
const AMPLE_MM: f64 = 120.0;
/// The body, the upper arm, the forearm, the wrist, and the gripper with what it holds.
const LINKS: usize = 5;

#[derive(Clone, Debug)]
pub(super) struct Clearance {
    /// As the arm was when it was measured.
    arm: ArmState,
    frames: Frames,
    held: Option<usize>,
    /// For each link, how far its solids reach from its frame, and how far they may go.
    radius_mm: [f64; LINKS],
    room_mm: [f64; LINKS],
}

fn link_of(party: ImpactParty) -> usize {
    match party {
        ImpactParty::Arm(part) => (part as usize).min(ArmPart::Palm as usize),
        _ => ArmPart::Palm as usize,
    }
}

impl Cell {
    /// `None` if the arm touches something. It holds for as long as nothing but the arm moves.
    pub(super) fn measure_clearance(&self) -> Option<Clearance> {
        let held = self.grip.as_ref().map(|grip| grip.piece);
        let arm = self.arm();
        let pedestal = self.build.pedestal(&self.frames);
        let frames = self.frames.all();
        let mut radius_mm = [0.0_f64; LINKS];
        let mut room_mm = [AMPLE_MM; LINKS];
        let parts = ArmPart::ALL.map(ImpactParty::Arm).into_iter().zip(arm);
        // The gripper is the likeliest to be touching, so it goes first.
        for (party, solid) in parts
            .chain(held.map(|piece| (ImpactParty::Piece(piece), self.pieces[piece].solid())))
            .rev()
        {
            let link = link_of(party);
            let free = self.pieces.iter().enumerate().filter(|&(piece, _)| Some(piece) != held);
            let others = free
                .map(|(_, piece)| piece.solid())
                .chain(self.fixtures.iter().copied());
            let bounds = solid.bounds();
            let mut room = room_mm[link].min(bounds.min.z);
            for other in others {
                if bounds.grown(room).may_touch(&other) {
                    room = room.min(solid.gap_to(&other) - CONTACT_MM);
                }
            }
            if room <= 0.0 {
                return None;
            }
            // Where both can move, each gets half of the gap.
            let own = party
                .own_obstacles()
                .iter()
                .map(|&part| (part as usize, &arm[part as usize]));
            let tiers = pedestal.iter().filter(|_| !party.own_obstacles().is_empty());
            for (other_link, other) in own.chain(tiers.map(|tier| (ArmPart::Body as usize, tier))) {
                let half_gap = solid.gap_to(other) / 2.0;
                room = room.min(half_gap);
                room_mm[other_link] = room_mm[other_link].min(half_gap);
            }
            room_mm[link] = room;
            radius_mm[link] = radius_mm[link].max(reach_from(&solid, &frames[link]));
        }
        for tier in &pedestal {
            radius_mm[0] = radius_mm[0].max(reach_from(tier, &frames[0]));
        }
        Some(Clearance {
            arm: self.arm,
            frames: self.frames,
            held,
            radius_mm,
            room_mm,
        })
    }

    pub(super) fn is_within_clearance(&self) -> bool {
        let Some(clearance) = &self.clearance else { return false };
        let fingers_mm = (self.arm.opening_mm - clearance.arm.opening_mm).abs() / 2.0;
        let [before, now] = [clearance.frames.all(), self.frames.all()];
        let has_room = |link: usize| {
            travel_mm(&before[link], &now[link], clearance.radius_mm[link]) + fingers_mm < clearance.room_mm[link]
        };
        self.grip.as_ref().map(|grip| (grip.piece, grip.is_firm())) == clearance.held.map(|piece| (piece, true))
            && self.arm.slide_count == clearance.arm.slide_count
            && (0..LINKS).all(has_room)
    }
}

fn reach_from(solid: &Solid, frame: &nalgebra::Isometry3<f64>) -> f64 {
    (solid.center().coords - frame.translation.vector).norm() + solid.half_mm.norm()
}
