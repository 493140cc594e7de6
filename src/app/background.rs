//! Work that goes on between frames. The window sleeps until something happens, so such work has to wake it.

use std::sync::{Arc, OnceLock};

use crate::platform::{Concurrency, Job, Work};

#[derive(Clone)]
pub struct Background {
    concurrency: Concurrency,
    /// Empty until the first frame.
    window: Arc<OnceLock<egui::Context>>,
}

impl Background {
    pub fn new(concurrency: Concurrency) -> Self {
        Self {
            concurrency,
            window: Arc::default(),
        }
    }

    pub fn attach(&self, context: &egui::Context) {
        self.window.get_or_init(|| context.clone());
    }

    pub fn concurrency(&self) -> Concurrency {
        self.concurrency
    }

    /// A function that asks for a frame, from any thread.
    pub fn waker(&self) -> impl Fn() + Send + Sync + use<> {
        let window = Arc::clone(&self.window);
        move || {
            if let Some(context) = window.get() {
                context.request_repaint();
            }
        }
    }

    pub fn start<W: Work>(&self, work: W) -> Job<W::Output> {
        Job::start(work, self.concurrency, self.waker())
    }
}
