//! Progress reports to C, and cancellation.

use std::ffi::{CString, c_char, c_void};
use std::fmt::Display;
use std::ops::ControlFlow;
use std::sync::atomic::AtomicPtr;
use std::sync::{Mutex, PoisonError};

use faast::Step;
use faast::isogeny::Progress;

/// Told that `done` of the `total` steps of a phase are done; returns false to cancel. `phase` is valid for the call
/// only. Calls may come from any thread, but one at a time. It must not throw or jump out.
pub type ProgressCallback =
    Option<unsafe extern "C" fn(context: *mut c_void, phase: *const c_char, done: u64, total: u64) -> bool>;

/// A callback with its context.
pub(crate) struct Observer {
    callback: ProgressCallback,
    /// The mutex keeps calls apart, and `AtomicPtr` lets the pointer cross threads.
    context: Mutex<AtomicPtr<c_void>>,
}

impl Observer {
    /// # Safety
    /// `callback` is null, or can be called with `context` from any thread while the observer lives.
    pub(crate) unsafe fn new(callback: ProgressCallback, context: *mut c_void) -> Self {
        Self { callback, context: Mutex::new(AtomicPtr::new(context)) }
    }

    /// For factoring and embeddings.
    pub(crate) fn steps(self) -> impl Fn(Step) -> ControlFlow<()> + Sync {
        move |step| self.report(step.task, step.done, step.total)
    }

    /// For isogenies.
    pub(crate) fn phases(self) -> impl Fn(Progress) -> ControlFlow<()> + Sync {
        move |step| self.report(step.phase, step.done, step.total)
    }

    fn report(&self, phase: impl Display, done: u64, total: u64) -> ControlFlow<()> {
        let Some(callback) = self.callback else { return ControlFlow::Continue(()) };
        let phase = CString::new(phase.to_string()).unwrap_or_default();
        let mut context = self.context.lock().unwrap_or_else(PoisonError::into_inner);
        // SAFETY: the promise made to `new`; `phase` outlives the call.
        let go_on = unsafe { callback(*context.get_mut(), phase.as_ptr(), done, total) };
        if go_on { ControlFlow::Continue(()) } else { ControlFlow::Break(()) }
    }
}
