//! Finds where in a tick the arm first meets something that it cannot push away.

use nalgebra::Vector3;

use super::arm::{self, ArmPart};
use super::mover::Mover;
use super::solid::Overlap;
use super::sweep::Sweep;
use super::{ArmState, Cell, Solid};
use crate::robot::Counts;

/// How far things may give before it is an impact. A held cube must be allowed to be pressed down by a millimetre.
const ARM_GIVE_MM: f64 = 0.6;
const CUBE_GIVE_MM: f64 = 1.3;

/// The arm is tested at least this often along its way, so that it cannot jump a thin wall.
const STRIDE_MM: f64 = 0.5;
const MAX_STRIDES: f64 = 64.0;

/// Something that takes part in an impact.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum ImpactParty {
    Arm(ArmPart),
    Pedestal,
    Table,
    /// Either end of the slidebase.
    EndStop,
    /// An index among the scene's fixed solids.
    Fixture(usize),
    Piece(usize),
}

impl ImpactParty {
    pub(super) fn give_mm(self) -> f64 {
        if matches!(self, Self::Piece(_)) {
            CUBE_GIVE_MM
        } else {
            ARM_GIVE_MM
        }
    }

    /// The parts of the arm that it can hit, and if any then the pedestal too. Neighbouring links overlap at their
    /// hinges, and the joint limits keep them out of each other.
    pub(super) fn own_obstacles(self) -> &'static [ArmPart] {
        match self {
            Self::Arm(ArmPart::Forearm) => &[ArmPart::Body],
            Self::Arm(ArmPart::Wrist | ArmPart::Palm | ArmPart::LeftFinger | ArmPart::RightFinger) => {
                &[ArmPart::Body, ArmPart::UpperArm]
            }
            Self::Piece(_) => &[ArmPart::Body, ArmPart::UpperArm, ArmPart::Forearm],
            _ => &[],
        }
    }
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Contact {
    /// A part of the arm, or the cube that it holds.
    pub mover: ImpactParty,
    pub obstacle: ImpactParty,
}

/// A contact that the coming tick may bring about.
struct Candidate {
    contact: Contact,
    /// How deep it may get: the give, or as deep as it is already, so that moving away always works.
    allowed_mm: f64,
    motion: Vector3<f64>,
}

/// The arm's solids and the held cube's at one moment.
struct Posture {
    parts: arm::ArmSolids,
    held: Option<Solid>,
    /// Two tiers that turn with the base, since the arm only ever meets the side that it faces.
    pedestal: [Solid; 2],
    /// The same as a slidebase carries it into things.
    round_pedestal: [Solid; 2],
}

impl Cell {
    /// The last state on the way from `before` at which nothing is hit, and what would be hit next.
    pub(super) fn first_impact(
        &self,
        before: ArmState,
        movers: &[Mover],
        sweep: &Sweep,
    ) -> Option<(ArmState, Contact)> {
        let candidates = self.candidates(before, movers, sweep)?;
        let strides = libm::ceil(sweep.reach_mm / STRIDE_MM).clamp(1.0, MAX_STRIDES);
        let mut safe = before;
        for state in (1..=strides as u32).map(|stride| between(before, self.arm, f64::from(stride) / strides)) {
            let posture = self.posture(state);
            let is_hit = |candidate: &&Candidate| self.depth(candidate, &posture) > candidate.allowed_mm;
            if let Some(candidate) = candidates.iter().find(is_hit) {
                return Some((safe, candidate.contact));
            }
            safe = state;
        }
        None
    }

    /// The pairs that are within a tick's travel of each other. Nearly always there are none.
    fn candidates(&self, before: ArmState, movers: &[Mover], sweep: &Sweep) -> Option<Vec<Candidate>> {
        let pedestal = self.build.pedestal(&self.frames);
        let reach_mm = sweep.reach_mm;
        let mut candidates = Vec::new();
        for (index, mover) in movers.iter().enumerate() {
            let thing = mover.party;
            if thing == ImpactParty::Pedestal && !mover.has_moved() {
                continue;
            }
            let swept = mover.after.grown(reach_mm);
            let motion = mover.after.center() - mover.before.center();
            let bounds = sweep.bounds[index];
            let mut candidate = |obstacle| {
                candidates.push(Candidate {
                    contact: Contact { mover: thing, obstacle },
                    allowed_mm: 0.0,
                    motion,
                });
            };
            let touches = |other: &Solid| bounds.may_touch(other) && swept.overlap(other).is_some();

            if bounds.min.z < 0.0 {
                candidate(ImpactParty::Table);
            }
            for fixture in (0..self.fixtures.len())
                .filter(|&at| touches(&self.fixtures[at]))
                .map(ImpactParty::Fixture)
            {
                candidate(fixture);
            }
            for &at in sweep.pieces.iter().filter(|&&at| touches(&self.pieces[at].solid())) {
                candidate(ImpactParty::Piece(at));
            }
            let own = thing.own_obstacles();
            if own.is_empty() {
                continue;
            }
            for &part in own
                .iter()
                .filter(|&&part| touches(&movers[part as usize].after.grown(reach_mm)))
            {
                candidate(ImpactParty::Arm(part));
            }
            if pedestal.iter().any(touches) {
                candidate(ImpactParty::Pedestal);
            }
        }

        if candidates.is_empty() {
            return None;
        }
        let posture = self.posture(before);
        for candidate in &mut candidates {
            let give = candidate.contact.mover.give_mm();
            let already = self.depth(candidate, &posture);
            candidate.allowed_mm = if already > give { already + 0.1 } else { give };
        }
        Some(candidates)
    }

