//! A counted handle that threads do not fight over.
//!
//! Every new element clones its field, and every dropped one releases it. With one count for all
//! threads, they would pass its cache line back and forth. So each thread counts on a *share* of its
//! own, and only the shares count on the value.
//!
//! A share that was freed with its last handle would be made again for the next one, so the share
//! that it came from *keeps* it. Threads remember their shares weakly, and nothing keeps the first
//! one: the value still goes with its last handle.
//!
//! Even an uncontended count is an atomic instruction, and two of those cost more than a product in a small field. So a
//! thread keeps the last handle that it dropped as a *spare*, for its next clone. It lets go of it with the share's last
//! handle. If another thread drops that one, the value lingers until this thread drops a handle again, or ends. Only a
//! value that [may linger](Counted::may_linger) gets a spare.

use std::{
    any::Any,
    cell::{Cell, RefCell},
    collections::VecDeque,
    ops::Deref,
    sync::{Arc, Mutex, PoisonError, Weak},
    thread::LocalKey,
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
pub(crate) struct Share<T> {
    value: Arc<T>,
    thread: usize,
    keeper: Weak<Self>,
    kept: Mutex<Vec<Arc<Self>>>,
}

pub(crate) type Spare<T> = Cell<Option<Arc<Share<T>>>>;

/// What handles count on.
pub(crate) trait Counted: Sized + Send + Sync + 'static {
    /// Where each thread keeps its spare, if any.
    const SPARE: Option<&'static LocalKey<Spare<Self>>> = None;

    /// Whether it does no harm that this outlives its last handle.
    fn may_linger(&self) -> bool {
        false
    }
}

/// It is `None` only while it is being dropped.
pub(crate) struct Shared<T: Counted>(Option<Arc<Share<T>>>);

impl<T: Counted> Shared<T> {
    fn kept_by(value: Arc<T>, keeper: Weak<Share<T>>) -> Self {
        Self(Some(Arc::new(Share { value, thread: this_thread(), keeper, kept: Mutex::default() })))
    }

    #[inline(always)]
    fn share(&self) -> &Arc<Share<T>> {
        self.0.as_ref().expect("a live handle")
    }

    /// A handle on this thread's share, from one on another's.
    #[inline(never)]
    fn localized(&self) -> Self {
        let address = Arc::as_ptr(self).addr();
        let share = RECENT.try_with(|recent| {
            let mut recent = recent.borrow_mut();
            // An address is reused only after its value, and so each of its shares, is gone.
            let mut matches = recent.iter().filter(|entry| entry.0 == address);
            matches.find_map(|entry| entry.1.upgrade()?.downcast().ok()).map(|share| Self(Some(share))).unwrap_or_else(
                || {
                    let share = self.new_share();
                    recent.retain(|entry| entry.1.strong_count() > 0);
                    recent.truncate(REMEMBERED - 1);
                    recent.push_front((address, Arc::downgrade(share.share()) as _));
                    share
                },
            )
        });
        // A thread that is ending has lost its memory.
        share.unwrap_or_else(|_| Self(self.0.clone()))
    }

    #[cold]
    fn new_share(&self) -> Self {
        // A share keeps others only once its own keeper is gone, so no chain of them grows.
        let keeper = self.share().keeper.upgrade().unwrap_or_else(|| self.share().clone());
        if keeper.thread == this_thread() {
            return Self(Some(keeper));
        }
        let share = Self::kept_by(self.share().value.clone(), Arc::downgrade(&keeper));
        faast_sys::without_fork(|| {
            let mut kept = keeper.kept.lock().unwrap_or_else(PoisonError::into_inner);
            // Those that no thread remembers are of no more use.
            kept.retain(|share| Arc::weak_count(share) > 0);
            kept.push(share.share().clone());
        });
        share
    }
}

impl<T: Counted> From<Arc<T>> for Shared<T> {
    fn from(value: Arc<T>) -> Self {
        Self::kept_by(value, Weak::new())
    }
}

impl<T: Counted> Clone for Shared<T> {
    #[inline(always)]
    fn clone(&self) -> Self {
        let share = self.share();
        let take = |slot: &Spare<T>| match slot.take() {
            Some(spare) if Arc::ptr_eq(&spare, share) => Some(spare),
            other => {
                std::mem::forget(slot.replace(other));
                None
            }
        };
        match T::SPARE.and_then(|key| key.try_with(take).ok()?) {
            Some(spare) => Self(Some(spare)),
            None if share.thread == this_thread() => Self(self.0.clone()),
            None => self.localized(),
        }
    }
}

impl<T: Counted> Drop for Shared<T> {
    #[inline(always)]
    fn drop(&mut self) {
        if let Some((key, share)) = T::SPARE.zip(self.0.take()) {
            Share::release(share, key);
        }
    }
}

impl<T: Counted> Share<T> {
    /// Makes this handle the spare, or drops it.
    #[inline]
    fn release(self: Arc<Self>, key: &'static LocalKey<Spare<T>>) {
        // A thread that is ending has no spare.
        let _ = key.try_with(move |slot| {
            let spare = slot.take();
            let is_spare = spare.as_ref().is_some_and(|spare| Arc::ptr_eq(spare, &self));
            if Arc::strong_count(&self) > 1 + usize::from(is_spare)
                && self.thread == this_thread()
                && self.value.may_linger()
            {
                slot.set(Some(self));
            } else if !is_spare {
                slot.set(spare);
            }
        });
    }
}

impl<T: Counted> Deref for Shared<T> {
    type Target = Arc<T>;

    #[inline(always)]
    fn deref(&self) -> &Arc<T> {
        &self.share().value
    }
}

#[cfg(test)]
mod tests {
    use super::*;
    use std::{sync::Barrier, thread};

    impl Counted for () {}
    impl Counted for i32 {}
    impl Counted for usize {}

    impl Counted for bool {
        const SPARE: Option<&'static LocalKey<Spare<Self>>> = Some(&SPARE);

        fn may_linger(&self) -> bool {
            *self
        }
    }

    thread_local!(static SPARE: Spare<bool> = const { Cell::new(None) });

    fn shared<T: Counted>(value: T) -> Shared<T> {
        Arc::new(value).into()
    }

    fn on_a_thread<R: Send>(work: impl FnOnce() -> R + Send) -> R {
        thread::scope(|scope| scope.spawn(work).join().unwrap())
    }

    #[test]
    fn a_spare_serves_the_next_clone_and_goes_with_the_last_handle() {
        for may_linger in [false, true] {
            let home = shared(may_linger);
            let value = Arc::downgrade(&home);
            for _ in 0..3 {
                drop([home.clone(), home.clone()]);
                assert_eq!(Arc::strong_count(home.share()), 1 + usize::from(may_linger));
            }
            drop(home);
            assert_eq!(value.strong_count(), 0);
        }
    }

    #[test]
    fn a_value_that_another_thread_dropped_goes_with_the_next_spare() {
        let [first, second] = [true; 2].map(shared);
        let value = Arc::downgrade(&first);
        drop(first.clone());
        on_a_thread(move || drop(first));
        drop(second.clone());
        assert_eq!(value.strong_count(), 0);
    }

    #[test]
    fn a_thread_counts_on_one_share_of_its_own() {
        let home = shared(7);
        on_a_thread(|| {
            let first = Arc::as_ptr(home.clone().share());
            let handles = [home.clone(), home.clone()];
            assert!(handles.iter().all(|handle| Arc::as_ptr(handle.share()) == first && ***handle == 7));
            assert_eq!(Arc::strong_count(home.share()), 1);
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
