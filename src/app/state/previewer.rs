//! Keeps a preview of the program up to date, while the user wants one.

use std::sync::Arc;

use super::documents::Documents;
use super::sim_client::SimClient;
use crate::app::background::Background;
use crate::controller::Port;
use crate::lang::ir::program::Image;
use crate::platform::{Job, Progress};
use crate::robot::ticks;
use crate::sim::Command;
use crate::sim::debug::{Preview, Previewing};

const MAX_SECONDS: f64 = 300.0;

pub struct Previewer {
    background: Background,
    is_enabled: bool,
    preview: Option<Preview>,
    job: Option<Job<Preview>>,
    /// `None` once the preview is out of date.
    basis: Option<PreviewBasis>,
}

/// What a preview was made from.
struct PreviewBasis {
    image: Arc<Image>,
    requests_handled: u64,
}

impl Previewer {
    pub fn new(background: Background) -> Self {
        Self {
            background,
            is_enabled: false,
            preview: None,
            job: None,
            basis: None,
        }
    }

    pub fn is_enabled(&self) -> bool {
        self.is_enabled
    }

    pub fn set_enabled(&mut self, enabled: bool) {
        self.is_enabled = enabled;
    }

    pub fn preview(&self) -> Option<&Preview> {
        self.preview.as_ref()
    }

    /// Collects a finished preview. Starts another if the text or the world has changed, once the world is still.
    pub fn update(&mut self, sim: &SimClient, documents: &Documents) {
        if let Some(job) = &mut self.job {
            self.preview = match job.poll() {
                Progress::Working => return,
                Progress::Done(preview) => Some(preview),
                Progress::Lost => None,
            };
            self.job = None;
        }
        let compiled = documents.compiled();
        if !self.is_enabled || compiled.has_errors() {
            self.preview = None;
            self.basis = None;
            return;
        }
        let is_still = sim.snapshot().paused || !sim.is_busy();
        let requests_handled = sim.snapshot().handled;
        let is_current = |basis: &PreviewBasis| {
            basis.requests_handled == requests_handled && Arc::ptr_eq(&basis.image, &compiled.image)
        };
        if is_still && self.basis.as_ref().is_some_and(is_current) {
            return;
        }
        self.basis = None;
        if is_still && sim.is_up_to_date() {
            self.basis = Some(PreviewBasis {
                image: Arc::clone(&compiled.image),
                requests_handled,
            });
            self.job = Some(self.background.start(previewing(sim, documents)));
        }
    }
}

/// The work of going on from where the world stands, in the editor's text.
pub fn previewing(sim: &SimClient, documents: &Documents) -> Previewing {
    let workspace = documents.workspace();
    let start = if sim.is_running() {
        Command::HotReload
    } else {
        Command::Launch(workspace.project().entry(), Port::Console)
    };
    let preparation = vec![Command::Load(workspace.sources()), start];
    Previewing::new(sim.snapshot().simulation(), preparation, ticks(MAX_SECONDS))
}
