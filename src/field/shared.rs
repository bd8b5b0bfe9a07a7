//! A counted handle that threads do not fight over.
//!
//! Every new element clones its field, and every dropped one releases it. With one count for all
//! threads, they would pass its cache line back and forth. So each thread counts on a *share* of its
//! own, and only the shares count on the value.
//!
//! A share that was freed with its last handle would be made again for the next one, so the share
//! that it came from *keeps* it. Threads remember their shares weakly, and nothing keeps the first
//! one: the value still goes with its last handle.

use std::{
    any::Any,
    cell::RefCell,
    collections::VecDeque,
    ops::Deref,
    sync::{Arc, Mutex, PoisonError, Weak},
};

/// The number of shares that a thread remembers.
const REMEMBERED: usize = 32;

/// Shares by the address of their value, the newest first.
type Recent = VecDeque<(usize, Weak<dyn Any + Send + Sync>)>;

thread_local! {
    static MARK: u8 = const { 0 };
    static RECENT: RefCell<Recent> = const { RefCell::new(VecDeque::new()) };
}

/// A number that no other running thread has.
#[inline(always)]
fn this_thread() -> usize {
    MARK.with(|mark| std::ptr::from_ref(mark).addr())
}

/// The alignment leaves the counts of its `Arc` alone on their pair of cache lines.
#[repr(align(128))]
struct Share<T> {
    value: Arc<T>,
    thread: usize,
    keeper: Weak<Self>,
    kept: Mutex<Vec<Arc<Self>>>,
}

pub(crate) struct Shared<T>(Arc<Share<T>>);

impl<T> Shared<T> {
    fn kept_by(value: Arc<T>, keeper: Weak<Share<T>>) -> Self {
        Self(Arc::new(Share { value, thread: this_thread(), keeper, kept: Mutex::default() }))
    }
}

impl<T: Send + Sync + 'static> Shared<T> {
    /// A handle on this thread's share, from one on another's.
    #[inline(never)]
    fn localized(&self) -> Self {
        let address = Arc::as_ptr(self).addr();
        let share = RECENT.try_with(|recent| {
            let mut recent = recent.borrow_mut();
            // An address is reused only after its value, and so each of its shares, is gone.
            let mut matches = recent.iter().filter(|entry| entry.0 == address);
            matches.find_map(|entry| entry.1.upgrade()?.downcast().ok()).map(Self).unwrap_or_else(|| {
                let share = self.new_share();
                recent.retain(|entry| entry.1.strong_count() > 0);
                recent.truncate(REMEMBERED - 1);
                recent.push_front((address, Arc::downgrade(&share.0) as _));
                share
            })
        });
        // A thread that is ending has lost its memory.
        share.unwrap_or_else(|_| Self(self.0.clone()))
    }

    #[cold]
    fn new_share(&self) -> Self {
        // A share keeps others only once its own keeper is gone, so no chain of them grows.
        let keeper = self.0.keeper.upgrade().unwrap_or_else(|| self.0.clone());
        if keeper.thread == this_thread() {
            return Self(keeper);
        }
        let share = Self::kept_by(self.0.value.clone(), Arc::downgrade(&keeper));
        faast_sys::without_fork(|| {
            let mut kept = keeper.kept.lock().unwrap_or_else(PoisonError::into_inner);
            // Those that no thread remembers are of no more use.
            kept.retain(|share| Arc::weak_count(share) > 0);
            kept.push(share.0.clone());
        });
        share
    }
}

impl<T> From<Arc<T>> for Shared<T> {
    fn from(value: Arc<T>) -> Self {
        Self::kept_by(value, Weak::new())
    }
}

impl<T: Send + Sync + 'static> Clone for Shared<T> {
    #[inline(always)]
    fn clone(&self) -> Self {
        if self.0.thread == this_thread() { Self(self.0.clone()) } else { self.localized() }
    }
}

impl<T> Deref for Shared<T> {
    type Target = Arc<T>;

    #[inline(always)]
    fn deref(&self) -> &Arc<T> {
        &self.0.value
    }
}

#[cfg(test)]
mod tests {
    use super::*;
    use std::{sync::Barrier, thread};

    fn shared<T>(value: T) -> Shared<T> {
        Arc::new(value).into()
    }

    fn on_a_thread<R: Send>(work: impl FnOnce() -> R + Send) -> R {
        thread::scope(|scope| scope.spawn(work).join().unwrap())
    }

    #[test]
    fn a_thread_counts_on_one_share_of_its_own() {
        let home = shared(7);
        on_a_thread(|| {
            let first = Arc::as_ptr(&home.clone().0);
            let handles = [home.clone(), home.clone()];
            assert!(handles.iter().all(|handle| Arc::as_ptr(&handle.0) == first && ***handle == 7));
            assert_eq!(Arc::strong_count(&home.0), 1);
        });
    }

    #[test]
    fn the_value_goes_with_its_last_handle_while_its_threads_live() {
        let (home, barrier) = (shared(()), Barrier::new(2));
        let (value, moved) = (Arc::downgrade(&home), home.clone());
        thread::scope(|scope| {
            scope.spawn(|| {
                let local = moved.clone();
                drop(moved);
                barrier.wait();
                barrier.wait();
                drop(local);
                barrier.wait();
                barrier.wait();
            });
            barrier.wait();
            drop(home);
            let held = value.strong_count();
            barrier.wait();
            barrier.wait();
            let left = value.strong_count();
            barrier.wait();
            assert_eq!((held, left), (1, 0));
        });
    }

    #[test]
    fn passing_threads_and_forgotten_shares_do_not_pile_up() {
        let values: Vec<_> = (0..2 * REMEMBERED).map(shared).collect();
        let mut handles = values.clone();
        for _ in 0..50 {
            handles = on_a_thread(|| (0..3).fold(Vec::new(), |_, _| (values.clone(), handles.clone()).1));
        }
        assert!(handles.iter().enumerate().all(|(i, handle)| ***handle == i));
        assert!(values.iter().all(|value| Arc::strong_count(value) <= 4));
    }
}
