//! Tells a forked child, which has lost its parent's threads, from the parent.

use std::sync::Once;
use std::sync::atomic::{AtomicU64, Ordering};

static DEPTH: AtomicU64 = AtomicU64::new(0);

extern "C" fn enter_child() {
    DEPTH.fetch_add(1, Ordering::Relaxed);
}

/// The number of `fork`s between the process that first called this and the present one.
/// Unlike a process id, it never repeats along a line of descent, and takes no system call.
#[inline]
pub fn fork_depth() -> u64 {
    static WATCHING: Once = Once::new();
    // SAFETY: the handler only adds to an atomic, which is allowed in a forked child.
    WATCHING.call_once(|| _ = unsafe { libc::pthread_atfork(None, None, Some(enter_child)) });
    DEPTH.load(Ordering::Relaxed)
}
