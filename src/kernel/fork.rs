//! Threads inside one long product.
//!
//! A kernel knows no pool. A caller that has one lends a share of its threads, and
//! each fork there halves the share. Everywhere else, and while a table is being filled, a kernel
//! stays on its thread. So forks come as early as they can, and whole transforms go to one thread
//! each: a split within a transform moves its data between cores at every stage.

use crate::tables::filling_table;
use crate::thresholds::{FORK_BYTES, TRANSFORM_PASSES};
use std::cell::Cell;

thread_local!(static SHARE: Cell<usize> = const { Cell::new(0) });

pub(crate) fn with_share<R>(share: usize, work: impl FnOnce() -> R) -> R {
    struct Restore(usize);
    impl Drop for Restore {
        fn drop(&mut self) {
            SHARE.set(self.0);
        }
    }
    let _restore = Restore(SHARE.replace(share));
    work()
}

#[inline]
pub(crate) fn has_share() -> bool {
    SHARE.get() > 0
}

/// Whether a pass over this many bytes goes to another thread.
#[inline]
pub(crate) fn forks(bytes: usize) -> bool {
    bytes >= FORK_BYTES && SHARE.get() > 1 && !filling_table()
}

/// The bytes that count for a whole transform of this many words.
#[inline]
pub(crate) fn transform_bytes(words: usize) -> usize {
    8 * words * TRANSFORM_PASSES
}

/// Runs two jobs, each like a pass over this many bytes.
#[inline]
pub(crate) fn join(bytes: usize, mut first: impl FnMut() + Send, mut second: impl FnMut() + Send) {
    fn in_parallel(first: &mut (dyn FnMut() + Send), second: &mut (dyn FnMut() + Send)) {
        let share = SHARE.get().div_ceil(2);
        // What this thread steals while it waits may belong to a tower that must not fork.
        with_share(0, || rayon::join(|| with_share(share, first), || with_share(share, second)));
    }
    if forks(bytes) {
        in_parallel(&mut first, &mut second);
    } else {
        first();
        second();
    }
}

/// Slices, each made of the same number of equal units.
pub(super) trait Units: Sized + Send {
    fn bytes(&self) -> usize;
    /// The first `left` of the `count` units, and the others.
    fn cut(self, left: usize, count: usize) -> (Self, Self);
}

impl<T: Sync> Units for &[T] {
    fn bytes(&self) -> usize {
        size_of_val(*self)
    }

    fn cut(self, left: usize, count: usize) -> (Self, Self) {
        self.split_at(self.len() / count * left)
    }
}

impl<T: Send> Units for &mut [T] {
    fn bytes(&self) -> usize {
        size_of_val(*self)
    }

    fn cut(self, left: usize, count: usize) -> (Self, Self) {
        self.split_at_mut(self.len() / count * left)
    }
}

impl<T: Send, const N: usize> Units for [&mut [T]; N] {
    fn bytes(&self) -> usize {
        N * self[0].bytes()
    }

    fn cut(mut self, left: usize, count: usize) -> (Self, Self) {
        let lefts = self.each_mut().map(|row| {
            let low;
            (low, *row) = std::mem::take(row).cut(left, count);
            low
        });
        (lefts, self)
    }
}

/// The N equal rows of a slice, whose units are then columns.
pub(super) fn rows<T, const N: usize>(data: &mut [T]) -> [&mut [T]; N] {
    let mut rows = data.chunks_exact_mut(data.len() / N);
    std::array::from_fn(|_| rows.next().unwrap_or_default())
}

impl<A: Units, B: Units> Units for (A, B) {
    fn bytes(&self) -> usize {
        self.0.bytes() + self.1.bytes()
    }

    fn cut(self, left: usize, count: usize) -> (Self, Self) {
        let ((a, b), (c, d)) = (self.0.cut(left, count), self.1.cut(left, count));
        ((a, c), (b, d))
    }
}

/// Calls `work(first, units)` on runs of the `count` units of `data` that together cover it.
#[inline]
pub(super) fn spread<D: Units>(data: D, count: usize, work: &(impl Fn(usize, D) + Sync)) {
    halve(data, 0, count, 1, work);
}

/// The same where each unit takes a whole transform.
#[inline]
pub(super) fn spread_transforms<D: Units>(data: D, count: usize, work: &(impl Fn(usize, D) + Sync)) {
    halve(data, 0, count, TRANSFORM_PASSES, work);
}

fn halve<D: Units>(data: D, first: usize, count: usize, passes: usize, work: &(dyn Fn(usize, D) + Sync)) {
    let (bytes, left) = (passes * data.bytes() / 2, count / 2);
    if left == 0 || !forks(bytes) {
        return work(first, data);
    }
    let (low, high) = data.cut(left, count);
    let job = |data: D, first: usize, count: usize| {
        let mut data = Some(data);
        move || data.take().into_iter().for_each(|data| halve(data, first, count, passes, work))
    };
    join(bytes, job(low, first, left), job(high, first + left, count - left));
}

/// [`copy_padded`](super::copy_padded), shared among the threads.
pub(super) fn copy_padded(out: &mut [u64], a: &[u64]) {
    let words = out.len();
    spread(out, words, &|first, out| super::copy_padded(out, super::tail(a, first)));
}
