//! Keeps a preview of the program up to date, on a thread of its own.

use std::sync::Arc;

use crossbeam_channel::{Receiver, TryRecvError};

use super::bench::Bench;
use crate::controller::Port;
use crate::lang::ir::program::Image;
use crate::sim::Command;
use crate::sim::debug::Preview;

const MAX_SECONDS: f64 = 300.0;

#[derive(Default)]
pub struct Foresight {
    pub wanted: bool,
    pub preview: Option<Preview>,
    pending: Option<Receiver<Preview>>,
    /// The text and the number of requests that the latest preview allows for. `None` once the world has moved.
    basis: Option<(Arc<Image>, u64)>,
    /// The slot of the position under the cursor.
    pub ghost: Option<u32>,
}

impl Bench {
    pub(super) fn look_ahead(&mut self) {
        let is_still = self.snapshot.paused || (self.snapshot.at_rest && !self.is_running());
        let settled = self.is_up_to_date();
        let handled = self.snapshot.handled;
        let foresight = &mut self.debugging.foresight;
        match foresight.pending.as_ref().map(Receiver::try_recv) {
            Some(Err(TryRecvError::Empty)) => return,
            Some(arrived) => {
                foresight.preview = arrived.ok();
                foresight.pending = None;
            }
            None => {}
        }
        if !foresight.wanted || self.checked.has_errors() {
            foresight.preview = None;
            foresight.basis = None;
            return;
        }
        foresight
            .basis
            .take_if(|(image, seen)| !is_still || *seen != handled || !Arc::ptr_eq(image, &self.checked.image));
        if foresight.basis.is_some() || !is_still || !settled {
            return;
        }
        let (sender, pending) = crossbeam_channel::bounded(1);
        foresight.pending = Some(pending);
        foresight.basis = Some((Arc::clone(&self.checked.image), handled));
        let start = if self.is_running() {
            Command::HotReload
        } else {
            Command::Launch(self.workspace.project().entry(), Port::Console)
        };
        let mut copy = self.snapshot.simulation();
        let sources = self.workspace.sources();
        let waker = self.waker.clone();
        std::thread::spawn(move || {
            copy.load(&sources);
            copy.apply(&start);
            _ = sender.send(Preview::of(copy, crate::robot::ticks(MAX_SECONDS)));
            waker.wake();
        });
    }
}
