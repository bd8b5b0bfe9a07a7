//! Tells a forked child, which has lost its parent's threads, from the parent, and keeps it from
//! inheriting a lock that one of them holds.

use std::sync::Once;
use std::sync::atomic::{AtomicU64, Ordering};
use std::thread;

static DEPTH: AtomicU64 = AtomicU64::new(0);

/// The calls of [`without_fork`] in progress, or [`FORKING`].
static GATE: AtomicU64 = AtomicU64::new(0);
const FORKING: u64 = u64::MAX;

extern "C" fn close_gate() {
    while GATE.compare_exchange(0, FORKING, Ordering::Acquire, Ordering::Relaxed).is_err() {
        thread::yield_now();
    }
}

extern "C" fn open_gate() {
    GATE.store(0, Ordering::Release);
}

extern "C" fn enter_child() {
    DEPTH.fetch_add(1, Ordering::Relaxed);
    open_gate();
}

/// The number of `fork`s between the process that first called this and the present one.
/// Unlike a process id, it never repeats along a line of descent, and takes no system call.
#[inline]
pub fn fork_depth() -> u64 {
    static WATCHING: Once = Once::new();
    // SAFETY: the handlers only use atomics and yield, which is allowed around a fork and in its child.
    WATCHING.call_once(|| _ = unsafe { libc::pthread_atfork(Some(close_gate), Some(open_gate), Some(enter_child)) });
    DEPTH.load(Ordering::Relaxed)
}

/// Runs brief `work` that takes a lock. A `fork` on another thread waits for it. Calls may nest.
pub fn without_fork<R>(work: impl FnOnce() -> R) -> R {
    struct Leave;
    impl Drop for Leave {
        fn drop(&mut self) {
            GATE.fetch_sub(1, Ordering::Release);
        }
    }
    fork_depth();
    while GATE.fetch_update(Ordering::Acquire, Ordering::Relaxed, |calls| calls.checked_add(1)).is_err() {
        thread::yield_now();
    }
    let _leave = Leave;
    work()
}
