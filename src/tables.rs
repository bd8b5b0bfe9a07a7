//! Tables that are filled once, on first use, by one of the threads that need them.
//!
//! A table is computed outside its `OnceLock`, which a forked child would otherwise find locked for
//! good. Other threads wait on a claim instead, and a child ignores its parent's claims.

use faast_sys::{fork_depth, without_fork};
use std::{
    cell::Cell,
    sync::{Arc, Mutex, OnceLock, PoisonError},
};

thread_local!(static FILLING_TABLE: Cell<bool> = const { Cell::new(false) });

/// A table that some thread is filling.
struct Claim {
    address: usize,
    fork_depth: u64,
    released: OnceLock<()>,
}

fn with_claims<R>(work: impl FnOnce(&mut Vec<Arc<Claim>>) -> R) -> R {
    static CLAIMS: Mutex<Vec<Arc<Claim>>> = Mutex::new(Vec::new());
    without_fork(|| work(&mut CLAIMS.lock().unwrap_or_else(PoisonError::into_inner)))
}

/// This thread's turn to fill a table.
struct Turn {
    claim: Arc<Claim>,
    was_filling: bool,
}

impl Turn {
    /// Waits until no other thread of this process fills the table at this address.
    fn take(address: usize) -> Self {
        let claim = Arc::new(Claim { address, fork_depth: fork_depth(), released: OnceLock::new() });
        let rival_or_claim = |claims: &mut Vec<Arc<Claim>>| {
            claims.retain(|other| other.fork_depth == claim.fork_depth);
            let rival = claims.iter().find(|other| other.address == address).cloned();
            claims.extend(rival.is_none().then(|| claim.clone()));
            rival
        };
        while let Some(rival) = with_claims(rival_or_claim) {
            rival.released.wait();
        }
        Self { claim, was_filling: FILLING_TABLE.replace(true) }
    }
}

impl Drop for Turn {
    fn drop(&mut self) {
        FILLING_TABLE.set(self.was_filling);
        with_claims(|claims| claims.retain(|other| !Arc::ptr_eq(other, &self.claim)));
        self.claim.released.get_or_init(|| ());
    }
}

/// Fills a shared table once. The filling never forks: a worker that waited for a fork could steal
/// a job that needs the same table, and wait for itself.
#[inline]
pub(crate) fn table<T>(cell: &OnceLock<T>, fill: impl FnOnce() -> T) -> &T {
    cell.get().unwrap_or_else(|| fill_in_turn(cell, fill))
}

#[cold]
#[inline(never)]
fn fill_in_turn<T>(cell: &OnceLock<T>, fill: impl FnOnce() -> T) -> &T {
    let _turn = Turn::take(std::ptr::from_ref(cell).addr());
    cell.get().unwrap_or_else(|| {
        let value = fill();
        without_fork(|| cell.get_or_init(|| value))
    })
}

/// Whether this thread is inside [`table`].
pub(crate) fn filling_table() -> bool {
    FILLING_TABLE.get()
}