    fn posture(&self, state: ArmState) -> Posture {
        let frames = arm::frames(&self.model, &self.scene, state);
        Posture {
            parts: arm::solids(&self.model.links, &self.build, &frames, state.opening_mm),
            held: self.grip.as_ref().map(|grip| {
                self.pieces[grip.piece]
                    .solid()
                    .at(frames.tip * grip.hold(state.opening_mm))
            }),
            pedestal: self.build.pedestal(&frames),
            round_pedestal: arm::round_pedestal(&self.build, &frames),
        }
    }

    fn depth(&self, candidate: &Candidate, posture: &Posture) -> f64 {
        let depth = |mover: &Solid| self.depth_of(mover, candidate, posture);
        match candidate.contact.mover {
            ImpactParty::Arm(part) => depth(&posture.parts[part as usize]),
            ImpactParty::Pedestal => posture.round_pedestal.iter().map(depth).fold(0.0, f64::max),
            _ => posture.held.as_ref().map_or(0.0, depth),
        }
    }

    fn depth_of(&self, mover: &Solid, Candidate { contact, motion, .. }: &Candidate, posture: &Posture) -> f64 {
        let overlap = match contact.obstacle {
            ImpactParty::EndStop => None,
            ImpactParty::Table => return -mover.bottom(),
            ImpactParty::Arm(part) => mover.overlap(&posture.parts[part as usize]),
            ImpactParty::Pedestal => posture
                .pedestal
                .iter()
                .filter_map(|tier| mover.overlap(tier))
                .max_by(|a, b| a.depth_mm.total_cmp(&b.depth_mm)),
            ImpactParty::Fixture(index) => mover.overlap(&self.fixtures[index]),
            ImpactParty::Piece(index) => mover
                .overlap(&self.pieces[index].solid())
                .filter(|overlap| self.is_trapped(index, overlap, motion)),
        };
        overlap.map_or(0.0, |overlap| overlap.depth_mm)
    }

    /// Whether a cube cannot get out of the way: it is pressed onto what bears it, or against a fixture. The solver
    /// finds the less plain cases.
    fn is_trapped(&self, index: usize, Overlap { normal, .. }: &Overlap, motion: &Vector3<f64>) -> bool {
        let solid = self.pieces[index].solid();
        let is_pressed_down = || normal.z < -0.7 && solid.bottom() - self.support(index).height_mm < 3.0;
        motion.dot(normal) > 0.2 * motion.norm()
            && solid.is_level()
            && (is_pressed_down() || self.is_backed(index, normal))
    }

    /// Whether a fixture stands behind a piece, or behind a straight row that it begins.
    fn is_backed(&self, index: usize, way: &Vector3<f64>) -> bool {
        let mut row = vec![index];
        let mut searched = 0;
        while let Some(solid) = row.get(searched).map(|&index| self.pieces[index].solid().grown(1.0)) {
            let backs_onto = |other: &Solid, cosine| solid.overlap(other).is_some_and(|it| it.normal.dot(way) > cosine);
            if self.fixtures.iter().any(|fixture| backs_onto(fixture, 0.9)) {
                return true;
            }
            for (next, piece) in self.pieces.iter().enumerate() {
                if !row.contains(&next) && !piece.held && backs_onto(&piece.solid(), 0.999) {
                    row.push(next);
                }
            }
            searched += 1;
        }
        false
    }

    /// The first piece or fixture that is inside the robot, as a scene may put it.
    pub fn intruder(&self) -> Option<Contact> {
        let parts = ArmPart::ALL.map(ImpactParty::Arm).into_iter().zip(self.arm());
        let robot: Vec<_> = parts
            .chain(self.pedestal().map(|tier| (ImpactParty::Pedestal, tier)))
            .collect();
        let free = self.pieces.iter().enumerate().filter(|(_, piece)| !piece.held);
        let pieces = free.map(|(index, piece)| (ImpactParty::Piece(index), piece.solid()));
        let fixtures = self
            .fixtures
            .iter()
            .enumerate()
            .map(|(index, solid)| (ImpactParty::Fixture(index), *solid));
        pieces.chain(fixtures).find_map(|(obstacle, solid)| {
            let &(mover, _) = robot.iter().find(|(_, part)| part.depth_in(&solid) > CUBE_GIVE_MM)?;
            Some(Contact { mover, obstacle })
        })
    }

    /// Where a thing is, for showing. The table has no solid.
    pub fn solids_of(&self, thing: ImpactParty) -> Vec<Solid> {
        match thing {
            ImpactParty::Arm(part) => vec![self.arm()[part as usize]],
            ImpactParty::Pedestal => self.build.pedestal(&self.frames).into(),
            ImpactParty::Table | ImpactParty::EndStop => Vec::new(),
            ImpactParty::Fixture(index) => self.fixtures.get(index).copied().into_iter().collect(),
            ImpactParty::Piece(index) => self.pieces.get(index).map(super::Piece::solid).into_iter().collect(),
        }
    }
}

pub(super) fn between(from: ArmState, to: ArmState, share: f64) -> ArmState {
    let mix = |from: f64, to: f64| if share < 1.0 { from + (to - from) * share } else { to };
    let counts = Counts::nearest(std::array::from_fn(|axis| {
        mix(from.counts.exact()[axis], to.counts.exact()[axis])
    }));
    ArmState {
        counts,
        slide_count: libm::round(mix(from.slide_count.into(), to.slide_count.into())) as i32,
        opening_mm: mix(from.opening_mm, to.opening_mm),
        ..to
    }
}
