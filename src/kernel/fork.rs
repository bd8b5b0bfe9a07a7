//! Threads inside one long product.
//!
//! A kernel knows no pool. A caller that has one opens a [`scope`], and the kernel's loops then fork
//! there; everywhere else, and while a table is being filled, they stay on their thread.

use super::Backend;
use crate::threads::{Threads, filling_table};
use crate::thresholds::{FORK_BYTES, PARALLEL_PRODUCT_DEGREE};
use std::cell::Cell;

thread_local!(static IN_SCOPE: Cell<bool> = const { Cell::new(false) });

fn with_scope<R>(open: bool, work: impl FnOnce() -> R) -> R {
    struct Restore(bool);
    impl Drop for Restore {
        fn drop(&mut self) {
            IN_SCOPE.set(self.0);
        }
    }
    let _restore = Restore(IN_SCOPE.replace(open));
    work()
}

/// Lets the products in `work`, of about this degree, use the threads.
#[inline]
pub(crate) fn scope<R: Send>(threads: &Threads, kernel: Backend, degree: usize, work: impl FnOnce() -> R + Send) -> R {
    if degree >= kernel.pick(PARALLEL_PRODUCT_DEGREE) && !IN_SCOPE.get() && threads.forks(kernel, degree) {
        threads.enter(|| with_scope(true, work))
    } else {
        work()
    }
}

/// Whether a job on this many bytes goes to another thread.
#[inline]
pub(super) fn forks(bytes: usize) -> bool {
    bytes >= FORK_BYTES && IN_SCOPE.get() && !filling_table()
}

/// Runs two jobs on about this many bytes each.
#[inline]
pub(crate) fn join(bytes: usize, mut first: impl FnMut() + Send, mut second: impl FnMut() + Send) {
    fn in_parallel(first: &mut (dyn FnMut() + Send), second: &mut (dyn FnMut() + Send)) {
        // What this thread steals while it waits may belong to a tower that must not fork.
        with_scope(false, || rayon::join(|| with_scope(true, first), || with_scope(true, second)));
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
    fn halve<D: Units>(data: D, first: usize, count: usize, work: &(dyn Fn(usize, D) + Sync)) {
        let (bytes, left) = (data.bytes() / 2, count / 2);
        if left == 0 || !forks(bytes) {
            return work(first, data);
        }
        let (low, high) = data.cut(left, count);
        let job = |data: D, first: usize, count: usize| {
            let mut data = Some(data);
            move || data.take().into_iter().for_each(|data| halve(data, first, count, work))
        };
        join(bytes, job(low, first, left), job(high, first + left, count - left));
    }
    halve(data, 0, count, work);
}
