//! Notices when files, or the files in folders, change. It compares dates, which also works on network drives.

use std::ops::Deref;
use std::path::PathBuf;
use std::time::Duration;

use crossbeam_channel::{Receiver, RecvTimeoutError, Sender};

use super::{Concurrency, Stamp, Storage};

const SCAN_INTERVAL: Duration = Duration::from_secs(1);

pub struct FileWatcher {
    paths: Vec<PathBuf>,
    new_paths: Sender<Vec<PathBuf>>,
    changes: Receiver<()>,
    /// `None` if a thread has it.
    polled: Option<Scanner>,
}

impl FileWatcher {
    /// A thread calls `wake` when it finds a change. Without threads, changes are only found by [`Self::poll`].
    pub fn start(
        storage: impl Deref<Target = dyn Storage> + Send + Sync + 'static,
        concurrency: Concurrency,
        wake: impl Fn() + Send + 'static,
    ) -> Self {
        let (new_paths, inbox) = crossbeam_channel::unbounded();
        let (outbox, changes) = crossbeam_channel::bounded(1);
        let scanner = Scanner {
            storage: Box::new(storage),
            paths: Vec::new(),
            stamps: Vec::new(),

            inbox,
            outbox,
        };
        let polled = match concurrency {
            Concurrency::Polled => Some(scanner),
            Concurrency::Threads => {
                // Saving checks for outside changes too, so nothing is lost if no thread can be had.
                _ = super::spawn("watcher", move || scanner.run(wake));
                None
            }
        };
        Self {
            paths: Vec::new(),
            new_paths,
            changes,
            polled,
        }
    }

    /// Replaces the watched paths. Another set of paths counts as a change.
    pub fn watch(&mut self, paths: Vec<PathBuf>) {
        if paths != self.paths {
            _ = self.new_paths.send(paths.clone());
            self.paths = paths;
        }
    }

    /// Says whether anything has changed since the last call.
    pub fn poll(&mut self) -> bool {
        if let Some(scanner) = &mut self.polled {
            scanner.scan_now();
        }
        self.changes.try_recv().is_ok()
    }
}

struct Scanner {
    storage: Box<dyn Deref<Target = dyn Storage> + Send + Sync>,
    paths: Vec<PathBuf>,
    stamps: Vec<(PathBuf, Option<Stamp>)>,

    inbox: Receiver<Vec<PathBuf>>,
    outbox: Sender<()>,
}

impl Scanner {
    fn run(mut self, wake: impl Fn()) {
        loop {
            match self.inbox.recv_timeout(SCAN_INTERVAL) {
                Ok(paths) => self.paths = paths,
                Err(RecvTimeoutError::Timeout) => {}
                Err(RecvTimeoutError::Disconnected) => return,
            }
            if self.scan() {
                wake();
            }
        }
    }

    /// Without threads the files are in memory, where a look costs nothing.
    fn scan_now(&mut self) {
        if let Some(paths) = self.inbox.try_iter().last() {
            self.paths = paths;
        }
        self.scan();
    }

    /// Says whether it has sent word of a change.
    fn scan(&mut self) -> bool {
        let mut stamps = Vec::new();
        for watched in &self.paths {
            let mut paths = self.storage.list(watched).unwrap_or_default();
            paths.push(watched.clone());
            for path in paths {
                let stamp = self.storage.stamp(&path);
                stamps.push((path, stamp));
            }
        }
        if stamps == self.stamps {
            return false;
        }
        self.stamps = stamps;
        self.outbox.try_send(()).is_ok()
    }
}

#[cfg(test)]
mod tests {
    use std::path::Path;
    use std::sync::Arc;

    use super::*;
    use crate::platform::InMemory;

    fn sees_a_change(watcher: &mut FileWatcher) -> bool {
        (0..3000).any(|_| {
            std::thread::sleep(Duration::from_millis(10));
            watcher.poll()
        })
    }

    #[test]
    fn a_new_file_in_a_watched_folder_is_one_change() {
        for concurrency in [Concurrency::Threads, Concurrency::Polled] {
            let storage: Arc<dyn Storage> = Arc::new(InMemory::default());
            storage.create_folder(Path::new("/p")).unwrap();
            let mut watcher = FileWatcher::start(Arc::clone(&storage), concurrency, || ());
            watcher.watch(vec!["/p".into()]);
            assert!(sees_a_change(&mut watcher));

            storage.write(Path::new("/p/main.acl"), b"OPEN").unwrap();
            assert!(sees_a_change(&mut watcher));
            assert!(!watcher.poll());
        }
    }
}
