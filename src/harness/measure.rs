//! The measurements that cannot be taken from outside the process.

use std::path::Path;
use std::time::{Duration, Instant};

use crate::controller::Entry;
use crate::lang::{self, SourceFile};
use crate::project::{Files, Project};
use crate::sim::debug::Moment;
use crate::sim::{Request, Rewind, Session};

/// How long it takes to check a text, as the editor does after each key. `None` if it has errors.
pub fn checking(text: &str) -> Option<Duration> {
    let start = Instant::now();
    let compiled = lang::compile(&[SourceFile::new("a.acl", text)], &Default::default());
    (!compiled.has_errors()).then(|| start.elapsed())
}

/// A project's run in the workbench's simulation, history and timeline included.
pub struct Recording(Session);

impl Recording {
    /// `None` if the project cannot be opened, or stops early.
    pub fn of(project: &Path, ticks: u64) -> Option<Self> {
        let project = Project::open(&Files::on_disk(), &[project]).ok()?;
        let mut session = Session::new(project.switch_on(&project.setup(None).ok()?).0);
        session.handle(Request::Launch(Entry::Usual, None));
        for _ in 0..ticks {
            session.tick();
        }
        (!session.is_idle()).then_some(Self(session))
    }

    /// The first tick that can still be gone back to.
    pub fn first_tick(&self) -> u64 {
        self.0.snapshot().start.tick
    }

    /// From the request to the snapshot.
    pub fn seek(&mut self, tick: u64) -> Duration {
        let start = Instant::now();
        self.0.handle(Request::Rewind(Rewind::To(Moment::start_of(tick))));
        std::hint::black_box(self.0.take_update());
        start.elapsed()
    }
}
