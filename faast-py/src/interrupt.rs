//! Long work that Ctrl-C can stop.
//!
//! Only Python's main thread sees signals, and the library reports progress from any thread. So the
//! work runs on a thread of its own, while the caller's waits, checks for signals and passes on the progress.

use crate::errors::Result;
use pyo3::{exceptions::PyRuntimeWarning, prelude::*};
use std::{
    ffi::CStr,
    ops::ControlFlow,
    sync::atomic::{AtomicBool, Ordering},
    sync::{Mutex, PoisonError},
    thread,
    time::Duration,
};

const POLL: Duration = Duration::from_millis(20);

/// What the work and its caller share.
#[derive(Default)]
pub struct Monitor {
    stop: AtomicBool,
    warning: Mutex<Option<&'static CStr>>,
    latest: Mutex<Option<(String, u64, u64)>>,
}

impl Monitor {
    pub fn report(&self, task: impl ToString, done: u64, total: u64) -> ControlFlow<()> {
        let mut latest = self.latest.lock().unwrap_or_else(PoisonError::into_inner);
        latest.get_or_insert_with(|| (task.to_string(), done, total));
        if self.stop.load(Ordering::Relaxed) { ControlFlow::Break(()) } else { ControlFlow::Continue(()) }
    }

    pub fn step(&self, step: faast::Step) -> ControlFlow<()> {
        self.report(step.task, step.done, step.total)
    }

    /// Has the caller's thread raise a `RuntimeWarning`.
    pub fn warn(&self, message: &'static CStr) {
        *self.warning.lock().unwrap_or_else(PoisonError::into_inner) = Some(message);
    }

    fn poll(&self, py: Python<'_>, progress: Option<&Bound<'_, PyAny>>) -> PyResult<()> {
        py.check_signals()?;
        let warning = self.warning.lock().unwrap_or_else(PoisonError::into_inner).take();
        warning.map_or(Ok(()), |message| PyErr::warn(py, &py.get_type::<PyRuntimeWarning>(), message, 1))?;
        let latest = self.latest.lock().unwrap_or_else(PoisonError::into_inner).take();
        progress.zip(latest).map_or(Ok(()), |(progress, step)| progress.call1(step).map(drop))
    }
}

/// Runs `work` without the GIL. Work that is `short` for certain stays on the caller's thread.
pub fn interruptible<T: Send>(
    py: Python<'_>,
    short: bool,
    progress: Option<&Bound<'_, PyAny>>,
    work: impl Fn(&Monitor) -> faast::Result<T> + Sync,
) -> Result<T> {
    let monitor = Monitor::default();
    if short {
        return Ok(py.detach(|| work(&monitor))?);
    }
    let (caller, finished) = (thread::current(), AtomicBool::new(false));
    thread::scope(|scope| {
        let watched = || {
            let result = work(&monitor);
            finished.store(true, Ordering::Release);
            caller.unpark();
            result
        };
        let Ok(worker) = thread::Builder::new().stack_size(8 << 20).spawn_scoped(scope, watched) else {
            return Ok(py.detach(|| work(&monitor))?);
        };
        let mut outcome = Ok(());
        while outcome.is_ok() && !finished.load(Ordering::Acquire) && !worker.is_finished() {
            py.detach(|| thread::park_timeout(POLL));
            outcome = monitor.poll(py, progress);
        }
        monitor.stop.store(true, Ordering::Relaxed);
        let result = py.detach(|| worker.join()).unwrap_or_else(|panic| std::panic::resume_unwind(panic));
        outcome?;
        Ok(result?)
    })
}
