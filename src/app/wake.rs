//! The window sleeps until something happens. These are the ways in which other threads wake it.

use std::path::{Path, PathBuf};
use std::sync::{Arc, OnceLock};
use std::time::{Duration, SystemTime};

use crossbeam_channel::{Receiver, RecvTimeoutError, Sender};

const LOOK_EVERY: Duration = Duration::from_secs(1);

/// Does nothing until the window exists.
#[derive(Clone, Default)]
pub struct Waker(Arc<OnceLock<egui::Context>>);

impl Waker {
    pub fn attach(&self, context: &egui::Context) {
        self.0.get_or_init(|| context.clone());
    }

    pub fn wake(&self) {
        if let Some(context) = self.0.get() {
            context.request_repaint();
        }
    }
}

/// Notices when files, or the files in folders, change. It looks at dates, which works on network drives too.
pub struct Watcher {
    paths: Sender<Vec<PathBuf>>,
    changes: Receiver<()>,
}

impl Watcher {
    pub fn spawn(waker: Waker) -> Self {
        let (paths, new_paths) = crossbeam_channel::unbounded();
        let (changed, changes) = crossbeam_channel::bounded(1);
        std::thread::spawn(move || {
            let mut watched = Vec::<PathBuf>::new();
            let mut seen = Vec::new();
            loop {
                match new_paths.recv_timeout(LOOK_EVERY) {
                    Ok(paths) => watched = paths,
                    Err(RecvTimeoutError::Timeout) => {}
                    Err(RecvTimeoutError::Disconnected) => return,
                }
                let now: Vec<_> = watched.iter().flat_map(|path| stamps(path)).collect();
                if std::mem::replace(&mut seen, now) != seen && changed.try_send(()).is_ok() {
                    waker.wake();
                }
            }
        });
        Self { paths, changes }
    }

    pub fn watch(&self, paths: Vec<PathBuf>) {
        _ = self.paths.send(paths);
    }

    pub fn saw_a_change(&self) -> bool {
        self.changes.try_recv().is_ok()
    }
}

fn stamps(path: &Path) -> Vec<(PathBuf, Option<(SystemTime, u64)>)> {
    let inside = std::fs::read_dir(path)
        .into_iter()
        .flatten()
        .flatten()
        .map(|entry| entry.path());
    let stamp = |path: &Path| {
        path.metadata()
            .and_then(|about| Ok((about.modified()?, about.len())))
            .ok()
    };
    inside
        .chain([path.to_owned()])
        .map(|path| (path.clone(), stamp(&path)))
        .collect()
}
