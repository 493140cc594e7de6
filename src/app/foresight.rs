//! Keeps a preview of the program up to date.

use std::sync::Arc;

use super::bench::Bench;
use crate::controller::Port;
use crate::lang::ir::program::Image;
use crate::platform::{Job, Progress};
use crate::sim::Command;
use crate::sim::debug::{Preview, Previewing};

const MAX_SECONDS: f64 = 300.0;

#[derive(Default)]
pub struct Foresight {
    pub wanted: bool,
    pub preview: Option<Preview>,
    pending: Option<Job<Preview>>,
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
        match foresight.pending.as_mut().map(Job::poll) {
            Some(Progress::Working) => return,
            Some(Progress::Done(preview)) => foresight.preview = Some(preview),
            Some(Progress::Lost) => foresight.preview = None,
            None => {}
        }
        foresight.pending = None;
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

        foresight.basis = Some((Arc::clone(&self.checked.image), handled));
        let start = if self.is_running() {
            Command::HotReload
        } else {
            Command::Launch(self.workspace.project().entry(), Port::Console)
        };
        let preparation = vec![Command::Load(self.workspace.sources()), start];
        let work = Previewing::new(
            self.snapshot.simulation(),
            preparation,
            crate::robot::ticks(MAX_SECONDS),
        );

        self.debugging.foresight.pending = Some(self.background.start(work));
    }
}
