//! Frees FLINT's per-thread caches when their thread ends.

struct Guard;

impl Drop for Guard {
    fn drop(&mut self) {
        // SAFETY: no FLINT call is running on this thread, and no object of this crate points
        // into its caches. FLINT refills them if it is called again.
        unsafe { flint_sys::flint::flint_cleanup() }
    }
}

thread_local!(static GUARD: Guard = const { Guard });

/// Call before any FLINT routine that may fill a per-thread cache.
#[inline]
pub(crate) fn register_thread() {
    // Fails only while the thread is being torn down, when nothing more can be registered.
    let _ = GUARD.try_with(|_| ());
}
