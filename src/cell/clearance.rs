//! How far the arm can go before it may touch anything. Within that, a tick needs no test for contacts.

use nalgebra::Isometry3;

use super::mover::travel_mm;
use super::sweep::CONTACT_MM;
use super::{ArmPart, Cell, ImpactParty, Solid};
use crate::robot::Frames;

/// More room than this is not looked for.
const AMPLE_MM: f64 = 150.0;
/// The body, the upper arm, the forearm, the wrist, and the gripper with what it holds.
const LINKS: usize = 5;

/// They hold for as long as nothing but the arm moves. The two run out at very different rates, so each is measured alone.
#[derive(Clone, Debug, Default)]
pub(super) struct Clearances {
    from_itself: Option<Clearance>,
    from_the_cell: Option<Clearance>,
}

#[derive(Clone, Debug)]
struct Clearance {
    /// As the arm was when it was measured.
    frames: Frames,
    opening_mm: f64,
    held: Option<usize>,
    /// For each link, how far its solids reach from its frame, and how far they may go.
    radius_mm: [f64; LINKS],
    room_mm: [f64; LINKS],
}

impl Clearance {
    fn allows(&self, frames: &Frames, opening_mm: f64) -> bool {
        let fingers_mm = (opening_mm - self.opening_mm).abs() / 2.0;
        let [from, to] = [self.frames.all(), frames.all()];
        (0..LINKS).all(|link| travel_mm(from[link], to[link], self.radius_mm[link]) + fingers_mm < self.room_mm[link])
    }

    fn limit(&mut self, link: usize, solid: &Solid, room_mm: f64) {
        self.room_mm[link] = self.room_mm[link].min(room_mm);
        self.radius_mm[link] = self.radius_mm[link].max(reach_from(solid, self.frames.all()[link]));
    }
}

fn reach_from(solid: &Solid, frame: &Isometry3<f64>) -> f64 {
    (solid.center().coords - frame.translation.vector).norm() + solid.half_mm.norm()
}

fn link_of(party: ImpactParty) -> usize {
    match party {
        ImpactParty::Arm(part) => (part as usize).min(ArmPart::Palm as usize),
        _ => ArmPart::Palm as usize,
    }
}

impl Cell {
    /// Whether the arm has surely touched nothing on its way from these frames and this opening.
    pub(super) fn has_kept_clear(&mut self, frames: &Frames, opening_mm: f64) -> bool {
        let held = self.grip.as_ref().map(|grip| grip.piece);
        let holds = |cell: &Self, clearance: &Option<Clearance>| {
            clearance
                .as_ref()
                .is_some_and(|it| it.held == held && it.allows(&cell.frames, cell.arm.opening_mm))
        };
        let covers_the_way =
            |clearance: &Option<Clearance>| clearance.as_ref().is_some_and(|it| it.allows(frames, opening_mm));
        if !holds(self, &self.clearances.from_the_cell) {
            self.clearances.from_the_cell = self.clearance_from_the_cell();
            if !covers_the_way(&self.clearances.from_the_cell) {
                return false;
            }
        }
        if !holds(self, &self.clearances.from_itself) {
            self.clearances.from_itself = Some(self.clearance_from_itself());
            return covers_the_way(&self.clearances.from_itself);
        }
        true
    }

    fn ample_clearance(&self) -> Clearance {
        Clearance {
            frames: self.frames,
            opening_mm: self.arm.opening_mm,
            held: self.grip.as_ref().map(|grip| grip.piece),
            radius_mm: [0.0; LINKS],
            room_mm: [AMPLE_MM; LINKS],
        }
    }

    /// The held piece first, and then inwards, since the gripper is the likeliest to be touching.
    fn moving_solids(&self, arm: [Solid; ArmPart::ALL.len()]) -> impl Iterator<Item = (ImpactParty, Solid)> {
        let held = self.grip.as_ref().map(|grip| {
            let solid = self.pieces[grip.piece]
                .solid()
                .at(self.frames.tip * grip.hold(self.arm.opening_mm));
            (ImpactParty::Piece(grip.piece), solid)
        });
        ArmPart::ALL
            .map(ImpactParty::Arm)
            .into_iter()
            .zip(arm)
            .chain(held)
            .rev()
    }

    /// `None` if the arm touches something.
    fn clearance_from_the_cell(&self) -> Option<Clearance> {
        let mut clearance = self.ample_clearance();
        let held = clearance.held;
        for (party, solid) in self.moving_solids(self.arm()) {
            let bounds = solid.bounds();
            let mut room_mm = clearance.room_mm[link_of(party)].min(bounds.min.z);
            let free = self.pieces.iter().enumerate().filter(|&(piece, _)| Some(piece) != held);
            for other in free
                .map(|(_, piece)| piece.solid())
                .chain(self.fixtures.iter().copied())
            {
                if room_mm <= 0.0 {
                    return None;
                }
                let rough_mm = bounds.gap_to(&other) - CONTACT_MM;
                if rough_mm < room_mm {
                    // The exact gap is dear, and worth it only close by.
                    let gap_mm = if rough_mm > 20.0 {
                        rough_mm
                    } else {
                        rough_mm.max(solid.gap_to(&other) - CONTACT_MM)
                    };
                    room_mm = room_mm.min(gap_mm);
                }
            }
            clearance.limit(link_of(party), &solid, room_mm);
        }
        Some(clearance)
    }

    /// Both of two parts can move, so each gets half of the gap between them.
    fn clearance_from_itself(&self) -> Clearance {
        let mut clearance = self.ample_clearance();
        let arm = self.arm();
        let pedestal = self.build.pedestal(&self.frames);
        for (party, solid) in self
            .moving_solids(arm)
            .filter(|(party, _)| !party.own_obstacles().is_empty())
        {
            let parts = party.own_obstacles().iter().map(|&part| (part, &arm[part as usize]));
            for (part, other) in parts.chain(pedestal.iter().map(|tier| (ArmPart::Body, tier))) {
                let half_gap = solid.gap_to(other) / 2.0;
                clearance.limit(link_of(party), &solid, half_gap);
                clearance.limit(part as usize, other, half_gap);
            }
        }
        clearance
    }
}
