//! A thread that owns a graph, so that Python's own can let go of the GIL and notice Ctrl-C.

use super::Error;
use ketgraph_base::progress::Progress;
use pyo3::prelude::*;
use std::panic::{AssertUnwindSafe, catch_unwind, resume_unwind};
use std::sync::atomic::{AtomicBool, Ordering};
use std::sync::mpsc::{RecvTimeoutError, Sender, channel};
use std::sync::{Arc, Mutex, PoisonError};
use std::time::Duration;

const BETWEEN_LOOKS: Duration = Duration::from_millis(50);
/// That of a program's main thread.
const STACK_BYTES: usize = 8 << 20;

type Job<State> = Box<dyn FnOnce(&mut State) + Send>;

pub struct Worker<State> {
    jobs: Sender<Job<State>>,
    /// A forked process lacks the thread.
    process: u32,
}

#[derive(Default)]
struct Watch {
    is_abandoned: AtomicBool,
    /// What is being done, and the finished fraction of it.
    latest: Mutex<(String, f64)>,
}

impl Watch {
    /// Work has no other way to stop early than to unwind. What it has cached so far stays valid.
    fn report(&self, doing: &str, fraction: f64) {
        if self.is_abandoned.load(Ordering::Relaxed) {
            resume_unwind(Box::new(()));
        }
        *self.latest.lock().unwrap_or_else(PoisonError::into_inner) = (doing.into(), fraction);
    }

    fn latest(&self) -> (String, f64) {
        self.latest.lock().unwrap_or_else(PoisonError::into_inner).clone()
    }
}

impl<State: Default + 'static> Worker<State> {
    pub fn start() -> PyResult<Self> {
        let (jobs, queue) = channel::<Job<State>>();
        std::thread::Builder::new().stack_size(STACK_BYTES).spawn(move || {
            let mut state = State::default();
            for job in queue {
                drop(catch_unwind(AssertUnwindSafe(|| job(&mut state))));
            }
        })?;
        Ok(Self { jobs, process: std::process::id() })
    }

    /// `show` is called with what is being done and the finished fraction of it.
    pub fn run<T: Send + 'static>(
        &self,
        python: Python,
        show: &Py<PyAny>,
        work: impl FnOnce(&mut State, Progress) -> PyResult<T> + Send + 'static,
    ) -> PyResult<T> {
        if self.process != std::process::id() {
            return Err(Error::new_err(
                "This graph was opened in another process. Open it again in this one.",
            ));
        }
        let watch = Arc::new(Watch::default());
        let (sender, mut receiver) = channel();
        let watched = watch.clone();
        let job = move |state: &mut State| {
            watched.report("", 0.0);
            drop(sender.send(work(state, &|doing, fraction| watched.report(doing, fraction))));
        };
        drop(self.jobs.send(Box::new(job)));
        loop {
            let waiting = &mut receiver;
            match python.detach(move || waiting.recv_timeout(BETWEEN_LOOKS)) {
                Ok(outcome) => return outcome,
                Err(RecvTimeoutError::Disconnected) => {
                    return Err(Error::new_err(
                        "Ketgraph failed on this call, which is a bug in it.",
                    ));
                }
                Err(RecvTimeoutError::Timeout) => {}
            }
            let look = python.check_signals().and_then(|()| show.call1(python, watch.latest()));
            look.inspect_err(|_| watch.is_abandoned.store(true, Ordering::Relaxed))?;
        }
    }
}
