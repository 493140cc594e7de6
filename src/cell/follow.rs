//! The arm's part of a tick: it moves, grasps and pushes, or is stopped.

use super::clearance::Clearances;
use super::grasp::Grip;
use super::impact::between;
use super::mover::Mover;
use super::physics::Surroundings;
use super::surface::Surface;
use super::sweep::{CONTACT_MM, Sweep};
use super::{ArmPart, ArmState, Cell, CellEvent, Contact, ImpactParty, Slidebase, Solid, arm};
use crate::robot::Frames;

impl Cell {
    pub(super) fn follow_arm(&mut self, wanted: ArmState, surfaces: &[Surface], events: &mut Vec<CellEvent>) {
        let before = self.arm;
        let frames_before = self.frames;
        let slide_count = self.within_stops(wanted.slide_count);
        self.pose_arm(ArmState { slide_count, ..wanted });
        self.work_fingers(before.opening_mm, events);
        let has_moved = before != self.arm;
        let is_quiet = self.is_at_rest() && surfaces.is_empty() && wanted.slide_count == before.slide_count;
        if is_quiet
            && self.grip.as_ref().is_none_or(Grip::is_firm)
            && self.has_kept_clear(&frames_before, before.opening_mm)
        {
            self.move_held();
            self.watch_for_scraping(events);
            self.contact = None;
            self.draw();
            return;
        }
        let mut movers = self.move_solids(&frames_before, before.opening_mm);
        let mut contact = (slide_count != wanted.slide_count).then_some(Contact {
            mover: ImpactParty::Pedestal,
            obstacle: ImpactParty::EndStop,
        });
        let mut near_travel_mm = 0.0;
        if has_moved {
            let sweep = self.sweep(&movers);
            if let Some((stop, hit)) = self.first_impact(before, &movers, &sweep) {
                contact = Some(hit);
                self.stop_at(stop, &mut movers);
            }
            if !sweep.pieces.is_empty() {
                near_travel_mm = sweep.reach_mm;
                if let Some(party) = self.wake_touched(&movers, &sweep)
                    && !wanted.stands_like(&before)
                {
                    self.note_knock(party);
                }
                self.machines.forget_slips();
            }
        }
        if self.drops.has_any_in_the_air() && (self.physics.is_awake() || !surfaces.is_empty() || self.drops_meet_arm())
        {
            self.abandon_drops();
        }
        self.advance_drops();
        let around = Surroundings {
            movers: &movers,
            fixtures: &self.fixtures,
            surfaces,
            near_travel_mm,
            arm_can_stop: self.impacts_stop,
        };
        if let Some(jam) = self.physics.step(&mut self.pieces, around) {
            contact = Some(jam.contact);
            self.stop_at(between(before, self.arm, jam.share), &mut movers);
        }
        if has_moved || contact.is_some() {
            self.watch_for_scraping(events);
            self.report(contact, before, wanted, events);
            self.draw();
        }
        if !is_quiet {
            self.clearances = Clearances::default();
        }
    }

    fn watch_for_scraping(&mut self, events: &mut Vec<CellEvent>) {
        const GAP_MM: f64 = 1.0;
        const NOTICEABLE_MM: f64 = 15.0;
        let Some(grip) = self
            .grip
            .as_ref()
            .filter(|grip| grip.is_firm() && grip.scraped_mm < NOTICEABLE_MM)
        else {
            return;
        };
        let piece = grip.piece;
        let solid = self.pieces[piece].solid();
        let may_touch = (solid.center().z - grip.taken_at_mm).abs() < GAP_MM || solid.bottom() < GAP_MM;
        if may_touch
            && solid.bottom() - self.support(piece).height_mm < GAP_MM
            && let Some(grip) = &mut self.grip
        {
            grip.scraped_mm += grip.velocity.xy().norm();
            if grip.scraped_mm >= NOTICEABLE_MM {
                events.push(CellEvent::Scraped { piece });
            }
        }
    }

