//! Long work that never freezes a frame, and can be cancelled: a preview, a check.

use std::sync::Arc;

use crossbeam_channel::{Receiver, TryRecvError};

use super::Instant;
use super::concurrency::{Concurrency, SLICE, spawn};

/// Work that is done in steps, each far shorter than a frame.
pub trait Work: Send + Sync + 'static {
    type Output: Send + 'static;

    /// Does a little more, and gives the result once there is one. It is not called again after that.
    fn step(&mut self) -> Option<Self::Output>;

    /// Does all of it now.
    fn finish(mut self) -> Self::Output
    where
        Self: Sized,
    {
        loop {
            if let Some(output) = self.step() {
                return output;
            }
        }
    }
}

#[derive(Debug, PartialEq, Eq)]
pub enum Progress<T> {
    Working,
    Done(T),
    /// The work has panicked, or its result has been taken already.
    Lost,
}

/// Work under way. Dropping it cancels the work.
pub struct Job<T>(JobState<T>);

enum JobState<T> {
    OnThread {
        result: Receiver<T>,
        /// The thread stops when this is gone.
        _wanted: Arc<()>,
    },
    Polled {
        work: Box<dyn Work<Output = T>>,
        wake: Box<dyn Fn() + Send + Sync>,
    },
    Over,
}

impl<T: Send + 'static> Job<T> {
    /// `wake` is called whenever the job should be polled again.
    pub fn start(
        mut work: impl Work<Output = T>,
        concurrency: Concurrency,
        wake: impl Fn() + Send + Sync + 'static,
    ) -> Self {
        if concurrency == Concurrency::Polled {
            wake();
            return Self(JobState::Polled {
                work: Box::new(work),
                wake: Box::new(wake),
            });
        }
        let (sender, result) = crossbeam_channel::bounded(1);
        let wanted = Arc::new(());
        let still_wanted = Arc::downgrade(&wanted);
        // If no thread can be had, the sender is dropped, and the job is lost.
        _ = spawn("job", move || {
            while still_wanted.strong_count() > 0 {
                if let Some(output) = work.step() {
                    _ = sender.send(output);
                    return wake();
                }
            }
        });
        Self(JobState::OnThread {
            result,
            _wanted: wanted,
        })
    }

    pub fn poll(&mut self) -> Progress<T> {
        let progress = match &mut self.0 {
            JobState::OnThread { result, .. } => match result.try_recv() {
                Ok(output) => Progress::Done(output),
                Err(TryRecvError::Empty) => Progress::Working,
                Err(TryRecvError::Disconnected) => Progress::Lost,
            },
            JobState::Polled { work, wake } => {
                wake();
                work_for_a_slice(&mut **work)
            }
            JobState::Over => Progress::Lost,
        };
        if !matches!(progress, Progress::Working) {
            self.0 = JobState::Over;
        }
        progress
    }
}

fn work_for_a_slice<T: Send + 'static>(work: &mut dyn Work<Output = T>) -> Progress<T> {
    let start = Instant::now();
    loop {
        if let Some(output) = work.step() {
            return Progress::Done(output);
        }
        if start.elapsed() >= SLICE {
            return Progress::Working;
        }
    }
}

#[cfg(test)]
mod tests {
    use crossbeam_channel::Sender;

    use super::*;

    const BOTH: [Concurrency; 2] = [Concurrency::Threads, Concurrency::Polled];

    /// Counts up to `last`, or for ever. Its channel closes when it is dropped.
    struct Counter {
        count: u64,
        last: Option<u64>,
        _alive: Sender<()>,
    }

    impl Work for Counter {
        type Output = u64;

        fn step(&mut self) -> Option<u64> {
            self.count += 1;
            self.last.filter(|&last| last == self.count)
        }
    }

    fn count_to(last: Option<u64>, concurrency: Concurrency) -> (Job<u64>, Receiver<()>) {
        let (_alive, dropped) = crossbeam_channel::bounded(0);
        (
            Job::start(Counter { count: 0, last, _alive }, concurrency, || ()),
            dropped,
        )
    }

    #[test]
    fn a_job_gives_its_result_once() {
        for concurrency in BOTH {
            let (mut job, _) = count_to(Some(100_000), concurrency);
            let outcome = std::iter::repeat_with(|| job.poll()).find(|progress| *progress != Progress::Working);
            assert_eq!(outcome, Some(Progress::Done(100_000)));
            assert_eq!(job.poll(), Progress::Lost);
        }
    }

    #[test]
    fn endless_work_gives_the_frame_back_and_ends_when_it_is_dropped() {
        for concurrency in BOTH {
            let (mut job, dropped) = count_to(None, concurrency);
            assert_eq!(job.poll(), Progress::Working);
            drop(job);
            let ending = dropped.recv_timeout(std::time::Duration::from_secs(60));
            assert!(ending.is_err_and(|error| error.is_disconnected()));
        }
    }
}
