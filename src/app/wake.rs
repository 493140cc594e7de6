//! The window sleeps until something happens. These are the ways in which other threads wake it.

use std::path::{Path, PathBuf};
use std::time::Duration;

use crossbeam_channel::{Receiver, RecvTimeoutError, Sender};

use crate::platform::Stamp;
use crate::project::Files;

const LOOK_EVERY: Duration = Duration::from_secs(1);

/// Notices when files, or the files in folders, change. It looks at dates, which works on network drives too.
pub struct Watcher {
    paths: Sender<Vec<PathBuf>>,
    changes: Receiver<()>,
}

impl Watcher {
    pub fn spawn(files: Files, wake: impl Fn() + Send + 'static) -> Self {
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
                let now: Vec<_> = watched.iter().flat_map(|path| stamps(&files, path)).collect();
                if std::mem::replace(&mut seen, now) != seen && changed.try_send(()).is_ok() {
                    wake();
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

fn stamps(files: &Files, path: &Path) -> Vec<(PathBuf, Option<Stamp>)> {
    let mut paths = files.list(path).unwrap_or_default();
    paths.push(path.to_owned());
    paths
        .into_iter()
        .map(|path| (path.clone(), files.stamp(&path)))
        .collect()
}