    fn within_stops(&self, slide_count: i32) -> i32 {
        slide_count.clamp(0, self.scene.slidebase.as_ref().map_or(0, Slidebase::last_count))
    }

    fn stop_at(&mut self, stop: ArmState, movers: &mut [Mover]) {
        if !self.impacts_stop {
            return;
        }
        self.pose_arm(stop);
        let frames = self.frames;
        for (mover, stopped) in movers.iter_mut().zip(self.move_solids(&frames, stop.opening_mm)) {
            mover.after = stopped.after;
        }
    }

    fn report(&mut self, contact: Option<Contact>, before: ArmState, wanted: ArmState, events: &mut Vec<CellEvent>) {
        let was_touching = std::mem::replace(&mut self.contact, contact).is_some();
        let Some(contact) = contact else { return };
        if !self.impacts_stop && contact.obstacle != ImpactParty::EndStop {
            if !was_touching {
                events.push(CellEvent::Impact { contact, stopped: None });
            }
        } else if wanted.stands_like(&before) {
            // The gripper's motor is too weak to do harm, and just stalls.
            events.push(CellEvent::Stalled {
                opening_mm: self.arm.opening_mm,
            });
            if wanted.opening_mm < before.opening_mm && self.pieces.iter().all(|piece| !piece.held) {
                events.push(CellEvent::Obstructed { contact });
            }
        } else {
            events.push(CellEvent::Impact {
                contact,
                stopped: Some(self.arm),
            });
        }
    }

    fn pose_arm(&mut self, arm: ArmState) {
        if !self.arm.stands_like(&arm) {
            self.frames = arm::frames(&self.model, &self.scene, arm);
        }
        self.arm = arm;
    }

    pub fn pedestal(&self) -> [Solid; 2] {
        arm::round_pedestal(&self.build, &self.frames)
    }

    /// The way of each part from where it was, and of the held piece, which is brought along.
    fn move_solids(&mut self, frames: &Frames, opening_mm: f64) -> Vec<Mover> {
        let before = arm::solids(&self.model.links, &self.build, frames, opening_mm)
            .into_iter()
            .chain(arm::round_pedestal(&self.build, frames));
        let after = self.arm().into_iter().chain(self.pedestal());
        let parties = ArmPart::ALL
            .map(ImpactParty::Arm)
            .into_iter()
            .chain([ImpactParty::Pedestal; 2]);
        let parts = parties
            .zip(before.zip(after))
            .map(|(party, (before, after))| Mover { party, before, after });
        parts.chain(self.move_held()).collect()
    }

    fn move_held(&mut self) -> Option<Mover> {
        let grip = self.grip.as_mut()?;
        let piece = &mut self.pieces[grip.piece];
        let before = piece.solid();
        piece.pose = self.frames.tip * grip.hold(self.arm.opening_mm);
        grip.velocity = piece.solid().center() - before.center();
        Some(Mover {
            party: ImpactParty::Piece(grip.piece),
            before,
            after: piece.solid(),
        })
    }

    /// Wakes the pieces that the arm has run into, or has been holding up, and gives a part that did so.
    fn wake_touched(&mut self, movers: &[Mover], sweep: &Sweep) -> Option<ImpactParty> {
        let mut toucher = None;
        for (mover, bounds) in movers.iter().zip(&sweep.bounds).filter(|(mover, _)| mover.has_moved()) {
            for &index in &sweep.pieces {
                let solid = self.pieces[index].solid();
                if !bounds.may_touch(&solid) {
                    continue;
                }
                let grown = solid.grown(CONTACT_MM);
                let touches = |own: &Solid| !mover.is_on_top(own, &solid) && own.overlap(&grown).is_some();
                let may_have_leaned = mover.before.center().z < solid.center().z || !solid.is_level();
                if touches(&mover.after) || (may_have_leaned && touches(&mover.before)) {
                    self.physics.wake(index);
                    toucher = Some(mover.party);
                }
            }
        }
        toucher
    }
}
